//! JSON Schema 2020-12 for OpenAPI, in which each struct and enum is a named component.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use serde_json::{Map, Value};

use super::sharing::{free_name, short_name, subschemas, take_body, take_mark};
use super::walk::Walk;
use super::{Grammar, Nulls, ObjectInput, Renderer, SchemaNode, SchemaPlace};
use crate::model::{Kind, Model, Shape, Union};

type SchemaObject = Map<String, Value>;

/// A type's schema, and the schemas of the types that it refers to.
pub struct Components {
    /// The type's component name. `others` has it as a key only if the type is recursive.
    pub name: String,
    /// `name` without the number that tells two types of one name apart: `User` for `User2`.
    #[cfg_attr(not(feature = "utoipa"), expect(dead_code))]
    pub(crate) plain_name: String,
    /// The schema of the type itself.
    pub root: SchemaObject,
    /// The components that `root` refers to, directly or not, by name.
    pub(crate) others: BTreeMap<String, SchemaObject>,
}

/// Each component name in use, with the schema or the recursive Rust type that it stands for.
///
/// An OpenAPI document gathers the components of many types, and cannot tell two of one name apart.
/// So a name means one thing in the whole process.
static NAMES: Mutex<BTreeMap<String, String>> = Mutex::new(BTreeMap::new());

/// Registers a component name for `meaning`, with a number appended if the name means something
/// else already.
fn name_for(rust_name: &str, meaning: String) -> String {
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    let name =
        free_name(&short_name(rust_name), |name| names.get(name).is_some_and(|it| *it != meaning));
    names.insert(name.clone(), meaning);
    name
}

impl Components {
    pub(crate) const PREFIX: &str = "#/components/schemas/";

    /// Builds the components of a model. `rust_name` is the full name of its root type.
    pub(crate) fn of(model: &Model, rust_name: &str) -> Self {
        let mut model = model.clone();
        let mut recursive_root = None;
        for definition in &mut model.definitions {
            definition.name = name_for(definition.rust_name, definition.rust_name.to_owned());
            if definition.rust_name == rust_name {
                recursive_root = Some(definition.name.clone());
            }
        }
        let mut root = Walk { model: &model, renderer: &OpenApi, marks_types: true }.root().schema;
        let mut others = BTreeMap::new();
        for (name, definition) in
            root.remove(DEFINITIONS).iter().filter_map(Value::as_object).flatten()
        {
            let mut definition = definition.as_object().cloned().unwrap_or_default();
            take_mark(&mut definition);
            extract_components(&mut definition, &mut others);
            others.insert(name.clone(), definition);
        }
        take_mark(&mut root);
        extract_components(&mut root, &mut others);
        let name = recursive_root
            .unwrap_or_else(|| name_for_body(rust_name, &take_body(&mut root.clone())));
        Self { name, plain_name: short_name(rust_name), root, others }
    }

    /// The name of the component that a schema's `$ref` points to, if it is one of `others`.
    #[cfg(feature = "schemars")]
    pub(crate) fn named_by<'s>(&self, schema: &'s SchemaObject) -> Option<&'s str> {
        let name = schema.get("$ref")?.as_str()?.strip_prefix(Self::PREFIX)?;
        self.others.contains_key(name).then_some(name)
    }
}

const DEFINITIONS: &str = "$defs";

/// Moves each type that the walk has marked into `found`, innermost first, and leaves a `$ref`.
fn extract_components(schema: &mut SchemaObject, found: &mut BTreeMap<String, SchemaObject>) {
    subschemas(schema).for_each(|inner| extract_components(inner, found));
    let recursive = schema.get("$ref").and_then(|it| it.as_str()?.strip_prefix("#/$defs/"));
    let mut name = recursive.map(str::to_owned);
    if let Some(Value::String(ty)) = take_mark(schema) {
        let body = take_body(schema);
        found.insert(name.insert(name_for_body(&ty, &body)).clone(), body);
    }
    schema.extend(name.map(|name| ("$ref".into(), format!("{}{name}", Components::PREFIX).into())));
}

/// The component name for a type with the schema `body`.
fn name_for_body(rust_name: &str, body: &SchemaObject) -> String {
    // Defaults are ignored, since one may differ on each call, such as the current time.
    fn drop_defaults(schema: &mut SchemaObject) {
        schema.retain(|key, _| key != "default");
        subschemas(schema).for_each(drop_defaults);
    }
    let mut body = body.clone();
    drop_defaults(&mut body);
    name_for(rust_name, Value::from(body).to_string())
}

/// The renderer for OpenAPI: plain JSON Schema, with nothing about how to draw a form.
struct OpenApi;

impl Renderer for OpenApi {
    fn grammar(&self) -> Grammar {
        Grammar {
            definitions: DEFINITIONS,
            is_2020: true,
            nulls: Nulls::BranchForNamed,
            ..Grammar::DRAFT_07
        }
    }

    fn annotate_input(&self, _: &Model, node: &mut SchemaNode, shape: &Shape, _: SchemaPlace<'_>) {
        if let Kind::Tag { name, except: None } = shape.kind {
            node.schema.remove("enum");
            node.set("const", name);
        }
    }

    fn annotate_value(&self, _: &Model, _: &mut SchemaNode, _: &Shape, _: SchemaPlace<'_>) {}

    fn annotate_object(&self, _: &mut SchemaNode, _: &[ObjectInput<'_>]) {}

    fn starts_blank(&self, _: &Union, _: SchemaPlace<'_>) -> bool {
        false
    }
}
