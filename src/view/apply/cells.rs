//! Writes one cell of a row into the model.

use std::sync::Arc;

use super::entries::{self, Taken, Typing, lost_zeros, quoted};
use super::writer::{Task, Writer, variables};
use crate::diagnostic::did_you_mean;
use crate::express::AttributeId;
use crate::model::{InstanceId, Value};
use crate::sheet::{Cell, Entry};
use crate::view::declaration::{Column, Meaning, Source, Target};
use crate::view::matrix::{Matrix, Vector, across, normalised};
use crate::view::path::entities_in;

/// How many keys are held against unknown ones, in all.
const MOST_COMPARISONS: usize = 1_000_000;

/// A code, and a cause.
pub(super) type Fault = (&'static str, String);

pub(super) fn bad_cell(cause: String) -> Fault {
    ("bad-cell", cause)
}

type Slot = (InstanceId, AttributeId);

impl<'a> Writer<'a> {
    pub fn write(&mut self, task: &mut Task<'a>, column: usize) -> Result<(), Fault> {
        let declared = &self.view(task).columns[column];
        let Some(entry) = task.wanted[column].clone() else {
            return self.clear(task, declared).map_err(bad_cell);
        };
        match &declared.meaning {
            Meaning::Reference(targets) => self.write_reference(task, declared, targets, &entry),
            _ => self.write_value(task, column, &entry).map_err(bad_cell),
        }
    }

    /// The source that now gives a column's value.
    pub fn current(&self, task: &Task, column: &'a Column) -> Option<(&'a Source, Cell)> {
        let row = &self.stores[task.view].rows[task.row];
        let reading = self
            .maker
            .views
            .reading(&self.maker.graph, column, row, &mut Vec::new());
        reading.filter(|(source, _)| self.bound(task, source.object).is_some())
    }

    /// Where the value is now, else the first place that the row has or can get.
    fn slot(&mut self, task: &mut Task, column: &'a Column) -> Taken<(&'a Source, Slot)> {
        let mut refusal = None;
        for source in self
            .current(task, column)
            .map(|it| it.0)
            .into_iter()
            .chain(&column.sources)
        {
            let object = self.ensure(task, source.object);
            match object.map(|it| (it, source.attribute(&self.maker.graph, it))) {
                Ok((_, Some(attribute))) => {
                    return Ok((source, (self.writable(task, source.object)?, attribute)));
                }
                Ok((object, None)) => {
                    refusal = Some(format!(
                        "{} has no place for this value",
                        self.maker.graph.model.shape(object).name
                    ))
                }
                Err(cause) => refusal = refusal.or(Some(cause)),
            }
        }
        Err(refusal.unwrap_or_default())
    }

    fn write_value(&mut self, task: &mut Task<'a>, position: usize, entry: &Entry) -> Taken<()> {
        let (column, marks) = (&self.view(task).columns[position], task.given.input.marks);
        if let Some(cause) = self.current(task, column).and_then(|(_, own)| match own {
            Cell::Text(own) => lost_zeros(entry, &own),
            _ => None,
        }) {
            return Err(cause);
        }
        let (_, slot @ (object, attribute)) = self.slot(task, column)?;
        self.claim(task, slot, entry.text())?;
        let maker = &mut self.maker;
        match &column.meaning {
            Meaning::Measure(measure) => {
                let amount = marks.amount(entry, column, maker.views.units.as_ref())?;
                return maker.write_measure(slot, amount, &measure.unit);
            }
            Meaning::Unit(_) => {
                let unit = maker.unit_named(&entry.written())?;
                maker.replace(object, attribute, Value::Reference(unit));
                maker.retag(object);
            }
            Meaning::Date(entity, attributes) => {
                let (parts, date) = (entries::date(entry)?, maker.add(&[*entity]));
                attributes
                    .iter()
                    .zip(parts)
                    .for_each(|(&it, part)| maker.graph.set(date, it, Value::Integer(part)));
                maker.replace(object, attribute, Value::Reference(date));
            }
            _ => {
                let tag = match maker.graph.model.get(object, attribute) {
                    Value::Typed(tag, _) => Some(tag),
                    _ => None,
                };
                let is_key = task.given.input.view.key.contains(&position);
                let entry = if is_key {
                    &Entry::Text(entry.written().trim().to_owned())
                } else {
                    entry
                };
                let (arm, declared) = (
                    Arc::clone(&maker.arm),
                    maker.graph.declaration(object, attribute),
                );
                let literal = Typing {
                    arm: &arm,
                    marks,
                    tag,
                }
                .literal(entry, &declared.ok_or("the value is derived")?.ty)?;
                let value = literal.store(maker.graph.model.to_mut());
                maker.graph.set(object, attribute, value);
            }
        }
        Ok(())
    }

    /// Two rows of one root may share an object. They must not ask different things of it.
    fn claim(&mut self, task: &Task<'a>, slot: Slot, text: String) -> Taken<()> {
        if self.maker.graph.is_new(slot.0) {
            return Ok(());
        }
        match self.written.insert(slot, (task.given, text.clone())) {
            Some((other, own)) if own != text => Err(format!(
                "{} sets the same value to `{own}`",
                other.mention(task.given)
            )),
            _ => Ok(()),
        }
    }

    fn clear(&mut self, task: &mut Task<'a>, column: &'a Column) -> Taken<()> {
        let Some((source, _)) = self.current(task, column) else {
            return Ok(());
        };
        let (view, position) = (self.view(task), source.object);
        let (_, (object, attribute)) = self.slot(task, column)?;
        self.claim(task, (object, attribute), String::new())?;
        let is_mandatory = self
            .maker
            .graph
            .declaration(object, attribute)
            .is_some_and(|it| !it.optional);
        if is_mandatory && self.is_void(task, position) {
            return self.drop_object(task, position);
        } else if let Some(member) = source.member {
            return self.drop_object(task, member);
        }
        let supplied = view.objects[position]
            .new
            .iter()
            .find(|it| it.0 == attribute);
        match (self.maker.emptiness(object, attribute), supplied) {
            (Some(value), _) => self.maker.replace(object, attribute, value),
            (None, Some(value)) => self.maker.fill(object, value, &variables(task))?,
            (None, None) => return Err(needed(task, view, position)),
        }
        if matches!(column.meaning, Meaning::Unit(_)) {
            self.maker.retag(object);
        }
        Ok(())
    }

    fn write_reference(
        &mut self,
        task: &mut Task<'a>,
        column: &'a Column,
        targets: &[Target],
        entry: &Entry,
    ) -> Result<(), Fault> {
        let target = self.resolve(task, targets, entry)?;
        let (source, (object, attribute)) = self.slot(task, column).map_err(bad_cell)?;
        let graph = &self.maker.graph;
        let admitted = graph
            .declaration(object, attribute)
            .map(|it| entities_in(graph.arm(), &it.ty));
        if !admitted
            .into_iter()
            .flatten()
            .any(|it| graph.model.is_a(target, it))
        {
            let (own, other) = (
                &graph.model.shape(object).name,
                &graph.model.shape(target).name,
            );
            return Err(bad_cell(format!(
                "{} is a {other}, which no {own} takes here",
                quoted(entry)
            )));
        }
        if let Some(member) = source.member {
            self.unlink(task, member).map_err(bad_cell)?;
            self.bind(task, member, Some(target));
        }
        self.maker.graph.attach(object, attribute, target);
        Ok(())
    }

    /// The object that a key stands for, in the first view that has it; else the one of that label.
    fn resolve(
        &mut self,
        task: &Task<'a>,
        targets: &[Target],
        entry: &Entry,
    ) -> Result<InstanceId, Fault> {
        let (views, key) = (
            &self.maker.views.views,
            vec![entry.written().trim().to_owned()],
        );
        let targets = || targets.iter().filter_map(|it| it.found);
        let mut found = None;
        if let Some((view, position)) =
            targets().find(|it| self.stores[it.0].by_key.contains_key(&key))
        {
            let (store, rows) = (&self.stores[view], &self.stores[view].by_key[&key]);
            let object = |&row: &usize| (store.rows[row].0[0], store.rows[row].0[position]);
            if rows.iter().any(|it| object(it) != object(&rows[0])) {
                let labels = store.labels(&views[view], &self.maker.graph, rows);
                let cause = format!(
                    "{} fits {} rows of {}; write the label of one instead: {labels}",
                    quoted(entry),
                    rows.len(),
                    views[view].name
                );
                return Err(("ambiguous-key", cause));
            }
            found = Some((view, rows[0], position));
        } else if let Some(object) = self.labels.object(&self.maker.graph, &key[0]) {
            found = targets().find_map(|(view, position)| {
                Some((view, self.stores[view].row_with(object)?, position))
            });
            if found.is_none() {
                return Ok(object);
            }
        }
        let Some((view, row, position)) = found else {
            return Err(self.unknown_key(targets().map(|it| it.0).collect(), entry));
        };
        let count = views[view].columns.len();
        let mut other = Task {
            view,
            row,
            given: task.given,
            is_given: false,
            wanted: vec![None; count],
            pending: vec![false; count],
        };
        other.wanted[views[view].key[0]] = self.stores[view]
            .cells
            .get(row)
            .and_then(|it| super::entry_of(&it[views[view].key[0]]));
        self.ensure(&mut other, position).map_err(bad_cell)
    }

    fn unknown_key(&mut self, mut views: Vec<usize>, entry: &Entry) -> Fault {
        views.dedup();
        if let Some(cause) = views.iter().find_map(|&it| self.stores[it].mangled(entry)) {
            return bad_cell(cause);
        }
        // The search is given up when many rows are at fault, so that the time stays linear.
        let keys = views
            .iter()
            .flat_map(|&it| self.stores[it].by_key.keys())
            .map(|key| &*key[0]);
        let count: usize = views.iter().map(|&it| self.stores[it].by_key.len()).sum();
        let hint = match self.keys_compared < MOST_COMPARISONS {
            true => did_you_mean(entry.written().trim(), keys),
            false => String::new(),
        };
        self.keys_compared += count;
        let names: Vec<&str> = views
            .iter()
            .map(|&it| &*self.maker.views.views[it].name)
            .collect();
        (
            "unknown-key",
            format!(
                "no row of {} has the key {}{hint}",
                names.join(" or "),
                quoted(entry)
            ),
        )
    }

    /// `first` is the position of the first placement column. Faults come with their columns.
    pub fn write_placement(
        &mut self,
        task: &Task,
        first: usize,
    ) -> Result<(), Vec<(usize, Fault)>> {
        let (columns, units) = (&self.view(task).columns, self.maker.views.units.as_ref());
        let number = |at: usize| {
            let amount = task.wanted[at]
                .as_ref()
                .map(|it| task.given.input.marks.amount(it, &columns[at], units));
            amount.transpose().map_err(|cause| (at, bad_cell(cause)))
        };
        let faults: Vec<_> = (first..first + 9)
            .filter_map(|at| number(at).err())
            .collect();
        let Some(occurrence) = self.bound(task, 0).filter(|_| faults.is_empty()) else {
            return Err(faults);
        };
        let vector = |start: usize| -> Option<Vector> {
            let parts = [0, 1, 2].map(|it| number(first + start + it).ok().flatten());
            parts
                .iter()
                .any(Option::is_some)
                .then(|| parts.map(|it| it.unwrap_or(0.0)))
        };
        let fault = |at: usize, cause: &str| vec![(first + at, bad_cell(cause.to_owned()))];
        let [origin, x, z] = [0, 3, 6].map(vector);
        if [origin, x, z] == [None; 3] {
            self.maker.unplace(occurrence);
            return Ok(());
        }
        let axis = normalised(z.unwrap_or(crate::view::matrix::Z))
            .ok_or_else(|| fault(6, "the z axis has no length"))?;
        if x.is_some_and(|x| across(x, axis).is_none()) {
            return Err(fault(
                3,
                "the x axis has no length, or is parallel to the z axis",
            ));
        }
        let matrix = Matrix::of_axes(origin.unwrap_or_default(), [x, None, z]);
        self.maker
            .place(occurrence, matrix)
            .map_err(|cause| fault(0, &cause))
    }
}

/// Why an empty cell cannot stay so.
pub(super) fn needed(task: &Task, view: &crate::view::View, position: usize) -> String {
    let mut filled = view
        .columns_below(position)
        .filter(|&it| position > 0 && task.wanted[it].is_some());
    match filled.next() {
        Some(other) => format!(
            "a value is needed here, since the row has one in `{}`",
            view.columns[other].name
        ),
        None => "a value is needed here".to_owned(),
    }
}
