//! A post whose names and values have been told apart already.

use std::sync::Arc;

use crate::document::Upload;

/// The parts of a multipart body.
#[derive(Clone, Default)]
pub struct Entries {
    pub(crate) list: Vec<(String, Entry)>,
    /// The size of the body.
    pub(crate) bytes: usize,
    pub(crate) most_bytes: usize,
}

#[derive(Clone)]
#[cfg_attr(not(feature = "multipart"), expect(dead_code))]
pub(crate) enum Entry {
    Text(String),
    File(Arc<Upload>),
    UntouchedPicker,
}
