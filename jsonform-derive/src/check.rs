//! What is wrong between the fields or variants of one type. A faulty attribute is taken out.

use std::collections::HashMap;

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::{Error, Result};

use crate::ast::{Body, Container, Field, Record, Style, Tagging, Variant};
use crate::attr::{Arg, Attr, Name, Sibling};
use crate::mistakes::{Mistakes, unknown};

pub fn check(container: &mut Container, mistakes: &mut Mistakes) {
    if let Some(refusal) = refuse_newtype(container) {
        mistakes.add(container.ident.span(), refusal);
        (container.body, container.attrs) = (Body::Refused, Vec::new());
    }
    let has_no_parameters =
        container.generics.type_params().count() + container.generics.const_params().count() == 0;
    if let Some(first) =
        container.bound.iter().flat_map(|it| it.clone()).next().filter(|_| has_no_parameters)
    {
        mistakes
            .warn(first.span(), "`bound` has no effect on a type without parameters; remove it");
    }
    match &mut container.body {
        Body::Struct(record) => check_record(record, mistakes),
        Body::Enum(variants) => {
            let tagged = variants.iter().filter(|variant| variant.tagging != Tagging::Untagged);
            let names = tagged.map(|it| (it.ident.to_string(), &it.name, &it.aliases[..]));
            check_names(names, mistakes);
            for variant in variants {
                check_record(&mut variant.record, mistakes);
                warn_of_idle_keys(variant, mistakes);
            }
        }
        Body::Converted(_) | Body::Refused => {}
    }
}

fn refuse_newtype(container: &Container) -> Option<&'static str> {
    if let Body::Struct(Record { style: Style::Unit, skipped, is_incomplete: false, .. }) =
        &container.body
    {
        return (!skipped.is_empty())
            .then_some("serde reads the only field of a newtype even with `skip`; remove `skip`");
    }
    let words = container
        .inner()?
        .to_token_stream()
        .into_iter()
        .filter(|it| !matches!(it, TokenTree::Punct(_)));
    let words: Vec<_> = words.map(|it| it.to_string()).collect();
    let (last, wrappers) = words.split_last()?;
    let is_itself = container.ident == last || last == "Self";
    (is_itself
        && !wrappers.is_empty()
        && wrappers.iter().all(|it| ["Option", "Box", "Rc", "Arc"].contains(&&**it)))
    .then_some("JSON has nothing but `null` for a newtype around itself; give it a named field")
}

fn warn_of_idle_keys(variant: &Variant, mistakes: &mut Mistakes) {
    let has_label = variant.attrs.iter().any(|attr| attr.key == Some("label"));
    let is_same_place = variant.record.style == Style::Newtype
        && matches!(variant.tagging, Tagging::Internal(_) | Tagging::Untagged);
    for attr in variant.record.fields.iter().flat_map(|field| &field.attrs) {
        match attr.key {
            Some(key @ ("sort" | "column")) if attr.variant != "NoColumn" => {
                mistakes.warn(attr.span, format!("`{key}` has no effect, as the field of a variant makes no column; remove it"));
            }
            Some("label") if has_label && is_same_place => {
                mistakes.warn(
                    attr.span,
                    "`label` has no effect, as the variant's own is shown; remove one",
                );
            }
            _ => {}
        }
    }
}

fn check_record(record: &mut Record, mistakes: &mut Mistakes) {
    let keyed = record.fields.iter().filter(|field| field.flatten.is_none());
    check_names(keyed.map(|field| (field.ident(), &field.name, &field.aliases[..])), mistakes);
    for index in 0..record.fields.len() {
        let field = &record.fields[index];
        let names_no_field =
            |attr: &Attr| attr.siblings().iter().any(|it| record.sibling(&it.ident).is_none());
        let verdict = |attr| match record.is_incomplete && names_no_field(attr) {
            true => None,
            false => mistakes.note(check_attr(attr, field, record)),
        };
        let verdicts: Vec<_> = field.attrs.iter().map(verdict).collect();
        let mut verdicts = verdicts.into_iter();
        record.fields[index].attrs.retain(|_| verdicts.next().flatten().is_some());
    }
}

/// Each item is a name in Rust, the name in JSON, and its aliases.
fn check_names<'a>(
    all: impl Iterator<Item = (String, &'a Name, &'a [Name])>,
    mistakes: &mut Mistakes,
) {
    let mut owners = HashMap::new();
    for (ident, name, aliases) in all {
        for Name { text, span } in std::iter::once(name).chain(aliases) {
            let first = owners.entry(text).or_insert_with(|| ident.clone());
            if *first != ident {
                let message = format!(
                    "`{first}` and `{ident}` are both called \"{text}\" in JSON; rename one"
                );
                mistakes.add(*span, message);
            }
        }
    }
}

fn check_attr(attr: &Attr, field: &Field, record: &Record) -> Result<()> {
    if matches!(attr.arg, Arg::OwnDefault) && field.with.is_some() {
        let message = "write this default as a value of the `wire` type: `default = ..`";
        return Err(Error::new(attr.span, message));
    }
    for Sibling { ident, span } in attr.siblings() {
        let reason = match record.sibling(ident) {
            None => {
                let idents: Vec<_> = record.fields.iter().map(Field::ident).collect();
                let others = idents.iter().map(String::as_str).filter(|it| *it != field.ident());
                return Err(unknown(*span, "field", ident, &others.collect::<Vec<_>>()));
            }
            Some(_) if *ident == field.ident() => "is this field itself; name another",
            Some((_, other)) if other.flatten.is_some() => {
                "is flattened, so it has no value of its own; name a plain field"
            }
            Some((_, other)) if other.is_output => "is not an input; use `read_only` on it instead",
            Some((_, other)) if attr.variant == "When" && waits_for(other, field, record, 0) => {
                "is itself shown only after this field; remove one `when`"
            }
            Some(_) => continue,
        };
        return Err(Error::new(*span, format!("`{ident}` {reason}")));
    }
    Ok(())
}

/// Whether a chain of `when` leads from `field` to `target`.
fn waits_for(field: &Field, target: &Field, record: &Record, depth: usize) -> bool {
    let conditions = field.attrs.iter().filter(|attr| attr.variant == "When");
    let mut controllers =
        conditions.flat_map(Attr::siblings).filter_map(|it| record.sibling(&it.ident));
    depth < record.fields.len()
        && controllers
            .any(|(_, it)| it.ident() == target.ident() || waits_for(it, target, record, depth + 1))
}
