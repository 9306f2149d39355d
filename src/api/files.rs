//! From options to files, from files to schemas, and from schemas to a translator.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::input::Decoding;
use super::modules::{self, ModulePaths};
use super::{Builder, Report, Schemas, Translator};
use crate::builtin;
use crate::diagnostic::Diagnostic;
use crate::express::{self, Builtins};
use crate::format::Limits;
use crate::mapping::{self, Errata, ModuleFiles, Tables};
use crate::source::Source;

/// The texts that the options name.
pub(crate) struct Files<'a> {
    options: &'a Builder,
    pub decoding: Decoding,
    arm: Vec<Arc<Source>>,
    mim: Vec<Arc<Source>>,
    modules: Vec<ModuleFiles>,
    pub paths: Vec<PathBuf>,
}

impl<'a> Files<'a> {
    pub fn open(options: &'a Builder, report: &mut Report) -> Result<Self, Diagnostic> {
        let decoding = options.decoding().map_err(|error| report.add(error))?;
        let mut opener = Opener {
            decoding,
            paths: Vec::new(),
            report: Report::default(),
        };
        // A low limit is meant for the data.
        opener.decoding.limits.max_size = decoding.limits.max_size.max(Limits::default().max_size);
        let files = Self {
            arm: opener.schemas(&options.arm_schemas),
            mim: opener.schemas(&options.mim_schemas),
            modules: opener.modules(&options.mappings),
            paths: opener.paths,
            options,
            decoding,
        };
        report.step(|found| {
            *found = opener.report.diagnostics;
            Some(files)
        })
    }

    pub fn schemas(&self, report: &mut Report) -> Result<Schemas, Diagnostic> {
        let load = |given: &[Arc<Source>], builtin: fn() -> Vec<Arc<Source>>, builtins| {
            let builtin = if self.options.no_builtin {
                Vec::new()
            } else {
                builtin()
            };
            let mut found = Vec::new();
            let dictionary = express::load(given, &builtin, builtins, &mut found);
            (Arc::new(dictionary), found)
        };
        let in_mim = if self.mim.is_empty() {
            Builtins::All
        } else {
            Builtins::Imported
        };
        let ((mim, of_mim), (arm, of_arm)) = rayon::join(
            || load(&self.mim, builtin::mim_schemas, in_mim),
            || load(&self.arm, builtin::arm_schemas, Builtins::All),
        );
        report.step(|found| {
            found.extend(of_arm.into_iter().chain(of_mim));
            Some(Schemas::new(arm, mim, self.decoding))
        })
    }

    pub fn translator(&self, report: &mut Report) -> Result<Translator, Diagnostic> {
        let modules = self.all_modules();
        let (schemas, tables) = rayon::join(|| self.schemas(report), || Tables::read(&modules));
        let schemas = schemas?;
        // Compiling takes one thread. Another spends that time on what the rules will call.
        let (mim, is_compiled) = (Arc::clone(&schemas.mim), AtomicBool::new(false));
        let compile = || {
            let translator =
                report.step(|found| Some(self.join(schemas, tables, Errata::Apply, found)));
            is_compiled.store(true, Relaxed);
            translator
        };
        let is_idle = |_: &_| !self.options.no_validation && !is_compiled.load(Relaxed);
        let parse_functions = || {
            for function in mim.algorithms.values().take_while(is_idle) {
                let _ = function.body.get();
            }
        };
        rayon::join(compile, parse_functions).0
    }

    /// The result may be run only if `found` gets no error.
    pub fn compile(
        &self,
        schemas: Schemas,
        errata: Errata,
        found: &mut Vec<Diagnostic>,
    ) -> Translator {
        self.join(schemas, Tables::read(&self.all_modules()), errata, found)
    }

    fn join(
        &self,
        schemas: Schemas,
        tables: Tables,
        errata: Errata,
        found: &mut Vec<Diagnostic>,
    ) -> Translator {
        let (arm, mim) = (Arc::clone(&schemas.arm), Arc::clone(&schemas.mim));
        Translator {
            mapping: mapping::compile(arm, mim, tables, errata, found),
            schemas,
            checks_output: !self.options.no_validation,
            timestamp: self.options.timestamp,
        }
    }

    /// For when the schemas do not load, so that one run shows the faults of the tables too.
    pub fn check_syntax_of_tables(&self, found: &mut Vec<Diagnostic>) {
        self.modules
            .iter()
            .for_each(|module| mapping::check_syntax(module, found));
    }

    /// Parses the given files, or the built-in ones if none is given. Gives the number of files.
    pub fn check_syntax(&self, found: &mut Vec<Diagnostic>) -> usize {
        let (schemas, modules) = if self.paths.is_empty() && !self.options.no_builtin {
            (
                [builtin::arm_schemas(), builtin::mim_schemas()].concat(),
                self.all_modules(),
            )
        } else {
            ([&self.arm[..], &self.mim].concat(), self.modules.clone())
        };
        for schema in &schemas {
            express::check_syntax(schema, found);
        }
        for module in &modules {
            mapping::check_syntax(module, found);
        }
        let of_modules = modules
            .iter()
            .flat_map(|it| it.table.iter().chain(&it.errata));
        schemas.len() + of_modules.count()
    }

    fn all_modules(&self) -> Vec<ModuleFiles> {
        let (mut all, mut given) = (Vec::new(), self.modules.clone());
        for (name, [table, errata]) in builtin::modules().filter(|_| !self.options.no_builtin) {
            match given
                .iter_mut()
                .find(|it| it.name.eq_ignore_ascii_case(name))
            {
                // Errata that come alone are meant for the built-in table.
                Some(module) => module.table = module.table.take().or(table),
                None => all.push(ModuleFiles {
                    name: name.to_owned(),
                    table,
                    errata,
                    is_builtin: true,
                }),
            }
        }
        all.append(&mut given);
        all
    }
}

/// Goes on after a file that cannot be read, so that one run names them all.
struct Opener {
    decoding: Decoding,
    paths: Vec<PathBuf>,
    report: Report,
}

impl Opener {
    fn open(&mut self, path: &Path) -> Option<Arc<Source>> {
        self.paths.push(path.to_owned());
        self.decoding.open(path, &mut self.report).ok()
    }

    /// What the paths stand for, each once.
    fn find<T: PartialEq>(
        &mut self,
        paths: &[PathBuf],
        find: fn(&Path) -> Result<Vec<T>, Diagnostic>,
    ) -> Vec<T> {
        let mut all = Vec::new();
        for path in paths {
            let mut found = find(path)
                .map_err(|e| self.report.add(e))
                .unwrap_or_default();
            found.retain(|it| !all.contains(it));
            all.append(&mut found);
        }
        all
    }

    fn schemas(&mut self, paths: &[PathBuf]) -> Vec<Arc<Source>> {
        let files = self.find(paths, modules::schemas);
        files.iter().filter_map(|file| self.open(file)).collect()
    }

    fn modules(&mut self, paths: &[PathBuf]) -> Vec<ModuleFiles> {
        let found = self.find(paths, modules::modules);
        let open = |module: ModulePaths| ModuleFiles {
            name: module.name,
            table: module.table.and_then(|path| self.open(&path)),
            errata: module.errata.and_then(|path| self.open(&path)),
            is_builtin: false,
        };
        found.into_iter().map(open).collect()
    }
}
