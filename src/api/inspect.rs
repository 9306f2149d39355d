//! What `check`, `explain` and `diff` tell, as functions.

use super::{Builder, Files, Report, Translator};
use crate::diagnostic::Diagnostic;
use crate::diff::compare;
use crate::diff::structured::Change;
use crate::mapping;
use crate::model::{Level, Model};
use crate::view::Views;

impl Builder {
    /// Checks the tables against the schemas as `stepmap check` does: every faulty row is an
    /// error, whether any data needs it or not. Gives the number of rows.
    pub fn check(&self, report: &mut Report) -> Result<usize, Diagnostic> {
        let mut own = Report::default();
        let rows = Files::open(self, &mut own).and_then(|files| files.check(&mut own));
        report.step(|found| {
            *found = own.diagnostics;
            rows.ok()
        })
    }
}

impl Files {
    /// Fails only if the schemas do not load. Gives the number of rows.
    pub fn check(&self, report: &mut Report) -> Result<usize, Diagnostic> {
        let schemas = (self.schemas(report))
            .inspect_err(|_| self.check_syntax_of_tables(&mut report.diagnostics))?;
        let found = &mut report.diagnostics;
        let translator = self.compile(schemas, self.errata(), found);
        Views::load(&translator.schemas.arm, &translator.view_files, found);
        mapping::check(&translator.mapping, found);
        Ok(translator.mapping.rows.len())
    }
}

impl Translator {
    /// How `ENTITY` or `ENTITY.ATTRIBUTE` of the ARM is mapped, as `stepmap explain` tells it.
    pub fn explain(&self, subject: &str) -> Result<String, Diagnostic> {
        mapping::explain(&self.mapping, subject)
    }

    /// What [`diff`](Self::diff) finds, as data: one change for each object that differs.
    pub fn changes(
        &self,
        a: &Model,
        b: &Model,
        report: &mut Report,
    ) -> Result<Vec<Change>, Diagnostic> {
        for model in [a, b] {
            self.expect(model, model.level, report)?;
        }
        match (a.level, b.level) {
            (Level::Mim, Level::Arm) => self.changes(&self.to_arm(a, report)?, b, report),
            (Level::Arm, Level::Mim) => self.changes(a, &self.to_arm(b, report)?, report),
            _ => Ok(compare(a, b).map_or_else(Vec::new, |it| it.changes().collect())),
        }
    }
}
