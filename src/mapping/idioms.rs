//! Paths that do not end on their value, and still have one reading.

use super::compile::{Compiler, Fallible, PlanOptions};
use super::implied_end::{implied_reference, implied_value};
use super::route::Subject;
use super::row::{Element, Row};
use crate::diagnostic::Diagnostic;
use crate::path::{self, Bracket, Compiled, Position, Step, Term, TermKind};
use crate::source::Snippet;

/// Of the constraints that end a path, so many may hold its target.
const MAX_OPENED: usize = 4;

impl Compiler {
    /// The reading of a path for which `check_end` has given `fault`, with a note that says so.
    pub fn reread(
        &self,
        subject: &Subject,
        row: &Row,
        printed: Compiled,
        fault: Diagnostic,
    ) -> Fallible<Compiled> {
        let (mim, remarks) = (&*self.mapping.mim, self.pending.take());
        let opened = (0..MAX_OPENED).filter_map(|skipped| {
            let parse = |text: &Snippet| {
                let mut terms = self.parse(text)?;
                open_constraint(&mut terms, skipped)
                    .then_some(terms)
                    .ok_or_else(|| fault.clone())
            };
            self.steps(subject, row, parse).ok()?
        });
        let fitting = |mut own: Compiled| {
            matches!(self.check_end(subject, row, &mut own), Ok(true)).then_some(own)
        };
        let opened: Vec<Compiled> = opened.collect();
        let exact = opened.iter().cloned().find_map(fitting);
        let cut = self.cut_back(subject, &printed).filter(|_| exact.is_none());
        // To go on to another instance, or to brace nothing but the last steps, is more likely a
        // slip than an idiom.
        let is_slip = exact.is_some() || cut.is_some() && !printed.end.is_value();
        let found = (exact.or(cut))
            .or_else(|| opened.iter().find_map(|own| self.cut_back(subject, own)))
            .or_else(|| self.go_on(subject, &printed))
            .or_else(|| opened.iter().find_map(|own| self.go_on(subject, own)));
        self.pending.replace(remarks);
        let Some(found) = found else {
            return Err(fault);
        };
        let end = match (
            found.end.declared.is_some(),
            found.steps.iter().rfind(|own| own.moves()),
        ) {
            (true, Some(Step::Get(attribute))) => format!("`{}`", mim.qualified(*attribute)),
            _ => found.end.describe(mim),
        };
        let message = format!(
            "the path ends at {}, and is read as ending at {end}",
            printed.end.describe(mim)
        );
        let mut pending = self.pending.borrow_mut();
        pending.retain(|remark| remark.code != "wrong-end");
        pending.push(match is_slip {
            true => fault,
            false => Diagnostic::note("implied-end", message).at(fault.place),
        });
        Ok(found)
    }

    /// A path that passes its object and goes on, to the object's name or through a constraint.
    fn cut_back(&self, subject: &Subject, compiled: &Compiled) -> Option<Compiled> {
        let (mim, ends) = (&*self.mapping.mim, subject.ends.as_ref()?);
        let (length, end) = compiled.passed.iter().rfind(|(length, at)| {
            path::moves(&compiled.steps[..*length])
                && !at.is_open()
                && ends.iter().any(|&end| at.fits(mim, end))
        })?;
        let (steps, rest) = compiled.steps.split_at(*length);
        let only_names_value = compiled.end.is_value() && matches!(rest, [Step::Get(_)]);
        let rest = (!only_names_value).then(|| Step::Hold(rest.to_vec()));
        Some(Compiled::new(
            [steps, rest.as_slice()].concat(),
            end.clone(),
        ))
    }

    /// A path that stops at the instance which holds its value.
    fn go_on(&self, subject: &Subject, compiled: &Compiled) -> Option<Compiled> {
        // What a path reaches forwards is an object, and then the row more likely names the wrong one.
        let last = compiled.steps.iter().rfind(|step| step.moves());
        let is_at_assignment = matches!(last, Some(Step::Back { .. }));
        let (tail, end) = match &subject.ends {
            Some(ends) if is_at_assignment => {
                implied_reference(&self.mapping.mim, &compiled.end, ends)?
            }
            Some(_) => return None,
            None => implied_value(&self.mapping, subject, compiled)?,
        };
        Some(Compiled::new([&compiled.steps[..], &tail].concat(), end))
    }

    /// A row with no path, whose element `b.y` is on the one `b` to which the object refers.
    pub fn through_only_reference(
        &self,
        subject: &Subject,
        row: &Row,
        fault: Diagnostic,
    ) -> Fallible<Compiled> {
        let mim = &*self.mapping.mim;
        let reading = || {
            let (Element::Named(aimelt), None) = (row.element(), &row.alternative.refpath) else {
                return None;
            };
            let terms = self.parse(aimelt).ok()?;
            let holder = mim.entity(terms.first()?.first_name()?)?;
            let (way, _) = implied_reference(mim, &subject.start, &[holder])?;
            let start = Position::instance(mim, &[holder]);
            let tail = self
                .plan(aimelt, &terms, &start, PlanOptions::default())
                .ok()?;
            Some(Compiled::new([way, tail.steps].concat(), tail.end))
        };
        let Some(found) = reading().filter(|_| fault.code == "broken-path") else {
            return Err(fault);
        };
        let message =
            "the row has no path, and is read through the one reference that leads to its element";
        (self.pending.borrow_mut()).push(Diagnostic::note("implied-end", message).at(fault.place));
        Ok(found)
    }
}

/// Makes the path go through one of the constraints at its end, which then comes last.
fn open_constraint(terms: &mut [Term], skipped: usize) -> bool {
    let is_test = |term: &&Term| {
        matches!(
            term.kind,
            TermKind::Group(Bracket::Constraint | Bracket::Negation, _)
        )
    };
    let count = terms.iter().rev().take_while(is_test).count();
    if skipped < count {
        let first = terms.len() - 1 - skipped;
        terms[first..].rotate_left(1);
    }
    match terms.last_mut().map(|term| &mut term.kind) {
        Some(TermKind::Group(bracket @ Bracket::Constraint, _)) if skipped < count => {
            *bracket = Bracket::Required;
            true
        }
        Some(TermKind::Group(_, inner)) if count == 0 => open_constraint(inner, skipped),
        _ => false,
    }
}
