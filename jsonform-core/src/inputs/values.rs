//! The tree of what a form's inputs hold, which need not be a valid value.

use std::sync::Arc;

use serde_json::Value;

use super::plan::{Control, Input, Plan};
use crate::document::{Document, Upload};
use crate::edit::stored::stable_hash;
use crate::error::limits::Limits;
use crate::error::problem::Problem;
use crate::model::Model;

/// The text of a ticked checkbox.
pub(crate) const TICKED: &str = "true";

/// The state of the inputs for one value. The value's [`Control`] says what `text` and `parts` are.
#[derive(Clone, Default)]
pub(crate) struct InputValues {
    pub text: String,
    pub parts: Vec<InputValues>,
    /// Boxed, because most values have none of it, and a post can have millions of values.
    extras: Option<Box<Extras>>,
    pub presence: Presence,
    /// For a variant: whether it has inputs, because it is or was chosen.
    pub is_known: bool,
    /// A `when` condition hides the value, so a page only carries it along.
    pub is_hidden: bool,
    /// No page has shown the value so far, as a `when` hid it or its variant was not chosen.
    pub is_unseen: bool,
    /// The value belongs to another step than the one that is drawn, so the page only carries it.
    pub is_on_other_step: bool,
    /// The checkbox that removes the stored value is ticked.
    pub is_cleared: bool,
    /// What was entered is not on the page any more, and has not been entered again.
    pub is_forgotten: bool,
    /// A file picker was posted without a file, and nothing says which stored file it stands for.
    pub has_untouched_picker: bool,
}

/// Whether anything was sent for a value.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Presence {
    /// The text and the parts say what the value is.
    #[default]
    Given,
    /// All of the value's inputs were sent empty.
    Blank,
    /// None of the value's inputs was sent.
    Absent,
    /// A row or an optional struct that a hand-written page offers, and nobody has filled in.
    Spare,
    /// The field is not filled in, and a name that looks like its own is. It is left out, so that
    /// the check reports the name.
    Misspelt,
}

/// The rarer parts of [`InputValues`].
#[derive(Clone, Default)]
pub(crate) struct Extras {
    pub original: Option<Original>,
    pub upload: Option<Arc<Upload>>,
    /// The name of a file that has just been dropped, because the page cannot carry it.
    pub lost_file: Option<Box<str>>,
    /// For a lookup: what its search box has.
    pub search: Option<Box<Search>>,
    /// For the key of a row or a map entry on an edit form: its text before anything was typed.
    pub first_key: Option<Box<str>>,
    /// The alias or the row number under which the value was sent, for the paths of errors.
    pub sent_as: Option<Box<str>>,
    /// Why the inputs cannot be read, such as a name that was posted twice.
    pub fault: Option<&'static Problem>,
    /// What was sent in place of the inputs, such as a text for a struct. The check judges it.
    pub verbatim: Option<Box<Document<'static>>>,
    /// For a struct: an object with the members that belong to no input.
    pub other_members: Option<Box<Document<'static>>>,
}

static NO_EXTRAS: Extras = Extras {
    original: None,
    upload: None,
    lost_file: None,
    search: None,
    first_key: None,
    sent_as: None,
    fault: None,
    verbatim: None,
    other_members: None,
};

/// A search whose results are to be drawn.
#[derive(Clone, Default)]
pub(crate) struct Search {
    pub text: String,
    /// Whether the person has not seen its results yet.
    pub is_new: bool,
}

/// A value that its input cannot hold exactly, such as `Some("")`. It counts for as long as the
/// input is untouched.
#[derive(Clone)]
pub(crate) struct Original {
    /// The text that the input was given.
    pub text: String,
    /// The value's JSON, or `None` if the field is absent. A client can post anything here, so it
    /// is parsed like any other JSON, within the form's limits.
    pub json: Option<String>,
}

impl InputValues {
    pub fn of_text(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub fn of_parts(parts: Vec<Self>) -> Self {
        Self { parts, ..Self::default() }
    }

    pub fn with_presence(presence: Presence) -> Self {
        Self { presence, ..Self::default() }
    }

    /// These values as those of a variant that is or was chosen.
    pub fn into_known(self) -> Self {
        Self { is_known: true, ..self }
    }

    pub fn into_unseen(self) -> Self {
        Self { is_unseen: true, ..self }
    }

    #[inline]
    pub fn extras(&self) -> &Extras {
        self.extras.as_deref().unwrap_or(&NO_EXTRAS)
    }

    pub fn extras_mut(&mut self) -> &mut Extras {
        self.extras.get_or_insert_default()
    }

    /// Takes on what `other` has in its inputs, and keeps the flags that its parent has set.
    pub fn replace_content(&mut self, other: Self) {
        let Self { is_known, is_hidden, is_unseen, is_cleared, .. } = *self;
        *self = Self { is_known, is_hidden, is_unseen, is_cleared, ..other };
    }

    /// Takes out what the inputs hold, and leaves the flags that the parent has set.
    pub fn take_content(&mut self) -> Self {
        let Self { is_known, is_hidden, is_unseen, is_cleared, .. } = *self;
        std::mem::replace(
            self,
            Self { is_known, is_hidden, is_unseen, is_cleared, ..Self::default() },
        )
    }

    pub fn take_upload(&mut self) -> Option<Arc<Upload>> {
        self.extras.as_mut()?.upload.take()
    }

    pub fn drop_original(&mut self) {
        if let Some(extras) = &mut self.extras {
            extras.original = None;
        }
    }

    /// Whether this input or one of its parts has a text.
    pub fn has_text(&self) -> bool {
        !self.text.is_empty() || self.parts.iter().any(Self::has_text)
    }

    /// The number of values in the tree, including this one.
    pub fn size(&self) -> usize {
        1 + self.parts.iter().map(Self::size).sum::<usize>()
    }

    /// How many values' worth of memory this one takes apart from itself and its parts' own parts.
    pub fn weight(&self) -> usize {
        const OF_EXTRAS: usize = size_of::<Extras>().div_ceil(size_of::<InputValues>());
        const OF_DOCUMENT: usize = 6;
        let Some(extras) = &self.extras else { return self.parts.len() };
        let documents = extras.verbatim.iter().chain(&extras.other_members);
        let of_documents: usize = documents.map(|it| OF_DOCUMENT + it.nodes.len()).sum();
        self.parts.len() + OF_EXTRAS + of_documents
    }

    /// A hash of the text. It tells whether the text has been changed, without repeating it.
    pub fn digest(&self) -> String {
        format!("{:x}", stable_hash(&self.text))
    }

    /// The original, unless the input has been changed.
    pub fn untouched(&self) -> Option<&Original> {
        let extras = self.extras();
        extras.original.as_ref().filter(|it| it.text == self.text && extras.upload.is_none())
    }

    /// The index of the variant that is chosen, if this is an enum's value.
    pub fn chosen(&self, variants: &[Input]) -> Option<usize> {
        variants.iter().position(|variant| variant.step.name == self.text)
    }
}

impl Original {
    /// `[text, value]`, or `[text]`. JSON has no line breaks that a browser would rewrite.
    pub fn to_json(&self) -> String {
        let text = Value::from(self.text.as_str());
        self.json.as_ref().map_or_else(|| format!("[{text}]"), |json| format!("[{text},{json}]"))
    }

    pub fn from_json(json: &str) -> Option<Self> {
        let inside = json.strip_prefix('[')?.strip_suffix(']')?;
        let mut texts = serde_json::Deserializer::from_str(inside).into_iter::<String>();
        let text = texts.next()?.ok()?;
        let json = inside[texts.byte_offset()..].strip_prefix(',').map(str::to_owned);
        Some(Self { text, json })
    }
}

/// The form that input values belong to.
#[derive(Clone, Copy)]
pub(crate) struct InputContext<'c> {
    pub model: &'c Model,
    pub plan: &'c Plan,
    pub limits: &'c Limits,
    /// On an edit form: the stored value, as far as the client sees it.
    pub stored: Option<&'c Value>,
    /// The keys of the CSRF token and the version, if the form has those.
    pub hidden_keys: &'static [&'static str],
}

impl InputContext<'_> {
    /// The most values that a tree may hold: about two million with the default limits.
    pub fn most_values(&self) -> usize {
        // A value, its text, its name in the post and its node in the document.
        const BYTES_FOR_EACH: usize = 160;
        self.limits.memory / BYTES_FOR_EACH
    }
}

impl Plan {
    /// Whether a person sees anything of a value.
    pub fn is_seen(&self, input: &Input, values: &InputValues) -> bool {
        let has_no_input = matches!(self.control(input), Control::Fixed | Control::Hidden { .. });
        !(values.is_hidden || values.is_on_other_step || has_no_input)
    }
}
