//! JSON Schema 2020-12 for OpenAPI, in which each struct and enum is a component.

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};

use super::sharing::{name_of, subschemas, take_body, take_mark};
use super::walk::Walk;
use super::{Conditions, Grammar, Nulls, ObjectInput, Renderer, SchemaNode, SchemaPlace};
use crate::declare::resolve::model_of;
use crate::error::Error;
use crate::model::description::{Class, Description};
use crate::model::{Kind, Model, Rule, Shape, Union};

pub(crate) type SchemaObject = Map<String, Value>;

/// A type's schema, and the schemas of the types that it refers to.
///
/// A component goes by its id here, which is the full name of its Rust type. Each library has its
/// own way to give ids distinct names.
pub struct Components {
    pub(crate) id: String,
    /// The schema of the type itself.
    pub(crate) root: SchemaObject,
    /// The components that `root` refers to, directly or not. The type is among them if it is recursive.
    pub(crate) others: BTreeMap<String, SchemaObject>,
    /// The declarations of those that are derived.
    pub(crate) declarations: Declarations,
}

pub(crate) type Declarations = BTreeMap<&'static str, &'static Description>;

impl Components {
    pub(crate) const PREFIX: &str = "#/components/schemas/";

    /// The components of a declared type, whose full name is `id`.
    pub(crate) fn of(description: &'static Description, id: &'static str) -> Self {
        let model = model_of(description);
        let mut components = Self::written(model, id, true, Conditions::Branches);
        components.declarations = declarations(model);
        components.declarations.insert(id, description);
        components
    }

    /// The schema of an adjusted model. Its types may differ from their declarations, so only the
    /// recursive ones are components.
    #[cfg(feature = "utoipa")]
    pub(crate) fn in_place(model: &Model) -> Self {
        Self::written(model, "", false, Conditions::Branches)
    }

    /// Like `in_place`, with conditional fields among the others.
    #[cfg(feature = "utoipa")]
    pub(crate) fn without_branches(model: &Model) -> Self {
        Self::written(model, "", false, Conditions::Required)
    }

    fn written(model: &Model, id: &str, marks_types: bool, conditions: Conditions) -> Self {
        let mut root = Walk { model, renderer: &OpenApi(conditions), marks_types }.root().schema;
        let mut definitions = root.remove(DEFINITIONS).unwrap_or_default();
        let mut others = BTreeMap::new();
        for definition in &model.definitions {
            let Value::Object(mut schema) = definitions[&definition.name].take() else { continue };
            take_mark(&mut schema);
            extract_components(model, &mut schema, &mut others);
            others.insert(definition.rust_name.to_owned(), schema);
        }
        take_mark(&mut root);
        extract_components(model, &mut root, &mut others);
        Self { id: id.to_owned(), root, others, declarations: Declarations::new() }
    }

    pub(crate) fn reference(id: &str) -> Value {
        format!("{}{id}", Self::PREFIX).into()
    }

    /// The id that a schema's `$ref` points to, if it is one of `others`.
    pub(crate) fn named_by<'s>(&self, schema: &'s SchemaObject) -> Option<&'s str> {
        let id = schema.get("$ref")?.as_str()?.strip_prefix(Self::PREFIX)?;
        self.others.contains_key(id).then_some(id)
    }
}

const DEFINITIONS: &str = "$defs";

/// The types in a model that can be components, by their ids.
pub(crate) fn declarations(model: &Model) -> Declarations {
    fn collect(shape: &Shape, found: &mut Declarations) {
        if name_of(shape).is_some() || matches!(shape.kind, Kind::Reference(_)) {
            found.extend(shape.look.rust_name.zip(shape.look.declaration));
        }
        shape.children().into_iter().for_each(|child| collect(child, found));
    }
    let mut found = Declarations::new();
    collect(&model.root, &mut found);
    model.definitions.iter().for_each(|definition| collect(&definition.shape, &mut found));
    found
}

/// Moves each type that the walk has marked into `found`, innermost first, and leaves a `$ref`.
fn extract_components(
    model: &Model,
    schema: &mut SchemaObject,
    found: &mut BTreeMap<String, SchemaObject>,
) {
    subschemas(schema).for_each(|inner| extract_components(model, inner, found));
    let recursive = schema.get("$ref").and_then(|it| it.as_str()?.strip_prefix("#/$defs/"));
    if let Some(definition) = model.definitions.iter().find(|it| recursive == Some(&it.name)) {
        schema.insert("$ref".into(), Components::reference(definition.rust_name));
    }
    if let Some(Value::String(id)) = take_mark(schema) {
        let body = take_body(schema);
        schema.insert("$ref".into(), Components::reference(&id));
        found.entry(id).or_insert(body);
    }
}

/// The renderer for OpenAPI: plain JSON Schema, with nothing about how to draw a form.
struct OpenApi(Conditions);

impl Renderer for OpenApi {
    fn grammar(&self) -> Grammar {
        Grammar {
            definitions: DEFINITIONS,
            is_2020: true,
            nulls: Nulls::BranchForNamed,
            conditions: self.0,
        }
    }

    /// A field's own rules or raw keys must not get into the component that other fields share.
    fn may_share(&self, shape: &Shape) -> bool {
        let Some(declaration) = shape.look.declaration else { return false };
        let declared = &model_of(declaration).root;
        (&shape.rules, &shape.look.schema, shape.tidy)
            == (&declared.rules, &declared.look.schema, declared.tidy)
    }

    fn annotate_input(&self, _: &Model, node: &mut SchemaNode, shape: &Shape, _: SchemaPlace<'_>) {
        if let Kind::Tag { name, except: None } = shape.kind {
            node.schema.remove("enum");
            node.set("const", name);
        }
    }

    fn annotate_value(
        &self,
        model: &Model,
        node: &mut SchemaNode,
        shape: &Shape,
        place: SchemaPlace<'_>,
    ) {
        let errors = rules_without_keyword(model, shape, place);
        if errors.is_empty() {
            return;
        }
        let messages = errors.iter().map(|error| format!("{}.", error.message()));
        let own = shape.look.description.iter().map(|it| it.as_str().to_owned());
        node.set("description", Vec::from_iter(own.chain(messages)).join("\n\n"));
        let rule = |error: &Error| json!({ "code": error.code(), "message": error.message(), "params": error.params() });
        node.set("x-rules", Vec::from_iter(errors.iter().map(rule)));
    }

    fn annotate_object(&self, _: &mut SchemaNode, _: &[ObjectInput<'_>]) {}

    fn starts_blank(&self, _: &Union, _: SchemaPlace<'_>) -> bool {
        false
    }
}

/// The error for each rule that standard JSON Schema cannot state, such as a decimal's bounds.
fn rules_without_keyword(model: &Model, shape: &Shape, place: SchemaPlace<'_>) -> Vec<Error> {
    let is_map = shape.facts.class == Class::Map;
    // `formatMinimum` and its like are Ajv's own.
    let is_standard = |keyword: &str| keyword == "format" || !keyword.starts_with("format");
    let is_stated = |rule: &&Rule| match rule {
        // A pattern has the look of an IBAN or a country code, and not the check digits or the list.
        Rule::Format(format) if format.pattern().is_some() => false,
        _ => rule.keyword(is_map).is_some_and(|it| is_standard(it.0)),
    };
    let unstated = shape.rules.iter().filter(|rule| !is_stated(rule));
    let mut errors: Vec<_> = unstated.map(|rule| rule.error(is_map)).collect();
    if let Kind::List { item, .. } = &shape.kind
        && let Kind::Object(row) = model.kind_of(item)
    {
        let keys = row.properties.iter().filter(|it| it.is_row_key() && it.is_editable());
        let names = Vec::from_iter(keys.map(|field| field.name.as_str()));
        let message = format!("No two rows may have the same {}", names.join(" and "));
        errors.extend((!names.is_empty()).then(|| Error::new("uniqueItems", message)));
    }
    if let SchemaPlace::Field(field) = place {
        errors.extend(field.equals.iter().map(|equals| equals.error()));
        errors.extend(field.comparisons.iter().map(|comparison| comparison.error(shape.scale())));
    }
    errors
}
