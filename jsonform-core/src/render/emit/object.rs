//! Writes the schema of a struct, with its conditional and flattened fields.

use serde_json::{Map, Value, json};

use super::conditions::{add_requirements, all_hold};
use super::node::{push, set_at};
use super::walk::Walk;
use super::{Conditions, ObjectInput, SchemaNode, SchemaPlace, keywords};
use crate::error::push_to;
use crate::model::{Access, Condition, Kind, Object, Property, Shape};

pub(super) type ObjectInputs<'m> = Vec<ObjectInput<'m>>;

impl Walk<'_> {
    /// Writes a struct's `properties`, and what it allows for other keys.
    pub(super) fn object(self, node: &mut SchemaNode, object: &Object) {
        node.set("properties", Map::new());
        let mut inputs = ObjectInputs::new();
        self.fields(node, object, None, &mut inputs);
        let is_exact = self.grammar().conditions == Conditions::Branches;
        let rest = object.rest().filter(|rest| rest.is_shown());
        if let Some(Property { shape: Shape { kind: Kind::Map { key, value }, .. }, .. }) = rest {
            node.set_child("additionalProperties", self.shape(value, SchemaPlace::Entry));
            let or_known = |names| match object.keys() {
                known if known.is_empty() => names,
                known => json!({ "anyOf": [{ "enum": known }, names] }),
            };
            node.set_some("propertyNames", keywords::property_names(key).map(or_known));
        } else if object.closed && is_exact {
            node.set("additionalProperties", false);
        }
        // Keys that only appear in a branch must be in `properties` too, or they would count as
        // additional properties.
        if let (true, Some(Value::Object(properties))) =
            (is_exact && (object.closed || rest.is_some()), node.schema.get_mut("properties"))
        {
            for key in object.keys() {
                properties.entry(key).or_insert_with(|| Map::new().into());
            }
        }
        self.renderer.annotate_object(node, &inputs);
    }

    /// Adds a struct's shown fields to `node` and to `inputs`. `except` is a key to leave out: the
    /// tag, when the struct is a variant of a flattened enum.
    pub(super) fn fields<'m>(
        self,
        node: &mut SchemaNode,
        object: &'m Object,
        except: Option<&str>,
        inputs: &mut ObjectInputs<'m>,
    ) {
        let mut conditional: Vec<(&[Condition], SchemaNode)> = Vec::new();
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
                conditional.push((&property.when, SchemaNode::default()));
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

    /// Adds one field. A flattened map adds nothing here, since it becomes `additionalProperties`.
    fn field<'m>(
        self,
        parent: &mut SchemaNode,
        property: &'m Property,
        inputs: &mut ObjectInputs<'m>,
    ) {
        match &property.shape.kind {
            Kind::Union(union) if property.flattened => match union.tag() {
                Some(tag) => self.tagged(parent, property, union, tag, inputs),
                None => self.keyed(parent, property, union),
            },
            _ if property.flattened => {}
            _ => {
                self.property(parent, &property.name, &property.shape, property);
                inputs.push(ObjectInput::new(&property.name, property));
            }
        }
    }

    /// Adds `key` to the parent's `properties`, and makes it required if the field is.
    pub(super) fn property(
        self,
        parent: &mut SchemaNode,
        key: &str,
        shape: &Shape,
        property: &Property,
    ) {
        let node = self.shape(shape, SchemaPlace::Field(property));
        set_at(&mut parent.schema, &["properties", key], node.schema);
        parent.set_some_ui(key, Some(node.ui).filter(|ui| !ui.is_empty()));
        if property.is_required() && self.renderer.shows_as_required(shape) {
            push(&mut parent.schema, "required", key);
        } else if property.is_required() {
            // A double `not` requires the key without making the renderer mark its input as
            // required.
            let both = parent.schema.entry("not").or_insert(Value::Null);
            push_to(&mut both["not"]["required"], key);
            let own = &mut parent.schema["properties"][key];
            own["default"] = own.get("default").cloned().unwrap_or_else(|| json!([]));
        }
    }

    /// Adds the fields in `then`, which exist only while the object matches the schema `when`. For
    /// a renderer that cannot draw `if` and `then`, they go into the parent's `properties`.
    pub(super) fn add_branch(
        self,
        parent: &mut SchemaNode,
        when: Map<String, Value>,
        mut then: SchemaNode,
    ) {
        let conditions = self.grammar().conditions;
        if conditions != Conditions::Branches
            && let Some(properties) = then.schema.remove("properties")
        {
            for (key, property) in properties.as_object().into_iter().flatten() {
                let known = &mut parent.schema.entry("properties").or_insert(Value::Null)[key];
                // Two variants may share a key. A renderer can draw only one input for it, but
                // OpenAPI can allow both.
                let allows_both = self.grammar().is_2020 && !known.is_null() && known != property;
                *known = if allows_both {
                    json!({ "anyOf": [known, property] })
                } else {
                    property.clone()
                };
            }
        }
        if !then.schema.is_empty() && conditions != Conditions::None {
            push(&mut parent.schema, "allOf", json!({ "if": when, "then": then.schema }));
        }
        parent.ui.extend(then.ui);
    }
}
