//! Reads all modules and compiles their rows, entities first.

use std::sync::Arc;

use rayon::prelude::*;

use super::errata::{self, ErrataFile};
use super::row::{self, Element, Row};
use super::table::{self, Table};
use super::{Defaults, EntityRule, Errata, Mapping, ModuleFiles};
use crate::diagnostic::{Diagnostic, Diagnostics, did_you_mean};
use crate::express::{Dictionary, EntityId, TypeId};
use crate::path::{self, Compiled, Position, Scope, Step};
use crate::source::Snippet;

pub(super) struct Compiler {
    pub mapping: Mapping,
    pub errata: Errata,
    /// The MIM is not the one that the built-in tables were written for.
    pub has_given_mim: bool,
    pub has_given_arm: bool,
    pub faults: Diagnostics,
}

pub(super) type Fallible<T> = Result<T, Diagnostic>;

struct Module<'a> {
    files: &'a ModuleFiles,
    table: Table,
    errata: ErrataFile,
}

pub(crate) fn compile(
    arm: Arc<Dictionary>,
    mim: Arc<Dictionary>,
    modules: &[ModuleFiles],
    errata: Errata,
    diagnostics: &mut Diagnostics,
) -> Mapping {
    let mut modules = read(modules, diagnostics);
    let is_given =
        |dictionary: &Dictionary| dictionary.schemas.iter().any(|schema| !schema.is_builtin);
    let mut compiler = Compiler {
        has_given_mim: is_given(&mim),
        has_given_arm: is_given(&arm),
        errata,
        faults: Vec::new(),
        mapping: Mapping {
            rules: vec![EntityRule::default(); arm.entities.len()],
            rows: Vec::new(),
            errata: Vec::new(),
            defaults: Defaults::default(),
            followed_back: vec![false; mim.attributes.len()],
            carries: vec![false; mim.attributes.len()],
            read_entities: vec![false; mim.entities.len()],
            remarks: Vec::new(),
            arm,
            mim,
        },
    };
    let tables: Vec<Table> = modules
        .iter_mut()
        .map(|module| std::mem::take(&mut module.table))
        .collect();
    let mut rows = Vec::new();
    for (module, table) in modules.iter().zip(tables) {
        compiler.defaults(module.files, &module.errata);
        let mut own = row::rows(&module.files.name, module.files.is_builtin, table);
        for erratum in module
            .errata
            .errata
            .iter()
            .filter(|_| errata == Errata::Apply)
        {
            row::correct(
                &mut own,
                erratum,
                compiler.mapping.errata.len(),
                diagnostics,
            );
            compiler.mapping.errata.push(erratum.clone());
        }
        rows.extend(own);
    }
    compiler.entities(&rows);
    compiler.attributes(&rows);
    compiler.index_plans();
    let key = |fault: &Diagnostic| {
        fault
            .place
            .as_ref()
            .map(|place| (place.source.name.clone(), place.offset))
    };
    compiler.faults.sort_by_cached_key(key);
    compiler
        .faults
        .dedup_by(|a, b| key(a) == key(b) && a.code == b.code);
    diagnostics.append(&mut compiler.faults);
    compiler.mapping
}

/// A given module replaces a built-in one of its name.
fn read<'a>(modules: &'a [ModuleFiles], diagnostics: &mut Diagnostics) -> Vec<Module<'a>> {
    let read: Vec<(Module, Diagnostics)> = (modules.par_iter())
        .map(|files| {
            let mut own = Vec::new();
            let table = files
                .table
                .as_ref()
                .map(|source| table::read(source, &mut own))
                .unwrap_or_default();
            let errata = files
                .errata
                .as_ref()
                .map(|source| errata::read(source, &mut own))
                .unwrap_or_default();
            (
                Module {
                    files,
                    table,
                    errata,
                },
                own,
            )
        })
        .collect();
    let given: Vec<String> = (read.iter().map(|(module, _)| module))
        .filter(|module| !module.files.is_builtin)
        .map(|module| {
            module
                .table
                .module
                .as_ref()
                .unwrap_or(&module.files.name)
                .to_ascii_lowercase()
        })
        .collect();
    let is_replaced =
        |files: &ModuleFiles| files.is_builtin && given.contains(&files.name.to_ascii_lowercase());
    let kept = read
        .into_iter()
        .filter(|(module, _)| !is_replaced(module.files));
    kept.map(|(module, own)| {
        diagnostics.extend(own);
        module
    })
    .collect()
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
            paths.extend(row.origin().refpath);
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
        diagnostics.extend(paths.iter().filter_map(|text| path::parse(text).err()));
    }
}

impl Compiler {
    /// A built-in row that a given schema has no room for is left out, and is nobody's fault.
    pub fn report(&mut self, name: &str, is_builtin: bool, mut fault: Diagnostic) {
        if is_builtin && (self.has_given_mim || self.has_given_arm) && self.errata == Errata::Apply
        {
            let message = format!(
                "the built-in mapping of {name} is not used with these schemas: {}",
                fault.message
            );
            self.mapping
                .remarks
                .push(Diagnostic::note("row-not-used", message).at(fault.place));
        } else {
            fault.message = format!("{name}: {}", fault.message);
            self.faults.push(fault);
        }
    }

    pub fn report_row(&mut self, row: &Row, fault: Diagnostic) {
        self.report(&row.name(), row.is_builtin, fault);
    }

    pub fn arm_entity(&self, name: &Snippet) -> Fallible<EntityId> {
        let arm = &self.mapping.arm;
        arm.entity(&name.text).ok_or_else(|| {
            let hint = did_you_mean(&name.text, arm.entities.iter().map(|entity| &*entity.name));
            Diagnostic::error(
                "unknown-name",
                format!("the ARM has no entity `{}`{hint}", name.text),
            )
            .at(name.place.clone())
        })
    }

    /// Errata may put an entity into a select, whatever the schema says.
    fn admits(&self, select: TypeId, entity: EntityId) -> Option<bool> {
        let mim = &self.mapping.mim;
        let extensions = &self.mapping.defaults.select_extensions;
        extensions
            .iter()
            .find(|extension| extension.select == select && extension.entity == entity)?;
        match self.errata {
            Errata::Apply => Some(true),
            Errata::Ignore if mim[mim[select].schema].is_builtin => Some(false),
            Errata::Ignore => None,
        }
    }

    pub fn plan(
        &self,
        text: &Snippet,
        terms: &[path::Term],
        start: &Position,
        options: PlanOptions,
    ) -> Fallible<Compiled> {
        let scope = Scope {
            mim: &self.mapping.mim,
            admits: &|select, entity| self.admits(select, entity),
            companions: options.companions,
            is_constraint: options.is_constraint,
            expected: options.expected,
        };
        path::compile(scope, text, terms, start)
    }

    /// A path that stands alone, as those in errata do.
    pub fn free_path(&self, text: &Snippet, start: &Position) -> Fallible<Vec<Step>> {
        Ok(self
            .plan(text, &path::parse(text)?, start, PlanOptions::default())?
            .steps)
    }

    /// Notes which attributes need an index of back references, and which records decoding.
    fn index_plans(&mut self) {
        let Mapping {
            rules,
            defaults,
            mim,
            followed_back,
            carries,
            read_entities,
            ..
        } = &mut self.mapping;
        let forms = || rules.iter().flat_map(|rule| &rule.forms);
        let routes = || {
            rules
                .iter()
                .flat_map(|rule| &rule.attributes)
                .flat_map(|rule| &rule.routes)
        };
        let plans = (forms().flat_map(|form| [&form.test, &form.demands]))
            .chain(routes().flat_map(|route| [&route.steps].into_iter().chain(&route.write_when)))
            .chain(rules.iter().filter_map(|rule| rule.used_by.as_ref()))
            .chain(defaults.plans());
        for plan in plans {
            path::each_step(plan, &mut |step| match *step {
                Step::Get(attribute) => read_entities[mim[attribute].owner.index()] = true,
                Step::Back {
                    attribute, single, ..
                } => {
                    read_entities[mim[attribute].owner.index()] = true;
                    followed_back[attribute.index()] = true;
                    carries[attribute.index()] |= single;
                }
                _ => {}
            });
        }
        for form in forms() {
            form.types
                .iter()
                .for_each(|entity| read_entities[entity.index()] = true);
            for (_, step) in &form.companions {
                if let Step::Back { attribute, .. } = step {
                    carries[attribute.index()] = false;
                }
            }
        }
        // Fills are compared with what a file has, so the types that they are made of count too.
        for attribute in mim
            .attributes
            .iter()
            .filter(|attribute| !attribute.optional)
        {
            if let (true, Some(target)) = (
                read_entities[attribute.owner.index()],
                super::defaults::fill_type(mim, &attribute.ty),
            ) {
                read_entities[target.index()] = true;
            }
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct PlanOptions<'a> {
    pub companions: &'a [(EntityId, Step)],
    pub is_constraint: bool,
    pub expected: &'a [EntityId],
}
