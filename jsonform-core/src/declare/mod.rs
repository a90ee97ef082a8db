//! The bridge between Rust types and the model.
//!
//! `resolve` turns a type's constant description into a model, and `types` has the descriptions of
//! std's and other crates' types. `view` writes a Rust value as a document, and `carry` copies the
//! unchanged parts of a stored Rust value into a new one.

pub(crate) mod carry;
pub(crate) mod probe;
pub(crate) mod resolve;
pub(crate) mod types;
pub(crate) mod view;
