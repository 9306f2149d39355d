//! A model seen as objects with named fields, records of unknown type included.

use xxhash_rust::xxh3::xxh3_128;

use super::raw::UnknownParts;
use crate::express::{Resolved, Type};
use crate::format::part21::untyped::UntypedParts;
use crate::model::{InstanceId, Model, Value};

pub(crate) struct Side<'a> {
    pub model: &'a Model,
    unknown: Option<UnknownParts<'a>>,
    /// For each shape. Shape ids differ between models, and these do not.
    type_digests: Vec<u128>,
}

/// A value with what it takes to read it.
#[derive(Clone, Copy)]
pub(crate) struct Datum<'a> {
    /// Holds its text and members.
    pub arena: &'a Model,
    pub value: Value,
    ty: Resolved<'a>,
}

const ANY: Resolved<'static> = Resolved::Plain(&Type::Any);

impl<'a> Side<'a> {
    pub fn new(model: &'a Model) -> Self {
        let names = model.shapes.iter().map(|(_, shape)| &shape.name);
        Self {
            model,
            unknown: UnknownParts::of(model),
            type_digests: names.map(|name| xxh3_128(name.as_bytes())).collect(),
        }
    }

    pub(super) fn type_digest(&self, id: InstanceId) -> u128 {
        self.type_digests[self.model.instance(id).shape.index()]
    }

    /// Each attribute under its key, then the parameters of each unknown part under its name.
    pub fn fields(&self, id: InstanceId) -> impl Iterator<Item = (&str, Datum<'_>)> {
        let names = self.model.shape(id).unknown.iter();
        let unknown = names.enumerate().filter_map(move |(part, name)| {
            let (arena, value) = self.unknown.as_ref()?.parameters(id, part);
            let ty = ANY;
            Some((name.as_str(), Datum { arena, value, ty }))
        });
        self.attributes(id).chain(unknown)
    }

    pub(super) fn attributes(&self, id: InstanceId) -> impl Iterator<Item = (&str, Datum<'_>)> {
        let (arena, shape) = (self.model, self.model.shape(id));
        let dictionary = &*arena.dictionary;
        (shape.slots.iter().zip(arena.values(id))).map(move |(slot, &value)| {
            let ty = match value {
                Value::List(_) => dictionary.resolve(&dictionary[slot.declaration].ty),
                _ => ANY,
            };
            (slot.key.as_str(), Datum { arena, value, ty })
        })
    }

    /// The text of the unknown parts, if this object has any.
    #[inline]
    pub(super) fn untyped(&self, id: InstanceId) -> Option<&UntypedParts<'a>> {
        let text = &self.unknown.as_ref()?.text;
        (!self.model.shape(id).unknown.is_empty()).then_some(text)
    }

    pub fn field(&self, id: InstanceId, key: &str) -> Option<Datum<'_>> {
        let mut fields = self.fields(id);
        fields.find_map(|(own, datum)| (own == key && datum.is_present()).then_some(datum))
    }

    pub fn each_target(&self, id: InstanceId, visit: &mut impl FnMut(InstanceId)) {
        for &value in self.model.values(id) {
            self.model.each_reference(value, visit);
        }
        if let Some(text) = self.untyped(id) {
            text.each_target(id, visit);
        }
    }
}

impl<'a> Datum<'a> {
    pub fn is_present(self) -> bool {
        self.value != Value::Absent
    }

    /// False only for a SET or a BAG.
    pub fn is_ordered(self) -> bool {
        !matches!(self.ty, Resolved::Aggregate(aggregate) if !aggregate.kind.is_ordered())
    }

    /// The members of an aggregate; none for any other value.
    pub fn members(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        let arena = self.arena;
        let ty = match self.ty {
            Resolved::Aggregate(aggregate) => arena.dictionary.resolve(&aggregate.member),
            _ => ANY,
        };
        let members = match self.value {
            Value::List(span) => arena.members(span),
            _ => &[],
        };
        members.iter().map(move |&value| Self { arena, value, ty })
    }

    /// The tag's name and the value under it.
    pub fn tagged(self) -> Option<(&'a str, Self)> {
        let Value::Typed(tag, cell) = self.value else {
            return None;
        };
        let arena = self.arena;
        let (value, ty) = (arena.value(cell), arena.dictionary.resolve_defined(tag));
        Some((&arena.dictionary[tag].name, Self { arena, value, ty }))
    }

    pub fn each_target(self, visit: &mut impl FnMut(InstanceId)) {
        self.arena.each_reference(self.value, visit);
    }
}
