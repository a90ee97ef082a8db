//! Sets of characters.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

pub(crate) const DIGIT: &[(char, char)] = &[('0', '9')];
pub(crate) const WORD: &[(char, char)] = &[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')];
pub(crate) const LINE_END: &[(char, char)] =
    &[('\n', '\n'), ('\r', '\r'), ('\u{2028}', '\u{2029}')];
pub(crate) const SPACE: &[(char, char)] = &[
    ('\t', '\r'),
    (' ', ' '),
    ('\u{A0}', '\u{A0}'),
    ('\u{1680}', '\u{1680}'),
    ('\u{2000}', '\u{200A}'),
    ('\u{2028}', '\u{2029}'),
    ('\u{202F}', '\u{202F}'),
    ('\u{205F}', '\u{205F}'),
    ('\u{3000}', '\u{3000}'),
    ('\u{FEFF}', '\u{FEFF}'),
];

const BEFORE_SURROGATES: char = '\u{D7FF}';
const AFTER_SURROGATES: char = '\u{E000}';

pub(crate) fn of(ranges: &[(char, char)]) -> ClassUnicode {
    ClassUnicode::new(ranges.iter().map(|&(low, high)| ClassUnicodeRange::new(low, high)))
}

/// The characters from `low` to `high`, without the surrogates, which no Rust string holds.
pub(crate) fn between(low: u32, high: u32) -> ClassUnicode {
    let low = char::from_u32(low).unwrap_or(AFTER_SURROGATES);
    let high = char::from_u32(high).unwrap_or(BEFORE_SURROGATES);
    ClassUnicode::new((low <= high).then(|| ClassUnicodeRange::new(low, high)))
}

pub(crate) fn contains(class: &ClassUnicode, c: char) -> bool {
    class.iter().any(|range| (range.start()..=range.end()).contains(&c))
}

pub(crate) fn negated(mut class: ClassUnicode) -> ClassUnicode {
    // `negate` takes the surrogates between two ranges for a gap, and fills it with their ends.
    if contains(&class, BEFORE_SURROGATES) && contains(&class, AFTER_SURROGATES) {
        class.push(ClassUnicodeRange::new(BEFORE_SURROGATES, AFTER_SURROGATES));
    }
    class.negate();
    class
}
