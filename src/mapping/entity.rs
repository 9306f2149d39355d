//! Compiles entity rows into forms.

use super::Usage;
use super::compile::{Compiler, Fallible, PlanOptions};
use super::element::{Choice, alternatives};
use super::row::{Element, Row};
use super::template::is_template;
use crate::diagnostic::Diagnostic;
use crate::express::{AttributeKind, EntityId};
use crate::path::{self, Position, Step};

/// Reading numbers the forms of an entity with one byte.
const MAX_FORMS: usize = u8::MAX as usize;

/// A row that maps its entity as another is mapped.
struct Loan<'r> {
    entity: EntityId,
    lender: EntityId,
    row: &'r Row<'r>,
    /// The row's, in the mapping.
    index: usize,
}

impl Compiler {
    pub fn entities(&mut self, rows: &[Row]) {
        let mut borrowed = Vec::new();
        let mut modules: Vec<Option<&Row>> = vec![None; self.mapping.rules.len()];
        // Given tables come first, so that their row for an entity replaces a built-in one.
        let mut rows: Vec<&Row> = rows.iter().filter(|row| row.attribute.is_none()).collect();
        // An ARM select may be listed among the entities, and has no instance of its own.
        rows.retain(|row| self.mapping.arm.defined_type(&row.entity.text).is_none());
        rows.sort_by_key(|row| row.is_builtin);
        for row in self.after_their_templates(rows) {
            self.with_row(row, |own| {
                let entity = own.arm_entity(&row.entity)?;
                let first = &mut modules[entity.index()];
                if row.is_extension
                    || first.is_some_and(|first| row.is_builtin && !first.is_builtin)
                {
                    return Ok(());
                }
                if row.alternative.aimelt.is_some() || row.alternative.refpath.is_some() {
                    first.get_or_insert(row);
                }
                let outcome = own.entity(entity, row, &mut borrowed);
                let is_left_out = outcome.is_err() && own.may_leave_out(row);
                let rule = &mut own.mapping.rules[entity.index()];
                rule.place.get_or_insert_with(|| row.entity.place.clone());
                rule.is_left_out |= is_left_out;
                rule.is_given |= !row.is_builtin;
                outcome
            });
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
        // An entity may borrow from one that borrows in turn.
        borrowed.sort_by_key(|loan| arm[loan.entity].lineage.len());
        for loan in borrowed {
            self.with_row(loan.row, |own| own.borrow(&loan));
        }
    }

    /// The rows of an entity whose paths have templates come after those of the entities named.
    fn after_their_templates<'r>(&self, mut waiting: Vec<&'r Row<'r>>) -> Vec<&'r Row<'r>> {
        let arm = &self.mapping.arm;
        let entity_of = |row: &Row| arm.entity(&row.entity.text);
        let mut needs: Vec<(EntityId, EntityId)> = Vec::new();
        for row in &waiting {
            let named = row
                .alternative
                .refpath
                .iter()
                .flat_map(|text| self.named_by_templates(text));
            needs.extend(named.filter_map(|named| Some((entity_of(row)?, named))));
        }
        let mut ordered = Vec::new();
        while !needs.is_empty() {
            let is_ready =
                |row: &mut &Row| needs.iter().all(|(own, _)| Some(*own) != entity_of(row));
            ordered.extend(waiting.extract_if(.., is_ready));
            let before = needs.len();
            needs.retain(|&(own, named)| {
                let mut open = waiting.iter().filter_map(|row| entity_of(row));
                open.any(|other| other != own && arm.is_a(other, named))
            });
            if needs.len() == before {
                break;
            }
        }
        ordered.extend(waiting);
        ordered
    }

    /// Gives an entity the forms of another, with the constraints of its own path.
    fn borrow(&mut self, loan: &Loan) -> Fallible<()> {
        let (arm, mim) = (&*self.mapping.arm, &*self.mapping.mim);
        // With no constraint, only a narrower reference can tell the two apart.
        let is_narrower = arm[loan.entity].attributes.iter().any(|&id| {
            arm[id].kind == AttributeKind::Explicit
                && !arm[id].optional
                && !Position::of_type(arm, &arm[id].ty).is_value()
        });
        // Entities may borrow from each other, and so double their forms again and again.
        let mut forms = self.mapping.rule(loan.lender).forms.clone();
        forms.truncate(MAX_FORMS.saturating_sub(self.mapping.rule(loan.entity).forms.len()));
        for form in &mut forms {
            let mut own = Vec::new();
            if let Some(text) = &loan.row.alternative.refpath {
                let options = PlanOptions {
                    companions: &form.companions,
                    is_constraint: true,
                    ..PlanOptions::default()
                };
                own = self
                    .plan(
                        text,
                        &self.parse(text)?,
                        &Position::instance(mim, &form.types),
                        options,
                    )?
                    .steps;
            }
            (form.row, form.is_borrowed) = (loan.index, own.is_empty());
            form.usage = if is_narrower || !own.is_empty() {
                Usage::Both
            } else {
                Usage::Write
            };
            if !own.is_empty() {
                form.types = mim.closure(&[&form.types[..], &path::types_here(&own)].concat());
                form.demands.insert(0, Step::Hold(path::for_writing(&own)));
                form.test.push(Step::Hold(own));
            }
        }
        self.mapping.rules[loan.entity.index()].forms.extend(forms);
        Ok(())
    }

    fn entity<'r>(
        &mut self,
        entity: EntityId,
        row: &'r Row<'r>,
        borrowed: &mut Vec<Loan<'r>>,
    ) -> Fallible<()> {
        let refpath = row
            .alternative
            .refpath
            .as_ref()
            .filter(|text| !text.text.trim().is_empty());
        let terms = refpath.map(|text| self.parse(text)).transpose()?;
        let choices = match (
            row.element(),
            refpath.zip(terms.as_ref().and_then(|terms| terms.first())),
        ) {
            (Element::Named(aimelt), _) => self.choices(entity, aimelt, &self.parse(aimelt)?)?,
            (Element::Path, Some((text, first))) => match first.first_name() {
                Some(name) => match self.members_of_select(name) {
                    Some(members) => members,
                    None => vec![Choice::Entities(vec![self.mim_entity(
                        name,
                        text,
                        first.offset,
                    )?])],
                },
                None => self.choices(entity, text, terms.as_deref().unwrap_or_default())?,
            },
            _ => Vec::new(),
        };
        if let Some((text, terms)) = refpath.zip(terms.as_ref()) {
            self.check_templates(text, terms);
        }
        // Templates alone say where the mapping is to be found, and are no constraint.
        let terms = terms.filter(|terms| !terms.iter().all(is_template));
        let index = self.mapping.rows.len();
        let (mut forms, mut members, mut loans) = (Vec::new(), Vec::new(), Vec::new());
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
                    forms.push(self.form(row, index, entities, refpath.zip(own)));
                }
                &Choice::Member(member) => {
                    let form = self.form(row, index, &[member], refpath.zip(terms.as_deref()));
                    members.push(form);
                }
                &Choice::Borrowed(lender) => loans.push(Loan {
                    entity,
                    lender,
                    row,
                    index,
                }),
                Choice::Nothing => {}
            }
        }
        // The path says which members of a select are meant.
        if members.iter().any(Result::is_ok) {
            members.retain(Result::is_ok);
        }
        forms.extend(members.into_iter().take(MAX_FORMS));
        if self.drops_choices && forms.iter().any(Result::is_ok) {
            forms.retain(Result::is_ok);
        }
        let forms = forms.into_iter().collect::<Fallible<Vec<_>>>()?;
        if let (Some(text), Some(form)) = (row.texts(|change| &change.used_by).pop(), forms.first())
        {
            let start = Position::instance(&self.mapping.mim, &form.types);
            self.mapping.rules[entity.index()].used_by = Some(self.free_path(&text, &start)?);
        }
        self.mapping.rules[entity.index()].is_on_demand |= row.flag(|change| change.on_demand);
        borrowed.extend(loans);
        self.mapping.rows.push(row.origin());
        self.mapping.rules[entity.index()].forms.extend(forms);
        Ok(())
    }
}
