//! What the inputs of a page hold, which need not be a valid value.

use std::sync::Arc;

use serde_json::Value;

use super::plan::{Control, Input, Plan};
use crate::document::Upload;
use crate::edit::stored::stable_hash;
use crate::error::limits::Limits;
use crate::model::Model;

/// The text of a ticked box.
pub(super) const TICKED: &str = "true";

/// A page holds no more values than this, counting those of the variants that are not chosen.
pub(super) const MOST_VALUES: usize = 2_000_000;

/// The state of the inputs for one value. Its `Control` says what the text and the parts are.
#[derive(Clone, Default)]
pub(crate) struct InputValues {
    pub(super) text: String,
    pub(super) parts: Vec<InputValues>,
    pub(super) original: Option<Box<Original>>,
    pub(super) upload: Option<Arc<Upload>>,
    /// For the key of a row or a map entry on an edit form: its text before anything was typed.
    pub(super) first_key: Option<Box<str>>,
    /// For a variant: whether the page has had its inputs.
    pub(super) is_known: bool,
    /// A condition hides it, so it is only carried along.
    pub(super) is_hidden: bool,
    /// The box that removes its stored value is ticked.
    pub(super) is_cleared: bool,
    /// What was entered is not on the page any more, and has not been entered again.
    pub(super) is_forgotten: bool,
}

/// A value that its input cannot hold exactly, such as `Some("")`. It counts while the input is untouched.
#[derive(Clone)]
pub(super) struct Original {
    /// What the input was given.
    pub text: String,
    /// The value's JSON, or `None` if it is absent. A client can post anything here, so it is
    /// parsed like any other JSON, within the form's limits.
    pub json: Option<String>,
}

impl InputValues {
    pub(super) fn of_text(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub(super) fn of_parts(parts: Vec<Self>) -> Self {
        Self { parts, ..Self::default() }
    }

    /// How many values it has, with its own.
    pub(super) fn size(&self) -> usize {
        1 + self.parts.iter().map(Self::size).sum::<usize>()
    }

    /// It tells whether a text has been changed, without repeating it.
    pub(super) fn digest(&self) -> String {
        format!("{:x}", stable_hash(&self.text))
    }

    /// Its original, unless the input has been changed.
    pub(super) fn untouched(&self) -> Option<&Original> {
        let has_more = self.upload.is_some();
        self.original.as_deref().filter(|it| it.text == self.text && !has_more)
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

/// The form that a page is of.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'s> {
    pub model: &'s Model,
    pub plan: &'s Plan,
    pub limits: &'s Limits,
    /// On an edit form: the stored value, as far as it is shown.
    pub stored: Option<&'s Value>,
    /// The keys of the CSRF token and the version, if the form has those.
    pub hidden_keys: &'static [&'static str],
}

/// The index of the variant that is chosen.
pub(super) fn chosen(variants: &[Input], held: &InputValues) -> Option<usize> {
    variants.iter().position(|it| it.step.name.as_str() == held.text)
}

impl Plan {
    /// Whether a person sees anything of a value.
    pub(super) fn is_seen(&self, input: &Input, held: &InputValues) -> bool {
        !held.is_hidden && !matches!(self.control(input), Control::Fixed | Control::Hidden { .. })
    }
}
