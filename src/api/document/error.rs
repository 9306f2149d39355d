//! Why a call on a document failed.

use std::fmt;

use crate::diagnostic::{Diagnostic, Severity};

/// One or more errors, with the warnings and notes that came with them.
#[derive(Clone, Debug)]
pub struct Error {
    /// At least one is an error.
    diagnostics: Vec<Diagnostic>,
}

impl Error {
    pub(super) fn new(code: &'static str, message: impl Into<String>) -> Self {
        Diagnostic::error(code, message).into()
    }

    pub(super) fn with(first: Diagnostic, mut diagnostics: Vec<Diagnostic>) -> Self {
        if !crate::diagnostic::has_errors(&diagnostics) {
            diagnostics.push(first);
        }
        Self { diagnostics }
    }

    /// All that the call found, in order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The code of the first error, such as `wrong-type`.
    pub fn code(&self) -> &'static str {
        self.errors().next().map_or("failed", Diagnostic::code)
    }

    fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        (self.diagnostics.iter()).filter(|it| it.severity == Severity::Error)
    }
}

impl From<Diagnostic> for Error {
    fn from(error: Diagnostic) -> Self {
        Self {
            diagnostics: vec![error],
        }
    }
}

/// The first ten errors, one a line.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 10;
        let mut lines: Vec<String> = self.errors().take(SHOWN).map(ToString::to_string).collect();
        match self.errors().count() - lines.len() {
            0 => {}
            more => lines.push(format!("and {more} more")),
        }
        f.write_str(&lines.join("\n"))
    }
}

impl std::error::Error for Error {}
