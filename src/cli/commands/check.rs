//! `stepmap check`.

use crate::api::Files;
use crate::cli::args::Check;
use crate::cli::job::{Flow, Job};
use crate::cli::render::counted;

pub(super) fn run(args: &Check, files: &Files, job: &mut Job) -> Flow {
    let checked = if args.syntax_only {
        format!(
            "parsed {}",
            counted(files.check_syntax(&mut job.report.diagnostics), "file")
        )
    } else {
        format!("compiled {}", counted(files.check(&mut job.report)?, "row"))
    };
    job.conclude(|job| format!("{checked}; {}", job.tally()))
}
