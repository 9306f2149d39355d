//! `stepmap diff --view`.

use std::path::Path;

use crate::api::Builder;
use crate::cli::commands::diff::write_lines;
use crate::cli::commands::{keep, open};
use crate::cli::job::{Flow, Job, Status, input_name};
use crate::cli::output::is_standard;
use crate::sheet::Table;
use crate::view::{Comparison, Graph};

/// The columns `id`, `version` and `unit` of a bill of materials.
const BOM_KEY: [usize; 3] = [0, 2, 4];

pub(in crate::cli::commands) fn run(
    name: &str,
    [a, b]: [&Path; 2],
    as_json: bool,
    options: Builder,
    job: &mut Job,
) -> Flow {
    if is_standard(a) && is_standard(b) {
        return Err(job.usage("the two models cannot both be standard input"));
    }
    let files = open(&options.validate(false), job)?;
    let translator = keep(files.translator(&mut job.report)?);
    let views = translator.views(&mut job.report)?;
    let view = match views.named(name) {
        Err(error) if name != "bom" => return Err(job.fail(Status::Usage, error)),
        view => view.ok(),
    };
    let mut table = |path: &Path| -> Flow<Table> {
        let source = job.open(path, files.decoding)?;
        let arm = translator.arm_to_view(&source, &mut job.report)?;
        let graph = Graph::new(&arm);
        Ok(job.report.step(|found| match view {
            Some(view) => Some(views.table(&graph, view, found)),
            None => views.outline(&graph, false, found).bom(found),
        })?)
    };
    // 1 would say that they differ.
    let (Ok(old), Ok(new)) = (table(a), table(b)) else {
        return Err(Status::Usage);
    };
    let comparison = match view {
        Some(view) => view.compare([old, new]),
        None => Comparison::of([old, new], BOM_KEY.into()),
    };
    job.settle()?;
    let heading = [
        format!("--- {}", input_name(a)),
        format!("+++ {}", input_name(b)),
    ];
    job.write(None, |out| match as_json {
        true => comparison.write_json(out),
        false if comparison.is_empty() => Ok(()),
        false => write_lines(heading.into_iter().chain(comparison.lines()), out),
    })?;
    if comparison.is_empty() {
        Ok(())
    } else {
        Err(Status::Fault)
    }
}
