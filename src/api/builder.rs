//! The options of a translator.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::path::PathBuf;
use std::sync::Arc;

use encoding_rs::Encoding;

use super::input::Decoding;
use super::{Files, Report, Translator};
use crate::diagnostic::Diagnostic;
use crate::format::Limits;
use crate::model::Level;

/// The options of a [`Translator`].
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    /// In lower case, each once.
    pub(super) modules: Vec<String>,
    pub(super) libraries: Vec<PathBuf>,
    pub(super) module_texts: Vec<super::ModuleText>,
    pub(super) mappings: Vec<PathBuf>,
    pub(super) arm_schemas: Vec<PathBuf>,
    pub(super) mim_schemas: Vec<PathBuf>,
    pub(super) no_builtin: bool,
    /// Of the given tables, only those count that `modules` names.
    pub(super) only_named_tables: bool,
    pub(super) no_errata: bool,
    pub(super) no_validation: bool,
    encoding: Option<String>,
    input_level: Option<Level>,
    limits: Limits,
    pub(super) timestamp: Option<i64>,
    progress: Option<Progress>,
}

#[derive(Clone)]
struct Progress(Arc<dyn Fn(&str) + Send + Sync + RefUnwindSafe>);

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Progress")
    }
}

impl Builder {
    /// Loads these modules or sets, with whatever they import, instead of the set `core`. Commas
    /// separate the names, as in `"pdm,work_order"`, and a second call adds to the first.
    pub fn modules(mut self, list: impl AsRef<str>) -> Self {
        for name in list.as_ref().split(',') {
            let name = name.trim().to_ascii_lowercase();
            if !name.is_empty() && !self.modules.contains(&name) {
                self.modules.push(name);
            }
        }
        self
    }

    /// Adds a folder in which to look, at any depth, for the [`modules`](Self::modules) that are
    /// not built in and for the schemas that they import.
    pub fn library(mut self, folder: impl Into<PathBuf>) -> Self {
        self.libraries.push(folder.into());
        self
    }

    /// Adds a mapping table, a module's folder, or a folder of those. A module replaces the
    /// built-in one of its name.
    pub fn mapping(mut self, path: impl Into<PathBuf>) -> Self {
        self.mappings.push(path.into());
        self
    }

    /// Adds an EXPRESS file, or a folder of them, to the ARM. A given declaration wins over a
    /// built-in one.
    pub fn arm_schema(mut self, path: impl Into<PathBuf>) -> Self {
        self.arm_schemas.push(path.into());
        self
    }

    /// Adds an EXPRESS file, or a folder of them, to the MIM that is used instead of the built-in
    /// one. Built-in schemas still serve its imports.
    pub fn mim_schema(mut self, path: impl Into<PathBuf>) -> Self {
        self.mim_schemas.push(path.into());
        self
    }

    /// Whether to load the built-in schemas and tables. On by default.
    pub fn builtin(mut self, on: bool) -> Self {
        self.no_builtin = !on;
        self
    }

    /// Whether errata and defaults apply, or the tables are taken as printed. On by default.
    pub fn errata(mut self, on: bool) -> Self {
        self.no_errata = !on;
        self
    }

    /// Whether translations run the rules, and [`Translator::to_mim`] reads its result back. On by
    /// default.
    pub fn validate(mut self, on: bool) -> Self {
        self.no_validation = !on;
        self
    }

    /// The encoding of input that is not UTF-8, such as `windows-1251`, `gbk` or `shift_jis`.
    pub fn encoding(mut self, name: impl Into<String>) -> Self {
        self.encoding = Some(name.into());
        self
    }

    /// The level of Part 21 input, in place of the judgement by its schema name and its records.
    pub fn input_level(mut self, level: Level) -> Self {
        self.input_level = Some(level);
        self
    }

    /// The most bytes of one input, after unpacking. 4 GiB by default.
    pub fn max_size(mut self, bytes: u64) -> Self {
        self.limits.max_size = bytes;
        self
    }

    /// The most instances of one model. 200 million by default.
    pub fn max_instances(mut self, count: usize) -> Self {
        self.limits.max_instances = count;
        self
    }

    /// The time stamp of Part 21 headers, in seconds since 1970. By default, the time of writing.
    pub fn timestamp(mut self, seconds: i64) -> Self {
        self.timestamp = Some(seconds);
        self
    }

    /// Has `tell` called with a word or two, such as `validating`, when a long job enters a step.
    pub fn progress(mut self, tell: impl Fn(&str) + Send + Sync + RefUnwindSafe + 'static) -> Self {
        self.progress = Some(Progress(Arc::new(tell)));
        self
    }

    pub(crate) fn enter(&self, step: &str) {
        if let Some(Progress(tell)) = &self.progress {
            tell(step);
        }
    }

    /// Loads the files, and checks the tables against the schemas.
    pub fn build(&self, report: &mut Report) -> Result<Translator, Diagnostic> {
        Files::open(self, report)?.translator(report)
    }

    pub(crate) fn decoding(&self) -> Result<Decoding, Diagnostic> {
        Ok(Decoding {
            encoding: self.encoding.as_deref().map(encoding_named).transpose()?,
            level: self.input_level,
            limits: self.limits,
        })
    }
}

/// By the labels of the WHATWG Encoding Standard, with or without their punctuation.
fn encoding_named(name: &str) -> Result<&'static Encoding, Diagnostic> {
    let lower = name.to_ascii_lowercase();
    let usual = match lower.replace(['-', '_'], "").as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        _ => "",
    };
    let spellings = [
        name,
        &lower.replace('_', "-"),
        &lower.replace(['-', '_'], ""),
        usual,
    ];
    let found = (spellings.iter()).find_map(|it| Encoding::for_label_no_replacement(it.as_bytes()));
    found.ok_or_else(|| {
        let message = format!(
            "the encoding `{name}` is not known; some that are: windows-1252, windows-1251, \
             iso-8859-2, gbk, shift_jis, euc-kr"
        );
        Diagnostic::error("unknown-encoding", message)
    })
}
