//! Which records stand in the box of which object. A record can stand in one box only.

use rustc_hash::FxHashMap;

use crate::model::{InstanceId, Model};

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

/// For objects that were read from a MIM. A record goes to the first object that is read from it,
/// else to the only object that it stands behind, else to none.
pub(crate) fn read_from(
    objects: &[InstanceId],
    behind: Vec<Vec<InstanceId>>,
    origins: &[InstanceId],
) -> Boxes {
    let mut owners: FxHashMap<InstanceId, Option<InstanceId>> = FxHashMap::default();
    for (&object, records) in objects.iter().zip(&behind) {
        for &record in records {
            let owner = owners.entry(record).or_insert(Some(object));
            *owner = owner.filter(|&owner| owner == object);
        }
    }
    for &object in objects.iter().rev() {
        owners.insert(origins[object.index()], Some(object));
    }
    let objects = objects.iter().zip(behind).map(|(&id, mut records)| {
        records.push(origins[id.index()]);
        let (own, shared) = sorted(records)
            .into_iter()
            .partition(|it| owners[it] == Some(id));
        Object { id, own, shared }
    });
    Boxes {
        objects: objects.collect(),
        records: sorted(owners.into_keys().collect()),
    }
}

/// For sorted objects that a MIM was made from. The records of no object that theirs refer to
/// are drawn too.
pub(crate) fn made_for(
    objects: &[InstanceId],
    mim: &Model,
    origins: &[Option<InstanceId>],
) -> Boxes {
    let empty = |&id| Object {
        id,
        own: Vec::new(),
        shared: Vec::new(),
    };
    let mut boxes: Vec<Object> = objects.iter().map(empty).collect();
    let mut is_drawn = vec![false; mim.len()];
    let mut pending = Vec::new();
    for (record, origin) in mim.ids().zip(origins) {
        if let Some(index) = origin.and_then(|object| objects.binary_search(&object).ok()) {
            boxes[index].own.push(record);
            is_drawn[record.index()] = true;
            pending.push(record);
        }
    }
    let each_target = |record, mut visit: &mut dyn FnMut(InstanceId)| {
        (mim.values(record).iter()).for_each(|&value| mim.each_reference(value, &mut visit));
    };
    // Such as a category that lists the products of several objects.
    let mut referrers = Vec::new();
    for record in mim.ids().filter(|record| origins[record.index()].is_none()) {
        let mut refers = false;
        each_target(record, &mut |target| refers |= is_drawn[target.index()]);
        referrers.extend(refers.then_some(record));
    }
    referrers
        .iter()
        .for_each(|record| is_drawn[record.index()] = true);
    pending.append(&mut referrers);
    while let Some(record) = pending.pop() {
        each_target(record, &mut |target| {
            let index = target.index();
            if origins[index].is_none() && !std::mem::replace(&mut is_drawn[index], true) {
                pending.push(target);
            }
        });
    }
    Boxes {
        records: mim
            .ids()
            .filter(|record| is_drawn[record.index()])
            .collect(),
        objects: boxes,
    }
}

fn sorted(mut records: Vec<InstanceId>) -> Vec<InstanceId> {
    records.sort_unstable();
    records.dedup();
    records
}
