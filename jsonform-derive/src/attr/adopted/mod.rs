//! `rules_from`: the attributes of validator or garde.
//!
//! The crate's own validation always runs, so a rule that is not understood here is still enforced.

mod pattern;
mod rules;
mod words;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Error, Fields, Result};

pub use self::rules::{Adopted, AdoptedRule};
use super::meta::{self, Meta};
use super::{Arg, Attr, Check, Expr, all_in};
use crate::mistakes::{Mistakes, unknown};

#[derive(Clone, Copy)]
pub struct RulesFrom {
    library: Library,
    span: Span,
}

#[derive(Clone, Copy, PartialEq)]
enum Library {
    Validator,
    Garde,
}

impl Library {
    const ALL: [Self; 2] = [Self::Validator, Self::Garde];

    fn name(self) -> &'static str {
        if self == Self::Garde { "garde" } else { "validator" }
    }

    fn attribute(self) -> &'static str {
        if self == Self::Garde { "garde" } else { "validate" }
    }

    /// What cannot be parsed is for that crate's derive to judge.
    fn entries(self, attrs: &[Attribute]) -> Vec<Meta> {
        meta::entries(attrs, self.attribute(), &mut Mistakes::default())
    }

    fn first_rule(self, input: &DeriveInput) -> Option<Span> {
        let has_rule = |attr: &&Attribute| {
            let is_idle =
                |it: &Meta| ["skip", "allow_unvalidated", "transparent"].contains(&&*it.name);
            !self.entries(std::slice::from_ref(attr)).iter().all(is_idle)
        };
        all_in(input).find(has_rule).map(|attr| attr.path().span())
    }
}

impl RulesFrom {
    /// Reads the key's value, and warns of rules that would be ignored.
    pub fn choose(
        input: &DeriveInput,
        value: Option<Expr>,
        mistakes: &mut Mistakes,
    ) -> Option<Self> {
        let Some(value) = value else {
            for library in Library::ALL {
                let Some(span) = library.first_rule(input) else { continue };
                let (attribute, name) = (library.attribute(), library.name());
                mistakes.warn(span, format!(
                    "the form ignores `#[{attribute}]` rules; write `#[form(rules_from = \"{name}\")]` on a type that derives `Validate` to take them over, or `rules_from = \"none\"` to leave them"
                ));
            }
            return None;
        };
        let name = mistakes.note(value.string(r#"rules_from = "validator""#))?;
        let library = Library::ALL.into_iter().find(|it| it.name() == name);
        if library.is_none() && name != "none" {
            mistakes.note::<()>(Err(unknown(
                value.span,
                "crate",
                name,
                &["validator", "garde", "none"],
            )));
        }
        library.map(|library| Self { library, span: value.span })
    }

    /// The rules of a field that a schema may be able to say.
    pub fn rules(self, attrs: &[Attribute]) -> impl Iterator<Item = Attr> {
        rules::of(self.library, &self.library.entries(attrs), 0).into_iter().map(as_attr)
    }

    /// The check that runs the crate's validation on the whole value.
    pub fn check(self, input: &DeriveInput, is_transparent: bool) -> Result<Attr> {
        let (span, own) = (self.span, self.library.entries(&input.attrs));
        let entry = |name: &str| own.iter().find(|it| it.name == name);
        let first_step = first_step(&input.data, is_transparent, entry("transparent").is_some());
        let errors = match self.library {
            Library::Validator if entry("context").is_some() => {
                let message = "a form has no `context` to give; write `rules_from = \"none\"`, and call `validate_with_args` in `Form::check`";
                return Err(Error::new(span, message));
            }
            Library::Validator => {
                let renamed =
                    entry("crate").and_then(|it| it.value("").ok()?.unquoted::<TokenStream>().ok());
                let krate = renamed.unwrap_or_else(|| quote_spanned!(span=> ::validator));
                let result = quote_spanned!(span=> <Self as #krate::Validate>::validate);
                quote!(__jsonform::from_validator(#result(__value), #first_step))
            }
            Library::Garde => {
                let result = quote_spanned!(span=> <Self as ::garde::Validate>::validate_with);
                let context = quote_spanned!(span=> __jsonform::DefaultContext::new());
                quote!(__jsonform::from_garde(#result(__value, &#context).err().iter().flat_map(|it| it.iter()), #first_step))
            }
        };
        let function = Expr { tokens: quote!(|__value: &Self| #errors), span, literal: None };
        let author = if has_two_steps(&input.attrs) { "LibraryInTwoSteps" } else { "Library" };
        let check = Check { function, author, code: None, message: None };
        Ok(Attr::implied("Check", span, Arg::Check(check)))
    }
}

/// Whether a type has a `schema` check of validator's, which only runs if no field has an error.
pub fn has_two_steps(attrs: &[Attribute]) -> bool {
    let waits = |it: &Meta| it.name == "schema" && !rules::is_off(it, "skip_on_field_errors");
    Library::Validator.entries(attrs).iter().any(waits)
}

/// The names and texts in a field's rules, among which may be other fields. `None` if it has no rules.
///
/// Also a type without `rules_from` needs these, as a type around it may run its rules.
pub fn rule_words(attrs: &[Attribute]) -> Option<Vec<String>> {
    let is_rule =
        |attr: &&Attribute| Library::ALL.iter().any(|it| attr.path().is_ident(it.attribute()));
    let mut words = None;
    for attr in attrs.iter().filter(is_rule) {
        if let Ok(list) = attr.meta.require_list() {
            words::collect_rule_words(list.tokens.clone(), words.get_or_insert_default());
        }
    }
    words
}

/// The attribute that says which siblings a field's rules read.
pub fn rule_dependencies(attrs: &[Attribute]) -> Option<Attr> {
    let rule = AdoptedRule::Mentions(rule_words(attrs)?);
    Some(as_attr(Adopted { rule, depth: 0, message: None }))
}

fn as_attr(rule: Adopted) -> Attr {
    Attr::implied("Adopted", Span::call_site(), Arg::Adopted(rule))
}

/// An expression for the core's `FirstStep`. serde and garde each have their own `transparent`.
fn first_step(data: &Data, is_hidden_by_serde: bool, is_hidden_by_garde: bool) -> TokenStream {
    let has_one = |fields: &Fields| matches!(fields, Fields::Unnamed(it) if it.unnamed.len() == 1);
    match data {
        Data::Struct(data)
            if !is_hidden_by_garde && (is_hidden_by_serde || has_one(&data.fields)) =>
        {
            quote!(__jsonform::FirstStep::Newtype)
        }
        Data::Enum(data) if !is_hidden_by_garde => {
            let newtypes =
                data.variants.iter().filter(|it| has_one(&it.fields)).map(|it| &it.ident);
            quote!(match __value {
                #(Self::#newtypes(_) => __jsonform::FirstStep::Content,)*
                _ => __jsonform::FirstStep::Field,
            })
        }
        _ => quote!(__jsonform::FirstStep::Field),
    }
}
