//! Objects, with their conditional and flattened fields.

use std::sync::Arc;

use serde_json::{Map, Value, json};

use super::conditions::{add_requirements, all_hold};
use super::node::{push, set_at};
use super::walk::Walk;
use super::{Conditions, Input, Node, Place, keywords};
use crate::model::{
    Access, Choice, Choices, Condition, Kind, Object, Property, Shape, Test, Union, Variant,
};

type Inputs<'m> = Vec<Input<'m>>;

impl Walk<'_> {
    pub(super) fn object(self, node: &mut Node, object: &Object) {
        node.set("properties", Map::new());
        let mut inputs = Inputs::new();
        self.fields(node, object, None, &mut inputs);
        let is_exact = self.grammar().conditions == Conditions::Branches;
        let rest = object.rest().filter(|rest| rest.is_shown());
        if let Some(Property { shape: Shape { kind: Kind::Map { key, value }, .. }, .. }) = rest {
            node.set_child("additionalProperties", self.shape(value, Place::Entry));
            let or_known = |names| match object.keys() {
                known if known.is_empty() => names,
                known => json!({ "anyOf": [{ "enum": known }, names] }),
            };
            node.set_some("propertyNames", keywords::property_names(key).map(or_known));
        } else if object.closed && is_exact {
            node.set("additionalProperties", false);
        }
        // A key that `properties` lacks would count as an additional one.
        if let (true, Some(Value::Object(properties))) =
            (is_exact && (object.closed || rest.is_some()), node.schema.get_mut("properties"))
        {
            for key in object.keys() {
                properties.entry(key).or_insert_with(|| Map::new().into());
            }
        }
        self.renderer.object(node, &inputs);
    }

    fn fields<'m>(
        self,
        node: &mut Node,
        object: &'m Object,
        except: Option<&str>,
        inputs: &mut Inputs<'m>,
    ) {
        let mut conditional: Vec<(&[Condition], Node)> = Vec::new();
        for property in &object.properties {
            if !property.is_shown() || (!property.flattened && except == Some(&property.name)) {
                continue;
            }
            if property.when.is_empty() {
                self.field(node, property, inputs);
                continue;
            }
            let known = conditional.iter().position(|(when, _)| *when == property.when);
            let index = known.unwrap_or_else(|| {
                conditional.push((&property.when, Node::default()));
                conditional.len() - 1
            });
            let first = inputs.len();
            self.field(&mut conditional[index].1, property, inputs);
            for input in &mut inputs[first..] {
                input.when.extend_from_slice(&property.when);
                input.shown_if.push(all_hold(object, &property.when));
            }
        }
        for (when, then) in conditional {
            self.add_branch(node, all_hold(object, when), then);
        }
        let shown = object.properties.iter().filter(|property| property.access != Access::Removed);
        if self.grammar().conditions != Conditions::None {
            shown.for_each(|property| add_requirements(node, object, property, self.grammar()));
        }
    }

    fn field<'m>(self, parent: &mut Node, property: &'m Property, inputs: &mut Inputs<'m>) {
        match &property.shape.kind {
            Kind::Union(union) if property.flattened => match union.tag() {
                Some(tag) => self.tagged(parent, property, union, tag, inputs),
                None => self.keyed(parent, property, union),
            },
            _ if property.flattened => {}
            _ => {
                self.property(parent, &property.name, &property.shape, property);
                inputs.push(Input::new(&property.name, property));
            }
        }
    }

    fn property(self, parent: &mut Node, key: &str, shape: &Shape, property: &Property) {
        let node = self.shape(shape, Place::Field(property));
        set_at(&mut parent.schema, &["properties", key], node.schema);
        parent.set_some_ui(key, Some(node.ui).filter(|ui| !ui.is_empty()));
        if property.is_required() {
            push(&mut parent.schema, "required", key);
        }
    }

    /// A flattened enum with a tag: a select for the tag, and each variant's fields under an `if`.
    fn tagged<'m>(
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
        }
        for (variant, then) in union.variants.iter().zip(branches) {
            self.add_branch(parent, is_chosen(variant), then);
        }
    }

    /// A flattened enum that only its keys give away, or an optional struct.
    fn keyed(self, parent: &mut Node, property: &Property, union: &Union) {
        let keys_of = |variant: &Variant| variant.object().map(Object::keys).unwrap_or_default();
        let without = |node: &mut Node, keys: Vec<String>| {
            // `propertyNames` would also see the keys that a form has only emptied.
            let present: Vec<_> = keys.iter().map(|key| json!({ "required": [key] })).collect();
            node.set_some("not", (!keys.is_empty()).then(|| json!({ "anyOf": present })));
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
            let (mut branch, own) = (self.shape(&variant.shape, Place::Branch), keys_of(variant));
            branch.schema.remove("additionalProperties");
            without(
                &mut branch,
                union.keys().into_iter().filter(|key| !own.contains(key)).collect(),
            );
            branches.push(branch);
        }
        parent.set_children(if union.has_untagged() { "anyOf" } else { "oneOf" }, branches);
    }

    /// Adds fields that are there only `when` a schema holds.
    fn add_branch(self, parent: &mut Node, when: Map<String, Value>, mut then: Node) {
        let conditions = self.grammar().conditions;
        if conditions != Conditions::Branches
            && let Some(properties) = then.schema.remove("properties")
        {
            for (key, property) in properties.as_object().into_iter().flatten() {
                parent.schema.entry("properties").or_insert(Value::Null)[key] = property.clone();
            }
        }
        if !then.schema.is_empty() && conditions != Conditions::None {
            push(&mut parent.schema, "allOf", json!({ "if": when, "then": then.schema }));
        }
        parent.ui.extend(then.ui);
    }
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
