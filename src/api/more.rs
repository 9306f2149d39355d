//! The note that leads a user from the loaded modules to a set that maps more.

use std::collections::BTreeSet;

use super::{Report, Translator};
use crate::builtin;
use crate::diagnostic::Diagnostic;

impl Translator {
    /// Estimates from the entities that each built-in table names, and so loads nothing.
    pub(crate) fn suggest_modules(&self, report: &mut Report) {
        if self.options.no_builtin || report.unmapped_instances().is_empty() {
            return;
        }
        let is_loaded = |module: &str| self.loaded.contains(module);
        let known = builtin::named_entities(is_loaded);
        let mut best = None;
        let mut most_new = 0;
        for set in builtin::sets() {
            let named = builtin::named_entities(|it| set.modules.contains(it) && !is_loaded(it));
            let new = &named - &known;
            let count: usize = among(report, &new).map(|(_, count)| count).sum();
            if count > most_new {
                (best, most_new) = (Some((set.name, named, new)), count);
            }
        }
        let Some((set, named, new)) = best else {
            return;
        };
        let total: usize = among(report, &named).map(|(_, count)| count).sum();
        let mut examples: Vec<_> = among(report, &new).collect();
        examples.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        let examples = examples.iter().take(3);
        let examples: Vec<_> = examples
            .map(|(name, count)| format!("{count} {name}"))
            .collect();
        let instances = if total == 1 { "instance" } else { "instances" };
        let message = format!(
            "--modules {set} would map about {total} more {instances} of this file ({}, ...), \
             and what they refer to",
            examples.join(", ")
        );
        report.add(Diagnostic::note("more-modules", message));
    }
}

/// The unmapped types, complex or not, that have no part but those of `entities`.
fn among<'a>(
    report: &'a Report,
    entities: &'a BTreeSet<&str>,
) -> impl Iterator<Item = (&'a String, usize)> {
    let unmapped = report.unmapped_instances().iter();
    unmapped
        .filter(|(name, _)| name.split('+').all(|part| entities.contains(part)))
        .map(|(name, &count)| (name, count))
}
