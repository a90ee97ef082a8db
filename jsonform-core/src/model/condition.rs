use serde_json::Value;

use super::Shape;
use crate::document::{Document, Id, Json};

/// Something that must hold for a sibling field.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct Condition {
    /// The sibling's key.
    pub field: String,
    /// What must hold for it.
    pub test: Test,
}

/// What a [`Condition`] asks of a field.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub enum Test {
    /// It is none of absent, `null`, `""`, `[]` and `false`.
    Set,
    /// It is none of absent, `null`, `""` and `[]`.
    Answered,
    /// It has one of these values.
    OneOf(Vec<Value>),
}

impl Test {
    /// The values that fail a test other than `OneOf`.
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
