//! Says what could not be written, at the ARM object that it comes from.

use rustc_hash::FxHashSet;

use super::{Builder, Task};
use crate::diagnostic::{Diagnostic, Severity};
use crate::model::InstanceId;

/// Why a path could not be made true.
pub(in crate::translate) enum Refusal {
    /// Another alternative may do; if none does, the value is lost with a warning.
    NoPlace(String),
    /// The model is wrong.
    Fault(String),
}

impl Refusal {
    pub fn unwritable() -> Self {
        Self::NoPlace("its path can be read but not written; see `stepmap check`".into())
    }
}

impl Builder<'_, '_> {
    pub fn complain(&mut self, task: Task, refusal: Refusal) {
        let slot = task.object.zip(task.slot);
        let subject =
            slot.map(|(object, slot)| &self.arm.shape(object).slots[usize::from(slot)].key);
        let subject = subject.map_or_else(|| "its entity mapping".into(), |key| format!("`{key}`"));
        let (severity, code, cause) = match refusal {
            Refusal::NoPlace(cause) => (Severity::Warning, "no-place", cause),
            Refusal::Fault(cause) => (Severity::Error, "bad-value", cause),
        };
        self.report(task.object, severity, code, &format!("{subject}: {cause}"));
    }

    pub fn warn(&mut self, object: InstanceId, code: &'static str, cause: &str) {
        self.report(Some(object), Severity::Warning, code, cause);
    }

    /// Reports at the object for which a MIM instance was made.
    pub fn report_on(
        &mut self,
        instance: InstanceId,
        severity: Severity,
        code: &'static str,
        cause: &str,
    ) {
        self.report(
            self.draft.notes[instance.index()].object,
            severity,
            code,
            cause,
        );
    }

    pub fn report(
        &mut self,
        object: Option<InstanceId>,
        severity: Severity,
        code: &'static str,
        cause: &str,
    ) {
        let message = match object {
            Some(object) => format!("{}: {cause}", self.arm.mention(object)),
            None => cause.to_owned(),
        };
        let place = object.and_then(|object| self.arm.place(object));
        (self.findings).push((object, Diagnostic::new(severity, code, message).at(place)));
    }

    /// In the order of the objects. An object with several instances says each thing once.
    pub fn take_findings(&mut self) -> impl Iterator<Item = Diagnostic> + use<> {
        let mut findings = std::mem::take(&mut self.findings);
        findings.sort_by_key(|(object, _)| *object);
        let is_error = |finding: &Diagnostic| finding.severity == Severity::Error;
        let errors = findings.iter().filter(|(_, finding)| is_error(finding));
        // What else is said of a faulty object mostly follows from the fault.
        let faulty: FxHashSet<_> = errors.map(|(object, _)| *object).collect();
        let mut seen = FxHashSet::default();
        findings.retain(|(object, finding)| {
            (is_error(finding) || !faulty.contains(object))
                && seen.insert((*object, finding.message.clone()))
        });
        findings.into_iter().map(|(_, finding)| finding)
    }
}
