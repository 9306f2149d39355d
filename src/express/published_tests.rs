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
const EDITIONS_DISAGREE: &[&str] = &[
    "applied_name_assignment",
    "area_unit",
    "dated_effectivity",
    "instanced_feature",
    "layer_stack_region",
    "volume_unit",
];

/// Entities that an erratum adds or changes, or that only files show.
const DEPARTURES: &[&str] = &[
    "Axis_placement",
    "Axis_placement_2d",
    "Axis_placement_3d",
    "Boolean_representation_item",
    "Cartesian_transformation_2d",
    "Cartesian_transformation_3d",
    "Class_as_group",
    "Document_assignment",
    "Geometric_model",
    "Integer_representation_item",
    "Material_property_association",
    "Property_definition_relationship",
    "Property_definition_representation",
    "Real_representation_item",
    "Referenced_document",
    "applied_name_assignment_edition_1",
    "area_unit_edition_1",
    "layer_stack_region",
    "parameter_assignment_representation",
    "volume_unit_edition_1",
];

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

/// The names of the explicit attributes that these entities are the first to declare.
fn attributes_of(dictionary: &Dictionary, entities: &[EntityId]) -> Vec<String> {
    (entities.iter())
        .flat_map(|&entity| &dictionary[entity].attributes)
        .filter(|&&id| dictionary[id].original == id)
        .map(|&id| &dictionary[id])
        .filter(|attribute| attribute.kind == AttributeKind::Explicit)
        .map(|attribute| attribute.name.to_ascii_lowercase())
        .collect()
}

fn in_corpus(path: &str) -> PathBuf {
    Path::new(&std::env::var_os("STEPMAP_CORPUS").expect("STEPMAP_CORPUS names the corpus"))
        .join(path)
}

fn long_forms(level: &str) -> Vec<Arc<Source>> {
    let mut sources = schemas_in(&in_corpus("express/long-forms"));
    sources.retain(|source| source.name.contains("-arm_lf") == (level == "arm"));
    sources
}

/// Every short form that is an edition of a built-in schema.
fn short_forms(ours: &Dictionary) -> Vec<Arc<Source>> {
    let mut folders = vec![in_corpus("express/modules"), in_corpus("express/resources")];
    for library in ["library/modules", "library/resources"] {
        let entries = std::fs::read_dir(in_corpus(library)).unwrap();
        folders.extend(entries.map(|entry| entry.unwrap().path()));
    }
    let is_edition = |source: &Arc<Source>| {
        let mut names = source.text.split("SCHEMA ").skip(1);
        names.any(|rest| {
            let name = rest.split(';').next().unwrap_or_default().trim();
            let mut schemas = ours.schemas.iter();
            schemas.any(|schema| schema.name.eq_ignore_ascii_case(name))
        })
    };
    let sources = folders.iter().flat_map(|folder| schemas_in(folder));
    sources.filter(is_edition).collect()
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

/// Each entity is as some published schema has it. Since a Part 21 record gives its values by
/// position, an entity of the MIM must also be as every long form has it.
#[test]
#[ignore = "needs the corpus"]
fn built_in_entities_have_the_published_attribute_order() {
    let mut faults = Vec::new();
    for level in LEVELS {
        let ours = built_in(level, &mut Diagnostics::new());
        let mut confirmed = vec![false; ours.entities.len()];
        let long = long_forms(level).into_iter().map(|source| (source, true));
        let short = short_forms(&ours).into_iter().map(|source| (source, false));
        for (source, is_long) in long.chain(short) {
            // A short form's imports stay open, so only what an entity itself declares is known.
            let order = |dictionary: &Dictionary, entity: EntityId| match is_long {
                true => attributes_of(dictionary, &dictionary[entity].lineage),
                false => attributes_of(dictionary, &[entity]),
            };
            let given = std::slice::from_ref(&source);
            let theirs = load(given, &[], Builtins::Imported, &mut Diagnostics::new());
            for entity in ours.entity_ids() {
                let name = &ours[entity].name;
                let Some(order_there) = theirs.entity(name).map(|twin| order(&theirs, twin)) else {
                    continue;
                };
                if order_there == order(&ours, entity) {
                    confirmed[entity.index()] = true;
                } else if is_long && level == "mim" && !EDITIONS_DISAGREE.contains(&name.as_str()) {
                    faults.push(format!("{name}: {} has {order_there:?}", source.name));
                }
            }
        }
        let unconfirmed = ours.entity_ids().filter(|id| !confirmed[id.index()]);
        let names = unconfirmed.map(|id| ours[id].name.as_str());
        let unexplained = names.filter(|name| !DEPARTURES.contains(name));
        faults.extend(unexplained.map(|name| format!("{name}: as no published schema has it")));
    }
    assert_eq!(faults, [""; 0]);
}
