//! Extractors and responses for axum 0.8.
//!
//! ```
//! use jsonform::axum::{Problem, Show, Valid};
//! use jsonform::{Error, JsonForm};
//!
//! #[derive(serde::Deserialize, JsonForm)]
//! struct SignUp {
//!     #[form(min_length = 2)]
//!     name: String,
//! }
//!
//! async fn show() -> Show {
//!     Show(SignUp::form().envelope())
//! }
//!
//! async fn sign_up(Valid(user): Valid<SignUp>) -> Result<String, Problem> {
//!     if user.name == "admin" {
//!         return Err(Problem::at("/name", Error::new("taken", "This name is taken")));
//!     }
//!     Ok(format!("Welcome, {}", user.name))
//! }
//! ```

#[cfg(any(feature = "schemars", feature = "utoipa"))]
mod openapi;
mod request;
mod response;

pub use self::request::{Submission, Valid};
pub use self::response::{Problem, Show};
