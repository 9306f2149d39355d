//! A document as tables, and rows applied to it.

use std::sync::{Arc, OnceLock};

use super::{Document, Error, Origin};
use crate::api::Report;
use crate::diagnostic::{Diagnostic, nearest};
use crate::format::Format;
use crate::sheet::{Cell, Sheet, Table};
use crate::view::{self, Graph, Missing, Tally, View, Views};

/// What [`Document::table`] shows: a view such as `parts`, or the objects of an entity.
#[derive(Clone, Debug)]
#[must_use]
pub struct Query {
    subject: String,
    columns: Vec<String>,
    condition: Option<String>,
}

impl Query {
    /// All rows of a view, or one for each object of an entity or its subtypes.
    pub fn new(subject: impl Into<String>) -> Self {
        Self {
            subject: subject.into(),
            columns: Vec::new(),
            condition: None,
        }
    }

    /// Only these columns; for an entity, attribute paths such as `of_product.name`.
    pub fn columns(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.columns.extend(columns.into_iter().map(Into::into));
        self
    }

    /// Only the rows for which an EXPRESS expression holds.
    pub fn filter(mut self, condition: impl Into<String>) -> Self {
        self.condition = Some(condition.into());
        self
    }
}

impl From<&str> for Query {
    fn from(subject: &str) -> Self {
        Self::new(subject)
    }
}

/// Cells under the names of their columns. A column that a row lacks changes nothing.
pub type Row = Vec<(String, Cell)>;

/// A view that the loaded modules declare.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ViewInfo {
    /// What [`Document::table`] and [`Document::apply`] take.
    pub name: String,
    /// What it shows, in a few words.
    pub about: String,
    /// How many rows it has in the document.
    pub rows: usize,
}

impl Document {
    /// The rows that `stepmap table` gives.
    pub fn table(&self, query: impl Into<Query>) -> Result<Table, Error> {
        let query: Query = query.into();
        let (views, arm) = (self.views()?, &self.translator.schemas.arm);
        let (columns, condition) = (&query.columns, query.condition.as_deref());
        match (views.named(&query.subject), arm.entity(&query.subject)) {
            (Ok(view), _) => self.step(|found| {
                let mut table = views.table(&self.graph(), view, found);
                let rows = condition.map_or(Some(()), |it| view::keep_rows(&mut table, it, found));
                if !columns.is_empty() {
                    view::keep_columns(&mut table, columns, found)?;
                }
                rows.map(|()| table)
            }),
            (_, Some(entity)) => self
                .step(|found| view::object_table(&self.graph(), entity, columns, condition, found)),
            _ if self.shows_less() => self.widely(|wider| wider.table(query)),
            (Err(mut error), None) => {
                let names = views.views.iter().map(|it| &*it.name);
                let subject = &query.subject;
                if let Some(near) = nearest(
                    subject,
                    names.chain(arm.entities.iter().map(|it| &*it.name)),
                ) {
                    error.message =
                        format!("there is no view or type `{subject}`; did you mean `{near}`?");
                }
                Err(error.into())
            }
        }
    }

    /// Fails, with the nearest name, unless the loaded modules declare this view.
    pub fn check_view(&self, name: &str) -> Result<(), Error> {
        Ok(self.views()?.named(name).map(drop)?)
    }

    /// Every view, with or without rows.
    pub fn list_views(&self) -> Result<Vec<ViewInfo>, Error> {
        if self.shows_less() {
            return self.widely(Self::list_views);
        }
        let graph = self.graph();
        let describe = |view: &View| ViewInfo {
            name: view.name.clone(),
            about: view.about.clone(),
            rows: view.count_rows(&graph),
        };
        Ok(self.views()?.views.iter().map(describe).collect())
    }

    /// Makes rows of a view true, as `stepmap apply` does: each updates the object with its key,
    /// or makes it. A bad row means that nothing changes. Messages count rows from 1.
    pub fn apply(
        &mut self,
        view: &str,
        rows: impl IntoIterator<Item = Row>,
        missing: Missing,
    ) -> Result<Tally, Error> {
        let views = self.views()?;
        let view = views.named(view).map_err(|mut error| {
            if self.shows_less() {
                error.message +=
                    "; the file can be opened with more modules, such as `pdm` or `plcs`";
            }
            error
        })?;
        let columns = view.column_names().map(str::to_owned);
        let sheets = sheets(&view.name, columns.collect(), rows);
        let tables: Vec<_> = sheets.iter().map(|sheet| (view, sheet)).collect();
        let tallies = self.apply_tables(&views, &tables, missing)?;
        Ok(tallies.into_iter().next().unwrap_or_default())
    }

    /// Likewise the rows of CSV, TSV or xlsx files, all in one step and in any order. With no
    /// `view`, the name of the file or of each sheet says which.
    #[cfg(feature = "spreadsheets")]
    pub fn apply_files(
        &mut self,
        inputs: impl IntoIterator<Item = crate::Input>,
        view: Option<&str>,
        missing: Missing,
    ) -> Result<Vec<Tally>, Error> {
        let views = self.views()?;
        let view = view.map(|it| views.named(it)).transpose()?;
        let read = self.run(|report| {
            let read = |input| self.translator.read_tables(&views, view, input, report);
            // Goes on after a file that cannot be read, so that one run names them all.
            let each: Vec<_> = inputs.into_iter().map(read).collect();
            each.into_iter().collect::<Result<Vec<_>, _>>()
        })?;
        let tables: Vec<_> = read
            .iter()
            .flatten()
            .map(|(view, sheet)| (*view, sheet))
            .collect();
        self.apply_tables(&views, &tables, missing)
    }

    fn apply_tables(
        &mut self,
        views: &Views,
        tables: &[(&View, &Sheet)],
        missing: Missing,
    ) -> Result<Vec<Tally>, Error> {
        self.translator.options.enter("applying");
        self.referrers = OnceLock::new();
        let was_changed = self.is_changed;
        let draft = self.draft_mut();
        let apply =
            |report: &mut Report| report.step(|found| views.apply(draft, tables, missing, found));
        let applied = super::attempt(apply);
        let mut tallies = applied.iter().flat_map(|(tallies, _)| tallies);
        self.is_changed = was_changed || tallies.any(|it| it.added + it.changed + it.removed > 0);
        let (tallies, found) = applied?;
        self.keep(found);
        Ok(tallies)
    }

    pub(super) fn views(&self) -> Result<Arc<Views>, Error> {
        if let Some(views) = self.views.get() {
            return Ok(Arc::clone(views));
        }
        let views = self.run(|report| self.translator.views(report))?;
        Ok(Arc::clone(self.views.get_or_init(|| Arc::new(views))))
    }

    pub(super) fn graph(&self) -> Graph<'_> {
        match self.is_changed {
            true => Graph::of_draft(self.draft()),
            false => Graph::new(self.first()),
        }
    }

    pub(super) fn step<T>(
        &self,
        step: impl FnOnce(&mut Vec<Diagnostic>) -> Option<T>,
    ) -> Result<T, Error> {
        self.run(|report| report.step(step))
    }

    /// Whether a file was read with `core` only because nothing else was asked for.
    pub(super) fn shows_less(&self) -> bool {
        matches!(self.origin, Origin::File(_)) && self.translator.options.is_open_ended()
    }

    /// Asks the file as it would be saved now, read with all built-in modules.
    pub(super) fn widely<T>(
        &self,
        ask: impl FnOnce(&Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let wider = match self.wider.get() {
            Some(wider) => wider,
            None => {
                let options = self.translator.options.or_all();
                let wider = match &self.origin {
                    Origin::File(base) if !self.is_changed => {
                        options.document(|_| Ok(base.source().clone()))?
                    }
                    _ => {
                        let mut bytes = Vec::new();
                        self.write(Format::Part21, &mut bytes)?;
                        options.open_bytes(self.name().unwrap_or_default(), bytes)?
                    }
                };
                self.wider.get_or_init(|| Box::new(wider))
            }
        };
        let answer = ask(wider)?;
        let mut found = wider.diagnostics();
        found.retain(|it| it.severity != crate::Severity::Note);
        self.keep(found);
        Ok(answer)
    }
}

/// One sheet for each set of columns that some row has.
fn sheets(name: &str, all_columns: Vec<String>, rows: impl IntoIterator<Item = Row>) -> Vec<Sheet> {
    let table = |columns| Table {
        name: name.to_owned(),
        columns,
        rows: Vec::new(),
    };
    let mut tables: Vec<(Table, Vec<usize>)> = Vec::new();
    for (mut row, number) in rows.into_iter().zip(1..) {
        row.sort_by(|a, b| a.0.cmp(&b.0));
        let (columns, cells): (Vec<_>, Vec<_>) = row.into_iter().unzip();
        let known = tables.iter().position(|it| it.0.columns == columns);
        let index = known.unwrap_or(tables.len());
        tables.extend(known.is_none().then(|| (table(columns), vec![0])));
        tables[index].0.rows.push(cells);
        tables[index].1.push(number);
    }
    if tables.is_empty() {
        tables.push((table(all_columns), vec![0]));
    }
    let sheet = |(table, numbers): (Table, Vec<usize>)| {
        let mut sheet = Sheet::of_table(&table);
        (sheet.lines.iter_mut().zip(numbers)).for_each(|(line, number)| line.number = number);
        sheet
    };
    tables.into_iter().map(sheet).collect()
}
