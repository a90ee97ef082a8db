//! One schema for liform-react, which reads `widget`. The keys `format` and `options` are for pages
//! that give the schema to json-editor instead.

use serde_json::{Map, Value, json};

use super::input::distinct;
use super::node::{push, set_at};
use super::walk::Walk;
use super::{Conditions, Grammar, Nulls, ObjectInput, Renderer, SchemaNode, SchemaPlace};
use crate::error::{Errors, push_to};
use crate::model::description::Class;
use crate::model::{Kind, Model, Rule, Shape, Test, Widget};

pub(super) fn schema(model: &Model) -> Value {
    Walk::new(model, &Liform).root().schema.into()
}

/// The errors as Symfony's tree of `{errors, children}`.
pub(super) fn errors(errors: &Errors) -> Value {
    let mut tree = json!({});
    for error in errors {
        let node =
            error.input_segments().fold(&mut tree, |node, step| &mut node["children"][&*step]);
        push_to(&mut node["errors"], error.message());
    }
    tree
}

struct Liform;

impl Renderer for Liform {
    fn grammar(&self) -> Grammar {
        // json-editor draws a second type as a picker, and an `if` as a form of its own.
        Grammar { conditions: Conditions::None, nulls: Nulls::Branch, ..Grammar::DRAFT_07 }
    }

    fn annotate_input(
        &self,
        model: &Model,
        node: &mut SchemaNode,
        shape: &Shape,
        _: SchemaPlace<'_>,
    ) {
        let (widget, format) = names(shape);
        node.set_some("widget", shape.look.own_widget().or(widget));
        if !node.schema.contains_key("format") {
            node.set_some("format", shape.codec.and_then(|codec| codec.input_type).or(format));
        }
        let mut titles = shape.choices.as_ref().map(|choices| choices.titles());
        // json-editor starts at the first choice, so that must be the blank one.
        if let (Some(Value::Array(titles)), Some(Value::Array(values)), Kind::String, true) =
            (&mut titles, node.schema.get_mut("enum"), &shape.kind, shape.nullable)
        {
            titles.insert(0, (&model.words.none).into());
            values.insert(0, "".into());
        }
        node.set_some("enum_titles", titles.clone());
        node.set_below(&["options", "enum_titles"], titles);
        node.set_below(&["attr", "placeholder"], shape.look.placeholder.as_ref());
        node.set_below(
            &["options", "inputAttributes", "placeholder"],
            shape.look.placeholder.as_ref(),
        );
        node.set_below(
            &["media", "binaryEncoding"],
            (shape.facts.class == Class::File).then_some("base64"),
        );
    }

    fn annotate_value(
        &self,
        _: &Model,
        node: &mut SchemaNode,
        shape: &Shape,
        place: SchemaPlace<'_>,
    ) {
        let look = &shape.look;
        node.set_some("description", look.explanation());
        node.set_some("default", shape.fixed_value());
        node.set_some("readOnly", (look.disabled || place.is_read_only()).then_some(true));
        node.set_below(&["attr", "class"], look.class.as_deref());
        node.set_below(
            &["options", "hidden"],
            (shape.widget() == Some(Widget::Hidden)).then_some(true),
        );
    }

    fn annotate_object(&self, node: &mut SchemaNode, inputs: &[ObjectInput<'_>]) {
        for (position, input) in distinct(inputs).enumerate() {
            node.set_below(&["properties", input.key, "propertyOrder"], Some(position + 1));
            let all = inputs.iter().filter(|other| other.key == input.key);
            node.set_below(
                &["properties", input.key, "options", "dependencies"],
                dependencies(all),
            );
        }
    }
}

/// The `widget` (for liform-react) and the `format` (for json-editor) of a shape.
fn names(shape: &Shape) -> (Option<&'static str>, Option<&'static str>) {
    let both = |name| (Some(name), Some(name));
    match (shape.widget(), &shape.kind) {
        (Some(Widget::Textarea), _) => both("textarea"),
        (Some(Widget::Password), _) => both("password"),
        (Some(Widget::Email), _) => both("email"),
        (Some(Widget::Uri), _) => both("url"),
        (Some(Widget::Color), _) => both("color"),
        (Some(Widget::Date | Widget::AltDate), _) => both("date"),
        (Some(Widget::Range), _) => (None, Some("range")),
        (Some(Widget::Radio), Kind::String | Kind::Integer | Kind::Number) => {
            (Some("choice-expanded"), Some("radio"))
        }
        (Some(Widget::Checkboxes), _) => (Some("choice-multiple-expanded"), Some("checkbox")),
        (Some(Widget::Select), Kind::List { .. }) => (Some("choice"), Some("select")),
        _ if shape.is_checkbox() || shape.has_rule(&Rule::MustAccept) => (None, Some("checkbox")),
        _ if shape.facts.class == Class::File => (Some("file"), None),
        _ => (None, None),
    }
}

/// json-editor's `dependencies` for an input: for each field that controls it, the values that show
/// the input, or `true` for any value.
fn dependencies<'i>(
    inputs: impl Iterator<Item = &'i ObjectInput<'i>>,
) -> Option<Map<String, Value>> {
    let mut dependencies = Map::new();
    for condition in inputs.flat_map(|input| &input.when) {
        match &condition.test {
            Test::OneOf(values) => {
                values.iter().for_each(|it| push(&mut dependencies, &condition.field, it.clone()))
            }
            _ => set_at(&mut dependencies, &[&condition.field], true),
        }
    }
    (!dependencies.is_empty()).then_some(dependencies)
}
