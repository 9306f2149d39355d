//! Follows the parts that stand in files of their own.

use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashMap;

use super::{Report, Translator};
use crate::diagnostic::Diagnostic;
use crate::format::is_part21;
use crate::view::{Graph, Outline, Views};

impl Translator {
    /// Gives each external part of `outline`, which is that of `file`, the children that its own
    /// file shows. Each file is read once, and only if it lies below the folder of `file`.
    pub(crate) fn follow(
        &self,
        views: &Views,
        (file, outline): (&Path, &mut Outline),
        with_placements: bool,
        report: &mut Report,
    ) -> Result<Vec<PathBuf>, Diagnostic> {
        let top = file.canonicalize().unwrap_or_else(|_| file.to_owned());
        let folder = file
            .parent()
            .filter(|it| !it.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        let folder = folder.canonicalize().unwrap_or_default();
        // For each file, its roots; and for each node, the file that it is from.
        let mut roots = FxHashMap::from_iter([(top.clone(), outline.roots.clone())]);
        let mut homes =
            vec![folder.join(file.file_name().unwrap_or_default()); outline.nodes.len()];
        let mut grafts = Vec::new();
        for node in 0.. {
            let Some(own) = outline.nodes.get(node) else {
                break;
            };
            let Some(name) = own.file.clone().filter(|_| own.links.is_empty()) else {
                continue;
            };
            let path = match below(&folder, &homes[node], &name) {
                Ok(path) if path == homes[node] => continue,
                Ok(path) => path,
                Err(cause) => {
                    report.diagnostics.push(not_followed(&name, &cause));
                    continue;
                }
            };
            if !roots.contains_key(&path) {
                let source = self.schemas.decoding.open(&path, &mut Report::default());
                let source = match source {
                    Ok(source) if is_part21(&source) => source,
                    // A drawing, or the format of a CAD system.
                    other => {
                        let cause =
                            other.map_or_else(|it| it.message, |_| "it is not Part 21".to_owned());
                        report.diagnostics.push(not_followed(&name, &cause));
                        continue;
                    }
                };
                let arm = self.arm_to_view(&source, report)?;
                let other =
                    views.outline(&Graph::new(&arm), with_placements, &mut report.diagnostics);
                roots.insert(path.clone(), outline.include(other));
                homes.resize(outline.nodes.len(), path.clone());
            }
            grafts.push((node, path, name));
        }
        // Backwards, since the root of a file may itself stand in a later one.
        for (node, path, name) in grafts.into_iter().rev() {
            if !outline.graft(node, &roots[&path]) {
                let cause = format!(
                    "it has no assembly or part `{}` at its top",
                    outline.nodes[node].name()
                );
                report.diagnostics.push(not_followed(&name, &cause));
            }
        }
        Ok(roots.into_keys().collect())
    }
}

fn not_followed(name: &str, cause: &str) -> Diagnostic {
    Diagnostic::warning(
        "file-not-followed",
        format!("{name} is not followed: {cause}"),
    )
}

/// The file that `holder` calls `name`, with its links resolved. Nothing outside `folder` is
/// looked at by its name.
fn below(folder: &Path, holder: &Path, name: &str) -> Result<PathBuf, String> {
    let outside = || "it lies outside the folder of the first file".to_owned();
    let mut path = holder.with_file_name("");
    for part in Path::new(&name.replace('\\', "/")).components() {
        match part {
            Component::ParentDir => drop(path.pop()),
            other => path.push(other),
        }
    }
    if !path.starts_with(folder) || name.contains(':') {
        return Err(outside());
    }
    match path
        .canonicalize()
        .map_err(|error| super::input::cause(&error))?
    {
        path if !path.starts_with(folder) => Err(outside()),
        path if !path.is_file() => Err("it is no file".to_owned()),
        path => Ok(path),
    }
}
