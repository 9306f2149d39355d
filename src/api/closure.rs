//! Which schemas and modules are loaded: those that were asked for, and all that they import.

use std::collections::{BTreeSet, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::files::Opener;
use super::library::{Library, read_regular};
use crate::builtin;
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::express::outline::{Outline, outline};
use crate::express::{Builtins, FromLibraries};
use crate::model::Level;
use crate::source::Source;

/// The code of the error for a name that is no module and no set.
pub(crate) const UNKNOWN_MODULE: &str = "unknown-module";

pub(super) struct Closure {
    pub arm: Texts,
    pub mim: Texts,
    /// In lower case.
    pub builtin_modules: BTreeSet<String>,
    /// Each with the index of its library.
    pub library_modules: BTreeSet<(String, usize)>,
}

/// What the dictionary of one level is made of.
pub(super) struct Texts {
    /// From the options, then from libraries.
    pub given: Vec<Arc<Source>>,
    pub libraries: FromLibraries,
    pub builtin: Vec<Arc<Source>>,
    pub builtins: Builtins,
}

/// How far a closure goes. Each step changes what a schema's name stands for, so the search
/// starts again.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    /// Nothing beyond `core` shows, so that new modules never change its results.
    Core,
    Builtin,
    /// A library's resource schemas are whole, so they replace the built-in excerpts.
    Library,
}

pub(super) struct Request<'a> {
    /// Modules, in lower case.
    pub modules: Vec<String>,
    /// Whether an option or a model named more than `core`.
    pub is_explicit: bool,
    pub with_builtin: bool,
    pub libraries: &'a [Library],
    pub arm: &'a [Arc<Source>],
    pub mim: &'a [Arc<Source>],
    /// Whether the given MIM is meant to stand in place of the built-in one.
    pub replaces_mim: bool,
}

struct File {
    source: Arc<Source>,
    schemas: Vec<Outline>,
}

/// The schemas of one level.
#[derive(Default)]
struct Found {
    builtin: FxHashSet<&'static str>,
    /// Each with its file and its index there.
    library: Vec<(PathBuf, usize)>,
    missing: BTreeSet<String>,
    has_given_imports: bool,
}

struct Search<'a> {
    request: &'a Request<'a>,
    opener: &'a mut Opener,
    files: FxHashMap<PathBuf, Option<Arc<File>>>,
    reach: Reach,
    builtin_modules: BTreeSet<String>,
    library_modules: BTreeSet<(String, usize)>,
    /// The schemas that several files declare, each with the file that was taken.
    ambiguous: BTreeSet<(String, PathBuf)>,
}

/// Replaces each set by its modules.
pub(super) fn expand(names: &[String]) -> Vec<String> {
    let members = |name: &String| match builtin::set(name) {
        Some(set) => set.modules.iter().map(|&it| it.to_owned()).collect(),
        None => vec![name.clone()],
    };
    names.iter().flat_map(members).collect()
}

impl Request<'_> {
    pub fn resolve(&self, opener: &mut Opener) -> Closure {
        let outlines = |sources: &[Arc<Source>]| -> Vec<Outline> {
            (sources.iter().flat_map(|source| outline(&source.text))).collect()
        };
        let (given_arm, given_mim) = (outlines(self.arm), outlines(self.mim));
        let mut search = Search {
            request: self,
            opener,
            files: FxHashMap::default(),
            reach: Reach::Core,
            builtin_modules: BTreeSet::new(),
            library_modules: BTreeSet::new(),
            ambiguous: BTreeSet::new(),
        };
        let (arm, mim) = loop {
            let reach = search.reach;
            let arm = search.walk(Level::Arm, &given_arm);
            let mim = search.walk(Level::Mim, &given_mim);
            if search.reach == reach {
                break (arm, mim);
            }
        };
        search.report(&arm, &mim);
        let adds_modules = self.is_explicit && mim.has_given_imports;
        let only_imported = self.replaces_mim && !adds_modules;
        Closure {
            arm: search.texts(Level::Arm, arm, false),
            mim: search.texts(Level::Mim, mim, only_imported),
            builtin_modules: search.builtin_modules,
            library_modules: search.library_modules,
        }
    }

    fn builtin(&self, level: Level) -> &'static [builtin::Schema] {
        match level {
            _ if !self.with_builtin => &[],
            Level::Arm => builtin::arm(),
            Level::Mim => builtin::mim(),
        }
    }

    fn is_builtin(&self, module: &str) -> bool {
        self.with_builtin && builtin::is_module(module)
    }

    /// The first library that has a table for the module; failing that, a folder.
    fn library_of(&self, module: &str) -> Option<usize> {
        let entries = || self.libraries.iter().map(|it| it.modules.get(module));
        (entries().position(|entry| entry.is_some_and(|it| it.paths.is_some())))
            .or_else(|| entries().position(|entry| entry.is_some()))
    }

    /// The error for a module that is nowhere.
    pub fn lacks(&self, module: &str) -> Option<Diagnostic> {
        if self.is_builtin(module) || self.library_of(module).is_some() {
            return None;
        }
        let sets = builtin::sets().iter().map(|set| set.name);
        let builtin = builtin::modules().filter(|_| self.with_builtin);
        let others = self.libraries.iter().flat_map(|it| it.modules.keys());
        let known = (sets.chain(builtin.map(|(name, _)| name))).map(|it| -> &str { it });
        let hint = did_you_mean(module, known.chain(others.map(String::as_str)));
        let advice = match self.libraries {
            [] => "`stepmap modules` lists them, and --library DIR adds more".to_owned(),
            _ => format!(
                "in {}, no folder of that name has an arm.exp, a mapping.yaml or a module.xml",
                self.roots()
            ),
        };
        let message = format!("no module or set is called `{module}` ({advice}){hint}");
        Some(Diagnostic::error(UNKNOWN_MODULE, message))
    }

    fn roots(&self) -> String {
        let roots = self.libraries.iter().map(|it| it.root.to_string_lossy());
        roots.collect::<Vec<_>>().join(" or ")
    }
}

impl Search<'_> {
    fn walk(&mut self, level: Level, given: &[Outline]) -> Found {
        let request = self.request;
        let builtin = request.builtin(level);
        let mut found = Found {
            has_given_imports: given.iter().any(|schema| !schema.imports.is_empty()),
            ..Found::default()
        };
        let mut pending: VecDeque<String> =
            given.iter().flat_map(|it| it.imports.clone()).collect();
        let is_imported = |schema: &&builtin::Schema| pending.iter().any(|it| it == schema.name);
        if builtin
            .iter()
            .filter(is_imported)
            .any(|it| it.goes_beyond_core())
        {
            self.reach = self.reach.max(Reach::Builtin);
        }
        let modules: Vec<String> = match level {
            Level::Arm => request.modules.clone(),
            // A long form is the whole MIM.
            Level::Mim if request.replaces_mim && !found.has_given_imports => Vec::new(),
            Level::Mim => (request.modules.iter())
                .chain(&self.builtin_modules)
                .chain(self.library_modules.iter().map(|(name, _)| name))
                .cloned()
                .collect(),
        };
        let mut seen: FxHashSet<String> = given.iter().map(|it| it.name.clone()).collect();
        for module in modules {
            pending.extend(self.start(&module, level, &mut found, &mut seen));
        }
        if level == Level::Mim {
            // Files read the same whatever is asked for: subtypes and contexts are known.
            let of_core = builtin.iter().filter(|schema| schema.is_in_core());
            pending.extend(of_core.map(|schema| schema.name.to_owned()));
        }
        while let Some(name) = pending.pop_front() {
            if seen.insert(name.clone()) {
                pending.extend(self.take(name, level, &mut found));
            }
        }
        // A given schema may lack what the built-in one of its name has for other built-in ones.
        let is_replaced = |own: &&builtin::Schema| seen.contains(own.name);
        (found.builtin).extend(builtin.iter().filter(is_replaced).map(|own| own.name));
        found
    }

    /// Takes a module, and gives the schemas to go on with. Those in its folder may have any name.
    fn start(
        &mut self,
        module: &str,
        level: Level,
        found: &mut Found,
        seen: &mut FxHashSet<String>,
    ) -> Vec<String> {
        let request = self.request;
        let usual = match level {
            Level::Arm => format!("{module}_arm"),
            Level::Mim => format!("{module}_mim"),
        };
        self.add_module(module);
        let library = request.library_of(module);
        let Some(library) = library.filter(|_| !request.is_builtin(module)) else {
            let exists = builtin::find(request.builtin(level), &usual).is_some();
            return Vec::from_iter(exists.then_some(usual));
        };
        let Some(path) = request.libraries[library].modules[module].schema(level) else {
            return vec![usual];
        };
        let Some(file) = self.file(path) else {
            return Vec::new();
        };
        if file.schemas.is_empty() && seen.insert(usual) {
            // The parser says what is wrong with it.
            found.library.push((path.to_owned(), 0));
        }
        let mut imports = Vec::new();
        for (index, schema) in file.schemas.iter().enumerate() {
            if seen.insert(schema.name.clone()) {
                found.library.push((path.to_owned(), index));
                imports.extend(schema.imports.iter().cloned());
            }
        }
        imports
    }

    fn add_module(&mut self, module: &str) {
        if self.request.is_builtin(module) {
            self.builtin_modules.insert(module.to_owned());
        } else if let Some(library) = self.request.library_of(module) {
            self.library_modules.insert((module.to_owned(), library));
            self.reach = Reach::Library;
        }
    }

    /// Takes a schema, and gives its imports.
    fn take(&mut self, name: String, level: Level, found: &mut Found) -> Vec<String> {
        let request = self.request;
        let builtin = request.builtin(level);
        let own = builtin::find(builtin, &name);
        let module = builtin::module_of(&name);
        let gives_way = self.reach == Reach::Library && module.is_none();
        let mut imports = Vec::new();
        if (own.is_none() || gives_way)
            && let Some((path, file, index)) = self.search(&name, own.is_none())
        {
            self.reach = Reach::Library;
            let in_folder = request
                .libraries
                .iter()
                .find_map(|it| it.module_with(&path));
            if let Some(module) = in_folder.or(module).filter(|_| level == Level::Arm) {
                self.add_module(module);
            }
            found.library.push((path, index));
            imports.clone_from(&file.schemas[index].imports);
        } else if own.is_none() {
            found.missing.insert(name.clone());
        }
        if let Some(own) = own {
            found.builtin.insert(own.name);
            if !own.is_in_core() {
                self.reach = self.reach.max(Reach::Builtin);
            }
            if let Some(module) = module.filter(|_| level == Level::Arm) {
                self.add_module(module);
            }
            let shows = |name: &&&str| {
                self.reach > Reach::Core
                    || builtin::find(builtin, name).is_some_and(|it| it.is_in_core())
            };
            imports.extend(own.imports.iter().filter(shows).map(|&it| it.to_owned()));
        }
        imports
    }

    /// Files with telling names come first, since finding the others means reading them all.
    fn search(&mut self, name: &str, is_needed: bool) -> Option<(PathBuf, Arc<File>, usize)> {
        let libraries = self.request.libraries;
        let mut declares = |path: &Path| {
            let file = self.file(path)?;
            let index = file.schemas.iter().position(|it| it.name == name)?;
            Some((path.to_owned(), file, index))
        };
        let mut likely = libraries.iter().flat_map(|it| it.likely_files(name));
        if let Some(found) = likely.find_map(&mut declares) {
            return Some(found);
        }
        // Stand-ins are in no library, and are not worth the search.
        if !is_needed && crate::express::is_stand_in(name) {
            return None;
        }
        let mut declaring = libraries.iter().map(|it| it.declaring_files(name));
        let files = declaring.find(|files| !files.is_empty())?;
        let found = declares(files[0])?;
        if files.len() > 1 {
            self.ambiguous.insert((name.to_owned(), found.0.clone()));
        }
        Some(found)
    }

    fn file(&mut self, path: &Path) -> Option<Arc<File>> {
        let open = || {
            let source = self.opener.open(path)?;
            let schemas = outline(&source.text);
            Some(Arc::new(File { source, schemas }))
        };
        let file = self.files.entry(path.to_owned()).or_insert_with(open);
        file.clone()
    }

    fn report(&mut self, arm: &Found, mim: &Found) {
        let missing: Vec<String> = arm.missing.iter().chain(&mim.missing).cloned().collect();
        if !missing.is_empty() && !self.request.libraries.is_empty() {
            let message = format!(
                "no file in {} declares {}; what needs {} is left out, and another --library may \
                 supply it",
                self.request.roots(),
                crate::express::listing(&missing),
                if missing.len() == 1 { "it" } else { "them" },
            );
            (self.opener.report).add(Diagnostic::note("missing-schema", message));
        }
        if let Some((name, path)) = self.ambiguous.first() {
            let message = format!(
                "several files declare {name}{}; the latest edition by its file name is used, \
                 here {}",
                match self.ambiguous.len() - 1 {
                    0 => String::new(),
                    more => format!(", and so it is with {more} more"),
                },
                path.display()
            );
            (self.opener.report).add(Diagnostic::note("several-editions", message));
        }
    }

    fn texts(&self, level: Level, found: Found, only_imported: bool) -> Texts {
        let mut given = match level {
            Level::Arm => self.request.arm.to_vec(),
            Level::Mim => self.request.mim.to_vec(),
        };
        let mut libraries = FromLibraries::default();
        for (path, index) in &found.library {
            (libraries.sources).extend(self.files[path].iter().map(|file| file.only(*index)));
        }
        given.extend_from_slice(&libraries.sources);
        if self.reach == Reach::Library {
            let modules = found
                .builtin
                .iter()
                .filter(|it| builtin::module_of(it).is_some());
            let files =
                |name| (self.request.libraries.iter()).flat_map(move |it| it.likely_files(name));
            for file in modules.flat_map(|name| files(name)) {
                let schemas = outline(&String::from_utf8_lossy(&read_regular(file)));
                let names = schemas
                    .iter()
                    .flat_map(|it| it.entities.iter().chain(&it.types));
                (libraries.shadowed).extend(names.map(|name| name.to_ascii_lowercase()));
            }
        }
        let builtin = self.request.builtin(level).iter();
        let builtin = builtin.filter(|schema| found.builtin.contains(schema.name));
        Texts {
            given,
            libraries,
            builtin: match self.reach {
                Reach::Core => (builtin.filter(|it| it.is_in_core()))
                    .map(builtin::Schema::core_source)
                    .collect(),
                _ => builtin.map(builtin::Schema::source).collect(),
            },
            builtins: match self.reach {
                _ if only_imported => Builtins::Imported,
                Reach::Core => Builtins::Excerpt,
                _ => Builtins::All,
            },
        }
    }
}

impl File {
    /// One of its schemas, on the lines where the file has it.
    fn only(&self, index: usize) -> Arc<Source> {
        if self.schemas.len() < 2 {
            return Arc::clone(&self.source);
        }
        let span = self.schemas[index].span.clone();
        let start = self.source.place(span.start);
        let text = "\n".repeat(start.line() - 1) + &" ".repeat(start.column() - 1);
        Source::new(self.source.name.clone(), text + &self.source.text[span])
    }
}
