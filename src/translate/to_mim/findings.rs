//! Says what could not be written, at the ARM object that it comes from.

use rustc_hash::FxHashSet;

use crate::diagnostic::{Diagnostic, Diagnostics, Severity, has_errors};
use crate::model::{InstanceId, Model};
use crate::translate::interpret::{Refusal, Task};

pub(in crate::translate) struct Findings<'a> {
    arm: &'a Model,
    found: Diagnostics,
    said_once: FxHashSet<String>,
}

impl<'a> Findings<'a> {
    pub fn new(arm: &'a Model) -> Self {
        Self {
            arm,
            found: Vec::new(),
            said_once: FxHashSet::default(),
        }
    }

    pub fn add(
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
        let mut finding = Diagnostic::new(severity, code, message);
        finding.object = object.map(|object| object.0);
        (self.found).push(finding.at(object.and_then(|object| self.arm.place(object))));
    }

    /// Only at the first object that has this cause.
    pub fn add_once(
        &mut self,
        object: InstanceId,
        severity: Severity,
        code: &'static str,
        cause: &str,
    ) {
        if self.said_once.insert(cause.to_owned()) {
            self.add(Some(object), severity, code, cause);
        }
    }

    pub fn warn(&mut self, object: InstanceId, code: &'static str, cause: &str) {
        self.add(Some(object), Severity::Warning, code, cause);
    }

    pub fn refusal(&mut self, task: Task, refusal: Refusal) {
        let subject = match task.object.zip(task.slot) {
            Some((object, slot)) => {
                format!("`{}`", self.arm.shape(object).slots[usize::from(slot)].key)
            }
            None => "its entity mapping".into(),
        };
        let (severity, code, cause) = match refusal {
            Refusal::NoPlace(cause) => (Severity::Warning, "no-place", cause),
            Refusal::Fault(cause) => (Severity::Error, "bad-value", cause),
        };
        self.add(task.object, severity, code, &format!("{subject}: {cause}"));
    }

    /// Gives them out in the order of their objects. `None` if one is an error.
    pub fn conclude(mut self, diagnostics: &mut Diagnostics) -> Option<()> {
        self.found.sort_by_key(|finding| finding.object);
        let is_error = |finding: &Diagnostic| finding.severity == Severity::Error;
        let errors = self.found.iter().filter(|finding| is_error(finding));
        // What else is said of a faulty object mostly follows from the fault.
        let faulty: FxHashSet<_> = errors.map(|finding| finding.object).collect();
        // An object with several roots says each thing once.
        let mut seen = FxHashSet::default();
        self.found.retain(|finding| {
            (is_error(finding) || !faulty.contains(&finding.object))
                && seen.insert((finding.object, finding.message.clone()))
        });
        let has_failed = has_errors(&self.found);
        diagnostics.append(&mut self.found);
        (!has_failed).then_some(())
    }
}
