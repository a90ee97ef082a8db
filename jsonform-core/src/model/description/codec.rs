//! `Codec`: how to parse and print a type that a form represents as text, such as a date.

use serde_json::Value;

use crate::document::Source;
use crate::error::problem::Problem;

pub struct Codec {
    /// Parses the form's text. `None` if it is no value of the type.
    pub(crate) read: fn(&str) -> Option<Spellings>,
    /// Deserializes a node with the type's own `Deserialize`, and returns the form's text for the
    /// value.
    pub(crate) read_own: fn(Source<'_>) -> Option<String>,
    /// The error for a text that `read` refuses.
    pub(crate) problem: &'static Problem,
    /// Whether the type's own JSON differs from the standard text that the form uses.
    pub(crate) has_own_json: bool,
    /// The `type` of the HTML input, where no format implies it.
    pub(crate) input_type: Option<&'static str>,
}

/// The spellings of one value of a type with a codec.
pub(crate) struct Spellings {
    /// The text as the type prints it.
    pub usual: String,
    /// The JSON that the type's `Deserialize` expects, if that is not `usual`.
    pub own: Option<Value>,
    /// The canonical spelling that all equal values share (`1.5` for `1.50`), if that is not
    /// `usual`.
    pub meaning: Option<String>,
}

impl Codec {
    pub(crate) fn means_the_same(&self, a: &str, b: &str) -> bool {
        (self.read)(a).zip((self.read)(b)).is_some_and(|(a, b)| a.meaning() == b.meaning())
    }
}

impl Spellings {
    pub fn meaning(&self) -> &str {
        self.meaning.as_ref().unwrap_or(&self.usual)
    }
}
