//! The keys of the inputs that a form adds for its own use. None of them reaches the Rust value.

/// The key of the CSRF token.
pub(crate) const TOKEN: &str = "_token";
/// The key of the stored value's version.
pub(crate) const VERSION: &str = "_version";
/// In a draft, the key of the client's record of which values it has changed, and their old values.
pub(crate) const CHANGES: &str = "_changes";

/// The key of a row's marker, which identifies the stored row that a submitted row stands for.
pub(crate) const ROW_MARKER: &str = "_row_marker";
/// The default value of `ROW_MARKER`, which a renderer puts into a row that is added.
pub(crate) const NEW_ROW: &str = "new";
/// The value of `ROW_MARKER` in a section or a map entry that a person has added on an HTML page.
/// The new part inherits no stored values from a removed part in the same place.
pub(crate) const ADDED: &str = "added";
/// The value of `ROW_MARKER` at the root. It shows that the client sends back the form's own data,
/// in which each row has its marker.
pub(crate) const ALL_ROWS: &str = "all";

/// The prefix for the checkbox that clears a field's stored value, as in `_clear_stored_password`.
pub(crate) const CLEAR: &str = "_clear_stored_";

/// Whether a key is a row marker or a clear checkbox, which any object may have.
pub(crate) fn is_control(key: &str) -> bool {
    key == ROW_MARKER || key.starts_with(CLEAR)
}

/// The keys that a form reserves in the root struct, for the CSRF token and the version.
pub(crate) fn hidden_keys(has_token: bool, has_version: bool) -> &'static [&'static str] {
    match (has_token, has_version) {
        (true, true) => &[TOKEN, VERSION],
        (true, false) => &[TOKEN],
        (false, true) => &[VERSION],
        (false, false) => &[],
    }
}
