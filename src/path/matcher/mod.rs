//! The first reading of a plan: find where it leads in a model.

mod groups;

use super::{Links, Step};
use crate::express::AttributeId;
use crate::model::{Cell, InstanceId, Model, Value};

/// One cell that a match went through.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Touch {
    pub instance: InstanceId,
    pub attribute: AttributeId,
    /// The attribute's own cell, or a member's.
    pub cell: Cell,
    pub is_backward: bool,
    pub in_constraint: bool,
}

pub(crate) struct Matcher<'a> {
    pub model: &'a Model,
    pub links: &'a Links<'a>,
    /// The cells behind the match that is being reported.
    pub trail: Vec<Touch>,
    in_constraint: bool,
}

/// Gets each end with its trail, and returns whether to stop.
type Found<'f> = dyn FnMut(Value, &[Touch]) -> bool + 'f;

/// The steps left to run: a branch's own, then those after its bracket.
struct Rest<'s> {
    steps: &'s [Step],
    then: Option<&'s Rest<'s>>,
}

impl<'a> Matcher<'a> {
    pub fn new(model: &'a Model, links: &'a Links<'a>) -> Self {
        Self::with_trail(model, links, Vec::new())
    }

    /// Reuses an allocation.
    pub fn with_trail(model: &'a Model, links: &'a Links<'a>, trail: Vec<Touch>) -> Self {
        Self {
            model,
            links,
            trail,
            in_constraint: false,
        }
    }

    /// Reports each end until `found` stops. Then it returns true, and the trail stays.
    #[inline]
    pub fn each(&mut self, steps: &[Step], start: InstanceId, found: &mut Found) -> bool {
        self.trail.clear();
        self.run(steps, None, Value::Reference(start), found)
    }

    #[inline]
    pub fn holds(&mut self, steps: &[Step], start: InstanceId) -> bool {
        self.each(steps, start, &mut |_, _| true)
    }

    /// The instances at which the plan ends.
    pub fn instances(&mut self, steps: &[Step], start: InstanceId) -> Vec<InstanceId> {
        let mut ends = Vec::new();
        self.each(steps, start, &mut |end, _| {
            if let Value::Reference(instance) = end {
                ends.push(instance);
            }
            false
        });
        ends
    }

    pub fn first(&mut self, steps: &[Step], start: InstanceId) -> Option<Value> {
        let mut first = None;
        self.each(steps, start, &mut |end, _| first.replace(end).is_none());
        first
    }

    fn run(&mut self, steps: &[Step], then: Option<&Rest>, at: Value, found: &mut Found) -> bool {
        let length = self.trail.len();
        let stopped = self.advance(steps, then, at, found);
        if !stopped {
            self.trail.truncate(length);
        }
        stopped
    }

    fn touch(
        &mut self,
        instance: InstanceId,
        attribute: AttributeId,
        cell: Cell,
        is_backward: bool,
    ) {
        let in_constraint = self.in_constraint;
        self.trail.push(Touch {
            instance,
            attribute,
            cell,
            is_backward,
            in_constraint,
        });
    }

    fn advance(
        &mut self,
        steps: &[Step],
        then: Option<&Rest>,
        mut at: Value,
        found: &mut Found,
    ) -> bool {
        let model = self.model;
        for (index, step) in steps.iter().enumerate() {
            let rest = &steps[index + 1..];
            let passes = match (step, at) {
                (Step::Is(entity), Value::Reference(id)) => model.is_a(id, *entity),
                (Step::Exactly(entity), Value::Reference(id)) => {
                    model.shape(id).leaves.contains(entity)
                }
                (Step::Tagged(tag), Value::Typed(own, _)) => *tag == own,
                (Step::Equals(literal), _) => literal.matches(model, at),
                (Step::Get(attribute), Value::Reference(id)) => {
                    let Some(cell) = model.cell(id, *attribute) else {
                        return false;
                    };
                    self.touch(id, *attribute, cell, false);
                    at = model.value(cell);
                    !matches!(at, Value::Absent)
                }
                (Step::Member(which), _) => return self.members(*which, rest, then, at, found),
                (
                    &Step::Back {
                        attribute, index, ..
                    },
                    Value::Reference(id),
                ) => {
                    let length = self.trail.len();
                    return self.links.through(id, attribute).any(|edge| {
                        self.trail.truncate(length);
                        self.touch(edge.referrer, attribute, edge.cell, true);
                        index.is_none_or(|n| {
                            nth(model, model.get(edge.referrer, attribute), n) == Some(at)
                        }) && self.advance(rest, then, Value::Reference(edge.referrer), found)
                    });
                }
                (Step::Hold(inner), _) => self.constraint(inner, at),
                (Step::Not(inner), _) => !self.constraint(inner, at),
                // A second branch that holds would only repeat the rest of the plan.
                (Step::Any(branches), _) if !rest.is_empty() && !step.moves() => {
                    (branches.iter()).any(|branch| self.run(branch, None, at, &mut |_, _| true))
                }
                (Step::Any(branches), _) => {
                    let after = Rest { steps: rest, then };
                    return branches
                        .iter()
                        .any(|branch| self.run(branch, Some(&after), at, found));
                }
                (Step::All(branches), _) => return self.meet(branches, rest, then, at, found),
                (Step::Repeat(once), _) => return self.repeat(once, rest, then, at, found),
                _ => false,
            };
            if !passes {
                return false;
            }
        }
        match then {
            Some(rest) => self.advance(rest.steps, rest.then, at, found),
            None => found(at, &self.trail),
        }
    }

    fn constraint(&mut self, steps: &[Step], at: Value) -> bool {
        let outer = std::mem::replace(&mut self.in_constraint, true);
        let holds = self.run(steps, None, at, &mut |_, _| true);
        self.in_constraint = outer;
        holds
    }

    fn members(
        &mut self,
        which: Option<u32>,
        rest: &[Step],
        then: Option<&Rest>,
        at: Value,
        found: &mut Found,
    ) -> bool {
        let span = match at {
            Value::List(span) => span,
            Value::Typed(_, cell) => {
                return self.members(which, rest, then, self.model.value(cell), found);
            }
            _ => return false,
        };
        let owner = self
            .trail
            .iter()
            .rfind(|touch| touch.in_constraint == self.in_constraint);
        let Some(&owner) = owner.or(self.trail.last()) else {
            return false;
        };
        let (skipped, taken) = which.map_or((0, usize::MAX), |n| ((n as usize).wrapping_sub(1), 1));
        let length = self.trail.len();
        span.range().skip(skipped).take(taken).any(|cell| {
            self.trail.truncate(length);
            self.touch(owner.instance, owner.attribute, cell as Cell, false);
            let member = self.model.cells[cell];
            member != Value::Absent && self.advance(rest, then, member, found)
        })
    }
}

fn nth(model: &Model, list: Value, index: u32) -> Option<Value> {
    let Value::List(span) = list else { return None };
    model
        .members(span)
        .get((index as usize).checked_sub(1)?)
        .copied()
}
