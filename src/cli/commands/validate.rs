//! `stepmap validate`.

use stepmap::text::counted;
use stepmap::{Session, Validation};

use crate::cli::args::Validate;
use crate::cli::job::{Flow, Job};
use crate::cli::streams::input_name;

pub(super) fn run(args: &Validate, session: &Session, job: &mut Job) -> Flow {
    let outcome = session.validate(job.input(&args.file), &mut job.report)?;
    let name = input_name(&args.file);
    job.conclude(|job| format!("{name}: {}; {}", job.tally(), extent(&outcome)))
}

fn extent(outcome: &Validation) -> String {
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
