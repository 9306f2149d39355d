//! The jobs of the commands, each from an input to a result.

mod compare;
mod draw;
mod inspect;
mod translate;

use std::path::PathBuf;
use std::sync::Arc;

pub use compare::Comparison;
pub use draw::{GraphFormat, GraphOptions};
pub use inspect::Validation;

use super::{Builder, Files, Input, Report, Translator};
use crate::diagnostic::Diagnostic;
use crate::model::{Level, Model};
use crate::source::Source;

/// Options whose files have been opened, and a method for the job of each command.
///
/// A [`Translator`] has fixed modules. A session also loads those that an input states or needs,
/// and builds each translator once, so it suits many files and can be shared between threads. As
/// there, a method adds all its findings to the [`Report`], and fails with the first error.
///
/// ```
/// use stepmap::{Builder, Format, Input, Report};
///
/// let mut report = Report::default();
/// let session = Builder::default().modules("pdm").session(&mut report)?;
/// let arm = session.to_arm(Input::path("examples/cart.stp"), Format::Yaml, &mut report)?;
///
/// let mut yaml = Vec::new();
/// arm.write(&mut yaml)?;
/// assert!(String::from_utf8(yaml)?.contains("Part:"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Session {
    pub(crate) files: Files,
}

impl Builder {
    /// Opens the schemas and tables that the options name, and parses none yet.
    pub fn session(&self, report: &mut Report) -> Result<Session, Diagnostic> {
        Files::open(self, report).map(|files| Session { files })
    }
}

impl Session {
    /// The schemas, tables and views that were read from disk.
    pub fn files(&self) -> &[PathBuf] {
        &self.files.paths
    }

    /// The translator for just the modules that the options name.
    pub fn translator(&self, report: &mut Report) -> Result<Arc<Translator>, Diagnostic> {
        self.files.shared_translator(report)
    }

    pub(super) fn load(
        &self,
        input: Input,
        report: &mut Report,
    ) -> Result<Arc<Source>, Diagnostic> {
        self.files.decoding.load(input, report)
    }

    /// For what is likely an exchange file: unlike a model, it will ask for no other modules.
    pub(super) fn load_and_prepare(
        &self,
        input: Input,
        report: &mut Report,
    ) -> Result<Arc<Source>, Diagnostic> {
        rayon::join(|| self.files.prepare(), || self.load(input, report)).1
    }

    /// Its warnings are left out, since they were given when a model was made from it.
    pub(super) fn load_base(
        &self,
        base: Input,
        report: &mut Report,
    ) -> Result<Arc<Source>, Diagnostic> {
        report.only_errors(|report| self.load(base, report))
    }

    /// A model, of a MIM only what is mapped, and the translator that fits it.
    pub(super) fn read(
        &self,
        source: &Arc<Source>,
        level: Option<Level>,
        report: &mut Report,
    ) -> Result<(Model, Arc<Translator>), Diagnostic> {
        self.files.fitted_to(&[source], report, |files, report| {
            let translator = files.shared_translator(report)?;
            Ok((translator.read_mapped(source, level, report)?, translator))
        })
    }

    pub(crate) fn enter(&self, step: &str) {
        self.files.options.enter(step);
    }
}
