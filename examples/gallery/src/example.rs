use jsonform::{Errors, JsonForm};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

pub struct Example {
    pub name: &'static str,
    pub source: &'static str,
    pub envelope: fn() -> Value,
    pub read: fn(&str) -> Reading,
}

/// What became of a submission.
#[derive(Serialize)]
pub struct Reading {
    pub value: Option<Value>,
    pub errors: Errors,
    pub rjsf: Value,
    /// What serde alone reads.
    pub plain: Option<Value>,
}

impl Example {
    pub(crate) fn new<T>(name: &'static str, source: &'static str) -> Self
    where
        T: JsonForm + Serialize + DeserializeOwned,
    {
        let envelope = || json!({"schema": T::json_schema(), "uiSchema": T::ui_schema()});
        let read = |body: &str| {
            let result = T::from_json(body).map(|value| json!(value));
            let errors = result.clone().err().unwrap_or_default();
            let plain = serde_json::from_str::<T>(body).ok().map(|value| json!(value));
            Reading { value: result.ok(), rjsf: errors.to_rjsf(), errors, plain }
        };
        Self { name, source, envelope, read }
    }
}
