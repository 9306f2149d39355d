//! Tables of cells, and their files: CSV, TSV, xlsx, JSON and aligned text. Knows no schema.

pub(crate) mod delimited;
mod input;
pub(crate) mod number;
pub(crate) mod print;
#[cfg(test)]
mod tests;
pub(crate) mod workbook;

use std::fmt;

pub(crate) use input::{Entry, Field, Line, Sheet, heading_name};

/// One value of a table.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Cell {
    #[default]
    Empty,
    /// Never the empty string.
    Text(String),
    /// Finite.
    Number(f64),
    Truth(bool),
}

impl Cell {
    pub fn text(text: impl Into<String>) -> Self {
        match text.into() {
            text if text.is_empty() => Self::Empty,
            text => Self::Text(text),
        }
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::Empty
    }

    /// Whether it shows nothing but spaces.
    pub fn is_blank(&self) -> bool {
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
pub(crate) struct Table {
    pub name: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}
