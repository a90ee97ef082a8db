//! How the check reports an error.

use super::{Checker, Subject};
use crate::document::{Document, Id, Json, Path, Unreadable};
use crate::error::{Error, problem};
use crate::model::Shape;

impl Checker<'_> {
    /// Reports an error about a value of `shape`, in that shape's own words if it has any.
    #[cold]
    pub(super) fn fail(&mut self, shape: &Shape, path: &Path<'_>, mut error: Error) {
        shape.reword(&mut error);
        self.report_rule(path, error);
    }

    /// Reports an error that is not one of the user's own.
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

    /// Runs a check for its verdict alone.
    pub(super) fn passes(&mut self, check: impl FnOnce(&mut Self)) -> bool {
        let (was_quiet, failures) =
            (std::mem::replace(&mut self.report.is_quiet, true), self.report.failures);
        check(self);
        self.report.is_quiet = was_quiet;
        std::mem::replace(&mut self.report.failures, failures) == failures
    }
}

/// The error for a `Deserialize` that refused the node `id`, with its path from that node.
pub(crate) fn unreadable(document: &Document<'_>, id: Id, refusal: &Unreadable) -> Error {
    let node = refusal.node().unwrap_or(id);
    let problem = if let Json::Text(_) = document.get(node) {
        &problem::UNREADABLE_TEXT
    } else {
        &problem::UNREADABLE
    };
    problem.error().below(document.find_pointer(id, &Path::Root, node).unwrap_or_default())
}
