//! What a shape expects of an object, and which slot each key names.

use crate::express::{AttributeId, AttributeKind, Dictionary, Type};
use crate::format::document::{Omitted, omitted};
use crate::model::{Shape, ShapeId};

pub(super) struct Layout<'d> {
    pub id: ShapeId,
    pub shape: Shape,
    /// One for each slot.
    pub fields: Vec<Field<'d>>,
}

pub(super) struct Field<'d> {
    pub ty: &'d Type,
    pub omitted: Omitted,
}

pub(super) enum Lookup {
    Slot(usize),
    /// A derived or inverse attribute without a slot.
    Computed(AttributeKind),
    Ambiguous(Vec<usize>),
    Unknown,
}

impl<'d> Layout<'d> {
    pub fn new(dictionary: &'d Dictionary, id: ShapeId, shape: &Shape) -> Self {
        let fields = shape.slots.iter().map(|slot| Field {
            ty: &dictionary[slot.declaration].ty,
            omitted: omitted(dictionary, slot),
        });
        Self {
            id,
            fields: fields.collect(),
            shape: shape.clone(),
        }
    }

    /// Keys mostly come in the schema's order, so the search starts at `expected`.
    #[inline]
    pub fn find(&self, dictionary: &Dictionary, key: &str, expected: usize) -> Lookup {
        let slots = &self.shape.slots;
        let mut order = (expected..slots.len()).chain(0..expected);
        match order.find(|&index| slots[index].key == key) {
            Some(index) => Lookup::Slot(index),
            None => self.find_other_spelling(dictionary, key),
        }
    }

    /// Another letter case, the name before RENAMED, or a name qualified by an entity that has it.
    fn find_other_spelling(&self, dictionary: &Dictionary, key: &str) -> Lookup {
        let shape = &self.shape;
        if let Some(index) = (shape.slots.iter()).position(|s| s.key.eq_ignore_ascii_case(key)) {
            return Lookup::Slot(index);
        }
        let (owners, name) = match key.split_once('.') {
            None => (&shape.entities, key),
            Some((owner, name)) => match dictionary.entity(owner) {
                Some(owner) if shape.has(owner) => (&dictionary[owner].lineage, name),
                _ => return Lookup::Unknown,
            },
        };
        let named = || {
            let declared = owners.iter().flat_map(|&id| &dictionary[id].attributes);
            declared.filter(|&&id| dictionary[id].name.eq_ignore_ascii_case(name))
        };
        let slot_of = |&id: &AttributeId| shape.slot_of(dictionary[id].original);
        let mut slots: Vec<usize> = named().filter_map(slot_of).collect();
        slots.sort_unstable();
        slots.dedup();
        match (&slots[..], named().next()) {
            (&[index], _) => Lookup::Slot(index),
            ([], Some(&id)) => Lookup::Computed(dictionary[id].kind),
            ([], None) => Lookup::Unknown,
            _ => Lookup::Ambiguous(slots),
        }
    }
}
