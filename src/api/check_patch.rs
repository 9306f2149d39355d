//! The checks of an edit: the rules that it breaks, and whether its output reads back.

use std::hash::Hash;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::patch::Patch;
use super::validation::{at_instance, at_origin, broken_rules};
use super::{Decode, Report, Translator, UNWRITABLE};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::model::{InstanceId, Level, Model};
use crate::source::Source;
use crate::translate::Update;
use crate::validate::Finding;

impl Translator {
    /// Reads the very bytes that will be written. `said` is what the translation has reported.
    pub(super) fn check_patch(
        &self,
        [before, arm]: [&Model; 2],
        patch: &Patch,
        origins: &Origins,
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
        let (of_arm, output) = rayon::join(of_arm, || self.output(patch));
        found.extend(of_arm);
        let output = output.map_err(|error| found.push(error)).ok()?;
        let mut of_reading = Report::default();
        let mut read =
            |decode| (self.schemas).read(&output, Some(Level::Mim), decode, &mut of_reading);
        // A record that no mapping reads need not be readable.
        let mim = read(Decode::All).or_else(|_| read(Decode::Mapped(&self.mapping)));
        let mim = mim.map_err(|error| found.push(error)).ok()?;
        let is_sound = (of_reading.diagnostics.iter()).all(|it| it.severity == Severity::Note);
        let of_rules = || {
            // The two readings differ only in what they make of a faulty record.
            let for_rules = (!is_sound).then(|| self.read_for_rules(&output));
            let after = match &for_rules {
                Some(own) => own.as_ref()?,
                None => &mim,
            };
            self.new_faults(&patch.base, after, arm, origins)
        };
        let (changes, of_mim) = rayon::join(
            || self.read_back(arm, &mim, &|id| origins.behind(&mim, id), said),
            || (!patch.edits.is_empty()).then(of_rules)?,
        );
        found.extend(of_mim.into_iter().flatten().chain(changes));
        Some(())
    }

    fn output(&self, patch: &Patch) -> Result<Arc<Source>, Diagnostic> {
        let base = &patch.base;
        if patch.edits.is_empty() {
            return Ok(Arc::clone(base));
        }
        // With room for what is added, since growing would hold the text twice.
        let mut bytes = Vec::with_capacity(base.text.len() + base.text.len() / 8);
        crate::pages::prefer_large(&bytes);
        (patch.write(&mut bytes))
            .map_err(|error| Diagnostic::error(UNWRITABLE, error.to_string()))?;
        let name = format!("{} (edited)", base.name);
        self.schemas
            .decoding
            .text(&name, bytes, &mut Report::default())
    }

    fn read_for_rules(&self, source: &Arc<Source>) -> Option<Model> {
        let unheard = &mut Report::default();
        (self
            .schemas
            .read(source, Some(Level::Mim), Decode::ForValidation, unheard))
        .ok()
    }

    /// The base is read for its rules only if the output breaks one.
    fn new_faults(
        &self,
        base: &Arc<Source>,
        after: &Model,
        arm: &Model,
        origins: &Origins,
    ) -> Option<Diagnostics> {
        let number = |model: &Model, id| model.instance(id).number;
        let mut found = Vec::new();

        let locate = |finding: Finding| {
            let key = Key::of(after, &finding, number);
            let origin = finding.instance.and_then(|id| origins.behind(after, id));
            (key, at_origin(arm, after, origin, finding))
        };
        let faults: Vec<_> = broken_rules(after, &mut found)
            .into_iter()
            .map(locate)
            .collect();

        if !faults.is_empty() {
            let known = Known::of(&self.read_for_rules(base)?, number);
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
pub(super) struct Origins(FxHashMap<u64, InstanceId>);

impl Origins {
    pub fn of(update: Update) -> Self {
        let numbered = |(id, origin)| (update.model.instance(id).number, origin);
        Self(update.origins.into_iter().map(numbered).collect())
    }

    fn behind(&self, mim: &Model, id: InstanceId) -> Option<InstanceId> {
        self.0.get(&{ mim.instance(id).number }).copied()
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
        let by_shape = before.count_by_shape(0);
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
