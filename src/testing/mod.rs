//! Fills in and posts a drawn page, as a browser without script would. It needs the feature
//! `testing`.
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
