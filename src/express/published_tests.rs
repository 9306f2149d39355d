//! Holds the built-in schemas in `arm/` and `mim/` to EXPRESS and to the published ones.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use pretty_assertions::assert_eq;

use super::{AttributeKind, Builtins, Dictionary, EntityId, check_syntax, load};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Source;

const LEVELS: [&str; 2] = ["arm", "mim"];

/// Entities whose attributes differ between published editions. Ours must be one of these.
const EDITIONS_DISAGREE: [&str; 2] = ["area_unit", "volume_unit"];

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn schemas_in(folder: &Path) -> Vec<Arc<Source>> {
    let entries = std::fs::read_dir(folder).unwrap_or_else(|e| panic!("{}: {e}", folder.display()));
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "exp"));
    paths.sort();
    let read = |path: &PathBuf| {
        let bytes = std::fs::read(path).unwrap();
        let name = path.file_name().unwrap().to_string_lossy();
        Source::new(name, String::from_utf8_lossy(&bytes))
    };
    paths.iter().map(read).collect()
}

fn built_in(level: &str, diagnostics: &mut Diagnostics) -> Dictionary {
    let sources = schemas_in(&in_project(level));
    load(&[], &sources, Builtins::All, diagnostics)
}

/// The explicit attributes in the order of a Part 21 record, each under the entity that has it first.
fn record_order(dictionary: &Dictionary, entity: EntityId) -> Vec<String> {
    let lineage = dictionary[entity].lineage.iter();
    lineage
        .flat_map(|&ancestor| &dictionary[ancestor].attributes)
        .filter(|&&id| dictionary[id].original == id)
        .map(|&id| &dictionary[id])
        .filter(|attribute| attribute.kind == AttributeKind::Explicit)
        .map(|attribute| format!("{}.{}", dictionary[attribute.owner].name, attribute.name))
        .map(|name| name.to_ascii_lowercase())
        .collect()
}

/// The long forms of a level, and every short form that is an edition of a built-in schema.
fn published(level: &str, ours: &Dictionary) -> Vec<Arc<Source>> {
    let corpus = std::env::var_os("STEPMAP_CORPUS").expect("STEPMAP_CORPUS names the corpus");
    let folder = |name| schemas_in(&Path::new(&corpus).join("express").join(name));
    let mut sources = folder("long-forms");
    sources.retain(|source| source.name.contains("-arm_lf") == (level == "arm"));
    // AP203's ARM long form orders five entities otherwise than the modules that define them.
    sources.retain(|source| !source.name.contains("0403-arm_lf"));
    let is_edition = |source: &Arc<Source>| {
        let mut names = source.text.split("SCHEMA ").skip(1);
        names.any(|rest| {
            let name = rest.split(';').next().unwrap_or_default().trim();
            let mut schemas = ours.schemas.iter();
            schemas.any(|schema| schema.name.eq_ignore_ascii_case(name))
        })
    };
    let short_forms = folder("modules").into_iter().chain(folder("resources"));
    sources.extend(short_forms.filter(is_edition));
    sources
}

#[test]
fn built_in_schemas_load_without_a_diagnostic() {
    for level in LEVELS {
        let mut diagnostics = Diagnostics::new();
        let dictionary = built_in(level, &mut diagnostics);
        let sources = schemas_in(&in_project(level));
        for source in &sources {
            check_syntax(source, &mut diagnostics);
        }
        let show = |d: &Diagnostic| format!("{:?}:{:?}: {}", d.file(), d.line(), d.message());
        assert_eq!(diagnostics.iter().map(show).collect::<Vec<_>>(), [""; 0]);

        let schemas = dictionary.schemas.iter();
        let mut files: Vec<String> = schemas
            .map(|schema| format!("{}.exp", schema.name.to_ascii_lowercase()))
            .collect();
        files.sort();
        let names: Vec<&str> = sources.iter().map(|source| source.name.as_str()).collect();
        assert_eq!(files, names, "one schema to a file, which has its name");
    }
}

#[test]
fn each_derived_id_name_description_and_role_has_an_instance_behind_it() {
    let dictionary = built_in("mim", &mut Diagnostics::new());
    let mut checked = 0;
    for id in dictionary
        .entities
        .iter()
        .flat_map(|entity| &entity.attributes)
    {
        let attribute = &dictionary[*id];
        if attribute.kind != AttributeKind::Derived || attribute.original != *id {
            continue;
        }
        let expected = match attribute.name.as_str() {
            "role" => "role_association".to_owned(),
            "url" => "id_attribute".to_owned(),
            name => format!("{name}_attribute"),
        };
        let carrier = dictionary.carrier(*id).expect(&attribute.name);
        assert_eq!(dictionary[carrier.entity].name, expected);
        checked += 1;
    }
    assert!(checked > 0);
}

#[test]
fn each_short_name_stands_for_one_built_in_entity() {
    let dictionary = built_in("mim", &mut Diagnostics::new());
    let table = std::fs::read_to_string(in_project("mim/short_names.txt")).unwrap();
    let mut seen = BTreeMap::new();
    for line in table.lines() {
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        let (short, name) = line.split_once(' ').expect(line);
        assert!(dictionary.entity(name).is_some(), "unknown: {line}");
        assert_eq!(seen.insert(short, name), None, "twice: {line}");
    }
    assert_eq!(seen["RPRSNT"], "representation");
}

#[test]
#[ignore = "needs the corpus"]
fn built_in_entities_have_the_published_attribute_order() {
    let mut faults = Vec::new();
    for level in LEVELS {
        let sources = schemas_in(&in_project(level));
        let ours = built_in(level, &mut Diagnostics::new());
        let mut confirmed = vec![false; ours.entities.len()];
        for source in published(level, &ours) {
            // Imports from outside the built-in schemas stay open; only the order matters here.
            let given = std::slice::from_ref(&source);
            let theirs = load(given, &sources, Builtins::Imported, &mut Diagnostics::new());
            for entity in ours.entity_ids() {
                let name = &ours[entity].name;
                let is_published = |&twin: &EntityId| !theirs[theirs[twin].schema].is_builtin;
                let Some(twin) = theirs.entity(name).filter(is_published) else {
                    continue;
                };
                let order = record_order(&theirs, twin);
                if order == record_order(&ours, entity) {
                    confirmed[entity.index()] = true;
                } else if !EDITIONS_DISAGREE.contains(&name.as_str()) {
                    faults.push(format!("{name}: {} has {order:?}", source.name));
                }
            }
        }
        let unconfirmed = ours.entity_ids().filter(|id| !confirmed[id.index()]);
        faults.extend(unconfirmed.map(|id| format!("{}: in no published schema", ours[id].name)));
    }
    assert_eq!(faults, [""; 0]);
}
