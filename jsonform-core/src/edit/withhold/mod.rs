//! The way out. What a client gets is copied from what the model shows, so whatever the model does
//! not know stays behind.

mod blank;
mod readings;
mod stored;
mod unfinished;

pub(crate) use self::blank::blank;
pub(crate) use self::stored::{Shown, stored};
pub(crate) use self::unfinished::{clean_file_names, drop_stale_choices, merged_draft, unfinished};
