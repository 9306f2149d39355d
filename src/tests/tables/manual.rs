//! Every erratum has a row in the manual, and a case.

use std::collections::BTreeSet;
use std::fs;

use pretty_assertions::assert_eq;

use super::in_repository;
use crate::{Report, Translator};

/// The id and the clauses of each built-in erratum.
fn errata() -> Vec<(String, String)> {
    let translator = (Translator::builder().modules("all")).build(&mut Report::default());
    let errata = translator.unwrap().mapping.errata.into_iter();
    let mut errata: Vec<_> = errata.map(|it| (it.id, it.clause)).collect();
    errata.sort();
    errata
}

#[test]
fn the_manual_has_the_ids_and_clauses_of_the_errata_files() {
    let manual = fs::read_to_string(in_repository("docs/errata.md")).unwrap();
    let mut rows: Vec<_> = (manual.lines())
        .filter_map(|line| {
            let mut cells = line.strip_prefix('|')?.split('|').map(str::trim);
            Some((cells.next()?.to_owned(), cells.next()?.to_owned()))
        })
        .filter(|(id, _)| id.ends_with(|c: char| c.is_ascii_digit()))
        .collect();
    rows.sort();
    assert_eq!(errata(), rows);
}

/// A case is about the errata that start its first line: `# L3, L10: ...`.
#[test]
fn every_erratum_has_a_case() {
    let mut named = BTreeSet::new();
    let folders = super::entries(&in_repository("tests/tables"));
    for folder in folders.iter().filter(|path| path.is_dir()) {
        for case in super::cases_in(folder) {
            let start = case.arm.text.split([':', '\n']).next().unwrap_or_default();
            named.extend(start.split([' ', ',']).map(str::to_owned));
        }
    }
    let ids = errata().into_iter().map(|(id, _)| id);
    let without: Vec<_> = ids.filter(|id| !named.contains(id)).collect();
    assert_eq!(without, [""; 0]);
}
