//! What a person has typed into inputs.
//!
//! A [`Plan`] says which input each value of the model gets. [`InputValues`] is a tree that holds
//! what is in those inputs. Every source fills that tree, and every consumer reads it:
//!
//! ```text
//! stored value or draft -> show ------------+                +-> submit -> document, for `read`
//! post or query -> post -> receive ---------+-> InputValues -+-> render/html
//! an editor's JSON -> editors::from_json ---+                +-> editors::to_json
//! ```

// Without a page, nothing reads the labels and the other parts of a plan that are only drawn.
#![cfg_attr(not(feature = "html"), allow(dead_code, unused_imports))]

pub(crate) mod conditions;
pub(crate) mod editors;
pub(crate) mod files;
pub(crate) mod json_forms;
mod layout;
pub(crate) mod locale;
pub(crate) mod page_names;
pub(crate) mod plan;
pub(crate) mod post;
pub(crate) mod query;
#[cfg(feature = "html")]
pub(crate) mod rebase;
pub(crate) mod receive;
pub(crate) mod restore;
pub(crate) mod show;
pub(crate) mod submit;
mod text;
pub(crate) mod values;

pub(crate) use self::layout::{Editor, Layout};
pub(crate) use self::plan::Plan;
pub use self::post::{MediaType, Post};
pub(crate) use self::text::Conventions;
pub(crate) use self::values::{InputContext, InputValues};
