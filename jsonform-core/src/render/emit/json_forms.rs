//! A schema and a tree of layouts and controls for JSON Forms.
//!
//! Each node's `ui` is its JSON Forms element, with scopes relative to that node. The parent
//! prefixes them with the path to the child.

use std::mem::take;

use serde_json::{Value, json};

use super::node::{push, set_at};
use super::walk::Walk;
use super::{Conditions, Grammar, Nulls, ObjectInput, Renderer, SchemaNode, SchemaPlace};
use crate::error::pointer;
use crate::error::text::plain;
use crate::error::{Error, Errors, push_to};
use crate::model::{Choice, Kind, Model, Property, Shape, Widget};

pub(super) fn schemas(model: &Model) -> Value {
    let SchemaNode { schema, mut ui } = Walk::new(model, &JsonForms(model)).root();
    ui.remove("ui:definitions");
    json!({ "schema": schema, "uischema": ui, "undrawn": undrawn(&model.root, String::new()) })
}

/// JSON Pointers to the values that JSON Forms' vanilla renderers have no input for. `*` stands for
/// each row of a list.
fn undrawn(shape: &Shape, path: String) -> Vec<String> {
    let of_field = |field: &Property| match &field.shape.kind {
        Kind::Union(union) if field.flattened && union.tag().is_some() => {
            union.variants.iter().flat_map(|it| undrawn(&it.shape, path.clone())).collect()
        }
        _ => undrawn(
            &field.shape,
            pointer::join(path.clone(), if field.flattened { field.ident } else { &field.name }),
        ),
    };
    match &shape.kind {
        Kind::Object(object) => {
            object.properties.iter().filter(|it| it.is_shown()).flat_map(of_field).collect()
        }
        Kind::List { item, .. } if !matches!(item.kind, Kind::List { .. }) => {
            undrawn(item, path + "/*")
        }
        _ if shape.is_single() || shape.widget() == Some(Widget::Hidden) => Vec::new(),
        _ => vec![path],
    }
}

/// The errors as JSON Forms' `additionalErrors`, which have the format of Ajv's.
pub(super) fn errors(errors: &Errors) -> Value {
    let error = |error: &Error| {
        json!({
            "instancePath": error.input_path(),
            "schemaPath": "",
            "keyword": error.code(),
            "message": error.message(),
            "params": {},
        })
    };
    errors.iter().map(error).collect()
}

struct JsonForms<'m>(&'m Model);

impl Renderer for JsonForms<'_> {
    fn grammar(&self) -> Grammar {
        // A control's scope must lead through `properties`, so conditional fields stay there.
        Grammar { conditions: Conditions::Required, nulls: Nulls::Type, ..Grammar::DRAFT_07 }
    }

    fn annotate_input(
        &self,
        model: &Model,
        node: &mut SchemaNode,
        shape: &Shape,
        _: SchemaPlace<'_>,
    ) {
        let choices = shape.choices.as_ref().filter(|it| !it.as_slice().is_empty());
        if let Some(choices) = choices.filter(|_| !matches!(shape.kind, Kind::Boolean)) {
            let titled =
                |choice: &Choice| json!({ "const": choice.value, "title": choice.title.as_str() });
            let none = shape
                .nullable
                .then(|| json!({ "const": null, "title": model.words.none.as_str() }));
            node.schema.remove("enum");
            // With a numeric `type`, JSON Forms would rank its number input as high as the select.
            if !matches!(shape.kind, Kind::String) {
                node.schema.remove("type");
            }
            node.demand(
                "oneOf",
                Value::from_iter(choices.as_slice().iter().map(titled).chain(none)),
            );
        }
    }

    fn annotate_value(
        &self,
        _: &Model,
        node: &mut SchemaNode,
        shape: &Shape,
        place: SchemaPlace<'_>,
    ) {
        let look = &shape.look;
        let mut inner = take(&mut node.ui);
        node.set_some("description", look.explanation());
        node.set_some("default", shape.fixed_value());
        if shape.widget() == Some(Widget::Hidden) {
            return;
        }
        if let Kind::Object(_) = shape.kind {
            let label = look.label.as_ref().filter(|_| matches!(place, SchemaPlace::Field(_)));
            node.set_ui("type", if label.is_some() { "Group" } else { "VerticalLayout" });
            node.set_some_ui("label", label);
            node.set_ui("elements", inner.remove("elements").unwrap_or_else(|| json!([])));
            if (look.disabled || place.is_read_only())
                && let Some(elements) = node.ui.get_mut("elements")
            {
                make_read_only(elements);
            }
            return;
        }
        node.set_ui("type", "Control");
        node.set_ui("scope", "#");
        // Without a label of its own, a list would show the title of its rows.
        node.set_some_ui(
            "label",
            look.label.as_ref().filter(|_| matches!(shape.kind, Kind::List { .. })),
        );
        let mut option = |key: &str, value: Value| set_at(&mut node.ui, &["options", key], value);
        match (look.own_widget(), shape.widget()) {
            (Some(own), _) => option("widget", own.into()),
            (_, Some(Widget::Textarea)) => option("multi", true.into()),
            (_, Some(Widget::Range)) => option("slider", true.into()),
            (_, Some(widget @ (Widget::Radio | Widget::Password))) => {
                option("format", widget.name().into())
            }
            _ => {}
        }
        if let Some(text) = &look.placeholder {
            option("placeholder", text.into());
        }
        for (key, is_on) in
            [("focus", look.autofocus), ("readonly", look.disabled || place.is_read_only())]
        {
            if is_on {
                option(key, true.into());
            }
        }
        if let Some(row) = inner.remove("items")
            && row.get("elements").is_some()
        {
            option("detail", row);
        }
        look.own_options().for_each(|(key, value)| option(key, value.clone()));
    }

    fn annotate_object(&self, node: &mut SchemaNode, inputs: &[ObjectInput<'_>]) {
        let children = take(&mut node.ui);
        let mut elements = Vec::<Value>::new();
        let mut groups = Vec::<(&str, usize)>::new();
        for input in inputs {
            let is_shared =
                inputs.iter().any(|it| it.key == input.key && !std::ptr::eq(it.field, input.field));
            let (element, properties) = match is_shared {
                true => self.in_own_branch(node, input),
                false => (children.get(input.key).cloned(), "#/properties".into()),
            };
            let Some(mut element) = element else { continue };
            rescope(&mut element, &pointer::join(properties, input.key));
            if !input.shown_if.is_empty() {
                let mut condition = json!({ "scope": "#", "schema": { "allOf": input.shown_if }, "failWhenUndefined": true });
                accept_texts(&mut condition);
                element["rule"] = json!({ "effect": "SHOW", "condition": condition });
            }
            let Some(title) = &input.field.group else {
                elements.push(element);
                continue;
            };
            let index = groups
                .iter()
                .find(|(known, _)| *known == title.as_str())
                .map_or(elements.len(), |(_, index)| *index);
            if index == elements.len() {
                groups.push((title.as_str(), index));
                elements.push(json!({ "type": "Group", "label": title.as_str() }));
            }
            push_to(&mut elements[index]["elements"], element);
        }
        node.set_ui("elements", elements);
    }
}

impl JsonForms<'_> {
    /// Moves an input's schema into an `if` and `then` of its own, for a key that several flattened
    /// variants share. Returns the input's element, and the pointer to the `properties` that now
    /// has its schema.
    fn in_own_branch(
        &self,
        parent: &mut SchemaNode,
        input: &ObjectInput<'_>,
    ) -> (Option<Value>, String) {
        let SchemaNode { schema, ui } =
            Walk::new(self.0, self).shape(&input.field.shape, SchemaPlace::Field(input.field));
        parent.schema["properties"][input.key] = json!({});
        let branch = json!({ "if": { "allOf": input.shown_if }, "then": { "properties": { input.key: schema } } });
        let index = parent.schema.get("allOf").and_then(Value::as_array).map_or(0, Vec::len);
        push(&mut parent.schema, "allOf", branch);
        ((!ui.is_empty()).then(|| ui.into()), format!("#/allOf/{index}/then/properties"))
    }
}

/// Adds the text of each number to the `enum`s in a condition, because the vanilla select gives
/// `"1"` for `1`.
fn accept_texts(schema: &mut Value) {
    if let Some(Value::Array(values)) = schema.get_mut("enum") {
        let texts = values.iter().filter(|it| it.is_number()).map(|it| plain(it).into());
        return values.extend(Vec::<Value>::from_iter(texts));
    }
    match schema {
        Value::Object(members) => members.values_mut().for_each(accept_texts),
        Value::Array(items) => items.iter_mut().for_each(accept_texts),
        _ => {}
    }
}

/// Makes a list of elements read-only, at every depth.
fn make_read_only(elements: &mut Value) {
    for element in elements.as_array_mut().into_iter().flatten() {
        element["options"]["readonly"] = true.into();
        if let Some(children) = element.get_mut("elements") {
            make_read_only(children);
        }
    }
}

/// Replaces the `#` of each scope in an element with `start`. The scopes in a list's `detail` are
/// relative to its row, and stay as they are.
fn rescope(element: &mut Value, start: &str) {
    for path in ["/scope", "/rule/condition/scope"] {
        if let Some(Value::String(scope)) = element.pointer_mut(path) {
            scope.replace_range(..1, start);
        }
    }
    let children = element.get_mut("elements").and_then(Value::as_array_mut);
    children.into_iter().flatten().for_each(|child| rescope(child, start));
}
