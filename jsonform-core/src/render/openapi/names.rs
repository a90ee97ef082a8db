//! Gives each type a component name of its own, for utoipa.
//!
//! utoipa asks each type for its name alone, and lets a later component overwrite an earlier one. So
//! the derives list their types at link time, and a name depends only on the program.

use std::collections::BTreeMap;
use std::sync::LazyLock;

pub use inventory::submit;

use crate::declare::resolve::model_of;
use crate::model::description::{Body, Link};
use crate::render::emit::declarations;

/// The names of the components that jsonform itself writes.
const BUILT_IN: &[&str] = &["Checked", "FormError", "FormErrors", "FormProblem", "Valid"];

pub struct Registered {
    /// The `type_name` of a function beside the type. A generic type has no `type_name` by itself.
    pub neighbour: fn() -> &'static str,
    pub rust_name: &'static str,
    pub serde_name: &'static str,
    pub usage: Usage,
}

pub enum Usage {
    /// The type derives `JsonForm`.
    Form,
    /// The type derives `ToSchema`, and so do the types inside it, in effect.
    Documented(Link),
    DocumentedGeneric,
}

inventory::collect!(Registered);

#[doc(hidden)]
#[macro_export]
macro_rules! __impl_register {
    ($rust_name:literal, $serde_name:literal, $($usage:tt)*) => {
        const _: () = {
            fn __neighbour() -> &'static ::core::primitive::str {
                ::core::any::type_name_of_val(&__neighbour)
            }
            $crate::support::openapi::names::submit!($crate::support::openapi::names::Registered {
                neighbour: __neighbour,
                rust_name: $rust_name,
                serde_name: $serde_name,
                usage: $crate::support::openapi::names::Usage::$($usage)*,
            });
        };
    };
}

pub use __impl_register as register;

struct Known {
    serde_name: &'static str,
    is_documented: bool,
}

/// Each type by its path, without type arguments.
static TYPES: LazyLock<BTreeMap<String, Known>> = LazyLock::new(|| {
    let mut types = BTreeMap::new();
    let mut add = |path: String, serde_name, is_documented| {
        types.entry(path).or_insert(Known { serde_name, is_documented }).is_documented |=
            is_documented;
    };
    for registered in inventory::iter::<Registered> {
        let module =
            (registered.neighbour)().trim_end_matches("::__neighbour").trim_end_matches("::_");
        let path = format!("{module}::{}", registered.rust_name);
        add(path, registered.serde_name, !matches!(registered.usage, Usage::Form));
        let Usage::Documented(link) = registered.usage else { continue };
        for (id, declaration) in declarations(model_of(link())) {
            if let Body::Named(named) = &declaration.body {
                add(without_arguments(id).to_owned(), named.serde_name, true);
            }
        }
    }
    types
});

pub(super) fn without_arguments(id: &str) -> &str {
    id.split('<').next().unwrap_or(id)
}

/// The name for the full name of a Rust type. As in utoipa, `Page<User>` gives `Page_User`.
pub(super) fn name_for(id: &str) -> String {
    let id = id.replace("()", "Unit").replace('(', "Tuple<").replace('[', "Array<");
    let paths = id.split(|c: char| !c.is_alphanumeric() && !"_:{}".contains(c));
    Vec::from_iter(paths.filter(|path| !path.is_empty()).map(name_for_path)).join("_")
}

/// The type's name, after as many of its modules as tell it from the other types of that name.
fn name_for_path(path: &str) -> String {
    let Some((module, rust_name)) = path.rsplit_once("::") else { return path.to_owned() };
    let known = TYPES.get(path);
    let name = known.map_or(rust_name, |it| it.serde_name);
    let is_documented = known.is_some_and(|it| it.is_documented);
    let namesakes: Vec<_> =
        TYPES.iter().filter(|(other, it)| *other != path && it.serde_name == name).collect();
    // A type that is in no document must not change the name of one that is.
    let has_rival = namesakes.iter().any(|(_, it)| it.is_documented || !is_documented);
    if !has_rival && !BUILT_IN.contains(&name) {
        return spelt(name);
    }
    let steps: Vec<_> = module.split("::").chain([rust_name]).collect();
    let is_distinct = |start: &usize| {
        let end = format!("::{}", steps[*start..].join("::"));
        namesakes.iter().all(|(other, _)| !format!("::{other}").ends_with(&end))
    };
    let start = (0..steps.len() - 1).rev().find(is_distinct).unwrap_or(0);
    Vec::from_iter(steps[start..].iter().map(|step| spelt(step))).join(".")
}

/// With only the characters that OpenAPI allows in a name.
fn spelt(name: &str) -> String {
    let spell = |c: char| match c {
        _ if c.is_ascii_alphanumeric() || "._-".contains(c) => c.to_string(),
        _ => format!("-{:x}-", u32::from(c)),
    };
    name.chars().map(spell).collect()
}
