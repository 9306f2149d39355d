//! EXPRESS (ISO 10303-11:2004): text to dictionary.

mod dictionary;

use std::sync::Arc;

pub(crate) use dictionary::*;

use crate::diagnostic::Diagnostics;
use crate::source::Source;

/// Which built-in schemas join the given ones.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Builtins {
    All,
    /// Only those that a given schema imports, directly or not.
    Imported,
}

/// Builds one dictionary. A given declaration wins over a built-in one of the same name.
pub(crate) fn load(
    _given: &[Arc<Source>],
    _builtin: &[Arc<Source>],
    _builtins: Builtins,
    _diagnostics: &mut Diagnostics,
) -> Dictionary {
    todo!()
}

/// Parses every declaration, body and rule of a file, and resolves no name.
pub(crate) fn check_syntax(_source: &Arc<Source>, _diagnostics: &mut Diagnostics) {
    todo!()
}
