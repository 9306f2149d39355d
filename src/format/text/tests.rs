use std::io::{Cursor, Write};

use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1251};
use flate2::write::GzEncoder;
use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn decoded(bytes: &[u8], encoding: Option<&'static Encoding>) -> (String, Vec<&'static str>) {
    let mut diagnostics = Vec::new();
    let limits = Limits::default();
    let source = decode("in", bytes.to_vec(), encoding, limits, &mut diagnostics).unwrap();
    let mut again = Vec::new();
    write_edited(&source, &[], &mut again).unwrap();
    assert_eq!(again, bytes);
    let codes = diagnostics.iter().map(Diagnostic::code).collect();
    (source.text.clone(), codes)
}

fn refusal(bytes: &[u8], max_size: u64) -> String {
    let limits = Limits {
        max_size,
        ..Limits::default()
    };
    let mut diagnostics = Vec::new();
    assert!(decode("in", bytes.to_vec(), None, limits, &mut diagnostics).is_none());
    diagnostics[0].to_string()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zip(files: &[(&str, &str)]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        let options = zip::write::SimpleFileOptions::default();
        writer.start_file(*name, options).unwrap();
        writer.write_all(text.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

const TEXT: &str = "name: 'Trøndelag 🔩'\r\n";

#[test]
fn unicode_forms_and_archives_give_the_same_text() {
    let marked = format!("\u{FEFF}{TEXT}");
    let (head, tail) = TEXT.as_bytes().split_at(10);
    for bytes in [
        TEXT.as_bytes().to_vec(),
        marked.as_bytes().to_vec(),
        format!("\u{FEFF}{marked}").into_bytes(),
        utf16(TEXT, u16::to_le_bytes),
        utf16(TEXT, u16::to_be_bytes),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        gzip(&utf16(&marked, u16::to_le_bytes)),
        gzip(&gzip(TEXT.as_bytes())),
        [gzip(head), gzip(tail), vec![0; 9]].concat(),
        zip(&[("a/", ""), ("a/b.stp", TEXT), ("__MACOSX/._b.stp", "x")]),
    ] {
        assert_eq!(decoded(&bytes, Some(GBK)), (TEXT.to_owned(), vec![]));
    }
}

#[test]
fn valid_utf8_is_not_copied() {
    let bytes = TEXT.as_bytes().to_vec();
    let address = bytes.as_ptr();
    let source = decode("in", bytes, None, Limits::default(), &mut Vec::new()).unwrap();
    assert_eq!(source.text.as_ptr(), address);
}

#[test]
fn other_bytes_are_windows_1252_with_a_warning() {
    let mut diagnostics = Vec::new();
    let bytes = b"\xC3\xA5\n'\xB5m \x80'".to_vec();
    let source = decode("in", bytes, None, Limits::default(), &mut diagnostics).unwrap();
    assert_eq!(source.text, "å\n'µm €'");
    assert_eq!(diagnostics.len(), 1);
    assert_eq!(diagnostics[0].line(), Some(2));
    assert!(diagnostics[0].message().contains("--encoding"));
}

#[test]
fn a_given_encoding_is_used() {
    let cases: [(&[u8], _, _); 3] = [
        (b"'\xC6\xF3\xEA'", WINDOWS_1251, "'Жук'"),
        (b"'\xC1\xE3\xBC\xFE'", GBK, "'零件'"),
        // The second byte of the first character is a backslash in ASCII.
        (b"'\x95\x5C\x96\xCA'", SHIFT_JIS, "'表面'"),
    ];
    for (bytes, encoding, text) in cases {
        assert_eq!(decoded(bytes, Some(encoding)), (text.to_owned(), vec![]));
    }
    let (_, codes) = decoded(b"'\x95'", Some(SHIFT_JIS));
    assert_eq!(codes, ["malformed-encoding"]);
}

#[test]
fn bytes_after_the_end_mark_change_nothing() {
    let file = "'å'ENDSEC;\nEND-ISO-10303-21;\n";
    for encoding in [None, Some(WINDOWS_1251)] {
        let (text, codes) = decoded(&[file.as_bytes(), b"\xFF\xFF"].concat(), encoding);
        assert!(text.starts_with(file) && codes.is_empty());
    }
}

#[test]
fn a_zip_of_several_files_needs_one_that_stands_out() {
    let (text, codes) = decoded(&zip(&[("read.me", "x"), ("a.STP", TEXT)]), None);
    assert_eq!((&*text, codes), (TEXT, vec!["archive-members-skipped"]));
    assert!(refusal(&zip(&[("a.stp", ""), ("b.stp", "")]), 99).contains("a.stp, b.stp"));
    assert!(refusal(&zip(&[]), 99).contains("no file"));
}

#[test]
fn refusals_name_their_cause() {
    let long = "x".repeat(1000);
    for bytes in [
        long.as_bytes().to_vec(),
        gzip(long.as_bytes()),
        zip(&[("a", &long)]),
    ] {
        assert!(refusal(&bytes, 999).ends_with("limit of 999 bytes; --max-size raises it"));
    }
    for packed in [gzip(long.as_bytes()), zip(&[("a", &long)])] {
        assert!(refusal(&packed[..packed.len() - 12], 9999).contains("cut short"));
    }
    assert!(refusal(b"\xFF\xFE\0\0a\0\0\0", 99).contains("UTF-32"));
}

#[test]
fn a_stream_that_grows_a_lot_is_measured_and_then_read() {
    let packed = gzip(&[b' '; 1 << 20]).repeat(18);
    assert!(refusal(&packed, 17 << 20).contains("--max-size"));
    assert_eq!(decoded(&packed, None).0.len(), 18 << 20);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// `decoded` asserts that the bytes come back.
    #[test]
    fn any_bytes_can_be_written_back(
        lead in prop::sample::select(vec![&b"a:"[..], b"\xFF\xFEa\0", b"\xFE\xFF\0a"]),
        bytes in any::<Vec<u8>>(),
        encoding in prop::sample::select(vec![None, Some(SHIFT_JIS), Some(GBK)]),
    ) {
        decoded(&[lead, &bytes].concat(), encoding);
    }
}

#[test]
fn the_topmost_root_of_a_zip_is_read() {
    for top in ["ISO-10303.p21", "./iso-10303.P21", "a/ISO-10303.p21"] {
        let files = [
            ("a/b/ISO-10303.p21", "x"),
            (top, TEXT),
            ("b/c/ISO-10303.p21", "x"),
        ];
        assert_eq!(decoded(&zip(&files), None).0, TEXT);
    }
    let twins = zip(&[("a/ISO-10303.p21", "x"), ("b/ISO-10303.p21", "x")]);
    assert!(refusal(&twins, 999).contains("name one"));
}

#[test]
fn two_members_of_one_name_are_a_warning() {
    let mut packed = zip(&[("a.stp", "first"), ("b.stp", TEXT)]);
    for at in memmem::find_iter(&packed, b"b.stp").collect::<Vec<_>>() {
        packed[at] = b'a';
    }
    assert_eq!(
        decoded(&packed, None),
        (TEXT.to_owned(), vec!["archive-members-skipped"])
    );
}

#[test]
fn bytes_that_fit_utf8_and_the_named_encoding_are_a_warning() {
    let file = |text: &str| format!("ISO-10303-21;DATA;#1=A('{text}');ENDSEC;\nEND-ISO-10303-21;");
    for (as_utf8, named, expected) in [
        ("о", GBK, "芯"),
        ("ģо A", GBK, "模芯 A"),
        ("Trøndelag", GBK, "Trøndelag"),
        ("90°", GBK, "90°"),
        ("Корпус", GBK, "Корпус"),
        ("Корпус", WINDOWS_1251, "Корпус"),
    ] {
        let found = decoded(file(as_utf8).as_bytes(), Some(named));
        assert_eq!(found, (file(expected), vec!["ambiguous-encoding"]));
    }
    for (text, mark) in [("芯", ""), ("plain", ""), ("о", "\u{FEFF}")] {
        let found = decoded((mark.to_owned() + &file(text)).as_bytes(), Some(GBK));
        assert_eq!(found, (file(text), vec![]));
    }
}
