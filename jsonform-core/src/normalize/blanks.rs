//! What a blank means that a renderer has sent, by the type of its field.

use serde_json::{Map, Value};

use crate::document::{Document, Id, Json};
use crate::model::{Kind, Model, Object, Place, Property, Shape};
use crate::text::plain;

/// For `Form::ignore_blanks`: a field that is `""` or `null` is `None`, or else absent.
///
/// Free JSON and the entries of maps are data, and stay. So does an empty text that `is_stored`.
pub(crate) fn settle_blanks(
    model: &Model,
    document: &mut Document<'_>,
    shape: &Shape,
    id: Id,
    is_stored: &dyn Fn(&Shape, &Document<'_>, Id) -> bool,
) {
    let mut parts = Vec::from_iter(
        model
            .parts(shape, document, id)
            .iter()
            .map(|it| (it.shape, it.id, matches!(it.place, Place::Field(_)))),
    );
    if let (Kind::Object(object), true) = (model.kind_of(shape), document.is_object(id)) {
        let unclaimed = document.children(id).filter(|it| parts.iter().all(|part| part.1 != *it));
        let flattened = unclaimed
            .filter_map(|it| Some((&in_variants(object, document.key(it))?.shape, it, true)));
        parts.extend(Vec::from_iter(flattened));
    }
    let mut absent = Vec::new();
    for (shape, part, is_field) in parts {
        match (&shape.kind, document.get(part)) {
            (Kind::Any, _) => {}
            (Kind::Null, Json::Text("")) => document.set(part, Json::Null),
            (Kind::Null, _) => {}
            (Kind::String, Json::Text(""))
                if !is_field
                    || (!shape.nullable
                        && !shape.is_secret()
                        && is_stored(shape, document, part)) => {}
            (_, Json::Text("") | Json::Null) if shape.nullable => document.set(part, Json::Null),
            (_, Json::Text("") | Json::Null) if is_field => absent.push(part),
            _ => settle_blanks(model, document, shape, part, is_stored),
        }
    }
    // The blank inputs of the variants that are not chosen, and those that a form adds itself.
    let is_unknown_blank = |document: &Document<'_>, member| {
        matches!(model.kind_of(shape), Kind::Object(it) if !it.claims(document.key(member)))
            && matches!(document.get(member), Json::Null | Json::Text(""))
    };
    if document.is_object(id) {
        document.retain(id, |document, member| {
            !absent.contains(&member) && !is_unknown_blank(document, member)
        });
    }
}

/// The first field with this key among the variants of flattened enums.
fn in_variants<'m>(object: &'m Object, key: &str) -> Option<&'m Property> {
    let unions = object.properties.iter().filter_map(|it| match &it.shape.kind {
        Kind::Union(union) if it.flattened => Some(union),
        _ => None,
    });
    unions
        .flat_map(|it| it.objects())
        .find_map(|it| it.property(key).or_else(|| in_variants(it, key)))
}

/// For JSON Forms, which takes an emptied input's key out and leaves the struct around it. `own` is what it was given.
pub(crate) fn settle_cleared(model: &Model, shape: &Shape, sent: &mut Value, own: &Value) {
    if shape.nullable && own.is_null() && sent.is_object() && is_emptied(sent) {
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
            let of_variants: Vec<_> =
                of_variants.filter_map(|key| in_variants(object, key)).collect();
            let fields = object.properties.iter().filter(|it| !it.flattened).chain(of_variants);
            for field in fields.filter(|it| it.is_editable()) {
                match (members.get_mut(&field.name), &own[&field.name]) {
                    (Some(value), own) => settle_cleared(model, &field.shape, value, own),
                    // It has no key until something is added to it.
                    (None, Value::Null) if field.is_required() => {
                        members.extend(empty(&field.shape).map(|it| (field.name.clone(), it)))
                    }
                    (None, Value::Null) => {}
                    (None, _) => members.extend(
                        (field.shape.nullable && field.fallback_value() != Some(Value::Null))
                            .then(|| (field.name.clone(), Value::Null)),
                    ),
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

fn is_emptied(value: &Value) -> bool {
    match value {
        Value::Object(members) => members.values().all(is_emptied),
        Value::Array(items) => items.is_empty(),
        single => single.is_null(),
    }
}
