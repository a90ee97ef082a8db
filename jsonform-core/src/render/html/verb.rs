//! The actions of the buttons that redraw the form rather than submit it.

use crate::inputs::plan::Rows;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Verb {
    /// Adds a row to a list or a map.
    Add,
    Remove,
    Up,
    Down,
    /// Opens an optional section.
    Open,
    /// Removes an optional section or a file.
    Discard,
    Update,
    /// Shows the errors of one input. Without a name, it shows those of all.
    Check,
    /// Shows what a lookup finds for the text in its search box. Without a name, it is the Enter
    /// key, which runs every search that has been typed.
    Search,
    /// Goes to the step before.
    Back,
    /// Checks a step, and goes to the one after it.
    Next,
    /// After a conflict, puts the person's edits on top of the stored value. In place of a name, it
    /// has a hash of the version whose changes the person was shown.
    KeepMine,
    /// Draws the stored value, without the person's edits.
    DropMine,
}

impl Verb {
    pub const ALL: [Self; 13] = [
        Self::Add,
        Self::Remove,
        Self::Up,
        Self::Down,
        Self::Open,
        Self::Discard,
        Self::Update,
        Self::Check,
        Self::Search,
        Self::Back,
        Self::Next,
        Self::KeepMine,
        Self::DropMine,
    ];

    /// What a button's value starts with.
    pub fn prefix(self) -> &'static str {
        match self {
            Self::Add => "add:",
            Self::Remove => "remove:",
            Self::Up => "up:",
            Self::Down => "down:",
            Self::Open => "open:",
            Self::Discard => "discard:",
            Self::Update => "update:",
            Self::Check => "check:",
            Self::Search => "search:",
            Self::Back => "back:",
            Self::Next => "next:",
            Self::KeepMine => "keep-mine:",
            Self::DropMine => "drop-mine:",
        }
    }

    pub fn is_for_row(self) -> bool {
        matches!(self, Self::Remove | Self::Up | Self::Down)
    }

    /// Whether a list of `len` rows has this button, at the row with this index.
    pub fn is_allowed(self, rows: Rows, index: usize, len: usize) -> bool {
        let is_array = rows.least == rows.most && len == rows.least;
        match self {
            Self::Add => rows.can_add && len < rows.most,
            Self::Remove => rows.can_remove && index < len && !is_array,
            Self::Up => rows.can_move && (1..len).contains(&index),
            Self::Down => rows.can_move && index + 1 < len,
            _ => false,
        }
    }
}
