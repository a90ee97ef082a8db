//! Helpers for tests, with the feature `testing`. [`Page`] fills in and posts a drawn page, as a browser
//! without script would. [`assert_matches_serde`] tries hand-written serde code against its form.
//!
//! ```
//! use jsonform::JsonForm;
//! use jsonform::testing::Page;
//!
//! #[derive(Debug, serde::Deserialize, JsonForm)]
//! struct SignUp {
//!     #[form(min_length = 2)]
//!     name: String,
//! }
//!
//! let form = SignUp::form();
//! let request = Page::new(form.html()).fill("Name", "A").press("Submit");
//! let errors = form.read(&request.body()).unwrap_err();
//!
//! let answer = Page::new(form.html_from(&request.body(), errors));
//! assert_eq!(answer.errors(), ["Name: Must be at least 2 characters"]);
//! ```
//!
//! An input, an option or a button that is not there is a panic, with a list of what the page has.

mod element;
mod inputs;
mod page;
mod path;
mod request;

pub use self::element::Element;
pub use self::page::Page;
pub use self::request::Request;

/// Tries a type's serde code on values that are generated from its form, and panics with the field
/// and the fix for each mismatch. Call it in a test for each type that has hand-written serde code
/// inside.
///
/// ```should_panic
/// fn seconds<'de, D: serde::Deserializer<'de>>(from: D) -> Result<u64, D::Error> {
///     serde::Deserialize::deserialize(from)
/// }
///
/// #[derive(serde::Deserialize, jsonform::JsonForm)]
/// struct Job {
///     #[serde(deserialize_with = "seconds")]
///     #[form(wire = String)]
///     timeout: u64,
/// }
///
/// // "/timeout: serde reads another kind of JSON than the form describes; .."
/// jsonform::testing::assert_matches_serde::<Job>();
/// ```
#[track_caller]
pub fn assert_matches_serde<T: crate::JsonForm + crate::__private::DeserializeOwned>() {
    let mismatches = crate::__private::mismatches::<T>();
    assert!(
        mismatches.is_empty(),
        "`{}` does not match its form:\n{}",
        std::any::type_name::<T>(),
        mismatches.join("\n"),
    );
}
