//! The commonest rules on std's types, which need no assertion. Each costs the compiler more than a
//! field.
//!
//! This only ever says yes. Whatever it does not know is left to the core's `misfit`.

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::Type;

use crate::attr::{Arg, Attr, Literal};

pub fn fits_evidently(attr: &Attr, siblings: &[Attr], ty: &Type) -> bool {
    let mut words = ty.to_token_stream().into_iter().filter_map(|tree| match tree {
        TokenTree::Punct(punct) if punct.as_char() == '<' => None,
        other => Some(other.to_string()),
    });
    let name = words.find(|word| word != "Option").unwrap_or_default();
    let has_room = |min, max, most: f64| {
        let (min, max) = (bound(siblings, min, 0.0), bound(siblings, max, most));
        min.zip(max).is_some_and(|(min, max)| 0.0 <= min && min <= max && max <= most)
    };
    let has = |variant| siblings.iter().any(|it| it.variant == variant);
    match (&*name, attr.variant) {
        _ if has("Flatten") || has("ExclusiveMin") || has("ExclusiveMax") => false,
        ("String", "Pattern" | "Format" | "Trim" | "Lowercase" | "Placeholder") => true,
        ("String", "MinLength" | "MaxLength") => has_room("MinLength", "MaxLength", MOST),
        ("Vec", "MinItems" | "MaxItems") => has_room("MinItems", "MaxItems", MOST),
        ("f32" | "f64", "Min" | "Max") => has_room("Min", "Max", MOST),
        (name, "Min" | "Max") => {
            let is_fraction = matches!(&attr.arg, Arg::Number(it) if matches!(it.literal, Some(Literal::Float(_))));
            !is_fraction && most_of_integer(name).is_some_and(|most| has_room("Min", "Max", most))
        }
        _ => false,
    }
}

/// Each of the wider types holds this.
const MOST: f64 = i32::MAX as f64;

fn most_of_integer(name: &str) -> Option<f64> {
    Some(match name {
        "i8" => i8::MAX.into(),
        "u8" => u8::MAX.into(),
        "i16" => i16::MAX.into(),
        "u16" => u16::MAX.into(),
        "i32" | "u32" | "i64" | "u64" | "isize" | "usize" => MOST,
        _ => return None,
    })
}

/// `None` if it is there, but no literal.
fn bound(attrs: &[Attr], variant: &str, if_absent: f64) -> Option<f64> {
    match attrs.iter().find(|attr| attr.variant == variant).map(|attr| &attr.arg) {
        None => Some(if_absent),
        Some(Arg::Verbatim(count)) => count.to_string().strip_suffix("usize")?.parse().ok(),
        Some(Arg::Number(limit)) => match limit.literal {
            Some(Literal::Natural(value)) => Some(value as f64),
            Some(Literal::Float(value)) => Some(value),
            _ => None,
        },
        Some(_) => None,
    }
}
