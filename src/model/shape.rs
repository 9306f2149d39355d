//! Shapes: each distinct set of entity types in a model, with the layout of its values.

use std::ops::Index;

use rustc_hash::FxHashMap;

use crate::express::{Aggregate, AttributeId, AttributeKind, Dictionary, EntityId, Resolved, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ShapeId(pub u32);

impl ShapeId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone)]
pub(crate) struct Shape {
    /// The leaf types and unknown parts, sorted and joined with `+`.
    pub name: String,
    pub label_stem: String,
    /// Every known type, supertypes included, sorted by id.
    pub entities: Vec<EntityId>,
    /// Those without a subtype in the shape, sorted by name.
    pub leaves: Vec<EntityId>,
    /// The lower-case names of parts that no loaded schema declares, sorted.
    pub unknown: Vec<String>,
    /// In Part 21 order: by lineage for one leaf, else by the name of the declaring entity.
    pub slots: Vec<Slot>,
    entity_bits: Vec<u64>,
    slot_attributes: Vec<AttributeId>,
}

#[derive(Clone)]
pub(crate) struct Slot {
    /// The original declaration, by which values are addressed.
    pub attribute: AttributeId,
    /// The most specific declaration in this shape: its type and optionality hold.
    pub declaration: AttributeId,
    /// Redeclared as derived: written `*`, and always absent.
    pub derived: bool,
    /// Its key in YAML and JSON: the latest name, qualified if the shape has that name twice.
    pub key: String,
}

impl Slot {
    /// The aggregate that it holds, if any, and the type of one value.
    pub fn value_type<'d>(&self, dictionary: &'d Dictionary) -> (Option<&'d Aggregate>, &'d Type) {
        let ty = &dictionary[self.declaration].ty;
        match dictionary.resolve(ty) {
            Resolved::Aggregate(aggregate) => (Some(aggregate), &aggregate.member),
            _ => (None, ty),
        }
    }
}

impl Shape {
    #[inline]
    pub fn has(&self, entity: EntityId) -> bool {
        let word = self.entity_bits.get(entity.index() / 64);
        word.is_some_and(|word| word >> (entity.index() % 64) & 1 == 1)
    }

    #[inline]
    pub fn slot_of(&self, attribute: AttributeId) -> Option<usize> {
        self.slot_attributes
            .iter()
            .position(|&own| own == attribute)
    }

    fn new(dictionary: &Dictionary, entities: Vec<EntityId>, unknown: Vec<String>) -> Self {
        // Part 21 sorts upper-case names, in which `_` follows the letters.
        let sort_key = |entity: &EntityId| dictionary[*entity].name.to_ascii_uppercase();
        let mut leaves = entities.clone();
        leaves.retain(|&leaf| {
            !entities
                .iter()
                .any(|&other| other != leaf && dictionary.is_a(other, leaf))
        });
        leaves.sort_by_cached_key(sort_key);
        let layout = match leaves[..] {
            [leaf] => dictionary[leaf].lineage.clone(),
            _ => {
                let mut sorted = entities.clone();
                sorted.sort_by_cached_key(sort_key);
                sorted
            }
        };
        let slots = slots(dictionary, &layout);
        let leaf_names = leaves.iter().map(|&leaf| dictionary[leaf].name.as_str());
        let mut names: Vec<&str> = leaf_names
            .chain(unknown.iter().map(String::as_str))
            .collect();
        names.sort_by_cached_key(|name| name.to_ascii_uppercase());
        let mut entity_bits = vec![0; entities.last().map_or(0, |last| last.index() / 64 + 1)];
        for entity in &entities {
            entity_bits[entity.index() / 64] |= 1 << (entity.index() % 64);
        }
        Self {
            name: names.join("+"),
            label_stem: names.first().unwrap_or(&"").to_ascii_lowercase(),
            slot_attributes: slots.iter().map(|slot| slot.attribute).collect(),
            entities,
            leaves,
            unknown,
            slots,
            entity_bits,
        }
    }
}

fn slots(dictionary: &Dictionary, layout: &[EntityId]) -> Vec<Slot> {
    let declared = || {
        layout
            .iter()
            .flat_map(|&entity| dictionary[entity].attributes.iter().copied())
    };
    let depth = |&id: &AttributeId| dictionary[dictionary[id].owner].lineage.len();
    let mut slots: Vec<Slot> = declared()
        .filter(|&id| {
            dictionary[id].original == id && dictionary[id].kind == AttributeKind::Explicit
        })
        .map(|attribute| {
            let declarations = || declared().filter(|&id| dictionary[id].original == attribute);
            let first_name = &dictionary[attribute].name;
            let renamed = declarations()
                .filter(|&id| !dictionary[id].name.eq_ignore_ascii_case(first_name))
                .max_by_key(depth);
            Slot {
                attribute,
                declaration: declarations().max_by_key(depth).unwrap_or(attribute),
                derived: declarations().any(|id| dictionary[id].kind == AttributeKind::Derived),
                key: dictionary[renamed.unwrap_or(attribute)].name.clone(),
            }
        })
        .collect();
    let keys: Vec<String> = slots
        .iter()
        .map(|slot| slot.key.to_ascii_lowercase())
        .collect();
    for (slot, key) in slots.iter_mut().zip(&keys) {
        if keys.iter().filter(|other| *other == key).count() > 1 {
            slot.key = format!(
                "{}.{}",
                dictionary[dictionary[slot.attribute].owner].name, slot.key
            );
        }
    }
    slots
}

#[derive(Clone, Default)]
pub(crate) struct Shapes {
    shapes: Vec<Shape>,
    ids: FxHashMap<(Vec<EntityId>, Vec<String>), ShapeId>,
}

impl Shapes {
    /// Allocates, so a hot loop keeps its own cache in front of it.
    pub fn intern(
        &mut self,
        dictionary: &Dictionary,
        entities: &[EntityId],
        unknown: &[String],
    ) -> ShapeId {
        let mut unknown = unknown.to_vec();
        unknown.sort();
        let key = (dictionary.closure(entities), unknown);
        *self
            .ids
            .entry(key)
            .or_insert_with_key(|(entities, unknown)| {
                self.shapes
                    .push(Shape::new(dictionary, entities.clone(), unknown.clone()));
                ShapeId(self.shapes.len() as u32 - 1)
            })
    }

    /// Another shape like `id`, with a slot for each of some derived attributes.
    pub fn with_slots(&mut self, id: ShapeId, attributes: &[AttributeId]) -> ShapeId {
        let mut shape = self[id].clone();
        shape.slot_attributes.extend(attributes);
        shape.slots.extend(attributes.iter().map(|&attribute| Slot {
            attribute,
            declaration: attribute,
            derived: false,
            key: String::new(),
        }));
        self.shapes.push(shape);
        ShapeId(self.shapes.len() as u32 - 1)
    }

    pub fn len(&self) -> usize {
        self.shapes.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (ShapeId, &Shape)> {
        (0..).map(ShapeId).zip(&self.shapes)
    }
}

impl Index<ShapeId> for Shapes {
    type Output = Shape;

    #[inline]
    fn index(&self, id: ShapeId) -> &Shape {
        &self.shapes[id.index()]
    }
}
