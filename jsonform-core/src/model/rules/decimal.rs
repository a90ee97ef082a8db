//! Works on a decimal as text, such as `"12.50"`, so that nothing is rounded.

use super::step::divides;
use crate::document::number::Number;

/// A float with more digits than this may have been rounded.
const EXACT_DIGITS: usize = 15;
pub(crate) const TOO_LONG: &str = "a number of this many digits is rounded; write it in quotes";
/// The largest exponent that `written_out` expands. No decimal type has nearly as many digits.
const LONGEST_SHIFT: usize = 64;

/// The digits before and after the point, without leading and trailing zeros: `012.50` gives `12`
/// and `5`.
fn parts(text: &str) -> [&str; 2] {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    [whole.trim_start_matches(['-', '0']), fraction.trim_end_matches('0')]
}

/// The number of digits before and after the point, without leading and trailing zeros.
pub(super) fn digits(text: &str) -> [usize; 2] {
    parts(text).map(str::len)
}

/// Whether a number has more significant digits than a float is sure to keep.
pub(crate) fn may_be_rounded(number: Number) -> bool {
    number.to_string().trim_start_matches(['-', '0', '.']).replace('.', "").len() > EXACT_DIGITS
}

pub(super) fn is_multiple(text: &str, step: &str) -> bool {
    let scaled = |text| {
        let [whole, fraction] = parts(text);
        Some((format!("0{whole}{fraction}").parse().ok()?, -i32::try_from(fraction.len()).ok()?))
    };
    scaled(step).zip(scaled(text)).is_some_and(|(step, value)| divides(step, value))
}

/// Rewrites a number as a plain decimal: `1e3` gives `1000`, `+.5` gives `0.5`, and `7.` gives `7`.
/// `None` if the text is no number, or if its exponent is too large.
pub(crate) fn written_out(number: &str) -> Option<String> {
    let sign = if number.starts_with('-') { "-" } else { "" };
    let unsigned = number.strip_prefix(['-', '+']).unwrap_or(number);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let shift = exponent.parse::<isize>().ok().filter(|it| it.unsigned_abs() <= LONGEST_SHIFT)?;
    let digits = [whole, fraction].concat();
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let point = whole.len() as isize + shift;
    let padded =
        "0".repeat((1 - point).max(0) as usize) + &format!("{digits:0<0$}", point.max(0) as usize);
    Some(match padded.split_at(point.max(1) as usize) {
        (whole, "") => format!("{sign}{whole}"),
        (whole, fraction) => format!("{sign}{whole}.{fraction}"),
    })
}
