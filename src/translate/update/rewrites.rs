//! Works out which attributes must be written again: those that an edit sets, and those that it
//! drags along.

use rustc_hash::FxHashSet;

use super::base::Base;
use crate::mapping::Route;
use crate::model::{Cell, InstanceId, Value};
use crate::path::Matcher;
use crate::translate::edit::{Change, Edit};
use crate::translate::interpret::Hop;
use crate::translate::store::Store;
use crate::translate::to_mim::{AttributePlan, Plans};

/// An object that keeps its root, and what is written again there.
pub(super) struct Rewrite {
    pub new: InstanceId,
    pub old: InstanceId,
    pub part: Part,
    /// Those of the slots whose plain value must not keep its route.
    pub rerouted: Vec<usize>,
}

#[derive(PartialEq)]
pub(super) enum Part {
    /// Its type or a flag differs.
    Whole,
    Slots(Vec<usize>),
}

impl Rewrite {
    fn of_slots(new: InstanceId, old: InstanceId, slots: Vec<usize>) -> Option<Self> {
        (!slots.is_empty()).then(|| Self {
            new,
            old,
            part: Part::Slots(slots),
            rerouted: Vec::new(),
        })
    }

    pub fn covers(&self, slot: usize) -> bool {
        match &self.part {
            Part::Whole => true,
            Part::Slots(slots) => slots.contains(&slot),
        }
    }
}

fn covers(rewrites: &[Rewrite], new: InstanceId, slot: usize) -> bool {
    let index = rewrites.binary_search_by_key(&new, |own| own.new);
    index.is_ok_and(|index| rewrites[index].covers(slot))
}

/// One for each object that is set or retyped, in their order.
pub(super) fn of_changes(plans: &Plans, base: &Base, changes: &[Change]) -> Vec<Rewrite> {
    let mut rewrites: Vec<Rewrite> = Vec::new();
    for change in changes {
        let (new, old, slot) = match *change {
            Change::Set { new, old, slot } => (new, old, Some(slot)),
            Change::Retype { new, old } => (new, old, None),
            Change::Add { .. } | Change::Remove { .. } => continue,
        };
        let attributes = &plans.of(new).attributes;
        let plan = attributes.iter().find(|plan| Some(plan.slot) == slot);
        let mut own = rewrites.pop_if(|last| last.new == new).unwrap_or(Rewrite {
            new,
            old,
            part: Part::Slots(Vec::new()),
            rerouted: Vec::new(),
        });
        match (plan.filter(|plan| !plan.is_flag), &mut own.part) {
            (Some(plan), Part::Slots(slots)) => {
                slots.push(plan.slot);
                // A reference may pick the route of a value, as a unit picks the type of a measure.
                if let [Value::Reference(_)] = plans.values(new, plan) {
                    let picked = attributes
                        .iter()
                        .filter(|own| picked(base, old, own).is_some());
                    own.rerouted = picked.map(|own| own.slot).collect();
                    slots.extend(&own.rerouted);
                }
            }
            (_, part) => *part = Part::Whole,
        }
        rewrites.push(own);
    }
    rewrites
}

/// The route on which a plain value stands in the base, if a `write_when` picks that.
fn picked<'m>(base: &Base, old: InstanceId, plan: &AttributePlan<'m>) -> Option<&'m Route> {
    let mut conditional = plan
        .routes
        .iter()
        .copied()
        .filter(|route| route.write_when.is_some());
    conditional
        .find(|route| route.end.is_value() && base.matcher().holds(&route.steps, base.root(old)))
}

/// The plain values that still stand on the route which a `write_when` picked in the base, though
/// another holds now.
pub(super) fn of_conditions(
    plans: &Plans,
    edit: &Edit,
    base: &Base,
    store: &Store,
) -> Vec<Rewrite> {
    let (mut before, mut now) = (base.matcher(), store.matcher());
    let rewrite = |(new, old)| {
        let root = base.root(old);
        let choice = |matcher: &mut Matcher, plan: &AttributePlan| {
            let conditional = plan.routes.iter().filter(|route| route.end.is_value());
            (conditional.filter_map(|route| route.write_when.as_ref()))
                .position(|when| matcher.holds(when, root))
        };
        let is_rerouted = |plan: &&AttributePlan| {
            plan.is_late
                && choice(&mut before, plan) != choice(&mut now, plan)
                && edit.keeps_type(new)
                && store.is_live(root)
                && picked(base, old, plan).is_some_and(|route| now.holds(&route.steps, root))
        };
        let attributes = plans.of(new).attributes.iter();
        let slots: Vec<_> = attributes
            .filter(is_rerouted)
            .map(|plan| plan.slot)
            .collect();
        Some(Rewrite {
            rerouted: slots.clone(),
            ..Rewrite::of_slots(new, old, slots)?
        })
    };
    edit.pairs().into_iter().filter_map(rewrite).collect()
}

/// The attributes of unchanged objects whose paths lead through the root of one that changes or
/// goes. They are written again, on copies of their own.
pub(super) fn of_bystanders(edit: &Edit, base: &Base, rewrites: &[Rewrite]) -> Vec<Rewrite> {
    let mut crossed = changing_cells(edit, base, rewrites);
    // A path may also end by a backward step over what its target says of itself.
    let mut followed = crossed.clone();
    followed
        .retain(|&cell| base.is_own(cell) && matches!(base.mim.value(cell), Value::Reference(_)));
    crossed.retain(|&cell| base.is_crossed(cell));
    if crossed.is_empty() && followed.is_empty() {
        return Vec::new();
    }
    let rewrite = |(new, old)| {
        let meets = |hop: &Hop, cells: &FxHashSet<Cell>| {
            hop.site.holder != base.root(old)
                && base.cell(hop).is_some_and(|own| cells.contains(&own))
        };
        let is_broken = |way: &Vec<Hop>| {
            way.iter()
                .any(|hop| !hop.is_backward && meets(hop, &crossed))
                || matches!(&way[..], [_, .., last] if last.is_backward && meets(last, &followed))
        };
        let slots = (0..base.arm.values(old).len())
            .filter(|&slot| edit.keeps_type(new) && !covers(rewrites, new, slot))
            .filter(|&slot| {
                (base.values(old, slot).iter()).any(|own| own.ways.iter().any(is_broken))
            });
        Rewrite::of_slots(new, old, slots.collect())
    };
    edit.pairs().into_iter().filter_map(rewrite).collect()
}

/// The cells of roots whose values will change or go.
fn changing_cells(edit: &Edit, base: &Base, rewrites: &[Rewrite]) -> FxHashSet<Cell> {
    let mut cells = FxHashSet::default();
    for root in edit.removed().map(|old| base.root(old)) {
        let slots = base.mim.shape(root).slots.iter();
        cells.extend(slots.filter_map(|slot| base.mim.cell(root, slot.attribute)));
    }
    for rewrite in rewrites {
        let slots = (0..base.arm.values(rewrite.old).len()).filter(|&slot| rewrite.covers(slot));
        for found in slots.flat_map(|slot| base.values(rewrite.old, slot)) {
            let first = found.ways.first().and_then(|way| way.first());
            cells.extend(
                first
                    .filter(|hop| !hop.is_backward)
                    .and_then(|hop| base.cell(hop)),
            );
        }
    }
    cells
}
