//! Objects that translating back makes again, although nobody has stated them.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::leftovers::Leftovers;
use super::marks::{is_blank, is_filled};
use super::objects::Batch;
use super::recognise::{Key, RUN};
use crate::model::{InstanceId, Value};
use crate::path::Step;

impl Leftovers<'_, '_> {
    /// First what nothing refers to, then what only that refers to, and so on.
    pub fn drop_scaffolding(&self, batches: &[Batch]) {
        let subjects = self.recognition.subjects.par_iter().with_min_len(RUN);
        let mut latest: Vec<_> = (subjects.map(|subject| subject.instance))
            .filter(|&id| self.is_unreferred(id) && self.is_made_again(id))
            .collect();
        while !latest.is_empty() {
            latest.iter().for_each(|id| self.dropped.set(id.index()));
            latest = self.left_without_user(&latest, batches);
        }
    }

    fn is_made_again(&self, instance: InstanceId) -> bool {
        let (recognition, marks) = (self.recognition, self.marks);
        let is_given = |(cell, slot)| {
            self.unmarked(cell, |cell| marks.through.has(cell)) == 0
                || is_filled(recognition, slot, recognition.mim.value(cell))
        };
        let has_own_carrier = || {
            recognition.links.firsts(instance).any(|edge| {
                recognition.mapping.carries[edge.attribute.index()]
                    && !marks.through.has(edge.cell as usize)
            })
        };
        (marks.reached.has(instance.index()) || self.is_fill_with_user(instance))
            && self.slots(instance).all(is_given)
            && !has_own_carrier()
    }

    /// Among the instances to which `dropped` refer.
    fn left_without_user(&self, dropped: &[InstanceId], batches: &[Batch]) -> Vec<InstanceId> {
        let (recognition, mim) = (self.recognition, self.recognition.mim);
        let mut doubted = FxHashMap::<Key, InstanceId>::default();
        for &value in dropped.iter().flat_map(|&id| mim.values(id)) {
            mim.each_reference(value, &mut |id| {
                let subject = recognition.subject(id).filter(|_| self.has_object(id));
                let subject =
                    subject.filter(|own| self.is_made_again(id) && !self.looks_back(own.first_key));
                doubted.extend(subject.map(|own| (own.first_key, id)));
            });
        }
        for batch in batches {
            for (cell, value) in batch.cells.iter().enumerate() {
                if doubted.is_empty() {
                    return Vec::new();
                }
                if let Value::Reference(key) = value
                    && doubted.contains_key(&key.0)
                {
                    let user = batch
                        .objects
                        .partition_point(|&(_, first)| first as usize <= cell);
                    let user = recognition.subject_of(batch.objects[user.saturating_sub(1)].0);
                    if !self.dropped.has(user.instance.index()) {
                        doubted.remove(&key.0);
                    }
                }
            }
        }
        doubted.into_values().collect()
    }

    /// A fill whose own row asks only that something refers to it. The tally takes that reference
    /// for read, and so misses the fill.
    fn is_fill_with_user(&self, instance: InstanceId) -> bool {
        let recognition = self.recognition;
        let subject = recognition
            .subject(instance)
            .filter(|_| is_blank(recognition, Value::Reference(instance)));
        subject.is_some_and(|subject| {
            let (_, _, leaves) = recognition.object(subject.first_key);
            let mut matcher = recognition.matcher();
            let asks_only_for_user = leaves.iter().all(|(_, form)| {
                matcher.holds(&form.demands, instance)
                    && matches!(matcher.trail[..], [only] if only.is_backward && !recognition.mapping.mim[only.attribute].optional)
            });
            asks_only_for_user && !self.goes_back(instance, self.routes(subject.first_key))
        })
    }

    /// Whether an object's paths go backwards, so that what refers to it may be its own scaffolding.
    fn looks_back(&self, key: Key) -> bool {
        let (instance, _, leaves) = self.recognition.object(key);
        let demands = leaves.iter().map(|(_, form)| &form.demands[..]);
        self.goes_back(instance, demands.chain(self.routes(key)))
    }

    fn routes(&self, key: Key) -> impl Iterator<Item = &[Step]> {
        let (_, plans, _) = self.recognition.object(key);
        (plans.iter().flat_map(|plan| &plan.routes)).map(|plan| &plan.route.steps[..])
    }

    fn goes_back<'s>(
        &self,
        instance: InstanceId,
        mut plans: impl Iterator<Item = &'s [Step]>,
    ) -> bool {
        let mut matcher = self.recognition.matcher();
        plans.any(|steps| {
            matcher.holds(steps, instance) && matcher.trail.iter().any(|own| own.is_backward)
        })
    }
}
