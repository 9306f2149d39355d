//! Most tests use a small schema that has one of everything.

mod faults;
mod forms;
mod head;
mod json_schema;
mod limits;
mod round_trip;
mod writing;

use std::sync::{Arc, LazyLock};

use crate::diagnostic::Diagnostics;
use crate::express::{Builtins, Dictionary, load};
use crate::format::{Format, Limits, ReadOptions, WriteOptions};
use crate::model::{Level, Model};
use crate::source::Source;

const AIRCRAFT: &str = include_str!("../../../../examples/aircraft.arm.yaml");

static SMALL: LazyLock<Arc<Dictionary>> = LazyLock::new(|| dictionary(include_str!("small.exp")));

static ARM: LazyLock<Arc<Dictionary>> =
    LazyLock::new(|| Arc::clone(&crate::builtin::dictionaries()[0]));

fn dictionary(express: &str) -> Arc<Dictionary> {
    let mut diagnostics = Vec::new();
    let dictionary = load(
        &[Source::new("schema", express)],
        &[],
        Builtins::All,
        &mut diagnostics,
    );
    assert!(diagnostics.is_empty(), "{diagnostics:?}");
    Arc::new(dictionary)
}

/// One dictionary serves both levels.
fn options(dictionary: &Arc<Dictionary>) -> ReadOptions<'_> {
    ReadOptions {
        arm: dictionary,
        mim: dictionary,
        level: None,
        decode: &|_| true,
        stated_level: None,
        reach: &[],
        short_names: &[],
        for_validation: false,
        limits: Limits::default(),
    }
}

fn read_with(text: &str, options: &ReadOptions) -> (Option<Model>, Diagnostics) {
    let mut diagnostics = Vec::new();
    let model = crate::format::read(&Source::new("in", text), options, &mut diagnostics);
    assert_eq!(model.is_none(), !diagnostics.is_empty());
    (model, diagnostics)
}

#[track_caller]
fn read_in(dictionary: &Arc<Dictionary>, text: &str) -> Model {
    let (model, diagnostics) = read_with(text, &options(dictionary));
    model.unwrap_or_else(|| panic!("{text}\n{diagnostics:#?}"))
}

#[track_caller]
fn read(text: &str) -> Model {
    read_in(&SMALL, text)
}

fn write_options(format: Format) -> WriteOptions<'static> {
    WriteOptions {
        format,
        file_schema: "",
        timestamp: 0,
    }
}

fn write(model: &Model, format: Format) -> String {
    let mut out = Vec::new();
    super::write(model, &write_options(format), &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

/// The objects of a model, as serde_json reads its JSON.
fn objects(model: &Model) -> serde_json::Value {
    let mut root: serde_json::Value = serde_json::from_str(&write(model, Format::Json)).unwrap();
    root["objects"].take()
}

/// A model of one `Sample`, whose attributes start on line 4.
fn sample(attributes: &str) -> String {
    let attributes = attributes.replace('\n', "\n      ");
    format!("objects:\n  Sample:\n    s:\n      {attributes}\n")
}

/// Objects of one type without labels or values, as a translation starts them.
fn unlabelled(entity: &str, numbers: impl IntoIterator<Item = u64>) -> Model {
    let mut model = Model::new(Level::Arm, Arc::clone(&SMALL));
    let shape = model.shape_of(&[SMALL.entity(entity).unwrap()]);
    for number in numbers {
        model.add(shape, number, 0);
    }
    model
}
