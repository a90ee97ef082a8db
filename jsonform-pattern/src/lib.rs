//! JavaScript patterns for [jsonform](https://docs.rs/jsonform). Use that crate instead.
//!
//! The browser checks a `pattern` with `new RegExp(pattern, "u")`. This crate reads the same
//! syntax, so that the server gives the same verdict, and refuses what a linear-time engine
//! cannot run. It also has that engine, so that the derive can compile a pattern ahead of time.

mod brackets;
mod class;
mod cursor;
mod error;
mod escape;
mod matcher;
mod parser;
mod property;
mod sized;
mod table;
#[cfg(test)]
mod tests;

pub use error::Error;
pub use matcher::{Matcher, small_table};
pub use regex_syntax::hir::Hir;
pub use table::Table;

/// Parses an ECMAScript regular expression as under the `u` flag.
///
/// The result matches the same texts as the pattern does in JavaScript. It has no capture
/// groups, and where a match starts and ends is unspecified.
///
/// # Errors
///
/// Fails if a browser would refuse the pattern, if it needs backtracking (look-around,
/// back-references), or if it is too deeply nested or too large.
pub fn parse(pattern: &str) -> Result<Hir, Error> {
    parser::parse(pattern).map(|(hir, _)| hir)
}
