//! TYPEOF (ISO 10303-11, 15.25), and the names that it and ROLESOF give.

use std::rc::Rc;

use super::datum::{Aggregate, Datum, Tag};
use super::meter::Eval;
use super::{Machine, Members};
use crate::express::{
    AggregateKind, AttributeId, Definition, Dictionary, EntityId, Named, Resolved, Type, TypeId,
};
use crate::model::{Logical, ShapeId};
use crate::validate::code::{Role, TypeName};

/// All that the result of TYPEOF depends on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Class {
    Entity(ShapeId),
    Value(Option<TypeId>, &'static [&'static str]),
}

/// A defined type, and then each that it is another name for.
pub(in crate::validate) fn aliases(
    dictionary: &Dictionary,
    first: TypeId,
) -> impl Iterator<Item = TypeId> {
    std::iter::successors(Some(first), |&id| match dictionary[id].definition {
        Definition::Alias(Type::Defined(next)) => Some(next),
        _ => None,
    })
}

fn simple_types(value: &Datum) -> &'static [&'static str] {
    match value {
        Datum::Integer(..) => &["INTEGER", "REAL", "NUMBER"],
        Datum::Real(..) => &["REAL", "NUMBER"],
        Datum::Logical(Logical::Unknown, _) => &["LOGICAL"],
        Datum::Logical(..) => &["BOOLEAN", "LOGICAL"],
        Datum::Text(..) => &["STRING"],
        Datum::Binary(..) => &["BINARY"],
        Datum::Aggregate(aggregate) => match aggregate.kind {
            Some(AggregateKind::Array) => &["ARRAY"],
            Some(AggregateKind::Bag) => &["BAG"],
            Some(AggregateKind::Set) => &["SET"],
            Some(AggregateKind::List) | None => &["LIST"],
        },
        _ => &[],
    }
}

impl<'a> Machine<'a> {
    #[inline]
    fn class(&self, value: &Datum) -> Class {
        match self.shape_of(value) {
            Some(shape) => Class::Entity(shape),
            None => Class::Value(value.tag().ty(), simple_types(value)),
        }
    }

    pub(super) fn is_a(&mut self, value: &Datum, name: TypeName) -> bool {
        let found = self.class_has(self.class(value), name);
        if !found {
            self.doubt_if_unknown(value);
        }
        found
    }

    #[inline]
    fn class_has(&self, class: Class, name: TypeName) -> bool {
        let dictionary = self.dictionary;
        match (class, name) {
            (Class::Entity(shape), TypeName::Named(Named::Entity(entity))) => {
                self.shapes[shape].has(entity)
            }
            (Class::Entity(shape), TypeName::Named(Named::Type(id))) => {
                match dictionary.resolve_defined(id) {
                    Resolved::Select(select) => (self.shapes[shape].entities.iter())
                        .any(|entity| select.entities.binary_search(entity).is_ok()),
                    Resolved::Plain(&Type::Entity(entity)) => self.shapes[shape].has(entity),
                    _ => false,
                }
            }
            (Class::Value(Some(tag), _), TypeName::Named(Named::Type(id))) => {
                let selected = match dictionary.resolve_defined(id) {
                    Resolved::Select(select) => &select.tags[..],
                    _ => &[],
                };
                aliases(dictionary, tag).any(|own| own == id || selected.contains(&own))
            }
            (Class::Value(_, simple), TypeName::Simple(name)) => simple.contains(&name),
            _ => false,
        }
    }

    pub(super) fn types_of(&mut self, value: &Datum) -> Datum<'a> {
        self.doubt_if_unknown(value);
        self.type_set(self.class(value))
    }

    /// The types of a partial value: those of a plain instance of its entity.
    pub(super) fn group_types(&mut self, value: &Datum, entity: EntityId) -> Datum<'a> {
        let class = match value.exists() {
            true => Class::Entity(self.plain_shape(entity)),
            false => self.class(value),
        };
        self.type_set(class)
    }

    fn type_set(&mut self, class: Class) -> Datum<'a> {
        if let Some(known) = self.type_sets.get(&class) {
            return Datum::aggregate(AggregateKind::Set, Rc::clone(known));
        }
        let (entities, simple) = match class {
            Class::Entity(shape) => (&self.shapes[shape].entities[..], &[][..]),
            Class::Value(_, simple) => (&[][..], simple),
        };
        let defined = (0..self.dictionary.types.len() as u32)
            .map(|id| Named::Type(TypeId(id)))
            .filter(|&named| self.class_has(class, TypeName::Named(named)));
        let names = (entities.iter().copied().map(Named::Entity).chain(defined))
            .map(|named| name(self.type_name(named)))
            .chain(simple.iter().map(|&simple| name(simple.to_owned())));
        let mut members = Members::flat(names.collect(), true);
        (members.are_names, members.is_kept) = (true, true);
        let members = self.type_sets.entry(class).or_insert(Rc::new(members));
        Datum::aggregate(AggregateKind::Set, Rc::clone(members))
    }

    fn type_name(&self, named: Named) -> String {
        let dictionary = self.dictionary;
        let (schema, name) = match named {
            Named::Entity(id) => (dictionary[id].schema, &dictionary[id].name),
            Named::Type(id) => (dictionary[id].schema, &dictionary[id].name),
        };
        format!("{}.{name}", dictionary[schema].name).to_ascii_uppercase()
    }

    pub(super) fn role_name(&self, id: AttributeId) -> Datum<'a> {
        let attribute = &self.dictionary[id];
        let owner = self.type_name(Named::Entity(attribute.owner));
        name(format!("{owner}.{}", attribute.name.to_ascii_uppercase()))
    }

    /// A string as TYPEOF or ROLESOF would spell it. Any other value is itself.
    pub(super) fn canonical_name(&self, value: &Datum<'a>) -> Datum<'a> {
        let Datum::Text(text, _) = value else {
            return value.clone();
        };
        match TypeName::parse(text, self.dictionary) {
            TypeName::Named(named) => name(self.type_name(named)),
            TypeName::Simple(simple) => name(simple.to_owned()),
            TypeName::Undeclared => match Role::parse(text, self.dictionary) {
                Role::Attribute(_, attribute) => self.role_name(attribute),
                _ => value.clone(),
            },
        }
    }

    /// If one aggregate holds names of types or roles, spells those of the other likewise.
    pub(super) fn align_names(
        &mut self,
        left: &mut Aggregate<'a>,
        right: &mut Aggregate<'a>,
    ) -> Eval<()> {
        let other = match (left.members.are_names, right.members.are_names) {
            (true, false) => right,
            (false, true) => left,
            _ => return Ok(()),
        };
        self.meter.spend(other.members.len() * 8)?;
        let names = other.members.iter().map(|name| self.canonical_name(name));
        let mut members = Members::new(names.collect())?;
        members.are_names = true;
        other.members = Rc::new(members);
        Ok(())
    }
}

fn name<'a>(text: String) -> Datum<'a> {
    Datum::Text(text.into(), Tag::NAME)
}
