//! Real assemblies, against matrices that an independent script and Open CASCADE agree on.

use std::collections::BTreeMap;
use std::path::PathBuf;

use pretty_assertions::assert_eq;

use super::{Matrix, leaves};
use crate::support::Folder;

fn corpus() -> PathBuf {
    std::env::var_os("STEPMAP_CORPUS")
        .expect("STEPMAP_CORPUS is not set")
        .into()
}

#[test]
#[ignore]
fn every_leaf_has_its_matrix() {
    let text = std::fs::read_to_string(corpus().join("assemblies/leaves.json")).unwrap();
    let files: BTreeMap<String, Vec<(String, Matrix)>> = serde_json::from_str(&text).unwrap();
    assert_eq!(files.len(), 5);
    for (file, expected) in files {
        let mut found = leaves(&Folder::new(), &corpus().join(&file).to_string_lossy());
        for (id, matrix) in expected {
            let is_it = |own: &(String, Matrix)| {
                own.0 == id && own.1.iter().zip(matrix).all(|(a, b)| (a - b).abs() < 1e-5)
            };
            found.swap_remove(
                found
                    .iter()
                    .position(is_it)
                    .unwrap_or_else(|| panic!("{file}: no {id} at {matrix:?}")),
            );
        }
        assert_eq!(found, [], "{file}");
    }
}

#[test]
#[ignore]
fn the_tables_of_every_file_change_nothing() {
    let folders = ["step", "assemblies", "assemblies/s1-c5-214"]
        .map(|it| std::fs::read_dir(corpus().join(it)).unwrap());
    let paths = folders
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().path());
    let files: Vec<PathBuf> = paths
        .filter(|it| it.extension().is_some_and(|it| it != "json"))
        .collect();
    assert_eq!(files.len(), 28);
    for file in files {
        let script = "stepmap table $f -o all.xlsx && stepmap apply all.xlsx --base $f --delete-missing | cmp - $f";
        Folder::new()
            .run(&format!("f={}; {script}", file.display()))
            .exits(0);
    }
}
