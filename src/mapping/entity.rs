//! Compiles entity rows into forms.

use super::compile::{Compiler, Fallible, PlanOptions};
use super::element::{Choice, alternatives, join};
use super::row::{Element, Row};
use super::{Form, Usage};
use crate::diagnostic::Diagnostic;
use crate::express::{AttributeKind, EntityId};
use crate::path::{self, Bracket, Position, Step, Term, TermKind};
use crate::source::Snippet;

/// Reading numbers the forms of an entity with one byte.
const MAX_FORMS: usize = u8::MAX as usize;

impl Compiler {
    pub fn entities(&mut self, rows: &[Row]) {
        let mut borrowed = Vec::new();
        let mut modules: Vec<Option<&Row>> = vec![None; self.mapping.rules.len()];
        // Given tables come first, so that their row for an entity replaces a built-in one.
        let mut rows: Vec<&Row> = rows.iter().filter(|row| row.attribute.is_none()).collect();
        rows.sort_by_key(|row| row.is_builtin);
        for row in rows {
            let outcome = self.arm_entity(&row.entity).and_then(|entity| {
                let first = &mut modules[entity.index()];
                if row.is_extension
                    || first.is_some_and(|first| row.is_builtin && !first.is_builtin)
                {
                    return Ok(());
                }
                if row.alternative.aimelt.is_some() || row.alternative.refpath.is_some() {
                    first.get_or_insert(row);
                }
                let outcome = self.entity(entity, row, &mut borrowed);
                let is_left_out = outcome.is_err() && self.may_leave_out(row);
                let rule = &mut self.mapping.rules[entity.index()];
                rule.place.get_or_insert_with(|| row.entity.place.clone());
                rule.is_left_out |= is_left_out;
                rule.is_given |= !row.is_builtin;
                outcome
            });
            self.conclude(row, outcome);
        }
        let arm = self.mapping.arm.clone();
        for entity in arm.entity_ids().filter(|&id| !arm[id].is_abstract) {
            let is_mapped = arm[entity]
                .lineage
                .iter()
                .any(|id| modules[id.index()].is_some());
            if let (false, Some(place)) = (is_mapped, &self.mapping.rule(entity).place) {
                let message = format!(
                    "{}: the row names no MIM element; give it an `aimelt`",
                    arm[entity].name
                );
                let remark = Diagnostic::error("unmapped-entity", message).at(place.clone());
                self.mapping.remarks.push(remark);
            }
        }
        borrowed.sort_by_key(|&(entity, ..)| arm[entity].lineage.len());
        for (entity, supertype, row) in borrowed {
            // Only a narrower reference can tell such an object from one of its supertype.
            let is_narrower = arm[entity].attributes.iter().any(|&id| {
                arm[id].kind == AttributeKind::Explicit
                    && !arm[id].optional
                    && !Position::of_type(&arm, &arm[id].ty).is_value()
            });
            let usage = if is_narrower {
                Usage::Both
            } else {
                Usage::Write
            };
            // Entities may borrow from each other, and so double their forms again and again.
            let mut forms = self.mapping.rule(supertype).forms.clone();
            forms.truncate(MAX_FORMS.saturating_sub(self.mapping.rule(entity).forms.len()));
            let forms = forms.into_iter().map(|form| Form {
                row,
                usage,
                is_borrowed: true,
                ..form
            });
            self.mapping.rules[entity.index()].forms.extend(forms);
        }
    }

    fn entity(
        &mut self,
        entity: EntityId,
        row: &Row,
        borrowed: &mut Vec<(EntityId, EntityId, usize)>,
    ) -> Fallible<()> {
        let refpath = row
            .alternative
            .refpath
            .as_ref()
            .filter(|text| !text.text.trim().is_empty());
        let terms = refpath.map(path::parse).transpose()?;
        let choices = match (
            row.element(),
            refpath.zip(terms.as_ref().and_then(|terms| terms.first())),
        ) {
            (Element::Named(aimelt), _) => self.choices(entity, aimelt, &path::parse(aimelt)?)?,
            (Element::Path, Some((text, first))) => match first.first_name() {
                Some(name) => vec![Choice::Entities(vec![self.mim_entity(
                    name,
                    text,
                    first.offset,
                )?])],
                None => self.choices(entity, text, terms.as_deref().unwrap_or_default())?,
            },
            _ => Vec::new(),
        };
        let index = self.mapping.rows.len();
        let mut forms = Vec::new();
        for (number, choice) in choices.iter().enumerate() {
            match choice {
                Choice::Entities(entities) => {
                    // `(a)(b)` with the path `(p)(q)` pairs each element with its own branch.
                    let own = terms.as_deref().map(|terms| match alternatives(terms) {
                        Some(branches) if branches.len() == choices.len() && choices.len() > 1 => {
                            branches[number]
                        }
                        _ => terms,
                    });
                    forms.push(self.form(row, index, entities, refpath.zip(own))?);
                }
                Choice::Borrowed(supertype) => borrowed.push((entity, *supertype, index)),
                Choice::Subtypes => {}
            }
        }
        if let (Some(text), Some(form)) = (row.texts(|change| &change.used_by).pop(), forms.first())
        {
            let start = Position::instance(&self.mapping.mim, &form.types);
            self.mapping.rules[entity.index()].used_by = Some(self.free_path(&text, &start)?);
        }
        self.mapping.rows.push(row.origin());
        self.mapping.rules[entity.index()].forms.extend(forms);
        Ok(())
    }

    fn form(
        &self,
        row: &Row,
        index: usize,
        entities: &[EntityId],
        refpath: Option<(&Snippet, &[Term])>,
    ) -> Fallible<Form> {
        let mim = &*self.mapping.mim;
        let (types, companions) = join(mim, entities)
            .map_err(|message| Diagnostic::error("bad-element", message).at(row.place()))?;
        let start = Position::instance(mim, &types);
        let mut test: Vec<Step> = companions
            .iter()
            .map(|(entity, step)| Step::Hold(vec![step.clone(), Step::Is(*entity)]))
            .collect();
        let mut all_types = types;
        let options = PlanOptions {
            companions: &companions,
            is_constraint: true,
            expected: &[],
        };
        let element = match row.element() {
            Element::Named(text) => Some((text, path::parse(text)?)),
            _ => None,
        };
        // An element may carry constraints of its own, as `a {a.name = 'x'}` or `|a|` does.
        let is_constraint = |term: &Term| {
            matches!(
                term.kind,
                TermKind::Supertype(_)
                    | TermKind::Group(Bracket::Constraint | Bracket::Negation, _)
            )
        };
        let element = element
            .as_ref()
            .filter(|(_, terms)| terms.iter().any(is_constraint));
        for (text, terms) in element
            .map(|(text, terms)| (*text, &terms[..]))
            .into_iter()
            .chain(refpath)
        {
            let steps = self.plan(text, terms, &start, options)?.steps;
            all_types.extend(path::types_here(&steps));
            let (here, onward) = path::split_here(&steps);
            test.extend(
                here.iter()
                    .filter(|step| !matches!(step, Step::Is(_)))
                    .cloned(),
            );
            test.extend((!onward.is_empty()).then(|| Step::Hold(onward.to_vec())));
        }
        let demands = path::for_writing(&test);
        for text in row.texts(|change| &change.only_if) {
            let terms = path::parse(&text)?;
            test.push(Step::Hold(self.plan(&text, &terms, &start, options)?.steps));
        }
        let usage = row.setting(|change| change.usage).unwrap_or_default();
        Ok(Form {
            row: index,
            usage,
            types: mim.closure(&all_types),
            companions,
            test,
            demands,
            is_borrowed: false,
        })
    }
}
