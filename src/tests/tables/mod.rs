//! Runs the cases in `tests/tables` and `tests/operators`. `tests/tables/README.md` has their form.

mod coverage;
mod manual;
mod round_trips;

use std::fs;
use std::path::{Path, PathBuf};

use pretty_assertions::assert_eq;

use self::coverage::Coverage;
use crate::trial::cases::{self, Case};
use crate::{Builder, Report, Severity, Translator, builtin};

#[test]
fn the_built_in_tables_pass_their_cases_and_every_row_has_one() {
    let folders = entries(&in_repository("tests/tables"));
    let mut failed = Vec::new();
    for set in builtin::sets() {
        let is_own = |module: &str| builtin::set_with([module].into_iter()).name == set.name;
        let is_of_set = |path: &&PathBuf| is_own(path.file_name().unwrap().to_str().unwrap());
        let own = folders.iter().filter(|it| it.is_dir()).filter(is_of_set);
        let cases: Vec<Case> = own.flat_map(|folder| cases_in(folder)).collect();
        if set.modules.iter().any(|module| is_own(module)) {
            let builder = Translator::builder().modules(set.name);
            failed.extend(failures(&builder, set.name, &cases, is_own));
        }
    }
    assert_eq!(failed, [""; 0]);
}

#[test]
fn the_tables_of_the_notation_pass_their_cases_and_every_row_has_one() {
    let root = in_repository("tests/operators");
    let folders = entries(&root).into_iter().filter(|path| path.is_dir());
    let failed = folders.flat_map(|folder| {
        let own_mim = Some(folder.join("mim.exp")).filter(|path| path.exists());
        let builder = (Translator::builder().builtin(false))
            .mapping(&folder)
            .arm_schema(folder.join("arm.exp"))
            .mim_schema(own_mim.unwrap_or_else(|| root.join("mim.exp")));
        failures(&builder, &short_name(&folder), &cases_in(&folder), |_| true)
    });
    assert_eq!(failed.collect::<Vec<_>>(), [""; 0]);
}

/// Runs every case, so that one run prints all differences, and names those that fail.
fn failures(
    builder: &Builder,
    tables: &str,
    cases: &[Case],
    needs_cases: impl Fn(&str) -> bool,
) -> Vec<String> {
    let (mut translator, watched) = (load(builder), load(builder));
    let mut coverage = Coverage::new(&watched.mapping);
    coverage.keep(needs_cases);
    let mut failed = Vec::new();
    for case in cases {
        let result = cases::run(&mut translator, case, &mut |direction, arm, mim, pairs| {
            coverage.add(case, direction, arm, mim, pairs.iter().copied());
        });
        if !result.differences.is_empty() {
            println!("{}: {}", case.name, result.differences.join("\n"));
            failed.push(case.name.clone());
        }
    }
    let gaps = coverage.gaps().into_iter();
    failed.extend(gaps.map(|gap| format!("{tables}: no case {gap}")));
    failed
}

/// The tables must load without a warning, and without a faulty row.
fn load(builder: &Builder) -> Translator {
    let mut report = Report::default();
    let translator = builder.build(&mut report);
    let faulty = translator.iter().flat_map(|own| &own.mapping.faulty);
    let faults = (report
        .diagnostics()
        .iter()
        .chain(faulty.map(|row| &row.fault)))
    .filter(|it| it.severity != Severity::Note);
    assert_eq!("", faults.map(|it| format!("{it}\n")).collect::<String>());
    translator.unwrap()
}

fn cases_in(folder: &Path) -> Vec<Case> {
    let endings = [
        ".arm.yaml",
        ".mim.stp",
        ".back.yaml",
        ".exp",
        "mapping.yaml",
        "errata.yaml",
    ];
    for path in entries(folder) {
        let name = path.to_str().unwrap();
        assert!(
            endings.iter().any(|it| name.ends_with(it)),
            "{name} belongs to no case"
        );
    }
    cases::find(folder, true).unwrap()
}

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn short_name(path: &Path) -> String {
    let short = path.strip_prefix(env!("CARGO_MANIFEST_DIR"));
    short.unwrap_or(path).display().to_string()
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    assert!(!paths.is_empty(), "{} is empty", folder.display());
    paths
}
