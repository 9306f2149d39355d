//! Compiles the path of one attribute row into a route.

use super::compile::{Compiler, Fallible, PlanOptions};
use super::row::{Element, Row};
use super::{Route, Usage};
use crate::diagnostic::Diagnostic;
use crate::express::{AttributeId, EntityId, Named, Type};
use crate::path::{self, Bracket, Compiled, Position, Step, Term, TermKind};
use crate::source::Snippet;

/// What the paths of one row start from and must lead to.
pub(super) struct Subject {
    pub entity: EntityId,
    /// The original declaration.
    pub attribute: AttributeId,
    pub start: Position,
    pub companions: Vec<(EntityId, Step)>,
    /// The ARM type of one value.
    pub value: Type,
    /// The MIM entities on which a value can stand; `None` if that is not known.
    pub ends: Option<Vec<EntityId>>,
}

impl Compiler {
    pub fn subject(
        &self,
        entity: EntityId,
        declaration: AttributeId,
        target: Option<Named>,
    ) -> Subject {
        let (arm, mim) = (&*self.mapping.arm, &*self.mapping.mim);
        let forms = self.mapping.forms_of(entity, false);
        let starts: Vec<_> = forms
            .iter()
            .map(|form| Position::instance(mim, &form.types))
            .collect();
        let value = match target {
            Some(Named::Entity(entity)) => Type::Entity(entity),
            Some(Named::Type(ty)) => Type::Defined(ty),
            None => self.mapping.value_type(declaration).clone(),
        };
        let holders = Position::of_type(arm, &value).candidates(arm);
        let end_forms: Vec<_> = holders
            .iter()
            .map(|&holder| self.mapping.forms_of(holder, true))
            .collect();
        let is_known = !holders.is_empty() && end_forms.iter().all(|forms| !forms.is_empty());
        let ends = end_forms
            .iter()
            .flatten()
            .flat_map(|form| Position::instance(mim, &form.types).candidates(mim));
        let mut start = Position::either(mim, &starts);
        // A subtype may stand on another MIM entity, so an inherited path tests its own start.
        if !arm[entity].subtypes.is_empty() {
            let family = self.mapping.forms_of(entity, true);
            start.maybe = start.candidates(mim);
            start
                .known
                .retain(|known| family.iter().all(|form| form.types.contains(known)));
        }
        Subject {
            entity,
            attribute: arm[declaration].original,
            start,
            companions: forms
                .iter()
                .flat_map(|form| form.companions.clone())
                .collect(),
            value,
            ends: is_known.then(|| ends.collect()),
        }
    }

    pub fn route(
        &self,
        subject: &Subject,
        row: &Row,
        target: Option<Named>,
    ) -> Fallible<Option<Route>> {
        let mut usage = row.setting(|change| change.usage).unwrap_or_default();
        let Some(mut compiled) = self.steps(subject, row, |text| self.parse(text))? else {
            return Ok(None);
        };
        if usage != Usage::Never {
            match self.check_end(subject, row, &mut compiled) {
                Ok(true) => {}
                Ok(false) => usage = Usage::Never,
                Err(fault) => compiled = self.through_last_constraint(subject, row, fault)?,
            }
        }
        let conversion = row.setting(|change| change.convert);
        if conversion.is_some() && self.mapping.defaults.units.is_none() {
            let message = "`convert` needs `units`, which no errata.yaml gives for this MIM";
            return Err(Diagnostic::error("errata-format", message).at(row.place()));
        }
        let Compiled { steps, end } = compiled;
        let from_value = subject
            .ends
            .as_ref()
            .map(|_| &end)
            .unwrap_or(&subject.start);
        let write_when = row
            .texts(|change| &change.write_when)
            .pop()
            .map(|text| self.free_path(&text, from_value))
            .transpose()?;
        let attributes = |texts: Vec<Snippet>| {
            texts
                .iter()
                .map(|text| self.mim_attribute(text))
                .collect::<Fallible<Vec<_>>>()
        };
        Ok(Some(Route {
            row: self.mapping.rows.len(),
            usage,
            target,
            branches: path::branches_for_writing(&steps),
            steps,
            end,
            is_fallback: row.flag(|change| change.fallback),
            write_when,
            count: row.setting(|change| change.count),
            conversion,
            position: attributes(row.texts(|change| &change.position))?.pop(),
            shared: attributes(row.texts(|change| &change.shared))?,
        }))
    }

    /// A path whose target stands inside its last constraint has one reading all the same.
    fn through_last_constraint(
        &self,
        subject: &Subject,
        row: &Row,
        fault: Diagnostic,
    ) -> Fallible<Compiled> {
        let opened = |text: &Snippet| {
            let mut terms = self.parse(text)?;
            open_last_constraint(&mut terms);
            Ok(terms)
        };
        let Ok(Some(mut compiled)) = self.steps(subject, row, opened) else {
            return Err(fault);
        };
        if !matches!(self.check_end(subject, row, &mut compiled), Ok(true)) {
            return Err(fault);
        }
        self.pending.borrow_mut().push(fault);
        Ok(compiled)
    }

    /// `None` when the row says that the attribute has no place.
    fn steps(
        &self,
        subject: &Subject,
        row: &Row,
        parse: impl Fn(&Snippet) -> Fallible<Vec<Term>>,
    ) -> Fallible<Option<Compiled>> {
        let options = PlanOptions {
            companions: &subject.companions,
            is_constraint: false,
            expected: subject.ends.as_deref().unwrap_or(&[]),
        };
        let extension = row.alternative.refpath_extend.as_ref();
        let refpath = row
            .alternative
            .refpath
            .as_ref()
            .or(extension.and_then(|extension| extension.content.as_ref()));
        let text = match (
            refpath.filter(|text| !text.text.trim().is_empty()),
            row.element(),
        ) {
            (Some(text), _) | (None, Element::Named(text)) => text,
            (None, Element::Identical) => {
                return Ok(Some(Compiled {
                    steps: Vec::new(),
                    end: subject.start.clone(),
                }));
            }
            (None, Element::NoMapping) => return Ok(None),
            (None, Element::Path) => {
                return match self.extended(subject, row) {
                    Some(base) => Ok(Some(Compiled {
                        steps: base.steps.clone(),
                        end: base.end.clone(),
                    })),
                    None => Err(
                        Diagnostic::error("missing-path", "the row has no `refpath`")
                            .at(row.place()),
                    ),
                };
            }
        };
        let terms = parse(text)?;
        self.check_templates(text, &terms, false);
        if terms.iter().all(is_template) {
            return Ok(None);
        }
        let alone = self.plan(text, &terms, &subject.start, options);
        let continues = extension.is_some()
            || terms[0]
                .first_name()
                .is_some_and(|name| self.mapping.mim.entity(name).is_none());
        match self.extended(subject, row) {
            Some(base)
                if continues && !alone.as_ref().is_ok_and(|alone| path::moves(&alone.steps)) =>
            {
                let tail = self.plan(text, &terms, &base.end, options)?;
                Ok(Some(Compiled {
                    steps: [&base.steps[..], &tail.steps].concat(),
                    end: tail.end,
                }))
            }
            _ => alone.map(Some),
        }
    }

    /// The route to a select, which a row about an extension of that select continues.
    fn extended(&self, subject: &Subject, row: &Row) -> Option<&Route> {
        let arm = &self.mapping.arm;
        let rule = self
            .mapping
            .attribute_rule(&arm[subject.entity].lineage, subject.attribute)?;
        let select = row
            .alternative
            .refpath_extend
            .as_ref()
            .and_then(|extension| extension.extended_select.as_ref());
        let select = select.and_then(|name| arm.named(&name.text));
        let open = || {
            rule.routes
                .iter()
                .filter(|route| route.end.declared.is_some() && path::moves(&route.steps))
        };
        open()
            .find(|route| select.is_some() && route.target == select)
            .or_else(|| open().next())
    }

    pub fn check_templates(&self, text: &Snippet, terms: &[Term], in_constraint: bool) {
        for term in terms {
            match &term.kind {
                TermKind::Group(bracket, inner) => {
                    let is_constraint = matches!(bracket, Bracket::Constraint | Bracket::Negation);
                    self.check_templates(text, inner, in_constraint || is_constraint);
                }
                TermKind::Template(_, name) => {
                    let name = Snippet {
                        text: name.clone(),
                        place: text.place_of(term.offset),
                    };
                    let unknown = self
                        .arm_entity(&name)
                        .err()
                        .filter(|_| self.mapping.arm.named(&name.text).is_none());
                    let message =
                        "a template inside a constraint is not tested; write out its path";
                    let untested = in_constraint
                        .then(|| Diagnostic::warning("untested-template", message).at(name.place));
                    self.pending.borrow_mut().extend(unknown.or(untested));
                }
                _ => {}
            }
        }
    }
}

pub(super) fn is_template(term: &Term) -> bool {
    match &term.kind {
        TermKind::Group(_, inner) => inner.iter().all(is_template),
        kind => matches!(kind, TermKind::Template(..)),
    }
}

fn open_last_constraint(terms: &mut [Term]) {
    match terms.last_mut().map(|term| &mut term.kind) {
        Some(TermKind::Group(bracket @ Bracket::Constraint, _)) => *bracket = Bracket::Required,
        Some(TermKind::Group(Bracket::Negation, _)) | None => {}
        Some(TermKind::Group(_, inner)) => open_last_constraint(inner),
        Some(_) => {}
    }
}
