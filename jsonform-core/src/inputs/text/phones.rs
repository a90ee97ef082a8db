//! Reads a phone or card number that is written with punctuation.

use super::characters::{ascii_digit, is_mark};

/// The countries whose numbers keep their leading 0 after the country code: Italy, San Marino, the
/// Vatican, Côte d'Ivoire, Benin, Gabon and the Republic of the Congo.
const KEEP_THEIR_ZERO: [&str; 7] = ["+39", "+378", "+379", "+225", "+229", "+241", "+242"];

/// The number without its spaces, hyphens, dots and brackets. `None` if a bracket has digits that
/// may or may not belong to the number.
pub(super) fn without_punctuation(text: &str) -> Option<String> {
    let text: String = text.chars().filter_map(digit_or_bracket).collect();
    let without_brackets = |text: &str| text.replace(['(', ')'], "");
    // Digits in brackets at the end are an extension.
    if text.ends_with(')') && text.rfind('(').is_some_and(|start| start > 0) {
        return None;
    }
    let Some((country, rest)) = text.split_once("(0").filter(|_| text.contains('+')) else {
        return Some(without_brackets(&text));
    };
    // In "+44 (0)20", the 0 is only dialled from within the country. In "+49 (030)", only the
    // country's rules could say whether it belongs to the number.
    let (country, rest) = (without_brackets(country), rest.strip_prefix(')')?);
    let drops_zero = country.len() <= "+123".len() && !KEEP_THEIR_ZERO.contains(&&*country);
    drops_zero.then(|| country + &without_brackets(rest))
}

/// A character in ASCII, or `None` if it only separates digits.
fn digit_or_bracket(c: char) -> Option<char> {
    match c {
        '-' | '.' | '\u{2010}'..='\u{2015}' | '−' | '－' | '．' => None,
        _ if is_mark(c) || (c.is_whitespace() && !c.is_control()) => None,
        '＋' => Some('+'),
        '（' => Some('('),
        '）' => Some(')'),
        _ => Some(ascii_digit(c).unwrap_or(c)),
    }
}
