//! A form as HTML that needs no script. Get it from [`Form::html`](crate::Form::html), with the feature `html`.

// The model gives a `Plan` of inputs, and a `InputValues` has what is in them. Data or a post fills that in,
// and it is drawn or submitted:
//
//     data -> show ----+        +-> draw   -> HTML
//                      +-> InputValues +
//     post -> receive -+        +-> submit -> document, for the stages of reading

mod conditions;
mod draw;
mod files;
mod forget;
mod held;
mod intent;
mod markup;
mod names;
mod page;
mod piece;
mod place;
mod plan;
mod post;
mod receive;
mod show;
mod submit;
mod theme;
mod verb;

pub(crate) use self::draw::Frame;
pub(crate) use self::forget::{flag_lost_secrets, forget};
pub(crate) use self::held::{InputValues, Setting};
pub(crate) use self::intent::Intent;
pub use self::markup::Markup;
pub(crate) use self::names::ID_PREFIX;
pub use self::page::Html;
pub use self::piece::{Part, Piece};
pub(crate) use self::place::place;
pub(crate) use self::plan::Plan;
pub(crate) use self::post::{Post, is_page};
pub(crate) use self::receive::{Received, receive};
pub(crate) use self::show::{show_draft, show_own};
pub(crate) use self::submit::submit;
pub use self::theme::{STYLESHEET, Theme};
