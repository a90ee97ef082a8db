//! Takes a locale's conventions from ICU4X, by letting it write samples.

use icu_datetime::fieldsets::{T, YMD};
use icu_datetime::input::{Date, DateTime, Time};
use icu_datetime::options::{TimePrecision, YearStyle};
use icu_datetime::{FixedCalendarDateTimeFormatter, NoCalendarFormatter};
use icu_decimal::DecimalFormatter;
use icu_locale::{LanguageIdentifier, LocaleDirectionality, LocaleExpander};

use super::{DatePart, DateStyle, Locale, Separators};
use crate::model::rules::Scale;

impl Locale {
    /// `None` if the tag is malformed, or its language is unknown to CLDR.
    pub fn of(tag: &str) -> Option<Self> {
        let locale: icu_locale::Locale = tag.parse().ok()?;
        let mut likely = LanguageIdentifier::from(locale.id.language);
        LocaleExpander::new_extended().maximize(&mut likely);
        if locale.id.language.is_unknown() || likely.script.is_none() {
            return None;
        }
        let tag = locale.to_string();
        let digit = |digit: usize| number(&locale, &digit.to_string())?.chars().next();
        let digits: Vec<_> = (0..10).map(digit).collect::<Option<_>>()?;
        let minus = number(&locale, "-1")?.split(digits[1]).next()?.to_owned();
        let mut own = Self {
            is_right_to_left: LocaleDirectionality::new_extended().is_right_to_left(&locale.id),
            digits: digits.try_into().ok()?,
            minus,
            separators: None,
            dates: None,
            format,
            tag,
        };
        if has_formats(&locale) {
            own.separators = own.separators_in(&number(&locale, "1234567.5")?);
            own.dates = own.date_style_in(&format(&own.tag, Scale::Date, "2033-11-22")?);
        }
        Some(own)
    }

    /// `sample` has groups and a fraction.
    fn separators_in(&self, sample: &str) -> Option<Separators> {
        let mut separators = sample.chars().filter(|c| !self.digits.contains(c));
        Some(Separators { group: separators.next()?, decimal: separators.next_back()? })
    }

    /// `sample` is the 22nd of November 2033.
    fn date_style_in(&self, sample: &str) -> Option<DateStyle> {
        let sample: String = sample.chars().map(|c| self.ascii_digit(c).unwrap_or(c)).collect();
        let mut places = [
            (sample.find("2033")?, DatePart::Year),
            (sample.find("11")?, DatePart::Month),
            (sample.find("22")?, DatePart::Day),
        ];
        places.sort_by_key(|(place, _)| *place);
        let literals = sample.replace(|c: char| c.is_ascii_digit(), "");
        Some(DateStyle { order: places.map(|(_, part)| part), literals })
    }
}

/// For a language without formats, ICU4X falls back on CLDR's root, whose separators are those of
/// English. Only the root calls November "M11".
fn has_formats(locale: &icu_locale::Locale) -> bool {
    let (Ok(formatter), Ok(date)) = (
        FixedCalendarDateTimeFormatter::try_new(locale.into(), YMD::long()),
        Date::try_new_gregorian(2033, 11, 22),
    ) else {
        return false;
    };
    !formatter.format(&date).to_string().contains("M11")
}

fn number(locale: &icu_locale::Locale, number: &str) -> Option<String> {
    let formatter = DecimalFormatter::try_new(locale.into(), Default::default()).ok()?;
    Some(formatter.format_to_string(&number.parse().ok()?))
}

/// Dates are Gregorian in every locale, as they are in the form's inputs.
fn format(tag: &str, scale: Scale, value: &str) -> Option<String> {
    let locale: icu_locale::Locale = tag.parse().ok()?;
    let field = |text: &str, start: usize| text.get(start..start + 2)?.parse::<u8>().ok();
    let date = || {
        Date::try_new_gregorian(value.get(..4)?.parse().ok()?, field(value, 5)?, field(value, 8)?)
            .ok()
    };
    let time_in = |text: &str| {
        // A fraction or an offset would be lost.
        let second = if text.len() == "09:30".len() {
            0
        } else {
            field(text, 6).filter(|_| text.len() == 8)?
        };
        let precision = if second == 0 { TimePrecision::Minute } else { TimePrecision::Second };
        Some((Time::try_new(field(text, 0)?, field(text, 3)?, second, 0).ok()?, precision))
    };
    let date_fields = YMD::short().with_year_style(YearStyle::Full);
    Some(match scale {
        Scale::Decimal => number(&locale, value)?,
        Scale::Date => {
            let formatter =
                FixedCalendarDateTimeFormatter::try_new(locale.into(), date_fields).ok()?;
            formatter.format(&date()?).to_string()
        }
        Scale::Time => {
            let (time, precision) = time_in(value)?;
            let fields = T::short().with_time_precision(precision);
            NoCalendarFormatter::try_new(locale.into(), fields).ok()?.format(&time).to_string()
        }
        Scale::LocalDateTime => {
            let (time, precision) = time_in(value.get(11..)?)?;
            let fields = date_fields.with_time(precision);
            let formatter = FixedCalendarDateTimeFormatter::try_new(locale.into(), fields).ok()?;
            formatter.format(&DateTime { date: date()?, time }).to_string()
        }
        Scale::Instant => return None,
    })
}
