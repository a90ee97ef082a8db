//! `Field`, the builder that records changes to a field.

use serde_core::Serialize;
use serde_json::Value;

use super::change::FieldChange;
use crate::document::Asked;
use crate::form::json_form::JsonForm;
use crate::model::description::{Attr, Description};
use crate::model::rules::{Argument, RuleKind, with_rules};
use crate::model::{Choice, Limit, LookupName, Pattern, Supply};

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
    pub(super) changes: Vec<FieldChange>,
}

macro_rules! texts {
    ($($name:ident),*) => {$(
        #[doc = concat!("Sets the ", stringify!($name), ".")]
        pub fn $name(self, text: impl Into<String>) -> Self {
            self.with(FieldChange::Text(stringify!($name), |look| &mut look.$name, text.into()))
        }
    )*};
}

/// Generates a method of `Field` for each rule that has an attribute key.
macro_rules! rule_methods {
    (@method $key:ident (impl Into<Limit>) $kind:ident) => {
        rule_methods!(@with $key $kind (limit: impl Into<Limit>) limit.into().0);
    };
    (@method $key:ident (usize) $kind:ident) => {
        rule_methods!(@with $key $kind (limit: usize) Argument::Number(limit.into()));
    };
    (@method $key:ident (impl Into<$ty:ty>) $kind:ident) => {
        rule_methods!(@with $key $kind (value: impl Into<$ty>) Argument::Json(Value::from(value.into())));
    };
    (@method $key:ident () $kind:ident) => {
        rule_methods!(@with $key $kind () Argument::Json(true.into()));
    };
    (@method $key:ident ($list:ty) $kind:ident) => {
        rule_methods!(@with $key $kind (list: $list) Argument::Json(list.into_iter().map(Into::<String>::into).collect()));
    };
    (@with $key:ident $kind:ident ($($parameter:tt)*) $argument:expr) => {
        #[doc = concat!("Sets the rule `", stringify!($key), "`.")]
        #[allow(clippy::useless_conversion, reason = "it is needed for other types")]
        pub fn $key(self, $($parameter)*) -> Self {
            self.rule(RuleKind::$kind, $argument)
        }
    };
    (@entry $kind:ident key: $key:ident $method:tt $($rest:tt)*) => {
        rule_methods!(@method $key $method $kind);
    };
    (@entry $($keyless:tt)*) => {};
    ([$($names:tt)*] $($(#[$doc:meta])* $kind:ident $(($($parameter:tt)*))? { $($entry:tt)* })*) => {
        $(rule_methods!(@entry $kind $($entry)*);)*
    };
}

impl Field {
    /// A new field with the form of `T`. As in a struct, it is required unless `T` is an `Option`.
    pub fn of<T: JsonForm>(path: impl Into<String>) -> Self {
        Self { path: path.into(), description: T::__describe(), changes: Vec::new() }
    }

    /// An empty list of changes to a field that the form already has.
    pub(crate) fn at(path: &str) -> Self {
        Self::of::<()>(path)
    }

    texts!(label, description, help, placeholder);

    with_rules!(rule_methods);

    /// Takes the spaces off both ends of a string, before its rules.
    pub fn trim(self) -> Self {
        self.with(FieldChange::Tidy(Attr::Trim))
    }

    /// Makes all letters of a string small, before its rules.
    pub fn lowercase(self) -> Self {
        self.with(FieldChange::Tidy(Attr::Lowercase))
    }

    /// Makes the value come after that of the field with this name, in the same struct.
    pub fn after(self, other: impl Into<String>) -> Self {
        self.with(FieldChange::Comparison { other: other.into(), is_strict: true })
    }

    /// Like [`after`](Self::after), but the two may be equal.
    pub fn not_before(self, other: impl Into<String>) -> Self {
        self.with(FieldChange::Comparison { other: other.into(), is_strict: false })
    }

    /// Says what a browser may fill in, such as `"postal-code"`.
    pub fn autocomplete(self, tokens: impl Into<String>) -> Self {
        self.with(FieldChange::Autocomplete(tokens.into()))
    }

    /// Sets the values on offer: each is a [`Choice`], or a pair of a value and its title. On a
    /// list, they are those of its elements.
    pub fn choices(self, choices: impl IntoIterator<Item = impl Into<Choice>>) -> Self {
        self.with(FieldChange::Choices(choices.into_iter().map(Into::into).collect()))
    }

    /// Sets the value that a blank form shows, and that the field gets when it is absent.
    pub fn default(self, value: impl Serialize) -> Self {
        self.with_json(serde_json::to_value(value).map(FieldChange::Default))
    }

    /// Sets one of RJSF's built-in widgets, such as `"textarea"`.
    pub fn widget(self, name: impl Into<String>) -> Self {
        self.with(FieldChange::Widget(name.into()))
    }

    /// Sets a widget that the page registers.
    pub fn custom_widget(self, name: impl Into<String>) -> Self {
        self.with(FieldChange::CustomWidget(name.into()))
    }

    /// Puts the field in the group with this title.
    pub fn group(self, title: impl Into<String>) -> Self {
        self.with(FieldChange::Group(title.into()))
    }

    /// Makes the field one that must be filled in.
    pub fn required(self) -> Self {
        self.with(FieldChange::Required(true))
    }

    /// Lets the field be left out. It needs a default, unless it is an `Option` or was added.
    pub fn optional(self) -> Self {
        self.with(FieldChange::Required(false))
    }

    /// Shows the field, and ignores what is submitted for it.
    pub fn read_only(self) -> Self {
        self.with(FieldChange::ReadOnly)
    }

    /// Keeps the field's value from being sent to the client.
    pub fn write_only(self) -> Self {
        self.with(FieldChange::WriteOnly)
    }

    /// Makes the client fetch the form again when the field changes.
    pub fn reload(self) -> Self {
        self.with(FieldChange::Reload)
    }

    /// Sets a raw uiSchema key, such as `"ui:emptyValue"`.
    pub fn ui(self, key: impl Into<String>, value: impl Into<Value>) -> Self {
        self.with(FieldChange::Ui(key.into(), value.into()))
    }

    /// Sets a raw schema key. If the key is a rule's keyword, such as `"minLength"`, the server
    /// enforces it.
    pub fn schema(self, key: impl Into<String>, value: impl Into<Value>) -> Self {
        match (key.into(), value.into()) {
            (key, pattern @ Value::String(_)) if key == "pattern" => {
                self.parsed(pattern, FieldChange::RawPattern)
            }
            (key, value) => self.with(FieldChange::Schema(key, value)),
        }
    }

    pub(crate) fn checked_by(self, check: usize) -> Self {
        self.with(FieldChange::Check(check))
    }

    pub(crate) fn supplied(self, supply: Supply) -> Self {
        self.with(FieldChange::Supply(supply))
    }

    pub(crate) fn looked_up(self, name: LookupName, id_type: Option<Asked>) -> Self {
        self.with(FieldChange::Lookup(name, id_type))
    }

    pub(super) fn rule(self, kind: RuleKind, argument: Argument) -> Self {
        match (kind, argument) {
            (RuleKind::Pattern, Argument::Json(source)) => self
                .parsed(source, |it| FieldChange::Rule(RuleKind::Pattern, Argument::Pattern(it))),
            (kind, argument) => self.with(FieldChange::Rule(kind, argument)),
        }
    }

    /// Records a change that has a pattern. The pattern is parsed now, so that every form that gets
    /// this change shares one matcher.
    fn parsed(self, source: Value, change: fn(Pattern) -> FieldChange) -> Self {
        let pattern = Pattern::new(source.as_str().unwrap_or_default());
        self.with(pattern.map_or_else(|error| FieldChange::Mistake(error.to_string()), change))
    }

    fn with(mut self, change: FieldChange) -> Self {
        self.changes.push(change);
        self
    }

    fn with_json(self, change: serde_json::Result<FieldChange>) -> Self {
        self.with(change.unwrap_or_else(|error| FieldChange::Mistake(error.to_string())))
    }
}
