//! Views of Rust values as JSON. They let `validate` and edit forms read a value without a
//! `Serialize` bound.

#![allow(missing_docs, reason = "only generated code names the parts")]

mod loss;
mod write;

use std::borrow::Cow;

use serde_json::Value;

#[cfg(feature = "testing")]
pub(crate) use self::loss::is_of_kind;
pub(crate) use self::loss::{LossFinder, may_have_loss};
pub(crate) use self::write::{KnownVariants, TypedChecks, Written, key_of, write};
use crate::document::number::{EXACT_FLOAT_LIMIT, Number, Repr as Exact};
use crate::error::Errors;
use crate::model::description::{Body, Data, Description, Named};

/// A Rust value as the JSON that its form describes, from
/// [`JsonForm::view`](crate::JsonForm::view).
///
/// You need it only to implement [`JsonForm`](crate::JsonForm) by hand, where there is an example.
pub struct View<'a>(pub(crate) ViewData<'a>);

/// The content of a [`View`]: one level of a value. Its children are viewed on demand.
pub(crate) enum ViewData<'a> {
    Null,
    Bool(bool),
    Number(Number),
    Text(Cow<'a, str>),
    Json(&'a Value),
    /// A value that cannot be turned back into JSON, because only its `Deserialize` knows the
    /// format.
    Opaque,
    /// A variant with `#[serde(skip)]`, which is not among the form's choices.
    Skipped,
    Owned(Value),
    List(Box<dyn Iterator<Item = &'a dyn Viewable> + 'a>),
    Map(Box<dyn Iterator<Item = (&'a dyn Viewable, &'a dyn Viewable)> + 'a>),
    Derived(DerivedView<'a>),
}

impl ViewData<'_> {
    /// Whether this value, apart from its children, comes back unchanged from a browser. A browser
    /// rounds wide integers, and sends `-0` as `0`.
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

/// The view of a struct or an enum that derives `JsonForm`.
pub(crate) struct DerivedView<'a> {
    description: &'static Description,
    /// The index of the variant, or 0 for a struct.
    variant: usize,
    /// The values of the fields, in the description's order.
    parts: Vec<Part<'a>>,
    checks: Option<&'a dyn OwnChecks>,
}

impl DerivedView<'_> {
    fn is_converted(&self) -> bool {
        matches!(self.description.body, Body::Named(Named { data: Data::Converted(_), .. }))
    }
}

/// The value of a field of a derived type. Fields are viewed on demand, so that the depth limit can
/// stop the recursion.
#[derive(Clone)]
pub enum Part<'a> {
    /// A field whose type implements `JsonForm`.
    Typed(&'a dyn Viewable),
    /// The JSON that the field's `Serialize` wrote. `None` if it has no `Serialize`, or that
    /// failed.
    Serialized(Option<Value>),
    /// A field that has no key in the JSON.
    LeftOut,
}

impl Part<'_> {
    /// This part, or the result of `other` if this part has no JSON.
    pub fn or_else(self, other: impl FnOnce() -> Self) -> Self {
        if let Self::Serialized(None) = self { other() } else { self }
    }

    /// Heeds `skip_serializing_if` where hand-written code may read `null` as something else than an
    /// absent key: "reset" in place of "not set". Any other value stays, so that a form shows it.
    pub fn left_out_if(self, is_skipped: bool, has_function: bool) -> Self {
        if is_skipped && self.may_be_misread(has_function) { Self::LeftOut } else { self }
    }

    fn may_be_misread(&self, is_read_by_hand: bool) -> bool {
        match self {
            Self::Serialized(json) => json.as_ref().is_none_or(Value::is_null),
            Self::Typed(value) => match value.to_view().0 {
                ViewData::Null => is_read_by_hand,
                ViewData::Derived(derived) if derived.is_converted() => {
                    derived.parts[0].may_be_misread(true)
                }
                // A type whose `JsonForm` is written by hand.
                ViewData::Owned(json) => json.is_null(),
                _ => false,
            },
            Self::LeftOut => false,
        }
    }
}

/// The part of `JsonForm` that works behind `dyn`.
pub trait Viewable {
    fn to_view(&self) -> View<'_>;
}

/// Runs a derived type's `validate` functions on the value itself.
pub trait OwnChecks {
    /// Runs the `validate` function with this id.
    fn run_check(&self, id: &str) -> Outcome;
}

/// The result of a `validate` function, or `None` if it could not be run.
pub type Outcome = Option<Result<(), Errors>>;

impl<'a> View<'a> {
    /// The view of a value whose JSON is this string.
    pub fn text(text: impl Into<Cow<'a, str>>) -> Self {
        Self(ViewData::Text(text.into()))
    }

    /// The view of a value with any other JSON, such as a number or an object.
    pub fn json(value: impl Into<Value>) -> Self {
        Self(ViewData::Owned(value.into()))
    }

    pub(crate) fn list<T: Viewable + 'a>(items: impl IntoIterator<Item = &'a T> + 'a) -> Self {
        Self(ViewData::List(Box::new(items.into_iter().map(|item| item as &dyn Viewable))))
    }

    pub(crate) fn map<K, V>(entries: impl IntoIterator<Item = (&'a K, &'a V)> + 'a) -> Self
    where
        K: Viewable + 'a,
        V: Viewable + 'a,
    {
        let entries =
            entries.into_iter().map(|(key, value)| (key as &dyn Viewable, value as &dyn Viewable));
        Self(ViewData::Map(Box::new(entries)))
    }

    #[doc(hidden)]
    pub fn derived(
        description: &'static Description,
        variant: usize,
        parts: &[Part<'a>],
        checks: Option<&'a dyn OwnChecks>,
    ) -> Self {
        Self(ViewData::Derived(DerivedView { description, variant, parts: parts.to_vec(), checks }))
    }

    /// The index of the variant, if this is the view of a derived type. A struct gives 0.
    pub(crate) fn variant(&self) -> Option<usize> {
        if let ViewData::Derived(derived) = &self.0 { Some(derived.variant) } else { None }
    }

    /// The view of a variant that serde skips.
    #[doc(hidden)]
    pub fn skipped() -> Self {
        Self(ViewData::Skipped)
    }

    /// The view of a value that cannot be turned back into JSON.
    #[doc(hidden)]
    pub fn opaque() -> Self {
        Self(ViewData::Opaque)
    }
}
