//! The names and values of a post, and the steps of a name such as `lines[0][sku]` or `lines[0].sku`.

use super::blanks::Blanks;
use crate::error::{Error, problem};
use crate::limits::Limits;
use crate::parse::decode;
use crate::percent;

/// The decoded names and values, one after the other.
pub(super) struct Text(String);

/// Offsets into the text. They grow from pair to pair, so they also give the order.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    /// The bounds of the name's current step.
    step: (u32, u32),
    is_in_brackets: bool,
    /// Where the name ends and the value starts.
    value: u32,
    end: u32,
}

pub(super) fn split(body: &[u8], limits: &Limits) -> Result<(Text, Vec<Pair>, Blanks), Error> {
    let body = decode(body, limits)?.trim_end_matches(['\r', '\n']);
    let (mut text, mut pairs) = (String::with_capacity(body.len()), Vec::new());
    let mut blanks = Blanks::default();
    for (name, value) in body.split('&').filter_map(|pair| pair.split_once('=')) {
        let start = text.len();
        push_decoded(&mut text, name)?;
        if value.is_empty() {
            blanks.add(&text[start..]);
            text.truncate(start);
            continue;
        }
        let (name, middle) = (&text[start..], text.len());
        let first = name.find('[').filter(|&open| is_steps(&name[open..])).unwrap_or(name.len());
        push_decoded(&mut text, value)?;
        let step = (start as u32, (start + first) as u32);
        pairs.push(Pair {
            step,
            is_in_brackets: false,
            value: middle as u32,
            end: text.len() as u32,
        });
    }
    Ok((Text(text), pairs, blanks))
}

fn push_decoded(text: &mut String, part: &str) -> Result<(), Error> {
    let spaced = part.replace('+', " ");
    let decoded = percent::decode(&spaced).ok_or_else(|| problem::NOT_UTF8_POST.error())?;
    // A browser counts a line break as one character, and posts it as two.
    text.push_str(&decoded.replace("\r\n", "\n"));
    Ok(())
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
        let end = partner(rest).or_else(|| rest.find('[')).unwrap_or(rest.len());
        pair.step = (start + 1, start + end as u32);
        pair.is_in_brackets = rest.starts_with('[');
    }
}
