//! What is sent for a field whose own type has no form, or that a function reads.

use quote::ToTokens;
use syn::{ExprPath, GenericArgument, PathArguments, Type, parse_quote};

#[derive(Clone, Copy, PartialEq)]
enum Wrapper {
    Option,
    List,
    Map,
}

/// `wire` inside each `Option` and collection that `field` has and `wire` lacks.
///
/// `item` gives the type for what is innermost in a collection, from the field's and the wire's.
pub fn wrapped_like(field: &Type, wire: &Type, item: &dyn Fn(&Type, &Type) -> Type) -> Type {
    wrap(field, wire, item, false)
}

fn wrap(field: &Type, wire: &Type, item: &dyn Fn(&Type, &Type) -> Type, is_item: bool) -> Type {
    let (mut around_field, mut around_wire) = (unboxed(field), unboxed(wire));
    let Some((kind, inner)) = inside(&mut around_field) else {
        return if is_item { item(field, wire) } else { wire.clone() };
    };
    let is_item = is_item || kind != Wrapper::Option;
    match inside(&mut around_wire) {
        Some((same, wire)) if same == kind => {
            *wire = wrap(inner, wire, item, is_item);
            around_wire
        }
        _ => {
            *inner = wrap(inner, wire, item, is_item);
            around_field
        }
    }
}

/// Without the pointers that JSON does not see.
fn unboxed(ty: &Type) -> Type {
    match ty.clone() {
        Type::Group(it) => unboxed(&it.elem),
        Type::Paren(it) => unboxed(&it.elem),
        Type::Reference(it) => unboxed(&it.elem),
        Type::Slice(syn::TypeSlice { elem, .. }) => parse_quote!(__jsonform::Vec<#elem>),
        mut other => match arguments(&mut other) {
            Some((name, inner)) if ["Box", "Rc", "Arc", "Cow"].contains(&&*name) => {
                unboxed(inner[0])
            }
            _ => other,
        },
    }
}

fn inside(ty: &mut Type) -> Option<(Wrapper, &mut Type)> {
    if let Type::Array(array) = ty {
        return Some((Wrapper::List, &mut array.elem));
    }
    let (name, arguments) = arguments(ty)?;
    let (kind, index) = match &*name {
        "Option" => (Wrapper::Option, 0),
        "Vec" | "VecDeque" | "LinkedList" | "BinaryHeap" => (Wrapper::List, 0),
        "HashSet" | "BTreeSet" | "IndexSet" => (Wrapper::List, 0),
        "HashMap" | "BTreeMap" | "IndexMap" => (Wrapper::Map, 1),
        _ => return None,
    };
    Some((kind, arguments.into_iter().nth(index)?))
}

/// The name of a generic type, and at least one argument.
fn arguments(ty: &mut Type) -> Option<(String, Vec<&mut Type>)> {
    let Type::Path(path) = ty else { return None };
    let last = path.path.segments.last_mut()?;
    let PathArguments::AngleBracketed(list) = &mut last.arguments else { return None };
    let types = list.args.iter_mut().filter_map(|it| match it {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    Some((last.ident.to_string(), types.collect::<Vec<_>>())).filter(|it| !it.1.is_empty())
}

/// What a well-known module reads.
#[derive(Clone, Copy)]
pub enum Reads {
    /// The text that a form has for the field's type anyway.
    UsualText,
    Other(&'static str),
}

/// The start of each path, which `use` may have taken off, and the ends that it may have.
#[rustfmt::skip]
const MODULES: &[(&str, &[&str], Reads)] = {
    use Reads::{Other, UsualText};
    const TEXT: Reads = Other("__jsonform::String");
    const OF_CHRONO: &[&str] = &["ts_seconds", "ts_milliseconds", "ts_microseconds", "ts_nanoseconds"];
    &[
        ("time::serde", &["rfc3339"], UsualText),
        ("time::serde", &["iso8601", "rfc2822"], TEXT),
        ("time", &["serde::timestamp"], Other("i64")),
        ("time::serde", &["timestamp::milliseconds_i64"], Other("i64")),
        ("time::serde", &["timestamp::milliseconds", "timestamp::microseconds", "timestamp::nanoseconds"], Other("i128")),
        ("chrono::serde", OF_CHRONO, Other("i64")),
        ("chrono::naive::serde", OF_CHRONO, Other("i64")),
        ("jiff::fmt::serde", &["timestamp::second", "timestamp::millisecond", "timestamp::microsecond"], Other("i64")),
        ("jiff::fmt::serde", &["timestamp::nanosecond"], Other("i128")),
        ("rust_decimal", &["serde::str", "serde::arbitrary_precision"], UsualText),
        ("rust_decimal", &["serde::float"], Other("f64")),
        ("uuid", &["serde::hyphenated"], UsualText),
        ("uuid", &["serde::simple", "serde::braced", "serde::urn"], TEXT),
        ("uuid", &["serde::compact"], Other("[u8; 16]")),
    ]
};

/// What the `deserialize` of a supported crate's module reads, and the type for that.
pub fn of_module(function: &ExprPath, field: &Type) -> Option<(Reads, Type)> {
    let path = function.to_token_stream().to_string().replace(' ', "");
    let module = path.trim_start_matches("::").strip_suffix("::deserialize")?;
    let optional =
        ["::option", "_option", "::optional"].iter().find_map(|it| module.strip_suffix(it));
    let module = optional.or(module.strip_suffix("::required")).unwrap_or(module);
    let is_it = |start: &str, end: &str| {
        module.len() >= end.len() && format!("::{start}::{end}").ends_with(&format!("::{module}"))
    };
    let (.., reads) =
        MODULES.iter().find(|(start, ends, _)| ends.iter().any(|end| is_it(start, end)))?;
    let wire: Type = match reads {
        Reads::UsualText => return Some((*reads, field.clone())),
        Reads::Other(name) => syn::parse_str(name).ok()?,
    };
    Some((
        *reads,
        if optional.is_some() { parse_quote!(::core::option::Option<#wire>) } else { wire },
    ))
}
