//! The keys that are written `key = value`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::Result;
use syn::ext::IdentExt;
use syn::parse::Parser;

use super::autocomplete::autocomplete;
use crate::attr::keys::Syntax;
use crate::attr::{Arg, Case, Expr, Literal, Sibling, Values};
use crate::mistakes::{Mistakes, unknown};

pub fn arg(syntax: Syntax, key: &str, value: &Expr, example: &str) -> Result<Arg> {
    let expected = |what: &str| Err(value.error(format!("expected {what}, as in `{example}`")));
    Ok(match (syntax, &value.literal) {
        (Syntax::Text, _) => Arg::Verbatim(text(value, example)?),
        (Syntax::Texts, None) => Arg::Verbatim(match value.elements() {
            Some(elements) => {
                let texts = elements.iter().map(|element| text(element, example));
                let texts = texts.collect::<Result<Vec<_>>>()?;
                quote!(&[#(#texts),*])
            }
            None => quote!(&#value),
        }),
        (Syntax::Texts, Some(_)) => return expected("a list of strings"),
        (Syntax::Count, None) => Arg::Verbatim(value.to_token_stream()),
        (Syntax::Count, Some(Literal::Natural(count))) if u32::try_from(*count).is_ok() => {
            Arg::Verbatim((*count as usize).to_token_stream())
        }
        (Syntax::Count, _) => return expected("a whole number from 0 to 4294967295"),
        (Syntax::Number, Some(Literal::Bool(_))) => return expected("a number"),
        (Syntax::Autocomplete, _) => Arg::Verbatim(autocomplete(value, example)?.to_token_stream()),
        (Syntax::Number, _) => Arg::Number(value.clone()),
        (Syntax::Name(known), _) => match value.string(example)? {
            name if known.contains(&name) => {
                Arg::Name(Ident::new(&Case::Pascal.of_field(&name.replace('-', "_")), value.span))
            }
            name => return Err(unknown(value.span, key, name, known)),
        },
        (Syntax::Pattern, Some(Literal::Text(pattern))) => match jsonform_pattern::parse(pattern) {
            Ok(_) => Arg::Pattern(pattern.clone()),
            Err(error) => return Err(value.error(error)),
        },
        (Syntax::Pattern, _) => {
            return Err(value.error(
                "a pattern must be a string literal, so that it can be checked now; to share one, put it on a newtype",
            ));
        }
        (Syntax::MediaTypes, _) => {
            let types = value.elements().unwrap_or_else(|| vec![value.clone()]);
            let types =
                types.iter().map(|it| media_type(it, example)).collect::<Result<Vec<_>>>()?;
            if types.is_empty() {
                return expected("at least one media type");
            }
            Arg::Verbatim(quote!(&[#(#types),*]))
        }
        (Syntax::Values, _) => Arg::Values(values(value, example)?),
        (Syntax::Sibling, _) => Arg::Sibling(sibling(value, example)?),
        _ => Arg::Value(self::value(value)?),
    })
}

/// A string literal, or a const expression that the compiler will hold to `&str`.
pub fn text(value: &Expr, example: &str) -> Result<TokenStream> {
    match &value.literal {
        None => Ok(value.to_token_stream()),
        Some(Literal::Text(text)) => Ok(text.to_token_stream()),
        Some(_) => Err(value.error(format!("expected a string, as in `{example}`"))),
    }
}

/// A value of the field's type.
pub fn value(expr: &Expr) -> Result<Expr> {
    match expr.last_name().as_deref() {
        Some("INFINITY" | "NEG_INFINITY" | "NAN") => Err(expr
            .error("JSON has no such number; write a finite one, or make the field an `Option`")),
        _ => Ok(expr.clone()),
    }
}

/// A raw schema key that is meant as a rule must be one.
pub fn check_keyword(keyword: &str, value: &Expr, mistakes: &mut Mistakes) -> Result<()> {
    let is_count = ["Length", "Items", "Properties"]
        .iter()
        .any(|it| keyword == format!("min{it}") || keyword == format!("max{it}"));
    let is_bound = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"]
        .contains(&keyword);
    let wanted = match (keyword, &value.literal) {
        (_, None) => return Ok(()),
        (_, Some(Literal::Natural(_))) if is_count => return Ok(()),
        _ if is_count => "a whole number",
        (_, Some(Literal::Text(_) | Literal::Bool(_))) if is_bound => "a number",
        ("pattern", Some(Literal::Text(pattern))) => {
            if let Err(error) = jsonform_pattern::parse(pattern) {
                mistakes
                    .warn(value.span, format!("the server does not enforce this pattern: {error}"));
            }
            return Ok(());
        }
        ("pattern" | "format", Some(literal)) if !matches!(literal, Literal::Text(_)) => "a string",
        _ => return Ok(()),
    };
    Err(value.error(format!("a schema is not valid unless its `{keyword}` is {wanted}")))
}

pub fn values(list: &Expr, example: &str) -> Result<Values> {
    if list.last_name().is_some() {
        return Ok(Values::Named(list.clone()));
    }
    let values = list.elements().filter(|values| !values.is_empty()).ok_or_else(|| {
        list.error(format!("expected a list of at least one value, as in `{example}`"))
    })?;
    for (index, value) in values.iter().enumerate() {
        if value.literal.is_some() && values[..index].iter().any(|it| it.literal == value.literal) {
            return Err(value.error("this value is listed twice; remove one"));
        }
    }
    values.iter().map(value).collect::<Result<_>>().map(Values::Listed)
}

pub fn sibling(value: &Expr, example: &str) -> Result<Sibling> {
    let ident = match (&value.literal, Ident::parse_any.parse2(value.tokens.clone())) {
        (Some(Literal::Text(name)), _) => name.clone(),
        (None, Ok(ident)) => ident.unraw().to_string(),
        _ => return Err(value.error(format!("expected the name of a field, as in `{example}`"))),
    };
    Ok(Sibling { ident, span: value.span })
}

fn media_type(value: &Expr, example: &str) -> Result<String> {
    let is_name = |name: &str| {
        !name.is_empty()
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte))
    };
    let text = value.string(example)?.to_ascii_lowercase();
    match text.split_once('/') {
        Some((kind, subtype)) if is_name(kind) && (subtype == "*" || is_name(subtype)) => Ok(text),
        None if text.strip_prefix('.').is_some_and(is_name) => Ok(text),
        _ => Err(value.error(format!(
            "expected a media type or an extension such as \".csv\", as in `{example}`"
        ))),
    }
}
