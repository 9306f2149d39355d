//! Chooses the route along which a value is written.
//!
//! Of the routes that can take the value, the first that can be made true wins, in this order:
//!
//! 1. for a plain value, one that adds no type to the root;
//! 2. one that makes neither object read back as another type;
//! 3. one that is meant for the file's schema, then one whose `write_when` holds;
//! 4. the one whose `assertion_to` is the most specific;
//! 5. one that invents no object on its way;
//! 6. the one that demands least of the value beyond its own mapping;
//! 7. the table's order.

use std::cmp::Reverse;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::layout::Layout;
use super::plan::{AttributePlan, Plans};
use crate::express::{Dictionary, EntityId, Named, Type, TypeId};
use crate::mapping::{Form, Mapping, Route, Suitability};
use crate::model::{InstanceId, Logical, Shape, Value};
use crate::path::{self, Position, Step};
use crate::translate::store::Store;

/// One way to write a value.
pub(in crate::translate) struct Choice<'m> {
    pub route: &'m Route,
    /// Without the constraints at its start if the layout states them anyway.
    pub steps: &'m [Step],
    /// The end of the path demands more of the value than its own mapping states.
    pub has_tail: bool,
    /// It has no move, so an object is written as a guest.
    pub lodges: bool,
    /// The types that the root must have.
    start_types: Vec<EntityId>,
    /// One of them would make the object read back as another type.
    retypes: bool,
    tier: Tier,
    /// Another choice has the same tier.
    has_rival: bool,
}

/// Points 2 to 4 of the order. The least is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Tier {
    disguises: bool,
    suitability: Suitability,
    is_unconditional: bool,
    closeness: Reverse<usize>,
}

/// What is to be written, as far as that picks a route.
#[derive(Clone, Copy)]
enum Kind<'a> {
    Plain(Option<TypeId>),
    Object(&'a Shape, &'a Layout<'a>),
}

/// A `Kind` as a key: a tag, or the number of a layout.
type Class = Result<usize, Option<TypeId>>;

/// Ranks the routes once for each layout, attribute and kind of value.
pub(in crate::translate) struct Chooser<'m, 'a> {
    pub plans: &'a Plans<'m, 'a>,
    known: FxHashMap<(usize, usize, Class), Rc<[Choice<'m>]>>,
}

impl<'m, 'a> Chooser<'m, 'a> {
    pub fn new(plans: &'a Plans<'m, 'a>) -> Self {
        let known = FxHashMap::default();
        Self { plans, known }
    }

    /// In the order of those points that need no look at the store.
    #[inline]
    pub(super) fn ranked(
        &mut self,
        object: InstanceId,
        plan: &AttributePlan<'m>,
        value: Value,
    ) -> Rc<[Choice<'m>]> {
        let plans = self.plans;
        let (kind, class) = match value {
            Value::Reference(target) => {
                let layout = plans.layout(target);
                let kind = Kind::Object(plans.arm.shape(target), layout);
                (kind, Ok(layout.blueprint.number))
            }
            Value::Typed(tag, _) => (Kind::Plain(Some(tag)), Err(Some(tag))),
            _ => (Kind::Plain(None), Err(None)),
        };
        let layout = plans.layout(object);
        let known = self
            .known
            .entry((layout.blueprint.number, plan.slot, class));
        let own = (plans.arm.shape(object), layout);
        Rc::clone(known.or_insert_with(|| rank(plans, own, plan, kind).into()))
    }

    /// Whether the best way to write an object is along `route`.
    pub fn takes_route(
        &mut self,
        object: InstanceId,
        plan: &AttributePlan<'m>,
        value: Value,
        route: &Route,
    ) -> bool {
        matches!(value, Value::Reference(_))
            && route.write_when.is_none()
            && route.branches.len() == 1
            && (self.ranked(object, plan, value).first())
                .is_some_and(|best| std::ptr::eq(best.route, route))
    }

    /// The objects that are written on the root of `host`, once for each reference to them.
    pub fn guests(&mut self, host: InstanceId) -> Vec<InstanceId> {
        let (plans, mut guests) = (self.plans, Vec::new());
        for plan in plans.of(host).attributes.iter().filter(|own| own.may_host) {
            let values = plans.values(host, plan);
            for &value in values {
                let Value::Reference(guest) = value else {
                    continue;
                };
                let choices = self.ranked(host, plan, value);
                let best = choices.iter().find(|own| own.admits_count(values.len()));
                guests.extend(best.filter(|best| best.lodges).map(|_| guest));
            }
        }
        guests
    }
}

impl Choice<'_> {
    fn admits_count(&self, count: usize) -> bool {
        self.route.count.is_none_or(|own| own.admits(count))
    }
}

/// One value to write.
#[derive(Clone, Copy)]
pub(super) struct Request<'m, 'a> {
    pub object: InstanceId,
    pub root: InstanceId,
    pub plan: &'a AttributePlan<'m>,
    pub value: Value,
    /// How many values the attribute has.
    pub count: usize,
}

impl Request<'_, '_> {
    /// Whether the value is what reading gives where the MIM has none.
    pub fn needs_no_place(&self) -> bool {
        self.plan.omits_empty && matches!(self.value, Value::Text(span) if span.len == 0)
    }
}

/// Gives the ranked choices that suit the store as it is, in the whole order.
pub(super) struct Candidates<'c, 'm, 'a> {
    plans: &'a Plans<'m, 'a>,
    choices: &'c [Choice<'m>],
    request: Request<'m, 'a>,
    /// Where `write_when` starts.
    value_root: InstanceId,
    /// Counts through the choices twice: those that add no type, then the others.
    turn: usize,
    /// The first of its tier that was found to invent an object.
    put_off: Option<&'c Choice<'m>>,
}

impl<'c, 'm, 'a> Candidates<'c, 'm, 'a> {
    #[inline]
    pub fn new(
        plans: &'a Plans<'m, 'a>,
        choices: &'c [Choice<'m>],
        request: Request<'m, 'a>,
        value_root: InstanceId,
    ) -> Self {
        Self {
            plans,
            choices,
            request,
            value_root,
            turn: 0,
            put_off: None,
        }
    }

    /// The next choice, and whether it may invent an object.
    #[inline]
    pub fn next(&mut self, store: &mut Store) -> Option<(&'c Choice<'m>, bool)> {
        let count = self.choices.len();
        while self.turn < 2 * count {
            let (choice, may_add_types) = (&self.choices[self.turn % count], self.turn >= count);
            let ends_tier = |own: &Choice| own.tier != choice.tier || self.turn == count;
            if self.put_off.is_some_and(ends_tier) {
                break;
            }
            self.turn += 1;
            if self.suits(store, choice, may_add_types) {
                return Some((choice, !choice.has_rival || choice.lodges));
            }
        }
        self.put_off.take().map(|choice| (choice, true))
    }

    /// The choice invents an object, so it comes again after its rivals.
    pub fn put_off(&mut self, choice: &'c Choice<'m>) {
        self.put_off.get_or_insert(choice);
    }

    #[inline]
    fn suits(&self, store: &mut Store, choice: &Choice, may_add_types: bool) -> bool {
        let request = &self.request;
        let lacks = |&ty: &EntityId| !store.model().is_a(request.root, ty);
        let adds_types = choice.start_types.iter().any(lacks);
        let is_plain = !matches!(request.value, Value::Reference(_));
        let changes_object = || choice.retypes || self.is_denied(store, choice);
        choice.admits_count(request.count)
            && (adds_types && is_plain) == may_add_types
            && !(adds_types && !request.plan.is_flag && changes_object())
            && !(request.needs_no_place() && choice.route.conversion.is_none())
            && (choice.route.write_when.iter()).all(|when| store.holds(when, self.value_root))
    }

    /// Whether a choice adds a type that a false flag of the object rules out.
    fn is_denied(&self, store: &Store, choice: &Choice) -> bool {
        let (plans, Request { object, root, .. }) = (self.plans, self.request);
        let flags = plans
            .of(object)
            .attributes
            .iter()
            .take_while(|plan| plan.is_flag);
        let false_flags =
            flags.filter(|plan| plans.values(object, plan) == [Value::Logical(Logical::False)]);
        let mut denied = (false_flags.flat_map(|plan| &plan.routes))
            .flat_map(|route| path::types_here(&route.steps));
        denied.any(|ty| choice.start_types.contains(&ty) && !store.model().is_a(root, ty))
    }
}

fn rank<'m>(
    plans: &Plans<'m, '_>,
    (shape, layout): (&Shape, &Layout),
    plan: &AttributePlan<'m>,
    kind: Kind,
) -> Vec<Choice<'m>> {
    let mapping = plans.mapping;
    let mut ranked = Vec::new();
    for &route in &plan.routes {
        let suitability = plans.suitability(route, layout);
        let closeness = closeness(&mapping.arm, route.target, kind);
        let Some(closeness) = closeness.filter(|_| suitability != Suitability::Excluded) else {
            continue;
        };
        for branch in &route.branches {
            let Some(demands) = demands(&mapping.mim, layout, branch, kind) else {
                continue;
            };
            let ((here, onward), (_, tail)) =
                (path::split_here(branch), end_of(&mapping.mim, branch));
            let start_types = path::types_here(here);
            let choice = Choice {
                route,
                steps: match layout.unknown(here) {
                    0 => onward,
                    _ => branch,
                },
                has_tail: demands > 0 || matches!(branch.last(), Some(Step::All(_))),
                lodges: onward.is_empty(),
                retypes: retypes(mapping, shape, &layout.blueprint.types, &start_types),
                start_types,
                tier: Tier {
                    disguises: layout.disguises(mapping, shape, here)
                        || matches!(kind, Kind::Object(own, target) if target.disguises(mapping, own, tail)),
                    suitability,
                    is_unconditional: route.write_when.is_none(),
                    closeness: Reverse(closeness),
                },
                has_rival: false,
            };
            ranked.push((demands, choice));
        }
    }
    ranked.sort_by_key(|(demands, choice)| (choice.tier, *demands));
    let mut choices: Vec<_> = ranked.into_iter().map(|(_, choice)| choice).collect();
    for tier in choices.chunk_by_mut(|a, b| a.tier == b.tier) {
        // Choices that differ only after their last move invent the same.
        let way = |own: &Choice<'m>| {
            &own.steps[..own
                .steps
                .iter()
                .rposition(Step::moves)
                .map_or(0, |last| last + 1)]
        };
        let has_rival = tier.iter().any(|own| way(own) != way(&tier[0]));
        tier.iter_mut().for_each(|own| own.has_rival = has_rival);
    }
    choices
}

/// How many facts a branch demands of the value beyond its own mapping. `None` if the object or
/// the value cannot meet the branch.
fn demands(mim: &Dictionary, layout: &Layout, branch: &[Step], kind: Kind) -> Option<usize> {
    let ((here, onward), (declared, tail)) = (path::split_here(branch), end_of(mim, branch));
    let demands = match kind {
        Kind::Object(_, guest) if onward.is_empty() => {
            let types: Vec<_> = (guest.blueprint.types.iter().copied().map(Step::Is)).collect();
            layout.admits(mim, &types, None).then_some(0)
        }
        Kind::Object(_, target) => {
            let mut companions = target.blueprint.companions.iter();
            (target.admits(mim, tail, declared) || companions.any(|own| Some(own.0) == declared))
                .then(|| target.unknown(tail))
        }
        Kind::Plain(_) => Some(0),
    };
    demands.filter(|_| layout.admits(mim, here, None))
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
pub(in crate::translate) fn end_of<'s>(
    mim: &Dictionary,
    steps: &'s [Step],
) -> (Option<EntityId>, &'s [Step]) {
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
