//! From a file to a document.

use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};

use super::{Document, Error, Origin, attempt};
use crate::api::base::Base;
use crate::api::session::Session;
use crate::api::{Builder, Input, Report, Translator};
use crate::builtin::ALL;
use crate::diagnostic::Diagnostic;
use crate::format::is_part21;
use crate::model::{Level, Model};
use crate::source::Source;

impl Builder {
    /// Opens a Part 21, YAML or JSON file of either level. Unless [`modules`](Self::modules) says
    /// otherwise, a Part 21 file is read with the set `core`, as `mim2arm` reads it.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Document, Error> {
        self.document(|report| self.decoding()?.open(path.as_ref(), report))
    }

    /// Likewise from memory; `name` stands for the input in diagnostics.
    pub fn open_bytes(&self, name: &str, bytes: impl Into<Vec<u8>>) -> Result<Document, Error> {
        self.document(|report| self.decoding()?.text(name, bytes.into(), report))
    }

    /// An empty document. Unless [`modules`](Self::modules) says otherwise, it takes objects of
    /// every built-in module.
    pub fn create(&self) -> Result<Document, Error> {
        let (mut document, found) =
            attempt(|report| self.or_all().session(report)?.create(report))?;
        if let (true, Origin::Model(model)) = (self.modules.is_empty(), &mut document.origin) {
            model.head.modules.clear();
        }
        document.keep(found);
        Ok(document)
    }

    /// Whether the options leave the choice of modules open.
    pub(super) fn is_open_ended(&self) -> bool {
        self.modules.is_empty() && !self.no_builtin && self.mim_schemas.is_empty()
    }

    /// More modules do no harm where no file is read through them.
    pub(super) fn or_all(&self) -> Self {
        match self.is_open_ended() {
            true => self.clone().modules(ALL),
            false => self.clone(),
        }
    }

    pub(super) fn document(
        &self,
        source: impl FnOnce(&mut Report) -> Result<Arc<Source>, Diagnostic>,
    ) -> Result<Document, Error> {
        let (document, found) = attempt(|report| {
            let source = source(report)?;
            let options = if is_part21(&source) {
                self.clone()
            } else {
                self.or_all()
            };
            options.session(report)?.document_of(source, report)
        })?;
        let of_reading = document.take_diagnostics();
        document.keep([found, of_reading].concat());
        Ok(document)
    }
}

impl Session {
    /// Opens a model of either level. What loading and reading find goes to `report`; what
    /// translating finds stays with the document.
    pub fn document(&self, input: Input, report: &mut Report) -> Result<Document, Diagnostic> {
        self.document_of(self.load_and_prepare(input, report)?, report)
    }

    /// Opens a Part 21 file only to edit it, as `--base` does, and so without its warnings.
    pub fn base(&self, input: Input, report: &mut Report) -> Result<Document, Diagnostic> {
        let translator = self.translator(report)?;
        let base = translator.open_base(&self.load_base(input, report)?, report)?;
        Ok(Document::of(
            translator,
            Origin::File(Box::new(base)),
            Vec::new(),
        ))
    }

    /// An empty document.
    pub fn create(&self, report: &mut Report) -> Result<Document, Diagnostic> {
        let translator = self.translator(report)?;
        let mut model = Model::new(Level::Arm, Arc::clone(&translator.schemas.arm));
        translator.state_modules(&mut model);
        Ok(Document::of(
            translator,
            Origin::Model(Box::new(model)),
            Vec::new(),
        ))
    }

    fn document_of(
        &self,
        source: Arc<Source>,
        report: &mut Report,
    ) -> Result<Document, Diagnostic> {
        let (model, translator) = self.read(&source, None, report)?;
        let mut own = Report::default();
        let origin = match model.level {
            Level::Mim if is_part21(&source) => (translator.trace_to_arm(&model, &mut own))
                .map(|read| Origin::File(Box::new(Base::new(source, model, read)))),
            _ => (translator.arm_of(model, &mut own)).map(|arm| Origin::Model(Box::new(arm))),
        };
        let origin = origin.inspect_err(|_| report.diagnostics.append(&mut own.diagnostics))?;
        translator.suggest_modules(&mut own);
        Ok(Document::of(translator, origin, own.diagnostics))
    }
}

impl Document {
    /// Opens a file with the default options; [`Builder::open`] takes others.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Builder::default().open(path)
    }

    /// The name of the file that was opened.
    pub fn name(&self) -> Option<&str> {
        self.first().source.as_ref().map(|source| &*source.name)
    }

    fn of(translator: Arc<Translator>, origin: Origin, found: Vec<Diagnostic>) -> Self {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        Self {
            serial: COUNT.fetch_add(1, Relaxed),
            translator,
            origin,
            draft: OnceLock::new(),
            is_changed: false,
            referrers: OnceLock::new(),
            views: OnceLock::new(),
            wider: OnceLock::new(),
            followed: Mutex::default(),
            diagnostics: Mutex::new(found),
        }
    }
}
