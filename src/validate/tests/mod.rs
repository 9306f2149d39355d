mod built_in_rules;
mod checks;
mod corpus;
mod expressions;
mod generated;
mod limits;
mod mutations;
mod statements;
mod unknown_types;

use std::sync::Arc;

use super::{Outcome, Scope, validate};
use crate::diagnostic::has_errors;
use crate::express::{Builtins, Dictionary, load};
use crate::format::{self, Limits, ReadOptions};
use crate::model::Model;
use crate::source::Source;

fn dictionary(declarations: &str) -> Arc<Dictionary> {
    let source = Source::new("s.exp", format!("SCHEMA s; {declarations}\nEND_SCHEMA;"));
    let mut diagnostics = Vec::new();
    let dictionary = load(&[source], &[], Builtins::Imported, &mut diagnostics);
    assert!(diagnostics.is_empty(), "{diagnostics:#?}");
    Arc::new(dictionary)
}

fn read([arm, mim]: [&Arc<Dictionary>; 2], text: &str) -> Model {
    let options = ReadOptions {
        arm,
        mim,
        level: None,
        decode: &|_| true,
        stated_level: None,
        reach: &[],
        short_names: &[],
        for_validation: true,
        limits: Limits::default(),
    };
    let mut diagnostics = Vec::new();
    let model = format::read(&Source::new("model", text), &options, &mut diagnostics);
    assert!(!has_errors(&diagnostics), "{diagnostics:#?}");
    model.unwrap()
}

pub(super) fn built_in(text: &str) -> Model {
    read(crate::builtin::dictionaries().each_ref(), text)
}

fn exchange_file(records: &str) -> String {
    format!(
        "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');\
         FILE_SCHEMA(('S'));ENDSEC;DATA;\n{records}\nENDSEC;END-ISO-10303-21;"
    )
}

/// Part 21 records, read as a MIM that has only these declarations.
fn model(declarations: &str, records: &str) -> Model {
    let mim = dictionary(declarations);
    read([&Arc::default(), &mim], &exchange_file(records))
}

fn outcome(model: &Model) -> Outcome {
    let mut diagnostics = Vec::new();
    let outcome = validate(model, Scope::Everything, &mut diagnostics);
    assert!(diagnostics.is_empty(), "{diagnostics:#?}");
    outcome
}

/// Each finding as its instance number, if any, and its message up to the first colon.
fn findings(model: &Model) -> Vec<String> {
    let shown = outcome(model).findings.into_iter().map(|finding| {
        let message = match finding.code {
            "rule-not-evaluated" => &finding.message,
            _ => finding.message.split(": ").next().unwrap(),
        };
        match finding.instance {
            Some(id) => format!("#{} {message}", { model.instance(id).number }),
            None => message.to_owned(),
        }
    });
    shown.collect()
}

/// Takes lines of `expression ==> result`. The result is TRUE, FALSE, UNKNOWN, or a part of the
/// reason why there is none. `anchor` is an entity for the rule to name.
fn assert_results(declarations: &str, records: &str, table: &str) {
    let rows = table.lines().filter(|line| !line.trim().is_empty());
    let rows: Vec<(&str, &str)> = rows.map(|row| row.split_once(" ==> ").unwrap()).collect();
    let rules = rows.iter().enumerate().map(|(row, (expression, _))| {
        format!("RULE r{row} FOR (anchor); WHERE f: {expression}; t: NOT ({expression}); END_RULE;")
    });
    let rules: String = rules.collect();
    let declarations = format!("ENTITY anchor; END_ENTITY; {declarations} {rules}");
    let text = exchange_file(&format!("#999=ANCHOR();{records}"));
    let model = read([&Arc::default(), &dictionary(&declarations)], &text);
    let findings = outcome(&model).findings;
    let mut wrong = Vec::new();
    for (row, (expression, expected)) in rows.iter().enumerate() {
        let name = format!("r{row}.");
        let result = match findings.iter().find(|found| found.message.contains(&name)) {
            None => "UNKNOWN",
            Some(found) if found.code == "rule-not-evaluated" => &found.message,
            Some(found) if found.message.contains(&format!("{name}f")) => "FALSE",
            Some(_) => "TRUE",
        };
        if !result.contains(expected) {
            wrong.push(format!("{} gives {result}", expression.trim()));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}
