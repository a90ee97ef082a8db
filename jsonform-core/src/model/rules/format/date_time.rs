//! RFC 3339 dates and times.

use super::small_number;

#[derive(PartialEq)]
enum Offset {
    Missing,
    Utc,
    Other,
}

pub(super) fn is_date(text: &str) -> bool {
    matches!(skip_date(text.as_bytes()), Some([]))
}

/// The offset is optional, because the browser's time input sends none.
pub(super) fn is_time(text: &str) -> bool {
    offset_of_time(text.as_bytes()).is_some()
}

pub(super) fn is_date_time(text: &str) -> bool {
    let Some([b'T' | b't', time @ ..]) = skip_date(text.as_bytes()) else {
        return false;
    };
    offset_of_time(time).is_some_and(|offset| offset != Offset::Missing)
}

fn skip_date(bytes: &[u8]) -> Option<&[u8]> {
    let &[c1, c2, y1, y2, b'-', m1, m2, b'-', d1, d2, ref rest @ ..] = bytes else {
        return None;
    };
    let year = small_number(&[c1, c2])? * 100 + small_number(&[y1, y2])?;
    let is_leap_year = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    let days = match small_number(&[m1, m2])? {
        1 | 3 | 5 | 7 | 8 | 10 | 12 => 31,
        4 | 6 | 9 | 11 => 30,
        2 => 28 + u16::from(is_leap_year),
        _ => return None,
    };
    (1..=days).contains(&small_number(&[d1, d2])?).then_some(rest)
}

/// Returns `None` unless the whole time is valid.
fn offset_of_time(bytes: &[u8]) -> Option<Offset> {
    let (clock, &[b':', s1, s2, ref rest @ ..]) = hour_and_minute(bytes)? else {
        return None;
    };
    let offset = match skip_fraction(rest)? {
        [] => Offset::Missing,
        [b'Z' | b'z'] => Offset::Utc,
        [b'+' | b'-', amount @ ..] => match hour_and_minute(amount)? {
            ((0, 0), []) => Offset::Utc,
            (_, []) => Offset::Other,
            _ => return None,
        },
        _ => return None,
    };
    match small_number(&[s1, s2])? {
        0..=59 => Some(offset),
        // The RFC puts a leap second at 23:59 UTC, and the browser's validator at 23:59 local time.
        60 if clock == (23, 59) && offset != Offset::Other => Some(offset),
        _ => None,
    }
}

fn hour_and_minute(bytes: &[u8]) -> Option<((u16, u16), &[u8])> {
    let &[h1, h2, b':', m1, m2, ref rest @ ..] = bytes else {
        return None;
    };
    let (hour, minute) = (small_number(&[h1, h2])?, small_number(&[m1, m2])?);
    (hour < 24 && minute < 60).then_some(((hour, minute), rest))
}

fn skip_fraction(bytes: &[u8]) -> Option<&[u8]> {
    let [b'.', fraction @ ..] = bytes else {
        return Some(bytes);
    };
    let digits = fraction.iter().take_while(|byte| byte.is_ascii_digit()).count();
    (digits > 0).then(|| &fraction[digits..])
}
