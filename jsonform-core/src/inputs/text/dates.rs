//! Reads a date, a time or an instant that was typed as text.

use super::Conventions;
use super::characters::{ascii_digit, is_mark};
use crate::document::Fault;
use crate::error::problem;
use crate::inputs::locale::{DatePart, Locale};
use crate::model::rules::zone::{LocalOffsets, instant_text, offset_text};
use crate::model::rules::{Scale, Zone};
use crate::model::{Format, Shape};

/// The years that count as Gregorian, unless a date is plain ISO 8601. The Thai, Persian and Hijri
/// calendars have the present in the 2500s and the 1400s.
const GREGORIAN_YEARS: std::ops::RangeInclusive<u16> = 1600..=2399;

/// Where the time starts after a date in ISO 8601.
const TIME_START: usize = "2030-01-31T".len();

/// The text in ISO 8601, or `None` if there is nothing to change.
pub(super) fn read(
    shape: &Shape,
    scale: Scale,
    text: &str,
    conventions: &Conventions,
) -> Result<Option<String>, Fault> {
    let locale = conventions.locale.as_deref();
    let text = text.replace(is_mark, "");
    let digit = |c| ascii_digit(c).or_else(|| locale?.ascii_digit(c));
    let in_ascii: String = text.chars().map(|c| digit(c).unwrap_or(narrow(c))).collect();
    let text = match scale {
        Scale::Time => with_full_hour(in_ascii, 0),
        _ if starts_with_iso_date(&text) => with_full_hour(in_ascii, TIME_START),
        _ if starts_with_iso_date(&in_ascii) && is_gregorian(&in_ascii[..4]) => {
            with_full_hour(in_ascii, TIME_START)
        }
        _ => locale.and_then(|locale| in_locale_order(&in_ascii, locale)).unwrap_or(text),
    };
    match shape.format() {
        Some(Format::Time) if text.len() == "09:30".len() => Ok(Some(text + ":00")),
        Some(Format::DateTime) => instant(&text, conventions.zone).map(|it| it.or(Some(text))),
        _ => Ok(Some(text)),
    }
}

/// The ASCII form of a separator that an East Asian keyboard types at full width.
fn narrow(c: char) -> char {
    match c {
        '：' => ':',
        '／' => '/',
        '－' => '-',
        '．' => '.',
        _ => c,
    }
}

/// Makes `09:30` of a `9:30` that begins at `start`.
fn with_full_hour(mut text: String, start: usize) -> String {
    if matches!(text.as_bytes().get(start..start + 2), Some([b'0'..=b'9', b':'])) {
        text.insert(start, '0');
    }
    text
}

fn starts_with_iso_date(text: &str) -> bool {
    text.get(.."2030-01-31".len()).is_some_and(|date| Scale::Date.position(date).is_some())
}

fn is_gregorian(year: &str) -> bool {
    year.len() == 4 && year.parse().is_ok_and(|year| GREGORIAN_YEARS.contains(&year))
}

/// A date such as `31.1.2030`, with a time such as `9:30` or without, in ISO 8601.
fn in_locale_order(text: &str, locale: &Locale) -> Option<String> {
    let style = locale.dates.as_ref()?;
    let (date, time) = match text.rsplit_once(char::is_whitespace).filter(|it| it.1.contains(':')) {
        Some((date, time)) => (date, Some(time)),
        None => (text, None),
    };
    let is_separator =
        |c: char| c.is_whitespace() || ".,/-年月日".contains(c) || style.literals.contains(c);
    let parts: Vec<_> = date.split(is_separator).filter(|part| !part.is_empty()).collect();
    let has_only_digits = parts.iter().all(|part| part.bytes().all(|byte| byte.is_ascii_digit()));
    if parts.len() != 3 || !has_only_digits {
        return None;
    }
    // Whoever writes the year first means year, month and day, unless the locale has it first too.
    let is_iso_order = parts[0].len() == 4 && style.order[0] != DatePart::Year;
    let order = if is_iso_order { DatePart::ISO_ORDER } else { style.order };
    let [year, month, day] =
        DatePart::ISO_ORDER.map(|part| parts[order.iter().position(|it| *it == part).unwrap_or(0)]);
    // `1/2/2030` on a German form may well be an American's second of January.
    let is_foreign = |c: char| ".-/".contains(c) && !style.literals.contains(c);
    let can_swap = month != day && day.parse().is_ok_and(|day: u8| day <= 12);
    if parts[0].len() != 4 && can_swap && date.contains(is_foreign) {
        return None;
    }
    let date = format!("{year}-{month:0>2}-{day:0>2}");
    let with_time = |time: &str| {
        let (hour, rest) = time.split_once(':').unwrap_or_default();
        format!("{date}T{hour:0>2}:{rest}")
    };
    is_gregorian(year).then(|| time.map_or_else(|| date.clone(), with_time))
}

/// An instant in RFC 3339. A local time gets its offset from `zone`.
fn instant(text: &str, zone: Option<Zone>) -> Result<Option<String>, Fault> {
    if Scale::Instant.position(text).is_some() {
        return Ok(with_seconds(text));
    }
    // In a query, an unescaped `+` is a space.
    let with_plus = text.rsplit_once(' ').map(|(local, offset)| format!("{local}+{offset}"));
    if with_plus.is_some_and(|text| Scale::Instant.position(&text).is_some()) {
        return Err((&problem::LOST_PLUS).into());
    }
    match zone.and_then(|zone| zone.offsets_of(text)) {
        Some(LocalOffsets::One(offset)) => {
            Ok(with_seconds(text).and_then(|local| instant_text(&local, offset)))
        }
        Some(LocalOffsets::Skipped) => Err((&problem::SKIPPED_TIME).into()),
        Some(LocalOffsets::Repeated(offsets)) => {
            Err(Fault::with_example(&problem::REPEATED_TIME, offsets.map(offset_text).join(" / ")))
        }
        // The usual message asks for a `Z`, which would make a local time one in UTC.
        None if zone.and_then(Zone::name).is_some() => Err((&problem::LOCAL_DATE_TIME).into()),
        None => Ok(None),
    }
}

/// A date and time with a `T` between the two and with seconds, and then whatever followed them.
fn with_seconds(text: &str) -> Option<String> {
    let (date, time, rest) = (text.get(..10)?, text.get(11..16)?, text.get(16..)?);
    Some(format!("{date}T{time}{}{rest}", if rest.starts_with(':') { "" } else { ":00" }))
}
