//! Compiles the rows of all modules, entities first.

use std::cell::RefCell;
use std::sync::Arc;

use super::faulty;
use super::modules::{Parsed, Tables};
use super::row::{self, Row};
use super::table::Table;
use super::{Defaults, EntityRule, Errata, LeftOut, Mapping, Usage};
use crate::diagnostic::{Diagnostic, Diagnostics, did_you_mean};
use crate::express::{DefinedType, Definition, Dictionary, EntityId, Named, TypeId};
use crate::path::{self, Compiled, Position, Scope, Step};
use crate::source::Snippet;

pub(super) struct Compiler {
    pub mapping: Mapping,
    pub errata: Errata,
    /// Faults of errata and defaults, which stop a translation.
    pub faults: Diagnostics,
    /// Remarks on the row at hand.
    pub pending: RefCell<Diagnostics>,
    /// The row at hand is built in and the schemas are not, so it keeps the choices that fit them.
    pub drops_choices: bool,
    /// How an erratum picks the first faulty row.
    first_faulty: Option<String>,
    parsed: Parsed,
}

pub(super) type Fallible<T> = Result<T, Diagnostic>;

pub(crate) fn compile(
    arm: Arc<Dictionary>,
    mim: Arc<Dictionary>,
    tables: Tables,
    errata: Errata,
    diagnostics: &mut Diagnostics,
) -> Mapping {
    let mut modules = tables.modules;
    diagnostics.extend(tables.faults);
    let is_given =
        |dictionary: &Dictionary| dictionary.schemas.iter().any(|schema| !schema.is_builtin);
    let mut compiler = Compiler {
        pending: RefCell::default(),
        drops_choices: false,
        first_faulty: None,
        parsed: (modules.iter_mut())
            .flat_map(|module| std::mem::take(&mut module.parsed))
            .collect(),
        errata,
        faults: Vec::new(),
        mapping: Mapping {
            rules: vec![EntityRule::default(); arm.entities.len()],
            rows: Vec::new(),
            errata: Vec::new(),
            defaults: Defaults::default(),
            followed_back: vec![false; mim.attributes.len()],
            carries: vec![false; mim.attributes.len()],
            needs: Default::default(),
            remarks: Vec::new(),
            left_out: Vec::new(),
            faulty: Vec::new(),
            computed: Vec::new(),
            excuses_builtin: errata == Errata::Apply && (is_given(&arm) || is_given(&mim)),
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
    compiler.mapping.tell_apart();
    if errata == Errata::Apply {
        compiler.mapping.imply();
    }
    compiler.mapping.index_plans();
    in_file_order(&mut compiler.faults);
    compiler.mapping.index_faulty_rows();
    compiler.mapping.index_computed();
    let selector = compiler.first_faulty.filter(|_| errata == Errata::Apply);
    let note = selector.map(|selector| faulty::note(&compiler.mapping.faulty, &selector));
    diagnostics.extend(compiler.faults.into_iter().chain(note));
    compiler.mapping
}

/// Sorts by place, and drops repeats.
pub(super) fn in_file_order(faults: &mut Diagnostics) {
    let key = |fault: &Diagnostic| {
        let place = fault
            .place
            .as_ref()
            .map(|place| (place.source.name.clone(), place.offset));
        (place.is_none(), place, fault.code)
    };
    faults.sort_by_cached_key(key);
    // Alternatives repeat the faults of what they share, each under its own name.
    let cause = |fault: &Diagnostic| {
        fault
            .message
            .split_once(": ")
            .map(|(_, cause)| cause.to_owned())
    };
    faults.dedup_by(|a, b| key(a) == key(b) && cause(a) == cause(b));
}

impl Compiler {
    pub fn parse(&self, text: &Snippet) -> Fallible<Vec<path::Term>> {
        let known = self.parsed.get(&text.text).cloned();
        known.map_or_else(|| path::parse(text), Ok)
    }

    /// A built-in row that a given schema has no room for is nobody's fault.
    pub fn may_leave_out(&self, row: &Row) -> bool {
        row.is_builtin && self.mapping.excuses_builtin
            || row.setting(|change| change.usage) == Some(Usage::Never)
    }

    /// Runs `compile` on a row, and files the remarks on it and its fault.
    pub fn with_row(&mut self, row: &Row, compile: impl FnOnce(&mut Self) -> Fallible<()>) {
        self.drops_choices = row.is_builtin && self.mapping.excuses_builtin;
        let outcome = compile(self);
        let mut remarks = self.pending.take();
        if self.may_leave_out(row) {
            let left_out = |fault: Diagnostic| LeftOut {
                origin: row.origin(),
                fault: fault.message,
            };
            return self.mapping.left_out.extend(outcome.err().map(left_out));
        }
        let mut fault = outcome.err();
        for found in remarks.iter_mut().chain(&mut fault) {
            found.message = format!("{}: {}", row.name(), found.message);
        }
        self.mapping.remarks.append(&mut remarks);
        match fault {
            Some(fault) if fault.code == "errata-format" => self.faults.push(fault),
            Some(fault) => {
                self.first_faulty.get_or_insert_with(|| row.selector());
                self.mapping.faulty.push(self.faulty_row(row, fault));
            }
            None => {}
        }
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

    /// Errata may put an entity into a select, whatever the schema says. Without errata, neither
    /// they count nor a select extension that has `_erratum_` in its name.
    fn admits(&self, select: TypeId, entity: EntityId) -> Option<bool> {
        let mim = &self.mapping.mim;
        if self.errata == Errata::Apply {
            let mut extensions = self.mapping.defaults.select_extensions.iter();
            return extensions
                .any(|own| own.select == select && own.entity == entity)
                .then_some(true);
        }
        let is_correction = |ty: &DefinedType| {
            matches!(&ty.definition, Definition::Select(own)
                if own.based_on == Some(select) && own.listed.contains(&Named::Entity(entity)))
                && ty.name.to_ascii_lowercase().contains("_erratum_")
        };
        mim.types.iter().any(is_correction).then_some(false)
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
            remark: &|remark| self.pending.borrow_mut().push(remark),
            companions: options.companions,
            is_constraint: options.is_constraint,
            drops_branches: self.drops_choices,
            expected: options.expected,
            template: &|name, at| {
                let is_value = |entity| {
                    options
                        .asserted
                        .is_some_and(|own| self.mapping.arm.is_a(own, entity))
                };
                match self.mapping.arm.entity(name).is_some_and(is_value) {
                    true => Some(Compiled::new(Vec::new(), at.clone())),
                    false => self.template_test(name, at),
                }
            },
        };
        path::compile(scope, text, terms, start)
    }

    /// A path that stands alone, as those in errata do.
    pub fn free_path(&self, text: &Snippet, start: &Position) -> Fallible<Vec<Step>> {
        Ok(self
            .plan(text, &self.parse(text)?, start, PlanOptions::default())?
            .steps)
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct PlanOptions<'a> {
    pub companions: &'a [(EntityId, Step)],
    pub is_constraint: bool,
    pub expected: &'a [EntityId],
    /// The path ends in a template, which says no more than that the value is of this ARM entity.
    pub asserted: Option<EntityId>,
}
