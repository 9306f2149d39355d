//! Tables of cells, and their files: CSV, TSV, xlsx, JSON and aligned text. Knows no schema.

#[cfg(feature = "spreadsheets")]
pub(crate) mod delimited;
mod input;
pub(crate) mod number;
mod output;
pub(crate) mod print;
#[cfg(all(test, feature = "spreadsheets"))]
mod tests;
#[cfg(feature = "spreadsheets")]
pub(crate) mod workbook;

use std::fmt;

pub(crate) use input::{Entry, Field, Line, Sheet, heading_name};

/// One value of a table.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Cell {
    /// No value.
    #[default]
    Empty,
    /// Never the empty string.
    Text(String),
    /// Finite.
    Number(f64),
    /// True or false.
    Truth(bool),
}

impl Cell {
    /// `Empty` for the empty string.
    pub fn text(text: impl Into<String>) -> Self {
        match text.into() {
            text if text.is_empty() => Self::Empty,
            text => Self::Text(text),
        }
    }

    /// Whether it has no value.
    pub fn is_empty(&self) -> bool {
        *self == Self::Empty
    }

    /// Whether it shows nothing but spaces.
    pub(crate) fn is_blank(&self) -> bool {
        self.is_empty() || matches!(self, Self::Text(text) if text.trim().is_empty())
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => Ok(()),
            Self::Text(text) => f.write_str(text),
            Self::Number(value) => f.write_str(&number::show(*value)),
            Self::Truth(value) => value.fmt(f),
        }
    }
}

/// Every row has a cell for each column.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// The view or the entity that it shows.
    pub name: String,
    /// Their names.
    pub columns: Vec<String>,
    /// Without a header.
    pub rows: Vec<Vec<Cell>>,
}
