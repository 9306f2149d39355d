//! Bad records, which are warnings, and bad files, which are errors.

use pretty_assertions::assert_eq;

use super::*;
use crate::format::MAX_DEPTH;

/// The record, what is kept of it, and the words of its one warning.
const BAD_RECORDS: &[(&str, &str, &str)] = &[
    (
        "NOTE($)",
        "NOTE($)",
        "attribute `text`: `$` stands for a mandatory value",
    ),
    (
        "UNITS(*,'a')",
        "UNITS($,'a')",
        "`*` stands for a mandatory value",
    ),
    ("NOTE(12)", "NOTE($)", "`12` is not of type STRING"),
    ("NOTE(('a'))", "NOTE($)", "`('a')` is not of type STRING"),
    ("NOTE(é)", "NOTE($)", "`é` is not a Part 21 value"),
    (
        "PRODUCT('a','b')",
        "PRODUCT('a','b',$)",
        "takes 3 values, and `('a','b')` has 2; `notes`",
    ),
    (
        "NOTE('a',(1,2),3)",
        "NOTE('a')",
        "has 3; the rest are skipped",
    ),
    (
        "PRODUCT('a',,())",
        "PRODUCT('a',$,())",
        "no value stands before the comma",
    ),
    (
        "PRODUCT('a',$,(#1,))",
        "PRODUCT('a',$,(#1))",
        "a comma with no value after it",
    ),
    ("NOTE('a',)", "NOTE('a')", "a comma with no value after it"),
    (
        "PRODUCT('a',$,(#9,#1))",
        "PRODUCT('a',$,(#1))",
        "`#9` refers to no record",
    ),
    (
        "PRODUCT('a',$,(#2,#1))",
        "PRODUCT('a',$,(#1))",
        "`#2` is of type product, not note",
    ),
    (
        "PRODUCT('a',$,($,#1))",
        "PRODUCT('a',$,(#1))",
        "`$` stands for a member",
    ),
    (
        "LINK(#99999999999999999999)",
        "LINK($)",
        "is not a Part 21 value",
    ),
    (
        "POINT((1.,1.#IND,3.))",
        "POINT($)",
        "`1.#IND` is not a finite number",
    ),
    ("POINT((NaN))", "POINT($)", "`NaN` is not a finite number"),
    ("POINT((-inf))", "POINT($)", "`-inf` is not a finite number"),
    (
        "POINT((1.E999))",
        "POINT($)",
        "`1.E999` is not a finite number",
    ),
    (
        "POINT((1. 2.))",
        "POINT($)",
        "`1. 2.` is not a Part 21 value",
    ),
    (
        "PLAIN(1.5,$,$,$,$)",
        "PLAIN($,$,$,$,$)",
        "`1.5` is not of type INTEGER",
    ),
    (
        "PLAIN(9223372036854775808,$,$,$,$)",
        "PLAIN($,$,$,$,$)",
        "too large",
    ),
    (
        "PLAIN(1,.U.,$,$,$)",
        "PLAIN(1,$,$,$,$)",
        "`.U.` is not of type BOOLEAN",
    ),
    (
        "PLAIN(1,$,$,\"4G\",$)",
        "PLAIN(1,$,$,$,$)",
        "is not a Part 21 value",
    ),
    (
        "SI_UNIT(*,.MEGA.)",
        "SI_UNIT(*,$)",
        "`.MEGA.` is not of type prefix",
    ),
    ("BOX(#1)", "BOX($)", "`#1` is of type note, not size"),
    ("MEASURE(1.)", "MEASURE($)", "`1.` is not of type amount"),
    (
        "MEASURE(TALLY(1))",
        "MEASURE($)",
        "`TALLY(1)` is not of type amount",
    ),
    (
        "MEASURE(DISTANCE('a'))",
        "MEASURE($)",
        "is not of type amount",
    ),
    (
        "MEASURE(ODD(1))",
        "MEASURE($)",
        "names a type that no loaded schema declares",
    ),
    (
        "(MASS_UNIT()UNITS('a'))",
        "(MASS_UNIT()UNIT($)UNITS('a'))",
        "the part unit and its values are missing",
    ),
    ("(NOTE('a')NOTE('b'))", "NOTE('a')", "given twice"),
    ("NOTE('a') 7", "NOTE('a')", "`7` follows the values"),
    ("POINT((1.)", "POINT((1.))", "a closing bracket is missing"),
    (
        r"NOTE('\X2\D83D\X0\')",
        r"NOTE('\X2\FFFD\X0\')",
        "is no character",
    ),
    (
        "PRODUCT('O'Brien','b',())",
        "PRODUCT('O''Brien','b',())",
        "an apostrophe in a string is not doubled",
    ),
    (
        "PRODUCT('a 'b' c; d',$,())",
        "PRODUCT('a ''b'' c; d',$,())",
        "is not doubled",
    ),
    (
        "PRODUCT('Jones'','b',())",
        "PRODUCT('Jones''','b',())",
        "is not doubled",
    ),
    ("NOTE('5'')", "NOTE('5''')", "is not doubled"),
    (r"NOTE('C:\S\')", r"NOTE('C:\\S\\')", "is not doubled"),
];

fn around(record: &str) -> String {
    format!("#1=NOTE('');\n#2={record};\n#3=NOTE('');\n#4=NOTE('z');")
}

#[test]
fn a_value_in_place_of_a_derived_one_is_only_a_note() {
    let (model, diagnostics) = read_with(file("#1=SI_UNIT(#2,$);#2=NOTE('');"), &options());
    assert_eq!(records(&model.unwrap()), "#1=SI_UNIT(*,$);#2=NOTE('');");
    assert!(
        diagnostics[0]
            .to_string()
            .contains("note[derived-value]: #1 si_unit, attribute `base`: `#2`")
    );
}

#[test]
fn a_bad_record_is_one_warning_and_the_rest_is_kept() {
    for (record, kept, cause) in BAD_RECORDS {
        let (model, diagnostics) = read_with(file(&around(record)), &options());
        assert_eq!(records(&model.unwrap()), around(kept).replace('\n', ""));
        let [warning] = &diagnostics[..] else {
            panic!("{record}: {diagnostics:#?}")
        };
        assert_eq!(warning.line(), Some(4), "{warning}");
        assert!(
            warning.message.starts_with("#2") && warning.message.contains(cause),
            "{warning}"
        );
    }
}

#[test]
fn a_broken_record_does_not_swallow_the_next() {
    for (data, kept, cause) in [
        (
            "#1=LINK(#2)\n#2=LINK(#1)",
            "#1=LINK(#2);#2=LINK(#1);",
            "#1: the record does not end with `;`",
        ),
        (
            "#1=NOTE('a);\n#2=NOTE('b');",
            "#1=NOTE($);#2=NOTE('b');",
            "#1: a string has no closing apostrophe",
        ),
        (
            "#2=NOTE('b');#1=NOTE('a);",
            "#2=NOTE('b');#1=NOTE($);",
            "#1: a string has no closing apostrophe",
        ),
        ("#1=;#2=NOTE('b');", "#2=NOTE('b');", "`#1=;` is skipped"),
        (
            "#1 NOTE('a');#2=NOTE('b');",
            "#2=NOTE('b');",
            "`#1 NOTE('a');` is skipped",
        ),
        (
            "merged\n#2=NOTE('b');",
            "#2=NOTE('b');",
            "`merged` is skipped",
        ),
        (
            "=======\n#2=NOTE('b');",
            "#2=NOTE('b');",
            "`=======` is skipped",
        ),
    ] {
        let (model, diagnostics) = read_with(file(data), &options());
        assert_eq!(records(&model.unwrap()), kept);
        assert!(
            diagnostics
                .iter()
                .any(|found| found.message.contains(cause)),
            "{diagnostics:#?}"
        );
    }
}

#[test]
fn for_validation_what_a_model_can_hold_is_kept_in_silence() {
    let options = ReadOptions {
        for_validation: true,
        ..options()
    };
    let data = "#1=NOTE($);#2=NOTE((12,'a'));#3=LINK(#1);#4=POINT((1.,$));#5=MEASURE(TALLY(1));#6=SI_UNIT(*,.MEGA.);";
    assert_eq!(records(&clean(file(data), &options)), data);
    assert_eq!(
        read_with(file("#1=LINK(#2);"), &options).1[0].code,
        "dangling-reference"
    );
}

#[test]
fn an_arm_is_held_to_its_bounds_and_types() {
    let options = ReadOptions {
        level: Some(Level::Arm),
        ..options()
    };
    let (_, diagnostics) = read_with(
        file("#1=ZONE(());#2=ZONNE();#3=(PRODUCT('a',$)ZONE((#3)));"),
        &options,
    );
    let codes: Vec<&str> = diagnostics.iter().map(|found| found.code).collect();
    assert_eq!(codes, ["broken-bound", "unknown-type", "bad-combination"]);
    assert!(diagnostics[1].message.ends_with("did you mean `Zone`?"));
}

#[track_caller]
fn refusal(text: &str, options: &ReadOptions) -> String {
    let (model, diagnostics) = read_with(text, options);
    assert!(model.is_none(), "{text}");
    diagnostics.last().unwrap().to_string()
}

#[test]
fn what_is_no_model_is_named() {
    for (text, cause) in [
        ("", "empty"),
        (" \r\n", "empty"),
        (
            "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n",
            "Git LFS pointer",
        ),
        ("<?xml version=\"1.0\"?><iso_10303_28/>", "XML"),
        (
            "ISO-10303-21;HEADER;ENDSEC;END-ISO-10303-21;",
            "no DATA section",
        ),
    ] {
        assert!(refusal(text, &options()).contains(cause), "{text}");
    }
}

#[test]
fn a_file_cut_anywhere_is_an_error() {
    let text = file("#1=NOTE('END-ISO-10303-21;');/* END-ISO-10303-21; */#2=(UNIT(#1)UNITS('a'));");
    for length in 1..text.trim_end().len() {
        assert!(
            refusal(&text[..length], &options()).contains("cut short"),
            "{length}"
        );
    }
}

#[test]
fn a_number_defined_twice_is_an_error_with_both_lines() {
    for other in [2, 9_000_000_001u64] {
        let message = refusal(
            &file(&format!("#1=A();\n#{other}=A();\n#01=B();")),
            &options(),
        );
        assert!(
            message.ends_with("#1 is defined twice: on line 3 and on line 5"),
            "{message}"
        );
    }
}

#[test]
fn the_level_follows_from_the_header_and_the_content() {
    let (arm, mim) = ("#1=PRODUCT('a',$);", "#1=PRODUCT('a',$,());");
    for (schema, data, level) in [
        ("TEST", arm, Level::Arm),
        ("TEST", mim, Level::Mim),
        ("STEPMAP_ARM", "", Level::Arm),
        ("my_arm_lf { 1 2 }", mim, Level::Arm),
        ("TEST_MIM_LF", arm, Level::Mim),
        ("TEST_MIM", "#1=PRODUCT('a',$);#2=ZONE((#1));", Level::Arm),
        ("ROBOT_ARM", "#1=NOTE('a');", Level::Mim),
        (
            "TEST",
            "#1=NOTE('a');#2=ZONE((#1));#3=A();#4=NOTE('b');",
            Level::Mim,
        ),
    ] {
        let text = file(data).replace("'TEST'", &format!("'{schema}'"));
        let wanting = |level| ReadOptions { level, ..options() };
        for wanted in [None, Some(level)] {
            assert_eq!(
                read_with(&*text, &wanting(wanted)).0.unwrap().level,
                level,
                "{text}"
            );
        }
        let (other, cause) = match level {
            Level::Arm => (Level::Mim, "holds an ARM, not a MIM"),
            Level::Mim => (Level::Arm, "holds a MIM, not an ARM"),
        };
        assert!(refusal(&text, &wanting(Some(other))).contains(cause));
    }
}

#[test]
fn a_file_of_unknown_types_is_no_arm() {
    let options = ReadOptions {
        level: Some(Level::Arm),
        ..options()
    };
    assert!(refusal(&file("#1=A();"), &options).contains("not an ARM"));
}

#[test]
fn limits_are_named() {
    let limits = Limits {
        max_instances: 2,
        ..Limits::default()
    };
    let options = ReadOptions {
        limits,
        ..options()
    };
    assert_eq!(clean(file("#1=A();#2=A();"), &options).len(), 2);
    let message = refusal(&file("#1=A();#2=A();#3=A();"), &options);
    assert!(message.contains("limit of 2 instances; --max-instances"));
    for (opening, for_validation) in [
        ("(", false),
        ("(", true),
        ("AMOUNT(", false),
        ("GAP(", true),
    ] {
        let nested = |depth| {
            file(&format!(
                "#1=MEASURE({}1.{});",
                opening.repeat(depth),
                ")".repeat(depth)
            ))
        };
        let options = ReadOptions {
            for_validation,
            ..options
        };
        assert!(read_with(nested(MAX_DEPTH), &options).0.is_some());
        for depth in [MAX_DEPTH + 1, 10_000] {
            let (model, diagnostics) = read_with(nested(depth), &options);
            assert!(
                model.is_none()
                    && diagnostics
                        .iter()
                        .any(|found| found.message.contains("limit of 128 levels"))
            );
        }
    }
}

#[test]
fn a_message_stays_short_however_long_the_record_is() {
    let parts: String = (0..500).map(|part| format!("A{part}()")).collect();
    let data = format!("#1=({parts}LINK('{parts}'));");
    let (_, diagnostics) = read_with(file(&data), &options());
    assert!(diagnostics[0].message.len() < 250, "{diagnostics:?}");
}
