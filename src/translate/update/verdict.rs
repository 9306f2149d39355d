//! What an edited file must not have: references to removed records, and foreign entities.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::base::Base;
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::format::part21;
use crate::model::{InstanceId, Level, Model};
use crate::translate::store::Store;
use crate::translate::to_mim::Findings;

/// The first few records with their lines, and how many more there are.
pub(super) fn name_some(mim: &Model, ids: &[InstanceId]) -> String {
    const SHOWN: usize = 8;
    let named = ids.iter().take(SHOWN).map(|&id| {
        let line = mim.place(id).map_or(0, |place| place.line());
        format!("{} (line {line})", mim.mention(id))
    });
    let more = (ids.len() > SHOWN).then(|| format!("{} more", ids.len() - SHOWN));
    named.chain(more).collect::<Vec<_>>().join(", ")
}

pub(super) fn count_references(model: &Model, from: InstanceId, to: InstanceId) -> usize {
    let mut count = 0;
    for &value in model.values(from) {
        model.each_reference(value, &mut |target| count += usize::from(target == to));
    }
    count
}

/// An error for each removed instance to which a record still refers. `references` are those
/// in the base's text to what an edit can reach, as (referrer, target).
pub(super) fn dangling(
    store: &Store,
    base: &Base,
    references: &[(InstanceId, InstanceId)],
) -> Diagnostics {
    let is_suspect = |&&(referrer, target): &&(InstanceId, InstanceId)| {
        !store.is_live(target) && store.users(target) > 0 && store.is_live(referrer)
    };
    let suspects = references.iter().filter(is_suspect);
    let mut suspects: Vec<_> = suspects
        .map(|&(referrer, target)| (target, referrer))
        .collect();
    suspects.sort_unstable();
    let mut referrers: BTreeMap<InstanceId, Vec<InstanceId>> = BTreeMap::new();
    for same in suspects.chunk_by(|a, b| a == b) {
        let (target, referrer) = same[0];
        let undecoded = (same.len()).saturating_sub(count_references(base.mim, referrer, target));
        if undecoded + count_references(store.model(), referrer, target) > 0 {
            referrers.entry(target).or_default().push(referrer);
        }
    }
    let error = |(target, referrers): (InstanceId, Vec<InstanceId>)| {
        let subject = match base.objects_on(target).next() {
            Some(object) => base.arm.mention(object),
            None => format!(
                "{}, which a deleted value needed,",
                base.mim.mention(target)
            ),
        };
        let names = name_some(base.mim, &referrers);
        let message =
            format!("{subject} cannot be deleted while other records refer to it: {names}");
        Diagnostic::error("still-referenced", message).at(base.mim.place(target))
    };
    referrers.into_iter().map(error).collect()
}

/// An error for each removed instance that other files can reach through an anchor.
pub(super) fn anchored(store: &Store, mim: &Model) -> Diagnostics {
    let anchors: BTreeMap<_, _> = part21::numbers_in_sections(mim).into_iter().collect();
    let error = |id| {
        let place = (mim.source.as_ref()?).place(*anchors.get(&{ mim.instance(id).number })?);
        let message = format!(
            "{} cannot be deleted while an anchor names it",
            mim.mention(id)
        );
        Some(Diagnostic::error("still-referenced", message).at(place))
    };
    if anchors.is_empty() {
        return Vec::new();
    }
    let removed = mim.ids().filter(|&id| !store.is_live(id));
    removed.filter_map(error).collect()
}

/// A schema is known to have an entity if it is the loaded one, the base uses the entity, or
/// `known` lists it.
pub(super) fn warn_of_foreign_entities(
    store: &Store,
    mim: &Model,
    schemas: &[String],
    findings: &mut Findings,
) {
    if schemas.contains(&store.mapping().file_schema(Level::Mim)) {
        return;
    }
    let schema = schemas
        .first()
        .map_or("which it does not name", String::as_str);
    let used = mim
        .shapes
        .iter()
        .flat_map(|(_, shape)| shape.entities.clone());
    let mut known: FxHashSet<_> = used.collect();
    for id in store.written() {
        for &leaf in store
            .model()
            .shape(id)
            .leaves
            .iter()
            .filter(|&&leaf| known.insert(leaf))
        {
            let name = &mim.dictionary[leaf].name;
            if store.mapping().defaults.knows(schema, name) {
                continue;
            }
            let cause = format!(
                "adds the entity {name}, which the base's schema, {schema}, is not known to have"
            );
            findings.add(
                store.object(id),
                Severity::Warning,
                "foreign-entity",
                &cause,
            );
        }
    }
}
