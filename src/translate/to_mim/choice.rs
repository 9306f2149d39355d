//! Ranks the routes along which a value can be written.

use super::plan::{AttributePlan, Layout};
use crate::express::{Dictionary, EntityId, Named, Type, TypeId};
use crate::mapping::{Form, Mapping, Route};
use crate::model::Shape;
use crate::path::{self, Position, Step};

/// What is to be written, as far as that picks a route.
#[derive(Clone, Copy)]
pub(super) enum Kind<'a> {
    Plain(Option<TypeId>),
    Object(&'a Shape, &'a Layout<'a>),
}

/// One way to write a value.
pub(in crate::translate) struct Choice<'m> {
    pub route: &'m Route,
    /// Without the constraints at its start if the layout states them anyway.
    pub steps: &'m [Step],
    /// The types that the object's instance must have.
    pub start_types: Vec<EntityId>,
    /// One of them would make the object read back as another type.
    pub retypes: bool,
    /// The end of the path demands more of the value than its own mapping states.
    pub has_tail: bool,
}

/// The ways to write a value of one kind from one layout, the best first.
pub(super) fn choices<'m>(
    mapping: &'m Mapping,
    (shape, layout): (&Shape, &Layout),
    plan: &AttributePlan<'m>,
    kind: Kind,
) -> Vec<Choice<'m>> {
    let (arm, mim) = (&*mapping.arm, &*mapping.mim);
    let mut ranked = Vec::new();
    for &route in &plan.routes {
        let Some(closeness) = closeness(arm, route.target, kind) else {
            continue;
        };
        for branch in &route.branches {
            let (here, onward) = path::split_here(branch);
            let (declared, tail) = end_of(mim, branch);
            let unknown = match kind {
                Kind::Object(_, target) if onward.is_empty() => {
                    let own: Vec<_> = target.types.iter().map(|&ty| Step::Is(ty)).collect();
                    layout.admits(mim, &own, None).then_some(0)
                }
                Kind::Object(_, target) => {
                    let is_companion = |&(entity, _): &(EntityId, Step)| Some(entity) == declared;
                    let mut companions = target.forms.iter().flat_map(|form| &form.companions);
                    (target.admits(mim, tail, declared) || companions.any(is_companion))
                        .then(|| target.unknown(tail))
                }
                Kind::Plain(_) => Some(0),
            };
            let Some(unknown) = unknown.filter(|_| layout.admits(mim, here, None)) else {
                continue;
            };
            let disguises = layout.disguises(mapping, shape, here)
                || matches!(kind, Kind::Object(own, target) if target.disguises(mapping, own, tail));
            let start_types = path::types_here(here);
            let choice = Choice {
                route,
                steps: if layout.unknown(here) == 0 {
                    onward
                } else {
                    branch
                },
                retypes: retypes(mapping, shape, &layout.types, &start_types),
                start_types,
                has_tail: unknown > 0 || matches!(branch.last(), Some(Step::All(_))),
            };
            let rank = (
                disguises,
                route.write_when.is_none(),
                std::cmp::Reverse(closeness),
                unknown,
            );
            ranked.push((rank, choice));
        }
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(_, choice)| choice).collect()
}

/// How specific a route's assertion is for a value; `None` if it is about other values.
fn closeness(arm: &Dictionary, target: Option<Named>, kind: Kind) -> Option<usize> {
    match (target, kind) {
        (None, _) | (Some(Named::Type(_)), Kind::Plain(None)) => Some(0),
        (Some(Named::Entity(entity)), Kind::Object(shape, _)) => {
            shape.has(entity).then(|| arm[entity].lineage.len())
        }
        (Some(Named::Entity(_)), Kind::Plain(_)) => None,
        (Some(Named::Type(ty)), Kind::Plain(Some(tag))) => match arm.resolve_defined(ty) {
            crate::express::Resolved::Select(select) => select.tags.contains(&tag).then_some(0),
            _ => (ty == tag).then_some(1),
        },
        (Some(Named::Type(ty)), Kind::Object(shape, _)) => {
            let listed = Position::of_type(arm, &Type::Defined(ty)).candidates(arm);
            listed.iter().any(|&entity| shape.has(entity)).then_some(0)
        }
    }
}

/// The entity that the last move of a plan arrives at, if that is fixed, and the steps after it.
fn end_of<'s>(mim: &Dictionary, steps: &'s [Step]) -> (Option<EntityId>, &'s [Step]) {
    let Some(last) = steps.iter().rposition(Step::moves) else {
        return (None, steps);
    };
    let declared = steps[..=last].iter().rev().find_map(|step| match step {
        Step::Get(attribute) => Some(crate::mapping::fill_type(mim, &mim[*attribute].ty)),
        Step::Back { attribute, .. } => Some(Some(mim[*attribute].owner)),
        _ => None,
    });
    match &steps[last] {
        Step::All(branches) if !branches.is_empty() => end_of(mim, &branches[0]),
        _ => (declared.flatten(), &steps[last + 1..]),
    }
}

fn retypes(mapping: &Mapping, shape: &Shape, own: &[EntityId], added: &[EntityId]) -> bool {
    let all = mapping.mim.closure(&[own, added].concat());
    let within = |form: &Form, types: &[EntityId]| form.types.iter().all(|ty| types.contains(ty));
    let others = mapping
        .arm
        .entity_ids()
        .filter(|&entity| !shape.has(entity));
    let mut forms = others.flat_map(|entity| &mapping.rule(entity).forms);
    all.len() > own.len()
        && forms.any(|form| {
            form.usage.reads() && form.test.is_empty() && within(form, &all) && !within(form, own)
        })
}
