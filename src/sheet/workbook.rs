//! Workbooks in the xlsx format.

use std::io::{self, Cursor, Read, Write};

use calamine::{DataRef, ExcelDateTime, Reader, Xlsx, XlsxError};
use rust_xlsxwriter::{DocProperties, Format, Workbook, Worksheet};
use unicode_width::UnicodeWidthStr;
use zip::ZipArchive;

use super::delimited::too_many_rows;
use super::{Cell, Entry, Field, Line, Sheet, Table};
use crate::diagnostic::Diagnostic;
use crate::format::Limits;

const MOST_ROWS: usize = 1 << 20;
const MOST_CHARACTERS: usize = 32_767;
const LONGEST_NAME: usize = 31;
const WIDEST_COLUMN: usize = 60;
const BAD_WORKBOOK: &str = "bad-workbook";

/// Each sheet that holds something, with its name. `None` if the bytes are no workbook.
pub(crate) fn read(
    name: &str,
    bytes: &[u8],
    limits: Limits,
) -> Result<Option<Vec<(String, Sheet)>>, Diagnostic> {
    let other_format = |kind: &str| {
        let message = format!("{name} is {kind}, which is not read; save it as xlsx or CSV");
        Err(Diagnostic::error(BAD_WORKBOOK, message))
    };
    if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return other_format("an xls file or a workbook with a password");
    }
    let archive = bytes
        .starts_with(b"PK")
        .then(|| ZipArchive::new(Cursor::new(bytes)));
    let Some(Ok(mut archive)) = archive else {
        return Ok(None);
    };
    let has = |member| archive.index_for_name(member).is_some();
    if has("content.xml") || has("xl/workbook.bin") {
        return other_format("an ods or xlsb file");
    } else if !has("[Content_Types].xml") {
        return Ok(None);
    }
    let mut reading = Reading {
        name,
        limits,
        bytes: 0,
        rows: 0,
    };
    reading.measure(&mut archive)?;
    reading.sheets(bytes).map(Some)
}

/// Counts what a workbook grows to: it is packed, and its cells may all share one long text.
struct Reading<'a> {
    name: &'a str,
    limits: Limits,
    bytes: u64,
    rows: usize,
}

impl Reading<'_> {
    fn damaged(&self, cause: impl std::fmt::Display) -> Diagnostic {
        let message = format!("cannot read the workbook {}: {cause}", self.name);
        Diagnostic::error(BAD_WORKBOOK, message)
    }

    fn grow(&mut self, bytes: u64) -> Result<(), Diagnostic> {
        self.bytes += bytes;
        let (name, limit) = (self.name, self.limits.max_size);
        if self.bytes > limit {
            let message = format!(
                "{name} unpacks to more than the size limit of {limit} bytes; --max-size raises it"
            );
            return Err(Diagnostic::error("size-limit", message));
        }
        Ok(())
    }

    fn measure(&mut self, archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<(), Diagnostic> {
        for index in 0..archive.len() {
            let member = archive.by_index(index).map_err(|e| self.damaged(e))?;
            let (stated, is_strings) = (member.size(), member.name_raw().ends_with(b"Strings.xml"));
            self.grow(stated)?;
            let (mut member, mut start) = (member.take(stated.saturating_add(1)), Vec::new());
            let length = (member.by_ref().take(4096).read_to_end(&mut start))
                .and_then(|length| Ok(length as u64 + io::copy(&mut member, &mut io::sink())?));
            if length.map_err(|e| self.damaged(e))? > stated {
                return Err(self.damaged("it holds more than its directory says"));
            }
            // The reader sets aside room for as many strings as this count promises.
            let start = String::from_utf8_lossy(&start);
            let count = start.split_once("uniqueCount").filter(|_| is_strings);
            let count = count.and_then(|(_, rest)| rest.split(['"', '\'']).nth(1)?.parse().ok());
            if count.is_some_and(|count: u64| count > stated.max(1 << 20)) {
                return Err(self.damaged("it counts more strings than it holds"));
            }
        }
        self.bytes = 0;
        Ok(())
    }

    fn sheets(&mut self, bytes: &[u8]) -> Result<Vec<(String, Sheet)>, Diagnostic> {
        let mut book = Xlsx::new(Cursor::new(bytes)).map_err(|e| self.damaged(e))?;
        let mut sheets = Vec::new();
        for name in book.sheet_names() {
            let lines = self.lines(&mut book, &name)?;
            if !lines.iter().all(Line::is_blank) {
                let title = format!("{}[{name}]", self.name);
                sheets.push((name, Sheet::new(title, lines)));
            }
        }
        Ok(sheets)
    }

    fn lines(
        &mut self,
        book: &mut Xlsx<Cursor<&[u8]>>,
        name: &str,
    ) -> Result<Vec<Line>, Diagnostic> {
        let mut cells = match book.worksheet_cells_reader(name) {
            Err(XlsxError::NotAWorksheet(_)) => return Ok(Vec::new()),
            cells => cells.map_err(|e| self.damaged(e))?,
        };
        let (mut entries, mut has_empty_cells) = (Vec::new(), false);
        while let Some((cell, style)) = cells
            .next_cell_with_style_id()
            .map_err(|e| self.damaged(e))?
        {
            let format = cells
                .styles()
                .get(style)
                .and_then(|it| it.number_format.as_ref());
            let entry = entry(cell.get_value(), format.map_or("", |it| &it.format_code));
            if let Some(Entry::Text(text)) = &entry {
                self.grow(text.len() as u64)?;
            }
            has_empty_cells |= *cell.get_value() == DataRef::Empty;
            entries.extend(entry.map(|entry| (cell.get_position(), entry)));
        }
        drop(cells);
        if has_empty_cells {
            let mut cells = book
                .worksheet_cells_reader(name)
                .map_err(|e| self.damaged(e))?;
            while let Some(cell) = cells
                .next_cell_with_formula()
                .map_err(|e| self.damaged(e))?
            {
                if cell.formula.is_some() && cell.value == DataRef::Empty {
                    let cause = "a formula without a result; save the workbook in a spreadsheet";
                    entries.push((cell.pos, Entry::Fault(cause.to_owned())));
                }
            }
        }
        entries.sort_by_key(|(position, _)| *position);
        let mut lines: Vec<Line> = Vec::new();
        for ((row, column), entry) in entries {
            let number = row as usize + 1;
            if number > MOST_ROWS {
                return Err(self.damaged(format!("a sheet has no row {number}")));
            }
            let field = Field {
                column: column as usize,
                offset: 0,
                entry,
            };
            match lines.last_mut().filter(|line| line.number == number) {
                Some(line) => line.fields.push(field),
                None => lines.push(Line {
                    number,
                    offset: 0,
                    fields: vec![field],
                }),
            }
        }
        self.rows += lines.len();
        match self.limits.max_instances {
            limit if self.rows > limit => Err(too_many_rows(self.name, limit)),
            _ => Ok(lines),
        }
    }
}

fn entry(value: &DataRef, format: &str) -> Option<Entry> {
    let number = |value: f64| match value.is_finite() {
        true => Entry::Number(value, with_zeros(value, format)),
        false => Entry::Fault(value.to_string()),
    };
    Some(match value {
        DataRef::Empty | DataRef::SharedString("") => return None,
        DataRef::String(text) if text.is_empty() => return None,
        DataRef::String(text) => Entry::Text(text.clone()),
        DataRef::SharedString(text) => Entry::Text((*text).to_owned()),
        DataRef::Int(value) => number(*value as f64),
        DataRef::Float(value) => number(*value),
        DataRef::Bool(value) => Entry::Truth(*value),
        DataRef::DateTime(date) => iso_date(date),
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => Entry::Date(text.clone()),
        DataRef::Error(error) => Entry::Fault(format!("the error {error}")),
    })
}

/// What a format such as `000` or `0.00` shows, if that is the whole number.
fn with_zeros(value: f64, format: &str) -> Option<String> {
    let (whole, fraction) = format.split_once('.').unwrap_or((format, ""));
    let is_zeros = |part: &str| part.len() < 40 && part.bytes().all(|byte| byte == b'0');
    let shown = (!whole.is_empty() && is_zeros(whole) && is_zeros(fraction)).then(|| {
        format!(
            "{value:0width$.places$}",
            width = format.len(),
            places = fraction.len()
        )
    });
    shown.filter(|text| text.parse() == Ok(value))
}

fn iso_date(date: &ExcelDateTime) -> Entry {
    // The last day of the year 9999.
    if !(0.0..2_958_466.0).contains(&date.as_f64()) {
        return Entry::Fault("a date outside the calendar".to_owned());
    }
    let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
    let day = format!("{year:04}-{month:02}-{day:02}");
    Entry::Date(match (hour, minute, second) {
        (0, 0, 0) => day,
        _ => format!("{day}T{hour:02}:{minute:02}:{second:02}"),
    })
}

/// One sheet for each table. `timestamp` is in seconds since 1970.
pub(crate) fn write(
    tables: &[Table],
    timestamp: Option<i64>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut book = Workbook::new();
    let time = timestamp.and_then(|it| rust_xlsxwriter::ExcelDateTime::from_timestamp(it).ok());
    if let Some(time) = time {
        book.set_properties(&DocProperties::new().set_creation_datetime(&time));
    }
    let refuse = |cause: String| io::Error::new(io::ErrorKind::InvalidData, cause);
    for table in tables {
        let too_long =
            |it: &Cell| matches!(it, Cell::Text(it) if it.chars().count() > MOST_CHARACTERS);
        let excess = match table.rows.iter().position(|row| row.iter().any(too_long)) {
            _ if table.rows.len() >= MOST_ROWS => format!("has {} rows", table.rows.len()),
            Some(row) => format!(
                "has a text of over {MOST_CHARACTERS} characters in row {}",
                row + 2
            ),
            None => {
                fill(book.add_worksheet(), table).map_err(|error| refuse(error.to_string()))?;
                continue;
            }
        };
        let name = &table.name;
        return Err(refuse(format!(
            "`{name}` {excess}, which no sheet holds; write it as CSV"
        )));
    }
    out.write_all(
        &book
            .save_to_buffer()
            .map_err(|error| refuse(error.to_string()))?,
    )
}

fn fill(sheet: &mut Worksheet, table: &Table) -> Result<(), rust_xlsxwriter::XlsxError> {
    sheet.set_name(table.name.chars().take(LONGEST_NAME).collect::<String>())?;
    let (bold, text) = (Format::new().set_bold(), Format::new().set_num_format("@"));
    for (index, name) in table.columns.iter().enumerate() {
        let column = u16::try_from(index).unwrap_or(u16::MAX);
        let cells = || table.rows.iter().map(|row| &row[index]);
        sheet.write_string_with_format(0, column, name, &bold)?;
        let widths = cells().take(1000).map(|cell| cell.to_string().width());
        let width = widths
            .fold(name.width() + 2, usize::max)
            .clamp(8, WIDEST_COLUMN);
        sheet.set_column_width(column, width as f64 + 2.0)?;
        // So that a `007` which is typed into the column stays text.
        if cells().all(|cell| matches!(cell, Cell::Text(_) | Cell::Empty)) {
            sheet.set_column_format(column, &text)?;
        }
    }
    for (cells, row) in table.rows.iter().zip(1..) {
        for (cell, column) in cells.iter().zip(0..) {
            match cell {
                Cell::Empty => continue,
                Cell::Text(value) => sheet.write_string_with_format(row, column, value, &text)?,
                Cell::Number(value) => sheet.write_number(row, column, *value)?,
                Cell::Truth(value) => sheet.write_boolean(row, column, *value)?,
            };
        }
    }
    sheet.set_freeze_panes(1, 0)?;
    Ok(())
}
