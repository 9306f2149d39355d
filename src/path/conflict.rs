//! Finds constraints that cannot hold together.

use super::facts::Fact;
use super::{Facts, Literal, Step};
use crate::express::Dictionary;

pub(crate) struct Conflict {
    pub reason: String,
    /// The values at odds, if it is a matter of values and not of types.
    pub literals: Vec<Literal>,
}

impl Conflict {
    fn new(reason: String, literals: &[&Literal]) -> Self {
        let literals = literals.iter().copied().cloned().collect();
        Self { reason, literals }
    }
}

/// Why no instance can meet both sets of facts, leaving their choices aside.
pub(crate) fn conflict(mim: &Dictionary, a: &Facts, b: &Facts) -> Option<Conflict> {
    let denied =
        |first: &Facts, second| first.definite().find_map(|fact| denial(mim, fact, second));
    let at_odds = |fact: &Fact| {
        let mut others = b.definite().filter(|other| other.way == fact.way);
        others
            .find_map(|other| two_tests(mim, &fact.way, fact.test.as_ref()?, other.test.as_ref()?))
    };
    (a.definite().find_map(at_odds))
        .or_else(|| denied(a, b))
        .or_else(|| denied(b, a))
}

/// As `conflict`, and also where no branch of a choice can hold.
pub(crate) fn clash(mim: &Dictionary, a: &Facts, b: &Facts) -> Option<Conflict> {
    let dead_choice = |first: &Facts, second: &Facts| {
        first.definite().find_map(|fact| {
            let Some(Step::Any(branches)) = &fact.test else {
                return None;
            };
            let of_branch =
                |steps: &Vec<Step>| conflict(mim, &Facts::after(&fact.way, steps), second);
            let conflicts: Option<Vec<_>> = branches.iter().map(of_branch).collect();
            conflicts?.into_iter().next()
        })
    };
    conflict(mim, a, b)
        .or_else(|| dead_choice(a, b))
        .or_else(|| dead_choice(b, a))
}

/// Why a plan matches nothing in any model.
pub(crate) fn contradiction(mim: &Dictionary, steps: &[Step]) -> Option<Conflict> {
    // Past a step with many ends, the facts are about the one end that the path takes.
    let mut stretches = steps.split(|step| step.moves() && !step.has_one_end());
    let in_stretch = |stretch: &[Step]| {
        let facts = Facts::of(stretch);
        clash(mim, &facts, &facts)
    };
    let inside = |step: &Step| match step {
        Step::Hold(inner) | Step::Repeat(inner) => contradiction(mim, inner),
        Step::All(branches) => branches.iter().find_map(|own| contradiction(mim, own)),
        Step::Any(branches) => {
            let each = branches.iter().map(|own| contradiction(mim, own));
            each.collect::<Option<Vec<_>>>()?.into_iter().next()
        }
        _ => None,
    };
    (stretches.find_map(in_stretch)).or_else(|| steps.iter().find_map(inside))
}

fn subject(mim: &Dictionary, way: &[Step]) -> String {
    let last = way.iter().rev().find_map(|step| match step {
        Step::Get(attribute) => Some(format!("`{}`", mim.qualified(*attribute))),
        _ => None,
    });
    last.unwrap_or_else(|| "one value".into())
}

fn two_tests(mim: &Dictionary, way: &[Step], one: &Step, other: &Step) -> Option<Conflict> {
    let (one, other) = match (one, other) {
        _ if one == other => return None,
        (Step::Equals(one), Step::Equals(other)) => {
            let reason = format!("{} must be both {one} and {other}", subject(mim, way));
            return Some(Conflict::new(reason, &[one, other]));
        }
        (Step::Tagged(one), Step::Tagged(other)) => (&mim[*one].name, &mim[*other].name),
        (Step::Is(one), Step::Is(other)) => {
            let (one, other) = mim.exclusion(&mim.closure(&[*one, *other]))?;
            (&mim[one].name, &mim[other].name)
        }
        _ => return None,
    };
    let reason = format!("nothing is both a `{one}` and a `{other}`");
    Some(Conflict::new(reason, &[]))
}

/// Whether `fact` denies what `demanded` states.
fn denial(mim: &Dictionary, fact: &Fact, demanded: &Facts) -> Option<Conflict> {
    let Some(Step::Not(inner)) = &fact.test else {
        return None;
    };
    let denied = Facts::after(&fact.way, inner);
    let tests: Vec<_> = denied.0.iter().filter(|own| own.test.is_some()).collect();
    // Two tests behind a step with many ends may be met by different ends.
    let is_one_fact = denied.definite().count() == denied.0.len() || tests.len() <= 1;
    if !is_one_fact || denied.unknown_to(demanded) > 0 {
        return None;
    }
    Some(match tests.last().map(|own| (&own.way, &own.test)) {
        Some((way, Some(Step::Equals(literal)))) => {
            let reason = format!("{} must be {literal}, and must not be", subject(mim, way));
            Conflict::new(reason, &[literal])
        }
        _ => Conflict::new("one constraint denies what another demands".into(), &[]),
    })
}
