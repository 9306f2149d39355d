//! Makes the rows of some tables true in an ARM model.
//!
//! Every given row is first paired with a row of the base, and only the cells that differ are
//! written. Values come before references, so rows and tables may stand in any order.

mod cells;
mod edit;
mod entries;
mod input;
mod maker;
mod matching;
mod measures;
mod placing;
mod removal;
mod writer;

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use self::cells::{Fault, bad_cell, needed};
use self::edit::Edit;
use self::input::{Given, Input};
use self::maker::Maker;
use self::matching::{Labels, Match, Matcher, Store};
use self::writer::{Task, Writer, columns_of};
use super::declaration::Meaning;
use super::rows::Row;
use super::{Graph, View, Views};
use crate::diagnostic::{Diagnostics, Severity, has_errors};
use crate::model::InstanceId;
use crate::sheet::{Cell, Entry, Sheet};
use crate::translate::Draft;

const MOST_CYCLES: usize = 1000;

/// What becomes of the rows of a view that its tables lack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Missing {
    /// They stay.
    Keep,
    /// They go, with their versions, definitions and usages.
    Delete,
}

/// What the tables of one view did.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The name of the view.
    pub view: String,
    /// Rows whose key was new.
    pub added: usize,
    /// Rows with a cell that differed.
    pub changed: usize,
    /// Rows that were true already.
    pub unchanged: usize,
    /// Rows that the tables lacked, and that were deleted.
    pub removed: usize,
}

impl Views {
    /// Shows every fault in one run. `None` comes with an error, and leaves the draft as it was.
    pub fn apply(
        &self,
        draft: &mut Draft,
        tables: &[(&View, &Sheet)],
        missing: Missing,
        found: &mut Diagnostics,
    ) -> Option<Vec<Tally>> {
        let mut said = Vec::new();
        let inputs: Vec<Option<Input>> = tables
            .iter()
            .map(|(view, sheet)| Input::new(self, view, sheet, &mut said))
            .collect();
        // The rows of a table that cannot be read would show as unknown keys in the others.
        let unread = tables.iter().zip(&inputs).filter(|it| it.1.is_none());
        let unread: Vec<&str> = unread.map(|(table, _)| &*table.0.name).collect();
        let inputs: Vec<Input> = inputs
            .into_iter()
            .flatten()
            .filter(|it| {
                !self
                    .referred_views(it.view)
                    .any(|it| unread.contains(&&*self.views[it].name))
            })
            .collect();
        let mut run = Run::new(self, draft, &inputs, said);
        let edit = run.all(&inputs, missing).map(|tasks| run.edit(&tasks));
        let table = |name: &str| {
            tables
                .iter()
                .position(|it| it.1.title == name)
                .unwrap_or(tables.len())
        };
        run.found.sort_by_cached_key(|it| {
            it.place
                .as_ref()
                .map(|it| (table(&it.source.name), it.offset))
        });
        found.append(&mut run.found);
        let tallies = run
            .tallies
            .into_iter()
            .filter(|it| !it.view.is_empty())
            .collect();
        edit?.make(draft);
        Some(tallies)
    }

    fn referred_views(&self, view: &View) -> impl Iterator<Item = usize> {
        view.targets().filter_map(|it| Some(it.found?.0))
    }
}

fn entry_of<'a>(cell: &Cell) -> Option<Cow<'a, Entry>> {
    Some(Cow::Owned(match cell {
        Cell::Empty => return None,
        Cell::Text(text) => Entry::Text(text.clone()),
        Cell::Number(value) => Entry::Number(*value, None),
        Cell::Truth(value) => Entry::Truth(*value),
    }))
}

struct Run<'a> {
    base: &'a Draft,
    writer: Writer<'a>,
    /// One for each view.
    tallies: Vec<Tally>,
    /// The new objects that each step made, with its task.
    makers: Vec<(Range<usize>, usize)>,
    /// The tasks that have had an error.
    failed: FxHashSet<usize>,
    found: Diagnostics,
}

impl<'a> Run<'a> {
    fn new(views: &'a Views, base: &'a Draft, inputs: &[Input], found: Diagnostics) -> Self {
        let graph = Graph::of_draft(base);
        let needed: FxHashSet<usize> = inputs
            .iter()
            .flat_map(|it| views.referred_views(it.view).chain([it.position]))
            .collect();
        let store = |(position, view)| {
            if needed.contains(&position) {
                Store::new(views, view, &graph)
            } else {
                Store::default()
            }
        };
        let writer = Writer {
            stores: views.views.iter().enumerate().map(store).collect(),
            maker: Maker::new(views, graph),
            labels: Labels::default(),
            keys_compared: 0,
            written: FxHashMap::default(),
        };
        Self {
            base,
            writer,
            tallies: vec![Tally::default(); views.views.len()],
            makers: Vec::new(),
            failed: FxHashSet::default(),
            found,
        }
    }

    /// `None` if there is an error.
    fn all(&mut self, inputs: &'a [Input<'a>], missing: Missing) -> Option<Vec<Task<'a>>> {
        let mut tasks = self.tasks(inputs);
        let steps: [fn(&mut Self, &mut Task<'a>); 3] =
            [Self::values, Self::references, Self::placement];
        for step in steps {
            for (position, task) in tasks.iter_mut().enumerate() {
                let (objects, faults) = (self.writer.maker.graph.model.len(), self.found.len());
                step(self, task);
                self.failed
                    .extend(has_errors(&self.found[faults..]).then_some(position));
                let made = objects..self.writer.maker.graph.model.len();
                self.makers
                    .extend((!made.is_empty()).then_some((made, position)));
            }
        }
        self.check_completeness(&tasks);
        if missing == Missing::Delete && !has_errors(&self.found) {
            self.remove_missing(&tasks);
        }
        self.check_cycles(&tasks);
        (!has_errors(&self.found)).then_some(tasks)
    }

    /// Each object that a row made or changed is located at that row.
    fn edit(&mut self, tasks: &[Task]) -> Edit {
        let mut places = FxHashMap::default();
        for (made, task) in &self.makers {
            places.extend(
                made.clone()
                    .map(|it| (InstanceId(it as u32), tasks[*task].given.place(None))),
            );
        }
        places.extend(
            self.writer
                .written
                .iter()
                .map(|(slot, (given, _))| (slot.0, given.place(None))),
        );
        Edit::of(&mut self.writer.maker.graph, places)
    }

    fn tasks(&mut self, inputs: &'a [Input<'a>]) -> Vec<Task<'a>> {
        let (writer, mut matches) = (&self.writer, Vec::new());
        let matcher = Matcher {
            views: writer.maker.views,
            graph: &writer.maker.graph,
            stores: &writer.stores,
            labels: &writer.labels,
        };
        for (position, tally) in self.tallies.iter_mut().enumerate() {
            let mut rows: Vec<Given> = Vec::new();
            for input in inputs.iter().filter(|it| it.position == position) {
                tally.view.clone_from(&input.view.name);
                rows.extend(input.rows());
            }
            rows.iter().for_each(|row| row.check(&mut self.found));
            matches.extend(matcher.pair(&rows, &mut self.found));
        }
        matches.into_iter().map(|it| self.task(it)).collect()
    }

    fn task(&mut self, (given, old): Match<'a>) -> Task<'a> {
        let (input, units) = (given.input, self.writer.maker.views.units.as_ref());
        let (view, store) = (input.view, &mut self.writer.stores[input.position]);
        let (mut wanted, mut pending) = (Vec::new(), Vec::new());
        for (position, column) in view.columns.iter().enumerate() {
            let cell = old.map_or(&Cell::Empty, |it| &store.cells[it][position]);
            let entry = given
                .entry(position)
                .filter(|it| column.is_text() || !it.is_blank());
            let is_kept = !input.has(position)
                || matches!(entry, Some(Entry::Fault(_)))
                || old.is_some() && view.key.contains(&position)
                || input.marks.is_same(entry, cell, column, units);
            wanted.push(if is_kept {
                entry_of(cell)
            } else {
                entry.map(Cow::Borrowed)
            });
            pending.push(!is_kept);
            if let (Some(Entry::Date(date)), true) =
                (entry, !is_kept && matches!(column.meaning, Meaning::Plain))
            {
                let cause = format!(
                    "the spreadsheet has made this a date, which is read as `{date}`; to keep what was typed, format the column as text"
                );
                self.found.push(given.say(
                    Severity::Warning,
                    "date-as-text",
                    Some(position),
                    &cause,
                ));
            }
        }
        let row = old.unwrap_or_else(|| {
            store
                .by_key
                .entry(view.key.iter().map(|&it| given.trimmed(it)).collect())
                .or_default()
                .push(store.rows.len());
            store.rows.push(Row(vec![None; view.objects.len()]));
            store.rows.len() - 1
        });
        let tally = &mut self.tallies[input.position];
        *match (old, pending.contains(&true)) {
            (None, _) => &mut tally.added,
            (_, true) => &mut tally.changed,
            (_, false) => &mut tally.unchanged,
        } += 1;
        Task {
            view: input.position,
            row,
            given,
            is_given: true,
            wanted,
            pending,
        }
    }

    fn complain(&mut self, task: &Task, column: Option<usize>, result: Result<(), Fault>) {
        if let Err((code, cause)) = result {
            self.found.push(task.given.error(code, column, &cause));
        }
    }

    /// Writing one column may make an object, and so give another column work.
    fn columns(&mut self, task: &mut Task<'a>, is_wanted: fn(&Meaning) -> bool) {
        let columns = &task.given.input.view.columns;
        while let Some(column) =
            (0..columns.len()).find(|&it| task.pending[it] && is_wanted(&columns[it].meaning))
        {
            let result = self.writer.write(task, column);
            task.pending[column] = false;
            self.complain(task, Some(column), result);
        }
    }

    fn values(&mut self, task: &mut Task<'a>) {
        let result = self
            .writer
            .ensure(task, 0)
            .and_then(|_| self.writer.change_types(task));
        if result.is_err() {
            task.pending.fill(false);
        }
        self.complain(task, None, result.map_err(bad_cell));
        self.columns(task, |it| {
            !matches!(
                it,
                Meaning::Reference(_) | Meaning::Placement(_) | Meaning::Unit(_)
            )
        });
        self.columns(task, |it| matches!(it, Meaning::Unit(_)));
    }

    fn references(&mut self, task: &mut Task<'a>) {
        let columns = &task.given.input.view.columns;
        let is_repointed = (columns.iter().zip(&task.pending))
            .any(|(it, &is_pending)| is_pending && matches!(it.meaning, Meaning::Reference(_)));
        // A placement is tied to the spaces of its two ends, so it is made anew.
        if let (Some(first), Some(root), true) = (
            first_placement(task),
            self.writer.bound(task, 0),
            is_repointed,
        ) {
            let result = self.writer.maker.expect_rigid(root).map_err(bad_cell);
            self.complain(task, Some(first), result);
            self.writer.maker.unplace(root);
            task.pending[first] = true;
        }
        self.columns(task, |it| !matches!(it, Meaning::Placement(_)));
    }

    fn placement(&mut self, task: &mut Task<'a>) {
        if let Some(first) = first_placement(task).filter(|&it| task.pending[it..].contains(&true))
        {
            for (column, fault) in self
                .writer
                .write_placement(task, first)
                .err()
                .unwrap_or_default()
            {
                self.complain(task, Some(column), Err(fault));
            }
        }
    }

    /// A new object may lack a value that neither its row nor its view gives.
    fn check_completeness(&mut self, tasks: &[Task]) {
        let graph = &self.writer.maker.graph;
        for (made, task) in self.makers.iter().filter(|it| !self.failed.contains(&it.1)) {
            let (task, objects) = (&tasks[*task], made.clone().map(|it| InstanceId(it as u32)));
            let (view, row) = (
                task.given.input.view,
                &self.writer.stores[task.view].rows[task.row],
            );
            for object in objects.filter(|&it| graph.is_live(it)) {
                for attribute in graph
                    .attributes(object)
                    .into_iter()
                    .filter(|&it| graph.lacks(object, it))
                {
                    let position = row.0.iter().position(|it| *it == Some(object));
                    let column = position.and_then(|it| columns_of(view, it, attribute).next());
                    let cause = match position.filter(|_| column.is_some()) {
                        Some(position) => needed(task, view, position),
                        None => format!(
                            "the view gives no value for {}",
                            graph.arm().qualified(attribute)
                        ),
                    };
                    self.found
                        .push(task.given.error("missing-value", column, &cause));
                }
            }
        }
    }

    fn remove_missing(&mut self, tasks: &[Task]) {
        let mut asked = FxHashSet::default();
        for (view, tally) in self
            .tallies
            .iter_mut()
            .enumerate()
            .filter(|it| !it.1.view.is_empty())
        {
            let rows = self.writer.remove_missing(view, tasks);
            tally.removed = rows.len();
            asked.extend(rows.iter().map(Row::root));
        }
        if !asked.is_empty() {
            tasks
                .iter()
                .for_each(|task| self.writer.check_survival(task, &mut self.found));
            if !has_errors(&self.found) {
                self.writer
                    .report_removed(&Graph::of_draft(self.base), &asked, &mut self.found);
            }
        }
    }

    /// A cycle that the base has already is not the tables' fault.
    fn check_cycles(&mut self, tasks: &[Task]) {
        let (graph, stores) = (&self.writer.maker.graph, &self.writer.stores);
        let relinked = graph
            .changed
            .iter()
            .filter(|it| graph.target(it.0, it.1).is_some());
        let relinked: FxHashSet<InstanceId> = relinked.map(|it| it.0).collect();
        let mut authors = FxHashMap::default();
        for task in tasks {
            let objects = stores[task.view].rows[task.row]
                .0
                .iter()
                .enumerate()
                .filter_map(|(at, it)| Some((at, (*it)?)));
            for (position, object) in
                objects.filter(|it| graph.is_new(it.1) || relinked.contains(&it.1))
            {
                let mut columns = task.given.input.view.columns.iter();
                let column = columns.position(|it| {
                    matches!(it.meaning, Meaning::Reference(_)) && it.sources[0].object == position
                });
                authors.extend(column.map(|column| (object, (task.given, column))));
            }
        }
        if authors.is_empty() {
            return;
        }
        let (outline, mut left) = (
            self.writer
                .maker
                .views
                .outline(graph, false, &mut Vec::new()),
            MOST_CYCLES,
        );
        outline.walk(|cycle| {
            let mut links = cycle
                .iter()
                .rev()
                .take_while(|_| left > 0)
                .map(|&(node, link)| &outline.nodes[node].links[link]);
            if let Some((given, column)) = links.find_map(|link| authors.get(&link.object)) {
                self.found.push(given.error(
                    "cycle",
                    Some(*column),
                    &outline.cycle_error(cycle).message,
                ));
                left -= 1;
            }
        });
    }
}

fn first_placement(task: &Task) -> Option<usize> {
    task.given
        .input
        .view
        .columns
        .iter()
        .position(|it| matches!(it.meaning, Meaning::Placement(0)))
}
