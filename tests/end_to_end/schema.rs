//! The part of JSON Schema draft 7 that the lesson schema uses. Any other keyword fails the test.
//!
//! A full validator would bring some thirty crates to compile for one test.

use serde_json::Value;

pub fn accepts(schema: &Value, value: &Value) -> bool {
    if let Some(verdict) = schema.as_bool() {
        return verdict;
    }
    schema
        .as_object()
        .unwrap()
        .keys()
        .all(|keyword| meets(schema, keyword, value))
}

/// A keyword about objects or arrays is met by a value of any other type.
fn meets(schema: &Value, keyword: &str, value: &Value) -> bool {
    let rule = &schema[keyword];
    let listed = || rule.as_array().unwrap().iter();
    let mut fields = value.as_object().into_iter().flatten();
    match keyword {
        "$schema" => rule == "http://json-schema.org/draft-07/schema#",
        "title" | "description" | "if" => true,
        "const" => rule == value,
        "enum" => listed().any(|allowed| allowed == value),
        "type" if rule.is_array() => listed().any(|name| has_type(value, name)),
        "type" => has_type(value, rule),
        "not" => !accepts(rule, value),
        "allOf" => listed().all(|part| accepts(part, value)),
        "anyOf" => listed().any(|part| accepts(part, value)),
        "then" => !accepts(&schema["if"], value) || accepts(rule, value),
        "items" => value
            .as_array()
            .into_iter()
            .flatten()
            .all(|item| accepts(rule, item)),
        "required" => {
            !value.is_object() || listed().all(|key| value.get(key.as_str().unwrap()).is_some())
        }
        "properties" => {
            fields.all(|(key, field)| rule.get(key).is_none_or(|own| accepts(own, field)))
        }
        "additionalProperties" => fields
            .all(|(key, field)| schema["properties"].get(key).is_some() || accepts(rule, field)),
        unknown => panic!("the keyword `{unknown}` is not checked here"),
    }
}

fn has_type(value: &Value, name: &Value) -> bool {
    match name.as_str().unwrap() {
        "null" => value.is_null(),
        "boolean" => value.is_boolean(),
        "number" => value.is_number(),
        "string" => value.is_string(),
        "array" => value.is_array(),
        "object" => value.is_object(),
        unknown => panic!("the type `{unknown}` is not checked here"),
    }
}
