//! The types whose `Deserialize` is tried before a form reads anything.

use std::sync::OnceLock;

use super::description::{Description, Reader};

/// Trying runs a user's code on made-up input, so it waits for the first read. A program that only
/// asks for a schema never gets there.
#[derive(Default)]
pub(crate) struct Trials {
    pub types: Vec<(&'static Description, Reader)>,
    /// Why nothing can be read, once that is known: a type is not read as its form says.
    pub mismatch: OnceLock<Option<String>>,
}
