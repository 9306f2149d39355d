//! The validator's findings as diagnostics.

use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::model::{InstanceId, Model};
use crate::validate::{Finding, Outcome, Scope, validate};

/// Moves the findings of the outcome to `found`.
pub(crate) fn validate_all(model: &Model, found: &mut Diagnostics) -> Outcome {
    let mut outcome = validate(model, Scope::Everything, found);
    let findings = std::mem::take(&mut outcome.findings).into_iter();
    found.extend(findings.map(|finding| at_instance(Severity::Error, model, finding)));
    outcome
}

/// A fault in the text of a rule stops no translation.
pub(super) fn broken_rules(model: &Model, found: &mut Diagnostics) -> Vec<Finding> {
    let mut of_schemas = Vec::new();
    let findings = validate(model, Scope::Rules, &mut of_schemas).findings;
    found.extend(of_schemas.into_iter().map(|mut fault| {
        fault.severity = fault.severity.min(Severity::Warning);
        fault
    }));
    findings
}

pub(super) fn at_instance(at_most: Severity, model: &Model, finding: Finding) -> Diagnostic {
    let severity = finding.severity.min(at_most);
    match finding.instance {
        Some(id) => {
            let message = format!("{}: {}", model.mention(id), finding.message);
            Diagnostic::new(severity, finding.code, message).at(model.place(id))
        }
        None => Diagnostic::new(severity, finding.code, finding.message),
    }
}

/// A finding in a MIM, as a warning at the ARM object that its instance was made for.
pub(super) fn at_origin(
    arm: &Model,
    mim: &Model,
    origin: Option<InstanceId>,
    finding: Finding,
) -> Diagnostic {
    let (subject, place) = match finding.instance.map(|id| (id, origin)) {
        Some((id, Some(object))) => (
            format!("{}: in the MIM, {}", arm.mention(object), mim.mention(id)),
            arm.place(object),
        ),
        Some((id, None)) => (format!("in the MIM, {}", mim.mention(id)), mim.place(id)),
        None => ("in the MIM".to_owned(), None),
    };
    Diagnostic::warning(finding.code, format!("{subject}: {}", finding.message)).at(place)
}
