//! The index of back references.

use super::{InstanceId, Model};
use crate::express::AttributeId;

/// Who refers to each instance, through the attributes that were asked for.
pub(crate) struct Referrers {
    /// For each instance, where its run of `entries` starts; then the end.
    starts: Vec<u32>,
    /// Each run is sorted, so one attribute's referrers stand together, in file order.
    entries: Vec<(AttributeId, InstanceId)>,
}

impl Referrers {
    pub fn new(model: &Model, wanted: impl Fn(AttributeId) -> bool) -> Self {
        let wanted_slots: Vec<Vec<(usize, AttributeId)>> = (model.shapes.iter())
            .map(|(_, shape)| {
                let attributes = shape.slots.iter().map(|slot| slot.attribute).enumerate();
                attributes
                    .filter(|&(_, attribute)| wanted(attribute))
                    .collect()
            })
            .collect();
        let mut links = Vec::new();
        let mut starts = vec![0u32; model.len() + 2];
        for id in model.read_ids() {
            for &(slot, attribute) in &wanted_slots[model.instance(id).shape.index()] {
                let Some(&value) = model.values(id).get(slot) else {
                    break;
                };
                model.each_reference(value, &mut |target| {
                    starts[target.index() + 2] += 1;
                    links.push((target, attribute, id));
                });
            }
        }
        for index in 2..starts.len() {
            starts[index] += starts[index - 1];
        }
        let mut entries = vec![(AttributeId(0), InstanceId(0)); links.len()];
        for (target, attribute, referrer) in links {
            let next = &mut starts[target.index() + 1];
            entries[*next as usize] = (attribute, referrer);
            *next += 1;
        }
        for run in starts.windows(2).filter(|run| run[1] > run[0] + 1) {
            entries[run[0] as usize..run[1] as usize].sort_unstable();
        }
        Self { starts, entries }
    }

    /// Every indexed reference to `target`. A list that holds it twice gives two entries.
    #[inline]
    pub fn all(&self, target: InstanceId) -> &[(AttributeId, InstanceId)] {
        &self.entries
            [self.starts[target.index()] as usize..self.starts[target.index() + 1] as usize]
    }

    /// The references to `target` through one attribute, given by its original declaration.
    #[inline]
    pub fn through(
        &self,
        target: InstanceId,
        attribute: AttributeId,
    ) -> &[(AttributeId, InstanceId)] {
        let all = self.all(target);
        let rest = &all[all.partition_point(|entry| entry.0 < attribute)..];
        &rest[..rest.partition_point(|entry| entry.0 == attribute)]
    }
}
