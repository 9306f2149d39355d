//! What follows from the schemas and the paths, so that no erratum need state it.
//!
//! Each rule here fills a field that an errata key can also set. What an erratum states stays.

use super::{AttributeRule, Conversion, Mapping, Route, fill_type};
use crate::express::{AttributeId, AttributeKind, EntityId, Resolved, Type};
use crate::path::{self, Step};

impl Mapping {
    pub(super) fn imply(&mut self) {
        for entity in self.arm.entity_ids() {
            let lineage = self.arm[entity].lineage.iter();
            let is_on_demand = lineage.clone().any(|&own| self.rule(own).is_on_demand);
            let users = self.users(entity);
            let rule = &mut self.rules[entity.index()];
            rule.is_on_demand = is_on_demand;
            rule.used_by = rule.used_by.take().or(users);
            for index in 0..self.rule(entity).attributes.len() {
                self.imply_for_attribute(entity, index);
            }
        }
    }

    fn imply_for_attribute(&mut self, entity: EntityId, index: usize) {
        let rule = &self.rule(entity).attributes[index];
        let (sibling, lacks_place) = (self.narrower_sibling(entity, rule), self.lacks_place(rule));
        let of_routes: Vec<_> = (rule.routes.iter())
            .map(|route| {
                let conversion = self.conversion(entity, rule, route);
                (conversion, self.shared(entity, route))
            })
            .collect();
        let rule = &mut self.rules[entity.index()].attributes[index];
        rule.distinct_from = rule.distinct_from.or(sibling);
        rule.empty_when_absent |= lacks_place;
        for (route, (conversion, shared)) in rule.routes.iter_mut().zip(of_routes) {
            route.conversion = route.conversion.or(conversion);
            if route.shared.is_empty() {
                route.shared = shared;
            }
        }
    }

    /// Whether the ARM demands that something refers to each object of the entity.
    pub fn demands_user(&self, entity: EntityId) -> bool {
        self.demanded_users(entity).next().is_some()
    }

    /// The entity and the attribute behind each INVERSE with a lower bound.
    fn demanded_users(&self, entity: EntityId) -> impl Iterator<Item = (EntityId, AttributeId)> {
        let arm = &*self.arm;
        arm[entity].attributes.iter().filter_map(|&inverse| {
            match (arm[inverse].kind, arm.resolve(&arm[inverse].ty)) {
                (_, Resolved::Aggregate(aggregate)) if aggregate.lower == 0 => None,
                (AttributeKind::Inverse(used), _) => {
                    Some((fill_type(arm, &arm[inverse].ty)?, used))
                }
                _ => None,
            }
        })
    }

    /// The way back to a demanded user, if one MIM attribute holds the use.
    fn users(&self, entity: EntityId) -> Option<Vec<Step>> {
        self.demanded_users(entity).find_map(|(user, used)| {
            let rule = self.attribute_rule(&self.arm[user].lineage, used)?;
            let [route] = &rule.routes[..] else {
                return None;
            };
            match moves(route).collect::<Vec<_>>()[..] {
                [&Step::Get(attribute)] | [&Step::Get(attribute), Step::Member(None)] => {
                    Some(vec![Step::Back {
                        attribute,
                        index: None,
                        single: false,
                    }])
                }
                _ => None,
            }
        })
    }

    /// Two single references that find their records by the same moves, going backwards, have a
    /// record each. The one of the narrower type picks first.
    fn narrower_sibling(&self, entity: EntityId, rule: &AttributeRule) -> Option<AttributeId> {
        let arm = &*self.arm;
        let stated = self.stated_attributes(entity);
        let single = |declaration: AttributeId| {
            let rule = self.rule_for(entity, declaration)?;
            let is_list = matches!(arm.resolve(&arm[declaration].ty), Resolved::Aggregate(_));
            let routes = (rule.routes.iter()).filter(|route| {
                let forks = |step: &Step| matches!(step, Step::Back { single: false, .. });
                !is_list && route.usage.reads() && moves(route).any(forks)
            });
            Some(routes.collect::<Vec<_>>()).filter(|routes| !routes.is_empty())
        };
        let own = *(stated.iter()).find(|&&own| arm[own].original == rule.attribute)?;
        let own_routes = single(own)?;
        let is_narrower = |&&other: &&AttributeId| {
            let Resolved::Plain(&Type::Entity(narrow)) = arm.resolve(&arm[other].ty) else {
                return false;
            };
            let takes_its_value = |route: &Route, sibling: &Route| {
                moves(route).eq(moves(sibling))
                    && (self.targets(own, route).iter())
                        .any(|&wide| wide != narrow && arm.is_a(narrow, wide))
            };
            !arm[other].optional
                && single(other).is_some_and(|siblings| {
                    (own_routes.iter())
                        .any(|route| siblings.iter().any(|its| takes_its_value(route, its)))
                })
        };
        let sibling = stated.iter().find(is_narrower);
        sibling.map(|&sibling| arm[sibling].original)
    }

    /// Whether the table has a place for a mandatory string only in some subtypes of the MIM
    /// entity. Then an instance without the value is as the table means it.
    fn lacks_place(&self, rule: &AttributeRule) -> bool {
        let attribute = &self.arm[rule.attribute];
        let routes = || rule.routes.iter().filter(|route| route.usage.reads());
        !attribute.optional
            && matches!(
                self.arm.resolve(&attribute.ty),
                Resolved::Plain(Type::String)
            )
            && self.rule(attribute.owner).forms.iter().any(|form| {
                let needed = || routes().map(|route| path::types_here(&route.steps));
                let is_below =
                    |ty: &EntityId| form.types.iter().all(|&own| self.mim.is_a(*ty, own));
                needed().any(|types| types.iter().any(is_below))
                    && needed().all(|types| types.iter().any(|ty| !form.types.contains(ty)))
            })
    }

    /// The name of an SI unit, read as text, has its prefix in it, unless a row reads that.
    fn conversion(
        &self,
        entity: EntityId,
        rule: &AttributeRule,
        route: &Route,
    ) -> Option<Conversion> {
        let units = self.defaults.units.as_ref()?;
        let reads_prefix = || {
            let family =
                (self.arm.entity_ids()).filter(|&other| path::related(&self.arm, other, entity));
            let mut rules = family.flat_map(|other| &self.rule(other).attributes);
            rules.any(|rule| rule.routes.iter().any(|own| reads(own, units.prefix)))
        };
        let ty = self.arm.resolve(&self.arm[rule.attribute].ty);
        (route.steps.last() == Some(&Step::Get(units.name))
            && matches!(ty, Resolved::Plain(Type::String))
            && !reads_prefix())
        .then_some(Conversion::SiUnitName)
    }

    /// A list member that holds its position, and is of the MIM entity of the list's object, takes
    /// from that object the mandatory references that no path gives it.
    fn shared(&self, entity: EntityId, route: &Route) -> Vec<AttributeId> {
        let (Some(_), Some(crate::express::Named::Entity(member))) = (route.position, route.target)
        else {
            return Vec::new();
        };
        let of_member = || {
            let lineage = self.arm[member].lineage.iter();
            (lineage.flat_map(|&own| &self.rule(own).attributes)).flat_map(|rule| &rule.routes)
        };
        let forms = self.forms_of(entity, false);
        let is_common = |ty: &&EntityId| forms.iter().all(|form| form.types.contains(ty));
        let mim = &*self.mim;
        (route.end.known.iter().filter(is_common))
            .flat_map(|&ty| mim[ty].attributes.iter().copied())
            .filter(|&id| {
                let attribute = &mim[id];
                let holds_references = match mim.resolve(&attribute.ty) {
                    Resolved::Aggregate(aggregate) => &aggregate.member,
                    _ => &attribute.ty,
                };
                attribute.original == id
                    && attribute.kind == AttributeKind::Explicit
                    && !attribute.optional
                    && !path::Position::of_type(mim, holds_references).is_value()
                    && !of_member().chain([route]).any(|own| reads(own, id))
            })
            .collect()
    }
}

fn moves(route: &Route) -> impl Iterator<Item = &Step> {
    route.steps.iter().filter(|step| step.moves())
}

fn reads(route: &Route, attribute: AttributeId) -> bool {
    let mut is_read = false;
    path::each_step(&route.steps, &mut |step| {
        is_read |= *step == Step::Get(attribute);
    });
    is_read
}
