//! Who refers to an instance: USEDIN, ROLESOF and inverse attributes.

use std::rc::Rc;

use super::compare::satisfies;
use super::members::FEW;
use super::meter::Eval;
use super::{Datum, Large, Machine, Members};
use crate::express::syntax::Operator;
use crate::express::{AggregateKind, AttributeId, AttributeKind, Dictionary, EntityId, Type};
use crate::model::InstanceId;
use crate::validate::code::Role;

/// The role that an inverse attribute gathers, and whether it counts each reference of a user.
fn inverted(dictionary: &Dictionary, id: AttributeId) -> (Role, bool) {
    let (member, is_bag) = match &dictionary[id].ty {
        Type::Aggregate(aggregate) => (&aggregate.member, aggregate.kind == AggregateKind::Bag),
        single => (single, false),
    };
    match (member, dictionary[id].kind) {
        (&Type::Entity(entity), AttributeKind::Inverse(forward)) => {
            (Role::Attribute(entity, forward), is_bag)
        }
        _ => (Role::Undeclared, false),
    }
}

impl<'a> Machine<'a> {
    fn links(&self, target: InstanceId, role: Role) -> &'a [(AttributeId, InstanceId)] {
        match role {
            Role::Any => self.population.referrers.all(target),
            Role::Attribute(_, attribute) => self.population.referrers.through(target, attribute),
            Role::Undeclared => &[],
        }
    }

    fn each_user(
        &self,
        links: &'a [(AttributeId, InstanceId)],
        role: Role,
        repeats: bool,
    ) -> impl Iterator<Item = InstanceId> + use<'a> {
        let model = self.model;
        (links.chunk_by(move |first, next| !repeats && first == next))
            .map(|same| same[0].1)
            .filter(move |&user| match role {
                Role::Attribute(entity, _) => model.is_a(user, entity),
                _ => true,
            })
    }

    fn users(&mut self, target: InstanceId, role: Role, repeats: bool) -> Eval<Rc<Members<'a>>> {
        let links = self.links(target, role);
        let gather = |machine: &mut Self| {
            machine.meter.spend(links.len())?;
            let users = machine.each_user(links, role, repeats).map(Datum::Instance);
            Ok(Members::flat(
                users.collect(),
                role != Role::Any && !repeats,
            ))
        };
        match links.len() {
            0 => Ok(Rc::clone(&self.no_members)),
            1..=FEW => Ok(Rc::new(gather(self)?)),
            _ => self.kept(Large::Users(target, role, repeats), gather),
        }
    }

    pub(super) fn used_in(&mut self, value: &Datum<'a>, role: Role) -> Eval<Datum<'a>> {
        let Datum::Instance(target) = *value else {
            return Ok(self.empty(AggregateKind::Bag));
        };
        self.doubt |= self.population.has_hidden_users(target);
        let users = self.users(target, role, false)?;
        Ok(Datum::aggregate(AggregateKind::Bag, users))
    }

    pub(super) fn compare_users(
        &mut self,
        value: &Datum<'a>,
        role: Role,
        operator: Operator,
        number: i64,
    ) -> Eval<Datum<'a>> {
        let Datum::Instance(target) = *value else {
            return Ok(satisfies(0.cmp(&number), operator).into());
        };
        let count = match self.links(target, role) {
            links if links.len() <= FEW => self.each_user(links, role, false).count(),
            _ => self.users(target, role, false)?.len(),
        };
        let order = (count as i64).cmp(&number);
        let holds = satisfies(order, operator);
        // Hidden users can only raise the count.
        let is_settled = order.is_ge() && holds == satisfies(std::cmp::Ordering::Greater, operator);
        self.doubt |= !is_settled && self.population.has_hidden_users(target);
        Ok(holds.into())
    }

    pub(super) fn inverse(&mut self, owner: &Datum<'a>, id: AttributeId) -> Eval<Datum<'a>> {
        let (role, repeats) = inverted(self.dictionary, id);
        let users = match *owner {
            Datum::Instance(target) => {
                self.doubt |= self.population.has_hidden_users(target);
                self.users(target, role, repeats)?
            }
            _ => Rc::default(),
        };
        Ok(match (&self.dictionary[id].ty, &users[..]) {
            (Type::Aggregate(declared), _) => Datum::Aggregate(self.declared(users, declared)),
            (_, [only]) => only.clone(),
            _ => Datum::Indeterminate,
        })
    }

    /// How many members an inverse attribute has, without any hidden ones.
    pub fn count_inverse(&self, target: InstanceId, id: AttributeId) -> usize {
        let (role, repeats) = inverted(self.dictionary, id);
        (self.each_user(self.links(target, role), role, repeats)).count()
    }

    pub(super) fn roles_of(&mut self, value: &Datum<'a>) -> Eval<Datum<'a>> {
        let mut roles = Vec::new();
        if let Datum::Instance(target) = *value {
            self.doubt |= self.population.has_hidden_users(target);
            let mut links = self.links(target, Role::Any);
            while let Some(&(attribute, _)) = links.first() {
                self.meter.spend(8)?;
                roles.push(self.role_name(attribute));
                links = &links[links.partition_point(|link| link.0 == attribute)..];
            }
        }
        let mut members = Members::flat(roles, true);
        members.are_names = true;
        Ok(Datum::aggregate(AggregateKind::Set, members))
    }

    pub fn extent(&mut self, entity: EntityId) -> Eval<Datum<'a>> {
        let members = self.kept(Large::Extent(entity), |machine| {
            let instances = machine.population.extent(entity).into_iter();
            Ok(Members::flat(
                instances.map(Datum::Instance).collect(),
                true,
            ))
        })?;
        Ok(Datum::aggregate(AggregateKind::Set, members))
    }
}
