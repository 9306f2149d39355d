//! Each fault has its code, its line and its cause.

use pretty_assertions::assert_eq;

use super::*;

pub(super) fn faults_with(text: &str, options: &ReadOptions) -> Vec<String> {
    let diagnostics = read_with(text, options).1.into_iter();
    let faults =
        diagnostics.map(|d| format!("{} {}: {}", d.line().unwrap(), d.code(), d.message()));
    faults.collect()
}

pub(super) fn faults(text: &str) -> Vec<String> {
    faults_with(text, &options(&SMALL))
}

/// `start` is the line and the code.
#[track_caller]
pub(super) fn assert_fault(text: &str, start: &str, cause: &str) {
    let faults = faults(&format!(
        "{text}{}",
        if text.starts_with('{') { "" } else { "\n" }
    ));
    let is_it = matches!(&faults[..], [only] if only.starts_with(start) && only.contains(cause));
    assert!(
        is_it,
        "{text:.400}\nexpected {start} with {cause:?}, found {faults:#?}"
    );
}

#[test]
fn a_value_at_fault_is_quoted_with_its_cause() {
    for (attribute, code, cause) in [
        (
            "size: tall",
            "wrong-type",
            "`size` of Sample `s` takes REAL, not `tall`",
        ),
        (
            "size: 47,5",
            "decimal-comma",
            "`47,5`; a number has no comma",
        ),
        ("size: 1,234.5", "decimal-comma", "comma"),
        ("{size: 47,5}", "decimal-comma", "`47,5` has a comma"),
        (
            "choice: {length_measure: -47,5}",
            "decimal-comma",
            "`-47,5`",
        ),
        ("size: .nan", "not-finite", "`.nan`"),
        ("size: 1e999", "not-finite", "`1e999`"),
        ("count: 1.5", "wrong-type", "INTEGER, not `1.5`"),
        ("count: 9223372036854775808", "wrong-type", "64 bits"),
        ("flag: unknown", "wrong-type", "write `true` or `false`"),
        ("bits: 4F", "wrong-type", "unused bits"),
        ("paint: gren", "wrong-type", "did you mean `green`?"),
        ("text: [a]", "wrong-type", "STRING, not a list"),
        ("{text: a, b}", "unknown-attribute", "a comma needs quotes"),
        ("texts: a", "wrong-type", "write a list"),
        ("texts: [a, null]", "wrong-type", "not `null`"),
        (
            "pair: []",
            "broken-bound",
            "0 members, but SET [1:2] OF Part takes at least 1",
        ),
        ("grid: [[1, 2, 3]]", "broken-bound", "exactly 2"),
        ("pair: [s]", "wrong-type", "takes Part, not Sample `s`"),
        (
            "next: {Nut: {id: N}}",
            "wrong-type",
            "not the Nut written in place",
        ),
        ("next: {text: a}", "wrong-type", "an object under its type"),
        ("choice: 5", "unknown-label", "`length_measure`"),
        ("choice: {age: 5}", "wrong-type", "no type `age`"),
        (
            "choice: {lenght_measure: 5}",
            "unknown-type",
            "did you mean `length_measure`?",
        ),
        (
            "choice: {remark: a, length_measure: 5}",
            "wrong-type",
            "cannot stand beside",
        ),
        (
            "{text: a, TEXT: b}",
            "duplicate-attribute",
            "`text` of Sample `s` is given twice",
        ),
    ] {
        assert_fault(&sample(attribute), &format!("4 {code}"), cause);
    }
}

#[test]
fn an_object_at_fault_is_named_with_its_cause() {
    for (objects, code, cause) in [
        (
            "Part: {a: {}}",
            "missing-value",
            "`id` of Part `a` is mandatory",
        ),
        (
            "Part: {a: {id: null}}",
            "missing-value",
            "unless it is in quotes",
        ),
        (
            "Part: {a: {id: A, tags: [x, x]}}",
            "duplicate-member",
            "`x` twice",
        ),
        (
            "Part: {a: {id: A, samples: []}}",
            "derived-attribute",
            "inverse",
        ),
        (
            "Weightless: {a: {mass: 1}}",
            "derived-attribute",
            "is derived",
        ),
        (
            "Thing: {a: {mass: 1}}",
            "forbidden-type",
            "Thing is abstract",
        ),
        ("Bolt+Nut: {a: {id: A}}", "forbidden-type", "ONEOF"),
        ("Nut+Sample: {a: {id: A}}", "forbidden-type", "joins"),
        (
            "Bought+Painted: {a: {id: A, name: B}}",
            "ambiguous-attribute",
            "`Bought.name` or",
        ),
        (
            "Gearbox: {a: {}}\n  Sample: {s: {next: a}}",
            "unknown-type",
            "`Gearbox`",
        ),
        ("Sample: [a]", "wrong-type", "not a list"),
        ("Part: {a: text}", "wrong-type", "not `text`"),
        ("Sample: {'': {}}", "empty-label", "empty"),
    ] {
        assert_fault(
            &format!("objects:\n  {objects}"),
            &format!("2 {code}"),
            cause,
        );
    }
}

#[test]
fn all_faults_come_in_one_run_in_the_order_of_the_file() {
    let text = "objects:
      Sample:
        first: {next: secnod}
        second: {sise: 1}
        first: {}
      Prat:
        a: {}
      Bought:
        b: {id: B, nmae: x}";
    assert_eq!(
        faults(text),
        [
            "3 unknown-label: `next` of Sample `first` refers to `secnod`, but no object has that \
             label; did you mean `second`?",
            "4 unknown-attribute: Sample `second` has no attribute `sise`; did you mean `size`?",
            "5 duplicate-label: the label `first` is given twice, first on line 3",
            "6 unknown-type: unknown type `Prat`: the ARM has no such entity; did you mean `Part`?",
            "7 missing-value: `id` of Part `a` is mandatory, but has no value",
            "9 unknown-attribute: Bought `b` has no attribute `nmae`; did you mean `name`?",
        ]
    );
}

#[test]
fn what_is_no_model_is_called_by_its_name() {
    for (text, start, cause) in [
        ("", "1 empty-input", "empty"),
        (" \n# a comment\n", "1 empty-input", "empty"),
        (
            "version https://git-lfs.github.com/spec/v1\nsize 9\n",
            "1 lfs-pointer",
            "Git LFS",
        ),
        ("<?xml version=\"1.0\"?>\n<a b: c/>", "1 xml-input", "XML"),
        ("\n<!DOCTYPE html>", "1 xml-input", "HTML"),
        ("SCHEMA a;\nEND_SCHEMA;", "1 not-a-model", "EXPRESS"),
        ("\u{89}PNG\0\0", "1 not-a-model", "binary"),
        ("```yaml\nobjects: {}\n```", "1 syntax", "Markdown"),
        (
            "// a\n{\"objects\": {}}",
            "1 syntax",
            "JSON has no comments",
        ),
        ("[1, 2]", "1 not-a-model", "a list"),
        ("version: 1\n", "1 missing-key", "no `objects`"),
        ("version: 1\nobjects:\n", "2 cut-short", "cut short"),
        (
            "{\"objects\": {\n\"Sample\": {\"s\": {\"te",
            "2 cut-short",
            "a string is open",
        ),
        ("{\"objects\": {\n\"Sample\": {", "2 cut-short", "cut short"),
        ("objects:\n  Sample:\n    s: {text: a", "3 ", "cut short"),
        (
            "{\"objects\": {}\n\"level\": \"arm\"}",
            "2 syntax",
            "not valid JSON at `\"level\"",
        ),
        (
            "objects:\n  Sample:\n    s:\n      text: a: b",
            "4 syntax",
            "not valid YAML",
        ),
        (
            "objects: {Gadget: {}}\nversion: 2",
            "2 unsupported-version",
            "needs a newer stepmap",
        ),
        ("level: aim\nobjects: {}", "1 unknown-level", "`aim`"),
        ("objects: {}\nobjects: {}", "2 duplicate-key", "`objects`"),
        (
            "objects: {}\nlevle: arm",
            "2 unknown-key",
            "did you mean `level`?",
        ),
    ] {
        assert_fault(text, start, cause);
    }
}

#[test]
fn a_model_of_the_other_level_is_one_fault() {
    let expecting = |level, text| {
        let level = Some(level);
        faults_with(
            text,
            &ReadOptions {
                level,
                ..options(&SMALL)
            },
        )
    };
    assert_eq!(
        expecting(Level::Arm, "objects: {gadget: {}}\nlevel: mim"),
        ["2 wrong-level: this model is a MIM (it says `level: mim`), but an ARM is expected"]
    );
    assert_eq!(
        expecting(Level::Mim, "objects: {Gadget: {}}"),
        ["1 wrong-level: this model is an ARM (it has no `level: mim`), but a MIM is expected"]
    );
}

#[test]
fn validation_is_left_what_a_model_can_hold() {
    let options = ReadOptions {
        for_validation: true,
        ..options(&SMALL)
    };
    let text =
        "objects: {Bolt+Nut: {a: {tags: [x, x]}}, Thing: {t: }, Sample: {s: {pair: [], next: a}}}";
    let kept = objects(&read_with(text, &options).0.unwrap());
    assert_eq!(
        kept["Sample"]["s"],
        serde_json::json!({"pair": [], "next": "a"})
    );
    assert_eq!(
        faults_with(&sample("size: tall\nnext: nobody"), &options).len(),
        2
    );
}

#[test]
fn yaml_that_stops_within_a_line_is_said_to_be_cut_short() {
    let text =
        "objects:\n  Part:\n    a:\n      id: A\n  Sample:\n    s:\n      next: t\n    t: {}\n";
    for (end, _) in text.char_indices().filter(|&(_, c)| c == ':').skip(2) {
        let faults = faults(&text[..end]).concat();
        assert!(faults.contains("cut short"), "{}\n{faults}", &text[..end]);
    }
}

#[test]
fn a_type_of_the_other_level_is_called_that() {
    let options = ReadOptions {
        mim: &SMALL,
        ..options(&ARM)
    };
    assert_eq!(
        faults_with("objects: {nut: {a: {}}}", &options),
        ["1 unknown-type: the type `nut` belongs to the MIM, not the ARM; a MIM says `level: mim`"]
    );
}

#[test]
fn a_no_break_space_in_the_structure_is_pointed_out() {
    for attribute in ["text:\u{A0}a", "\u{A0}text: a"] {
        let last = faults(&sample(attribute)).pop().unwrap();
        assert!(last.starts_with("4 no-break-space"), "{last}");
    }
    assert!(faults(&sample("text: a:\u{A0}b")).is_empty());
}

#[test]
fn broken_json_does_not_get_another_meaning_as_yaml() {
    let model = |objects: &str| format!("{{\"objects\": {{\"Sample\": {{\n{objects}\n}}}}}}");
    for (objects, cause) in [
        ("// \"old\": {},\n\"new\": {}", "no comments"),
        ("/* \"old\": {}, */ \"new\": {}", "no comments"),
        ("\"a\": {\"text\": 7// pieces\n}", "no comments"),
        ("a: {\"text\": \"x\",}, // \"b\": {}", "no comments"),
        (r#""a": {"text": "D:\archive\Parts"}"#, "bad escape"),
        (r#""a": {"size": 1,}, "b": {"text": "C:\e"}"#, "bad escape"),
        ("\"a\": {\"text\": \"two\n lines\"}", "line break"),
        (r#""a": {"text": None}"#, "`null`"),
    ] {
        let (_, found) = read_with(&model(objects), &options(&SMALL));
        assert!(
            matches!(&found[..], [it] if it.message.contains(cause) && it.line() == Some(2)),
            "{objects}: {found:?}"
        );
    }
    for (text, expected) in [
        (model(r#""a": {"text": "http://a/*",},"#), "http://a/*"),
        (
            model("\"a\": {\"text\": http://a} # it's \"so\n"),
            "http://a",
        ),
        (model(r#"a: {text: "\x41"}"#), "A"),
        (
            r#"{objects: {Sample: {a: {text: //server/share}}}}"#.into(),
            "//server/share",
        ),
    ] {
        assert_eq!(objects(&read(&text))["Sample"]["a"]["text"], expected);
    }
}
