//! A post or a query string as a list of names and values. This is the only tokeniser of either.

mod media_type;
#[cfg(feature = "multipart")]
mod multipart;
mod names;
#[cfg(feature = "multipart")]
mod parameters;
mod urlencoded;

use std::sync::Arc;

pub use self::media_type::MediaType;
#[cfg(feature = "multipart")]
pub use self::multipart::MultipartParser;
pub(super) use self::names::Pair;
use super::page_names::PAGE;
use crate::document::Upload;
use crate::document::data_url::DataUrl;

/// The names and values of a urlencoded or multipart body, in the order in which they were sent.
#[derive(Default)]
pub struct Post {
    /// The decoded names and values, one after the other. Each pair has offsets into it.
    text: String,
    pairs: Vec<Pair>,
    uploads: Vec<Arc<Upload>>,
    pub(super) has_flags: bool,
    /// The size of the body.
    pub(crate) bytes: usize,
    /// The limit that the body went past while it was received. Some of its files are then cut off.
    pub(crate) exceeded_limit: Option<usize>,
    pub(crate) is_multipart: bool,
    /// Whether it has the hidden input of a page that `Form::html` drew.
    pub(crate) is_from_page: bool,
}

/// What was sent under a name.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum PairContent {
    Text,
    /// A file picker without a file.
    UntouchedPicker,
    /// A name without `=`, as in `?dry_run`. Its text is `true`, and only a bool takes it.
    Flag,
    /// A file, as an index into the post's uploads.
    File(u16),
    /// A part without a file name, which is a file only for a field that takes one. The upload has
    /// its exact bytes and its media type.
    Unnamed(u16),
    /// Like `Unnamed`, for a part that cannot be read as a text.
    Binary(u16),
}

impl Post {
    /// Notes a pair whose name starts at `start` in `text`, and whose value ends where `text` does.
    fn add_pair(&mut self, text: &[u8], start: usize, value_start: usize, content: PairContent) {
        let is_page_mark =
            content == PairContent::Text && text[start..value_start] == *PAGE.as_bytes();
        self.is_from_page |= cfg!(feature = "html") && is_page_mark;
        self.has_flags |= content == PairContent::Flag;
        self.pairs.push(Pair::new(text, start, value_start, content));
    }

    /// Each pair, at the first step of its name.
    pub(super) fn pairs(&self) -> &[Pair] {
        &self.pairs
    }

    /// Each text that was sent under a name without brackets.
    pub(crate) fn texts<'p>(&'p self, name: &'p str) -> impl Iterator<Item = &'p str> {
        let pairs = self
            .pairs
            .iter()
            .filter(move |pair| self.rest_of_name(pair) == name && !pair.is_flag());
        pairs.map(|pair| self.value(pair))
    }

    pub(crate) fn has_untouched_picker(&self) -> bool {
        self.pairs.iter().any(Pair::is_untouched_picker)
    }

    /// The number of parts that can only be files, although they have no file name.
    pub(super) fn binary_parts(&self) -> usize {
        self.pairs.iter().filter(|pair| pair.is_binary()).count()
    }

    /// The file that a pair has for any field.
    pub(super) fn upload(&self, pair: &Pair) -> Option<&Arc<Upload>> {
        match pair.content {
            PairContent::File(index) | PairContent::Binary(index) => {
                self.uploads.get(usize::from(index))
            }
            _ => None,
        }
    }

    /// A part without a file name as a file, for a field that takes one. `None` for a urlencoded
    /// post, and for a data URL, which is a file already.
    pub(super) fn text_as_upload(&self, pair: &Pair) -> Option<Arc<Upload>> {
        let text = self.value(pair);
        match pair.content {
            _ if !self.is_multipart || DataUrl::parse(text).is_some() => None,
            PairContent::Unnamed(index) => self.uploads.get(usize::from(index)).cloned(),
            _ => Some(Upload::new("", "text/plain", &[text.as_bytes()]).into()),
        }
    }
}
