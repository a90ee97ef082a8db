//! Turns the schema of a value into that of a JSON merge patch for it.

use serde_json::{Value, json};

use crate::model::controls::{TOKEN, VERSION};
use crate::render::emit::SchemaObject;

pub(super) const SUFFIX: &str = "Patch";

/// Structs, maps and variants are merged, so none of their members is required. A list is replaced,
/// so its items stay as they are.
pub(super) fn loosen(schema: &mut SchemaObject) {
    // These say something of the merged value, which the patch alone does not show.
    const OF_MERGED: &[&str] = &["default", "dependentRequired", "minProperties", "maxProperties"];
    schema.retain(|keyword, _| !OF_MERGED.contains(&keyword.as_str()));
    if let Some(Value::Array(parts)) = schema.get_mut("allOf") {
        parts.retain(|part| part.get("if").is_none());
    }
    if let Some(Value::Array(required)) = schema.get_mut("required") {
        required.retain(|key| key == TOKEN || key == VERSION);
    }
    schema.retain(|keyword, value| {
        !matches!(keyword.as_str(), "allOf" | "required") || *value != json!([])
    });
    // Without its required fields, a patch may fit several variants.
    if let Some(mut variants) = schema.remove("oneOf") {
        // The variants of a flattened enum stand among their parent's keys, and have no title
        // around them.
        if schema.contains_key("title") && !schema.contains_key("properties") {
            variants.as_array_mut().into_iter().flatten().for_each(keep_to_own_keys);
        }
        schema.insert("anyOf".into(), variants);
    }
    for (keyword, value) in schema {
        match (keyword.as_str(), value) {
            ("$ref", Value::String(name)) => name.push_str(SUFFIX),
            ("properties", Value::Object(all)) => all.values_mut().for_each(loosen_value),
            ("allOf" | "anyOf", Value::Array(all)) => all.iter_mut().for_each(loosen_value),
            ("additionalProperties", entry @ Value::Object(_)) if entry["type"] != "null" => {
                loosen_value(entry);
                *entry = json!({ "anyOf": [{ "type": "null", "description": "Deletes the entry." }, entry] });
            }
            _ => {}
        }
    }
}

/// Otherwise a wrong value for one variant would pass as an unknown key of another. A `null` deletes
/// a key of the stored variant.
fn keep_to_own_keys(variant: &mut Value) {
    let is_open =
        ["additionalProperties", "allOf", "oneOf"].iter().any(|key| variant.get(key).is_some());
    if variant.get("properties").is_some() && !is_open {
        variant["additionalProperties"] = json!({ "type": "null" });
    }
}

fn loosen_value(schema: &mut Value) {
    if let Value::Object(schema) = schema {
        loosen(schema);
    }
}
