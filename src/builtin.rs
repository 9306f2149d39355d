//! The schemas and mapping tables that are compiled into the binaries.

use std::sync::Arc;

use crate::source::Source;

/// A path in the repository, and the text there.
type File = (&'static str, &'static str);

include!(concat!(env!("OUT_DIR"), "/builtin.rs"));

fn source(&(path, text): &File) -> Arc<Source> {
    Source::new(format!("<built-in>/{path}"), text)
}

pub(crate) fn arm_schemas() -> Vec<Arc<Source>> {
    ARM.iter().map(source).collect()
}

pub(crate) fn mim_schemas() -> Vec<Arc<Source>> {
    MIM.iter().map(source).collect()
}

/// Each module's name, then its table and its errata.
pub(crate) fn modules() -> impl Iterator<Item = (&'static str, [Option<Arc<Source>>; 2])> {
    (MODULES.iter())
        .map(|(name, table, errata)| (*name, [table, errata].map(|it| it.as_ref().map(source))))
}

/// Pairs of a short name and its entity's name, both in lower case.
pub(crate) fn short_names() -> Vec<(String, String)> {
    let lines = include_str!("../mim/short_names.txt").lines();
    lines
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.trim().split_once(' '))
        .map(|(short, long)| (short.to_ascii_lowercase(), long.trim().to_ascii_lowercase()))
        .collect()
}

/// The built-in ARM and MIM, loaded once for all tests.
#[cfg(test)]
pub(crate) fn dictionaries() -> &'static [Arc<crate::express::Dictionary>; 2] {
    use crate::express::{Builtins, Dictionary, load};

    static LOADED: std::sync::OnceLock<[Arc<Dictionary>; 2]> = std::sync::OnceLock::new();
    LOADED.get_or_init(|| {
        [arm_schemas(), mim_schemas()].map(|sources| {
            let mut diagnostics = Vec::new();
            let dictionary = load(&[], &sources, Builtins::All, &mut diagnostics);
            assert!(diagnostics.is_empty(), "{diagnostics:#?}");
            Arc::new(dictionary)
        })
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn short_names_are_pairs_in_lower_case() {
        let pair = ("rprsnt".to_owned(), "representation".to_owned());
        assert!(super::short_names().contains(&pair));
    }

    #[test]
    fn the_schemas_load_at_their_own_levels() {
        let [arm, mim] = super::dictionaries();
        assert!(arm.entity("Zone_element").is_some() && mim.entity("Zone_element").is_none());
        assert!(mim.entity("id_attribute").is_some() && arm.entity("id_attribute").is_none());
    }
}
