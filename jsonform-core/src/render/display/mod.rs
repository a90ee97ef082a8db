//! A value as a person reads it: for a detail page, a table or an audit log.
//!
//! `outline` writes a value as a tree of labels and texts. `cells` lists that tree, and `changes`
//! compares two of them.

mod cells;
mod changes;
mod outline;
mod way;

pub use self::cells::Cell;
pub(crate) use self::cells::cells;
pub(crate) use self::changes::changes;
pub use self::changes::{Change, ChangeKind};
#[cfg(feature = "html")]
pub(crate) use self::outline::Position;
pub(crate) use self::outline::{Outline, Outliner};
