//! `stepmap tree` and `stepmap bom`.

use std::path::{Path, PathBuf};

use stepmap::{Builder, Document, Error, TreeOptions};

use super::args::{Bom, Tree, TreeFormat};
use super::{answer, by_extension, open_document};
use crate::cli::commands::or_standard;
use crate::cli::identity::keep_apart;
use crate::cli::job::{Flow, Job};
use crate::cli::streams::is_standard;

pub(in crate::cli::commands) fn tree(args: &Tree, options: Builder, job: &mut Job) -> Flow {
    let output = args.output.as_ref();
    let format = args.to.or(by_extension(output)).unwrap_or(TreeFormat::Text);
    let tree = ask(
        (&args.file, args.follow),
        output,
        options,
        job,
        |document, wish| {
            let wish = wish.placements(format == TreeFormat::Json);
            document.tree_with(wish.max_nodes(args.max_nodes))
        },
    )?;
    job.settle()?;
    job.write(args.output.as_deref(), |out| match format {
        TreeFormat::Text => tree.write_text(out),
        TreeFormat::Json => tree.write_json(out),
    })
}

pub(in crate::cli::commands) fn bom(args: &Bom, options: Builder, job: &mut Job) -> Flow {
    let (format, output) = (args.output.format(job)?, args.output.output.as_ref());
    let table = ask(
        (&args.file, args.follow),
        output,
        options,
        job,
        Document::bom_with,
    )?;
    args.output.write(format, &[table], job)
}

fn ask<T>(
    (file, follow): (&Path, bool),
    output: Option<&PathBuf>,
    options: Builder,
    job: &mut Job,
    question: impl FnOnce(&Document, TreeOptions) -> Result<T, Error>,
) -> Flow<T> {
    if follow && is_standard(file) {
        return Err(job.usage("--follow needs a file, in whose folder it looks"));
    }
    let document = open_document(file, output, options, job)?;
    let result = question(document, TreeOptions::default().follow(follow));
    let result = answer(result, document, job)?;
    let followed = document.followed_files();
    keep_apart(
        followed.iter().map(PathBuf::as_path),
        [or_standard(output)],
        job,
    )?;
    Ok(result)
}
