//! Collects the errors, up to a limit.

use crate::document::{Document, Id, Json, Path, Unreadable};
use crate::error::{Error, Errors, problem};

/// Each error repeats the keys above it, so a few long keys could otherwise fill the memory.
const MOST_PATH_BYTES: usize = 1 << 20;

pub(super) struct Report {
    pub errors: Vec<Error>,
    /// All that was found, reported or not.
    pub failures: usize,
    /// There are more errors than may be reported, so the check can stop.
    pub overflowed: bool,
    pub is_quiet: bool,
    limit: usize,
    pub path_bytes: usize,
}

impl Report {
    #[inline]
    pub fn new(limit: usize) -> Self {
        Self {
            errors: Vec::new(),
            failures: 0,
            overflowed: false,
            is_quiet: false,
            limit,
            path_bytes: 0,
        }
    }

    /// Counts a failure, and says whether there is room for its error.
    pub fn admits(&mut self) -> bool {
        self.failures += 1;
        if !self.is_quiet {
            self.overflowed |= self.errors.len() >= self.limit || self.path_bytes > MOST_PATH_BYTES;
        }
        !self.is_quiet && !self.overflowed
    }

    #[inline]
    pub fn finish(mut self) -> Result<(), Errors> {
        if self.overflowed {
            self.errors.push(problem::TOO_MANY_ERRORS.with_limit(self.errors.len()));
        }
        Errors(self.errors).into_result()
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
