//! `stepmap graph`.

use std::path::Path;

use clap::ValueEnum;
use stepmap::{Diagnostic, GraphOptions, Session, Severity};

use super::{or_standard, paths};
use crate::cli::args::{self, GraphFormat};
use crate::cli::identity::keep_apart;
use crate::cli::job::{Flow, Job};

pub(super) fn run(args: &args::Graph, session: &Session, job: &mut Job) -> Flow {
    let output = or_standard(args.output.as_ref());
    keep_apart(paths(session).chain([&*args.file]), [output], job)?;
    let by_extension = || GraphFormat::from_str(output.extension()?.to_str()?, true).ok();
    let format = match args.to.or_else(by_extension).unwrap_or(GraphFormat::Dot) {
        GraphFormat::Dot => stepmap::GraphFormat::Dot,
        GraphFormat::Mermaid => stepmap::GraphFormat::Mermaid,
    };
    let mut options = GraphOptions::default()
        .format(format)
        .with_mim(args.with_mim);
    if let Some(name) = &args.around {
        options = options.around(name, args.depth);
    }
    if let Some(level) = args.level {
        options = options.level(level.into());
    }
    let text = session.graph(job.input(&args.file), &options, &mut job.report)?;
    job.retain(|it| it.severity() != Severity::Note || it.code() == "large-graph");
    job.report.extend(image_note(output));
    job.settle()?;
    job.write(Some(output), |out| out.write_all(text.as_bytes()))
}

/// The note for an output that is named like an image.
fn image_note(output: &Path) -> Option<Diagnostic> {
    let extension = output.extension()?.to_str()?.to_ascii_lowercase();
    if !["svg", "png", "pdf", "jpg"].contains(&&*extension) {
        return None;
    }
    let message = format!(
        "{} will hold the text of a graph, and no image; Graphviz draws one from DOT with \
         `dot -T{extension}`",
        output.display()
    );
    Some(Diagnostic::new(Severity::Note, "no-image", message))
}
