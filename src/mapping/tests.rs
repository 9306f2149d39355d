//! Runs the folders of tests/faults, whose README has their form.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::express::{Builtins, load};

struct Case {
    arm: Arc<Source>,
    files: ModuleFiles,
}

fn in_faults(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/faults")
        .join(name)
}

fn source(name: &str) -> Option<Arc<Source>> {
    Some(Source::new(name, fs::read_to_string(in_faults(name)).ok()?))
}

fn dictionary(schema: &Arc<Source>) -> Arc<Dictionary> {
    let mut faults = Vec::new();
    let dictionary = load(
        std::slice::from_ref(schema),
        &[],
        Builtins::Imported,
        &mut faults,
    );
    assert!(faults.is_empty(), "{faults:?}");
    Arc::new(dictionary)
}

fn case(name: &str) -> Case {
    let file = |file| source(&format!("{name}/{file}"));
    Case {
        arm: file("arm.exp").or_else(|| source("arm.exp")).unwrap(),
        files: ModuleFiles {
            name: name.to_owned(),
            table: file("mapping.yaml"),
            errata: file("errata.yaml"),
            is_builtin: false,
        },
    }
}

fn cases() -> Vec<Case> {
    let entries = fs::read_dir(in_faults("")).unwrap().map(Result::unwrap);
    let folders = entries.filter(|entry| entry.path().is_dir());
    let mut names: Vec<_> = folders
        .map(|it| it.file_name().into_string().unwrap())
        .collect();
    names.sort();
    names.iter().map(|name| case(name)).collect()
}

impl Case {
    fn compile(&self, faults: &mut Diagnostics) -> Mapping {
        static MIM: std::sync::OnceLock<Arc<Dictionary>> = std::sync::OnceLock::new();
        let mim = MIM.get_or_init(|| dictionary(&source("mim.exp").unwrap()));
        let modules = std::slice::from_ref(&self.files);
        compile(
            dictionary(&self.arm),
            Arc::clone(mim),
            Tables::read(modules),
            Errata::Apply,
            faults,
        )
    }

    /// What is expected and not reported, and what is reported and not expected.
    fn differences(&self) -> Vec<String> {
        let mut found = Vec::new();
        let mapping = self.compile(&mut found);
        let faults = mapping.faulty.iter().map(|row| &row.fault);
        let stopping: Vec<_> = faults.chain(&found).map(ToString::to_string).collect();
        check(&mapping, &mut found);
        found.retain(|it| it.place.is_some());
        let mut differences = Vec::new();
        for source in [&self.arm]
            .into_iter()
            .chain(&self.files.table)
            .chain(&self.files.errata)
        {
            for (line, text) in (1..).zip(source.text.lines()) {
                let Some((_, expected)) = text.split_once("~ ") else {
                    continue;
                };
                let (kind, words) = expected.split_once(' ').unwrap();
                let is_it = |it: &crate::Diagnostic| {
                    let severity = match stopping.contains(&it.to_string()) {
                        true => "stop".to_owned(),
                        false => it.severity.to_string(),
                    };
                    (it.file(), it.line()) == (Some(&source.name), Some(line))
                        && kind == format!("{severity}[{}]", it.code)
                        && it.message.contains(words)
                };
                match found.iter().position(is_it) {
                    Some(index) => drop(found.remove(index)),
                    None => differences.push(format!("{}:{line}: no {expected}", source.name)),
                }
            }
        }
        differences.extend(found.iter().map(ToString::to_string));
        differences
    }
}

#[test]
fn each_fault_is_reported_on_its_line() {
    let cases = cases();
    assert!(cases.len() > 10);
    let differences: Vec<_> = cases.iter().flat_map(Case::differences).collect();
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

#[test]
fn a_faulty_row_comes_with_the_erratum_that_switches_it_off() {
    let (mut case, mut faults) = (case("switched_off"), Vec::new());
    case.files.errata = None;
    case.compile(&mut faults);
    let advice = faults.pop().unwrap().message;
    case.files.errata = Some(Source::new("errata", advice.split('`').nth(1).unwrap()));
    faults.clear();
    let rows = case.compile(&mut faults).faulty;
    assert_eq!(
        Vec::from_iter(rows.iter().map(|it| &it.origin.name)),
        ["Card.remark"]
    );
}

#[test]
fn explain_follows_inherited_and_borrowed_rows() {
    let mapping = case("told_apart").compile(&mut Vec::new());
    assert_eq!(
        explain(&mapping, "red_LABEL.Text").unwrap(),
        "Red_label.text : STRING, inherited from Label
  row Label.text at told_apart/mapping.yaml:22
    MIM element: maker.name
    1. Start at the object's instance.
    2. Go to the value of `maker.name`.
    That is the value.

MIM pattern of Label.text
  #1=MAKER(<text>);
  #2=LISTING('',(#1));
"
    );
    let text = explain(&mapping, "Short_bolt").unwrap();
    assert!(text.contains("#1=BOLT('short',$,$,$,#2,$,$,$);"), "{text}");
    for (name, hint) in [
        ("Lable", "`Label`"),
        ("Label.txt", "`text`"),
        ("listing", "`Bolt_set`"),
    ] {
        assert!(explain(&mapping, name).unwrap_err().message.contains(hint));
    }
}

#[test]
fn explain_says_why_a_row_is_not_used() {
    let mapping = case("switched_off").compile(&mut Vec::new());
    let text = explain(&mapping, "Card.remark").unwrap();
    assert!(
        text.contains("Not used: `part` has no attribute `thrice`") && text.contains("Erratum E1")
    );
}

/// Overwrites some words of a file with others of it.
fn damaged(source: &Arc<Source>, edits: &[(usize, usize)]) -> Arc<Source> {
    let mut words: Vec<_> = source.text.split_inclusive([' ', '.', '\n', ',']).collect();
    for (to, from) in edits {
        let count = words.len();
        words[to % count] = words[from % count];
    }
    Source::new(&*source.name, words.concat())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn damaged_files_give_placed_errors(
        number in 0..100_usize,
        edits in prop::collection::vec((0..999_usize, 0..999_usize), 1..3),
    ) {
        let mut cases = cases();
        let mut case = cases.swap_remove(number % cases.len());
        let ModuleFiles { table, errata, .. } = &mut case.files;
        let file = errata.as_mut().filter(|_| number < 50).or(table.as_mut()).unwrap();
        *file = damaged(file, &edits);
        let mut found = Vec::new();
        check_syntax(&case.files, &mut found);
        let mapping = case.compile(&mut found);
        check(&mapping, &mut found);
        for entity in &mapping.arm.entities {
            prop_assert!(explain(&mapping, &entity.name).is_ok());
        }
        prop_assert!(found.iter().all(|it| it.place.is_some() || it.severity == crate::Severity::Note));
    }
}
