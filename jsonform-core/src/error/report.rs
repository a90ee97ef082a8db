//! Collects errors, up to a limit.

use super::{Error, Errors, problem};

/// Each error repeats the keys above it, so a few long keys could otherwise fill the memory.
const MOST_PATH_BYTES: usize = 1 << 20;

pub(crate) struct Report {
    pub errors: Vec<Error>,
    /// All that was found, reported or not.
    pub failures: usize,
    /// There are more errors than may be reported, so the search for more can stop.
    pub overflowed: bool,
    pub is_quiet: bool,
    limit: usize,
    path_bytes: usize,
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

    /// Counts a failure. Its error is only made if there is room for it.
    pub fn add(&mut self, error: impl FnOnce() -> Error) {
        self.failures += 1;
        if self.is_quiet {
            return;
        }
        self.overflowed |= self.errors.len() >= self.limit || self.path_bytes > MOST_PATH_BYTES;
        if !self.overflowed {
            let error = error();
            self.path_bytes += error.path().len();
            self.errors.push(error);
        }
    }

    /// Whether an error is the one that only says that more exist.
    #[cfg(feature = "html")]
    pub fn is_overflow(error: &Error) -> bool {
        error.template().id() == problem::TOO_MANY_ERRORS.id
    }

    /// After an overflow, the last error says that more exist.
    #[inline]
    pub fn finish(mut self) -> Result<(), Errors> {
        if self.overflowed {
            self.errors.push(problem::TOO_MANY_ERRORS.with_limit(self.errors.len()));
        }
        Errors(self.errors).into_result()
    }
}
