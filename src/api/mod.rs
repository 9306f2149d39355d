//! The library's front: loads schemas and tables, and runs the layers below in their order.

mod arm_rules;
mod base;
mod builder;
mod catalogue;
mod check_patch;
mod checked;
mod closure;
pub(crate) mod document;
mod external;
mod faulty_rows;
mod files;
pub(crate) mod input;
mod inspect;
mod library;
mod lift;
mod merge;
mod module_text;
mod modules;
mod more;
mod output;
mod own_modules;
mod patch;
mod read_back;
mod repack;
mod report;
mod revision;
mod schemas;
pub(crate) mod session;
mod translation;
mod validation;
mod views;
mod widen;

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::sync::Arc;
use std::time::{SystemTime, UNIX_EPOCH};

pub(crate) use base::UNWRITABLE;
pub use builder::Builder;
pub use catalogue::{Catalogue, ModuleInfo, SetInfo};

pub(crate) use faulty_rows::{Written, is_asserted, name_faulty_rows};
pub(crate) use files::Files;
pub use input::Input;
pub use module_text::ModuleText;
pub use output::OutputFile;
pub use report::Report;
pub(crate) use schemas::{Decode, Schemas};
pub use translation::Translation;
use validation::validate_all;

use crate::diagnostic::Diagnostic;
use crate::format::{self, Format, WriteOptions};
use crate::mapping::Mapping;
use crate::model::{Level, Model};
use crate::source::Source;
use crate::translate::{self, ToArm};

/// Schemas and mapping tables, checked against each other and ready to run.
///
/// A method that takes a [`Report`] adds all its findings there, and fails with the first error
/// among them. A translator can be shared between threads, and takes only the models that it
/// made.
pub struct Translator {
    pub(crate) schemas: Schemas,
    pub(crate) mapping: Mapping,
    checks_output: bool,
    timestamp: Option<i64>,
    options: Builder,
    /// The names of its modules, in lower case.
    loaded: BTreeSet<String>,
    /// The `modules` key of the models that it makes.
    stated: Vec<String>,
    /// The `views.yaml` of its modules, not yet read.
    pub(crate) view_files: Vec<Arc<Source>>,
}

impl Translator {
    /// Starts from the built-in modules.
    pub fn builder() -> Builder {
        Builder::default()
    }

    /// Reads a whole model of either level. The content shows the format, the encoding and any
    /// packing; `name` stands for the input in diagnostics.
    pub fn read(
        &self,
        name: &str,
        bytes: impl Into<Vec<u8>>,
        report: &mut Report,
    ) -> Result<Model, Diagnostic> {
        let source = self.schemas.decoding.text(name, bytes.into(), report)?;
        self.schemas.read(&source, None, Decode::All, report)
    }

    /// Reads a model of either level as an ARM. For a CAD file this is much faster than
    /// [`read`](Self::read) and [`to_arm`](Self::to_arm), since it decodes only the records that
    /// a mapping reads.
    pub fn read_as_arm(
        &self,
        name: &str,
        bytes: impl Into<Vec<u8>>,
        report: &mut Report,
    ) -> Result<Model, Diagnostic> {
        let source = self.schemas.decoding.text(name, bytes.into(), report)?;
        let model = self.read_mapped(&source, None, report)?;
        self.arm_of(model, report)
    }

    /// Writes a model in a format.
    pub fn write(&self, model: &Model, format: Format, mut out: impl Write) -> io::Result<()> {
        let now = || SystemTime::now().duration_since(UNIX_EPOCH);
        let options = WriteOptions {
            format,
            file_schema: &self.mapping.file_schema(model.level),
            timestamp: (self.timestamp)
                .unwrap_or_else(|| now().map_or(0, |it| it.as_secs() as i64)),
        };
        format::write(model, &options, &mut out)
    }

    /// Finds the ARM objects in a MIM.
    pub fn to_arm(&self, mim: &Model, report: &mut Report) -> Result<Model, Diagnostic> {
        self.expect(mim, Level::Mim, report)?;
        let arm = self.trace_to_arm(mim, report)?.model;
        self.note_broken_rules(&arm, report);
        Ok(arm)
    }

    /// Makes the MIM of an ARM. Unless [`Builder::validate`] is off, it also warns of each rule
    /// that either model breaks, and of all that would not come back from the MIM unchanged.
    pub fn to_mim(&self, arm: &Model, report: &mut Report) -> Result<Model, Diagnostic> {
        self.expect(arm, Level::Arm, report)?;
        Ok(self.trace_to_mim(arm, report)?.model)
    }

    /// Checks a model against the types and rules of its schemas. Each finding is an error.
    pub fn validate(&self, model: &Model, report: &mut Report) -> Result<(), Diagnostic> {
        report.step(|found| Some(validate_all(model, found)))?;
        Ok(())
    }

    /// The hunks of a unified diff of two models; empty if they differ only in labels, numbers,
    /// the order of sets, and in what is shared or copied. An ARM and a MIM are compared as ARMs.
    pub fn diff(&self, a: &Model, b: &Model, report: &mut Report) -> Result<String, Diagnostic> {
        for model in [a, b] {
            self.expect(model, model.level, report)?;
        }
        match (a.level, b.level) {
            (Level::Mim, Level::Arm) => self.diff(&self.to_arm(a, report)?, b, report),
            (Level::Arm, Level::Mim) => self.diff(a, &self.to_arm(b, report)?, report),
            _ => Ok(crate::diff::compare(a, b).map_or_else(String::new, |it| {
                it.unified().map(|line| line + "\n").collect()
            })),
        }
    }

    /// Reads a model, and of a Part 21 MIM decodes only what a mapping reads.
    pub(crate) fn read_mapped(
        &self,
        source: &Arc<Source>,
        level: Option<Level>,
        report: &mut Report,
    ) -> Result<Model, Diagnostic> {
        (self.schemas).read(source, level, Decode::Mapped(&self.mapping), report)
    }

    pub(crate) fn arm_of(&self, model: Model, report: &mut Report) -> Result<Model, Diagnostic> {
        match model.level {
            Level::Arm => Ok(model),
            Level::Mim => self.to_arm(&model, report),
        }
    }

    pub(crate) fn trace_to_arm(
        &self,
        mim: &Model,
        report: &mut Report,
    ) -> Result<ToArm, Diagnostic> {
        let mut arm = report.step(|found| Some(translate::to_arm(&self.mapping, mim, found)))?;
        self.state_modules(&mut arm.model);
        report.count_made(&arm.model, 0);
        report.count_unmapped(std::mem::take(&mut arm.unmapped));
        Ok(arm)
    }

    pub(crate) fn state_modules(&self, model: &mut Model) {
        model.head.modules = self.stated.iter().cloned().map(Into::into).collect();
    }

    /// The ids in a model mean something only in the dictionary that it was made with.
    fn expect(&self, model: &Model, level: Level, report: &mut Report) -> Result<(), Diagnostic> {
        if model.level != level {
            let message = match level {
                Level::Arm => "the model is a MIM, and an ARM is needed",
                Level::Mim => "the model is an ARM, and a MIM is needed",
            };
            Err(report.add(Diagnostic::error("wrong-level", message)))
        } else if !Arc::ptr_eq(&model.dictionary, self.schemas.dictionary(level)) {
            let message = "the model was made by another translator";
            Err(report.add(Diagnostic::error("foreign-model", message)))
        } else {
            Ok(())
        }
    }
}
