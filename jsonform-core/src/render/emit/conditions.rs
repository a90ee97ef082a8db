//! Writes the attributes `when` and `requires` as JSON Schema's `if` and `then`.

use serde_json::{Map, Value, json};

use super::keywords::type_name;
use super::node::{push, set_at};
use super::{Grammar, SchemaNode};
use crate::model::{Access, Blank, Condition, Kind, Object, Property, Test};

/// A schema that matches the objects in which all `conditions` hold.
pub(super) fn all_hold<'c>(
    object: &Object,
    conditions: impl IntoIterator<Item = &'c Condition>,
) -> Map<String, Value> {
    let mut schema = Map::new();
    let mut seen: Vec<&Condition> = Vec::new();
    for condition in conditions {
        let Some(field) = object.property(&condition.field).filter(|_| !seen.contains(&condition))
        else {
            continue;
        };
        let test = passes(field, &condition.test);
        if seen.iter().any(|earlier| earlier.field == condition.field) {
            push(&mut schema, "allOf", json!({ "properties": { &field.name: test } }));
        } else {
            set_at(&mut schema, &["properties", &field.name], test);
        }
        let is_listed = schema
            .get("required")
            .and_then(Value::as_array)
            .is_some_and(|names| names.contains(&json!(field.name)));
        if !holds_when_absent(field, &condition.test) && !is_listed {
            push(&mut schema, "required", field.name.as_str());
        }
        seen.push(condition);
    }
    schema
}

/// Adds an `if` and `then` for each field that `property` `requires`: if `property` is set, that
/// field must be filled in.
pub(super) fn add_requirements(
    node: &mut SchemaNode,
    object: &Object,
    property: &Property,
    grammar: Grammar,
) {
    let is_set = Condition { field: property.name.clone(), test: Test::Set };
    let needed = property.requires.iter().filter_map(|name| object.property(name));
    for needed in needed.filter(|needed| needed.access == Access::Input) {
        let mut then = Map::new();
        set_at(&mut then, &["properties", &needed.name], filled_in(needed, grammar));
        match (
            holds_when_absent(needed, &needed.requirement()),
            holds_when_absent(property, &Test::Set),
        ) {
            (true, _) => {}
            // `dependentRequired` alone would count `null` and `false` as set, so it too stands
            // under the `if`.
            (_, false) if grammar.is_2020 && !property.flattened => {
                set_at(&mut then, &["dependentRequired", &property.name], [needed.name.as_str()]);
            }
            _ => push(&mut then, "required", needed.name.as_str()),
        }
        let conditions = [&is_set].into_iter().chain(&property.when).chain(&needed.when);
        let mut when = all_hold(object, conditions);
        if let (Kind::Union(union), true) = (&property.shape.kind, property.flattened) {
            let has_key = |key| json!({ "required": [key] });
            when.insert("anyOf".into(), union.keys().into_iter().map(has_key).collect());
        }
        push(&mut node.schema, "allOf", json!({ "if": when, "then": then }));
    }
}

/// A schema that matches the values of `field` that pass `test`.
fn passes(field: &Property, test: &Test) -> Value {
    match (test, &field.shape.kind) {
        (Test::OneOf(values), _) => json!({ "enum": values }),
        (Test::Set, Kind::Boolean) => json!({ "enum": [true] }),
        _ => json!({ "not": { "enum": test.blanks() } }),
    }
}

/// A schema that matches when a required field is filled in. It accepts what `passes` does for the
/// field's requirement, but uses keywords whose error messages a person can read.
fn filled_in(field: &Property, grammar: Grammar) -> Value {
    match &field.shape.kind {
        // RJSF would tick the box by itself if `true` were the only value.
        Kind::Boolean if field.shape.is_checkbox() && !grammar.is_2020 => {
            json!({ "type": "boolean", "enum": [true, null] })
        }
        Kind::String => json!({ "type": "string", "minLength": 1 }),
        kind @ (Kind::Integer | Kind::Number) => json!({ "type": type_name(kind) }),
        _ => passes(field, &field.requirement()),
    }
}

/// Whether a test passes when the field is left out: its default passes, or it is a write-only
/// field that then keeps its stored value.
fn holds_when_absent(field: &Property, test: &Test) -> bool {
    match test {
        Test::OneOf(values) => field.fallback_value().is_some_and(|value| values.contains(&value)),
        _ => {
            field.blank == Blank::KeepsStored
                || field.fallback_value().is_some_and(|value| !test.blanks().contains(&value))
        }
    }
}
