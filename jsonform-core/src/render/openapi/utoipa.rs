//! Implements utoipa's `ToSchema` from a form's schema.
//!
//! utoipa's own `Schema` has no place for many keywords, so all keywords go in as extensions, which
//! utoipa writes unchanged.

use serde_json::{Value, json};
pub use utoipa::__dev::ComposeSchema;
use utoipa::openapi::path::ParameterStyle;
pub use utoipa::openapi::path::{Parameter, ParameterIn};
use utoipa::openapi::schema::{Object, SchemaType};
use utoipa::openapi::{RefOr, Required};
pub use utoipa::{IntoParams, ToSchema};

use super::names::{name_for, without_arguments};
use super::{Components, patch};
use crate::declare::resolve::model_of;
use crate::error::Errors;
use crate::error::text::plain;
use crate::form::json_form::JsonForm;
use crate::model::{Condition, Kind, Model, Property, Test};
use crate::read::checked::Checked;
use crate::render::emit::{SchemaObject, subschemas};

pub type Schema = RefOr<utoipa::openapi::Schema>;

/// Implements utoipa's traits for `$ty`. A generic type passes `generic`, or a `$name` of its own, as
/// utoipa adds the names of the type's arguments.
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_to_schema {
    ([$($generics:tt)*] $ty:ty [$($bounds:tt)*] $components:expr $(, $name:tt)?) => {
        impl $($generics)* $crate::support::openapi::utoipa::ComposeSchema for $ty $($bounds)* {
            fn compose(
                _: ::std::vec::Vec<$crate::support::openapi::utoipa::Schema>,
            ) -> $crate::support::openapi::utoipa::Schema {
                $crate::support::openapi::utoipa::root(&$components)
            }
        }

        impl $($generics)* $crate::support::openapi::utoipa::ToSchema for $ty $($bounds)* {
            fn name() -> ::std::borrow::Cow<'static, str> {
                $crate::__impl_to_schema!(@name $components $(, $name)?)
            }

            fn schemas(
                all: &mut ::std::vec::Vec<(::std::string::String, $crate::support::openapi::utoipa::Schema)>,
            ) {
                all.extend($crate::support::openapi::utoipa::others(&$components));
            }
        }
    };
    (@name $components:expr) => { $crate::support::openapi::utoipa::name(&$components).into() };
    (@name $components:expr, generic) => { $crate::support::openapi::utoipa::generic_name(&$components).into() };
    (@name $components:expr, $name:literal) => { $name.into() };
}

pub use __impl_to_schema as implement;

implement!([<T: JsonForm>] Checked<T> [] reference_to::<T>(), "Checked");
implement!([] Errors [] super::of_errors());

pub fn name(components: &Components) -> String {
    name_for(&components.id)
}

pub fn generic_name(components: &Components) -> String {
    name_for(without_arguments(&components.id))
}

/// Components whose root is just a `$ref` to `T`. This is for a wrapper such as `Checked<T>`, which
/// utoipa gives a component of its own.
pub fn reference_to<T: JsonForm>() -> Components {
    let mut components = super::of::<T>();
    let reference = ("$ref".into(), Components::reference(&components.id));
    let root = std::mem::replace(&mut components.root, SchemaObject::from_iter([reference]));
    components.others.insert(components.id.clone(), root);
    components
}

pub fn root(components: &Components) -> Schema {
    schema(linked(components, &components.root, &name_for))
}

/// The components that the root refers to, by their names.
pub fn others(components: &Components) -> Vec<(String, Schema)> {
    let named =
        |(id, own): (&String, _)| (name_for(id), schema(linked(components, own, &name_for)));
    components.others.iter().map(named).collect()
}

/// The schemas of an adjusted model and of its patch, with those of their recursive types.
pub(crate) fn adjusted(model: &Model, name: &str) -> Vec<(String, Schema)> {
    let name_of =
        |id: &str| if id.is_empty() { name.to_owned() } else { format!("{name}.{}", name_for(id)) };
    let named = |all: Components| -> Vec<_> {
        let schemas = all.others.iter().chain([(&all.id, &all.root)]);
        schemas.map(|(id, own)| (name_of(id), linked(&all, own, &name_of))).collect()
    };
    let patches = named(Components::without_branches(model)).into_iter().map(|(name, mut own)| {
        patch::loosen(&mut own);
        (name + patch::SUFFIX, own)
    });
    let all = named(Components::in_place(model)).into_iter().chain(patches);
    all.map(|(name, own)| (name, schema(own))).collect()
}

/// One parameter for each field of `T`.
pub fn query_parameters<T: JsonForm>() -> Vec<Parameter> {
    let model = model_of(T::__describe());
    let mut components = Components::without_branches(model);
    // A parameter cannot bring components along, so a recursive type stays open.
    drop_references(&mut components.root);
    let required =
        components.root.get("required").and_then(Value::as_array).cloned().unwrap_or_default();
    let mut fields = Vec::new();
    collect_fields(&components.root, &mut fields);
    let object = if let Kind::Object(object) = &model.root.kind { Some(object) } else { None };
    if let Some(object) = object {
        fields.sort_by_key(|(name, _)| object.position(name).unwrap_or(usize::MAX));
    }
    let parameter = |(name, own): (String, SchemaObject)| {
        let mut parameter = Parameter::new(&name);
        parameter.parameter_in = ParameterIn::Query;
        // A query has no way to write an empty list or map but to leave it out.
        let is_map = own.get("additionalProperties").is_some_and(Value::is_object)
            && !own.contains_key("properties");
        let may_be_empty = (own.contains_key("items") && !own.contains_key("minItems"))
            || (is_map && !own.contains_key("minProperties"));
        let field = object.and_then(|object| object.property(&name));
        let own_description = own.get("description").and_then(Value::as_str).map(str::to_owned);
        let sentences = Vec::from_iter(
            own_description.into_iter().chain(field.into_iter().flat_map(relations)),
        );
        let is_required = required.contains(&name.into()) && !may_be_empty;
        parameter.required = if is_required { Required::True } else { Required::False };
        parameter.description = (!sentences.is_empty()).then(|| sentences.join("\n\n"));
        if has_members(&own) {
            (parameter.style, parameter.explode) = (Some(ParameterStyle::DeepObject), Some(true));
        }
        parameter.schema = Some(schema(own));
        parameter
    };
    fields.into_iter().map(parameter).collect()
}

/// A field's `when` and `requires` in words, as OpenAPI has no rules between parameters.
fn relations(field: &Property) -> impl Iterator<Item = String> {
    let effect = if field.needs_input() { "Required" } else { "Only read" };
    let conditions = field.when.iter().map(move |Condition { field, test }| match test {
        Test::OneOf(values) => {
            let values = Vec::from_iter(values.iter().map(|value| format!("`{}`", plain(value))));
            format!("{effect} if `{field}` is {}.", values.join(" or "))
        }
        _ => format!("{effect} if `{field}` is set."),
    });
    let required =
        field.requires.iter().map(|other| format!("If it is set, `{other}` is required."));
    conditions.chain(required)
}

/// The fields of a struct, and those of the variants that are flattened into it.
fn collect_fields(schema: &SchemaObject, found: &mut Vec<(String, SchemaObject)>) {
    for (name, own) in schema.get("properties").and_then(Value::as_object).into_iter().flatten() {
        let Some(own) = own.as_object().filter(|own| !own.contains_key("readOnly")) else {
            continue;
        };
        match found.iter_mut().find(|(known, _)| known == name) {
            None => found.push((name.clone(), own.clone())),
            // Each variant has its own value for the tag.
            Some((_, known)) if known != own && known.get("enum").is_none() => {
                *known = SchemaObject::from_iter([("anyOf".into(), json!([known, own]))]);
            }
            Some(_) => {}
        }
    }
    branches(schema).for_each(|branch| collect_fields(branch, found));
}

fn branches(schema: &SchemaObject) -> impl Iterator<Item = &SchemaObject> {
    let lists =
        ["allOf", "anyOf", "oneOf"].into_iter().filter_map(|key| schema.get(key)?.as_array());
    lists.flatten().filter_map(Value::as_object)
}

fn has_members(schema: &SchemaObject) -> bool {
    schema.contains_key("properties")
        || schema.contains_key("additionalProperties")
        || schema.get("items").and_then(Value::as_object).is_some_and(has_members)
        || branches(schema).any(has_members)
}

fn drop_references(schema: &mut SchemaObject) {
    schema.remove("$ref");
    subschemas(schema).for_each(drop_references);
}

/// A copy in which each `$ref` has the component's name in place of its id.
fn linked(all: &Components, own: &SchemaObject, name_of: &dyn Fn(&str) -> String) -> SchemaObject {
    fn link(all: &Components, schema: &mut SchemaObject, name_of: &dyn Fn(&str) -> String) {
        subschemas(schema).for_each(|inner| link(all, inner, name_of));
        if let Some(name) = all.named_by(schema).map(name_of) {
            schema.insert("$ref".into(), Components::reference(&name));
        }
    }
    let mut copy = own.clone();
    link(all, &mut copy, name_of);
    copy
}

/// Wraps JSON Schema keywords in a utoipa schema.
fn schema(keywords: SchemaObject) -> Schema {
    let mut object = Object::with_type(SchemaType::AnyValue);
    object.extensions = Some(keywords.into_iter().collect());
    object.into()
}
