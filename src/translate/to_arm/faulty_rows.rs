//! Finds the faulty rows that would have read something of a MIM. Such a row has no plan, so the
//! evidence is data that no other row has read, and that stands where the faulty one points.

use super::ToArm;
use super::marks::{Marks, is_filled};
use super::recognise::Recognition;
use super::subjects::Subject;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::express::{AttributeId, EntityId};
use crate::mapping::{FaultyRow, Mapping, Meaning};
use crate::model::{InstanceId, Model, Value};
use crate::path::{self, Matcher, Step, Touch};

struct Search<'r, 'm> {
    recognition: &'r Recognition<'m>,
    marks: &'r Marks,
    /// For each MIM shape, whether it has an instance that is no object and that no path reached.
    has_unread: Vec<bool>,
}

/// One warning for each row, at the first instance that needs it.
pub(super) fn warn(recognition: &Recognition, marks: &Marks, diagnostics: &mut Diagnostics) {
    let (mapping, mim) = (recognition.mapping, recognition.mim);
    if mapping.faulty.is_empty() {
        return;
    }
    let mut search = Search {
        recognition,
        marks,
        has_unread: vec![false; mim.shapes.len()],
    };
    for id in mim.ids() {
        let is_unread = search.is_unread(id);
        search.has_unread[mim.instance(id).shape.index()] |= is_unread;
    }
    for row in &mapping.faulty {
        let Some(entity) = row.entity else { continue };
        let needing = match &row.meaning {
            Meaning::Entity { texts } => search.objects(row, entity, texts),
            Meaning::Attribute {
                attribute: Some(attribute),
                sound_start,
                ..
            } => search.values(row, *attribute, sound_start),
            Meaning::Attribute { .. } => continue,
        };
        let Some(&first) = needing.first() else {
            continue;
        };
        let others = match needing.len() - 1 {
            0 => String::new(),
            count => format!(" and {count} more"),
        };
        let (mention, row) = (mim.mention(first), row.describe());
        let message = format!("{mention}{others} may not be read in full: {row}");
        diagnostics.push(Diagnostic::warning("faulty-row", message).at(mim.place(first)));
    }
}

impl Search<'_, '_> {
    fn leaves(&self, id: InstanceId) -> impl Iterator<Item = EntityId> {
        let subject = self.recognition.subject(id);
        let own = subject.and_then(|subject| self.recognition.decision(subject).objects.first());
        (own.into_iter()).flat_map(|(_, leaves)| leaves.iter().map(|(entity, _)| *entity))
    }

    fn is_unread(&self, id: InstanceId) -> bool {
        !self.marks.reached.has(id.index()) && self.leaves(id).next().is_none()
    }

    fn is_read(&self, cell: usize) -> bool {
        self.marks.own.has(cell) || self.marks.through.has(cell)
    }

    /// The instances that an entity row may be about.
    fn objects(&self, row: &FaultyRow, entity: EntityId, texts: &[String]) -> Vec<InstanceId> {
        let (mapping, mim) = (self.recognition.mapping, self.recognition.mim);
        let text = mim.source.as_ref().map_or(&mim.text, |source| &source.text);
        let is_quoted = texts.iter().any(|own| text.contains(own.as_str()));
        let Some(&element) = (row.mentioned.first()).filter(|_| is_quoted || texts.is_empty())
        else {
            return Vec::new();
        };
        let is_less_than_meant = |leaf: EntityId| {
            let mut forms = mapping.rule(leaf).forms.iter();
            !mapping.arm.is_a(leaf, entity)
                && (is_quoted && mapping.arm.is_a(entity, leaf)
                    || !forms.any(|form| form.types.contains(&element)))
        };
        let is_meant = |&id: &InstanceId| {
            mim.is_a(id, element)
                && (self.is_unread(id)
                    || self.leaves(id).next().is_some() && self.leaves(id).all(is_less_than_meant))
        };
        mim.ids().filter(is_meant).collect()
    }

    /// The instances from which an attribute row may lead to a value.
    fn values(&self, row: &FaultyRow, attribute: AttributeId, start: &[Step]) -> Vec<InstanceId> {
        let recognition = self.recognition;
        let (mapping, mim) = (recognition.mapping, recognition.mim);
        let is_about: Vec<bool> = (recognition.shapes.iter())
            .map(|(_, shape)| row.is_about(mapping, shape))
            .collect();
        let mentions_unread = mim.shapes.iter().any(|(id, shape)| {
            self.has_unread[id.index()] && row.mentioned.iter().any(|&own| shape.has(own))
        });
        let mut matcher = recognition.matcher();
        let needs = |subject: &&Subject| {
            let (id, objects) = (subject.instance, &recognition.decision(subject).objects);
            let is_object = objects.iter().any(|(shape, _)| is_about[shape.index()]);
            // Without the row, an instance may lack a mandatory value and so be no such object.
            let mut lacks_it = || {
                let candidates = recognition.candidates(id).iter();
                let mut meant = candidates.filter(|own| is_about[own.shape.index()]);
                meant.any(|own| {
                    let slots = &recognition.shapes[own.shape].slots;
                    (self.leaves(id)).all(|leaf| mapping.arm.is_a(own.entity, leaf))
                        && own.forms.iter().any(|form| matcher.holds(&form.test, id))
                        && (recognition.missing_slot(&mut matcher, id, own, drop))
                            .is_some_and(|slot| slots[slot].attribute == attribute)
                })
            };
            (is_object || lacks_it())
                && match path::moves(start) {
                    true => self.leads_to_unread(&mut matcher, start, id),
                    false => !is_object || mentions_unread || self.has_unread_value(id),
                }
        };
        let needing = recognition.subjects.iter().filter(needs);
        needing.map(|subject| subject.instance).collect()
    }

    fn leads_to_unread(&self, matcher: &mut Matcher, steps: &[Step], id: InstanceId) -> bool {
        let mim = self.recognition.mim;
        let is_unread = |touch: &Touch| !touch.in_constraint && !self.is_read(touch.cell as usize);
        matcher.each(steps, id, &mut |end, trail| match end {
            Value::Text(span) if span.len == 0 => false,
            _ if trail.iter().any(is_unread) => true,
            // The sound steps may be shared with another row, and the faulty ones lead on.
            Value::Reference(end) => {
                self.leaves(end).next().is_none()
                    && !mim.values(end).is_empty()
                    && self.has_unread_value(end)
            }
            _ => false,
        })
    }

    fn has_unread_value(&self, id: InstanceId) -> bool {
        let mim = self.recognition.mim;
        mim.shape(id).slots.iter().any(|slot| {
            mim.cell(id, slot.attribute).is_some_and(|cell| {
                !self.is_read(cell as usize) && !is_filled(self.recognition, slot, mim.value(cell))
            })
        })
    }
}

impl ToArm {
    /// The mandatory attribute for want of which an instance that fits an entity's row is no such object.
    pub fn lack(mapping: &Mapping, mim: &Model, entity: EntityId) -> Option<AttributeId> {
        let recognition = Recognition::new(mapping, mim);
        let mut matcher = recognition.matcher();
        recognition.subjects.iter().find_map(|subject| {
            let id = subject.instance;
            let own = (recognition.candidates(id).iter()).find(|own| own.entity == entity)?;
            own.forms
                .iter()
                .find(|form| matcher.holds(&form.test, id))?;
            let slot = recognition.missing_slot(&mut matcher, id, own, drop)?;
            Some(recognition.shapes[own.shape].slots[slot].attribute)
        })
    }
}
