//! Tells apart what a table maps alike, where the schema leaves one way to do so.

use super::{AttributeRule, Form, Mapping, Usage};
use crate::express::{AttributeId, EntityId, Resolved, Type};
use crate::path::{self, Literal, Step};

impl Mapping {
    pub(super) fn tell_apart(&mut self) {
        let mut entities: Vec<_> = self.arm.entity_ids().collect();
        entities.retain(|&own| !self.arm[own].supertypes.is_empty());
        // Subtypes first, since each is compared with the forms of its supertypes as printed.
        entities.sort_by_key(|&own| std::cmp::Reverse(self.arm[own].lineage.len()));
        for &entity in &entities {
            for index in 0..self.rule(entity).forms.len() {
                let evidence = self.evidence(entity, &self.rule(entity).forms[index]);
                self.rules[entity.index()].forms[index]
                    .test
                    .extend(evidence);
            }
        }
        for &entity in entities.iter().rev() {
            let shadowed = self.shadowed(entity);
            self.rules[entity.index()].attributes.extend(shadowed);
        }
    }

    /// A subtype that is mapped just as its supertype is shows only by a value of its own.
    fn evidence(&self, entity: EntityId, form: &Form) -> Option<Step> {
        let arm = &*self.arm;
        let is_alike = |other: &Form| {
            other.usage == Usage::Both
                && other.types == form.types
                && form.facts().unknown_to(&other.facts()) == 0
        };
        let supertypes = arm[entity].lineage.iter().rev().skip(1);
        let mut concrete =
            supertypes.filter(|&&own| !arm[own].is_abstract && form.usage == Usage::Both);
        let &like = concrete.find(|&&own| self.rule(own).forms.iter().any(is_alike))?;
        let mut own = self.stated_attributes(entity);
        own.retain(|&id| !arm.is_a(like, arm[id].owner));
        let is_text =
            |id: AttributeId| matches!(arm.resolve(&arm[id].ty), Resolved::Plain(Type::String));
        // Any other mandatory value, or a narrower one, tells them apart anyway.
        if own
            .iter()
            .any(|&id| arm[id].original != id || !arm[id].optional && !is_text(id))
        {
            return None;
        }
        let routes = own
            .iter()
            .filter_map(|&id| self.rule_for(entity, id))
            .flat_map(|rule| &rule.routes);
        let not_empty = Step::Not(vec![Step::Equals(Literal::Text("".into()))]);
        let ways: Vec<_> = (routes
            .filter(|route| route.usage.reads() && path::moves(&route.steps)))
        .map(|route| [&route.steps[..], std::slice::from_ref(&not_empty)].concat())
        .collect();
        (!ways.is_empty()).then(|| Step::Hold(vec![Step::Any(ways)]))
    }

    /// Optional attributes that the entity inherits, and whose place in the MIM one of its own
    /// mandatory attributes has taken. The value there is that one's.
    fn shadowed(&self, entity: EntityId) -> Vec<AttributeRule> {
        let (arm, own) = (&*self.arm, &self.rule(entity).attributes);
        let place = |rule: &AttributeRule| match &rule.routes[..] {
            [route] if route.usage == Usage::Both && route.end.is_value() => {
                match path::split_here(&route.steps).1 {
                    &[Step::Get(attribute)] => Some(attribute),
                    _ => None,
                }
            }
            _ => None,
        };
        let mandatory = || {
            own.iter()
                .filter(|rule| !arm[rule.attribute].optional && place(rule).is_some())
        };
        if mandatory().next().is_none() {
            return Vec::new();
        }
        let inherited = (self.stated_attributes(entity).into_iter())
            .filter(|&id| {
                arm[id].optional && own.iter().all(|rule| rule.attribute != arm[id].original)
            })
            .filter_map(|id| self.rule_for(entity, id));
        let shadow = |rule: &AttributeRule| {
            let taker = mandatory().find(|other| place(other) == place(rule))?;
            Some(AttributeRule {
                distinct_from: rule.distinct_from.or(Some(taker.attribute)),
                ..rule.clone()
            })
        };
        inherited.filter_map(shadow).collect()
    }
}
