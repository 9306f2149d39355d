//! A module that a program holds as strings.

use std::sync::Arc;

use super::Builder;
use crate::mapping::ModuleFiles;
use crate::source::Source;

/// The files of a module's folder, as strings, for [`Builder::module`].
///
/// ```
/// use stepmap::{Builder, ModuleText};
///
/// let tanks = ModuleText::new("tank")
///     .arm("SCHEMA Tank_arm; ENTITY Tank; tag : STRING; END_ENTITY; END_SCHEMA;")
///     .mim("SCHEMA Tank_mim; ENTITY vessel; id : STRING; END_ENTITY; END_SCHEMA;")
///     .table("ae: [{entity: Tank, aimelt: vessel, aa: [{attribute: tag, aimelt: vessel.id}]}]");
/// let mut plant = Builder::default().modules("core").module(tanks).create()?;
/// plant.add("Tank", [("tag", "T-1".into())])?;
///
/// let mut file = Vec::new();
/// plant.write(stepmap::Format::Part21, &mut file)?;
/// assert!(String::from_utf8_lossy(&file).contains("VESSEL('T-1')"));
/// # Ok::<(), stepmap::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ModuleText {
    pub(super) name: String,
    arm: Option<Arc<str>>,
    mim: Option<Arc<str>>,
    table: Option<Arc<str>>,
    errata: Option<Arc<str>>,
    views: Option<Arc<str>>,
}

impl ModuleText {
    /// A module with no files yet.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..Self::default()
        }
    }

    /// Its `arm.exp`.
    pub fn arm(mut self, express: &str) -> Self {
        self.arm = Some(express.into());
        self
    }

    /// Its `mim.exp`, which may hold resource schemas too. It adds to the MIM.
    pub fn mim(mut self, express: &str) -> Self {
        self.mim = Some(express.into());
        self
    }

    /// Its `mapping.yaml` or `module.xml`.
    pub fn table(mut self, text: &str) -> Self {
        self.table = Some(text.into());
        self
    }

    /// Its `errata.yaml`.
    pub fn errata(mut self, yaml: &str) -> Self {
        self.errata = Some(yaml.into());
        self
    }

    /// Its `views.yaml`.
    pub fn views(mut self, yaml: &str) -> Self {
        self.views = Some(yaml.into());
        self
    }

    /// Its ARM, its MIM and its views, then the rest.
    pub(super) fn sources(&self) -> ([Option<Arc<Source>>; 3], ModuleFiles) {
        let source = |text: &Option<Arc<str>>, file: &str| {
            Some(Source::new(
                format!("{}/{file}", self.name),
                &**text.as_ref()?,
            ))
        };
        let files = ModuleFiles {
            name: self.name.clone(),
            table: source(&self.table, "mapping.yaml"),
            errata: source(&self.errata, "errata.yaml"),
            is_builtin: false,
        };
        let others = [
            (&self.arm, "arm.exp"),
            (&self.mim, "mim.exp"),
            (&self.views, "views.yaml"),
        ];
        (others.map(|(text, file)| source(text, file)), files)
    }
}

impl Builder {
    /// Adds a module from strings, with what it imports. It replaces a built-in one of its name.
    pub fn module(mut self, module: ModuleText) -> Self {
        self.module_texts.push(module);
        self
    }
}
