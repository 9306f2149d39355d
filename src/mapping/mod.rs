//! Tables, errata and defaults, compiled into one mapping.

mod attribute;
mod check;
mod compile;
mod computed;
mod defaults;
mod distinction;
mod element;
mod ending;
mod entity;
mod errata;
mod explain;
mod faulty;
mod form;
mod idioms;
mod implied;
mod implied_end;
mod index;
mod modules;
mod precedence;
mod queries;
mod route;
mod row;
mod rule;
mod suitability;
pub(crate) mod table;
mod template;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::sync::Arc;

pub(crate) use check::check;
pub(crate) use compile::compile;
pub(crate) use defaults::{Defaults, Expectation, Fill, Units, fill_type};
pub(crate) use errata::{Conversion, Count, Erratum, Usage};
pub(crate) use explain::explain;
pub(crate) use faulty::{FaultyRow, Meaning};
pub(crate) use modules::{Tables, check_syntax};
pub(crate) use rule::{AttributeRule, EntityRule, Form, LeftOut, Origin, Route};
pub(crate) use suitability::Suitability;

use crate::diagnostic::Diagnostics;
use crate::express::{AttributeId, Dictionary, EntityId};
use crate::model::Level;
use crate::source::Source;

/// The files of one module.
#[derive(Clone)]
pub(crate) struct ModuleFiles {
    pub name: String,
    pub table: Option<Arc<Source>>,
    pub errata: Option<Arc<Source>>,
    pub is_builtin: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Errata {
    Apply,
    /// Take the tables as printed.
    Ignore,
}

pub(crate) struct Mapping {
    pub arm: Arc<Dictionary>,
    pub mim: Arc<Dictionary>,
    /// One for each ARM entity; empty if no table names it.
    pub rules: Vec<EntityRule>,
    /// Every row that compiled. Forms and routes hold indices into this.
    pub rows: Vec<Origin>,
    pub errata: Vec<Erratum>,
    pub defaults: Defaults,
    /// For each MIM attribute, whether a plan follows it backwards.
    pub followed_back: Vec<bool>,
    /// For each MIM attribute, whether its instance only carries a value for the one it refers to.
    pub carries: Vec<bool>,
    pub needs: index::Needs,
    /// Faults that do not stop a translation, which only `check` reports.
    remarks: Diagnostics,
    pub left_out: Vec<LeftOut>,
    pub faulty: Vec<FaultyRow>,
    /// The derived MIM attributes whose expressions must be run for a plan to read them.
    pub computed: Vec<AttributeId>,
    /// The schemas are not those that the built-in tables were written for.
    excuses_builtin: bool,
}

impl Mapping {
    /// The name for `FILE_SCHEMA`: the given long form's, else the one in the defaults.
    pub fn file_schema(&self, level: Level) -> String {
        let dictionary = if level == Level::Arm {
            &self.arm
        } else {
            &self.mim
        };
        let given = || {
            dictionary
                .schemas
                .iter()
                .filter(|schema| !schema.is_builtin)
        };
        let long_form = given().find(|schema| {
            !schema.has_imports && schema.name.to_ascii_lowercase().ends_with("_lf")
        });
        let name = match level {
            Level::Arm => long_form.map_or("stepmap_arm", |schema| &schema.name),
            Level::Mim => {
                let is_whole = !dictionary.schemas.iter().any(|schema| schema.has_imports);
                let whole = long_form
                    .or(given().next().filter(|_| is_whole))
                    .map(|schema| &schema.name);
                let first = given().next().map(|schema| &schema.name);
                whole
                    .or(self.defaults.file_schema.as_ref())
                    .or(first)
                    .map_or("stepmap_mim", |name| name)
            }
        };
        name.to_ascii_uppercase()
    }

    pub fn rule(&self, entity: EntityId) -> &EntityRule {
        &self.rules[entity.index()]
    }

    /// The forms of an entity; failing those, of its subtypes or its nearest supertype.
    fn forms_of(&self, entity: EntityId, with_subtypes: bool) -> Vec<&Form> {
        let arm = &self.arm;
        let own = &self.rule(entity).forms;
        if !own.is_empty() && !with_subtypes {
            return own.iter().collect();
        }
        let (mut family, mut pending) = (BTreeSet::new(), vec![entity]);
        while let Some(next) = pending.pop() {
            if family.insert(next) {
                pending.extend(&arm[next].subtypes);
            }
        }
        let forms: Vec<_> = family.iter().flat_map(|&id| &self.rule(id).forms).collect();
        let above = arm[entity]
            .lineage
            .iter()
            .rev()
            .map(|&id| &self.rule(id).forms)
            .find(|forms| !forms.is_empty());
        if forms.is_empty() {
            above.into_iter().flatten().collect()
        } else {
            forms
        }
    }

    /// How an object of `entities` maps an attribute: by the rows of its most specific type.
    pub fn attribute_rule(
        &self,
        entities: &[EntityId],
        attribute: AttributeId,
    ) -> Option<&AttributeRule> {
        let own = |&entity: &EntityId| {
            let rule = self
                .rule(entity)
                .attributes
                .iter()
                .find(|rule| rule.attribute == attribute)?;
            Some((self.arm[entity].lineage.len(), rule))
        };
        entities
            .iter()
            .filter_map(own)
            .max_by_key(|(depth, _)| *depth)
            .map(|(_, rule)| rule)
    }
}
