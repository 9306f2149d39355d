//! The sets and modules that can be loaded.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Serialize;

use super::library::{Library, read_regular};
use super::{Builder, Files, Report};
use crate::builtin;
use crate::diagnostic::Diagnostic;
use crate::express::outline::{outline, part_number};
use crate::model::Level;

/// What [`Builder::catalogue`] finds.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Catalogue {
    /// The built-in sets, the smallest first.
    pub sets: Vec<SetInfo>,
    /// Sorted by name.
    pub modules: Vec<ModuleInfo>,
}

/// A name for several modules.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SetInfo {
    /// What [`Builder::modules`] takes.
    pub name: String,
    /// What it holds, in a few words.
    pub about: String,
    /// Its modules, with all that they import.
    pub modules: Vec<String>,
}

/// An application module.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ModuleInfo {
    /// What [`Builder::modules`] takes.
    pub name: String,
    /// Its part of ISO 10303, if the opening remark of its ARM names one.
    pub part: Option<u32>,
    /// The library that has it; `None` for a built-in module.
    pub library: Option<PathBuf>,
    /// The modules that its ARM imports directly.
    pub imports: Vec<String>,
    /// The entities that its ARM declares.
    pub entities: Vec<String>,
}

impl Builder {
    /// Lists the built-in sets and modules and those of the libraries; after
    /// [`modules`](Self::modules), only the modules that would be loaded.
    pub fn catalogue(&self, report: &mut Report) -> Result<Catalogue, Diagnostic> {
        let mut modules = BTreeMap::new();
        for (name, arm) in builtin::modules().filter(|_| !self.no_builtin) {
            let module = ModuleInfo {
                name: name.to_owned(),
                part: arm.part,
                library: None,
                imports: imported_modules(arm.imports.iter().copied()),
                entities: arm.entities.iter().map(|&it| it.to_owned()).collect(),
            };
            modules.insert(name.to_owned(), module);
        }
        let open = |root: &PathBuf| Library::open(root).map_err(|error| report.add(error));
        let libraries: Vec<Library> = self.libraries.iter().map(open).collect::<Result<_, _>>()?;
        for library in &libraries {
            for name in library.modules.keys() {
                (modules.entry(name.clone()))
                    .or_insert_with(|| describe(name, library, &libraries));
            }
        }
        let mut sets = builtin::sets().iter().collect::<Vec<_>>();
        if !self.modules.is_empty() {
            let loaded = Files::open(self, report)?.loaded();
            modules.retain(|name, _| loaded.contains(name));
        }
        sets.retain(|set| set.modules.iter().all(|&name| modules.contains_key(name)));
        let describe = |set: &builtin::Set| SetInfo {
            name: set.name.to_owned(),
            about: set.about.clone(),
            modules: set.modules.iter().map(|&it| it.to_owned()).collect(),
        };
        Ok(Catalogue {
            sets: sets.into_iter().map(describe).collect(),
            modules: modules.into_values().collect(),
        })
    }
}

fn describe(name: &str, library: &Library, libraries: &[Library]) -> ModuleInfo {
    let usual = format!("{name}_arm");
    let own = library.modules[name].schema(Level::Arm);
    let mut elsewhere = libraries.iter().flat_map(|it| it.declaring_files(&usual));
    let bytes = own.or_else(|| elsewhere.next()).map(read_regular);
    let text = String::from_utf8_lossy(bytes.as_deref().unwrap_or_default());
    let mut schemas = outline(&text);
    schemas.retain(|schema| own.is_some() || schema.name == usual);
    let imports = schemas.iter().flat_map(|schema| &schema.imports);
    ModuleInfo {
        name: name.to_owned(),
        part: part_number(&text),
        library: Some(library.root.clone()),
        imports: imported_modules(imports.map(String::as_str)),
        entities: schemas.into_iter().flat_map(|it| it.entities).collect(),
    }
}

fn imported_modules<'a>(schemas: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut names: Vec<String> =
        (schemas.filter_map(builtin::module_of).map(str::to_owned)).collect();
    names.sort();
    names.dedup();
    names
}
