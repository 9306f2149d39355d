//! The schemas of values. They admit what an editor sees in a scalar that the reader would take:
//! a number in `id: 007`, a string in `"47.5"`.

use serde_json::{Map, Value as Json, json};

use super::{link, one_key_map};
use crate::express::{Aggregate, Definition, Dictionary, Select, Type};
use crate::format::document::{has_distinct_members, size_bounds};

const TRUTH_WORDS: &str = "[Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee]|[Yy]([Ee][Ss])?|[Nn][Oo]?\
                           |[Oo][Nn]|[Oo][Ff][Ff]";

/// The simple types under their keywords, which no schema can declare, and the defined types.
pub(super) fn definitions(dictionary: &Dictionary) -> Map<String, Json> {
    let real = json!({
        "type": ["number", "string"],
        "pattern": r"^\s*[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?\s*$",
    });
    let boolean = json!({"type": ["boolean", "string"], "pattern": format!("^({TRUTH_WORDS})$")});
    let simple = [
        ("STRING", json!({"type": ["string", "number", "boolean"]})),
        ("REAL", real.clone()),
        ("NUMBER", real),
        (
            "INTEGER",
            json!({"type": ["integer", "string"], "pattern": r"^\s*[-+]?[0-9]+\s*$"}),
        ),
        ("BOOLEAN", boolean),
        (
            "LOGICAL",
            json!({"anyOf": [link("BOOLEAN"), {"enum": ["unknown"]}]}),
        ),
        (
            "BINARY",
            json!({"type": ["string", "number"], "pattern": "^(0|[0-3][0-9A-Fa-f]+)$"}),
        ),
        ("GENERIC", json!({"not": {"type": "null"}})),
    ];
    let simple = simple.map(|(name, schema)| (name.to_owned(), schema));
    let defined = dictionary.types.iter().map(|defined| {
        let schema = match &defined.definition {
            Definition::Alias(ty) => of_type(dictionary, ty),
            Definition::Enumeration(items) => enumeration(items),
            Definition::Select(select) => of_select(dictionary, select),
        };
        (defined.name.clone(), schema)
    });
    simple.into_iter().chain(defined).collect()
}

pub(super) fn of_type(dictionary: &Dictionary, ty: &Type) -> Json {
    match ty {
        Type::Entity(entity) => link(&format!("{}.reference", dictionary[*entity].name)),
        Type::Aggregate(aggregate) => of_aggregate(dictionary, aggregate),
        named => link(&dictionary.describe(named)),
    }
}

fn enumeration(items: &[String]) -> Json {
    let items = items.iter().map(|item| item.as_str().into());
    match items.collect::<Vec<Json>>() {
        none if none.is_empty() => json!(false),
        items => json!({"enum": items}),
    }
}

fn of_aggregate(dictionary: &Dictionary, aggregate: &Aggregate) -> Json {
    let mut member = of_type(dictionary, &aggregate.member);
    if aggregate.optional_members {
        member = json!({"anyOf": [member, {"type": "null"}]});
    }
    let (least, most) = size_bounds(aggregate);
    let mut list = json!({"type": "array", "items": member, "minItems": least});
    if let Some(most) = most {
        list["maxItems"] = most.into();
    }
    if has_distinct_members(aggregate) {
        // Two objects in place are two members, however alike.
        list["if"] = json!({"items": {"type": ["string", "number", "boolean"]}});
        list["then"] = json!({"uniqueItems": true});
    }
    list
}

fn of_select(dictionary: &Dictionary, select: &Select) -> Json {
    let admits = |entity| select.entities.binary_search(entity).is_ok();
    let most_general = select.entities.iter().filter(|&entity| {
        let mut lineage = dictionary[*entity].lineage.iter();
        !lineage.any(|ancestor| ancestor != entity && admits(ancestor))
    });
    let mut options: Vec<Json> = most_general
        .map(|&entity| of_type(dictionary, &Type::Entity(entity)))
        .collect();
    if !select.tags.is_empty() {
        let names = select.tags.iter().map(|&tag| &dictionary[tag].name);
        options.push(one_key_map(
            names.map(|name| (name.clone(), link(name))).collect(),
        ));
    }
    if options.is_empty() {
        return json!(false);
    }
    json!({"anyOf": options})
}
