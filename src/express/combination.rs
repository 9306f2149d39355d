//! Which entities one instance may have together (ISO 10303-11, 9.2.5, 9.7 and annex B).

use super::syntax::Subtypes;
use super::{Dictionary, EntityId};

type Constraint = Subtypes<EntityId>;

impl Constraint {
    fn parts(&self) -> &[Self] {
        match self {
            Self::Entity(_) => &[],
            Self::OneOf(parts) | Self::And(parts) | Self::AndOr(parts) => parts,
        }
    }

    fn mentions(&self, entity: EntityId) -> bool {
        *self == Self::Entity(entity) || self.parts().iter().any(|part| part.mentions(entity))
    }

    fn present(&self, entities: &[EntityId]) -> Vec<EntityId> {
        entities
            .iter()
            .copied()
            .filter(|&entity| self.mentions(entity))
            .collect()
    }

    /// Whether some of `entities` are mentioned, and every AND among them is complete.
    fn is_complete(&self, entities: &[EntityId]) -> bool {
        match self {
            Self::Entity(entity) => entities.contains(entity),
            Self::And(parts) => parts.iter().all(|part| part.is_complete(entities)),
            Self::OneOf(parts) | Self::AndOr(parts) => {
                let complete: Vec<&Self> = parts
                    .iter()
                    .filter(|part| part.is_complete(entities))
                    .collect();
                let is_covered = |entity| complete.iter().any(|part| part.mentions(entity));
                !complete.is_empty() && self.present(entities).into_iter().all(is_covered)
            }
        }
    }
}

impl Dictionary {
    /// Why no instance can have all of `entities` (closed under supertypes), whatever else is
    /// added to it: two of them that a ONEOF keeps apart.
    pub fn exclusion(&self, entities: &[EntityId]) -> Option<(EntityId, EntityId)> {
        self.excluded_by(entities).map(|(_, pair)| pair)
    }

    fn excluded_by(&self, entities: &[EntityId]) -> Option<(EntityId, (EntityId, EntityId))> {
        entities.iter().find_map(|&supertype| {
            let mut constraints = self[supertype].subtype_constraints.iter();
            Some((
                supertype,
                constraints.find_map(|constraint| self.kept_apart(constraint, entities))?,
            ))
        })
    }

    fn kept_apart(
        &self,
        constraint: &Constraint,
        entities: &[EntityId],
    ) -> Option<(EntityId, EntityId)> {
        let present = constraint.present(entities);
        if present.len() < 2 {
            return None;
        }
        if let Subtypes::OneOf(parts) = constraint {
            for (index, &first) in present.iter().enumerate() {
                for &second in &present[index + 1..] {
                    // Some long forms list an entity beside its own supertype.
                    let related = self.is_a(first, second) || self.is_a(second, first);
                    if !related
                        && !parts
                            .iter()
                            .any(|part| part.mentions(first) && part.mentions(second))
                    {
                        return Some((first, second));
                    }
                }
            }
        }
        constraint
            .parts()
            .iter()
            .find_map(|part| self.kept_apart(part, &present))
    }

    /// Why no instance can have exactly `entities` (closed under supertypes), in words: ONEOF,
    /// AND, TOTAL_OVER, an abstract leaf, or parts that no subtype or supertype joins.
    pub fn combination_fault(&self, entities: &[EntityId]) -> Option<String> {
        if let Some((supertype, (first, second))) = self.excluded_by(entities) {
            let [supertype, first, second] = [supertype, first, second].map(|id| &self[id].name);
            return Some(format!(
                "a ONEOF of {supertype} keeps {first} and {second} apart"
            ));
        }
        (entities
            .iter()
            .find_map(|&id| self.lack_of_subtype(id, entities)))
        .or_else(|| self.disconnection(entities))
    }

    fn lack_of_subtype(&self, id: EntityId, entities: &[EntityId]) -> Option<String> {
        let entity = &self[id];
        let has_any =
            |subtypes: &[EntityId]| subtypes.iter().any(|subtype| entities.contains(subtype));
        if entity.is_abstract && !has_any(&entity.subtypes) {
            return Some(format!(
                "{} is abstract, so an instance must be of one of its subtypes",
                entity.name
            ));
        }
        if let Some(cover) = entity.total_over.iter().find(|cover| !has_any(cover)) {
            return Some(format!(
                "TOTAL_OVER requires each {} to be one of {}",
                entity.name,
                self.names_of(cover)
            ));
        }
        entity.subtype_constraints.iter().find_map(|constraint| {
            let present = constraint.present(entities);
            (!present.is_empty() && !constraint.is_complete(&present)).then(|| {
                format!(
                    "an AND of {} allows {} only together with another subtype",
                    entity.name,
                    self.names_of(&present)
                )
            })
        })
    }

    fn disconnection(&self, entities: &[EntityId]) -> Option<String> {
        let (&first, rest) = entities.split_first()?;
        let (mut pending, mut apart) = (vec![first], rest.to_vec());
        while let Some(next) = pending.pop() {
            pending.extend(apart.extract_if(.., |other| {
                self.is_a(next, *other) || self.is_a(*other, next)
            }));
        }
        let other = &self[*apart.first()?].name;
        Some(format!(
            "no supertype or subtype joins {} and {other}",
            self[first].name
        ))
    }

    fn names_of(&self, entities: &[EntityId]) -> String {
        let names: Vec<&str> = entities.iter().map(|&id| self[id].name.as_str()).collect();
        names.join(", ")
    }
}
