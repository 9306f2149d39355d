//! Counts what a MIM holds and its ARM does not.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::leftovers::Leftovers;
use super::marks::is_filled;
use super::recognise::RUN;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::express::{AttributeId, Dictionary, EntityId};
use crate::mapping::fill_type;
use crate::model::{InstanceId, Slot, UNDECODED, Value};
use crate::translate::convert::show;
use crate::translate::units::Dimensions;

/// What a MIM holds and its ARM does not.
#[derive(Default)]
pub(crate) struct Unmapped {
    /// By type.
    pub instances: BTreeMap<String, usize>,
    /// By `entity.attribute`, for instances that were read in part.
    pub values: BTreeMap<String, usize>,
    /// By entity, for instances that were read as a supertype of it.
    pub subtypes: BTreeMap<String, usize>,
}

impl Unmapped {
    pub(super) fn notes(&self) -> impl Iterator<Item = Diagnostic> {
        let unmapped = |what| format!("{what} that no loaded module maps");
        [
            (
                "unmapped-instances",
                unmapped("instances"),
                &self.instances,
                3,
            ),
            (
                "unmapped-values",
                unmapped("attribute values"),
                &self.values,
                3,
            ),
            (
                "unmapped-subtypes",
                "subtypes that are read as a supertype".into(),
                &self.subtypes,
                8,
            ),
        ]
        .into_iter()
        .filter_map(|(code, what, counts, shown)| note(code, &what, counts, shown))
    }
}

/// A note of the `shown` largest counts, if there are any.
pub(super) fn note(
    code: &'static str,
    what: &str,
    counts: &BTreeMap<String, usize>,
    shown: usize,
) -> Option<Diagnostic> {
    let mut ranked: Vec<_> = counts.iter().collect();
    ranked.sort_by_key(|(_, count)| std::cmp::Reverse(**count));
    let first = (ranked.iter().take(shown)).map(|(name, count)| format!("{count} {name}"));
    let rest: usize = ranked.iter().skip(shown).map(|(_, count)| **count).sum();
    let parts: Vec<_> = first
        .chain((rest > 0).then(|| format!("{rest} others")))
        .collect();
    (!counts.is_empty()).then(|| Diagnostic::note(code, format!("{what}: {}", parts.join(", "))))
}

/// For each attribute, the entity that is its declared type or that of its members, if that is a
/// subtype.
fn declared_subtypes(mim: &Dictionary) -> Vec<Option<EntityId>> {
    let declared = mim.attributes.iter().map(|own| fill_type(mim, &own.ty));
    declared
        .map(|entity| entity.filter(|&it| !mim[it].supertypes.is_empty()))
        .collect()
}

/// A reference implies its declared type, on an instance that a path only goes through.
fn mark_declared(leftovers: &Leftovers, id: InstanceId, declared: &[Option<EntityId>]) {
    let mim = leftovers.recognition.mim;
    for (cell, slot) in leftovers.slots(id) {
        if let Some(entity) = declared[slot.declaration.index()] {
            mim.each_reference(mim.value(cell), &mut |target| {
                if !leftovers.has_object(target) {
                    leftovers.marks.mark_types(mim, &[entity], target, &[]);
                }
            });
        }
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Loss<'m> {
    Value(AttributeId),
    UnknownPart(&'m str),
    Subtype(EntityId),
}

/// What one run of instances holds besides what was read.
#[derive(Default)]
struct Run<'m> {
    losses: FxHashMap<Loss<'m>, usize>,
    /// Each with the place of the leaf type, which a reference in another run may yet imply.
    unread_types: Vec<(InstanceId, usize)>,
    fills: Vec<InstanceId>,
    loose_ends: Vec<InstanceId>,
    warnings: Diagnostics,
    dimensions: Dimensions,
}

pub(super) struct Tally {
    pub unmapped: Unmapped,
    /// Decoded instances with a reference that nothing has read.
    pub loose_ends: Vec<InstanceId>,
}

impl Tally {
    /// Counts what the instances in use hold besides, and marks the fills among it as reached.
    pub fn of_values(leftovers: &Leftovers, diagnostics: &mut Diagnostics) -> Self {
        let (mim, marks) = (leftovers.recognition.mim, leftovers.marks);
        let declared = declared_subtypes(&mim.dictionary);
        let count_run = |number: usize| {
            let mut run = Run::default();
            let ids = number * RUN..mim.len().min((number + 1) * RUN);
            for id in leftovers.in_sight(ids).filter(|&id| leftovers.is_used(id)) {
                run.count_values(leftovers, id);
                run.find_unread_types(leftovers, id);
                mark_declared(leftovers, id, &declared);
            }
            run
        };
        let mut runs: Vec<_> = (0..mim.len().div_ceil(RUN))
            .into_par_iter()
            .map(count_run)
            .collect();
        let (mut unmapped, mut loose_ends) = (Unmapped::default(), Vec::new());
        for run in &mut runs {
            while let Some(fill) = run.fills.pop() {
                if !marks.reached.has(fill.index()) {
                    if !leftovers.has_object(fill) {
                        run.find_unread_types(leftovers, fill);
                        mark_declared(leftovers, fill, &declared);
                    }
                    marks.reached.set(fill.index());
                    for &value in mim.values(fill) {
                        mim.each_reference(value, &mut |inner| run.fills.push(inner));
                    }
                }
            }
        }
        for mut run in runs {
            for (id, place) in run.unread_types {
                if !marks.has_type(id, place) {
                    let leaf = mim.shape(id).leaves[place];
                    *run.losses.entry(Loss::Subtype(leaf)).or_default() += 1;
                }
            }
            for (loss, count) in run.losses {
                let (counts, name) = match loss {
                    Loss::Value(id) => (&mut unmapped.values, mim.dictionary.qualified(id)),
                    Loss::UnknownPart(part) => (&mut unmapped.values, format!("{part}.*")),
                    Loss::Subtype(id) => (&mut unmapped.subtypes, mim.dictionary[id].name.clone()),
                };
                *counts.entry(name).or_default() += count;
            }
            loose_ends.append(&mut run.loose_ends);
            diagnostics.append(&mut run.warnings);
        }
        Self {
            unmapped,
            loose_ends,
        }
    }

    pub fn count_instances(&mut self, leftovers: &Leftovers) {
        let mim = leftovers.recognition.mim;
        let mut counts = mim.count_by_shape(0);
        for id in leftovers.in_sight(0..mim.len()) {
            let instance = mim.instance(id);
            if leftovers.is_used(id) {
                counts[instance.shape.index()] -= 1;
            } else if instance.first != UNDECODED {
                self.loose_ends.push(id);
            }
        }
        for ((_, shape), count) in (mim.shapes.iter().zip(counts)).filter(|(_, count)| *count > 0) {
            *(self.unmapped.instances.entry(shape.name.clone())).or_default() += count;
        }
    }
}

impl<'m> Run<'m> {
    fn count_values(&mut self, leftovers: &Leftovers<'_, 'm>, id: InstanceId) {
        let recognition = leftovers.recognition;
        let mim = recognition.mim;
        for part in &mim.shape(id).unknown {
            *self.losses.entry(Loss::UnknownPart(part)).or_default() += 1;
        }
        for (cell, slot) in leftovers.slots(id) {
            let count = leftovers.unmarked(cell, |cell| leftovers.is_read(id, cell));
            let value = mim.value(cell);
            if count == 0 {
            } else if is_filled(recognition, slot, value)
                || self.are_dimensions(leftovers, id, slot, value)
            {
                let fills = &mut self.fills;
                mim.each_reference(value, &mut |fill| {
                    fills.extend(Some(fill).filter(|_| fills.last() != Some(&fill)));
                });
            } else {
                *self.losses.entry(Loss::Value(slot.attribute)).or_default() += count;
                self.warnings
                    .extend(changed_meaning(leftovers, id, slot, value));
                if matches!(value, Value::Reference(_) | Value::List(_))
                    && recognition.is_followed[slot.attribute.index()]
                    && self.loose_ends.last() != Some(&id)
                {
                    self.loose_ends.push(id);
                }
            }
        }
    }

    /// A subtype is read if an entity mapping or a path names it, or reads an attribute of it.
    fn find_unread_types(&mut self, leftovers: &Leftovers, id: InstanceId) {
        let mim = leftovers.recognition.mim;
        for (place, &leaf) in mim.shape(id).leaves.iter().enumerate() {
            let has_read_value = |(cell, slot): (u32, &Slot)| {
                mim.dictionary[slot.attribute].owner == leaf
                    && mim.value(cell) != Value::Absent
                    && leftovers.is_read_in_part(id, cell)
            };
            let is_read = leftovers.marks.has_type(id, place)
                || mim.dictionary[leaf].supertypes.is_empty()
                || leftovers.slots(id).any(has_read_value);
            if !is_read {
                self.unread_types.push((id, place));
            }
        }
    }

    /// Whether a value is the dimensions that translating back would compute.
    fn are_dimensions(
        &mut self,
        leftovers: &Leftovers,
        unit: InstanceId,
        slot: &Slot,
        value: Value,
    ) -> bool {
        let recognition = leftovers.recognition;
        let (Some(units), Value::Reference(stated)) = (&recognition.mapping.defaults.units, value)
        else {
            return false;
        };
        slot.attribute == units.dimensions && {
            let computed = self.dimensions.of(units, &mut recognition.matcher(), unit);
            recognition.mim.values(stated) == computed.map(Value::Real)
        }
    }
}

/// An enumeration item qualifies the numbers and items that its entity declares beside it, as a
/// prefix does a unit; so does a reference a measure. To read those without it is to misread.
fn changed_meaning(
    leftovers: &Leftovers,
    id: InstanceId,
    unread: &Slot,
    value: Value,
) -> Option<Diagnostic> {
    let mim = leftovers.recognition.mim;
    let is_quantity = |value| {
        matches!(
            value,
            Value::Enumeration(_) | Value::Integer(_) | Value::Real(_) | Value::Logical(_)
        )
    };
    let is_measure = |value| matches!(value, Value::Typed(_, cell) if is_quantity(mim.value(cell)));
    let owner = mim.dictionary[unread.attribute].owner;
    let (_, read) = leftovers.slots(id).find(|&(cell, slot)| {
        let other = mim.value(cell);
        mim.dictionary[slot.attribute].owner == owner
            && match value {
                Value::Reference(_) => is_measure(other),
                Value::Enumeration(_) => is_quantity(other) || is_measure(other),
                _ => false,
            }
            && leftovers.is_read_in_part(id, cell)
    })?;
    let message = format!(
        "{} is read without its {}, {}, which changes what its {} means",
        mim.mention(id),
        unread.key,
        show(mim, value),
        read.key
    );
    Some(Diagnostic::warning("changed-meaning", message).at(mim.place(id)))
}
