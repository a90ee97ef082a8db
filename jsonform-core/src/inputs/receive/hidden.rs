//! The hidden inputs that a drawn page puts below a value's name, such as `bio[~was]`.

use super::partition;
use crate::error::limits::MOST_SEARCH_CHARACTERS;
use crate::error::text::search_text;
use crate::inputs::InputValues;
use crate::inputs::page_names::{
    FILE, FIRST_KEY, FORGOTTEN, HAS, HERE, OFFSET, OPEN, ORIGINAL, PICKED_BEFORE, SEARCH, SEARCHED,
    UNSEEN,
};
use crate::inputs::plan::Input;
use crate::inputs::post::{Pair, Post};
use crate::inputs::values::{Original, Search};

const BELOW_A_VALUE: &[&str] = &[
    UNSEEN,
    HERE,
    OPEN,
    HAS,
    ORIGINAL,
    FIRST_KEY,
    FILE,
    FORGOTTEN,
    OFFSET,
    SEARCH,
    SEARCHED,
    PICKED_BEFORE,
];

/// The texts of one value's hidden inputs. `page_names.rs` says what each is for.
#[derive(Default)]
pub(super) struct HiddenInputs<'p> {
    pub silent_fields: &'p str,
    pub file: &'p str,
    pub offset: &'p str,
    original: Option<&'p str>,
    first_key: Option<&'p str>,
    forgotten: Option<&'p str>,
    is_unseen: bool,
    search: &'p str,
    searched: &'p str,
    picked_before: &'p str,
}

impl<'p> HiddenInputs<'p> {
    /// Reads the hidden inputs among a value's pairs, and gives the other pairs back.
    pub fn take_from<'r>(post: &'p Post, pairs: &'r mut [Pair]) -> (Self, &'r mut [Pair]) {
        let is_hidden = |step| BELOW_A_VALUE.contains(&step);
        let (own, others) = partition(pairs, &|pair| post.step(pair).is_some_and(is_hidden));
        let mut hidden = Self::default();
        for pair in &*own {
            let text = post.value(pair);
            match post.step(pair) {
                Some(HAS) => hidden.silent_fields = text,
                Some(FILE) => hidden.file = text,
                Some(OFFSET) => hidden.offset = text,
                Some(ORIGINAL) => hidden.original = Some(text),
                Some(FIRST_KEY) => hidden.first_key = Some(text),
                Some(FORGOTTEN) => hidden.forgotten = Some(text),
                Some(UNSEEN) => hidden.is_unseen = true,
                Some(SEARCH) => hidden.search = text,
                Some(SEARCHED) => hidden.searched = text,
                Some(PICKED_BEFORE) => hidden.picked_before = text,
                _ => {}
            }
        }
        (hidden, others)
    }

    pub fn apply_to(&self, input: &Input, values: &mut InputValues) {
        if let Some(original) = self.original.and_then(Original::from_json) {
            values.extras_mut().original = Some(original);
        }
        if input.is_key {
            values.extras_mut().first_key = self.first_key.map(Into::into);
        }
        values.is_unseen = self.is_unseen;
        values.is_forgotten = values.extras().upload.is_none()
            && self.forgotten.is_some_and(|digest| digest == values.digest());
    }

    /// The search that a lookup's box asks for. A search is over once one of its results is picked.
    pub fn search(&self, picked: &InputValues) -> Option<Search> {
        let typed: String = self.search.chars().take(MOST_SEARCH_CHARACTERS).collect();
        let text = search_text(&typed);
        let is_new = text != self.searched;
        let is_over = text.is_empty() || (!is_new && self.picked_before != picked.digest());
        (!is_over).then_some(Search { text, is_new })
    }
}

/// Whether the pairs of an optional section say that it is open. A closed section may still be a
/// row, and have an original.
pub(super) fn opens_section(post: &Post, pairs: &[Pair]) -> bool {
    pairs.iter().any(|pair| match post.step(pair) {
        Some(step) => ![HERE, ORIGINAL, UNSEEN].contains(&step),
        None => pair.is_filled(),
    })
}

pub(super) fn says_unseen(post: &Post, pairs: &[Pair]) -> bool {
    pairs.iter().any(|pair| post.step(pair) == Some(UNSEEN))
}
