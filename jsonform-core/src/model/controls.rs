//! The keys of the inputs that a form adds for its own use. None of them reaches the Rust value.

pub(crate) const TOKEN: &str = "_token";

/// In a row, it says which stored row that is. At the root, it says that rows have come with theirs.
pub(crate) const ROW_MARKER: &str = "_row_marker";

/// Followed by a field's key, it is the checkbox that takes away that field's stored value.
pub(crate) const CLEAR: &str = "_clear_stored_";

/// Whether a key is one of those that any object may have.
pub(crate) fn is_control(key: &str) -> bool {
    key == ROW_MARKER || key.starts_with(CLEAR)
}
