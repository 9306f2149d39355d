//! `stepmap diff`.

use std::io::{self, Write};
use std::sync::Arc;

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use serde::Serialize;

use super::keep;
use super::translate::write_json;
use crate::api::{Decode, Files, Report};
use crate::cli::args::{Diff, DiffFormat};
use crate::cli::job::{self, Flow, Job, Status, input_name};
use crate::cli::output::is_standard;
use crate::diagnostic::Diagnostic;
use crate::diff::{Change, Comparison, compare};
use crate::model::{Level, Model};
use crate::printable::visible;
use crate::source::Source;

/// What `--to json` writes.
#[derive(Serialize)]
struct Account {
    version: u32,
    old: String,
    new: String,
    level: &'static str,
    changes: Vec<Change>,
}

pub(super) fn run(args: &Diff, files: &Files, job: &mut Job) -> Flow {
    if is_standard(&args.a) && is_standard(&args.b) {
        return Err(job.usage("the two models cannot both be standard input"));
    }
    let [a, b] = models(args, files, job)?;
    job.settle()?;
    job.stage("comparing");
    let comparison = compare(&a, &b);
    if args.to == DiffFormat::Json {
        let changes: Vec<Change> = comparison.iter().flat_map(Comparison::changes).collect();
        let account = Account {
            version: 1,
            old: input_name(&args.a),
            new: input_name(&args.b),
            level: if a.level == Level::Arm { "arm" } else { "mim" },
            changes,
        };
        job.write(None, |out| write_json(&account, out))?;
        return comparison.map_or(Ok(()), |_| Err(Status::Fault));
    }
    let Some(comparison) = comparison else {
        return Ok(());
    };
    let heading = [("---", &args.a), ("+++", &args.b)];
    let heading = heading.map(|(sign, path)| format!("{sign} {}", input_name(path)));
    job.write(None, |out| {
        write_lines(heading.into_iter().chain(comparison.unified()), out)
    })?;
    Err(Status::Fault)
}

/// Both at one level, with the modules that either needs.
fn models(args: &Diff, files: &Files, job: &mut Job) -> Flow<[Model; 2]> {
    job.stage("reading");
    let open = |path, report: &mut _| job::open(path, files.decoding, report);
    let [a, b] = both([&*args.a, &args.b], &mut job.report, open).map_err(|_| Status::Usage)?;
    let models = files.fitted_to(&[&a, &b], &mut job.report, |files, report| {
        at_one_level(args, [&a, &b], files, report)
    });
    // 1 would say that they differ.
    models.map_err(|error| match error.file() {
        Some(name) if name != a.name && name != b.name => Status::Fault,
        _ => Status::Usage,
    })
}

/// The tables are compiled only if that takes a translation.
fn at_one_level(
    args: &Diff,
    sources: [&Arc<Source>; 2],
    files: &Files,
    report: &mut Report,
) -> Result<[Model; 2], Diagnostic> {
    let schemas = files.schemas(report)?;
    let models = both(sources, report, |source, report| {
        schemas.read(source, None, Decode::All, report)
    })?;
    let level = if args.level.is_some() {
        Level::Arm
    } else {
        models[0].level
    };
    if models.iter().all(|model| model.level == level) {
        keep(schemas);
        return Ok(models);
    }
    let compile = |found: &mut _| Some(files.compile(schemas, files.errata(), found));
    let translator = keep(report.step(compile)?);
    both(models, report, |model, report| {
        translator.arm_of(model, report)
    })
}

fn both<T: Send, U: Send>(
    [a, b]: [T; 2],
    report: &mut Report,
    make: impl Fn(T, &mut Report) -> Result<U, Diagnostic> + Sync,
) -> Result<[U; 2], Diagnostic> {
    let [mut of_a, mut of_b] = <[Report; 2]>::default();
    let (a, b) = rayon::join(|| make(a, &mut of_a), || make(b, &mut of_b));
    (report.diagnostics).extend(of_a.diagnostics.into_iter().chain(of_b.diagnostics));
    Ok([a?, b?])
}

pub(super) fn write_lines(
    lines: impl Iterator<Item = String>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let has_colour = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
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
