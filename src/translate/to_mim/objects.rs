//! Gives each object its instance, and writes its attributes there.

use std::rc::Rc;

use super::draft::Role;
use super::make::{Goal, Made};
use super::plan::{self, AttributePlan, Choice, Kind, Layout, ObjectPlan};
use super::{Builder, Job, Refusal, Task};
use crate::mapping::Usage;
use crate::model::{InstanceId, Logical, Value};
use crate::path::{self, Step};
use crate::translate::convert;

/// How many objects may stand on one instance, each inside the other.
const MAX_HOSTING: u8 = 16;

/// A table whose copies need further copies without end is stopped at this many for each object.
const MAX_COPIES: usize = 64;

impl<'m, 'a> Builder<'m, 'a> {
    #[inline]
    pub fn plan_of(&self, object: InstanceId) -> &'a ObjectPlan<'m> {
        &self.plans[self.arm.instance(object).shape.index()]
    }

    /// The first form from which the most values can be written.
    #[inline]
    fn layout_number(&self, object: InstanceId) -> usize {
        let (layouts, values) = (&self.plan_of(object).layouts, self.arm.values(object));
        let losses = |number: &usize| {
            let misfits = layouts[*number].misfits.iter();
            misfits.filter(|&&slot| values[slot] != Value::Absent).count()
        };
        (0..layouts.len()).min_by_key(losses).unwrap_or(0)
    }

    #[inline]
    pub fn layout(&self, object: InstanceId) -> &'a Layout<'m> {
        &self.plan_of(object).layouts[self.layout_number(object)]
    }

    #[inline]
    pub fn root(&self, object: InstanceId) -> InstanceId {
        self.roots[object.index()].unwrap_or(InstanceId(0))
    }

    /// The values of an attribute: the members of an aggregate, or the one value.
    #[inline]
    pub fn values(&self, object: InstanceId, plan: &AttributePlan) -> &'a [Value] {
        let arm = self.arm;
        match &arm.values(object)[plan.slot] {
            Value::Absent => &[],
            Value::List(span) if plan.aggregate.is_some() => arm.members(*span),
            value => std::slice::from_ref(value),
        }
    }

    /// For each object, the first object on whose instance it stands.
    pub fn hosts(&mut self) -> Vec<Option<InstanceId>> {
        let mut hosts = vec![None; self.arm.len()];
        for object in self.arm.ids() {
            for plan in self.plan_of(object).attributes.iter().filter(|plan| plan.may_host) {
                for guest in self.guests(object, plan) {
                    hosts[guest.index()].get_or_insert(object);
                }
            }
        }
        hosts
    }

    /// The values of an attribute that stand on the object's own instance.
    pub fn guests(&mut self, object: InstanceId, plan: &AttributePlan<'m>) -> Vec<InstanceId> {
        let values = self.values(object, plan);
        let guest = |&value: &Value| {
            let Value::Reference(guest) = value else { return None };
            let choices = self.choices(object, plan, value);
            let choice = choices.iter().find(|choice| admits_count(choice, values.len()))?;
            (!path::moves(choice.steps)).then_some(guest)
        };
        values.iter().filter_map(guest).collect()
    }

    /// Makes an instance for each object that has none and stands on no other's. Returns them.
    pub fn make_roots(&mut self, hosts: &[Option<InstanceId>]) -> Vec<InstanceId> {
        let is_new = |object: &InstanceId| self.roots[object.index()].is_none();
        let (mut own, guests): (Vec<_>, Vec<_>) = (self.arm.ids().filter(is_new))
            .partition(|object| hosts[object.index()].is_none());
        for &object in &own {
            self.roots[object.index()] = Some(self.new_root(object));
            self.draft.commit();
        }
        for guest in guests {
            let chain = std::iter::successors(Some(guest), |object| hosts[object.index()]);
            let root = chain.take(MAX_HOSTING.into()).find_map(|host| self.roots[host.index()]);
            // Objects that stand on each other in a circle still need one instance.
            self.roots[guest.index()] = root.or_else(|| {
                own.push(guest);
                Some(self.new_root(guest))
            });
        }
        own
    }

    fn new_root(&mut self, object: InstanceId) -> InstanceId {
        let key = (self.arm.instance(object).shape, self.layout_number(object));
        let types = &self.layout(object).types;
        let shape = *(self.root_shapes.entry(key)).or_insert_with(|| self.draft.model.shape_of(types));
        let root = self.draft.add(shape, Role::Root, Some(object), None);
        self.make_companions(object, root);
        root
    }

    pub fn make_companions(&mut self, object: InstanceId, root: InstanceId) {
        let forms = self.layout(object).forms.iter();
        for (entity, step) in forms.flat_map(|form| &form.companions) {
            if (self.companions_of(root).iter()).any(|&own| self.draft.model.is_a(own, *entity)) {
                continue;
            }
            let shape = self.draft.model.shape_of(&[*entity]);
            let companion = self.draft.add(shape, Role::Part, Some(object), Some(root));
            match *step {
                Step::Back { attribute, .. } => self.draft.set(companion, attribute, Value::Reference(root)),
                Step::Get(attribute) => self.draft.set(root, attribute, Value::Reference(companion)),
                _ => {}
            }
            self.companions.entry(root).or_default().push(companion);
        }
    }

    /// A further instance for an object. It is filled in later, so chains take no stack.
    pub(super) fn copy_object(&mut self, object: InstanceId) -> Made<InstanceId> {
        self.copy_count += 1;
        if self.copy_count > MAX_COPIES * self.arm.cells.len() {
            return Err(Refusal::Fault("the mapping calls for copies without end".into()));
        }
        let root = self.new_root(object);
        self.jobs.objects.push(Task::new(object, root));
        Ok(root)
    }

    /// Writes `guest` on the instance of the object that refers to it.
    pub(super) fn host(&mut self, task: Task, guest: InstanceId, at: InstanceId) -> Made {
        if task.depth >= MAX_HOSTING {
            return Err(Refusal::NoPlace("objects stand on each other in a circle".into()));
        }
        self.take_types(guest, at)?;
        self.write_object(Task { depth: task.depth + 1, ..Task::new(guest, at) });
        Ok(())
    }

    /// Adds the types and the companions of an object to an instance that exists.
    pub fn take_types(&mut self, object: InstanceId, at: InstanceId) -> Made {
        let mut shape = self.draft.model.instance(at).shape;
        let types = &self.layout(object).types;
        if !types.iter().all(|&entity| self.draft.model.is_a(at, entity)) {
            let mut types = types.clone();
            types.sort_by_key(|&entity| std::cmp::Reverse(self.mapping.mim[entity].lineage.len()));
            for entity in types {
                shape = self.widen(Some(shape), entity)?;
            }
        }
        self.draft.reshape(at, shape);
        self.make_companions(object, at);
        Ok(())
    }

    pub fn write_object(&mut self, task: Task) {
        let Some(object) = task.object else { return };
        let (plan, layout) = (self.plan_of(object), self.layout(object));
        if let Some(complaint) = &plan.complaint {
            self.warn(object, "unmapped-type", complaint);
        }
        for (index, attribute) in plan.attributes.iter().enumerate() {
            match attribute.is_late {
                true => self.jobs.attributes.push((task, index as u32)),
                false => self.write_attribute(task, attribute, |_| true),
            }
        }
        for form in layout.forms.iter().filter(|form| !form.demands.is_empty()) {
            self.jobs.demands.push(Job::new(task, &form.demands, task.root));
        }
        if layout.forms.iter().any(|form| form.usage == Usage::Write) {
            self.faceless.push(task);
        }
    }

    /// Writes those values of an attribute for which `is_wanted` holds.
    pub fn write_attribute(&mut self, task: Task, plan: &'a AttributePlan<'m>, is_wanted: impl Fn(Value) -> bool) {
        let Some(object) = task.object else { return };
        let task = Task { slot: Some(plan.slot as u16), ..task };
        let values = self.values(object, plan);
        match self.arm.values(object)[plan.slot] {
            Value::Absent if plan.is_mandatory => {
                return self.complain(task, Refusal::Fault("a value is mandatory".into()));
            }
            // The form of an empty aggregate is the start of the route for its size.
            Value::List(span) if span.len == 0 => {
                let mut routes = plan.routes.iter();
                let route = routes.find(|route| route.count.is_some_and(|count| count.admits(0)));
                let start = route.and_then(|route| route.branches.first()).map(|own| path::split_here(own).0);
                self.jobs.holds.extend(start.map(|steps| Job::new(task, steps, task.root)));
            }
            _ => {}
        }
        for (index, &value) in values.iter().enumerate().filter(|(_, value)| is_wanted(**value)) {
            if let Err(refusal) = self.write_value(task, plan, value, (index, values.len())) {
                self.complain_of_value(task, plan, value, refusal);
            }
            // A guest is written within an attempt of its host.
            if task.depth == 0 {
                self.draft.commit();
            }
        }
    }

    fn write_value(&mut self, task: Task, plan: &AttributePlan<'m>, value: Value, (index, count): (usize, usize)) -> Made {
        let Some(object) = task.object else { return Ok(()) };
        if value == Value::Absent || plan.is_flag && value == Value::Logical(Logical::False) {
            return Ok(());
        }
        let is_empty = matches!(value, Value::Text(span) if span.len == 0);
        let needs_no_place = is_empty && plan.rule.map_or(plan.is_mandatory, |rule| rule.empty_when_absent);
        let choices = self.choices(object, plan, value);
        let mut first_refusal = None;
        // First the ways that leave the instance's types alone.
        for may_add_types in [false, true] {
            for choice in choices.iter().filter(|choice| admits_count(choice, count)) {
                let model = &self.draft.model;
                let adds_types = !choice.start_types.iter().all(|&ty| model.is_a(task.root, ty));
                let is_plain = !matches!(value, Value::Reference(_));
                if (adds_types && is_plain) != may_add_types
                    || adds_types && !plan.is_flag && (choice.retypes || self.is_denied(task, choice))
                    || needs_no_place && choice.route.conversion.is_none()
                    || !self.is_wanted(task, choice, value)
                {
                    continue;
                }
                let goal = match value {
                    _ if plan.is_flag => Goal::Holds,
                    Value::Reference(object) => Goal::Object { object, has_tail: choice.has_tail },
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

    fn is_wanted(&mut self, task: Task, choice: &Choice, value: Value) -> bool {
        let start = match value {
            Value::Reference(target) => self.root(target),
            _ => task.root,
        };
        (choice.route.write_when.as_ref()).is_none_or(|when| self.draft.holds(when, start))
    }

    /// Whether a choice adds a type that a false flag of the object rules out.
    fn is_denied(&self, task: Task, choice: &Choice) -> bool {
        let Some(object) = task.object else { return false };
        let flags = self.plan_of(object).attributes.iter().take_while(|plan| plan.is_flag);
        let false_flags = flags.filter(|plan| self.values(object, plan) == [Value::Logical(Logical::False)]);
        let mut denied = (false_flags.flat_map(|plan| &plan.routes)).flat_map(|route| path::types_here(&route.steps));
        denied.any(|ty| choice.start_types.contains(&ty) && !self.draft.model.is_a(task.root, ty))
    }

    /// Gives a list member its position, and later what it shares with the object.
    fn place_member(&mut self, task: Task, choice: &Choice<'m>, index: usize) -> Made {
        let Some(member) = self.last_referrer else { return Ok(()) };
        if let Some(attribute) = choice.route.position {
            let (_, ty) = self.open(member, attribute)?;
            let position = self.converter().convert(Value::Integer(index as i64 + 1), ty);
            self.draft.set(member, attribute, position.ok_or_else(Refusal::unwritable)?);
        }
        if !choice.route.shared.is_empty() {
            self.jobs.members.push((task.root, member, choice.route));
        }
        Ok(())
    }

    #[inline]
    fn choices(&mut self, object: InstanceId, plan: &AttributePlan<'m>, value: Value) -> Rc<[Choice<'m>]> {
        let arm = self.arm;
        let class = |object| (arm.instance(object).shape.0, self.layout_number(object) as u32);
        let (kind, value_class) = match value {
            Value::Reference(target) => (Kind::Object(arm.shape(target), self.layout(target)), class(target)),
            Value::Typed(tag, _) => (Kind::Plain(Some(tag)), (tag.0, u32::MAX)),
            _ => (Kind::Plain(None), (u32::MAX, u32::MAX)),
        };
        let key = (class(object), plan.slot as u32, value_class);
        let own = (arm.shape(object), self.layout(object));
        let choices = (self.choices.entry(key)).or_insert_with(|| plan::choices(self.mapping, own, plan, kind).into());
        Rc::clone(choices)
    }

    fn complain_of_value(&mut self, task: Task, plan: &AttributePlan, value: Value, refusal: Refusal) {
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

fn admits_count(choice: &Choice, count: usize) -> bool {
    choice.route.count.is_none_or(|own| own.admits(count))
}
