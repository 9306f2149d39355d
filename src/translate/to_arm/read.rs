//! Follows the paths of one attribute and picks its values.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::marks::is_blank;
use super::plan::{Absence, AttributePlan, RoutePlan};
use super::recognise::{Key, Recognition};
use crate::express::{AggregateKind, AttributeId, Resolved};
use crate::mapping::{Conversion, Route, fill_type};
use crate::model::{Cell, InstanceId, Model, Value};
use crate::path::{Matcher, Touch};
use crate::translate::convert::{Converter, nested_references};
use crate::translate::units;

/// One value that a path gave.
#[derive(Clone)]
pub(in crate::translate) struct Match<'m> {
    /// In the ARM's terms; a reference holds a `Key`.
    pub value: Value,
    /// The instance of the object, if the value is one.
    pub target: Option<InstanceId>,
    pub route: &'m Route,
    /// The route's place among those of the attribute's plan.
    pub(super) rank: usize,
    /// Its part of `Reader::trails`.
    pub trail: Range<usize>,
    /// The last cell outside constraints.
    pub last: Option<Touch>,
}

pub(in crate::translate) struct Reader<'r, 'm> {
    pub recognition: &'r Recognition<'m>,
    pub matcher: Matcher<'r>,
    /// Goes on where `matcher` has come to a fork.
    onward: Matcher<'r>,
    pub matches: Vec<Match<'m>>,
    pub trails: Vec<Touch>,
    /// The members and text of the values that were read.
    pub cells: Vec<Value>,
    pub text: String,
}

/// Why the value of a single attribute is a guess.
#[derive(Clone, Copy)]
pub(in crate::translate) enum Doubt {
    Several(usize),
    /// There is no value, since the only match is that of the attribute in this slot.
    SameAs(usize),
}

/// The ARM keeps a copy of the MIM's text, so most strings need no work.
fn converter<'a>(
    recognition: &'a Recognition,
    cells: &'a mut Vec<Value>,
    text: &'a mut String,
) -> Converter<'a> {
    Converter {
        from: recognition.mim,
        to: &recognition.mapping.arm,
        cells,
        text,
        text_start: recognition.mim.text.len(),
        copy_start: 0,
    }
}

fn plain(to: &mut Converter, plan: &AttributePlan, route: &RoutePlan, end: Value) -> Option<Value> {
    match route.tag {
        Some(tag) => to.tagged(end, tag),
        None => to.convert(end, plan.member),
    }
}

pub(super) fn can_hold(
    recognition: &Recognition,
    plan: &AttributePlan,
    route: &RoutePlan,
    end: Value,
) -> bool {
    let (mut cells, mut text) = (Vec::new(), String::new());
    if plan.nests_objects {
        return nested_references(recognition.mim, end, &mut cells, &Some).is_some();
    }
    let mut to = converter(recognition, &mut cells, &mut text);
    match route.tag {
        Some(tag) => to.convert(end, &crate::express::Type::Defined(tag)),
        None => to.convert(end, plan.member),
    }
    .is_some()
}

/// `None` if the attribute holds anything but a whole number.
pub(super) fn stated_position(
    mim: &Model,
    member: InstanceId,
    attribute: AttributeId,
) -> Option<i64> {
    match mim.get(member, attribute) {
        Value::Text(span) => mim.str(span).trim().parse().ok(),
        Value::Integer(position) => Some(position),
        _ => None,
    }
}

/// The last cell outside constraints, of a trail in two parts.
#[inline]
pub(super) fn last_move([head, tail]: [&[Touch]; 2]) -> Option<Touch> {
    let is_move = |touch: &&Touch| !touch.in_constraint;
    (tail
        .iter()
        .rfind(is_move)
        .or_else(|| head.iter().rfind(is_move)))
    .copied()
}

impl<'r, 'm> Reader<'r, 'm> {
    pub fn new(recognition: &'r Recognition<'m>) -> Self {
        Self {
            recognition,
            matcher: recognition.matcher(),
            onward: recognition.matcher(),
            matches: Vec::new(),
            trails: Vec::new(),
            cells: Vec::new(),
            text: String::new(),
        }
    }

    pub fn trail(&self, found: &Match) -> &[Touch] {
        &self.trails[found.trail.clone()]
    }

    /// Leaves in `matches` the values of the attribute in `slot`, in their order.
    pub fn read(
        &mut self,
        plans: &[AttributePlan<'m>],
        slot: usize,
        root: InstanceId,
    ) -> Option<Doubt> {
        let plan = &plans[slot];
        let taken = plan.distinct_from.and_then(|other| {
            self.gather(&plans[other], root);
            Some((other, self.matches.first()?.last?.cell))
        });
        self.gather(plan, root);
        if let Some((other, cell)) = taken.filter(|_| !self.matches.is_empty()) {
            let is_taken = |found: &Match| found.last.is_some_and(|last| last.cell == cell);
            if self.matches.iter().all(is_taken) {
                self.matches.clear();
                return (plan.absence == Absence::Fatal).then_some(Doubt::SameAs(other));
            }
            self.matches.retain(|found| !is_taken(found));
        }
        if self.matches.len() < 2 {
            return None;
        }
        self.drop_second_objects();
        match plan.aggregate.map(|aggregate| aggregate.kind) {
            Some(AggregateKind::Set) => {
                self.drop_repeats(true);
                self.drop_equal_values();
            }
            Some(_) => {
                self.drop_repeats(false);
                self.sort();
            }
            None => {
                self.drop_repeats(true);
                let count = self.matches.len();
                self.matches.truncate(1);
                let takes_the_rest = |other: &AttributePlan| {
                    other.distinct_from == Some(slot) && other.aggregate.is_some()
                };
                let is_guess = count > 1 && !plans.iter().any(takes_the_rest);
                return is_guess.then_some(Doubt::Several(count));
            }
        }
        None
    }

    fn gather(&mut self, plan: &AttributePlan<'m>, root: InstanceId) {
        let recognition = self.recognition;
        let (matches, trails) = (&mut self.matches, &mut self.trails);
        matches.clear();
        trails.clear();
        let mut to = converter(recognition, &mut self.cells, &mut self.text);
        let mut add = |matches: &mut Vec<Match<'m>>, rank: usize, end, parts: [&[Touch]; 2]| {
            let (route, last) = (&plan.routes[rank], last_move(parts));
            let (value, target) = match end {
                _ if route.is_flag => (Some(Value::Logical(true.into())), None),
                Value::Reference(_) if route.accepts.is_empty() => (None, None),
                Value::Reference(end) => {
                    let (key, target) = recognition.object_at(end, route).unzip();
                    (key.map(|key| Value::Reference(InstanceId(key))), target)
                }
                Value::List(_) if plan.nests_objects => {
                    let key = |end| Some(InstanceId(recognition.object_at(end, route)?.0));
                    (nested_references(to.from, end, to.cells, &key), None)
                }
                _ if route.route.conversion == Some(Conversion::SiUnitName) => {
                    let units = recognition.mapping.defaults.units.as_ref();
                    let name = (units.zip(last))
                        .and_then(|(units, at)| units::si_name(units, to.from, at.instance));
                    (name.map(|name| Value::Text(to.add_text(&name))), None)
                }
                _ => (plain(&mut to, plan, route, end), None),
            };
            let Some(value) = value else { return false };
            let start = trails.len();
            parts.iter().for_each(|part| trails.extend_from_slice(part));
            matches.push(Match {
                value,
                target,
                route: route.route,
                rank,
                trail: start..trails.len(),
                last,
            });
            route.is_flag
        };
        // For one plain value the routes are alternatives, and the first that gives one wins.
        let settles = |first: &Match, later: &Route| {
            later.is_fallback && !first.route.is_fallback
                || first.target.is_none() && plan.aggregate.is_none()
        };
        for &rank in &plan.lone {
            let route = plan.routes[rank].route;
            if plan.forks.is_empty() && matches.first().is_some_and(|it| settles(it, route)) {
                break;
            }
            (self.matcher).each(&route.steps, root, &mut |end, trail| {
                add(matches, rank, end, [trail, &[]])
            });
        }
        for fork in &plan.forks {
            let mut add = |rank, end, parts: [&[Touch]; 2]| add(matches, rank, end, parts);
            fork.each(&mut self.matcher, &mut self.onward, root, &mut add);
        }
        if !plan.forks.is_empty() && matches.len() > 1 {
            matches.sort_by_key(|found| found.rank);
            let first = &matches[0];
            let is_late = |found: &Match| found.rank != first.rank && settles(first, found.route);
            matches.truncate(matches.iter().position(is_late).unwrap_or(usize::MAX));
        }
    }

    /// One reference is one value: the instance's own object, if a route takes that.
    fn drop_second_objects(&mut self) {
        let recognition = self.recognition;
        let is_second = |found: &Match| match (found.value, found.target) {
            (Value::Reference(key), Some(target)) => {
                (recognition.subject(target)).is_some_and(|own| own.first_key != key.0)
            }
            _ => false,
        };
        if self.matches.iter().any(is_second) {
            let reference = |found: &Match| Some((found.last?.cell, found.target?));
            let firsts = self.matches.iter().filter(|found| !is_second(found));
            let firsts: FxHashSet<_> = firsts.filter_map(reference).collect();
            (self.matches).retain(|found| {
                !is_second(found) || !reference(found).is_some_and(|own| firsts.contains(&own))
            });
        }
    }

    /// Several routes may find the same value. In a set, so may several ways along one route.
    fn drop_repeats(&mut self, by_object: bool) {
        let trails = &self.trails;
        let identity = |found: &Match| -> (Key, Cell, Cell) {
            let mut moves = (trails[found.trail.clone()].iter()).filter(|at| !at.in_constraint);
            match (found.value, found.last) {
                (Value::Reference(key), _) if by_object => (key.0, 0, 0),
                (_, None) => (Key::MAX, 0, 0),
                (_, Some(last)) => {
                    let way = moves
                        .by_ref()
                        .fold(0, |way: Cell, at| way.rotate_left(11) ^ at.cell);
                    (Key::MAX, last.cell, way)
                }
            }
        };
        if let [first, second] = &self.matches[..] {
            let count = if identity(first) == identity(second) {
                1
            } else {
                2
            };
            return self.matches.truncate(count);
        }
        let mut seen = FxHashSet::with_capacity_and_hasher(self.matches.len(), Default::default());
        self.matches.retain(|found| seen.insert(identity(found)));
    }

    /// A set holds a plain value once, however many records state it.
    fn drop_equal_values(&mut self) {
        let (mim, cells, added) = (self.recognition.mim, &self.cells, &self.text);
        let mut seen = FxHashSet::default();
        self.matches.retain(|found| {
            let (tag, value) = match found.value {
                Value::Typed(tag, cell) => (Some(tag), cells[cell as usize]),
                value => (None, value),
            };
            let content = match value {
                Value::Reference(_) | Value::List(_) | Value::Typed(..) => return true,
                Value::Text(span) | Value::Binary(span) | Value::Enumeration(span) => {
                    match (span.start as usize).checked_sub(mim.text.len()) {
                        Some(start) => added[start..][..span.len as usize].to_owned(),
                        None => mim.str(span).to_owned(),
                    }
                }
                number => format!("{number:?}"),
            };
            seen.insert((tag, content))
        });
    }

    /// By stated position, else by the place at which the ways to the values part.
    fn sort(&mut self) {
        let (mim, trails) = (self.recognition.mim, &self.trails);
        self.matches.sort_by_cached_key(|found| {
            let position = found.route.position.zip(found.target);
            let stated = position.and_then(|(attribute, at)| stated_position(mim, at, attribute));
            let fork = trails[found.trail.clone()].iter().find(|at| {
                let is_member = mim.cell(at.instance, at.attribute) != Some(at.cell);
                !at.in_constraint && (at.is_backward || is_member)
            });
            (stated, fork.map(|at| (at.instance, at.cell)))
        });
    }

    /// Whether a match is the blank instance with which a mandatory MIM reference says nothing.
    pub fn is_blank_reference(&self, found: &Match) -> bool {
        let (recognition, mim) = (self.recognition, &*self.recognition.mapping.mim);
        let (Some(target), Some(last)) = (found.target, found.last) else {
            return false;
        };
        let attribute = &mim[last.attribute];
        !last.is_backward
            && !attribute.optional
            && found.trail.len() <= 2
            && recognition.mim.shape(target).leaves == fill_type(mim, &attribute.ty).as_slice()
            && !matches!(mim.resolve(&attribute.ty), Resolved::Aggregate(own) if own.lower == 0)
            && is_blank(
                recognition,
                recognition.mim.get(last.instance, last.attribute),
            )
    }

    /// Whether a match is the `''` with which a mandatory MIM attribute says nothing.
    pub fn is_filler(&self, found: &Match) -> bool {
        let recognition = self.recognition;
        let (Value::Text(span), Some(last)) = (found.value, found.last) else {
            return false;
        };
        let is_carried = |at: &Touch| {
            at.instance == last.instance
                && at.is_backward
                && recognition.mapping.carries[at.attribute.index()]
        };
        span.len == 0 && !self.trail(found).iter().any(is_carried) && {
            let shape = recognition.mim.shape(last.instance);
            let slot = shape.slot_of(last.attribute).map(|slot| &shape.slots[slot]);
            slot.is_some_and(|slot| !recognition.mapping.mim[slot.declaration].optional)
        }
    }
}
