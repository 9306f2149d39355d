//! CSV and TSV.

use std::borrow::Cow;
use std::io::{self, Write};
use std::sync::Arc;

use csv_core::ReadFieldResult;

use super::{Cell, Entry, Field, Line, Sheet, Table};
use crate::diagnostic::Diagnostic;
use crate::source::Source;

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How many rows may stand above the header.
const LEADING_ROWS: usize = 100;

/// The delimiter is the one under which some early row has the most cells that are headings.
pub(crate) fn read(
    source: &Arc<Source>,
    is_heading: &dyn Fn(&str) -> bool,
    most_rows: usize,
) -> Result<Sheet, Diagnostic> {
    let merit = |&delimiter: &u8| {
        let lines = Lines::new(source, delimiter).take(LEADING_ROWS).flatten();
        let merit = |line: Line| {
            let headings = line.fields.iter().filter(|it| is_heading(&it.entry.text()));
            (headings.count(), line.fields.len())
        };
        let merits: Vec<_> = lines.map(merit).collect();
        // The first of the best, since rows below the header may hold anything.
        merits.into_iter().rev().max_by_key(|merit| merit.0)
    };
    let delimiter = DELIMITERS
        .into_iter()
        .rev()
        .max_by_key(merit)
        .unwrap_or(b',');
    let lines = Lines::new(source, delimiter).take(most_rows.saturating_add(1));
    let lines: Vec<Line> = lines.collect::<Result<_, _>>()?;
    if lines.len() > most_rows {
        return Err(too_many_rows(&source.name, most_rows));
    }
    Ok(Sheet::of_text(source, delimiter, lines))
}

pub(super) fn too_many_rows(name: &str, limit: usize) -> Diagnostic {
    let message = format!("{name} has more than {limit} rows; --max-instances raises the limit");
    Diagnostic::error("instance-limit", message)
}

/// Reads field by field, to know where each starts and whether it is quoted.
struct Lines<'a> {
    source: &'a Arc<Source>,
    bytes: &'a [u8],
    parser: csv_core::Reader,
    at: usize,
    row: usize,
}

impl<'a> Lines<'a> {
    fn new(source: &'a Arc<Source>, delimiter: u8) -> Self {
        Self {
            source,
            bytes: source.text.trim_end_matches(['\0', '\x1A']).as_bytes(),
            parser: csv_core::ReaderBuilder::new().delimiter(delimiter).build(),
            at: 0,
            row: 0,
        }
    }

    /// With whether it is the last of its row.
    fn field(&mut self, column: usize) -> Result<(Option<Field>, bool), Diagnostic> {
        let spaces = self.bytes[self.at..]
            .iter()
            .take_while(|&&it| it == b' ')
            .count();
        let is_quoted = self.bytes.get(self.at + spaces) == Some(&b'"');
        self.at += if is_quoted { spaces } else { 0 };
        let (offset, mut content, mut buffer) = (self.at, Vec::new(), [0; 256]);
        let is_last = loop {
            let (result, read, written) =
                self.parser.read_field(&self.bytes[self.at..], &mut buffer);
            self.at += read;
            content.extend_from_slice(&buffer[..written]);
            match result {
                ReadFieldResult::Field { record_end } => break record_end,
                ReadFieldResult::End => break true,
                ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => {}
            }
        };
        if is_quoted {
            let tail = self.after_closing_quote(offset, &content)?;
            content.truncate(content.len() - tail);
        }
        let text = unguarded(String::from_utf8_lossy(&content).into_owned());
        // The last one shows how long the row is.
        let field = (is_last || !text.is_empty()).then_some(Field {
            column,
            offset,
            entry: Entry::Typed { text, is_quoted },
        });
        Ok((field, is_last))
    }

    /// How many spaces follow the closing quote. The parser would take any text there, and the
    /// rest of the file for a quote that is never closed.
    fn after_closing_quote(&self, start: usize, content: &[u8]) -> Result<usize, Diagnostic> {
        let raw = &self.bytes[start + 1..self.at];
        let (mut at, mut length) = (0, 0);
        while at < raw.len() && (raw[at] != b'"' || raw.get(at + 1) == Some(&b'"')) {
            at += 1 + usize::from(raw[at] == b'"');
            length += 1;
        }
        let cause = match content.get(length..) {
            _ if at >= raw.len() => "this quote is never closed",
            Some(tail) if tail.trim_ascii().is_empty() => return Ok(tail.len()),
            _ => "text follows the quote that closes this cell; inside quotes, write a quote twice",
        };
        Err(Diagnostic::error("syntax", cause).at(self.source.place(start)))
    }

    fn line(&mut self) -> Result<Line, Diagnostic> {
        let (offset, mut fields) = (self.at, Vec::new());
        for column in 0.. {
            let (field, is_last) = self.field(column)?;
            fields.extend(field);
            if is_last {
                break;
            }
        }
        Ok(Line {
            number: self.row,
            offset,
            fields,
        })
    }
}

impl Iterator for Lines<'_> {
    type Item = Result<Line, Diagnostic>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let byte = *self.bytes.get(self.at)?;
            let follows_return = self.at > 0 && self.bytes[self.at - 1] == b'\r';
            self.row += usize::from(!(byte == b'\n' && follows_return));
            if matches!(byte, b'\n' | b'\r') {
                self.at += 1;
                continue;
            }
            match self.line() {
                Ok(line) if line.is_blank() => {}
                line => return Some(line),
            }
        }
    }
}

pub(crate) fn write(table: &Table, delimiter: u8, out: &mut dyn Write) -> io::Result<()> {
    let is_padded = |cell: &Cell| matches!(cell, Cell::Text(text) if text.trim() != text);
    // Only inside quotes do spaces around a text count.
    let quoting = match table.rows.iter().flatten().any(is_padded) {
        true => csv::QuoteStyle::Always,
        false => csv::QuoteStyle::Necessary,
    };
    let mut builder = csv::WriterBuilder::new();
    let mut writer = builder
        .delimiter(delimiter)
        .quote_style(quoting)
        .from_writer(out);
    let io_error = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    };
    writer.write_record(&table.columns).map_err(io_error)?;
    for row in &table.rows {
        let cells = row.iter().map(|cell| match cell {
            Cell::Text(text) if !looks_like_formula(text) => Cow::from(text.as_bytes()),
            Cell::Text(text) => format!("'{text}").into_bytes().into(),
            other => other.to_string().into_bytes().into(),
        });
        writer.write_record(cells).map_err(io_error)?;
    }
    writer.flush()
}

/// Apostrophes are passed over, so that a text which starts like a guarded one gets a guard too.
fn looks_like_formula(text: &str) -> bool {
    let text = text.trim_start_matches(['\'', ' ']);
    text.starts_with(['=', '+', '-', '@', '\t', '\r'])
}

fn unguarded(mut text: String) -> String {
    if text.starts_with('\'') && looks_like_formula(&text) {
        text.remove(0);
    }
    text
}
