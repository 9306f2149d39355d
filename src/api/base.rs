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
use crate::translate::{self, ToArm, Update};
use crate::validate::Finding;

/// The code of an error by which a writer refuses a model.
pub(crate) const UNWRITABLE: &str = "unwritable-model";

/// A base, and the changes to write into it.
pub(crate) struct Patch {
    base: Model,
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
    pub(crate) fn patch(
        &self,
        arm: &Model,
        source: &Arc<Source>,
        stage: Stage,
        report: &mut Report,
    ) -> Result<Patch, Diagnostic> {
        stage("reading the base");
        // The base's warnings were given when the model was made from it.
        let (base, base_arm) = report.only_errors(|report| self.read_base(source, report))?;
        let provenance =
            check_base(arm, source, &base_arm.model).map_err(|error| report.add(error))?;
        stage("translating");
        let first_said = report.diagnostics.len();
        let update = report.step(|found| {
            let update = translate::update(&self.mapping, arm, &base, &base_arm, provenance, found);
            name_faulty_rows(&self.mapping, arm, Written::Changes, found);
            update
        })?;
        let patch = Patch { base, update };
        if self.checks_output {
            stage("checking the output");
            let said = report.diagnostics[first_said..].to_vec();
            report.step(|found| {
                let findings = new_findings(arm, &base_arm.model, found, |model, id| {
                    model.label(id).into_owned()
                });
                let locate = |finding| at_instance(Severity::Warning, arm, finding);
                found.extend(findings.into_iter().map(locate));
                self.check_patch(arm, source, &patch, &said, found)
            })?;
        }
        report.count_made(&patch.update.model, patch.base.len());
        Ok(patch)
    }

    fn read_base(
        &self,
        source: &Arc<Source>,
        report: &mut Report,
    ) -> Result<(Model, ToArm), Diagnostic> {
        if !format::is_part21(source) {
            let message = format!("the base {} is not a Part 21 file", source.name);
            return Err(report.add(Diagnostic::error("base-not-part21", message)));
        }
        let base = self.read_mapped(source, Some(Level::Mim), report)?;
        let base_arm = self.trace_to_arm(&base, report)?;
        Ok((base, base_arm))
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
