//! A MIM under construction: every change keeps the indices true and can be taken back.

use rustc_hash::FxHashMap;

use crate::express::{AttributeId, EntityId};
use crate::mapping::Mapping;
use crate::model::{Cell, Instance, InstanceId, Model, ShapeId, Slot, Span, UNDECODED, Value};
use crate::path::{Links, Matcher, Step, Touch};

/// Spare room after a list, so that appending seldom moves it.
const SPARE: Value = Value::List(Span {
    start: u32::MAX,
    len: 0,
});

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::translate) enum Role {
    /// The instance of an object.
    Root,
    /// Made by a forward step. Equal ones are merged in the end.
    Step,
    /// Made for one value or one instance, and never merged.
    Part,
    /// Serves many objects, so it is copied before a change.
    Shared,
    /// From the base file, and no object's.
    Base,
    Removed,
}

#[derive(Clone, Copy)]
pub(in crate::translate) struct Note {
    pub role: Role,
    /// The ARM object for which it was made or changed.
    pub object: Option<InstanceId>,
    /// The root whose paths made it, or itself.
    pub home: InstanceId,
    /// References to it from other homes, other than those of its carriers.
    pub users: u32,
}

enum Change {
    Put(InstanceId, AttributeId, Cell, Value),
    Grow(Cell, Value),
    Reshape(InstanceId, Instance),
    Add(InstanceId),
}

pub(in crate::translate) struct Draft<'m> {
    pub mapping: &'m Mapping,
    pub model: Model,
    pub links: Links<'m>,
    pub notes: Vec<Note>,
    /// Instances below this are the base file's.
    pub base_len: usize,
    /// Base instances that were changed, and those that lost a user.
    pub touched: Vec<InstanceId>,
    pub released: Vec<InstanceId>,
    /// The object on whose behalf changes are made.
    pub actor: Option<InstanceId>,
    changes: Vec<Change>,
    widened: FxHashMap<(Option<ShapeId>, EntityId), Option<ShapeId>>,
    trail: Vec<Touch>,
}

impl<'m> Draft<'m> {
    pub fn new(mapping: &'m Mapping, model: Model) -> Self {
        let note = |home| Note {
            role: Role::Base,
            object: None,
            home,
            users: 0,
        };
        Self {
            mapping,
            links: Links::new(&model, &mapping.followed_back),
            notes: model.ids().map(note).collect(),
            base_len: model.len(),
            model,
            touched: Vec::new(),
            released: Vec::new(),
            actor: None,
            changes: Vec::new(),
            widened: FxHashMap::default(),
            trail: Vec::new(),
        }
    }

    #[inline]
    pub fn note(&mut self, id: InstanceId) -> &mut Note {
        &mut self.notes[id.index()]
    }

    #[inline]
    pub fn role(&self, id: InstanceId) -> Role {
        self.notes[id.index()].role
    }

    pub fn is_from_base(&self, id: InstanceId) -> bool {
        id.index() < self.base_len
    }

    /// A helper goes with the root that it was made for.
    pub fn is_live(&self, id: InstanceId) -> bool {
        self.role(id) != Role::Removed && self.role(self.notes[id.index()].home) != Role::Removed
    }

    pub fn holds(&mut self, steps: &[Step], at: InstanceId) -> bool {
        let trail = std::mem::take(&mut self.trail);
        let mut matcher = Matcher::with_trail(&self.model, &self.links, trail);
        let holds = matcher.holds(steps, at);
        self.trail = matcher.trail;
        holds
    }

    #[inline]
    pub fn slot(&self, id: InstanceId, attribute: AttributeId) -> Option<(Cell, &Slot)> {
        let (shape, first) = (self.model.shape(id), self.model.instance(id).first);
        let index = shape.slot_of(attribute).filter(|_| first != UNDECODED)?;
        Some((first + index as Cell, &shape.slots[index]))
    }

    /// `shape` with one more type, if the schema lets one instance be both.
    #[inline]
    pub fn widen(&mut self, shape: Option<ShapeId>, entity: EntityId) -> Option<ShapeId> {
        if shape.is_some_and(|shape| self.model.shapes[shape].has(entity)) {
            return shape;
        }
        let (mim, shapes) = (&*self.mapping.mim, &mut self.model.shapes);
        *self.widened.entry((shape, entity)).or_insert_with(|| {
            let (own, unknown) = shape.map_or_else(Default::default, |shape| {
                (
                    shapes[shape].entities.clone(),
                    shapes[shape].unknown.clone(),
                )
            });
            let is_joined = own.is_empty() || own.iter().any(|&kin| mim.is_a(entity, kin));
            let all = mim.closure(&[&own[..], &[entity]].concat());
            (is_joined && mim.exclusion(&all).is_none()).then(|| shapes.intern(mim, &all, &unknown))
        })
    }

    /// With `home` left out, the instance is its own.
    pub fn add(
        &mut self,
        shape: ShapeId,
        role: Role,
        object: Option<InstanceId>,
        home: Option<InstanceId>,
    ) -> InstanceId {
        let id = self.model.add(shape, 0, 0);
        self.notes.push(Note {
            role,
            object,
            home: home.unwrap_or(id),
            users: 0,
        });
        self.changes.push(Change::Add(id));
        id
    }

    /// Values of attributes that the new shape lacks must have been cleared.
    pub fn reshape(&mut self, id: InstanceId, shape: ShapeId) {
        let old = *self.model.instance(id);
        if { old.shape } == shape {
            return;
        }
        let first = self.model.cells.len() as Cell;
        for index in 0..self.model.shapes[shape].slots.len() {
            let slot = &self.model.shapes[shape].slots[index];
            let value = match slot.derived {
                true => Value::Absent,
                false => self.model.get(id, slot.attribute),
            };
            self.model.cells.push(value);
        }
        self.model.instances[id.index()] = Instance {
            shape,
            first,
            ..old
        };
        self.changes.push(Change::Reshape(id, old));
        self.touch(id);
    }

    /// Sets the cell of an attribute, or of one of its members.
    #[inline]
    pub fn put(&mut self, holder: InstanceId, attribute: AttributeId, cell: Cell, value: Value) {
        let old = self.replace(holder, attribute, cell, value);
        self.changes.push(Change::Put(holder, attribute, cell, old));
    }

    #[inline]
    fn replace(
        &mut self,
        holder: InstanceId,
        attribute: AttributeId,
        cell: Cell,
        value: Value,
    ) -> Value {
        let old = std::mem::replace(&mut self.model.cells[cell as usize], value);
        self.touch(holder);
        let is_use = !self.mapping.carries[attribute.index()];
        let (notes, home) = (&mut self.notes, |notes: &[Note]| notes[holder.index()].home);
        if !matches!(old, Value::Absent) {
            self.model.each_reference(old, &mut |target| {
                self.links.remove(target, attribute, holder);
                if is_use && notes[target.index()].home != home(notes) {
                    notes[target.index()].users = notes[target.index()].users.saturating_sub(1);
                    self.released
                        .extend((target.index() < self.base_len).then_some(target));
                }
            });
        }
        if matches!(
            value,
            Value::Reference(_) | Value::List(_) | Value::Typed(..)
        ) {
            self.links.add_value(&self.model, holder, attribute, cell);
            self.model.each_reference(value, &mut |target| {
                let is_foreign = notes[target.index()].home != home(notes);
                notes[target.index()].users += u32::from(is_use && is_foreign);
            });
        }
        old
    }

    #[inline]
    fn touch(&mut self, id: InstanceId) {
        if self.is_from_base(id) && self.touched.last() != Some(&id) {
            self.touched.push(id);
            let note = &mut self.notes[id.index()];
            note.object = note.object.or(self.actor);
        }
    }

    pub fn members(&self, cell: Cell) -> &[Value] {
        match self.model.value(cell) {
            Value::List(span) => self.model.members(span),
            _ => &[],
        }
    }

    /// Appends an absent member to the list in `cell`, and returns the member's cell.
    pub fn grow(&mut self, cell: Cell) -> Cell {
        let old = self.model.value(cell);
        let mut span = match old {
            Value::List(span) => span,
            _ => Span::default(),
        };
        let cells = &mut self.model.cells;
        if span.len == 0 || cells.get(span.range().end) != Some(&SPARE) {
            let start = cells.len();
            cells.extend_from_within(span.range());
            cells.resize(start + (2 * span.len as usize).max(1), SPARE);
            span.start = start as u32;
        }
        let member = span.range().end;
        span.len += 1;
        (cells[member], cells[cell as usize]) = (Value::Absent, Value::List(span));
        self.changes.push(Change::Grow(cell, old));
        member as Cell
    }

    /// The instances that carry a derived attribute of `id`, each with its link.
    pub fn carriers(&self, id: InstanceId) -> impl Iterator<Item = (InstanceId, AttributeId)> {
        let firsts = self.links.firsts(id);
        (firsts.filter(|edge| self.mapping.carries[edge.attribute.index()]))
            .flat_map(move |edge| self.links.through(id, edge.attribute))
            .map(|edge| (edge.referrer, edge.attribute))
    }

    /// A private copy of an instance and its carriers. What they refer to becomes shared.
    pub fn copy(
        &mut self,
        id: InstanceId,
        object: Option<InstanceId>,
        home: InstanceId,
    ) -> InstanceId {
        let copy = self.copy_values(id, Role::Step, object, home);
        for (carrier, link) in self.carriers(id).collect::<Vec<_>>() {
            let carrier = self.copy_values(carrier, Role::Part, object, home);
            self.set(carrier, link, Value::Reference(copy));
        }
        copy
    }

    fn copy_values(
        &mut self,
        id: InstanceId,
        role: Role,
        object: Option<InstanceId>,
        home: InstanceId,
    ) -> InstanceId {
        // The values of unknown parts are not decoded, so the copy cannot have those parts.
        let entities = self.model.shape(id).entities.clone();
        let shape = self.model.shape_of(&entities);
        let copy = self.add(shape, role, object, Some(home));
        for index in 0..self.model.shape(copy).slots.len() {
            let attribute = self.model.shape(copy).slots[index].attribute;
            let value = self.model.get(id, attribute);
            self.set(copy, attribute, value);
            self.model.each_reference(value, &mut |inner| {
                let note = &mut self.notes[inner.index()];
                if note.role == Role::Step {
                    (note.role, note.home) = (Role::Shared, inner);
                }
            });
        }
        copy
    }

    /// Sets a whole attribute. A list is copied, since lists change in place.
    pub fn set(&mut self, id: InstanceId, attribute: AttributeId, mut value: Value) {
        if let Value::List(span) = value {
            value = Value::List(Span::new(self.model.cells.len(), span.len as usize));
            self.model.cells.extend_from_within(span.range());
        }
        if let Some((cell, _)) = self.slot(id, attribute) {
            self.put(id, attribute, cell, value);
        }
    }

    /// Takes an instance out, with its carriers and its references.
    pub fn remove(&mut self, id: InstanceId) {
        let mut doomed = vec![id];
        while let Some(id) = doomed.pop() {
            if self.role(id) == Role::Removed {
                continue;
            }
            doomed.extend(self.carriers(id).map(|(carrier, _)| carrier));
            for index in 0..self.model.values(id).len() {
                let attribute = self.model.shape(id).slots[index].attribute;
                let cell = self.model.instance(id).first + index as Cell;
                self.replace(id, attribute, cell, Value::Absent);
            }
            self.note(id).role = Role::Removed;
        }
    }

    pub fn savepoint(&self) -> usize {
        self.changes.len()
    }

    pub fn roll_back(&mut self, savepoint: usize) {
        while self.changes.len() > savepoint {
            match self.changes.pop() {
                Some(Change::Put(holder, attribute, cell, old)) => {
                    self.replace(holder, attribute, cell, old);
                }
                Some(Change::Grow(cell, old)) => self.model.cells[cell as usize] = old,
                Some(Change::Reshape(id, old)) => self.model.instances[id.index()] = old,
                Some(Change::Add(id)) => self.note(id).role = Role::Removed,
                None => {}
            }
        }
    }

    /// Forgets how to take back the changes so far.
    pub fn commit(&mut self) {
        self.changes.clear();
    }
}
