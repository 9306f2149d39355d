//! `stepmap tree` and `stepmap bom`.

use std::path::{Path, PathBuf};

use super::args::{Bom, Tree, TreeFormat};
use super::{Opened, by_extension};
use crate::api::Builder;
use crate::cli::commands::or_standard;
use crate::cli::identity::keep_apart;
use crate::cli::job::{Flow, Job, Status, input_name};
use crate::cli::output::is_standard;
use crate::diagnostic::Diagnostic;
use crate::view::{Graph, Outline};

pub(in crate::cli::commands) fn tree(args: &Tree, options: Builder, job: &mut Job) -> Flow {
    let format = args
        .to
        .or(by_extension(args.output.as_ref()))
        .unwrap_or(TreeFormat::Text);
    let wish = Wish {
        follow: args.follow,
        placements: format == TreeFormat::Json,
    };
    let outline = outline(&args.file, args.output.as_ref(), wish, options, job)?;
    let tree = outline.tree(args.max_nodes, &mut job.report.diagnostics);
    job.settle()?;
    let tree = tree.ok_or(Status::Fault)?;
    job.write(args.output.as_deref(), |out| match format {
        TreeFormat::Text => tree.write_text(out),
        TreeFormat::Json => tree.write_json(out),
    })
}

pub(in crate::cli::commands) fn bom(args: &Bom, options: Builder, job: &mut Job) -> Flow {
    let format = args.output.format(job)?;
    let wish = Wish {
        follow: args.follow,
        placements: false,
    };
    let outline = outline(&args.file, args.output.output.as_ref(), wish, options, job)?;
    let table = job.report.step(|found| outline.bom(found))?;
    args.output.write(format, &[table], job)
}

struct Wish {
    follow: bool,
    placements: bool,
}

fn outline(
    file: &Path,
    output: Option<&PathBuf>,
    wish: Wish,
    options: Builder,
    job: &mut Job,
) -> Flow<Outline> {
    if wish.follow && is_standard(file) {
        return Err(job.usage("--follow needs a file, in whose folder it looks"));
    }
    let Opened {
        translator,
        views,
        arm,
    } = Opened::new(file, output, options, job)?;
    let mut outline = views.outline(
        &Graph::new(arm),
        wish.placements,
        &mut job.report.diagnostics,
    );
    if wish.follow {
        let read = translator.follow(
            &views,
            (file, &mut outline),
            wish.placements,
            &mut job.report,
        )?;
        keep_apart(
            read.iter().map(PathBuf::as_path),
            [or_standard(output)],
            job,
        )?;
    }
    if outline.nodes.is_empty() {
        let message = format!("{} has no part, breakdown or location", input_name(file));
        job.report
            .diagnostics
            .push(Diagnostic::note("empty-tree", message));
    }
    Ok(outline)
}
