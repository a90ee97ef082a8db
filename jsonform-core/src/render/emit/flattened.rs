//! Flattened enums and optional structs, whose keys stand among those of an object.

use std::sync::Arc;

use serde_json::{Map, Value, json};

use super::node::{push, set_at};
use super::object::Inputs;
use super::walk::Walk;
use super::{Conditions, Input, Node, Place};
use crate::model::{
    Choice, Choices, Condition, Kind, Object, Property, Shape, Test, Text, Union, Variant, Widget,
};

impl Walk<'_> {
    /// A flattened enum with a tag: a select for the tag, and each variant's fields under an `if`.
    pub(super) fn tagged<'m>(
        self,
        parent: &mut Node,
        property: &'m Property,
        union: &'m Union,
        tag: &'m str,
        inputs: &mut Inputs<'m>,
    ) {
        let choice = |variant: &Variant| {
            let title = variant.shape.look.label.clone();
            let choice = Choice::new("", variant.name.into(), None);
            Choice { title: title.unwrap_or(choice.title), ..choice }
        };
        let choices = Some(Arc::new(Choices::new(union.variants.iter().map(choice).collect())));
        let select = Shape {
            kind: Kind::String,
            choices,
            nullable: false,
            default: None,
            ..property.shape.clone()
        };
        self.property(parent, tag, &select, property);
        inputs.push(Input::new(tag, property));

        let is_chosen = |variant: &Variant| {
            let mut schema = Map::new();
            set_at(&mut schema, &["properties", tag, "enum"], [variant.name]);
            push(&mut schema, "required", tag);
            schema
        };
        let mut branches = vec![Node::default(); union.variants.len()];
        for (variant, then) in union.variants.iter().zip(&mut branches) {
            let first = inputs.len();
            variant
                .object()
                .into_iter()
                .for_each(|object| self.fields(then, object, Some(tag), inputs));
            for input in &mut inputs[first..] {
                input.when.push(Condition {
                    field: tag.into(),
                    test: Test::OneOf(vec![variant.name.into()]),
                });
                input.shown_if.push(is_chosen(variant));
            }
        }
        if self.grammar().conditions == Conditions::Branches {
            agree(&mut branches);
            // A uiSchema cannot depend on the tag, so the help joins the description of the select.
            for (variant, then) in union.variants.iter().zip(&mut branches) {
                then.set_below(
                    &["properties", tag, "description"],
                    variant.shape.look.explanation(),
                );
            }
        }
        for (variant, then) in union.variants.iter().zip(branches) {
            self.add_branch(parent, is_chosen(variant), then);
        }
    }

    /// A flattened enum that only its keys give away, or an optional struct.
    pub(super) fn keyed(self, parent: &mut Node, property: &Property, union: &Union) {
        let keys_of = |variant: &Variant| variant.object().map(Object::keys).unwrap_or_default();
        let without = |node: &mut Node, keys: Vec<String>| {
            // `propertyNames` would also see the keys that a form has only emptied.
            let present: Vec<_> = keys.iter().map(|key| json!({ "required": [key] })).collect();
            if !keys.is_empty() {
                node.demand("not", json!({ "anyOf": present }));
            }
        };
        let mut branches = Vec::new();
        if Place::Field(property).may_be_null(&property.shape) {
            let mut empty = Shape::new(Kind::Object(Arc::default()), *property.shape.facts);
            (empty.nullable, empty.look.label) =
                (false, Some(self.word_for_null(Place::Field(property))));
            let mut none = self.shape(&empty, Place::Branch);
            without(&mut none, union.keys());
            branches.push(none);
        }
        for variant in &union.variants {
            let (mut branch, own) =
                (self.shape(&dressed(variant, property), Place::Branch), keys_of(variant));
            branch.schema.remove("additionalProperties");
            without(
                &mut branch,
                union.keys().into_iter().filter(|key| !own.contains(key)).collect(),
            );
            branches.push(branch);
        }
        parent.set_children(if union.has_untagged() { "anyOf" } else { "oneOf" }, branches);
        self.renderer.picker(parent, &property.shape);
    }
}

/// A variant with the look of its flattened field, which has no other place in the form.
fn dressed(variant: &Variant, field: &Property) -> Shape {
    let (mut shape, outer) = (variant.shape.clone(), &field.shape.look);
    let look = &mut shape.look;
    // The picker has no label of its own. An optional struct is titled with the field's already.
    if let (Some(outer), Some(own), true) = (&outer.label, &look.label, field.has_own_label)
        && !variant.name.is_empty()
        && !outer.as_str().is_empty()
    {
        look.label = Some(Text::new("", "label", format!("{}: {}", outer.as_str(), own.as_str())));
    }
    look.description = look.description.take().or_else(|| outer.description.clone());
    look.help = look.help.take().or_else(|| outer.help.clone());
    look.class = look.class.take().or_else(|| outer.class.clone());
    look.custom_field = look.custom_field.take().or_else(|| outer.custom_field.clone());
    look.widget = look.widget.or(outer.widget.filter(|it| *it == Widget::Hidden));
    look.disabled |= outer.disabled;
    look.ui.extend(outer.ui.clone());
    look.schema.extend(outer.schema.clone());
    shape
}

/// A uiSchema has one entry for a key that several variants share, so it keeps what they agree on.
fn agree(branches: &mut [Node]) {
    let has_field = |branch: &Node, key: &str| {
        branch.schema.get("properties").is_some_and(|all| all.get(key).is_some())
    };
    let seen: Vec<_> = branches.to_vec();
    for (key, ui) in branches.iter_mut().flat_map(|branch| &mut branch.ui) {
        let Value::Object(ui) = ui else { continue };
        for other in seen.iter().filter(|other| has_field(other, key)) {
            ui.retain(|name, value| {
                other.ui.get(key).is_some_and(|theirs| theirs.get(name) == Some(value))
            });
        }
    }
}
