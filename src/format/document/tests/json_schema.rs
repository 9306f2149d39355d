//! The JSON Schema and the reader agree.

use super::*;
use crate::format::document::json_schema;

/// Also checks the schema itself against draft 7.
fn validator(dictionary: &Dictionary, level: Level) -> jsonschema::Validator {
    jsonschema::draft7::new(&json_schema(dictionary, level)).unwrap()
}

#[track_caller]
fn assert_verdict(dictionary: &Arc<Dictionary>, texts: &[String], expected: bool) {
    let schema = validator(dictionary, Level::Arm);
    for text in texts {
        let value = serde_yaml::from_str(text).unwrap();
        assert_eq!(schema.is_valid(&value), expected, "schema: {text}");
        let model = read_with(text, &options(dictionary)).0;
        assert_eq!(model.is_some(), expected, "reader: {text}");
    }
}

/// An object that is a `Part`, both under a label and in place.
fn both_ways((key, body): (&str, &str)) -> [String; 2] {
    [
        format!("objects: {{{key}: {{a: {body}}}}}"),
        sample(&format!("choice: {{{key}: {body}}}")),
    ]
}

#[test]
fn good_models_pass() {
    let values = [
        "{text: 007, size: '47.5', count: 7, flag: yes, maybe: unknown, bits: 0A, paint: red}",
        "{text: null, grid: [[1, null]], choice: {length_measure: 1}, next: s}",
        "pair: [{Nut: {id: N}}, {Nut: {id: N}}]",
    ];
    let parts = [
        ("Stocked", "{code: A}"),
        ("Bought+Painted", "{id: A, Bought.name: B, Painted.name: P}"),
        ("Bolt+Bought+Stocked", "{code: A, name: B}"),
        (
            "Bolt+Bought+Painted",
            "{id: A, Bought.name: B, Painted.name: P}",
        ),
    ];
    assert_verdict(&SMALL, &values.map(sample), true);
    assert_verdict(&SMALL, parts.map(both_ways).as_flattened(), true);
    let head = "{base: 00ff00ff00ff00ff, modules: [pdm, zonal_breakdown], objects: {}}";
    assert_verdict(&SMALL, &[head.into()], true);
    assert_verdict(&ARM, &[AIRCRAFT.into()], true);
}

#[test]
fn bad_models_fail() {
    let values = [
        "sise: 1",
        "size: 47,5",
        "count: 1.5",
        "flag: unknown",
        "paint: blue",
        "text: [a]",
        "pair: []",
        "grid: [[1, 2, 3]]",
        "choice: {age: 1}",
        "choice: {remark: a, length_measure: 1}",
        "next: {Nut: {id: N}}",
        "next: {Bolt+Bought+Stocked: {code: A, name: B}}",
    ];
    let parts = [
        ("Prat", "{id: A}"),
        ("Part", "{}"),
        ("Part", "{id: A, tags: [x, x]}"),
        ("Thing", "{mass: 1}"),
        ("Weightless", "{mass: 1}"),
        ("Bolt+Nut", "{id: A}"),
        ("Bought+Painted", "{id: A, name: B}"),
        ("Bolt+Bought+Stocked", "{code: A}"),
        ("Bolt+Bought+Stocked", "{code: A, name: [B]}"),
        ("Bolt+Bought+Stocked", "{code: A, name: B, size: 1}"),
        ("Bolt+Bought+Sample", "{id: A, name: B}"),
    ];
    let roots = [
        "version: 1",
        "{version: 2, objects: {}}",
        "{objects: {}, extra: 1}",
        "{objects: {}, base: [a]}",
        "{objects: {}, modules: {pdm: 1}}",
        "{objects: {}, modules: [[pdm]]}",
    ];
    assert_verdict(&SMALL, &values.map(sample), false);
    assert_verdict(&SMALL, parts.map(both_ways).as_flattened(), false);
    assert_verdict(&SMALL, &roots.map(String::from), false);
}

#[test]
fn patterns_check_the_pairs_of_a_large_family() {
    let kind = |n| format!("ENTITY Kind{n} SUBTYPE OF (Part); size{n} : REAL; END_ENTITY;");
    let kinds: String = (0..30).map(kind).chain(["END_SCHEMA".into()]).collect();
    let large = dictionary(&include_str!("small.exp").replace("END_SCHEMA", &kinds));
    let good = ("Kind1+Kind12", "{id: A, size1: 1, size12: 2}");
    let bad = [
        ("Kind1+Kind12", "{id: A, size1: 1}"),
        ("Kind1+Kind12", "{id: A, size1: tall, size12: 2}"),
        ("Kind1+Kind99", "{id: A, size1: 1}"),
    ];
    assert_verdict(&large, &both_ways(good), true);
    assert_verdict(&large, bad.map(both_ways).as_flattened(), false);
}

#[test]
fn a_mim_must_name_its_level() {
    let schema = validator(&SMALL, Level::Mim);
    let passes = |text| schema.is_valid(&serde_yaml::from_str(text).unwrap());
    assert!(passes("{level: mim, objects: {}}"));
    assert!(!passes("{level: arm, objects: {}}") && !passes("{objects: {}}"));
}

#[test]
fn every_link_has_its_definition() {
    let schema = json_schema(&ARM, Level::Arm);
    let text = schema.to_string();
    let links: Vec<_> = text.split("\"#/definitions/").skip(1).collect();
    assert!(links.len() > ARM.entities.len());
    for name in links.iter().filter_map(|rest| rest.split('"').next()) {
        assert!(schema["definitions"].get(name).is_some(), "{name}");
    }
}
