use pretty_assertions::assert_eq;
use proptest::prelude::*;

use super::number::{Mark, Reading, read, read_angle};
use super::*;
use crate::format::Limits;
use crate::source::Source;

fn texts(sheet: &Sheet) -> Vec<(usize, Vec<(usize, String)>)> {
    let fields = |line: &Line| {
        line.fields
            .iter()
            .map(|it| (it.column, it.entry.text()))
            .collect()
    };
    sheet
        .lines
        .iter()
        .map(|line| (line.number, fields(line)))
        .collect()
}

fn csv(text: &str) -> Result<String, String> {
    let sheet = delimited::read(
        &Source::new("t", text),
        &|it| ["id", "name"].contains(&it),
        100,
    );
    let line = |(number, fields): (usize, Vec<(usize, String)>)| {
        let cells: Vec<String> = fields
            .iter()
            .map(|(column, text)| format!("{column}={text}"))
            .collect();
        format!("{number}:{}", cells.join("|"))
    };
    let sheet = sheet.map_err(|error| error.to_string())?;
    Ok(texts(&sheet)
        .into_iter()
        .map(line)
        .collect::<Vec<_>>()
        .join(" "))
}

#[test]
fn the_header_shows_the_delimiter() {
    assert_eq!(
        csv("id,name\na;b;c,d").unwrap(),
        "1:0=id|1=name 2:0=a;b;c|1=d"
    );
    assert_eq!(
        csv("x, y, z\nid;name\n1,5;b").unwrap(),
        "1:0=x, y, z 2:0=id|1=name 3:0=1,5|1=b"
    );
    assert_eq!(csv("id\tname\n\tb,c\n").unwrap(), "1:0=id|1=name 2:1=b,c");
}

#[test]
fn rows_are_numbered_as_a_spreadsheet_shows_them() {
    for end in ["\n", "\r\n", "\r"] {
        let text = "\nid,name\n\n,\n\"a\nb\",c\nd,\n".replace('\n', end);
        assert_eq!(
            csv(&text).unwrap(),
            format!("2:0=id|1=name 5:0=a{end}b|1=c 6:0=d|1=")
        );
    }
}

#[test]
fn spaces_count_only_inside_quotes() {
    assert_eq!(
        csv("id , name\n a , \" b,\"\"c\"\" \" \n").unwrap(),
        "1:0=id|1=name 2:0=a|1= b,\"c\" "
    );
}

#[test]
fn a_stray_quote_is_an_error() {
    assert!(
        csv("id,name\na,\"b\nc,d\n")
            .unwrap_err()
            .starts_with("t:2:3: error[syntax]: this quote is never closed")
    );
    assert!(
        csv("id,name\na,\"b\"c\n")
            .unwrap_err()
            .starts_with("t:2:3: error[syntax]: text follows")
    );
    assert_eq!(
        csv("id,name\na,6\" pipe").unwrap(),
        "1:0=id|1=name 2:0=a|1=6\" pipe"
    );
}

#[test]
fn numbers_are_read_as_they_are_written() {
    let certain = [
        ("12", 12.0, None),
        ("−1.5", -1.5, Some(Mark::Point)),
        ("63,44", 63.44, Some(Mark::Comma)),
        ("0,125", 0.125, Some(Mark::Comma)),
        ("1234,567", 1234.567, Some(Mark::Comma)),
        ("1.234,5", 1234.5, Some(Mark::Comma)),
        ("1,234.5", 1234.5, Some(Mark::Point)),
        ("1\u{202f}234,5", 1234.5, Some(Mark::Comma)),
        ("1'234", 1234.0, None),
        ("1,5E3", 1500.0, Some(Mark::Comma)),
        (".5", 0.5, Some(Mark::Point)),
    ];
    for (text, value, mark) in certain {
        assert_eq!(read(text), Some(Reading::Certain(value, mark)), "{text}");
    }
    let either = Reading::Either {
        mark: Mark::Comma,
        decimal: 1.234,
        grouped: 1234.0,
    };
    assert_eq!(read("1,234"), Some(either));
    for text in [
        "", "-", "e", "1.2.3", "12 34", "NaN", "inf", "1e999", "--1", "0x10", "1,23.4",
    ] {
        assert_eq!(read(text), None, "{text}");
    }
}

#[test]
fn angles_are_read_as_they_are_written() {
    let angle = |text| read_angle(text, ['N', 'S']);
    for text in [
        "63.44N",
        "n 63,44°",
        "63°26'24\"N",
        "63° 26′ 24″",
        "63 26 24",
        "63:26.4",
        "63 deg 26' 24'' N",
    ] {
        assert_eq!(angle(text), Ok(63.44), "{text}");
    }
    assert_eq!(angle("0°30'S"), Ok(-0.5));
    assert_eq!(angle("-0° 1800\"").map_err(drop), Err(()));
    assert_eq!(angle("-0°30'"), Ok(-0.5));
    for text in [
        "63.44E",
        "-63.44S",
        "63.5°30'",
        "N",
        "1 2 3 4",
        "north",
        "63°61'",
    ] {
        assert!(angle(text).is_err(), "{text}");
    }
}

fn one_column(texts: &[String]) -> Table {
    Table {
        name: "t".to_owned(),
        columns: vec!["id".to_owned(), "name".to_owned()],
        rows: texts
            .iter()
            .map(|it| vec![Cell::text(it), Cell::Number(-1.0)])
            .collect(),
    }
}

fn first_cells(sheet: &Sheet) -> Vec<String> {
    sheet.lines[1..]
        .iter()
        .map(|line| line.fields[0].entry.text())
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_comes_back_and_is_no_formula(texts in prop::collection::vec("([-=+@'\" ,;\t\r\n07.aЖ\u{1}<&]|_x000D_){1,5}", 1..20)) {
        let (table, mut bytes) = (one_column(&texts), Vec::new());
        delimited::write(&table, b',', &mut bytes).unwrap();
        for record in ::csv::Reader::from_reader(&bytes[..]).records() {
            prop_assert!(!record.unwrap()[0].trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r']));
        }
        let source = Source::new("t", String::from_utf8(bytes).unwrap());
        prop_assert_eq!(&first_cells(&delimited::read(&source, &|it| it == "id", 100).unwrap()), &texts);
        let mut bytes = Vec::new();
        workbook::write(&[table], Some(0), &mut bytes).unwrap();
        let sheets = workbook::read("t", &bytes, Limits::default()).unwrap().unwrap();
        prop_assert_eq!(&first_cells(&sheets[0].1), &texts);
    }
}

#[test]
fn a_cell_is_read_as_its_sheet_shows_it() {
    use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook};
    let mut book = Workbook::new();
    let (sheet, format) = (book.add_worksheet(), |code| {
        Format::new().set_num_format(code)
    });
    sheet.write_with_format(2, 1, 7, &format("000")).unwrap();
    sheet.write_with_format(2, 2, 1.1, &format("0.00")).unwrap();
    sheet
        .write_with_format(2, 3, 1.125, &format("0.00"))
        .unwrap();
    sheet
        .write_with_format(
            2,
            4,
            ExcelDateTime::from_ymd(2024, 2, 29).unwrap(),
            &format("dd/mm/yy"),
        )
        .unwrap();
    sheet
        .write_formula(2, 5, Formula::new("=1/0").set_result("#DIV/0!"))
        .unwrap();
    let sheets = workbook::read("t", &book.save_to_buffer().unwrap(), Limits::default())
        .unwrap()
        .unwrap();
    let shown = ["007", "1.10", "1.125", "2024-02-29", "the error #DIV/0!"].map(str::to_owned);
    assert_eq!(texts(&sheets[0].1), [(3, (1..).zip(shown).collect())]);
}

#[test]
fn a_workbook_falls_under_the_limits() {
    let mut bytes = Vec::new();
    workbook::write(
        &[one_column(&vec!["x".repeat(30_000); 50])],
        None,
        &mut bytes,
    )
    .unwrap();
    let code = |max_size, max_instances| {
        let limits = Limits {
            max_size,
            max_instances,
        };
        workbook::read("t", &bytes, limits)
            .err()
            .map(|it| it.code())
    };
    assert_eq!(code(2_000_000, 51), None);
    assert_eq!(code(2_000_000, 50), Some("instance-limit"));
    // Unpacked, and then with the shared text counted for each of its cells.
    assert_eq!(
        [code(20_000, 51), code(1_000_000, 51)],
        [Some("size-limit"); 2]
    );
}
