//! The fast readers give the events of the full YAML parser, or give up.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

/// Only scalars are compared with their offsets: the readers may place a bracket differently.
fn all<'t>(mut events: impl Events<'t>) -> Option<Vec<Event<'t>>> {
    let (mut all, mut depth) = (Vec::new(), 0);
    while all.is_empty() || depth > 0 {
        let mut event = events.next().ok()?;
        depth += i32::from(event.opens()) - i32::from(event.kind == Kind::End);
        if event.text.is_empty() {
            event.offset = 0;
        }
        all.push(event);
    }
    events.finish().ok().map(|()| all)
}

fn yaml_like() -> impl Strategy<Value = String> {
    let one_of = |pieces: &'static [&'static str]| prop::sample::select(pieces);
    let indent = one_of(&["", "", "", " ", "  ", "  ", "    "]);
    let start = one_of(&[
        "a:",
        "a:",
        "b c: ",
        "k: ",
        "k: ",
        "- ",
        "- k: ",
        "-  k:",
        "- ",
        "\"k\": ",
        "'k': ",
        "",
        "# c",
        "k: |-\n",
        "k: >-\n",
        "k: |-\n    a\n",
        "- k: >-\n    a\n",
        "  a",
    ]);
    let piece = one_of(&[
        "a", "a", "1", "-1", "é", " ", "null", "\"q\\n\"", "'s'", "~", "[a, b]", "{k: v}", "[]",
        "[", "]", "{", "}", ",", ":", ": ", "#", " # c", "-", " -", "?", "\t", "'", "\"",
        "\u{2028}", "\u{85}",
    ]);
    let end = one_of(&["\n", "\n", "\n", "\r\n", "\r", "\n\n"]);
    let line = (indent, start, prop::collection::vec(piece, 0..3), end)
        .prop_map(|(indent, start, pieces, end)| [indent, start, &pieces.concat(), end].concat());
    prop::collection::vec(line, 1..5).prop_map(|lines| lines.concat())
}

fn any_json() -> impl Strategy<Value = serde_json::Value> {
    let text =
        || prop::collection::vec(prop::char::range('\0', '~'), 0..20).prop_map(String::from_iter);
    let leaf = prop_oneof![
        any::<Option<bool>>().prop_map_into(),
        (-1e30..1e30).prop_map_into(),
        text().prop_map_into(),
    ];
    leaf.prop_recursive(3, 16, 3, move |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..3).prop_map_into(),
            prop::collection::vec((text(), inner), 0..3).prop_map(serde_json::Value::from_iter),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(10303),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn lines_agree_with_the_full_parser(texts in prop::collection::vec(yaml_like(), 20)) {
        for text in &texts {
            if let Some(events) = all(Lines::new(text)) {
                prop_assert_eq!(Some(events), all(yaml_events(text)), "{:?}", text);
            }
        }
    }

    #[test]
    fn json_agrees_with_the_full_parser(value in any_json()) {
        for text in [format!("{value}"), format!("{value:#}")] {
            let events = all(Json::new(&text));
            prop_assert!(events.is_some());
            prop_assert_eq!(events, all(yaml_events(&text)));
        }
    }
}

#[test]
fn lines_read_what_models_are_written_in() {
    let text = "# c\nobjects:\r\n  A+B:\n    a_1:\n      b.c: \"007\" # d\n      e:\n      - {f: -1.5}\n      - A:\n          i: 'it''s'\n        j: ~\n      g: []\n    h: {}\n    k: |-\n      a\n        b\n\n    l: >-\n      c\n      d\n";
    let events = all(Lines::new(text));
    assert!(events.is_some());
    assert_eq!(events, all(yaml_events(text)));
}
