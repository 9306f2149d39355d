//! Changes the values of one attribute, touching as few records as it can.

use rustc_hash::FxHashSet;

use super::cut::Hop;
use super::{Change, Editor};
use crate::express::AggregateKind;
use crate::model::{InstanceId, Value};
use crate::translate::to_arm::Match;
use crate::translate::to_mim::{AttributePlan, Role, Site, Task};

/// What is left to write of a changed attribute once all cuts are made.
pub(super) struct Edit<'m, 'a> {
    object: InstanceId,
    pub plan: &'a AttributePlan<'m>,
    /// The members of a set that it had before.
    kept: FxHashSet<InstanceId>,
    /// Where the path to the old object ended, if the new one can go there.
    end: Option<Site>,
}

impl<'m, 'a> Editor<'m, 'a> {
    pub(super) fn cut_change(&mut self, change: &Change, may_reuse: bool) -> Vec<Edit<'m, 'a>> {
        if change.is_rebuilt {
            self.strip(change.old, false);
            return Vec::new();
        }
        let plans = self.builder.plan_of(change.new).attributes.iter();
        (plans.filter(|plan| change.slots.contains(&plan.slot)))
            .filter_map(|plan| self.cut_attribute(change, plan, may_reuse))
            .collect()
    }

    fn cut_attribute(
        &mut self,
        change: &Change,
        plan: &'a AttributePlan<'m>,
        may_reuse: bool,
    ) -> Option<Edit<'m, 'a>> {
        let (task, matches) = (self.task(change.new), self.matches(change.old, plan.slot));
        let values = self.builder.values(change.new, plan);
        let mut edit = Edit {
            object: change.new,
            plan,
            kept: FxHashSet::default(),
            end: None,
        };
        let mut legs = matches.iter().flat_map(|(_, legs)| legs);
        let is_own_way = legs.all(|leg| self.joint(leg).is_none());
        if let ([(found, legs)], &[value], None, true) =
            (&matches[..], values, plan.aggregate, is_own_way)
            && let [leg] = &legs[..]
        {
            let before = self.base_arm.model.values(change.old)[plan.slot];
            let keeps_route = match (before, value) {
                (Value::Typed(old, _), Value::Typed(new, _)) => old == new,
                (_, Value::Reference(_) | Value::Typed(..)) => false,
                _ => found.route.conversion.is_none(),
            };
            if keeps_route
                && !self.follows_reference(change.new, change.old, plan)
                && self.overwrite(task, leg, value).is_some()
            {
                return None;
            }
            if let [.., helper, last] = leg[..]
                && may_reuse
                && helper.is_backward
                && !last.is_backward
                && !self.leaves_companion(task, last)
                && self
                    .builder
                    .takes_route(change.new, plan, value, found.route)
                && self.builder.companions_of(task.root).is_empty()
            {
                self.clear(last.site, true);
                edit.end = Some(last.site);
                return Some(edit);
            }
        }
        let is_set = plan
            .aggregate
            .is_some_and(|own| own.kind == AggregateKind::Set);
        let wanted: FxHashSet<_> = (values.iter().filter(|_| is_set && is_own_way && may_reuse))
            .filter_map(|value| match value {
                Value::Reference(target) => Some(*target),
                _ => None,
            })
            .collect();
        for (found, legs) in &matches {
            let target = self
                .base_arm
                .object_of(found.value)
                .and_then(|old| self.pairing.new_of(old));
            let is_intact = (legs.iter().flatten()).all(|hop| !self.is_deleted(hop.site.holder));
            let stays = |&target: &InstanceId| {
                wanted.contains(&target)
                    && is_intact
                    && (self.pairing.unchanged(target).is_some()
                        || (self.builder).takes_route(
                            change.new,
                            plan,
                            Value::Reference(target),
                            found.route,
                        ))
            };
            match target.filter(stays) {
                Some(target) => drop(edit.kept.insert(target)),
                None => self.cut_value(task, found, legs, false),
            }
        }
        Some(edit)
    }

    /// Whether an instance goes with its objects, though other paths may lead through it.
    fn is_deleted(&self, instance: InstanceId) -> bool {
        let is_object = self.base_arm.objects_on(instance).next().is_some();
        is_object && self.builder.draft.role(instance) != Role::Root
    }

    pub(super) fn cut_value(
        &mut self,
        task: Task,
        found: &Match,
        legs: &[Vec<Hop>],
        root_goes: bool,
    ) {
        legs.iter()
            .for_each(|leg| self.cut(task, found.route, leg, root_goes));
        let units = self.builder.mapping.defaults.units.as_ref();
        if let (Some(_), Some(units), Some(last)) = (found.route.conversion, units, found.last) {
            self.builder
                .draft
                .set(last.instance, units.prefix, Value::Absent);
        }
    }

    pub(super) fn write(&mut self, edit: Edit<'m, 'a>) {
        let task = self.task(edit.object);
        match edit.end {
            Some(site) => self.builder.write_end(task, edit.plan, site),
            None => self.builder.write_attribute(
                task,
                edit.plan,
                |value| !matches!(value, Value::Reference(target) if edit.kept.contains(&target)),
            ),
        }
    }
}
