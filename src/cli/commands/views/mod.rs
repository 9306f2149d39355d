//! `stepmap tree`, `bom`, `table` and `apply`, and `diff --view`.

pub(super) mod apply;
pub(in crate::cli) mod args;
pub(super) mod diff;
pub(super) mod table;
pub(super) mod tree;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::ValueEnum;

use self::args::{TableFormat, TableOutput};
use super::translate::source_date;
use super::{keep, open, or_standard, paths};
use crate::cli::args::Common;
use crate::cli::identity::keep_apart;
use crate::cli::job::{Flow, Job, Status};
use crate::cli::output::is_standard;
use crate::sheet::{Table, delimited, print, workbook};
use crate::{Builder, Diagnostic, Document, Error, Severity};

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
    let files = open(&options.validate(false), job)?;
    keep_apart(paths(files).chain([file]), [or_standard(output)], job)?;
    let (_, source) = rayon::join(|| files.prepare(), || job.open(file, files.decoding));
    let source = source?;
    let name = source.name.clone();
    let document = keep(files.document(source, &mut job.report)?);
    let mut of_translating = document.take_diagnostics();
    let is_shown = |it: &Diagnostic| it.severity != Severity::Note;
    of_translating.retain(is_shown);
    (job.report.diagnostics).retain(|it| is_shown(it) || it.file() != Some(&name));
    job.report.diagnostics.append(&mut of_translating);
    Ok(document)
}

/// Hands the job what a call on the document has found.
fn answer<T>(result: Result<T, Error>, document: &Document, job: &mut Job) -> Flow<T> {
    job.report.diagnostics.extend(document.take_diagnostics());
    result.map_err(|error| {
        job.report
            .diagnostics
            .extend_from_slice(error.diagnostics());
        Status::Fault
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
            TableFormat::Text => print::text(&tables[0], out),
            TableFormat::Csv => delimited::write(&tables[0], b',', out),
            TableFormat::Tsv => delimited::write(&tables[0], b'\t', out),
            TableFormat::Json => print::json(&tables[0], out),
            TableFormat::Xlsx => workbook::write(tables, timestamp, out),
        })
    }
}
