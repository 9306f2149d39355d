//! Tables as aligned text and as JSON.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::{Cell, Table};
use crate::printable::{printable, printable_json};

/// One long cell does not widen its column beyond this.
const WIDEST: usize = 48;

pub(crate) fn text(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    let shown = |cell: &Cell| match cell {
        Cell::Number(value) if (1e-3..1e9).contains(&value.abs()) => {
            Cell::Number((value * 1e8).round() / 1e8).to_string()
        }
        _ => printable(&cell.to_string()).into_owned(),
    };
    let layout = |(index, name): (usize, &String)| {
        let cells = || table.rows.iter().map(move |row| &row[index]);
        let widths = cells().map(|cell| shown(cell).width().min(WIDEST));
        let is_number = |cell: &Cell| matches!(cell, Cell::Number(_));
        let is_right = cells().any(is_number) && cells().all(|it| it.is_empty() || is_number(it));
        (widths.fold(name.width(), usize::max), is_right)
    };
    let layouts: Vec<(usize, bool)> = table.columns.iter().enumerate().map(layout).collect();
    let header: Vec<Cell> = table.columns.iter().map(Cell::text).collect();
    for row in [&header].into_iter().chain(&table.rows) {
        let mut line = String::new();
        for (cell, &(width, is_right)) in row.iter().zip(&layouts) {
            let text = shown(cell);
            let padding = " ".repeat(width.saturating_sub(text.width()));
            let [first, second] = if is_right {
                [&padding, &text]
            } else {
                [&text, &padding]
            };
            line.extend([first, second, "  "]);
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}

/// A list with an object for each row, each on a line.
pub(crate) fn json(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    let rows = table.rows.iter().map(|row| json_row(&table.columns, row));
    json_list(rows, "", out)?;
    writeln!(out)
}

/// `indent` is that of the line on which the list opens.
pub(crate) fn json_list(
    members: impl Iterator<Item = String>,
    indent: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut lead = "[";
    for member in members {
        write!(out, "{lead}\n{indent}  {member}")?;
        lead = ",";
    }
    match lead {
        "[" => write!(out, "[]"),
        _ => write!(out, "\n{indent}]"),
    }
}

pub(crate) fn json_row(columns: &[String], row: &[Cell]) -> String {
    let pair = |(name, cell)| format!("{}: {}", json_text(name), json_cell(cell));
    let pairs: Vec<String> = columns
        .iter()
        .map(String::as_str)
        .zip(row)
        .map(pair)
        .collect();
    format!("{{{}}}", pairs.join(", "))
}

pub(crate) fn json_cell(cell: &Cell) -> String {
    match cell {
        Cell::Empty => "null".to_owned(),
        Cell::Text(text) => json_text(text),
        other => other.to_string(),
    }
}

pub(crate) fn json_text(text: &str) -> String {
    printable_json(&serde_json::Value::from(text).to_string())
}
