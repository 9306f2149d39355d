//! Finds the schema files and the modules that a path stands for.

use std::fs;
use std::path::{Path, PathBuf};

use super::input::{CANNOT_OPEN, cannot_read};
use crate::diagnostic::Diagnostic;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct ModulePaths {
    pub name: String,
    pub table: Option<PathBuf>,
    pub errata: Option<PathBuf>,
    pub views: Option<PathBuf>,
}

/// The names of a module folder's table, the preferred one first.
const TABLES: [&str; 3] = ["mapping.yaml", "mapping.yml", "module.xml"];
const EXTENSIONS: [&str; 3] = ["yaml", "yml", "xml"];
const VIEWS: [&str; 2] = ["views.yaml", "views.yml"];
const ERRATA: [&str; 2] = ["errata.yaml", "errata.yml"];

/// A file, or the `.exp` files of a folder.
pub(super) fn schemas(path: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files = entries(path)?;
    files.retain(|file| file_name(file).ends_with(".exp"));
    not_empty(files, path, "no .exp file")
}

/// A file, a module's folder, or a folder of those.
pub(super) fn modules(path: &Path) -> Result<Vec<ModulePaths>, Diagnostic> {
    let metadata = fs::metadata(path).map_err(|e| cannot_read(&path.to_string_lossy(), &e))?;
    if !metadata.is_dir() {
        return Ok(vec![of_file(path)]);
    }
    let files = entries(path)?;
    let mut modules = Vec::from_iter(of_folder(path, &files));
    let is_module = modules.iter().any(|module| module.table.is_some());
    for file in files {
        let name = file_name(&file);
        let (stem, extension) = name.rsplit_once('.').unwrap_or_default();
        // Beside a module's own table there may be models, and STEPmod's other files.
        let is_table = EXTENSIONS.contains(&extension)
            && ![&TABLES[..], &ERRATA, &VIEWS]
                .concat()
                .contains(&name.as_str())
            && (!is_module || stem == "defaults" || module_stem(stem) != stem);
        if file.is_dir() {
            modules.extend(of_folder(&file, &entries(&file)?));
        } else if is_table {
            modules.push(of_file(&file));
        }
    }
    not_empty(
        modules,
        path,
        "no mapping.yaml, module.xml or other mapping table",
    )
}

pub(super) fn of_folder(folder: &Path, files: &[PathBuf]) -> Option<ModulePaths> {
    let (table, errata) = (first_named(&TABLES, files), first_named(&ERRATA, files));
    let views = first_named(&VIEWS, files);
    (table.is_some() || errata.is_some() || views.is_some()).then(|| ModulePaths {
        name: folder_name(folder),
        table,
        errata,
        views,
    })
}

/// A table whose file is named for its module, as `approval.module.xml` is.
pub(super) fn of_named_table(file: &Path) -> Option<ModulePaths> {
    let name = file_name(file);
    let (stem, extension) = name.rsplit_once('.')?;
    (EXTENSIONS.contains(&extension) && module_stem(stem) != stem).then(|| of_file(file))
}

fn of_file(file: &Path) -> ModulePaths {
    let folder = file.parent().filter(|it| !it.as_os_str().is_empty());
    let folder = folder.unwrap_or(Path::new("."));
    let beside = |names: &[&str]| {
        let found = first_named(names, &entries(folder).ok()?)?;
        Some(file.with_file_name(found.file_name()?))
    };
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    let own = Some(file.to_owned());
    let is_of_folder = [&TABLES[..], &ERRATA, &VIEWS]
        .concat()
        .contains(&&*file_name(file));
    let (name, table, errata) = match file_name(file).as_str() {
        name if VIEWS.contains(&name) => (folder_name(folder), beside(&TABLES), beside(&ERRATA)),
        name if TABLES.contains(&name) => (folder_name(folder), own, beside(&ERRATA)),
        name if ERRATA.contains(&name) => (folder_name(folder), beside(&TABLES), own),
        "defaults.yaml" | "defaults.yml" => ("defaults".to_owned(), None, own),
        _ => (module_stem(&stem).to_owned(), own, None),
    };
    ModulePaths {
        name,
        table,
        errata,
        views: beside(&VIEWS).filter(|_| is_of_folder),
    }
}

fn module_stem(stem: &str) -> &str {
    match stem.rsplit_once('.') {
        Some((name, kind)) if ["module", "mapping"].contains(&&*kind.to_ascii_lowercase()) => name,
        _ => stem,
    }
}

pub(super) fn first_named(names: &[&str], files: &[PathBuf]) -> Option<PathBuf> {
    let find = |name: &&str| files.iter().find(|file| file_name(file) == *name);
    names.iter().find_map(find).cloned()
}

/// In lower case.
pub(super) fn file_name(path: &Path) -> String {
    (path.file_name().unwrap_or_default().to_string_lossy()).to_ascii_lowercase()
}

pub(super) fn folder_name(folder: &Path) -> String {
    let name = |path: &Path| Some(path.file_name()?.to_string_lossy().into_owned());
    (name(folder).or_else(|| name(&folder.canonicalize().ok()?))).unwrap_or_default()
}

/// Sorted, and without hidden files.
pub(super) fn entries(folder: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    let paths = fs::read_dir(folder).and_then(|it| it.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = paths.map_err(|e| cannot_read(&folder.to_string_lossy(), &e))?;
    paths.retain(|path| !file_name(path).starts_with('.'));
    paths.sort();
    Ok(paths)
}

fn not_empty<T>(found: Vec<T>, folder: &Path, lack: &str) -> Result<Vec<T>, Diagnostic> {
    if found.is_empty() {
        let message = format!("the folder {} holds {lack}", folder.display());
        return Err(Diagnostic::error(CANNOT_OPEN, message));
    }
    Ok(found)
}
