//! What a specimen cannot know from the ARM alone, and may take over from what came back.

use crate::diagnostic::{Diagnostic, Severity};
use crate::diff::Difference;
use crate::mapping::Mapping;
use crate::model::{InstanceId, Model, Slot, Value};
use crate::path;

/// Whether `back` differs only in this: an object that the specimen refers to has become a subtype
/// by the use that is made of it, or an attribute has the value that follows from another.
pub(super) fn is_only_completed(
    mapping: &Mapping,
    arm: &Model,
    (back, object_behind): (&Model, &dyn Fn(InstanceId) -> Option<InstanceId>),
    differences: &[Difference],
    said: &[Diagnostic],
) -> bool {
    let is_said = |object, key: &str| {
        let start = format!("{}: `{key}`: ", arm.mention(object));
        said.iter()
            .any(|finding| finding.message.starts_with(&start))
    };
    let mut following = Vec::new();
    for object in arm.ids() {
        let slots = &arm.shape(object).slots;
        let is_written_like = |slot: &Slot, other: &Slot| {
            mapping.arm[other.declaration].ty == mapping.arm[slot.declaration].ty
                && !is_said(object, &other.key)
        };
        let follows = |slot: &&Slot| {
            is_said(object, &slot.key)
                && is_computed(mapping, arm, object, slot)
                && slots.iter().any(|other| is_written_like(slot, other))
        };
        following.extend(slots.iter().filter(follows).map(|slot| (object, &slot.key)));
    }
    let is_narrowed = |a: InstanceId| {
        let is_subtype =
            |b| back.shape(b).leaves.len() == 1 && back.is_a(b, arm.shape(a).leaves[0]);
        let twin = back.ids().find(|&b| object_behind(b) == Some(a));
        a != InstanceId(0)
            && twin.is_some_and(|b| is_subtype(b) && back.shape(b).leaves != arm.shape(a).leaves)
    };
    // The comparison may not pair an object that has changed its type, and then its users differ.
    let completes = |difference: &Difference| match *difference {
        Difference::TypeChanged { a, .. } | Difference::Missing { a } => is_narrowed(a),
        Difference::AttributeChanged { a, ref key, .. } => {
            let mut values = arm.shape(a).slots.iter().zip(arm.values(a));
            following.contains(&(a, key))
                || values.any(|(slot, value)| {
                    slot.key == *key && matches!(*value, Value::Reference(own) if is_narrowed(own))
                })
        }
        Difference::Added { .. } => back.len() <= arm.len() + following.len(),
    };
    let losses = said.iter().filter(|own| own.severity != Severity::Note);
    losses.count() == following.len() && differences.iter().all(completes)
}

fn is_computed(mapping: &Mapping, arm: &Model, object: InstanceId, slot: &Slot) -> bool {
    let rule = mapping.attribute_rule(&arm.shape(object).entities, slot.attribute);
    let mut steps = (rule.iter().flat_map(|rule| &rule.routes)).flat_map(|route| &route.steps);
    steps.any(|step| path::computed(&mapping.mim, step).is_some())
}
