//! How each attribute of one ARM shape is read.

use crate::express::{Aggregate, Dictionary, Named, Resolved, Type, TypeId};
use crate::mapping::{AttributeRule, Mapping, Route};
use crate::model::{Shape, Slot};
use crate::path::Position;

pub(in crate::translate) struct AttributePlan<'m> {
    pub rule: Option<&'m AttributeRule>,
    /// In the order in which they are tried.
    pub routes: Vec<RoutePlan<'m>>,
    pub aggregate: Option<&'m Aggregate>,
    /// The type of one value.
    pub member: &'m Type,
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

/// The aggregate that a slot holds, if any, and the type of one value.
pub(in crate::translate) fn slot_type<'d>(
    dictionary: &'d Dictionary,
    slot: &Slot,
) -> (Option<&'d Aggregate>, &'d Type) {
    let ty = &dictionary[slot.declaration].ty;
    match dictionary.resolve(ty) {
        Resolved::Aggregate(aggregate) => (Some(aggregate), &aggregate.member),
        _ => (None, ty),
    }
}

/// Whether a BOOLEAN is mapped to the mere existence of an instance.
pub(in crate::translate) fn is_flag(arm: &Dictionary, member: &Type, route: &Route) -> bool {
    let is_logical = matches!(
        arm.resolve(member),
        Resolved::Plain(Type::Boolean | Type::Logical)
    );
    is_logical && route.end.declared.is_none()
}

pub(super) fn plans<'m>(mapping: &'m Mapping, shape: &Shape) -> Vec<AttributePlan<'m>> {
    let plan = |slot| plan(mapping, shape, slot);
    shape.slots.iter().map(plan).collect()
}

fn plan<'m>(mapping: &'m Mapping, shape: &Shape, slot: &Slot) -> AttributePlan<'m> {
    let arm = &*mapping.arm;
    let (aggregate, member) = slot_type(arm, slot);
    let rule = mapping.attribute_rule(&shape.entities, slot.attribute);
    let rule = rule.filter(|_| !slot.derived);
    let mut routes: Vec<RoutePlan> = (rule.iter().flat_map(|rule| &rule.routes))
        .filter(|route| route.usage.reads())
        .map(|route| route_plan(arm, member, route))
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
    AttributePlan {
        rule,
        routes,
        aggregate,
        member,
        absence,
        drops_empty: is_optional && aggregate.is_none() && !keeps_empty,
        distinct_from: rule.and_then(|rule| shape.slot_of(rule.distinct_from?)),
    }
}

fn route_plan<'m>(arm: &Dictionary, member: &Type, route: &'m Route) -> RoutePlan<'m> {
    let declared = Position::of_type(arm, member).candidates(arm);
    let (asserted, tag) = match (route.target, arm.resolve(member)) {
        (Some(Named::Entity(entity)), _) => (vec![entity], None),
        (Some(Named::Type(ty)), Resolved::Select(select)) if select.tags.contains(&ty) => {
            (Vec::new(), Some(ty))
        }
        (Some(Named::Type(ty)), _) => {
            let asserted = Position::of_type(arm, &Type::Defined(ty));
            (asserted.candidates(arm), None)
        }
        (None, _) => (declared.clone(), None),
    };
    let accepts = |entity| {
        [&declared, &asserted]
            .iter()
            .all(|wanted| wanted.iter().any(|&own| arm.is_a(entity, own)))
    };
    RoutePlan {
        route,
        accepts: match asserted.is_empty() {
            true => Vec::new(),
            false => arm.entity_ids().map(accepts).collect(),
        },
        tag,
        is_flag: is_flag(arm, member, route),
    }
}
