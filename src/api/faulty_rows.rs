//! Names the faulty rows that the objects of an ARM need.

use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::express::{AttributeId, Dictionary, EntityId, Named, Type};
use crate::mapping::{FaultyRow, Mapping, Meaning};
use crate::model::{InstanceId, Model, Shape, Value};
use crate::path::Position;

/// Which objects a translation has written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Written {
    All,
    /// Only what an edit has changed, so a row is needed only where something was lost.
    Changes,
}

/// Adds the row and its fault to what `said` has about a loss. Where an inherited row has taken
/// the place of a faulty one, nothing is said yet, and it adds a warning.
pub(crate) fn name_faulty_rows(
    mapping: &Mapping,
    arm: &Model,
    written: Written,
    said: &mut Diagnostics,
) {
    if mapping.faulty.is_empty() {
        return;
    }
    let mut by_offset: FxHashMap<Option<usize>, Vec<usize>> = FxHashMap::default();
    for (index, finding) in said.iter().enumerate() {
        let offset = finding.place.as_ref().map(|place| place.offset);
        by_offset.entry(offset).or_default().push(index);
    }
    let about = |(_, shape): (_, &Shape)| -> Vec<&FaultyRow> {
        let rows = mapping.faulty.iter();
        rows.filter(|row| row.is_about(mapping, shape)).collect()
    };
    let rows: Vec<_> = arm.shapes.iter().map(about).collect();
    for object in arm.ids() {
        for row in &rows[arm.instance(object).shape.index()] {
            let Some(need) = need(mapping, arm, object, row) else {
                continue;
            };
            let (place, mention) = (arm.place(object), arm.mention(object));
            let start = match need.key {
                Some(key) => format!("{mention}: `{key}`: "),
                None => format!("{mention}: "),
            };
            let near = by_offset.get(&place.as_ref().map(|place| place.offset));
            let loss = near.into_iter().flatten().find(|&&index| {
                let finding = &said[index];
                finding.message.starts_with(&start)
                    && (need.key.is_some() || finding.code == "unmapped-type")
            });
            match loss {
                Some(&index) => said[index].message += &format!("; {}", row.describe()),
                None if written == Written::All && !need.has_other_row => {
                    let message = start + &row.describe();
                    said.push(Diagnostic::warning("faulty-row", message).at(place));
                }
                None => {}
            }
        }
    }
}

struct Need<'a> {
    /// The attribute's, unless the row is the entity's.
    key: Option<&'a str>,
    /// A sound row of the same entity is an alternative to it.
    has_other_row: bool,
}

fn need<'a>(
    mapping: &Mapping,
    arm: &'a Model,
    object: InstanceId,
    row: &FaultyRow,
) -> Option<Need<'a>> {
    let own = mapping.rule(row.entity?);
    let Meaning::Attribute {
        attribute, target, ..
    } = row.meaning
    else {
        return Some(Need {
            key: None,
            has_other_row: !own.forms.is_empty(),
        });
    };
    let (attribute, shape): (AttributeId, _) = (attribute?, arm.shape(object));
    let value = arm.get(object, attribute);
    let values = match value {
        Value::List(span) => arm.members(span),
        _ => std::slice::from_ref(&value),
    };
    let rule = own.attributes.iter().find(|own| own.attribute == attribute);
    let has_route = |&value: &Value| {
        let mut routes = rule.iter().flat_map(|rule| &rule.routes);
        routes.any(|route| route.usage.writes() && takes(arm, route.target, value))
    };
    let mut taken = (values.iter().filter(|&&value| takes(arm, target, value))).peekable();
    taken.peek()?;
    Some(Need {
        key: Some(&shape.slots[shape.slot_of(attribute)?].key),
        has_other_row: taken.all(has_route),
    })
}

/// Whether a row with this `assertion_to` is about a value, or about a member of it.
pub(crate) fn is_asserted(arm: &Model, target: Option<Named>, value: Value) -> bool {
    match value {
        Value::List(span) => arm.members(span).iter().any(|&own| takes(arm, target, own)),
        _ => takes(arm, target, value),
    }
}

fn takes(arm: &Model, target: Option<Named>, value: Value) -> bool {
    match (target, value) {
        (_, Value::Absent) => false,
        (Some(target), Value::Reference(id)) => {
            let entities = asserted(&arm.dictionary, target);
            entities.iter().any(|&entity| arm.is_a(id, entity))
        }
        (Some(Named::Entity(_)), _) => false,
        _ => true,
    }
}

fn asserted(arm: &Dictionary, target: Named) -> Vec<EntityId> {
    match target {
        Named::Entity(entity) => vec![entity],
        Named::Type(ty) => Position::of_type(arm, &Type::Defined(ty)).candidates(arm),
    }
}
