//! Finds the header of a sheet, and ties its columns to a view's.

use super::entries::Marks;
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, has_errors, nearest};
use crate::printable::clipped;
use crate::sheet::{Entry, Line, Sheet, heading_name};
use crate::source::Place;
use crate::view::declaration::{Column, LABEL, Meaning};
use crate::view::placement::MILLIMETRE;
use crate::view::{View, Views};

/// How many rows may stand above the header.
const LEADING_ROWS: usize = 100;

pub(super) struct Input<'a> {
    /// A position in `Views::views`.
    pub position: usize,
    pub view: &'a View,
    sheet: &'a Sheet,
    header: usize,
    /// The sheet's column for each of the view's, and then for the label.
    columns: Vec<Option<usize>>,
    pub marks: Marks,
}

/// One row of a sheet.
#[derive(Clone, Copy)]
pub(super) struct Given<'a> {
    pub input: &'a Input<'a>,
    line: usize,
}

/// A heading without the unit that it states, as in `Altitude (m)`.
fn name_and_unit(heading: &str) -> (String, Option<&str>) {
    let stated = heading
        .trim()
        .strip_suffix([')', ']'])
        .and_then(|it| it.split_once(['(', '[']));
    (
        heading_name(stated.map_or(heading, |it| it.0)),
        stated.map(|it| it.1),
    )
}

impl View {
    fn position_of(&self, heading: &str) -> Option<usize> {
        let (name, _) = name_and_unit(heading);
        self.column_names().chain([LABEL]).position(|it| it == name)
    }

    pub fn has_heading(&self, heading: &str) -> bool {
        heading.len() < 200 && self.position_of(heading).is_some()
    }
}

impl<'a> Input<'a> {
    /// `None` comes with an error.
    pub fn new(
        views: &Views,
        view: &'a View,
        sheet: &'a Sheet,
        found: &mut Diagnostics,
    ) -> Option<Self> {
        let Some(header) = find_header(view, sheet) else {
            let key: Vec<&str> = view.key.iter().map(|&it| &*view.columns[it].name).collect();
            let message = format!(
                "{} is empty; a table of {} starts with a header such as `{}`",
                sheet.title,
                view.name,
                key.join(",")
            );
            found.push(Diagnostic::error("missing-column", message));
            return None;
        };
        let mut input = Self {
            position: views.views.iter().position(|it| it.name == view.name)?,
            view,
            sheet,
            header,
            columns: vec![None; view.columns.len() + 1],
            marks: Marks::default(),
        };
        let mut faults = Vec::new();
        input.read_header(views, &mut faults);
        let is_sound = !has_errors(&faults);
        found.append(&mut faults);
        input.marks = Marks::of(&input, sheet.delimiter);
        is_sound.then_some(input)
    }

    fn read_header(&mut self, views: &Views, faults: &mut Diagnostics) {
        let (view, sheet, header) = (self.view, self.sheet, self.header);
        let mut fail = |code, column, cause: String| {
            let message = format!("row {}: {cause}", sheet.lines[header].number);
            faults.push(Diagnostic::error(code, message).at(sheet.place(header, column)));
        };
        let names: Vec<&str> = view.column_names().chain([LABEL]).collect();
        let mut misspelt = Vec::new();
        for field in sheet.lines[header]
            .fields
            .iter()
            .filter(|it| !it.entry.is_blank())
        {
            let (heading, at) = (field.entry.text(), Some(field.column));
            let (name, unit) = name_and_unit(&heading);
            let Some(position) = view.position_of(&heading) else {
                let starts_alike = names
                    .iter()
                    .copied()
                    .find(|it| name.len() > 2 && it.starts_with(&name));
                let near = nearest(&name, names.iter().copied()).or(starts_alike);
                let hint = near.map_or_else(
                    || format!("it has {}", names.join(", ")),
                    |it| format!("did you mean `{it}`?"),
                );
                misspelt.extend(near);
                fail(
                    "unknown-column",
                    at,
                    format!(
                        "the view {} has no column `{}`; {hint}",
                        view.name,
                        clipped(heading.trim(), 80)
                    ),
                );
                continue;
            };
            if self.columns[position].replace(field.column).is_some() {
                fail(
                    "repeated-column",
                    at,
                    format!("the column `{name}` is given twice"),
                );
            }
            let own = view.columns.get(position).and_then(Column::unit);
            match (unit, own, &views.units) {
                (None, ..) => {}
                (Some(stated), Some(own), Some(units))
                    if units.identity(stated) == units.identity(own) => {}
                (Some(stated), Some(own), _) => fail(
                    "unknown-column",
                    at,
                    format!("the column `{name}` is in {own}s, not in `{stated}`"),
                ),
                (Some(stated), None, _) => fail(
                    "unknown-column",
                    at,
                    format!("the column `{name}` has no unit; take `{stated}` out of its heading"),
                ),
            }
        }
        for &key in view
            .key
            .iter()
            .filter(|&&it| self.columns[it].is_none() && !misspelt.contains(&names[it]))
        {
            fail(
                "missing-column",
                None,
                format!(
                    "the header lacks `{}`, which is in the key of {}",
                    names[key], view.name
                ),
            );
        }
    }

    /// Without empty rows, and without the header where an export repeats it.
    pub fn rows(&self) -> impl Iterator<Item = Given<'_>> {
        let (lines, header) = (&self.sheet.lines, &self.sheet.lines[self.header]);
        let is_header = |line: &Line| {
            line.fields.len() > 1
                && line
                    .fields
                    .iter()
                    .map(|it| &it.entry)
                    .eq(header.fields.iter().map(|it| &it.entry))
        };
        let below = (self.header + 1..lines.len())
            .filter(move |&it| !lines[it].is_blank() && !is_header(&lines[it]));
        below.map(|line| Given { input: self, line })
    }

    pub fn has(&self, column: usize) -> bool {
        self.columns[column].is_some()
    }
}

/// The first row that names the most columns. A title names none, or few.
fn find_header(view: &View, sheet: &Sheet) -> Option<usize> {
    let lines = sheet
        .lines
        .iter()
        .enumerate()
        .filter(|(_, line)| !line.is_blank());
    let merit = |(_, line): &(usize, &Line)| {
        let mut named: Vec<usize> = line
            .fields
            .iter()
            .filter_map(|it| view.position_of(&it.entry.text()))
            .collect();
        named.sort_unstable();
        named.dedup();
        named.len()
    };
    let leading: Vec<_> = lines.take(LEADING_ROWS).collect();
    let best = leading.iter().copied().rev().max_by_key(merit)?;
    let widest = || {
        leading
            .iter()
            .copied()
            .rev()
            .max_by_key(|(_, line)| line.fields.len())
    };
    Some(if merit(&best) > 0 {
        best.0
    } else {
        widest()?.0
    })
}

impl Column {
    /// The one unit of its numbers.
    pub(super) fn unit(&self) -> Option<&str> {
        match &self.meaning {
            Meaning::Measure(measure) => Some(&measure.unit),
            Meaning::Placement(0..3) => Some(MILLIMETRE),
            _ => None,
        }
    }
}

impl<'a> Given<'a> {
    fn line(self) -> &'a Line {
        &self.input.sheet.lines[self.line]
    }

    /// `None` for an empty cell, and for a column that the sheet lacks.
    pub fn entry(self, column: usize) -> Option<&'a Entry> {
        let entry = &self.line().field(self.input.columns[column]?)?.entry;
        (!matches!(entry, Entry::Typed { is_quoted: false, .. } if entry.is_blank()))
            .then_some(entry)
    }

    pub fn trimmed(self, column: usize) -> String {
        self.entry(column)
            .map_or_else(String::new, |it| it.written().trim().to_owned())
    }

    pub fn label(self) -> String {
        self.trimmed(self.input.view.columns.len())
    }

    /// As seen from another row.
    pub fn mention(self, from: Self) -> String {
        match std::ptr::eq(self.input, from.input) {
            true => format!("row {}", self.line().number),
            false => format!("row {} of {}", self.line().number, self.input.sheet.title),
        }
    }

    pub fn say(
        self,
        severity: Severity,
        code: &'static str,
        column: Option<usize>,
        cause: &str,
    ) -> Diagnostic {
        let name = column.map(|it| format!(", column {}", self.input.view.columns[it].name));
        let message = format!(
            "row {}{}: {cause}",
            self.line().number,
            name.unwrap_or_default()
        );
        Diagnostic::new(severity, code, message).at(self.place(column))
    }

    pub fn place(self, column: Option<usize>) -> Place {
        self.input
            .sheet
            .place(self.line, column.and_then(|it| self.input.columns[it]))
    }

    pub fn error(self, code: &'static str, column: Option<usize>, cause: &str) -> Diagnostic {
        self.say(Severity::Error, code, column, cause)
    }

    /// Reports the cells that no column can take.
    pub fn check(self, found: &mut Diagnostics) {
        let input = self.input;
        let mut fields = self.line().fields.iter();
        if let Some(field) =
            fields.find(|it| !input.columns.contains(&Some(it.column)) && !it.entry.is_blank())
        {
            let hint = match input.sheet.delimiter {
                Some(b',' | b';') => "; a cell that holds the delimiter needs quotes",
                _ => "",
            };
            let (row, text) = (self.line().number, field.entry.text());
            let message = format!(
                "row {row}, column {}: `{}` stands under no heading{hint}",
                field.column + 1,
                clipped(&text, 80)
            );
            found.push(
                Diagnostic::error("extra-cell", message)
                    .at(input.sheet.place(self.line, Some(field.column))),
            );
        }
        let width = |line: &Line| line.fields.last().map_or(0, |it| it.column + 1);
        let wanted = input.columns.iter().flatten().max().map_or(0, |it| it + 1);
        if input.sheet.delimiter.is_some() && width(self.line()) < wanted {
            let cause = format!(
                "it ends after {} of {wanted} cells; the others count as empty",
                width(self.line())
            );
            found.push(self.say(Severity::Warning, "short-row", None, &cause));
        }
        for column in 0..input.view.columns.len() {
            if let Some(Entry::Fault(cause)) = self.entry(column) {
                found.push(self.error(
                    "bad-cell",
                    Some(column),
                    &format!("the cell holds {cause}"),
                ));
            }
        }
    }
}
