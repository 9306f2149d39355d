//! The clear text encoding of ISO 10303-21, for models of either level.
//!
//! Reading has three steps: `index` finds the records, `level` picks the dictionary, and `decode`
//! reads the values of the records that are wanted.

mod cursor;
mod decode;
mod edition;
mod external;
mod index;
mod layout;
mod level;
mod long_strings;
mod numbers;

mod parameter;
mod patch;
mod print;
mod record;
mod references;
mod scan;
mod search;
mod sections;
mod string;
#[cfg(test)]
mod tests;
pub(crate) mod untyped;
mod write;

use std::sync::Arc;

pub(crate) use external::numbers_in_sections;
pub(crate) use long_strings::long_strings;
pub(crate) use patch::edits;
pub(crate) use references::{raw_references, raw_references_to, record_text};

pub(crate) use sections::file_schemas;
pub(super) use sections::recognises;
pub(super) use write::write;

use super::ReadOptions;
use crate::diagnostic::{Diagnostics, has_errors};
use crate::model::Model;
use crate::source::Source;

pub(super) fn read(
    source: &Arc<Source>,
    options: &ReadOptions,
    diagnostics: &mut Diagnostics,
) -> Option<Model> {
    let first = diagnostics.len();
    let model = read_in_steps(source, options, diagnostics);
    let found = &mut diagnostics[first..];
    found.sort_by_key(|found| found.place.as_ref().map(|place| place.offset));
    model.filter(|_| !has_errors(found))
}

fn read_in_steps(
    source: &Arc<Source>,
    options: &ReadOptions,
    diagnostics: &mut Diagnostics,
) -> Option<Model> {
    if let Some(error) = sections::foreign_input(source) {
        diagnostics.push(error);
        return None;
    }
    let limit = options.limits.max_instances;
    let mut index = index::Index::of(source, limit, index::CHUNK_BYTES, diagnostics)?;
    let header = sections::check(source, &index, diagnostics)?;
    let level = level::judge(source, &header, &index, options, diagnostics)?;
    external::index_references(source, &mut index, diagnostics);
    decode::model(source, index, level, options, diagnostics)
}

/// A piece of the input for a message: on one line, and not too long.
fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut characters = text
        .trim_ascii()
        .chars()
        .filter(|c| !matches!(c, '\r' | '\n'));
    let mut shown: String = characters.by_ref().take(LONGEST).collect();
    if characters.next().is_some() {
        shown.push_str("...");
    }
    shown
}
