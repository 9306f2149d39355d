//! What is no object: scaffolding, which translating back makes again, and what stays unmapped.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::marks::{Flags, Marks, is_filled};
use super::recognise::{RUN, Recognition};
use super::subjects::Subject;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::express::AttributeId;
use crate::format::part21;
use crate::model::{Cell, InstanceId, Slot, UNDECODED, Value};
use crate::path::{self, Step};
use crate::translate::Unmapped;
use crate::translate::units::Dimensions;

pub(super) struct Leftovers<'r, 'm> {
    recognition: &'r Recognition<'m>,
    marks: &'r Marks,
    /// Instances whose objects are left out.
    pub dropped: Flags,
}

impl<'r, 'm> Leftovers<'r, 'm> {
    pub fn find(
        recognition: &'r Recognition<'m>,
        marks: &'r Marks,
        diagnostics: &mut Diagnostics,
    ) -> (Self, Unmapped) {
        let leftovers = Self {
            recognition,
            marks,
            dropped: Flags::new(recognition.mim.len()),
        };
        leftovers.mark_required();
        leftovers.drop_unused(diagnostics);
        let values = leftovers.count_values();
        leftovers.drop_scaffolding();
        leftovers.warn_of_incomplete(diagnostics);
        let unmapped = Unmapped {
            instances: leftovers.count_instances(),
            values,
        };
        diagnostics.extend(note("unmapped-instances", "instances", &unmapped.instances));
        diagnostics.extend(note(
            "unmapped-values",
            "attribute values",
            &unmapped.values,
        ));
        (leftovers, unmapped)
    }

    fn has_object(&self, instance: InstanceId) -> bool {
        let subject = self.recognition.subject(instance);
        subject.is_some_and(|subject| !self.recognition.decision(subject).objects.is_empty())
            && !self.dropped.has(instance.index())
    }

    fn unreferred(&self) -> impl Iterator<Item = &Subject> {
        self.recognition.subjects.iter().filter(|subject| {
            !self.marks.referred.has(subject.instance.index()) && self.has_object(subject.instance)
        })
    }

    /// What every file of the application protocol must have is scaffolding too.
    fn mark_required(&self) {
        let (recognition, mim) = (self.recognition, self.recognition.mim);
        let mut matcher = recognition.matcher();
        for (entity, plan) in &recognition.mapping.defaults.required {
            let is_one: Vec<bool> = mim.shapes.iter().map(|(_, own)| own.has(*entity)).collect();
            let mut instances = mim
                .ids()
                .filter(|&id| is_one[mim.instance(id).shape.index()]);
            if let Some(found) = instances.find(|&id| matcher.holds(plan, id)) {
                self.marks.reached.set(found.index());
                self.marks.mark(recognition, found, &matcher.trail);
            }
        }
    }

    /// Applies `used_by`: what serves only unmapped instances goes with them.
    fn drop_unused(&self, diagnostics: &mut Diagnostics) {
        let (recognition, mim) = (self.recognition, self.recognition.mim);
        let mapping = recognition.mapping;
        let used_by: Vec<_> = (recognition.shapes.iter())
            .map(|(_, shape)| {
                let mut entities = shape.entities.iter();
                let (entity, plan) = entities
                    .find_map(|&entity| Some((entity, mapping.rule(entity).used_by.as_ref()?)))?;
                Some((plan, shape.leaves == [entity]))
            })
            .collect();
        let is_opaque = |id: InstanceId| !mim.shape(id).unknown.is_empty();
        let has_opaque = mim.shapes.iter().any(|(_, own)| !own.unknown.is_empty());
        let mut matcher = recognition.matcher();
        let mut without_known_user = FxHashSet::default();
        let mut standing: BTreeMap<&str, (InstanceId, usize)> = BTreeMap::new();
        for subject in self.unreferred() {
            let shape = recognition.decision(subject).objects[0].0;
            let Some((plan, is_plain)) = used_by[shape.index()] else {
                continue;
            };
            let (instance, mut has_user) = (subject.instance, false);
            let serves_object = matcher.each(plan, instance, &mut |user, _| {
                has_user = true;
                matches!(user, Value::Reference(user) if self.has_object(user))
            });
            match (is_plain, has_user) {
                _ if serves_object || !has_user && !has_opaque => {}
                (true, true) => self.dropped.set(instance.index()),
                (true, false) => drop(without_known_user.insert(instance)),
                (false, _) => {
                    let name = &recognition.shapes[shape].name;
                    standing.entry(name).or_insert((instance, 0)).1 += 1;
                }
            }
        }
        if !without_known_user.is_empty() {
            let references = part21::raw_references(mim, &is_opaque).into_iter();
            let used = references.filter(|(_, target)| without_known_user.contains(target));
            used.for_each(|(_, target)| self.dropped.set(target.index()));
        }
        for (name, (first, count)) in standing {
            let message = format!("{count} {name} read without the unmapped instances that use it");
            diagnostics.push(Diagnostic::note("unmapped-users", message).at(mim.place(first)));
        }
    }

    /// How many of the values in a cell `is_marked` does not cover.
    fn unmarked(&self, cell: Cell, is_marked: impl Fn(usize) -> bool) -> usize {
        let mim = self.recognition.mim;
        let covers = |cell: usize| {
            is_marked(cell)
                || matches!(mim.cells[cell], Value::Typed(_, inner) if is_marked(inner as usize))
        };
        match mim.value(cell) {
            Value::List(span) => span.range().filter(|&member| !covers(member)).count(),
            Value::Absent => 0,
            _ => usize::from(!covers(cell as usize)),
        }
    }

    fn slots(&self, instance: InstanceId) -> impl Iterator<Item = (Cell, &Slot)> {
        let mim = self.recognition.mim;
        let first = mim.instance(instance).first;
        let count = if first == UNDECODED { 0 } else { usize::MAX };
        let slots = mim.shape(instance).slots.iter().take(count).enumerate();
        slots.map(move |(index, slot)| (first + index as Cell, slot))
    }

    /// Counts what the instances in use hold besides, and finds the fills among it.
    fn count_values(&self) -> BTreeMap<String, usize> {
        let (mim, marks) = (self.recognition.mim, self.marks);
        let is_read = |cell| marks.own.has(cell) || marks.through.has(cell);
        let count_run = |run: usize| {
            let mut counts: FxHashMap<Result<AttributeId, &str>, usize> = FxHashMap::default();
            let (mut fills, mut dimensions) = (Vec::new(), Dimensions::default());
            let ids = (run * RUN..mim.len().min((run + 1) * RUN)).map(|id| InstanceId(id as u32));
            for id in ids.filter(|&id| marks.reached.has(id.index()) || self.has_object(id)) {
                for part in &mim.shape(id).unknown {
                    *counts.entry(Err(part)).or_default() += 1;
                }
                for (cell, slot) in self.slots(id) {
                    let (count, value) = (self.unmarked(cell, is_read), mim.value(cell));
                    if count == 0 {
                    } else if is_filled(self.recognition, slot, value)
                        || self.are_dimensions(id, slot, value, &mut dimensions)
                    {
                        mim.each_reference(value, &mut |fill| {
                            fills.extend(Some(fill).filter(|_| fills.last() != Some(&fill)));
                        });
                    } else {
                        *counts.entry(Ok(slot.attribute)).or_default() += count;
                    }
                }
            }
            (counts, fills)
        };
        let runs: Vec<_> = (0..mim.len().div_ceil(RUN))
            .into_par_iter()
            .map(count_run)
            .collect();
        let mut values = BTreeMap::new();
        for (counts, mut fills) in runs {
            while let Some(fill) = fills.pop() {
                if !marks.reached.has(fill.index()) {
                    marks.reached.set(fill.index());
                    for &value in mim.values(fill) {
                        mim.each_reference(value, &mut |inner| fills.push(inner));
                    }
                }
            }
            for (key, count) in counts {
                let name = key.map_or_else(
                    |part| format!("{part}.*"),
                    |id| mim.dictionary.qualified(id),
                );
                *values.entry(name).or_default() += count;
            }
        }
        values
    }

    /// Whether a value is the dimensions that translating back would compute.
    fn are_dimensions(
        &self,
        unit: InstanceId,
        slot: &Slot,
        value: Value,
        known: &mut Dimensions,
    ) -> bool {
        let (Some(units), Value::Reference(stated)) =
            (&self.recognition.mapping.defaults.units, value)
        else {
            return false;
        };
        slot.attribute == units.dimensions && {
            let computed = known.of(units, &mut self.recognition.matcher(), unit);
            self.recognition.mim.values(stated) == computed.map(Value::Real)
        }
    }

    fn drop_scaffolding(&self) {
        let (recognition, marks) = (self.recognition, self.marks);
        for &Subject { instance, .. } in self.unreferred() {
            let is_made_again = |(cell, slot)| {
                self.unmarked(cell, |cell| marks.through.has(cell)) == 0
                    || is_filled(recognition, slot, recognition.mim.value(cell))
            };
            let has_own_carrier = || {
                recognition.links.firsts(instance).any(|edge| {
                    recognition.mapping.carries[edge.attribute.index()]
                        && !marks.through.has(edge.cell as usize)
                })
            };
            if marks.reached.has(instance.index())
                && self.slots(instance).all(is_made_again)
                && !has_own_carrier()
            {
                self.dropped.set(instance.index());
            }
        }
    }

    /// An instance that lacks what its mapping needs is a fault of the file. One that merely
    /// refers to unmapped instances is not.
    fn warn_of_incomplete(&self, diagnostics: &mut Diagnostics) {
        let (recognition, mim) = (self.recognition, self.recognition.mim);
        let mut matcher = recognition.matcher();
        for subject in &recognition.subjects {
            let instance = subject.instance;
            if !recognition.decision(subject).objects.is_empty()
                || recognition.companions.contains_key(&instance)
            {
                continue;
            }
            // A mapping that compares with a value says best what the instance was meant to be.
            let fitting = recognition
                .candidates(instance)
                .iter()
                .filter_map(|candidate| {
                    let form = (candidate.forms.iter())
                        .find(|form| matcher.holds(&form.test, instance))?;
                    let mut is_named = false;
                    path::each_step(&form.test, &mut |step| {
                        is_named |= matches!(step, Step::Equals(_))
                    });
                    Some((!is_named, candidate))
                });
            let meant = fitting.min_by_key(|(is_vague, _)| *is_vague);
            let gap = meant.and_then(|(_, candidate)| {
                let slot = recognition.missing_slot(&mut matcher, instance, candidate, drop)?;
                let mut routes = recognition.plans[candidate.shape.index()][slot]
                    .routes
                    .iter();
                let leads_somewhere = routes.any(|plan| {
                    let steps = &plan.route.steps;
                    let untyped = steps.iter().rposition(|step| !matches!(step, Step::Is(_)));
                    let end = matcher.first(&steps[..untyped.map_or(0, |last| last + 1)], instance);
                    matches!(end, Some(Value::Reference(_)))
                });
                Some((&recognition.shapes[candidate.shape], slot, leads_somewhere))
            });
            if let Some((shape, slot, false)) = gap {
                let message = format!(
                    "{} is not read: it has no value for {}.{}",
                    mim.mention(instance),
                    shape.name,
                    shape.slots[slot].key
                );
                diagnostics.push(
                    Diagnostic::warning("incomplete-object", message).at(mim.place(instance)),
                );
            }
        }
    }

    fn count_instances(&self) -> BTreeMap<String, usize> {
        let mim = self.recognition.mim;
        let mut counts = vec![0; mim.shapes.len()];
        for (id, instance) in mim.ids().zip(&mim.instances) {
            let is_used = self.marks.reached.has(id.index()) || self.has_object(id);
            counts[instance.shape.index()] += usize::from(!is_used);
        }
        let mut by_name = BTreeMap::new();
        for ((_, shape), count) in mim
            .shapes
            .iter()
            .zip(counts)
            .filter(|(_, count)| *count > 0)
        {
            *by_name.entry(shape.name.clone()).or_default() += count;
        }
        by_name
    }
}

fn note(code: &'static str, what: &str, counts: &BTreeMap<String, usize>) -> Option<Diagnostic> {
    const SHOWN: usize = 3;
    let mut ranked: Vec<_> = counts.iter().collect();
    ranked.sort_by_key(|(_, count)| std::cmp::Reverse(**count));
    let first = ranked
        .iter()
        .take(SHOWN)
        .map(|(name, count)| format!("{count} {name}"));
    let rest: usize = ranked.iter().skip(SHOWN).map(|(_, count)| **count).sum();
    let parts: Vec<_> = first
        .chain((rest > 0).then(|| format!("{rest} others")))
        .collect();
    let message = format!("{what} that no loaded module maps: {}", parts.join(", "));
    (!counts.is_empty()).then(|| Diagnostic::note(code, message))
}
