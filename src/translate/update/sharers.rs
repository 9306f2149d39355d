//! Warns where a changed item, such as a point, is also part of something that no module maps.
//!
//! The model shows only the mapped users, so its editor cannot know that a solid moves as well.

use rustc_hash::FxHashSet;

use super::base::Base;
use super::neighbours::{Link, ends, reversed};
use super::verdict::{count_references, name_some};
use crate::express::EntityId;
use crate::model::{InstanceId, Value, equal};
use crate::translate::store::Store;
use crate::translate::to_mim::Findings;

/// `references` are those in the base's text to what an edit can reach, as (referrer, target).
pub(super) fn warn(store: &Store, base: &Base, references: &[Link], findings: &mut Findings) {
    let aggregates = store.mapping().open_aggregates();
    let item_types: Vec<_> = aggregates.map(|own| own.member).collect();
    let mut changed = store.touched();
    changed.retain(|&id| {
        store.is_live(id) && is_item(base, &item_types, id) && has_new_substance(store, base, id)
    });
    if changed.is_empty() {
        return;
    }
    let up = reversed(references);
    for item in changed {
        let hidden = hidden_users(store, base, &item_types, &up, item);
        if let (Some(object), false) = (store.object(item), hidden.is_empty()) {
            let cause = format!(
                "{} is also part of records that no loaded module maps, which change with it: {}",
                base.mim.mention(item),
                name_some(base.mim, &hidden)
            );
            findings.warn(object, "shared-item", &cause);
        }
    }
}

fn is_item(base: &Base, item_types: &[EntityId], id: InstanceId) -> bool {
    let mut objects = base.objects_on(id);
    objects.any(|object| item_types.iter().any(|&ty| base.arm.is_a(object, ty)))
}

/// A new name changes nothing for the item's users.
fn has_new_substance(store: &Store, base: &Base, id: InstanceId) -> bool {
    let (mim, now) = (base.mim, store.model());
    (mim.shape(id).slots.iter().zip(mim.values(id))).any(|(slot, &old)| {
        let new = now.get(id, slot.attribute);
        !matches!(new, Value::Text(_)) && !equal((mim, old), (now, new), &|a, b| a == b)
    })
}

/// The unmapped users of an item and of the items built on it, if the model shows a user too.
/// `up` has each reference as (target, referrer), ascending.
fn hidden_users(
    store: &Store,
    base: &Base,
    item_types: &[EntityId],
    up: &[Link],
    item: InstanceId,
) -> Vec<InstanceId> {
    let (mut hidden, mut has_shown_user) = (Vec::new(), false);
    let (mut pending, mut seen) = (vec![item], FxHashSet::default());
    while let Some(used) = pending.pop() {
        for user in ends(up, used).filter(|&user| store.is_live(user)) {
            if base.is_unmapped(user) {
                hidden.push(user);
            } else if count_references(store.model(), user, used) > 0 {
                has_shown_user = true;
                if is_item(base, item_types, user) && seen.insert(user) {
                    pending.push(user);
                }
            }
        }
    }
    hidden.retain(|_| has_shown_user);
    hidden.sort_unstable();
    hidden.dedup();
    hidden
}
