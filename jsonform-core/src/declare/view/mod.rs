//! A Rust value as its form sees it. This is what spares `validate` a `Serialize` bound.

#![allow(missing_docs, reason = "only generated code names the parts")]

mod loss;
mod write;

use std::borrow::Cow;

use serde_json::Value;

pub(crate) use self::loss::{LossFinder, may_have_loss};
pub(crate) use self::write::{KnownVariants, TypedChecks, Written, key_of, write};
use crate::document::number::{EXACT_FLOAT_LIMIT, Number, Repr as Exact};
use crate::error::Errors;
use crate::model::description::Description;

/// A value in the JSON form that its description gives it. See [`JsonForm`](crate::JsonForm).
pub struct View<'a>(pub(crate) Repr<'a>);

pub(crate) enum Repr<'a> {
    Null,
    Bool(bool),
    Number(Number),
    Text(Cow<'a, str>),
    Json(&'a Value),
    /// Only a `Deserialize` knows the JSON, so there is no way back to it.
    Opaque,
    /// A variant that serde skips, which is none of the choices.
    Skipped,
    Owned(Value),
    List(Box<dyn Iterator<Item = &'a dyn Viewable> + 'a>),
    Map(Box<dyn Iterator<Item = (&'a dyn Viewable, &'a dyn Viewable)> + 'a>),
    Derived(Derived<'a>),
}

impl Repr<'_> {
    /// A browser rounds wide integers, and sends `-0` as `0`.
    #[inline]
    fn is_ordinary(&self) -> bool {
        match self {
            Self::Number(Number(Exact::Int(value))) => {
                value.unsigned_abs() < EXACT_FLOAT_LIMIT as u128
            }
            Self::Number(Number(Exact::Float(value))) => {
                value.abs() < EXACT_FLOAT_LIMIT && value.to_bits() != (-0_f64).to_bits()
            }
            Self::Number(_) | Self::Opaque | Self::Skipped => false,
            _ => true,
        }
    }
}

pub(crate) struct Derived<'a> {
    description: &'static Description,
    variant: usize,
    parts: Vec<Part<'a>>,
    checks: Option<&'a dyn OwnChecks>,
}

/// A field of a derived type. Fields are viewed on demand, which bounds the depth.
#[derive(Clone)]
pub enum Part<'a> {
    Typed(&'a dyn Viewable),
    /// What a `Serialize` wrote, if there is one and it succeeded.
    Serialized(Option<Value>),
}

impl Part<'_> {
    pub fn or_else(self, other: impl FnOnce() -> Self) -> Self {
        if let Self::Serialized(None) = self { other() } else { self }
    }
}

/// The part of `JsonForm` that works behind `dyn`.
pub trait Viewable {
    fn to_view(&self) -> View<'_>;
}

/// Runs a derived type's `validate` functions on the value itself.
pub trait OwnChecks {
    fn run_check(&self, id: &str) -> Outcome;
}

/// A check's verdict, or `None` if it could not be run.
pub type Outcome = Option<Result<(), Errors>>;

impl<'a> View<'a> {
    /// A value that the form has as a string.
    pub fn text(text: impl Into<Cow<'a, str>>) -> Self {
        Self(Repr::Text(text.into()))
    }

    /// A value that the form has as any other JSON.
    pub fn json(value: impl Into<Value>) -> Self {
        Self(Repr::Owned(value.into()))
    }

    pub(crate) fn list<T: Viewable + 'a>(items: impl IntoIterator<Item = &'a T> + 'a) -> Self {
        Self(Repr::List(Box::new(items.into_iter().map(|item| item as &dyn Viewable))))
    }

    pub(crate) fn map<K, V>(entries: impl IntoIterator<Item = (&'a K, &'a V)> + 'a) -> Self
    where
        K: Viewable + 'a,
        V: Viewable + 'a,
    {
        let entries =
            entries.into_iter().map(|(key, value)| (key as &dyn Viewable, value as &dyn Viewable));
        Self(Repr::Map(Box::new(entries)))
    }

    #[doc(hidden)]
    pub fn derived(
        description: &'static Description,
        variant: usize,
        parts: &[Part<'a>],
        checks: Option<&'a dyn OwnChecks>,
    ) -> Self {
        Self(Repr::Derived(Derived { description, variant, parts: parts.to_vec(), checks }))
    }

    pub(crate) fn variant(&self) -> Option<usize> {
        if let Repr::Derived(derived) = &self.0 { Some(derived.variant) } else { None }
    }

    #[doc(hidden)]
    pub fn skipped() -> Self {
        Self(Repr::Skipped)
    }

    #[doc(hidden)]
    pub fn opaque() -> Self {
        Self(Repr::Opaque)
    }
}
