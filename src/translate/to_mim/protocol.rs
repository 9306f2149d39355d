//! What every file of the application protocol must have.

use super::Findings;
use super::fill::Filler;
use crate::model::InstanceId;
use crate::translate::interpret::{Constraint, Interpreter, Task};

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
