//! Makes the objects of a row, and removes those that its cells no longer need.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::entries::{Taken, Typing};
use super::input::Given;
use super::maker::{Maker, Variable};
use super::matching::{Labels, Store};
use crate::express::{AttributeId, EntityId, Resolved, Type};
use crate::model::{InstanceId, ShapeId};
use crate::sheet::number::show;
use crate::sheet::{Cell, Entry};
use crate::view::View;
use crate::view::declaration::Meaning;
use crate::view::path::{Step, entities_in};

/// A row that is being written.
pub(super) struct Task<'a> {
    /// Positions in `Views::views`, and in that view's store.
    pub view: usize,
    pub row: usize,
    /// The given row that the work is for. It may be one that refers to this one.
    pub given: Given<'a>,
    pub is_given: bool,
    /// What each column is to hold. A column that is not given keeps what the base has.
    pub wanted: Vec<Option<Cow<'a, Entry>>>,
    /// The columns that are yet to be written.
    pub pending: Vec<bool>,
}

pub(super) struct Writer<'a> {
    pub maker: Maker<'a>,
    /// One for each view. Only those that the tables need are filled.
    pub stores: Vec<Store>,
    pub labels: Labels,
    /// How many keys have been held against unknown ones.
    pub keys_compared: usize,
    /// The row that has set each attribute of the base, and to what.
    pub written: FxHashMap<(InstanceId, AttributeId), (Given<'a>, String)>,
}

impl<'a> Writer<'a> {
    pub fn view(&self, task: &Task) -> &'a View {
        &self.maker.views.views[task.view]
    }

    pub fn bound(&self, task: &Task, position: usize) -> Option<InstanceId> {
        self.stores[task.view].rows[task.row].0[position].filter(|&it| self.maker.graph.is_live(it))
    }

    pub fn bind(&mut self, task: &Task, position: usize, object: Option<InstanceId>) {
        self.stores[task.view].rows[task.row].0[position] = object;
    }

    /// The row's object at a position, which is made if there is none.
    pub fn ensure(&mut self, task: &mut Task, position: usize) -> Taken<InstanceId> {
        let view = self.view(task);
        if let Some(object) = self.bound(task, position) {
            return Ok(object);
        }
        let Some((from, step)) = view.step_to(position) else {
            return self.make(task, position, None);
        };
        let owner = self.ensure(task, from)?;
        if let Some(object) = self.bound(task, position) {
            return Ok(object);
        }
        let is_free = |_: &_| !view.objects[position].each;
        match (
            view.reached(&self.maker.graph, position, owner)
                .first()
                .filter(is_free),
            step,
        ) {
            (Some(&object), _) => {
                self.bind(task, position, Some(object));
                Ok(object)
            }
            (None, Step::Forward(_)) => {
                let owner = self.writable(task, from)?;
                self.make(task, position, Some((owner, step)))
            }
            (None, _) => self.make(task, position, Some((owner, step))),
        }
    }

    /// Like `ensure`, but an own object that others use too is first replaced by a copy.
    pub fn writable(&mut self, task: &mut Task, position: usize) -> Taken<InstanceId> {
        let (view, mut object) = (self.view(task), self.ensure(task, position)?);
        match view.step_to(position) {
            Some((from, Step::Keep(_))) => object = self.writable(task, from)?,
            Some((from, Step::Forward(attributes))) if view.objects[position].own => {
                let (owner, graph) = (self.writable(task, from)?, &mut self.maker.graph);
                for &attribute in attributes {
                    // Another row of this root may have made the copy.
                    object = graph
                        .target(owner, attribute)
                        .filter(|_| !graph.is_aggregate(owner, attribute))
                        .unwrap_or(object);
                    if graph.holds(owner, attribute, object) && graph.is_shared(object) {
                        graph.detach(owner, attribute, object);
                        object = graph.copy(object);
                        graph.attach(owner, attribute, object);
                    }
                }
            }
            _ => {}
        }
        self.bind(task, position, Some(object));
        Ok(object)
    }

    fn make(
        &mut self,
        task: &mut Task,
        position: usize,
        link: Option<(InstanceId, &Step)>,
    ) -> Taken<InstanceId> {
        let view = self.view(task);
        let entity = self
            .type_for(task, position, link)
            .ok_or_else(|| match link {
                Some((owner, _)) => format!(
                    "the view cannot add this to {}",
                    self.maker.graph.model.mention(owner)
                ),
                None => "the view makes no new row".to_owned(),
            })?;
        let (object, graph) = (self.maker.add(&[entity]), &mut self.maker.graph);
        match link {
            Some((owner, Step::Backward(_, attribute))) => graph.attach(object, *attribute, owner),
            Some((owner, Step::Forward(attributes))) => attributes
                .iter()
                .for_each(|&it| graph.attach(owner, it, object)),
            _ => {}
        }
        self.bind(task, position, Some(object));
        for value in &view.objects[position].new {
            let is_said = |column: usize| {
                task.is_given
                    && task.given.input.has(column)
                    && matches!(view.columns[column].meaning, Meaning::Plain)
            };
            if !columns_of(view, position, value.0).any(is_said) {
                self.maker.fill(object, value, &variables(task))?;
            }
        }
        view.columns_below(position)
            .for_each(|it| task.pending[it] |= task.wanted[it].is_some());
        for next in view.next_to(position).filter(|&it| view.objects[it].always) {
            self.ensure(task, next)?;
        }
        Ok(object)
    }

    /// The first type that can hold the row's cells: as what they look like, else in any way.
    fn type_for(
        &mut self,
        task: &Task,
        position: usize,
        link: Option<(InstanceId, &Step)>,
    ) -> Option<EntityId> {
        let make = &self.view(task).objects[position].make;
        let model = self.maker.graph.model.to_mut();
        let mut types: Vec<(EntityId, ShapeId)> =
            make.iter().map(|&it| (it, model.shape_of(&[it]))).collect();
        if let Some((owner, Step::Backward(_, attribute))) = link {
            let admits = |ty: &Type| {
                entities_in(&model.dictionary, ty)
                    .iter()
                    .any(|&it| model.is_a(owner, it))
            };
            let slot = |shape: ShapeId| {
                model.shapes[shape]
                    .slots
                    .iter()
                    .find(|it| it.attribute == *attribute)
            };
            types.retain(|&(_, shape)| {
                slot(shape).is_some_and(|it| admits(&model.dictionary[it.declaration].ty))
            });
        }
        let fitting = |is_strict| {
            types
                .iter()
                .find(|it| types.len() == 1 || self.fits(task, position, it.1, is_strict))
        };
        fitting(true)
            .or_else(|| fitting(false))
            .or(types.first())
            .map(|it| it.0)
    }

    fn fits(&self, task: &Task, position: usize, shape: ShapeId, is_strict: bool) -> bool {
        let (view, arm) = (self.view(task), &*self.maker.arm);
        let slots = &self.maker.graph.model.shapes[shape].slots;
        let typing = Typing {
            arm,
            marks: task.given.input.marks,
            tag: None,
        };
        view.columns
            .iter()
            .zip(&task.wanted)
            .all(|(column, entry)| {
                let mut attributes = column
                    .sources
                    .iter()
                    .filter(|it| it.object == position)
                    .flat_map(|it| &it.attributes)
                    .peekable();
                let is_elsewhere = attributes.peek().is_none();
                let mut declared = attributes.filter_map(|&it| {
                    Some(&arm[slots.iter().find(|slot| slot.attribute == it)?.declaration])
                });
                // For each source beyond this object, whether the type has the way there.
                let ways = column.sources.iter().filter_map(|source| {
                    let mut steps = view
                        .lineage(source.object)
                        .filter_map(|it| view.step_to(it));
                    match steps.find(|step| step.0 == position)?.1 {
                        Step::Forward(way) => {
                            Some(slots.iter().any(|it| way.contains(&it.attribute)))
                        }
                        _ => None,
                    }
                });
                match entry {
                    Some(_) if ways.clone().any(|has| has) => true,
                    Some(_) if is_elsewhere => ways.count() == 0,
                    _ if is_elsewhere => true,
                    Some(entry) if matches!(column.meaning, Meaning::Plain) => {
                        let looks_right =
                            |ty| !is_strict || column.is_text() || typing.is_natural(entry, ty);
                        declared
                            .any(|it| typing.literal(entry, &it.ty).is_ok() && looks_right(&it.ty))
                    }
                    Some(_) => declared.next().is_some(),
                    None => declared.all(|it| {
                        let is_supplied = view.objects[position]
                            .new
                            .iter()
                            .any(|(own, _)| *own == it.original);
                        it.optional
                            || is_supplied
                            || matches!(arm.resolve(&it.ty), Resolved::Plain(Type::String))
                    }),
                }
            })
    }

    /// Replaces each own object whose type cannot hold the cells, as when a number becomes text.
    pub fn change_types(&mut self, task: &mut Task) -> Taken<()> {
        let view = self.view(task);
        for position in (1..view.objects.len())
            .filter(|&it| view.objects[it].own && view.objects[it].make.len() > 1)
        {
            let is_touched = view.columns_below(position).any(|it| task.pending[it])
                && !self.is_void(task, position);
            let Some(object) = self.bound(task, position).filter(|_| is_touched) else {
                continue;
            };
            let better = self
                .type_for(task, position, None)
                .map(|it| self.maker.graph.model.to_mut().shape_of(&[it]));
            let is_better = |is_strict| {
                let fits = |shape| self.fits(task, position, shape, is_strict);
                !fits(self.maker.graph.model.instance(object).shape) && better.is_some_and(fits)
            };
            if is_better(false) || is_better(true) && self.is_typed_by_look(task, position) {
                self.unlink(task, position)?;
                self.ensure(task, position)?;
            }
        }
        Ok(())
    }

    /// Whether the object's changing values have the types that their looks suggest. A text such
    /// as `12` has not, and so `13` in its place is text too.
    fn is_typed_by_look(&self, task: &Task, position: usize) -> bool {
        let columns = self.view(task).columns.iter().zip(&task.pending);
        let mut changing = columns
            .filter(|(column, is_pending)| **is_pending && column.holds_numbers)
            .peekable();
        changing.peek().is_some()
            && changing.all(|(column, _)| match self.current(task, column) {
                Some((source, _)) if source.object != position => false,
                Some((_, Cell::Text(text))) => !text.parse().is_ok_and(|it| show(it) == text),
                _ => true,
            })
    }

    /// Whether an object may go, and no cell needs it.
    pub fn is_void(&self, task: &Task, position: usize) -> bool {
        let view = self.view(task);
        let declared = &view.objects[position];
        let is_owned = declared.own || matches!(declared.from, Some((_, Step::Backward(..))));
        is_owned
            && !declared.always
            && view
                .columns_below(position)
                .all(|it| task.wanted[it].is_none())
    }

    /// Takes an object out of the row, and then each that was there only to hold it.
    pub fn drop_object(&mut self, task: &mut Task, position: usize) -> Taken<()> {
        self.unlink(task, position)?;
        let Some((from, Step::Forward(attributes))) = self.view(task).step_to(position) else {
            return Ok(());
        };
        let Some(owner) = self.bound(task, from) else {
            return Ok(());
        };
        let graph = &self.maker.graph;
        let is_empty = attributes.iter().all(|&it| graph.count(owner, it) == 0);
        match attributes.iter().any(|&it| graph.lacks(owner, it)) {
            _ if is_empty && self.is_void(task, from) => self.drop_object(task, from),
            true => Err(format!(
                "the cell is empty, and {} needs a value here",
                graph.model.mention(owner)
            )),
            false => Ok(()),
        }
    }

    pub fn unlink(&mut self, task: &mut Task, position: usize) -> Taken<()> {
        let view = self.view(task);
        match (self.bound(task, position), view.step_to(position)) {
            (Some(object), Some((from, Step::Forward(attributes)))) => {
                let owner = self.writable(task, from)?;
                for &attribute in attributes {
                    self.maker.graph.detach(owner, attribute, object);
                    self.maker.release(attribute, object);
                }
            }
            (Some(object), Some((from, Step::Backward(_, attribute)))) => {
                match self.bound(task, from) {
                    Some(owner) if self.maker.graph.count(object, *attribute) > 1 => {
                        self.maker.graph.detach(object, *attribute, owner)
                    }
                    _ => self.maker.remove(object),
                }
            }
            _ => {}
        }
        for below in
            (position..view.objects.len()).filter(|&it| view.lineage(it).any(|it| it == position))
        {
            self.bind(task, below, None);
        }
        Ok(())
    }
}

/// The columns that show an attribute of an object.
pub(super) fn columns_of(
    view: &View,
    position: usize,
    attribute: AttributeId,
) -> impl Iterator<Item = usize> {
    (0..view.columns.len()).filter(move |&column| {
        view.columns[column]
            .sources
            .iter()
            .any(|it| it.object == position && it.attributes.contains(&attribute))
    })
}

pub(super) fn variables<'t>(task: &'t Task) -> Vec<Variable<'t>> {
    task.wanted
        .iter()
        .map(|it| it.as_deref().map_or(Variable::Unset, Variable::Entry))
        .collect()
}
