//! Editing a Part 21 file through its ARM.

use std::sync::Arc;

use super::check_patch::Origins;
use super::patch::{Counts, Patch};
use super::revision::check_base;
use super::{Report, Translator, Written, name_faulty_rows};
use crate::diagnostic::Diagnostic;
use crate::format::{self, part21};
use crate::model::{InstanceId, Level, Model};
use crate::source::Source;
use crate::translate::{self, Edit, Provenance, Revision, ToArm, Update};

/// The code of an error by which a writer refuses a model.
pub(crate) const UNWRITABLE: &str = "unwritable-model";

/// A Part 21 file that was read to be edited.
pub(crate) struct Base {
    source: Arc<Source>,
    mim: Model,
    read: ToArm,
}

impl Base {
    pub(super) fn new(source: Arc<Source>, mim: Model, read: ToArm) -> Self {
        Self { source, mim, read }
    }

    pub(super) fn source(&self) -> &Arc<Source> {
        &self.source
    }

    pub fn arm(&self) -> &Model {
        &self.read.model
    }

    fn into_arm(self) -> Model {
        self.read.model
    }
}

/// A patch whose output is yet to be read back.
struct Unchecked {
    patch: Patch,
    origins: Origins,
    /// Where the editor's diagnostics start in the report.
    first_said: usize,
}

impl Translator {
    /// Its warnings are left out, since they were given when a model was made from it.
    pub(crate) fn open_base(
        &self,
        source: &Arc<Source>,
        report: &mut Report,
    ) -> Result<Base, Diagnostic> {
        self.options.enter("reading the base");
        if !format::is_part21(source) {
            let message = format!("the base {} is not a Part 21 file", source.name);
            return Err(report.add(Diagnostic::error("base-not-part21", message)));
        }
        report.only_errors(|report| {
            let mim = self.read_mapped(source, Some(Level::Mim), report)?;
            let mut read = translate::objects_of(&self.mapping, &mim);
            self.state_modules(&mut read.model);
            Ok(Base::new(Arc::clone(source), mim, read))
        })
    }

    /// Changes the file in `source` so that it holds `arm`, whose labels tie it to that file.
    pub(crate) fn patch(
        &self,
        arm: &Model,
        source: &Arc<Source>,
        report: &mut Report,
    ) -> Result<Patch, Diagnostic> {
        self.patch_model(self.open_base(source, report)?, arm, report)
    }

    pub(crate) fn patch_model(
        &self,
        base: Base,
        arm: &Model,
        report: &mut Report,
    ) -> Result<Patch, Diagnostic> {
        let (provenance, labelled) = rayon::join(
            || check_base(arm, &base.source, base.arm()),
            || translate::olds_by_label(base.arm(), arm),
        );
        let provenance = provenance.map_err(|error| report.add(error))?;
        let edit = Edit::by_labels(base.arm(), arm, labelled, provenance)
            .map_err(|error| report.add(error))?;
        if provenance == Provenance::Unknown {
            report
                .diagnostics
                .extend(edit.removed().map(|old| deletion(base.arm(), old)));
        }
        let made = self.make_patch(&base, edit, report)?;
        // The check holds a second MIM, for which the first makes room.
        self.checked(made, [&base.into_arm(), arm], report)
    }

    /// `revision` is of the ARM of `base`.
    pub(crate) fn patch_revision(
        &self,
        base: &Base,
        revision: &Revision,
        report: &mut Report,
    ) -> Result<Patch, Diagnostic> {
        let made = self.make_patch(base, Edit::of_revision(base.arm(), revision), report)?;
        self.checked(made, [base.arm(), &revision.model], report)
    }

    fn make_patch(
        &self,
        base: &Base,
        edit: Edit,
        report: &mut Report,
    ) -> Result<Unchecked, Diagnostic> {
        if let (Some(_), Some(&attribute)) = (&base.read.computed, self.mapping.computed.first()) {
            let message = format!(
                "{} cannot be edited with tables that read derived attributes such as {}; \
                     give those rows `use: never` or a path to stored values in an errata.yaml",
                base.source.name,
                self.mapping.mim.qualified(attribute)
            );
            return Err(report.add(Diagnostic::error("derived-attribute", message)));
        }
        self.options.enter("translating");
        let (arm, first_said) = (edit.after, report.diagnostics.len());
        let update = report.step(|found| {
            let update = translate::update(&self.mapping, (&base.mim, &base.read), edit, found);
            name_faulty_rows(&self.mapping, arm, Written::Changes, found);
            update
        })?;
        let edits = part21::edits(&base.mim, &update.model, &update.removed)
            .map_err(|error| report.add(Diagnostic::error(UNWRITABLE, error.to_string())))?;
        let patch = Patch {
            base: Arc::clone(&base.source),
            edits,
            counts: counts(&update, base.mim.len()),
        };
        report.count_made(&update.model, base.mim.len());
        Ok(Unchecked {
            patch,
            origins: Origins::of(update),
            first_said,
        })
    }

    /// `arms` are those before and after the edit.
    fn checked(
        &self,
        made: Unchecked,
        arms: [&Model; 2],
        report: &mut Report,
    ) -> Result<Patch, Diagnostic> {
        if self.checks_output {
            self.options.enter("checking the output");
            let said = report.diagnostics[made.first_said..].to_vec();
            report
                .step(|found| self.check_patch(arms, &made.patch, &made.origins, &said, found))?;
        }
        Ok(made.patch)
    }
}

fn counts(update: &Update, base_count: usize) -> Counts {
    let (old, new) = update.removed.split_at(base_count);
    let rewritten = update
        .origins
        .iter()
        .filter(|it| old.get(it.0.index()) == Some(&false));
    Counts {
        added: new.iter().filter(|&&is_removed| !is_removed).count(),
        rewritten: rewritten.count(),
        removed: old.iter().filter(|&&is_removed| is_removed).count(),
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
