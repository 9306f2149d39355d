//! Part 21 as it really arrives. Each form goes through a file and through standard input.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::support::{Run, both_ways, gzip, objects, part21, utf16, zip};

const CLEAN: &str = "#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#2=MEASURE_WITH_UNIT(LENGTH_MEASURE(0.0003),#1);
#3=LOCATION('','Quay /* #9; */',$);
#4=REPRESENTATION_CONTEXT('notes','text');";

fn translate(input: impl AsRef<[u8]>, options: &str) -> Run {
    both_ways(&format!("mim2arm --to json {options}"), input)
}

fn assert_clean(model: &Value) {
    let unit = json!({"name": "millimetre", "si_unit": true});
    assert_eq!(objects(model, "Length_unit"), [&unit]);
    let [value] = objects(model, "Value_with_unit")[..] else {
        panic!("{model}")
    };
    assert_eq!(value["value_component"], json!({"length_measure": 0.0003}));
    assert_eq!(names(model), ["Quay /* #9; */"]);
    assert_eq!(
        objects(model, "Representation_context"),
        [&json!({"id": "notes", "kind": "text"})]
    );
}

/// Of the locations, in the order of their labels.
fn names(model: &Value) -> Vec<&str> {
    objects(model, "Location")
        .iter()
        .map(|it| it["name"].as_str().unwrap())
        .collect()
}

#[track_caller]
fn assert_same(input: impl AsRef<[u8]>) {
    assert_clean(&translate(input, "--strict").exits(0).json());
}

fn clean_with(changes: &[(&str, &str)]) -> String {
    changes.iter().fold(part21(CLEAN), |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replace(old, new)
    })
}

fn named(name: &[u8]) -> Vec<u8> {
    let text = part21("#1=LOCATION('','@',$);");
    let (before, after) = text.split_once('@').unwrap();
    [before.as_bytes(), name, after.as_bytes()].concat()
}

#[test]
fn escapes_code_pages_and_lone_backslashes() {
    let (written, read): (Vec<_>, Vec<_>) = [
        (r"\X\B5m \X2\D83DDD29\X0\", "µm 🔩"),
        (r"\X4\0001F529\X0\", "🔩"),
        (r"\X2\00e5\X0\", "å"),
        (r"a\X2\\X0\", "a"),
        (r"\S\' 4", "§ 4"),
        (r"\PE\\S\6", "Ж"),
        (r"D:\jobs\lid.stp", r"D:\jobs\lid.stp"),
        ("Trøndelag", "Trøndelag"),
    ]
    .into_iter()
    .unzip();
    let records = (1..)
        .zip(written)
        .map(|(n, it)| format!("#{n}=LOCATION('','{it}',$);\n"));
    let run = translate(part21(&records.collect::<String>()), "--strict");
    assert_eq!(names(&run.exits(0).json()), read);
}

#[test]
fn raw_bytes_are_guessed_with_a_warning_or_read_as_told() {
    let run = translate(named(b"Z\xFCrich \x80"), "")
        .exits(0)
        .says(&["input:8:", "--encoding"]);
    assert_eq!(names(&run.json()), ["Zürich €"]);
    for (encoding, bytes, name) in [
        ("latin-1", &b"Z\xFCrich"[..], "Zürich"),
        ("windows-1251", b"\xD0\xF3\xEB\xFC", "Руль"),
        ("GBK", b"\xC1\xE3\xBC\xFE", "零件"),
        ("Shift-JIS", b"\x95\x5C\x96\xCA", "表面"),
    ] {
        let run = translate(named(bytes), &format!("--strict --encoding {encoding}"));
        assert_eq!(names(&run.exits(0).json()), [name]);
    }
}

#[test]
fn line_breaks_comments_and_spaces_anywhere() {
    let one_line = part21(CLEAN).replace('\n', "");
    let wrapped: Vec<&[u8]> = one_line.as_bytes().chunks(23).collect();
    assert_same(wrapped.join(&b"\r\n"[..]));
    assert_same(one_line);
    assert_same(part21(CLEAN).replace('\n', "\r"));
    assert_same(clean_with(&[
        ("#3=LOCATION(", "#3 = LOCATION ( /* it's #9; */ "),
        ("$);", "$ ) ;"),
    ]));
}

#[test]
fn loose_numbers_letter_case_part_order_sparse_numbers_and_short_names() {
    assert_same(clean_with(&[
        ("0.0003", "+3e-4"),
        ("LOCATION", "Location"),
        (
            "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))",
            "(SI_UNIT(.milli.,.METRE.)length_unit()NAMED_UNIT(*))",
        ),
        ("#1", "#9000000001"),
        ("REPRESENTATION_CONTEXT", "RPRCNT"),
    ]));
    let model = translate(clean_with(&[("0.0003", "7")]), "--strict")
        .exits(0)
        .json();
    assert_eq!(
        objects(&model, "Value_with_unit")[0]["value_component"]["length_measure"],
        7.0
    );
}

#[test]
fn marks_utf16_and_bytes_after_the_end() {
    let marked = format!("\u{feff}{}", part21(CLEAN));
    assert_same(utf16(&marked, u16::to_le_bytes));
    assert_same(utf16(&part21(CLEAN), u16::to_be_bytes));
    assert_same([marked.as_bytes(), b"\x1A\0\0\xFF#5="].concat());
}

#[test]
fn odd_headers_several_sections_and_user_entities() {
    assert_same(clean_with(&[
        (
            "FILE_NAME('','',(''),(''),'','','')",
            "FILE_NAME('a',$,(),())",
        ),
        (
            "'AP239_PRODUCT_LIFE_CYCLE_SUPPORT_MIM_LF'",
            "'A { 1 0 7 }','B'",
        ),
        ("#3=", "#8=!MINE(());\nENDSEC;\nDATA('more',('B'));\n#3="),
    ]));
}

#[test]
fn gzip_and_zip() {
    assert_same(gzip(part21(CLEAN).as_bytes()));
    assert_same(zip(&[("part.stp", &part21(CLEAN))]));
}

#[test]
fn trailing_commas_and_edition_3_sections_are_read_with_a_warning() {
    for (old, new, said) in [
        ("'text')", "'text',)", "comma"),
        ("DATA;", "ANCHOR;\n<a>=#1;\nENDSEC;\nDATA;", "ANCHOR"),
        (
            "DATA;",
            "REFERENCE;\n#7=<other.stp#a>;\nENDSEC;\nDATA;",
            "REFERENCE",
        ),
        (
            "END-ISO-10303-21;",
            "END-ISO-10303-21;\nSIGNATURE\nQUJD\nENDSEC;",
            "SIGNATURE",
        ),
    ] {
        let run = translate(clean_with(&[(old, new)]), "").exits(0);
        assert_clean(&run.says(&["warning[", said]).json());
    }
}

#[test]
fn a_damaged_record_is_a_warning_and_the_others_are_read() {
    let damaged = [
        "ORGANIZATION($,$,$)",
        "ORGANIZATION($,'Few')",
        "ORGANIZATION($,'Many',$,$)",
        "ORGANIZATION($,'O'Neill',$)",
        "LOCATION_RELATIONSHIP('','in',$,#3,#99)",
        "MEASURE_WITH_UNIT(LENGTH_MEASURE(1.#IND),#1)",
        "MEASURE_WITH_UNIT(LENGTH_MEASURE(NaN),#1)",
    ];
    let records = (11..)
        .zip(damaged)
        .map(|(n, record)| format!("#{n}={record};\n"));
    let file = clean_with(&[("#4=", &(records.collect::<String>() + "#4="))]);
    let run = translate(file, "--message-format json").exits(0);
    let warnings = run.messages("warning");
    for line in 11..11 + damaged.len() {
        let names_it = |it: &Value| {
            it["message"]
                .as_str()
                .unwrap()
                .contains(&format!("#{line}"))
        };
        assert!(
            warnings.iter().any(|it| it["line"] == line && names_it(it)),
            "{line}: {run}"
        );
    }
    assert_clean(&run.prints(&["Few", "Many"]).json());
}

#[test]
fn a_star_for_a_value_that_is_not_derived() {
    let unit = "#5=(CONVERSION_BASED_UNIT('hair',#2)LENGTH_UNIT()NAMED_UNIT(*));\n#4=";
    let model = translate(clean_with(&[("#4=", unit)]), "").exits(0).json();
    assert_eq!(
        objects(&model, "Conversion_based_unit+Length_unit")[0]["name"],
        "hair"
    );
}

#[test]
fn what_is_no_whole_mim_is_an_error_that_names_the_cause() {
    let clean = part21(CLEAN);
    let pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12\n";
    for (input, causes) in [
        (
            &*clean_with(&[("#4=", "#2=")]),
            &["input:11:", "line 9"][..],
        ),
        (&clean[..clean.find("Quay").unwrap()], &["cut short"]),
        (&clean[..clean.find("#4").unwrap()], &["cut short"]),
        ("", &["empty"]),
        (pointer, &["LFS"]),
        ("<?xml version=\"1.0\"?>\n<iso_10303_28/>", &["XML"]),
        ("objects: {Location: {a: {name: x}}}", &["ARM"]),
    ] {
        assert_eq!(translate(input, "").exits(1).says(causes).stdout, "");
    }
    both_ways("arm2mim", clean).exits(1).says(&["MIM"]);
}
