//! The names of a post, read step by step against keys that are known.

use std::collections::BTreeMap;
use std::ops::Bound;

use crate::inputs::{Entries, Entry};

/// A name, and how much of it has been followed.
#[derive(Clone, Copy)]
pub(super) struct Name<'n> {
    whole: &'n str,
    done: usize,
}

impl<'n> Name<'n> {
    pub fn new(whole: &'n str) -> Self {
        Self { whole, done: 0 }
    }

    pub fn start(self) -> &'n str {
        &self.whole[..self.done]
    }

    pub fn rest(self) -> &'n str {
        &self.whole[self.done..]
    }

    pub fn is_done(self) -> bool {
        matches!(self.rest(), "" | "[]")
    }

    /// The name after its next step, if that is `key`.
    pub fn after(self, key: &str) -> Option<Self> {
        let in_brackets = || self.rest().strip_prefix('[')?.strip_prefix(key)?.strip_prefix(']');
        let dot = if self.done == 0 { "" } else { "." };
        let rest = in_brackets().or_else(|| self.rest().strip_prefix(dot)?.strip_prefix(key))?;
        let is_whole_step = rest.is_empty() || rest.starts_with(['[', '.']);
        is_whole_step.then_some(Self { done: self.whole.len() - rest.len(), ..self })
    }

    pub fn after_number(self) -> Option<(usize, Self)> {
        let digits = self.rest().get(1..)?.split(|it: char| !it.is_ascii_digit()).next()?;
        digits.parse().ok().zip(self.after(digits))
    }
}

/// The texts that are not blank, by name.
pub(super) struct Texts<'e>(BTreeMap<&'e str, &'e str>);

impl<'e> Texts<'e> {
    pub fn of(entries: &'e Entries) -> Self {
        let text = |(name, entry): &'e (String, Entry)| match entry {
            Entry::Text(text) if !text.is_empty() => Some((name.as_str(), text.as_str())),
            _ => None,
        };
        Self(entries.list.iter().filter_map(text).collect())
    }

    /// That of `key`, in the value to which `name` has been followed.
    pub fn beside(&self, name: Name<'_>, key: &str) -> Option<&'e str> {
        let start = name.start();
        let spellings = match start {
            "" => vec![key.to_owned()],
            _ => vec![format!("{start}[{key}]"), format!("{start}.{key}")],
        };
        spellings.iter().find_map(|it| self.0.get(it.as_str()).copied())
    }

    /// All those in that value.
    pub fn within(&self, name: Name<'_>) -> Vec<(Name<'e>, &'e str)> {
        let start = name.start();
        let from_here = self.0.range::<str, _>((Bound::Excluded(start), Bound::Unbounded));
        let inside = from_here.take_while(|(whole, _)| whole.starts_with(start));
        let texts = inside.map(|(whole, text)| (Name { whole, done: start.len() }, *text));
        texts.filter(|(name, _)| name.rest().starts_with(['[', '.'])).collect()
    }
}
