//! Compiles and runs the examples in the manual.

#![cfg(all(doctest, feature = "axum", feature = "html", feature = "utoipa"))]

#[doc = include_str!("../README.md")]
mod readme {}
#[doc = include_str!("../docs/adopting.md")]
mod adopting {}
#[doc = include_str!("../docs/validation.md")]
mod validation {}
#[doc = include_str!("../docs/checks.md")]
mod checks {}
#[doc = include_str!("../docs/types.md")]
mod types {}
#[doc = include_str!("../docs/editing.md")]
mod editing {}
#[doc = include_str!("../docs/forms.md")]
mod forms {}
#[doc = include_str!("../docs/lookups.md")]
mod lookups {}
#[doc = include_str!("../docs/roles.md")]
mod roles {}
#[doc = include_str!("../docs/dependent-lists.md")]
mod dependent_lists {}
#[cfg(feature = "image")]
#[doc = include_str!("../docs/uploads.md")]
mod uploads {}
#[doc = include_str!("../docs/drf.md")]
mod drf {}
#[doc = include_str!("../docs/showing.md")]
mod showing {}
#[doc = include_str!("../docs/databases.md")]
mod databases {}
#[doc = include_str!("../docs/dialects.md")]
mod dialects {}
#[doc = include_str!("../docs/server.md")]
mod server {}
#[cfg(feature = "languages")]
#[doc = include_str!("../docs/html.md")]
mod html {}
#[doc = include_str!("../docs/templates.md")]
mod templates {}
#[doc = include_str!("../docs/steps.md")]
mod steps {}
#[doc = include_str!("../docs/script.md")]
mod script {}
#[doc = include_str!("../docs/testing.md")]
mod testing {}
#[doc = include_str!("../docs/translation.md")]
mod translation {}
#[cfg(all(feature = "locale", feature = "time-zones"))]
#[doc = include_str!("../docs/typed-text.md")]
mod typed_text {}
