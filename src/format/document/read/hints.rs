//! Suggestions for unknown names, on a budget, so that many faults cost linear time.

use rustc_hash::FxHashMap;

use crate::diagnostic::nearest;

/// About a second of work, counted in pairs of characters compared.
const BUDGET: usize = 300_000_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Among {
    Entities,
    /// The labels that fit a type, told by the type's address.
    Labels(usize),
}

#[derive(Default)]
pub(super) struct Hints {
    spent: usize,
    known: FxHashMap<(Among, String), Option<String>>,
}

impl Hints {
    /// The nearest of `candidates`, which take `count` steps to list.
    pub fn nearest<'a>(
        &mut self,
        name: &str,
        among: Among,
        count: usize,
        candidates: impl Iterator<Item = &'a str>,
    ) -> Option<String> {
        let spent = &mut self.spent;
        let known = self.known.entry((among, name.to_owned()));
        let search = || {
            (*spent < BUDGET).then_some(())?;
            let cost = 100 + name.len().min(200).pow(2);
            *spent += 10 * count;
            nearest(name, candidates.inspect(|_| *spent += cost)).map(str::to_owned)
        };
        known.or_insert_with(search).clone()
    }
}

/// The end of a message about an unknown name.
pub(super) fn suggest(name: Option<&str>) -> String {
    name.map_or_else(String::new, |name| format!("; did you mean `{name}`?"))
}
