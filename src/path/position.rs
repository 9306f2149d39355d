//! What is known about a position in a path before any data is seen.

use rustc_hash::FxHashSet;

use crate::express::{Dictionary, EntityId, Resolved, Type};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Position {
    /// Entities that it is for certain, with their supertypes.
    pub known: Vec<EntityId>,
    /// Entities of which it is one, where choices or a select leave that open.
    pub maybe: Vec<EntityId>,
    /// The declared type, while no entity has been named for it.
    pub declared: Option<Type>,
}

/// Whether one entity is the other, or a subtype of it.
pub(crate) fn related(dictionary: &Dictionary, a: EntityId, b: EntityId) -> bool {
    dictionary.is_a(a, b) || dictionary.is_a(b, a)
}

impl Position {
    pub fn instance(dictionary: &Dictionary, entities: &[EntityId]) -> Self {
        Self {
            known: dictionary.closure(entities),
            ..Self::default()
        }
    }

    pub fn of_type(dictionary: &Dictionary, ty: &Type) -> Self {
        let declared = Some(ty.clone());
        match dictionary.resolve(ty) {
            Resolved::Plain(Type::Entity(entity)) => Self::instance(dictionary, &[*entity]),
            Resolved::Plain(Type::Any) => Self::default(),
            Resolved::Select(select) => Self {
                known: Vec::new(),
                maybe: select.entities.clone(),
                declared,
            },
            _ => Self {
                declared,
                ..Self::default()
            },
        }
    }

    /// What holds whichever of `choices` is taken.
    pub fn either(dictionary: &Dictionary, choices: &[Self]) -> Self {
        let Some(first) = choices.first() else {
            return Self::default();
        };
        if choices.iter().all(|choice| choice == first) {
            return first.clone();
        }
        let mut known = first.known.clone();
        known.retain(|entity| choices.iter().all(|choice| choice.known.contains(entity)));
        let mut seen = FxHashSet::default();
        let maybe: Vec<_> = choices
            .iter()
            .flat_map(|choice| choice.candidates(dictionary))
            .filter(|&entity| seen.insert(entity))
            .collect();
        let declared = first
            .declared
            .clone()
            .filter(|_| choices.iter().all(|choice| choice.declared.is_some()));
        Self {
            known,
            maybe,
            declared,
        }
    }

    /// Nothing is known, so anything fits.
    pub fn is_open(&self) -> bool {
        *self == Self::default()
    }

    /// Whether it is a string, a number or the like, and never an instance.
    pub fn is_value(&self) -> bool {
        self.declared.is_some() && self.known.is_empty() && self.maybe.is_empty()
    }

    /// The most specific entities that it is or may be.
    pub fn candidates(&self, dictionary: &Dictionary) -> Vec<EntityId> {
        let mut entities = self.known.clone();
        entities.retain(|&entity| {
            !self
                .known
                .iter()
                .any(|&other| other != entity && dictionary.is_a(other, entity))
        });
        entities.extend(&self.maybe);
        entities
    }

    /// Whether it can be an `entity` by being that subtype or supertype.
    pub fn fits(&self, dictionary: &Dictionary, entity: EntityId) -> bool {
        self.is_open()
            || self
                .candidates(dictionary)
                .iter()
                .any(|&own| related(dictionary, own, entity))
    }

    /// Whether it can be an `entity` too, in a complex instance or a common subtype.
    pub fn can_also_be(&self, dictionary: &Dictionary, entity: EntityId) -> bool {
        self.fits(dictionary, entity)
            || self.candidates(dictionary).iter().any(|&own| {
                let is_sibling = dictionary[own]
                    .lineage
                    .iter()
                    .any(|&shared| dictionary.is_a(entity, shared));
                is_sibling
                    && dictionary
                        .exclusion(&dictionary.closure(&[own, entity]))
                        .is_none()
            })
    }

    pub fn describe(&self, dictionary: &Dictionary) -> String {
        if let Some(declared) = &self.declared {
            return format!("`{}`", dictionary.describe(declared));
        }
        let (mut candidates, mut seen) = (self.candidates(dictionary), FxHashSet::default());
        candidates.retain(|&own| seen.insert(own));
        let names: Vec<_> = candidates
            .iter()
            .take(4)
            .map(|&id| format!("`{}`", dictionary[id].name))
            .collect();
        names.join(if self.maybe.is_empty() {
            " and "
        } else {
            " or "
        })
    }
}
