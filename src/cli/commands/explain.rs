//! `stepmap explain`.

use stepmap::text::printable;
use stepmap::{Session, Severity};

use crate::cli::args::Explain;
use crate::cli::job::{Flow, Job};

pub(super) fn run(args: &Explain, session: &Session, job: &mut Job) -> Flow {
    let text = match &args.file {
        None => {
            let translator = session.translator(&mut job.report)?;
            job.or_fail(translator.explain(&args.subject))?
        }
        Some(path) => {
            let text = session.explain(&args.subject, job.input(path), &mut job.report);
            job.retain(|it| it.severity() != Severity::Note);
            text?
        }
    };
    job.settle()?;
    job.write(None, |out| {
        text.lines()
            .try_for_each(|line| writeln!(out, "{}", printable(line)))
    })
}
