//! The bytes that are written.

use pretty_assertions::assert_eq;
use serde_json::json;

use super::*;
use crate::model::{InstanceId, UNDECODED, Value};

const MODEL: &str = "objects:
  Sample:
    s: {paint: no, text: '007', size: 1e21, choice: {length_measure: 2}, pair: [b, a]}
    t: {}
  Nut: {b: {id: 'B, 2'}, a: {id: A, tags: ['x, y']}}";

#[test]
fn yaml_is_flat() {
    let expected = r#"version: 1
level: arm
objects:
  Nut:
    b:
      id: B, 2
      tags: []
    a:
      id: A
      tags: ["x, y"]
  Sample:
    s:
      text: "007"
      size: 1.0e+21
      paint: "no"
      choice: {length_measure: 2.0}
      pair: [b, a]
    t: {}
"#;
    assert_eq!(write(&read(MODEL), Format::Yaml), expected);
}

#[test]
fn json_has_a_line_for_each_object() {
    let expected = r#"{
  "version": 1,
  "level": "arm",
  "objects": {
    "Nut": {
      "b": {"id": "B, 2", "tags": []},
      "a": {"id": "A", "tags": ["x, y"]}
    },
    "Sample": {
      "s": {"text": "007", "size": 1.0e+21, "paint": "no", "choice": {"length_measure": 2.0}, "pair": ["b", "a"]},
      "t": {}
    }
  }
}
"#;
    assert_eq!(write(&read(MODEL), Format::Json), expected);
}

#[test]
fn an_empty_model_reads_back() {
    for format in [Format::Yaml, Format::Json] {
        assert!(read(&write(&unlabelled("Sample", []), format)).is_empty());
    }
}

/// The spellings come from the YAML 1.1 type repository and the YAML 1.2 core schema.
#[test]
fn what_a_yaml_reader_would_retype_is_quoted() {
    let retyped = "y N yes No ON off True FALSE null Null ~ 007 0o17 0x1F 0b101 1_000 1:30 +1 -1 \
                   1.10 1e3 .5 .inf -.INF .NaN 2024-01-05 2001-12-14t21:59:43.10-05:00 << = ! & *";
    for text in retyped.split(' ').chain([""]) {
        let written = write(&read(&sample(&format!("text: '{text}'"))), Format::Yaml);
        assert!(
            written.ends_with(&format!("text: \"{text}\"\n")),
            "{written}"
        );
    }
}

#[test]
fn objects_of_one_number_get_distinct_labels() {
    let mut model = unlabelled("Sample", [8, 7, 8]);
    let slot = model.shape(InstanceId(0)).slots.len() - 1;
    model.cells[slot] = Value::Reference(InstanceId(2));
    let expected = json!({"sample_8": {"next": "sample_8.2"}, "sample_7": {}, "sample_8.2": {}});
    assert_eq!(objects(&model)["Sample"], expected);
    assert_eq!(
        objects(&read(&write(&model, Format::Yaml)))["Sample"],
        expected
    );
}

#[test]
fn a_generated_label_gives_way_to_a_given_one() {
    let model = read("objects: {Sample: {sample_2: {next: {Sample: {}}}, sample_2.2: {}}}");
    let expected = json!({"sample_2": {"next": "sample_2.3"}, "sample_2.3": {}, "sample_2.2": {}});
    assert_eq!(objects(&model)["Sample"], expected);
}

#[test]
fn values_that_would_be_lost_stop_the_writing() {
    let mut undecoded = unlabelled("Sample", [1, 2]);
    undecoded.instances[1].first = UNDECODED;
    let mut unknown = unlabelled("Sample", [1]);
    let shape = unknown.shapes.intern(&SMALL, &[], &["plane".into()]);
    unknown.add(shape, 5, 0);
    unknown.add(shape, 6, 0);
    for (mut model, cause) in [
        (undecoded, "#2 Sample (it was not decoded)"),
        (
            unknown,
            "#5 plane (no loaded schema declares `plane`), and of 1 more",
        ),
    ] {
        model.level = Level::Mim;
        let mut out = Vec::new();
        let error =
            super::super::write(&model, &write_options(Format::Json), &mut out).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
        assert!(out.is_empty());
    }
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let model = unlabelled("Sample", 1..=20_000);
    let lines: String = (1..=20_000)
        .map(|n| format!("    sample_{n}: {{}}\n"))
        .collect();
    let expected = format!("version: 1\nlevel: arm\nobjects:\n  Sample:\n{lines}");
    for threads in [1, 2, 5] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        assert!(pool.unwrap().install(|| write(&model, Format::Yaml)) == expected);
    }
}

#[test]
fn what_yaml_1_1_takes_for_a_number_is_quoted() {
    let line = |text: &str| {
        let yaml = write(&read(&sample(&format!("text: '{text}'"))), Format::Yaml);
        yaml.lines().last().unwrap().trim().to_owned()
    };
    for text in [
        "E5",
        "e5",
        "E+5",
        "e-123456789",
        "_1",
        "_1.5e3",
        "1_000",
        "1:30",
        "0b1",
        ".5",
    ] {
        assert_eq!(line(text), format!("text: \"{text}\""));
    }
    for text in ["E", "E5a", "Engine 5"] {
        assert_eq!(line(text), format!("text: {text}"));
    }
}
