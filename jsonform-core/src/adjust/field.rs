use serde_core::Serialize;
use serde_json::Value;

use super::change::Change;
use crate::JsonForm;
use crate::description::{Attr, Description};
use crate::number::Number;

/// A field for [`Form::add`](crate::Form::add), or the changes to one in
/// [`Form::change`](crate::Form::change).
///
/// Each method does what the attribute of its name does. A rule replaces the field's own rule of
/// that kind, within what the Rust type can hold. The form reports what does not fit.
#[derive(Clone)]
#[must_use]
pub struct Field {
    pub(super) path: String,
    pub(super) description: &'static Description,
    pub(super) changes: Vec<Change>,
}

macro_rules! texts {
    ($($name:ident),*) => {$(
        #[doc = concat!("Sets the ", stringify!($name), ".")]
        pub fn $name(self, text: impl Into<String>) -> Self {
            self.with(Change::Text(stringify!($name), |look| &mut look.$name, text.into()))
        }
    )*};
}

macro_rules! rules {
    ($($name:ident($ty:ty) => $attr:ident,)*) => {$(
        #[doc = concat!("Sets the rule `", stringify!($name), "`.")]
        pub fn $name(self, limit: $ty) -> Self {
            self.with(Change::Rule(Attr::$attr(limit.into())))
        }
    )*};
}

impl Field {
    /// A new field with the form of `T`. As in a struct, it is required unless `T` is an `Option`.
    pub fn of<T: JsonForm>(path: impl Into<String>) -> Self {
        Self { path: path.into(), description: T::__describe(), changes: Vec::new() }
    }

    /// A field that the form has.
    pub(crate) fn at(path: &str) -> Self {
        Self::of::<()>(path)
    }

    texts!(label, description, help, placeholder);

    rules! {
        min(impl Into<Number>) => Min,
        max(impl Into<Number>) => Max,
        exclusive_min(impl Into<Number>) => ExclusiveMin,
        exclusive_max(impl Into<Number>) => ExclusiveMax,
        multiple_of(impl Into<Number>) => MultipleOf,
        min_length(usize) => MinLength,
        max_length(usize) => MaxLength,
        min_items(usize) => MinItems,
        max_items(usize) => MaxItems,
        max_size(usize) => MaxSize,
    }

    /// Sets the rule `pattern`.
    pub fn pattern(self, pattern: impl Into<String>) -> Self {
        self.with(Change::Pattern(pattern.into()))
    }

    /// Sets the rule `format`, such as `"email"`.
    pub fn format(self, name: impl Into<String>) -> Self {
        self.with(Change::Format(name.into()))
    }

    /// Sets the values on offer, each with its title. On a list, they are those of its elements.
    pub fn choices(
        self,
        pairs: impl IntoIterator<Item = (impl Serialize, impl Into<String>)>,
    ) -> Self {
        let pairs = pairs
            .into_iter()
            .map(|(value, title)| Ok((serde_json::to_value(value)?, title.into())));
        self.with_json(pairs.collect::<Result<_, _>>().map(Change::Choices))
    }

    /// Sets the value that a blank form shows, and that the field gets when it is absent.
    pub fn default(self, value: impl Serialize) -> Self {
        self.with_json(serde_json::to_value(value).map(Change::Default))
    }

    /// Sets one of RJSF's built-in widgets, such as `"textarea"`.
    pub fn widget(self, name: impl Into<String>) -> Self {
        self.with(Change::Widget(name.into()))
    }

    /// Sets a widget that the page registers.
    pub fn custom_widget(self, name: impl Into<String>) -> Self {
        self.with(Change::CustomWidget(name.into()))
    }

    /// Puts the field in the group with this title.
    pub fn group(self, title: impl Into<String>) -> Self {
        self.with(Change::Group(title.into()))
    }

    /// Makes the field one that must be filled in.
    pub fn required(self) -> Self {
        self.with(Change::Required(true))
    }

    /// Lets the field be left out. It needs a default, unless it is an `Option` or was added.
    pub fn optional(self) -> Self {
        self.with(Change::Required(false))
    }

    /// Shows the field, and ignores what is submitted for it.
    pub fn read_only(self) -> Self {
        self.with(Change::ReadOnly)
    }

    /// Keeps the field's value from being sent to the client.
    pub fn write_only(self) -> Self {
        self.with(Change::WriteOnly)
    }

    /// Makes the client fetch the form again when the field changes.
    pub fn reload(self) -> Self {
        self.with(Change::Reload)
    }

    /// Sets a raw uiSchema key, such as `"ui:emptyValue"`.
    pub fn ui(self, key: impl Into<String>, value: impl Into<Value>) -> Self {
        self.with(Change::Ui(key.into(), value.into()))
    }

    /// Sets a raw schema key. One that spells a rule is enforced.
    pub fn schema(self, key: impl Into<String>, value: impl Into<Value>) -> Self {
        self.with(Change::Schema(key.into(), value.into()))
    }

    fn with(mut self, change: Change) -> Self {
        self.changes.push(change);
        self
    }

    fn with_json(self, change: serde_json::Result<Change>) -> Self {
        self.with(change.unwrap_or_else(|error| Change::Mistake(error.to_string())))
    }
}
