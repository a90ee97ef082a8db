//! The keys of the inputs that a form adds for its own use. None of them reaches the Rust value.

pub(crate) const TOKEN: &str = "_token";
pub(crate) const VERSION: &str = "_version";
/// In a draft: the client's own note of which values it has changed, and from what.
pub(crate) const CHANGES: &str = "_changes";

/// In a row, it says which stored row that is.
pub(crate) const ROW_MARKER: &str = "_row_marker";
/// Its default, which a renderer puts into a row that is added.
pub(crate) const NEW_ROW: &str = "new";
/// Its value in a section or an entry that the person at a page has added. That gets nothing of one that was removed.
pub(crate) const ADDED: &str = "added";
/// Its value at the root. It says that the data is the form's own, in which each row has its marker.
pub(crate) const ALL_ROWS: &str = "all";

/// Followed by a field's key, it is the checkbox that takes away that field's stored value.
pub(crate) const CLEAR: &str = "_clear_stored_";

/// Whether a key is one of those that any object may have.
pub(crate) fn is_control(key: &str) -> bool {
    key == ROW_MARKER || key.starts_with(CLEAR)
}

/// The keys that a form takes for itself in the root struct.
pub(crate) fn hidden_keys(has_token: bool, has_version: bool) -> &'static [&'static str] {
    match (has_token, has_version) {
        (true, true) => &[TOKEN, VERSION],
        (true, false) => &[TOKEN],
        (false, true) => &[VERSION],
        (false, false) => &[],
    }
}
