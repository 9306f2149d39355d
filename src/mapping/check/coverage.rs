//! What the ARM has and the tables leave out.

use super::Checker;
use crate::diagnostic::{Diagnostic, Severity};
use crate::express::{AttributeId, EntityId, SchemaId};
use crate::mapping::AttributeRule;
use crate::path::{Position, related};

impl Checker<'_> {
    pub(super) fn coverage(&mut self, entity: EntityId) {
        let (mapping, arm) = (self.mapping, self.arm);
        if !self.has_objects(entity) {
            return;
        }
        let lineage = &arm[entity].lineage;
        for attribute in mapping.stated_attributes(entity) {
            let original = arm[attribute].original;
            if lineage
                .iter()
                .any(|&own| mapping.rule(own).failed.contains(&original))
            {
                continue;
            }
            // A supertype that has the attribute too has had the same finding.
            let is_inherited = |declaration: AttributeId| {
                let has_it =
                    |&own: &EntityId| own != entity && arm.is_a(own, arm[declaration].owner);
                lineage
                    .iter()
                    .filter(|own| has_it(own))
                    .any(|&own| self.has_objects(own))
            };
            match mapping.rule_for(entity, attribute) {
                None if !is_inherited(original) => self.unmapped_attribute(entity, attribute),
                Some(rule) if !is_inherited(attribute) => self.unmapped_values(attribute, rule),
                _ => {}
            }
        }
    }

    fn has_objects(&self, entity: EntityId) -> bool {
        !self.arm[entity].is_abstract && !self.mapping.rule(entity).forms.is_empty()
    }

    /// A whole protocol's ARM is there to be picked from, and a module's to be mapped.
    fn is_given_module(&self, schema: SchemaId) -> bool {
        let schema = &self.arm[schema];
        !schema.is_builtin && !schema.name.to_ascii_lowercase().ends_with("_lf")
    }

    fn unmapped_attribute(&mut self, entity: EntityId, attribute: AttributeId) {
        let (arm, rule) = (self.arm, self.mapping.rule(entity));
        if self.is_excused(rule.forms[0].row)
            && !self.is_given_module(arm[arm[attribute].owner].schema)
        {
            return;
        }
        let name = &arm[attribute].name;
        let mut types = rule.forms[0].types.iter();
        let namesake = types.find_map(|&ty| self.mim.attribute(ty, name));
        let element = namesake.map_or("...".into(), |own| self.mim.qualified(own));
        let message = format!(
            "{}.{name}: the attribute has no mapping; add `{{attribute: {name}, aimelt: {element}}}` to `aa`, \
             with NO MAPPING EXTENSION PROVIDED as `aimelt` if the MIM has no place for it",
            arm[entity].name
        );
        let place = match self.is_excused(rule.forms[0].row) {
            true => Some(arm[entity].place.clone()),
            false => rule.place.clone(),
        };
        self.found
            .push(Diagnostic::error("unmapped-attribute", message).at(place));
    }

    /// Types that the attribute may hold and that no row takes, or that no table maps.
    fn unmapped_values(&mut self, attribute: AttributeId, rule: &AttributeRule) {
        let (mapping, arm) = (self.mapping, self.arm);
        if rule.routes.is_empty() || self.is_excused(rule.row) {
            return;
        }
        let taken: Vec<_> = rule
            .routes
            .iter()
            .flat_map(|route| mapping.targets(attribute, route))
            .collect();
        let mut lacking = Position::of_type(arm, mapping.value_type(attribute)).candidates(arm);
        lacking.retain(|&own| {
            self.has_objects(own) && !taken.iter().any(|&other| related(arm, own, other))
        });
        if !lacking.is_empty() {
            let cause = format!(
                "no row takes a value of {}; add one with that `assertion_to`",
                self.names(&lacking)
            );
            self.report(
                Severity::Warning,
                "unmapped-value",
                (rule.row, None),
                &cause,
            );
        }
        let is_named = |target: EntityId| {
            let mut kin = arm.entity_ids().filter(|&own| related(arm, own, target));
            kin.any(|own| mapping.rule(own).place.is_some())
        };
        if !taken.is_empty() && !taken.iter().any(|&target| is_named(target)) {
            let cause = format!(
                "no loaded table maps {}, so the attribute never has a value; add its table with --mapping",
                self.names(&taken)
            );
            self.report(
                Severity::Warning,
                "unmapped-value",
                (rule.row, None),
                &cause,
            );
        }
    }

    /// A fault where a given table maps other entities of the same module, and else a note.
    pub(super) fn unmapped_entities(&mut self) {
        let (mapping, arm) = (self.mapping, self.arm);
        let mut is_begun = vec![false; arm.schemas.len()];
        for entity in arm.entity_ids().filter(|&id| mapping.rule(id).is_given) {
            let schema = arm[entity].schema;
            is_begun[schema.index()] = self.is_given_module(schema);
        }
        let mut others = Vec::new();
        for entity in arm.entity_ids() {
            let own = &arm[entity];
            if own.is_abstract || arm[own.schema].is_builtin || mapping.rule(entity).place.is_some()
            {
                continue;
            } else if !is_begun[own.schema.index()] {
                others.push(entity);
                continue;
            }
            let lacks_row = |&id: &AttributeId| mapping.rule_for(entity, id).is_none();
            let lacking = mapping
                .stated_attributes(entity)
                .into_iter()
                .filter(lacks_row);
            let lacking: Vec<_> = lacking.map(|id| format!("`{}`", arm[id].name)).collect();
            let (severity, attributes) = match lacking.is_empty() {
                true => (Severity::Warning, String::new()),
                false => (
                    Severity::Error,
                    format!(", and so there is no mapping of {}", lacking.join(", ")),
                ),
            };
            let message = format!(
                "{0}: no table has a row for it{attributes}; add `entity: {0}` to `ae`",
                own.name
            );
            self.found
                .push(Diagnostic::new(severity, "unmapped-entity", message).at(own.place.clone()));
        }
        if !others.is_empty() {
            let message = format!("no loaded table maps {}", self.names(&others));
            self.found
                .push(Diagnostic::note("unmapped-entity", message));
        }
    }

    fn names(&self, entities: &[EntityId]) -> String {
        const SHOWN: usize = 5;
        let names = entities
            .iter()
            .take(SHOWN)
            .map(|&id| format!("`{}`", self.arm[id].name));
        let names = names.collect::<Vec<_>>().join(", ");
        match entities.len().saturating_sub(SHOWN) {
            0 => names,
            more => format!("{names} and {more} more"),
        }
    }
}
