//! Works out which values an edit changes.

use rustc_hash::FxHashSet;

use super::Editor;
use super::cut::Hop;
use crate::model::{InstanceId, Value};
use crate::translate::to_mim::AttributePlan;

/// An object of the base whose instance stays, and something about it differs.
pub(super) struct Change {
    pub new: InstanceId,
    pub old: InstanceId,
    /// Its type or a flag differs, so all of it is written again.
    pub is_rebuilt: bool,
    pub slots: Vec<usize>,
}

impl Editor<'_, '_> {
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
            let dependent = plans
                .iter()
                .filter(|plan| self.follows_reference(new, old, plan));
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

    /// Whether a plain value stands on a route that a reference picks, as a unit picks the type
    /// of a measure, and a reference has changed.
    pub(super) fn follows_reference(
        &self,
        new: InstanceId,
        old: InstanceId,
        plan: &AttributePlan,
    ) -> bool {
        let (root, mut matcher) = (
            self.base_arm.origins[old.index()],
            self.reader.recognition.matcher(),
        );
        let mut picked = plan
            .routes
            .iter()
            .filter(|route| route.write_when.is_some());
        let has_moved = |other: &AttributePlan| {
            matches!(self.builder.values(new, other), [Value::Reference(_)])
                && self.pairing.has_changed(new, old, other.slot)
        };
        picked.any(|route| route.end.is_value() && matcher.holds(&route.steps, root))
            && self.builder.plan_of(new).attributes.iter().any(has_moved)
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
        // A path may also end by a backward step over what its target says of itself.
        let mut followed = cells.clone();
        followed.retain(|&cell| {
            base_arm.marks.own.has(cell as usize) && matches!(base.value(cell), Value::Reference(_))
        });
        cells.retain(|&cell| base_arm.marks.through.has(cell as usize));
        let mut bystanders = Vec::new();
        for (new, old) in self.pairing.pairs() {
            if cells.is_empty() && followed.is_empty() || !self.pairing.has_same_type(new, old) {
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
                let crosses = |hop: &Hop, changed: &FxHashSet<_>| {
                    let cell = base.cell(hop.site.holder, hop.site.attribute);
                    hop.site.holder != root && cell.is_some_and(|cell| changed.contains(&cell))
                };
                matches.iter().flat_map(|(_, legs)| legs).any(|leg| {
                    leg.iter().any(|hop| !hop.is_backward && crosses(hop, &cells))
                        || matches!(&leg[..], [_, .., last] if last.is_backward && crosses(last, &followed))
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
