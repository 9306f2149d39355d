//! `stepmap check`.

use stepmap::Session;
use stepmap::text::counted;

use crate::cli::args::Check;
use crate::cli::job::{Flow, Job};

pub(super) fn run(args: &Check, session: &Session, job: &mut Job) -> Flow {
    let checked = if args.syntax_only {
        format!(
            "parsed {}",
            counted(session.check_syntax(&mut job.report), "file")
        )
    } else {
        format!(
            "compiled {}",
            counted(session.check(&mut job.report)?, "row")
        )
    };
    job.conclude(|job| format!("{checked}; {}", job.tally()))
}
