//! An error that an early stage has found, and that the check stage will report.

use std::sync::Arc;

use crate::error::Error;
use crate::error::problem::Problem;

/// Far smaller than an `Error`, as a body can have a fault on each of a million nodes.
#[derive(Clone)]
pub(crate) struct Fault {
    problem: &'static Problem,
    /// For the message's `{example}`.
    example: Option<Arc<str>>,
}

impl Fault {
    pub fn with_example(problem: &'static Problem, example: impl Into<Arc<str>>) -> Self {
        Self { problem, example: Some(example.into()) }
    }

    pub fn error(&self) -> Error {
        match &self.example {
            Some(example) => self.problem.with([("example", (**example).into())]),
            None => self.problem.error(),
        }
    }
}

impl From<&'static Problem> for Fault {
    fn from(problem: &'static Problem) -> Self {
        Self { problem, example: None }
    }
}
