//! A table as someone saved it: lines of entries, whose header and types are yet to be found.

use std::sync::{Arc, OnceLock};

use super::{Cell, Table, number};
use crate::source::{Place, Source};

/// What a cell of a file holds. The column decides what it means.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Entry {
    /// Known to be text, and exact.
    Text(String),
    /// From a file without types. Spaces around it mean nothing unless it `is_quoted`.
    Typed {
        text: String,
        is_quoted: bool,
    },
    /// With what the sheet shows, if its format adds zeros, as for `007`.
    Number(f64, Option<String>),
    Truth(bool),
    /// In ISO 8601.
    Date(String),
    /// Why the cell has no value, such as a formula that failed.
    Fault(String),
}

impl Entry {
    /// The entry as text, with any spaces around it.
    pub fn written(&self) -> String {
        match self {
            Self::Text(text) | Self::Typed { text, .. } | Self::Date(text) | Self::Fault(text) => {
                text.clone()
            }
            Self::Number(value, shown) => shown.clone().unwrap_or_else(|| number::show(*value)),
            Self::Truth(value) => value.to_string(),
        }
    }

    /// The entry as the value of a text column.
    pub fn text(&self) -> String {
        match self {
            Self::Typed {
                text,
                is_quoted: false,
            } => text.trim().to_owned(),
            _ => self.written(),
        }
    }

    pub fn is_blank(&self) -> bool {
        matches!(self, Self::Text(text) | Self::Typed { text, .. } if text.trim().is_empty())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Field {
    /// Counted from 0.
    pub column: usize,
    /// In the sheet's text, if it has one.
    pub offset: usize,
    pub entry: Entry,
}

/// A row that holds something. Empty cells have no field, so a sparse sheet stays small.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    /// Counted from 1, as a spreadsheet shows it.
    pub number: usize,
    pub offset: usize,
    /// In the order of their columns.
    pub fields: Vec<Field>,
}

impl Line {
    pub fn field(&self, column: usize) -> Option<&Field> {
        let found = self.fields.binary_search_by_key(&column, |it| it.column);
        found.ok().map(|at| &self.fields[at])
    }

    pub fn is_blank(&self) -> bool {
        self.fields.iter().all(|field| field.entry.is_blank())
    }
}

pub(crate) struct Sheet {
    /// How messages name it: a file, or `file[sheet]`.
    pub title: String,
    pub lines: Vec<Line>,
    /// Of a delimited file.
    pub delimiter: Option<u8>,
    /// A sheet without a text of its own gets one when a message first needs it.
    source: OnceLock<(Arc<Source>, Vec<usize>)>,
}

const RULE: &str = " | ";

impl Sheet {
    pub fn new(title: String, lines: Vec<Line>) -> Self {
        Self {
            title,
            lines,
            delimiter: None,
            source: OnceLock::new(),
        }
    }

    pub(super) fn of_text(source: &Arc<Source>, delimiter: u8, lines: Vec<Line>) -> Self {
        Self {
            title: source.name.clone(),
            lines,
            delimiter: Some(delimiter),
            source: (Arc::clone(source), Vec::new()).into(),
        }
    }

    /// A table that a program made, with its header in row 1.
    pub fn of_table(table: &Table) -> Self {
        let header: Vec<Cell> = table.columns.iter().map(Cell::text).collect();
        let field = |(column, cell): (usize, &Cell)| {
            let entry = match cell {
                Cell::Empty => return None,
                Cell::Text(text) => Entry::Text(text.clone()),
                Cell::Number(value) => Entry::Number(*value, None),
                Cell::Truth(value) => Entry::Truth(*value),
            };
            Some(Field {
                column,
                offset: 0,
                entry,
            })
        };
        let rows = [&header].into_iter().chain(&table.rows).zip(1..);
        let lines = rows.map(|(row, number)| Line {
            number,
            offset: 0,
            fields: row.iter().enumerate().filter_map(field).collect(),
        });
        Self::new(table.name.clone(), lines.collect())
    }

    /// Where a cell is, or its line if it is empty. `line` is a position in `lines`.
    pub fn place(&self, line: usize, column: Option<usize>) -> Place {
        let (source, starts) = self.source.get_or_init(|| self.as_text());
        let own = &self.lines[line];
        let field = column.and_then(|column| own.field(column));
        source.place(match (self.delimiter, field) {
            (Some(_), _) => field.map_or(own.offset, |field| field.offset),
            (None, None) => starts[line],
            (None, Some(field)) => {
                let before = own.fields.iter().take_while(|it| it.column < field.column);
                starts[line] + before.map(|it| shown(it).len() + RULE.len()).sum::<usize>()
            }
        })
    }

    /// Row n is line n. Also gives where each of `lines` starts.
    fn as_text(&self) -> (Arc<Source>, Vec<usize>) {
        let (mut text, mut starts, mut number) = (String::new(), Vec::new(), 1);
        for line in &self.lines {
            text.extend((number..line.number).map(|_| '\n'));
            number = line.number;
            starts.push(text.len());
            text += &line.fields.iter().map(shown).collect::<Vec<_>>().join(RULE);
        }
        (Source::new(&self.title, text), starts)
    }
}

fn shown(field: &Field) -> String {
    field.entry.written().replace(['\n', '\r'], " ")
}

/// A heading or a sheet's name as declarations spell it: ` Zone items` is `zone_items`.
pub(crate) fn heading_name(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || matches!(c, '_' | '-' | '\u{FEFF}'));
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    words.join("_").to_lowercase()
}
