//! Standard JSON Schema 2020-12. It accepts exactly what the draft-07 schema accepts.

use serde_json::{Value, json};

use super::input::{distinct, groups};
use super::walk::Walk;
use super::{Grammar, ObjectInput, Renderer, SchemaNode, SchemaPlace, choices};
use crate::model::{Kind, Model, Rule, Shape, Union, Widget};

pub(super) fn schema(model: &Model, target: &FormUrls<'_>) -> Value {
    let mut root = Walk::new(model, &Draft2020).shared_root();
    root.set("$schema", "https://json-schema.org/draft/2020-12/schema");
    root.set_some("$id", target.id);
    root.set_below(
        &["options", "form"],
        Some(json!({ "method": target.method, "action": target.action })),
    );
    root.schema.into()
}

struct Draft2020;

impl Renderer for Draft2020 {
    fn grammar(&self) -> Grammar {
        Grammar { definitions: "$defs", is_2020: true, ..Grammar::DRAFT_07 }
    }

    fn annotate_input(
        &self,
        model: &Model,
        node: &mut SchemaNode,
        shape: &Shape,
        _: SchemaPlace<'_>,
    ) {
        if let Some([only]) = node.schema.get("enum").and_then(Value::as_array).map(Vec::as_slice)
            && shape.choices.is_none()
            && !node.schema.contains_key("const")
        {
            node.set("const", only.clone());
            node.schema.remove("enum");
        }
        let (picked, multiple) = match &shape.kind {
            Kind::List { item, .. } if shape.has_rule(&Rule::UniqueItems) => (&**item, true),
            _ => (shape, false),
        };
        if let Some(choices) = &picked.choices {
            let none = (picked.nullable && !matches!(picked.kind, Kind::Boolean))
                .then_some(&model.words.none);
            let titles: Value =
                choices.as_slice().iter().map(|choice| &choice.title).chain(none).collect();
            let expanded = matches!(shape.widget(), Some(Widget::Radio | Widget::Checkboxes));
            let choice =
                json!({ "enumTitles": titles, "expanded": expanded, "multiple": multiple });
            node.set_below(&["options", "choice"], Some(choice));
        } else if let Kind::List { .. } | Kind::Map { .. } = shape.kind {
            let can_grow = shape.fixed_len().is_none();
            node.set_below(
                &["options", "collection"],
                Some(json!({ "allowAdd": can_grow, "allowDelete": can_grow })),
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
        let widget = look.own_widget().or(look.custom_field.as_deref());
        let input_type = shape.codec.and_then(|codec| codec.input_type);
        node.set_below(
            &["options", "widget"],
            widget.or(shape.widget().map(Widget::name)).or(input_type),
        );
        node.set_below(&["options", "help"], look.help.as_ref());
        node.set_below(
            &["options", "reload"],
            matches!(place, SchemaPlace::Field(it) if it.reload).then_some(true),
        );
        node.set_below(&["options", "attr", "placeholder"], look.placeholder.as_ref());
        node.set_below(&["options", "attr", "class"], look.class.as_deref());
        node.set_below(&["options", "attr", "rows"], look.rows);
        node.set_below(&["options", "attr", "autofocus"], look.autofocus.then_some(true));
        node.set_below(&["options", "attr", "disabled"], look.disabled.then_some(true));
        for (key, value) in choices::options(shape) {
            node.set_below(&["options", &key], Some(value));
        }
        for (key, value) in look.own_options() {
            node.set_below(&["options", key], Some(value.clone()));
        }
    }

    fn starts_blank(&self, _: &Union, _: SchemaPlace<'_>) -> bool {
        false
    }

    fn annotate_object(&self, node: &mut SchemaNode, inputs: &[ObjectInput<'_>]) {
        let order: Value = distinct(inputs).map(|input| input.key).collect();
        node.set_below(&["options", "layout", "order"], Some(order));
        node.set_below(&["options", "layout", "groups"], groups(inputs));
    }
}

/// The URL of a form's schema (`$id`), and the method and URL with which the form is submitted.
pub(crate) struct FormUrls<'t> {
    pub id: Option<&'t str>,
    pub method: &'t str,
    pub action: &'t str,
}
