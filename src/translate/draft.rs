//! An ARM model that a program changes step by step: add, set and remove.

use crate::diagnostic::Diagnostic;
use crate::express::{AttributeId, EntityId, TypeId};
use crate::model::{ByLabel, InstanceId, Model, Value};
use crate::source::Place;

/// An object keeps its id through every change, and those of the first model keep theirs. Values
/// are not checked against their types here.
#[derive(Clone)]
pub(crate) struct Draft {
    model: Model,
    /// Objects below this are those of the first model.
    old_count: usize,
    is_removed: Vec<bool>,
    by_label: ByLabel,
}

/// A model, with the object of an earlier one that each of its objects continues.
pub(crate) struct Revision {
    pub model: Model,
    pub olds: Vec<Option<InstanceId>>,
}

impl Draft {
    pub fn new(first: &Model) -> Self {
        let (mut model, mut labels) = (first.clone(), Vec::with_capacity(first.len()));
        let by_label = ByLabel::listing(first, |label| labels.push(model.add_text(label)));
        model.labels = labels;
        model.places = first.ids().map(|object| first.place(object)).collect();
        Self {
            old_count: model.len(),
            is_removed: vec![false; model.len()],
            model,
            by_label,
        }
    }

    /// Removed objects are still in it.
    pub fn model(&self) -> &Model {
        &self.model
    }

    pub fn is_removed(&self, object: InstanceId) -> bool {
        self.is_removed[object.index()]
    }

    pub fn labelled(&self, label: &str) -> Option<InstanceId> {
        let object = self.by_label.get(label)?;
        (!self.is_removed(object)).then_some(object)
    }

    /// Adds an object of all of `entities`, with no values. A label that is taken gets a number.
    pub fn add(&mut self, entities: &[EntityId], label: &str) -> InstanceId {
        let shape = self.model.shape_of(entities);
        let object = self.model.add(shape, 0, 0);
        let mut label = label.to_owned();
        while label.is_empty() || self.labelled(&label).is_some() {
            label = format!("{label}.{}", object.0);
        }
        let span = self.model.add_text(&label);
        self.model.labels.push(span);
        self.model.places.push(None);
        self.is_removed.push(false);
        self.by_label.insert(&label, object);
        object
    }

    /// `attribute` is an original declaration. Tells whether the object has it.
    pub fn set(&mut self, object: InstanceId, attribute: AttributeId, value: Value) -> bool {
        let cell = self.model.cell(object, attribute);
        cell.map(|cell| self.model.cells[cell as usize] = value)
            .is_some()
    }

    /// What refers to the object must go or change too, before `revision`.
    pub fn remove(&mut self, object: InstanceId) {
        self.is_removed[object.index()] = true;
    }

    /// The old label finds the object no more.
    pub fn relabel(&mut self, object: InstanceId, label: &str) {
        self.by_label.remove(&self.model.label(object));
        self.by_label.insert(label, object);
        self.model.labels[object.index()] = self.model.add_text(label);
    }

    /// Messages about the object will point here.
    pub fn locate(&mut self, object: InstanceId, place: Option<Place>) {
        self.model.places[object.index()] = place;
    }

    pub fn text(&mut self, text: &str) -> Value {
        Value::Text(self.model.add_text(text))
    }

    /// An item of an enumeration.
    pub fn item(&mut self, item: &str) -> Value {
        Value::Enumeration(self.model.add_text(&item.to_ascii_lowercase()))
    }

    pub fn list(&mut self, members: &[Value]) -> Value {
        self.model.add_list(members)
    }

    /// A value of a defined type inside a select.
    pub fn typed(&mut self, tag: TypeId, value: Value) -> Value {
        self.model.add_typed(tag, value)
    }

    /// The model without its removed objects. Fails if one of them is still referred to.
    pub fn revision(&self) -> Result<Revision, Diagnostic> {
        let draft = &self.model;
        let kept: Vec<_> = draft.ids().filter(|&id| !self.is_removed(id)).collect();
        let mut new_ids = vec![None; draft.len()];
        for (new_id, &object) in (0..).map(InstanceId).zip(&kept) {
            new_ids[object.index()] = Some(new_id);
            self.refuse_dangling(object)?;
        }
        let mut model = draft.clone();
        model.instances = kept.iter().map(|&id| *draft.instance(id)).collect();
        model.labels = kept.iter().map(|id| draft.labels[id.index()]).collect();
        model.places = kept.iter().map(|&id| draft.place(id)).collect();
        for value in &mut model.cells {
            if let Value::Reference(target) = *value {
                // A cell that no object uses any more may hold anything.
                let new_id = new_ids.get(target.index()).copied().flatten();
                *value = new_id.map_or(Value::Absent, Value::Reference);
            }
        }
        let old = |&id: &InstanceId| (id.index() < self.old_count).then_some(id);
        let olds = kept.iter().map(old).collect();
        Ok(Revision { model, olds })
    }

    fn refuse_dangling(&self, object: InstanceId) -> Result<(), Diagnostic> {
        let model = &self.model;
        for (slot, &value) in model.shape(object).slots.iter().zip(model.values(object)) {
            let mut removed = None;
            model.each_reference(value, &mut |target| {
                removed = removed.or(self.is_removed(target).then_some(target));
            });
            if let Some(removed) = removed {
                let message = format!(
                    "{} cannot be deleted while it is the `{}` of {}",
                    model.mention(removed),
                    slot.key,
                    model.mention(object)
                );
                return Err(Diagnostic::error("still-referenced", message).at(model.place(object)));
            }
        }
        Ok(())
    }
}
