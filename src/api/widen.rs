//! Loading what a model needs beyond what the options name.

use std::sync::{Arc, PoisonError};

use super::files::Built;
use super::{Files, Report, Translator, closure};
use crate::builtin::{self, CORE};
use crate::diagnostic::Diagnostic;
use crate::format::document::peek;
use crate::format::is_part21;
use crate::model::Stated;
use crate::source::Source;

/// What a reader says of a type or a select member that is not loaded.
const MISFITS: [&str; 2] = ["unknown-type", "wrong-type"];

impl Files {
    /// Runs `attempt`, which reads `sources`, with the modules that they state. If they name a
    /// type or a select member that these lack, it runs again with the built-in sets, and the
    /// smallest that fits best gives the result.
    pub fn fitted_to<T>(
        &self,
        sources: &[&Arc<Source>],
        report: &mut Report,
        mut attempt: impl FnMut(&Files, &mut Report) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        let mut names = self.options.modules.clone();
        let first_stated = names.len();
        for source in sources {
            for stated in peek::modules(source) {
                let name = stated.text.to_ascii_lowercase();
                if !names.contains(&name) && self.can_load(&stated, source, report)? {
                    names.push(name);
                }
            }
        }
        let mut run = |names: &[String]| {
            let mut own = Report::default();
            let result = match names.len() == first_stated {
                true => attempt(self, &mut own),
                false => (self.with_modules(names, &mut own)).and_then(|it| attempt(&it, &mut own)),
            };
            (misfits(&own, sources), own, result)
        };
        let mut best = run(&names);
        let is_fixed = self.options.no_builtin || self.options.modules == [CORE];
        let mut tried = match names.is_empty() {
            true => closure::expand(&[CORE.to_owned()]),
            false => closure::expand(&names),
        };
        for set in builtin::sets().iter().filter(|_| !is_fixed) {
            let is_new = |name: &&str| tried.iter().all(|it| it != name);
            if best.0 > 0 && set.modules.iter().any(is_new) {
                tried.extend(set.modules.iter().map(|&it| it.to_owned()));
                let wider = run(&[&names[..], &[set.name.to_owned()]].concat());
                // A set that does not load has no misfit either.
                if wider.0 < best.0 && (wider.2.is_ok() || is_about(&wider.1, sources)) {
                    best = wider;
                }
            }
        }
        report.absorb(best.1);
        best.2
    }

    /// A module that the options give piece by piece may go by any name, so then it is no fault
    /// that the name is unknown.
    fn can_load(
        &self,
        stated: &Stated,
        source: &Arc<Source>,
        report: &mut Report,
    ) -> Result<bool, Diagnostic> {
        let options = &self.options;
        let alone = [stated.text.to_ascii_lowercase()];
        let is_builtin = |name: &String| builtin::is_module(name);
        if !options.no_builtin && closure::expand(&alone).iter().all(is_builtin) {
            return Ok(true);
        }
        match self.with_modules(&alone, &mut Report::default()) {
            Err(error) if error.code == closure::UNKNOWN_MODULE => {
                if options.arm_schemas.is_empty() && options.mim_schemas.is_empty() {
                    let error = Diagnostic::error("missing-module", error.message);
                    return Err(report.add(error.at(source.place(stated.offset))));
                }
                Ok(false)
            }
            _ => Ok(true),
        }
    }

    /// The same options with other modules. Each list is opened once.
    fn with_modules(&self, names: &[String], report: &mut Report) -> Result<Arc<Self>, Diagnostic> {
        let known = || {
            self.relatives
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
        };
        let found = known()
            .iter()
            .find(|it| it.options.modules == names)
            .cloned();
        let files = match found {
            Some(files) => files,
            None => {
                let mut options = self.options.clone();
                options.modules = names.to_vec();
                let mut files = report.only_errors(|report| Self::open(&options, report))?;
                files
                    .opening
                    .retain(|it| self.opening.iter().all(|said| said.message != it.message));
                let files = Arc::new(files);
                known().push(Arc::clone(&files));
                files
            }
        };
        report.diagnostics.extend_from_slice(&files.opening);
        Ok(files)
    }

    /// The translator, built once. Every call reports what building it found.
    pub fn shared_translator(&self, report: &mut Report) -> Result<Arc<Translator>, Diagnostic> {
        let (result, found) = self.prepare();
        report.diagnostics.extend_from_slice(found);
        result.clone()
    }

    /// Builds the shared translator ahead of its use.
    pub fn prepare(&self) -> &Built {
        // Not inside the cell's lock: a thread that waits for parallel work may come here again.
        if let Some(built) = self.shared.get() {
            return built;
        }
        let mut own = Report::default();
        let result = self.translator(&mut own).map(Arc::new);
        self.shared.get_or_init(|| (result, own.diagnostics))
    }
}

/// Unknown types are the rule in an exchange file, and so do not count there.
fn misfits(report: &Report, sources: &[&Arc<Source>]) -> usize {
    let count = |source: &&Arc<Source>| {
        let counts = |it: &&Diagnostic| MISFITS.contains(&it.code) && is_in(it, &[source]);
        match report.diagnostics.iter().filter(counts).count() {
            0 => 0,
            _ if is_part21(source) && !names_an_arm(source) => 0,
            count => count,
        }
    };
    sources.iter().map(count).sum()
}

fn names_an_arm(part21: &Source) -> bool {
    let statement =
        (part21.text.find("FILE_SCHEMA")).and_then(|at| part21.text[at..].split(';').next());
    let statement = statement.unwrap_or_default().to_ascii_uppercase();
    statement.contains("_ARM'") || statement.contains("_ARM_LF")
}

fn is_about(report: &Report, sources: &[&Arc<Source>]) -> bool {
    report.diagnostics.iter().any(|it| is_in(it, sources))
}

fn is_in(diagnostic: &Diagnostic, sources: &[&Arc<Source>]) -> bool {
    let mut places = diagnostic.place.iter();
    places.any(|place| sources.iter().any(|it| Arc::ptr_eq(it, &place.source)))
}
