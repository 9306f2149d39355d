//! Lists the files of arm/, mim/ and mappings/ for `src/builtin.rs`, so that a new built-in
//! module needs no code.

#[path = "src/express/outline.rs"]
mod outline;

use std::path::Path;
use std::{env, fs, io};

/// The line below which a schema of `core` has what only other modules see.
const BEYOND_CORE: &str = "\n-- Beyond core";

fn main() -> io::Result<()> {
    let mut code = String::new();
    for (constant, folder) in [("ARM", "arm"), ("MIM", "mim")] {
        code += &format!("static {constant}: &[Schema] = &[\n");
        for name in entries(folder)?.iter().filter(|it| it.ends_with(".exp")) {
            code += &schema(&format!("{folder}/{name}"))?;
        }
        code += "];\n";
    }
    code += "static TABLES: &[(&str, Option<File>, Option<File>)] = &[\n";
    for name in entries("mappings")?.iter().filter(|it| *it != "sets") {
        if Path::new("mappings").join(name).is_dir() {
            let [table, errata] = ["mapping", "errata"]
                .map(|stem| optional_file(&format!("mappings/{name}/{stem}.yaml")));
            code += &format!("({name:?}, {table}, {errata}),\n");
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

fn schema(path: &str) -> io::Result<String> {
    let text = fs::read_to_string(path)?;
    let [only] = &outline::outline(&text)[..] else {
        return Err(io::Error::other(format!("{path} must hold one schema")));
    };
    Ok(format!(
        "Schema {{ name: {:?}, imports: &{:?}, entities: &{:?}, part: {:?}, file: {}, \
         core_ends: {:?} }},\n",
        only.name,
        only.imports,
        only.entities,
        outline::part_number(&text),
        file(path),
        text.find(BEYOND_CORE),
    ))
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
