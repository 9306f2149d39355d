//! `arm2mim` and `mim2arm`.

use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;
use stepmap::text::{counted, printable_json};
use stepmap::{Builder, Format, Level, Report, Session};

use super::{batch, keep, open, or_standard, paths};
use crate::cli::args::Translation;
use crate::cli::identity::{is_same_file, keep_apart};
use crate::cli::job::{Flow, Job, Status};
use crate::cli::streams::{self, input_name, is_standard};

/// The last second of the year 9999.
const LATEST_TIME: i64 = 253_402_300_799;

/// What is the same for every input of a run.
pub(super) struct Task<'a> {
    pub session: &'a Session,
    pub target: Level,
    pub format: Format,
    pub base: Option<Base<'a>>,
}

/// The file that `--base` names.
#[derive(Clone, Copy)]
pub(super) struct Base<'a> {
    pub path: &'a Path,
    pub merges: bool,
}

pub(super) fn run(
    args: &Translation,
    target: Level,
    base: Option<Base>,
    mut options: Builder,
    job: &mut Job,
) -> Flow {
    let format = output_format(args, target);
    if format == Format::Part21 {
        options = source_date(job)?
            .into_iter()
            .fold(options, Builder::timestamp);
    } else if base.is_some() {
        return Err(job.usage("with --base the output is Part 21, and no other format"));
    }
    if args.out_dir.is_some() {
        // The progress line counts the files instead.
        options = options.progress(|_| {});
    }
    let session = open(&options, job)?;
    let task = Task {
        session,
        target,
        format,
        base,
    };
    if let Some(folder) = &args.out_dir {
        return batch::run(args, folder, &task, job);
    }
    if args.inputs.len() > 1 {
        return Err(job.usage("several inputs need --out-dir; one output is named with -o"));
    }
    let (input, output) = (
        or_standard(args.inputs.first()),
        or_standard(args.output.as_ref()),
    );
    let report = args.report.as_deref();
    if is_standard(input) && base.is_some_and(|base| is_standard(base.path)) {
        return Err(job.usage("the model and the base cannot both be standard input"));
    }
    if is_standard(output) && report.is_some_and(is_standard) {
        return Err(job.usage("the result and the report cannot both go to standard output"));
    }
    // Only a rename replaces the base in one step.
    let kept_base = base
        .map(|base| base.path)
        .filter(|base| is_standard(output) || !is_same_file(base, output));
    let inputs = paths(session).chain([input]).chain(kept_base);
    keep_apart(inputs, [output].into_iter().chain(report), job)?;

    task.run(input, output, report, job)
        .inspect_err(|&status| give_up(input, status, job))
}

fn output_format(args: &Translation, target: Level) -> Format {
    let by_name = || Format::of_name(args.output.as_ref()?);
    match (args.to.map(Format::from).or_else(by_name), target) {
        (Some(format), _) => format,
        (None, Level::Mim) => Format::Part21,
        (None, Level::Arm) => Format::Yaml,
    }
}

pub(super) fn source_date(job: &mut Job) -> Flow<Option<i64>> {
    let Some(text) = std::env::var_os("SOURCE_DATE_EPOCH").filter(|it| !it.is_empty()) else {
        return Ok(None);
    };
    match text.to_str().and_then(|it| it.parse().ok()) {
        Some(seconds @ 0..=LATEST_TIME) => Ok(Some(seconds)),
        _ => Err(job.usage(format!(
            "SOURCE_DATE_EPOCH is `{}`, which is no count of seconds from 1970 to 9999",
            text.display()
        ))),
    }
}

/// Ends the messages of an input whose data is at fault.
pub(super) fn give_up(input: &Path, status: Status, job: &mut Job) {
    if status == Status::Fault {
        job.show();
        job.summary(&format!(
            "{}: {}; nothing was written",
            input_name(input),
            job.tally()
        ));
    }
}

/// What `--report` says of one input.
#[derive(Serialize)]
pub(super) struct Account<'a> {
    pub input: String,
    #[serde(flatten)]
    pub report: &'a Report,
}

pub(super) fn write_json(value: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "{}",
        printable_json(&serde_json::to_string_pretty(value)?)
    )
}

impl Task<'_> {
    fn run(&self, input: &Path, output: &Path, report: Option<&Path>, job: &mut Job) -> Flow {
        let made = keep(self.translate(input, job)?);
        let mut account = Vec::new();
        if report.is_some() {
            let (input, report) = (input_name(input), &job.report);
            let _ = write_json(&Account { input, report }, &mut account);
        }
        job.settle()?;
        let mut result = job.create(Some(output))?;
        let report = report.map(|path| job.prepare(Some(path), |out| out.write_all(&account)));
        let report = report.transpose()?;
        job.fill((&mut result, output), made, self.base.map(|base| base.path))?;
        let is_closed = result.is_closed();
        (report.into_iter().chain([result])).try_for_each(|it| job.commit(it))?;
        if !is_closed {
            summarise(input, made, job);
        }
        Ok(())
    }

    pub fn translate(&self, input: &Path, job: &mut Job) -> Flow<stepmap::Translation> {
        let (session, input, report) = (self.session, job.input(input), &mut job.report);
        Ok(match (self.target, self.base) {
            (Level::Arm, _) => session.to_arm(input, self.format, report),
            (Level::Mim, None) => session.to_mim(input, self.format, report),
            (Level::Mim, Some(Base { path, merges })) => match merges {
                true => session.merge(input, streams::input(path), report),
                false => session.edit(input, streams::input(path), report),
            },
        }?)
    }
}

pub(super) fn summarise(input: &Path, made: &stepmap::Translation, job: &mut Job) {
    let warnings = counted(job.warnings, "warning");
    job.summary(&format!("{}: {made}; {warnings}", input_name(input)));
}
