//! `tree`, `bom`, `table`, `apply` and `diff --view`.

mod assemblies;
mod corpus;
mod declarations;
mod edits;
mod law;
mod saved_tables;
mod tables;
mod trees;

use serde_json::Value;

use crate::support::{Folder, copy_folder, in_project};

/// The examples, and the files of tests/cad.
fn with_cases() -> Folder {
    let folder = Folder::new();
    copy_folder(&in_project("tests/cad"), &folder.path(""));
    folder
}

/// The examples, and `ship.stp` made from their tables.
fn with_ship() -> Folder {
    let folder = Folder::new();
    folder
        .run("stepmap apply parts.csv zones.csv zone_items.csv locations.csv -o ship.stp --strict")
        .exits(0);
    folder
}

/// Some columns of a table as CSV, without the header.
#[track_caller]
fn rows(folder: &Folder, file: &str, view: &str, columns: &str) -> Vec<String> {
    let run = folder.run(&format!(
        "stepmap table {file} {view} --columns {columns} --to csv"
    ));
    run.exits(0)
        .stdout
        .lines()
        .skip(1)
        .map(str::to_owned)
        .collect()
}

type Matrix = [f64; 12];

/// Each leaf's id, and its matrix in the space of its root.
#[track_caller]
fn leaves(folder: &Folder, arguments: &str) -> Vec<(String, Matrix)> {
    fn gather(node: &Value, outer: Matrix, found: &mut Vec<(String, Matrix)>) {
        let own: Matrix = serde_json::from_value(node["placement"].clone()).unwrap_or(IDENTITY);
        let matrix = std::array::from_fn(|at| {
            let (row, column) = (at / 4 * 4, at % 4);
            let shift = if column == 3 { outer[row + 3] } else { 0.0 };
            (0..3)
                .map(|k| outer[row + k] * own[4 * k + column])
                .sum::<f64>()
                + shift
        });
        let children = node["children"].as_array().unwrap();
        if children.is_empty() {
            found.push((node["id"].as_str().unwrap().to_owned(), matrix));
        }
        children
            .iter()
            .for_each(|child| gather(child, matrix, found));
    }
    const IDENTITY: Matrix = [1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1., 0.];
    let (roots, mut found) = (
        folder
            .run(&format!("stepmap tree {arguments} --to json"))
            .exits(0)
            .json(),
        Vec::new(),
    );
    roots
        .as_array()
        .unwrap()
        .iter()
        .for_each(|root| gather(root, IDENTITY, &mut found));
    found
}

#[track_caller]
fn origins(folder: &Folder, file: &str) -> Vec<[f64; 3]> {
    let origin =
        |(_, it): (String, Matrix)| [it[3], it[7], it[11]].map(|it| (it * 1e6).round() / 1e6);
    leaves(folder, file).into_iter().map(origin).collect()
}

/// Applies every table of a file to it, through a workbook and through CSV.
#[track_caller]
fn assert_tables_change_nothing(folder: &Folder, file: &str) {
    let views = folder
        .run(&format!("stepmap table {file} --to json"))
        .exits(0)
        .json();
    let names = views
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["view"].as_str().unwrap());
    let mut script = format!("rm -rf csv; mkdir csv; stepmap table {file} -o all.xlsx");
    names.for_each(|view| script += &format!(" && stepmap table {file} {view} -o csv/{view}.csv"));
    for tables in ["all.xlsx", "csv/*"] {
        script += &format!(
            " && stepmap apply {tables} --base {file} --delete-missing -o same.stp && cmp {file} same.stp"
        );
    }
    folder.run(&script).exits(0);
}
