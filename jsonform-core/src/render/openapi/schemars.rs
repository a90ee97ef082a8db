//! Implements schemars' `JsonSchema` from a form's schema.
//!
//! schemars names its definitions itself, so each component goes through its generator.

use std::borrow::Cow;
use std::cell::RefCell;
use std::rc::Rc;

pub use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde_json::{Map, Value};

use super::Components;
use crate::error::Errors;
use crate::error::text::join_id;
use crate::form::json_form::JsonForm;
use crate::model::description::Body;
use crate::read::checked::Checked;
use crate::render::emit::{short_name, subschemas};

#[doc(hidden)]
#[macro_export]
macro_rules! __impl_json_schema {
    ([$($generics:tt)*] $ty:ty [$($bounds:tt)*] $components:expr) => {
        impl $($generics)* $crate::support::openapi::schemars::JsonSchema for $ty $($bounds)* {
            fn schema_name() -> ::std::borrow::Cow<'static, str> {
                $crate::support::openapi::schemars::name(&$components)
            }

            fn schema_id() -> ::std::borrow::Cow<'static, str> {
                $crate::support::openapi::schemars::id(&$components)
            }

            fn json_schema(
                generator: &mut $crate::support::openapi::schemars::SchemaGenerator,
            ) -> $crate::support::openapi::schemars::Schema {
                $crate::support::openapi::schemars::schema($components, generator)
            }
        }
    };
}

pub use __impl_json_schema as implement;

implement!([<T: JsonForm>] Checked<T> [] super::of::<T>());
implement!([] Errors [] super::of_errors());

/// schemars adds a number to a name that one schema has for two types.
pub fn name(components: &Components) -> Cow<'static, str> {
    plain_name(components, &components.id).into()
}

/// The root's `schema_id`, by which schemars tells types apart.
pub fn id(components: &Components) -> Cow<'static, str> {
    schema_id(&components.id)
}

/// A component's name for serde, with those of its type arguments: `Page_User`.
fn plain_name(all: &Components, id: &str) -> String {
    let arguments = id.find('<').map_or("", |start| &id[start..]);
    match all.declarations.get(id).map(|it| &it.body) {
        Some(Body::Named(named)) if (named.instance)() == id => {
            short_name(&format!("{}{arguments}", join_id("", named.serde_name).replace('-', "_")))
        }
        _ => short_name(id),
    }
}

fn schema_id(id: &str) -> Cow<'static, str> {
    format!("jsonform::{id}").into()
}

/// Registers the components with the generator, and returns the root's schema.
pub fn schema(components: Components, generator: &mut SchemaGenerator) -> Schema {
    let mut root = components.root.clone();
    link(&mut root, &Rc::new(components), generator);
    root.into()
}

/// Replaces each `$ref` to one of our components with the reference that the generator gives it.
fn link(schema: &mut Map<String, Value>, all: &Rc<Components>, generator: &mut SchemaGenerator) {
    subschemas(schema).for_each(|inner| link(inner, all, generator));
    let Some(id) = all.named_by(schema).map(str::to_owned) else { return };
    let outer = CURRENT.replace(Some((id, all.clone())));
    let theirs = generator.subschema_for::<CurrentComponent>();
    CURRENT.set(outer);
    schema.remove("$ref");
    schema.extend(theirs.as_object().cloned().unwrap_or_default());
}

thread_local! {
    /// The id of the component being registered, and all components. The generator takes only
    /// types, while a component is a value, so it is passed through here.
    static CURRENT: RefCell<Option<(String, Rc<Components>)>> = const { RefCell::new(None) };
}

/// A stand-in type whose `JsonSchema` is that of the component in `CURRENT`.
struct CurrentComponent;

impl CurrentComponent {
    fn get() -> (String, Rc<Components>) {
        CURRENT.with_borrow(Clone::clone).expect("`link` has set it")
    }
}

impl JsonSchema for CurrentComponent {
    fn schema_name() -> Cow<'static, str> {
        let (id, all) = Self::get();
        plain_name(&all, &id).into()
    }

    fn schema_id() -> Cow<'static, str> {
        schema_id(&Self::get().0)
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let (id, all) = Self::get();
        let mut schema = all.others[&id].clone();
        link(&mut schema, &all, generator);
        schema.into()
    }
}
