//! The forms in which files arrive, each read as the clean file is.

use pretty_assertions::assert_eq;

use super::*;
use crate::model::{InstanceId, UNDECODED, Value};

#[track_caller]
fn same(data: &str, expected: &str) {
    assert_eq!(records(&clean(file(data), &options())), expected);
}

#[test]
fn escapes_and_code_pages() {
    for (written, text) in [
        (r"\X\B5m \X2\D83DDD29\X0\", "µm 🔩"),
        (r"\X4\0001F529000000E5\X0\", "🔩å"),
        (r"\X2\D83D\X0\\X2\DD2900E5\X0\", "🔩å"),
        (r"\X2\00e5\X0\\X\e5", "åå"),
        (r"\X2\\X0\", ""),
        (r"\S\' 4", "§ 4"),
        (r"\S\'", "§"),
        (r"\S\',\S\')", "§,§)"),
        (r"\S\\\S\'", "Ü§"),
        (r"\PE\\S\6\PA\\S\6", "Ж¶"),
        (r"\PB\\S\#\PI\\S\P", "ŁĞ"),
        (r"D:\jobs\lid.stp", r"D:\jobs\lid.stp"),
        (r"D:\X2\new\X\yz\PZ\", r"D:\X2\new\X\yz\PZ\"),
        (r"\\S\", r"\S\"),
        (r"a\N\b", "ab"),
        ("it''s; /* #9= */ ''", "it's; /* #9= */ '"),
        ("'',''", "','"),
        ("Trøndelag\t零件", "Trøndelag\t零件"),
    ] {
        let model = clean(
            file(&format!("#1=NOTE('{written}');#2=NOTE('x');")),
            &options(),
        );
        let [Value::Text(span)] = model.values(InstanceId(0)) else {
            panic!("{written}")
        };
        assert_eq!((model.str(*span), model.len()), (text, 2));
    }
}

const VARIED: &str = "#10=NOTE('it''s \\S\\' \\X2\\00E5\\X0\\\\\\');/* it's #9; */\
    #20=PRODUCT('',$,(#10,#10));#30=POINT((-1.5E-3,2.));#40=MEASURE(DISTANCE(1.));\
    #50=(MASS_UNIT()SI_UNIT(.KILO.)UNIT(*));#60=PLAIN(-12,.T.,.U.,\"0FF\",(1,$));";

#[test]
fn a_line_break_may_stand_anywhere() {
    let text = file(VARIED).replace('\n', "");
    let expected = records(&clean(&*text, &options()));
    for ending in ["\n", "\r\n", "\r"] {
        for width in (1..=9).chain([72]) {
            let lines: Vec<&[u8]> = text.as_bytes().chunks(width).collect();
            assert_eq!(
                records(&clean(lines.join(ending.as_bytes()), &options())),
                expected
            );
        }
    }
}

#[test]
fn comments_and_spaces_may_stand_between_any_tokens() {
    let tokens = "#4 = MEASURE ( WORDS ( ( 'a' , 'b' ) ) ) ; #5 = ( MASS_UNIT ( ) SI_UNIT ( $ ) UNIT ( * ) ) ;";
    for space in [
        " ",
        "\t\r\n ",
        "/* it's #9=A(); */",
        " /***/ /*(*/ ",
        "\\N\\",
    ] {
        same(
            &tokens.replace(' ', space),
            "#4=MEASURE(WORDS(('a','b')));#5=(MASS_UNIT()SI_UNIT($)UNIT(*));",
        );
    }
}

#[test]
fn loose_numbers() {
    same(
        "#1=POINT((3e-4,7,+1.));#2=POINT((.5,1E+300,-0));",
        "#1=POINT((0.0003,7.,1.));#2=POINT((0.5,1.E+300,-0.));",
    );
    same(
        "#1=PLAIN(+07,$,$,$,(2.,9223372036854775807));",
        "#1=PLAIN(7,$,$,$,(2,9223372036854775807));",
    );
}

#[test]
fn any_letter_case() {
    let text = file("#5=Si_Unit(*,.kilo.);#6=measure(distance(1.));#7=plain($,.t.,.u.,\"0ff\",$);");
    assert_eq!(
        records(&clean(text.to_lowercase(), &options())),
        "#5=SI_UNIT(*,.KILO.);#6=MEASURE(DISTANCE(1.));#7=PLAIN($,.T.,.U.,\"0FF\",$);"
    );
}

#[test]
fn complex_instances_in_any_order() {
    same(
        "#1=(SI_UNIT(.KILO.)UNITS('a')MASS_UNIT()UNIT(*));",
        "#1=(MASS_UNIT()SI_UNIT(.KILO.)UNIT(*)UNITS('a'));",
    );
    same(
        "#1=(SI_UNIT(.KILO.)UNIT($));#2=(NOTE('a'));",
        "#1=SI_UNIT(*,.KILO.);#2=NOTE('a');",
    );
}

#[test]
fn large_sparse_and_forward_numbers() {
    for numbers in [
        [1, 2, 3],
        [3, 1, 2],
        [7, 8, 9_000_000_001],
        [u64::MAX, 1, 9_000_000_001],
    ] {
        let [a, b, c] = numbers;
        let data = format!("#{a}=LINK(#{c});#{b}=LINK(#{b});#{c}=LINK(#{a});");
        same(&data, &data);
    }
    same("#0=LINK(#01);#1=LINK(#0);", "#2=LINK(#1);#1=LINK(#2);");
}

#[test]
fn tags() {
    same(
        "#1=MEASURE(GAP(1));#2=MEASURE(AMOUNT(DISTANCE(2)));",
        "#1=MEASURE(GAP(1.));#2=MEASURE(DISTANCE(2.));",
    );
    let model = clean(file("#1=LENGTH(DISTANCE(2.));#2=LENGTH(2.);"), &options());
    assert!(model.ids().all(|id| model.values(id) == [Value::Real(2.0)]));
    assert_eq!(
        records(&model),
        "#1=LENGTH(DISTANCE(2.));#2=LENGTH(DISTANCE(2.));"
    );
}

#[test]
fn a_select_of_a_mim_may_have_been_extended() {
    same("#1=MEASURE(#1);", "#1=MEASURE(#1);");
}

#[test]
fn short_names() {
    let text = file("#1=INZN('a',$);#2=ZNELUS();#3=ALRA();#4=(RPRSNT());");
    let model = clean(
        text,
        &ReadOptions {
            decode: &|_| false,
            ..builtin_options()
        },
    );
    let names: Vec<&str> = model.ids().map(|id| &*model.shape(id).name).collect();
    assert_eq!(
        names,
        [
            "in_zone",
            "zone_element_usage",
            "applied_location_representation_assignment",
            "representation"
        ]
    );
}

#[test]
fn storage_and_what_follows_the_end_mark_change_nothing() {
    let text = file(VARIED);
    let expected = records(&clean(&*text, &options()));
    let utf16 = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut gzip, text.as_bytes()).unwrap();
    let padded = [text.as_bytes(), b"\x1A\0\xFF'#10=NOTE('');"].concat();
    for bytes in [
        format!("\u{FEFF}{text}").into(),
        utf16,
        gzip.finish().unwrap(),
        padded,
    ] {
        assert_eq!(records(&clean(bytes, &options())), expected);
    }
}

#[test]
fn thin_and_odd_headers() {
    for header in [
        "",
        "HEADER;ENDSEC;",
        "HEADER;FILE_NAME('a',$,(),());FILE_SCHEMA(('A { 1 0 7 }','B'));ENDSEC;",
        "HEADER;FILE_NAME('O'Brien;','C:\\');!OWN(1);FILE_SCHEMA($);ENDSEC;",
        "HEADER;FILE_NAME('a);FILE_SCHEMA(('A'))\nENDSEC;",
    ] {
        let text =
            format!("/* a */ ISO-10303-21;{header}DATA;#1=NOTE('a');ENDSEC;END-ISO-10303-21;");
        assert_eq!(records(&clean(text, &options())), "#1=NOTE('a');");
    }
}

#[test]
fn several_data_sections_and_empty_lists() {
    same(
        "#1=LINK(#2);ENDSEC;DATA(('b;'),('TEST'));#2=LINK($);#3=POINT(());",
        "#1=LINK(#2);#2=LINK($);#3=POINT(());",
    );
    same("", "");
}

#[test]
fn unknown_types_are_named_and_known_parts_are_read() {
    let model = clean(
        file("#1=!USER(1);#2=(ODD('(',(1))UNIT(*)UNITS('a'));#3=UNIT(#1);"),
        &options(),
    );
    let [user, complex, unit] = [0, 1, 2].map(InstanceId);
    assert_eq!(model.shape(user).unknown, ["!user"]);
    assert_eq!(model.shape(complex).name, "odd+units");
    assert!(
        matches!(model.values(complex), [Value::Absent, Value::Text(name)] if model.str(*name) == "a")
    );
    assert_eq!(model.values(unit), [Value::Reference(user)]);
}

#[test]
fn only_wanted_records_of_a_mim_are_decoded() {
    let options = ReadOptions {
        decode: &|shape| shape.name == "link",
        level: None,
        ..options()
    };
    let model = clean(file("#1=POINT(NaN);#2=LINK(#2);"), &options);
    assert_eq!({ model.instances[0].first }, UNDECODED);
    assert_eq!(
        model.values(InstanceId(1)),
        [Value::Reference(InstanceId(1))]
    );
    let arm = "#1=PRODUCT('a',$);#2=ZONE((#1));";
    assert_eq!(records(&clean(file(arm), &options)), arm);
}

#[test]
fn what_is_skipped_around_the_data_is_a_warning() {
    let sections =
        "ENDSEC;\nANCHOR;<a's>=#1;<b>='ENDSEC;';ENDSEC;\nREFERENCE;#1=<x;ENDSEC;/*y#z>;ENDSEC;";
    let plain = file("#1=NOTE('a');");
    let cases: [(String, &[&str]); 4] = [
        (
            plain.replacen("ENDSEC;", sections, 1) + "SIGNATURE\nab/+=\nENDSEC;",
            &["ANCHOR", "REFERENCE", "SIGNATURE"],
        ),
        (
            format!("<<<<<<< it's mine\n{plain}=======\n{plain}"),
            &["stands before", "a second Part 21 file"],
        ),
        (
            plain.replacen("ISO-10303-21;", "", 1),
            &["does not start with"],
        ),
        (plain.replace("#1", "what; #1"), &["`what;` is skipped"]),
    ];
    for (text, causes) in cases {
        let (model, diagnostics) = read_with(text, &options());
        assert_eq!(records(&model.unwrap()), "#1=NOTE('a');");
        assert_eq!(diagnostics.len(), causes.len(), "{diagnostics:#?}");
        assert!(
            diagnostics
                .iter()
                .zip(causes)
                .all(|(found, cause)| found.message.contains(cause)),
            "{diagnostics:#?}"
        );
    }
}

#[test]
fn yaml_that_quotes_part_21_is_left_to_its_reader() {
    for text in [
        "# ISO-10303-21;\nobjects: {}",
        "#1=A();\nobjects: {}",
        "a: |\n  ISO-10303-21;\n  HEADER;",
        "<<: {}",
        "{}",
    ] {
        assert!(!super::super::recognises(text), "{text}");
    }
}

#[test]
fn the_schemas_of_a_file_are_named_without_their_identifiers() {
    let text = file("#1=A();").replace("'TEST'", "'a{ 1 0 7 }',/* FILE_SCHEMA('C') */' B'");
    assert_eq!(
        super::super::file_schemas(&clean(text, &options())),
        ["A", "B"]
    );
}
