//! Writes flattened enums and flattened optional structs, whose keys are among their parent's.

use std::sync::Arc;

use serde_json::{Map, Value, json};

use super::node::{push, set_at};
use super::object::ObjectInputs;
use super::walk::Walk;
use super::{Conditions, ObjectInput, SchemaNode, SchemaPlace};
use crate::model::{
    Choice, Choices, Condition, Kind, Object, Property, Shape, Test, Text, Union, Variant, Widget,
};

impl Walk<'_> {
    /// Adds a flattened enum with a tag: a select for the tag, and each variant's fields under an
    /// `if`.
    pub(super) fn tagged<'m>(
        self,
        parent: &mut SchemaNode,
        property: &'m Property,
        union: &'m Union,
        tag: &'m str,
        inputs: &mut ObjectInputs<'m>,
    ) {
        let choice = |variant: &Variant| {
            let look = &variant.shape.look;
            let choice = Choice::of("", variant.name.into(), None);
            let title = look.label.clone().unwrap_or(choice.title);
            Choice { title, group: look.choice_group.clone(), ..choice }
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
        inputs.push(ObjectInput::new(tag, property));

        let is_chosen = |variant: &Variant| {
            let mut schema = Map::new();
            set_at(&mut schema, &["properties", tag, "enum"], [variant.name]);
            push(&mut schema, "required", tag);
            schema
        };
        let mut branches = vec![SchemaNode::default(); union.variants.len()];
        for (variant, then) in union.variants.iter().zip(&mut branches) {
            let first = inputs.len();
            if let Some(object) = variant.object() {
                self.fields(then, object, Some(tag), inputs);
            }
            for input in &mut inputs[first..] {
                input.when.push(Condition {
                    field: tag.into(),
                    test: Test::OneOf(vec![variant.name.into()]),
                });
                input.shown_if.push(is_chosen(variant));
            }
        }
        if self.grammar().conditions == Conditions::Branches {
            keep_common_ui(&mut branches);
            // A uiSchema cannot depend on the tag, so a variant's help goes into the schema, as the
            // description of the select.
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

    /// Adds a flattened enum without a tag, whose variant only its keys reveal, or a flattened
    /// optional struct. Each variant becomes a branch that forbids the other variants' keys.
    pub(super) fn keyed(self, parent: &mut SchemaNode, property: &Property, union: &Union) {
        let keys_of = |variant: &Variant| variant.object().map(Object::keys).unwrap_or_default();
        let without = |node: &mut SchemaNode, keys: Vec<String>| {
            // `propertyNames` would also refuse the keys that a renderer has emptied but not
            // removed.
            let present: Vec<_> = keys.iter().map(|key| json!({ "required": [key] })).collect();
            if !keys.is_empty() {
                node.demand("not", json!({ "anyOf": present }));
            }
        };
        let mut branches = Vec::new();
        if SchemaPlace::Field(property).may_be_null(&property.shape) {
            let mut empty = Shape::new(Kind::Object(Arc::default()), *property.shape.facts);
            empty.nullable = false;
            empty.look.label = Some(self.word_for_null(SchemaPlace::Field(property)));
            let mut none = self.shape(&empty, SchemaPlace::Branch);
            without(&mut none, union.keys());
            branches.push(none);
        }
        for variant in &union.variants {
            let mut branch =
                self.shape(&with_look_of_field(variant, property), SchemaPlace::Branch);
            let own = keys_of(variant);
            branch.schema.remove("additionalProperties");
            without(
                &mut branch,
                union.keys().into_iter().filter(|key| !own.contains(key)).collect(),
            );
            branches.push(branch);
        }
        parent.set_children(if union.has_untagged() { "anyOf" } else { "oneOf" }, branches);
        self.renderer.annotate_picker(parent, &property.shape);
    }
}

/// A variant's shape with the label, help and other presentation of its flattened field added. The
/// field has no schema of its own to carry them.
fn with_look_of_field(variant: &Variant, field: &Property) -> Shape {
    let mut shape = variant.shape.clone();
    let outer = &field.shape.look;
    let look = &mut shape.look;
    // The variant picker has no label, so the field's label goes before each variant's. An optional
    // struct has the field's label already.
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

/// For a key that several variants share, keeps only the uiSchema settings that they agree on,
/// because a uiSchema has just one entry for the key.
fn keep_common_ui(branches: &mut [SchemaNode]) {
    let has_field = |branch: &SchemaNode, key: &str| {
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
