//! One Rust type as the source of a form's JSON Schema, uiSchema and validation.
//!
//! ```
//! use jsonform::JsonForm;
//!
//! #[derive(Debug, serde::Deserialize, JsonForm)]
//! struct SignUp {
//!     #[form(help = "As on your passport", min_length = 2)]
//!     full_name: String,
//!     #[form(min = 18)]
//!     age: Option<u8>,
//! }
//!
//! assert_eq!(SignUp::json_schema()["properties"]["full_name"]["title"], "Full name");
//! assert_eq!(SignUp::ui_schema()["full_name"]["ui:help"], "As on your passport");
//!
//! let errors = SignUp::from_json(r#"{"full_name": "Test User", "age": 12}"#).unwrap_err();
//! assert_eq!(errors.to_string(), "/age: Must be at least 18");
//! ```
//!
//! Start with the [guide](manual::guide), which builds a small application. The [`manual`] has a
//! page for each topic. The [derive](derive@JsonForm) lists the attributes, and the
//! [trait](trait@JsonForm) what a type gains by it. A [`Form`] adjusts a type's form for one user,
//! record or request.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `axum`, `actix` | Extractors and responses, in the module of that name |
//! | `html` | The form as HTML that needs no script, in the module of that name |
//! | `testing` | Fills in and posts an HTML form in your tests, in the module of that name |
//! | `multipart` | Posts with files |
//! | `languages` | `Language`, jsonform's own texts in seven more languages |
//! | `fluent` | `Fluent`, a translator |
//! | `locale` | `Form::locale`, with ICU4X |
//! | `time-zones` | `Form::time_zone`, with jiff |
//! | `file` | `File`, an upload |
//! | `image` | `#[form(image)]`, which reads an upload's header |
//! | `chrono`, `time`, `jiff`, `jiff02`, `uuid`, `url`, `rust_decimal`, `indexmap`, `secrecy`, `semver`, `either`, `ordered-float` | Those crates' types as fields |
//! | `schemars`, `utoipa` | The derives `JsonSchema` and `ToSchema`, which give those crates the form's schema |
//! | `validator`, `garde` | Nothing, as `#[form(rules_from = ..)]` calls your own version |
//! | `preserve_order` | serde_json's feature, which keeps `properties` in declaration order |

#[cfg(feature = "file")]
pub use jsonform_core::File;
#[cfg(feature = "html")]
pub use jsonform_core::html;
#[cfg(feature = "actix")]
pub mod actix;
#[cfg(feature = "axum")]
pub mod axum;
#[cfg(feature = "fluent")]
mod fluent;
#[cfg(feature = "languages")]
mod language;
// The package `tests` runs its examples.
#[cfg(all(doc, not(doctest)))]
pub mod manual;
#[cfg(any(feature = "actix", feature = "axum"))]
mod request;
#[cfg(feature = "testing")]
pub mod testing;

#[doc(hidden)]
pub use jsonform_core::support as __private;
pub use jsonform_core::{
    Adjustments, Body, Catalog, Cell, Change, ChangeKind, Checked, Choice, Description, Dialect,
    Emitted, Envelope, Error, Errors, Field, Form, FormError, JsonForm, Lookup, ReadError, Texts,
    Translator, View, model,
};
#[cfg_attr(all(doc, not(doctest)), doc = jsonform_derive::__manual_page!(attributes))]
#[cfg_attr(any(not(doc), doctest), doc = include_str!("../docs/attributes.md"))]
pub use jsonform_derive::JsonForm;
#[cfg(feature = "schemars")]
pub use jsonform_derive::JsonSchema;
#[cfg(feature = "utoipa")]
pub use jsonform_derive::ToSchema;

#[cfg(feature = "fluent")]
pub use self::fluent::Fluent;
#[cfg(feature = "languages")]
pub use self::language::Language;
