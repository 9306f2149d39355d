//! A JSON Schema (draft 7, which editors know best) for the models of one dictionary.
//!
//! It holds names to the spelling of the EXPRESS schema, and cannot tell what a label refers to.

mod families;
mod values;

use serde_json::{Map, Value as Json, json};

use self::families::Family;
use super::{Omitted, VERSION, level_name, omitted};
use crate::express::{Dictionary, EntityId};
use crate::model::{Level, Shape, Shapes, Slot};

pub(crate) fn json_schema(dictionary: &Dictionary, level: Level) -> Json {
    let families = families::all(dictionary);
    let mut definitions = values::definitions(dictionary);
    let (mut listed, mut unlisted, mut parts) = (Map::new(), Map::new(), Map::new());
    for family in &families {
        for (_, shape) in family.listed.iter() {
            definitions.insert(shape.name.clone(), object(dictionary, shape));
            listed.insert(shape.name.clone(), labelled(link(&shape.name)));
        }
        for &entity in &family.entities {
            let name = format!("{}.reference", dictionary[entity].name);
            definitions.insert(name, reference(dictionary, family, entity));
        }
        if let Some(pattern) = family.unlisted_keys(dictionary) {
            let names = format!("{}.attributes", family.name(dictionary));
            unlisted.insert(pattern.clone(), labelled(link(&names)));
            let mut in_place = Map::from_iter([(pattern, link(&names))]);
            definitions.insert(names, family.attribute_names(dictionary));
            for &entity in &family.entities {
                let name = format!("{}.part", dictionary[entity].name);
                let pattern = family.unlisted_keys_with(dictionary, &[entity]);
                parts.insert(pattern.clone(), labelled(link(&name)));
                in_place.insert(pattern, link(&name));
                definitions.insert(name, part(dictionary, family, entity));
            }
            let complex = json!({
                "propertyNames": {"pattern": family.keys(dictionary, 1)},
                "patternProperties": in_place,
            });
            definitions.insert(format!("{}.complex", family.name(dictionary)), complex);
        }
    }
    json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": format!("stepmap {} model", level_name(level).to_uppercase()),
        "type": "object",
        "required": match level {
            Level::Arm => json!(["objects"]),
            Level::Mim => json!(["level", "objects"]),
        },
        "additionalProperties": false,
        "properties": {
            "$schema": {"type": "string"},
            "version": {"enum": [VERSION]},
            "level": {"enum": [level_name(level)]},
            "base": {
                "description": "The revision of the Part 21 file that the model was read from.",
                "type": ["string", "null"],
            },
            "modules": {
                "description": "The modules or sets of modules that the model was read with.",
                "type": ["array", "null"],
                "items": {"type": "string", "minLength": 1},
            },
            "objects": {
                "description": "Types, each with its objects by label. \
                                A complex type joins its leaf types, sorted, with +.",
                "type": "object",
                "properties": listed,
                "patternProperties": unlisted,
                "additionalProperties": false,
                // Apart, because one known part does not make a key valid.
                "allOf": [{"patternProperties": parts}],
            },
        },
        "definitions": definitions,
    })
}

fn link(definition: &str) -> Json {
    json!({"$ref": format!("#/definitions/{definition}")})
}

/// What stands under a type in `objects`.
fn labelled(object: Json) -> Json {
    json!({
        "type": ["object", "null"],
        "propertyNames": {"minLength": 1},
        "additionalProperties": object,
    })
}

fn open_slots(shape: &Shape) -> impl Iterator<Item = &Slot> {
    shape.slots.iter().filter(|slot| !slot.derived)
}

fn attribute(dictionary: &Dictionary, slot: &Slot) -> Json {
    let declaration = &dictionary[slot.declaration];
    let value = values::of_type(dictionary, &declaration.ty);
    let optional = if declaration.optional {
        "OPTIONAL "
    } else {
        ""
    };
    let description = format!("{optional}{}", dictionary.describe(&declaration.ty));
    match omitted(dictionary, slot) {
        // Draft 7 ignores whatever stands beside `$ref`.
        Omitted::Fault => json!({"description": description, "allOf": [value]}),
        _ => json!({"description": description, "anyOf": [value, {"type": "null"}]}),
    }
}

/// An object of exactly this shape.
fn object(dictionary: &Dictionary, shape: &Shape) -> Json {
    let properties = open_slots(shape).map(|slot| (slot.key.clone(), attribute(dictionary, slot)));
    let mandatory = open_slots(shape).filter(|slot| omitted(dictionary, slot) == Omitted::Fault);
    let required: Vec<&str> = mandatory.map(|slot| slot.key.as_str()).collect();
    json!({
        "type": if required.is_empty() { json!(["object", "null"]) } else { json!("object") },
        "properties": Map::from_iter(properties),
        "required": required,
        "additionalProperties": false,
    })
}

/// What holds for a complex object with this entity, whatever its other parts are.
fn part(dictionary: &Dictionary, family: &Family, entity: EntityId) -> Json {
    let mut shapes = Shapes::default();
    let shape = shapes.intern(dictionary, &[entity], &[]);
    let (mut properties, mut required) = (Map::new(), Vec::new());
    for slot in open_slots(&shapes[shape]).filter(|slot| family.keeps_key(dictionary, slot)) {
        let keys = family.spellings(dictionary, slot);
        if omitted(dictionary, slot) == Omitted::Fault {
            let options: Vec<_> = keys.iter().map(|key| json!({"required": [key]})).collect();
            required.push(json!({"type": "object", "anyOf": options}));
        }
        let value = attribute(dictionary, slot);
        properties.extend(keys.into_iter().map(|key| (key, value.clone())));
    }
    let mut part = json!({"properties": properties});
    if !required.is_empty() {
        part["allOf"] = required.into();
    }
    part
}

/// A label, or an object in place that is an `entity`.
fn reference(dictionary: &Dictionary, family: &Family, entity: EntityId) -> Json {
    let shapes = family.listed.iter().filter(|(_, shape)| shape.has(entity));
    let types = shapes.map(|(_, shape)| (shape.name.clone(), link(&shape.name)));
    let mut reference = one_key_map(types.collect());
    // The keywords for maps say nothing of a scalar.
    reference["type"] = json!(["string", "number", "boolean", "object"]);
    if family.unlisted_keys(dictionary).is_some() {
        let mut subtypes = family.entities.clone();
        subtypes.retain(|&subtype| dictionary.is_a(subtype, entity));
        reference["patternProperties"] =
            json!({family.unlisted_keys_with(dictionary, &subtypes): {}});
        reference["allOf"] = json!([link(&format!("{}.complex", family.name(dictionary)))]);
    }
    reference
}

fn one_key_map(types: Map<String, Json>) -> Json {
    json!({
        "type": "object",
        "minProperties": 1,
        "maxProperties": 1,
        "properties": types,
        "additionalProperties": false,
    })
}
