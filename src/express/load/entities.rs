//! Entities: inheritance, attributes and constraints on subtypes.

use super::types::beyond_type;
use super::{Loader, Need};
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::express::syntax::{
    AttributeName, AttributeSyntax, ConstraintSyntax, EntitySyntax, Name, Subtypes,
};
use crate::express::*;

/// How many supertypes, direct or not, an entity may have.
const MAX_LINEAGE: usize = 256;

impl Loader {
    pub(super) fn define_entities(&mut self, mut syntax: Vec<EntitySyntax>) {
        for (id, entity) in self.dictionary.entity_ids().zip(&syntax) {
            let schema = self.dictionary[id].schema;
            for name in &entity.supertypes {
                let supertype = self.entity(schema, name, Need::Required);
                let known = &mut self.dictionary.entities[id.index()].supertypes;
                if let Some(supertype) = supertype.filter(|found| !known.contains(found)) {
                    known.push(supertype);
                }
            }
        }
        let order = self.trace_lineages();
        for id in self.dictionary.entity_ids() {
            for supertype in self.dictionary[id].supertypes.clone() {
                self.dictionary.entities[supertype.index()]
                    .subtypes
                    .push(id);
            }
        }
        // An inverse attribute names an explicit one of any entity, so those come first.
        for &id in &order {
            let attributes = &mut syntax[id.index()].attributes;
            for attribute in attributes.extract_if(.., |attribute| attribute.inverts.is_none()) {
                self.add_attribute(id, attribute);
            }
        }
        for &id in &order {
            let (schema, entity) = (
                self.dictionary[id].schema,
                std::mem::take(&mut syntax[id.index()]),
            );
            for attribute in entity.attributes {
                self.add_attribute(id, attribute);
            }
            for (label, names) in entity.unique_rules {
                let attributes = names.iter().map(|name| self.referenced(schema, id, name));
                if let Some(attributes) = attributes.collect() {
                    let rules = &mut self.dictionary.entities[id.index()].unique_rules;
                    rules.push(UniqueRule { label, attributes });
                }
            }
            self.dictionary.entities[id.index()].where_rules = entity.where_rules;
            self.constrain(schema, id, entity.constraint);
        }
    }

    /// Fills each lineage and cuts cycles. Returns the entities with supertypes first.
    fn trace_lineages(&mut self) -> Vec<EntityId> {
        let mut order = Vec::new();
        let mut started = vec![false; self.dictionary.entities.len()];
        for root in self.dictionary.entity_ids() {
            let mut path = vec![root];
            while let Some(&id) = path
                .last()
                .filter(|_| self.dictionary[root].lineage.is_empty())
            {
                started[id.index()] = true;
                let mut supertypes = self.dictionary[id].supertypes.iter().copied();
                match supertypes.find(|&supertype| self.dictionary[supertype].lineage.is_empty()) {
                    Some(supertype) if started[supertype.index()] => self.cut_cycle(id, supertype),
                    Some(supertype) => path.push(supertype),
                    None => {
                        self.fill_lineage(id);
                        order.extend(path.pop());
                    }
                }
            }
        }
        order
    }

    fn cut_cycle(&mut self, id: EntityId, supertype: EntityId) {
        let (entity, through) = (&self.dictionary[id], &self.dictionary[supertype].name);
        let message = format!(
            "`{}` is its own supertype, through `{through}`",
            entity.name
        );
        self.diagnostics
            .push(Diagnostic::error("cyclic-subtype", message).at(entity.place.clone()));
        self.dictionary.entities[id.index()]
            .supertypes
            .retain(|&other| other != supertype);
    }

    fn fill_lineage(&mut self, id: EntityId) {
        let mut lineage = Vec::new();
        let inherited = self.dictionary[id].supertypes.iter();
        for &ancestor in inherited.flat_map(|&supertype| &self.dictionary[supertype].lineage) {
            if lineage.len() <= MAX_LINEAGE && !lineage.contains(&ancestor) {
                lineage.push(ancestor);
            }
        }
        let entity = &mut self.dictionary.entities[id.index()];
        if lineage.len() > MAX_LINEAGE {
            let message = format!(
                "`{}` has more than {MAX_LINEAGE} supertypes, which is the limit",
                entity.name
            );
            self.diagnostics
                .push(Diagnostic::error("express-too-deep", message).at(entity.place.clone()));
            entity.supertypes.clear();
            lineage.clear();
        }
        lineage.push(id);
        entity.lineage = lineage;
    }

    /// Adds nothing, after a report, if a name in the declaration does not resolve.
    fn add_attribute(&mut self, owner: EntityId, syntax: AttributeSyntax) -> Option<()> {
        let schema = self.dictionary[owner].schema;
        let id = AttributeId(self.dictionary.attributes.len() as u32);
        let ty = self.resolve_type(schema, &syntax.ty);
        let original = match syntax.name.entity {
            Some(_) => self
                .referenced(schema, owner, &syntax.name)
                .map(|found| self.dictionary[found].original)?,
            None => id,
        };
        let kind = match &syntax.inverts {
            Some(name) => AttributeKind::Inverse(self.inverted(schema, &ty, name)?),
            None if syntax.derivation.is_some() => AttributeKind::Derived,
            None => AttributeKind::Explicit,
        };
        let name = syntax.name.renamed.unwrap_or(syntax.name.name);
        let mut siblings = self.dictionary[owner]
            .attributes
            .iter()
            .map(|&id| &self.dictionary[id]);
        if original == id
            && siblings.any(|other| {
                other.name.eq_ignore_ascii_case(&name.text)
                    && self.dictionary[other.original].owner == owner
            })
        {
            let message = format!(
                "`{}` has two attributes called `{}`",
                self.dictionary[owner].name, name.text
            );
            self.report(
                schema,
                &name,
                Diagnostic::error("duplicate-declaration", message),
            );
            return None;
        }
        self.dictionary.entities[owner.index()].attributes.push(id);
        self.dictionary.attributes.push(Attribute {
            name: name.text,
            owner,
            original,
            kind,
            ty,
            optional: syntax.optional,
            written: beyond_type(&syntax.ty),
            derivation: syntax.derivation,
        });
        Some(())
    }

    /// The attribute that `name` or `SELF\entity.name` means inside `owner`.
    fn referenced(
        &mut self,
        schema: SchemaId,
        owner: EntityId,
        name: &AttributeName,
    ) -> Option<AttributeId> {
        let Some(group) = &name.entity else {
            return self.attribute(schema, owner, &name.name);
        };
        let entity = self.entity(schema, group, Need::Required)?;
        if !self.dictionary.is_a(owner, entity) {
            let message = format!(
                "`{}` is no supertype of `{}`",
                group.text, self.dictionary[owner].name
            );
            self.report_consequence(schema, group, Diagnostic::error("not-a-supertype", message));
            return None;
        }
        self.attribute(schema, entity, &name.name)
    }

    fn inverted(
        &mut self,
        schema: SchemaId,
        ty: &Type,
        name: &AttributeName,
    ) -> Option<AttributeId> {
        let member = match ty {
            Type::Aggregate(aggregate) => &aggregate.member,
            single => single,
        };
        let entity = match (&name.entity, member) {
            (_, Type::Any) => return None,
            (Some(entity), Type::Entity(_)) => self.entity(schema, entity, Need::Required)?,
            (None, Type::Entity(entity)) => *entity,
            _ => {
                let message = format!(
                    "an inverse attribute holds entities, not {}",
                    self.dictionary.describe(member)
                );
                self.report(
                    schema,
                    &name.name,
                    Diagnostic::error("not-an-entity", message),
                );
                return None;
            }
        };
        let attribute = self.attribute(schema, entity, &name.name)?;
        Some(self.dictionary[attribute].original)
    }

    fn attribute(
        &mut self,
        schema: SchemaId,
        entity: EntityId,
        name: &Name,
    ) -> Option<AttributeId> {
        let dictionary = &self.dictionary;
        let found = dictionary.attribute(entity, &name.text);
        if found.is_none() {
            let attributes = dictionary[entity]
                .lineage
                .iter()
                .flat_map(|&id| &dictionary[id].attributes);
            let suggestion = did_you_mean(
                &name.text,
                attributes.map(|&id| dictionary[id].name.as_str()),
            );
            let message = format!(
                "`{}` has no attribute `{}`{suggestion}",
                dictionary[entity].name, name.text
            );
            self.report_consequence(
                schema,
                name,
                Diagnostic::error("unknown-attribute", message),
            );
        }
        found
    }

    /// Reports what a syntax error could also have caused.
    fn report_consequence(&mut self, schema: SchemaId, name: &Name, diagnostic: Diagnostic) {
        if self.scopes[schema.index()].is_of_library && self.gaps.has_any() {
            let note = Diagnostic::note(diagnostic.code, diagnostic.message);
            self.report(schema, name, note);
        } else if !self.after_syntax_error {
            self.report(schema, name, diagnostic);
        }
    }

    pub(super) fn constrain(&mut self, schema: SchemaId, id: EntityId, syntax: ConstraintSyntax) {
        let subtypes = syntax
            .subtypes
            .and_then(|subtypes| self.subtypes(schema, &subtypes));
        let total_over: Vec<EntityId> = (syntax.total_over.iter())
            .filter_map(|name| self.entity(schema, name, Need::Dispensable))
            .collect();
        let entity = &mut self.dictionary.entities[id.index()];
        entity.is_abstract |= syntax.is_abstract;
        entity.subtype_constraints.extend(subtypes);
        if !total_over.is_empty() {
            entity.total_over.push(total_over);
        }
    }

    fn subtypes(
        &mut self,
        schema: SchemaId,
        syntax: &Subtypes<Name>,
    ) -> Option<Subtypes<EntityId>> {
        let (join, parts): (fn(_) -> _, _) = match syntax {
            Subtypes::Entity(name) => {
                return self
                    .entity(schema, name, Need::Dispensable)
                    .map(Subtypes::Entity);
            }
            Subtypes::OneOf(parts) => (Subtypes::OneOf, parts),
            Subtypes::And(parts) => (Subtypes::And, parts),
            Subtypes::AndOr(parts) => (Subtypes::AndOr, parts),
        };
        let parts: Vec<_> = parts
            .iter()
            .filter_map(|part| self.subtypes(schema, part))
            .collect();
        (!parts.is_empty()).then(|| join(parts))
    }
}
