//! What is no object although a mapping fits it: what serves only unmapped instances, and
//! scaffolding.

use std::collections::BTreeMap;
use std::ops::Range;

use super::marks::{Flags, Marks};
use super::recognise::Recognition;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::format::part21;
use crate::model::{Cell, IdSet, InstanceId, Slot, UNDECODED, Value, ids_in};

pub(super) struct Leftovers<'r, 'm> {
    pub recognition: &'r Recognition<'m>,
    pub marks: &'r Marks,
    /// Instances whose objects are left out.
    pub dropped: Flags,
}

impl<'r, 'm> Leftovers<'r, 'm> {
    /// Has dropped the objects that lack a user, and not yet the scaffolding.
    pub fn new(
        recognition: &'r Recognition<'m>,
        marks: &'r Marks,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let leftovers = Self {
            recognition,
            marks,
            dropped: Flags::new(recognition.mim.len()),
        };
        leftovers.mark_required();
        leftovers.drop_unused(diagnostics);
        leftovers
    }

    #[inline]
    pub fn has_object(&self, instance: InstanceId) -> bool {
        self.recognition.subject(instance).is_some_and(|subject| {
            let decision = self.recognition.decision(subject);
            decision.stands_alone
                || !decision.objects.is_empty() && self.marks.referred.has(instance.index())
        }) && !self.dropped.has(instance.index())
    }

    #[inline]
    pub fn is_used(&self, instance: InstanceId) -> bool {
        self.marks.reached.has(instance.index()) || self.has_object(instance)
    }

    /// The instances in `range` that were read or reached. No other is used.
    #[inline]
    pub fn in_sight(&self, range: Range<usize>) -> impl Iterator<Item = InstanceId> {
        let unread = &self.recognition.mim.unread;
        ids_in(range, |index| {
            !unread.word(index) | self.marks.reached.word(index)
        })
    }

    /// Whether an object of the model has read this cell of the instance.
    #[inline]
    pub fn is_read(&self, instance: InstanceId, cell: usize) -> bool {
        self.marks.through.has(cell)
            || self.marks.own.has(cell) && !self.dropped.has(instance.index())
    }

    /// Likewise for a slot, or for any value in it.
    pub fn is_read_in_part(&self, instance: InstanceId, cell: Cell) -> bool {
        self.unmarked(cell, |cell| self.is_read(instance, cell)) < self.unmarked(cell, |_| false)
    }

    #[inline]
    pub fn is_unreferred(&self, instance: InstanceId) -> bool {
        !self.marks.referred.has(instance.index()) && self.has_object(instance)
    }

    /// What every file of the application protocol must have is scaffolding too.
    fn mark_required(&self) {
        let (recognition, mim) = (self.recognition, self.recognition.mim);
        let mut matcher = recognition.matcher();
        for (entity, plan) in &recognition.mapping.defaults.required {
            let is_one: Vec<bool> = mim.shapes.iter().map(|(_, own)| own.has(*entity)).collect();
            let mut instances = mim
                .read_ids()
                .filter(|&id| is_one[mim.instance(id).shape.index()]);
            if let Some(found) = instances.find(|&id| matcher.holds(plan, id)) {
                self.marks.reached.set(found.index());
                self.marks.mark(recognition, found, &matcher.trail);
            }
        }
    }

    /// What serves only unmapped instances goes with them. Where the ARM demands a user, so does
    /// what serves only objects that do not refer to it.
    fn drop_unused(&self, diagnostics: &mut Diagnostics) {
        let (recognition, mim) = (self.recognition, self.recognition.mim);
        let mapping = recognition.mapping;
        let used_by: Vec<_> = (recognition.shapes.iter())
            .map(|(_, shape)| {
                let mut entities = shape.entities.iter();
                let (entity, plan) = entities
                    .find_map(|&entity| Some((entity, mapping.rule(entity).used_by.as_ref()?)))?;
                Some((plan, shape.leaves == [entity], mapping.demands_user(entity)))
            })
            .collect();
        let is_opaque = |id: InstanceId| !mim.shape(id).unknown.is_empty();
        let has_opaque = mim.shapes.iter().any(|(_, own)| !own.unknown.is_empty());
        let mut matcher = recognition.matcher();
        let mut without_known_user = IdSet::default();
        let mut standing: BTreeMap<&str, (InstanceId, usize)> = BTreeMap::new();
        let subjects = recognition.subjects.iter();
        for subject in subjects.filter(|own| self.is_unreferred(own.instance)) {
            let shape = recognition.decision(subject).objects[0].0;
            let Some((plan, is_plain, needs_user)) = used_by[shape.index()] else {
                continue;
            };
            let (instance, mut has_user) = (subject.instance, false);
            let serves_object = matcher.each(plan, instance, &mut |user, _| {
                has_user = true;
                matches!(user, Value::Reference(user) if self.has_object(user))
            });
            match (is_plain, has_user) {
                _ if serves_object && !needs_user || !has_user && !has_opaque => {}
                // It is a part of its user, whose paths would make it again.
                _ if serves_object && self.marks.reached.has(instance.index()) => {
                    self.dropped.set(instance.index());
                }
                (true, true) => self.dropped.set(instance.index()),
                (true, false) => without_known_user.insert(instance),
                (false, _) => {
                    let name = &recognition.shapes[shape].name;
                    standing.entry(name).or_insert((instance, 0)).1 += 1;
                }
            }
        }
        for (_, target) in part21::raw_references_to(mim, &without_known_user, &is_opaque) {
            self.dropped.set(target.index());
        }
        for (name, (first, count)) in standing {
            let message = format!("{count} {name} read without the unmapped instances that use it");
            diagnostics.push(Diagnostic::note("unmapped-users", message).at(mim.place(first)));
        }
    }

    /// How many of the values in a cell `is_marked` does not cover.
    pub fn unmarked(&self, cell: Cell, is_marked: impl Fn(usize) -> bool) -> usize {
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

    pub fn slots(&self, instance: InstanceId) -> impl Iterator<Item = (Cell, &Slot)> {
        let mim = self.recognition.mim;
        let first = mim.instance(instance).first;
        let count = if first == UNDECODED { 0 } else { usize::MAX };
        let slots = mim.shape(instance).slots.iter().take(count).enumerate();
        slots.map(move |(index, slot)| (first + index as Cell, slot))
    }
}
