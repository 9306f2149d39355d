//! The schemas, mapping tables and sets of modules that are compiled into the binaries.

use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock};

use serde::Deserialize;

use crate::format::tree::simple_yaml;
use crate::source::Source;

/// A path in the repository, and the text there.
type File = (&'static str, &'static str);

include!(concat!(env!("OUT_DIR"), "/builtin.rs"));

/// The set that is loaded when none is named.
pub(crate) const CORE: &str = "core";
pub(crate) const ALL: &str = "all";

pub(crate) struct Schema {
    /// In lower case, as are the imports.
    pub name: &'static str,
    pub imports: &'static [&'static str],
    pub entities: &'static [&'static str],
    /// Its number in ISO 10303.
    pub part: Option<u32>,
    file: File,
    /// Where the declarations begin that `core` does not see.
    core_ends: Option<usize>,
}

impl Schema {
    pub fn source(&self) -> Arc<Source> {
        source(&self.file)
    }

    /// As `core` sees it.
    pub fn core_source(&self) -> Arc<Source> {
        let (path, text) = self.file;
        match self.core_ends {
            Some(end) => named(path, [&text[..end], "\nEND_SCHEMA;\n"].concat()),
            None => self.source(),
        }
    }

    pub fn is_in_core(&self) -> bool {
        let core = core();
        match module_of(self.name).filter(|&name| core.modules.contains(name)) {
            Some(_) => true,
            None => core.schemas.iter().any(|name| name == self.name),
        }
    }

    pub fn goes_beyond_core(&self) -> bool {
        self.core_ends.is_some() || !self.is_in_core()
    }
}

/// The folder of a module in `mappings/`.
struct Tables {
    name: &'static str,
    table: Option<File>,
    errata: Option<File>,
    views: Option<File>,
    /// The MIM entities that its table and errata name.
    named: &'static [&'static str],
}

pub(crate) struct Set {
    pub name: &'static str,
    pub about: String,
    /// With those of the sets that it names, and all that they import.
    pub modules: BTreeSet<&'static str>,
    schemas: Vec<String>,
    uncounted: Vec<String>,
    defaults: File,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SetFile {
    about: String,
    modules: Vec<String>,
    #[serde(default)]
    schemas: Vec<String>,
    #[serde(default)]
    uncounted: Vec<String>,
}

impl Set {
    pub fn defaults(&self) -> Arc<Source> {
        source(&self.defaults)
    }
}

fn named(path: &str, text: impl Into<String>) -> Arc<Source> {
    Source::new(format!("<built-in>/{path}"), text)
}

fn source(&(path, text): &File) -> Arc<Source> {
    named(path, text)
}

pub(crate) fn arm() -> &'static [Schema] {
    ARM
}

pub(crate) fn mim() -> &'static [Schema] {
    MIM
}

/// The module that a schema of this name, in lower case, belongs to.
pub(crate) fn module_of(schema: &str) -> Option<&str> {
    (schema.strip_suffix("_arm")).or_else(|| schema.strip_suffix("_mim"))
}

pub(crate) fn is_module(name: &str) -> bool {
    set(ALL).is_some_and(|all| all.modules.contains(name))
}

/// `name` is in lower case.
pub(crate) fn find(schemas: &'static [Schema], name: &str) -> Option<&'static Schema> {
    let found = schemas.binary_search_by_key(&name, |schema| schema.name);
    found.ok().map(|index| &schemas[index])
}

/// Each module's name and ARM, sorted by file name.
pub(crate) fn modules() -> impl Iterator<Item = (&'static str, &'static Schema)> {
    (ARM.iter()).filter_map(|schema| Some((module_of(schema.name)?, schema)))
}

/// Each module's name, then its table and its errata; sorted by name.
pub(crate) fn tables(
    is_wanted: impl Fn(&str) -> bool,
) -> impl Iterator<Item = (&'static str, [Option<Arc<Source>>; 2])> {
    let wanted = TABLES.iter().filter(move |it| is_wanted(it.name));
    wanted.map(|it| {
        (
            it.name,
            [&it.table, &it.errata].map(|it| it.as_ref().map(source)),
        )
    })
}

pub(crate) fn views(is_wanted: impl Fn(&str) -> bool) -> impl Iterator<Item = Arc<Source>> {
    let wanted = TABLES.iter().filter(move |it| is_wanted(it.name));
    wanted.filter_map(|it| it.views.as_ref().map(source))
}

/// The MIM entities that the tables of some modules name, but for the `uncounted` ones.
pub(crate) fn named_entities(is_wanted: impl Fn(&str) -> bool) -> BTreeSet<&'static str> {
    let wanted = TABLES.iter().filter(|it| is_wanted(it.name));
    let mut named: BTreeSet<&str> = wanted.flat_map(|it| it.named).copied().collect();
    for name in sets().iter().flat_map(|set| &set.uncounted) {
        named.remove(name.as_str());
    }
    named
}

/// The smallest first.
pub(crate) fn sets() -> &'static [Set] {
    static READ: LazyLock<Vec<Set>> = LazyLock::new(read_sets);
    &READ
}

pub(crate) fn set(name: &str) -> Option<&'static Set> {
    sets().iter().find(|set| set.name == name)
}

fn core() -> &'static Set {
    set(CORE).expect("mappings/sets has it")
}

/// The smallest set that holds those of `names` that are built-in modules.
pub(crate) fn set_with<'a>(names: impl Iterator<Item = &'a str> + Clone) -> &'static Set {
    let all = set(ALL).expect("it is always added");
    let builtin = names.filter(|name| all.modules.contains(name));
    let holds = |set: &&Set| builtin.clone().all(|name| set.modules.contains(name));
    sets().iter().find(holds).unwrap_or(all)
}

fn read_sets() -> Vec<Set> {
    let read = |(path, text): File| -> SetFile {
        let file = simple_yaml(text).map_or_else(|| serde_yaml::from_str(text), Ok);
        file.unwrap_or_else(|error| panic!("{path}: {error}"))
    };
    let files: Vec<SetFile> = SETS.iter().map(|&(_, file, _)| read(file)).collect();
    let closure = |name: &'static str| {
        let (mut found, mut seen, mut pending) = (BTreeSet::new(), BTreeSet::new(), vec![name]);
        while let Some(next) = pending.pop() {
            if !seen.insert(next) {
                continue;
            }
            if let Some(index) = SETS.iter().position(|set| set.0 == next) {
                pending.extend(files[index].modules.iter().map(String::as_str));
                continue;
            }
            let arm = (find(ARM, &format!("{next}_arm")))
                .unwrap_or_else(|| panic!("the set {name} needs arm/{next}_arm.exp"));
            found.extend(module_of(arm.name));
            if name != CORE {
                pending.extend(arm.imports.iter().filter_map(|it| module_of(it)));
            }
        }
        found
    };
    let mut sets: Vec<Set> = (SETS.iter().zip(&files))
        .map(|(&(name, _, defaults), file)| Set {
            name,
            about: file.about.clone(),
            modules: closure(name),
            schemas: file.schemas.clone(),
            uncounted: file.uncounted.clone(),
            defaults,
        })
        .collect();
    sets.push(Set {
        name: ALL,
        about: "every built-in module".to_owned(),
        modules: modules().map(|(name, _)| name).collect(),
        schemas: Vec::new(),
        uncounted: Vec::new(),
        defaults: DEFAULTS,
    });
    sets.sort_by_key(|set| set.modules.len());
    sets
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

#[cfg(test)]
type Dictionaries = [Arc<crate::express::Dictionary>; 2];

/// The ARM and MIM of `core`, loaded once for all tests.
#[cfg(test)]
pub(crate) fn dictionaries() -> &'static Dictionaries {
    static LOADED: LazyLock<Dictionaries> = LazyLock::new(|| tests::load(CORE));
    &LOADED
}

/// Likewise those of all built-in modules.
#[cfg(test)]
pub(crate) fn all_dictionaries() -> &'static Dictionaries {
    static LOADED: LazyLock<Dictionaries> = LazyLock::new(|| tests::load(ALL));
    &LOADED
}

#[cfg(test)]
mod tests {
    use crate::api::Files;
    use crate::{Report, Translator};

    pub fn load(set: &str) -> super::Dictionaries {
        let (options, report) = (Translator::builder().modules(set), &mut Report::default());
        let schemas = Files::open(&options, report).and_then(|files| files.schemas(report));
        assert!(report.diagnostics.is_empty(), "{:#?}", report.diagnostics);
        let schemas = schemas.unwrap();
        [schemas.arm, schemas.mim]
    }

    #[test]
    fn short_names_are_pairs_in_lower_case() {
        let pair = ("rprsnt".to_owned(), "representation".to_owned());
        assert!(super::short_names().contains(&pair));
    }

    #[test]
    fn the_schemas_load_at_their_own_levels() {
        for [arm, mim] in [super::dictionaries(), super::all_dictionaries()] {
            assert!(arm.entity("Zone_element").is_some() && mim.entity("Zone_element").is_none());
            assert!(mim.entity("id_attribute").is_some() && arm.entity("id_attribute").is_none());
        }
    }
}
