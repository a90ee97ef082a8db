//! Chooses the error for a wrong or missing value. The check stage and the messages that are sent
//! to the browser both use this module, so that they agree.

use super::{Comparison, Equals, Kind, Property, Rule, Shape};
use crate::error::Error;
use crate::error::problem::{self, Problem};
use crate::model::rules::Scale;

impl Shape {
    /// The error for a value of the wrong JSON type.
    pub(crate) fn type_problem(&self, is_null: bool, is_row: bool) -> &'static Problem {
        match self.kind {
            Kind::Boolean => &problem::NOT_BOOLEAN,
            _ if is_null && self.is_picked() => &problem::NOT_CHOSEN,
            // A form sends `null` for a row that was added and not filled in.
            Kind::String | Kind::Integer | Kind::Number if is_null && is_row => {
                &problem::LEFT_EMPTY
            }
            Kind::Null => &problem::NOT_NULL,
            Kind::Integer => &problem::NOT_INTEGER,
            Kind::Number => &problem::NOT_NUMBER,
            Kind::String | Kind::Tag { .. } => &problem::NOT_TEXT,
            Kind::List { .. } | Kind::Tuple(_) => &problem::NOT_LIST,
            _ => &problem::NOT_OBJECT,
        }
    }
}

impl Property {
    pub(crate) fn missing_error(&self) -> Error {
        let is_consent = self.shape.has_rule(&Rule::MustAccept);
        if is_consent { &problem::NOT_ACCEPTED } else { &problem::REQUIRED }.error()
    }
}

impl Equals {
    pub fn error(&self) -> Error {
        problem::EQUALS
            .with([("field", self.field.as_str().into()), ("label", (&self.label).into())])
    }
}

impl Comparison {
    pub fn error(&self, scale: Option<Scale>) -> Error {
        let problem = match (scale, self.is_strict) {
            (None | Some(Scale::Decimal), true) => &problem::NOT_GREATER,
            (None | Some(Scale::Decimal), false) => &problem::LESS,
            (_, true) => &problem::NOT_AFTER,
            (_, false) => &problem::BEFORE,
        };
        problem.with([("field", self.field.as_str().into()), ("label", (&self.label).into())])
    }
}
