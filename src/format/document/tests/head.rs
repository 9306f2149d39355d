//! The keys `base` and `modules`, and looking at a model before its schemas are loaded.

use super::*;
use crate::format::document::peek;
use crate::model::Stated;

fn texts(stated: &[Stated]) -> Vec<&str> {
    stated.iter().map(|it| &*it.text).collect()
}

#[test]
fn base_and_modules_are_read_and_written() {
    let model = read("objects: {}\nmodules:\n- pdm\n- 'no'\nbase: 0000000000000e10\n");
    assert_eq!(
        write(&model, Format::Yaml),
        "version: 1\nlevel: arm\nbase: \"0000000000000e10\"\nmodules: [pdm, \"no\"]\nobjects: {}\n"
    );
    let json: serde_json::Value = serde_json::from_str(&write(&model, Format::Json)).unwrap();
    assert_eq!(json["base"], "0000000000000e10");
    assert_eq!(json["modules"], serde_json::json!(["pdm", "no"]));
    assert_eq!(
        read("{base: null, modules: [], objects: {}}").head,
        Default::default()
    );
}

#[test]
fn modules_are_seen_wherever_the_key_stands() {
    for text in [
        "modules: [pdm, own]\nobjects:\n  Unknown: {a: {}}\n",
        "objects:\n  Unknown: {a: &a {modules: [no]}}\nmodules:\n  - pdm\n  - own\n",
        r#"{"objects": {"Unknown": {}}, "modules": ["pdm", "own"]}"#,
        "{objects: {}, Modules: [pdm, own,]}",
    ] {
        assert_eq!(
            texts(&peek::modules(&Source::new("in", text))),
            ["pdm", "own"],
            "{text}"
        );
    }
    for text in [
        "objects: {A: {modules: [a]}}",
        "modules: [",
        "ISO-10303-21; modules: [a]",
    ] {
        assert_eq!(peek::modules(&Source::new("in", text)), [], "{text}");
    }
}
