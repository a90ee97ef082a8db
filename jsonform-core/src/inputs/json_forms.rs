//! What JSON Forms means. It takes an emptied input's key out, and leaves the struct around it.

use serde_json::{Map, Value};

use crate::error::text::plain;
use crate::model::{Kind, Model, Property, Shape, is_control};
use crate::read::normalize::in_variants;

/// `own` is what it was given.
pub(crate) fn settle_cleared(model: &Model, shape: &Shape, sent: &mut Value, own: &Value) {
    if shape.nullable
        && sent != own
        && (sent.is_object() || sent.is_array())
        && !matches!(shape.kind, Kind::Any)
        && is_emptied(sent, own)
    {
        *sent = Value::Null;
    }
    match (model.kind_of(shape), &mut *sent) {
        // The vanilla select sends the text of any choice.
        (_, Value::String(text)) if let Some(choices) = &shape.choices => {
            let chosen =
                choices.list.iter().find(|it| plain(&it.value) == *text).map(|it| it.value.clone());
            let none = (text.is_empty() && shape.nullable).then_some(Value::Null);
            chosen.or(none).into_iter().for_each(|it| *sent = it);
        }
        (Kind::List { item, .. }, Value::Array(rows)) => {
            let old = own.as_array().map_or(&[][..], Vec::as_slice);
            let changed = rows.iter_mut().enumerate().filter(|(_, row)| !old.contains(row));
            changed.for_each(|(place, row)| settle_cleared(model, item, row, &own[place]));
        }
        (Kind::Object(object), Value::Object(members)) => {
            let of_variants =
                members.keys().chain(own.as_object().into_iter().flat_map(|it| it.keys()));
            let of_variants: Vec<_> = of_variants
                .filter_map(|key| in_variants(object, key, &|tag| members.get(tag)?.as_str()))
                .collect();
            let fields = object.properties.iter().filter(|it| !it.flattened).chain(of_variants);
            for field in fields.filter(|it| it.is_editable()) {
                match (members.get_mut(&field.name), &own[&field.name]) {
                    (Some(value), own) => settle_cleared(model, &field.shape, value, own),
                    // It has no key until something is added to it.
                    (None, Value::Null) if field.is_required() => {
                        members.extend(empty(&field.shape).map(|it| (field.name.clone(), it)))
                    }
                    (None, Value::Null) => {}
                    (None, _) => members.extend(cleared(field).map(|it| (field.name.clone(), it))),
                }
            }
        }
        _ => {}
    }
}

fn empty(shape: &Shape) -> Option<Value> {
    let of_field =
        |it: &Property| Some((it.name.clone(), empty(&it.shape).filter(|_| it.is_required())?));
    match &shape.kind {
        _ if shape.facts.nullable => None,
        Kind::Null => Some(Value::Null),
        Kind::List { .. } => Some(Value::Array(Vec::new())),
        Kind::Map { .. } => Some(Value::Object(Map::new())),
        Kind::Object(object) => {
            Some(object.properties.iter().filter(|it| !it.flattened).filter_map(of_field).collect())
        }
        _ => None,
    }
}

/// What to send for an input that was emptied, where leaving it out would bring a default back.
fn cleared(field: &Property) -> Option<Value> {
    let has_default = field.fallback_value().is_some_and(|it| !it.is_null());
    let is_text = matches!(field.shape.kind, Kind::String) && !field.shape.nullable;
    (has_default && !field.is_required()).then(|| if is_text { "".into() } else { Value::Null })
}

/// A box that was ticked and unticked again is no answer, unless there was one before.
fn is_emptied(value: &Value, own: &Value) -> bool {
    match value {
        Value::Object(members) => {
            members.iter().all(|(key, it)| is_control(key) || is_emptied(it, &own[key]))
        }
        Value::Array(items) => items.is_empty(),
        single => single.is_null() || (single == false && own.is_null()),
    }
}
