//! `stepmap tree`, `bom`, `table` and `apply`.

pub(super) mod apply;
pub(in crate::cli) mod args;

pub(super) mod table;
pub(super) mod tree;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use stepmap::{Builder, Document, Error, Severity, Table};

use self::args::{TableFormat, TableOutput};
use super::translate::source_date;
use super::{keep, open, or_standard, paths};
use crate::cli::args::Common;
use crate::cli::identity::keep_apart;
use crate::cli::job::{Flow, Job, Status};
use crate::cli::streams::{input_name, is_standard};

/// These commands have no released default to keep, so they see all that a file holds.
pub(super) fn with_modules(options: Builder, common: &Common) -> Builder {
    match common.no_builtin {
        true => options,
        false => options.modules("all"),
    }
}

/// Nobody who asks for a table needs to hear that the geometry is not mapped, so notes on the
/// file are left out.
fn open_document(
    file: &Path,
    output: Option<&PathBuf>,
    options: Builder,
    job: &mut Job,
) -> Flow<&'static Document> {
    let session = open(&options.validate(false), job)?;
    keep_apart(paths(session).chain([file]), [or_standard(output)], job)?;
    let document = keep(session.document(job.input(file), &mut job.report)?);
    let name = input_name(file);
    job.retain(|it| it.severity() != Severity::Note || it.file() != Some(&name));
    let of_translating = document.take_diagnostics().into_iter();
    (job.report).extend(of_translating.filter(|it| it.severity() != Severity::Note));
    Ok(document)
}

/// Hands the job what a call on the document has found.
fn answer<T>(result: Result<T, Error>, document: &Document, job: &mut Job) -> Flow<T> {
    job.report.extend(document.take_diagnostics());
    result.map_err(|error| {
        let found = error.diagnostics().iter().cloned();
        job.report.extend(found.clone());
        found.map(Status::from).max().unwrap_or(Status::Fault)
    })
}

fn by_extension<Format: ValueEnum>(output: Option<&PathBuf>) -> Option<Format> {
    Format::from_str(output?.extension()?.to_str()?, true).ok()
}

impl TableOutput {
    fn format(&self, job: &mut Job) -> Flow<TableFormat> {
        let extension = self
            .output
            .as_ref()
            .and_then(|it| Some(it.extension()?.to_str()?.to_lowercase()));
        let is_shown = is_standard(or_standard(self.output.as_ref())) && io::stdout().is_terminal();
        match (
            self.to.or(by_extension(self.output.as_ref())),
            extension.as_deref(),
        ) {
            (None, Some(other @ ("xls" | "xlsm" | "ods"))) => Err(job.usage(format!(
                "no {other} file is written; name an xlsx or a csv file"
            ))),
            (Some(TableFormat::Xlsx), _) if is_shown => {
                Err(job.usage("a workbook needs a file; name one with -o"))
            }
            (format, _) => Ok(format.unwrap_or(TableFormat::Text)),
        }
    }

    /// Only a workbook takes more than one table.
    fn write(&self, format: TableFormat, tables: &[Table], job: &mut Job) -> Flow {
        let timestamp = source_date(job)?;
        job.settle()?;
        job.write(self.output.as_deref(), |out| match format {
            TableFormat::Text => tables[0].write_text(out),
            TableFormat::Csv => tables[0].write_csv(b',', out),
            TableFormat::Tsv => tables[0].write_csv(b'\t', out),
            TableFormat::Json => tables[0].write_json(out),
            TableFormat::Xlsx => Table::write_xlsx(tables, timestamp, out),
        })
    }
}
