//! Decides which data the client gets. The data is copied by following the fields that the model
//! shows, so whatever the model does not know is never sent.

mod blank;
mod interpretations;
mod stored;
mod unfinished;

pub(crate) use self::blank::blank;
pub(crate) use self::stored::{Shown, stored};
pub(crate) use self::unfinished::{clean_file_names, drop_stale_choices, merged_draft, unfinished};
