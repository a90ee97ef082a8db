//! Reads the blanks in the data of JSON Forms. That is the form's own JSON, except that JSON Forms
//! removes the key of an emptied input, and leaves the struct around it.

use std::collections::{HashMap, HashSet};

use serde_json::{Map, Value};

use crate::document::{Document, Id, Json, map_of};
use crate::error::text::plain;
use crate::model::controls::{CLEAR, ROW_MARKER};
use crate::model::{Kind, Model, Object, Property, Shape, is_control};
use crate::read::normalize::in_variants;

/// Makes the value at `id` say which inputs were emptied. `shown` is what JSON Forms was given.
pub(crate) fn settle_cleared(
    model: &Model,
    shape: &Shape,
    sent: &mut Document<'_>,
    id: Id,
    shown: &Value,
) {
    let is_container = matches!(sent.get(id), Json::Object | Json::List(_));
    let can_be_closed = shape.nullable && is_container && !matches!(shape.kind, Kind::Any);
    if can_be_closed
        && is_emptied(sent, id, shown)
        && without_clear_boxes(sent.to_value(id)) != *shown
    {
        return sent.set(id, Json::Null);
    }
    match (model.kind_of(shape), sent.get(id)) {
        // The vanilla select sends the text of any choice.
        (_, Json::Text(text)) => {
            let Some(choices) = &shape.choices else { return };
            match choices.list.iter().find(|choice| plain(&choice.value) == text) {
                Some(choice) => sent.set_value(id, &choice.value),
                None if text.is_empty() && shape.nullable => sent.set(id, Json::Null),
                None => {}
            }
        }
        (Kind::List { item, .. }, Json::List(_)) => {
            let shown_rows = shown.as_array().into_iter().flatten();
            let unchanged: HashSet<_> = shown_rows.clone().collect();
            let by_marker: HashMap<_, _> =
                shown_rows.filter_map(|row| Some((row[ROW_MARKER].as_str()?, row))).collect();
            for (index, row) in Vec::from_iter(sent.children(id)).into_iter().enumerate() {
                if unchanged.is_empty() || !unchanged.contains(&sent.to_value(row)) {
                    let marker = sent.member(row, ROW_MARKER).and_then(|it| sent.text(it));
                    let marked = marker.and_then(|marker| by_marker.get(marker).copied());
                    settle_cleared(model, item, sent, row, marked.unwrap_or(&shown[index]));
                }
            }
        }
        (Kind::Object(object), Json::Object) => settle_fields(model, object, sent, id, shown),
        _ => {}
    }
}

fn settle_fields(model: &Model, object: &Object, sent: &mut Document<'_>, id: Id, shown: &Value) {
    // A key with `null` has no input that could have been emptied.
    let shown_members = shown.as_object().into_iter().flatten().filter(|(_, it)| !it.is_null());
    // An optional flattened struct is `None` once all its inputs are emptied.
    let is_closed = |field: &&Property| {
        let is_optional = field.flattened && field.shape.facts.nullable;
        is_optional && !sent.children(id).any(|member| field.claims(sent.key(member)))
    };
    let closed: Vec<_> = object.properties.iter().filter(is_closed).collect();
    let shown_keys = shown_members.map(|(key, _)| key.as_str());
    let shown_keys = shown_keys.filter(|key| !closed.iter().any(|field| field.claims(key)));
    let keys = sent.children(id).map(|member| sent.key(member)).chain(shown_keys);
    let tag_text = |tag: &str| sent.text(sent.member(id, tag)?);
    let of_variants: Vec<_> = keys.filter_map(|key| in_variants(object, key, &tag_text)).collect();
    let fields = object.properties.iter().filter(|field| !field.flattened).chain(of_variants);
    for field in fields.filter(|field| field.is_editable()) {
        let added = match (sent.member(id, &field.name), &shown[&field.name]) {
            (Some(member), shown) => {
                settle_cleared(model, &field.shape, sent, member, shown);
                None
            }
            // A list or a struct has no key until something is added to it.
            (None, Value::Null) if field.is_required() => empty(&field.shape),
            (None, Value::Null) => None,
            (None, _) => cleared(field),
        };
        if let Some(value) = added {
            let member = sent.insert(id, None, &field.name);
            sent.set_value(member, &value);
        }
    }
}

/// The value of a shape in which nothing is filled in, if it has one.
fn empty(shape: &Shape) -> Option<Value> {
    let of_field =
        |it: &Property| Some((it.name.clone(), empty(&it.shape).filter(|_| it.is_required())?));
    match &shape.kind {
        _ if shape.facts.nullable => None,
        Kind::Null => Some(Value::Null),
        Kind::List { .. } => Some(Value::Array(Vec::new())),
        Kind::Map { .. } => Some(Value::Object(Map::new())),
        Kind::Object(object) => Some(
            map_of(object.properties.iter().filter(|it| !it.flattened).filter_map(of_field)).into(),
        ),
        _ => None,
    }
}

/// What to send for an input that was emptied, where leaving it out would bring a default back.
fn cleared(field: &Property) -> Option<Value> {
    let has_default = field.fallback_value().is_some_and(|it| !it.is_null());
    let is_text = matches!(field.shape.kind, Kind::String) && !field.shape.nullable;
    (has_default && !field.is_required()).then(|| if is_text { "".into() } else { Value::Null })
}

/// Ticking "Remove the stored value" is about one field, and does not close its section.
fn without_clear_boxes(value: Value) -> Value {
    let Value::Object(members) = value else { return value };
    let others = members.into_iter().filter(|(key, _)| !key.starts_with(CLEAR));
    map_of(others.map(|(key, member)| (key, without_clear_boxes(member)))).into()
}

/// A checkbox that was ticked and unticked again is no answer, unless there was one before.
fn is_emptied(sent: &Document<'_>, id: Id, shown: &Value) -> bool {
    match sent.get(id) {
        Json::Object => sent.children(id).all(|member| {
            let key = sent.key(member);
            is_control(key) || is_emptied(sent, member, &shown[key])
        }),
        Json::List(len) => len == 0,
        Json::Null => true,
        Json::Bool(false) => shown.is_null(),
        _ => false,
    }
}
