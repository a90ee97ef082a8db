//! What the topics share. `use crate::support::*` brings all that a test needs.

mod oracle;
mod table;
mod verdict;

use std::path::PathBuf;
use std::{env, fs};

pub use jsonform::{Body, Choice, Error, Errors, Field, Form, FormError, JsonForm};
pub use serde::{Deserialize, Serialize};
pub use serde_json::{Value, json};

pub use self::oracle::schema;
pub use self::table::{Records, now, read_now};
pub use self::verdict::{Difference, Submittable, Verdicts, accepts, refuses, round_trips};

/// The uiSchema, once the schema beside it has proved valid.
#[track_caller]
pub fn ui<T: JsonForm>() -> Value {
    schema::<T>();
    T::ui_schema()
}

/// Compares only the keys that `expected` has, at every depth. A `null` there stands for no key.
#[track_caller]
pub fn assert_has(actual: &Value, expected: Value) {
    assert_eq!(cut_to(actual, &expected), expected, "\n   in: {actual}");
}

fn cut_to(actual: &Value, model: &Value) -> Value {
    match (actual, model) {
        (Value::Object(_), Value::Object(model)) => {
            model.iter().map(|(key, model)| (key.clone(), cut_to(&actual[key], model))).collect()
        }
        (Value::Array(items), Value::Array(models)) if items.len() == models.len() => {
            items.iter().zip(models).map(|(item, model)| cut_to(item, model)).collect()
        }
        _ => actual.clone(),
    }
}

/// The path and code of each error.
pub fn faults(errors: &Errors) -> Vec<(&str, &str)> {
    errors.iter().map(|error| (error.path(), error.code())).collect()
}

pub fn messages(errors: &Errors) -> Vec<&str> {
    errors.iter().map(Error::message).collect()
}

/// A file of public data, for an `#[ignore]`d test.
pub fn public_data(path: &str) -> String {
    let folder = env::var_os("JSONFORM_TEST_DATA")
        .expect("JSONFORM_TEST_DATA names the folder of public data");
    let path = PathBuf::from(folder).join(path);
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

pub fn envelope<T>(form: &Form<T>) -> Value {
    form.envelope().into()
}

#[track_caller]
pub fn assert_mistake<T: std::fmt::Debug>(result: Result<T, FormError>, expected: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.starts_with(expected), "{message}");
}

pub fn form_data<T>(form: &Form<T>) -> Value {
    envelope(form)["formData"].take()
}

/// A struct with one field, since a post needs a name for its value.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
pub struct One<T> {
    pub v: T,
}
