//! The checks of one request. The check stage cannot wait, so it is run again once they have answered.

use std::collections::HashMap;
use std::ptr;

use super::{At, Checker, Subject};
use crate::document::{Document, Id, Marks};
use crate::error::{Error, Errors, Failure, problem};
use crate::model::{Answer, Asking, RequestCheck};

/// The address of a check, and the node of its value. A pointer would not do: a post can give two
/// rows one number, as in `tags=a&tags[0]=b`.
type Question = (usize, Id);

#[derive(Default)]
pub(crate) struct Inquiry {
    /// For each check, whether each node has passed. A body can have millions of them.
    passed: HashMap<usize, Vec<bool>>,
    refused: HashMap<Question, Errors>,
    open: Vec<(Question, Asking)>,
    calls: usize,
    most_calls: usize,
}

impl Inquiry {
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
        for (question, asking) in std::mem::take(&mut self.open) {
            self.remember(question, asking.await?);
        }
        Ok(())
    }

    fn remember(&mut self, (check, node): Question, answer: Result<(), Errors>) {
        match answer {
            Ok(()) => {
                let passed = self.passed.entry(check).or_default();
                passed.resize(passed.len().max(node.index() + 1), false);
                passed[node.index()] = true;
            }
            Err(errors) => drop(self.refused.insert((check, node), errors)),
        }
    }

    fn known_answer(&self, (check, node): Question) -> Option<Result<(), Errors>> {
        match self.passed.get(&check).and_then(|passed| passed.get(node.index())) {
            Some(true) => Some(Ok(())),
            _ => self.refused.get(&(check, node)).cloned().map(Err),
        }
    }

    /// `None` while the answer is not there.
    fn ask(
        &mut self,
        question: Question,
        check: &RequestCheck,
        run: impl FnOnce() -> Answer,
    ) -> Option<Result<(), Errors>> {
        if let Some(answer) = self.known_answer(question) {
            return Some(answer);
        }
        self.calls += usize::from(check.is_async);
        match (self.calls <= self.most_calls).then(run)? {
            Answer::Now(answer) => self.remember(question, answer),
            Answer::Later(asking) => self.open.push((question, asking)),
        }
        self.known_answer(question)
    }
}

impl Checker<'_> {
    pub(super) fn request_check(
        &mut self,
        document: &Document<'_>,
        check: &RequestCheck,
        at: At<'_>,
    ) {
        let is_done = matches!(self.subject, Subject::FinishedValue(_))
            || (check.is_async && self.inquiry.is_none());
        if is_done || self.is_in_key {
            return;
        }
        let run = || match (check.run)(document.source(at.id)) {
            Some(answer) => answer,
            // A function for what is inside an `Option` has nothing to check.
            None if document.is_null(at.id) || document.is(at.id, Marks::LEFT_OUT) => {
                Answer::Now(Ok(()))
            }
            None => {
                let message = format!(
                    "The form has a check here that takes `{}`, which this value is not",
                    check.argument
                );
                Answer::Now(Err(Error::of_program(message).into()))
            }
        };
        let answer = match &mut self.inquiry {
            Some(inquiry) => inquiry.ask((ptr::from_ref(check).addr(), at.id), check, run),
            None if let Answer::Now(answer) = run() => Some(answer),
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
