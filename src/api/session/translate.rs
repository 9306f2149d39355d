//! Whole models from one level to the other, as new files or as edits.

use super::Session;
use crate::api::{Input, Report, Translation};
use crate::diagnostic::Diagnostic;
use crate::format::part21::long_strings;
use crate::format::text::revision;
use crate::format::{Format, is_part21};
use crate::model::{Level, Stated};
use crate::printable::counted;

impl Session {
    /// What `mim2arm` does.
    pub fn to_arm(
        &self,
        mim: Input,
        format: Format,
        report: &mut Report,
    ) -> Result<Translation, Diagnostic> {
        let source = self.load_and_prepare(mim, report)?;
        let may_be_base = format != Format::Part21 && is_part21(&source);
        let (mim, translator) = self.read(&source, Some(Level::Mim), report)?;
        self.enter("translating");
        let mut arm = translator.trace_to_arm(&mim, report)?.model;
        translator.suggest_modules(report);
        let summary = format!(
            "{} to {}, {} unmapped",
            counted(mim.len(), "instance"),
            counted(arm.len(), "object"),
            report.unmapped_instances().values().sum::<usize>(),
        );
        let check = || {
            drop(mim);
            if format == Format::Part21 {
                report.extend(long_strings(&arm, ""));
            }
            translator.note_broken_rules(&arm, report);
        };
        let ((), revision) = rayon::join(check, || may_be_base.then(|| revision(&source)));
        arm.head.base = revision.map(Stated::from);
        Ok(Translation::of_model(arm, format, &translator, summary))
    }

    /// What `arm2mim` does.
    pub fn to_mim(
        &self,
        arm: Input,
        format: Format,
        report: &mut Report,
    ) -> Result<Translation, Diagnostic> {
        let (arm, translator) = self.read(&self.load(arm, report)?, Some(Level::Arm), report)?;
        translator.new_file(&arm, format, report)
    }

    /// What `arm2mim --base` does: changes a Part 21 file so that it holds the model.
    pub fn edit(
        &self,
        arm: Input,
        base: Input,
        report: &mut Report,
    ) -> Result<Translation, Diagnostic> {
        let (source, mut of_base) = (self.load(arm, report)?, Report::default());
        let (read, base) = rayon::join(
            || self.read(&source, Some(Level::Arm), report),
            || self.load_base(base, &mut of_base),
        );
        let (arm, translator) = read?;
        report.absorb(of_base);
        let base = base?;
        let (own, arm) = translator.ready_edit(arm, &base, report)?;
        let patch = (own.as_ref().unwrap_or(&translator)).patch(&arm, &base, report)?;
        report.extend(long_strings(&arm, &base.text));
        Ok(Translation::of_patch(patch))
    }

    /// What `arm2mim --base --merge` does: the model has only what is new or differs.
    pub fn merge(
        &self,
        changes: Input,
        base: Input,
        report: &mut Report,
    ) -> Result<Translation, Diagnostic> {
        let changes = self.load(changes, report)?;
        let source = self.load_base(base, report)?;
        let ((base, merged), translator) =
            self.files.fitted_to(&[&changes], report, |files, report| {
                let translator = files.shared_translator(report)?;
                Ok((
                    translator.read_merged(&changes, &source, report)?,
                    translator,
                ))
            })?;
        let patch = translator.patch_model(base, &merged, report)?;
        report.extend(long_strings(&merged, &source.text));
        Ok(Translation::of_patch(patch))
    }
}
