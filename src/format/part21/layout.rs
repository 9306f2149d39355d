//! Which slot of a shape each parameter of a record fills (ISO 10303-21, 12.2.5).

use rustc_hash::FxHashMap;

use super::edition::spelling;
use super::index::Kind;
use crate::express::{AttributeId, AttributeKind, Dictionary, EntityId};
use crate::model::Shape;

/// Finds entities by their names and their short names.
pub(super) struct Names<'a> {
    pub dictionary: &'a Dictionary,
    short: FxHashMap<&'a str, &'a str>,
}

impl<'a> Names<'a> {
    pub fn new(dictionary: &'a Dictionary, short_names: &'a [(String, String)]) -> Self {
        let pairs = short_names.iter().map(|(short, long)| (&**short, &**long));
        Self {
            dictionary,
            short: pairs.collect(),
        }
    }

    pub fn entity(&self, name: &str) -> Option<EntityId> {
        let by_short_name = || self.dictionary.entity(self.short.get(name)?);
        self.dictionary.entity(name).or_else(by_short_name)
    }

    /// How many parameters each part of a record has; `None` if a part is unknown.
    pub fn parameter_counts(&self, kind: &Kind) -> Option<Vec<usize>> {
        let dictionary = self.dictionary;
        let own = |entity: &EntityId| {
            let attributes = dictionary[*entity].attributes.iter();
            let is_first = |&&id: &&AttributeId| dictionary[id].original == id;
            let first = attributes.filter(is_first);
            first
                .filter(|&&id| dictionary[id].kind == AttributeKind::Explicit)
                .count()
        };
        let count = |name| {
            let entity = self.entity(name)?;
            Some(match kind.is_complex() {
                true => own(&entity),
                false => dictionary[entity].lineage.iter().map(own).sum(),
            })
        };
        kind.names().map(count).collect()
    }
}

/// The slots that the part for `entity` holds: in a simple record, all of them.
pub(super) fn slots_of_part(
    dictionary: &Dictionary,
    shape: &Shape,
    entity: EntityId,
    is_complex: bool,
) -> Vec<usize> {
    let is_own =
        |&slot: &usize| !is_complex || dictionary[shape.slots[slot].attribute].owner == entity;
    (0..shape.slots.len()).filter(is_own).collect()
}

/// How the writer spells a shape.
pub(super) struct Layout {
    pub is_complex: bool,
    /// The known parts, sorted.
    pub parts: Vec<PartLayout>,
}

pub(super) struct PartLayout {
    pub entity: EntityId,
    /// In upper case.
    pub name: String,
    pub slots: Vec<usize>,
}

impl Layout {
    pub fn of(dictionary: &Dictionary, shape: &Shape) -> Self {
        Self::in_form(dictionary, shape, shape.leaves.len() > 1)
    }

    pub fn in_form(dictionary: &Dictionary, shape: &Shape, is_complex: bool) -> Self {
        let entities = if is_complex {
            &shape.entities
        } else {
            &shape.leaves
        };
        let part = |&entity: &EntityId| PartLayout {
            entity,
            name: spelling(&dictionary[entity].name).to_ascii_uppercase(),
            slots: slots_of_part(dictionary, shape, entity, is_complex),
        };
        let mut parts: Vec<PartLayout> = entities.iter().map(part).collect();
        parts.sort_by(|a, b| a.name.cmp(&b.name));
        Self { is_complex, parts }
    }
}
