//! The published schemas.

use std::path::PathBuf;
use std::sync::Arc;

use pretty_assertions::assert_eq;

use crate::express::{Builtins, check_syntax, load};
use crate::source::Source;

fn published(folder: &str) -> Vec<Arc<Source>> {
    let corpus = PathBuf::from(std::env::var_os("STEPMAP_CORPUS").expect("STEPMAP_CORPUS is set"));
    let entries = std::fs::read_dir(corpus.join("express").join(folder)).unwrap();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let read = |path: &PathBuf| {
        Source::new(
            path.display().to_string(),
            String::from_utf8_lossy(&std::fs::read(path).unwrap()),
        )
    };
    paths.iter().map(read).collect()
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn published_schemas_parse() {
    let sources = ["long-forms", "modules", "resources"]
        .map(published)
        .concat();
    let mut failures = 0;
    for source in &sources {
        let mut diagnostics = Vec::new();
        check_syntax(source, &mut diagnostics);
        diagnostics
            .iter()
            .take(3)
            .for_each(|error| println!("{error}"));
        failures += usize::from(!diagnostics.is_empty());
    }
    assert!(
        failures * 200 <= sources.len(),
        "{failures} of {} files fail",
        sources.len()
    );
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn long_forms_load_cleanly() {
    let mut diagnostics = Vec::new();
    for source in published("long-forms") {
        let dictionary = load(&[source], &[], Builtins::Imported, &mut diagnostics);
        assert!(dictionary.entity("product").is_some());
    }
    let shown: Vec<String> = diagnostics.iter().map(ToString::to_string).collect();
    assert_eq!(shown, [""; 0]);
}
