//! `mim2arm(arm2mim(m))` is the same model as `m`, or a warning said what changed.

use std::collections::BTreeSet;

use pretty_assertions::assert_eq;

use super::population::Population;
use super::{CHECKING, QUIET, Random, complaints, seeds, written};
use crate::diff::{self, Comparison, Difference};
use crate::{Diagnostic, Format, Model, Report, Translator};

/// The Part 21 text and the differences on reading it, or nothing after an error.
pub(super) fn there_and_back(
    translator: &Translator,
    text: &str,
    report: &mut Report,
) -> Option<(String, String)> {
    let arm = translator.read("model.json", text, report).unwrap();
    let mim = written(
        translator,
        &translator.to_mim(&arm, report).ok()?,
        Format::Part21,
    );
    let back = translator.read_as_arm("model.stp", &*mim, report).unwrap();
    Some((mim, translator.diff(&arm, &back, report).unwrap()))
}

#[test]
fn a_model_that_the_mim_can_hold_comes_back_the_same() {
    let (arm, mut tried) = (&*QUIET.mapping.arm, BTreeSet::new());
    for seed in seeds(400) {
        let population = Population::lossless(arm, &mut Random(seed));
        let (text, mut report) = (population.text(), Report::default());
        let (mim, differences) = there_and_back(&QUIET, &text, &mut report).unwrap_or_default();
        assert!(
            complaints(&report).is_empty(),
            "seed {seed}: {:#?}\n{text}\n{mim}",
            complaints(&report)
        );
        assert!(
            differences.is_empty(),
            "seed {seed}:\n{differences}\n{text}\n{mim}"
        );
        let mut rules = Report::default();
        let _ = QUIET.validate(
            &QUIET.read("model.stp", &*mim, &mut rules).unwrap(),
            &mut rules,
        );
        let faults = complaints(&rules)
            .into_iter()
            .filter(|found| !found.code().contains("rule") && found.code() != "cycle");
        assert_eq!(
            faults.map(ToString::to_string).collect::<String>(),
            "",
            "seed {seed}\n{mim}"
        );
        tried.extend(population.objects.into_iter().map(|object| object.kind));
    }
    let concrete = arm.entities.iter().filter(|entity| !entity.is_abstract);
    let untried: Vec<_> = concrete
        .map(|entity| &entity.name)
        .filter(|name| !tried.contains(*name))
        .collect();
    assert!(untried.is_empty(), "no model had {untried:?}");
}

#[test]
fn each_difference_of_any_other_model_has_a_warning_about_its_object() {
    let mut changed = 0;
    for seed in seeds(300) {
        let text = Population::random(&CHECKING.mapping.arm, &mut Random(seed), true).text();
        let mut report = Report::default();
        let arm = CHECKING.read("model.json", &*text, &mut report).unwrap();
        let Ok(mim) = CHECKING.to_mim(&arm, &mut report) else {
            assert!(
                complaints(&report)
                    .iter()
                    .all(|found| found.line().is_some()),
                "seed {seed}"
            );
            continue;
        };
        let mim = written(&CHECKING, &mim, Format::Part21);
        let back = CHECKING
            .read_as_arm("model.stp", &*mim, &mut Report::default())
            .unwrap();
        let Some(comparison) = diff::compare(&arm, &back) else {
            continue;
        };
        let said = complaints(&report);
        for difference in &comparison.differences {
            assert!(
                said.iter()
                    .any(|own| explains(own, difference, &comparison, [&arm, &back])),
                "seed {seed}: nothing is said of {difference:?}\n{}\n{said:#?}\n{text}\n{mim}",
                CHECKING.diff(&arm, &back, &mut Report::default()).unwrap()
            );
        }
        changed += 1;
    }
    assert!(changed > 0, "the models are too tame");
}

/// Whether a warning names the object that differs, and the attribute or the type that does.
fn explains(
    warning: &Diagnostic,
    difference: &Difference,
    comparison: &Comparison,
    [arm, back]: [&Model; 2],
) -> bool {
    let says = |object, name: &str| {
        let rest = warning.message().strip_prefix(&arm.mention(object));
        !warning.code().contains("rule") && rest.is_some_and(|rest| rest.contains(name))
    };
    match *difference {
        Difference::Missing { a } => says(a, ""),
        Difference::TypeChanged { a, b } => says(a, &back.shape(b).name),
        Difference::AttributeChanged { a, ref key, .. } => says(a, key),
        Difference::Added { b } => {
            let (added, name) = (comparison.describe_added(b), &back.shape(b).name);
            let first_value = added.split([',', '{']).next().unwrap_or(name);
            warning.code() == "object-added" && warning.message().contains(first_value)
        }
    }
}

#[test]
fn a_warning_about_another_object_or_attribute_explains_nothing() {
    let read = |name: &str| {
        let text = format!("objects: {{Location: {{a: {{name: {name}}}, b: {{name: Gate}}}}}}");
        QUIET
            .read("model.yaml", text, &mut Report::default())
            .unwrap()
    };
    let (arm, back) = (read("Dock"), read("Quay"));
    let comparison = diff::compare(&arm, &back).unwrap();
    let is_explained = |message| {
        let warning = Diagnostic::warning("no-place", message);
        (comparison.differences.iter())
            .all(|own| explains(&warning, own, &comparison, [&arm, &back]))
    };
    assert!(is_explained("Location `a`: `name`: lost"));
    assert!(!is_explained("Location `b`: `name`: lost"));
    assert!(!is_explained("Location `a`: `description`: lost"));
}
