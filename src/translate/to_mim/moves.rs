//! Makes one move of a plan, forwards or backwards, with the instance that it needs.

use super::draft::Role;
use super::make::{Goal, Made, Site, sets_value};
use super::{Builder, Job, Refusal, Task};
use crate::express::{AggregateKind, AttributeId, Resolved, Type};
use crate::mapping::{Fill, fill_type};
use crate::model::{Cell, InstanceId, Value};
use crate::path::{self, Position, Step};

impl<'m> Builder<'m, '_> {
    /// The cell of an attribute and its type, once the instance has the attribute's entity.
    #[inline]
    pub fn open(&mut self, at: InstanceId, attribute: AttributeId) -> Made<(Cell, &'m Type)> {
        let mim = &*self.mapping.mim;
        match self.draft.slot(at, attribute) {
            Some((cell, slot)) if !slot.derived => Ok((cell, &mim[slot.declaration].ty)),
            None if !self.draft.model.is_a(at, mim[attribute].owner) => {
                let shape = self.widen(
                    Some(self.draft.model.instance(at).shape),
                    mim[attribute].owner,
                )?;
                self.draft.reshape(at, shape);
                self.open(at, attribute)
            }
            _ => Err(Refusal::NoPlace(format!(
                "{} is derived here",
                mim.qualified(attribute)
            ))),
        }
    }

    pub fn cell(&self, site: Site) -> Option<Cell> {
        let cell = self.draft.model.cell(site.holder, site.attribute)?;
        match (site.member, self.draft.model.value(cell)) {
            (None, _) => Some(cell),
            (Some(member), Value::List(span)) => (member < span.len).then(|| span.start + member),
            _ => None,
        }
    }

    /// The site that a step means, with its cell and type. `[i]` is a new member, unless the
    /// set has `value` already.
    #[inline]
    fn site(
        &mut self,
        (holder, attribute): (InstanceId, AttributeId),
        index: Option<u32>,
        value: Option<Value>,
    ) -> Made<(Site, Cell, &'m Type)> {
        const SEARCHED: usize = 32;
        let mim = &*self.mapping.mim;
        let (cell, ty) = self.open(holder, attribute)?;
        let site = |member| Site {
            holder,
            attribute,
            member,
        };
        let Resolved::Aggregate(aggregate) = mim.resolve(ty) else {
            return Ok((site(None), cell, ty));
        };
        let members = self.draft.members(cell);
        let is_searched = aggregate.kind == AggregateKind::Set && members.len() <= SEARCHED;
        let known = value
            .filter(|_| is_searched)
            .and_then(|value| members.iter().position(|own| *own == value));
        let member = (index.map(|n| n as usize - 1))
            .or(known)
            .unwrap_or(members.len());
        let capacity = match aggregate.kind {
            AggregateKind::Array => aggregate.upper.map(|upper| upper - aggregate.lower + 1),
            _ => aggregate.upper,
        };
        if let Some(capacity) = capacity.filter(|&capacity| member as i64 >= capacity) {
            let name = mim.qualified(attribute);
            return Err(Refusal::NoPlace(format!("{name} holds at most {capacity}")));
        }
        for _ in members.len()..=member {
            self.draft.grow(cell);
        }
        let site = site(Some(member as u32));
        Ok((
            site,
            self.cell(site).ok_or_else(Refusal::unwritable)?,
            &aggregate.member,
        ))
    }

    pub(super) fn forward(
        &mut self,
        task: Task,
        at: InstanceId,
        attribute: AttributeId,
        rest: &'m [Step],
        goal: Goal,
    ) -> Made {
        let (index, tail) = match rest {
            [Step::Member(index), tail @ ..] => (*index, tail),
            _ => (None, rest),
        };
        let is_last = !path::moves(tail);
        let given = match goal {
            Goal::Object { object, .. } if is_last => {
                Some(self.instance_for(object, attribute, tail))
            }
            Goal::Object { object, .. } => self.fixed_by(object, tail),
            _ => None,
        };
        // With a tail to meet, the value may yet become a copy, which is another member.
        let is_final = !matches!(goal, Goal::Object { has_tail: true, .. } if is_last);
        let member = given.filter(|_| is_final).map(Value::Reference);
        let (site, cell, ty) = self.site((at, attribute), index, member)?;
        let ends_on_value = |mim| {
            tail.iter()
                .any(|step| matches!(step, Step::Equals(_) | Step::Tagged(_)))
                || fill_type(mim, ty).is_none() && Position::of_type(mim, ty).is_value()
        };
        match (goal, given, self.draft.model.value(cell)) {
            (Goal::Object { object, has_tail }, Some(target), _) if is_last => {
                self.store(site, cell, Value::Reference(target))?;
                if has_tail {
                    self.jobs
                        .tails
                        .push((Job::new(task, tail, target), site, object));
                }
                Ok(())
            }
            (Goal::Plain(value, conversion), ..) if is_last => {
                self.store_plain(site, cell, ty, tail, (value, conversion))
            }
            (Goal::Holds, ..) if is_last && ends_on_value(&self.mapping.mim) => {
                self.store_literal(site, cell, ty, tail)
            }
            (Goal::Holds, _, Value::Reference(next)) => {
                self.specialise(Job::new(task, tail, next), site, None)
            }
            (_, _, Value::Reference(next)) => {
                let next = match sets_value(tail) {
                    true => self.privatise(task, site, next),
                    false => next,
                };
                self.reach(task, tail, next, goal)
            }
            (_, Some(next), Value::Absent) => {
                self.store(site, cell, Value::Reference(next))?;
                self.reach(task, tail, next, goal)
            }
            (_, None, Value::Absent) => self.new_step(task, (site, cell), ty, tail, goal),
            _ => Err(Refusal::unwritable()),
        }
    }

    /// Makes the instance that a forward step leads to.
    fn new_step(
        &mut self,
        task: Task,
        (site, cell): (Site, Cell),
        ty: &Type,
        tail: &'m [Step],
        goal: Goal,
    ) -> Made {
        let mim = &*self.mapping.mim;
        let declared = fill_type(mim, ty)
            .map(|entity| self.widen(None, entity))
            .transpose()?;
        let shape = match self.shape_with(declared, tail)? {
            Some(shape) => shape,
            // A select, of which the next step names a member, or else any member will do.
            None => {
                let named = match path::split_here(tail).1 {
                    [Step::Get(attribute), ..] => Some(mim[*attribute].owner),
                    _ => Position::of_type(mim, ty).maybe.first().copied(),
                };
                self.widen(None, named.ok_or_else(Refusal::unwritable)?)?
            }
        };
        let key = matches!(goal, Goal::Holds).then(|| (shape, self.plan_number(tail)));
        let known = key.and_then(|key| self.constants.get(&key).copied());
        if let Some(known) = known.filter(|&known| self.draft.is_live(known)) {
            return self.store(site, cell, Value::Reference(known));
        }
        let fills = &self.mapping.defaults.fills;
        let is_unique =
            |slot: &crate::model::Slot| matches!(fills.get(&slot.attribute), Some(Fill::Unique));
        let key = key.filter(|_| !self.draft.model.shapes[shape].slots.iter().any(is_unique));
        let role = if site.member.is_some() {
            Role::Part
        } else {
            Role::Step
        };
        let next = self
            .draft
            .add(shape, role, task.object, key.is_none().then_some(task.root));
        self.store(site, cell, Value::Reference(next))?;
        let Some(key) = key else {
            return self.reach(task, tail, next, goal);
        };
        self.reach(Task { root: next, ..task }, tail, next, goal)?;
        self.draft.note(next).role = Role::Shared;
        self.constants.insert(key, next);
        Ok(())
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
        let mim = &*self.mapping.mim;
        if !single && self.draft.role(at) == Role::Step {
            self.draft.note(at).role = Role::Part;
        }
        if let (Goal::Object { object, has_tail }, false) = (goal, path::moves(tail)) {
            let target = self.instance_to_refer(object, attribute)?;
            self.refer((target, attribute), index, at)?;
            // The path leads to the target, so that counts as a use of it.
            self.draft.note(target).users += 1;
            self.last_referrer = Some(target);
            self.jobs
                .holds
                .extend(has_tail.then(|| Job::new(task, tail, target)));
            return Ok(());
        }
        let owner = self.widen(None, mim[attribute].owner)?;
        let shape = self.shape_with(Some(owner), tail)?.unwrap_or(owner);
        if single {
            let referrers = self
                .draft
                .links
                .through(at, attribute)
                .map(|edge| edge.referrer);
            if let Some(existing) =
                referrers.min_by_key(|own| !self.companions_of(at).contains(own))
            {
                return self.reach(task, tail, existing, goal);
            }
        }
        let declaration =
            (self.draft.model.shapes[shape].slots.iter()).find(|slot| slot.attribute == attribute);
        let has_room = declaration.is_some_and(|slot| {
            matches!(mim.resolve(&mim[slot.declaration].ty), Resolved::Aggregate(own) if own.upper.is_none())
        });
        if matches!(goal, Goal::Holds) && has_room && index.is_none() && !single {
            let collector = self.collector(task, shape, attribute, tail)?;
            return self.refer((collector, attribute), None, at);
        }
        let next = self
            .draft
            .add(shape, Role::Part, task.object, Some(task.root));
        self.refer((next, attribute), index, at)?;
        self.reach(task, tail, next, goal)
    }

    pub fn refer(
        &mut self,
        from: (InstanceId, AttributeId),
        index: Option<u32>,
        to: InstanceId,
    ) -> Made {
        let (site, cell, _) = self.site(from, index, Some(Value::Reference(to)))?;
        self.store(site, cell, Value::Reference(to))
    }
}
