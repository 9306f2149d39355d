//! Works out what an edit changes: which objects keep their instances, and which values differ.

use rustc_hash::FxHashSet;

use super::Editor;
use crate::mapping::Count;
use crate::model::{InstanceId, Value};

/// An object of the base whose instance stays, and something about it differs.
pub(super) struct Change {
    pub new: InstanceId,
    pub old: InstanceId,
    /// Its type or a flag differs, so all of it is written again.
    pub is_rebuilt: bool,
    pub slots: Vec<usize>,
}

impl Editor<'_, '_> {
    /// The objects to which an object of the base refers.
    fn old_targets(&self, old: InstanceId) -> Vec<InstanceId> {
        let (model, mut targets) = (&self.base_arm.model, Vec::new());
        for &value in model.values(old) {
            model.each_reference(value, &mut |target| targets.push(target));
        }
        targets
    }

    /// Unties the objects that cannot keep their instances, because they now stand on another
    /// object's or no longer do. `hosts` is that of the edited model.
    pub(super) fn untie_moved(&mut self, hosts: &[Option<InstanceId>]) {
        let (edited, origins) = (self.pairing.edited, &self.base_arm.origins);
        for (new, old) in self.pairing.pairs() {
            if self.pairing.has_same_type(new, old) && self.changes_form(new, old) {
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
        let mut is_referred = vec![false; edited.len()];
        for &value in edited.ids().flat_map(|id| edited.values(id)) {
            edited.each_reference(value, &mut |target| is_referred[target.index()] = true);
        }
        for (new, old) in self.pairing.pairs() {
            let instance = origins[old.index()];
            let mut neighbours = self
                .base_arm
                .objects_on(instance)
                .filter(|&other| other != old);
            let old_host = neighbours.find(|&host| self.old_targets(host).contains(&old));
            let is_bound_elsewhere =
                hosts[new.index()].is_some_and(|host| self.pairing.old(host).is_some());
            let moves = match old_host.map(|host| self.pairing.new_of(host)) {
                Some(Some(host)) => !self.guests(host).contains(&new),
                // What its old host left on the instance may not suit its other users.
                Some(None) if hosts[new.index()].is_none() => {
                    is_referred[new.index()]
                        && self.builder.draft.notes[instance.index()].users == 0
                }
                _ => is_bound_elsewhere,
            };
            if moves {
                self.pairing.untie(old);
            }
        }
    }

    pub(super) fn guests(&mut self, host: InstanceId) -> Vec<InstanceId> {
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

    /// Whether an aggregate has grown or shrunk into the size for which another route is written.
    fn changes_form(&self, new: InstanceId, old: InstanceId) -> bool {
        self.builder.plan_of(new).attributes.iter().any(|plan| {
            let before = match self.base_arm.model.values(old)[plan.slot] {
                Value::List(span) => span.len as usize,
                _ => 0,
            };
            plan.routes.iter().any(|route| route.count.is_some())
                && Count::One.admits(before)
                    != Count::One.admits(self.builder.values(new, plan).len())
        })
    }

    pub(super) fn changes(&self) -> Vec<Change> {
        let change = |(new, old)| {
            if !self.pairing.has_same_type(new, old) {
                return Some(Change {
                    new,
                    old,
                    is_rebuilt: true,
                    slots: Vec::new(),
                });
            }
            let plans = &self.builder.plan_of(new).attributes;
            let changed: Vec<_> = plans
                .iter()
                .filter(|plan| self.pairing.has_changed(new, old, plan.slot))
                .collect();
            let refers_elsewhere = (changed.iter())
                .any(|plan| matches!(self.builder.values(new, plan), [Value::Reference(_)]));
            // A plain value whose route depends on a reference follows that reference.
            let dependent = plans.iter().filter(|plan| {
                let [Value::Typed(tag, _)] = self.builder.values(new, plan) else {
                    return false;
                };
                let mut routes = plan
                    .routes
                    .iter()
                    .filter(|route| route.write_when.is_some());
                refers_elsewhere
                    && routes.any(|route| route.target == Some(crate::express::Named::Type(*tag)))
            });
            let mut slots: Vec<_> = changed
                .iter()
                .copied()
                .chain(dependent)
                .map(|plan| plan.slot)
                .collect();
            slots.sort_unstable();
            slots.dedup();
            let is_rebuilt = changed.iter().any(|plan| plan.is_flag);
            (!slots.is_empty()).then_some(Change {
                new,
                old,
                is_rebuilt,
                slots,
            })
        };
        self.pairing
            .pairs()
            .into_iter()
            .filter_map(change)
            .collect()
    }

    /// The attributes of unchanged objects whose paths lead through the instance of one that
    /// changes or goes. They are written again, on copies of their own.
    pub(super) fn bystanders(&mut self, changes: &[Change]) -> Vec<Change> {
        let (base, base_arm) = (self.base, self.base_arm);
        let deleted = base_arm
            .model
            .ids()
            .filter(|&old| self.pairing.new_of(old).is_none());
        let mut cells = FxHashSet::default();
        for old in deleted {
            let instance = base_arm.origins[old.index()];
            let slots = base.shape(instance).slots.iter();
            cells.extend(slots.filter_map(|slot| base.cell(instance, slot.attribute)));
        }
        for change in changes {
            let all = 0..base_arm.model.values(change.old).len();
            for slot in all.filter(|slot| change.is_rebuilt || change.slots.contains(slot)) {
                let matches = self.matches(change.old, slot);
                let first_moves = matches.iter().filter_map(|(_, legs)| legs.first()?.first());
                let own = first_moves.filter(|hop| !hop.is_backward);
                cells.extend(own.filter_map(|hop| base.cell(hop.site.holder, hop.site.attribute)));
            }
        }
        cells.retain(|&cell| base_arm.marks.through.has(cell as usize));
        let mut bystanders = Vec::new();
        for (new, old) in self.pairing.pairs() {
            if cells.is_empty() || !self.pairing.has_same_type(new, old) {
                continue;
            }
            let root = base_arm.origins[old.index()];
            let change = changes
                .binary_search_by_key(&new, |change| change.new)
                .ok()
                .map(|index| &changes[index]);
            let mut slots: Vec<_> = (0..base_arm.model.values(old).len())
                .filter(|slot| {
                    change.is_none_or(|own| !own.is_rebuilt && !own.slots.contains(slot))
                })
                .collect();
            slots.retain(|&slot| {
                let matches = self.matches(old, slot);
                let mut hops = matches.iter().flat_map(|(_, legs)| legs).flatten();
                hops.any(|hop| {
                    let cell = base.cell(hop.site.holder, hop.site.attribute);
                    !hop.is_backward
                        && hop.site.holder != root
                        && cell.is_some_and(|cell| cells.contains(&cell))
                })
            });
            bystanders.extend((!slots.is_empty()).then_some(Change {
                new,
                old,
                is_rebuilt: false,
                slots,
            }));
        }
        bystanders
    }
}
