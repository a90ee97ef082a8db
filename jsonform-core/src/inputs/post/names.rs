//! Follows the steps of a name such as `lines[0][sku]` or `lines[0].sku`.
//!
//! Names are not split in advance, because only the form knows whether the dot in `a.b` separates
//! two steps or is a part of a key.

use super::{PairContent, Post};

/// A name and its value, as offsets into the post's text, with a cursor on one step of the name.
#[derive(Clone, Copy)]
pub(in crate::inputs) struct Pair {
    /// The start and the end of the current step.
    step: (u32, u32),
    /// Where the name ends and the value starts. It grows from pair to pair, so it gives the order.
    value_start: u32,
    end: u32,
    /// Scratch space for a number to sort by, such as the index of a field.
    pub sort_key: u32,
    is_in_brackets: bool,
    pub(super) content: PairContent,
}

impl Pair {
    /// The pair whose name starts at `start` in `text`, and whose value ends where `text` does.
    pub(super) fn new(text: &[u8], start: usize, value_start: usize, content: PairContent) -> Self {
        let name = &text[start..value_start];
        Self {
            step: (start as u32, (start + end_of_bare_step(name)) as u32),
            value_start: value_start as u32,
            end: text.len() as u32,
            sort_key: 0,
            is_in_brackets: false,
            content,
        }
    }

    /// Whether it has a text that is not empty, or a file.
    pub fn is_filled(&self) -> bool {
        self.value_start < self.end
    }

    pub fn is_untouched_picker(&self) -> bool {
        self.content == PairContent::UntouchedPicker
    }

    pub fn is_flag(&self) -> bool {
        self.content == PairContent::Flag
    }

    pub fn is_binary(&self) -> bool {
        matches!(self.content, PairContent::Binary(_))
    }

    /// Whether the name has a step left. If not, the pair is the value of the input that its name
    /// has led to.
    pub fn has_step(&self) -> bool {
        self.step.0 <= self.value_start
    }

    /// A number that sorts pairs in the order in which they were sent.
    pub fn position(&self) -> u32 {
        self.value_start
    }
}

impl Post {
    /// The current step of a pair's name, or `None` if the name has no more.
    #[inline]
    pub(in crate::inputs) fn step(&self, pair: &Pair) -> Option<&str> {
        pair.has_step().then(|| &self.text[pair.step.0 as usize..pair.step.1 as usize])
    }

    /// The name from the current step on.
    pub(super) fn rest_of_name(&self, pair: &Pair) -> &str {
        &self.text[pair.step.0.min(pair.value_start) as usize..pair.value_start as usize]
    }

    /// The text of a pair. For a file, it is the short data URL that stands in for the file.
    #[inline]
    pub(in crate::inputs) fn value(&self, pair: &Pair) -> &str {
        &self.text[pair.value_start as usize..pair.end as usize]
    }

    /// What comes before the first dot in the current step, unless the step is in brackets.
    pub(in crate::inputs) fn before_dot(&self, pair: &Pair) -> Option<&str> {
        let step = self.step(pair).filter(|_| !pair.is_in_brackets)?;
        Some(step.split_once('.')?.0)
    }

    /// Ends the current step at its first dot, unless the step is in brackets.
    pub(in crate::inputs) fn split_at_dot(&self, pair: &mut Pair) {
        if let Some(head) = self.before_dot(pair) {
            pair.step.1 = pair.step.0 + head.len() as u32;
        }
    }

    /// Moves each pair on to the next step of its name.
    pub(in crate::inputs) fn advance(&self, pairs: &mut [Pair]) {
        for pair in pairs.iter_mut().filter(|pair| pair.has_step()) {
            let start = pair.step.1 + u32::from(pair.is_in_brackets);
            let rest = &self.text.as_bytes()[start as usize..pair.value_start as usize];
            let end = closing_bracket(rest).unwrap_or_else(|| end_of_bare_step(rest));
            pair.step = (start + 1, start + end as u32);
            pair.is_in_brackets = rest.starts_with(b"[");
        }
    }

    /// Splits pairs by their current step, in the order in which each step was first sent.
    pub(in crate::inputs) fn group_by_key<'p>(&self, pairs: &'p mut [Pair]) -> Vec<&'p mut [Pair]> {
        let mut groups = self.group_by_number(pairs);
        groups.sort_unstable_by_key(|group| group[0].position());
        groups
    }

    /// Splits pairs by their current step, in the order of the steps as numbers of any length.
    /// Pairs without a step come first.
    pub(in crate::inputs) fn group_by_number<'p>(
        &self,
        pairs: &'p mut [Pair],
    ) -> Vec<&'p mut [Pair]> {
        let order = |pair: &Pair| {
            let step = self.step(pair);
            let digits = step.map(|step| step.trim_start_matches('0'));
            (digits.map(str::len), digits, step, pair.position())
        };
        if !pairs.is_sorted_by_key(order) {
            pairs.sort_unstable_by_key(order);
        }
        pairs.chunk_by_mut(|a, b| self.step(a) == self.step(b)).collect()
    }
}

/// The length of a step that is not in brackets. A name with stray brackets is one key.
fn end_of_bare_step(name: &[u8]) -> usize {
    opening_bracket(name).filter(|&open| are_steps(&name[open..])).unwrap_or(name.len())
}

/// Whether a text is a run of steps that starts with one in brackets.
fn are_steps(mut rest: &[u8]) -> bool {
    while let Some(close) = closing_bracket(rest) {
        rest = &rest[close + 1..];
        if rest.starts_with(b".") {
            rest = &rest[opening_bracket(rest).unwrap_or(rest.len())..];
        }
    }
    rest.is_empty()
}

fn opening_bracket(text: &[u8]) -> Option<usize> {
    text.iter().position(|&byte| byte == b'[')
}

/// Where the bracket is closed that a text starts with. A map's key may have brackets of its own.
fn closing_bracket(text: &[u8]) -> Option<usize> {
    if !text.starts_with(b"[") {
        return None;
    }
    let mut open = 0;
    text.iter().position(|byte| match byte {
        b'[' | b']' => {
            open += if *byte == b'[' { 1 } else { -1 };
            open == 0
        }
        _ => false,
    })
}
