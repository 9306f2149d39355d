//! The second reading of a plan: make it true.

use super::{Builder, Job, Refusal, Task};
use crate::express::{AttributeId, EntityId};
use crate::mapping::Conversion;
use crate::model::{InstanceId, ShapeId, Value};
use crate::path::{self, Step};

/// What a plan is to end on.
#[derive(Clone, Copy)]
pub(in crate::translate) enum Goal {
    /// Anything: the plan is a constraint.
    Holds,
    /// A value of the ARM.
    Plain(Value, Option<Conversion>),
    Object {
        object: InstanceId,
        has_tail: bool,
    },
}

/// One cell of an attribute: its own, or a member's. Cells move, so this does not hold one.
#[derive(Clone, Copy)]
pub(in crate::translate) struct Site {
    pub holder: InstanceId,
    pub attribute: AttributeId,
    pub member: Option<u32>,
}

pub(in crate::translate) type Made<T = ()> = Result<T, Refusal>;

/// Whether making `steps` true would change what an instance says, and not only add to it.
pub(super) fn sets_value(steps: &[Step]) -> bool {
    for step in steps {
        match step {
            Step::Hold(inner) if sets_value(inner) => return true,
            Step::Any(all) | Step::All(all) if all.iter().any(|own| sets_value(own)) => {
                return true;
            }
            Step::Get(_) | Step::Back { single: true, .. } => return true,
            _ if step.moves() => return false,
            _ => {}
        }
    }
    false
}

impl<'m> Builder<'m, '_> {
    /// Makes a constraint true, unless it is.
    pub fn establish(&mut self, task: Task, steps: &'m [Step], at: InstanceId) -> Made {
        match self.draft.holds(steps, at) {
            true => Ok(()),
            false => self.reach(task, steps, at, Goal::Holds),
        }
    }

    /// Takes back what `make` did if it fails.
    pub fn attempt(&mut self, make: impl FnOnce(&mut Self) -> Made) -> Made {
        let (changes, jobs) = (self.draft.savepoint(), self.jobs.savepoint());
        make(self).inspect_err(|_| {
            self.draft.roll_back(changes);
            self.jobs.roll_back(jobs);
        })
    }

    pub fn reach(&mut self, task: Task, steps: &'m [Step], at: InstanceId, goal: Goal) -> Made {
        let (here, onward) = path::split_here(steps);
        let is_constraint = matches!(goal, Goal::Holds);
        if !here.is_empty() {
            let shape = self.shape_with(Some(self.draft.model.instance(at).shape), here)?;
            shape.inspect(|&shape| self.draft.reshape(at, shape));
            let mut denials = here.iter().filter(|step| matches!(step, Step::Not(_)));
            if !is_constraint
                && denials.any(|step| !self.draft.holds(std::slice::from_ref(step), at))
            {
                return Err(Refusal::NoPlace(
                    "a constraint of the path denies it".into(),
                ));
            }
        }
        match onward {
            [] => self.arrive(task, at, goal)?,
            [Step::Get(attribute), rest @ ..] => self.forward(task, at, *attribute, rest, goal)?,
            [back @ Step::Back { .. }, rest @ ..] => self.backward(task, at, back, rest, goal)?,
            [Step::All(branches)] => {
                (branches.iter()).try_for_each(|branch| self.reach(task, branch, at, goal))?
            }
            [Step::Any(branches)] => self.first_of(task, branches, at, goal)?,
            _ => return Err(Refusal::unwritable()),
        }
        // Constraints come last, since the moves of this and other paths may make them true.
        if is_constraint {
            here.iter()
                .try_for_each(|step| self.constrain(task, step, at))?;
        } else if here.iter().any(|step| !matches!(step, Step::Is(_))) {
            self.refuse_contradiction(here, at)?;
            self.jobs.holds.push(Job::new(task, here, at));
        }
        Ok(())
    }

    fn constrain(&mut self, task: Task, step: &'m Step, at: InstanceId) -> Made {
        match step {
            Step::Is(_) => Ok(()),
            Step::Hold(inner) => self.establish(task, inner, at),
            _ if self.draft.holds(std::slice::from_ref(step), at) => Ok(()),
            Step::Any(branches) => self.first_of(task, branches, at, Goal::Holds),
            _ => Err(Refusal::NoPlace(
                "a constraint of the path denies it".into(),
            )),
        }
    }

    fn first_of(
        &mut self,
        task: Task,
        branches: &'m [Vec<Step>],
        at: InstanceId,
        goal: Goal,
    ) -> Made {
        let mut first_refusal = None;
        for branch in branches {
            match self.attempt(|own| own.reach(task, branch, at, goal)) {
                Ok(()) => return Ok(()),
                Err(refusal) => first_refusal.get_or_insert(refusal),
            };
        }
        Err(first_refusal.unwrap_or_else(Refusal::unwritable))
    }

    fn arrive(&mut self, task: Task, at: InstanceId, goal: Goal) -> Made {
        match goal {
            Goal::Holds => Ok(()),
            Goal::Object { object, .. } => self.host(task, object, at),
            Goal::Plain(..) => Err(Refusal::unwritable()),
        }
    }

    /// `shape` with the types that `steps` demand before they move.
    pub(super) fn shape_with(
        &mut self,
        mut shape: Option<ShapeId>,
        steps: &[Step],
    ) -> Made<Option<ShapeId>> {
        for step in steps {
            match step {
                Step::Is(entity) | Step::Exactly(entity) => {
                    shape = Some(self.widen(shape, *entity)?)
                }
                Step::Hold(inner) => shape = self.shape_with(shape, inner)?,
                _ if step.moves() => break,
                _ => {}
            }
        }
        Ok(shape)
    }

    pub fn widen(&mut self, shape: Option<ShapeId>, entity: EntityId) -> Made<ShapeId> {
        self.draft.widen(shape, entity).ok_or_else(|| {
            let own = shape.map_or("", |shape| &self.draft.model.shapes[shape].name);
            let added = &self.mapping.mim[entity].name;
            Refusal::NoPlace(format!("no instance is both {own} and {added}"))
        })
    }
}
