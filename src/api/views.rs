//! What the views need of a translator: their declarations, ARM models, and tables from files.

use std::path::Path;
use std::sync::Arc;

use super::{Report, Translator};
use crate::diagnostic::{Diagnostic, Severity, nearest};
use crate::model::Model;
#[cfg(feature = "spreadsheets")]
use crate::sheet::{Sheet, delimited, heading_name, workbook};
use crate::source::Source;
use crate::view::{View, Views};

impl Translator {
    /// A built-in declaration that does not fit a user's schemas is left out in silence.
    pub(crate) fn views(&self, report: &mut Report) -> Result<Views, Diagnostic> {
        report.step(|found| {
            let views = Views::load(&self.schemas.arm, &self.view_files, found);
            found.retain(|it| !it.file().is_some_and(|name| name.starts_with("<built-in>")));
            Some(views)
        })
    }

    /// The ARM of a model of either level. Nobody who asks for a table needs to hear that the
    /// geometry is not mapped.
    pub(crate) fn arm_to_view(
        &self,
        source: &Arc<Source>,
        report: &mut Report,
    ) -> Result<Model, Diagnostic> {
        let mut own = Report::default();
        let arm = self
            .read_mapped(source, None, &mut own)
            .and_then(|it| self.arm_of(it, &mut own));
        report.diagnostics.extend(
            own.diagnostics
                .into_iter()
                .filter(|it| it.severity != Severity::Note),
        );
        arm
    }

    /// The tables in a CSV, TSV or xlsx file, each with its view: `view`, else the one that the
    /// sheet or the file is named after.
    #[cfg(feature = "spreadsheets")]
    pub(crate) fn read_tables<'v>(
        &self,
        views: &'v Views,
        view: Option<&'v View>,
        input: super::Input,
        report: &mut Report,
    ) -> Result<Vec<(&'v View, Sheet)>, Diagnostic> {
        let (decoding, name) = (self.schemas.decoding, &*input.name().to_owned());
        let bytes = decoding.bytes(input, report)?;
        let file_name = Path::new(name)
            .file_name()
            .unwrap_or_default()
            .to_string_lossy();
        let of_file = || views.named(file_name.split('.').next().unwrap_or_default());
        let unnamed = |title: &str, mut error: Diagnostic| {
            error.message = format!(
                "{title}: {}",
                error.message.replacen(';', " (--view names one);", 1)
            );
            error
        };
        let Some(mut sheets) =
            workbook::read(name, &bytes, decoding.limits).map_err(|e| report.add(e))?
        else {
            let view = view
                .map_or_else(of_file, Ok)
                .map_err(|e| report.add(unnamed(name, e)))?;
            let source = decoding.text(name, bytes, report)?;
            let sheet = delimited::read(
                &source,
                &|it| view.has_heading(it),
                decoding.limits.max_instances,
            );
            return Ok(vec![(view, sheet.map_err(|e| report.add(e))?)]);
        };
        if let [(own, sheet)] = &sheets[..] {
            let view = view.map_or_else(|| views.named(own).or_else(|e| of_file().or(Err(e))), Ok);
            let view = view.map_err(|e| report.add(unnamed(&sheet.title, e)))?;
            return Ok(sheets.into_iter().map(|it| (view, it.1)).collect());
        }
        sheets.retain(|(own, _)| view.is_none_or(|view| heading_name(own) == view.name));
        report.step(|found| {
            let mut tables = Vec::new();
            for (own, sheet) in sheets {
                let is_misspelt = || {
                    nearest(&heading_name(&own), views.views.iter().map(|it| &*it.name)).is_some()
                };
                match views.named(&own) {
                    Ok(view) => tables.push((view, sheet)),
                    Err(error) if is_misspelt() => found.push(unnamed(&sheet.title, error)),
                    Err(_) => {
                        let message =
                            format!("{} is not read, since no view has its name", sheet.title);
                        found.push(Diagnostic::warning("sheet-skipped", message));
                    }
                }
            }
            if tables.is_empty() && !crate::diagnostic::has_errors(found) {
                let wanted = view.map_or("a view".to_owned(), |it| format!("`{}`", it.name));
                found.push(Diagnostic::error(
                    "unknown-view",
                    format!("{name} has no table on a sheet named after {wanted}"),
                ));
            }
            Some(tables)
        })
    }
}
