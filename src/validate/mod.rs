//! Checks a model against its schemas, by executing their rules.

mod check;
mod code;
mod compile;
mod cycles;
mod derive;
mod eval;
mod population;
mod select;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::ops::Range;

use rayon::prelude::*;

pub(crate) use self::derive::{Derived, derive};

use self::check::Checker;
use self::population::Population;
pub(crate) use self::select::select;
use crate::diagnostic::{Diagnostics, Severity};
use crate::model::{InstanceId, Model};

/// Instances are checked in at most this many runs, each of at least this many instances.
const MAX_RUNS: usize = 8;
const MIN_RUN: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    /// Types, mandatory values, bounds, widths, sets, selects and combinations, and the rules.
    Everything,
    /// Only widths, cycles, and INVERSE, UNIQUE, WHERE and global rules.
    Rules,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Finding {
    pub code: &'static str,
    /// An error, but for a cycle that no rule forbids.
    pub severity: Severity,
    /// `None` for a global rule that singles out no instance.
    pub instance: Option<InstanceId>,
    /// Names the declaring entity and the rule, and not the instance.
    pub message: String,
}

#[derive(Debug, Default)]
pub(crate) struct Outcome {
    /// In the order of the instances; last, those without one.
    pub findings: Vec<Finding>,
    pub instances_checked: usize,
    /// Each rule counts once for each instance or value on which it gave a result.
    pub rules_checked: usize,
    /// Each is also a finding, with the code `rule-not-evaluated`.
    pub rules_not_evaluated: usize,
    /// Checks whose result depends on records of unknown type. They give no finding.
    pub rules_undecided: usize,
    /// Each type that no schema declares, with the number of its records; sorted.
    pub unknown_types: Vec<(String, usize)>,
}

/// `diagnostics` takes faults of the schemas, such as a syntax error in the body of a rule.
pub(crate) fn validate(model: &Model, scope: Scope, diagnostics: &mut Diagnostics) -> Outcome {
    let (plan, program) = eval::with_stack(|| check::prepare(model, scope, diagnostics));
    let population = Population::new(model, &program);
    let run = |task: Task| {
        let mut checker = Checker::new(&population, &program, &plan);
        match task {
            Task::Instances(ids) => checker.instances(ids),
            Task::SearchingRule(position) => {
                let (entity, rule) = &plan.searching_rules[position];
                checker.searching_rule(*entity, rule);
            }
            Task::Cycles => checker.outcome.findings = cycles::findings(model),
            Task::UniqueRules => (plan.unique_rules.iter()).for_each(|r| checker.unique_rule(r)),
            Task::GlobalRules => (plan.global_rules.iter()).for_each(|r| checker.global_rule(r)),
        }
        checker.outcome
    };
    let parts: Vec<Outcome> = (tasks(model.len(), plan.searching_rules.len())
        .into_par_iter()
        .with_max_len(1))
    .map(|task| eval::with_stack(|| run(task)))
    .collect();
    let mut outcome = Outcome {
        unknown_types: unknown_types(model),
        ..Outcome::default()
    };
    for part in parts {
        outcome.findings.extend(part.findings);
        outcome.instances_checked += part.instances_checked;
        outcome.rules_checked += part.rules_checked;
        outcome.rules_not_evaluated += part.rules_not_evaluated;
        outcome.rules_undecided += part.rules_undecided;
    }
    outcome.findings.sort_by_key(|finding| {
        let is_rule = finding.code.contains("rule");
        (finding.instance.is_none(), finding.instance, is_rule)
    });
    outcome
}

/// Each task has its own memory of results and its own steps. The tasks depend only on the
/// model, and so the outcome is the same for any number of threads.
enum Task {
    Instances(Range<usize>),
    SearchingRule(usize),
    UniqueRules,
    GlobalRules,
    Cycles,
}

fn tasks(instances: usize, searching_rules: usize) -> Vec<Task> {
    let length = instances.div_ceil(MAX_RUNS).max(MIN_RUN);
    let starts = (0..instances).step_by(length);
    let runs = starts.map(|at| Task::Instances(at..instances.min(at + length)));
    let searches = (0..searching_rules).map(Task::SearchingRule);
    // The tasks that cannot be split start first.
    let whole = [Task::GlobalRules, Task::UniqueRules, Task::Cycles]
        .into_iter()
        .chain(searches);
    whole.chain(runs).collect()
}

fn unknown_types(model: &Model) -> Vec<(String, usize)> {
    let records = model.count_by_shape(0);
    let mut counts = BTreeMap::new();
    for ((_, shape), records) in model.shapes.iter().zip(records).filter(|found| found.1 > 0) {
        for name in &shape.unknown {
            *counts.entry(name.clone()).or_default() += records;
        }
    }
    counts.into_iter().collect()
}
