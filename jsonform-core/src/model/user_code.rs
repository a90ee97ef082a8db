//! The user's Rust code that can refuse a value: its `Deserialize` and its custom checks.

use std::pin::Pin;

use super::{Kind, Shape};
use crate::document::{Document, Id, Source};
use crate::error::text::Text;
use crate::error::{Errors, Failure};
use crate::model::description::{Check, Reader};

/// The user code of one layer of a value: a type, or the field that holds the value.
#[derive(Clone, Default)]
pub(crate) struct UserCode {
    pub read: Option<Reader>,
    pub reading: Reading,
    pub checks: Vec<CustomCheck>,
    /// An index into the form's [`RequestCheck`]s. The model does not hold the function, so that
    /// requests with their own functions can share one model.
    pub request_check: Option<usize>,
    /// The foreign key from `Form::lookup`.
    pub lookup: Option<LookupName>,
    /// The validator or garde check, from `rules_from`.
    pub adopted: Option<Check>,
    /// Whether this layer is inside an `Option`, so that its code does not run for `null`.
    pub skips_null: bool,
    /// Whether this layer is a type with generic arguments.
    pub is_generic: bool,
}

/// Identifies one of a form's lookups. The model does not hold the `Lookup` itself, so that
/// requests with their own lookups can share one model.
#[derive(Clone)]
pub(crate) struct LookupName {
    pub index: usize,
    /// The path that `Form::lookup` was given, by which clients know the lookup.
    pub path: String,
}

/// The kind of a `Deserialize`, which tells whether it may refuse a value that fits the form.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Reading {
    /// Most likely derived, so it accepts any value that fits the form.
    #[default]
    Derived,
    /// The `Deserialize` of a newtype around a scalar, which is often written by hand.
    Newtype,
    /// `from`, `try_from`, or a type that is described by hand.
    Conversion,
    /// `with` or `deserialize_with`.
    Function,
}

#[derive(Clone)]
pub(crate) struct CustomCheck {
    pub check: Check,
    pub message: Option<Text>,
}

/// A check from `Form::check` or `Form::check_async`.
pub(crate) struct RequestCheck {
    /// Runs the check on a node. Gives `None` if the node is not of the type that the check takes.
    pub run: Box<Run>,
    /// The name of the type that the check takes, for an error message.
    pub argument: &'static str,
    pub is_async: bool,
}

type Run = dyn Fn(Source<'_>) -> Option<CheckOutcome> + Send + Sync;

pub(crate) enum CheckOutcome {
    Ready(Result<(), Errors>),
    Pending(CheckFuture),
}

pub(crate) type CheckFuture =
    Pin<Box<dyn Future<Output = Result<Result<(), Errors>, Failure>> + Send>>;

impl UserCode {
    pub fn new(read: Option<Reader>, reading: Reading) -> Self {
        Self { read, reading, ..Self::default() }
    }

    #[inline]
    pub fn has_checks(&self) -> bool {
        !self.checks.is_empty()
            || self.request_check.is_some()
            || self.lookup.is_some()
            || self.adopted.is_some()
    }

    pub fn may_refuse(&self) -> bool {
        self.reading != Reading::Derived
    }
}

impl Shape {
    pub(crate) fn has_checks(&self) -> bool {
        self.user_code.iter().any(|code| code.has_checks())
    }

    pub(crate) fn lookup(&self) -> Option<&LookupName> {
        self.user_code.iter().find_map(|code| code.lookup.as_ref())
    }

    /// Whether the value is picked rather than typed: from its choices, or from a lookup.
    pub(crate) fn is_picked(&self) -> bool {
        self.choices.is_some() || self.lookup().is_some()
    }

    pub(crate) fn has_adopted_check(&self) -> bool {
        self.user_code.iter().any(|code| code.adopted.is_some())
    }

    /// Whether a custom `Deserialize` may refuse a value that fits the form.
    pub(crate) fn may_be_refused(&self) -> bool {
        self.user_code.iter().any(UserCode::may_refuse)
    }

    /// Whether the Rust value is converted from this shape, as with `from` or `with`, and so may
    /// have a different structure.
    pub(crate) fn is_converted(&self) -> bool {
        self.user_code
            .iter()
            .any(|it| matches!(it.reading, Reading::Conversion | Reading::Function))
    }

    /// Whether one of the shape's custom `Deserialize` impls refuses this node.
    pub(crate) fn is_refused(&self, document: &Document<'_>, id: Id) -> bool {
        let applies =
            |code: &&UserCode| code.may_refuse() && !(code.skips_null && document.is_null(id));
        let mut readers = self.user_code.iter().filter(applies).filter_map(|code| code.read);
        readers.any(|read| read(document.source(id)).is_err())
    }

    /// Whether the shape is a set or a map in which the user's `Eq` or `Ord` may treat two
    /// different items or keys as equal.
    pub(crate) fn may_merge_items(&self) -> bool {
        match &self.kind {
            Kind::List { item: it, is_set: true } | Kind::Map { key: it, .. } => {
                !it.is_single() || it.may_be_refused()
            }
            _ => false,
        }
    }
}
