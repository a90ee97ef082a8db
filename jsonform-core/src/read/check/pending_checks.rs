//! The checks of one request. The check stage cannot wait, so it is run again once they have answered.

use std::collections::HashMap;

use super::{CheckAt, Checker, Subject};
use crate::document::{Document, Id, Marks};
use crate::error::{Error, Errors, Failure, problem};
use crate::model::{CheckFuture, CheckOutcome, RequestCheck};

/// The index of a check, and the node of its value. A pointer would not do: a post can give two
/// rows one number, as in `tags=a&tags[0]=b`.
type CheckId = (usize, Id);

#[derive(Default)]
pub(crate) struct PendingChecks {
    /// For each check, whether each node has passed. A body can have millions of them.
    passed: HashMap<usize, Vec<bool>>,
    refused: HashMap<CheckId, Errors>,
    open: Vec<(CheckId, CheckFuture)>,
    calls: usize,
    most_calls: usize,
}

impl PendingChecks {
    pub fn new(most_calls: usize) -> Self {
        Self { most_calls, ..Self::default() }
    }

    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn refusal(&self) -> Option<Error> {
        (self.calls > self.most_calls).then(|| problem::TOO_MANY_CHECKS.with_limit(self.most_calls))
    }

    /// One after the other, so that a request holds one connection at most.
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

    /// `None` while the answer is not there.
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
            // A function for what is inside an `Option` has nothing to check.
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
            None if let CheckOutcome::Ready(answer) = run() => Some(answer),
            None => None,
        };
        match answer {
            Some(Ok(())) => {}
            Some(Err(errors)) if errors.is_empty() => {
                self.report(at.path, problem::UNREADABLE.error())
            }
            Some(Err(errors)) => {
                errors.into_iter().for_each(|error| self.report(at.path, error.of_a_check()))
            }
            // The checks around this value wait for it.
            None => self.report.failures += 1,
        }
    }
}
