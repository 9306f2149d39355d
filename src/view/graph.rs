//! An ARM model whose references can be followed both ways, also while it is being changed.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;

use crate::express::{Attribute, AttributeId, Dictionary, EntityId, Resolved};
use crate::model::{InstanceId, Logical, Model, Referrers, Value};
use crate::sheet::Cell;
use crate::translate::Draft;

/// The target, then the attribute and the object that refer to it.
type Reference = (InstanceId, AttributeId, InstanceId);

/// The model is copied at the first change. Every change takes about constant time.
pub(crate) struct Graph<'a> {
    pub model: Cow<'a, Model>,
    /// The objects from here on are new.
    pub(super) first_new: usize,
    referrers: Referrers,
    /// How many references there are to each object.
    uses: Vec<u32>,
    linked: BTreeSet<Reference>,
    unlinked: FxHashSet<Reference>,
    /// Aggregates that gained or lost members. The model's own value is out of date.
    lists: BTreeMap<(InstanceId, AttributeId), List>,
    pub(super) removed: BTreeSet<InstanceId>,
    /// Of objects that are not new.
    pub(super) changed: BTreeSet<(InstanceId, AttributeId)>,
}

struct List {
    members: Vec<Value>,
    gone: FxHashSet<InstanceId>,
}

impl<'a> Graph<'a> {
    pub fn new(model: &'a Model) -> Self {
        let referrers = Referrers::new(model, |_| true);
        let uses = |target| referrers.all(target).chunk_by(|a, b| a == b).count() as u32;
        Self {
            uses: model.ids().map(uses).collect(),
            model: Cow::Borrowed(model),
            first_new: model.len(),
            referrers,
            linked: BTreeSet::new(),
            unlinked: FxHashSet::default(),
            lists: BTreeMap::new(),
            removed: BTreeSet::new(),
            changed: BTreeSet::new(),
        }
    }

    /// Without the objects that the draft has removed.
    pub fn of_draft(draft: &'a Draft) -> Self {
        let mut graph = Self::new(draft.model());
        draft
            .model()
            .ids()
            .filter(|&it| draft.is_removed(it))
            .for_each(|it| graph.remove(it));
        graph
    }

    pub(super) fn arm(&self) -> &Dictionary {
        &self.model.dictionary
    }

    pub(super) fn is_new(&self, object: InstanceId) -> bool {
        object.index() >= self.first_new
    }

    pub(super) fn is_live(&self, object: InstanceId) -> bool {
        !self.removed.contains(&object)
    }

    pub(super) fn extent(&self, entity: EntityId) -> impl Iterator<Item = InstanceId> {
        let fits: Vec<bool> = self
            .model
            .shapes
            .iter()
            .map(|it| it.1.has(entity))
            .collect();
        // A file has no object of most of the entities that views ask for.
        let ids = self
            .model
            .ids()
            .take(if fits.contains(&true) { usize::MAX } else { 0 });
        ids.filter(move |&it| fits[self.model.instance(it).shape.index()] && self.is_live(it))
    }

    /// The declaration that holds for an attribute of this object, if it stores a value there.
    pub(super) fn declaration(
        &self,
        object: InstanceId,
        attribute: AttributeId,
    ) -> Option<&Attribute> {
        let shape = self.model.shape(object);
        let slot = &shape.slots[shape.slot_of(attribute)?];
        (!slot.derived).then(|| &self.arm()[slot.declaration])
    }

    pub(super) fn is_aggregate(&self, object: InstanceId, attribute: AttributeId) -> bool {
        (self.declaration(object, attribute))
            .is_some_and(|it| matches!(self.arm().resolve(&it.ty), Resolved::Aggregate(_)))
    }

    /// The value, or the members of an aggregate.
    pub(super) fn values(
        &self,
        object: InstanceId,
        attribute: AttributeId,
    ) -> impl Iterator<Item = Value> {
        let list = self.lists.get(&(object, attribute));
        let (single, members) = match (list, self.model.get(object, attribute)) {
            (Some(list), _) => (None, &list.members[..]),
            (_, Value::List(span)) => (None, self.model.members(span)),
            (_, Value::Absent) => (None, &[][..]),
            (_, value) => (Some(value), &[][..]),
        };
        let stays = move |value: &Value| !matches!((value, list), (Value::Reference(it), Some(list)) if list.gone.contains(it));
        single
            .into_iter()
            .chain(members.iter().copied().filter(stays))
    }

    pub(super) fn targets(
        &self,
        object: InstanceId,
        attribute: AttributeId,
    ) -> impl Iterator<Item = InstanceId> {
        self.values(object, attribute).filter_map(as_object)
    }

    pub(super) fn target(&self, object: InstanceId, attribute: AttributeId) -> Option<InstanceId> {
        self.targets(object, attribute).next()
    }

    /// Whether an attribute has no value, or too few members, for its declaration.
    pub(super) fn lacks(&self, object: InstanceId, attribute: AttributeId) -> bool {
        let Some(declared) = self.declaration(object, attribute) else {
            return false;
        };
        let count = self.count(object, attribute);
        match self.arm().resolve(&declared.ty) {
            _ if declared.optional && count == 0 => false,
            Resolved::Aggregate(aggregate) => (count as i64) < aggregate.lower,
            _ => count == 0,
        }
    }

    pub(super) fn count(&self, object: InstanceId, attribute: AttributeId) -> usize {
        match (
            self.lists.get(&(object, attribute)),
            self.model.get(object, attribute),
        ) {
            (Some(list), _) => list.members.len() - list.gone.len(),
            (_, Value::List(span)) => span.len as usize,
            (_, value) => usize::from(value != Value::Absent),
        }
    }

    /// Who refers to `target`: through one attribute, or through any.
    pub(super) fn users(
        &self,
        target: InstanceId,
        through: Option<AttributeId>,
    ) -> impl Iterator<Item = (AttributeId, InstanceId)> {
        let old = match through {
            _ if self.is_new(target) => &[],
            Some(attribute) => self.referrers.through(target, attribute),
            None => self.referrers.all(target),
        };
        let old = old.chunk_by(|a, b| a == b).map(|run| run[0]);
        let bound = |limit| {
            (
                target,
                through.unwrap_or(AttributeId(limit)),
                InstanceId(limit),
            )
        };
        let new = self.linked.range(bound(0)..=bound(u32::MAX));
        old.filter(move |&(attribute, user)| !self.unlinked.contains(&(target, attribute, user)))
            .chain(new.map(|&(_, attribute, user)| (attribute, user)))
    }

    pub(super) fn is_shared(&self, object: InstanceId) -> bool {
        self.uses[object.index()] > 1
    }

    pub(super) fn is_unused(&self, object: InstanceId) -> bool {
        self.uses[object.index()] == 0
    }

    pub(super) fn holds(
        &self,
        user: InstanceId,
        attribute: AttributeId,
        target: InstanceId,
    ) -> bool {
        let reference = (target, attribute, user);
        let was = || {
            self.referrers
                .all(target)
                .binary_search(&(attribute, user))
                .is_ok()
        };
        self.linked.contains(&reference)
            || !self.is_new(target) && was() && !self.unlinked.contains(&reference)
    }

    /// A reference shows as a label, and an aggregate as its members with `; ` between them.
    pub(super) fn cell(&self, value: Value) -> Cell {
        let model = &*self.model;
        match value {
            Value::Absent => Cell::Empty,
            Value::Integer(value) if value.unsigned_abs() > 1 << 53 => {
                Cell::text(value.to_string())
            }
            Value::Integer(value) => Cell::Number(value as f64),
            Value::Real(value) => Cell::Number(value),
            Value::Logical(Logical::Unknown) => Cell::text("unknown"),
            Value::Logical(value) => Cell::Truth(value == Logical::True),
            Value::Text(span) | Value::Binary(span) | Value::Enumeration(span) => {
                Cell::text(model.str(span))
            }
            Value::Reference(target) => Cell::text(model.label(target)),
            Value::Typed(_, cell) => self.cell(model.value(cell)),
            Value::List(span) => self.joined(model.members(span).iter().copied()),
        }
    }

    pub(super) fn joined(&self, values: impl Iterator<Item = Value>) -> Cell {
        let mut cells: Vec<Cell> = values.map(|value| self.cell(value)).collect();
        match cells.len() {
            0 | 1 => cells.pop().unwrap_or_default(),
            _ => Cell::text(
                cells
                    .iter()
                    .map(Cell::to_string)
                    .collect::<Vec<_>>()
                    .join("; "),
            ),
        }
    }

    pub(super) fn read(&self, object: InstanceId, attribute: AttributeId) -> Cell {
        self.joined(self.values(object, attribute))
    }

    /// A new object with no value.
    pub(super) fn add(&mut self, types: &[EntityId]) -> InstanceId {
        let model = self.model.to_mut();
        let shape = model.shape_of(types);
        self.uses.push(0);
        model.add(shape, 0, 0)
    }

    /// A new object with the types and the values of another.
    pub(super) fn copy(&mut self, object: InstanceId) -> InstanceId {
        let shape = self.model.shape(object).clone();
        let copy = self.add(&shape.leaves);
        for slot in &shape.slots {
            let value = self.whole(object, slot.attribute);
            self.set(copy, slot.attribute, value);
        }
        copy
    }

    /// The value as the model would hold it.
    fn whole(&mut self, object: InstanceId, attribute: AttributeId) -> Value {
        if !self.lists.contains_key(&(object, attribute)) {
            return self.model.get(object, attribute);
        }
        let members: Vec<Value> = self.values(object, attribute).collect();
        match self.declaration(object, attribute) {
            Some(declared) if declared.optional && members.is_empty() => Value::Absent,
            _ => self.model.to_mut().add_list(&members),
        }
    }

    pub(super) fn text(&mut self, text: &str) -> Value {
        Value::Text(self.model.to_mut().add_text(text))
    }

    pub(super) fn set(&mut self, object: InstanceId, attribute: AttributeId, value: Value) {
        let Some(cell) = self.model.cell(object, attribute) else {
            return;
        };
        self.unlink_all(object, attribute);
        self.lists.remove(&(object, attribute));
        self.model.to_mut().cells[cell as usize] = value;
        let (linked, uses) = (&mut self.linked, &mut self.uses);
        self.model.each_reference(value, &mut |target| {
            uses[target.index()] += u32::from(linked.insert((target, attribute, object)));
        });
        self.touch(object, attribute);
    }

    /// Sets a reference, or adds it to an aggregate.
    pub(super) fn attach(
        &mut self,
        object: InstanceId,
        attribute: AttributeId,
        target: InstanceId,
    ) {
        if self.holds(object, attribute, target) {
            return;
        } else if !self.is_aggregate(object, attribute) {
            return self.set(object, attribute, Value::Reference(target));
        }
        let list = self.list(object, attribute);
        if !list.gone.remove(&target) {
            list.members.push(Value::Reference(target));
        }
        self.linked.insert((target, attribute, object));
        self.uses[target.index()] += 1;
    }

    /// Clears a reference, or takes it out of an aggregate.
    pub(super) fn detach(
        &mut self,
        object: InstanceId,
        attribute: AttributeId,
        target: InstanceId,
    ) {
        if !self.holds(object, attribute, target) {
            return;
        } else if !self.is_aggregate(object, attribute) {
            return self.set(object, attribute, Value::Absent);
        }
        self.list(object, attribute).gone.insert(target);
        self.unlink((target, attribute, object));
    }

    /// Leaves the references to the object as they are.
    pub(super) fn remove(&mut self, object: InstanceId) {
        for attribute in self.attributes(object) {
            self.unlink_all(object, attribute);
        }
        self.removed.insert(object);
    }

    pub(super) fn attributes(&self, object: InstanceId) -> Vec<AttributeId> {
        let slots = self.model.shape(object).slots.iter();
        slots
            .filter(|it| !it.derived)
            .map(|it| it.attribute)
            .collect()
    }

    /// Brings the model up to date.
    pub(super) fn settle(&mut self) {
        for (object, attribute) in self.lists.keys().copied().collect::<Vec<_>>() {
            if self.is_live(object) {
                let value = self.whole(object, attribute);
                self.set(object, attribute, value);
            }
        }
    }

    fn list(&mut self, object: InstanceId, attribute: AttributeId) -> &mut List {
        self.touch(object, attribute);
        let model = &self.model;
        self.lists
            .entry((object, attribute))
            .or_insert_with(|| List {
                members: match model.get(object, attribute) {
                    Value::List(span) => model.members(span).to_vec(),
                    _ => Vec::new(),
                },
                gone: FxHashSet::default(),
            })
    }

    fn touch(&mut self, object: InstanceId, attribute: AttributeId) {
        if !self.is_new(object) {
            self.changed.insert((object, attribute));
        }
    }

    fn unlink_all(&mut self, object: InstanceId, attribute: AttributeId) {
        let mut targets = Vec::new();
        for value in self.values(object, attribute) {
            self.model.each_reference(value, &mut |it| targets.push(it));
        }
        for target in targets {
            self.unlink((target, attribute, object));
        }
    }

    fn unlink(&mut self, reference @ (target, attribute, user): Reference) {
        if !self.holds(user, attribute, target) {
            return;
        }
        self.uses[target.index()] -= 1;
        if !self.linked.remove(&reference) {
            self.unlinked.insert(reference);
        }
    }
}

pub(super) fn as_object(value: Value) -> Option<InstanceId> {
    match value {
        Value::Reference(object) => Some(object),
        _ => None,
    }
}
