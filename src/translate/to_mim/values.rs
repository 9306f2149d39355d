//! Writes each value of an attribute along the best route that takes it.

use std::rc::Rc;

use super::choice::{self, Choice, Kind};
use super::make::{Goal, Made, Site};
use super::plan::AttributePlan;
use super::{Builder, Job, Refusal, Task};
use crate::mapping::Route;
use crate::model::{InstanceId, Logical, Span, Value};
use crate::path::{self, Step};
use crate::translate::convert;

impl<'m, 'a> Builder<'m, 'a> {
    /// Writes those values of an attribute for which `is_wanted` holds.
    pub fn write_attribute(
        &mut self,
        task: Task,
        plan: &'a AttributePlan<'m>,
        is_wanted: impl Fn(Value) -> bool,
    ) {
        let Some(object) = task.object else { return };
        let task = Task {
            slot: Some(plan.slot as u16),
            ..task
        };
        let values = self.values(object, plan);
        self.draft.actor = task.object;
        match self.arm.values(object)[plan.slot] {
            Value::Absent if plan.is_mandatory => {
                return self.complain(task, Refusal::Fault("a value is mandatory".into()));
            }
            Value::List(span) if span.len == 0 => self.write_empty(task, plan),
            _ => {}
        }
        for (index, &value) in values
            .iter()
            .enumerate()
            .filter(|(_, value)| is_wanted(**value))
        {
            if let Err(refusal) = self.write_value(task, plan, value, (index, values.len())) {
                self.complain_of_value(task, plan, value, refusal);
            }
            // A guest is written within an attempt of its host.
            if task.depth == 0 {
                self.draft.commit();
            }
        }
    }

    /// An empty aggregate is the start of the route for its size, or an empty MIM aggregate.
    fn write_empty(&mut self, task: Task, plan: &AttributePlan<'m>) {
        for route in &plan.routes {
            match (
                route.count,
                route.branches.first().map(|own| path::split_here(own)),
            ) {
                (Some(count), Some((here, _))) if count.admits(0) => {
                    return self.jobs.holds.push(Job::new(task, here, task.root));
                }
                (None, Some((_, &[Step::Get(attribute), Step::Member(None)])))
                    if !plan.is_mandatory
                        && self.draft.model.get(task.root, attribute) == Value::Absent =>
                {
                    return self
                        .draft
                        .set(task.root, attribute, Value::List(Span::default()));
                }
                _ => {}
            }
        }
    }

    fn write_value(
        &mut self,
        task: Task,
        plan: &AttributePlan<'m>,
        value: Value,
        (index, count): (usize, usize),
    ) -> Made {
        let Some(object) = task.object else {
            return Ok(());
        };
        if value == Value::Absent || plan.is_flag && value == Value::Logical(Logical::False) {
            return Ok(());
        }
        let is_empty = matches!(value, Value::Text(span) if span.len == 0);
        let needs_no_place = is_empty
            && plan
                .rule
                .map_or(plan.is_mandatory, |rule| rule.empty_when_absent);
        let choices = self.choices(object, plan, value);
        let mut first_refusal = None;
        // First the ways that leave the instance's types alone.
        for may_add_types in [false, true] {
            for choice in choices.iter().filter(|choice| admits_count(choice, count)) {
                let model = &self.draft.model;
                let adds_types = !choice
                    .start_types
                    .iter()
                    .all(|&ty| model.is_a(task.root, ty));
                let is_plain = !matches!(value, Value::Reference(_));
                if (adds_types && is_plain) != may_add_types
                    || adds_types
                        && !plan.is_flag
                        && (choice.retypes || self.is_denied(task, choice))
                    || needs_no_place && choice.route.conversion.is_none()
                    || !self.is_wanted(task, choice, value)
                {
                    continue;
                }
                let goal = match value {
                    _ if plan.is_flag => Goal::Holds,
                    Value::Reference(object) => Goal::Object {
                        object,
                        has_tail: choice.has_tail,
                    },
                    _ => Goal::Plain(value, choice.route.conversion),
                };
                self.last_referrer = None;
                match self.attempt(|own| own.reach(task, choice.steps, task.root, goal)) {
                    Ok(()) => return self.place_member(task, choice, index),
                    Err(fault @ Refusal::Fault(_)) => return Err(fault),
                    Err(refusal) => first_refusal.get_or_insert(refusal),
                };
            }
        }
        match needs_no_place {
            true => Ok(()),
            false => Err(first_refusal.unwrap_or(Refusal::NoPlace(String::new()))),
        }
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
            && (self.choices(object, plan, value).first()).is_some_and(|best| {
                std::ptr::eq(best.route, route)
                    && route.write_when.is_none()
                    && route.branches.len() == 1
            })
    }

    /// Writes an object at the end of a path that exists, for which `takes_route` holds.
    pub fn write_end(&mut self, task: Task, plan: &'a AttributePlan<'m>, end: Site) {
        let Some(object) = task.object else { return };
        let task = Task {
            slot: Some(plan.slot as u16),
            ..task
        };
        for &value in self.values(object, plan) {
            let choices = self.choices(object, plan, value);
            let (Value::Reference(object), Some(best)) = (value, choices.first()) else {
                continue;
            };
            let last = best
                .steps
                .iter()
                .rposition(|step| *step == Step::Get(end.attribute));
            let goal = Goal::Object {
                object,
                has_tail: best.has_tail,
            };
            let steps = &best.steps[last.unwrap_or(0)..];
            if let Err(refusal) = self.attempt(|own| own.reach(task, steps, end.holder, goal)) {
                self.complain_of_value(task, plan, value, refusal);
            }
        }
    }

    fn is_wanted(&mut self, task: Task, choice: &Choice, value: Value) -> bool {
        let start = match value {
            Value::Reference(target) => self.root(target),
            _ => task.root,
        };
        (choice.route.write_when.as_ref()).is_none_or(|when| self.draft.holds(when, start))
    }

    /// Whether a choice adds a type that a false flag of the object rules out.
    fn is_denied(&self, task: Task, choice: &Choice) -> bool {
        let Some(object) = task.object else {
            return false;
        };
        let flags = self
            .plan_of(object)
            .attributes
            .iter()
            .take_while(|plan| plan.is_flag);
        let false_flags =
            flags.filter(|plan| self.values(object, plan) == [Value::Logical(Logical::False)]);
        let mut denied = (false_flags.flat_map(|plan| &plan.routes))
            .flat_map(|route| path::types_here(&route.steps));
        denied.any(|ty| choice.start_types.contains(&ty) && !self.draft.model.is_a(task.root, ty))
    }

    /// Gives a list member its position, and later what it shares with the object.
    fn place_member(&mut self, task: Task, choice: &Choice<'m>, index: usize) -> Made {
        let Some(member) = self.last_referrer else {
            return Ok(());
        };
        if let Some(attribute) = choice.route.position {
            let (_, ty) = self.open(member, attribute)?;
            let position = self
                .converter()
                .convert(Value::Integer(index as i64 + 1), ty);
            self.draft
                .set(member, attribute, position.ok_or_else(Refusal::unwritable)?);
        }
        if !choice.route.shared.is_empty() {
            self.jobs.members.push((task.root, member, choice.route));
        }
        Ok(())
    }

    #[inline]
    pub(super) fn choices(
        &mut self,
        object: InstanceId,
        plan: &AttributePlan<'m>,
        value: Value,
    ) -> Rc<[Choice<'m>]> {
        let arm = self.arm;
        let class = |object| {
            (
                arm.instance(object).shape.0,
                self.layout_number(object) as u32,
            )
        };
        let value_class = match value {
            Value::Reference(target) => class(target),
            Value::Typed(tag, _) => (tag.0, u32::MAX),
            _ => (u32::MAX, u32::MAX),
        };
        let key = (class(object), plan.slot as u32, value_class);
        if let Some(known) = self.choices.get(&key) {
            return Rc::clone(known);
        }
        let kind = match value {
            Value::Reference(target) => Kind::Object(arm.shape(target), self.layout(target)),
            Value::Typed(tag, _) => Kind::Plain(Some(tag)),
            _ => Kind::Plain(None),
        };
        let own = (arm.shape(object), self.layout(object));
        let choices: Rc<[_]> = choice::choices(self.mapping, own, plan, kind).into();
        self.choices.insert(key, Rc::clone(&choices));
        choices
    }

    fn complain_of_value(
        &mut self,
        task: Task,
        plan: &AttributePlan,
        value: Value,
        refusal: Refusal,
    ) {
        let refusal = match refusal {
            Refusal::NoPlace(cause) => {
                let advice = plan.rule.and_then(|rule| rule.advice.as_deref());
                let causes = [Some(&*cause).filter(|cause| !cause.is_empty()), advice];
                let lost = format!("{} has no place in the MIM", convert::show(self.arm, value));
                let parts: Vec<_> = [Some(&*lost)].into_iter().chain(causes).flatten().collect();
                Refusal::NoPlace(parts.join("; "))
            }
            fault => fault,
        };
        self.complain(task, refusal);
    }
}

pub(super) fn admits_count(choice: &Choice, count: usize) -> bool {
    choice.route.count.is_none_or(|own| own.admits(count))
}
