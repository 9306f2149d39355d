//! Which built-in schemas and declarations join the given ones.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::express::Builtins;
use crate::express::syntax::{Declaration, SchemaSyntax};

pub(super) fn choose(
    given: &[SchemaSyntax],
    mut builtin: Vec<SchemaSyntax>,
    builtins: Builtins,
) -> Vec<SchemaSyntax> {
    let replaced: FxHashSet<String> = given.iter().map(key).collect();
    let mut whole: Vec<bool> = builtin
        .iter()
        .map(|schema| !replaced.contains(&key(schema)))
        .collect();
    if builtins == Builtins::Imported {
        whole = imported(given, &builtin, &whole);
    }
    if whole.iter().all(|&is_whole| is_whole) {
        return builtin;
    }
    let needed = needed(given, &builtin, &whole);
    let mut whole = whole.into_iter();
    builtin.retain_mut(|schema| {
        if whole.next() == Some(true) {
            return true;
        }
        (schema.declarations)
            .retain(|declared| needed.contains(&declared.name.text.to_ascii_lowercase()));
        !schema.declarations.is_empty()
    });
    builtin
}

/// Whether a built-in schema only stands in for published ones, with subtypes cut short.
pub(crate) fn is_stand_in(schema: &str) -> bool {
    schema.ends_with("_subtypes")
}

/// A stand-in gives way to the declaration that it stands for.
pub(super) fn drop_stand_ins(builtin: &mut [SchemaSyntax]) {
    let name = |declared: &Declaration| declared.name.text.to_ascii_lowercase();
    let (stand_ins, proper): (Vec<_>, Vec<_>) =
        (builtin.iter_mut()).partition(|schema| is_stand_in(&schema.name));
    let proper = proper.iter().flat_map(|schema| &schema.declarations);
    let proper: FxHashSet<String> = proper.map(name).collect();
    for schema in stand_ins {
        (schema.declarations).retain(|declared| !proper.contains(&name(declared)));
    }
}

fn key(schema: &SchemaSyntax) -> String {
    schema.name.to_ascii_lowercase()
}

/// For each built-in schema, whether it is `available` and a given one imports it, directly or not.
fn imported(given: &[SchemaSyntax], builtin: &[SchemaSyntax], available: &[bool]) -> Vec<bool> {
    let indices: FxHashMap<String, usize> = builtin.iter().map(key).zip(0..).collect();
    let mut reached = vec![false; builtin.len()];
    let mut pending: Vec<&SchemaSyntax> = given.iter().collect();
    while let Some(schema) = pending.pop() {
        for interface in &schema.interfaces {
            if let Some(&index) = indices.get(&interface.schema.text.to_ascii_lowercase())
                && available[index]
                && !std::mem::replace(&mut reached[index], true)
            {
                pending.push(&builtin[index]);
            }
        }
    }
    reached
}

/// The names that the `whole` schemas mention, directly or not, and only the others declare.
/// Bodies are not parsed yet, so any word of a declaration counts as a mention.
fn needed(given: &[SchemaSyntax], builtin: &[SchemaSyntax], whole: &[bool]) -> FxHashSet<String> {
    fn texts(schema: &SchemaSyntax) -> impl Iterator<Item = (&Declaration, &str)> {
        let text = &schema.place.source.text;
        (schema.declarations.iter())
            .map(|declared| (declared, &text[declared.name.offset..declared.end]))
    }
    let mut spare = FxHashMap::default();
    let mut pending = Vec::new();
    let overridden: FxHashSet<String> = (given.iter().flat_map(|schema| &schema.declarations))
        .map(|declared| declared.name.text.to_ascii_lowercase())
        .collect();
    for (schema, &is_whole) in builtin.iter().zip(whole) {
        for (declared, text) in texts(schema) {
            let name = declared.name.text.to_ascii_lowercase();
            match (overridden.contains(&name), is_whole) {
                (true, _) => {}
                (false, true) => pending.push(text),
                (false, false) => drop(spare.insert(name, text)),
            }
        }
    }
    let mut needed = FxHashSet::default();
    while let Some(text) = pending.pop() {
        let text = text.to_ascii_lowercase();
        for word in text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_') {
            if let Some((name, text)) = spare.remove_entry(word) {
                needed.insert(name);
                pending.push(text);
            }
        }
    }
    needed
}
