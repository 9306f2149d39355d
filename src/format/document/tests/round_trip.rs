//! Properties, with serde_yaml and serde_json as independent readers and writers.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value as Json, json};

use super::*;
use crate::model::{InstanceId, Value};

const FORMATS: [Format; 2] = [Format::Yaml, Format::Json];

fn any_text() -> impl Strategy<Value = String> {
    let pieces = prop::sample::select(vec![
        " ", "\n", "\r", "\t", "\"", "'", "\\", ":", ": ", "#", " #", ",", "-", "- ", "?", "[",
        "]", "{", "}", "*/", "&", "!", "|", ">", "%", "@", "`", "~", "_", "---", "...", "<<",
        "null", "no", "0", "1.5", "e", "a", "é", "🔩", "\0", "\x7F", "\u{85}", "\u{A0}",
        "\u{2028}", "\u{FEFF}", "\u{FFFF}", "\u{3000}",
    ]);
    prop_oneof![
        8 => prop::collection::vec(pieces, 0..5).prop_map(|pieces| pieces.concat()),
        3 => prop::collection::vec(any::<char>(), 0..40).prop_map(String::from_iter),
        1 => (250..1100_usize, any::<char>()).prop_map(|(count, c)| c.to_string().repeat(count)),
    ]
}

fn any_real() -> impl Strategy<Value = f64> {
    let edges = vec![
        0.0,
        -0.0,
        f64::MAX,
        f64::MIN_POSITIVE,
        5e-324,
        1e16,
        1e23,
        0.1,
    ];
    let bits = any::<u64>().prop_map(f64::from_bits);
    prop_oneof![prop::sample::select(edges), bits, -1e6..1e6]
        .prop_filter("finite", |r| r.is_finite())
}

fn read_independently(text: &str, format: Format) -> Json {
    match format {
        Format::Json => serde_json::from_str(text).unwrap(),
        _ => serde_yaml::from_str(text).unwrap(),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(10303),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_string_survives_in_every_position(text in any_text(), count in 1..30_usize) {
        let label = if text.is_empty() { "s" } else { &text };
        let expected = json!({"Sample": {label: {
            "text": text, "choice": {"remark": text}, "texts": vec![&text; count], "next": label,
        }}});
        let model = read(&json!({"objects": expected}).to_string());
        for format in FORMATS {
            let written = write(&model, format);
            prop_assert_eq!(&read_independently(&written, format)["objects"], &expected);
            prop_assert_eq!(&objects(&read(&written)), &expected);
        }
        // An anchor calls the full YAML parser in.
        let anchored = write(&model, Format::Yaml).replacen("objects:", "objects: &a", 1);
        prop_assert_eq!(&objects(&read(&anchored)), &expected);
    }

    #[test]
    fn any_real_survives_bit_for_bit(real in any_real()) {
        let mut model = unlabelled("Sample", [1]);
        model.cells[1] = Value::Real(real);
        for format in FORMATS {
            let written = write(&model, format);
            let ours = read(&written).values(InstanceId(0))[1];
            prop_assert!(matches!(ours, Value::Real(ours) if ours.to_bits() == real.to_bits()));
            // serde_json may round a last digit; serde_yaml is exact, and reads JSON too.
            let size = |format| read_independently(&written, format)["objects"]["Sample"]["sample_1"]["size"].take();
            prop_assert!(size(format).is_f64());
            prop_assert_eq!(size(Format::Yaml).as_f64().map(f64::to_bits), Some(real.to_bits()));
        }
    }

    #[test]
    fn damaged_input_gives_a_model_or_a_placed_error(
        form in 0..3_usize,
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..6_usize, any_text()), 1..4),
        for_validation: bool,
    ) {
        let flow = "objects:\n  Sample: &all\n    s: &s {text: é, size: 1.5, pair: [a, {Nut: {id: N}}]}\n    \
                    t: {<<: *s, choice: {remark: 'x'}, grid: [[1, ~]]}\n  Bolt+Bought: {a: {id: A, name: B}}\n";
        let text = FORMATS.get(form).map_or(flow.to_owned(), |&format| write(&read(flow), format));
        let mut characters: Vec<char> = text.chars().collect();
        for (at, length, new) in edits {
            let at = at.index(characters.len());
            characters.splice(at..characters.len().min(at + length), new.chars());
        }
        let options = ReadOptions { for_validation, ..options(&SMALL) };
        let (model, diagnostics) = read_with(&String::from_iter(characters), &options);
        prop_assert!(diagnostics.iter().all(|found| found.column().is_some()));
        if let Some(model) = model {
            let again = read_with(&write(&model, Format::Yaml), &options).0;
            prop_assert_eq!(again.as_ref().map(objects), Some(objects(&model)));
        }
    }
}

#[test]
fn the_aircraft_survives_our_writers_and_others() {
    let model = read_in(&ARM, AIRCRAFT);
    let root = json!({"objects": objects(&model)});
    for text in [
        write(&model, Format::Yaml),
        write(&model, Format::Json),
        serde_yaml::to_string(&root).unwrap(),
        serde_json::to_string_pretty(&root).unwrap(),
    ] {
        assert_eq!(objects(&read_in(&ARM, &text)), root["objects"]);
    }
}

#[test]
fn json_cut_anywhere_is_called_cut_short() {
    let text = write(
        &read(&sample("text: a\\b\nsize: -1.5e30\nflag: true\nnext: s")),
        Format::Json,
    );
    for end in 1..text.trim_end().len() {
        let diagnostics = read_with(&text[..end], &options(&SMALL)).1;
        let codes: Vec<_> = diagnostics.iter().map(|found| found.code()).collect();
        assert_eq!(codes, ["cut-short"], "{}", &text[..end]);
    }
}
