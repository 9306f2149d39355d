//! The errata of a built-in module, carried over to a given table of the same module.

use super::Module;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::mapping::Usage;
use crate::mapping::errata::Change;
use crate::mapping::table::{Alternative, Table};
use crate::source::Snippet;

/// Puts the changes that still fit ahead of the given module's own. The built-in module keeps
/// only its defaults and select extensions, which give way where the schemas differ.
pub(super) fn inherit(builtin: &mut Module, given: &mut Module, diagnostics: &mut Diagnostics) {
    let printed = std::mem::take(&mut builtin.table);
    let own = &given.errata.errata;
    let own_changes = || own.iter().flat_map(|erratum| &erratum.changes);
    (builtin.errata.errata).retain(|erratum| own.iter().all(|it| it.id != erratum.id));
    let (mut inherited, mut unfit) = (Vec::new(), Vec::new());
    let mut left_out: Vec<Change> = Vec::new();
    for erratum in &mut builtin.errata.errata {
        let changes = std::mem::take(&mut erratum.changes);
        let fits = |change: &Change| {
            let moves_rows = change.add || change.rename.is_some() || change.retarget.is_some();
            // The given errata pick rows as the table prints them.
            let is_in_the_way = moves_rows && own_changes().any(|it| is_alike(it, change));
            !is_in_the_way && fits(change, &printed, &given.table, &left_out)
        };
        let misfits: Vec<&Change> = changes.iter().filter(|it| !fits(it)).collect();
        // The changes to one attribute make sense only together.
        let (dropped, kept): (Vec<_>, Vec<_>) = (changes.iter().cloned())
            .partition(|change| misfits.iter().any(|it| is_alike(it, change)));
        unfit.extend((!dropped.is_empty()).then(|| erratum.id.clone()));
        left_out.extend(dropped);
        if !kept.is_empty() {
            let mut copy = erratum.clone();
            (copy.changes, copy.extends_select) = (kept, None);
            inherited.push(copy);
        }
    }
    (builtin.errata.errata).retain(|erratum| erratum.extends_select.is_some());
    if !given.errata.required.is_empty() {
        builtin.errata.required.clear();
    }
    given.errata.errata.splice(..0, inherited);
    if !unfit.is_empty() {
        let message = format!(
            "of the built-in errata of {}, these do not apply in full, since the given table has \
             other rows: {}",
            builtin.files.name,
            unfit.join(", ")
        );
        let place = given.files.table.as_ref().map(|table| table.place(0));
        diagnostics.push(Diagnostic::note("unfit-erratum", message).at(place));
    }
}

/// A change never overwrites or switches off a text that the author has changed.
fn fits(change: &Change, printed: &Table, given: &Table, left_out: &[Change]) -> bool {
    let (before, now) = (picked(change, printed), picked(change, given));
    let has_entity = (given.entities.iter()).any(|row| is(&row.entity, &change.entity));
    if change.add {
        return has_entity && (now.is_empty() || now.len() == before.len());
    }
    if before.is_empty() {
        // It picks a row that an earlier change makes.
        let is_of_entity = |it: &Change| it.entity.eq_ignore_ascii_case(&change.entity);
        return has_entity && !left_out.iter().any(is_of_entity);
    }
    let is_unchanged = |part: fn(&Alternative) -> &Option<Snippet>| {
        let text = |row: &Alternative| -> String {
            let words = part(row).iter().flat_map(|it| it.text.split_whitespace());
            words.collect()
        };
        (now.iter().map(text)).all(|own| before.iter().map(text).any(|it| it == own))
    };
    let is_off = change.usage == Some(Usage::Never);
    !now.is_empty()
        && (change.refpath.is_none() && !is_off || is_unchanged(|row| &row.refpath))
        && (change.aimelt.is_none() && !is_off || is_unchanged(|row| &row.aimelt))
}

fn picked(change: &Change, table: &Table) -> Vec<Alternative> {
    let mut found = Vec::new();
    let mut add = |alternatives: &[Alternative]| match alternatives {
        [] => found.push(Alternative::default()),
        some => found.extend_from_slice(some),
    };
    for entity in (table.entities.iter()).filter(|row| is(&row.entity, &change.entity)) {
        let Some(attribute) = &change.attribute else {
            add(&entity.alternatives);
            continue;
        };
        for row in (entity.attributes.iter()).filter(|row| is(&row.attribute, attribute)) {
            let has_target = |name: &String| row.assertion_to.iter().any(|own| is(own, name));
            if change.assertion_to.iter().all(has_target) {
                add(&row.alternatives);
            }
        }
    }
    found.retain(|row| change.alternative.is_none() || change.alternative == row.id);
    found
}

fn is(snippet: &Snippet, name: &str) -> bool {
    snippet.text.eq_ignore_ascii_case(name)
}

/// Whether two changes are about one entity, or one attribute of it.
fn is_alike(a: &Change, b: &Change) -> bool {
    let attribute = |change: &Change| change.attribute.as_deref().map(str::to_ascii_lowercase);
    a.entity.eq_ignore_ascii_case(&b.entity) && attribute(a) == attribute(b)
}
