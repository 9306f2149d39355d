//! What `check`, `explain` and the warnings ask of a compiled mapping.

use super::{AttributeRule, Form, Mapping, Route, fill_type};
use crate::express::{AttributeId, AttributeKind, EntityId, Named, Resolved, Type};
use crate::path::{self, Facts, Position};

impl Form {
    pub(super) fn facts(&self) -> Facts {
        Facts::of_instance(&self.types, &self.test)
    }
}

/// An entity that must hold members of an abstract type. Both are for other modules to extend, which
/// is how geometry stands in the ARM.
pub(crate) struct OpenAggregate {
    pub holder: EntityId,
    pub member: EntityId,
}

impl Mapping {
    pub fn open_aggregates(&self) -> impl Iterator<Item = OpenAggregate> {
        let arm = &*self.arm;
        let explicit = (arm.attributes.iter()).filter(|own| own.kind == AttributeKind::Explicit);
        explicit.filter_map(|attribute| {
            let must_hold =
                matches!(arm.resolve(&attribute.ty), Resolved::Aggregate(it) if it.lower > 0);
            let member = fill_type(arm, &attribute.ty);
            Some(OpenAggregate {
                holder: attribute.owner,
                member: member.filter(|&it| must_hold && arm[it].is_abstract)?,
            })
        })
    }

    /// The most specific declaration of each attribute for which an object states a value.
    pub(super) fn stated_attributes(&self, entity: EntityId) -> Vec<AttributeId> {
        let arm = &*self.arm;
        let mut stated: Vec<AttributeId> = Vec::new();
        for &id in arm[entity]
            .lineage
            .iter()
            .flat_map(|&owner| &arm[owner].attributes)
        {
            match stated
                .iter_mut()
                .find(|old| arm[**old].original == arm[id].original)
            {
                Some(old) => *old = id,
                None => stated.push(id),
            }
        }
        stated.retain(|&id| arm[id].kind == AttributeKind::Explicit);
        stated
    }

    pub(super) fn rule_for(
        &self,
        entity: EntityId,
        declaration: AttributeId,
    ) -> Option<&AttributeRule> {
        self.attribute_rule(&self.arm[entity].lineage, self.arm[declaration].original)
    }

    /// The type of one value of an ARM attribute. In nested aggregates, that of one object.
    pub(super) fn value_type(&self, declaration: AttributeId) -> &Type {
        let (innermost, _) = path::member_type(&self.arm, &self.arm[declaration].ty);
        match self.arm.resolve(&self.arm[declaration].ty) {
            _ if !Position::of_type(&self.arm, innermost).is_value() => innermost,
            Resolved::Aggregate(aggregate) => &aggregate.member,
            _ => &self.arm[declaration].ty,
        }
    }

    /// The ARM entities whose objects a route takes; none for plain values.
    pub(super) fn targets(&self, declaration: AttributeId, route: &Route) -> Vec<EntityId> {
        let arm = &*self.arm;
        let of_type = |ty: &Type| Position::of_type(arm, ty).candidates(arm);
        let declared = of_type(self.value_type(declaration));
        let asserted = match route.target {
            Some(Named::Entity(entity)) => vec![entity],
            Some(Named::Type(ty)) => of_type(&Type::Defined(ty)),
            None => return declared,
        };
        // A subtype may have redeclared the attribute narrower than the row asserts.
        match declared[..] {
            [only] if asserted.iter().any(|&own| arm.is_a(only, own)) => declared,
            _ => asserted,
        }
    }
}
