//! Reads the files of the modules, and resolves no name.

mod inherit;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::ModuleFiles;
use super::errata::{self, ErrataFile};
use super::row::{self, Element};
use super::table::{self, Table};
use crate::diagnostic::Diagnostics;
use crate::path::{self, Term};
use crate::source::Snippet;

pub(super) struct Module<'a> {
    pub files: &'a ModuleFiles,
    pub table: Table,
    pub errata: ErrataFile,
    pub parsed: Parsed,
}

/// The terms of those paths that parse, by their text. Modules are read in parallel and compiled
/// in turn, so parsing belongs here.
pub(super) type Parsed = FxHashMap<String, Vec<Term>>;

fn parse_paths(table: &Table, errata: &ErrataFile) -> Parsed {
    let mut parsed = Parsed::default();
    let mut add = |text: &Snippet| {
        if !parsed.contains_key(&text.text) {
            parsed.extend(path::parse(text).map(|terms| (text.text.clone(), terms)));
        }
    };
    for entity in &table.entities {
        let of_attributes = entity.attributes.iter().flat_map(|row| &row.alternatives);
        let alternatives = entity.alternatives.iter().chain(of_attributes);
        (alternatives.flat_map(|own| own.aimelt.iter().chain(&own.refpath))).for_each(&mut add);
    }
    for erratum in &errata.errata {
        let paths = erratum.changes.iter().flat_map(|change| {
            [
                &change.refpath,
                &change.only_if,
                &change.used_by,
                &change.write_when,
            ]
        });
        if let Some(place) = &erratum.place {
            (paths.flatten()).for_each(|text| add(&errata::locate(place, text)));
        }
    }
    parsed
}

/// All modules, read but not yet compiled. Reading needs no schema, so it need not wait for one.
pub(crate) struct Tables<'a> {
    pub(super) modules: Vec<Module<'a>>,
    pub(super) faults: Diagnostics,
}

impl<'a> Tables<'a> {
    pub fn read(files: &'a [ModuleFiles]) -> Self {
        let mut faults = Vec::new();
        let modules = read(files, &mut faults);
        Self { modules, faults }
    }
}

/// A given module replaces a built-in one of its name, and inherits its errata.
fn read<'a>(modules: &'a [ModuleFiles], diagnostics: &mut Diagnostics) -> Vec<Module<'a>> {
    let read: Vec<(Module, Diagnostics)> = (modules.par_iter().with_max_len(1))
        .map(|files| {
            let mut own = Vec::new();
            let table = files
                .table
                .as_ref()
                .map(|source| table::read(source, &mut own))
                .unwrap_or_default();
            let mut errata = files
                .errata
                .as_ref()
                .map(|source| errata::read(source, &mut own))
                .unwrap_or_default();
            use_bare_names(&mut errata);
            (
                Module {
                    files,
                    parsed: parse_paths(&table, &errata),
                    table,
                    errata,
                },
                own,
            )
        })
        .collect();
    let (mut builtin, mut given) = (Vec::new(), Vec::new());
    for (module, own) in read {
        diagnostics.extend(own);
        match module.files.is_builtin {
            true => builtin.push(module),
            false => given.push(module),
        }
    }
    for module in &mut given {
        let name = module.table.module.as_ref().unwrap_or(&module.files.name);
        let replaced = (builtin.iter_mut()).find(|it| it.files.name.eq_ignore_ascii_case(name));
        if let Some(replaced) = replaced {
            inherit::inherit(replaced, module, diagnostics);
        }
    }
    builtin.append(&mut given);
    builtin
}

/// An erratum may name a row as the table prints it, as in `SELF\X.y`.
fn use_bare_names(errata: &mut ErrataFile) {
    for erratum in &mut errata.errata {
        let Some(place) = &erratum.place else {
            continue;
        };
        let changes = erratum.changes.iter_mut();
        for text in changes.flat_map(|it| it.attribute.iter_mut().chain(&mut it.assertion_to)) {
            let place = place.clone();
            *text = table::bare(Snippet {
                text: std::mem::take(text),
                place,
            })
            .text;
        }
    }
}

/// Parses every path of a module, and resolves no name.
pub(crate) fn check_syntax(files: &ModuleFiles, diagnostics: &mut Diagnostics) {
    for module in read(std::slice::from_ref(files), diagnostics) {
        let mut rows = row::rows(&files.name, files.is_builtin, module.table);
        let printed = rows.clone();
        for erratum in &module.errata.errata {
            row::correct(&mut rows, erratum, 0, diagnostics);
        }
        let mut paths = Vec::new();
        for row in printed.iter().chain(&rows) {
            if let Element::Named(aimelt) = row.element() {
                paths.push(aimelt.clone());
            }
            let extension = row.alternative.refpath_extend.as_ref();
            paths.extend(row.alternative.refpath.clone());
            paths.extend(extension.and_then(|extension| extension.content.clone()));
            paths.extend(row.texts(|change| {
                change
                    .only_if
                    .iter()
                    .chain(&change.used_by)
                    .chain(&change.write_when)
            }));
        }
        let key = |path: &Snippet| (path.place.source.name.clone(), path.place.offset);
        paths.retain(|path| !path.text.trim().is_empty());
        paths.sort_by_cached_key(key);
        paths.dedup_by_key(|path| key(path));
        let required = (files.errata.iter()).flat_map(|source| {
            let required = module.errata.required.iter();
            required.map(|own| errata::locate(&source.place(0), &own.refpath))
        });
        paths.extend(required);
        diagnostics.extend(paths.iter().filter_map(|text| path::parse(text).err()));
    }
}
