//! The Rust code that has a say about a value: its `Deserialize` and the user's own checks.

use std::pin::Pin;

use super::{Kind, Shape};
use crate::document::{Document, Id, Source};
use crate::error::text::Text;
use crate::error::{Errors, Failure};
use crate::model::description::{Check, Reader};

/// What one type or field around a value has.
#[derive(Clone, Default)]
pub(crate) struct UserCode {
    pub read: Option<Reader>,
    pub reading: Reading,
    pub checks: Vec<CustomCheck>,
    /// An index into the form's [`RequestCheck`]s. The model does not hold the function, so that
    /// requests with their own functions can share one model.
    pub request_check: Option<usize>,
    /// From `rules_from`.
    pub adopted: Option<Check>,
    /// It is inside an `Option`.
    pub skips_null: bool,
}

/// What is known of a `Deserialize`.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Reading {
    /// It is most likely derived, and takes whatever fits the form.
    #[default]
    Derived,
    /// That of a newtype around a single value, which is often written by hand.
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

/// From `Form::check` or `Form::check_async`.
pub(crate) struct RequestCheck {
    /// `None` if the node is not of the type that the function takes.
    pub run: Box<Run>,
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
        !self.checks.is_empty() || self.request_check.is_some() || self.adopted.is_some()
    }

    pub fn may_refuse(&self) -> bool {
        self.reading != Reading::Derived
    }
}

impl Shape {
    pub(crate) fn has_checks(&self) -> bool {
        self.user_code.iter().any(|code| code.has_checks())
    }

    pub(crate) fn has_adopted_check(&self) -> bool {
        self.user_code.iter().any(|code| code.adopted.is_some())
    }

    pub(crate) fn may_be_refused(&self) -> bool {
        self.user_code.iter().any(UserCode::may_refuse)
    }

    /// Whether the Rust value is made from this shape, rather than has it.
    pub(crate) fn is_converted(&self) -> bool {
        self.user_code
            .iter()
            .any(|it| matches!(it.reading, Reading::Conversion | Reading::Function))
    }

    /// Whether a `Deserialize` that may refuse values does refuse this node.
    pub(crate) fn is_refused(&self, document: &Document<'_>, id: Id) -> bool {
        let applies =
            |code: &&UserCode| code.may_refuse() && !(code.skips_null && document.is_null(id));
        let mut readers = self.user_code.iter().filter(applies).filter_map(|code| code.read);
        readers.any(|read| read(document.source(id)).is_err())
    }

    /// Whether it is a set or a map in which the user's `Eq` or `Ord` may take two items for one.
    pub(crate) fn may_merge_items(&self) -> bool {
        match &self.kind {
            Kind::List { item: it, is_set: true } | Kind::Map { key: it, .. } => {
                !it.is_single() || it.may_be_refused()
            }
            _ => false,
        }
    }
}
