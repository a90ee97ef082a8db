//! A schema with its uiSchema, and helpers for building the two.

use serde_json::{Map, Value};

use crate::document::map_of;
use crate::error::push_to;

/// The schema and the uiSchema of one value.
#[derive(Clone, Default)]
pub(crate) struct SchemaNode {
    pub schema: Map<String, Value>,
    pub ui: Map<String, Value>,
}

impl SchemaNode {
    pub fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.schema.insert(key.to_owned(), value.into());
    }

    pub fn set_some(&mut self, key: &str, value: Option<impl Into<Value>>) {
        if let Some(value) = value {
            self.set(key, value);
        }
    }

    pub fn set_ui(&mut self, key: &str, value: impl Into<Value>) {
        self.ui.insert(key.to_owned(), value.into());
    }

    pub fn set_some_ui(&mut self, key: &str, value: Option<impl Into<Value>>) {
        if let Some(value) = value {
            self.set_ui(key, value);
        }
    }

    /// Sets a nested key of the schema, such as `["options", "help"]`, if there is a value.
    pub fn set_below(&mut self, path: &[&str], value: Option<impl Into<Value>>) {
        if let Some(value) = value {
            set_at(&mut self.schema, path, value);
        }
    }

    /// The schemas under `oneOf` or `anyOf`.
    pub fn branches(&mut self) -> Option<&mut Vec<Value>> {
        let key = if self.schema.contains_key("oneOf") { "oneOf" } else { "anyOf" };
        self.schema.get_mut(key)?.as_array_mut()
    }

    /// Sets a validation keyword. If the schema has that keyword already, the new one goes under
    /// `allOf`, so that both apply.
    pub fn demand(&mut self, keyword: &str, value: impl Into<Value>) {
        if self.schema.contains_key(keyword) {
            push(&mut self.schema, "allOf", map_of([(keyword, value.into())]));
        } else {
            self.set(keyword, value);
        }
    }

    /// Puts a child under `key` in both the schema and the uiSchema.
    pub fn set_child(&mut self, key: &str, child: Self) {
        self.set(key, child.schema);
        self.set_some_ui(key, Some(child.ui).filter(|ui| !ui.is_empty()));
    }

    /// Puts a list of children under `key` in both the schema and the uiSchema.
    pub fn set_children(&mut self, key: &str, children: Vec<Self>) {
        let (schemas, uis): (Vec<_>, Vec<_>) =
            children.into_iter().map(|child| (child.schema, child.ui)).unzip();
        if uis.iter().any(|ui| !ui.is_empty()) && !self.schema.contains_key(key) {
            self.set_ui(key, uis);
        }
        self.demand(key, schemas);
    }
}

/// Appends to the list under `key`, starting one if there is none.
pub(super) fn push(map: &mut Map<String, Value>, key: &str, item: impl Into<Value>) {
    push_to(map.entry(key).or_insert(Value::Null), item);
}

/// Sets the value at a path of keys, creating the objects that are missing on the way.
pub(super) fn set_at(map: &mut Map<String, Value>, path: &[&str], value: impl Into<Value>) {
    let nested = path.iter().rev().fold(value.into(), |inner, &key| map_of([(key, inner)]).into());
    if let Value::Object(nested) = nested {
        merge(map, nested);
    }
}

/// Merges `source` into `target`. Objects are merged key by key, and any other value is replaced.
pub(super) fn merge(target: &mut Map<String, Value>, source: Map<String, Value>) {
    for (key, value) in source {
        match (target.get_mut(&key), value) {
            (Some(Value::Object(old)), Value::Object(new)) => merge(old, new),
            (_, value) => drop(target.insert(key, value)),
        }
    }
}
