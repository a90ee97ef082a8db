//! Reads `#[form]` and `#[serde]` attributes, each on its own.

mod adopted;
mod advice;
mod case;
mod expr;
mod form;
mod keys;
mod meta;
mod serde;

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Attribute, Data, DeriveInput};

pub use self::adopted::{
    Adopted, AdoptedRule, RulesFrom, has_two_steps, rule_dependencies, rule_words,
};
pub use self::case::Case;
pub use self::expr::{Expr, Literal};
pub use self::form::FormAttrs;
use self::keys::Key;
pub use self::keys::{Place, Syntax};
pub use self::serde::{Name, SerdeAttrs, SerdeDefault, Serializer};

/// The attributes of a type, and those of its variants and fields.
pub fn all_in(input: &DeriveInput) -> impl Iterator<Item = &Attribute> {
    let (variants, fields): (Vec<_>, Vec<_>) = match &input.data {
        Data::Struct(data) => (Vec::new(), data.fields.iter().collect()),
        Data::Enum(data) => {
            let variants = || data.variants.iter();
            (variants().collect(), variants().flat_map(|it| &it.fields).collect())
        }
        Data::Union(_) => Default::default(),
    };
    let of_variants = variants.into_iter().flat_map(|it| &it.attrs);
    input.attrs.iter().chain(of_variants).chain(fields.into_iter().flat_map(|it| &it.attrs))
}

/// One entry of a description's attributes.
pub struct Attr {
    /// The variant of the core's `Attr`.
    pub variant: &'static str,
    pub span: Span,
    pub arg: Arg,
    /// The key as it was written. What is only implied, as by a doc comment, has none.
    pub key: Option<&'static str>,
}

pub enum Arg {
    None,
    /// An expression that already has the type that the core wants.
    Verbatim(TokenStream),
    /// A variant of the core's enum that is named like the attribute.
    Name(Ident),
    Number(Expr),
    /// A value of the field's type.
    Value(Expr),
    Values(Values),
    /// The value that serde or `Default` gives the field.
    OwnDefault,
    Items(Vec<Attr>),
    Sibling(Sibling),
    Siblings(Vec<Sibling>),
    When(Sibling, Values),
    Check(Check),
    /// A rule of another crate.
    Adopted(Adopted),
    /// A regular expression that is known to be valid.
    Pattern(String),
    /// A key and its JSON.
    Raw(String, Expr),
}

pub enum Values {
    Listed(Vec<Expr>),
    /// An array or a slice that is defined elsewhere.
    Named(Expr),
}

impl Values {
    /// The expression behind each of the core's `Datum`s.
    pub fn exprs(&self) -> &[Expr] {
        match self {
            Self::Listed(exprs) => exprs,
            Self::Named(expr) => std::slice::from_ref(expr),
        }
    }
}

/// Another field of the same struct, by its name in Rust.
pub struct Sibling {
    pub ident: String,
    pub span: Span,
}

pub struct Check {
    pub function: Expr,
    /// The variant of the core's `CheckAuthor`.
    pub author: &'static str,
    pub code: Option<TokenStream>,
    pub message: Option<TokenStream>,
}

impl Attr {
    pub fn implied(variant: &'static str, span: Span, arg: Arg) -> Self {
        Self { variant, span, arg, key: None }
    }

    /// How it is written, if it is a rule.
    pub fn rule_syntax(&self) -> Option<Syntax> {
        Key::find(self.key?).filter(|key| key.rule.is_some()).map(|key| key.syntax)
    }

    pub fn siblings(&self) -> &[Sibling] {
        match &self.arg {
            Arg::Sibling(sibling) | Arg::When(sibling, _) => std::slice::from_ref(sibling),
            Arg::Siblings(siblings) => siblings,
            _ => &[],
        }
    }
}
