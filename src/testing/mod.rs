//! Helpers for tests, with the feature `testing`.
//!
//! [`Page`] fills in and posts an HTML form, as a browser without script would.
//! [`assert_matches_serde`] tests that hand-written serde code reads what its form describes.

mod element;
mod inputs;
mod page;
mod path;
mod request;

pub use self::element::Element;
pub use self::page::Page;
pub use self::request::Request;

/// Tests that a type's `Deserialize` reads the values that its form describes. Call it in a test
/// for each type that has hand-written serde code inside.
///
/// It generates values from the form, and panics with the field and the fix for each mismatch.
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
