//! What the reading has used of the MIM, noted by all threads at once.

use std::sync::atomic::{AtomicU8, AtomicU64, Ordering::Relaxed};

use super::recognise::Recognition;
use crate::express::EntityId;
use crate::mapping::Fill;
use crate::model::{InstanceId, Logical, Model, Slot, UNDECODED, Value};
use crate::path::Touch;

/// A set of cells or instances, by index.
pub(in crate::translate) struct Flags(Vec<AtomicU64>);

impl Flags {
    pub fn new(size: usize) -> Self {
        Self((0..size.div_ceil(64)).map(|_| AtomicU64::new(0)).collect())
    }

    #[inline]
    pub fn has(&self, index: usize) -> bool {
        self.word(index / 64) >> (index % 64) & 1 == 1
    }

    #[inline]
    pub fn word(&self, index: usize) -> u64 {
        self.0[index].load(Relaxed)
    }

    /// Reads first, so that threads do not fight over a flag that is set.
    #[inline]
    pub fn set(&self, index: usize) {
        if !self.has(index) {
            self.0[index / 64].fetch_or(1 << (index % 64), Relaxed);
        }
    }
}

pub(in crate::translate) struct Marks {
    /// Cells that an object has read on its own instance.
    pub own: Flags,
    /// Cells that the path of an object on another instance went through.
    pub through: Flags,
    /// Instances that such a path reached, or that a fill would make.
    pub reached: Flags,
    /// Instances with an object to which an object on another instance refers.
    pub referred: Flags,
    /// For each instance, a bit for each of its first leaf types that a mapping has named.
    types: Vec<AtomicU8>,
}

impl Marks {
    pub fn new(recognition: &Recognition) -> Self {
        let mim = recognition.mim;
        Self {
            own: Flags::new(mim.cells.len()),
            through: Flags::new(mim.cells.len()),
            reached: Flags::new(mim.len()),
            referred: Flags::new(mim.len()),
            types: (0..mim.len()).map(|_| AtomicU8::new(0)).collect(),
        }
    }

    #[inline]
    pub(super) fn has_type(&self, instance: InstanceId, leaf: usize) -> bool {
        leaf < 8 && self.types[instance.index()].load(Relaxed) >> leaf & 1 == 1
    }

    /// Notes that a plan which tests for `types` has gone from `root` along `trail`.
    #[inline]
    pub(super) fn mark_types(
        &self,
        mim: &Model,
        types: &[EntityId],
        root: InstanceId,
        trail: &[Touch],
    ) {
        if types.is_empty() {
            return;
        }
        let mark = |instance: InstanceId| {
            for (place, leaf) in mim.shape(instance).leaves.iter().enumerate().take(8) {
                if types.contains(leaf) && !self.has_type(instance, place) {
                    self.types[instance.index()].fetch_or(1 << place, Relaxed);
                }
            }
        };
        mark(root);
        for touch in trail {
            match mim.value(touch.cell) {
                _ if touch.is_backward => mark(touch.instance),
                Value::Reference(target) => mark(target),
                _ => {}
            }
        }
    }

    #[inline]
    pub(super) fn is_read(&self, cell: usize) -> bool {
        self.own.has(cell) || self.through.has(cell)
    }

    #[inline]
    pub fn mark(&self, recognition: &Recognition, root: InstanceId, trail: &[Touch]) {
        let mut carrier = root;
        for touch in trail {
            let value = recognition.mim.value(touch.cell);
            let carries = touch.is_backward && recognition.mapping.carries[touch.attribute.index()];
            if carries && value == Value::Reference(root) {
                carrier = touch.instance;
            }
            let is_own = touch.instance == root || touch.instance == carrier;
            let cells = if is_own { &self.own } else { &self.through };
            cells.set(touch.cell as usize);
            if touch.instance != root {
                self.reached.set(touch.instance.index());
            }
            match value {
                Value::Reference(target) if !touch.is_backward && target != root => {
                    self.reached.set(target.index());
                }
                _ => {}
            }
        }
    }
}

/// Whether a value states nothing, as a fill does.
pub(super) fn is_blank(recognition: &Recognition, value: Value) -> bool {
    const DEEPEST_FILL: usize = 4;
    is_blank_within(recognition, value, DEEPEST_FILL)
}

/// Whether a slot holds what its fill would give it, or nothing.
pub(in crate::translate) fn is_filled(
    recognition: &Recognition,
    slot: &Slot,
    value: Value,
) -> bool {
    let is_chosen = value == Value::Logical(Logical::Unknown)
        && recognition.mapping.mim[slot.declaration].optional;
    is_blank(recognition, value) && !is_chosen || is_stated_fill(recognition, slot, value)
}

fn is_stated_fill(recognition: &Recognition, slot: &Slot, value: Value) -> bool {
    match recognition.mapping.defaults.fills.get(&slot.attribute) {
        Some(Fill::Value(literal)) => literal.matches(recognition.mim, value),
        // The writer counts; any other text is somebody's own.
        Some(Fill::Unique) => matches!(value, Value::Text(span)
            if recognition.mim.str(span).bytes().all(|byte| byte.is_ascii_digit())),
        _ => false,
    }
}

fn is_blank_within(recognition: &Recognition, value: Value, depth: usize) -> bool {
    let mim = recognition.mim;
    match value {
        Value::Absent | Value::Logical(Logical::Unknown) => true,
        Value::Text(span) => span.len == 0,
        Value::Typed(_, cell) => matches!(mim.value(cell), Value::Text(span) if span.len == 0),
        Value::List(span) => match mim.members(span) {
            [] => true,
            [only] => is_blank_within(recognition, *only, depth),
            _ => false,
        },
        Value::Reference(id) if depth > 0 => {
            let shape = mim.shape(id);
            let carries = &recognition.mapping.carries;
            let is_blank = |(slot, &value): (&Slot, &Value)| {
                is_blank_within(recognition, value, depth - 1)
                    || is_stated_fill(recognition, slot, value)
            };
            mim.instance(id).first != UNDECODED
                && shape.unknown.is_empty()
                && shape.slots.iter().zip(mim.values(id)).all(is_blank)
                && !(recognition.links.firsts(id)).any(|edge| carries[edge.attribute.index()])
        }
        _ => false,
    }
}
