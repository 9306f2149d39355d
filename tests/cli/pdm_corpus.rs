//! The set `pdm` on every file of the corpus. docs/pdm.md has the figure that these tests give.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use pretty_assertions::assert_eq;
use serde_json::Value;

use crate::support::Folder;

/// A record is product data if the name of one of its types starts with one of these.
const KINDS: &str = "advanced_brep_shape_representation applied_ approval assembly_component_usage
    calendar_date cc_design_ classification_role configuration_ context_dependent_shape_
    coordinated_universal_time_offset date_ descriptive_representation_item document external_source
    general_property identification_role item_defined_transformation local_time make_from_
    mapped_item material_ measure_representation_item next_assembly_usage_ object_role organization
    person product property_definition representation_map representation_relationship
    role_association security_classification shape_definition_representation shape_representation
    value_representation_item";

/// Records that are one object each, and the types that those objects may have.
const ONE_TO_ONE: [(&str, &[&str]); 4] = [
    ("approval", &["Approval"]),
    (
        "context_dependent_shape_representation",
        &["Contextual_shape_representation"],
    ),
    ("item_defined_transformation", &["Axis_placement_mapping"]),
    ("product", &["Document", "Part", "Product"]),
];

fn files_below(folder: &Path, files: &mut Vec<PathBuf>) {
    for path in fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()) {
        if path.is_dir() {
            files_below(&path, files);
        } else if path.extension().is_some_and(|ending| ending != "json") {
            files.push(path);
        }
    }
}

/// Each file's name and text, with a folder that holds it as `base.stp`.
fn corpus() -> impl Iterator<Item = (String, String, Folder)> {
    let root =
        PathBuf::from(std::env::var_os("STEPMAP_CORPUS").expect("STEPMAP_CORPUS is not set"));
    let mut files = Vec::new();
    files_below(&root.join("step"), &mut files);
    files_below(&root.join("assemblies"), &mut files);
    files.sort();
    assert_eq!(files.len(), 28);
    files.into_iter().map(|path| {
        let (bytes, folder) = (fs::read(&path).unwrap(), Folder::new());
        folder.write("base.stp", &bytes);
        let name = path.file_name().unwrap().to_string_lossy().into_owned();
        (name, String::from_utf8_lossy(&bytes).into_owned(), folder)
    })
}

fn without_strings_and_comments(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some(start) = text.find(['\'', '/']) {
        plain += &text[..start];
        let rest = &text[start + 1..];
        text = match &text[start..=start] {
            "'" => rest.split_once('\'').unwrap().1,
            _ if rest.starts_with('*') => rest.split_once("*/").unwrap().1,
            _ => rest,
        };
    }
    plain + text
}

/// How many records have each type or set of types, found without stepmap's reader.
fn records(text: &str) -> BTreeMap<String, u64> {
    let mut plain = without_strings_and_comments(text).to_ascii_lowercase();
    plain.retain(|it| !it.is_whitespace());
    let mut counts = BTreeMap::new();
    for record in plain.split(';').filter(|it| it.starts_with('#')) {
        let body = record.split_once('=').unwrap().1;
        let (mut depth, mut names) = (-i32::from(body.starts_with('(')), Vec::new());
        for piece in body.split_inclusive(['(', ')']) {
            if let (0, Some(name)) = (depth, piece.strip_suffix('(')) {
                names.push(name);
            }
            depth += if piece.ends_with('(') { 1 } else { -1 };
        }
        *counts.entry(names.join("+")).or_default() += 1;
    }
    counts
}

fn is_product_data(types: &str) -> bool {
    let is_kind = |name: &str| KINDS.split_whitespace().any(|kind| name.starts_with(kind));
    types.split('+').any(is_kind)
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn nineteen_in_twenty_records_of_product_data_are_mapped_and_the_report_has_the_rest() {
    let (mut all, mut all_left, mut short) = (0, 0, Vec::new());
    for (name, text, folder) in corpus() {
        let command = "mim2arm base.stp --modules pdm -o model.yaml --report report.json";
        folder.run(command).exits(0);
        let report: Value = serde_json::from_str(&folder.read("report.json")).unwrap();
        let (records, unmapped) = (records(&text), &report["unmapped"]["instances"]);
        let wanted = records.iter().filter(|(types, _)| is_product_data(types));
        let total: u64 = wanted.map(|(_, count)| count).sum();
        let mut left = unmapped.as_object().unwrap().clone();
        left.retain(|types, _| is_product_data(types));
        let count: u64 = left.values().map(|it| it.as_u64().unwrap()).sum();
        println!("{name}: {} of {total}", total - count);
        if count * 20 > total {
            short.push(format!("{name}: of {total}, {left:?}"));
        }
        (all, all_left) = (all + total, all_left + count);

        let number = |value: &Value| value.as_u64().unwrap_or(0);
        for (record, types) in ONE_TO_ONE {
            let made: u64 = types.iter().map(|it| number(&report["made"][it])).sum();
            let in_file = records.get(record).copied().unwrap_or(0);
            assert_eq!(
                made + number(&unmapped[record]),
                in_file,
                "{name}: {record}"
            );
        }
    }
    println!("in all: {} of {all}", all - all_left);
    assert_eq!(short, [""; 0]);
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn valid_files_give_no_warning() {
    // Each of the four AP210 files breaks Part 21 or its schema.
    let valid = corpus().filter(|(_, text, _)| !text.contains("ELECTRONIC_ASSEMBLY"));
    let command = "mim2arm base.stp --modules pdm --strict -o model.yaml";
    let passed = valid.map(|(_, _, folder)| folder.run(command).exits(0));
    assert_eq!(passed.count(), 24);
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn an_unchanged_model_gives_its_base_whichever_set_it_was_read_with() {
    for (name, _, folder) in corpus() {
        // The second is the model that the release stored: it names none of the new objects.
        for read in ["--modules pdm", "| grep -v '^base:'"] {
            let edit = "arm2mim model.yaml --modules pdm --base base.stp -o new.stp";
            let script = format!("mim2arm base.stp {read} > model.yaml && {edit}");
            folder.run(&script).exits(0);
            let [base, new] = ["base.stp", "new.stp"].map(|it| fs::read(folder.path(it)).unwrap());
            assert!(base == new, "{name}, read with {read}");
        }
    }
}
