//! From options to files, from files to schemas, and from schemas to a translator.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};

use super::closure::{self, Closure, Request, Texts};
use super::input::{CANNOT_OPEN, Decoding};
use super::library::Library;
use super::modules::{self, ModulePaths};
use super::{Builder, Report, Schemas, Translator};
use crate::builtin;
use crate::diagnostic::Diagnostic;
use crate::express;
use crate::format::Limits;
use crate::mapping::{self, Errata, ModuleFiles, Tables};
use crate::source::Source;

/// The texts that the options name.
pub(crate) struct Files {
    pub(super) options: Builder,
    pub decoding: Decoding,
    modules: Vec<ModuleFiles>,
    closure: Closure,
    /// The tables and errata of the closure's library modules.
    from_libraries: Vec<ModuleFiles>,
    /// The `views.yaml` of given and library modules, each with its module's name.
    views: Vec<(String, Arc<Source>)>,
    pub paths: Vec<PathBuf>,
    /// The warnings and notes that opening gave.
    pub(super) opening: Vec<Diagnostic>,
    /// The same options with the modules that models have asked for.
    pub(super) relatives: Mutex<Vec<Arc<Files>>>,
    pub(super) shared: OnceLock<Built>,
}

/// A translator, and what building it found.
pub(super) type Built = (Result<Arc<Translator>, Diagnostic>, Vec<Diagnostic>);

impl Files {
    pub fn open(options: &Builder, report: &mut Report) -> Result<Self, Diagnostic> {
        let decoding = options.decoding().map_err(|error| report.add(error))?;
        let mut opener = Opener {
            decoding,
            paths: Vec::new(),
            views: Vec::new(),
            report: Report::default(),
        };
        // A low limit is meant for the data.
        opener.decoding.limits.max_size = decoding.limits.max_size.max(Limits::default().max_size);
        let mut arm = opener.schemas(&options.arm_schemas);
        let mut mim = opener.schemas(&options.mim_schemas);
        let mut modules = opener.modules(&options.mappings);
        let replaces_mim = !mim.is_empty();
        for text in &options.module_texts {
            let ([own_arm, own_mim, views], files) = text.sources();
            arm.extend(own_arm);
            mim.extend(own_mim);
            opener.views.extend(views.map(|it| (text.name.clone(), it)));
            modules.push(files);
        }
        if options.only_named_tables {
            let named = closure::expand(&options.modules);
            let is_named = |name: &str| named.iter().any(|it| it.eq_ignore_ascii_case(name));
            modules.retain(|it| it.table.is_none() || is_named(&it.name));
        }
        let libraries = match options.modules.is_empty() {
            true => Vec::new(),
            false => opener.libraries(&options.libraries),
        };
        let request = Request {
            modules: wanted(options, &modules),
            is_explicit: options.modules.iter().any(|name| name != builtin::CORE),
            with_builtin: !options.no_builtin,
            libraries: &libraries,
            arm: &arm,
            mim: &mim,
            replaces_mim,
        };
        let is_given = |name: &&String| modules.iter().any(|it| it.name.eq_ignore_ascii_case(name));
        if opener
            .report
            .diagnostics
            .iter()
            .all(|it| it.code != CANNOT_OPEN)
        {
            let unknown = request.modules.iter().filter(|name| !is_given(name));
            (opener.report.diagnostics).extend(unknown.filter_map(|name| request.lacks(name)));
        }
        let closure = request.resolve(&mut opener);
        let from_libraries = (closure.library_modules.iter())
            .filter_map(|(name, index)| libraries[*index].modules[name].paths.clone())
            .map(|paths| opener.module(paths))
            .collect();
        let files = Self {
            modules,
            closure,
            from_libraries,
            paths: opener.paths,
            views: opener.views,
            opening: opener.report.diagnostics.clone(),
            relatives: Mutex::default(),
            shared: OnceLock::new(),
            options: options.clone(),
            decoding,
        };
        report.step(|found| {
            *found = opener.report.diagnostics;
            Some(files)
        })
    }

    pub fn schemas(&self, report: &mut Report) -> Result<Schemas, Diagnostic> {
        let load = |texts: &Texts| {
            let mut found = Vec::new();
            let dictionary = express::load_with(
                &texts.given,
                &texts.libraries,
                &texts.builtin,
                texts.builtins,
                &mut found,
            );
            (Arc::new(dictionary), found)
        };
        let ((mim, of_mim), (arm, of_arm)) =
            rayon::join(|| load(&self.closure.mim), || load(&self.closure.arm));
        report.step(|found| {
            found.extend(of_arm.into_iter().chain(of_mim));
            Some(Schemas::new(arm, mim, self.decoding))
        })
    }

    pub fn translator(&self, report: &mut Report) -> Result<Translator, Diagnostic> {
        let modules = self.all_modules();
        let (schemas, tables) = rayon::join(|| self.schemas(report), || Tables::read(&modules));
        let schemas = schemas?;
        // Compiling takes one thread. Another spends that time on what the rules will call.
        let (mim, is_compiled) = (Arc::clone(&schemas.mim), AtomicBool::new(false));
        let compile = || {
            let translator =
                report.step(|found| Some(self.join(schemas, tables, self.errata(), found)));
            is_compiled.store(true, Relaxed);
            translator
        };
        let is_idle = |_: &_| !self.options.no_validation && !is_compiled.load(Relaxed);
        let parse_functions = || {
            for function in mim.algorithms.values().take_while(is_idle) {
                let _ = function.body.get();
            }
        };
        rayon::join(compile, parse_functions).0
    }

    /// The names of all modules, in lower case.
    pub(super) fn loaded(&self) -> BTreeSet<String> {
        let of_libraries = self.closure.library_modules.iter().map(|it| it.0.clone());
        let builtin = self.closure.builtin_modules.iter().cloned();
        builtin
            .chain(of_libraries)
            .chain(self.given_names())
            .collect()
    }

    fn given_names(&self) -> impl Iterator<Item = String> {
        let with_table = self.modules.iter().filter(|it| it.table.is_some());
        with_table.map(|it| it.name.to_ascii_lowercase())
    }

    /// What the `modules` key of a model says: nothing for `core` alone.
    fn stated(&self) -> Vec<String> {
        let mut names = self.options.modules.clone();
        if names.is_empty() && !self.options.no_builtin {
            names.push(builtin::CORE.to_owned());
        }
        let members = |name: &String| closure::expand(std::slice::from_ref(name));
        // Of two sets, one inside the other, the greater says it all.
        for name in names.clone() {
            let holds = |it: &String| members(&name).iter().all(|own| members(it).contains(own));
            if names.iter().any(|other| *other != name && holds(other)) {
                names.retain(|it| *it != name);
            }
        }
        for name in self.given_names() {
            if !closure::expand(&names).contains(&name) {
                names.push(name);
            }
        }
        if names == [builtin::CORE] {
            names.clear();
        }
        names
    }

    fn view_files(&self) -> Vec<Arc<Source>> {
        let is_replaced = |name: &str| self.views.iter().any(|it| it.0.eq_ignore_ascii_case(name));
        let is_kept =
            |name: &str| self.closure.builtin_modules.contains(name) && !is_replaced(name);
        let own = self.views.iter().map(|(_, source)| Arc::clone(source));
        builtin::views(is_kept).chain(own).collect()
    }

    pub fn errata(&self) -> Errata {
        match self.options.no_errata {
            true => Errata::Ignore,
            false => Errata::Apply,
        }
    }

    /// The result may be run only if `found` gets no error.
    pub fn compile(
        &self,
        schemas: Schemas,
        errata: Errata,
        found: &mut Vec<Diagnostic>,
    ) -> Translator {
        self.join(schemas, Tables::read(&self.all_modules()), errata, found)
    }

    fn join(
        &self,
        schemas: Schemas,
        tables: Tables,
        errata: Errata,
        found: &mut Vec<Diagnostic>,
    ) -> Translator {
        let (arm, mim) = (Arc::clone(&schemas.arm), Arc::clone(&schemas.mim));
        Translator {
            mapping: mapping::compile(arm, mim, tables, errata, found),
            schemas,
            checks_output: !self.options.no_validation,
            timestamp: self.options.timestamp,
            options: self.options.clone(),
            loaded: self.loaded(),
            stated: self.stated(),
            view_files: self.view_files(),
        }
    }

    /// For when the schemas do not load, so that one run shows the faults of the tables too.
    pub fn check_syntax_of_tables(&self, found: &mut Vec<Diagnostic>) {
        (self.from_libraries.iter().chain(&self.modules))
            .for_each(|module| mapping::check_syntax(module, found));
    }

    /// Parses the given files, or the built-in ones if none is given. Gives the number of files.
    pub fn check_syntax(&self, found: &mut Vec<Diagnostic>) -> usize {
        let Closure { arm, mim, .. } = &self.closure;
        let (schemas, modules) = if self.paths.is_empty() {
            (
                [&arm.builtin[..], &mim.builtin].concat(),
                self.all_modules(),
            )
        } else {
            let modules = [&self.from_libraries[..], &self.modules].concat();
            ([&arm.given[..], &mim.given].concat(), modules)
        };
        for schema in &schemas {
            express::check_syntax(schema, found);
        }
        for module in &modules {
            mapping::check_syntax(module, found);
        }
        let of_modules = modules
            .iter()
            .flat_map(|it| it.table.iter().chain(&it.errata));
        schemas.len() + of_modules.count()
    }

    fn all_modules(&self) -> Vec<ModuleFiles> {
        let loaded = &self.closure.builtin_modules;
        let set = builtin::set_with(loaded.iter().map(String::as_str));
        let defaults =
            (!self.options.no_builtin).then(|| ("defaults", [None, Some(set.defaults())]));
        let builtin = (defaults.into_iter())
            .chain(builtin::tables(|name| loaded.contains(name)))
            .map(|(name, [table, errata])| ModuleFiles {
                name: name.to_owned(),
                table,
                errata,
                is_builtin: true,
            });
        let (mut all, mut given) = (Vec::new(), self.modules.clone());
        for module in builtin.chain(self.from_libraries.iter().cloned()) {
            match (given.iter_mut()).find(|it| it.name.eq_ignore_ascii_case(&module.name)) {
                // Errata that come alone are meant for the table of their name.
                Some(own) => {
                    own.table = own.table.take().or_else(|| module.table.clone());
                    let hands_on_errata = module.is_builtin && module.table.is_some();
                    all.extend((hands_on_errata && !self.options.no_errata).then_some(module));
                }
                None => all.push(module),
            }
        }
        all.append(&mut given);
        all
    }
}

/// The modules to start from.
fn wanted(options: &Builder, given: &[ModuleFiles]) -> Vec<String> {
    let mut names = match options.modules.is_empty() {
        true if options.no_builtin => Vec::new(),
        true => closure::expand(&[builtin::CORE.to_owned()]),
        false => closure::expand(&options.modules),
    };
    // A table that comes without an ARM is meant for the built-in one of its name.
    if options.arm_schemas.is_empty() && !options.no_builtin {
        let has_table = |name: &&str| given.iter().any(|it| it.name.eq_ignore_ascii_case(name));
        let builtin = builtin::modules().map(|(name, _)| name);
        names.extend(builtin.filter(has_table).map(str::to_owned));
    }
    names
}

/// Goes on after a file that cannot be read, so that one run names them all.
pub(super) struct Opener {
    decoding: Decoding,
    paths: Vec<PathBuf>,
    views: Vec<(String, Arc<Source>)>,
    pub report: Report,
}

impl Opener {
    pub fn open(&mut self, path: &Path) -> Option<Arc<Source>> {
        self.paths.push(path.to_owned());
        self.decoding.open(path, &mut self.report).ok()
    }

    /// What the paths stand for, each once.
    fn find<T: PartialEq>(
        &mut self,
        paths: &[PathBuf],
        find: fn(&Path) -> Result<Vec<T>, Diagnostic>,
    ) -> Vec<T> {
        let mut all = Vec::new();
        for path in paths {
            let mut found = find(path)
                .map_err(|e| self.report.add(e))
                .unwrap_or_default();
            found.retain(|it| !all.contains(it));
            all.append(&mut found);
        }
        all
    }

    fn schemas(&mut self, paths: &[PathBuf]) -> Vec<Arc<Source>> {
        let files = self.find(paths, modules::schemas);
        files.iter().filter_map(|file| self.open(file)).collect()
    }

    fn modules(&mut self, paths: &[PathBuf]) -> Vec<ModuleFiles> {
        let found = self.find(paths, modules::modules);
        found.into_iter().map(|it| self.module(it)).collect()
    }

    fn module(&mut self, paths: ModulePaths) -> ModuleFiles {
        let views = paths.views.and_then(|path| self.open(&path));
        self.views.extend(views.map(|it| (paths.name.clone(), it)));
        ModuleFiles {
            name: paths.name,
            table: paths.table.and_then(|path| self.open(&path)),
            errata: paths.errata.and_then(|path| self.open(&path)),
            is_builtin: false,
        }
    }

    fn libraries(&mut self, roots: &[PathBuf]) -> Vec<Library> {
        let open = |root: &PathBuf| Library::open(root).map_err(|e| self.report.add(e)).ok();
        roots.iter().filter_map(open).collect()
    }
}
