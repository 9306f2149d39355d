//! Names what the ARM never held, and what went with a record that the edit replaced.

use rustc_hash::FxHashSet;

use super::base::Base;
use crate::model::{InstanceId, Value, equal};
use crate::translate::convert::show;
use crate::translate::interpret::BaseUse;
use crate::translate::store::Store;
use crate::translate::to_mim::Findings;

/// `replaced` has instances of the base, each with the object that stays if the instance goes.
/// `roots` has the root of each object.
pub(super) fn warn(
    store: &Store,
    base: &Base,
    replaced: &[(InstanceId, InstanceId)],
    roots: &[InstanceId],
    findings: &mut Findings,
) {
    let (mim, mut seen) = (base.mim, FxHashSet::default());
    for &(first, object) in replaced.iter().filter(|(id, _)| !store.is_live(*id)) {
        let (mut pending, mut lost) = (vec![first], Vec::new());
        while let Some(id) = pending.pop() {
            if store.is_live(id) || id != first && base.is_object(id) || !seen.insert(id) {
                continue;
            }
            for (slot, value) in base.unmapped_values(id) {
                let now = store.model().get(roots[object.index()], slot.attribute);
                let is_link = value == Value::Reference(first);
                if !is_link && !equal((mim, value), (store.model(), now), &|a, b| a == b) {
                    let name = mim.dictionary.qualified(slot.attribute);
                    lost.push(format!("{name} {}", show(mim, value)));
                }
            }
            lost.extend(unknown_parts(base, id));
            pending.extend(base.carriers(id));
            for &value in mim.values(id) {
                mim.each_reference(value, &mut |helper| pending.push(helper));
            }
        }
        if !lost.is_empty() {
            let cause = format!(
                "{} is replaced, and what no module maps of it is lost: {}",
                mim.mention(first),
                lost.join(", ")
            );
            findings.warn(object, "lost-value", &cause);
        }
    }
    for &(original, copy) in store.copies() {
        let lost: Vec<_> = unknown_parts(base, original).collect();
        if let (Some(object), true) = (store.object(copy), store.is_live(copy) && !lost.is_empty())
        {
            let cause = format!(
                "its copy of {} lacks {}",
                mim.mention(original),
                lost.join(", ")
            );
            findings.warn(object, "lost-value", &cause);
        }
    }
}

fn unknown_parts(base: &Base, id: InstanceId) -> impl Iterator<Item = String> {
    let parts = base.mim.shape(id).unknown.iter();
    parts.map(|part| format!("the part {part}"))
}
