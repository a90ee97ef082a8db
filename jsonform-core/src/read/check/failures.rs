//! How the check reports an error.

use super::{Checker, Subject};
use crate::document::{Document, Id, Json, Path, Unreadable};
use crate::error::{Error, problem};
use crate::model::Shape;

impl Checker<'_> {
    /// Reports an error about a value of `shape`, with the shape's custom message if it has one.
    #[cold]
    pub(super) fn fail(&mut self, shape: &Shape, path: &Path<'_>, mut error: Error) {
        shape.reword(&mut error);
        self.report_rule(path, error);
    }

    /// Reports an error of a built-in rule. Does nothing for `Subject::FinishedValue`, whose rules
    /// have passed already.
    #[cold]
    pub(super) fn report_rule(&mut self, path: &Path<'_>, error: Error) {
        if !matches!(self.subject, Subject::FinishedValue(_)) {
            self.report(path, error);
        }
    }

    #[cold]
    pub(super) fn report(&mut self, path: &Path<'_>, error: Error) {
        self.report.add(|| error.below(self.document.pointer(path)));
    }

    /// Returns whether `check` passes, without reporting its errors.
    pub(super) fn passes(&mut self, check: impl FnOnce(&mut Self)) -> bool {
        let (was_quiet, failures) =
            (std::mem::replace(&mut self.report.is_quiet, true), self.report.failures);
        check(self);
        self.report.is_quiet = was_quiet;
        std::mem::replace(&mut self.report.failures, failures) == failures
    }
}

/// The error for a `Deserialize` that refused the node `id`. The error's path is relative to `id`.
pub(crate) fn unreadable(document: &Document<'_>, id: Id, refusal: &Unreadable) -> Error {
    let node = refusal.node().unwrap_or(id);
    let problem = if let Json::Text(_) = document.get(node) {
        &problem::UNREADABLE_TEXT
    } else {
        &problem::UNREADABLE
    };
    problem.error().below(document.find_pointer(id, &Path::Root, node).unwrap_or_default())
}
