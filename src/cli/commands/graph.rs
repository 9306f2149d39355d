//! `stepmap graph`.

use clap::ValueEnum;

use super::{keep, or_standard, paths};
use crate::api::{Decode, Files, Translator};
use crate::cli::args::{self, GraphFormat};
use crate::cli::identity::keep_apart;
use crate::cli::job::{Flow, Job};
use crate::diagnostic::{Diagnostic, Severity};
use crate::graph::{self, Boxes, Graph};
use crate::model::{InstanceId, Level, Model};

/// Mermaid's own default limits.
const MERMAID_EDGES: usize = 500;
const MERMAID_BYTES: usize = 50_000;

pub(super) fn run(args: &args::Graph, files: &Files, job: &mut Job) -> Flow {
    let output = or_standard(args.output.as_ref());
    keep_apart(paths(files).chain([&*args.file]), [output], job)?;
    let source = job.open(&args.file, files.decoding)?;
    let (model, translator) = files.fitted_to(&[&source], &mut job.report, |files, report| {
        let translator = keep(files.shared_translator(report)?);
        let model = (translator.schemas).read(&source, None, Decode::All, report)?;
        Ok((model, translator))
    })?;
    job.stage("drawing");
    let graph = match model.level {
        Level::Arm => of_arm(args, &model, translator, job)?,
        Level::Mim => of_mim(args, &model, translator, job)?,
    };
    job.report
        .diagnostics
        .retain(|it| it.severity != Severity::Note);
    let by_extension = || GraphFormat::from_str(output.extension()?.to_str()?, true).ok();
    let text = match args.to.or_else(by_extension).unwrap_or(GraphFormat::Dot) {
        GraphFormat::Dot => graph::dot(&graph),
        GraphFormat::Mermaid => {
            let text = graph::mermaid(&graph);
            if graph.edge_count() > MERMAID_EDGES || text.len() > MERMAID_BYTES {
                let message = "this is more than Mermaid draws by default; --around picks a part";
                job.report
                    .diagnostics
                    .push(Diagnostic::note("large-graph", message));
            }
            text
        }
    };
    job.settle()?;
    job.write(Some(output), |out| out.write_all(text.as_bytes()))
}

fn of_arm(args: &args::Graph, arm: &Model, translator: &Translator, job: &mut Job) -> Flow<Graph> {
    let wants_records = args.level.map(Level::from) == Some(Level::Mim);
    if !wants_records && !args.with_mim {
        return Ok(Graph::of(arm, &chosen(args, arm, job)?));
    }
    let mim = translator.trace_to_mim(arm, &|_| {}, &mut job.report)?;
    if wants_records {
        return Ok(Graph::of(&mim.model, &chosen(args, &mim.model, job)?));
    }
    let objects = chosen(args, arm, job)?;
    let boxes = Boxes::of_made(&translator.mapping, &mim, &objects);
    Ok(Graph::boxed(arm, &mim.model, &boxes))
}

fn of_mim(args: &args::Graph, mim: &Model, translator: &Translator, job: &mut Job) -> Flow<Graph> {
    let level = args.level.map(Level::from);
    if level == Some(Level::Mim) {
        return Ok(Graph::of(mim, &chosen(args, mim, job)?));
    }
    let arm = translator.trace_to_arm(mim, &mut job.report)?;
    if args.with_mim {
        let objects = chosen(args, &arm.model, job)?;
        let boxes = Boxes::of_read(&translator.mapping, mim, &arm, &objects);
        return Ok(Graph::boxed(&arm.model, mim, &boxes));
    }
    let names_record =
        |name: &String| graph::named(&arm.model, name).is_err() && graph::named(mim, name).is_ok();
    let draws_records =
        level.is_none() && (arm.model.is_empty() || args.around.as_ref().is_some_and(names_record));
    let model = if draws_records { mim } else { &arm.model };
    Ok(Graph::of(model, &chosen(args, model, job)?))
}

fn chosen(args: &args::Graph, model: &Model, job: &mut Job) -> Flow<Vec<InstanceId>> {
    let Some(name) = &args.around else {
        return Ok(model.ids().collect());
    };
    let centres = job.or_fail(graph::named(model, name))?;
    Ok(graph::around(model, centres, args.depth))
}
