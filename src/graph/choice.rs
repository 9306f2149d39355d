//! Picks the part of a model that is near one object.

use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::diff::Side;
use crate::model::{InstanceId, Model};

/// The object with a label, else those with an instance number, with or without `#`.
pub(crate) fn named(model: &Model, name: &str) -> Result<Vec<InstanceId>, Diagnostic> {
    let mut found: Vec<InstanceId> = model.ids().filter(|&id| model.label(id) == name).collect();
    if let (true, Ok(number)) = (
        found.is_empty(),
        name.trim_start_matches('#').parse::<u64>(),
    ) && model.labels.is_empty()
    {
        found.extend(
            model
                .ids()
                .filter(|&id| model.instance(id).number == number),
        );
    }
    if found.is_empty() {
        let labels: Vec<_> = model.ids().map(|id| model.label(id)).collect();
        let hint = did_you_mean(name, labels.iter().map(|label| &**label));
        let message = format!("no object has the label `{name}`{hint}");
        return Err(Diagnostic::error("unknown-label", message));
    }
    Ok(found)
}

/// All that at most `depth` references part from `centres`, in either direction; sorted.
pub(crate) fn around(model: &Model, centres: Vec<InstanceId>, depth: usize) -> Vec<InstanceId> {
    let side = Side::new(model);
    let mut links = Vec::new();
    for id in model.ids() {
        side.each_target(id, &mut |target| links.extend([(id, target), (target, id)]));
    }
    links.sort_unstable();
    let mut is_near = vec![false; model.len()];
    centres.iter().for_each(|id| is_near[id.index()] = true);
    let mut ring = centres;
    for _ in 0..depth.min(model.len()) {
        let neighbours = ring.iter().flat_map(|&id| {
            let rest = &links[links.partition_point(|link| link.0 < id)..];
            rest.iter()
                .take_while(move |link| link.0 == id)
                .map(|link| link.1)
        });
        ring = neighbours
            .filter(|id| !std::mem::replace(&mut is_near[id.index()], true))
            .collect();
    }
    model.ids().filter(|id| is_near[id.index()]).collect()
}
