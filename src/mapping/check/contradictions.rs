//! Constraints that nothing can meet.

use super::Checker;
use crate::diagnostic::Severity;
use crate::express::EntityId;
use crate::mapping::{AttributeRule, Form, Route, Usage};
use crate::path::{self, Conflict, Facts, Step};

impl Checker<'_> {
    pub(super) fn contradictions(&mut self, entity: EntityId) {
        let (mapping, mim) = (self.mapping, self.mim);
        let own_forms = &mapping.rule(entity).forms;
        for form in own_forms
            .iter()
            .filter(|form| !form.is_borrowed && form.usage != Usage::Never)
        {
            let types = form.types.iter().map(|&ty| Step::Is(ty));
            let steps: Vec<_> = types.chain(form.test.iter().cloned()).collect();
            if let Some(conflict) = path::contradiction(mim, &steps) {
                self.contradict(
                    form.row,
                    &conflict,
                    "the constraints contradict each other",
                    "",
                );
            }
        }
        for (rule, route) in self.own_routes(entity) {
            if self.is_excused(route.row) {
                continue;
            }
            let targets = mapping.targets(rule.attribute, route).into_iter();
            let targets: Vec<_> = targets
                .flat_map(|target| mapping.forms_of(target, true))
                .collect();
            let end = route
                .steps
                .iter()
                .rposition(Step::moves)
                .map(|last| &route.steps[last + 1..]);
            let (other, conflict) = if let Some(conflict) = path::contradiction(mim, &route.steps) {
                (None, conflict)
            } else if let Some((row, conflict)) = self
                .against_all(&mapping.forms_of(entity, true), &route.steps)
                .or_else(|| self.against_all(&targets, end?))
            {
                (Some(row), conflict)
            } else {
                continue;
            };
            match other {
                None => self.contradict(
                    route.row,
                    &conflict,
                    "the constraints contradict each other",
                    "",
                ),
                Some(row) => {
                    let cause =
                        format!("the path contradicts the mapping of {}", self.mention(row));
                    let hint = match &conflict.literals[..] {
                        [_, theirs] => format!("; did you mean {theirs}?"),
                        _ => String::new(),
                    };
                    self.contradict(route.row, &conflict, &cause, &hint);
                }
            }
        }
        self.inherited_contradictions(entity);
    }

    /// An alternative may be meant for other subtypes, so only values count here, and not types.
    fn inherited_contradictions(&mut self, entity: EntityId) {
        let mapping = self.mapping;
        let forms: Vec<_> = mapping.rule(entity).forms.iter().collect();
        if forms.first().is_none_or(|form| self.is_excused(form.row)) {
            return;
        }
        for attribute in mapping.stated_attributes(entity) {
            let is_own = |own: &AttributeRule| own.attribute == self.arm[attribute].original;
            let Some(rule) = mapping.rule_for(entity, attribute) else {
                continue;
            };
            let of_route = |route: &Route| {
                let (_, conflict) = self.against_all(&forms, &route.steps)?;
                Some(conflict).filter(|conflict| !conflict.literals.is_empty())
            };
            let conflicts: Option<Vec<_>> = rule.routes.iter().map(of_route).collect();
            if let Some([conflict, ..]) = conflicts.as_deref()
                && !mapping.rule(entity).attributes.iter().any(is_own)
            {
                let cause = format!(
                    "the mapping contradicts the path that it inherits, {}",
                    self.mention(rule.row)
                );
                self.contradict(
                    forms[0].row,
                    conflict,
                    &cause,
                    "; give the attribute a row here",
                );
            }
        }
    }

    /// The row of the first form and its conflict, if `steps` conflict with every form.
    fn against_all(&self, forms: &[&Form], steps: &[Step]) -> Option<(usize, Conflict)> {
        let facts = Facts::of(steps);
        let each = forms
            .iter()
            .map(|form| Some((form.row, path::clash(self.mim, &facts, &form.facts())?)));
        each.collect::<Option<Vec<_>>>()?.into_iter().next()
    }

    fn contradict(&mut self, row: usize, conflict: &Conflict, cause: &str, hint: &str) {
        let place = self.mapping.rows[row].refpath.as_ref().map(|text| {
            let literals = conflict.literals.iter();
            let last = literals
                .filter_map(|literal| text.text.rfind(&literal.to_string()))
                .max();
            text.place_of(last.unwrap_or(0))
        });
        let cause = format!("{cause}: {}{hint}", conflict.reason);
        self.report(Severity::Error, "contradiction", (row, place), &cause);
    }
}
