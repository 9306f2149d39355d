//! One object of a document.

use std::fmt;

use super::{Document, Error, Value};
use crate::diagnostic::did_you_mean;
use crate::express::{AttributeKind, Dictionary, EntityId};
use crate::model::{self, InstanceId, Logical, Model, Shape, Slot};

/// Names an object through every change of its document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ObjectId {
    pub(super) document: u64,
    pub(super) instance: InstanceId,
}

/// An object, while its document is borrowed. To change it, take its [`id`](Self::id).
#[derive(Clone, Copy)]
pub struct Object<'a> {
    document: &'a Document,
    instance: InstanceId,
}

impl<'a> Object<'a> {
    pub(super) fn new(document: &'a Document, instance: InstanceId) -> Self {
        Self { document, instance }
    }

    /// What [`Document::set`] and [`Value::Object`] take.
    pub fn id(self) -> ObjectId {
        ObjectId {
            document: self.document.serial,
            instance: self.instance,
        }
    }

    /// As in the model format: `part_7` is the Part of record `#7`.
    pub fn label(self) -> &'a str {
        let model = self.model();
        model.str(model.labels[self.instance.index()])
    }

    /// Its entity; those of a complex object are joined with `+`.
    pub fn type_name(self) -> &'a str {
        &self.model().shape(self.instance).name
    }

    /// Whether it is of an entity or of a subtype of that.
    pub fn is_a(self, entity: &str) -> bool {
        (self.model().dictionary.entity(entity)).is_some_and(|it| self.has(it))
    }

    /// The value of an explicit attribute.
    pub fn get(self, attribute: &str) -> Result<Value, Error> {
        let model = self.model();
        let slot = slot_named(&model.dictionary, model.shape(self.instance), attribute)?;
        Ok(self.value(model.get(self.instance, slot.attribute)))
    }

    /// Its explicit attributes with their values, in the order of the schema.
    pub fn attributes(self) -> impl Iterator<Item = (&'a str, Value)> {
        let model = self.model();
        let slots = model.shape(self.instance).slots.iter();
        let own = slots
            .zip(model.values(self.instance))
            .filter(|it| !it.0.derived);
        own.map(move |(slot, &value)| (&*slot.key, self.value(value)))
    }

    /// The objects that refer to it, each once, in the order of the document.
    pub fn referrers(self) -> Vec<Object<'a>> {
        let (draft, model) = (self.document.draft(), self.model());
        let index = self.document.referrers.get_or_init(|| {
            let mut index = vec![Vec::new(); model.len()];
            for id in model.ids() {
                for &value in model.values(id) {
                    model.each_reference(value, &mut |target| index[target.index()].push(id));
                }
            }
            index
        });
        let mut found = index
            .get(self.instance.index())
            .cloned()
            .unwrap_or_default();
        found.sort_unstable();
        found.dedup();
        found.retain(|&id| {
            let mut refers = false;
            for &value in model.values(id) {
                model.each_reference(value, &mut |target| refers |= target == self.instance);
            }
            refers && !draft.is_removed(id)
        });
        found
            .into_iter()
            .map(|id| Self::new(self.document, id))
            .collect()
    }

    pub(super) fn has(self, entity: EntityId) -> bool {
        self.model().is_a(self.instance, entity)
    }

    fn model(self) -> &'a Model {
        self.document.draft().model()
    }

    fn value(self, value: model::Value) -> Value {
        let model = self.model();
        match value {
            model::Value::Absent => Value::Absent,
            model::Value::Integer(value) => Value::Integer(value),
            model::Value::Real(value) => Value::Real(value),
            model::Value::Logical(Logical::Unknown) => Value::Unknown,
            model::Value::Logical(known) => Value::Boolean(known == Logical::True),
            model::Value::Text(span) => Value::Text(model.str(span).to_owned()),
            model::Value::Binary(span) => Value::Binary(model.str(span).to_owned()),
            model::Value::Enumeration(span) => Value::Item(model.str(span).to_owned()),
            model::Value::Reference(id) => Value::Object(Self::new(self.document, id).id()),
            model::Value::List(span) => Value::List(
                model
                    .members(span)
                    .iter()
                    .map(|&it| self.value(it))
                    .collect(),
            ),
            model::Value::Typed(tag, cell) => {
                let inner = self.value(model.value(cell));
                Value::Typed(model.dictionary[tag].name.clone(), Box::new(inner))
            }
        }
    }
}

pub(super) fn slot_named<'s>(
    arm: &Dictionary,
    shape: &'s Shape,
    name: &str,
) -> Result<&'s Slot, Error> {
    let slots = || shape.slots.iter().filter(|slot| !slot.derived);
    slots()
        .find(|slot| slot.key.eq_ignore_ascii_case(name))
        .ok_or_else(|| {
            let declared = shape
                .leaves
                .iter()
                .find_map(|&leaf| arm.attribute(leaf, name));
            let hint = match declared.map(|it| arm[it].kind) {
                Some(AttributeKind::Derived) => " of its own: it is derived".to_owned(),
                Some(AttributeKind::Inverse(_)) => " of its own: see its referrers".to_owned(),
                _ => did_you_mean(name, slots().map(|slot| &*slot.key)),
            };
            let message = format!("{} has no attribute `{name}`{hint}", shape.name);
            Error::new("unknown-attribute", message)
        })
}

impl fmt::Debug for Object<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.type_name(), self.label())
    }
}
