//! Questions about the tables, and about one input.

use super::Session;
use crate::api::{Decode, Input, Report, validate_all};
use crate::diagnostic::{Diagnostic, Severity};
use crate::format::document::json_schema;
use crate::model::Level;
use crate::translate::explain_in;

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

/// How far [`Session::validate`] got.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Validation {
    /// The instances of known type.
    pub instances_checked: usize,
    /// Each rule counts once for each instance or value on which it gave a result.
    pub rules_checked: usize,
    /// Each is also an error.
    pub rules_not_evaluated: usize,
    /// Checks whose result depends on records of unknown type.
    pub rules_undecided: usize,
    /// Each type that no schema declares, with the number of its records; sorted.
    pub unknown_types: Vec<(String, usize)>,
}

impl Session {
    /// What `stepmap validate` does. The faults are errors in the report; the call fails only if
    /// there is no model to check.
    pub fn validate(&self, input: Input, report: &mut Report) -> Result<Validation, Diagnostic> {
        let source = self.load(input, report)?;
        let outcome = self.files.fitted_to(&[&source], report, |files, report| {
            let model =
                (files.schemas(report)?).read(&source, None, Decode::ForValidation, report)?;
            for found in &mut report.diagnostics {
                if RECORD_FAULTS.contains(&found.code) {
                    found.severity = Severity::Error;
                }
            }
            self.enter("validating");
            Ok(validate_all(&model, &mut report.diagnostics))
        })?;
        Ok(Validation {
            instances_checked: outcome.instances_checked,
            rules_checked: outcome.rules_checked,
            rules_not_evaluated: outcome.rules_not_evaluated,
            rules_undecided: outcome.rules_undecided,
            unknown_types: outcome.unknown_types,
        })
    }

    /// What `stepmap check` does; gives the number of rows. Unlike [`Builder::check`], it fails
    /// only if the schemas do not load.
    ///
    /// [`Builder::check`]: crate::Builder::check
    pub fn check(&self, report: &mut Report) -> Result<usize, Diagnostic> {
        self.files.check(report)
    }

    /// Parses the given files, or the built-in ones if none is given. Gives their number.
    pub fn check_syntax(&self, report: &mut Report) -> usize {
        self.files.check_syntax(&mut report.diagnostics)
    }

    /// Why an instance of a MIM is or is not an object, or where an object comes from, as
    /// `stepmap explain SUBJECT --in FILE` tells it.
    pub fn explain(
        &self,
        subject: &str,
        mim: Input,
        report: &mut Report,
    ) -> Result<String, Diagnostic> {
        let (mim, translator) = self.read(&self.load(mim, report)?, Some(Level::Mim), report)?;
        self.enter("translating");
        let arm = translator.trace_to_arm(&mim, report)?;
        explain_in(&translator.mapping, &mim, &arm, subject).map_err(|error| report.add(error))
    }

    /// The JSON Schema of models of a level, in YAML or JSON.
    pub fn json_schema(&self, level: Level, report: &mut Report) -> Result<String, Diagnostic> {
        let schemas = self.files.schemas(report)?;
        let schema = json_schema(schemas.dictionary(level), level);
        report.step(|_| serde_json::to_string_pretty(&schema).ok())
    }
}
