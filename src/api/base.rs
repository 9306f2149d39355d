//! Editing a Part 21 file through its ARM.

use std::io::{self, Write};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::repack::repack;
use super::revision::check_base;
use super::validation::{at_instance, at_origin, broken_rules};
use super::{Decode, Report, Stage, Translator, Written, name_faulty_rows};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::format::{self, part21};
use crate::model::{InstanceId, Level, Model};
use crate::source::Source;
use crate::translate::{self, Draft, Edit, Provenance, ToArm, Update};
use crate::validate::Finding;

/// The code of an error by which a writer refuses a model.
pub(crate) const UNWRITABLE: &str = "unwritable-model";

/// A Part 21 file that was read to be edited.
pub(crate) struct Base {
    source: Arc<Source>,
    mim: Arc<Model>,
    read: ToArm,
}

impl Base {
    pub fn arm(&self) -> &Model {
        &self.read.model
    }
}

/// A base, and the changes to write into it.
pub(crate) struct Patch {
    base: Arc<Model>,
    update: Update,
}

impl Patch {
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        part21::write_patch(&self.base, &self.update.model, &self.update.removed, out)
    }

    /// For the base's own name, under which an archive must stay one.
    pub fn write_in_place(&self, out: &mut dyn Write) -> io::Result<()> {
        let source = self.base.source.as_deref();
        let Some(archive) = source.and_then(|it| it.storage.archive.as_ref()) else {
            return self.write(out);
        };
        let mut content = Vec::new();
        self.write(&mut content)?;
        if content == *archive {
            out.write_all(archive)
        } else {
            repack(archive, &content, out)
        }
    }

    /// How many instances are added, rewritten and removed.
    pub fn counts(&self) -> [usize; 3] {
        let mut counts = [0; 3];
        let fates = self.update.removed.iter().zip(&self.update.origins);
        for (index, (&is_removed, origin)) in fates.enumerate() {
            let is_new = index >= self.base.len();
            counts[0] += usize::from(is_new && !is_removed);
            counts[1] += usize::from(!is_new && !is_removed && origin.is_some());
            counts[2] += usize::from(!is_new && is_removed);
        }
        counts
    }
}

impl Translator {
    /// Its warnings are left out, since they were given when a model was made from it.
    pub(crate) fn open_base(
        &self,
        source: &Arc<Source>,
        report: &mut Report,
    ) -> Result<Base, Diagnostic> {
        if !format::is_part21(source) {
            let message = format!("the base {} is not a Part 21 file", source.name);
            return Err(report.add(Diagnostic::error("base-not-part21", message)));
        }
        report.only_errors(|report| {
            let mim = self.read_mapped(source, Some(Level::Mim), report)?;
            Ok(Base {
                source: Arc::clone(source),
                read: self.trace_to_arm(&mim, report)?,
                mim: Arc::new(mim),
            })
        })
    }

    /// Changes the file in `source` so that it holds `arm`, whose labels tie it to that file.
    pub(crate) fn patch(
        &self,
        arm: &Model,
        source: &Arc<Source>,
        stage: Stage,
        report: &mut Report,
    ) -> Result<Patch, Diagnostic> {
        stage("reading the base");
        self.patch_model(&self.open_base(source, report)?, arm, stage, report)
    }

    fn patch_model(
        &self,
        base: &Base,
        arm: &Model,
        stage: Stage,
        report: &mut Report,
    ) -> Result<Patch, Diagnostic> {
        let provenance =
            check_base(arm, &base.source, base.arm()).map_err(|error| report.add(error))?;
        let edit =
            Edit::by_labels(base.arm(), arm, provenance).map_err(|error| report.add(error))?;
        if provenance == Provenance::Unknown {
            report
                .diagnostics
                .extend(edit.removed().map(|old| deletion(base.arm(), old)));
        }
        self.patch_edit(base, edit, stage, report)
    }

    /// `draft` was started from the ARM of `base`.
    #[allow(dead_code)]
    pub(crate) fn patch_draft(
        &self,
        base: &Base,
        draft: &Draft,
        stage: Stage,
        report: &mut Report,
    ) -> Result<Patch, Diagnostic> {
        let revision = draft.revision().map_err(|error| report.add(error))?;
        self.patch_edit(
            base,
            Edit::of_revision(base.arm(), &revision),
            stage,
            report,
        )
    }

    fn patch_edit(
        &self,
        base: &Base,
        edit: Edit,
        stage: Stage,
        report: &mut Report,
    ) -> Result<Patch, Diagnostic> {
        stage("translating");
        let (arm, first_said) = (edit.after, report.diagnostics.len());
        let update = report.step(|found| {
            let update = translate::update(&self.mapping, (&base.mim, &base.read), edit, found);
            name_faulty_rows(&self.mapping, arm, Written::Changes, found);
            update
        })?;
        let patch = Patch {
            base: Arc::clone(&base.mim),
            update,
        };
        if self.checks_output {
            stage("checking the output");
            let said = report.diagnostics[first_said..].to_vec();
            report.step(|found| {
                let findings = new_findings(arm, base.arm(), found, |model, id| {
                    model.label(id).into_owned()
                });
                let locate = |finding| at_instance(Severity::Warning, arm, finding);
                found.extend(findings.into_iter().map(locate));
                self.check_patch(arm, &base.source, &patch, &said, found)
            })?;
        }
        report.count_made(&patch.update.model, patch.base.len());
        Ok(patch)
    }

    /// Reads the very bytes that will be written.
    fn check_patch(
        &self,
        arm: &Model,
        base: &Arc<Source>,
        patch: &Patch,
        said: &[Diagnostic],
        found: &mut Diagnostics,
    ) -> Option<()> {
        let mut bytes = Vec::with_capacity(base.text.len());
        let mut of_reading = Report::default();
        if let Err(error) = patch.write(&mut bytes) {
            found.push(Diagnostic::error(UNWRITABLE, error.to_string()));
            return None;
        }
        let name = format!("{} (edited)", base.name);
        let output = self.schemas.decoding.text(&name, bytes, &mut of_reading);
        let is_edited = output.as_ref().is_ok_and(|it| it.text != base.text);
        let mut read = |source: &Arc<Source>, decode| {
            (self.schemas).read(source, Some(Level::Mim), decode, &mut of_reading)
        };
        let read_all = output.and_then(|output| {
            let mapped = read(&output, Decode::Mapped(&self.mapping))?;
            let mut whole = |source| read(source, Decode::ForValidation).ok();
            let wholes = is_edited.then(|| whole(&output).zip(whole(base)));
            Ok((mapped, wholes.flatten()))
        });
        let (mim, wholes) = read_all.map_err(|error| found.push(error)).ok()?;
        let update = &patch.update;
        let by_number: FxHashMap<u64, _> = (update.model.instances.iter().zip(&update.origins))
            .filter_map(|(instance, &origin)| Some((instance.number, origin?)))
            .collect();
        let origins = |model: &Model| -> Vec<_> {
            let instances = model.instances.iter();
            instances
                .map(|it| by_number.get(&{ it.number }).copied())
                .collect()
        };
        if let Some((after, before)) = wholes {
            let findings = new_findings(&after, &before, found, |it, id| it.instance(id).number);
            let origins = origins(&after);
            found.extend(
                findings
                    .into_iter()
                    .map(|it| at_origin(arm, &after, &origins, it)),
            );
        }
        found.extend(self.read_back(arm, &mim, &origins(&mim), said));
        Some(())
    }
}

/// A model that does not name its base may only be older than an object that it lacks.
fn deletion(before: &Model, old: InstanceId) -> Diagnostic {
    let message = format!(
        "{} is deleted, since the model lacks it; --merge deletes nothing",
        before.mention(old)
    );
    Diagnostic::note("deleted-object", message).at(before.place(old))
}

/// The rules that `after` breaks and `before` does not. `identity` ties their instances together.
fn new_findings<Key: Eq + std::hash::Hash>(
    after: &Model,
    before: &Model,
    found: &mut Diagnostics,
    identity: impl Fn(&Model, InstanceId) -> Key,
) -> Vec<Finding> {
    let mut findings = broken_rules(after, found);
    if !findings.is_empty() {
        let key = |model, it: &Finding| {
            (
                it.instance.map(|id| identity(model, id)),
                it.message.clone(),
            )
        };
        let old = broken_rules(before, &mut Vec::new());
        let old: FxHashSet<_> = old.iter().map(|finding| key(before, finding)).collect();
        findings.retain(|finding| !old.contains(&key(after, finding)));
    }
    findings
}
