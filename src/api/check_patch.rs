//! The checks of an edit: the rules that it breaks, and whether its output reads back.

use std::hash::Hash;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::validation::{at_instance, at_origin, broken_rules};
use super::{Decode, Patch, Report, Translator, UNWRITABLE};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::model::{InstanceId, Level, Model};
use crate::source::Source;
use crate::validate::Finding;

impl Translator {
    /// Reads the very bytes that will be written. `said` is what the translation has reported.
    pub(super) fn check_patch(
        &self,
        [before, arm]: [&Model; 2],
        base: &Arc<Source>,
        patch: &Patch,
        said: &[Diagnostic],
        found: &mut Diagnostics,
    ) -> Option<()> {
        let of_arm = || {
            let mut found = Vec::new();
            let findings = broken_rules(arm, &mut found);
            let label = |model: &Model, id| model.label(id).into_owned();
            let known = (!findings.is_empty()).then(|| Known::of(before, label));
            let new = findings
                .into_iter()
                .filter_map(|it| Some((known.as_ref()?.weigh(Key::of(arm, &it, label))?, it)));
            found.extend(new.map(|(severity, it)| at_instance(severity, arm, it)));
            found
        };
        let (of_arm, output) = rayon::join(of_arm, || self.output(base, patch));
        found.extend(of_arm);
        let output = output.map_err(|error| found.push(error)).ok()?;
        let origins = Origins::of(patch);
        let read_back = |mim: &Model| self.read_back(arm, mim, &origins.each(mim), said);
        if output.text == base.text {
            found.extend(read_back(&patch.base));
            return Some(());
        }
        let (changes, of_mim) = rayon::join(
            || {
                self.read_mim(&output, Decode::Mapped(&self.mapping))
                    .map(|mim| read_back(&mim))
            },
            || self.new_faults([base, &output], arm, &origins),
        );
        let changes = changes.map_err(|error| found.push(error)).ok()?;
        found.extend(of_mim.into_iter().flatten().chain(changes));
        Some(())
    }

    fn output(&self, base: &Source, patch: &Patch) -> Result<Arc<Source>, Diagnostic> {
        // With room for what is added, since growing would hold the text twice.
        let mut bytes = Vec::with_capacity(base.text.len() + base.text.len() / 8);
        (patch.write(&mut bytes))
            .map_err(|error| Diagnostic::error(UNWRITABLE, error.to_string()))?;
        let name = format!("{} (edited)", base.name);
        self.schemas
            .decoding
            .text(&name, bytes, &mut Report::default())
    }

    fn read_mim(&self, source: &Arc<Source>, decode: Decode) -> Result<Model, Diagnostic> {
        (self.schemas).read(source, Some(Level::Mim), decode, &mut Report::default())
    }

    /// The base is read for its rules only if the output breaks one, and the two are never held
    /// together.
    fn new_faults(
        &self,
        [base, output]: [&Arc<Source>; 2],
        arm: &Model,
        origins: &Origins,
    ) -> Option<Diagnostics> {
        let number = |model: &Model, id| model.instance(id).number;
        let mut found = Vec::new();
        let after = self.read_mim(output, Decode::ForValidation).ok()?;
        let locate = |finding: Finding| {
            let key = Key::of(&after, &finding, number);
            let origin = finding
                .instance
                .and_then(|id| origins.0.get(&number(&after, id)));
            (key, at_origin(arm, &after, origin.copied(), finding))
        };
        let faults: Vec<_> = broken_rules(&after, &mut found)
            .into_iter()
            .map(locate)
            .collect();
        drop(after);
        if !faults.is_empty() {
            let known = Known::of(&self.read_mim(base, Decode::ForValidation).ok()?, number);
            found.extend(faults.into_iter().filter_map(|(key, fault)| {
                Some(Diagnostic {
                    severity: known.weigh(key)?,
                    ..fault
                })
            }));
        }
        Some(found)
    }
}

/// The ARM object behind each record that was made or changed, by the record's number.
struct Origins(FxHashMap<u64, InstanceId>);

impl Origins {
    fn of(patch: &Patch) -> Self {
        let instances = patch
            .update
            .model
            .instances
            .iter()
            .zip(&patch.update.origins);
        Self(
            instances
                .filter_map(|(it, &origin)| Some((it.number, origin?)))
                .collect(),
        )
    }

    fn each(&self, mim: &Model) -> Vec<Option<InstanceId>> {
        let numbers = mim.instances.iter().map(|it| it.number);
        numbers.map(|number| self.0.get(&number).copied()).collect()
    }
}

/// A finding, in terms that hold before and after an edit.
struct Key<Identity> {
    message: String,
    /// With the name of its type.
    instance: Option<(Identity, String)>,
}

impl<Identity> Key<Identity> {
    fn of(
        model: &Model,
        finding: &Finding,
        identity: impl Fn(&Model, InstanceId) -> Identity,
    ) -> Self {
        Self {
            message: finding.message.clone(),
            instance: (finding.instance)
                .map(|id| (identity(model, id), model.shape(id).name.clone())),
        }
    }
}

/// The rules that were broken before the edit.
struct Known<Identity> {
    by_instance: FxHashSet<(String, Option<Identity>)>,
    /// Those that most instances of a type break, as the habit of an exporter may.
    by_type: FxHashSet<(String, Option<String>)>,
}

impl<Identity: Eq + Hash> Known<Identity> {
    fn of(before: &Model, identity: impl Fn(&Model, InstanceId) -> Identity) -> Self {
        let (mut by_instance, mut counts) = (FxHashSet::default(), FxHashMap::default());
        for finding in broken_rules(before, &mut Vec::new()) {
            let Key { message, instance } = Key::of(before, &finding, &identity);
            let (identity, name) = instance.unzip();
            *counts.entry((message.clone(), name)).or_insert(0usize) += 1;
            by_instance.insert((message, identity));
        }
        let mut by_shape = vec![0; before.shapes.len()];
        before
            .instances
            .iter()
            .for_each(|it| by_shape[it.shape.index()] += 1);
        let sizes = before
            .shapes
            .iter()
            .map(|(id, shape)| (&*shape.name, by_shape[id.index()]));
        let sizes: FxHashMap<&str, usize> = sizes.collect();
        let is_usual = |name: &Option<String>, count: usize| {
            name.as_ref().is_some_and(|it| 2 * count > sizes[&**it])
        };
        let usual = counts
            .into_iter()
            .filter(|((_, name), count)| is_usual(name, *count));
        let by_type = usual.map(|(key, _)| key).collect();
        Self {
            by_instance,
            by_type,
        }
    }

    /// `None` for an old fault, and a note for one that is usual in the base.
    fn weigh(&self, Key { message, instance }: Key<Identity>) -> Option<Severity> {
        let (identity, name) = instance.unzip();
        if self.by_instance.contains(&(message.clone(), identity)) {
            None
        } else if self.by_type.contains(&(message, name)) {
            Some(Severity::Note)
        } else {
            Some(Severity::Warning)
        }
    }
}
