//! Lists the files of arm/, mim/ and mappings/ for `src/builtin.rs`, so that a new built-in
//! module needs no code.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let mut code = String::new();
    for (constant, folder) in [("ARM", "arm"), ("MIM", "mim")] {
        code += &format!("static {constant}: &[File] = &[\n");
        for name in entries(folder)?.iter().filter(|it| it.ends_with(".exp")) {
            code += &format!("{},\n", file(&format!("{folder}/{name}")));
        }
        code += "];\n";
    }
    code += "static MODULES: &[(&str, Option<File>, Option<File>)] = &[\n";
    let defaults = optional_file("mappings/defaults.yaml");
    code += &format!("(\"defaults\", None, {defaults}),\n");
    for name in entries("mappings")? {
        if Path::new("mappings").join(&name).is_dir() {
            let [table, errata] = ["mapping", "errata"]
                .map(|stem| optional_file(&format!("mappings/{name}/{stem}.yaml")));
            code += &format!("({name:?}, {table}, {errata}),\n");
        }
    }
    code += "];\n";
    let out = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&out).join("builtin.rs"), code)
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
