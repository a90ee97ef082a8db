//! Converts between a `Document` and a `serde_json::Value`.

use serde_json::{Map, Value};

use super::{Document, Id, Json};
use crate::error::limits::Limits;
use crate::error::{Error, problem};

impl Document<'_> {
    /// Copies `value` into a new document. Fails if it exceeds the limit on size or depth.
    pub fn from_value(value: &Value, limits: &Limits) -> Result<Self, Error> {
        let mut document = Self::new();
        document.set_value_within(Id::ROOT, value, limits)?;
        Ok(document)
    }

    /// Overwrites the node `id` with `value`. Fails if that exceeds the limit on size or depth.
    pub fn set_value_within(
        &mut self,
        id: Id,
        value: &Value,
        limits: &Limits,
    ) -> Result<(), Error> {
        check_limits(value, limits, 0, &mut 0)?;
        self.set_value(id, value);
        Ok(())
    }

    /// Overwrites the node `id` with `value`, without checking any limit.
    pub fn set_value(&mut self, id: Id, value: &Value) {
        let mut previous = None;
        let mut append = |document: &mut Self, key: &str, value: &Value| {
            let child = document.insert(id, previous, key);
            document.set_value(child, value);
            previous = Some(child);
        };
        match value {
            Value::Null => self.set(id, Json::Null),
            Value::Bool(value) => self.set(id, Json::Bool(*value)),
            Value::Number(number) => self.set_json_number(id, number),
            Value::String(text) => self.set(id, Json::Text(text)),
            Value::Array(items) => {
                self.set(id, Json::List(0));
                items.iter().for_each(|item| append(self, "", item));
            }
            Value::Object(members) => {
                self.set(id, Json::Object);
                members.iter().for_each(|(key, value)| append(self, key, value));
            }
        }
    }

    /// Copies the node `id` into a `Value`. An opaque value becomes `null`.
    pub fn to_value(&self, id: Id) -> Value {
        match self.get(id) {
            Json::Null | Json::Opaque => Value::Null,
            Json::Bool(value) => value.into(),
            Json::Number(number) => {
                self.precise_number(id).map_or_else(|| number.into(), Value::Number)
            }
            Json::Text(text) => text.into(),
            Json::List(_) => self.children(id).map(|item| self.to_value(item)).collect(),
            Json::Object => {
                map_of(self.members(id).map(|member| (self.key(member), self.to_value(member))))
                    .into()
            }
        }
    }
}

/// A JSON object with these members. Of two with the same key, the later one wins.
///
/// Use it in place of `collect`, which compiles a sorting algorithm anew for each type of iterator.
pub(crate) fn map_of(
    members: impl IntoIterator<Item = (impl Into<String>, impl Into<Value>)>,
) -> Map<String, Value> {
    let mut map = Map::new();
    for (key, value) in members {
        map.insert(key.into(), value.into());
    }
    map
}

/// Checks `value` against the limits on size and depth. It adds the approximate length of the
/// value's compact JSON, without escapes, to `bytes`.
fn check_limits(
    value: &Value,
    limits: &Limits,
    depth: usize,
    bytes: &mut usize,
) -> Result<(), Error> {
    *bytes += match value {
        Value::Null | Value::Bool(_) => 4,
        Value::Number(number) => {
            let magnitude = number.as_i128().and_then(|int| int.unsigned_abs().checked_ilog10());
            magnitude.map_or(1, |log| log as usize + 1)
        }
        Value::String(text) => text.len() + 2,
        Value::Array(_) | Value::Object(_) if depth == limits.depth => {
            return Err(problem::TOO_DEEP.with_limit(limits.depth));
        }
        Value::Array(items) => items.len() + 1,
        Value::Object(members) => members.keys().map(|key| key.len() + 4).sum::<usize>() + 1,
    };
    if *bytes > limits.bytes {
        return Err(problem::TOO_LARGE.with_limit(limits.bytes));
    }
    match value {
        Value::Array(items) => {
            items.iter().try_for_each(|item| check_limits(item, limits, depth + 1, bytes))
        }
        Value::Object(members) => {
            members.values().try_for_each(|value| check_limits(value, limits, depth + 1, bytes))
        }
        _ => Ok(()),
    }
}
