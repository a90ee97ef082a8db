//! Types, choices and rules as JSON Schema keywords.

use serde_json::Value;

use super::SchemaNode;
use crate::model::description::Class;
use crate::model::{Kind, Shape};

/// The JSON Schema `type` of a kind, if it has a single one.
pub(super) fn type_name(kind: &Kind) -> Option<&'static str> {
    Some(match kind {
        Kind::Null => "null",
        Kind::Boolean => "boolean",
        Kind::Integer => "integer",
        Kind::Number => "number",
        Kind::String | Kind::Tag { .. } => "string",
        Kind::List { .. } | Kind::Tuple(_) => "array",
        Kind::Map { .. } | Kind::Object(_) => "object",
        Kind::Any | Kind::Union(_) | Kind::Reference(_) => return None,
    })
}

/// Writes a shape's type, choices and rules, but nothing about its children. With `or_null`, the
/// schema also allows `null`.
pub(super) fn write(node: &mut SchemaNode, shape: &Shape, or_null: bool) {
    match type_name(&shape.kind) {
        Some(name) if or_null && name != "null" => node.set("type", [name, "null"]),
        name => node.set_some("type", name),
    }
    let with_null = |values: Vec<Value>| {
        values.into_iter().chain(or_null.then_some(Value::Null)).collect::<Vec<_>>()
    };
    if let Some(choices) = shape.choices.as_ref().filter(|_| !matches!(shape.kind, Kind::Boolean)) {
        // An `enum` must not be empty, so with no choices it gets `null`, which the type rules
        // out.
        let values = with_null(choices.list.iter().map(|choice| choice.value.clone()).collect());
        node.set("enum", if values.is_empty() { vec![Value::Null] } else { values });
    }
    let is_map = shape.facts.class == Class::Map || matches!(shape.kind, Kind::Object(_));
    for (keyword, value) in shape.rules.iter().filter_map(|rule| rule.keyword(is_map)) {
        match keyword {
            "const" if or_null && !value.is_null() => node.demand("enum", with_null(vec![value])),
            // Ajv needs `format` in the same schema as a bound such as `formatMinimum`. Local times
            // have no format, so their bounds are left out.
            _ if keyword.starts_with("formatM") || keyword.starts_with("formatE") => {
                node.set_some(keyword, shape.format().map(|_| value));
            }
            _ => node.demand(keyword, value),
        }
    }
}

/// The `propertyNames` schema for a map's key type, or `None` if any string will do.
pub(super) fn property_names(key: &Shape) -> Option<Value> {
    let mut node = SchemaNode::default();
    match (&key.kind, &key.choices) {
        (Kind::Boolean, _) => node.set("enum", ["true", "false"]),
        (Kind::Integer, Some(choices)) => {
            node.set(
                "enum",
                choices.list.iter().map(|choice| choice.value.to_string()).collect::<Vec<_>>(),
            );
        }
        (Kind::Integer, None) if key.facts.range.0.as_f64() < 0.0 => {
            node.set("pattern", "^(0|-?[1-9][0-9]*)$")
        }
        (Kind::Integer, None) => node.set("pattern", "^(0|[1-9][0-9]*)$"),
        _ => write(&mut node, key, false),
    }
    node.schema.remove("type");
    (!node.schema.is_empty()).then(|| node.schema.into())
}
