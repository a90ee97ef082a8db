//! Many valid schemas make broken forms in react-jsonschema-form. These changes avoid them.
//!
//! None of them changes what the schema accepts.

use serde_json::{Map, Value, json};

use crate::model::{Kind, Model, Number, Property, Role, Rule, Shape, Tagging, Union, Widget};
use crate::render::emit::node::set_at;
use crate::render::emit::{ObjectInput, SchemaNode, SchemaPlace};

/// The widget to use, which differs from the declared one where RJSF's would not work.
pub(super) fn widget(shape: &Shape, place: SchemaPlace<'_>) -> Option<Widget> {
    let has_step = shape.has_rule(&Rule::MultipleOf(Number::int(1)));
    match (&shape.kind, shape.widget()) {
        // The browser makes a person tick a required checkbox, so `false` could not be sent.
        (Kind::Boolean, None)
            if shape.is_checkbox()
                && (place.is_required() || matches!(place, SchemaPlace::Element)) =>
        {
            Some(Widget::Select)
        }
        // A nullable number would get a text box.
        (Kind::Integer, None) if shape.nullable && shape.choices.is_none() => Some(Widget::Updown),
        (Kind::Number, None) if shape.nullable && shape.choices.is_none() && has_step => {
            Some(Widget::Updown)
        }
        // This widget has a step of 1, which would refuse every fraction.
        (Kind::Number, Some(Widget::Updown)) if !has_step => None,
        (_, widget) => widget,
    }
}

/// Adjusts the keywords of a radio group or a number input to how the browser treats them.
pub(super) fn input(node: &mut SchemaNode, shape: &Shape, widget: Option<Widget>) {
    // Radios cannot be cleared, so "none" has to be one of them.
    if matches!((&shape.kind, widget), (Kind::Boolean, Some(Widget::Radio))) && shape.nullable {
        node.demand("enum", json!([true, false, null]));
    }
    // The browser counts steps from the minimum, so that must be a multiple of the step.
    let rules = || shape.rules.iter();
    let step =
        rules().find_map(|rule| if let Rule::MultipleOf(step) = rule { Some(*step) } else { None });
    let min = rules().find_map(|rule| if let Rule::Min(min) = rule { Some(*min) } else { None });
    if let (Some(min), Some(step)) = (min, step) {
        node.set("minimum", min.next_multiple_of(step));
    }
}

/// Whether the form's schema changes with its data. After each such change RJSF goes through the
/// data, and replaces any value that is not in its `enum`.
pub(super) fn rewrites_data(model: &Model) -> bool {
    let changes_schema =
        |field: &Property| field.flattened || !field.when.is_empty() || !field.requires.is_empty();
    model.has_shape(&|shape| {
        matches!(&shape.kind, Kind::Object(object) if object.properties.iter().any(changes_schema))
    })
}

/// Keeps RJSF from filling in an `enum` that has only one value.
///
/// RJSF replaces data that is not in such an `enum` with that value: it would tick a consent box,
/// pick the only choice, or swap a variant with data for the unit variant. So the `enum` gets a
/// second value, `null`, which its `type` rules out.
pub(super) fn pad_single_value_enum(
    model: &Model,
    node: &mut SchemaNode,
    shape: &Shape,
    place: SchemaPlace<'_>,
) {
    let is_answered_by_person = match place {
        SchemaPlace::Field(_) | SchemaPlace::Entry => shape.fixed_value().is_none(),
        SchemaPlace::Branch => true,
        _ => false,
    };
    let Some(Value::Array(values)) = node.schema.get_mut("enum") else { return };
    if !is_answered_by_person || values.len() != 1 || values[0].is_null() {
        return;
    }
    values.push(Value::Null);
    if let Some(Value::Array(titles)) = node.ui.get_mut("ui:enumNames") {
        titles.resize(2, (&model.words.none).into());
        node.set_ui("ui:enumDisabled", json!([null]));
    }
}

/// Adjusts a value's default and empty value, and how `null` and free JSON are drawn.
pub(super) fn annotate_value(
    model: &Model,
    node: &mut SchemaNode,
    shape: &Shape,
    place: SchemaPlace<'_>,
) {
    let kind = model.kind_of(shape);
    match (kind, node.schema.get("default").cloned()) {
        // Switching variants would mix the default into the new one.
        (Kind::Union(union), Some(_)) if is_external(union) => drop(node.schema.remove("default")),
        (_, Some(default)) => push_default(&mut node.schema, &default),
        (_, None) => node.set_some("default", starting_value(shape, kind, place)),
    }
    if let (SchemaPlace::Field(property), true) = (place, place.may_be_null(shape)) {
        // Clearing an input drops its key, which would bring back the default or leave a
        // required key missing.
        let has_default =
            || !place.keeps_stored() && property.fallback_value().is_some_and(|it| !it.is_null());
        if property.is_required() || has_default() {
            node.set_ui("ui:emptyValue", Value::Null);
            match node.branches().and_then(|branches| branches.first_mut()) {
                Some(none) => none["default"] = Value::Null,
                None if property.is_required() => {
                    node.schema.entry("default").or_insert(Value::Null);
                }
                None => {}
            }
        }
    }
    // RJSF's field for `null` puts its key back after a switch of variants. `ObjectField` draws
    // nothing instead.
    if matches!((kind, place), (Kind::Null, SchemaPlace::Field(property)) if property.role == Role::Content)
    {
        node.set("default", Value::Null);
        node.set_ui("ui:field", "ObjectField");
    }
    if matches!((kind, place), (Kind::Null, SchemaPlace::Field(_))) {
        node.set_ui("ui:label", false);
    }
    // RJSF has no input for free JSON, and draws an error unless its schema is empty.
    if matches!(shape.kind, Kind::Any)
        && shape.look.custom_field.is_none()
        && shape.look.schema.is_empty()
    {
        node.schema.retain(|key, _| matches!(key.as_str(), "const" | "enum"));
    }
}

/// A value that the form must start with, although the server supplies none.
fn starting_value(shape: &Shape, kind: &Kind, place: SchemaPlace<'_>) -> Option<Value> {
    let nearest_to_zero = || {
        let bound = |rule: &Rule| match *rule {
            Rule::Min(min) if min.as_f64() > 0.0 => Some(min),
            Rule::Max(max) if max.as_f64() < 0.0 => Some(max),
            _ => None,
        };
        shape.rules.iter().find_map(bound).unwrap_or(Number::int(0)).into()
    };
    let first_choice = || Some(shape.choices.as_ref()?.list.first()?.value.clone());
    if let Some(fixed) = shape.fixed_value() {
        return Some(fixed);
    }
    match (kind, shape.widget(), place) {
        // A new entry would start as the text "New Value", whatever its type.
        (Kind::String, _, SchemaPlace::Entry) => first_choice().or(Some("".into())),
        (Kind::Integer | Kind::Number, _, SchemaPlace::Entry) => {
            first_choice().or_else(|| Some(nearest_to_zero()))
        }
        (Kind::Boolean, _, SchemaPlace::Entry | SchemaPlace::Root | SchemaPlace::Branch)
            if shape.is_checkbox() =>
        {
            Some(false.into())
        }
        // A slider and a color picker look filled in before they are touched.
        (_, Some(Widget::Range), _) if place.is_required() => Some(nearest_to_zero()),
        (_, Some(Widget::Color), _) if place.is_required() => Some("#000000".into()),
        // After a switch of variants, a missing tuple would have no inputs.
        (Kind::Tuple(items), _, SchemaPlace::Field(property))
            if property.role == Role::Content && !shape.nullable =>
        {
            Some(items.iter().map(|item| item.default_value().unwrap_or_default()).collect())
        }
        _ => None,
    }
}

/// Copies a struct's default down into its fields' defaults, because RJSF prefers a field's own
/// default to the one that its struct has for it.
fn push_default(schema: &mut Map<String, Value>, default: &Value) {
    let Some(Value::Object(properties)) = schema.get_mut("properties") else { return };
    for (key, property) in properties {
        if let (Some(value), Value::Object(property)) = (default.get(key), property) {
            if let Some(own) = property.get_mut("default") {
                *own = value.clone();
            }
            push_default(property, value);
        }
    }
}

/// Makes RJSF fill in the defaults of conditional fields, and `null` for required free JSON.
pub(super) fn object(node: &mut SchemaNode, inputs: &[ObjectInput<'_>]) {
    // Without an `if` of its own, a nested object's conditional fields do not get their defaults.
    if node.schema.contains_key("allOf") {
        node.set("if", true);
    }
    for ObjectInput { key, field, .. } in inputs {
        if matches!(field.shape.kind, Kind::Any) && field.is_required() && field.when.is_empty() {
            set_at(&mut node.schema, &["default", key], Value::Null);
        }
    }
}

/// Whether a required field can be listed under `required`. Some lists cannot: the Bootstrap theme
/// would require every checkbox of a set, and a browser refuses a required select or file input
/// that is empty, even where an empty list is valid.
pub(super) fn shows_as_required(shape: &Shape) -> bool {
    let Kind::List { item, .. } = &shape.kind else { return true };
    let may_be_empty = !shape.rules.iter().any(|it| matches!(it, Rule::MinItems(1..)));
    match shape.widget() {
        _ if shape.nullable => true,
        Some(Widget::Checkboxes) => false,
        Some(Widget::Select) => !may_be_empty,
        _ => !(may_be_empty && item.is_single() && item.is_files()),
    }
}

/// Whether an enum needs a first branch for "nothing chosen", because RJSF cannot start with a
/// variant.
pub(super) fn must_start_blank(union: &Union, place: SchemaPlace<'_>) -> bool {
    // RJSF would spread the characters of a unit variant's name into the next variant's object, and
    // gives a new map entry no tag.
    union.recurses_first()
        || is_external(union)
        || (matches!(place, SchemaPlace::Entry | SchemaPlace::Definition) && union.tag().is_some())
}

fn is_external(union: &Union) -> bool {
    union.variants.iter().any(|variant| variant.tagging == Tagging::External)
}
