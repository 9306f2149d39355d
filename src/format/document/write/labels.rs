//! Keeps written labels unique where `Model::label` alone would not.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{InstanceId, Model};

/// New labels, such as `location_80.2`, for objects whose generated label is taken: by a given
/// one, or by an earlier object of the same type and number.
pub(super) fn replacements(model: &Model) -> FxHashMap<InstanceId, String> {
    let mut replacements = FxHashMap::default();
    let unlabelled = || model.ids().filter(|&id| model.given_label(id).is_none());
    if unlabelled().next().is_none() {
        return replacements;
    }
    let taken: FxHashSet<&str> = model.ids().filter_map(|id| model.given_label(id)).collect();
    let mut stems = FxHashMap::default();
    let shapes = model.shapes.iter();
    let stem_of: Vec<_> = shapes
        .map(|(id, shape)| *stems.entry(&shape.label_stem).or_insert(id))
        .collect();
    let key = |id: InstanceId| {
        let instance = model.instance(id);
        (stem_of[instance.shape.index()].index(), instance.number)
    };

    // As a rule the numbers of each type rise, and then none repeats.
    let mut latest = vec![None; stem_of.len()];
    let rises = |(stem, number): (usize, u64)| latest[stem].replace(number) < Some(number);
    if taken.is_empty() && unlabelled().map(key).all(rises) {
        return replacements;
    }

    let mut ids: Vec<InstanceId> = unlabelled().collect();
    ids.sort_by_key(|&id| key(id));
    let mut label = String::new();
    for alike in ids.chunk_by(|&a, &b| key(a) == key(b)) {
        label.clear();
        model.push_made_label(alike[0], &mut label);
        let keep = usize::from(!taken.contains(label.as_str()));
        let free = (2_u64..).map(|copy| format!("{label}.{copy}"));
        let free = free.filter(|label| !taken.contains(label.as_str()));
        replacements.extend(alike[keep..].iter().copied().zip(free));
    }
    replacements
}
