//! JSON Schema 2020-12 for OpenAPI, in which each struct and enum is a named component.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use serde_json::{Map, Value};

use super::sharing::{free_name, short_name, subschemas, take_body, take_mark};
use super::walk::Walk;
use super::{Grammar, Input, Node, Nulls, Place, Renderer};
use crate::model::{Kind, Model, Shape, Union};

type Schema = Map<String, Value>;

/// A type's schema, and those that it refers to.
pub struct Components {
    /// That of the whole, which is among the `others` only if it contains itself.
    pub name: String,
    /// The same without the number that a second type of one name gets.
    #[cfg_attr(not(feature = "utoipa"), expect(dead_code))]
    pub(crate) plain_name: String,
    /// The schema of the whole.
    pub root: Schema,
    pub(crate) others: BTreeMap<String, Schema>,
}

/// Each name in use, with what it stands for.
///
/// A document gathers the components of many types, and cannot tell two of one name apart. So a name
/// means one thing in the whole process.
static NAMES: Mutex<BTreeMap<String, String>> = Mutex::new(BTreeMap::new());

fn name_for(rust_name: &str, meaning: String) -> String {
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    let name =
        free_name(&short_name(rust_name), |name| names.get(name).is_some_and(|it| *it != meaning));
    names.insert(name.clone(), meaning);
    name
}

impl Components {
    pub(crate) const PREFIX: &str = "#/components/schemas/";

    pub(crate) fn of(model: &Model, rust_name: &str) -> Self {
        let mut model = model.clone();
        let mut recursive_root = None;
        for definition in &mut model.definitions {
            definition.name = name_for(definition.rust_name, definition.rust_name.to_owned());
            if definition.rust_name == rust_name {
                recursive_root = Some(definition.name.clone());
            }
        }
        let mut root = Walk { model: &model, renderer: &Standard, marks_types: true }.root().schema;
        let mut others = BTreeMap::new();
        for (name, definition) in
            root.remove(DEFINITIONS).iter().filter_map(Value::as_object).flatten()
        {
            let mut definition = definition.as_object().cloned().unwrap_or_default();
            take_mark(&mut definition);
            gather(&mut definition, &mut others);
            others.insert(name.clone(), definition);
        }
        take_mark(&mut root);
        gather(&mut root, &mut others);
        let name =
            recursive_root.unwrap_or_else(|| name_of(rust_name, &take_body(&mut root.clone())));
        Self { name, plain_name: short_name(rust_name), root, others }
    }

    /// The component that a schema refers to.
    #[cfg(feature = "schemars")]
    pub(crate) fn named_by<'s>(&self, schema: &'s Schema) -> Option<&'s str> {
        let name = schema.get("$ref")?.as_str()?.strip_prefix(Self::PREFIX)?;
        self.others.contains_key(name).then_some(name)
    }
}

const DEFINITIONS: &str = "$defs";

/// Puts a reference in place of each marked type, innermost first.
fn gather(schema: &mut Schema, found: &mut BTreeMap<String, Schema>) {
    subschemas(schema).for_each(|inner| gather(inner, found));
    let recursive = schema.get("$ref").and_then(|it| it.as_str()?.strip_prefix("#/$defs/"));
    let mut name = recursive.map(str::to_owned);
    if let Some(Value::String(ty)) = take_mark(schema) {
        let body = take_body(schema);
        found.insert(name.insert(name_of(&ty, &body)).clone(), body);
    }
    schema.extend(name.map(|name| ("$ref".into(), format!("{}{name}", Components::PREFIX).into())));
}

fn name_of(rust_name: &str, body: &Schema) -> String {
    // A default may be computed anew each time.
    fn drop_defaults(schema: &mut Schema) {
        schema.retain(|key, _| key != "default");
        subschemas(schema).for_each(drop_defaults);
    }
    let mut body = body.clone();
    drop_defaults(&mut body);
    name_for(rust_name, Value::from(body).to_string())
}

/// Says nothing of how to draw a form.
struct Standard;

impl Renderer for Standard {
    fn grammar(&self) -> Grammar {
        Grammar {
            definitions: DEFINITIONS,
            is_2020: true,
            nulls: Nulls::BranchForNamed,
            ..Grammar::DRAFT_07
        }
    }

    fn annotate_input(&self, _: &Model, node: &mut Node, shape: &Shape, _: Place<'_>) {
        if let Kind::Tag { name, except: None } = shape.kind {
            node.schema.remove("enum");
            node.set("const", name);
        }
    }

    fn frame(&self, _: &Model, _: &mut Node, _: &Shape, _: Place<'_>) {}

    fn object(&self, _: &mut Node, _: &[Input<'_>]) {}

    fn starts_blank(&self, _: &Union, _: Place<'_>) -> bool {
        false
    }
}
