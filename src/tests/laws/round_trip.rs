//! `mim2arm(arm2mim(m))` is the same model as `m`, or a warning said what changed.

use std::collections::BTreeSet;

use pretty_assertions::assert_eq;

use super::population::Population;
use super::{CHECKING, QUIET, Random, complaints, seeds, written};
use crate::{Format, Report, Translator};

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
    for seed in seeds(500) {
        let random = &mut Random(seed);
        let mut population = Population::random(arm, random, false);
        if !population.make_lossless(random, |_| false) {
            continue;
        }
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
            .filter(|found| !found.code().contains("rule"));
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
fn any_other_model_gets_a_warning_or_an_error() {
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
        let differences = CHECKING.diff(&arm, &back, &mut Report::default()).unwrap();
        let is_said = complaints(&report)
            .iter()
            .any(|found| !found.code().contains("rule"));
        assert!(
            differences.is_empty() || is_said,
            "seed {seed}:\n{differences}\n{text}\n{mim}"
        );
        changed += usize::from(!differences.is_empty());
    }
    assert!(changed > 0, "the models are too tame");
}
