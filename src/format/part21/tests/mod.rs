mod corpus;
mod faults;
mod forms;
mod patching;
mod properties;
mod writing;

use std::sync::{Arc, OnceLock};

use crate::builtin;
use crate::diagnostic::Diagnostics;
use crate::express::{Builtins, Dictionary, load};
use crate::format::{self, Format, Limits, ReadOptions, WriteOptions, text};
use crate::model::{Level, Model};
use crate::source::Source;

const MIM: &str = "
SCHEMA test_mim;
TYPE distance = REAL; END_TYPE;
TYPE gap = distance; END_TYPE;
TYPE tally = INTEGER; END_TYPE;
TYPE words = LIST OF STRING; END_TYPE;
TYPE prefix = ENUMERATION OF (kilo, milli); END_TYPE;
TYPE amount = SELECT (distance, words, note); END_TYPE;
TYPE size = SELECT (distance, tally); END_TYPE;
ENTITY box; size : size; END_ENTITY;
ENTITY note; text : STRING; END_ENTITY;
ENTITY product; id : STRING; name : OPTIONAL STRING; notes : SET OF note; END_ENTITY;
ENTITY point; coordinates : LIST [1:3] OF REAL; END_ENTITY;
ENTITY link; next : OPTIONAL link; END_ENTITY;
ENTITY measure; amount : amount; END_ENTITY;
ENTITY length SUBTYPE OF (measure); SELF\\measure.amount : distance; END_ENTITY;
ENTITY plain;
  count : OPTIONAL INTEGER; flag : OPTIONAL BOOLEAN; truth : OPTIONAL LOGICAL;
  bits : OPTIONAL BINARY; cells : OPTIONAL ARRAY [1:2] OF OPTIONAL INTEGER;
END_ENTITY;
ENTITY unit; base : note; END_ENTITY;
ENTITY mass_unit SUBTYPE OF (unit); END_ENTITY;
ENTITY si_unit SUBTYPE OF (unit); prefix : OPTIONAL prefix; DERIVE SELF\\unit.base : note := ?;
END_ENTITY;
ENTITY units SUBTYPE OF (unit); name : STRING; END_ENTITY;
END_SCHEMA;";

const ARM: &str = "
SCHEMA test_arm;
ENTITY Product; id : STRING; name : OPTIONAL STRING; END_ENTITY;
ENTITY Zone; products : SET [1:?] OF Product; END_ENTITY;
END_SCHEMA;";

fn dictionary(schema: Arc<Source>) -> Arc<Dictionary> {
    let mut diagnostics = Vec::new();
    let dictionary = load(&[schema], &[], Builtins::Imported, &mut diagnostics);
    assert!(
        !crate::diagnostic::has_errors(&diagnostics),
        "{diagnostics:#?}"
    );
    Arc::new(dictionary)
}

/// For a MIM of the schemas above, wholly decoded.
fn options() -> ReadOptions<'static> {
    static LEVELS: OnceLock<[Arc<Dictionary>; 2]> = OnceLock::new();
    static SHORT_NAMES: OnceLock<Vec<(String, String)>> = OnceLock::new();
    let [arm, mim] =
        LEVELS.get_or_init(|| [ARM, MIM].map(|text| dictionary(Source::new("test.exp", text))));
    ReadOptions {
        arm,
        mim,
        level: Some(Level::Mim),
        decode: &|_| true,
        stated_level: None,
        reach: &[],
        short_names: SHORT_NAMES.get_or_init(builtin::short_names),
        for_validation: false,
        limits: Limits::default(),
    }
}

fn builtin_options() -> ReadOptions<'static> {
    let [arm, mim] = builtin::dictionaries();
    ReadOptions {
        arm,
        mim,
        ..options()
    }
}

/// The first record is on line 3.
fn file(data: &str) -> String {
    format!(
        "ISO-10303-21;HEADER;FILE_SCHEMA(('TEST'));ENDSEC;\nDATA;\n{data}\nENDSEC;\nEND-ISO-10303-21;\n"
    )
}

fn read_with(bytes: impl Into<Vec<u8>>, options: &ReadOptions) -> (Option<Model>, Diagnostics) {
    let mut diagnostics = Vec::new();
    let source = text::decode(
        "test.stp",
        bytes.into(),
        None,
        options.limits,
        &mut diagnostics,
    );
    let model = source.and_then(|source| format::read(&source, options, &mut diagnostics));
    assert_eq!(
        model.is_none(),
        crate::diagnostic::has_errors(&diagnostics),
        "{diagnostics:#?}"
    );
    (model, diagnostics)
}

/// A file that must read without a diagnostic.
#[track_caller]
fn clean(bytes: impl Into<Vec<u8>>, options: &ReadOptions) -> Model {
    let (model, diagnostics) = read_with(bytes, options);
    assert!(diagnostics.is_empty(), "{diagnostics:#?}");
    model.unwrap()
}

fn written(model: &Model) -> String {
    let options = WriteOptions {
        format: Format::Part21,
        file_schema: "test",
        timestamp: 0,
    };
    let mut bytes = Vec::new();
    format::write(model, &options, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn data_of(file: &str) -> &str {
    let (_, data) = file.split_once("DATA;\n").unwrap();
    data.rsplit_once("ENDSEC;").unwrap().0.trim_end()
}

/// The records as the writer gives them, on one line.
fn records(model: &Model) -> String {
    data_of(&written(model)).replace('\n', "")
}

fn write_patch(
    base: &Model,
    edited: &Model,
    removed: &[bool],
    out: &mut Vec<u8>,
) -> std::io::Result<()> {
    let edits = super::edits(base, edited, removed)?;
    crate::format::text::write_edited(base.source.as_ref().unwrap(), &edits, out)
}
