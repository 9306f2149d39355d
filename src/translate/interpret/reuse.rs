//! Decides when an instance is used again and when a user gets a new one: a constraint must not
//! change an instance that others rely on.

use rustc_hash::FxHashMap;

use super::make::sets_value;
use super::{Constraint, Goal, Interpreter, Made, Refusal, Task};
use crate::express::AttributeId;
use crate::model::{InstanceId, ShapeId, Value};
use crate::path::Step;
use crate::translate::store::{Role, Site};

/// A table whose copies need further copies without end is stopped at this many for each value.
const MAX_COPIES: usize = 64;

/// The same for equal plans, wherever they stand.
type PlanNumber = u32;

/// An entry may outlive its instance, since attempts are taken back. Each use checks that.
#[derive(Default)]
pub(super) struct Reuse<'m> {
    plan_numbers: FxHashMap<&'m [Step], PlanNumber>,
    plans_by_address: FxHashMap<(usize, usize), PlanNumber>,
    /// What a constraint has made, which serves every other such constraint.
    constants: FxHashMap<(ShapeId, PlanNumber), InstanceId>,
    collectors: FxHashMap<(AttributeId, PlanNumber), InstanceId>,
    /// The copy of a root on which a plan holds, and the plans of each copy.
    variants: FxHashMap<(InstanceId, PlanNumber), InstanceId>,
    applied: FxHashMap<InstanceId, Vec<&'m [Step]>>,
    /// Roots of objects that have others, which go unless they still have a user.
    superseded: Vec<InstanceId>,
    copy_count: usize,
    /// By the number of the blueprint.
    root_shapes: FxHashMap<usize, ShapeId>,
}

impl<'m> Reuse<'m> {
    fn number(&mut self, steps: &'m [Step]) -> PlanNumber {
        let by_address = (self.plans_by_address).entry((steps.as_ptr().addr(), steps.len()));
        *by_address.or_insert_with(|| {
            let next = self.plan_numbers.len() as PlanNumber;
            *self.plan_numbers.entry(steps).or_insert(next)
        })
    }
}

impl<'m> Interpreter<'m, '_> {
    /// The root of an object and its companions, with no values.
    #[inline]
    pub fn new_root(&mut self, object: InstanceId) -> InstanceId {
        let blueprint = self.objects.blueprint(object);
        let shape = self.reuse.root_shapes.entry(blueprint.number);
        let shape = *shape.or_insert_with(|| self.store.shape_of(&blueprint.types, &[]));
        let root = self.store.add(shape, Role::Root, Some(object), None);
        self.make_companions(object, root);
        root
    }

    /// Adds the types and the companions of an object to an instance that exists.
    pub fn move_in(&mut self, object: InstanceId, at: InstanceId) -> Made {
        let (model, types) = (self.store.model(), &self.objects.blueprint(object).types);
        let mut shape = model.instance(at).shape;
        if !types.iter().all(|&entity| model.is_a(at, entity)) {
            let mut types = types.clone();
            types.sort_by_key(|&own| std::cmp::Reverse(model.dictionary[own].lineage.len()));
            for entity in types {
                shape = self.widen(Some(shape), entity)?;
            }
        }
        self.store.reshape(at, shape);
        self.make_companions(object, at);
        Ok(())
    }

    fn make_companions(&mut self, object: InstanceId, root: InstanceId) {
        let store = &mut self.store;
        for (entity, step) in &self.objects.blueprint(object).companions {
            if (store.companions(root).iter()).any(|&own| store.model().is_a(own, *entity)) {
                continue;
            }
            let shape = store.shape_of(&[*entity], &[]);
            let companion = store.add(shape, Role::Part, Some(object), Some(root));
            match *step {
                Step::Back { attribute, .. } => {
                    store.set(companion, attribute, Value::Reference(root))
                }
                Step::Get(attribute) => store.set(root, attribute, Value::Reference(companion)),
                _ => {}
            }
            store.add_companion(root, companion);
        }
    }

    /// A further root for an object. It gets its values later, so chains take no stack.
    pub fn copy_object(&mut self, object: InstanceId) -> Made<InstanceId> {
        self.reuse.copy_count += 1;
        if self.reuse.copy_count > MAX_COPIES * self.objects.arm().cells.len() {
            let cause = "the mapping calls for copies without end";
            return Err(Refusal::Fault(cause.into()));
        }
        let root = self.new_root(object);
        self.waiting.copies.push(Task::new(object, root));
        Ok(root)
    }

    /// Notes that the object of `root` now has another root too.
    pub fn supersede(&mut self, root: InstanceId) {
        self.reuse.superseded.push(root);
    }

    pub fn remove_superseded(&mut self) {
        for root in std::mem::take(&mut self.reuse.superseded) {
            if self.store.users(root) == 0 {
                self.store.remove(root);
            }
        }
    }

    pub(super) fn constant(&mut self, shape: ShapeId, steps: &'m [Step]) -> Option<InstanceId> {
        let key = (shape, self.reuse.number(steps));
        let known = self.reuse.constants.get(&key).copied();
        known.filter(|&known| self.store.is_live(known))
    }

    pub(super) fn keep_constant(&mut self, shape: ShapeId, steps: &'m [Step], id: InstanceId) {
        let key = (shape, self.reuse.number(steps));
        self.store.share(id);
        self.reuse.constants.insert(key, id);
    }

    /// The one instance that lists everything with a given constraint, such as a category.
    pub(super) fn collector(
        &mut self,
        task: Task,
        shape: ShapeId,
        attribute: AttributeId,
        tail: &'m [Step],
    ) -> Made<InstanceId> {
        let (key, store) = ((attribute, self.reuse.number(tail)), &mut self.store);
        let known = self.reuse.collectors.get(&key).copied();
        if let Some(known) = known.filter(|&known| store.is_live(known)) {
            return Ok(known);
        }
        let mut matcher = store.matcher();
        let in_base = store.base_ids().find(|&id| {
            store.role(id) == Role::Base
                && store.model().cell(id, attribute).is_some()
                && matcher.holds(tail, id)
        });
        let collector = match in_base {
            Some(found) => found,
            None => {
                let new = store.add(shape, Role::Part, task.object, None);
                self.reach(Task { root: new, ..task }, tail, new, Goal::Holds)?;
                new
            }
        };
        self.reuse.collectors.insert(key, collector);
        Ok(collector)
    }

    /// Makes a constraint true of the instance at `site`, which is `object`'s if that is given.
    pub(super) fn specialise(
        &mut self,
        constraint: Constraint<'m>,
        site: Site,
        object: Option<InstanceId>,
    ) -> Made {
        let Constraint { task, steps, .. } = constraint;
        // An earlier constraint may have put a copy there.
        let at = match self.store.value_at(site) {
            Some(Value::Reference(current)) => current,
            _ => constraint.at,
        };
        if self.store.holds(steps, at) {
            return Ok(());
        }
        let is_other_root = self.store.role(at) == Role::Root && at != task.root;
        let Some(object) = object.or(self.store.object(at)).filter(|_| is_other_root) else {
            let own = match sets_value(steps) {
                true => self.store.privatise(task.owner(), site, at),
                false => at,
            };
            return self.reach(task, steps, own, Goal::Holds);
        };
        let (key, is_own) = (
            (at, self.reuse.number(steps)),
            self.store.object(at) == Some(object),
        );
        let variant = match self.reuse.variants.get(&key) {
            Some(&variant) if self.store.is_live(variant) => variant,
            _ => {
                let may_change = !sets_value(steps) || is_own && self.store.users(at) <= 1;
                let there = Task { root: at, ..task };
                if may_change
                    && (self.attempt(|own| own.reach(there, steps, at, Goal::Holds))).is_ok()
                {
                    (self.reuse.applied.entry(at)).and_modify(|all| all.push(steps));
                    return Ok(());
                }
                let variant = self.new_variant(task, object, at, steps)?;
                self.reuse.variants.insert(key, variant);
                variant
            }
        };
        self.store.put_at(site, Value::Reference(variant));
        if is_own && self.store.users(at) == 0 {
            self.supersede(at);
        }
        Ok(())
    }

    /// A copy of the object at `original` on which `steps` will hold, and all that held there.
    fn new_variant(
        &mut self,
        task: Task,
        object: InstanceId,
        original: InstanceId,
        steps: &'m [Step],
    ) -> Made<InstanceId> {
        let root = self.copy_object(object)?;
        let mut applied = (self.reuse.applied.get(&original).cloned()).unwrap_or_default();
        applied.push(steps);
        for steps in &applied {
            self.postpone(Constraint::new(Task { root, ..task }, steps, root));
        }
        self.reuse.applied.insert(root, applied);
        Ok(root)
    }
}
