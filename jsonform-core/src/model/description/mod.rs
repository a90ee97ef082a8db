//! What the derive writes: a type as constant data, exactly as it was declared.
//!
//! Nothing here is merged or looked up. `declare/resolve` does that once per type.

#![allow(missing_docs, reason = "only generated code names these")]

mod adopted;
mod attr;
mod codec;
mod datum;
mod facts;
mod keys;
mod misfit;

pub(crate) use self::adopted::{ALL_IN_OWN_FIELD, ALL_IN_SIBLINGS, CONTENT_STEP};
pub use self::adopted::{Adopted, AdoptedRule, Unit};
pub use self::attr::{Attr, Check, CheckAuthor, Sort, VariantReader};
pub use self::codec::Codec;
pub(crate) use self::codec::Spellings;
pub use self::datum::{CompiledPattern, Computed, Datum};
pub(crate) use self::facts::Precision;
pub use self::facts::{Class, Facts};
pub(crate) use self::keys::KeySet;
pub use self::keys::{Keys, assert_map_keys};
pub use self::misfit::{
    has_effect, misfit, misfit_condition, misfit_content, misfit_equals, misfit_order,
};
pub(crate) use self::misfit::{misfit_type, same_bytes};
use crate::document::{Source, Unreadable};

/// A type's fields and attributes as constant data, from which its form is built at run time.
///
/// The derive writes it. You need it only to implement [`JsonForm`](crate::JsonForm) by hand, with
/// [`read_as`](Self::read_as).
#[derive(Clone, Copy)]
pub struct Description {
    pub(crate) body: Body,
    pub(crate) attrs: &'static [Attr],
    #[doc(hidden)]
    pub facts: Facts,
}

/// A reference to another type's description. It is a function so that types can refer to each
/// other.
pub type Link = fn() -> &'static Description;

/// Tries a type's own `Deserialize` on a node.
pub type Reader = fn(Source<'_>) -> Result<(), Unreadable>;

/// The structure of a type.
#[derive(Clone, Copy)]
pub(crate) enum Body {
    /// A value without parts. `Facts::class` says which kind.
    Scalar,
    Optional(Link),
    List {
        item: Link,
        len: Option<usize>,
        is_set: bool,
    },
    Map {
        key: Link,
        value: Link,
    },
    Tuple(&'static [Link]),
    /// A type whose `Deserialize`, which `read` calls, takes the JSON of the type `wire`.
    Converted {
        wire: Link,
        read: Reader,
    },
    Named(Named),
}

/// A derived type.
#[derive(Clone, Copy)]
pub struct Named {
    pub name: &'static str,
    /// The name after `serde(rename)`.
    pub serde_name: &'static str,
    pub module: &'static str,
    pub line: u32,
    /// `type_name`, which tells the instances of a generic type apart.
    pub instance: fn() -> &'static str,
    pub read: Option<Reader>,
    /// `size_of` the type, or 0 for a type of std, whose fields show its size.
    pub size: usize,
    pub data: Data,
}

#[derive(Clone, Copy)]
pub enum Data {
    Struct(Record),
    Enum(&'static [Variant]),
    /// `from` or `try_from`.
    Converted(Link),
}

/// The fields of a struct or of a variant.
#[derive(Clone, Copy)]
pub struct Record {
    pub style: Style,
    pub members: &'static [Member],
    pub deny_unknown: bool,
    pub skipped: &'static [SkippedField],
}

/// A field that serde neither reads nor writes.
#[derive(Clone, Copy)]
pub struct SkippedField {
    /// The field's name in Rust.
    pub ident: &'static str,
    /// The Rust names that its validator or garde rules mention, if it has any rules: those of
    /// sibling fields, and of fields inside those.
    pub rule_dependencies: Option<&'static [&'static str]>,
}

impl Record {
    /// The members that have a key.
    pub(crate) const fn named(&self) -> &'static [Member] {
        if let Style::Named = self.style { self.members } else { &[] }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Named,
    Tuple,
    Newtype,
    Unit,
}

/// A field. `ident` is its name in Rust, and `name` its key in JSON.
pub struct Member {
    pub ident: &'static str,
    pub name: &'static str,
    pub link: Link,
    pub attrs: &'static [Attr],
}

impl Member {
    pub(crate) const fn is_flattened(&self) -> bool {
        has!(self.attrs, Attr::Flatten)
    }
}

pub struct Variant {
    pub ident: &'static str,
    pub name: &'static str,
    pub tagging: Tagging,
    pub record: Record,
    pub attrs: &'static [Attr],
}

impl Variant {
    /// Whether the variant's JSON is just its name, as a string.
    pub(crate) const fn is_only_a_name(&self) -> bool {
        matches!((self.tagging, self.record.style), (Tagging::External, Style::Unit))
    }

    pub(crate) fn answers_to(&self, name: &str) -> bool {
        self.name == name
            || self.attrs.iter().any(|attr| matches!(attr, Attr::Alias(alias) if *alias == name))
    }
}

/// How an enum's JSON names its variant: serde's enum representation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tagging {
    /// `{"Variant": content}`, or `"Variant"` for a unit variant.
    External,
    /// The variant's name is under this key, beside the variant's fields.
    Internal(&'static str),
    /// The variant's name is under the first key, and its content under the second.
    Adjacent(&'static str, &'static str),
    /// The content alone.
    Untagged,
}

impl Tagging {
    /// The key that holds the variant's name.
    pub const fn tag(self) -> Option<&'static str> {
        match self {
            Self::Internal(tag) | Self::Adjacent(tag, _) => Some(tag),
            Self::External | Self::Untagged => None,
        }
    }
}

impl Description {
    pub(crate) const fn new(body: Body, facts: Facts) -> Self {
        Self { body, attrs: &[], facts }
    }

    pub(crate) const fn scalar(facts: Facts, attrs: &'static [Attr]) -> Self {
        Self { body: Body::Scalar, attrs, facts: facts.of_type_with(&[], attrs) }
    }

    /// A derived type. `inner` has the facts of the type whose JSON it shares, if there is one.
    #[doc(hidden)]
    pub const fn derived(named: Named, attrs: &'static [Attr], inner: Option<Facts>) -> Self {
        let (facts, of_field): (Facts, &[Attr]) = match (named.data, inner) {
            (Data::Struct(Record { members: [member], .. }), Some(inner)) => (inner, member.attrs),
            (_, Some(inner)) => (inner, &[]),
            (Data::Struct(record), None) => (Facts::of_record(&record), &[]),
            (Data::Enum(variants), None) => (Facts::of_enum(variants), &[]),
            (Data::Converted(_), None) => (Facts::of(Class::Any), &[]),
        };
        let facts = Facts { size: named.size, ..facts.of_type_with(of_field, attrs) };
        Self { body: Body::Named(named), attrs, facts }
    }
}

/// Iteration for const fns, which cannot use `for`.
macro_rules! each {
    ($item:pat in $slice:expr => $body:expr) => {{
        let mut rest = $slice;
        while let [first, others @ ..] = rest {
            let $item = first;
            rest = others;
            $body;
        }
    }};
}

/// Whether some attribute in a slice matches, in a const fn.
macro_rules! has {
    ($attrs:expr, $pattern:pat) => {{
        let mut found = false;
        $crate::model::description::each!(attr in $attrs => found |= matches!(attr, $pattern));
        found
    }};
}

pub(crate) use {each, has};
