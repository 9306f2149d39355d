//! What is settled before the first byte is written.

use std::io;

use super::scalars::{self, Context};
use crate::format::document::{Omitted, omitted};
use crate::model::{InstanceId, Model, Shape, UNDECODED};

/// The format has no place for values that no schema names, or that were never decoded.
pub(super) fn refuse_loss(model: &Model) -> io::Result<()> {
    let is_unknown = |id| !model.shape(id).unknown.is_empty();
    let mut lost =
        (model.ids()).filter(|&id| is_unknown(id) || model.instance(id).first == UNDECODED);
    let Some(first) = lost.next() else {
        return Ok(());
    };
    let cause = match model.shape(first).unknown.first() {
        Some(name) => format!("no loaded schema declares `{name}`"),
        None => "it was not decoded".into(),
    };
    let others = match lost.count() {
        0 => String::new(),
        count => format!(", and of {count} more"),
    };
    let message = format!(
        "YAML and JSON would lose the values of {} ({cause}){others}; \
         write Part 21, or give the whole schema with --mim-schema",
        model.mention(first)
    );
    Err(io::Error::new(io::ErrorKind::InvalidData, message))
}

/// A counting sort of the instances by the names of their shapes.
pub(super) fn order(model: &Model) -> Vec<InstanceId> {
    let mut shapes: Vec<_> = model.shapes.iter().collect();
    shapes.sort_by_cached_key(|(_, shape)| shape.name.to_ascii_lowercase());
    let mut next = vec![0; shapes.len()];
    for instance in &model.instances {
        next[instance.shape.index()] += 1;
    }
    let mut start = 0;
    for (id, _) in shapes {
        start += std::mem::replace(&mut next[id.index()], start);
    }
    let mut order = vec![InstanceId(0); model.len()];
    for (id, instance) in model.ids().zip(&model.instances) {
        let place = &mut next[instance.shape.index()];
        order[*place] = id;
        *place += 1;
    }
    order
}

pub(super) struct Field {
    /// The key with its colon, and in YAML the line break and indentation before it.
    pub key: String,
    /// A mandatory aggregate that may be empty.
    pub absent_is_empty: bool,
}

pub(super) fn fields(model: &Model, shape: &Shape, is_json: bool) -> Vec<Field> {
    let dictionary = &model.dictionary;
    let fields = shape.slots.iter().map(|slot| {
        let mut key = String::new();
        if is_json {
            scalars::quoted(&mut key, &slot.key);
        } else {
            key.push_str("\n      ");
            scalars::yaml(&mut key, &slot.key, Context::Block);
        }
        key.push_str(": ");
        let absent_is_empty = omitted(dictionary, slot) == Omitted::Empty;
        Field {
            key,
            absent_is_empty,
        }
    });
    fields.collect()
}
