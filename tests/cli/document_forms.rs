//! YAML and JSON as people write them. Each form goes through a file and through standard input.

use pretty_assertions::assert_eq;

use crate::support::{Folder, Run, both_ways, utf16};

const CLEAN: &str = "objects:
  Location:
    quay: {name: Kai Süd, alternative_location_representations: []}
    pier: {name: Kai Süd, alternative_location_representations: []}
  Length_unit:
    m: {name: metre, si_unit: true}
  Value_with_unit:
    depth: {unit: m, value_component: {length_measure: 47.5}}
";

fn translate(input: impl AsRef<[u8]>) -> Run {
    both_ways("arm2mim --no-validate", input)
}

#[track_caller]
fn assert_clean(run: Run) {
    let run = run
        .exits(0)
        .prints(&["LENGTH_MEASURE(47.5)", "SI_UNIT($,.METRE.)"]);
    let places = run
        .stdout
        .lines()
        .filter(|it| it.contains("LOCATION('','Kai S\\X"));
    assert_eq!(
        places
            .filter(|it| it.contains("FC") && it.ends_with("d',$);"))
            .count(),
        2,
        "{run}"
    );
}

#[track_caller]
fn assert_same(input: impl AsRef<[u8]>) {
    assert_clean(translate(input).says(&["0 warnings"]));
}

fn clean_with(changes: &[(&str, &str)]) -> String {
    changes.iter().fold(CLEAN.to_owned(), |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replacen(old, new, 1)
    })
}

#[test]
fn marks_utf16_line_ends_and_aliases() {
    assert_same(format!("\u{feff}---\n{CLEAN}").replace('\n', "\r\n"));
    assert_same(utf16(&format!("\u{feff}{CLEAN}"), u16::to_le_bytes));
    let pier = "pier: {name: Kai Süd, alternative_location_representations: []}";
    assert_same(clean_with(&[
        ("quay: {", "quay: &same {"),
        (pier, "pier: *same"),
    ]));
    let tree: serde_json::Value = serde_yaml::from_str(CLEAN).unwrap();
    assert_same(utf16(&format!("\u{feff}{tree:#}"), u16::to_be_bytes));
}

#[test]
fn windows_1252_is_read_with_a_warning() {
    let bytes: Vec<u8> = CLEAN.chars().map(|c| u8::try_from(c).unwrap()).collect();
    assert_clean(translate(bytes).says(&["input:3:", "--encoding"]));
}

#[test]
fn letter_case_nulls_quoted_numbers_and_a_repeated_type() {
    assert_same(clean_with(&[
        ("Length_unit", "LENGTH_UNIT"),
        (
            "{name: metre, si_unit: true}",
            "{Name: metre, si_unit: yes}",
        ),
        (
            "alternative_location_representations: []",
            "description: null",
        ),
        ("alternative_location_representations: []", "description: "),
        ("47.5", "\"47.5\""),
        ("    pier:", "  Location:\n    pier:"),
    ]));
    assert_same(clean_with(&[("true", "True")]));
}

#[test]
fn text_stays_as_typed_and_is_quoted_on_output() {
    let model =
        "objects:\n  Product:\n    a: {id: 007, name: no}\n    b: {id: 1.10, name: 2024-01-05}";
    let run = translate(model)
        .exits(0)
        .prints(&["('007','no',", "('1.10','2024-01-05',"]);
    let yaml = Folder::new()
        .write("in.stp", run.stdout)
        .run("mim2arm in.stp")
        .exits(0)
        .stdout;
    for text in ["007", "no", "1.10", "2024-01-05"] {
        assert!(
            yaml.replace('\'', "\"").contains(&format!("\"{text}\"")),
            "{yaml}"
        );
    }
}

#[test]
fn a_decimal_comma_is_an_error_that_names_the_comma() {
    let in_block = "objects:\n  Derived_unit_element:\n    e:\n      exponent: 47,5\n";
    translate(in_block).exits(1).says(&["input:4:", "comma"]);
    translate(clean_with(&[("47.5", "47,5")]))
        .exits(1)
        .says(&["input:8:", "comma"]);
}

#[test]
fn all_misspellings_are_reported_with_the_nearest_name() {
    let model = clean_with(&[
        ("Location", "Locaton"),
        ("si_unit", "si_unti"),
        ("unit: m,", "unit: mm,"),
    ]);
    let parts = [
        "input:2:",
        "`Location`?",
        "input:6:",
        "`si_unit`?",
        "input:8:",
        "`m`?",
    ];
    translate(model).exits(1).says(&parts);
}

#[test]
fn a_label_or_an_attribute_given_twice_is_an_error() {
    let model = clean_with(&[("pier", "quay"), ("si_unit", "name: foot, si_unit")]);
    translate(model)
        .exits(1)
        .says(&["input:4:", "`quay`", "input:6:", "`name`"]);
}
