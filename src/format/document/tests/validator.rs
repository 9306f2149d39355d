//! The keywords of JSON Schema draft 7 that `json_schema` uses; any other fails the test.

use regex_lite::Regex;
use serde_json::Value as Json;

pub(super) fn is_valid(root: &Json, schema: &Json, value: &Json) -> bool {
    match schema {
        Json::Bool(verdict) => *verdict,
        _ => (schema.as_object().expect("a schema").keys())
            .all(|key| holds(root, schema, key, value)),
    }
}

fn matches(pattern: &str, text: &str) -> bool {
    Regex::new(pattern).unwrap().is_match(text)
}

fn has_type(value: &Json, name: &Json) -> bool {
    match name.as_str().unwrap() {
        "null" => value.is_null(),
        "boolean" => value.is_boolean(),
        "integer" => value.as_f64().is_some_and(|number| number.fract() == 0.0),
        "number" => value.is_number(),
        "string" => value.is_string(),
        "array" => value.is_array(),
        "object" => value.is_object(),
        other => panic!("no type is called {other}"),
    }
}

fn holds(root: &Json, schema: &Json, keyword: &str, value: &Json) -> bool {
    let valid = |schema: &Json, value: &Json| is_valid(root, schema, value);
    let operand = &schema[keyword];
    let operands = || {
        operand
            .as_array()
            .map_or(std::slice::from_ref(operand), Vec::as_slice)
            .iter()
    };
    let bound = || operand.as_u64().unwrap() as usize;
    let (text, list, map) = (value.as_str(), value.as_array(), value.as_object());
    let mut entries = map.into_iter().flatten();
    let patterns = || {
        schema["patternProperties"]
            .as_object()
            .into_iter()
            .flatten()
    };
    match keyword {
        "$schema" | "title" | "description" | "definitions" | "then" => true,
        "$ref" => valid(
            root.pointer(&operand.as_str().unwrap()[1..])
                .expect("a definition"),
            value,
        ),
        "type" => operands().any(|name| has_type(value, name)),
        "enum" => operands().any(|item| item == value),
        "allOf" => operands().all(|schema| valid(schema, value)),
        "anyOf" => operands().any(|schema| valid(schema, value)),
        "not" => !valid(operand, value),
        "if" => !valid(operand, value) || valid(&schema["then"], value),
        "pattern" => text.is_none_or(|text| matches(operand.as_str().unwrap(), text)),
        "minLength" => text.is_none_or(|text| text.chars().count() >= bound()),
        "items" => list.into_iter().flatten().all(|item| valid(operand, item)),
        "minItems" => list.is_none_or(|list| list.len() >= bound()),
        "maxItems" => list.is_none_or(|list| list.len() <= bound()),
        "uniqueItems" => {
            list.is_none_or(|list| (0..list.len()).all(|n| !list[..n].contains(&list[n])))
        }
        "minProperties" => map.is_none_or(|map| map.len() >= bound()),
        "maxProperties" => map.is_none_or(|map| map.len() <= bound()),
        "required" => {
            map.is_none_or(|map| operands().all(|key| map.contains_key(key.as_str().unwrap())))
        }
        "propertyNames" => entries.all(|(key, _)| valid(operand, &key.as_str().into())),
        "properties" => {
            entries.all(|(key, value)| operand.get(key).is_none_or(|schema| valid(schema, value)))
        }
        "patternProperties" => entries.all(|(key, value)| {
            patterns().all(|(pattern, schema)| !matches(pattern, key) || valid(schema, value))
        }),
        "additionalProperties" => entries.all(|(key, value)| {
            schema["properties"].get(key).is_some()
                || patterns().any(|(pattern, _)| matches(pattern, key))
                || valid(operand, value)
        }),
        other => panic!("the keyword {other} is not known here"),
    }
}
