//! Picks instances by a condition that a user wrote.

use std::sync::Arc;

use super::compile::{Compiler, Origin};
use super::eval::{self, Datum, Machine};
use super::population::Population;
use crate::diagnostic::{Diagnostic, Diagnostics, did_you_mean};
use crate::express::syntax::{Expression, Lazy};
use crate::express::{Dictionary, EntityId};
use crate::model::{InstanceId, Logical, Model};
use crate::source::Source;

/// For each instance.
const STEPS: i64 = 50_000_000;

/// Those of `instances` for which the text, read as a WHERE rule of `entity`, is true. `None`
/// comes with an error.
pub(crate) fn select(
    model: &Model,
    entity: EntityId,
    instances: Vec<InstanceId>,
    text: &Arc<Source>,
    found: &mut Diagnostics,
) -> Option<Vec<InstanceId>> {
    let (condition, dictionary) = (Lazy::<Expression>::whole(text), &*model.dictionary);
    let failure =
        |cause: String, offset| Diagnostic::error("bad-condition", cause).at(text.place(offset));
    let select = || {
        condition.get().map_err(Diagnostic::clone)?;
        if let Some((offset, cause)) = unknown_attribute(dictionary, &text.text) {
            return Err(failure(cause, offset));
        }
        let mut compiler = Compiler::new(dictionary);
        let present = model.shapes.iter().flat_map(|(_, shape)| &shape.leaves);
        present.for_each(|&it| compiler.expect_instances(it));
        let routine = compiler.routine(Origin::Condition(Some(entity), &condition));
        let program = compiler.finish(&mut Vec::new());
        let population = Population::new(model, &program);
        let (mut machine, mut kept) = (Machine::new(&population, &program), Vec::new());
        for instance in instances {
            machine.begin(STEPS);
            let truth = machine
                .apply_once(routine, Datum::Instance(instance))
                .and_then(|it| it.logical());
            let cause = |fault: eval::Fault| {
                format!(
                    "the condition cannot be evaluated for {}: {}",
                    model.mention(instance),
                    fault.0
                )
            };
            if truth.map_err(|fault| failure(cause(fault), 0))? == Logical::True {
                kept.push(instance);
            }
        }
        Ok(kept)
    };
    eval::with_stack(select)
        .map_err(|error| found.push(error))
        .ok()
}

/// A misspelt name after a dot would only make the condition unknown, and so hide every row.
fn unknown_attribute(dictionary: &Dictionary, text: &str) -> Option<(usize, String)> {
    let names = || dictionary.attributes.iter().map(|it| &*it.name);
    let mut dots = text
        .match_indices('.')
        .filter(|(at, _)| text[..*at].matches('\'').count().is_multiple_of(2));
    dots.find_map(|(at, _)| {
        let word = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let (before, name) = (
            text[..at].rsplit(|c| !word(c)).next()?,
            text[at + 1..].split(|c| !word(c)).next()?,
        );
        let is_other = before.starts_with(|c: char| c.is_ascii_digit())
            || dictionary.defined_type(before).is_some();
        let is_known =
            is_other || name.is_empty() || names().any(|it| it.eq_ignore_ascii_case(name));
        (!is_known).then(|| {
            (
                at + 1,
                format!(
                    "no entity has an attribute `{name}`{}",
                    did_you_mean(name, names())
                ),
            )
        })
    })
}
