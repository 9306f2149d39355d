//! `arm2mim` and `mim2arm`.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use clap::ValueEnum;
use serde::Serialize;

use super::{batch, open, or_standard, paths};
use crate::api::{Builder, Files, Patch, Report, Translator};
use crate::cli::args::{ModelFormat, Translation};
use crate::cli::identity::{is_same_file, keep_apart};
use crate::cli::job::{self, Flow, Job, Status, input_name};
use crate::cli::output::{Output, is_standard};
use crate::cli::render::counted;
use crate::format::part21::long_strings;
use crate::format::text::Packing;
use crate::format::{self, Format};
use crate::model::{Level, Model, Stated};
use crate::printable::printable_json;
use crate::source::Source;

/// The last second of the year 9999.
const LATEST_TIME: i64 = 253_402_300_799;

/// What is the same for every input of a run.
pub(super) struct Task<'a> {
    pub files: &'a Files,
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
    let files = open(&options, job)?;
    if let Some(folder) = &args.out_dir {
        return batch::run(args, folder, (target, format), files, job);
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
    let inputs = paths(files).chain([input]).chain(kept_base);
    keep_apart(inputs, [output].into_iter().chain(report), job)?;

    // A model says itself what to load, and an exchange file does not.
    let (_, source) = rayon::join(
        || (target == Level::Arm).then(|| files.prepare()),
        || job.open(input, files.decoding),
    );
    let source = source.inspect_err(|&status| give_up(input, status, job))?;
    let task = Task {
        files,
        target,
        format,
        base,
    };
    task.run(input, source, output, report, job)
        .inspect_err(|&status| give_up(input, status, job))
}

fn output_format(args: &Translation, target: Level) -> Format {
    let output = or_standard(args.output.as_ref());
    let content = Packing::of(output).map_or_else(|| output.to_owned(), |(_, inner)| inner);
    let extension = content.extension().and_then(|it| it.to_str());
    let by_extension = extension.and_then(|it| ModelFormat::from_str(it, true).ok());
    match (args.to.or(by_extension), target) {
        (Some(format), _) => format.into(),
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

enum Product {
    Model(Box<Model>),
    Patch(Box<Patch>),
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
    fn run(
        &self,
        input: &Path,
        source: Arc<Source>,
        output: &Path,
        report: Option<&Path>,
        job: &mut Job,
    ) -> Flow {
        let made = self.translate(source, job)?;
        let mut account = Vec::new();
        if report.is_some() {
            let (input, report) = (input_name(input), &job.report);
            let _ = write_json(&Account { input, report }, &mut account);
        }
        job.settle()?;
        let mut result = job.or_fail(Output::create(Some(output)))?;
        let report = report.map(|path| job.prepare(Some(path), |out| out.write_all(&account)));
        let report = report.transpose()?;
        match (&made.product, self.base) {
            (Product::Patch(patch), Some(base)) if is_same_file(base.path, output) => {
                result.packing = None;
                job.fill(&mut result, |out| patch.write_in_place(out))?;
                job.or_fail(result.sync())?;
            }
            _ => job.fill(&mut result, |out| self.write(&made, out))?,
        }
        let is_closed = result.is_closed;
        report
            .into_iter()
            .chain([result])
            .try_for_each(|it| job.commit(it))?;
        if !is_closed {
            made.summarise(input, job);
        }
        Ok(())
    }

    pub fn translate(&self, source: Arc<Source>, job: &mut Job) -> Flow<Made> {
        if let Some(base) = self.base.filter(|base| base.merges) {
            return self.merge(&source, base, job);
        }
        let level = if self.target == Level::Arm {
            Level::Mim
        } else {
            Level::Arm
        };
        let may_be_base = self.target == Level::Arm
            && self.format != Format::Part21
            && format::is_part21(&source);
        let (input, revision) = rayon::join(
            || {
                self.files
                    .fitted_to(&[&source], &mut job.report, |files, report| {
                        let translator = files.shared_translator(report)?;
                        Ok((
                            translator.read_mapped(&source, Some(level), report)?,
                            translator,
                        ))
                    })
            },
            || may_be_base.then(|| format::text::revision(&source)),
        );
        let (input, translator) = input?;
        drop(source);
        let stage = job.stages();
        let (product, summary) = match (self.target, self.base) {
            (Level::Arm, _) => {
                stage("translating");
                let mut arm = translator.trace_to_arm(&input, &mut job.report)?.model;
                translator.suggest_modules(&mut job.report);
                let summary = format!(
                    "{} to {}, {} unmapped",
                    counted(input.len(), "instance"),
                    counted(arm.len(), "object"),
                    job.report.unmapped_instances().values().sum::<usize>(),
                );
                drop(input);
                self.check_strings(&arm, "", job);
                translator.note_broken_rules(&arm, &mut job.report);
                arm.head.base = revision.map(Stated::from);
                (Product::Model(without_source(arm)), summary)
            }
            (Level::Mim, None) => {
                let mut mim = translator
                    .trace_to_mim(&input, &stage, &mut job.report)?
                    .model;
                translator.state_modules(&mut mim);
                self.check_strings(&input, "", job);
                let (objects, instances) = (
                    counted(input.len(), "object"),
                    counted(mim.len(), "instance"),
                );
                (
                    Product::Model(without_source(mim)),
                    format!("{objects} to {instances}"),
                )
            }
            (Level::Mim, Some(base)) => {
                let source = self.open_base(base, job)?;
                let (own, input) = translator.ready_edit(input, &source, &mut job.report)?;
                let patch = (own.as_ref().unwrap_or(&translator)).patch(
                    &input,
                    &source,
                    &stage,
                    &mut job.report,
                )?;
                self.check_strings(&input, &source.text, job);
                summarised(patch, &source)
            }
        };
        Ok(Made {
            product,
            summary,
            translator,
        })
    }

    fn check_strings(&self, arm: &Model, base: &str, job: &mut Job) {
        if self.format == Format::Part21 {
            job.report.diagnostics.extend(long_strings(arm, base));
        }
    }

    fn open_base(&self, base: Base, job: &mut Job) -> Flow<Arc<Source>> {
        let decoding = self.files.decoding;
        Ok((job.report).only_errors(|report| job::open(base.path, decoding, report))?)
    }

    fn merge(&self, changes: &Arc<Source>, base: Base, job: &mut Job) -> Flow<Made> {
        let source = self.open_base(base, job)?;
        let ((base, merged), translator) =
            self.files
                .fitted_to(&[changes], &mut job.report, |files, report| {
                    let translator = files.shared_translator(report)?;
                    Ok((
                        translator.read_merged(changes, &source, report)?,
                        translator,
                    ))
                })?;
        let patch = translator.patch_model(&base, &merged, &job.stages(), &mut job.report)?;
        let (product, summary) = summarised(patch, &source);
        Ok(Made {
            product,
            summary,
            translator,
        })
    }

    pub fn write(&self, made: &Made, out: &mut dyn Write) -> io::Result<()> {
        match &made.product {
            Product::Model(model) => made.translator.write(model, self.format, out),
            Product::Patch(patch) => patch.write(out),
        }
    }
}

fn summarised(patch: Patch, base: &Source) -> (Product, String) {
    let [added, rewritten, removed] = patch.counts();
    let summary = format!(
        "{} added to {}, {rewritten} rewritten, {removed} removed",
        counted(added, "instance"),
        base.name,
    );
    (Product::Patch(Box::new(patch)), summary)
}

/// So that the input's text is freed before the writing starts.
fn without_source(mut model: Model) -> Box<Model> {
    model.source = None;
    Box::new(model)
}

/// A translation that is yet to be written.
pub(super) struct Made {
    product: Product,
    summary: String,
    translator: Arc<Translator>,
}

impl Made {
    pub fn summarise(&self, input: &Path, job: &mut Job) {
        let warnings = counted(job.warnings, "warning");
        job.summary(&format!(
            "{}: {}; {warnings}",
            input_name(input),
            self.summary
        ));
    }
}
