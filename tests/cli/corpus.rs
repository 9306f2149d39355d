//! Files from real exporters, against facts that an independent script read from them.

use std::path::PathBuf;

use pretty_assertions::assert_eq;
use serde_json::Value;

use crate::support::Folder;

/// A part of the name in a file's header, and the nearest long form.
const LONG_FORMS: [(&str, &str); 5] = [
    ("CONFIG_CONTROL_DESIGN", "ap203.exp"),
    ("AUTOMOTIVE_DESIGN", "AP214E3_2010.exp"),
    ("AP209_", "ap209_N8334_mim_lf.exp"),
    ("ELECTRONIC_ASSEMBLY", "ap210e2_v1_40_mim_lf.exp"),
    ("AP242_", "242_n8324_mim_lf.exp"),
];

fn in_corpus(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("STEPMAP_CORPUS").expect("STEPMAP_CORPUS is not set")).join(path)
}

/// Each file's name and its facts.
fn expected() -> serde_json::Map<String, Value> {
    let text = std::fs::read_to_string(in_corpus("step/expected.json")).unwrap();
    let all: serde_json::Map<_, _> = serde_json::from_str(&text).unwrap();
    assert_eq!(all.len(), 12);
    all
}

fn with_file(name: &str) -> (Folder, String) {
    let bytes = std::fs::read(in_corpus("step").join(name)).unwrap();
    let folder = Folder::new();
    folder.write("part.stp", &bytes);
    (folder, String::from_utf8_lossy(&bytes).into_owned())
}

/// The objects that have a type which `is_wanted` picks.
fn of_type(model: &Value, is_wanted: impl Fn(&str) -> bool) -> Vec<&Value> {
    let types = model["objects"].as_object().unwrap().iter();
    let wanted = types.filter(|(name, _)| name.split('+').any(&is_wanted));
    wanted
        .flat_map(|(_, objects)| objects.as_object().unwrap().values())
        .collect()
}

fn assert_facts(name: &str, model: &Value, facts: &Value) {
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    let listed = |key: &str| facts[key].as_array().unwrap().iter();

    let products = of_type(model, |it| it == "Product").into_iter();
    let mut products: Vec<_> = products
        .map(|it| [text(&it["id"]), text(&it["name"])])
        .collect();
    let mut wanted: Vec<_> = listed("products")
        .map(|it| [text(&it[0]), text(&it[1])])
        .collect();
    products.sort();
    wanted.sort();
    assert_eq!(products, wanted, "{name}");

    let units = of_type(model, |it| it == "Unit" || it.ends_with("_unit"));
    for unit in listed("unit_names") {
        assert!(
            units.iter().any(|it| it["name"] == *unit),
            "{name} lacks the unit {unit}"
        );
    }

    let uncertainties = of_type(model, |it| it == "Uncertainty_with_unit").into_iter();
    let values = uncertainties.flat_map(|it| it["value_component"].as_object().unwrap().values());
    let distinct = |values: Vec<&Value>| {
        let mut numbers: Vec<f64> = values.iter().map(|it| it.as_f64().unwrap()).collect();
        numbers.sort_by(f64::total_cmp);
        numbers.dedup();
        numbers
    };
    assert_eq!(
        distinct(values.collect()),
        distinct(listed("uncertainties").collect()),
        "{name}"
    );

    let usages = of_type(model, |it| it == "View_definition_usage").len();
    assert!(
        usages as u64 >= facts["assembly_usages"].as_u64().unwrap(),
        "{name}: {usages} usages"
    );
}

#[test]
#[ignore = "needs the corpus"]
fn real_files_state_their_facts_with_no_options() {
    for (name, facts) in expected() {
        let model = with_file(&name)
            .0
            .run("mim2arm part.stp --to json")
            .exits(0)
            .json();
        assert_facts(&name, &model, &facts);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn real_files_state_their_facts_with_the_nearest_long_form() {
    for (name, facts) in expected() {
        let (folder, text) = with_file(&name);
        let header = &text[text.find("FILE_SCHEMA").unwrap()..][..100];
        let (_, long_form) = LONG_FORMS
            .iter()
            .find(|(it, _)| header.contains(it))
            .unwrap();
        let schema = in_corpus("express/long-forms").join(long_form);
        let script = format!(
            "mim2arm part.stp --to json --mim-schema '{}'",
            schema.display()
        );
        assert_facts(&name, &folder.run(&script).exits(0).json(), &facts);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn real_files_keep_every_byte_through_a_model_with_no_edit() {
    for name in expected().keys() {
        let script = "mim2arm part.stp -o part.yaml && \
            arm2mim part.yaml --strict --base part.stp -o new.stp && cmp part.stp new.stp";
        with_file(name).0.run(script).exits(0);
    }
}
