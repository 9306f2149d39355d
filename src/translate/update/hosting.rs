//! Objects that stand on each other's instances, before and after an edit.

use super::Editor;
use crate::model::{InstanceId, Value};

impl Editor<'_, '_> {
    /// The objects to which an object of the base refers.
    fn old_targets(&self, old: InstanceId) -> Vec<InstanceId> {
        let (model, mut targets) = (&self.base_arm.model, Vec::new());
        for &value in model.values(old) {
            model.each_reference(value, &mut |target| targets.push(target));
        }
        targets
    }

    /// Whether an object of the base found another on its own instance, by a path with no move.
    fn stood_on(&mut self, host: InstanceId, guest: InstanceId) -> bool {
        let model = &self.base_arm.model;
        (0..model.values(host).len()).any(|slot| {
            let mut refers = false;
            model.each_reference(model.values(host)[slot], &mut |target| {
                refers |= target == guest
            });
            refers
                && self
                    .matches(host, slot)
                    .iter()
                    .any(|(found, _)| found.last.is_none())
        })
    }

    /// Whether an object already had this value in the base, in whatever form. Then it stays so.
    fn had_already(&self, host: InstanceId, old: InstanceId) -> bool {
        let before = self.pairing.unchanged(host);
        before.is_some_and(|host| self.old_targets(host).contains(&old))
    }

    /// Unties the objects that cannot keep their instances, because they now stand on another
    /// object's or no longer do. `hosts` is that of the edited model.
    pub(super) fn untie_moved(&mut self, hosts: &[Option<InstanceId>]) {
        let (edited, origins) = (self.pairing.edited, &self.base_arm.origins);
        for (new, old) in self.pairing.pairs() {
            let mut types = self.builder.layout(new).types.iter();
            let changes_form = match self.pairing.has_same_type(new, old) {
                true => self.changes_form(new, old),
                false => {
                    self.heads_list(new)
                        || !types.any(|&entity| self.base.is_a(origins[old.index()], entity))
                }
            };
            if changes_form {
                let is_member = |id: &InstanceId| {
                    self.builder.draft.notes[origins[id.index()].index()].users == 0
                };
                let members: Vec<_> = self
                    .old_targets(old)
                    .into_iter()
                    .filter(is_member)
                    .collect();
                members
                    .into_iter()
                    .chain([old])
                    .for_each(|id| self.pairing.untie(id));
            }
        }
        let mut uses = vec![0u32; edited.len()];
        for &value in edited.ids().flat_map(|id| edited.values(id)) {
            edited.each_reference(value, &mut |target| uses[target.index()] += 1);
        }
        for (new, old) in self.pairing.pairs() {
            let instance = origins[old.index()];
            let mut neighbours = self
                .base_arm
                .objects_on(instance)
                .filter(|&other| other != old);
            let old_host = neighbours.find(|&host| self.stood_on(host, old));
            let has_host = hosts[new.index()].is_some_and(|host| !self.had_already(host, old));
            // Paths that end on it backwards have set values that need not suit its new place.
            let is_free = self.builder.draft.notes[instance.index()].users == 0;
            let has_other_uses = uses[new.index()] > u32::from(has_host);
            let moves = match old_host.map(|host| self.pairing.new_of(host)) {
                Some(Some(host)) => !self.guests(host).contains(&new),
                Some(None) => is_free && has_other_uses,
                None => is_free && has_other_uses && has_host,
            };
            if moves {
                self.pairing.untie(old);
            }
        }
    }

    /// A new object takes over the instance of an old one that now stands on it, if its values
    /// have room there. Returns those that do.
    pub(super) fn take_over_guests(&mut self, hosts: &[Option<InstanceId>]) -> Vec<InstanceId> {
        let mut new_hosts = Vec::new();
        for (guest, old) in self.pairing.pairs() {
            let instance = self.builder.root(guest);
            let mut neighbours = self.base_arm.objects_on(instance).filter(|&own| own != old);
            let is_alone = neighbours.all(|own| self.pairing.new_of(own).is_none());
            let is_new = |&host: &InstanceId| is_alone && !self.had_already(host, old);
            let Some(host) = hosts[guest.index()].filter(is_new) else {
                continue;
            };
            let model = &self.builder.draft.model;
            let is_unset = |&attribute: &_| model.get(instance, attribute) == Value::Absent;
            let has_room = self.builder.plan_of(host).writes.iter().all(is_unset)
                && model.shape(instance).entities.len() <= self.builder.layout(guest).types.len();
            if has_room && self.builder.roots[host.index()].is_none() {
                self.builder.roots[host.index()] = Some(instance);
                self.builder.draft.note(instance).object = Some(host);
                new_hosts.push(host);
            } else {
                self.builder.forsaken.push(instance);
            }
        }
        new_hosts
    }

    fn guests(&mut self, host: InstanceId) -> Vec<InstanceId> {
        let plans = self
            .builder
            .plan_of(host)
            .attributes
            .iter()
            .filter(|plan| plan.may_host);
        plans
            .flat_map(|plan| self.builder.guests(host, plan))
            .collect()
    }

    /// Whether the size of an aggregate picks a route with numbered members. Such a route finds
    /// them through values of the object's instance, which an instance of another type has set.
    fn heads_list(&self, object: InstanceId) -> bool {
        self.builder.plan_of(object).attributes.iter().any(|plan| {
            let size = self.builder.values(object, plan).len();
            let mut lists = plan.routes.iter().filter(|route| route.position.is_some());
            lists.any(|route| route.count.is_some_and(|count| count.admits(size)))
        })
    }

    /// Whether an aggregate has changed to a size that its route in the base is not for.
    fn changes_form(&mut self, new: InstanceId, old: InstanceId) -> bool {
        self.builder.plan_of(new).attributes.iter().any(|plan| {
            let counts = || plan.routes.iter().filter_map(|route| route.count);
            if counts().next().is_none() || !self.pairing.has_changed(new, old, plan.slot) {
                return false;
            }
            let before = match self.matches(old, plan.slot).first() {
                Some((found, _)) => found.route.count,
                None => counts().find(|count| count.admits(0)),
            };
            before.is_some_and(|count| !count.admits(self.builder.values(new, plan).len()))
        })
    }
}
