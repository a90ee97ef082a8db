//! The walk over a model that every schema dialect shares.

use serde_json::{Value, json};

use super::node::{merge, push, set_at};
use super::{Grammar, Nulls, Renderer, SchemaNode, SchemaPlace, keywords, sharing};
use crate::edit::withhold;
use crate::model::{Kind, Model, Property, Rule, Shape, Text, Union};

/// Writes the schema of a model, calling a renderer's hooks for each value.
#[derive(Clone, Copy)]
pub(super) struct Walk<'m> {
    pub model: &'m Model,
    pub renderer: &'m dyn Renderer,
    /// Whether each struct's and enum's schema is marked with its Rust name, so that `sharing` can
    /// move it into a definition.
    pub marks_types: bool,
}

impl<'m> Walk<'m> {
    pub fn new(model: &'m Model, renderer: &'m dyn Renderer) -> Self {
        Self { model, renderer, marks_types: false }
    }

    /// Like [`root`](Self::root), with a definition also for each type that a large form repeats.
    pub fn shared_root(self) -> SchemaNode {
        let marks_types = sharing::repeats_a_type(self.model);
        let mut root = Self { marks_types, ..self }.root();
        if marks_types {
            sharing::share_repeated(&mut root.schema, self.grammar().definitions);
        }
        root
    }

    pub fn grammar(self) -> Grammar {
        self.renderer.grammar()
    }

    /// The schema of the whole form, with the definitions of its recursive types. Their uiSchemas
    /// are under `ui:definitions`.
    pub fn root(self) -> SchemaNode {
        let mut root = self.shape(&self.model.root, SchemaPlace::Root);
        for definition in &self.model.definitions {
            let node = self.shape(&definition.shape, SchemaPlace::Definition);
            set_at(&mut root.schema, &[self.grammar().definitions, &definition.name], node.schema);
            if !node.ui.is_empty() {
                set_at(
                    &mut root.ui,
                    &["ui:definitions", &self.pointer_to(&definition.name)],
                    node.ui,
                );
            }
        }
        root
    }

    /// The complete schema and uiSchema of one value.
    pub fn shape(self, shape: &Shape, place: SchemaPlace<'_>) -> SchemaNode {
        let (needs_branch, has_null_type) = match self.grammar().nulls {
            Nulls::TypeOrBranch => (needs_null_branch(shape), true),
            Nulls::BranchForNamed => {
                (needs_null_branch(shape) || sharing::name_of(shape).is_some(), true)
            }
            Nulls::Type => (matches!(shape.kind, Kind::Reference(_)), true),
            Nulls::Branch => (needs_null_branch(shape), matches!(shape.kind, Kind::Union(_))),
        };
        let has_null_branch = place.may_be_null(shape) && needs_branch;
        let mut node = self.structure(
            shape,
            place.may_be_null(shape) && has_null_type && !has_null_branch,
            place,
        );
        self.renderer.annotate_input(self.model, &mut node, shape, place);
        // Only a type's complete schema can be shared. A variant may have more keys than its type,
        // and a flattened enum has only its tag here.
        let is_whole = !matches!(
            place,
            SchemaPlace::Branch | SchemaPlace::Field(Property { flattened: true, .. })
        );
        if self.marks_types && is_whole && self.renderer.may_share(shape) {
            node.set_some(sharing::MARK, sharing::name_of(shape));
        }
        if has_null_branch {
            node = self.or_null(node, shape, place);
        }
        let look = &shape.look;
        node.set_some("title", look.label.as_ref());
        node.set_some("description", look.description.as_ref());
        node.set_some("default", self.published_default(shape, place));
        node.set_some("readOnly", place.is_read_only().then_some(true));
        node.set_some("writeOnly", shape.write_only.then_some(true));
        self.renderer.annotate_value(self.model, &mut node, shape, place);
        look.dropped.0.iter().for_each(|key| drop(node.schema.remove(key)));
        merge(&mut node.schema, look.schema.clone());
        node
    }

    /// The validation keywords of a value and the schemas of its children.
    fn structure(self, shape: &Shape, or_null: bool, place: SchemaPlace<'_>) -> SchemaNode {
        let mut node = SchemaNode::default();
        keywords::write(&mut node, shape, or_null);
        match &shape.kind {
            Kind::Tag { name, except: None } => node.set("enum", [*name]),
            Kind::Tag { except: Some(known), .. } if !known.is_empty() => {
                node.set("not", json!({ "enum": known }))
            }
            Kind::List { item, .. } => {
                node.set_child("items", self.shape(item, SchemaPlace::Element))
            }
            Kind::Tuple(items) if !items.is_empty() => {
                let (own, further) = if self.grammar().is_2020 {
                    ("prefixItems", "items")
                } else {
                    ("items", "additionalItems")
                };
                node.set_children(
                    own,
                    items.iter().map(|item| self.shape(item, SchemaPlace::Element)).collect(),
                );
                node.set(further, false);
            }
            Kind::Map { key, value } => {
                node.set_child("additionalProperties", self.shape(value, SchemaPlace::Entry));
                node.set_some("propertyNames", keywords::property_names(key));
            }
            Kind::Object(object) => self.object(&mut node, object),
            Kind::Union(union) => self.union(&mut node, union, or_null, place),
            Kind::Reference(index) => {
                let pointer = self.pointer_to(&self.model.definitions[*index].name);
                // Draft-07 ignores the keywords beside a `$ref`.
                if shape.rules.is_empty() || self.grammar().is_2020 {
                    node.set("$ref", pointer);
                } else {
                    push(&mut node.schema, "allOf", json!({ "$ref": pointer }));
                }
            }
            _ => {}
        }
        node
    }

    /// Writes an enum's variants as branches, after one for `null` or "nothing chosen" if needed.
    fn union(self, node: &mut SchemaNode, union: &Union, or_null: bool, place: SchemaPlace<'_>) {
        let first = if or_null {
            Some(self.none(place))
        } else {
            self.renderer.starts_blank(union, place).then(|| self.no_choice())
        };
        let variants =
            union.variants.iter().map(|variant| self.shape(&variant.shape, SchemaPlace::Branch));
        node.set_children(
            if union.has_untagged() { "anyOf" } else { "oneOf" },
            first.into_iter().chain(variants).collect(),
        );
    }

    /// Wraps a schema in a choice between a null branch and that schema.
    fn or_null(self, mut value: SchemaNode, shape: &Shape, place: SchemaPlace<'_>) -> SchemaNode {
        value.set("title", shape.look.label.as_ref().unwrap_or(&self.model.words.value));
        let overlaps = self.accepts_null(shape, &mut Vec::new());
        let mut node = SchemaNode::default();
        node.set_children(if overlaps { "anyOf" } else { "oneOf" }, vec![self.none(place), value]);
        node
    }

    /// The branch for `null`.
    fn none(self, place: SchemaPlace<'_>) -> SchemaNode {
        let mut none = SchemaNode::default();
        none.set("type", "null");
        none.set("title", &self.word_for_null(place));
        none
    }

    /// The title of a null branch: the word for "keep" if `null` keeps a stored value, else for
    /// "none".
    pub fn word_for_null(self, place: SchemaPlace<'_>) -> Text {
        let words = &self.model.words;
        if place.keeps_stored() { &words.keep } else { &words.none }.clone()
    }

    /// The branch for "nothing chosen yet". No value is valid for it.
    fn no_choice(self) -> SchemaNode {
        let mut choose = self.none(SchemaPlace::Branch);
        choose.set("title", &self.model.words.choose);
        choose.set("not", json!({}));
        choose
    }

    /// Whether `null` is valid even without the shape's own `Option`.
    fn accepts_null(self, shape: &Shape, seen: &mut Vec<usize>) -> bool {
        let is_null =
            |shape: &Shape, seen: &mut Vec<usize>| shape.nullable || self.accepts_null(shape, seen);
        match &shape.kind {
            Kind::Any | Kind::Null => true,
            Kind::Union(union) => {
                union.variants.iter().any(|variant| is_null(&variant.shape, seen))
            }
            Kind::Reference(index) if !seen.contains(index) => {
                seen.push(*index);
                is_null(&self.model.definitions[*index].shape, seen)
            }
            _ => false,
        }
    }

    /// The default to put in the schema, without anything that the client must not see.
    fn published_default(self, shape: &Shape, place: SchemaPlace<'_>) -> Option<Value> {
        let default = match place {
            _ if shape.is_secret() => return None,
            SchemaPlace::Field(property) if property.shows_fallback() => {
                property.fallback_value()?
            }
            _ => shape.default_value()?,
        };
        Some(withhold::unfinished(self.model, shape, default))
    }

    fn pointer_to(self, definition: &str) -> String {
        format!("#/{}/{definition}", self.grammar().definitions)
    }
}

/// Whether an optional value needs a null branch. With `null` as just a second `type`, a form would
/// always draw the value, such as a struct's fields, and could not leave it out.
pub(super) fn needs_null_branch(shape: &Shape) -> bool {
    match shape.kind {
        Kind::Object(_) | Kind::Tuple(_) | Kind::Reference(_) => true,
        Kind::List { .. } | Kind::Map { .. } => {
            shape.rules.iter().any(|rule| matches!(rule, Rule::MinItems(1..)))
        }
        _ => false,
    }
}
