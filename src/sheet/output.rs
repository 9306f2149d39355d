//! The formats in which a program can write a table.

use std::io::{self, Write};

use super::{Cell, Table, print};

impl Table {
    /// Writing fails unless each row has a cell for each column.
    pub fn new(name: impl Into<String>, columns: Vec<String>, rows: Vec<Vec<Cell>>) -> Self {
        let name = name.into();
        Self {
            name,
            columns,
            rows,
        }
    }

    /// In aligned columns, for people.
    pub fn write_text(&self, mut out: impl Write) -> io::Result<()> {
        print::text(self.whole()?, &mut out)
    }

    /// As a list with an object for each row.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        print::json(self.whole()?, &mut out)
    }

    /// As CSV, or with `b'\t'` as TSV. Text that a spreadsheet would run as a formula stays text.
    #[cfg(feature = "spreadsheets")]
    pub fn write_csv(&self, delimiter: u8, mut out: impl Write) -> io::Result<()> {
        super::delimited::write(self.whole()?, delimiter, &mut out)
    }

    /// A workbook with a sheet for each table. `timestamp` is in seconds since 1970.
    #[cfg(feature = "spreadsheets")]
    pub fn write_xlsx(
        tables: &[Self],
        timestamp: Option<i64>,
        mut out: impl Write,
    ) -> io::Result<()> {
        tables
            .iter()
            .try_for_each(|table| table.whole().map(drop))?;
        super::workbook::write(tables, timestamp, &mut out)
    }

    /// A program may have changed the rows.
    fn whole(&self) -> io::Result<&Self> {
        match (self.rows.iter()).position(|row| row.len() != self.columns.len()) {
            None => Ok(self),
            Some(index) => Err(io::Error::new(
                io::ErrorKind::InvalidData,
                format!("row {} has not one cell for each column", index + 1),
            )),
        }
    }
}
