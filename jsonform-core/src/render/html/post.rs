//! The post of a page, by name.

use std::collections::BTreeMap;
use std::ops::Bound;
use std::sync::Arc;

use super::names::{INTENT, PAGE};
use crate::document::Upload;
use crate::error::limits::Limits;
use crate::error::{Error, problem};
use crate::inputs::{Entries, Entry, decoded};
use crate::read::parse::decode;

/// A page has no more inputs than this. Each costs far more than the bytes that ask for it.
pub(super) const MOST_INPUTS: usize = 100_000;

#[derive(Default)]
pub(crate) struct Post(BTreeMap<String, Posted>);

/// All that came under one name.
#[derive(Default)]
pub(super) struct Posted {
    pub texts: Vec<String>,
    pub files: Vec<Arc<Upload>>,
}

impl Post {
    /// `None` for a post that does not come from `Form::html`.
    pub fn of(input: crate::inputs::Post<'_>, limits: &Limits) -> Result<Option<Self>, Error> {
        match input {
            crate::inputs::Post::Urlencoded(body)
                if body.len() <= limits.bytes && is_page(body) =>
            {
                Self::of_urlencoded(body, limits).map(Some)
            }
            crate::inputs::Post::Multipart(entries)
                if entries.list.iter().any(|(name, _)| name == PAGE) =>
            {
                Self::of_entries(entries, limits).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn of_urlencoded(body: &[u8], limits: &Limits) -> Result<Self, Error> {
        let mut post = Self::default();
        let pairs = decode(body, limits)?.trim_end_matches(['\r', '\n']).split('&');
        for (count, (name, text)) in pairs.filter_map(|pair| pair.split_once('=')).enumerate() {
            if count == MOST_INPUTS {
                return Err(problem::TOO_MANY_PARTS.with_limit(MOST_INPUTS));
            }
            post.add_text(&decoded(name)?, &decoded(text)?);
        }
        Ok(post)
    }

    fn of_entries(entries: &Entries, limits: &Limits) -> Result<Self, Error> {
        if entries.bytes > limits.bytes {
            return Err(problem::TOO_LARGE.with_limit(limits.bytes));
        }
        let mut post = Self::default();
        for (name, entry) in &entries.list {
            match entry {
                Entry::Text(text) => post.add_text(name, text),
                Entry::File(upload) => {
                    post.0.entry(name.clone()).or_default().files.push(upload.clone())
                }
                Entry::UntouchedPicker => {}
            }
        }
        Ok(post)
    }

    /// A browser counts a line break as one character, and posts it as two.
    fn add_text(&mut self, name: &str, text: &str) {
        self.0.entry(name.into()).or_default().texts.push(text.replace("\r\n", "\n"));
    }

    pub(super) fn get(&self, name: &str) -> Option<&Posted> {
        self.0.get(name)
    }

    /// Each text that came under a name.
    pub fn texts(&self, name: &str) -> &[String] {
        self.get(name).map_or(&[], |it| &it.texts)
    }

    /// The value of the button that was pressed, unless that submits.
    pub fn intent(&self) -> Option<&str> {
        self.texts(INTENT).last().map(String::as_str)
    }

    /// Whether anything came for a value or its parts.
    pub(super) fn has(&self, name: &str) -> bool {
        self.0.contains_key(name) || self.below(name).next().is_some()
    }

    /// The numbers of a list's rows, in order.
    pub(super) fn rows(&self, name: &str) -> Vec<usize> {
        let mut rows: Vec<_> =
            self.below(name).filter_map(|it| it.split_once(']')?.0.parse().ok()).collect();
        rows.sort_unstable();
        rows.dedup();
        rows
    }

    /// What follows the next bracket, in each name that goes on from this one.
    pub(super) fn below(&self, name: &str) -> impl Iterator<Item = &str> {
        let start = format!("{name}[");
        let from_here = self.0.range::<str, _>((Bound::Included(&*start), Bound::Unbounded));
        from_here.map_while(move |(name, _)| name.strip_prefix(&start))
    }
}

pub(crate) fn is_page(body: &[u8]) -> bool {
    // Browsers escape the tilde.
    let is_marker = |pair: &[u8]| {
        let rest = [&b"~"[..], b"%7E", b"%7e"].into_iter().find_map(|it| pair.strip_prefix(it));
        rest.and_then(|it| it.strip_prefix(&PAGE.as_bytes()[1..]))
            .is_some_and(|it| it.starts_with(b"="))
    };
    body.split(|&byte| byte == b'&').any(is_marker)
}
