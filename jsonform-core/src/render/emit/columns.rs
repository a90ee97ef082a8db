//! The columns of a list view.

use serde_json::{Map, Value, json};

use crate::model::description::Class;
use crate::model::{Access, Kind, Model, Property, Shape, Sort, Text, Variant};

pub(crate) fn columns(model: &Model) -> Value {
    let mut columns = Vec::new();
    collect(model, &model.root, "", &mut Vec::new(), &mut columns);
    columns.into()
}

/// Adds a column for each listed field of a struct, and of the structs in it. `around` names the
/// enclosing structs, so that a recursive one is listed only once.
fn collect(
    model: &Model,
    shape: &Shape,
    prefix: &str,
    around: &mut Vec<Option<&str>>,
    columns: &mut Vec<Value>,
) {
    let Kind::Object(object) = model.kind_of(shape) else { return };
    if matches!(shape.kind, Kind::Reference(_)) && around.contains(&shape.look.type_name) {
        return;
    }
    around.push(shape.look.type_name);
    for field in object.properties.iter().filter(|field| is_listed(field)) {
        let key = match model.kind_of(&field.shape) {
            Kind::Object(_) => {
                collect(model, &field.shape, &format!("{prefix}{}.", field.name), around, columns);
                None
            }
            Kind::Union(union) if field.flattened => union.tag().map(str::to_owned),
            Kind::Union(union) => union.tag().map(|tag| format!("{}.{tag}", field.name)),
            Kind::String | Kind::Integer | Kind::Number | Kind::Boolean => Some(field.name.clone()),
            _ => None,
        };
        columns.extend(key.map(|key| column(model, field, format!("{prefix}{key}"))));
    }
    around.pop();
}

fn is_listed(field: &Property) -> bool {
    let shape = &field.shape;
    field.access != Access::Removed
        && !(field.column.hidden || shape.is_secret() || shape.facts.class == Class::File)
        && shape.constant().is_none()
}

/// Describes one column. `index` is the dotted path to its value, such as `address.city`.
fn column(model: &Model, field: &Property, index: String) -> Value {
    let title = field.column.title.as_ref().or(field.shape.look.label.as_ref());
    let mut column = Map::new();
    column.insert("title".into(), title.map_or(field.name.as_str(), |it| it.as_str()).into());
    column.insert("dataIndex".into(), index.clone().into());
    column.insert("key".into(), index.into());
    if let Some(sort) = field.column.sort {
        let order = if sort == Sort::Ascend { "ascend" } else { "descend" };
        column.insert("defaultSortOrder".into(), order.into());
    }
    column.extend(choices(model, &field.shape).map(|it| ("choices".into(), it)));
    column.extend(field.column.raw.clone());
    column.into()
}

/// The titles of a column's values as `[{value, title}]`, if it has choices, variants or booleans.
fn choices(model: &Model, shape: &Shape) -> Option<Value> {
    let entry = |value: Value, title: &str| json!({ "value": value, "title": title });
    let of_variant = |it: &Variant| {
        entry(it.name.into(), it.shape.look.label.as_ref().map_or(it.name, Text::as_str))
    };
    Some(match (model.kind_of(shape), &shape.choices) {
        (_, Some(choices)) => {
            choices.list.iter().map(|it| entry(it.value.clone(), it.title.as_str())).collect()
        }
        (Kind::Union(union), _) => union.variants.iter().map(of_variant).collect(),
        (Kind::Boolean, _) => json!([
            entry(true.into(), model.words.yes.as_str()),
            entry(false.into(), model.words.no.as_str())
        ]),
        _ => return None,
    })
}
