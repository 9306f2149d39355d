//! What the application protocol demands of a file, beyond the modules.

use super::Findings;
use super::fill::Filler;
use crate::diagnostic::Severity;
use crate::express::EntityId;
use crate::mapping::{Expectation, Suitability};
use crate::model::InstanceId;
use crate::path::Matcher;
use crate::translate::interpret::{Constraint, Interpreter, Task};
use crate::translate::store::Store;

/// Meets the `required` defaults. Gives the instances that do, to which others now refer.
pub(super) fn make_required(
    interpreter: &mut Interpreter,
    filler: &mut Filler,
    findings: &mut Findings,
) -> Vec<InstanceId> {
    let mut anchors = Vec::new();
    if interpreter.store.model().is_empty() {
        return anchors;
    }
    for (entity, plan) in &interpreter.store.mapping().defaults.required {
        let store = &mut interpreter.store;
        let is_one = |&id: &InstanceId| store.model().is_a(id, *entity) && store.is_live(id);
        // Picked by content, so that the order of the objects does not matter.
        let least = (store.new_ids().filter(is_one)).min_by_key(|&id| store.content(id));
        let root = least.unwrap_or_else(|| filler.blank(store, *entity, None));
        let task = Task {
            object: None,
            root,
            slot: None,
        };
        if let Err(refusal) = interpreter.settle(Constraint::new(task, plan, root)) {
            findings.refusal(task, refusal);
        }
        anchors.push(root);
    }
    anchors
}

/// A note for each `expected` default that a new file does not meet, at the first object behind
/// that. Likewise for an edit, of what met it in the `base`, which has this schema.
pub(in crate::translate) fn note_unmet(
    store: &Store,
    base: Option<(&str, Matcher)>,
    findings: &mut Findings,
) {
    let model = store.model();
    for expected in &store.mapping().defaults.expected {
        let applies = match (&base, &expected.schemas[..]) {
            (Some((name, _)), schemas) => Suitability::of(schemas, name) == Suitability::Preferred,
            (None, schemas) => schemas.is_empty(),
        };
        if !applies {
            continue;
        }
        let unmet = model.read_ids_where(|| {
            let mut now = store.matcher();
            let mut base = (base.as_ref()).map(|(_, own)| Matcher::new(own.model, own.links));
            move |&id| {
                let before = base.as_mut().filter(|_| store.is_from_base(id));
                model.is_a(id, expected.entity)
                    && store.is_live(id)
                    && !is_met(expected, &mut now, id, |end| store.is_live(end))
                    && before.is_none_or(|matcher| is_met(expected, matcher, id, |_| true))
            }
        });
        let Some(&first) = unmet.first() else {
            continue;
        };
        let others = match unmet.len() - 1 {
            0 => String::new(),
            count => format!(" (and {count} more)"),
        };
        let cause = format!(
            "the output's {}{others} does not meet the schema that the file names: {}",
            model.shape(first).name,
            expected.text
        );
        findings.add(store.object(first), Severity::Note, "protocol-rule", &cause);
    }
}

fn is_met(
    expected: &Expectation,
    matcher: &mut Matcher,
    id: InstanceId,
    is_live: impl Fn(InstanceId) -> bool,
) -> bool {
    let Some(plan) = &expected.plan else {
        return false;
    };
    let mut ends = matcher.instances(plan, id);
    ends.retain(|&end| is_live(end));
    ends.sort_unstable();
    ends.dedup();
    ends.len() == 1 || expected.or_more && !ends.is_empty()
}

/// A note for the first entity that a given module declares, unless that is the protocol's long form.
pub(super) fn note_given_entity(store: &Store, file_schema: &str, findings: &mut Findings) {
    let (model, mim) = (store.model(), &*store.mapping().mim);
    let is_given = |entity: &&EntityId| {
        let schema = &mim[mim[**entity].schema];
        !schema.is_builtin && !schema.name.eq_ignore_ascii_case(file_schema)
    };
    let shapes = model.shapes.iter();
    let given: Vec<_> = shapes
        .map(|(_, own)| own.leaves.iter().find(is_given))
        .collect();
    let first = store.new_ids().find_map(|id| {
        let entity = given[model.instance(id).shape.index()]?;
        store.is_live(id).then_some((id, *entity))
    });
    if let Some((id, entity)) = first {
        let cause = format!(
            "the file is named {file_schema}, which is not known to have the entity {}; \
             --mim-schema with a long form names and checks another",
            mim[entity].name
        );
        findings.add(store.object(id), Severity::Note, "protocol-rule", &cause);
    }
}
