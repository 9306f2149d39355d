//! Takes whole objects out, with the types and the scaffolding that only they needed.

use std::mem::take;

use rustc_hash::FxHashSet;

use super::Editor;
use super::base::Found;
use crate::diagnostic::Severity;
use crate::express::{AttributeId, EntityId};
use crate::model::{InstanceId, Span, Value};
use crate::path;
use crate::translate::interpret::{BaseUse, Task};
use crate::translate::store::Role;
use crate::translate::to_mim::end_of;

/// Roots that stay, each with types that it may no longer need.
#[derive(Default)]
pub(super) struct Leftovers {
    /// An object has left it, or will be written on it again.
    stripped: Vec<(InstanceId, Vec<EntityId>)>,
    /// A path that ended on it, and took it for another kind of thing, was cut.
    loosened: Vec<(InstanceId, Vec<EntityId>)>,
    /// Its object was read on demand and is removed. It goes unless something unmapped uses it,
    /// as a solid may use the point of a placement.
    unwanted: FxHashSet<InstanceId>,
}

fn is_empty(value: Value) -> bool {
    matches!(value, Value::Absent | Value::List(Span { len: 0, .. }))
}

impl Editor<'_, '_> {
    pub(super) fn remove_objects(&mut self, removed: &[InstanceId]) {
        let goes = |own: &Self, old| own.writer.store().role(own.base.root(old)) != Role::Root;
        let mapping = self.writer.store().mapping();
        let is_on_demand = |&old: &InstanceId| {
            let mut leaves = self.base.arm.shape(old).leaves.iter();
            leaves.all(|&leaf| mapping.rule(leaf).is_on_demand) && goes(self, old)
        };
        let (unwanted, removed): (Vec<_>, Vec<_>) = removed.iter().copied().partition(is_on_demand);
        self.leftovers.unwanted = unwanted.iter().map(|&old| self.base.root(old)).collect();
        for &old in &removed {
            self.strip(old, goes(self, old));
        }
        for &old in &removed {
            if goes(self, old) {
                self.writer.store_mut().remove(self.base.root(old));
            }
        }
        self.writer.store_mut().close_holes();
    }

    /// Takes an object off its root.
    pub(super) fn strip(&mut self, old: InstanceId, root_goes: bool) {
        let (root, new) = (self.base.root(old), self.edit.new_of(old));
        let task = Task {
            object: self.writer.store().object(root),
            root,
            slot: None,
        };
        self.writer.store_mut().act_for(task.object);
        let mut types = Vec::new();
        for slot in 0..self.base.arm.values(old).len() {
            for found in self.base.values(old, slot) {
                types.extend(path::types_here(&found.route.steps));
                new.inspect(|&new| self.note_replaced(new, &found));
                self.cut_value(task, &found, root_goes);
            }
        }
        for form in self.base.forms(old) {
            types.extend(&form.types);
            let witness = self.base.witness(&form.demands, root);
            self.retraction(task).cut_constraint(&witness);
        }
        let (plans, store) = (self.plans, self.writer.store_mut());
        let keeps_companions =
            new.is_some_and(|new| !plans.layout(new).blueprint.companions.is_empty());
        if !keeps_companions && self.base.forms(old).any(|form| !form.companions.is_empty()) {
            store.remove_companions(root);
        }
        if root_goes {
            return;
        }
        if let Some(units) = &plans.mapping.defaults.units {
            store.set(root, units.dimensions, Value::Absent);
        }
        // A blank that filled a mandatory place for the old type makes room for a value of the new.
        for &attribute in new.iter().flat_map(|&new| &plans.of(new).writes) {
            if matches!(store.model().get(root, attribute), Value::Text(span) if span.len == 0) {
                store.set(root, attribute, Value::Absent);
            }
        }
        self.leftovers.stripped.push((root, types));
    }

    /// Notes what the path to a value, which was cut, had made of that value's root.
    pub(super) fn note_loosened(&mut self, old: &Found) {
        let Some(object) = old.object.filter(|_| !old.ways.is_empty()) else {
            return;
        };
        let mim = &*self.plans.mapping.mim;
        let (declared, tail) = end_of(mim, &old.route.steps);
        let mut types = mim.closure(&[&path::types_here(tail), declared.as_slice()].concat());
        let is_own = |ty: &EntityId| self.base.forms(object).any(|form| form.types.contains(ty));
        types.retain(|ty| mim[*ty].supertypes.is_empty() && !is_own(ty));
        if !types.is_empty() {
            self.leftovers
                .loosened
                .push((self.base.root(object), types));
        }
    }

    /// Once all cuts are made, takes from each root the types that nothing calls for.
    pub(super) fn drop_idle_types(&mut self) {
        let stripped = take(&mut self.leftovers.stripped);
        let loosened = take(&mut self.leftovers.loosened);
        for (root, types) in stripped {
            self.drop_types(root, &types, |_, _| true);
        }
        for (root, mut types) in loosened {
            let store = self.writer.store();
            types.retain(|&ty| store.model().is_a(root, ty));
            if store.role(root) == Role::Root && store.users(root) == 0 && !types.is_empty() {
                self.drop_types(root, &types, |own, attribute| {
                    !own.base.is_passed(root, attribute)
                });
            }
        }
        for root in self.writer.store().touched() {
            let types = self.emptied_types(root);
            if !types.is_empty() {
                self.drop_types(root, &types, |_, _| true);
            }
        }
    }

    /// The types that an attribute's path added to a root, and whose mandatory values were cut.
    fn emptied_types(&self, root: InstanceId) -> Vec<EntityId> {
        let (mim, model) = (&*self.plans.mapping.mim, self.writer.store().model());
        if self.writer.store().role(root) != Role::Root {
            return Vec::new();
        }
        let attributes = || model.shape(root).slots.iter().map(|slot| slot.attribute);
        let holds_nothing = |owner: EntityId| {
            let mut own = attributes().filter(|&id| mim.is_a(mim[id].owner, owner));
            own.all(|id| is_empty(model.get(root, id)))
        };
        let was_set =
            |&id: &AttributeId| !mim[id].optional && !is_empty(self.base.mim.get(root, id));
        let needed = self.needed_types(root);
        (attributes().filter(was_set).map(|id| mim[id].owner))
            .filter(|&owner| !needed.contains(&owner) && holds_nothing(owner))
            .collect()
    }

    /// The types that the objects which stay on a root need.
    fn needed_types(&self, root: InstanceId) -> Vec<EntityId> {
        let staying = self
            .base
            .objects_on(root)
            .filter_map(|old| self.edit.new_of(old));
        (staying.flat_map(|new| self.plans.layout(new).blueprint.types.clone())).collect()
    }

    /// Drops `types` with their subtypes, unless an object still needs them. A value that goes
    /// with them is a loss where `is_loss` says so.
    fn drop_types(
        &mut self,
        root: InstanceId,
        types: &[EntityId],
        is_loss: impl Fn(&Self, AttributeId) -> bool,
    ) {
        let (mim, needed) = (&*self.plans.mapping.mim, self.needed_types(root));
        let shape = self.writer.store().model().shape(root).clone();
        let goes_with = |types: &[EntityId], entity: EntityId| {
            (types.iter()).any(|dropped| !needed.contains(dropped) && mim.is_a(entity, *dropped))
        };
        // A supertype that stayed would need an invented value for what its subtype derived.
        let gaps = shape.slots.iter().filter(|slot| {
            slot.derived
                && !mim[slot.attribute].optional
                && goes_with(types, mim[slot.declaration].owner)
        });
        let incomplete: Vec<_> = gaps.map(|slot| mim[slot.attribute].owner).collect();
        let mut kept = shape.entities.clone();
        kept.retain(|&entity| !goes_with(types, entity) && !goes_with(&incomplete, entity));
        if (mim.exclusion(&mim.closure(&[&kept[..], &needed].concat()))).is_some() {
            kept.clear();
        }
        kept.extend(&needed);
        let attributes = shape.slots.iter().map(|slot| slot.attribute);
        for attribute in attributes.filter(|&id| !kept.contains(&mim[id].owner)) {
            let value = self.writer.store().model().get(root, attribute);
            let is_blank = is_empty(value) || matches!(value, Value::Text(span) if span.len == 0);
            if !is_blank && is_loss(self, attribute) {
                let cause = format!(
                    "the unmapped {} goes with the old type",
                    mim.qualified(attribute)
                );
                let object = self.writer.store().object(root);
                (self.writer.findings).add(object, Severity::Warning, "lost-value", &cause);
            }
            self.writer.store_mut().set(root, attribute, Value::Absent);
        }
        let store = self.writer.store_mut();
        let narrower = store.shape_of(&kept, &shape.unknown);
        store.reshape(root, narrower);
    }

    /// Removes the scaffolding that has lost its last user.
    pub(super) fn collect_garbage(&mut self) {
        let store = self.writer.store_mut();
        while let Some(id) = store.next_released() {
            let may_go = self.base.is_scaffolding(id) || self.leftovers.unwanted.contains(&id);
            if store.role(id) == Role::Base && store.users(id) == 0 && may_go {
                store.remove(id);
            }
        }
    }
}
