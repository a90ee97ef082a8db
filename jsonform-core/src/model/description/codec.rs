//! Types that a form has as text, such as a date.

use serde_json::Value;

use crate::document::Source;
use crate::error::problem::Problem;

pub struct Codec {
    pub(crate) read: fn(&str) -> Option<Spellings>,
    /// The text for whatever the type's own `Deserialize` reads.
    pub(crate) read_own: fn(Source<'_>) -> Option<String>,
    pub(crate) problem: &'static Problem,
    /// The type's own JSON is no standard text.
    pub(crate) is_private: bool,
    /// The `type` of the HTML input, where no format implies it.
    pub(crate) input_type: Option<&'static str>,
}

/// One value of such a type.
pub(crate) struct Spellings {
    /// As the type prints it.
    pub usual: String,
    /// What its `Deserialize` wants, if not that text.
    pub own: Option<Value>,
    /// What all equal values share, if not that text.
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
