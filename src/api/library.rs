//! Folders of modules and schemas, searched by name. A file is read only when a search needs it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::input::cannot_read;
use super::modules::{self, ModulePaths, entries, file_name};
use crate::diagnostic::Diagnostic;
use crate::express::outline::outline;
use crate::model::Level;

pub(super) struct Library {
    pub root: PathBuf,
    /// By their names in lower case.
    pub modules: BTreeMap<String, Module>,
    /// Every `.exp` file, the least deep first.
    files: Vec<PathBuf>,
    /// The files that declare each schema, the latest edition first.
    declared: OnceLock<FxHashMap<String, Vec<usize>>>,
}

#[derive(Default)]
pub(super) struct Module {
    pub paths: Option<ModulePaths>,
    arm: Option<PathBuf>,
    mim: Option<PathBuf>,
}

impl Module {
    /// The `arm.exp` or `mim.exp` of its folder.
    pub fn schema(&self, level: Level) -> Option<&Path> {
        match level {
            Level::Arm => self.arm.as_deref(),
            Level::Mim => self.mim.as_deref(),
        }
    }
}

impl Library {
    pub fn open(root: &Path) -> Result<Self, Diagnostic> {
        let mut library = Self {
            root: root.to_owned(),
            modules: BTreeMap::new(),
            files: Vec::new(),
            declared: OnceLock::new(),
        };
        // Links may lead in a circle.
        let mut seen = BTreeSet::new();
        let mut folders = vec![root.to_owned()];
        fs::read_dir(root).map_err(|error| cannot_read(&root.to_string_lossy(), &error))?;
        while !folders.is_empty() {
            folders.retain(|folder| folder.canonicalize().is_ok_and(|real| seen.insert(real)));
            let listed: Vec<(Vec<_>, Vec<_>)> = (folders.par_iter())
                .map(|folder| entries(folder).unwrap_or_default())
                .map(|paths| paths.into_iter().partition(|path| path.is_dir()))
                .collect();
            let mut below = Vec::new();
            for (folder, (inner, files)) in folders.iter().zip(listed) {
                library.add(folder, files);
                below.extend(inner);
            }
            folders = below;
        }
        Ok(library)
    }

    fn add(&mut self, folder: &Path, mut files: Vec<PathBuf>) {
        let [arm, mim] = ["arm.exp", "mim.exp"].map(|name| modules::first_named(&[name], &files));
        let paths = modules::of_folder(folder, &files);
        if paths.is_some() || arm.is_some() {
            let name = modules::folder_name(folder).to_ascii_lowercase();
            let found = Module { paths, arm, mim };
            self.modules.entry(name).or_insert(found);
        }
        for paths in files
            .iter()
            .filter_map(|file| modules::of_named_table(file))
        {
            let module = self.modules.entry(paths.name.to_ascii_lowercase());
            module.or_default().paths.get_or_insert(paths);
        }
        files.retain(|file| file_name(file).ends_with(".exp"));
        self.files.append(&mut files);
    }

    /// The module whose folder has this `arm.exp`.
    pub fn module_with(&self, arm: &Path) -> Option<&str> {
        let mut modules = self.modules.iter();
        let (name, _) = modules.find(|(_, module)| module.arm.as_deref() == Some(arm))?;
        Some(name)
    }

    /// The files whose names suggest that they declare the schema.
    pub fn likely_files(&self, schema: &str) -> Vec<&Path> {
        let of_module = [("_arm", Level::Arm), ("_mim", Level::Mim)]
            .into_iter()
            .find_map(|(suffix, level)| {
                self.modules
                    .get(schema.strip_suffix(suffix)?)?
                    .schema(level)
            });
        let is_named = |file: &&Path| {
            file.file_stem()
                .is_some_and(|it| it.eq_ignore_ascii_case(schema))
        };
        let named = self.files.iter().map(PathBuf::as_path).filter(is_named);
        of_module.into_iter().chain(named).collect()
    }

    /// The files that declare the schema, the best first. The first call skims every file.
    pub fn declaring_files(&self, schema: &str) -> Vec<&Path> {
        let declared = self.declared.get_or_init(|| {
            let names: Vec<Vec<String>> = (self.files.par_iter())
                .map(|file| {
                    let bytes = read_regular(file);
                    let schemas = outline(&String::from_utf8_lossy(&bytes));
                    schemas.into_iter().map(|schema| schema.name).collect()
                })
                .collect();
            let mut order: Vec<usize> = (0..self.files.len()).collect();
            order.sort_by_cached_key(|&index| std::cmp::Reverse(edition(&self.files[index])));
            let mut declared = FxHashMap::<String, Vec<usize>>::default();
            for index in order {
                for name in &names[index] {
                    declared.entry(name.clone()).or_default().push(index);
                }
            }
            declared
        });
        let files = declared.get(schema).into_iter().flatten();
        files.map(|&index| self.files[index].as_path()).collect()
    }
}

/// Nothing, for a file that cannot be read: it may well be one that nobody needs.
pub(super) fn read_regular(file: &Path) -> Vec<u8> {
    let bytes = file.is_file().then(|| fs::read(file).ok());
    bytes.flatten().unwrap_or_default()
}

/// The edition and the corrigendum in a name like `10303-041e3TC2.exp` or `1001-arm-e2-x.exp`.
fn edition(file: &Path) -> [u32; 2] {
    let name = file_name(file);
    let number_after = |mark: &str| {
        name.match_indices(mark).find_map(|(at, _)| {
            let rest = &name[at + mark.len()..];
            let digits = rest.split(|c: char| !c.is_ascii_digit()).next()?;
            let is_apart = !name[..at].ends_with(|c: char| c.is_ascii_alphabetic());
            digits.parse().ok().filter(|_| is_apart)
        })
    };
    [
        number_after("e").unwrap_or(1),
        number_after("tc").unwrap_or(0),
    ]
}
