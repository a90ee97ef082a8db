//! `Look`: the label, the widget and the other settings for showing a value.

use serde_json::{Map, Value};

use super::description::Description;
use super::{Text, Widget};

/// How a value is shown. These settings do not change which values are accepted.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Look {
    /// The name beside the input.
    pub label: Option<Text>,
    /// The text below the label.
    pub description: Option<Text>,
    /// The text below the input.
    pub help: Option<Text>,
    /// The text in the empty input.
    pub placeholder: Option<Text>,
    /// For a variant of an enum: the heading under which it is listed among the variants.
    pub choice_group: Option<Text>,
    /// The widget from `#[form(widget = "..")]`. [`Shape::widget`](super::Shape::widget) also knows
    /// the widgets that are implied.
    pub widget: Option<Widget>,
    /// The name of an application's own widget.
    pub custom_widget: Option<String>,
    /// The name of an application's own field component.
    pub custom_field: Option<String>,
    /// The height of a text area, in lines.
    pub rows: Option<usize>,
    /// Whether the input takes the focus.
    pub autofocus: bool,
    /// What a browser may fill in, as in HTML.
    pub autocomplete: Option<String>,
    /// CSS class names.
    pub class: Option<String>,
    /// Whether the input is greyed out.
    pub disabled: bool,
    /// Further uiSchema keys, which replace the generated keys of the same name.
    pub ui: Map<String, Value>,
    /// Further JSON Schema keys, which replace the generated keys of the same name.
    pub schema: Map<String, Value>,
    /// The Rust type's name, for a struct or an enum.
    pub type_name: Option<&'static str>,
    /// Whether a drawn page shows the rows of this list as a table.
    pub(crate) is_table: bool,
    /// The Rust type's full name, as `std::any::type_name` gives it.
    pub(crate) rust_name: Option<&'static str>,
    /// The declaration of the type in `rust_name`.
    pub(crate) declaration: Option<&'static Description>,
    /// The generated keys that a hook has removed from the schema, and from the uiSchema.
    pub(crate) dropped: (Vec<String>, Vec<String>),
}

impl Look {
    /// The name of a widget of the application's own, from an attribute or a hook.
    pub(crate) fn own_widget(&self) -> Option<&str> {
        self.ui.get("ui:widget").and_then(Value::as_str).or(self.custom_widget.as_deref())
    }

    /// The label of a row, which gets the row's number. It is empty if the row has only the name of
    /// its Rust type, and that is too long to be a word for people, as `AlertDataVariant` is.
    pub(crate) fn row_label(&self) -> &str {
        let Some(label) = &self.label else { return "" };
        let is_type_name = |name| Text::of_name("", name).written() == label.as_str();
        let is_long = label.as_str().split(' ').count() > 2;
        if is_long && self.type_name.is_some_and(is_type_name) { "" } else { label.as_str() }
    }

    /// The raw uiSchema keys as plain options: `ui:x`, and `x` in `ui:options`, both give `x`.
    pub(crate) fn own_options(&self) -> impl Iterator<Item = (&str, &Value)> {
        let nested = self.ui.get("ui:options").and_then(Value::as_object).into_iter().flatten();
        let direct =
            self.ui.iter().filter(|(key, _)| !matches!(key.as_str(), "ui:options" | "ui:widget"));
        direct.chain(nested).map(|(key, value)| (key.strip_prefix("ui:").unwrap_or(key), value))
    }

    /// The description and the help text joined, for a renderer that has room for only one text.
    pub(crate) fn explanation(&self) -> Option<String> {
        let texts: Vec<_> = self.description.iter().chain(&self.help).map(Text::as_str).collect();
        (!texts.is_empty()).then(|| texts.join("\n"))
    }
}
