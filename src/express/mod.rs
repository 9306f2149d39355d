//! EXPRESS (ISO 10303-11:2004): text to dictionary.

mod carrier;
mod combination;
mod dictionary;
mod load;
pub(crate) mod outline;
mod parse;
#[cfg(test)]
mod published_tests;
pub(crate) mod syntax;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub(crate) use dictionary::*;
#[cfg(any(test, fuzzing))]
pub(crate) use load::load;
pub(crate) use load::{FromLibraries, is_stand_in, listing, load_with};

use crate::diagnostic::Diagnostics;
use crate::source::Source;

/// Which built-in schemas join the given ones.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Builtins {
    All,
    /// All, and they may import and list what is not among them.
    Excerpt,
    /// Only those that a given schema imports, directly or not.
    Imported,
}

/// Parses every declaration, body and rule of a file, and resolves no name.
pub(crate) fn check_syntax(source: &Arc<Source>, diagnostics: &mut Diagnostics) {
    let first = diagnostics.len();
    for schema in parse::schemas(source, diagnostics) {
        for declaration in &schema.declarations {
            parse::check_bodies(declaration, diagnostics);
        }
    }
    diagnostics[first..].sort_by_key(|found| found.place.as_ref().map(|place| place.offset));
}
