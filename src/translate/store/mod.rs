//! A MIM under construction.
//!
//! Every change goes through the methods of [`Store`], which keep three things true: the index of
//! back references lists every reference, an instance's count of users is right, and whatever
//! happened since the last `commit` can be taken back.

mod finish;
mod lists;
mod merge;
mod sharing;
mod values;

use rustc_hash::FxHashMap;

pub(super) use self::finish::Finished;
use crate::express::{AttributeId, EntityId};
use crate::mapping::Mapping;
use crate::model::{Cell, Instance, InstanceId, Model, ShapeId, Slot, UNDECODED, Value};
use crate::path::{Links, Matcher, Step, Touch};

/// Why an instance is there, which decides whether it may be changed, copied or merged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// The instance at which an object's paths start.
    Root,
    /// Made by a forward step. Equal ones are merged in the end.
    Step,
    /// Made for one value or one instance, and never merged.
    Part,
    /// Serves many objects, so it is copied before a change.
    Shared,
    /// From the base file, and no object's root.
    Base,
    Removed,
}

#[derive(Clone, Copy)]
struct Note {
    role: Role,
    /// The ARM object for which it was made or changed.
    object: Option<InstanceId>,
    /// The root whose paths made it, or itself.
    home: InstanceId,
    /// References to it from other homes, other than those of its carriers.
    users: u32,
}

/// One cell of an attribute: its own, or a member's. Cells move, so this does not hold one.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub holder: InstanceId,
    pub attribute: AttributeId,
    pub member: Option<u32>,
}

/// How to take one change back.
enum Undo {
    Put(InstanceId, AttributeId, Cell, Value),
    Grow(Cell, Value),
    Reshape(InstanceId, Instance),
    Add(InstanceId),
    Use(InstanceId),
}

#[derive(Clone, Copy)]
pub(super) struct Savepoint {
    undos: usize,
    instances: usize,
}

pub(super) struct Store<'m> {
    mapping: &'m Mapping,
    model: Model,
    links: Links<'m>,
    notes: Vec<Note>,
    /// The further instances of each root that has some.
    companions: FxHashMap<InstanceId, Vec<InstanceId>>,
    /// Instances below this are the base file's.
    base_len: usize,
    /// Base instances that were changed, those that lost a user, and those that were copied.
    touched: Vec<InstanceId>,
    released: Vec<InstanceId>,
    copied: Vec<(InstanceId, InstanceId)>,
    /// The object on whose behalf changes are made.
    actor: Option<InstanceId>,
    undos: Vec<Undo>,
    lists: lists::Lists,
    widened: FxHashMap<(Option<ShapeId>, EntityId), Option<ShapeId>>,
    /// Where the model has its copy of the ARM's text.
    arm_text_start: u32,
    /// Only an allocation, which matchers borrow.
    trail: Vec<Touch>,
}

impl<'m> Store<'m> {
    /// Starts from the instances of `model`, and will take its plain values from `arm`.
    pub fn new(mapping: &'m Mapping, mut model: Model, arm: &Model) -> Self {
        let arm_text_start = model.text.len() as u32;
        model.text.reserve(arm.text.len() + (1 << 16));
        model.text.push_str(&arm.text);
        if model.is_empty() {
            // A usual size, so that the arenas seldom move. Without it they only grow as needed.
            let _ = model.instances.try_reserve(2 * arm.len());
            let _ = model.cells.try_reserve(3 * arm.cells.len());
        }
        let note = |home| Note {
            role: Role::Base,
            object: None,
            home,
            users: 0,
        };
        let mut notes = Vec::with_capacity(model.len() + model.len() / 16);
        crate::pages::prefer_large(&notes);
        notes.extend(model.ids().map(note));
        Self {
            mapping,
            links: Links::new(&model, &mapping.followed_back),
            notes,
            companions: FxHashMap::default(),
            base_len: model.len(),
            model,
            touched: Vec::new(),
            released: Vec::new(),
            copied: Vec::new(),
            actor: None,
            undos: Vec::new(),
            lists: lists::Lists::default(),
            widened: FxHashMap::default(),
            arm_text_start,
            trail: Vec::new(),
        }
    }

    #[inline]
    pub fn mapping(&self) -> &'m Mapping {
        self.mapping
    }

    /// Removed instances are still in it.
    #[inline]
    pub fn model(&self) -> &Model {
        &self.model
    }

    #[inline]
    pub fn role(&self, id: InstanceId) -> Role {
        self.notes[id.index()].role
    }

    #[inline]
    pub fn object(&self, id: InstanceId) -> Option<InstanceId> {
        self.notes[id.index()].object
    }

    #[inline]
    pub fn home(&self, id: InstanceId) -> InstanceId {
        self.notes[id.index()].home
    }

    #[inline]
    pub fn users(&self, id: InstanceId) -> u32 {
        self.notes[id.index()].users
    }

    #[inline]
    pub fn is_from_base(&self, id: InstanceId) -> bool {
        id.index() < self.base_len
    }

    /// A helper goes with the root that it was made for.
    #[inline]
    pub fn is_live(&self, id: InstanceId) -> bool {
        self.role(id) != Role::Removed && self.role(self.home(id)) != Role::Removed
    }

    /// Without those that have no values.
    pub fn base_ids(&self) -> impl Iterator<Item = InstanceId> {
        self.model.read_ids_in(0..self.base_len)
    }

    pub fn new_ids(&self) -> impl Iterator<Item = InstanceId> + use<> {
        (self.base_len as u32..self.model.len() as u32).map(InstanceId)
    }

    /// The instances of the base that were changed, ascending.
    pub fn touched(&self) -> Vec<InstanceId> {
        let mut touched = self.touched.clone();
        touched.sort_unstable();
        touched.dedup();
        touched
    }

    /// The live instances that were changed or made.
    pub fn written(&self) -> impl Iterator<Item = InstanceId> {
        let all = self.touched().into_iter().chain(self.new_ids());
        all.filter(|&id| self.is_live(id))
    }

    pub fn matcher(&self) -> Matcher<'_> {
        Matcher::new(&self.model, &self.links)
    }

    pub fn holds(&mut self, steps: &[Step], at: InstanceId) -> bool {
        let trail = std::mem::take(&mut self.trail);
        let mut matcher = Matcher::with_trail(&self.model, &self.links, trail);
        let holds = matcher.holds(steps, at);
        self.trail = matcher.trail;
        holds
    }

    pub fn referrers(
        &self,
        id: InstanceId,
        attribute: AttributeId,
    ) -> impl Iterator<Item = InstanceId> {
        self.links.through(id, attribute).map(|edge| edge.referrer)
    }

    #[inline]
    pub fn slot(&self, id: InstanceId, attribute: AttributeId) -> Option<(Cell, &Slot)> {
        let (shape, first) = (self.model.shape(id), self.model.instance(id).first);
        let index = shape.slot_of(attribute).filter(|_| first != UNDECODED)?;
        Some((first + index as Cell, &shape.slots[index]))
    }

    pub fn shape_of(&mut self, entities: &[EntityId], unknown: &[String]) -> ShapeId {
        (self.model.shapes).intern(&self.mapping.mim, entities, unknown)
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
                let shape = &shapes[shape];
                (shape.entities.clone(), shape.unknown.clone())
            });
            let is_joined = own.is_empty() || own.iter().any(|&kin| mim.is_a(entity, kin));
            let all = mim.closure(&[&own[..], &[entity]].concat());
            (is_joined && mim.exclusion(&all).is_none()).then(|| shapes.intern(mim, &all, &unknown))
        })
    }

    /// Instances of the base that change from now on are noted as changed for `object`.
    pub fn act_for(&mut self, object: Option<InstanceId>) {
        self.actor = object;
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
        self.undos.push(Undo::Add(id));
        id
    }

    /// Values of attributes that the new shape lacks must have been cleared.
    pub fn reshape(&mut self, id: InstanceId, shape: ShapeId) {
        let old = *self.model.instance(id);
        if { old.shape } == shape {
            return;
        }
        self.model.reshape(id, shape);
        self.undos.push(Undo::Reshape(id, old));
        self.touch(id);
    }

    /// Sets the cell of an attribute, or of one of its members.
    #[inline]
    pub fn put(&mut self, holder: InstanceId, attribute: AttributeId, cell: Cell, value: Value) {
        let old = self.replace(holder, attribute, cell, value);
        self.undos.push(Undo::Put(holder, attribute, cell, old));
    }

    /// Sets a site, if it is there.
    pub fn put_at(&mut self, site: Site, value: Value) {
        if let Some(cell) = self.cell(site) {
            self.put(site.holder, site.attribute, cell, value);
        }
    }

    /// Sets a whole attribute, if the instance has it. A list is copied, since lists change in place.
    pub fn set(&mut self, id: InstanceId, attribute: AttributeId, value: Value) {
        let value = self.unshared(value);
        if let Some((cell, _)) = self.slot(id, attribute) {
            self.put(id, attribute, cell, value);
        }
    }

    /// The one place where a value that may be a reference changes.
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
        (self.lists).note_change(&self.model, (holder, attribute), cell, [old, value]);
        let is_use = !self.mapping.carries[attribute.index()];
        let notes = &mut self.notes;
        if !matches!(old, Value::Absent) {
            let home = notes[holder.index()].home;
            self.model.each_reference(old, &mut |target| {
                self.links.remove(target, attribute, holder);
                let note = &mut notes[target.index()];
                if is_use && note.home != home {
                    note.users = note.users.saturating_sub(1);
                    (self.released).extend((target.index() < self.base_len).then_some(target));
                }
            });
        }
        if let Value::Reference(_) | Value::List(_) | Value::Typed(..) = value {
            let home = notes[holder.index()].home;
            self.links.add_value(&self.model, holder, attribute, cell);
            self.model.each_reference(value, &mut |target| {
                let note = &mut notes[target.index()];
                note.users += u32::from(is_use && note.home != home);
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

    /// Takes an instance out for good, with its carriers and its references.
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
            self.notes[id.index()].role = Role::Removed;
        }
    }

    #[inline]
    pub fn savepoint(&self) -> Savepoint {
        Savepoint {
            undos: self.undos.len(),
            instances: self.model.len(),
        }
    }

    pub fn added_since(&self, savepoint: Savepoint) -> impl Iterator<Item = InstanceId> {
        let added = (savepoint.instances as u32..self.model.len() as u32).map(InstanceId);
        added.filter(|&id| self.is_live(id))
    }

    pub fn roll_back(&mut self, savepoint: Savepoint) {
        while self.undos.len() > savepoint.undos {
            match self.undos.pop() {
                Some(Undo::Put(holder, attribute, cell, old)) => {
                    self.replace(holder, attribute, cell, old);
                }
                Some(Undo::Grow(cell, old)) => self.model.cells[cell as usize] = old,
                Some(Undo::Reshape(id, old)) => self.model.instances[id.index()] = old,
                Some(Undo::Add(id)) => self.notes[id.index()].role = Role::Removed,
                Some(Undo::Use(id)) => {
                    self.notes[id.index()].users = self.users(id).saturating_sub(1);
                }
                None => {}
            }
        }
    }

    /// Forgets how to take back the changes so far.
    #[inline]
    pub fn commit(&mut self) {
        self.undos.clear();
    }
}
