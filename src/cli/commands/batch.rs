//! Several inputs at once, with `--out-dir`.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::{Value, json};
use stepmap::text::counted;
use stepmap::{Format, Report, Severity};

use super::paths;
use super::translate::{Account, Task, give_up, summarise, write_json};
use crate::cli::args::Translation;
use crate::cli::console::lock;
use crate::cli::identity::keep_apart;
use crate::cli::job::{Flow, Job, Status};
use crate::cli::streams::{input_name, is_standard};

pub(super) fn run(args: &Translation, folder: &Path, task: &Task, job: &mut Job) -> Flow {
    let outputs = output_paths(&args.inputs, folder, task.format, job)?;
    let inputs = paths(task.session).chain(args.inputs.iter().map(PathBuf::as_path));
    keep_apart(
        inputs,
        outputs.iter().chain(&args.report).map(PathBuf::as_path),
        job,
    )?;
    // The warnings of the tables come with each input.
    let mut of_loading = Report::default();
    let loaded = task.session.translator(&mut of_loading);
    let found = of_loading.take_diagnostics().into_iter();
    (job.report).extend(found.filter(|it| it.severity() == Severity::Error));
    loaded?;
    job.settle()?;
    job.create_folder(folder)?;
    let results = in_parallel(args.inputs.len(), job, |index, job| {
        let (input, output) = (&args.inputs[index], &outputs[index]);
        let result = translate(task, input, output, args.report.is_some(), job);
        result.inspect_err(|&status| give_up(input, status, job))
    });
    let failures: Vec<Status> = results
        .iter()
        .filter_map(|it| it.as_ref().err().copied())
        .collect();
    if let Some(path) = &args.report {
        let failed = |input| json!({"input": input_name(input), "failed": true});
        let accounts = results.into_iter().zip(&args.inputs);
        let accounts = accounts.map(|(result, input)| result.unwrap_or_else(|_| failed(input)));
        job.write(Some(path), |out| {
            write_json(&accounts.collect::<Vec<_>>(), out)
        })?;
    }
    let done = outputs.len() - failures.len();
    job.summary(&format!(
        "{done} of {} translated",
        counted(outputs.len(), "file")
    ));
    failures.into_iter().max().map_or(Ok(()), Err)
}

/// Gives the input's part of the report, if one is wanted.
fn translate(
    task: &Task,
    input: &Path,
    output: &Path,
    is_reported: bool,
    job: &mut Job,
) -> Flow<Value> {
    let made = task.translate(input, job)?;
    let account = json!(is_reported.then(|| Account {
        input: input_name(input),
        report: &job.report,
    }));
    job.settle()?;
    job.write(Some(output), |out| made.write(out))?;
    summarise(input, &made, job);
    Ok(account)
}

/// Each thread has one input in hand at a time, which bounds the memory. Messages keep the order
/// of the inputs.
fn in_parallel<T: Send>(
    count: usize,
    job: &Job,
    work: impl Fn(usize, &mut Job) -> Flow<T> + Sync,
) -> Vec<Flow<T>> {
    let next = AtomicUsize::new(0);
    let state = Mutex::new((Vec::new(), BTreeMap::new()));
    job.stage(&format!("0 of {count} files done"));
    rayon::broadcast(|_| {
        let claim = || Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&it| it < count);
        for index in std::iter::from_fn(claim) {
            let outcome = job.beside(|job| work(index, job));
            let (shown, waiting) = &mut *lock(&state);
            waiting.insert(index, outcome);
            while let Some((result, messages)) = waiting.remove(&shown.len()) {
                job.console.print(&messages);
                shown.push(result);
            }
            job.stage(&format!(
                "{} of {count} files done",
                shown.len() + waiting.len()
            ));
        }
    });
    std::mem::take(&mut lock(&state).0)
}

/// An output has its input's name, with the format's extension in place of the input's.
fn output_paths(
    inputs: &[PathBuf],
    folder: &Path,
    format: Format,
    job: &mut Job,
) -> Flow<Vec<PathBuf>> {
    let extension = match format {
        Format::Part21 => "stp",
        Format::Yaml => "yaml",
        Format::Json => "json",
    };
    let mut takers = HashMap::new();
    let mut outputs = Vec::new();
    let mut flow = Ok(());
    for input in inputs {
        let is_packed = (input.extension())
            .is_some_and(|it| it.eq_ignore_ascii_case("gz") || it.eq_ignore_ascii_case("zip"));
        let name = if is_packed {
            input.file_stem()
        } else {
            input.file_name()
        };
        let Some(name) = name.filter(|_| !is_standard(input)) else {
            let name = input_name(input);
            return Err(job.usage(format!(
                "--out-dir names outputs after files, and {name} is none"
            )));
        };
        let output = folder.join(name).with_extension(extension);
        if let Some(other) = takers.insert(output.clone(), input) {
            let [other, input, output] = [other, input, &output].map(|path| path.display());
            flow = Err(job.usage(format!(
                "{other} and {input} would both be written to {output}"
            )));
        }
        outputs.push(output);
    }
    flow.map(|()| outputs)
}
