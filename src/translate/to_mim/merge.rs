//! Makes categories, roles and contexts exist once for each distinct value.

use rustc_hash::FxHashMap;

use super::draft::{Draft, Role};
use crate::model::{InstanceId, Model, Value};

/// For each instance, the one that stands for it. Merged ones are marked as removed.
/// `anchors` stay, since other instances than their users refer to them.
pub(super) fn merge(draft: &mut Draft, anchors: &[InstanceId]) -> Vec<InstanceId> {
    let mut standing: Vec<InstanceId> = draft.model.ids().collect();
    let is_mergeable =
        |id: InstanceId| matches!(draft.role(id), Role::Step | Role::Shared) && draft.is_live(id);
    let new: Vec<_> = draft
        .model
        .ids()
        .skip(draft.base_len)
        .filter(|&id| is_mergeable(id))
        .collect();
    let mut is_wanted = vec![false; draft.model.shapes.len()];
    for &id in &new {
        is_wanted[draft.model.instance(id).shape.index()] = true;
    }
    let base = (0..draft.base_len as u32).map(InstanceId).filter(|&id| {
        is_wanted[draft.model.instance(id).shape.index()]
            && draft.role(id) == Role::Base
            && !draft.model.values(id).is_empty()
    });
    let mut known: FxHashMap<Vec<u8>, InstanceId> = FxHashMap::default();
    let (mut key, mut merged) = (Vec::new(), Vec::new());
    for id in base.chain(anchors.iter().copied()) {
        describe(draft, &standing, id, &mut key);
        known.entry(key.clone()).or_insert(id);
    }
    // What an instance refers to is mostly made after it, so this meets the parts first.
    for &id in new.iter().rev().filter(|id| !anchors.contains(id)) {
        describe(draft, &standing, id, &mut key);
        match known.get(&key) {
            Some(&same) => {
                standing[id.index()] = same;
                merged.push(id);
                merged.extend(draft.carriers(id).map(|(carrier, _)| carrier));
            }
            None => drop(known.insert(key.clone(), id)),
        }
    }
    // Liveness is settled before any home is merged away.
    let live: Vec<bool> = draft.model.ids().map(|id| draft.is_live(id)).collect();
    for (id, is_live) in draft.model.ids().zip(live) {
        let note = draft.note(id);
        note.home = id;
        note.role = if is_live { note.role } else { Role::Removed };
    }
    for id in merged {
        draft.note(id).role = Role::Removed;
    }
    standing
}

/// The plain values of an instance and its carriers, as bytes by which to sort.
pub(super) fn content(draft: &Draft, id: InstanceId) -> Vec<u8> {
    let (mut key, carriers) = (Vec::new(), draft.carriers(id).map(|(carrier, _)| carrier));
    for &value in std::iter::once(id)
        .chain(carriers)
        .flat_map(|part| draft.model.values(part))
    {
        describe_value(&draft.model, value, &|_| 0, &mut key);
    }
    key
}

/// The content of an instance and its carriers, as bytes that are equal for equal content.
fn describe(draft: &Draft, standing: &[InstanceId], id: InstanceId, key: &mut Vec<u8>) {
    key.clear();
    let carriers = draft.carriers(id).map(|(carrier, _)| carrier);
    for part in std::iter::once(id).chain(carriers) {
        key.extend(draft.model.instance(part).shape.0.to_le_bytes());
        for &value in draft.model.values(part) {
            let name = |target: InstanceId| {
                if target == id {
                    u32::MAX
                } else {
                    standing[target.index()].0
                }
            };
            describe_value(&draft.model, value, &name, key);
        }
    }
}

fn describe_value(
    model: &Model,
    value: Value,
    name: &impl Fn(InstanceId) -> u32,
    key: &mut Vec<u8>,
) {
    let (kind, number): (u8, u64) = match value {
        Value::Absent => (0, 0),
        Value::Integer(integer) => (1, integer as u64),
        Value::Real(real) => (2, real.to_bits()),
        Value::Logical(logical) => (3, logical as u64),
        Value::Text(span) | Value::Binary(span) | Value::Enumeration(span) => (4, span.len.into()),
        Value::Reference(target) => (5, name(target).into()),
        Value::List(span) => (6, span.len.into()),
        Value::Typed(tag, _) => (7, tag.0.into()),
    };
    key.push(kind);
    key.extend(number.to_le_bytes());
    match value {
        Value::Text(span) | Value::Binary(span) | Value::Enumeration(span) => {
            key.extend(model.str(span).as_bytes())
        }
        Value::List(span) => (model.members(span).iter())
            .for_each(|&member| describe_value(model, member, name, key)),
        Value::Typed(_, cell) => describe_value(model, model.value(cell), name, key),
        _ => {}
    }
}
