//! The `#[serde]` attributes that bear on input. serde's own derive says if one is out of place.

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{Attribute, ExprPath, Result, Type};

use super::meta::{self, Content, Meta};
use super::{Case, Expr};
use crate::mistakes::{Mistakes, unknown};

#[derive(Default)]
pub struct SerdeAttrs {
    pub rename: Option<Name>,
    pub aliases: Vec<Name>,
    pub rename_all: Option<Case>,
    pub rename_all_fields: Option<Case>,
    pub tag: Option<String>,
    pub content: Option<String>,
    pub untagged: bool,
    pub other: bool,
    pub transparent: bool,
    pub deny_unknown_fields: bool,
    pub flatten: Option<Span>,
    pub default: Option<SerdeDefault>,
    pub skip_serializing: bool,
    pub skip_serializing_if: Option<ExprPath>,
    pub skip_deserializing: bool,
    /// `from` or `try_from`.
    pub from: Option<Type>,
    pub deserialize_with: Option<(ExprPath, Span)>,
    pub serialize_with: Option<Serializer>,
}

/// A key or a tag in JSON.
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone)]
pub struct SerdeDefault {
    /// Without one, it is the type's `Default`.
    pub function: Option<ExprPath>,
    /// The value is the whole struct's, rather than the field's.
    pub is_of_struct: bool,
    pub span: Span,
}

pub enum Serializer {
    /// The `Serialize` of the field's type, if it has one.
    OfType,
    Function(ExprPath),
    /// The module or type in `with`, which need not have a `serialize` if nothing is serialized.
    Within(ExprPath),
}

impl SerdeAttrs {
    pub fn new(attrs: &[Attribute], mistakes: &mut Mistakes) -> Self {
        let mut serde = Self::default();
        for meta in meta::entries(attrs, "serde", mistakes) {
            mistakes.note(serde.add(&meta));
        }
        serde
    }

    /// The name of a type for serde.
    pub fn name_of(&self, ident: &syn::Ident) -> String {
        self.rename.as_ref().map_or_else(|| ident.unraw().to_string(), |name| name.text.clone())
    }

    fn add(&mut self, meta: &Meta) -> Result<()> {
        let example = &format!("{} = \"..\"", meta.name);
        let value = || meta.value(example);
        let name = |value: &Expr| -> Result<Name> {
            Ok(Name { text: value.string(example)?.to_owned(), span: value.span })
        };
        match meta.name.as_str() {
            "rename" => {
                // serde reads each of these, and knows the field by the first.
                for value in for_input(meta, example)? {
                    match self.rename {
                        None => self.rename = Some(name(value)?),
                        Some(_) => self.aliases.push(name(value)?),
                    }
                }
            }
            "rename_all" | "rename_all_fields" => {
                let slot = if meta.name == "rename_all" {
                    &mut self.rename_all
                } else {
                    &mut self.rename_all_fields
                };
                if let Some(value) = for_input(meta, example)?.first() {
                    *slot = Some(case(&name(value)?)?);
                }
            }
            "alias" => self.aliases.push(name(value()?)?),
            "tag" => self.tag = Some(name(value()?)?.text),
            "content" => self.content = Some(name(value()?)?.text),
            "untagged" => self.untagged = true,
            "other" => self.other = true,
            "transparent" => self.transparent = true,
            "deny_unknown_fields" => self.deny_unknown_fields = true,
            "flatten" => self.flatten = Some(meta.span),
            "default" => {
                let function = value().ok().map(Expr::unquoted).transpose()?;
                self.default =
                    Some(SerdeDefault { function, is_of_struct: false, span: meta.span });
            }
            "skip" => (self.skip_serializing, self.skip_deserializing) = (true, true),
            "skip_serializing" => self.skip_serializing = true,
            "skip_deserializing" => self.skip_deserializing = true,
            "from" | "try_from" => self.from = Some(value()?.unquoted()?),
            "deserialize_with" => self.deserialize_with = Some((value()?.unquoted()?, meta.span)),
            "serialize_with" => {
                self.serialize_with = Some(Serializer::Function(value()?.unquoted()?))
            }
            "with" => {
                let (within, span): (ExprPath, _) = (value()?.unquoted()?, value()?.span);
                let mut function = within.clone();
                function.path.segments.push(syn::Ident::new("deserialize", span).into());
                self.deserialize_with = Some((function, meta.span));
                self.serialize_with = Some(Serializer::Within(within));
            }
            // If it is malformed, serde says so.
            "skip_serializing_if" => {
                self.skip_serializing_if = value().and_then(Expr::unquoted).ok()
            }
            "into" | "getter" | "bound" | "borrow" | "crate" | "expecting" => {}
            "remote" => {
                return Err(meta.error(
                    "a `remote` definition is never read itself; derive `JsonForm` on a plain copy of it, and name that in `#[form(wire = ..)]`",
                ));
            }
            other => {
                return Err(meta.error(format!(
                    "jsonform does not support `#[serde({other})]`; remove it, or name what the type reads, as in `#[form(wire = String)]`"
                )));
            }
        }
        Ok(())
    }
}

/// The values in `key = ".."` or `key(deserialize = "..")`.
fn for_input<'m>(meta: &'m Meta, example: &str) -> Result<Vec<&'m Expr>> {
    match &meta.content {
        Content::List(list) => {
            list.iter().filter(|it| it.name == "deserialize").map(|it| it.value(example)).collect()
        }
        _ => Ok(vec![meta.value(example)?]),
    }
}

fn case(name: &Name) -> Result<Case> {
    let known = Case::ALL.iter().find(|(known, _)| *known == name.text).map(|(_, case)| *case);
    known.ok_or_else(|| unknown(name.span, "case", &name.text, &Case::ALL.map(|(name, _)| name)))
}
