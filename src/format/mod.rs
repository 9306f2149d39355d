//! Part 21, YAML and JSON, to and from models.

mod lanes;
mod parallel;
pub(crate) mod part21;
pub(crate) mod text;

pub(crate) mod document;
pub(crate) mod tree;

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use crate::diagnostic::Diagnostics;
use crate::express::Dictionary;
use crate::model::{Level, Model, Shape};
use crate::source::Source;

/// A file format for models of either level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// The clear text encoding of ISO 10303-21.
    Part21,
    /// The model format, as YAML.
    Yaml,
    /// The model format, as JSON.
    Json,
}

impl Format {
    /// The format that a file's name shows, inside any packing: `ship.yaml.gz` is YAML.
    pub fn of_name(path: impl AsRef<Path>) -> Option<Self> {
        let inner = text::Packing::of(path.as_ref()).map(|(_, inner)| inner);
        let extension = inner.as_deref().unwrap_or(path.as_ref()).extension()?;
        match extension.to_ascii_lowercase().to_str()? {
            "p21" | "stp" | "step" => Some(Self::Part21),
            "yaml" | "yml" => Some(Self::Yaml),
            "json" => Some(Self::Json),
            _ => None,
        }
    }
}

/// Sizes past which an input is refused.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    /// Bytes of one input, after unpacking.
    pub max_size: u64,
    /// Instances of one model.
    pub max_instances: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_size: 4 << 30,
            max_instances: 200_000_000,
        }
    }
}

/// How deep lists, typed values and objects in place may nest.
pub(crate) const MAX_DEPTH: usize = 128;

pub(crate) struct ReadOptions<'a> {
    pub arm: &'a Arc<Dictionary>,
    pub mim: &'a Arc<Dictionary>,
    /// A model of the other level is an error. With `None` the content decides.
    pub level: Option<Level>,
    /// What a Part 21 file holds, whatever it looks like, unless the other level is wanted.
    pub stated_level: Option<Level>,
    /// Which Part 21 records of a MIM to decode; the others are only indexed.
    pub decode: &'a (dyn Fn(&Shape) -> bool + Sync),
    /// By entity. A record with a marked entity is decoded too, when an attribute of a marked
    /// entity of a decoded record refers to it. May be empty.
    pub reach: &'a [bool],
    /// Pairs of a short name and its entity's name, both in lower case.
    pub short_names: &'a [(String, String)],
    /// Keep what the schema forbids but a model can hold (a missing value, a broken bound, a
    /// reference to the wrong type, a forbidden combination of types) without a diagnostic,
    /// because the validator will report it.
    pub for_validation: bool,
    pub limits: Limits,
}

pub(crate) struct WriteOptions<'a> {
    pub format: Format,
    /// For the Part 21 header.
    pub file_schema: &'a str,
    /// For the Part 21 header, in seconds since 1970.
    pub timestamp: i64,
}

pub(crate) fn is_part21(source: &Source) -> bool {
    part21::recognises(&source.text)
}

/// Reads a model in the format that the content shows. `None` comes with at least one error.
pub(crate) fn read(
    source: &Arc<Source>,
    options: &ReadOptions,
    diagnostics: &mut Diagnostics,
) -> Option<Model> {
    if is_part21(source) {
        part21::read(source, options, diagnostics)
    } else {
        document::read(source, options, None, diagnostics)
    }
}

/// Reads YAML or JSON that holds only what is new or differs from `model`, whose objects all have
/// labels. Gives the whole amended model.
pub(crate) fn read_amendment(
    source: &Arc<Source>,
    options: &ReadOptions,
    model: &Model,
    diagnostics: &mut Diagnostics,
) -> Option<Model> {
    if is_part21(source) {
        let message = "--merge takes a model in YAML or JSON, whose labels name the base's objects";
        diagnostics
            .push(crate::Diagnostic::error("merge-needs-labels", message).at(source.place(0)));
        return None;
    }
    document::read(source, options, Some(model), diagnostics)
}

pub(crate) fn write(model: &Model, options: &WriteOptions, out: &mut dyn Write) -> io::Result<()> {
    match options.format {
        Format::Part21 => part21::write(model, options, out),
        Format::Yaml | Format::Json => document::write(model, options, out),
    }
}
