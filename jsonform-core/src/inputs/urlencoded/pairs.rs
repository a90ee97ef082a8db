//! The names and values of a post, and the steps of a name such as `lines[0][sku]` or `lines[0].sku`.

use std::borrow::Cow;
use std::collections::HashSet;
use std::num::NonZero;
use std::sync::Arc;

use super::blanks::Blanks;
use crate::document::Upload;
use crate::document::percent;
use crate::error::limits::Limits;
use crate::error::{Error, problem};
use crate::inputs::{Entries, Entry};
use crate::read::parse::decode;

/// The decoded names and values, one after the other.
#[derive(Default)]
pub(super) struct Text(String);

/// Offsets into the text. They grow from pair to pair, so they also give the order.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    /// The bounds of the name's current step.
    step: (u32, u32),
    is_in_brackets: bool,
    /// Whether it is an untouched picker for files.
    pub is_picker: bool,
    /// For a file: which one, from 1 on.
    pub upload: Option<NonZero<u16>>,
    /// Where the name ends and the value starts.
    value: u32,
    end: u32,
}

/// What a post has: its text, its pairs, the inputs that were empty, and its files.
#[derive(Default)]
pub(super) struct Split {
    pub text: Text,
    pub pairs: Vec<Pair>,
    pub blanks: Blanks,
    pub uploads: Vec<Arc<Upload>>,
}

impl Split {
    pub fn of_urlencoded(body: &[u8], limits: &Limits) -> Result<Self, Error> {
        let body = decode(body, limits)?.trim_end_matches(['\r', '\n']);
        let mut split = Self { text: Text(String::with_capacity(body.len())), ..Self::default() };
        for (name, value) in body.split('&').filter_map(|pair| pair.split_once('=')) {
            split.add(&decoded(name)?, &decoded(value)?, false);
        }
        Ok(split.without_lone_blanks())
    }

    /// On an edit form, an untouched picker says that its row is still there.
    pub fn of_entries(entries: &Entries, limits: &Limits, is_edit: bool) -> Result<Self, Error> {
        if entries.bytes > limits.bytes {
            return Err(problem::TOO_LARGE.with_limit(limits.bytes));
        }
        let mut split = Self::default();
        for (name, entry) in &entries.list {
            match entry {
                Entry::Text(text) => split.add(name, text, false),
                Entry::UntouchedPicker => split.add(name, "", is_edit),
                Entry::File(upload) => {
                    split.add(name, upload.stand_in(), false);
                    split.uploads.push(upload.clone());
                    let number = u16::try_from(split.uploads.len()).ok().and_then(NonZero::new);
                    split.pairs.last_mut().into_iter().for_each(|pair| pair.upload = number);
                }
            }
        }
        Ok(split.without_lone_blanks())
    }

    fn add(&mut self, name: &str, value: &str, is_picker: bool) {
        let (start, text) = (self.text.0.len(), &mut self.text.0);
        push_lines(text, name);
        let (name, middle) = (&text[start..], text.len());
        if value.is_empty() {
            self.blanks.add(name);
            // Without a number, only the pair itself keeps its place in a tuple.
            if !is_picker && !name.ends_with("[]") {
                return text.truncate(start);
            }
        }
        let first = name.find('[').filter(|&open| is_steps(&name[open..])).unwrap_or(name.len());
        push_lines(text, value);
        self.pairs.push(Pair {
            step: (start as u32, (start + first) as u32),
            is_in_brackets: false,
            is_picker,
            upload: None,
            value: middle as u32,
            end: text.len() as u32,
        });
    }

    /// An empty input has a place to keep only beside others that are filled.
    fn without_lone_blanks(mut self) -> Self {
        let is_blank = |pair: &Pair| pair.is_empty() && !pair.is_picker;
        if self.pairs.iter().any(is_blank) {
            let name = |pair: &Pair| &self.text.0[pair.step.0 as usize..pair.value as usize];
            let filled: HashSet<_> =
                self.pairs.iter().filter(|it| !it.is_empty()).map(name).collect();
            self.pairs.retain(|pair| !is_blank(pair) || filled.contains(name(pair)));
        }
        self
    }
}

impl Pair {
    pub fn is_empty(&self) -> bool {
        self.value == self.end
    }
}

pub(crate) fn decoded(part: &str) -> Result<Cow<'_, str>, Error> {
    percent::decode_posted(part).ok_or_else(|| problem::NOT_UTF8_POST.error())
}

/// A browser counts a line break as one character, and posts it as two.
fn push_lines(text: &mut String, part: &str) {
    match part.bytes().any(|byte| byte == b'\r') {
        true => text.push_str(&part.replace("\r\n", "\n")),
        false => text.push_str(part),
    }
}

/// A name with stray brackets is one key.
fn is_steps(mut brackets: &str) -> bool {
    while let Some(close) = partner(brackets) {
        brackets = &brackets[close + 1..];
        if brackets.starts_with('.') {
            brackets = &brackets[brackets.find('[').unwrap_or(brackets.len())..];
        }
    }
    brackets.is_empty()
}

/// Where the bracket is closed that a text starts with. A map's key may have pairs of its own.
fn partner(text: &str) -> Option<usize> {
    let mut open = 0;
    text.starts_with('[').then_some(())?;
    text.bytes().position(|byte| {
        open += i32::from(byte == b'[') - i32::from(byte == b']');
        open == 0
    })
}

impl Text {
    /// `None` once the name has no more steps.
    pub fn step(&self, pair: &Pair) -> Option<&str> {
        (pair.step.0 <= pair.value).then(|| &self.0[pair.step.0 as usize..pair.step.1 as usize])
    }

    /// Ends each step that is not in brackets at its first dot, if `is_parent` holds for the whole
    /// step and for what comes before the dot.
    pub fn split_at_dots(&self, pairs: &mut [Pair], is_parent: impl Fn(&str, &str) -> bool) {
        for pair in pairs.iter_mut().filter(|pair| !pair.is_in_brackets) {
            let step = self.step(pair).unwrap_or_default();
            if let Some((head, _)) = step.split_once('.').filter(|it| is_parent(step, it.0)) {
                pair.step.1 = pair.step.0 + head.len() as u32;
            }
        }
    }

    pub fn value(&self, pair: &Pair) -> &str {
        &self.0[pair.value as usize..pair.end as usize]
    }

    /// Splits pairs by their step, and moves each on to its next step. Those that have none come under `None`.
    ///
    /// The groups come in the order of their numbers, or else in that in which they were first sent.
    pub fn groups<'p>(
        &self,
        pairs: &'p mut [Pair],
        are_numbered: bool,
    ) -> Vec<(Option<&str>, &'p mut [Pair])> {
        let number = |pair: &Pair| {
            self.step(pair).map(|step| step.trim_start_matches('0')).map(|it| (it.len(), it))
        };
        pairs.sort_unstable_by_key(|pair| {
            (are_numbered.then(|| number(pair)), self.step(pair), pair.end)
        });
        let groups = pairs.chunk_by_mut(|a, b| self.step(a) == self.step(b));
        let mut groups: Vec<_> = groups.map(|group| (self.step(&group[0]), group)).collect();
        if !are_numbered {
            groups.sort_unstable_by_key(|(_, group)| group[0].end);
        }
        for (_, group) in groups.iter_mut().filter(|(step, _)| step.is_some()) {
            group.iter_mut().for_each(|pair| self.advance(pair));
        }
        groups
    }

    fn advance(&self, pair: &mut Pair) {
        let start = pair.step.1 + u32::from(pair.is_in_brackets);
        let rest = &self.0[start as usize..pair.value as usize];
        let next_bracket = || rest.find('[').filter(|&open| is_steps(&rest[open..]));
        let end = partner(rest).or_else(next_bracket).unwrap_or(rest.len());
        pair.step = (start + 1, start + end as u32);
        pair.is_in_brackets = rest.starts_with('[');
    }
}
