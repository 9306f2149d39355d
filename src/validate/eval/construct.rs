//! Entity constructors and `||` (ISO 10303-11, 9.2.6 and 12.10).

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Machine;
use super::datum::{Built, Datum, Tag};
use super::meter::{Eval, fault};
use crate::express::{EntityId, Resolved, Type};
use crate::model::ShapeId;
use crate::validate::code::Node;

/// Stands in front of `Shapes::intern`, which is slow.
#[derive(Default)]
pub(super) struct Constructors {
    plain: FxHashMap<EntityId, ShapeId>,
    combined: FxHashMap<[ShapeId; 2], ShapeId>,
}

impl<'a> Machine<'a> {
    pub(super) fn plain_shape(&mut self, entity: EntityId) -> ShapeId {
        *(self.constructors.plain.entry(entity))
            .or_insert_with(|| self.shapes.intern(self.dictionary, &[entity], &[]))
    }

    fn blank(&mut self, shape: ShapeId) -> Eval<Built<'a>> {
        let slots = self.shapes[shape].slots.len();
        self.meter.spend(slots)?;
        Ok(Built {
            shape,
            values: vec![Datum::Indeterminate; slots],
            depth: 1,
        })
    }

    /// Takes the entity's own attributes or, as some schemas write it, the inherited ones too.
    pub(super) fn construct(&mut self, entity: EntityId, arguments: &'a [Node]) -> Eval<Datum<'a>> {
        let (dictionary, shape) = (self.dictionary, self.plain_shape(entity));
        let slots = &self.shapes[shape].slots;
        let is_own = |slot: &&crate::model::Slot| dictionary[slot.attribute].owner == entity;
        let own = slots.iter().filter(is_own).count();
        if arguments.len() != own && arguments.len() != slots.len() {
            let (name, given) = (&dictionary[entity].name, arguments.len());
            return fault(format!(
                "it constructs `{name}` from {given} value(s) in place of {own}"
            ));
        }
        let first = slots.len() - arguments.len();
        let mut built = self.blank(shape)?;
        for (slot, argument) in (first..).zip(arguments) {
            let value = self.evaluate(argument)?;
            self.set_slot(&mut built, slot, value)?;
        }
        Ok(Datum::Built(Rc::new(built)))
    }

    /// Gives `value` the attribute's type.
    pub(super) fn set_slot(
        &mut self,
        built: &mut Built<'a>,
        slot: usize,
        mut value: Datum<'a>,
    ) -> Eval<()> {
        let ty = &self.dictionary[self.shapes[built.shape].slots[slot].declaration].ty;
        let resolved = self.dictionary.resolve(ty);
        if let (Datum::Aggregate(given), Resolved::Aggregate(declared)) = (&mut value, resolved) {
            self.convert(given, declared.kind)?;
            *given = self.declared(Rc::clone(&given.members), declared);
        }
        if let Type::Defined(id) = *ty
            && !matches!(resolved, Resolved::Select(_))
        {
            value.tag_if_untagged(Tag::declared(id));
        }
        built.depth = built.depth.max(value.depth_of_holder()?);
        built.values[slot] = value;
        Ok(())
    }

    pub(super) fn combine(&mut self, left: &Datum<'a>, right: &Datum<'a>) -> Eval<Datum<'a>> {
        let parts = [self.entity_shape(left)?, self.entity_shape(right)?];
        let shape = *self.constructors.combined.entry(parts).or_insert_with(|| {
            let entities = parts.map(|part| &self.shapes[part].entities[..]).concat();
            self.shapes.intern(self.dictionary, &entities, &[])
        });
        let mut built = self.blank(shape)?;
        self.copy_into(&mut built, left)?;
        self.copy_into(&mut built, right)?;
        Ok(Datum::Built(Rc::new(built)))
    }

    /// An entity value that may be changed. The model's own instances never are.
    pub(super) fn editable(&mut self, value: Datum<'a>) -> Eval<Built<'a>> {
        if let Datum::Built(built) = value {
            return Ok(Rc::unwrap_or_clone(built));
        }
        let mut built = self.blank(self.entity_shape(&value)?)?;
        self.copy_into(&mut built, &value)?;
        Ok(built)
    }

    fn entity_shape(&self, value: &Datum) -> Eval<ShapeId> {
        (self.shape_of(value)).map_or_else(|| value.mismatch("an entity instance"), Ok)
    }

    fn copy_into(&mut self, built: &mut Built<'a>, part: &Datum<'a>) -> Eval<()> {
        self.doubt_if_unknown(part);
        let shape = self.entity_shape(part)?;
        for from in 0..self.shapes[shape].slots.len() {
            let value = self.stored(part, from)?;
            let attribute = self.shapes[shape].slots[from].attribute;
            if let Some(to) = self.shapes[built.shape].slot_of(attribute)
                && value.exists()
            {
                built.depth = built.depth.max(value.depth_of_holder()?);
                built.values[to] = value;
            }
        }
        Ok(())
    }
}
