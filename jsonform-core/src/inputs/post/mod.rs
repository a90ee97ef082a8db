//! A post or a query string as a list of names and values. This is the only tokeniser of either.

mod media_type;
#[cfg(feature = "multipart")]
mod multipart;
mod names;
#[cfg(feature = "multipart")]
mod parameters;

use std::sync::Arc;

pub use self::media_type::MediaType;
#[cfg(feature = "multipart")]
pub use self::multipart::MultipartParser;
pub(super) use self::names::Pair;
use super::page_names::PAGE;
use crate::document::{Upload, percent};
use crate::error::limits::Limits;
use crate::error::{Error, problem};
use crate::read::parse::decode;

/// The names and values of a urlencoded or multipart body, in the order in which they were sent.
#[derive(Default)]
pub struct Post {
    /// The decoded names and values, one after the other. Each pair has offsets into it.
    text: String,
    pairs: Vec<Pair>,
    uploads: Vec<Arc<Upload>>,
    /// The size of the body.
    pub(crate) bytes: usize,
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
    /// A file, as an index into the post's uploads.
    #[cfg_attr(not(feature = "multipart"), allow(dead_code))]
    File(u16),
}

impl Post {
    pub(crate) fn of_urlencoded(body: &[u8], limits: &Limits) -> Result<Self, Error> {
        let text = decode(body, limits)?.trim_end_matches(['\r', '\n']);
        let mut post = Self { bytes: body.len(), ..Self::default() };
        post.text.reserve(text.len());
        post.pairs.reserve(text.bytes().filter(|&byte| byte == b'=').count());
        let decoded =
            |part| percent::decode_posted(part).ok_or_else(|| problem::NOT_UTF8_POST.error());
        for (name, value) in text.split('&').filter_map(|pair| pair.split_once('=')) {
            post.add(&decoded(name)?, &decoded(value)?, PairContent::Text);
        }
        Ok(post)
    }

    fn add(&mut self, name: &str, value: &str, content: PairContent) {
        self.is_from_page |= cfg!(feature = "html") && name == PAGE;
        let start = self.text.len();
        self.push_text(name);
        let value_start = self.text.len();
        self.push_text(value);
        self.pairs.push(Pair::new(&self.text, start, value_start, content));
    }

    /// A browser counts a line break as one character, and posts it as two.
    fn push_text(&mut self, text: &str) {
        if text.bytes().any(|byte| byte == b'\r') {
            self.text.push_str(&text.replace("\r\n", "\n"));
        } else {
            self.text.push_str(text);
        }
    }

    /// Each pair, at the first step of its name.
    pub(super) fn pairs(&self) -> &[Pair] {
        &self.pairs
    }

    /// Each text that was sent under a name without brackets.
    pub(crate) fn texts<'p>(&'p self, name: &'p str) -> impl Iterator<Item = &'p str> {
        let pairs = self.pairs.iter().filter(move |pair| self.rest_of_name(pair) == name);
        pairs.map(|pair| self.value(pair))
    }

    pub(crate) fn has_untouched_picker(&self) -> bool {
        self.pairs.iter().any(Pair::is_untouched_picker)
    }

    pub(super) fn upload(&self, pair: &Pair) -> Option<&Arc<Upload>> {
        match pair.content {
            PairContent::File(index) => self.uploads.get(usize::from(index)),
            PairContent::Text | PairContent::UntouchedPicker => None,
        }
    }
}
