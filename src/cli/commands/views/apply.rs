//! `stepmap apply`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::args::Apply;
use crate::api::{Builder, Translator};
use crate::cli::commands::translate::source_date;
use crate::cli::commands::{keep, open, or_standard, paths};
use crate::cli::identity::{is_same_file, keep_apart};
use crate::cli::job::{self, Flow, Job, Status, input_name};
use crate::cli::output::{self, Output, is_standard};
use crate::cli::render::counted;
use crate::format::Format;
use crate::format::part21::long_strings;
use crate::format::text::write_edited;
use crate::model::{Level, Model};
use crate::sheet::Sheet;
use crate::translate::Draft;
use crate::view::{Missing, Tally, View, Views};

pub(in crate::cli::commands) fn run(args: &Apply, options: Builder, job: &mut Job) -> Flow {
    let options = source_date(job)?
        .into_iter()
        .fold(options, Builder::timestamp);
    let (files, output, base) = (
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
    keep_apart(paths(files).chain(tables()).chain(kept_base), [output], job)?;
    let translator = keep(files.translator(&mut job.report)?);
    let views = keep(translator.views(&mut job.report)?);
    apply(args, translator, views, job).inspect_err(|&status| {
        if status == Status::Fault {
            job.show();
            job.summary(&format!("{}; nothing was written", job.tally()));
        }
    })
}

fn apply(args: &Apply, translator: &Translator, views: &Views, job: &mut Job) -> Flow {
    let tables = read_tables(args, translator, views, job)?;
    let tables: Vec<(&View, &Sheet)> = tables.iter().map(|(view, sheet)| (*view, sheet)).collect();
    let (output, stage) = (or_standard(args.output.as_ref()), job.stages());
    let base = args.base.as_ref().map(|path| {
        stage("reading the base");
        let source = job
            .report
            .only_errors(|report| job::open(path, translator.schemas.decoding, report))?;
        translator
            .open_base(&source, &mut job.report)
            .map(|base| (base, source))
    });
    let base = base.transpose()?;
    let mut draft = match &base {
        Some((base, _)) => Draft::new(base.arm()),
        None => Draft::new(&Model::new(Level::Arm, Arc::clone(&translator.schemas.arm))),
    };
    stage("applying");
    let missing = if args.delete_missing {
        Missing::Delete
    } else {
        Missing::Keep
    };
    let tallies = job
        .report
        .step(|found| views.apply(&mut draft, &tables, missing, found))?;
    job.report.diagnostics.extend(long_strings(
        draft.model(),
        base.as_ref().map_or("", |(_, source)| &source.text),
    ));
    let is_unchanged = tallies
        .iter()
        .all(|it| it.added + it.changed + it.removed == 0);
    let result = match base.as_ref().zip(args.base.as_ref()) {
        Some(((_, source), path)) if is_unchanged => {
            job.settle()?;
            let copy = |out: &mut dyn Write| write_edited(source, &[], out);
            match is_same_file(path, output) {
                true => in_place(output, copy, job)?,
                false => job.prepare(Some(output), copy)?,
            }
        }
        Some(((base, _), path)) => {
            let patch = translator.patch_draft(base, &draft, &stage, &mut job.report)?;
            job.settle()?;
            match is_same_file(path, output) {
                true => in_place(output, |out| patch.write_in_place(out), job)?,
                false => job.prepare(Some(output), |out| patch.write(out))?,
            }
        }
        None => {
            let arm = job.or_fail(draft.revision())?.model;
            drop(draft);
            let mim = translator
                .trace_to_mim(&arm, &stage, &mut job.report)?
                .model;
            job.settle()?;
            job.prepare(Some(output), |out| {
                translator.write(&mim, Format::Part21, out)
            })?
        }
    };
    let is_closed = result.is_closed;
    job.commit(result)?;
    if !is_closed {
        tallies
            .iter()
            .for_each(|tally| job.summary(&summary(tally)));
    }
    Ok(())
}

/// The base stays packed as it is, and is replaced only by what has reached the disk.
fn in_place(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    job: &mut Job,
) -> Flow<Output> {
    let mut output = job.or_fail(Output::create(Some(path)))?;
    output.packing = None;
    job.fill(&mut output, write)?;
    job.or_fail(output.sync()).map(|()| output)
}

/// Goes on after a file that cannot be read, so that one run names them all.
fn read_tables<'v>(
    args: &Apply,
    translator: &Translator,
    views: &'v Views,
    job: &mut Job,
) -> Flow<Vec<(&'v View, Sheet)>> {
    let view = args.view.as_ref().map(|name| views.named(name)).transpose();
    let view = view.map_err(|error| job.fail(Status::Usage, error))?;
    job.stage("reading");
    let mut read = |path: &Path| -> Flow<_> {
        let file = if is_standard(path) {
            output::as_file(&io::stdin())
        } else {
            std::fs::File::open(path)
        };
        let name = input_name(path);
        let bytes = translator
            .schemas
            .decoding
            .bytes(&name, file, &mut job.report)?;
        Ok(translator.read_tables(views, view, (&name, bytes), &mut job.report)?)
    };
    let results: Vec<Flow<_>> = args.tables.iter().map(|path| read(path)).collect();
    match results.iter().filter_map(|it| it.as_ref().err()).max() {
        Some(&status) => Err(status),
        None => Ok(results.into_iter().flatten().flatten().collect()),
    }
}

fn summary(tally: &Tally) -> String {
    let Tally {
        view,
        added,
        changed,
        unchanged,
        removed,
    } = tally;
    format!(
        "{view}: {} added, {changed} changed, {removed} removed, {unchanged} unchanged",
        counted(*added, "row")
    )
}
