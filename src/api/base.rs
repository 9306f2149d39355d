//! Editing a Part 21 file through its ARM.

use std::io::{self, Write};
use std::sync::Arc;

use super::repack::repack;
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
    mim: Arc<Model>,
    read: ToArm,
}

impl Base {
    pub(super) fn new(source: Arc<Source>, mim: Model, read: ToArm) -> Self {
        let mim = Arc::new(mim);
        Self { source, mim, read }
    }

    pub(super) fn source(&self) -> &Arc<Source> {
        &self.source
    }

    pub fn arm(&self) -> &Model {
        &self.read.model
    }
}

/// A base, and the changes to write into it.
pub(crate) struct Patch {
    pub(super) base: Arc<Model>,
    pub(super) update: Update,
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
        self.options.enter("reading the base");
        if !format::is_part21(source) {
            let message = format!("the base {} is not a Part 21 file", source.name);
            return Err(report.add(Diagnostic::error("base-not-part21", message)));
        }
        report.only_errors(|report| {
            let mim = self.read_mapped(source, Some(Level::Mim), report)?;
            let read = self.trace_to_arm(&mim, report)?;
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
        self.patch_model(&self.open_base(source, report)?, arm, report)
    }

    pub(crate) fn patch_model(
        &self,
        base: &Base,
        arm: &Model,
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
        self.patch_edit(base, edit, report)
    }

    /// `revision` is of the ARM of `base`.
    pub(crate) fn patch_revision(
        &self,
        base: &Base,
        revision: &Revision,
        report: &mut Report,
    ) -> Result<Patch, Diagnostic> {
        self.patch_edit(base, Edit::of_revision(base.arm(), revision), report)
    }

    fn patch_edit(
        &self,
        base: &Base,
        edit: Edit,
        report: &mut Report,
    ) -> Result<Patch, Diagnostic> {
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
        let patch = Patch {
            base: Arc::clone(&base.mim),
            update,
        };
        if self.checks_output {
            self.options.enter("checking the output");
            let said = report.diagnostics[first_said..].to_vec();
            let (before, source) = (base.arm(), &base.source);
            report.step(|found| self.check_patch([before, arm], source, &patch, &said, found))?;
        }
        report.count_made(&patch.update.model, patch.base.len());
        Ok(patch)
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
