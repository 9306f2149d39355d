//! Retracts the old values of one attribute, touching as few records as it can.

use rustc_hash::FxHashSet;

use super::Editor;
use super::base::Found;
use super::rewrites::{Part, Rewrite};
use crate::express::AggregateKind;
use crate::model::{InstanceId, Value};
use crate::path::{self, Step};
use crate::translate::interpret::{BaseUse, Hop, Task};
use crate::translate::store::{Role, Site};
use crate::translate::to_mim::{AttributePlan, Writer};

/// What is left to write of a changed attribute once all cuts are made.
pub(super) struct Rest<'m, 'a> {
    object: InstanceId,
    plan: &'a AttributePlan<'m>,
    /// The members of a set that it had before.
    kept: FxHashSet<InstanceId>,
    /// Where the path to the old object ended, if the new one can go there.
    end: Option<Site>,
}

impl<'m, 'a> Rest<'m, 'a> {
    pub fn is_late(&self) -> bool {
        self.plan.is_late
    }

    pub fn write(self, writer: &mut Writer<'m, 'a>) {
        let task = writer.task(self.object);
        let is_new = |value| !matches!(value, Value::Reference(own) if self.kept.contains(&own));
        match self.end {
            Some(site) => writer.write_end(task, self.plan, site),
            None => writer.write_attribute(task, self.plan, is_new),
        }
    }
}

impl<'m, 'a> Editor<'m, 'a> {
    /// With `may_keep`, the records on the way to an old value may serve the new one.
    pub(super) fn cut(&mut self, rewrite: &Rewrite, may_keep: bool) -> Vec<Rest<'m, 'a>> {
        if rewrite.part == Part::Whole {
            self.strip(rewrite.old, false);
            return Vec::new();
        }
        let plans = self.plans.of(rewrite.new).attributes.iter();
        (plans.filter(|plan| rewrite.covers(plan.slot)))
            .filter_map(|plan| self.cut_attribute(rewrite, plan, may_keep))
            .collect()
    }

    /// `None` if nothing is left to write.
    fn cut_attribute(
        &mut self,
        rewrite: &Rewrite,
        plan: &'a AttributePlan<'m>,
        may_keep: bool,
    ) -> Option<Rest<'m, 'a>> {
        let (object, task) = (rewrite.new, self.writer.task(rewrite.new));
        let (olds, news) = (
            self.base.values(rewrite.old, plan.slot),
            self.plans.values(object, plan),
        );
        let mut rest = Rest {
            object,
            plan,
            kept: FxHashSet::default(),
            end: None,
        };
        let mut ways = olds.iter().flat_map(|found| &found.ways);
        let is_own = ways.all(|way| self.retraction(task).joint(way).is_none());
        if let ([old], &[value], None, true) = (&olds[..], news, plan.aggregate, is_own)
            && let [way] = &old.ways[..]
        {
            let arm = self.plans.arm;
            if self.keeps_route(rewrite, plan, old)
                && self.retraction(task).overwrite(way, arm, value).is_some()
            {
                return None;
            }
            if let Some(end) = self.reusable_end(task, way).filter(|_| may_keep)
                && (self.writer.chooser).takes_route(object, plan, value, old.route)
            {
                self.writer.store_mut().clear(end, true);
                self.note_loosened(old);
                rest.end = Some(end);
                return Some(rest);
            }
        }
        let is_set = plan
            .aggregate
            .is_some_and(|own| own.kind == AggregateKind::Set);
        let wanted = news.iter().filter_map(|value| match value {
            Value::Reference(target) => Some(*target),
            _ => None,
        });
        let wanted: FxHashSet<_> = wanted.collect();
        for old in &olds {
            let target = old.object.and_then(|object| self.edit.new_of(object));
            let target = target.filter(|target| wanted.contains(target));
            if let Some(target) = target.filter(|_| is_set && is_own && may_keep)
                && self.stays_linked(object, plan, old, target)
            {
                rest.kept.insert(target);
                continue;
            }
            // Taking an object out of an aggregate is no replacement.
            if !news.is_empty()
                && (plan.aggregate.is_none() || old.object.is_none() || target.is_some())
            {
                self.note_replaced(object, old);
            }
            self.cut_value(task, old, false);
        }
        Some(rest)
    }

    /// Whether a plain value can stand where the old one does.
    fn keeps_route(&self, rewrite: &Rewrite, plan: &AttributePlan, old: &Found) -> bool {
        let before = self.base.arm.values(rewrite.old)[plan.slot];
        !rewrite.rerouted.contains(&plan.slot)
            && match (before, self.plans.arm.values(rewrite.new)[plan.slot]) {
                (Value::Typed(old, _), Value::Typed(new, _)) => old == new,
                (_, Value::Reference(_) | Value::Typed(..)) => false,
                // The branch for the item says how the MIM spells it.
                (_, Value::Enumeration(_))
                    if matches!(old.route.steps.last(), Some(Step::Any(_))) =>
                {
                    false
                }
                _ => old.route.conversion.is_none(),
            }
    }

    /// The last site of a way, if that belongs to a relationship which can point elsewhere.
    fn reusable_end(&self, task: Task, way: &[Hop]) -> Option<Site> {
        let [.., helper, last] = *way else {
            return None;
        };
        (helper.is_backward
            && !last.is_backward
            && !self.base.leaves_companion(task.root, last)
            && self.writer.store().companions(task.root).is_empty())
        .then_some(last.site)
    }

    /// Whether the way to a member of a set still leads to it after the edit.
    fn stays_linked(
        &mut self,
        object: InstanceId,
        plan: &AttributePlan<'m>,
        old: &Found,
        target: InstanceId,
    ) -> bool {
        let goes = |id| self.base.is_object(id) && self.writer.store().role(id) != Role::Root;
        !old.ways.iter().flatten().any(|hop| goes(hop.site.holder))
            && (self.edit.unchanged(target).is_some()
                || (self.writer.chooser).takes_route(
                    object,
                    plan,
                    Value::Reference(target),
                    old.route,
                ))
    }

    pub(super) fn note_replaced(&mut self, object: InstanceId, old: &Found) {
        let holders = old.ways.iter().flatten().map(|hop| hop.site.holder);
        let helpers = holders.filter(|&id| !self.base.is_object(id));
        self.replaced.extend(helpers.map(|id| (id, object)));
    }

    /// Takes one value away. If the root goes too, so does all that it alone uses.
    pub(super) fn cut_value(&mut self, task: Task, old: &Found, root_goes: bool) {
        let (route, mut is_numbered) = (old.route, false);
        path::each_step(&route.steps, &mut |step| {
            is_numbered |= matches!(
                step,
                Step::Member(Some(_)) | Step::Back { index: Some(_), .. }
            );
        });
        for mut way in old.ways.iter().map(Vec::as_slice) {
            if let [inner @ .., last] = way
                && last.is_backward
            {
                // The path only follows what the target says of itself.
                if !inner.is_empty()
                    && self
                        .base
                        .cell(last)
                        .is_some_and(|cell| self.base.is_own(cell))
                {
                    way = inner;
                }
                for &attribute in route.shared.iter().chain(&route.position) {
                    (self.writer.store_mut()).set(last.site.holder, attribute, Value::Absent);
                }
            }
            if let [inner @ .., last] = way
                && self.base.leaves_companion(task.root, *last)
            {
                way = inner;
            }
            self.retraction(task).cut(way, is_numbered, root_goes);
        }
        let (units, last) = (
            &self.plans.mapping.defaults.units,
            old.ways.iter().flatten().last(),
        );
        if let (Some(_), Some(units), Some(last)) = (route.conversion, units, last) {
            (self.writer.store_mut()).set(last.site.holder, units.prefix, Value::Absent);
        }
        self.note_loosened(old);
    }
}
