//! `stepmap explain`.

use super::keep;
use crate::api::Files;
use crate::cli::args::Explain;
use crate::cli::job::{Flow, Job};
use crate::diagnostic::Severity;
use crate::model::Level;
use crate::printable::printable;
use crate::{mapping, translate};

pub(super) fn run(args: &Explain, files: &Files, job: &mut Job) -> Flow {
    let text = match &args.file {
        None => {
            let translator = keep(files.translator(&mut job.report)?);
            mapping::explain(&translator.mapping, &args.subject)
        }
        Some(path) => {
            let source = job.open(path, files.decoding)?;
            let (mim, translator) =
                files.fitted_to(&[&source], &mut job.report, |files, report| {
                    let translator = files.shared_translator(report)?;
                    Ok((
                        translator.read_mapped(&source, Some(Level::Mim), report)?,
                        translator,
                    ))
                })?;
            job.stage("translating");
            let arm = translator.trace_to_arm(&mim, &mut job.report)?;
            job.report
                .diagnostics
                .retain(|it| it.severity != Severity::Note);
            translate::explain_in(&translator.mapping, &mim, &arm, &args.subject)
        }
    };
    let text = job.or_fail(text)?;
    job.settle()?;
    job.write(None, |out| {
        text.lines()
            .try_for_each(|line| writeln!(out, "{}", printable(line)))
    })
}
