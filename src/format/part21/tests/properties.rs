use proptest::prelude::*;
use proptest::sample::{Index as Place, select};
use proptest::test_runner::RngSeed;

use super::super::cursor::Cursor;
use super::super::index::Index;
use super::super::record::{Ending, skip_carefully};
use super::super::references::each_number;
use super::super::search::{end_of_plain_record, ends_of_plain_records};
use super::super::{raw_references, raw_references_to, record_text};
use super::write_patch;
use super::*;
use crate::model::Value;

/// What has a meaning somewhere in the syntax.
const FRAGMENTS: &[&str] = &[
    "'",
    "''",
    "\\",
    "\\S\\",
    "\\X2\\",
    "\\X0\\",
    "\\X\\",
    "\\PB\\",
    "\\N\\",
    "D83D",
    "/*",
    "*/",
    "/",
    ";",
    "(",
    ")",
    ",",
    "=",
    "#",
    "#1",
    ";#7=NOTE(",
    "$",
    "*",
    "\n",
    "\r",
    " ",
    ".",
    "\"",
    "é",
    "🔩",
    "\0",
    "ENDSEC;",
    "DATA;",
    "END-ISO-10303-21;",
    "ANCHOR;",
    "<",
    "GAP(",
    "1",
    "E",
];

const SAMPLE: &str = "#1=NOTE('a;#8=B(''');\n#2=PRODUCT('\\S\\'',$,(#1));/* ;#9=A(); */\n#3=POINT((1.,2.E3));\
    #4=(MASS_UNIT()ODD(#3)SI_UNIT(.KILO.)UNIT(*));#5=MEASURE(WORDS(('a')));#6=PLAIN(1,.T.,$,\"0A\",(1,$));";

fn strings() -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        select(FRAGMENTS).prop_map(str::to_owned),
        any::<char>().prop_map(String::from)
    ];
    prop::collection::vec(piece, 0..12).prop_map(|pieces| pieces.concat())
}

fn mutated_files() -> impl Strategy<Value = String> {
    prop::collection::vec((any::<Place>(), 0..4usize, select(FRAGMENTS)), 1..6).prop_map(
        |changes| {
            let mut text: Vec<char> = SAMPLE.chars().collect();
            for (place, length, fragment) in changes {
                let start = place.index(text.len());
                text.splice(start..text.len().min(start + length), fragment.chars());
            }
            file(&String::from_iter(text))
        },
    )
}

/// An instance of `entity` with one value, written and read again.
fn round_trip(entity: &str, value: impl FnOnce(&mut Model) -> Value) -> Model {
    let mut model = Model::new(Level::Mim, Arc::clone(options().mim));
    let shape = model.shape_of(&[model.dictionary.entity(entity).unwrap()]);
    model.add(shape, 1, 0);
    model.cells[0] = value(&mut model);
    let text = written(&model);
    assert!(text.bytes().all(|byte| matches!(byte, b'\n' | b' '..=b'~')));
    clean(text, &options())
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(21),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_string_survives(text in strings()) {
        let model = round_trip("note", |model| Value::Text(model.add_text(&text)));
        prop_assert!(matches!(model.cells[0], Value::Text(span) if model.str(span) == text));
    }

    #[test]
    fn any_finite_real_survives(real in prop_oneof![any::<f64>(), any::<u64>().prop_map(f64::from_bits)]) {
        prop_assume!(real.is_finite());
        let model = round_trip("length", |_| Value::Real(real));
        prop_assert!(matches!(model.cells[0], Value::Real(read) if read.to_bits() == real.to_bits()));
    }

    #[test]
    fn the_index_does_not_depend_on_the_split(text in mutated_files(), chunk_bytes in 1..90usize) {
        let source = Source::new("test.stp", text);
        let index = |chunk_bytes| {
            let mut diagnostics = Vec::new();
            let index = Index::of(&source, usize::MAX, chunk_bytes, &mut diagnostics).unwrap();
            let records: Vec<_> = index.records.iter().map(|it| (it.number, it.offset(), it.shape)).collect();
            (records, index.statements, format!("{diagnostics:?}"))
        };
        prop_assert_eq!(index(chunk_bytes), index(source.text.len()));
    }

    #[test]
    fn the_quick_end_of_a_record_is_the_careful_one(
        pieces in prop::collection::vec(prop_oneof![
            12 => select(&["'a;#3',", "'' )", "'='                    ,", "#12,", "(1.5E-3,", ") ", "'/*',"][..]),
            1 => select(&["'", "''", "' ", ";", "/*", "*/", "=", "\\", "\\S\\", "\n", "ENDSEC", "é"][..]),
        ], 0..30),
    ) {
        for lead in 0..64 {
            let text = format!("{}{});{}", "A".repeat(lead), pieces.concat(), " ".repeat(64));
            if let Some(end) = end_of_plain_record(text.as_bytes(), 0) {
                // A comment in front forces the careful search for references.
                let [quick, careful] = [text.clone(), format!("/**/{text}")].map(|text| {
                    let mut numbers = Vec::new();
                    each_number(Cursor::new(&text, 0), |number| numbers.push(number));
                    numbers
                });
                prop_assert_eq!(quick, careful);
                let mut cursor = Cursor::new(&text, 0);
                let (ending, flaw) = skip_carefully(&mut cursor);
                prop_assert!(ending == Ending::Semicolon && flaw.is_none() && cursor.at == end, "{}", text);
            } else {
                prop_assert!(pieces.iter().any(|it| !it.ends_with([',', ')']) && *it != ") "), "{}", text);
            }
        }
    }

    #[test]
    fn the_ends_of_a_run_are_those_of_its_records(
        pieces in prop::collection::vec(prop_oneof![
            8 => select(&[");\n#1=A(", ");#22 = B('a=b;',", "'' ,", "#12,", "'                    ',"][..]),
            1 => select(&["'", "' ", ";", "/*", "*/", "=", "\\S\\", "ENDSEC;"][..]),
        ], 0..60),
    ) {
        let text = format!("#9=A({});{}", pieces.concat(), " ".repeat(64));
        let (mut ends, mut expected, mut at) = (Vec::new(), Vec::new(), 0);
        ends_of_plain_records(text.as_bytes(), 0, text.len(), &mut ends);
        let mut cursor = Cursor::new(&text, 0);
        while cursor.record_head().is_some() && !text[at..cursor.at].contains('/') {
            let (ending, flaw) = skip_carefully(&mut cursor);
            let is_plain = end_of_plain_record(text.as_bytes(), at + text[at..].find('=').unwrap() + 1);
            if is_plain.is_none() {
                break;
            }
            prop_assert!(ending == Ending::Semicolon && flaw.is_none());
            at = cursor.at;
            expected.push(at);
        }
        // After a stray `;` there may be a statement that has an `=` and is no record.
        prop_assert_eq!(&ends[..expected.len()], &expected[..], "{}", text);
        prop_assert!(ends.len() == expected.len() || Cursor::new(&text, at).record_head().is_none());
    }

    #[test]
    fn a_damaged_file_is_refused_or_can_be_patched(text in mutated_files(), for_validation: bool) {
        if let (Some(model), _) = read_with(&*text, &ReadOptions { for_validation, ..options() }) {
            prop_assert!(model.ids().all(|id| record_text(&model, id).is_some()));
            prop_assert!(raw_references(&model, &|_| true).is_sorted_by_key(|(referrer, _)| referrer));
            for target in model.ids() {
                let mut expected = raw_references(&model, &|_| true);
                expected.retain(|it| it.1 == target);
                let only = [target].into_iter().collect();
                prop_assert_eq!(raw_references_to(&model, &only, &|_| true), expected);
            }
            let (mut same, kept) = (Vec::new(), vec![false; model.len()]);
            write_patch(&model, &model, &kept, &mut same).unwrap();
            prop_assert_eq!(same, text.as_bytes());
            let mut edited = model.clone();
            edited.cells.fill(Value::Integer(0));
            write_patch(&model, &edited, &kept, &mut Vec::new()).unwrap();
        }
    }

    #[test]
    fn numbers_lead_to_their_records(
        mut numbers in prop::collection::vec(prop_oneof![4 => 1..200u64, 1 => 1..u64::MAX], 1..60),
        is_ascending: bool,
        is_dense: bool,
    ) {
        numbers.retain(|&number| !is_dense || number < 200);
        numbers.sort_unstable();
        numbers.dedup();
        if !is_ascending {
            numbers.reverse();
        }
        let links = numbers.iter().zip(numbers.iter().rev()).map(|(own, next)| format!("#{own}=LINK(#{next});"));
        let model = clean(file(&links.collect::<String>()), &options());
        let targets: Vec<Value> = model.ids().rev().map(Value::Reference).collect();
        prop_assert_eq!(model.cells, targets);
    }
}
