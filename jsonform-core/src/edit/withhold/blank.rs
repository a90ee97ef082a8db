//! The initial data of a form without a stored value.

use serde_json::{Map, Value};

use super::unfinished;
use crate::document::map_of;
use crate::model::{Kind, Model, Shape};

/// The defaults that the client may see. A struct without any gives `{}`, and another type `None`.
pub(crate) fn blank(model: &Model) -> Option<Value> {
    let empty = || matches!(model.root.kind, Kind::Object(_)).then(|| Map::new().into());
    defaults(&model.root).or_else(empty).map(|data| unfinished(model, &model.root, data))
}

/// A shape's default or constant. A struct without one gets an object of its fields' defaults.
fn defaults(shape: &Shape) -> Option<Value> {
    let object = match (shape.default_value().or_else(|| shape.constant().cloned()), &shape.kind) {
        (None, Kind::Object(object)) if !shape.nullable => object,
        (default, _) => return default,
    };
    let fields = object.properties.iter().filter(|it| it.is_shown() && it.when.is_empty());
    let all = fields.filter(|field| !field.flattened).filter_map(|field| {
        let default =
            if field.shows_fallback() { field.fallback_value() } else { defaults(&field.shape) };
        Some((field.name.clone(), default?))
    });
    Some(map_of(all)).filter(|all| !all.is_empty()).map(Value::Object)
}
