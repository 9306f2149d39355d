//! Makes categories, roles and contexts exist once for each distinct value.

use rustc_hash::FxHashMap;

use super::{Role, Store};
use crate::model::{InstanceId, Model, Value};

impl Store<'_> {
    /// For each instance, the one that stands for it. Merged ones are marked as removed.
    /// `anchors` stay, since other instances than their users refer to them.
    pub(super) fn merge(&mut self, anchors: &[InstanceId]) -> Vec<InstanceId> {
        let mut standing: Vec<InstanceId> = self.model.ids().collect();
        let shape = |id: InstanceId| self.model.instance(id).shape.index();
        let is_mergeable = |&id: &InstanceId| {
            matches!(self.role(id), Role::Step | Role::Shared) && self.is_live(id)
        };
        let new: Vec<_> = self.new_ids().filter(is_mergeable).collect();
        let mut is_wanted = vec![false; self.model.shapes.len()];
        new.iter().for_each(|&id| is_wanted[shape(id)] = true);
        let base = self.base_ids().filter(|&id| {
            is_wanted[shape(id)] && self.role(id) == Role::Base && !self.model.values(id).is_empty()
        });
        let mut known: FxHashMap<Vec<u8>, InstanceId> = FxHashMap::default();
        let (mut key, mut merged) = (Vec::new(), Vec::new());
        for id in base.chain(anchors.iter().copied()) {
            self.describe(&standing, id, &mut key);
            known.entry(key.clone()).or_insert(id);
        }
        // What an instance refers to is mostly made after it, so this meets the parts first.
        for &id in new.iter().rev().filter(|id| !anchors.contains(id)) {
            self.describe(&standing, id, &mut key);
            match known.get(&key) {
                Some(&same) => {
                    standing[id.index()] = same;
                    merged.extend(self.with_carriers(id));
                }
                None => drop(known.insert(key.clone(), id)),
            }
        }
        // Liveness is settled before any home is merged away.
        merged.extend(self.model.ids().filter(|&id| !self.is_live(id)));
        for (id, note) in self.model.ids().zip(&mut self.notes) {
            note.home = id;
        }
        for id in merged {
            self.notes[id.index()].role = Role::Removed;
        }
        standing
    }

    /// The plain values of an instance and its carriers, as bytes by which to sort.
    pub fn content(&self, id: InstanceId) -> Vec<u8> {
        let mut key = Vec::new();
        for &value in (self.with_carriers(id)).flat_map(|part| self.model.values(part)) {
            describe_value(&self.model, value, &|_| 0, &mut key);
        }
        key
    }

    fn with_carriers(&self, id: InstanceId) -> impl Iterator<Item = InstanceId> {
        std::iter::once(id).chain(self.carriers(id).map(|(carrier, _)| carrier))
    }

    /// The content of an instance and its carriers, as bytes that are equal for equal content.
    fn describe(&self, standing: &[InstanceId], id: InstanceId, key: &mut Vec<u8>) {
        let name = |target: InstanceId| match target == id {
            true => u32::MAX,
            false => standing[target.index()].0,
        };
        key.clear();
        for part in self.with_carriers(id) {
            key.extend(self.model.instance(part).shape.0.to_le_bytes());
            for &value in self.model.values(part) {
                describe_value(&self.model, value, &name, key);
            }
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
