//! Writes a value for a person to read, rather than to edit.

use super::{Conventions, is_number};
use crate::document::data_url::DataUrl;
use crate::model::Rule;
use crate::model::Shape;
use crate::model::rules::zone::{LocalOffsets, offset_text};
use crate::model::rules::{Scale, Zone, file};

/// An integer with no more digits than this has no groups, as it may be a year.
const MOST_UNGROUPED_DIGITS: usize = 4;

impl Conventions {
    /// A number, a date, a time or a file in the form's locale and time zone. `text` has the
    /// spelling of JSON, and any other text comes back as it is.
    pub fn readable(&self, shape: &Shape, text: &str) -> String {
        let readable = match shape.scale() {
            _ if is_number(shape) => Some(self.readable_number(&with_all_places(shape, text))),
            Some(Scale::Instant) => self.readable_instant(text),
            Some(scale) => Some(self.readable_moment(scale, text)),
            None if shape.is_files() => self.readable_file(text),
            None => None,
        };
        readable.unwrap_or_else(|| text.to_owned())
    }

    fn readable_number(&self, number: &str) -> String {
        let Some(locale) = &self.locale else { return number.to_owned() };
        let is_short_integer =
            !number.contains('.') && number.trim_start_matches('-').len() <= MOST_UNGROUPED_DIGITS;
        let grouped = (!is_short_integer).then(|| locale.format(Scale::Decimal, number)).flatten();
        grouped.unwrap_or_else(|| locale.spell_number(number))
    }

    /// A date, a time, or both, without a zone.
    fn readable_moment(&self, scale: Scale, text: &str) -> String {
        let in_locale = self.locale.as_ref().and_then(|locale| locale.format(scale, text));
        in_locale.unwrap_or_else(|| match scale {
            Scale::LocalDateTime => without_zero_seconds(text).replacen('T', " ", 1),
            _ => text.to_owned(),
        })
    }

    /// An instant as a local time. It names its offset where that could be in doubt: if the form
    /// has no zone, or the clocks show that time twice.
    fn readable_instant(&self, instant: &str) -> Option<String> {
        let (local, offset) = self.zone.unwrap_or(Zone::Fixed(0)).local_time(instant)?;
        let text = self.readable_moment(Scale::LocalDateTime, &local);
        Some(match self.zone.map(|zone| zone.offsets_of(&local)) {
            None => format!("{text} UTC"),
            Some(Some(LocalOffsets::Repeated(_))) => format!("{text} UTC{}", offset_text(offset)),
            Some(_) => text,
        })
    }

    /// A file as "report.pdf (1.2 MB)".
    fn readable_file(&self, url: &str) -> Option<String> {
        let (name, bytes) = (DataUrl::parse(url)?.name, file::size(url));
        let units = [(1e9, "GB"), (1e6, "MB"), (1e3, "kB")];
        let size = match units.into_iter().find(|&(size, _)| bytes as f64 >= size) {
            Some((size, unit)) => {
                let amount = (bytes as f64 / size * 10.0).round() / 10.0;
                format!("{} {unit}", self.readable_number(&amount.to_string()))
            }
            None => format!("{} B", self.readable_number(&bytes.to_string())),
        };
        Some(if name.is_empty() { size } else { format!("{name} ({size})") })
    }
}

/// A decimal with as many places as `decimal_places` allows, so that prices line up: 7.10 for 7.1.
fn with_all_places(shape: &Shape, number: &str) -> String {
    const MOST_PLACES: usize = 28;
    let of_rule = |rule: &Rule| {
        if let Rule::DecimalPlaces(it @ 1..=MOST_PLACES) = rule { Some(*it) } else { None }
    };
    let is_plain = Scale::Decimal.position(number).is_some() && !number.contains(['e', 'E']);
    let Some(places) = shape.rules.iter().find_map(of_rule).filter(|_| is_plain) else {
        return number.to_owned();
    };
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    format!("{whole}.{:0<places$}", fraction.trim_end_matches('0'))
}

/// A date and time as a browser posts it.
pub(in crate::inputs) fn without_zero_seconds(text: &str) -> &str {
    let has_seconds = text.len() == "2030-01-31T09:30:00".len();
    text.strip_suffix(":00").filter(|_| has_seconds).unwrap_or(text)
}
