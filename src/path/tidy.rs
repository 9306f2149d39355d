//! Rewrites of a plan for the sake of writing.

use super::{Literal, Step, compared_with, each_step};
use crate::express::{AttributeId, AttributeKind, Dictionary};

/// A constraint on the very value that the plan goes to next becomes part of that move: a type
/// inside a select is then written with the value, and so is an attribute that must equal it.
pub(crate) fn fold_constraints(steps: &mut Vec<Step>) {
    let Some(last) = steps.iter().rposition(Step::moves) else {
        return;
    };
    if let Step::Any(branches) = &mut steps[last] {
        return branches.iter_mut().for_each(fold_constraints);
    }
    let first = steps[..last]
        .iter()
        .rposition(Step::moves)
        .map_or(0, |own| own + 1);
    for index in (first..last).rev() {
        let (Step::Hold(inner), only @ Step::Get(_)) = (&steps[index], &steps[last]) else {
            continue;
        };
        let (types, onward) = inner.split_at(
            inner
                .iter()
                .take_while(|own| matches!(own, Step::Is(_)))
                .count(),
        );
        let folded = match onward {
            [get, tags @ ..] if get == only && !tags.is_empty() && tags.iter().all(is_tag) => {
                onward
            }
            [Step::All(branches)]
                if branches.iter().any(|own| own == std::slice::from_ref(only)) =>
            {
                onward
            }
            _ => continue,
        };
        let (types, folded) = (types.to_vec(), folded.to_vec());
        steps.splice(last..=last, folded);
        steps.splice(index..=index, types);
        return;
    }
}

/// Repeats after the last move the texts that a constraint allows there, one branch for each.
pub(crate) fn spell_items(steps: &mut Vec<Step>) {
    let Some((&Step::Get(attribute), before)) = steps.split_last() else {
        return;
    };
    let first = before
        .iter()
        .rposition(Step::moves)
        .map_or(0, |own| own + 1);
    let literals = compared_with(&before[first..], attribute).into_iter();
    let texts = literals.filter(|own| matches!(own, Literal::Text(_)));
    let branches: Vec<_> = texts.map(|own| vec![Step::Equals(own.clone())]).collect();
    steps.extend((!branches.is_empty()).then_some(Step::Any(branches)));
}

/// Where the members of an aggregate are aggregates in turn, a plan ends on the outer ones.
/// `None` unless it ends `depth` levels inside one attribute.
pub(crate) fn to_outer_members(steps: &[Step], depth: usize) -> Option<Vec<Step>> {
    let end = steps.iter().rposition(Step::moves)? + 1;
    let members = steps[..end]
        .iter()
        .rev()
        .take_while(|own| **own == Step::Member(None));
    (members.count() == depth).then(|| steps[..end + 1 - depth].to_vec())
}

fn is_tag(step: &Step) -> bool {
    match step {
        Step::Tagged(_) => true,
        Step::Any(branches) => branches.iter().flatten().all(is_tag),
        _ => false,
    }
}

/// `[p][q]` with one end each, read as naming the members of an aggregate one by one.
pub(crate) fn list_members(steps: &[Step]) -> Option<Vec<Step>> {
    fn each_way(steps: &[Step]) -> Option<Vec<Vec<Step>>> {
        let forks = |step: &Step| step.moves() && !step.has_one_end();
        let Some(index) = steps.iter().position(forks) else {
            return Some(vec![steps.to_vec()]);
        };
        let (Step::All(branches), after) = (&steps[index], &steps[index + 1..]) else {
            return None;
        };
        let ways = branches.iter().map(|own| each_way(own));
        let ways = ways
            .collect::<Option<Vec<_>>>()
            .filter(|_| !after.iter().any(forks))?;
        let whole = |way: &Vec<Step>| [&steps[..index], way, after].concat();
        Some(ways.iter().flatten().map(whole).collect())
    }
    let ways = each_way(steps).filter(|ways| ways.len() > 1)?;
    Some(vec![Step::Any(ways)])
}

/// The derived attribute that a step reads, and that only its expression gives.
pub(crate) fn computed(mim: &Dictionary, step: &Step) -> Option<AttributeId> {
    match *step {
        Step::Get(attribute) | Step::Back { attribute, .. } => {
            (mim[attribute].kind == AttributeKind::Derived).then_some(attribute)
        }
        _ => None,
    }
}

/// Without the constraints on computed values, which can be tested and never made true.
pub(crate) fn without_computed_constraints(mim: &Dictionary, steps: &[Step]) -> Vec<Step> {
    let inside = |steps: &[Step]| without_computed_constraints(mim, steps);
    let kept = steps.iter().filter_map(|step| match step {
        Step::Hold(inner) => {
            let is_computed = inner.iter().any(|own| computed(mim, own).is_some());
            (!is_computed).then(|| Step::Hold(inside(inner)))
        }
        Step::Not(inner) => {
            let mut is_computed = false;
            each_step(inner, &mut |own| {
                is_computed |= computed(mim, own).is_some()
            });
            (!is_computed).then(|| step.clone())
        }
        Step::Any(branches) => Some(Step::Any(branches.iter().map(|own| inside(own)).collect())),
        Step::All(branches) => Some(Step::All(branches.iter().map(|own| inside(own)).collect())),
        _ => Some(step.clone()),
    });
    kept.collect()
}
