//! Reading attributes.

use std::rc::Rc;

use super::datum::{Aggregate, Datum, Tag, Text};
use super::members::FEW;
use super::meter::Eval;
use super::{Large, Machine, Members};
use crate::express::{AggregateKind, AttributeId, AttributeKind, EntityId, Resolved, Type};
use crate::model::{ShapeId, Span, Value};
use crate::validate::code::{RoutineId, SelectorId};

/// How the instances of one shape give one attribute.
#[derive(Clone, Copy)]
pub(super) enum Access {
    Stored(usize),
    Derived(RoutineId),
    Inverse(AttributeId),
    Missing,
}

impl<'a> Machine<'a> {
    pub fn attribute(&mut self, owner: &Datum<'a>, selector: SelectorId) -> Eval<Datum<'a>> {
        let Some(shape) = self.shape_of(owner) else {
            return Ok(Datum::Indeterminate);
        };
        let value = match self.access(shape, selector) {
            Access::Stored(slot) => self.stored(owner, slot)?,
            Access::Derived(routine) => self.apply(routine, owner.clone())?,
            Access::Inverse(attribute) => self.inverse(owner, attribute)?,
            Access::Missing => Datum::Indeterminate,
        };
        if !value.exists() {
            self.doubt_if_unknown(owner);
        }
        Ok(value)
    }

    pub(super) fn group(&mut self, value: Datum<'a>, entity: EntityId) -> Datum<'a> {
        if (self.shape_of(&value)).is_some_and(|shape| self.shapes[shape].has(entity)) {
            return value;
        }
        self.doubt_if_unknown(&value);
        Datum::Indeterminate
    }

    #[inline]
    pub(super) fn access(&mut self, shape: ShapeId, selector: SelectorId) -> Access {
        if let Some(&known) = self.accesses.get(&(shape, selector)) {
            return known;
        }
        let access = self.find_access(shape, selector).unwrap_or(Access::Missing);
        self.accesses.insert((shape, selector), access);
        access
    }

    #[cold]
    fn find_access(&self, shape: ShapeId, selector: SelectorId) -> Option<Access> {
        let (dictionary, shape) = (self.dictionary, &self.shapes[shape]);
        let selector = &self.program.selectors[selector.0 as usize];
        let expected = selector.entity.filter(|&entity| shape.has(entity));
        let named = (expected.iter().chain(&shape.leaves))
            .find_map(|&entity| dictionary.attribute(entity, &selector.name))?;
        let original = dictionary[named].original;
        let declaration = (shape.entities.iter())
            .flat_map(|&entity| dictionary[entity].attributes.iter().copied())
            .filter(|&id| dictionary[id].original == original)
            .max_by_key(|&id| {
                let is_derived = dictionary[id].kind == AttributeKind::Derived;
                (is_derived, dictionary[dictionary[id].owner].lineage.len())
            })?;
        Some(match dictionary[declaration].kind {
            AttributeKind::Explicit => Access::Stored(shape.slot_of(original)?),
            AttributeKind::Derived => Access::Derived(*self.program.derivations.get(&declaration)?),
            AttributeKind::Inverse(_) => Access::Inverse(declaration),
        })
    }

    #[inline]
    pub(super) fn stored(&mut self, owner: &Datum<'a>, slot: usize) -> Eval<Datum<'a>> {
        match owner {
            Datum::Built(built) => Ok(built.values[slot].clone()),
            &Datum::Instance(id) => match self.model.values(id).get(slot) {
                Some(&Value::Reference(target)) => Ok(Datum::Instance(target)),
                Some(&value) => {
                    let declaration = self.model.shape(id).slots[slot].declaration;
                    self.load(value, &self.dictionary[declaration].ty)
                }
                None => Ok(Datum::Indeterminate),
            },
            _ => Ok(Datum::Indeterminate),
        }
    }

    /// A value of the model, with what its declared type adds to it.
    pub fn load(&mut self, value: Value, ty: &Type) -> Eval<Datum<'a>> {
        let tag = match *ty {
            Type::Defined(id) => Tag::declared(id),
            _ => Tag::NONE,
        };
        self.load_tagged(value, ty, tag)
    }

    fn load_tagged(&mut self, value: Value, ty: &Type, tag: Tag) -> Eval<Datum<'a>> {
        let model = self.model;
        Ok(match value {
            Value::Absent => Datum::Indeterminate,
            Value::Integer(value) => Datum::Integer(value, tag),
            Value::Real(value) => Datum::Real(value, tag),
            Value::Logical(value) => Datum::Logical(value, tag),
            Value::Text(span) => Datum::Text(Text::Borrowed(model.str(span)), tag),
            Value::Binary(span) => {
                self.meter.spend(span.len as usize)?;
                Datum::Binary(bits(model.str(span)).into(), tag)
            }
            Value::Enumeration(span) => Datum::Item(model.str(span), tag),
            Value::Reference(target) => Datum::Instance(target),
            Value::Typed(id, cell) => {
                self.load_tagged(model.value(cell), &Type::Defined(id), Tag::selected(id))?
            }
            Value::List(span) => Datum::Aggregate(match self.dictionary.resolve(ty) {
                Resolved::Aggregate(declared) => {
                    let members = self.load_members(span, &declared.member)?;
                    Aggregate {
                        tag,
                        ..self.declared(members, declared)
                    }
                }
                _ => {
                    let members = self.load_members(span, &Type::Any)?;
                    Aggregate::new(Some(AggregateKind::List), members)
                }
            }),
        })
    }

    pub(super) fn declared(
        &self,
        members: Rc<Members<'a>>,
        declared: &crate::express::Aggregate,
    ) -> Aggregate<'a> {
        let narrow = |bound: i64| i32::try_from(bound).ok();
        Aggregate {
            lower: narrow(declared.lower).unwrap_or(0),
            upper: declared.upper.and_then(narrow),
            ..Aggregate::new(Some(declared.kind), members)
        }
    }

    fn load_members(&mut self, span: Span, ty: &Type) -> Eval<Rc<Members<'a>>> {
        let load = |machine: &mut Self| {
            let values = machine.model.members(span);
            machine.meter.spend(values.len())?;
            let mut items = Vec::with_capacity(values.len());
            for &value in values {
                items.push(machine.load(value, ty)?);
            }
            Members::new(items)
        };
        match span.len as usize {
            0..=FEW => Ok(Rc::new(load(self)?)),
            _ => self.kept(Large::Stored(span.start), load),
        }
    }
}

/// From the form of Part 21: the number of unused leading bits, then hexadecimal digits.
fn bits(encoded: &str) -> String {
    let mut digits = encoded.chars().filter_map(|digit| digit.to_digit(16));
    let unused = digits.next().unwrap_or(0) as usize;
    let all = digits.flat_map(|digit| [8, 4, 2, 1].map(|bit| digit & bit != 0));
    let used = all.skip(unused);
    used.map(|is_set| if is_set { '1' } else { '0' }).collect()
}
