//! How each attribute of one ARM shape is read.

use super::dispatch::{self, Fork};
use crate::express::{Aggregate, Dictionary, EntityId, Named, Resolved, Type, TypeId};
use crate::mapping::{AttributeRule, Mapping, Route};
use crate::model::{Shape, Shapes, Slot};
use crate::path::{self, Position, Step};

pub(in crate::translate) struct AttributePlan<'m> {
    pub rule: Option<&'m AttributeRule>,
    /// In the order in which they are tried.
    pub routes: Vec<RoutePlan<'m>>,
    /// Each route is matched in one of the forks, or has its rank in `lone`.
    pub(super) forks: Vec<Fork<'m>>,
    pub(super) lone: Vec<usize>,
    /// The routes that are for some sizes of an aggregate.
    pub(super) counted: Vec<&'m Route>,
    /// A route leads to an object or picks among records, so it can fail on a record half way.
    pub(super) may_miss: bool,
    pub aggregate: Option<&'m Aggregate>,
    /// The type of one value.
    pub member: &'m Type,
    /// One value is itself an aggregate of objects.
    pub nests_objects: bool,
    pub absence: Absence,
    /// `''` in a mandatory MIM attribute is no value.
    pub drops_empty: bool,
    /// The slot of the attribute whose match this one avoids.
    pub distinct_from: Option<usize>,
}

pub(in crate::translate) struct RoutePlan<'m> {
    pub route: &'m Route,
    /// For each ARM entity, whether its objects are values here. Empty if none are.
    pub accepts: Vec<bool>,
    /// The type that a plain value gets inside the ARM select.
    pub tag: Option<TypeId>,
    /// That the path holds is the value.
    pub is_flag: bool,
    /// The MIM subtypes that the path asks for.
    pub(super) tested: Vec<EntityId>,
}

/// What an attribute is when no path gives a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::translate) enum Absence {
    Absent,
    EmptyList,
    False,
    /// With a warning, unless the rule says otherwise.
    EmptyText,
    /// Then the instance is no such object.
    Fatal,
}

/// For an ARM shape, in a MIM that has `records`.
pub(super) fn plans<'m>(
    mapping: &'m Mapping,
    shape: &Shape,
    records: &Shapes,
) -> Vec<AttributePlan<'m>> {
    let plan = |slot| plan(mapping, shape, slot, records);
    shape.slots.iter().map(plan).collect()
}

fn plan<'m>(
    mapping: &'m Mapping,
    shape: &Shape,
    slot: &Slot,
    records: &Shapes,
) -> AttributePlan<'m> {
    let arm = &*mapping.arm;
    let (aggregate, member) = slot.value_type(arm);
    let rule = mapping.attribute_rule(&shape.entities, slot.attribute);
    let rule = rule.filter(|_| !slot.derived);
    let (innermost, inner_levels) = path::member_type(arm, member);
    let declared = family(arm, &Position::of_type(arm, innermost).candidates(arm));
    let mut routes: Vec<RoutePlan> = (rule.iter().flat_map(|rule| &rule.routes))
        .filter(|route| route.usage.reads())
        .map(|route| route_plan(mapping, member, &declared, route))
        .collect();
    // Of the types in a select, the one with the fewest alternatives is the most specific.
    let has_tags = routes.iter().any(|plan| plan.tag.is_some());
    routes.sort_by_key(|plan| {
        let vagueness = plan.tag.map_or(usize::MAX, |_| plan.route.branches.len());
        (plan.route.is_fallback, if has_tags { vagueness } else { 0 })
    });
    let is_optional = arm[slot.declaration].optional || slot.derived;
    let absence = match (aggregate, arm.resolve(member)) {
        _ if is_optional => Absence::Absent,
        (Some(aggregate), _) if aggregate.lower == 0 => Absence::EmptyList,
        (None, Resolved::Plain(Type::String)) => Absence::EmptyText,
        (None, _) if routes.iter().any(|plan| plan.is_flag) => Absence::False,
        _ => Absence::Fatal,
    };
    let keeps_empty = rule.is_some_and(|rule| shape.leaves == rule.keep_empty_on.as_slice());
    let (forks, lone) = dispatch::forks(&routes, records);
    let picks = |step: &Step| step.moves() && !step.has_one_end();
    AttributePlan {
        rule,
        forks,
        lone,
        counted: (routes.iter().map(|plan| plan.route))
            .filter(|route| route.count.is_some())
            .collect(),
        may_miss: (routes.iter())
            .any(|plan| !plan.accepts.is_empty() || plan.route.steps.iter().any(picks)),
        routes,
        aggregate,
        member,
        nests_objects: inner_levels > 0 && declared.contains(&true),
        absence,
        drops_empty: is_optional && aggregate.is_none() && !keeps_empty,
        distinct_from: rule.and_then(|rule| shape.slot_of(rule.distinct_from?)),
    }
}

/// For each entity, whether it is one of `roots` or a subtype. Empty if there are none.
fn family(arm: &Dictionary, roots: &[EntityId]) -> Vec<bool> {
    let mut is_member = vec![
        false;
        if roots.is_empty() {
            0
        } else {
            arm.entities.len()
        }
    ];
    let mut pending = roots.to_vec();
    while let Some(entity) = pending.pop() {
        if !std::mem::replace(&mut is_member[entity.index()], true) {
            pending.extend(&arm[entity].subtypes);
        }
    }
    is_member
}

/// The subtypes that an instance on a match of `steps` may have been found to be.
pub(super) fn tested_types(mim: &Dictionary, steps: &[Step]) -> Vec<EntityId> {
    let mut types = Vec::new();
    path::each_step(steps, &mut |step| match *step {
        Step::Is(entity) | Step::Exactly(entity) if !mim[entity].supertypes.is_empty() => {
            types.push(entity);
        }
        _ => {}
    });
    types
}

/// `declared` is the family of the entities that `member` admits.
fn route_plan<'m>(
    mapping: &Mapping,
    member: &Type,
    declared: &[bool],
    route: &'m Route,
) -> RoutePlan<'m> {
    let arm = &*mapping.arm;
    let (mut accepts, tag) = match (route.target, arm.resolve(member)) {
        (Some(Named::Entity(entity)), _) => (family(arm, &[entity]), None),
        (Some(Named::Type(ty)), Resolved::Select(select)) if select.tags.contains(&ty) => {
            (Vec::new(), Some(ty))
        }
        (Some(Named::Type(ty)), _) => {
            let asserted = Position::of_type(arm, &Type::Defined(ty));
            (family(arm, &asserted.candidates(arm)), None)
        }
        (None, _) => (declared.to_vec(), None),
    };
    for (index, is_accepted) in accepts.iter_mut().enumerate() {
        *is_accepted &= declared.get(index) == Some(&true);
    }
    RoutePlan {
        route,
        accepts,
        tag,
        is_flag: route.is_flag(arm, member),
        tested: tested_types(&mapping.mim, &route.steps),
    }
}
