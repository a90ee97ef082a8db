//! The keys that are written `key(..)`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Result;

use super::messages::with_known_parameters;
use super::values::{check_keyword, sibling, text, value, values};
use crate::attr::keys::{self, Key, Syntax};
use crate::attr::meta::{Content, Meta};
use crate::attr::{Arg, Attr, Check, Expr, Literal, Sibling, Values};
use crate::mistakes::{Mistakes, unknown};

pub fn siblings(list: &[Meta]) -> Result<Arg> {
    let sibling =
        |meta: &Meta| meta.flag().map(|()| Sibling { ident: meta.name.clone(), span: meta.span });
    list.iter().map(sibling).collect::<Result<_>>().map(Arg::Siblings)
}

pub fn when(meta: &Meta, example: &str) -> Result<Arg> {
    let [field, equals, one_of] = arguments(meta, ["field", "equals", "one_of"], example)?;
    let field = field.ok_or_else(|| meta.error(format!("name a `field`, as in `{example}`")))?;
    let values = match (equals, one_of) {
        (Some(_), Some(list)) => return Err(list.error("give `equals` or `one_of`, not both")),
        (None, Some(list)) => values(list, "one_of = [1, 2]")?,
        (one, None) => Values::Listed(Vec::from_iter(one.map(value).transpose()?)),
    };
    Ok(Arg::When(sibling(field, example)?, values))
}

pub fn check(meta: &Meta, example: &str) -> Result<Arg> {
    const LONG: &str = r#"validate(with = check_name, code = "name", message = "..")"#;
    let [with, code, message] = match &meta.content {
        Content::List(_) => arguments(meta, ["with", "code", "message"], LONG)?,
        _ => [Some(meta.value(example)?), None, None],
    };
    let with = with.ok_or_else(|| meta.error(format!("name a function, as in `{LONG}`")))?;
    let function = match with.literal {
        Some(Literal::Text(_)) => Expr::new(with.unquoted()?, with.span),
        Some(_) => return Err(with.error(format!("expected a function, as in `{example}`"))),
        None => with.clone(),
    };
    let [code, message] = [code, message].map(|it| it.map(|it| text(it, LONG)).transpose());
    Ok(Arg::Check(Check { function, author: "User", code: code?, message: message? }))
}

/// The values of a list whose keys are all known.
fn arguments<'m, const N: usize>(
    meta: &'m Meta,
    known: [&str; N],
    example: &str,
) -> Result<[Option<&'m Expr>; N]> {
    let mut values = [None; N];
    for entry in meta.list(example)? {
        let Some(index) = known.iter().position(|&name| name == entry.name) else {
            return Err(unknown(entry.span, "key", &entry.name, &known));
        };
        if values[index].replace(entry.value(example)?).is_some() {
            return Err(entry.error(format!("`{}` is given twice; remove one", entry.name)));
        }
    }
    Ok(values)
}

/// An attribute for each entry of `messages(..)`, `column(..)`, `ui(..)` or `schema(..)`.
pub fn entries(key: &'static Key, meta: &Meta, mistakes: &mut Mistakes) -> Result<Vec<Attr>> {
    let example = &key.example();
    let attr = |variant, span, arg| Attr { variant, span, arg, key: Some(key.name) };
    if let (Syntax::Column, Content::Value(value)) = (key.syntax, &meta.content) {
        return match value.literal {
            Some(Literal::Bool(false)) => Ok(vec![attr("NoColumn", meta.span, Arg::None)]),
            _ => Err(value.error(format!("expected `column = false` or `{example}`"))),
        };
    }
    let list = meta.list(example)?;
    let messages: Vec<_> = keys::messages().map(|(name, _)| name).collect();
    let entry = |index: usize, entry: &Meta, mistakes: &mut Mistakes| {
        let name = entry.name.as_str();
        let text = || text(entry.value(example)?, example);
        let (variant, arg) = match key.syntax {
            _ if list[..index].iter().any(|earlier| earlier.name == name) => {
                return Err(entry.error(format!("`{name}` is given twice; remove one")));
            }
            Syntax::Messages if messages.contains(&name) => {
                let mended = with_known_parameters(name, entry.value(example)?, mistakes);
                let text = mended.map_or_else(text, |text| Ok(quote!(#text)))?;
                (key.variant, Arg::Verbatim(quote!(#name, #text)))
            }
            Syntax::Messages => return Err(unknown(entry.span, "message", name, &messages)),
            Syntax::Column if name == "title" => ("ColumnTitle", Arg::Verbatim(text()?)),
            _ => {
                let prefix = if key.name == "ui" && !entry.is_quoted { "ui:" } else { "" };
                let value = Expr::new(json(entry), entry.span);
                if key.name == "schema" {
                    check_keyword(name, &value, mistakes)?;
                }
                (key.variant, Arg::Raw(format!("{prefix}{name}"), value))
            }
        };
        Ok(attr(variant, entry.span, arg))
    };
    let noted = |(index, meta)| {
        let attr = entry(index, meta, mistakes);
        mistakes.note(attr)
    };
    Ok(list.iter().enumerate().filter_map(noted).collect())
}

/// An entry's value in the syntax of `json!`. A bare key is `true`, and a list is an object.
fn json(meta: &Meta) -> TokenStream {
    match &meta.content {
        Content::Flag => quote!(true),
        Content::Value(value) => value.tokens.clone(),
        Content::List(list) => {
            let (keys, values) = (list.iter().map(|entry| &entry.name), list.iter().map(json));
            quote!({ #(#keys: #values),* })
        }
    }
}
