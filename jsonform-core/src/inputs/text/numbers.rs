//! Reads a number with any of the usual separators, by its digits and never through a float.

use std::borrow::Cow;

use super::Writer;
use super::characters::{ascii_digit, is_mark};
use crate::document::Fault;
use crate::error::problem;
use crate::inputs::locale::Locale;
use crate::model::rules::{Scale, decimal};
use crate::model::{Kind, Rule, Shape};

/// Stands for every separator that can only come between groups, such as a space or `’`.
const GROUP: char = ' ';
/// The Arabic decimal separator, which can be nothing else.
const ARABIC_POINT: char = '٫';

/// Why a text is not read as a number.
pub(in crate::inputs) enum Refusal {
    NoDigits,
    Malformed,
    /// As in `1,234`, which is 1234 to some people and 1.234 to others.
    Ambiguous,
}

/// The number as JSON spells it. A text without digits stays as it is.
pub(super) fn read<'t>(
    shape: &Shape,
    text: &'t str,
    locale: Option<&Locale>,
    writer: Writer,
) -> Result<Cow<'t, str>, Fault> {
    let is_decimal = shape.scale() == Some(Scale::Decimal);
    let is_integer = matches!(shape.kind, Kind::Integer);
    let number = match plain_number(shape, text, locale, writer) {
        Ok(number) => number,
        Err(Refusal::NoDigits) => return Ok(text.into()),
        Err(refusal) => {
            let problem = match (refusal, is_decimal) {
                (Refusal::Ambiguous, true) => &problem::AMBIGUOUS_DECIMAL,
                (Refusal::Ambiguous, false) => &problem::AMBIGUOUS_NUMBER,
                (_, true) => &problem::MALFORMED_DECIMAL,
                _ if is_integer => &problem::MALFORMED_INTEGER,
                _ => &problem::MALFORMED_NUMBER,
            };
            let example = if is_integer || places_of(shape) == Some(0) { "1234" } else { "1234.5" };
            let example = locale.map_or_else(|| example.to_owned(), |it| it.spell_number(example));
            return Err(Fault::with_example(problem, example));
        }
    };
    let written_out = is_decimal.then(|| decimal::written_out(&number)).flatten();
    Ok(written_out.map_or(number, Cow::Owned))
}

/// A number in ASCII digits, with a point and without groups.
pub(in crate::inputs) fn plain_number<'t>(
    shape: &Shape,
    text: &'t str,
    locale: Option<&Locale>,
    writer: Writer,
) -> Result<Cow<'t, str>, Refusal> {
    let is_plain = |byte: u8| byte.is_ascii_digit() || (byte == b'.' && writer == Writer::Program);
    if text.strip_prefix('-').unwrap_or(text).bytes().all(is_plain) {
        return Ok(text.into());
    }
    // As in `12.50`. Three digits after the point may be a group of thousands.
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|it| it.is_ascii_digit());
    let is_fraction =
        |(whole, places): (&str, &str)| is_digits(whole) && is_digits(places) && places.len() != 3;
    if locale.is_none() && text.split_once('.').is_some_and(is_fraction) {
        return Ok(text.into());
    }
    let text: String =
        text.chars().filter(|&c| !is_mark(c)).map(|c| usual_character(c, locale)).collect();
    if !text.bytes().any(|byte| byte.is_ascii_digit()) {
        return Err(Refusal::NoDigits);
    }
    let (sign, unsigned) = text.split_at(usize::from(text.starts_with(['-', '+'])));
    let (digits, exponent) = unsigned.split_at(unsigned.find(['e', 'E']).unwrap_or(unsigned.len()));
    if exponent.get(1..).is_some_and(|power| power.parse::<i32>().is_err()) {
        return Err(Refusal::Malformed);
    }
    let number = match (with_decimal_separator(digits, '.'), with_decimal_separator(digits, ',')) {
        (Some(by_point), Some(by_comma)) if by_point != by_comma => {
            let separator = if digits.contains('.') { '.' } else { ',' };
            let is_decimal =
                !exponent.is_empty() || is_decimal_separator(separator, shape, locale)?;
            if is_decimal == (separator == '.') { by_point } else { by_comma }
        }
        (by_point, by_comma) => by_point.or(by_comma).ok_or(Refusal::Malformed)?,
    };
    Ok(format!("{sign}{number}{exponent}").into())
}

/// Decides what the one separator is in a number such as `1,200` or `1.200`.
///
/// Only the locale's own separator for groups counts as one. The decimal separator counts only if
/// the field can have three places. In a price, `1.200` is more likely to be someone's 1200.
fn is_decimal_separator(
    separator: char,
    shape: &Shape,
    locale: Option<&Locale>,
) -> Result<bool, Refusal> {
    let separators = locale.and_then(|locale| locale.separators);
    match separators {
        Some(own) if separator == own.group => Ok(false),
        // The person's language is known, and its separators are not.
        None if locale.is_some() => Err(Refusal::Ambiguous),
        _ if separator != separators.map_or('.', |own| own.decimal) => Err(Refusal::Ambiguous),
        _ if places_of(shape).is_some_and(|places| places < 3) => Err(Refusal::Ambiguous),
        _ => Ok(true),
    }
}

/// The most decimal places that a field's type and rules allow, if they have a limit.
fn places_of(shape: &Shape) -> Option<usize> {
    let places_in =
        |step: &str| step.split_once('.').map_or(0, |it| it.1.trim_end_matches('0').len());
    let of_rule = |rule: &Rule| match rule {
        Rule::DecimalPlaces(places) => Some(*places),
        Rule::MultipleOf(step) => Some(places_in(&step.as_f64().to_string())),
        Rule::MultipleOfValue(step) => Some(places_in(step.as_str())),
        _ => None,
    };
    let of_type = matches!(shape.kind, Kind::Integer).then_some(0);
    shape.rules.iter().filter_map(of_rule).chain(of_type).min()
}

/// Reads digits as someone does who writes a fraction after `separator`.
fn with_decimal_separator(digits: &str, separator: char) -> Option<String> {
    let (whole, fraction) = digits.split_once([separator, ARABIC_POINT]).unwrap_or((digits, ""));
    let whole = without_groups(whole)?;
    if !is_digits(fraction) || (whole.is_empty() && fraction.is_empty()) {
        return None;
    }
    Some(if fraction.is_empty() { whole } else { format!("{whole}.{fraction}") })
}

/// The digits before the decimal separator, if any separators in them stand where groups can: in
/// threes (`1,234,567`), or as in India (`12,34,567`).
fn without_groups(whole: &str) -> Option<String> {
    let Some(separator) = whole.chars().find(|c| matches!(*c, '.' | ',' | GROUP)) else {
        return is_digits(whole).then(|| whole.to_owned());
    };
    let groups: Vec<_> = whole.split(separator).collect();
    let [first, middle @ .., last] = &groups[..] else { return None };
    let has_size =
        |size| (1..=size).contains(&first.len()) && middle.iter().all(|it| it.len() == size);
    let is_grouped = last.len() == 3 && (has_size(3) || has_size(2)) && !first.starts_with('0');
    (is_grouped && groups.iter().all(|group| is_digits(group))).then(|| groups.concat())
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The ASCII character that does the job of a digit, a sign or a separator.
fn usual_character(c: char, locale: Option<&Locale>) -> char {
    let is_own_group = || locale.and_then(|it| it.separators).is_some_and(|own| own.group == c);
    match c {
        '.' | ',' => c,
        '．' => '.',
        '，' => ',',
        '−' | '－' => '-',
        '＋' => '+',
        '\'' | '’' | '٬' => GROUP,
        _ if (c.is_whitespace() && !c.is_control()) || is_own_group() => GROUP,
        _ => ascii_digit(c).or_else(|| locale?.ascii_digit(c)).unwrap_or(c),
    }
}
