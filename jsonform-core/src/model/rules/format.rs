//! The string formats, such as `email`. They are at least as strict as the client's validator, Ajv,
//! except for `AnyEmail` and `AnyUri`.

mod codes;
mod color;
mod data_url;
mod date_time;
mod identifiers;
mod languages;
mod network;
mod uri;
mod uuid;

pub(crate) use self::uri::escaped as escaped_uri;
use super::Scale;
use crate::error::problem::{Problem, problems};

/// Each entry has the format's name, its test, a pattern if JSON Schema lacks the format, and its
/// message.
macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident = $name:literal: $test:path, $pattern:expr, $problem:ident: $id:literal, $message:literal;)*) => {
        /// A well-known format for a string, from `#[form(format = "..")]`. It is one of JSON
        /// Schema's, or one of jsonform's own.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $variant,)*
        }

        problems! { $($problem: "format", "format", $id, $message;)* }

        impl Format {
            const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name in an attribute or a JSON Schema, such as `"date-time"`.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            pub(crate) fn accepts(self, text: &str) -> bool {
                match self { $(Self::$variant => $test(text),)* }
            }

            /// The `pattern` that a schema has in place of a `format` that JSON Schema lacks.
            pub(crate) fn pattern(self) -> Option<&'static str> {
                match self { $(Self::$variant => $pattern,)* }
            }

            pub(crate) fn problem(self) -> &'static Problem {
                match self { $(Self::$variant => &$problem,)* }
            }
        }
    };
}

formats! {
    /// An ASCII email address with a dot in its domain, such as `info@example.com`. Quoted names
    /// and address literals are refused.
    Email = "email": network::is_email, None,
        EMAIL: "format-email", "Must be an email address";
    /// An RFC 3986 URI with a scheme, such as `https://example.com/a?b#c`.
    Uri = "uri": uri::is_uri, None,
        URI: "format-uri", "Must be a full address, such as https://example.com";
    /// A hyphenated UUID in either case, such as `3f2c9a1e-7b4d-4e08-9c55-0d6a81f4b2e7`.
    Uuid = "uuid": uuid::is_uuid, None,
        UUID: "format-uuid", "Must be a UUID";
    /// An RFC 3339 date, such as `2024-02-29`.
    Date = "date": date_time::is_date, None,
        DATE: "format-date", "Must be a date, written as YYYY-MM-DD";
    /// An RFC 3339 time whose offset is optional, such as `09:30:00` or `09:30:00.5+01:00`.
    Time = "time": date_time::is_time, None,
        TIME: "format-time", "Must be a time, written as HH:MM:SS";
    /// An RFC 3339 date and time with an offset, such as `2024-02-29T09:30:00Z`.
    DateTime = "date-time": date_time::is_date_time, None,
        DATE_TIME: "format-date-time", "Must be a date and time with a time zone, written as YYYY-MM-DDTHH:MM:SSZ";
    /// An RFC 1123 host name without a trailing dot, such as `www.example.com`.
    Hostname = "hostname": network::is_hostname, None,
        HOSTNAME: "format-hostname", "Must be a host name";
    /// An IPv4 address as four decimal numbers, such as `192.0.2.1`.
    Ipv4 = "ipv4": network::is_ipv4, None,
        IPV4: "format-ipv4", "Must be an IPv4 address";
    /// An IPv6 address without a zone, such as `2001:db8::1`.
    Ipv6 = "ipv6": network::is_ipv6, None,
        IPV6: "format-ipv6", "Must be an IPv6 address";
    /// A color as three or six hex digits, `rgb(...)` or one of the 17 CSS 2.1 names, such as
    /// `#ff8800`.
    Color = "color": color::is_color, None,
        COLOR: "format-color", "Must be a color, written as #RRGGBB";
    /// A file as a base64 data URL, such as `data:text/plain;name=a.txt;base64,aGk=`. The content
    /// is not decoded.
    DataUrl = "data-url": data_url::is_data_url, None,
        DATA_URL: "format-data-url", "Must be a file";
    /// ASCII letters, digits, `-` and `_`, such as `my-first-post`.
    Slug = "slug": identifiers::is_slug, Some(r"^[-A-Za-z0-9_]+$"),
        SLUG: "format-slug", "Must have only letters from a to z, digits, hyphens and underscores";
    /// An E.164 phone number, such as `+442079460000`. Spaces in it are removed.
    Phone = "phone": identifiers::is_phone, Some(r"^\s*\+\s*[1-9](\s*[0-9]){6,14}\s*$"),
        PHONE: "format-phone", "Must be a phone number that starts with + and the country code";
    /// An IBAN with the right check digits. Spaces in it are removed, and its letters become
    /// capitals.
    Iban = "iban": identifiers::is_iban, Some(r"^(\s*[A-Za-z]){2}(\s*[0-9]){2}(\s*[A-Za-z0-9]){11,30}\s*$"),
        IBAN: "format-iban", "Must be an IBAN; check it for typing mistakes";
    /// The number of a payment card, with the right check digit. Spaces in it are removed.
    Card = "card": identifiers::is_card, Some(r"^(\s*[0-9]){12,19}\s*$"),
        CARD: "format-card", "Must be a card number; check it for typing mistakes";
    /// An ISO 3166-1 code of two capitals, such as `DE`.
    Country = "country": codes::is_country, Some(r"^[A-Z]{2}$"),
        COUNTRY: "format-country", "Must be a country code, such as DE";
    /// An ISO 4217 code, such as `EUR`.
    Currency = "currency": codes::is_currency, Some(r"^[A-Z]{3}$"),
        CURRENCY: "format-currency", "Must be a currency code, such as EUR";
    /// An ISO 639 code, with a script and a region if any, such as `de`, `pt-BR` or `zh-Hant`.
    Language = "language": codes::is_language, Some(r"^[a-z]{2,3}(-[A-Z][a-z]{3})?(-([A-Z]{2}|[0-9]{3}))?$"),
        LANGUAGE: "format-language", "Must be a language code, such as en or pt-BR";
    /// Any text with an `@` between other characters. It stands for the email rule of validator or
    /// garde, which then does the full check.
    AnyEmail = "email": network::may_be_email, None,
        ANY_EMAIL: "format-email", "Must be an email address";
    /// Any text with a `:`. It stands for the URL rule of validator or garde, which then does the
    /// full check.
    AnyUri = "uri": uri::may_be_url, None,
        ANY_URI: "format-uri", "Must be a full address, such as https://example.com";
}

impl Format {
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|format| format.name() == name)
    }

    /// How the texts of this format are ordered, if it is a date or a time.
    pub(crate) const fn scale(self) -> Option<Scale> {
        match self {
            Self::Date => Some(Scale::Date),
            Self::Time => Some(Scale::Time),
            Self::DateTime => Some(Scale::Instant),
            _ => None,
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
