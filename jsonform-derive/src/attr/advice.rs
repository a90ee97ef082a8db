//! What to write instead of a key from serde, validator, garde, schemars or Django REST Framework.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::keys::Key;
use super::meta::{Content, Meta, OPTIONAL};

/// Our key for each of theirs. The value stays as it is.
#[rustfmt::skip]
const RENAMED: &[(&str, &[&str])] = &[
    ("label", &["title", "name", "verbose_name"]),
    ("help", &["help_text", "hint", "tooltip"]),
    ("description", &["desc", "doc"]),
    ("min", &["minimum", "min_value", "ge", "gte"]),
    ("max", &["maximum", "max_value", "le", "lte"]),
    ("exclusive_min", &["exclusive_minimum", "gt"]),
    ("exclusive_max", &["exclusive_maximum", "lt"]),
    ("multiple_of", &["step"]),
    ("min_length", &["min_len"]),
    ("max_length", &["max_len", "size"]),
    ("pattern", &["regex"]),
    ("choices", &["options", "enum", "one_of", "values"]),
    ("enum_titles", &["enum_names"]),
    ("constant", &["const"]),
    ("default", &["initial"]),
    ("validate", &["custom", "validator", "validators", "check"]),
    ("items", &["inner", "each", "child"]),
    ("equals", &["must_match", "matches"]),
    ("messages", &["message", "error_messages"]),
    ("unique_items", &["unique"]),
    ("trim", &["trim_whitespace", "strip"]),
    ("ui", &["style"]),
    ("schema", &["extend"]),
];

/// The whole of what to write for each of theirs.
#[rustfmt::skip]
const REPLACED: &[(&str, &[&str])] = &[
    (r#"format = "email""#, &["email"]),
    (r#"format = "uri""#, &["url", "uri"]),
    (r#"format = "uuid""#, &["uuid"]),
    (r#"format = "ipv4""#, &["ipv4", "ip"]),
    (r#"format = "ipv6""#, &["ipv6"]),
    (r#"format = "card""#, &["credit_card"]),
    (r#"format = "phone""#, &["phone", "phone_number"]),
    (r#"widget = "hidden""#, &["hidden", "hide"]),
    (r#"widget = "password""#, &["password", "secret"]),
    (r#"widget = "textarea""#, &["textarea", "multiline"]),
    (r#"pattern = "^[ -~]*$""#, &["ascii"]),
    (r#"pattern = r"^[\p{L}\p{N}]*$""#, &["alphanumeric"]),
    (r#"schema(examples = [..])"#, &["example", "examples"]),
    ("min_length = 1", &["non_empty", "not_empty"]),
];

#[rustfmt::skip]
const OF_SERDE: &[&str] = &[
    "skip", "skip_serializing", "skip_deserializing", "skip_serializing_if", "rename", "rename_all", "alias",
    "flatten", "tag", "content", "untagged", "transparent", "deny_unknown_fields", "with", "deserialize_with",
    "from", "try_from", "other",
];

pub fn for_unknown_key(meta: &Meta) -> Option<String> {
    let name = meta.name.as_str();
    let ours = |table: &[(&'static str, &[&str])]| {
        table.iter().find(|(_, theirs)| theirs.contains(&name)).map(|(ours, _)| *ours)
    };
    Some(match name {
        "length" => format!(
            "write `{}`; on a list, the keys are `min_items` and `max_items`",
            bounds(meta, "_length")
        ),
        "range" => format!("write `{}`", bounds(meta, "")),
        "nested" | "dive" => "remove it, as nested types are always checked".into(),
        "optional" | "nullable" | "allow_null" => OPTIONAL.into(),
        "allow_blank" => "write `#[serde(default)]` for a text that may be left blank".into(),
        "source" => format!("write `#[serde(rename{})]`", rest(meta)),
        _ if OF_SERDE.contains(&name) => format!("write `#[serde({name}{})]`", rest(meta)),
        _ => match ours(REPLACED) {
            Some(line) => format!("write `{line}`"),
            None => format!("write `{}`", renamed(Key::find(ours(RENAMED)?)?, meta)),
        },
    })
}

/// Their value under our key, where it can be taken over.
fn renamed(key: &Key, meta: &Meta) -> String {
    let takes_list = key.example().starts_with(&format!("{}(", key.name));
    let inner = |entry: &Meta| match &entry.content {
        Content::Value(value) => Some(value.to_token_stream()),
        Content::Flag => entry.name.parse::<TokenStream>().ok(),
        Content::List(_) => None,
    };
    match &meta.content {
        Content::Value(value) if !takes_list => {
            format!("{} = {}", key.name, value.to_token_stream())
        }
        // As in `custom(function = "f")` and `must_match(other = "password")`.
        Content::List(list) if !takes_list && key.name != "pattern" => {
            match list.first().and_then(inner) {
                Some(value) => format!("{} = {}", key.name, value.to_string().trim_matches('"')),
                None => key.example(),
            }
        }
        _ => key.example(),
    }
}

/// `length(min = 1, max = 5)` or `range(..)` as keys of their own.
fn bounds(meta: &Meta, suffix: &str) -> String {
    let both = |rest: &str| format!("min{suffix}{rest}, max{suffix}{rest}");
    let bound = |entry: &Meta| match entry.name.as_str() {
        "equal" => Some(both(&rest(entry))),
        name @ ("min" | "max" | "exclusive_min" | "exclusive_max") => {
            Some(format!("{name}{suffix}{}", rest(entry)))
        }
        _ => None,
    };
    match &meta.content {
        Content::List(list) if list.iter().any(|it| bound(it).is_some()) => {
            Vec::from_iter(list.iter().filter_map(bound)).join(", ")
        }
        _ => both(" = .."),
    }
}

/// What follows an entry's name.
fn rest(meta: &Meta) -> String {
    match &meta.content {
        Content::Flag => String::new(),
        Content::Value(value) => format!(" = {}", value.to_token_stream()),
        Content::List(_) => "(..)".into(),
    }
}
