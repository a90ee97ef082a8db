//! The types whose `Deserialize` is tested against their form before the form reads anything.

use std::sync::OnceLock;

use super::description::{Description, Reader};

/// The tests run a user's code on made-up input, so they wait for the first read. A program that
/// only asks for a schema never runs them.
#[derive(Default)]
pub(crate) struct Trials {
    pub types: Vec<(&'static Description, Reader)>,
    /// The result of the tests: a message if some type's `Deserialize` disagrees with its form.
    pub mismatch: OnceLock<Option<String>>,
}
