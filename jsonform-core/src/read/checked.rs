//! Runs a form's validation inside `Deserialize`, for code that only knows serde.

use std::ops::Deref;

use serde_core::de::{Deserialize, DeserializeOwned, DeserializeSeed, Deserializer, Error as _};
use serde_core::ser::{Serialize, Serializer};

use crate::form::json_form::JsonForm;
use crate::read::parse::WholeJson;

/// A `T` that is validated while it is deserialized. Use it with a library that only calls serde,
/// such as a loader of configuration files.
///
/// The message of serde's error has each of the form's errors on a line. The input must have the
/// types of JSON, so a loader must not hand over a number as text. With the features `schemars` and
/// `utoipa`, `Checked<T>` has the schema of `T`.
///
/// ```
/// use jsonform::Checked;
///
/// #[derive(Debug, serde::Deserialize, jsonform::JsonForm)]
/// struct Config {
///     #[form(min = 1024)]
///     port: u16,
/// }
///
/// let error = serde_json::from_str::<Checked<Config>>(r#"{"port": 80}"#).unwrap_err();
/// assert_eq!(error.to_string(), "/port: Must be at least 1024");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Checked<T>(pub T);

impl<'de, T: JsonForm + DeserializeOwned> Deserialize<'de> for Checked<T> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        T::from_value(&WholeJson.deserialize(from)?).map(Self).map_err(D::Error::custom)
    }
}

impl<T: Serialize> Serialize for Checked<T> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(to)
    }
}

impl<T> Deref for Checked<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}
