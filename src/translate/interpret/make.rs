//! Walks a plan and makes it true.

use super::{Constraint, Goal, Interpreter, Made, Refusal, Task};
use crate::express::EntityId;
use crate::model::{InstanceId, ShapeId, Value};
use crate::path::{self, Step};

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

impl<'m> Interpreter<'m, '_> {
    /// Makes `steps` lead from `at` to the goal. Gives the instance on which they ended by a
    /// backward step, if they did. After a refusal the caller rolls back.
    #[inline]
    pub fn make(
        &mut self,
        task: Task,
        steps: &'m [Step],
        at: InstanceId,
        goal: Goal,
    ) -> Made<Option<InstanceId>> {
        self.last_referrer = None;
        self.reach(task, steps, at, goal)?;
        Ok(self.last_referrer)
    }

    /// Makes a constraint true, unless it is.
    pub(super) fn establish(&mut self, task: Task, steps: &'m [Step], at: InstanceId) -> Made {
        match self.store.holds(steps, at) {
            true => Ok(()),
            false => self.reach(task, steps, at, Goal::Holds),
        }
    }

    pub(super) fn reach(
        &mut self,
        task: Task,
        steps: &'m [Step],
        at: InstanceId,
        goal: Goal,
    ) -> Made {
        let (here, onward) = path::split_here(steps);
        let is_constraint = matches!(goal, Goal::Holds);
        match is_constraint {
            true => self.take_types(here, at)?,
            false => self.enter(here, at)?,
        }
        // A plan takes a few frames for each of its moves, and a library user's stack may be small.
        stacker::maybe_grow(128 << 10, 2 << 20, || match onward {
            [] if is_constraint => Ok(()),
            [Step::Get(attribute), rest @ ..] => self.forward(task, at, *attribute, rest, goal),
            [back @ Step::Back { .. }, rest @ ..] => self.backward(task, at, back, rest, goal),
            [Step::All(branches)] => {
                (branches.iter()).try_for_each(|branch| self.reach(task, branch, at, goal))
            }
            [Step::Any(branches)] => self.first_of(task, branches, |own, branch| {
                own.reach(task, branch, at, goal)
            }),
            _ => Err(Refusal::unwritable()),
        })?;
        // Constraints come last, since the moves of this and other paths may make them true.
        match is_constraint {
            true => (here.iter()).try_for_each(|step| self.constrain(task, step, at)),
            false => self.leave(task, here, at),
        }
    }

    /// Begins steps that stay at an instance: gives it their types, and tests their denials.
    #[inline]
    pub fn enter(&mut self, here: &[Step], at: InstanceId) -> Made {
        self.take_types(here, at)?;
        let mut denials = here.iter().filter(|step| matches!(step, Step::Not(_)));
        match denials.all(|step| self.store.holds(std::slice::from_ref(step), at)) {
            true => Ok(()),
            false => Err(Refusal::denied()),
        }
    }

    /// Ends what `enter` began: the constraints among the steps wait.
    #[inline]
    pub fn leave(&mut self, task: Task, here: &'m [Step], at: InstanceId) -> Made {
        if here.iter().any(|step| !matches!(step, Step::Is(_))) {
            self.refuse_contradiction(here, at)?;
            self.postpone(Constraint::new(task, here, at));
        }
        Ok(())
    }

    #[inline]
    fn take_types(&mut self, here: &[Step], at: InstanceId) -> Made {
        if !here.is_empty() {
            let shape = self.shape_with(Some(self.store.model().instance(at).shape), here)?;
            shape.inspect(|&shape| self.store.reshape(at, shape));
        }
        Ok(())
    }

    fn constrain(&mut self, task: Task, step: &'m Step, at: InstanceId) -> Made {
        match step {
            Step::Is(_) => Ok(()),
            Step::Hold(inner) => self.establish(task, inner, at),
            _ if self.store.holds(std::slice::from_ref(step), at) => Ok(()),
            Step::Any(branches) => self.first_of(task, branches, |own, branch| {
                own.reach(task, branch, at, Goal::Holds)
            }),
            _ => Err(Refusal::denied()),
        }
    }

    /// A choice inside a plan: the first branch that invents no object, else the first that can
    /// be made true.
    pub(super) fn first_of(
        &mut self,
        task: Task,
        branches: &'m [Vec<Step>],
        make: impl Fn(&mut Self, &'m [Step]) -> Made,
    ) -> Made {
        let (mut first_refusal, mut inventing) = (None, None);
        for (index, branch) in branches.iter().enumerate() {
            let savepoint = self.savepoint();
            let has_rival = inventing.is_some() || index + 1 < branches.len();
            match make(self, branch) {
                Ok(()) if has_rival && task.object.is_some() && self.has_invented(savepoint) => {
                    inventing.get_or_insert(branch);
                }
                Ok(()) => return Ok(()),
                Err(refusal) => drop(first_refusal.get_or_insert(refusal)),
            }
            self.roll_back(savepoint);
        }
        match inventing {
            Some(branch) => make(self, branch),
            None => Err(first_refusal.unwrap_or_else(Refusal::unwritable)),
        }
    }

    /// A constraint that waits must at least not contradict what is there, or the next
    /// alternative would never be tried.
    fn refuse_contradiction(&self, steps: &[Step], at: InstanceId) -> Made {
        let model = self.store.model();
        match steps {
            [Step::Get(attribute), Step::Equals(literal)] => match model.get(at, *attribute) {
                value if value == Value::Absent || literal.matches(model, value) => Ok(()),
                _ => {
                    let name = model.dictionary.qualified(*attribute);
                    Err(Refusal::NoPlace(format!("{name} must be {literal}")))
                }
            },
            [Step::Hold(inner), rest @ ..] => {
                self.refuse_contradiction(inner, at)?;
                self.refuse_contradiction(rest, at)
            }
            [Step::Any(branches)] => {
                let outcomes = (branches.iter()).map(|own| self.refuse_contradiction(own, at));
                outcomes.reduce(Result::or).unwrap_or(Ok(()))
            }
            [step, rest @ ..] if !step.moves() => self.refuse_contradiction(rest, at),
            _ => Ok(()),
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

    pub(super) fn widen(&mut self, shape: Option<ShapeId>, entity: EntityId) -> Made<ShapeId> {
        self.store.widen(shape, entity).ok_or_else(|| {
            let model = self.store.model();
            let own = shape.map_or("", |shape| &model.shapes[shape].name);
            let added = &model.dictionary[entity].name;
            Refusal::NoPlace(format!("no instance is both {own} and {added}"))
        })
    }
}
