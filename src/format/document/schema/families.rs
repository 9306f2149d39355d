//! The entities that can meet in one complex type. Their combinations are too many to list, so
//! only the pairs of a small family are; patterns on the key cover the rest.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use serde_json::{Value as Json, json};

use crate::express::{AttributeId, AttributeKind, Dictionary, EntityId};
use crate::model::{Shapes, Slot};

/// A family of up to so many entities has its pairs listed.
const SMALL: usize = 24;

/// Entities that subtyping connects.
pub(super) struct Family {
    pub entities: Vec<EntityId>,
    /// Every allowed type with fewer leaves than `unlisted_from`.
    pub listed: Shapes,
    unlisted_from: usize,
    /// The declarations that derive or rename an attribute, by its original one.
    changes: FxHashMap<AttributeId, Vec<AttributeId>>,
    /// For each attribute name in lower case, the original declarations that it may name.
    namesakes: FxHashMap<String, BTreeSet<AttributeId>>,
}

pub(super) fn all(dictionary: &Dictionary) -> Vec<Family> {
    let mut seen = vec![false; dictionary.entities.len()];
    let families = dictionary.entity_ids().filter_map(|first| {
        let (mut pending, mut entities) = (vec![first], Vec::new());
        while let Some(next) = pending.pop() {
            if !std::mem::replace(&mut seen[next.index()], true) {
                entities.push(next);
                pending.extend(&dictionary[next].supertypes);
                pending.extend(&dictionary[next].subtypes);
            }
        }
        entities.sort_unstable();
        (!entities.is_empty()).then(|| Family::new(dictionary, entities))
    });
    families.collect()
}

impl Family {
    fn new(dictionary: &Dictionary, entities: Vec<EntityId>) -> Self {
        let is_small = entities.len() <= SMALL;
        let mut listed = Shapes::default();
        for (index, &first) in entities.iter().enumerate() {
            let end = if is_small { entities.len() } else { index + 1 };
            for &second in &entities[index..end] {
                let all = dictionary.closure(&[first, second]);
                if dictionary.combination_fault(&all).is_none() {
                    listed.intern(dictionary, &all, &[]);
                }
            }
        }
        let mut changes = FxHashMap::<_, Vec<_>>::default();
        let mut namesakes = FxHashMap::<_, BTreeSet<_>>::default();
        for &id in entities.iter().flat_map(|&id| &dictionary[id].attributes) {
            let (attribute, original) = (&dictionary[id], dictionary[id].original);
            if dictionary[original].kind != AttributeKind::Explicit {
                continue;
            }
            let is_renamed = !attribute
                .name
                .eq_ignore_ascii_case(&dictionary[original].name);
            if is_renamed || attribute.kind == AttributeKind::Derived {
                changes.entry(original).or_default().push(id);
            }
            let name = attribute.name.to_ascii_lowercase();
            namesakes.entry(name).or_default().insert(original);
        }
        Self {
            entities,
            listed,
            unlisted_from: if is_small { 3 } else { 2 },
            changes,
            namesakes,
        }
    }

    pub fn name<'d>(&self, dictionary: &'d Dictionary) -> &'d str {
        &dictionary[self.entities[0]].name
    }

    /// A pattern for the keys of at least `least` parts.
    pub fn keys(&self, dictionary: &Dictionary, least: usize) -> String {
        let part = any_of(dictionary, &self.entities);
        format!(r"^{part}(?:\+{part}){{{},}}$", least - 1)
    }

    /// `None` if the family is too small for more than what is listed.
    pub fn unlisted_keys(&self, dictionary: &Dictionary) -> Option<String> {
        (self.entities.len() > self.unlisted_from)
            .then(|| self.keys(dictionary, self.unlisted_from))
    }

    /// A pattern for the keys that are too long to be listed and have one of `parts`.
    pub fn unlisted_keys_with(&self, dictionary: &Dictionary, parts: &[EntityId]) -> String {
        let part = any_of(dictionary, parts);
        // First, within or last; not every validator knows look-ahead.
        let more = r".*\+".repeat(self.unlisted_from - 2);
        format!(r"^{part}\+{more}|\+{part}\+|\+{more}{part}$")
    }

    /// Whether no other part of a complex type can derive or rename this attribute.
    pub fn keeps_key(&self, dictionary: &Dictionary, slot: &Slot) -> bool {
        let owner = dictionary[slot.declaration].owner;
        let mut changes = self.changes.get(&slot.attribute).into_iter().flatten();
        changes.all(|&change| dictionary.is_a(owner, dictionary[change].owner))
    }

    /// The keys that a slot may have in a complex type.
    pub fn spellings(&self, dictionary: &Dictionary, slot: &Slot) -> Vec<String> {
        let mut keys = vec![slot.key.clone()];
        let namesakes = self.namesakes.get(&slot.key.to_ascii_lowercase());
        if namesakes.is_some_and(|originals| originals.len() > 1) {
            keys.push(qualified(dictionary, slot.attribute, &slot.key));
        }
        keys
    }

    /// An object with only such keys as some entity of the family has.
    pub fn attribute_names(&self, dictionary: &Dictionary) -> Json {
        let declared = self
            .entities
            .iter()
            .flat_map(|&id| &dictionary[id].attributes);
        let mut names = BTreeSet::new();
        for attribute in declared.map(|&id| &dictionary[id]) {
            if attribute.kind == AttributeKind::Explicit {
                names.insert(qualified(dictionary, attribute.original, &attribute.name));
                names.insert(attribute.name.clone());
            }
        }
        if names.is_empty() {
            return json!({"type": ["object", "null"], "maxProperties": 0});
        }
        json!({"type": ["object", "null"], "propertyNames": {"enum": names}})
    }
}

fn qualified(dictionary: &Dictionary, original: AttributeId, name: &str) -> String {
    format!("{}.{name}", dictionary[dictionary[original].owner].name)
}

/// EXPRESS names have no character that a pattern must escape.
fn any_of(dictionary: &Dictionary, entities: &[EntityId]) -> String {
    let names: Vec<&str> = entities.iter().map(|&id| &*dictionary[id].name).collect();
    format!("(?:{})", names.join("|"))
}
