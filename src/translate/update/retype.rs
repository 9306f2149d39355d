//! Keeps the types of edited instances to those that their objects call for.

use rustc_hash::FxHashMap;

use super::Editor;
use crate::express::EntityId;
use crate::mapping::Form;
use crate::model::{InstanceId, Value};
use crate::path::{Matcher, Touch};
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

    /// An instance of the base may hold the mark of one user's type, as a context does that is
    /// named for zones. A new user that must not have that type gets an unmarked copy.
    pub(super) fn shed_disguises(&mut self) {
        let (mapping, edited) = (self.builder.mapping, self.pairing.edited);
        let draft = &self.builder.draft;
        let written = (draft.touched.iter().copied()).chain(draft.model.ids().skip(draft.base_len));
        let roots: Vec<_> = written.filter(|&id| draft.role(id) == Role::Root).collect();
        let mut copies = FxHashMap::default();
        for root in roots {
            let Some(object) = self.builder.draft.notes[root.index()].object else {
                continue;
            };
            let shape = edited.shape(object);
            let is_subtype = |&entity: &EntityId| {
                !shape.has(entity)
                    && shape
                        .leaves
                        .iter()
                        .any(|&leaf| mapping.arm.is_a(entity, leaf))
            };
            let subtypes = mapping.arm.entity_ids().filter(is_subtype);
            for form in subtypes.flat_map(|entity| &mapping.rule(entity).forms) {
                let Some((touch, marked, guest)) = self.new_mark(object, root, form) else {
                    continue;
                };
                let copy = copies
                    .entry(marked)
                    .or_insert_with(|| self.builder.copy_object(guest).ok());
                if let Some(copy) = *copy {
                    (self.builder.draft).put(
                        root,
                        touch.attribute,
                        touch.cell,
                        Value::Reference(copy),
                    );
                    self.builder.forsaken.push(marked);
                }
            }
        }
    }

    /// The new reference of `root` through which it meets `form`, its target, and that one's object.
    /// All references of an object that has changed its type count as new.
    fn new_mark(
        &self,
        object: InstanceId,
        root: InstanceId,
        form: &Form,
    ) -> Option<(Touch, InstanceId, InstanceId)> {
        let draft = &self.builder.draft;
        let mut matcher = Matcher::new(&draft.model, &draft.links);
        let holds = matcher.holds(&form.test, root);
        let touch = *matcher
            .trail
            .first()
            .filter(|touch| holds && !touch.is_backward)?;
        let value = draft.model.value(touch.cell);
        let is_retyped =
            (self.pairing.old(object)).is_some_and(|old| !self.pairing.has_same_type(object, old));
        let is_old = !is_retyped
            && draft.is_from_base(root)
            && self.base.get(root, touch.attribute) == value;
        match value {
            Value::Reference(marked)
                if !is_old && draft.is_from_base(marked) && draft.role(marked) == Role::Root =>
            {
                Some((touch, marked, draft.notes[marked.index()].object?))
            }
            _ => None,
        }
    }
}
