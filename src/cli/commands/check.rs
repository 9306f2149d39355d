//! `stepmap check`.

use super::keep;
use crate::api::Files;
use crate::cli::args::Check;
use crate::cli::job::{Flow, Job};
use crate::cli::render::counted;
use crate::mapping;
use crate::view::Views;

pub(super) fn run(args: &Check, files: &Files, job: &mut Job) -> Flow {
    let checked = if args.syntax_only {
        format!(
            "parsed {}",
            counted(files.check_syntax(&mut job.report.diagnostics), "file")
        )
    } else {
        let schemas = (files.schemas(&mut job.report))
            .inspect_err(|_| files.check_syntax_of_tables(&mut job.report.diagnostics))?;
        let found = &mut job.report.diagnostics;
        let translator = keep(files.compile(schemas, files.errata(), found));
        let mapping = &translator.mapping;
        Views::load(&translator.schemas.arm, &translator.view_files, found);
        mapping::check(mapping, found);
        format!("compiled {}", counted(mapping.rows.len(), "row"))
    };
    job.conclude(|job| format!("{checked}; {}", job.tally()))
}
