//! The conditions of `when`, and the tests that they apply to a value.

use serde_json::Value;

use super::Shape;
use crate::document::{Document, Id, Json};

/// A condition from `#[form(when(..))]`: a field is shown only while another field of its struct
/// passes a test.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct Condition {
    /// The JSON key of the other field.
    pub field: String,
    /// The test that the other field's value must pass.
    pub test: Test,
}

/// The test that a [`Condition`] applies to a field's value.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub enum Test {
    /// The value is present, and is not `null`, `""`, `[]` or `false`.
    Set,
    /// The value is present, and is not `null`, `""` or `[]`. `false` counts as an answer.
    Answered,
    /// The value is one of these.
    OneOf(Vec<Value>),
}

impl Test {
    /// The values that fail `Set` or `Answered`.
    pub(crate) fn blanks(&self) -> Vec<Value> {
        let blanks = [Value::Null, "".into(), Value::Array(Vec::new())];
        blanks.into_iter().chain((*self == Self::Set).then_some(false.into())).collect()
    }

    /// Whether a normalized value of `shape` passes. An absent one counts as `null`.
    pub(crate) fn passes(&self, shape: &Shape, document: &Document<'_>, id: Option<Id>) -> bool {
        let Some(id) = id else {
            return matches!(self, Self::OneOf(values) if values.contains(&Value::Null));
        };
        let means_the_same = |value: &Value| match (shape.codec, value.as_str(), document.text(id))
        {
            (Some(codec), Some(a), Some(b)) => codec.means_the_same(a, b),
            (None, Some(a), Some(b)) => {
                !shape.tidy.is_nothing() && shape.tidied(a) == shape.tidied(b)
            }
            _ => false,
        };
        match (self, document.get(id)) {
            (Self::OneOf(values), _) => {
                values.iter().any(|value| document.equals_value(id, value) || means_the_same(value))
            }
            (_, Json::Null | Json::Text("") | Json::List(0)) | (Self::Set, Json::Bool(false)) => {
                false
            }
            (_, Json::Text(text)) if shape.tidy.trims => !shape.tidied(text).is_empty(),
            _ => true,
        }
    }
}
