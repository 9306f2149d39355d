//! `stepmap apply`.

use std::path::PathBuf;

use stepmap::text::counted;
use stepmap::{Builder, Format, Missing, Session, Tally};

use super::answer;
use super::args::Apply;
use crate::cli::commands::translate::source_date;
use crate::cli::commands::{open, or_standard, paths};
use crate::cli::identity::{is_same_file, keep_apart};
use crate::cli::job::{Flow, Job, Status};
use crate::cli::streams::is_standard;

pub(in crate::cli::commands) fn run(args: &Apply, options: Builder, job: &mut Job) -> Flow {
    let options = source_date(job)?
        .into_iter()
        .fold(options, Builder::timestamp);
    let (session, output, base) = (
        open(&options, job)?,
        or_standard(args.output.as_ref()),
        args.base.as_deref(),
    );
    let tables = || args.tables.iter().map(PathBuf::as_path);
    if tables().chain(base).filter(|it| is_standard(it)).count() > 1 {
        return Err(job.usage("only one input can be standard input"));
    }
    // Only a rename replaces the base in one step.
    let kept_base = base.filter(|base| is_standard(output) || !is_same_file(base, output));
    keep_apart(
        paths(session).chain(tables()).chain(kept_base),
        [output],
        job,
    )?;
    apply(args, session, job).inspect_err(|&status| {
        if status == Status::Fault {
            job.show();
            job.summary(&format!("{}; nothing was written", job.tally()));
        }
    })
}

fn apply(args: &Apply, session: &Session, job: &mut Job) -> Flow {
    let document = match &args.base {
        Some(base) => session.base(job.input(base), &mut job.report)?,
        None => session.create(&mut job.report)?,
    };
    let document = Box::leak(Box::new(document));
    let missing = match args.delete_missing {
        true => Missing::Delete,
        false => Missing::Keep,
    };
    let tables: Vec<_> = args.tables.iter().map(|path| job.input(path)).collect();
    let view = args.view.as_deref();
    if let Some(view) = view {
        let known = document.check_view(view);
        answer(known, document, job).or(Err(Status::Usage))?;
    }
    let applied = document.apply_files(tables, view, missing);
    let tallies = answer(applied, document, job)?;
    let made = answer(document.translation(Format::Part21), document, job)?;
    job.settle()?;
    let path = or_standard(args.output.as_ref());
    let mut output = job.create(Some(path))?;
    job.fill((&mut output, path), &made, args.base.as_deref())?;
    let is_closed = output.is_closed();
    job.commit(output)?;
    if !is_closed {
        (tallies.iter()).for_each(|tally| job.summary(&summary(tally)));
    }
    Ok(())
}

fn summary(tally: &Tally) -> String {
    let Tally {
        view,
        added,
        changed,
        unchanged,
        removed,
        ..
    } = tally;
    format!(
        "{view}: {} added, {changed} changed, {removed} removed, {unchanged} unchanged",
        counted(*added, "row")
    )
}
