//! Collects errors, up to a limit.

use super::{Error, Errors, problem};

/// The limit on the total length of all error paths. Each path repeats the keys of all its parents,
/// so a few long keys could otherwise fill the memory.
const MOST_PATH_BYTES: usize = 1 << 20;

/// Collects the errors of one submission, up to a limit on their number and size.
pub(crate) struct Report {
    pub errors: Vec<Error>,
    /// The number of failures found, including those that were not added to `errors`.
    pub failures: usize,
    /// Whether there are more errors than may be reported, so that validation can stop.
    pub overflowed: bool,
    /// While this is set, failures are only counted. It serves to test a value without reporting.
    pub is_quiet: bool,
    /// The largest number of errors to report.
    limit: usize,
    /// The total length of the paths in `errors`.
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

    /// Counts a failure. `error` is called only if the error will be reported.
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

    /// Whether `error` is the closing "There are more errors than the .. shown".
    #[cfg(feature = "html")]
    pub fn is_overflow(error: &Error) -> bool {
        error.template().id() == problem::TOO_MANY_ERRORS.id
    }

    /// Returns the collected errors, if any. After an overflow, it adds one that says more exist.
    #[inline]
    pub fn finish(mut self) -> Result<(), Errors> {
        if self.overflowed {
            self.errors.push(problem::TOO_MANY_ERRORS.with_limit(self.errors.len()));
        }
        Errors(self.errors).into_result()
    }
}
