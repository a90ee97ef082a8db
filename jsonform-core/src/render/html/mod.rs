//! A form as HTML that needs no script. Get it from [`Form::html`](crate::Form::html), with the
//! feature `html`.

// The folder `inputs` decides which inputs a form has and what they hold. This folder draws the
// inputs, places errors at them, and applies the buttons that change them.

mod attributes;
mod cursor;
mod detail;
mod draw;
mod forget;
mod intent;
mod layout;
mod lookups;
mod markup;
mod page;
mod page_plan;
mod pattern;
mod piece;
mod place;
mod steps;
mod table;
mod theme;
mod verb;

pub(crate) use self::cursor::ID_PREFIX;
pub use self::detail::Detail;
pub(crate) use self::draw::{Conflict, Frame};
pub(crate) use self::forget::{flag_lost_secrets, forget, largest_carried_file};
pub(crate) use self::intent::Intent;
pub(crate) use self::layout::keys_of;
pub use self::layout::{List, Row};
pub(crate) use self::lookups::lookup_inputs;
pub use self::markup::Markup;
pub use self::page::Html;
pub(crate) use self::page_plan::PagePlan;
pub use self::piece::{Part, Piece, PieceChoice};
pub(crate) use self::place::{Placed, place};
pub(crate) use self::steps::Progress;
pub use self::table::Table;
pub use self::theme::{Classes, STYLESHEET, Theme};
pub(crate) use self::verb::Verb;

/// An optional script for pages with an [`Html`] form. Serve it as `text/javascript`, and load it
/// with `<script type="module" src="..">`. It has no dependencies, and works under the Content
/// Security Policy `default-src 'self'`.
///
/// With it, buttons such as "Add" change the form without loading a page, `when` shows and hides
/// fields at once, a lookup suggests records as one types, and a second click on "Submit" sends
/// nothing.
pub const SCRIPT: &str = include_str!("script.js");
