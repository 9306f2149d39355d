//! What an edited file must not have: references to removed records, and foreign entities.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::Editor;
use crate::diagnostic::{Diagnostic, Severity};
use crate::model::{InstanceId, Level, Model};

const SHOWN: usize = 8;

fn count_references(model: &Model, from: InstanceId, to: InstanceId) -> usize {
    let mut count = 0;
    for &value in model.values(from) {
        model.each_reference(value, &mut |target| count += usize::from(target == to));
    }
    count
}

impl Editor<'_, '_> {
    /// `references` are all those in the base's text, as (referrer, target).
    pub(super) fn dangling(&self, references: &[(InstanceId, InstanceId)]) -> Vec<Diagnostic> {
        let (draft, base) = (&self.builder.draft, self.base);
        let mut suspects: Vec<_> = (references.iter())
            .filter(|&&(referrer, target)| {
                !draft.is_live(target)
                    && draft.notes[target.index()].users > 0
                    && draft.is_live(referrer)
            })
            .map(|&(referrer, target)| (target, referrer))
            .collect();
        suspects.sort_unstable();
        let mut referrers: BTreeMap<InstanceId, Vec<InstanceId>> = BTreeMap::new();
        for same in suspects.chunk_by(|a, b| a == b) {
            let (target, referrer) = same[0];
            let undecoded = same
                .len()
                .saturating_sub(count_references(base, referrer, target));
            if undecoded + count_references(&draft.model, referrer, target) > 0 {
                referrers.entry(target).or_default().push(referrer);
            }
        }
        let error = |(target, referrers): (InstanceId, Vec<InstanceId>)| {
            let named = referrers.iter().take(SHOWN).map(|&id| {
                let line = base.place(id).map_or(0, |place| place.line());
                format!("{} (line {line})", base.mention(id))
            });
            let more =
                (referrers.len() > SHOWN).then(|| format!("{} more", referrers.len() - SHOWN));
            let subject = match self.base_arm.objects_on(target).next() {
                Some(object) => self.base_arm.model.mention(object),
                None => format!("{}, which a deleted value needed,", base.mention(target)),
            };
            let names = named.chain(more).collect::<Vec<_>>().join(", ");
            let message =
                format!("{subject} cannot be deleted while other records refer to it: {names}");
            Diagnostic::error("still-referenced", message).at(base.place(target))
        };
        referrers.into_iter().map(error).collect()
    }

    /// An error for each removed instance that other files can reach through an anchor.
    pub(super) fn anchored(&self) -> Vec<Diagnostic> {
        let base = self.base;
        let anchors: BTreeMap<_, _> = crate::format::part21::numbers_in_sections(base)
            .into_iter()
            .collect();
        let removed = base.ids().filter(|&id| !self.builder.draft.is_live(id));
        let error = |id| {
            let place = base
                .source
                .as_ref()?
                .place(*anchors.get(&{ base.instance(id).number })?);
            let message = format!(
                "{} cannot be deleted while an anchor names it",
                base.mention(id)
            );
            Some(Diagnostic::error("still-referenced", message).at(place))
        };
        removed.filter_map(error).collect()
    }

    /// A schema is known to have an entity if it is the loaded one, or the base uses the entity.
    pub(super) fn warn_of_foreign_entities(&mut self) {
        let (mapping, base) = (self.builder.mapping, self.base);
        let schemas = crate::format::part21::file_schemas(base);
        if schemas.contains(&mapping.file_schema(Level::Mim)) {
            return;
        }
        let schema = schemas
            .first()
            .map_or("which it does not name", String::as_str);
        let mut known: FxHashSet<_> = base
            .shapes
            .iter()
            .flat_map(|(_, shape)| shape.entities.clone())
            .collect();
        let draft = &self.builder.draft;
        let new = draft.model.ids().skip(draft.base_len);
        let mut foreign = Vec::new();
        for id in draft
            .touched
            .iter()
            .copied()
            .chain(new)
            .filter(|&id| draft.is_live(id))
        {
            let leaves = draft.model.shape(id).leaves.iter();
            foreign.extend(
                leaves
                    .filter(|&&leaf| known.insert(leaf))
                    .map(|&leaf| (id, leaf)),
            );
        }
        for (id, entity) in foreign {
            let name = &mapping.mim[entity].name;
            let cause = format!(
                "adds the entity {name}, which the base's schema, {schema}, is not known to have"
            );
            self.builder
                .report_on(id, Severity::Warning, "foreign-entity", &cause);
        }
    }
}
