//! What a run found, made, left unmapped and lost.

use std::collections::BTreeMap;

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::json;

use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::model::Model;
use crate::translate::Unmapped;

/// Gathers the findings and the counts of the calls that it is passed to.
///
/// It serializes to the JSON that `--report` writes.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub(crate) diagnostics: Diagnostics,
    made: BTreeMap<String, usize>,
    unmapped_instances: BTreeMap<String, usize>,
    unmapped_values: BTreeMap<String, usize>,
    unmapped_subtypes: BTreeMap<String, usize>,
}

impl Report {
    /// Every error, warning and note, in the order of the steps that gave them.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Gives them, and forgets them. That frees the texts which they point into.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.diagnostics)
    }

    /// How many objects or instances were made, by type.
    pub fn made(&self) -> &BTreeMap<String, usize> {
        &self.made
    }

    /// How many MIM instances have no part in any ARM object, by type.
    pub fn unmapped_instances(&self) -> &BTreeMap<String, usize> {
        &self.unmapped_instances
    }

    /// How many values of the other instances have no place in the ARM, by `entity.attribute`.
    pub fn unmapped_values(&self) -> &BTreeMap<String, usize> {
        &self.unmapped_values
    }

    /// How many of the other instances were read as a supertype, by the entity that is lost.
    pub fn unmapped_subtypes(&self) -> &BTreeMap<String, usize> {
        &self.unmapped_subtypes
    }

    /// Keeps an error, and gives it back for returning.
    pub(crate) fn add(&mut self, error: Diagnostic) -> Diagnostic {
        self.diagnostics.push(error.clone());
        error
    }

    /// Runs a step of a lower layer, which has failed if it adds an error.
    pub(crate) fn step<T>(
        &mut self,
        run: impl FnOnce(&mut Diagnostics) -> Option<T>,
    ) -> Result<T, Diagnostic> {
        let mut found = Vec::new();
        let result = run(&mut found);
        let error = found
            .iter()
            .find(|it| it.severity == Severity::Error)
            .cloned();
        self.diagnostics.append(&mut found);
        match (result, error) {
            (_, Some(error)) => Err(error),
            (Some(result), None) => Ok(result),
            (None, None) => Err(self.add(Diagnostic::error("failed", "there is no result"))),
        }
    }

    /// Runs steps whose warnings and notes are not this run's.
    pub(crate) fn only_errors<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
        let mut own = Self::default();
        let result = run(&mut own);
        own.diagnostics.retain(|it| it.severity == Severity::Error);
        self.diagnostics.append(&mut own.diagnostics);
        result
    }

    /// Takes over all that another report has.
    pub(crate) fn absorb(&mut self, mut other: Self) {
        self.diagnostics.append(&mut other.diagnostics);
        add_counts(&mut self.made, other.made);
        add_counts(&mut self.unmapped_instances, other.unmapped_instances);
        add_counts(&mut self.unmapped_values, other.unmapped_values);
        add_counts(&mut self.unmapped_subtypes, other.unmapped_subtypes);
    }

    /// Counts the instances of a model from `first` on.
    pub(super) fn count_made(&mut self, model: &Model, first: usize) {
        let counts = model.count_by_shape(first);
        let named = model
            .shapes
            .iter()
            .map(|(id, shape)| (shape, counts[id.index()]));
        let used = named.filter(|&(_, count)| count > 0);
        add_counts(
            &mut self.made,
            used.map(|(shape, count)| (shape.name.clone(), count)),
        );
    }

    pub(super) fn count_unmapped(&mut self, unmapped: Unmapped) {
        add_counts(&mut self.unmapped_instances, unmapped.instances);
        add_counts(&mut self.unmapped_values, unmapped.values);
        add_counts(&mut self.unmapped_subtypes, unmapped.subtypes);
    }
}

impl Extend<Diagnostic> for Report {
    fn extend<All: IntoIterator<Item = Diagnostic>>(&mut self, all: All) {
        self.diagnostics.extend(all);
    }
}

fn add_counts(
    totals: &mut BTreeMap<String, usize>,
    counts: impl IntoIterator<Item = (String, usize)>,
) {
    for (name, count) in counts {
        *totals.entry(name).or_default() += count;
    }
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let warnings = (self.diagnostics.iter()).filter(|it| it.severity == Severity::Warning);
        let losses: Vec<Loss> = warnings.map(Loss::from).collect();
        let mut unmapped =
            json!({"instances": self.unmapped_instances, "values": self.unmapped_values});
        if !self.unmapped_subtypes.is_empty() {
            unmapped["subtypes"] = json!(self.unmapped_subtypes);
        }
        let mut map = serializer.serialize_map(Some(4))?;
        map.serialize_entry("version", &1)?;
        map.serialize_entry("made", &self.made)?;
        map.serialize_entry("unmapped", &unmapped)?;
        map.serialize_entry("losses", &losses)?;
        map.end()
    }
}

#[derive(serde::Serialize)]
struct Loss<'a> {
    code: &'a str,
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
}

impl<'a> From<&'a Diagnostic> for Loss<'a> {
    fn from(warning: &'a Diagnostic) -> Self {
        Self {
            code: warning.code,
            message: &warning.message,
            file: warning.file(),
            line: warning.line(),
        }
    }
}
