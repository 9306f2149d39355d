//! `stepmap diff`.

use std::io::{self, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use serde::Serialize;
use stepmap::text::visible;
use stepmap::{Change, Diagnostic, Input, Level, Session};

use super::keep;
use super::translate::write_json;
use crate::cli::args::{Diff, DiffFormat};
use crate::cli::job::{Flow, Job, Status};
use crate::cli::streams::{input_name, is_standard};

/// What `--to json` writes.
#[derive(Serialize)]
struct Account {
    version: u32,
    old: String,
    new: String,
    level: &'static str,
    changes: Vec<Change>,
}

pub(super) fn run(args: &Diff, session: &Session, job: &mut Job) -> Flow {
    let inputs = inputs(args, job)?;
    let comparison = match args.level {
        Some(_) => session.compare_as_arm(inputs, &mut job.report),
        None => session.compare(inputs, &mut job.report),
    };
    let comparison = keep(comparison.map_err(|error| status(&error, args))?);
    job.settle()?;
    job.stage("comparing");
    if args.to == DiffFormat::Json {
        let account = Account {
            version: 1,
            old: input_name(&args.a),
            new: input_name(&args.b),
            level: if comparison.level() == Level::Arm {
                "arm"
            } else {
                "mim"
            },
            changes: comparison.changes(),
        };
        job.write(None, |out| write_json(&account, out))?;
        return same_if(account.changes.is_empty());
    }
    let written = comparison.unified(|lines| job.write(None, |out| write_lines(args, lines, out)));
    same_if(written.transpose()?.is_none())
}

/// With `--view`.
pub(super) fn of_view(args: &Diff, view: &str, session: &Session, job: &mut Job) -> Flow {
    let changes = session.compare_rows(view, inputs(args, job)?, &mut job.report);
    let changes = changes.map_err(|error| status(&error, args))?;
    job.settle()?;
    job.write(None, |out| match args.to {
        DiffFormat::Json => changes.write_json(out),
        _ if changes.is_empty() => Ok(()),
        _ => write_lines(args, changes.lines(), out),
    })?;
    same_if(changes.is_empty())
}

fn inputs(args: &Diff, job: &mut Job) -> Flow<[Input; 2]> {
    if is_standard(&args.a) && is_standard(&args.b) {
        return Err(job.usage("the two models cannot both be standard input"));
    }
    Ok([job.input(&args.a), job.input(&args.b)])
}

/// For a fault of the models, 1 would say that they differ.
fn status(error: &Diagnostic, args: &Diff) -> Status {
    match error.file() {
        Some(name) if name != input_name(&args.a) && name != input_name(&args.b) => Status::Fault,
        _ => Status::Usage,
    }
}

fn same_if(are_same: bool) -> Flow {
    are_same.then_some(()).ok_or(Status::Fault)
}

fn write_lines(
    args: &Diff,
    lines: impl Iterator<Item = String>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let has_colour = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
    let heading = [("---", &args.a), ("+++", &args.b)];
    let heading = heading.map(|(sign, path)| format!("{sign} {}", input_name(path)));
    let lines = heading.into_iter().chain(lines);
    for (index, line) in lines.enumerate() {
        let style = match line.as_bytes().first() {
            _ if !has_colour => Style::new(),
            _ if index < 2 => Style::new().bold(),
            Some(b'-') => AnsiColor::Red.on_default(),
            Some(b'+') => AnsiColor::Green.on_default(),
            Some(b'@') => AnsiColor::Cyan.on_default(),
            _ => Style::new(),
        };
        writeln!(out, "{style}{}{style:#}", visible(&line))?;
    }
    Ok(())
}
