//! `Field`, the builder that records changes to a field.

use serde_core::Serialize;
use serde_json::Value;

use super::change::FieldChange;
use crate::document::Asked;
use crate::form::json_form::JsonForm;
use crate::model::description::{Attr, Description};
use crate::model::rules::{Argument, RuleKind, with_rules};
use crate::model::{Choice, Limit, LookupName, Pattern, Supply};

/// A new field for [`Form::add`](crate::Form::add), or the changes to an existing field in
/// [`Form::change`](crate::Form::change).
///
/// Most methods do at run time what the `#[form(..)]` attribute of the same name does. A rule
/// replaces the field's own rule of that kind, but cannot allow more than the Rust type can hold.
/// No method fails: `add` and `change` report a setting that does not fit the field.
///
/// ```
/// use std::collections::BTreeMap;
///
/// use jsonform::{Field, JsonForm};
///
/// #[derive(Debug, serde::Deserialize, JsonForm)]
/// struct Profile {
///     #[serde(flatten)]
///     extra: BTreeMap<String, String>,
/// }
///
/// let field = Field::of::<String>("handle").label("Your handle").pattern("^@");
/// let form = Profile::form().add(field).unwrap();
/// assert_eq!(form.read_json(r#"{"handle": "@ada"}"#).unwrap().extra["handle"], "@ada");
/// assert!(form.read_json(r#"{"handle": "ada"}"#).is_err());
/// ```
#[derive(Clone)]
#[must_use]
pub struct Field {
    pub(super) path: String,
    pub(super) description: &'static Description,
    pub(super) changes: Vec<FieldChange>,
}

macro_rules! texts {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        pub fn $name(self, text: impl Into<String>) -> Self {
            self.with(FieldChange::Text(stringify!($name), |look| &mut look.$name, text.into()))
        }
    )*};
}

/// Generates a method of `Field` for each rule that has an attribute key. `$docs` is the rule's doc
/// comment in the table.
macro_rules! rule_methods {
    (@method $key:ident (impl Into<Limit>) $kind:ident $docs:tt) => {
        rule_methods!(@with $key $kind $docs (limit: impl Into<Limit>) limit.into().0);
    };
    (@method $key:ident (usize) $kind:ident $docs:tt) => {
        rule_methods!(@with $key $kind $docs (limit: usize) Argument::Number(limit.into()));
    };
    (@method $key:ident (impl Into<$ty:ty>) $kind:ident $docs:tt) => {
        rule_methods!(@with $key $kind $docs (value: impl Into<$ty>)
            Argument::Json(Value::from(value.into())));
    };
    (@method $key:ident () $kind:ident $docs:tt) => {
        rule_methods!(@with $key $kind $docs () Argument::Json(true.into()));
    };
    (@method $key:ident ($list:ty) $kind:ident $docs:tt) => {
        rule_methods!(@with $key $kind $docs (list: $list)
            Argument::Json(list.into_iter().map(Into::<String>::into).collect()));
    };
    (@with $key:ident $kind:ident [$($docs:tt)*] ($($parameter:tt)*) $argument:expr) => {
        #[doc = concat!("Sets the rule `", stringify!($key), "`.")]
        $($docs)*
        #[allow(clippy::useless_conversion, reason = "it is needed for other types")]
        pub fn $key(self, $($parameter)*) -> Self {
            self.rule(RuleKind::$kind, $argument)
        }
    };
    (@entry $kind:ident $docs:tt key: $key:ident $method:tt $($rest:tt)*) => {
        rule_methods!(@method $key $method $kind $docs);
    };
    (@entry $($keyless:tt)*) => {};
    ([$($names:tt)*] $($(#[$doc:meta])* $kind:ident $(($($parameter:tt)*))? { $($entry:tt)* })*) => {
        $(rule_methods!(@entry $kind [$(#[$doc])*] $($entry)*);)*
    };
}

impl Field {
    /// A new field at `path`, whose value has the type `T`. As in a struct, it is required unless
    /// `T` is an `Option`, a `bool` or a type with a default in its form.
    pub fn of<T: JsonForm>(path: impl Into<String>) -> Self {
        Self { path: path.into(), description: T::__describe(), changes: Vec::new() }
    }

    /// An empty list of changes to a field that the form already has.
    pub(crate) fn at(path: &str) -> Self {
        Self::of::<()>(path)
    }

    texts! {
        /// Sets the label, which is the field's name for a person.
        label,
        /// Sets the text below the label. An empty text removes it.
        description,
        /// Sets the text below the input. An empty text removes it.
        help,
        /// Sets the text in the empty input. An empty text removes it.
        placeholder,
    }

    with_rules!(rule_methods);

    /// Removes the whitespace around a string before the rules are checked.
    pub fn trim(self) -> Self {
        self.with(FieldChange::Tidy(Attr::Trim))
    }

    /// Converts a string to lower case before the rules are checked.
    pub fn lowercase(self) -> Self {
        self.with(FieldChange::Tidy(Attr::Lowercase))
    }

    /// Requires the value to be later or greater than that of the field `other` in the same struct.
    pub fn after(self, other: impl Into<String>) -> Self {
        self.with(FieldChange::Comparison { other: other.into(), is_strict: true })
    }

    /// Like [`after`](Self::after), but the two may be equal.
    pub fn not_before(self, other: impl Into<String>) -> Self {
        self.with(FieldChange::Comparison { other: other.into(), is_strict: false })
    }

    /// Sets HTML's `autocomplete`, which says what a browser may fill in, such as `"postal-code"`.
    pub fn autocomplete(self, tokens: impl Into<String>) -> Self {
        self.with(FieldChange::Autocomplete(tokens.into()))
    }

    /// Sets the only values that the field accepts. Each is a [`Choice`], or a pair of a value and
    /// its title. On a list, they are the choices for its elements.
    pub fn choices(self, choices: impl IntoIterator<Item = impl Into<Choice>>) -> Self {
        self.with(FieldChange::Choices(choices.into_iter().map(Into::into).collect()))
    }

    /// Sets the value that a blank form shows, and that the field gets when it is absent.
    pub fn default(self, value: impl Serialize) -> Self {
        self.with_json(serde_json::to_value(value).map(FieldChange::Default))
    }

    /// Sets a built-in [widget](crate::model::Widget) by its name, such as `"textarea"`.
    pub fn widget(self, name: impl Into<String>) -> Self {
        self.with(FieldChange::Widget(name.into()))
    }

    /// Sets a widget of your own, by the name under which the client registers it.
    pub fn custom_widget(self, name: impl Into<String>) -> Self {
        self.with(FieldChange::CustomWidget(name.into()))
    }

    /// Puts the field in the group with this title.
    pub fn group(self, title: impl Into<String>) -> Self {
        self.with(FieldChange::Group(title.into()))
    }

    /// Requires the field to be filled in. A checkbox cannot be required; use
    /// [`must_accept`](Self::must_accept) for that.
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
