//! The stages that every submission goes through, whether or not there is a stored value.
//!
//! `parse` turns JSON into a document, `normalize` gives each value one spelling and chooses the
//! variants of enums, and `check` reports what is wrong. `edit::merge` runs between the last two.

pub(crate) mod check;
pub(crate) mod checked;
pub(crate) mod normalize;
pub(crate) mod parse;
pub(crate) mod untagged;
