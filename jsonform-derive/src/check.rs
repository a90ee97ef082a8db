//! What is wrong between the fields or variants of one type. A faulty attribute is taken out.

use std::collections::HashMap;

use syn::{Error, Result};

use crate::ast::{Body, Container, Field, Record, Tagging};
use crate::attr::{Arg, Attr, Name, Sibling};
use crate::mistakes::{Mistakes, unknown};

pub fn check(container: &mut Container, mistakes: &mut Mistakes) {
    match &mut container.body {
        Body::Struct(record) => check_record(record, mistakes),
        Body::Enum(variants) => {
            let tagged = variants.iter().filter(|variant| variant.tagging != Tagging::Untagged);
            let names = tagged.map(|it| (it.ident.to_string(), &it.name, &it.aliases[..]));
            check_names(names, mistakes);
            variants.iter_mut().for_each(|variant| check_record(&mut variant.record, mistakes));
        }
        Body::Converted(_) | Body::Refused => {}
    }
}

fn check_record(record: &mut Record, mistakes: &mut Mistakes) {
    let keyed = record.fields.iter().filter(|field| field.flatten.is_none());
    check_names(keyed.map(|field| (field.ident(), &field.name, &field.aliases[..])), mistakes);
    for index in 0..record.fields.len() {
        let field = &record.fields[index];
        let verdicts = field.attrs.iter().map(|attr| check_attr(attr, field, record));
        let verdicts: Vec<_> = verdicts.map(|verdict| mistakes.note(verdict)).collect();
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
