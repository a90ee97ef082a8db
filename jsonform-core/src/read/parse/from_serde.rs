//! Reads a `serde_json::Value` from any serde format.

use std::fmt;

use serde_core::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Number, Value};

use crate::document::SERDE_JSON_PREFIX;

/// Deserializes a `Value`, but fails where `Value`'s own `Deserialize` would silently lose data: on
/// a duplicate key, and on `inf` or `nan`.
#[derive(Clone, Copy)]
pub(crate) struct WholeJson;

impl<'de> DeserializeSeed<'de> for WholeJson {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Value, D::Error> {
        from.deserialize_any(self)
    }
}

macro_rules! visit {
    ($($method:ident($ty:ty): $json:expr;)*) => {$(
        fn $method<E: Error>(self, value: $ty) -> Result<Value, E> {
            $json(value).map(Value::from).ok_or_else(|| E::custom("JSON has no such number"))
        }
    )*};
}

impl<'de> Visitor<'de> for WholeJson {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value that JSON can have")
    }

    visit! {
        visit_bool(bool): Some;
        visit_i64(i64): Some;
        visit_u64(u64): Some;
        visit_i128(i128): Number::from_i128;
        visit_u128(u128): Number::from_u128;
        visit_f64(f64): Number::from_f64;
        visit_str(&str): Some;
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, from: D) -> Result<Value, D::Error> {
        self.deserialize(from)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Value, A::Error> {
        std::iter::from_fn(|| items.next_element_seed(self).transpose()).collect()
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Value, A::Error> {
        let mut members = Map::new();
        while let Some(key) = entries.next_key::<String>()? {
            // Under `arbitrary_precision`, this is how serde_json hands over a number.
            if key.strip_prefix(SERDE_JSON_PREFIX) == Some("Number") {
                return entries
                    .next_value::<String>()?
                    .parse()
                    .map(Value::Number)
                    .map_err(A::Error::custom);
            }
            if members.contains_key(&key) {
                return Err(A::Error::custom(format!("the key {key:?} is given twice")));
            }
            members.insert(key, entries.next_value_seed(self)?);
        }
        Ok(members.into())
    }
}
