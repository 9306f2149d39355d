//! Lists the files of arm/, mim/ and mappings/ for `src/builtin.rs`, so that a new built-in
//! module needs no code.

#[path = "src/express/outline.rs"]
mod outline;

use std::collections::BTreeSet;
use std::path::Path;
use std::{env, fs, io};

/// The line below which a schema of `core` has what only other modules see.
const BEYOND_CORE: &str = "\n-- Beyond core";

fn main() -> io::Result<()> {
    let mut code = String::new();
    let mut mim_entities = BTreeSet::new();
    for (constant, folder) in [("ARM", "arm"), ("MIM", "mim")] {
        code += &format!("static {constant}: &[Schema] = &[\n");
        for name in entries(folder)?.iter().filter(|it| it.ends_with(".exp")) {
            let (entry, entities) = schema(&format!("{folder}/{name}"))?;
            code += &entry;
            mim_entities.extend(entities.into_iter().filter(|_| folder == "mim"));
        }
        code += "];\n";
    }
    code += "static TABLES: &[Tables] = &[\n";
    for name in entries("mappings")?.iter().filter(|it| *it != "sets") {
        if Path::new("mappings").join(name).is_dir() {
            let path = |stem: &str| format!("mappings/{name}/{stem}.yaml");
            let named = named_in(&[path("mapping"), path("errata")], &mim_entities);
            let [table, errata, views] =
                ["mapping", "errata", "views"].map(|stem| optional_file(&path(stem)));
            code += &format!(
                "Tables {{ name: {name:?}, table: {table}, errata: {errata}, views: {views}, \
                 named: &{named:?} }},\n"
            );
        }
    }
    code += "];\nstatic SETS: &[(&str, File, File)] = &[\n";
    for name in entries("mappings/sets")? {
        if let Some((name, "yaml")) = name.split_once('.') {
            let own = format!("mappings/sets/{name}.defaults.yaml");
            let defaults = match Path::new(&own).is_file() {
                true => file(&own),
                false => "DEFAULTS".to_owned(),
            };
            let set = file(&format!("mappings/sets/{name}.yaml"));
            code += &format!("({name:?}, {set}, {defaults}),\n");
        }
    }
    let defaults = file("mappings/defaults.yaml");
    code += &format!("];\nconst DEFAULTS: File = {defaults};\n");
    let out = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&out).join("builtin.rs"), code)
}

/// Its entry, and its entities.
fn schema(path: &str) -> io::Result<(String, Vec<String>)> {
    let text = fs::read_to_string(path)?;
    let schemas = outline::outline(&text);
    // Schemas are looked up in the order of their files.
    let only = match &schemas[..] {
        [only] if path.ends_with(&format!("/{}.exp", only.name)) => only,
        _ => {
            return Err(io::Error::other(format!(
                "{path} must hold one schema, of its own name"
            )));
        }
    };
    let entry = format!(
        "Schema {{ name: {:?}, imports: &{:?}, entities: &{:?}, part: {:?}, file: {}, \
         core_ends: {:?} }},\n",
        only.name,
        only.imports,
        only.entities,
        outline::part_number(&text),
        file(path),
        text.find(BEYOND_CORE),
    );
    Ok((entry, only.entities.clone()))
}

/// The `entities` that stand in the files, outside comments and the prose of errata.
fn named_in(paths: &[String], entities: &BTreeSet<String>) -> Vec<String> {
    let texts = paths.iter().filter_map(|it| fs::read_to_string(it).ok());
    let text = texts.collect::<Vec<_>>().join("\n");
    let mut named = BTreeSet::new();
    let mut prose_indent = None;
    for line in text.lines() {
        let content = line.trim_start();
        let indent = line.len() - content.len();
        prose_indent = prose_indent.filter(|&own| indent > own);
        if ["fault:", "fix:", "advice:"]
            .iter()
            .any(|key| content.starts_with(key))
        {
            prose_indent = Some(indent);
        }
        let code = content.split('#').next().filter(|_| prose_indent.is_none());
        // Every other piece is a string.
        let code = code.unwrap_or_default().split('\'').step_by(2);
        let words = code.flat_map(|it| it.split(|c: char| !c.is_alphanumeric() && c != '_'));
        named.extend(words.filter_map(|word| entities.get(word)).cloned());
    }
    named.into_iter().collect()
}

/// Sorted, so that every machine loads them in the same order.
fn entries(folder: &str) -> io::Result<Vec<String>> {
    println!("cargo::rerun-if-changed={folder}");
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)? {
        names.push(entry?.file_name().to_string_lossy().into_owned());
    }
    names.retain(|name| !name.starts_with('.'));
    names.sort();
    Ok(names)
}

fn file(path: &str) -> String {
    format!("({path:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {path:?})))")
}

fn optional_file(path: &str) -> String {
    if Path::new(path).is_file() {
        format!("Some({})", file(path))
    } else {
        "None".to_owned()
    }
}
