//! Draft-07 and a uiSchema for react-jsonschema-form.

mod workarounds;

use serde_json::{Value, json};

use super::input::{distinct, groups};
use super::node::{merge, push, set_at};
use super::walk::{Walk, needs_null_branch};
use super::{Grammar, ObjectInput, Renderer, SchemaNode, SchemaPlace, choices};
use crate::error::text::Text;
use crate::model::{Format, Kind, Model, Rule, Shape, Union, Widget};

/// The schema and uiSchema of a whole form.
pub(crate) fn rjsf(model: &Model) -> SchemaNode {
    let renderer = Rjsf { rewrites_data: workarounds::rewrites_data(model) };
    let mut root = Walk::new(model, &renderer).shared_root();
    root.set("$schema", "http://json-schema.org/draft-07/schema#");
    root
}

/// The schema and uiSchema of a single value, as `rjsf` would write them at `place`.
pub(crate) fn rjsf_part(model: &Model, shape: &Shape, place: SchemaPlace<'_>) -> SchemaNode {
    Walk::new(model, &Rjsf { rewrites_data: false }).shape(shape, place)
}

struct Rjsf {
    /// Whether RJSF will rewrite values of this form that are not in their `enum`.
    rewrites_data: bool,
}

impl Renderer for Rjsf {
    fn grammar(&self) -> Grammar {
        Grammar::DRAFT_07
    }

    fn annotate_input(
        &self,
        model: &Model,
        node: &mut SchemaNode,
        shape: &Shape,
        place: SchemaPlace<'_>,
    ) {
        let look = &shape.look;
        let widget = workarounds::widget(shape, place);
        node.set_some_ui("ui:widget", look.custom_widget.as_deref().or(widget.map(Widget::name)));
        node.set_some_ui("ui:placeholder", look.placeholder.as_ref());
        node.set_some_ui("ui:autofocus", look.autofocus.then_some(true));
        node.set_some_ui("ui:autocomplete", look.autocomplete.as_deref());
        let of_format = (shape.format() == Some(Format::Phone)).then_some("tel");
        node.set_some_ui(
            "ui:inputType",
            shape.codec.and_then(|codec| codec.input_type).or(of_format),
        );
        node.set_some_ui("ui:enumNames", titles(model, shape, widget));
        for (key, value) in choices::options(shape) {
            set_option(node, &key, value);
        }
        if let Some(rows) = look.rows {
            set_option(node, "rows", rows);
        }
        let file = if let Kind::List { item, .. } = &shape.kind { item } else { shape };
        if file.has_rule(&Rule::Image) {
            set_option(node, "accept", "image/*");
        }
        for rule in &file.rules {
            if let Rule::Accept(types) = rule {
                set_option(node, "accept", types.join(","));
            }
        }
        if shape.fixed_len().is_some() && matches!(shape.kind, Kind::List { .. }) {
            set_option(node, "addable", false);
            set_option(node, "removable", false);
        }
        if place.may_be_null(shape) && needs_null_branch(shape) {
            node.set_ui("ui:label", false);
        }
        workarounds::input(node, shape, widget);
        if self.rewrites_data {
            workarounds::pad_single_value_enum(model, node, shape, place);
        }
    }

    fn annotate_value(
        &self,
        model: &Model,
        node: &mut SchemaNode,
        shape: &Shape,
        place: SchemaPlace<'_>,
    ) {
        let look = &shape.look;
        node.set_some_ui("ui:help", look.help.as_ref());
        node.set_some_ui("ui:field", look.custom_field.as_deref());
        node.set_some_ui("ui:classNames", look.class.as_deref());
        node.set_some_ui("ui:disabled", look.disabled.then_some(true));
        node.set_some_ui("ui:readonly", place.is_read_only().then_some(true));
        node.set_some_ui(
            "ui:widget",
            shape.widget().filter(|&widget| widget == Widget::Hidden).map(Widget::name),
        );
        // The variant picker shows a branch's title already.
        if matches!(place, SchemaPlace::Branch)
            || look.label.as_ref().is_some_and(|label| label.as_str().is_empty())
        {
            node.set_ui("ui:label", false);
        }
        if matches!(place, SchemaPlace::Field(property) if property.reload) {
            set_option(node, "reload", true);
        }
        for custom in shape.user_code.iter().flat_map(|code| &code.checks) {
            if let (Some(code), Some(message)) = (custom.check.code, &custom.message) {
                push(
                    &mut node.ui,
                    "ui:custom-validators",
                    json!({ "code": code, "message": message.as_str() }),
                );
            }
        }
        workarounds::annotate_value(model, node, shape, place);
        look.dropped.1.iter().for_each(|key| drop(node.ui.remove(key)));
        merge(&mut node.ui, look.ui.clone());
    }

    fn annotate_object(&self, node: &mut SchemaNode, inputs: &[ObjectInput<'_>]) {
        node.set_some_ui("ui:groups", groups(inputs));
        // `*` stands for all other keys. Without it, RJSF would draw an error instead of an object
        // that has a key missing from the order.
        let keys = distinct(inputs).map(|input| input.key).filter(|&key| key != "*");
        node.set_ui("ui:order", Value::from_iter(keys.chain(["*"])));
        workarounds::object(node, inputs);
    }

    fn annotate_picker(&self, object: &mut SchemaNode, union: &Shape) {
        let look = &union.look;
        object.set_some_ui(
            "ui:widget",
            look.widget.filter(|it| *it != Widget::Hidden).map(Widget::name),
        );
        object.set_some_ui("ui:placeholder", look.placeholder.as_ref());
        object.set_some_ui("ui:autofocus", look.autofocus.then_some(true));
    }

    fn shows_as_required(&self, shape: &Shape) -> bool {
        workarounds::shows_as_required(shape)
    }

    fn starts_blank(&self, union: &Union, place: SchemaPlace<'_>) -> bool {
        workarounds::must_start_blank(union, place)
    }
}

fn set_option(node: &mut SchemaNode, key: &str, value: impl Into<Value>) {
    set_at(&mut node.ui, &["ui:options", key], value);
}

/// The titles of the values in a shape's `enum`, in order, for `ui:enumNames`.
fn titles(model: &Model, shape: &Shape, widget: Option<Widget>) -> Option<Vec<Value>> {
    let none = shape.nullable.then_some(&model.words.none);
    let titles: Vec<&Text> = match (&shape.kind, &shape.choices, widget) {
        (Kind::List { item, .. }, _, Some(Widget::Checkboxes | Widget::Select)) => {
            return titles(model, item, None);
        }
        (Kind::Boolean, choices, Some(Widget::Select | Widget::Radio)) => {
            let own = choices
                .as_ref()
                .map(|choices| choices.list.iter().map(|choice| &choice.title).collect());
            let answers: Vec<_> = own.unwrap_or_else(|| vec![&model.words.yes, &model.words.no]);
            answers.into_iter().chain(none.filter(|_| widget == Some(Widget::Radio))).collect()
        }
        (Kind::Boolean, ..) | (_, None, _) => return None,
        (_, Some(choices), _) => {
            let blank = none.or(choices.list.is_empty().then_some(&model.words.none));
            choices.list.iter().map(|choice| &choice.title).chain(blank).collect()
        }
    };
    Some(titles.into_iter().map(Value::from).collect())
}
