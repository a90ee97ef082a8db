//! The list of a submission's errors.

use std::{fmt, slice, vec};

use serde_core::ser::{Serialize, Serializer};
use serde_json::{Map, Value};

use super::Error;
use crate::error::limits::Limits;
use crate::error::pointer;

/// Everything that is wrong with a submission, in field order. It serializes as a list, and
/// `Display` writes one [`Error`] on each line.
///
/// Reading gives such a list, and a check or a handler can make one:
///
/// ```
/// use jsonform::{Error, Errors};
///
/// let mut errors = Errors::new();
/// errors.add("/coupon", Error::new("expired", "This coupon has expired"));
/// assert_eq!(errors.to_string(), "/coupon: This coupon has expired");
/// assert!(errors.into_result().is_err());
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Errors(pub(crate) Vec<Error>);

impl Errors {
    /// An empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds `error` at the JSON Pointer `path`. The leading slash may be left out.
    pub fn add(&mut self, path: impl AsRef<str>, error: Error) {
        let path = path.as_ref();
        let slash = if path.is_empty() || path.starts_with('/') { "" } else { "/" };
        self.0.push(error.below(format!("{slash}{path}")));
    }

    /// Returns `Ok` if the list is empty, and otherwise the list as `Err`. Use it to end a check
    /// that collects errors.
    pub fn into_result(self) -> Result<(), Self> {
        if self.is_empty() { Ok(()) } else { Err(self) }
    }

    /// The number of errors.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there is no error.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The errors, in order.
    pub fn iter(&self) -> slice::Iter<'_, Error> {
        self.0.iter()
    }

    /// The errors as the tree that react-jsonschema-form takes as `extraErrors`, such as
    /// `{"name": {"__errors": ["This field is required"]}}`.
    pub fn to_rjsf(&self) -> Value {
        const MESSAGES: &str = "__errors";
        let mut tree = Value::Object(Map::new());
        for error in self {
            let mut node = &mut tree;
            // A field with RJSF's reserved name has its errors shown on its parent.
            for segment in error.input_segments().take_while(|segment| segment != MESSAGES) {
                node = &mut node[segment.as_ref()];
            }
            push_to(&mut node[MESSAGES], error.message());
        }
        tree
    }
}

impl Error {
    /// The segments of the pointer to the error's input. They are cut off at the default depth
    /// limit, because dropping a deeper JSON tree built from them could overflow the stack.
    pub(crate) fn input_segments(&self) -> impl Iterator<Item = std::borrow::Cow<'_, str>> {
        pointer::segments(self.input_path()).take(Limits::DEFAULT.depth)
    }
}

/// Appends `item` to the JSON array in `slot`. Any other value there is replaced by a new array.
pub(crate) fn push_to(slot: &mut Value, item: impl Into<Value>) {
    let item = item.into();
    match slot {
        Value::Array(items) => items.push(item),
        _ => *slot = Value::Array(vec![item]),
    }
}

impl From<Error> for Errors {
    fn from(error: Error) -> Self {
        Self(vec![error])
    }
}

impl Extend<Error> for Errors {
    fn extend<I: IntoIterator<Item = Error>>(&mut self, errors: I) {
        self.0.extend(errors);
    }
}

impl FromIterator<Error> for Errors {
    fn from_iter<I: IntoIterator<Item = Error>>(errors: I) -> Self {
        Self(errors.into_iter().collect())
    }
}

impl IntoIterator for Errors {
    type Item = Error;
    type IntoIter = vec::IntoIter<Error>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a> IntoIterator for &'a Errors {
    type Item = &'a Error;
    type IntoIter = slice::Iter<'a, Error>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// Writes one error on each line.
impl fmt::Display for Errors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, error) in self.iter().enumerate() {
            write!(f, "{}{error}", if index == 0 { "" } else { "\n" })?;
        }
        Ok(())
    }
}

impl std::error::Error for Errors {}

impl Serialize for Errors {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}
