//! The string formats. None accepts a text that the browser's validator refuses.

mod color;
mod data_url;
mod date_time;
mod network;
mod uri;
mod uuid;

/// A well-known shape for a string: JSON Schema's `format`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// An ASCII email address with a dot in its domain, such as `info@example.com`. Quoted names
    /// and address literals are refused.
    Email,
    /// An RFC 3986 URI with a scheme, such as `https://example.com/a?b#c`.
    Uri,
    /// A hyphenated UUID in either case, such as `3f2c9a1e-7b4d-4e08-9c55-0d6a81f4b2e7`.
    Uuid,
    /// An RFC 3339 date, such as `2024-02-29`.
    Date,
    /// An RFC 3339 time whose offset is optional, such as `09:30:00` or `09:30:00.5+01:00`.
    Time,
    /// An RFC 3339 date and time with an offset, such as `2024-02-29T09:30:00Z`.
    DateTime,
    /// An RFC 1123 host name without a trailing dot, such as `www.example.com`.
    Hostname,
    /// An IPv4 address as four decimal numbers, such as `192.0.2.1`.
    Ipv4,
    /// An IPv6 address without a zone, such as `2001:db8::1`.
    Ipv6,
    /// A color as three or six hex digits, `rgb(...)` or one of the 17 CSS 2.1 names, such as
    /// `#ff8800`.
    Color,
    /// A file as RJSF sends it, such as `data:text/plain;name=a.txt;base64,aGk=`. The content is
    /// not decoded.
    DataUrl,
}

impl Format {
    const ALL: [Format; 11] = [
        Format::Email,
        Format::Uri,
        Format::Uuid,
        Format::Date,
        Format::Time,
        Format::DateTime,
        Format::Hostname,
        Format::Ipv4,
        Format::Ipv6,
        Format::Color,
        Format::DataUrl,
    ];

    /// The name in a JSON Schema, such as `"date-time"`.
    pub fn name(self) -> &'static str {
        match self {
            Format::Email => "email",
            Format::Uri => "uri",
            Format::Uuid => "uuid",
            Format::Date => "date",
            Format::Time => "time",
            Format::DateTime => "date-time",
            Format::Hostname => "hostname",
            Format::Ipv4 => "ipv4",
            Format::Ipv6 => "ipv6",
            Format::Color => "color",
            Format::DataUrl => "data-url",
        }
    }

    pub(crate) fn from_name(name: &str) -> Option<Format> {
        Format::ALL.into_iter().find(|format| format.name() == name)
    }

    pub(crate) fn accepts(self, text: &str) -> bool {
        match self {
            Format::Email => network::is_email(text),
            Format::Uri => uri::is_uri(text),
            Format::Uuid => uuid::is_uuid(text),
            Format::Date => date_time::is_date(text),
            Format::Time => date_time::is_time(text),
            Format::DateTime => date_time::is_date_time(text),
            Format::Hostname => network::is_hostname(text),
            Format::Ipv4 => network::is_ipv4(text),
            Format::Ipv6 => network::is_ipv6(text),
            Format::Color => color::is_color(text),
            Format::DataUrl => data_url::is_data_url(text),
        }
    }
}

/// ASCII letters, digits and some punctuation, as a lookup table.
struct AlphanumericOr([bool; 256]);

impl AlphanumericOr {
    const fn new(punctuation: &[u8]) -> Self {
        let mut table = [false; 256];
        let mut index = 0;
        while index < table.len() {
            table[index] = (index as u8).is_ascii_alphanumeric();
            index += 1;
        }
        index = 0;
        while index < punctuation.len() {
            table[punctuation[index] as usize] = true;
            index += 1;
        }
        AlphanumericOr(table)
    }

    fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte)]
    }

    /// Splits `bytes` before the first one that is not in the set.
    fn split<'a>(&self, bytes: &'a [u8]) -> (&'a [u8], &'a [u8]) {
        let end = bytes.iter().position(|&byte| !self.contains(byte));
        bytes.split_at(end.unwrap_or(bytes.len()))
    }
}

/// The value of one to three decimal digits.
fn small_number(digits: &[u8]) -> Option<u16> {
    if !(1..=3).contains(&digits.len()) {
        return None;
    }
    digits.iter().try_fold(0, |value, digit| {
        digit.is_ascii_digit().then(|| value * 10 + u16::from(digit - b'0'))
    })
}

#[cfg(test)]
mod tests;
