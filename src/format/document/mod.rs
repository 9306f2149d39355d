//! The model format, in YAML and JSON.

pub(crate) mod peek;
mod read;
mod schema;
pub(super) mod syntax;
#[cfg(test)]
mod tests;
mod write;

pub(super) use read::read;
pub(crate) use schema::json_schema;
pub(super) use write::write;

use crate::express::{Aggregate, AggregateKind, Dictionary, Resolved};
use crate::model::{Level, Slot};

/// The version of the format that is read and written.
const VERSION: u32 = 1;

fn level_name(level: Level) -> &'static str {
    match level {
        Level::Arm => "arm",
        Level::Mim => "mim",
    }
}

/// The least and the greatest number of members.
pub(crate) fn size_bounds(aggregate: &Aggregate) -> (usize, Option<usize>) {
    let size = |bound: i64| usize::try_from(bound).unwrap_or(0);
    match (aggregate.kind, aggregate.upper) {
        (AggregateKind::Array, Some(last)) => {
            let length = size(last.saturating_sub(aggregate.lower).saturating_add(1));
            (length, Some(length))
        }
        (AggregateKind::Array, None) => (1, None),
        (_, upper) => (size(aggregate.lower), upper.map(size)),
    }
}

pub(crate) fn has_distinct_members(aggregate: &Aggregate) -> bool {
    aggregate.unique || aggregate.kind == AggregateKind::Set
}

/// What it means that an object gives no value for a slot.
#[derive(Clone, Copy, PartialEq)]
enum Omitted {
    Absent,
    /// A mandatory aggregate that may have no members.
    Empty,
    Fault,
}

fn omitted(dictionary: &Dictionary, slot: &Slot) -> Omitted {
    let attribute = &dictionary[slot.declaration];
    match dictionary.resolve(&attribute.ty) {
        _ if attribute.optional || slot.derived => Omitted::Absent,
        Resolved::Aggregate(aggregate) if size_bounds(aggregate).0 == 0 => Omitted::Empty,
        _ => Omitted::Fault,
    }
}
