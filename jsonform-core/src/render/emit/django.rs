//! One schema for @bhch/react-json-form, the editor of django-jsonform.
//!
//! That editor refuses a whole schema if any part lacks a type. It has no `null` for text, and
//! sends `""` instead.

use serde_json::{Map, Value, json};

use super::input::distinct;
use super::node::push;
use super::walk::Walk;
use super::{Conditions, Grammar, Nulls, ObjectInput, Renderer, SchemaNode, SchemaPlace};
use crate::document::map_of;
use crate::error::Errors;
use crate::model::{Choice, Kind, Model, Shape, Widget};

pub(super) fn schema(model: &Model) -> Value {
    Walk::new(model, &Django).root().schema.into()
}

/// The errors as the editor's `errorMap`: messages by path, with `§` between the path's segments.
pub(super) fn errors(errors: &Errors) -> Value {
    let mut map = Map::new();
    for error in errors {
        push(&mut map, &error.input_segments().collect::<Vec<_>>().join("§"), error.message());
    }
    map.into()
}

struct Django;

impl Renderer for Django {
    fn grammar(&self) -> Grammar {
        Grammar {
            definitions: "$defs",
            is_2020: false,
            conditions: Conditions::None,
            nulls: Nulls::Branch,
        }
    }

    fn annotate_input(
        &self,
        model: &Model,
        node: &mut SchemaNode,
        shape: &Shape,
        place: SchemaPlace<'_>,
    ) {
        // The editor compares a branch's type with the JavaScript type, which is never `integer`.
        if matches!((&shape.kind, place), (Kind::Integer, SchemaPlace::Branch)) {
            node.set("type", "number");
        }
        node.set_some("placeholder", shape.look.placeholder.as_ref());
        node.set_some("widget", shape.look.own_widget().or(widget(shape)));
        node.set_some("const", shape.fixed_value());
        node.schema.remove("enum");
        let answers = [(true, &model.words.yes), (false, &model.words.no)];
        match (&shape.kind, &shape.choices) {
            (_, Some(choices)) => {
                let pair = |choice: &Choice| json!({ "title": choice.title.as_str(), "value": choice.value });
                node.set("choices", Value::from_iter(choices.as_slice().iter().map(pair)));
            }
            (Kind::Boolean, _)
                if matches!(shape.widget(), Some(Widget::Select | Widget::Radio)) =>
            {
                node.set(
                    "choices",
                    answers
                        .map(|(value, title)| json!({ "title": title.as_str(), "value": value })),
                );
            }
            (Kind::Any | Kind::Null, _) => node
                .schema
                .extend([("type".into(), "string".into()), ("widget".into(), "hidden".into())]),
            (Kind::Map { .. }, _) => node.set("properties", Map::new()),
            (Kind::List { .. }, _)
                if matches!(shape.widget(), Some(Widget::Checkboxes | Widget::Select)) =>
            {
                node.set_below(&["items", "widget"], Some("multiselect"));
            }
            (Kind::Tuple(_), _) => {
                let mut items =
                    node.schema.get("items").and_then(Value::as_array).cloned().unwrap_or_default();
                items.dedup();
                let empty = json!({ "type": "string" });
                node.set(
                    "items",
                    if items.len() > 1 {
                        json!({ "anyOf": items })
                    } else {
                        items.pop().unwrap_or(empty)
                    },
                );
            }
            (Kind::Union(_), _) => {
                if let Some(branches) = node.branches() {
                    merge_unit_variants(branches);
                }
            }
            _ => {}
        }
        // The editor uses `format` as the input's type, even if the input should be hidden.
        match (shape.widget(), shape.codec.and_then(|codec| codec.input_type)) {
            (Some(Widget::Hidden), _) => drop(node.schema.remove("format")),
            (Some(typed @ (Widget::Password | Widget::Color | Widget::Email)), _) => {
                node.set("format", typed.name())
            }
            (_, input_type) => node.set_some("format", input_type),
        }
    }

    fn annotate_value(
        &self,
        model: &Model,
        node: &mut SchemaNode,
        shape: &Shape,
        place: SchemaPlace<'_>,
    ) {
        let is_group = matches!(
            model.kind_of(shape),
            Kind::Object(_) | Kind::List { .. } | Kind::Map { .. } | Kind::Tuple(_)
        );
        node.set_some(if is_group { "description" } else { "helpText" }, shape.look.explanation());
        node.set_some("readOnly", (shape.look.disabled || place.is_read_only()).then_some(true));
        let first = node.branches().and_then(|branches| branches.first_mut());
        if let Some(none) = first.filter(|first| first["type"] == "null") {
            *none = json!({ "type": "string", "widget": "hidden", "title": none["title"] });
        }
    }

    /// Orders `properties`, because the editor draws the fields in the order of their keys. The
    /// order is kept only with serde_json's `preserve_order`.
    fn annotate_object(&self, node: &mut SchemaNode, inputs: &[ObjectInput<'_>]) {
        let Some(properties) = node.schema.get_mut("properties") else { return };
        let ordered = distinct(inputs).map(|input| (input.key, properties[input.key].take()));
        *properties = map_of(ordered).into();
    }
}

fn widget(shape: &Shape) -> Option<&'static str> {
    match (shape.widget()?, &shape.kind) {
        (_, Kind::List { .. } | Kind::Union(_)) => None,
        (widget @ (Widget::Textarea | Widget::Radio | Widget::Range | Widget::Hidden), _) => {
            Some(widget.name())
        }
        _ => None,
    }
}

/// Merges the branches of all unit variants into one with a select, because the editor tells
/// branches apart by their type and these are all strings.
fn merge_unit_variants(branches: &mut Vec<Value>) {
    let is_name = |branch: &Value| branch["const"].is_string();
    let Some(first) = branches.iter().position(is_name) else { return };
    let names: Vec<_> = branches.extract_if(.., |branch| is_name(branch)).collect();
    let titles: Vec<_> = names.iter().filter_map(|name| name["title"].as_str()).collect();
    let choices: Vec<_> = names
        .iter()
        .map(|name| json!({ "title": name["title"], "value": name["const"] }))
        .collect();
    let joined = json!({ "type": "string", "title": titles.join(" / "), "choices": choices, "default": names[0]["const"] });
    branches.insert(first, joined);
}
