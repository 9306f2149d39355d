//! Follows a route as the matcher does, to find where it fails and how far it came.

use super::plan::RoutePlan;
use super::recognise::Recognition;
use crate::express::{AttributeId, Dictionary, EntityId, Resolved};
use crate::model::{Cell, InstanceId, Model, Value};
use crate::path::{self, Literal, Matcher, Step, Touch};
use crate::translate::convert::show;

/// What a route has passed on its way.
#[derive(Clone, Copy, Default)]
pub(super) struct Way {
    pub steps: usize,
    /// The last reference that it followed.
    pub cell: Option<Cell>,
    /// The first reference that it picked among several.
    pub choice: Option<Cell>,
    pub went_back: bool,
    /// The last reference is of a select type, which other modules may extend.
    pub in_select: bool,
    /// It has met a name or a type that exists for a mapping's sake.
    pub has_evidence: bool,
}

/// An instance at which a route fails.
#[derive(Clone, Copy)]
pub(super) struct Miss<'m> {
    pub at: InstanceId,
    /// `None` if the route ends there, and finds no object of its type.
    pub test: Option<&'m Step>,
    pub way: Way,
}

pub(super) struct Probe<'r, 'm> {
    recognition: &'r Recognition<'m>,
    pub matcher: Matcher<'r>,
    misses: Vec<Miss<'m>>,
}

impl<'r, 'm> Probe<'r, 'm> {
    pub fn new(recognition: &'r Recognition<'m>) -> Self {
        Self {
            recognition,
            matcher: recognition.matcher(),
            misses: Vec::new(),
        }
    }

    pub fn misses(&mut self, routes: &[RoutePlan<'m>], root: InstanceId) -> Vec<Miss<'m>> {
        // A repetition passes instances that are no values, and are not meant to be.
        let repeats = |step: &Step| matches!(step, Step::Repeat(_));
        for plan in (routes.iter()).filter(|plan| !plan.route.steps.iter().any(repeats)) {
            for branch in &plan.route.branches {
                self.walk(plan, branch, Value::Reference(root), Way::default());
            }
        }
        std::mem::take(&mut self.misses)
    }

    fn walk(&mut self, plan: &RoutePlan, mut steps: &'m [Step], mut at: Value, mut way: Way) {
        let recognition = self.recognition;
        let mim = recognition.mim;
        while let Some((step, rest)) = steps.split_first() {
            let picked = |cell: Cell| Way {
                steps: way.steps + 1,
                cell: Some(cell),
                choice: way.choice.or(Some(cell)),
                ..way
            };
            match (step, at) {
                (&Step::Get(attribute), Value::Reference(id)) => {
                    let Some(cell) = mim.cell(id, attribute) else {
                        return;
                    };
                    (way.cell, at) = (Some(cell), mim.value(cell));
                    way.in_select = holds_select(&mim.dictionary, attribute);
                }
                (Step::Member(which), Value::List(span)) => {
                    let is_meant = |place: usize| which.is_none_or(|n| n as usize == place + 1);
                    for (_, cell) in span.range().enumerate().filter(|it| is_meant(it.0)) {
                        self.walk(plan, rest, mim.cells[cell], picked(cell as Cell));
                    }
                    return;
                }
                (&Step::Back { attribute, .. }, Value::Reference(id)) => {
                    for edge in recognition.links.through(id, attribute) {
                        let way = Way {
                            went_back: true,
                            in_select: false,
                            ..picked(edge.cell)
                        };
                        self.walk(plan, rest, Value::Reference(edge.referrer), way);
                    }
                    return;
                }
                // In a branch for writing, these are last.
                (Step::All(branches) | Step::Any(branches), _) if step.moves() => {
                    return (branches.iter()).for_each(|branch| self.walk(plan, branch, at, way));
                }
                (_, Value::Reference(id)) if !step.moves() => {
                    if !self.matcher.holds(std::slice::from_ref(step), id) {
                        return self.fail(id, step, way);
                    }
                    way.has_evidence |= match step {
                        Step::Is(entity) => is_specific(&mim.dictionary, *entity),
                        _ => way.cell.is_some() && is_named(std::slice::from_ref(step)),
                    };
                }
                _ => return,
            }
            (steps, way.steps) = (rest, way.steps + 1);
        }
        if let Value::Reference(at) = at
            && !plan.accepts.is_empty()
            && recognition.object_at(at, plan).is_none()
        {
            let test = None;
            self.misses.push(Miss { at, test, way });
        }
    }

    /// What a denial excludes is meant to be no value.
    fn fail(&mut self, at: InstanceId, test: &'m Step, mut way: Way) {
        if !matches!(test, Step::Not(_)) && way.cell.is_some() {
            let mim = self.recognition.mim;
            let compared = self.compared(std::slice::from_ref(test), at);
            way.has_evidence |= compared.iter().any(|it| it.is_misspelled(mim));
            let test = Some(test);
            self.misses.push(Miss { at, test, way });
        }
    }

    /// The values that `steps` compare with a literal, and that differ from it.
    pub fn compared<'s>(&mut self, steps: &'s [Step], at: InstanceId) -> Vec<Comparison<'s>> {
        let (mim, mut found) = (self.recognition.mim, Vec::new());
        for (index, step) in steps.iter().enumerate() {
            let inner = match step {
                Step::Equals(literal) => {
                    self.matcher.each(&steps[..index], at, &mut |value, trail| {
                        let place = trail.last().filter(|_| !literal.matches(mim, value));
                        found.extend(place.map(|&place| Comparison { literal, place }));
                        false
                    });
                    continue;
                }
                Step::Hold(inner) => std::slice::from_ref(inner),
                Step::Any(branches) | Step::All(branches) => branches,
                _ => continue,
            };
            for start in self.matcher.instances(&steps[..index], at) {
                for inner in inner {
                    found.extend(self.compared(inner, start));
                }
            }
        }
        found
    }

    /// Why the route cannot take the instance, in words.
    pub fn cause(&mut self, miss: &Miss) -> String {
        let (recognition, mim) = (self.recognition, self.recognition.mim);
        let test = miss.test.map_or(&[][..], std::slice::from_ref);
        let compared = self.compared(test, miss.at);
        let nearest = (compared.iter().find(|it| it.is_misspelled(mim))).or(compared.first());
        let mut types = path::types_here(test).into_iter();
        let lacking = types.find(|&entity| !mim.is_a(miss.at, entity));
        let cause = match (nearest, lacking, recognition.own_shape(miss.at)) {
            _ if mim.shape(miss.at).entities.is_empty() => {
                "is of a type that no loaded schema declares".to_owned()
            }
            (_, Some(entity), _) => format!("is no {}", mim.dictionary[entity].name),
            (Some(comparison), ..) => format!("does not fit, as {}", comparison.describe(mim)),
            _ if miss.test.is_some() => "does not meet a constraint of the path".to_owned(),
            (.., Some(shape)) => format!("is read as {}", shape.name),
            _ => "is no object".to_owned(),
        };
        format!("{} {cause}", mim.mention(miss.at))
    }
}

pub(super) struct Comparison<'s> {
    literal: &'s Literal,
    place: Touch,
}

impl Comparison<'_> {
    pub fn is_misspelled(&self, mim: &Model) -> bool {
        matches!((self.literal, mim.value(self.place.cell)), (Literal::Text(wanted), Value::Text(span))
            if is_respelling(mim.str(span), wanted))
    }

    pub fn describe(&self, mim: &Model) -> String {
        format!(
            "the {} of {} is {}, not {}",
            mim.dictionary[self.place.attribute].name,
            mim.mention(self.place.instance),
            show(mim, mim.value(self.place.cell)),
            self.literal
        )
    }
}

/// Whether two texts differ, and only in letter case, blanks and punctuation.
pub(super) fn is_respelling(text: &str, wanted: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        (text.chars().filter(|c| c.is_alphanumeric())).map(|c| c.to_ascii_lowercase())
    }
    text != wanted && letters(text).eq(letters(wanted)) && letters(wanted).next().is_some()
}

/// Whether the steps demand a value, which then says what an instance is meant to be.
pub(super) fn is_named(steps: &[Step]) -> bool {
    steps.iter().any(|step| match step {
        Step::Equals(_) => true,
        Step::Hold(inner) => is_named(inner),
        Step::Any(branches) => branches.iter().all(|branch| is_named(branch)),
        Step::All(branches) => branches.iter().any(|branch| is_named(branch)),
        _ => false,
    })
}

/// Whether a module declares the entity for its own mapping, where a resource's has many uses. A
/// long form does not say, but there it still shows on the subtypes of an abstract resource.
pub(super) fn is_specific(mim: &Dictionary, entity: EntityId) -> bool {
    let schema = &mim.schemas[mim[entity].schema.index()];
    let suffix = schema.name.as_bytes().last_chunk::<4>();
    schema.has_imports && suffix.is_some_and(|it| it.eq_ignore_ascii_case(b"_mim"))
        || (mim[entity].supertypes.iter()).any(|&supertype| mim[supertype].is_abstract)
}

fn holds_select(mim: &Dictionary, attribute: AttributeId) -> bool {
    let member = match mim.resolve(&mim[attribute].ty) {
        Resolved::Aggregate(aggregate) => &aggregate.member,
        _ => &mim[attribute].ty,
    };
    matches!(mim.resolve(member), Resolved::Select(_))
}
