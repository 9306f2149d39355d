//! `stepmap validate`.

use super::keep;
use crate::api::{Decode, Files, validate_all};
use crate::cli::args::Validate;
use crate::cli::job::{Flow, Job};
use crate::cli::render::counted;
use crate::diagnostic::Severity;
use crate::validate::Outcome;

/// What the Part 21 reader gets past with a warning, and a valid file does not have.
const RECORD_FAULTS: [&str; 9] = [
    "bad-combination",
    "bad-record",
    "bad-structure",
    "broken-bound",
    "dangling-reference",
    "derived-value",
    "missing-value",
    "value-count",
    "wrong-type",
];

pub(super) fn run(args: &Validate, files: &Files, job: &mut Job) -> Flow {
    let source = job.open(&args.file, files.decoding)?;
    let stage = job.stages();
    let outcome = files.fitted_to(&[&source], &mut job.report, |files, report| {
        let schemas = keep(files.schemas(report)?);
        let model = schemas.read(&source, None, Decode::ForValidation, report)?;
        for found in &mut report.diagnostics {
            if RECORD_FAULTS.contains(&found.code) {
                found.severity = Severity::Error;
            }
        }
        stage("validating");
        Ok(validate_all(&model, &mut report.diagnostics))
    })?;
    job.conclude(|job| format!("{}: {}; {}", source.name, job.tally(), extent(&outcome)))
}

fn extent(outcome: &Outcome) -> String {
    let instances = counted(outcome.instances_checked, "instance");
    let mut text = format!(
        "checked {instances} and {}",
        counted(outcome.rules_checked, "rule")
    );
    if outcome.rules_not_evaluated > 0 {
        text += &format!(
            "; {} not evaluated",
            counted(outcome.rules_not_evaluated, "rule")
        );
    }
    if outcome.rules_undecided > 0 {
        let checks = counted(outcome.rules_undecided, "check");
        text += &format!("; {checks} left open by records of unknown type");
    }
    let unknown = outcome.unknown_types.iter();
    let unknown: Vec<String> = unknown
        .map(|(name, count)| format!("{name} ({count})"))
        .collect();
    match unknown[..] {
        [] => text + "; no unknown types",
        _ => format!("{text}; unknown types: {}", unknown.join(", ")),
    }
}
