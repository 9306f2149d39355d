//! Which entities, rows and cases a test takes.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::cases::{self, Case};
use super::{TestResults, round_trips};
use crate::api::Report;
use crate::api::session::Session;
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::mapping::Mapping;

impl Session {
    /// What `stepmap test` does. `only` names modules and entities, or is empty for all. `cases`
    /// has files `NAME.arm.yaml` and folders of them, or is empty for those beside the tables.
    pub fn test(
        &self,
        only: &[String],
        cases: &[PathBuf],
        report: &mut Report,
    ) -> Result<TestResults, Diagnostic> {
        let mut translator = self.files.translator(report)?;
        let is_wanted = |module: &str, entity: &str| {
            let is_named = |own: &String| {
                [module, entity]
                    .iter()
                    .any(|it| own.eq_ignore_ascii_case(it))
            };
            only.is_empty() || only.iter().any(is_named)
        };
        let cases = check_names(&translator.mapping, only)
            .and_then(|()| find_cases(cases, &translator.mapping, &is_wanted))
            .map_err(|error| report.add(error))?;
        self.enter("testing");
        let mut results = round_trips(&mut translator, &is_wanted);
        let run = |case| cases::run(&mut translator, case, &mut |_, _, _, _| {});
        results.cases = cases.iter().map(run).collect();
        Ok(results)
    }
}

fn check_names(mapping: &Mapping, only: &[String]) -> Result<(), Diagnostic> {
    let modules = mapping.rows.iter().map(|row| &*row.module);
    let faulty = mapping.faulty.iter().map(|row| &*row.origin.module);
    let names = (modules.chain(faulty)).chain(mapping.arm.entities.iter().map(|own| &*own.name));
    let is_unknown = |name: &&String| !names.clone().any(|own| own.eq_ignore_ascii_case(name));
    let Some(name) = only.iter().find(is_unknown) else {
        return Ok(());
    };
    let hint = did_you_mean(name, names);
    let message = format!("no loaded module or entity is called `{name}`{hint}");
    Err(Diagnostic::error("usage", message))
}

fn find_cases(
    paths: &[PathBuf],
    mapping: &Mapping,
    is_wanted: &dyn Fn(&str, &str) -> bool,
) -> Result<Vec<Case>, Diagnostic> {
    let mut found = Vec::new();
    for path in paths {
        let own = cases::find(path, true)?;
        if own.is_empty() {
            let message = format!("{} holds no NAME.arm.yaml", path.display());
            return Err(Diagnostic::error("usage", message));
        }
        found.extend(own);
    }
    if paths.is_empty() {
        for (folder, is_deep) in beside_tables(mapping, is_wanted) {
            // An example may lie there too, and only a case says what it expects.
            let own = cases::find(&folder, is_deep)?.into_iter();
            found.extend(own.filter(|case| case.mim.is_some() || !case.findings.is_empty()));
        }
    }
    Ok(found)
}

/// The folders in which the cases of the given tables stand, and whether at any depth.
fn beside_tables(
    mapping: &Mapping,
    is_wanted: &dyn Fn(&str, &str) -> bool,
) -> BTreeSet<(PathBuf, bool)> {
    let rows = (mapping.rows.iter()).chain(mapping.faulty.iter().map(|row| &row.origin));
    let given = rows.filter(|row| !row.is_builtin && is_wanted(&row.module, ""));
    let folders: BTreeSet<_> = given
        .filter_map(|row| Path::new(&row.place.source.name).parent())
        .map(|folder| match folder.as_os_str().is_empty() {
            true => Path::new("."),
            false => folder,
        })
        .collect();
    let each = folders.into_iter().flat_map(|folder| {
        let below = ["tests", "cases"].map(|name| (folder.join(name), true));
        below.into_iter().chain([(folder.to_owned(), false)])
    });
    each.filter(|(folder, _)| folder.is_dir()).collect()
}
