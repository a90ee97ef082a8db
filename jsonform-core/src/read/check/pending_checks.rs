//! Runs the checks from `Form::check` and `Form::check_async`, and remembers their results.
//!
//! The check stage is synchronous. It collects the futures of async checks, and runs again once
//! they have finished.

use std::collections::HashMap;
use std::sync::Arc;

use super::{CheckAt, Checker, Subject};
use crate::document::{Document, Id, Marks};
use crate::error::{Error, Errors, Failure, problem};
use crate::model::{CheckFuture, CheckOutcome, Findings, RequestCheck};

/// Identifies one call of a check: the check's index, and the node of the checked value. A JSON
/// Pointer would be ambiguous, as a post can give two rows one index, as in `tags=a&tags[0]=b`.
type CheckId = (usize, Id);

#[derive(Default)]
pub(crate) struct PendingChecks {
    /// For each check, whether each node has passed. A `Vec` keeps this small, as a body can have
    /// millions of nodes.
    passed: HashMap<usize, Vec<bool>>,
    refused: HashMap<CheckId, Errors>,
    open: Vec<(CheckId, CheckFuture)>,
    calls: usize,
    most_calls: usize,
    /// The records for the document's ids, which are loaded before the check.
    pub(super) findings: Option<Arc<Findings>>,
}

impl PendingChecks {
    pub fn new(most_calls: usize, findings: Option<Arc<Findings>>) -> Self {
        Self { most_calls, findings, ..Self::default() }
    }

    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn refusal(&self) -> Option<Error> {
        (self.calls > self.most_calls).then(|| problem::TOO_MANY_CHECKS.with_limit(self.most_calls))
    }

    /// Awaits the pending checks one at a time, so that a request holds at most one database
    /// connection.
    pub async fn wait(&mut self) -> Result<(), Failure> {
        for (check_id, future) in std::mem::take(&mut self.open) {
            self.remember(check_id, future.await?);
        }
        Ok(())
    }

    fn remember(&mut self, (check, node): CheckId, answer: Result<(), Errors>) {
        match answer {
            Ok(()) => {
                let passed = self.passed.entry(check).or_default();
                passed.resize(passed.len().max(node.index() + 1), false);
                passed[node.index()] = true;
            }
            Err(errors) => drop(self.refused.insert((check, node), errors)),
        }
    }

    fn known_answer(&self, (check, node): CheckId) -> Option<Result<(), Errors>> {
        match self.passed.get(&check).and_then(|passed| passed.get(node.index())) {
            Some(true) => Some(Ok(())),
            _ => self.refused.get(&(check, node)).cloned().map(Err),
        }
    }

    /// The result of a check, which is run unless its result is known. `None` if the check is
    /// pending, or the limit on async calls is exceeded.
    fn ask(
        &mut self,
        check_id: CheckId,
        check: &RequestCheck,
        run: impl FnOnce() -> CheckOutcome,
    ) -> Option<Result<(), Errors>> {
        if let Some(answer) = self.known_answer(check_id) {
            return Some(answer);
        }
        self.calls += usize::from(check.is_async);
        match (self.calls <= self.most_calls).then(run)? {
            CheckOutcome::Ready(answer) => self.remember(check_id, answer),
            CheckOutcome::Pending(future) => self.open.push((check_id, future)),
        }
        self.known_answer(check_id)
    }
}

impl Checker<'_> {
    pub(super) fn request_check(&mut self, document: &Document<'_>, index: usize, at: CheckAt<'_>) {
        let Some(check) = self.request_checks.get(index) else { return };
        let is_done = matches!(self.subject, Subject::FinishedValue(_))
            || (check.is_async && self.pending_checks.is_none());
        if is_done || self.is_in_key {
            return;
        }
        let run = || match (check.run)(document.source(at.id)) {
            Some(answer) => answer,
            // A check that takes the `T` of an `Option<T>` has nothing to check in `None`.
            None if document.is_null(at.id) || document.is(at.id, Marks::LEFT_OUT) => {
                CheckOutcome::Ready(Ok(()))
            }
            None => {
                let message = format!(
                    "The form has a check here that takes `{}`, which this value is not",
                    check.argument
                );
                CheckOutcome::Ready(Err(Error::of_program(message).into()))
            }
        };
        let answer = match &mut self.pending_checks {
            Some(pending_checks) => pending_checks.ask((index, at.id), check, run),
            None => match run() {
                CheckOutcome::Ready(answer) => Some(answer),
                CheckOutcome::Pending(_) => None,
            },
        };
        match answer {
            Some(Ok(())) => {}
            Some(Err(errors)) if errors.is_empty() => {
                self.report(at.path, problem::UNREADABLE.error())
            }
            Some(Err(errors)) => {
                errors.into_iter().for_each(|error| self.report(at.path, error.of_a_check()))
            }
            // Count a failure, so that the checks of enclosing values wait for this result.
            None => self.report.failures += 1,
        }
    }
}
