//! The law from the MIM side. Vary one record of a valid file: then each value of the file is in
//! the ARM or counted in the report, and each value of the ARM has a source in the file.

mod judge;
mod variation;

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::LazyLock;

use self::judge::Reading;
use self::variation::{Kind, Specimen};
use super::{CHECKING, QUIET, Random, complaints, seeds, translator, written};
use crate::{Format, Report, Translator};

const MODULES: [&str; 8] = [
    "classification_assignment",
    "foundation_representation",
    "location",
    "person_organization",
    "product_breakdown",
    "product_view_definition",
    "value_with_unit",
    "zonal_breakdown",
];

/// The tables' cases that read with no warning, by module, and then whole files.
static SPECIMENS: LazyLock<Vec<Vec<Specimen>>> = LazyLock::new(|| {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let text = |path: &Path| std::fs::read_to_string(root.join(path)).unwrap();
    let cases = MODULES.map(|module| {
        let entries = std::fs::read_dir(root.join("tests/tables").join(module)).unwrap();
        let paths: BTreeSet<_> = entries.map(|entry| entry.unwrap().path()).collect();
        let is_mim = |path: &&std::path::PathBuf| path.extension().is_some_and(|it| it == "stp");
        paths.iter().filter(is_mim).map(|path| text(path)).collect()
    });
    let report = &mut Report::default();
    let aircraft = QUIET.read("a", text("examples/aircraft.arm.yaml".as_ref()), report);
    let aircraft = QUIET.to_mim(&aircraft.unwrap(), report).unwrap();
    let wholes = vec![
        written(&QUIET, &aircraft, Format::Part21),
        text("examples/ship.mim.stp".as_ref()),
        text("tests/reading/repeated-subassembly.stp".as_ref()),
    ];
    let specimens = |texts: Vec<String>| {
        let all = texts.into_iter().map(|text| Specimen::new(&QUIET, &text));
        let is_quiet =
            |it: &Specimen| complaints(&Reading::of(&QUIET, &it.text()).report).is_empty();
        all.filter(is_quiet).collect()
    };
    cases.into_iter().chain([wholes]).map(specimens).collect()
});

fn varied(seed: u64) -> (&'static Specimen, variation::Variation) {
    let random = &mut Random(seed);
    let group = &SPECIMENS[random.below(SPECIMENS.len())];
    let specimen = &group[random.below(group.len())];
    (specimen, specimen.vary(random))
}

/// How a seed breaks the law, if it does.
fn breach(translator: &Translator, seed: u64, doctor: impl Fn(&mut Reading)) -> Option<String> {
    let (specimen, variation) = varied(seed);
    let before = Reading::of(translator, &specimen.text());
    let mut after = Reading::of(translator, &variation.text);
    doctor(&mut after);
    let fault = (after.uncounted_value())
        .or_else(|| after.invented_value())
        .or_else(|| after.unnoticed(&before, &variation))?;
    let (kind, number, text) = (variation.kind, variation.number, variation.text);
    Some(format!(
        "seed {seed}, {kind:?} at #{number}: {fault}\n{text}"
    ))
}

#[test]
fn every_value_is_read_or_counted_and_none_is_invented() {
    let breaches: Vec<_> = (seeds(600).filter_map(|seed| breach(&QUIET, seed, |_| {}))).collect();
    let firsts: Vec<_> = breaches.iter().filter_map(|it| it.lines().next()).collect();
    assert!(breaches.is_empty(), "{firsts:#?}\n{}", breaches[0]);
    let kinds: BTreeSet<Kind> = (0..600).map(|seed| varied(seed).1.kind).collect();
    assert_eq!(kinds.len(), Kind::ALL.len());
}

#[test]
fn the_law_fails_on_a_report_that_counts_nothing() {
    let forget = |reading: &mut Reading| reading.report = Report::default();
    let breaches: String = (0..100)
        .filter_map(|seed| breach(&QUIET, seed, forget))
        .collect();
    assert!(breaches.contains("neither read nor counted") && breaches.contains("goes unnoticed"));
}

#[test]
fn the_law_fails_on_a_reader_that_lets_an_attribute_take_its_siblings_value() {
    let mut careless = translator(false);
    let rules = careless.mapping.rules.iter_mut();
    (rules.flat_map(|rule| &mut rule.attributes)).for_each(|rule| rule.distinct_from = None);
    let text = include_str!("../../../../tests/reading/unknown-item-in-zone.stp");
    assert!(Reading::of(&careless, text).invented_value().is_some());
    assert_eq!(Reading::of(&QUIET, text).invented_value(), None);
}

#[test]
fn the_arm_of_a_valid_file_is_valid_or_a_message_names_the_rule() {
    let (mut valid, mut explained) = (0, 0);
    for seed in seeds(120) {
        let text = varied(seed).1.text;
        let mut of_file = Report::default();
        let mim = CHECKING.read("in.stp", &*text, &mut of_file).unwrap();
        if CHECKING.validate(&mim, &mut of_file).is_err() || !complaints(&of_file).is_empty() {
            continue;
        }
        valid += 1;
        let (mut said, mut found) = (Report::default(), Report::default());
        let arm = CHECKING.read_as_arm("in.stp", &*text, &mut said).unwrap();
        let yaml = written(&CHECKING, &arm, Format::Yaml);
        let arm = CHECKING.read("out.yaml", &*yaml, &mut found).unwrap();
        let _ = CHECKING.validate(&arm, &mut found);
        for fault in complaints(&found) {
            let mut words = fault.message().split(' ');
            let rule = words.find(|word| word.contains('.')).unwrap();
            let is_said = said
                .diagnostics()
                .iter()
                .any(|it| it.message().contains(rule));
            assert!(is_said, "seed {seed}: {fault}\n{text}");
            explained += 1;
        }
    }
    assert!(
        valid >= 30 && explained > 0,
        "{valid} valid, {explained} explained"
    );
}
