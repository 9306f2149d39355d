//! The cases in `tests/rules`. A comment after a label says `breaks RULE` or `keeps RULE`, and may
//! say more after a `;`. The findings must be exactly those that the comments announce.

use std::collections::BTreeSet;
use std::path::Path;

use pretty_assertions::assert_eq;

use super::{findings, outcome, read};
use crate::express::{AttributeKind, Dictionary};
use crate::model::{InstanceId, Level, Model};

fn built_in(text: &str) -> Model {
    read(crate::builtin::all_dictionaries().each_ref(), text)
}

fn texts_in(folder: &str) -> Vec<String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let paths = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let files = paths.filter(|path| path.extension().is_some_and(|ending| ending == "yaml"));
    files
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect()
}

/// The rules that the comment on an instance's line names after `verb`.
fn announced<'t>(model: &Model, text: &'t str, id: InstanceId, verb: &str) -> Vec<&'t str> {
    let line = text[model.instance(id).offset()..].lines().next().unwrap();
    let claims = line
        .split_once(" # ")
        .map_or("", |parts| parts.1)
        .split(';');
    (claims.filter_map(|claim| claim.trim().strip_prefix(verb)))
        .flat_map(|rules| rules.split(',').map(str::trim))
        .collect()
}

fn rule_names(dictionary: &Dictionary) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for entity in &dictionary.entities {
        let inverses = (entity.attributes.iter().map(|&id| &dictionary[id]))
            .filter(|attribute| matches!(attribute.kind, AttributeKind::Inverse(_)))
            .map(|attribute| Some(&attribute.name));
        let labels = (entity.where_rules.iter().map(|rule| rule.label.as_ref()))
            .chain(entity.unique_rules.iter().map(|rule| rule.label.as_ref()))
            .chain(inverses);
        names.extend(labels.map(|label| format!("{}.{}", entity.name, label.unwrap())));
    }
    let global = (dictionary.global_rules.iter())
        .map(|rule| (&rule.name, &rule.body.get().unwrap().where_rules));
    let of_types = dictionary
        .types
        .iter()
        .map(|ty| (&ty.name, &ty.where_rules));
    for (owner, rules) in of_types.chain(global) {
        names
            .extend((rules.iter()).map(|rule| format!("{owner}.{}", rule.label.as_ref().unwrap())));
    }
    names
}

#[test]
fn each_case_has_the_findings_that_it_announces() {
    for text in texts_in("tests/rules") {
        let model = built_in(&text);
        let mut expected = BTreeSet::new();
        for id in model.ids() {
            let broken = announced(&model, &text, id, "breaks ");
            for kept in announced(&model, &text, id, "keeps ") {
                let owner = model.dictionary.entity(kept.split('.').next().unwrap());
                assert!(owner.is_none_or(|owner| model.is_a(id, owner)), "{kept}");
                assert!(!broken.contains(&kept), "{kept}");
            }
            expected.extend(
                broken
                    .iter()
                    .map(|rule| format!("{} {rule}", model.label(id))),
            );
        }
        let outcome = outcome(&model);
        let found = outcome.findings.iter().map(|finding| {
            assert_ne!(finding.code, "rule-not-evaluated", "{finding:?}");
            let rule = finding.message.split(' ').find(|word| word.contains('.'));
            format!(
                "{} {}",
                model.label(finding.instance.unwrap()),
                rule.unwrap()
            )
        });
        assert_eq!(found.collect::<BTreeSet<_>>(), expected);
        assert_eq!(outcome.rules_undecided, 0);
    }
}

#[test]
fn each_built_in_rule_has_a_passing_and_a_failing_case() {
    let cases = texts_in("tests/rules");
    let cases: Vec<(Model, &String)> = cases.iter().map(|text| (built_in(text), text)).collect();
    let levels = [Level::Arm, Level::Mim].into_iter();
    for (level, dictionary) in levels.zip(crate::builtin::all_dictionaries()) {
        for verb in ["breaks ", "keeps "] {
            let covered =
                (cases.iter().filter(|case| case.0.level == level)).flat_map(|(model, text)| {
                    model.ids().flat_map(|id| announced(model, text, id, verb))
                });
            let covered: BTreeSet<String> = covered.map(str::to_owned).collect();
            let lacking = &rule_names(dictionary) - &covered;
            assert!(lacking.is_empty(), "no {level:?} case {verb}{lacking:?}");
        }
    }
}

#[test]
fn the_examples_are_valid() {
    for name in ["aircraft.arm.yaml", "ship.arm.yaml", "ship.mim.stp"] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("examples")
            .join(name);
        let model = built_in(&std::fs::read_to_string(path).unwrap());
        assert_eq!(findings(&model), [""; 0], "{name}");
    }
}
