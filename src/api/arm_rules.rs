//! Says why an ARM that was read from a MIM would not pass `validate`.

use rustc_hash::FxHashMap;

use super::validation::broken_rules;
use super::{Report, Translator};
use crate::diagnostic::Diagnostic;
use crate::model::Model;
use crate::validate::Finding;

impl Translator {
    /// One note for each rule. A file need not keep the ARM's rules, and nothing is lost by them.
    pub(crate) fn note_broken_rules(&self, arm: &Model, report: &mut Report) {
        if !self.checks_output {
            return;
        }
        let findings = broken_rules(arm, &mut report.diagnostics);
        let mut rules: Vec<(&Finding, usize)> = Vec::new();
        let mut places = FxHashMap::default();
        for finding in &findings {
            let place = *places.entry(rule_of(finding)).or_insert(rules.len());
            match rules.get_mut(place) {
                Some((_, others)) => *others += 1,
                None => rules.push((finding, 0)),
            }
        }
        let note = |(first, others): (&Finding, usize)| {
            let subject = match (first.instance.map(|id| arm.mention(id)), others) {
                (None, _) => String::new(),
                (Some(object), 0) => format!("{object}: "),
                (Some(object), _) => format!("{object} and {others} more: "),
            };
            let message = format!("the ARM will not validate: {subject}{}", first.message);
            Diagnostic::note("invalid-arm", message).at(first.instance.and_then(|id| arm.place(id)))
        };
        report.diagnostics.extend(rules.into_iter().map(note));
    }
}

/// A message names its rule first, and may go on with what is particular to the object.
fn rule_of(finding: &Finding) -> (&str, Option<&str>) {
    let broken = finding.message.split_once(" is broken");
    let attribute = || finding.message.split(' ').find(|word| word.contains('.'));
    (
        finding.code,
        broken.map(|(rule, _)| rule).or_else(attribute),
    )
}
