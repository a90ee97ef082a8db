//! Stored values and defaults.
//!
//! `stored` is the value that an edit form edits. `withhold` copies out the parts of it that a client
//! may see, and `merge` decides for each field of a submission between the client's value, the
//! stored one and a default.

pub(crate) mod merge;
pub(crate) mod stored;
pub(crate) mod withhold;
