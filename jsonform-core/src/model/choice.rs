//! `Choice`: one value that a person can pick, with its title.

use std::borrow::Cow;
use std::fmt;

use serde_core::ser::{Serialize, SerializeMap, Serializer};
use serde_json::Value;

use crate::error::text::{Text, plain};

/// One of the values that a field allows, for [`Form::choices`](crate::Form::choices) or from a
/// [`Lookup`](crate::Lookup).
///
/// It serializes as `{"value", "title"}`, with `"group"` and `"retired"` if those are set.
///
/// ```
/// use jsonform::{Choice, JsonForm};
///
/// #[derive(serde::Deserialize, JsonForm)]
/// struct Booking {
///     room: u32,
/// }
///
/// let rooms = [
///     Choice::new(1, "Garden room").group("Ground floor"),
///     Choice::new(2, "Attic").group("Top floor").retired(),
/// ];
/// let form = Booking::form().choices("room", rooms).unwrap();
/// assert!(form.read_json(r#"{"room": 1}"#).is_ok());
/// assert!(form.read_json(r#"{"room": 2}"#).is_err());
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub struct Choice {
    /// The value that is submitted.
    pub value: Value,
    /// The text that is shown.
    pub title: Text,
    /// The heading under which the choice is listed.
    pub group: Option<Text>,
    pub(crate) is_retired: bool,
    pub(crate) aliases: Vec<&'static str>,
    /// Why `Choice::new` could not write the value as JSON. The form reports that when it gets the
    /// choice.
    pub(crate) mistake: Option<Box<str>>,
}

impl Choice {
    /// A choice of `value`, which a person sees as `title`.
    pub fn new(value: impl Serialize, title: impl Into<String>) -> Self {
        let title = Text::untranslated(title.into());
        match serde_json::to_value(value) {
            Ok(value) => Self::titled(value, title),
            Err(error) => {
                Self { mistake: Some(error.to_string().into()), ..Self::titled(Value::Null, title) }
            }
        }
    }

    /// Lists the choice under a heading, as `optgroup` does.
    #[must_use]
    pub fn group(self, title: impl Into<String>) -> Self {
        Self { group: Some(Text::untranslated(title.into())), ..self }
    }

    /// Stops offering the choice, as for an archived record. An edit form still shows and accepts
    /// it if it is the field's stored value.
    #[must_use]
    pub fn retired(self) -> Self {
        Self { is_retired: true, ..self }
    }

    /// Whether the choice is [`retired`](Self::retired).
    pub fn is_retired(&self) -> bool {
        self.is_retired
    }

    pub(crate) fn titled(value: Value, title: Text) -> Self {
        Self { value, title, group: None, is_retired: false, aliases: Vec::new(), mistake: None }
    }

    /// Makes a choice for the field or type whose id is `owner`. The title defaults to the value.
    pub(crate) fn of(owner: &str, value: Value, title: Option<Cow<'static, str>>) -> Self {
        let text = plain(&value).into_owned();
        let title = Text::new(owner, &format!("choice-{text}"), title.unwrap_or(text.into()));
        Self::titled(value, title)
    }
}

/// A value and its title.
impl<V: Serialize, T: Into<String>> From<(V, T)> for Choice {
    fn from((value, title): (V, T)) -> Self {
        Self::new(value, title)
    }
}

impl Serialize for Choice {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let len = 2 + usize::from(self.group.is_some()) + usize::from(self.is_retired);
        let mut map = serializer.serialize_map(Some(len))?;
        map.serialize_entry("value", &self.value)?;
        map.serialize_entry("title", self.title.as_str())?;
        if let Some(group) = &self.group {
            map.serialize_entry("group", group.as_str())?;
        }
        if self.is_retired {
            map.serialize_entry("retired", &true)?;
        }
        map.end()
    }
}

impl fmt::Debug for Choice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Choice")
            .field("value", &self.value)
            .field("title", &self.title.as_str())
            .field("group", &self.group.as_ref().map(Text::as_str))
            .field("is_retired", &self.is_retired)
            .finish()
    }
}
