//! Makes one move of a plan, forwards or backwards, with the instance that it needs.

use super::make::sets_value;
use super::{Constraint, Goal, Interpreter, Made, Refusal, Target, Task};
use crate::express::{AggregateKind, AttributeId, Resolved, Type, TypeId};
use crate::mapping::{Fill, fill_type};
use crate::model::{Cell, InstanceId, Slot, Value};
use crate::path::{self, Position, Step};
use crate::translate::store::{Role, Site};

/// A site that is ready for a value.
#[derive(Clone, Copy)]
pub(super) struct Opening<'m> {
    pub site: Site,
    pub cell: Cell,
    pub ty: &'m Type,
}

impl<'m> Interpreter<'m, '_> {
    /// The cell of an attribute and its type, once the instance has the attribute's entity.
    #[inline]
    pub fn open(&mut self, at: InstanceId, attribute: AttributeId) -> Made<(Cell, &'m Type)> {
        let (mim, model) = (&*self.store.mapping().mim, self.store.model());
        match self.store.slot(at, attribute) {
            Some((cell, slot)) if !slot.derived => Ok((cell, &mim[slot.declaration].ty)),
            None if !model.is_a(at, mim[attribute].owner) => {
                let shape = self.widen(Some(model.instance(at).shape), mim[attribute].owner)?;
                self.store.reshape(at, shape);
                self.open(at, attribute)
            }
            _ => {
                let name = mim.qualified(attribute);
                Err(Refusal::NoPlace(format!("{name} is derived here")))
            }
        }
    }

    /// The site that a step means. `[i]` is a new member, unless the set has `value` already.
    /// `tag` is the type of an aggregate that stands inside a select.
    #[inline]
    fn opening(
        &mut self,
        (holder, attribute): (InstanceId, AttributeId),
        tag: Option<TypeId>,
        index: Option<u32>,
        value: Option<Value>,
    ) -> Made<Opening<'m>> {
        const SEARCHED: usize = 32;
        let mim = &*self.store.mapping().mim;
        let (cell, ty) = self.open(holder, attribute)?;
        let mut site = Site {
            holder,
            attribute,
            member: None,
        };
        let Resolved::Aggregate(aggregate) =
            tag.map_or(mim.resolve(ty), |tag| mim.resolve_defined(tag))
        else {
            return Ok(Opening { site, cell, ty });
        };
        match (tag, self.store.model().value(cell)) {
            (None, _) => {}
            (Some(tag), Value::Typed(own, _)) if own == tag => {}
            (Some(tag), _) => {
                let empty = self.store.empty_list_of(tag);
                self.put(Opening { site, cell, ty }, empty)?;
            }
        }
        let members = self.store.members(cell);
        let is_searched = aggregate.kind == AggregateKind::Set && members.len() <= SEARCHED;
        let known = (value.filter(|_| is_searched))
            .and_then(|value| members.iter().position(|own| *own == value));
        let member = (index.map(|n| n as usize - 1).or(known)).unwrap_or(members.len());
        let capacity = match aggregate.kind {
            AggregateKind::Array => aggregate.upper.map(|upper| upper - aggregate.lower + 1),
            _ => aggregate.upper,
        };
        if let Some(capacity) = capacity.filter(|&capacity| member as i64 >= capacity) {
            let name = mim.qualified(attribute);
            return Err(Refusal::NoPlace(format!("{name} holds at most {capacity}")));
        }
        for _ in members.len()..=member {
            self.store.grow(cell);
        }
        site.member = Some(member as u32);
        Ok(Opening {
            site,
            cell: self.store.cell(site).ok_or_else(Refusal::unwritable)?,
            ty: &aggregate.member,
        })
    }

    pub(super) fn forward(
        &mut self,
        task: Task,
        at: InstanceId,
        attribute: AttributeId,
        rest: &'m [Step],
        goal: Goal,
    ) -> Made {
        let (tag, index, tail) = match rest {
            [Step::Member(index), tail @ ..] => (None, *index, tail),
            [Step::Tagged(tag), Step::Member(index), tail @ ..] => (Some(*tag), *index, tail),
            _ => (None, None, rest),
        };
        let is_last = !path::moves(tail);
        let given = match goal {
            Goal::Object(target) if is_last => Some(self.instance_for(target, attribute, tail)),
            Goal::Object(target) => self.fixed_by(target, tail),
            _ => None,
        };
        // With a tail to meet, the value may yet become a copy, which is another member.
        let is_final = !matches!(goal, Goal::Object(target) if target.has_tail && is_last);
        let member = given.filter(|_| is_final).map(Value::Reference);
        let opening = self.opening((at, attribute), tag, index, member)?;
        let Opening { site, cell, ty } = opening;
        let ends_on_value = |mim| {
            (tail.iter()).any(|step| matches!(step, Step::Equals(_) | Step::Tagged(_)))
                || fill_type(mim, ty).is_none() && Position::of_type(mim, ty).is_value()
        };
        match (goal, given, self.store.model().value(cell)) {
            (Goal::Object(target), Some(end), _) if is_last => {
                self.put(opening, Value::Reference(end))?;
                self.waiting
                    .tails
                    .extend(target.has_tail.then_some(Constraint {
                        end: Some((target.object, site)),
                        ..Constraint::new(task, tail, end)
                    }));
                Ok(())
            }
            (Goal::Plain(value, conversion), ..) if is_last => {
                self.put_plain(opening, tail, value, conversion)
            }
            (Goal::Instances(list), ..) if is_last => self.put(opening, list),
            (Goal::Holds, ..) if is_last && ends_on_value(&self.store.mapping().mim) => {
                self.put_literal(opening, tail)
            }
            (Goal::Holds, _, Value::Reference(next)) => {
                self.specialise(Constraint::new(task, tail, next), site, None)
            }
            (_, _, Value::Reference(next)) => {
                let next = match sets_value(tail) {
                    true => self.store.privatise(task.owner(), site, next),
                    false => next,
                };
                self.reach(task, tail, next, goal)
            }
            (_, Some(next), Value::Absent) => {
                self.put(opening, Value::Reference(next))?;
                self.reach(task, tail, next, goal)
            }
            (_, None, Value::Absent) => self.new_step(task, opening, tail, goal),
            _ => Err(Refusal::unwritable()),
        }
    }

    /// Makes the instance that a forward step leads to.
    fn new_step(&mut self, task: Task, opening: Opening, tail: &'m [Step], goal: Goal) -> Made {
        let mapping = self.store.mapping();
        let mim = &*mapping.mim;
        let declared = fill_type(mim, opening.ty).map(|entity| self.widen(None, entity));
        let shape = match self.shape_with(declared.transpose()?, tail)? {
            Some(shape) => shape,
            // A select, of which the next step names a member, or else any member will do.
            None => {
                let named = match path::split_here(tail) {
                    (_, [Step::Get(attribute), ..]) => Some(mim[*attribute].owner),
                    ([Step::Any(branches), ..], []) if matches!(goal, Goal::Holds) => {
                        return self.new_member_of_select(task, opening, branches, &tail[1..]);
                    }
                    _ => Position::of_type(mim, opening.ty).maybe.first().copied(),
                };
                self.widen(None, named.ok_or_else(Refusal::unwritable)?)?
            }
        };
        let is_constant = matches!(goal, Goal::Holds);
        if let Some(known) = is_constant.then(|| self.constant(shape, tail)).flatten() {
            return self.put(opening, Value::Reference(known));
        }
        let fills = &mapping.defaults.fills;
        let is_unique = |slot: &Slot| matches!(fills.get(&slot.attribute), Some(Fill::Unique));
        let slots = &self.store.model().shapes[shape].slots;
        let is_constant = is_constant && !slots.iter().any(is_unique);
        let role = match opening.site.member {
            Some(_) => Role::Part,
            None => Role::Step,
        };
        let home = (!is_constant).then_some(task.root);
        let next = self.store.add(shape, role, task.object, home);
        self.put(opening, Value::Reference(next))?;
        if !is_constant {
            return self.reach(task, tail, next, goal);
        }
        self.reach(Task { root: next, ..task }, tail, next, goal)?;
        self.keep_constant(shape, tail, next);
        Ok(())
    }

    /// For a constraint that names several members of a select, of which the instance is one.
    fn new_member_of_select(
        &mut self,
        task: Task,
        opening: Opening,
        branches: &'m [Vec<Step>],
        rest: &'m [Step],
    ) -> Made {
        self.first_of(task, branches, |own, branch| {
            own.new_step(task, opening, branch, Goal::Holds)?;
            match own.store.value_at(opening.site) {
                Some(Value::Reference(next)) => {
                    own.specialise(Constraint::new(task, rest, next), opening.site, None)
                }
                _ => Ok(()),
            }
        })
    }

    pub(super) fn backward(
        &mut self,
        task: Task,
        at: InstanceId,
        back: &Step,
        tail: &'m [Step],
        goal: Goal,
    ) -> Made {
        let &Step::Back {
            attribute,
            index,
            single,
        } = back
        else {
            return Err(Refusal::unwritable());
        };
        let mim = &*self.store.mapping().mim;
        if !single {
            self.store.keep_apart(at);
        }
        if let (Goal::Object(target), false) = (goal, path::moves(tail)) {
            let end = self.instance_to_refer(target, attribute)?;
            self.refer((end, attribute), index, at)?;
            self.store.count_use(end);
            self.last_referrer = Some(end);
            if target.has_tail {
                self.postpone(Constraint::new(task, tail, end));
            }
            return Ok(());
        }
        let owner = self.widen(None, mim[attribute].owner)?;
        let shape = self.shape_with(Some(owner), tail)?.unwrap_or(owner);
        if single {
            let (referrers, companions) = (
                self.store.referrers(at, attribute),
                self.store.companions(at),
            );
            if let Some(existing) = referrers.min_by_key(|own| !companions.contains(own)) {
                return self.reach(task, tail, existing, goal);
            }
        }
        let slots = &self.store.model().shapes[shape].slots;
        let has_room = slots.iter().any(|slot| {
            slot.attribute == attribute
                && matches!(mim.resolve(&mim[slot.declaration].ty), Resolved::Aggregate(own) if own.upper.is_none())
        });
        if matches!(goal, Goal::Holds) && has_room && index.is_none() && !single {
            let collector = self.collector(task, shape, attribute, tail)?;
            return self.refer((collector, attribute), None, at);
        }
        let next = (self.store).add(shape, Role::Part, task.object, Some(task.root));
        self.refer((next, attribute), index, at)?;
        self.reach(task, tail, next, goal)
    }

    fn refer(
        &mut self,
        from: (InstanceId, AttributeId),
        index: Option<u32>,
        to: InstanceId,
    ) -> Made {
        let opening = self.opening(from, None, index, Some(Value::Reference(to)))?;
        self.put(opening, Value::Reference(to))
    }

    /// The instance of an object that `attribute` can hold: its root, or a companion.
    #[inline]
    fn instance_for(&self, target: Target, attribute: AttributeId, tail: &[Step]) -> InstanceId {
        let (model, companions) = (self.store.model(), self.store.companions(target.root));
        if companions.is_empty() {
            return target.root;
        }
        let mut wanted = path::types_here(tail);
        wanted.extend(fill_type(
            &model.dictionary,
            &model.dictionary[attribute].ty,
        ));
        let fits = |&id: &InstanceId| wanted.iter().all(|&entity| model.is_a(id, entity));
        let mut instances = std::iter::once(target.root).chain(companions.iter().copied());
        instances.find(fits).unwrap_or(target.root)
    }

    /// The instance from which `tail` already leads to an object, where the object itself fixes
    /// that: its companion, or what one of its own attributes refers to.
    fn fixed_by(&self, Target { object, root, .. }: Target, tail: &[Step]) -> Option<InstanceId> {
        if let [Step::Back { attribute, .. }, rest @ ..] = path::split_here(tail).1
            && !path::moves(rest)
            && self.objects.sets(object, *attribute)
            && let Value::Reference(fixed) = self.store.model().get(root, *attribute)
        {
            return Some(fixed);
        }
        let companions = Some(self.store.companions(root)).filter(|own| !own.is_empty())?;
        let moves: Vec<Step> = tail.iter().filter(|step| step.moves()).cloned().collect();
        let mut matcher = self.store.matcher();
        (companions.iter().copied()).find(|&own| matcher.instances(&moves, own).contains(&root))
    }

    /// An instance of an object whose `attribute` is free to refer back to one more user.
    fn instance_to_refer(&mut self, target: Target, attribute: AttributeId) -> Made<InstanceId> {
        let (Target { object, root, .. }, mim) = (target, &*self.store.mapping().mim);
        let is_list = matches!(mim.resolve(&mim[attribute].ty), Resolved::Aggregate(_));
        let is_free = self.store.model().get(root, attribute) == Value::Absent
            && self.store.object(root) == Some(object);
        match is_list || is_free || self.objects.sets(object, attribute) {
            true => Ok(root),
            false => self.copy_object(object),
        }
    }
}
