//! All faults of a table, also those that leave each row usable and that no translation looks for.

mod contradictions;
mod coverage;
mod likeness;
mod writability;

use std::collections::BTreeSet;

use super::compile::in_file_order;
use super::{AttributeRule, Mapping, Route, Usage};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::express::{Dictionary, EntityId};
use crate::source::Place;

/// Adds to `diagnostics`, which holds the faults that stop a translation.
pub(crate) fn check(mapping: &Mapping, diagnostics: &mut Diagnostics) {
    let mut checker = Checker {
        mapping,
        arm: &mapping.arm,
        mim: &mapping.mim,
        found: mapping.remarks.clone(),
    };
    for entity in mapping.arm.entity_ids() {
        checker.contradictions(entity);
        checker.coverage(entity);
        checker.like_attributes(entity);
        checker.writability(entity);
    }
    checker.like_entities();
    checker.unmapped_entities();
    checker.left_out();
    diagnostics.extend(mapping.faulty.iter().map(|row| row.fault.clone()));
    diagnostics.append(&mut checker.found);
    in_file_order(diagnostics);
}

struct Checker<'m> {
    mapping: &'m Mapping,
    arm: &'m Dictionary,
    mim: &'m Dictionary,
    found: Diagnostics,
}

impl<'m> Checker<'m> {
    fn is_excused(&self, row: usize) -> bool {
        self.mapping.excuses_builtin && self.mapping.rows[row].is_builtin
    }

    /// At `place`, else at the row's heading.
    fn report(
        &mut self,
        severity: Severity,
        code: &'static str,
        (row, place): (usize, Option<Place>),
        cause: &str,
    ) {
        if !self.is_excused(row) {
            let origin = &self.mapping.rows[row];
            let found = Diagnostic::new(severity, code, format!("{}: {cause}", origin.name));
            self.found
                .push(found.at(place.unwrap_or_else(|| origin.place.clone())));
        }
    }

    /// `Entity.attribute (file:line)`.
    fn mention(&self, row: usize) -> String {
        let origin = &self.mapping.rows[row];
        format!("{} ({:?})", origin.name, origin.place)
    }

    /// The routes that the entity's own rows give, and not those taken over from a supertype.
    fn own_routes(
        &self,
        entity: EntityId,
    ) -> impl Iterator<Item = (&'m AttributeRule, &'m Route)> + use<'m> {
        let rules = self.mapping.rule(entity).attributes.iter();
        rules.flat_map(|rule| {
            let routes = rule.routes.iter();
            routes
                .filter(|route| route.row >= rule.row && route.usage != Usage::Never)
                .map(move |route| (rule, route))
        })
    }

    /// One note for all built-in rows, since their reader did not write them.
    fn left_out(&mut self) {
        let rows = self.mapping.left_out.iter().map(|own| &own.origin);
        let rows: Vec<_> = rows.filter(|row| row.is_builtin).collect();
        let modules: BTreeSet<_> = rows.iter().map(|row| &*row.module).collect();
        if let Some(first) = rows.first() {
            let message = format!(
                "built-in rows that do not fit these schemas are not used: {} of {}; `stepmap explain {}` says why",
                rows.len(),
                Vec::from_iter(modules).join(", "),
                first.name.split([':', '#']).next().unwrap_or_default(),
            );
            self.found.push(Diagnostic::note("row-not-used", message));
        }
    }
}
