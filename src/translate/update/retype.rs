//! Takes away the types that an instance had only for what an edit has removed.

use super::Editor;
use crate::express::EntityId;
use crate::model::{InstanceId, Value};
use crate::translate::to_mim::Role;

impl Editor<'_, '_> {
    /// The types that the objects which stay on an instance need.
    fn needed_types(&self, instance: InstanceId) -> Vec<EntityId> {
        let staying = self
            .base_arm
            .objects_on(instance)
            .filter_map(|old| self.pairing.new_of(old));
        staying
            .flat_map(|new| self.builder.layout(new).types.iter().copied())
            .collect()
    }

    /// Drops `types` with their subtypes, unless an object still needs them.
    pub(super) fn drop_types(&mut self, instance: InstanceId, types: &[EntityId]) {
        let (mapping, needed) = (self.builder.mapping, self.needed_types(instance));
        let mim = &*mapping.mim;
        let shape = self.builder.draft.model.shape(instance).clone();
        let goes = |entity: EntityId| {
            (types.iter()).any(|dropped| !needed.contains(dropped) && mim.is_a(entity, *dropped))
        };
        let mut kept: Vec<_> = shape
            .entities
            .iter()
            .copied()
            .filter(|&entity| !goes(entity))
            .collect();
        if mim
            .exclusion(&mim.closure(&[&kept[..], &needed].concat()))
            .is_some()
        {
            kept.clear();
        }
        kept.extend(&needed);
        for slot in shape
            .slots
            .iter()
            .filter(|slot| !kept.contains(&mim[slot.attribute].owner))
        {
            let value = self.builder.draft.model.get(instance, slot.attribute);
            let is_blank = matches!(value, Value::Absent)
                || matches!(value, Value::Text(span) | Value::List(span) if span.len == 0);
            if !is_blank {
                let cause = format!(
                    "the unmapped {} goes with the old type",
                    mim.qualified(slot.attribute)
                );
                self.builder.report_on(
                    instance,
                    crate::diagnostic::Severity::Warning,
                    "lost-value",
                    &cause,
                );
            }
            self.builder
                .draft
                .set(instance, slot.attribute, Value::Absent);
        }
        let narrower = self
            .builder
            .draft
            .model
            .shapes
            .intern(mim, &kept, &shape.unknown);
        self.builder.draft.reshape(instance, narrower);
    }

    /// A type that an attribute's path added goes when its mandatory values have been cut.
    pub(super) fn drop_emptied_types(&mut self) {
        let mim = &*self.builder.mapping.mim;
        let mut touched = self.builder.draft.touched.clone();
        touched.sort_unstable();
        touched.dedup();
        for instance in touched {
            if self.builder.draft.role(instance) != Role::Root {
                continue;
            }
            let (model, needed) = (&self.builder.draft.model, self.needed_types(instance));
            let holds_nothing = |owner: &EntityId| {
                let mut own = (model.shape(instance).slots.iter())
                    .filter(|slot| mim.is_a(mim[slot.attribute].owner, *owner));
                own.all(|slot| {
                    let value = model.get(instance, slot.attribute);
                    matches!(value, Value::Absent)
                        || matches!(value, Value::List(span) if span.len == 0)
                })
            };
            let owners: Vec<_> = (self.emptied(instance))
                .filter(|&attribute| !mim[attribute].optional)
                .map(|attribute| mim[attribute].owner)
                .filter(|owner| !needed.contains(owner) && holds_nothing(owner))
                .collect();
            if !owners.is_empty() {
                self.drop_types(instance, &owners);
            }
        }
    }
}
