//! The ways in which people and programs spell one model.

use pretty_assertions::assert_eq;
use serde_json::{Value as Json, json};

use super::*;
use crate::format::text::decode;

#[track_caller]
fn attributes(text: &str) -> Json {
    objects(&read(&sample(text)))["Sample"]["s"].take()
}

#[test]
fn any_encoding_and_line_end_reads_the_same() {
    let expected = json!({"Sample": {"s": {"text": "Zürich €", "size": 1.5}}});
    let yaml = sample("text: Zürich € # a comment\nsize: 1.5");
    let json = "{\"objects\":\n\t{\"Sample\": {\"s\": {\"text\": \"Zürich €\", \"size\": 1.5}}}}\n";
    for text in [&yaml, json] {
        let marked = format!("\u{FEFF}{text}");
        let legacy = encoding_rs::WINDOWS_1252.encode(text).0.into_owned();
        let forms = [
            (marked.clone().into_bytes(), None),
            (
                marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                None,
            ),
            (
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                None,
            ),
            (text.replace('\n', "\r\n").into_bytes(), None),
            (text.replace('\n', "\r").into_bytes(), None),
            (text.trim_end().into(), None),
            (format!("{text}\x1A").into_bytes(), None),
            (format!("---\n{text}...\n").into_bytes(), None),
            (format!("%YAML 1.2\n---\n{text}").into_bytes(), None),
            (legacy, Some("guessed-encoding")),
        ];
        for (bytes, warning) in forms {
            let mut diagnostics = Vec::new();
            let source = decode("in", bytes, None, Limits::default(), &mut diagnostics).unwrap();
            assert_eq!(objects(&read(&source.text)), expected);
            assert_eq!(diagnostics.first().map(|found| found.code()), warning);
        }
    }
}

#[test]
fn anchors_aliases_and_merge_keys_are_expanded() {
    let model = read(
        "objects:
           Part:
             &label a: &a {id: A, tags: &tags [x, y]}
             b: {id: B, tags: *tags}
             c: {<<: *a, id: C}
           Sample: {s: {pair: [*label]}}",
    );
    let part = |id| json!({"id": id, "tags": ["x", "y"]});
    let parts = json!({"a": part("A"), "b": part("B"), "c": part("C")});
    assert_eq!(
        objects(&model),
        json!({"Part": parts, "Sample": {"s": {"pair": ["a"]}}})
    );
}

#[test]
fn a_string_is_the_text_as_typed() {
    for text in [
        "007",
        "1.10",
        "no",
        "2024-01-05",
        "1e3",
        "0x1F",
        "12:30",
        "True",
        ".inf",
    ] {
        assert_eq!(attributes(&format!("text: {text}")), json!({"text": text}));
    }
    let model = read(r#"{"objects": {"Sample": {"s": {"text": 1.10}}}}"#);
    assert_eq!(objects(&model)["Sample"]["s"]["text"], "1.10");
    assert_eq!(attributes("text: |\n  a\n  b"), json!({"text": "a\nb\n"}));
    assert_eq!(attributes("text: a\n  b"), json!({"text": "a b"}));
    assert_eq!(attributes("text: 'it''s'"), json!({"text": "it's"}));
}

#[test]
fn names_match_in_any_letter_case() {
    let model = read("Level: ARM\nOBJECTS: {sAMPLE: {s: {Paint: RED, CHOICE: {Remark: x}}}}");
    let expected = json!({"Sample": {"s": {"paint": "red", "choice": {"remark": "x"}}}});
    assert_eq!(objects(&model), expected);
}

#[test]
fn null_and_nothing_are_absent_or_empty() {
    assert_eq!(attributes("text: null\nsize:\ncount: ~\npair:"), json!({}));
    assert_eq!(attributes("text: 'null'"), json!({"text": "null"}));
    let model = read("objects: {Part: {a: {id: A}, b: {id: A, tags: null}}, Nut: , Sample: {s: }}");
    let part = json!({"id": "A", "tags": []});
    assert_eq!(
        objects(&model),
        json!({"Part": {"a": part, "b": part}, "Sample": {"s": {}}})
    );
}

#[test]
fn scalars_are_read_by_their_type() {
    assert_eq!(
        attributes("size: \"47.5\"\ncount: '+7'\nmaybe: UNKNOWN\nbits: 0a\ngrid: [[1, null]]"),
        json!({"size": 47.5, "count": 7, "maybe": "unknown", "bits": "0A", "grid": [[1.0, null]]})
    );
    for (word, truth) in [
        ("yes", true),
        ("True", true),
        ("\"no\"", false),
        ("FALSE", false),
    ] {
        assert_eq!(attributes(&format!("flag: {word}")), json!({"flag": truth}));
    }
}

#[test]
fn a_type_given_twice_is_merged() {
    let expected = json!({"Sample": {"a": {"next": "b"}, "b": {}}});
    let yaml = "objects:\n  Sample:\n    a: {next: b}\n  Sample:\n    b: {}\n";
    let json = r#"{"objects": {"Sample": {"a": {"next": "b"}}, "Sample": {"b": {}}}}"#;
    assert_eq!(objects(&read(yaml)), expected);
    assert_eq!(objects(&read(json)), expected);
}

#[test]
fn complex_types_and_their_keys_are_made_canonical() {
    let model = read(
        "objects:
           Painted + Part + Bought: {a: {part.id: A, painted.name: P, Bought.name: B}}
           Stocked: {b: {code: B}, c: {id: C}}
           Weightless: {d: {}}",
    );
    let expected = json!({
        "Bought+Painted": {"a": {"id": "A", "tags": [], "Bought.name": "B", "Painted.name": "P"}},
        "Stocked": {"b": {"code": "B", "tags": []}, "c": {"code": "C", "tags": []}},
        "Weightless": {"d": {}},
    });
    assert_eq!(objects(&model), expected);
}

#[test]
fn objects_in_place_get_labels() {
    let model = read(&sample("pair: [{Nut: {id: N}}, {Nut: {id: N}}]"));
    let nut = json!({"id": "N", "tags": []});
    let expected = json!({
        "Nut": {"nut_2": nut, "nut_3": nut},
        "Sample": {"s": {"pair": ["nut_2", "nut_3"]}},
    });
    assert_eq!(objects(&model), expected);
}

#[test]
fn the_level_may_come_last_and_mim_labels_give_numbers() {
    let numbers = |labels: &str| {
        let model = read(&format!("objects: {{Sample: {{{labels}}}}}\nlevel: mim"));
        assert_eq!(model.level, Level::Mim);
        model
            .instances
            .iter()
            .map(|instance| instance.number)
            .collect::<Vec<_>>()
    };
    assert_eq!(numbers("a_80: {next: {Sample: {}}}, b_7: {}"), [80, 81, 7]);
    assert_eq!(numbers("a_80: {}, b_80: {}"), [1, 2]);
    assert_eq!(numbers("a_80: {}, b: {}"), [1, 2]);
}

#[test]
fn the_aircraft_reads_as_its_file_says() {
    let objects = objects(&read_in(&ARM, AIRCRAFT));
    assert_eq!(
        objects["Product"]["aircraft"],
        json!({"id": "007", "name": "Regional jet"})
    );
    let foot = &objects["Conversion_based_unit+Length_unit"]["foot"];
    assert_eq!(
        objects["Value_with_unit"][foot["conversion_factor"].as_str().unwrap()],
        json!({"unit": "millimetre", "value_component": {"length_measure": 304.8}})
    );
    assert_eq!(
        objects["Zone_element_usage"]["rudder_in_tail"]["parent_element"],
        "tail_view"
    );
}

#[test]
fn a_long_cycle_needs_no_stack() {
    const COUNT: usize = 20_000;
    let link = |index| format!("    s{index}: {{next: s{}}}\n", (index + 1) % COUNT);
    let text = format!(
        "objects:\n  Sample:\n{}",
        (0..COUNT).map(link).collect::<String>()
    );
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    LazyLock::force(&SMALL);
    let thread = small_stack.spawn(move || write(&read(&text), Format::Yaml));
    let written = thread.unwrap().join().unwrap();
    assert!(written.ends_with("    s19999:\n      next: s0\n"));
}

#[test]
fn the_examples_of_the_manual_are_models() {
    let blocks = include_str!("../../../../docs/model-format.md").split("```");
    let models =
        blocks.filter_map(|block| block.strip_prefix("yaml").or(block.strip_prefix("json")));
    let [arm, mim] = crate::builtin::dictionaries();
    let options = ReadOptions {
        mim,
        ..options(arm)
    };
    let sizes = models.map(|text| read_with(text, &options).0.map(|model| model.len()));
    assert_eq!(sizes.collect::<Vec<_>>(), [Some(5), Some(2)]);
}

#[test]
fn part_21_quoted_in_a_model_is_only_text() {
    let part21 = "ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n#1=A();\n";
    let block = sample(&format!("text: |\n  {}", part21.replace('\n', "\n  ")));
    let model = read(&format!("# ISO-10303-21;\n{block}"));
    assert_eq!(objects(&model)["Sample"]["s"]["text"], part21);
    for format in [Format::Yaml, Format::Json] {
        assert_eq!(objects(&read(&write(&model, format))), objects(&model));
    }
}
