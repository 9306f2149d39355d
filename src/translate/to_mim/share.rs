//! Decides when an instance is shared and when a user gets a copy: a constraint must not change
//! an instance that others rely on.

use super::draft::Role;
use super::make::{Goal, Made, Site, sets_value};
use super::{Builder, Job, Task};
use crate::express::AttributeId;
use crate::mapping::fill_type;
use crate::model::{InstanceId, ShapeId, Value};
use crate::path::{self, Matcher, Step};

impl<'m> Builder<'m, '_> {
    /// The same number for equal plans, wherever they stand.
    pub(super) fn plan_number(&mut self, steps: &'m [Step]) -> u32 {
        let by_address = self.plans_by_address.entry((steps.as_ptr(), steps.len()));
        *by_address.or_insert_with(|| {
            let next = self.plan_numbers.len() as u32;
            *self.plan_numbers.entry(steps).or_insert(next)
        })
    }

    pub fn companions_of(&self, root: InstanceId) -> &[InstanceId] {
        self.companions.get(&root).map_or(&[], Vec::as_slice)
    }

    /// The instance of `object` that `attribute` can hold: its root, or a companion.
    #[inline]
    pub(super) fn instance_for(
        &self,
        object: InstanceId,
        attribute: AttributeId,
        tail: &[Step],
    ) -> InstanceId {
        let (mim, root) = (&*self.mapping.mim, self.root(object));
        let companions = self.companions_of(root);
        if companions.is_empty() {
            return root;
        }
        let mut wanted = path::types_here(tail);
        wanted.extend(fill_type(mim, &mim[attribute].ty));
        let fits = |&id: &InstanceId| {
            wanted
                .iter()
                .all(|&entity| self.draft.model.is_a(id, entity))
        };
        let mut instances = std::iter::once(root).chain(companions.iter().copied());
        instances.find(fits).unwrap_or(root)
    }

    /// The instance from which `tail` already leads to `object`, where the object itself fixes
    /// that: its companion, or what one of its own attributes refers to.
    pub(super) fn fixed_by(&self, object: InstanceId, tail: &[Step]) -> Option<InstanceId> {
        let root = self.root(object);
        if let [Step::Back { attribute, .. }, rest @ ..] = path::split_here(tail).1
            && !path::moves(rest)
            && self.plan_of(object).writes.contains(attribute)
            && let Value::Reference(fixed) = self.draft.model.get(root, *attribute)
        {
            return Some(fixed);
        }
        let moves: Vec<Step> = match self.companions_of(root) {
            [] => return None,
            _ => tail.iter().filter(|step| step.moves()).cloned().collect(),
        };
        let mut matcher = Matcher::new(&self.draft.model, &self.draft.links);
        let mut companions = self.companions_of(root).iter().copied();
        companions.find(|&companion| matcher.instances(&moves, companion).contains(&root))
    }

    /// An instance of `object` whose `attribute` is free to refer back to one more user.
    pub(super) fn instance_to_refer(
        &mut self,
        object: InstanceId,
        attribute: AttributeId,
    ) -> Made<InstanceId> {
        let (mim, root) = (&*self.mapping.mim, self.root(object));
        let is_list = matches!(
            mim.resolve(&mim[attribute].ty),
            crate::express::Resolved::Aggregate(_)
        );
        let is_free = self.draft.model.get(root, attribute) == Value::Absent
            && self.draft.notes[root.index()].object == Some(object);
        match is_list || is_free || self.plan_of(object).writes.contains(&attribute) {
            true => Ok(root),
            false => self.copy_object(object),
        }
    }

    /// The one instance that lists everything with a given constraint, such as a category.
    pub(super) fn collector(
        &mut self,
        task: Task,
        shape: ShapeId,
        attribute: AttributeId,
        tail: &'m [Step],
    ) -> Made<InstanceId> {
        let key = (attribute, self.plan_number(tail));
        let known = self.collectors.get(&key).copied();
        if let Some(known) = known.filter(|&known| self.draft.is_live(known)) {
            return Ok(known);
        }
        let mut base = (0..self.draft.base_len as u32).map(InstanceId);
        let found = base.find(|&id| {
            self.draft.role(id) == Role::Base
                && self.draft.model.cell(id, attribute).is_some()
                && self.draft.holds(tail, id)
        });
        let collector = match found {
            Some(found) => found,
            None => {
                let new = self.draft.add(shape, Role::Part, task.object, None);
                self.reach(Task { root: new, ..task }, tail, new, Goal::Holds)?;
                new
            }
        };
        self.collectors.insert(key, collector);
        Ok(collector)
    }

    /// The instance at `site`, or a copy there if others use it too.
    pub fn privatise(&mut self, task: Task, site: Site, instance: InstanceId) -> InstanceId {
        let note = self.draft.notes[instance.index()];
        let is_private = match note.role {
            _ if instance == task.root || self.companions_of(task.root).contains(&instance) => true,
            Role::Base => note.users <= 1,
            Role::Root => !self.draft.is_from_base(instance),
            Role::Shared => false,
            Role::Step | Role::Part | Role::Removed => true,
        };
        if is_private {
            return instance;
        }
        let copy = self.draft.copy(instance, task.object, task.root);
        self.redirect(site, copy);
        copy
    }

    fn redirect(&mut self, site: Site, to: InstanceId) {
        if let Some(cell) = self.cell(site) {
            (self.draft).put(site.holder, site.attribute, cell, Value::Reference(to));
        }
    }

    /// Makes a constraint true of the instance at `site`, which is `object`'s if that is given.
    pub(super) fn specialise(
        &mut self,
        job: Job<'m>,
        site: Site,
        object: Option<InstanceId>,
    ) -> Made {
        let Job {
            task,
            steps,
            mut at,
        } = job;
        // An earlier constraint may have put a copy there.
        if let Some(Value::Reference(current)) =
            self.cell(site).map(|cell| self.draft.model.value(cell))
        {
            at = current;
        }
        if self.draft.holds(steps, at) {
            return Ok(());
        }
        let note = self.draft.notes[at.index()];
        let (Role::Root, Some(object), false) =
            (note.role, object.or(note.object), at == task.root)
        else {
            let own = if sets_value(steps) {
                self.privatise(task, site, at)
            } else {
                at
            };
            return self.reach(task, steps, own, Goal::Holds);
        };
        let key = (at, self.plan_number(steps));
        let is_own = note.object == Some(object);
        let variant = match self.variants.get(&key) {
            Some(&variant) if self.draft.is_live(variant) => variant,
            _ => {
                let may_change = !sets_value(steps) || is_own && note.users <= 1;
                let there = Task { root: at, ..task };
                if may_change
                    && self
                        .attempt(|own| own.reach(there, steps, at, Goal::Holds))
                        .is_ok()
                {
                    self.applied.entry(at).and_modify(|all| all.push(steps));
                    return Ok(());
                }
                let variant = self.copy_object(object)?;
                let mut applied = self.applied.get(&at).cloned().unwrap_or_default();
                applied.push(steps);
                let there = Task {
                    root: variant,
                    ..task
                };
                (self.jobs.holds)
                    .extend(applied.iter().map(|steps| Job::new(there, steps, variant)));
                self.applied.insert(variant, applied);
                self.variants.insert(key, variant);
                variant
            }
        };
        self.redirect(site, variant);
        self.forsaken
            .extend((is_own && self.draft.notes[at.index()].users == 0).then_some(at));
        Ok(())
    }
}
