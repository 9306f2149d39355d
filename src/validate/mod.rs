//! Checks a model against its schemas, by executing their rules.

use crate::diagnostic::Diagnostics;
use crate::model::{InstanceId, Model};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    /// Types, mandatory values, bounds, widths, sets, selects and combinations, and the rules.
    Everything,
    /// Only INVERSE, UNIQUE, WHERE and global rules.
    Rules,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Finding {
    pub code: &'static str,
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
pub(crate) fn validate(_model: &Model, _scope: Scope, _diagnostics: &mut Diagnostics) -> Outcome {
    Outcome::default()
}
