//! Implements utoipa's `ToSchema` from a form's schema.
//!
//! utoipa's own `Schema` has no place for many keywords, so all keywords go in as extensions, which
//! utoipa writes unchanged.

use serde_json::{Map, Value};
pub use utoipa::__dev::ComposeSchema;
pub use utoipa::ToSchema;
use utoipa::openapi::RefOr;
use utoipa::openapi::schema::{Object, SchemaType};

use super::Components;
use crate::error::Errors;
use crate::form::json_form::JsonForm;
use crate::read::checked::Checked;

pub type Schema = RefOr<utoipa::openapi::Schema>;

/// Implements utoipa's traits for `$ty`. A generic type passes `$name`, to which utoipa adds the
/// names of the type's arguments.
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_to_schema {
    ([$($generics:tt)*] $ty:ty [$($bounds:tt)*] $components:expr $(, $name:literal)?) => {
        impl $($generics)* $crate::support::openapi::utoipa::ComposeSchema for $ty $($bounds)* {
            fn compose(
                _: ::std::vec::Vec<$crate::support::openapi::utoipa::Schema>,
            ) -> $crate::support::openapi::utoipa::Schema {
                $crate::support::openapi::utoipa::schema($components.root)
            }
        }

        impl $($generics)* $crate::support::openapi::utoipa::ToSchema for $ty $($bounds)* {
            fn name() -> ::std::borrow::Cow<'static, str> {
                $crate::__impl_to_schema!(@name $components $(, $name)?)
            }

            fn schemas(
                all: &mut ::std::vec::Vec<(::std::string::String, $crate::support::openapi::utoipa::Schema)>,
            ) {
                all.extend($crate::support::openapi::utoipa::others($components));
            }
        }
    };
    (@name $components:expr) => { $components.name.into() };
    (@name $components:expr, $name:literal) => {
        $crate::support::openapi::utoipa::generic_name($name, &$components).into()
    };
}

pub use __impl_to_schema as implement;

implement!([<T: JsonForm>] Checked<T> [] reference_to::<T>(), "Checked");
implement!([] Errors [] super::of_errors());

/// A generic type's name, followed by the number that tells it from another type of that name, if
/// its component has one.
pub fn generic_name(name: &str, components: &Components) -> String {
    format!("{name}{}", components.name.strip_prefix(&components.plain_name).unwrap_or_default())
}

/// Components whose root is just a `$ref` to `T`. This is for a wrapper such as `Checked<T>`, which
/// utoipa gives a component of its own.
pub fn reference_to<T: JsonForm>() -> Components {
    let mut components = super::of::<T>();
    let reference = ("$ref".into(), format!("{}{}", Components::PREFIX, components.name).into());
    let root = std::mem::replace(&mut components.root, Map::from_iter([reference]));
    components.others.insert(components.name.clone(), root);
    components
}

/// Wraps JSON Schema keywords in a utoipa schema.
pub fn schema(keywords: Map<String, Value>) -> Schema {
    let mut object = Object::with_type(SchemaType::AnyValue);
    object.extensions = Some(keywords.into_iter().collect());
    object.into()
}

/// The components that the root refers to, as utoipa schemas.
pub fn others(components: Components) -> impl Iterator<Item = (String, Schema)> {
    components.others.into_iter().map(|(name, keywords)| (name, schema(keywords)))
}
