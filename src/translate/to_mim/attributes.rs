//! Writes the values of one attribute, each along the route that `choice` picks.

use super::Writer;
use super::choice::{Candidates, Choice, Request};
use super::plan::AttributePlan;
use crate::diagnostic::Severity;
use crate::model::{InstanceId, Logical, Span, Value};
use crate::path::{self, MAX_BRANCHES, Step};
use crate::translate::convert;
use crate::translate::interpret::{Constraint, Goal, Made, Refusal, Target, Task};
use crate::translate::store::Site;

impl<'m, 'a> Writer<'m, 'a> {
    /// Writes those values of an attribute for which `is_wanted` holds.
    pub fn write_attribute(
        &mut self,
        task: Task,
        plan: &'a AttributePlan<'m>,
        is_wanted: impl Fn(Value) -> bool,
    ) {
        let Some(object) = task.object else { return };
        let task = task.at_slot(plan.slot);
        let values = self.plans.values(object, plan);
        self.store_mut().act_for(task.object);
        match self.plans.arm.values(object)[plan.slot] {
            Value::Absent if plan.is_mandatory => {
                let refusal = Refusal::Fault("a value is mandatory".into());
                return self.findings.refusal(task, refusal);
            }
            Value::List(span) if span.len == 0 => self.write_empty(task, plan),
            _ => {}
        }
        for (index, &value) in values.iter().enumerate() {
            if !is_wanted(value) {
                continue;
            }
            let request = Request {
                object,
                root: task.root,
                plan,
                value,
                count: values.len(),
            };
            if let Err(refusal) = self.write_value(task, request, index) {
                self.complain(task, plan, value, refusal);
            }
            // A guest is written within an attempt of its host.
            if self.depth == 0 {
                self.store_mut().commit();
            }
        }
        if plan.is_cut_short && !values.is_empty() {
            self.note_limit(object, plan);
        }
    }

    /// Writes an object at the end of a path that exists, for which `Chooser::takes_route` holds.
    pub fn write_end(&mut self, task: Task, plan: &'a AttributePlan<'m>, end: Site) {
        let Some(object) = task.object else { return };
        let task = task.at_slot(plan.slot);
        for &value in self.plans.values(object, plan) {
            let choices = self.chooser.ranked(object, plan, value);
            let Some(best) = choices.first() else {
                continue;
            };
            let last = (best.steps.iter()).rposition(|step| *step == Step::Get(end.attribute));
            let (steps, goal) = (
                &best.steps[last.unwrap_or(0)..],
                self.goal(plan, best, value),
            );
            let savepoint = self.savepoint();
            if let Err(refusal) = self.interpreter.make(task, steps, end.holder, goal) {
                self.roll_back(savepoint);
                self.complain(task, plan, value, refusal);
            }
        }
    }

    /// An empty aggregate is the start of the route for its size, or an empty MIM aggregate.
    fn write_empty(&mut self, task: Task, plan: &AttributePlan<'m>) {
        for route in &plan.routes {
            let first = route.branches.first().map(|own| path::split_here(own));
            match (route.count, first) {
                (Some(count), Some((here, _))) if count.admits(0) => {
                    return (self.interpreter).postpone(Constraint::new(task, here, task.root));
                }
                (None, Some((_, &[Step::Get(attribute), Step::Member(None)])))
                    if !plan.is_mandatory
                        && self.store().model().get(task.root, attribute) == Value::Absent =>
                {
                    let empty = Value::List(Span::default());
                    return self.store_mut().set(task.root, attribute, empty);
                }
                _ => {}
            }
        }
    }

    fn write_value(&mut self, task: Task, request: Request<'m, 'a>, index: usize) -> Made {
        let Request { plan, value, .. } = request;
        if value == Value::Absent || plan.is_flag && value == Value::Logical(Logical::False) {
            return Ok(());
        }
        let choices = self.chooser.ranked(request.object, plan, value);
        let value_root = match value {
            Value::Reference(target) => self.root(target),
            _ => task.root,
        };
        let mut candidates = Candidates::new(self.plans, &choices, request, value_root);
        let mut first_refusal = None;
        while let Some((choice, may_invent)) = candidates.next(&mut self.interpreter.store) {
            let savepoint = self.savepoint();
            match self.follow(task, choice, self.goal(plan, choice, value)) {
                Ok(_) if !may_invent && self.interpreter.has_invented(savepoint.interpreter) => {
                    candidates.put_off(choice);
                }
                Ok(member) => return self.place_member(task, choice, member, index),
                Err(fault @ Refusal::Fault(_)) => {
                    self.roll_back(savepoint);
                    return Err(fault);
                }
                Err(refusal) => drop(first_refusal.get_or_insert(refusal)),
            }
            self.roll_back(savepoint);
        }
        match request.needs_no_place() {
            true => Ok(()),
            false => Err(first_refusal.unwrap_or(Refusal::NoPlace(String::new()))),
        }
    }

    #[inline]
    fn goal(&self, plan: &AttributePlan, choice: &Choice, value: Value) -> Goal {
        match value {
            _ if plan.is_flag => Goal::Holds,
            Value::Reference(object) => Goal::Object(Target {
                object,
                root: self.root(object),
                has_tail: choice.has_tail,
            }),
            _ => Goal::Plain(value, choice.route.conversion),
        }
    }

    /// Gives the instance on which the route ended by a backward step, if it did.
    #[inline]
    fn follow(&mut self, task: Task, choice: &Choice<'m>, goal: Goal) -> Made<Option<InstanceId>> {
        match goal {
            Goal::Object(guest) if choice.lodges => {
                self.interpreter.enter(choice.steps, task.root)?;
                self.lodge(guest.object, task.root)?;
                self.interpreter.leave(task, choice.steps, task.root)?;
                Ok(None)
            }
            Goal::Plain(list @ Value::List(_), _) => {
                let instances =
                    (self.interpreter.store).instances(self.plans.arm, list, &self.roots);
                let goal = instances.map_or(goal, Goal::Instances);
                self.interpreter.make(task, choice.steps, task.root, goal)
            }
            _ => self.interpreter.make(task, choice.steps, task.root, goal),
        }
    }

    /// Gives a list member its position, and later what it shares with the object.
    fn place_member(
        &mut self,
        task: Task,
        choice: &Choice<'m>,
        member: Option<InstanceId>,
        index: usize,
    ) -> Made {
        let Some(member) = member else { return Ok(()) };
        if let Some(attribute) = choice.route.position {
            let ((_, ty), arm) = (self.interpreter.open(member, attribute)?, self.plans.arm);
            let position = Value::Integer(index as i64 + 1);
            let position = self.store_mut().convert(arm, position, ty, None);
            let position = position.ok_or_else(Refusal::unwritable)?;
            self.store_mut().set(member, attribute, position);
        }
        if !choice.route.shared.is_empty() {
            self.share_with(task.root, member, choice.route);
        }
        Ok(())
    }

    fn note_limit(&mut self, object: InstanceId, plan: &AttributePlan) {
        let shape = self.plans.arm.shape(object);
        let cause = format!(
            "a path of {}.{} has more than {MAX_BRANCHES} combinations of choices, and only the \
             first of them are tried",
            shape.name, shape.slots[plan.slot].key
        );
        (self.findings).add_once(object, Severity::Note, "search-limit", &cause);
    }

    fn complain(&mut self, task: Task, plan: &AttributePlan, value: Value, refusal: Refusal) {
        let refusal = match refusal {
            Refusal::NoPlace(cause) => {
                let shown = convert::show(self.plans.arm, value);
                let limit =
                    format!("only the first {MAX_BRANCHES} combinations of choices were tried");
                let parts = [
                    Some(format!("{shown} has no place in the MIM")),
                    Some(cause).filter(|cause| !cause.is_empty()),
                    plan.is_cut_short.then_some(limit),
                    plan.rule.and_then(|rule| rule.advice.clone()),
                ];
                Refusal::NoPlace(parts.into_iter().flatten().collect::<Vec<_>>().join("; "))
            }
            fault => fault,
        };
        self.findings.refusal(task, refusal);
    }
}
