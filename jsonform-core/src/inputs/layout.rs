//! Who has laid the inputs out. This is the one setting by which the sources of typed text differ.

/// The kind of page that a form's inputs stand on.
///
/// | | `Page` | `Plain` | `Editor` |
/// |---|---|---|---|
/// | A row in which nothing is filled in | Was added on purpose | Is a spare one, and dropped | As on a page |
/// | An input that sends nothing | Is blank if the page lists it, and otherwise unchanged | Is absent | Is absent |
/// | An emptied input whose field has a default | Stays empty | Stays empty only on an edit form | As on a page |
/// | A name that belongs to no field | Is ignored | Is an unknown key | Is an unknown key |
/// | A value that its input cannot hold, such as `Some("")` | Travels in a hidden input | Is found by `edit/merge/post.rs` | Is put back by `restore` |
/// | A stored file | Is named in a hidden input | Is put back by `restore` | Travels as its data URL |
///
/// `plan/build.rs` and `plan/blank.rs` turn the layout into each input's control and its rule for
/// blanks. `receive` asks only how names are spelt.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Layout {
    /// The page that `Form::html` draws. Its hidden inputs say what it has shown.
    Page,
    /// A hand-written HTML form or a query string. Nothing says which inputs it has.
    Plain { is_edit: bool },
    /// A JavaScript editor that draws the inputs from a schema.
    Editor(Editor),
}

/// The JavaScript editors whose data is all texts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Editor {
    JsonEditor,
    ReactJsonForm,
}

impl Layout {
    pub fn is_page(self) -> bool {
        self == Self::Page
    }

    pub fn is_plain(self) -> bool {
        matches!(self, Self::Plain { .. })
    }

    pub fn is_editor(self) -> bool {
        matches!(self, Self::Editor(_))
    }
}

impl Editor {
    /// Whether the texts in a new row start with their defaults. react-json-form would put a
    /// default into each empty text that it loads, so its schema has none.
    pub fn prefills_texts(self) -> bool {
        self == Self::JsonEditor
    }
}
