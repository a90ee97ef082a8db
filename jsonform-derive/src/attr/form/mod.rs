//! `#[form(..)]`, and the doc comments that stand in for a description.

mod autocomplete;
mod docs;
mod idle;
mod lists;
mod messages;
mod values;

use proc_macro2::TokenStream;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Attribute, Path, Result, Token, Type, WherePredicate};

use super::keys::{CONFLICTS, KEYS, Key, Place, Syntax};
use super::meta::{self, Content, Meta};
use super::{Arg, Attr, Expr, advice};
use crate::mistakes::{Mistakes, unknown};

#[derive(Default)]
pub struct FormAttrs {
    pub list: Vec<Attr>,
    /// A bare `wire` gives `_`, which stands for the field's own type.
    pub wire: Option<Type>,
    pub rules_from: Option<Expr>,
    pub krate: Option<Path>,
    pub bound: Option<TokenStream>,
}

impl FormAttrs {
    pub fn new(attrs: &[Attribute], place: Place, mistakes: &mut Mistakes) -> Self {
        let mut form = Self::from_entries(&meta::entries(attrs, "form", mistakes), place, mistakes);
        let shows_docs =
            matches!(place, Place::Type | Place::Field | Place::Element | Place::Variant);
        if shows_docs && form.list.iter().all(|attr| attr.variant != "Description") {
            form.list.extend(docs::description(attrs));
        }
        form
    }

    fn from_entries(entries: &[Meta], place: Place, mistakes: &mut Mistakes) -> Self {
        let (mut form, mut seen) = (Self::default(), Vec::new());
        for meta in entries {
            let Some(key) = mistakes.note(admit(meta, place, &seen)) else { continue };
            let added = form.add(key, meta, mistakes);
            seen.extend(mistakes.note(added).map(|()| key.name));
        }
        idle::warn_of_overridden(entries, mistakes);
        form
    }

    fn add(&mut self, key: &'static Key, meta: &Meta, mistakes: &mut Mistakes) -> Result<()> {
        let example = &key.example();
        let arg = match key.syntax {
            Syntax::Flag => meta.flag().map(|()| Arg::None)?,
            Syntax::Default if matches!(meta.content, Content::Flag) => Arg::OwnDefault,
            Syntax::Items => {
                Arg::Items(Self::from_entries(meta.list(example)?, Place::Items, mistakes).list)
            }
            Syntax::Siblings => lists::siblings(meta.list(example)?)?,
            Syntax::When => lists::when(meta, example)?,
            Syntax::Check => lists::check(meta, example)?,
            Syntax::Messages | Syntax::Column | Syntax::Raw => {
                self.list.extend(lists::entries(key, meta, mistakes)?);
                return Ok(());
            }
            Syntax::Wire if matches!(meta.content, Content::Flag) => {
                self.wire = Some(syn::parse_quote_spanned!(meta.span=> _));
                return Ok(());
            }
            Syntax::Wire => return meta.value(example)?.unquoted().map(|ty| self.wire = Some(ty)),
            Syntax::RulesFrom => {
                return meta.value(example).map(|name| self.rules_from = Some(name.clone()));
            }
            Syntax::Crate => {
                return meta.value(example)?.unquoted().map(|path| self.krate = Some(path));
            }
            Syntax::Bound => {
                let bound: TokenStream = meta.value(example)?.unquoted()?;
                Punctuated::<WherePredicate, Token![,]>::parse_terminated
                    .parse2(bound.clone())
                    .map_err(|_| {
                        meta.error(format!("expected a `where` clause, as in `{example}`"))
                    })?;
                self.bound = Some(bound);
                return Ok(());
            }
            syntax => values::arg(syntax, key.name, meta.value(example)?, example)?,
        };
        self.list.push(Attr { variant: key.variant, span: meta.span, arg, key: Some(key.name) });
        Ok(())
    }
}

/// The entry's key, if it is known and may stand here, after the keys already `seen`.
fn admit(meta: &Meta, place: Place, seen: &[&str]) -> Result<&'static Key> {
    let name = meta.name.as_str();
    let Some(key) = Key::find(name) else {
        return Err(match advice::for_unknown_key(meta) {
            Some(advice) => meta.error(format!("unknown key `{name}`; {advice}")),
            None => {
                let known: Vec<_> = KEYS.iter().map(|key| key.name).collect();
                unknown(meta.span, "key", name, &known)
            }
        });
    };
    if let Some(reason) = key.misplaced(place) {
        return Err(meta.error(reason));
    }
    if seen.contains(&name) && !key.is_repeatable() {
        return Err(meta.error(format!("`{name}` is given twice; remove one")));
    }
    let clashes = |&&(a, b): &&(&str, &str)| {
        (a == name && seen.contains(&b)) || (b == name && seen.contains(&a))
    };
    match CONFLICTS.iter().find(clashes) {
        Some((a, b)) => Err(meta.error(format!("`{b}` has no effect beside `{a}`; remove one"))),
        None => Ok(key),
    }
}
