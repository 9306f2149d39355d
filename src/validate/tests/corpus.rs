//! Real files against the published long forms. `--nocapture` shows the kinds of finding.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::{built_in, outcome, read};
use crate::express::{Builtins, Dictionary, load};
use crate::model::Model;
use crate::source::Source;
use crate::validate::Outcome;

fn text(path: &str) -> String {
    let corpus = PathBuf::from(std::env::var_os("STEPMAP_CORPUS").expect("STEPMAP_CORPUS is set"));
    String::from_utf8_lossy(&std::fs::read(corpus.join(path)).unwrap()).into_owned()
}

fn summarised(file: &str, model: &Model) -> Outcome {
    let outcome = outcome(model);
    let mut kinds = BTreeMap::new();
    for finding in &outcome.findings {
        let kind = finding.message.split('#').next().unwrap();
        let first = finding.instance.map(|id| model.mention(id));
        kinds.entry(kind).or_insert((0, first, &finding.message)).0 += 1;
    }
    let (checked, undecided) = (outcome.rules_checked, outcome.rules_undecided);
    println!("{file}: {checked} rules checked, {undecided} undecided");
    for (count, first, message) in kinds.into_values() {
        println!("  {count} x {message} ({})", first.unwrap_or_default());
    }
    outcome
}

pub(super) fn long_form(name: &str) -> Arc<Dictionary> {
    let source = Source::new(name, text(&format!("express/long-forms/{name}")));
    Arc::new(load(&[source], &[], Builtins::Imported, &mut Vec::new()))
}

/// How many rules could not be evaluated.
fn against(schema: &str, files: &[&str]) -> usize {
    let mim = long_form(schema);
    println!("== {schema}");
    let outcomes = files.iter().map(|file| {
        let model = read([&Arc::default(), &mim], &text(&format!("step/{file}")));
        let outcome = summarised(file, &model);
        assert!(outcome.rules_checked > 0);
        outcome.rules_not_evaluated
    });
    outcomes.sum()
}

const AP203: [&str; 2] = ["827-7362-096.stp", "test_4_203.stp"];
const AP209: [&str; 1] = ["ATS1-out.stp"];
const AP210: [&str; 4] = [
    "FlasherThruHole.stp",
    "KOA_0402_1E_RK73B_with_gdt.stp",
    "dip-switchV6.step",
    "layer_stack_region_example_with_comments.stp",
];
const AP214: [&str; 5] = [
    "as1-oc-214.stp",
    "dm1-id-214.stp",
    "io1-cm-214.stp",
    "s1-c5-214.stp",
    "sg1-c5-214.stp",
];

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn every_rule_of_ap203_is_evaluated() {
    assert_eq!(against("ap203.exp", &AP203), 0);
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn every_rule_of_ap214_is_evaluated() {
    assert_eq!(against("AP214E3_2010.exp", &AP214), 0);
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn every_rule_of_the_other_long_forms_is_evaluated() {
    let not_evaluated = [
        against("ap209_N8334_mim_lf.exp", &AP209),
        against("ap210e2_v1_40_mim_lf.exp", &AP210),
        against("242_n8324_mim_lf.exp", &AP214[1..]),
        against(
            "10303-0403-mim_lf-configuration_control_3d_design.exp",
            &AP203[1..],
        ),
        against(
            "10303-0439-mim_lf-ap239_product_life_cycle_support.exp",
            &AP214[1..],
        ),
    ];
    assert_eq!(not_evaluated, [0; 5]);
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn every_built_in_rule_is_evaluated_on_real_files() {
    for file in [&AP203[..], &AP209, &AP210, &AP214].concat() {
        let model = built_in(&text(&format!("step/{file}")));
        assert_eq!(summarised(file, &model).rules_not_evaluated, 0);
    }
}
