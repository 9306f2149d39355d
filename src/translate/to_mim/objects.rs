//! Gives each object its instance, and its companions.

use super::draft::Role;
use super::make::Made;
use super::plan::{AttributePlan, Layout, ObjectPlan};
use super::values::admits_count;
use super::{Builder, Job, Refusal, Task};
use crate::express::EntityId;
use crate::mapping::Usage;
use crate::model::{InstanceId, Value};
use crate::path::{self, Step};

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
    pub(super) fn layout_number(&self, object: InstanceId) -> usize {
        let layouts = &self.plan_of(object).layouts;
        if layouts.len() < 2 {
            return 0;
        }
        let values = self.arm.values(object);
        let losses = |number: &usize| {
            let misfits = layouts[*number].misfits.iter();
            misfits
                .filter(|&&slot| values[slot] != Value::Absent)
                .count()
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

    /// For each object, the first object on whose instance it stands. One that has other users
    /// too gets an instance of its own for them, if the host is more than a subtype of it.
    pub fn hosts(&mut self) -> Vec<Option<InstanceId>> {
        let arm = self.arm;
        let (mut hosts, mut other_uses) = (vec![None; arm.len()], vec![0i32; arm.len()]);
        for object in arm.ids() {
            for plan in self
                .plan_of(object)
                .attributes
                .iter()
                .filter(|plan| plan.may_host)
            {
                for guest in self.guests(object, plan) {
                    hosts[guest.index()].get_or_insert(object);
                    other_uses[guest.index()] -= 1;
                }
            }
        }
        if hosts.iter().any(Option::is_some) {
            for &value in arm.ids().flat_map(|object| arm.values(object)) {
                arm.each_reference(value, &mut |target| other_uses[target.index()] += 1);
            }
        }
        for guest in arm.ids().filter(|guest| other_uses[guest.index()] > 0) {
            let is_foreign = |ty: &EntityId| {
                self.mapping.mim[*ty].supertypes.is_empty()
                    && !self.layout(guest).types.contains(ty)
            };
            hosts[guest.index()].take_if(|host| self.layout(*host).types.iter().any(is_foreign));
        }
        hosts
    }

    /// The values of an attribute that stand on the object's own instance.
    pub fn guests(&mut self, object: InstanceId, plan: &AttributePlan<'m>) -> Vec<InstanceId> {
        let values = self.values(object, plan);
        let guest = |&value: &Value| {
            let Value::Reference(guest) = value else {
                return None;
            };
            let choices = self.choices(object, plan, value);
            let choice = choices
                .iter()
                .find(|choice| admits_count(choice, values.len()))?;
            (!path::moves(choice.steps)).then_some(guest)
        };
        values.iter().filter_map(guest).collect()
    }

    /// Makes an instance for each object that has none and stands on no other's. Returns them.
    pub fn make_roots(&mut self, hosts: &[Option<InstanceId>]) -> Vec<InstanceId> {
        let is_new = |object: &InstanceId| self.roots[object.index()].is_none();
        let (mut own, guests): (Vec<_>, Vec<_>) =
            (self.arm.ids().filter(is_new)).partition(|object| hosts[object.index()].is_none());
        for &object in &own {
            self.roots[object.index()] = Some(self.new_root(object));
            self.draft.commit();
        }
        for guest in guests {
            let chain = std::iter::successors(Some(guest), |object| hosts[object.index()]);
            let root = chain
                .take(MAX_HOSTING.into())
                .find_map(|host| self.roots[host.index()]);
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
        let shape =
            *(self.root_shapes.entry(key)).or_insert_with(|| self.draft.model.shape_of(types));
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
                Step::Back { attribute, .. } => {
                    self.draft.set(companion, attribute, Value::Reference(root))
                }
                Step::Get(attribute) => {
                    self.draft.set(root, attribute, Value::Reference(companion))
                }
                _ => {}
            }
            self.companions.entry(root).or_default().push(companion);
        }
    }

    /// A further instance for an object. It is filled in later, so chains take no stack.
    pub fn copy_object(&mut self, object: InstanceId) -> Made<InstanceId> {
        self.copy_count += 1;
        if self.copy_count > MAX_COPIES * self.arm.cells.len() {
            return Err(Refusal::Fault(
                "the mapping calls for copies without end".into(),
            ));
        }
        let root = self.new_root(object);
        self.jobs.objects.push(Task::new(object, root));
        Ok(root)
    }

    /// Writes `guest` on the instance of the object that refers to it.
    pub(super) fn host(&mut self, task: Task, guest: InstanceId, at: InstanceId) -> Made {
        if task.depth >= MAX_HOSTING {
            return Err(Refusal::NoPlace(
                "objects stand on each other in a circle".into(),
            ));
        }
        self.take_types(guest, at)?;
        self.write_object(Task {
            depth: task.depth + 1,
            ..Task::new(guest, at)
        });
        Ok(())
    }

    /// Adds the types and the companions of an object to an instance that exists.
    pub fn take_types(&mut self, object: InstanceId, at: InstanceId) -> Made {
        let mut shape = self.draft.model.instance(at).shape;
        let types = &self.layout(object).types;
        if !types
            .iter()
            .all(|&entity| self.draft.model.is_a(at, entity))
        {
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
            self.jobs
                .demands
                .push(Job::new(task, &form.demands, task.root));
        }
        if layout.forms.iter().any(|form| form.usage == Usage::Write) {
            self.faceless.push(task);
        }
    }
}
