//! Which records stand in the box of which object. A record can stand in one box only.

use rustc_hash::FxHashMap;

use crate::mapping::Mapping;
use crate::model::{InstanceId, Model};
use crate::translate::{ToArm, ToMim, records_behind, to_arm};

pub(crate) struct Boxes {
    /// All that are drawn, sorted.
    pub(super) records: Vec<InstanceId>,
    pub(super) objects: Vec<Object>,
}

pub(super) struct Object {
    pub id: InstanceId,
    pub own: Vec<InstanceId>,
    pub shared: Vec<InstanceId>,
}

impl Boxes {
    /// `objects` are those to draw of `arm`, which was read from `mim`.
    pub fn of_read(mapping: &Mapping, mim: &Model, arm: &ToArm, objects: &[InstanceId]) -> Self {
        let behind = records_behind(mapping, mim, arm, objects);
        let heads = objects.iter().map(|it| (arm.origins[it.index()], *it));
        Self::new(objects, behind, heads.collect())
    }

    /// `objects` are those to draw of the ARM that `mim` was made from; sorted.
    pub fn of_made(mapping: &Mapping, mim: &ToMim, objects: &[InstanceId]) -> Self {
        let maker = |record: InstanceId| objects.binary_search(&mim.origins[record.index()]?).ok();
        let mut behind = vec![Vec::new(); objects.len()];
        for (record, index) in mim.model.ids().filter_map(|it| Some((it, maker(it)?))) {
            behind[index].push(record);
        }
        // A shared record is made for its first user. Reading back finds it behind the others.
        let back = to_arm(mapping, &mim.model, &mut Vec::new());
        let twin = |id: InstanceId| Some((id, maker(back.origins[id.index()])?));
        let (twins, makers): (Vec<_>, Vec<_>) = back.model.ids().filter_map(twin).unzip();
        for (records, &index) in records_behind(mapping, &mim.model, &back, &twins)
            .iter()
            .zip(&makers)
        {
            behind[index].extend(records);
        }
        let head =
            |(twin, index): (&InstanceId, usize)| (back.origins[twin.index()], objects[index]);
        Self::new(
            objects,
            behind,
            twins.iter().zip(makers).map(head).collect(),
        )
    }

    /// A record goes to the first object that it is the head of, else to the only object that it
    /// stands behind, else to none.
    fn new(
        objects: &[InstanceId],
        behind: Vec<Vec<InstanceId>>,
        heads: Vec<(InstanceId, InstanceId)>,
    ) -> Self {
        let mut owners: FxHashMap<InstanceId, Option<InstanceId>> = FxHashMap::default();
        for (&object, records) in objects.iter().zip(&behind) {
            for &record in records {
                let owner = owners.entry(record).or_insert(Some(object));
                *owner = owner.filter(|&owner| owner == object);
            }
        }
        owners.extend(
            heads
                .into_iter()
                .rev()
                .map(|(record, object)| (record, Some(object))),
        );
        let objects = objects.iter().zip(behind).map(|(&id, records)| {
            let (own, shared) = sorted(records)
                .into_iter()
                .partition(|it| owners[it] == Some(id));
            Object { id, own, shared }
        });
        Self {
            objects: objects.collect(),
            records: sorted(owners.into_keys().collect()),
        }
    }
}

fn sorted(mut records: Vec<InstanceId>) -> Vec<InstanceId> {
    records.sort_unstable();
    records.dedup();
    records
}
