//! The locale and the time zone of a form, and the numbers and dates in its messages.

use serde_json::Value;

#[cfg(any(feature = "locale", feature = "time-zones"))]
use super::Form;
#[cfg(feature = "locale")]
use super::design::RequestChange;
use crate::error::Error;
#[cfg(any(feature = "locale", feature = "time-zones"))]
use crate::error::FormError;
use crate::error::text::plain;
use crate::inputs::Conventions;
use crate::model::rules::Scale;

/// The parameters of the built-in messages that are amounts. An application's own may be an id.
const AMOUNTS: [&str; 2] = ["limit", "multipleOf"];

/// # Numbers and times as a person writes them
#[cfg(any(feature = "locale", feature = "time-zones"))]
impl<T> Form<T> {
    /// Shows and reads typed numbers as a locale such as `de-CH` writes them, and reads a typed
    /// date in that locale's order of day, month and year.
    ///
    /// The numbers and dates in messages follow the locale too, and the HTML gets `lang` and `dir`.
    /// The locale changes neither how JSON is read nor the form's texts, which come from
    /// [`translate`](Self::translate).
    ///
    /// It needs the feature `locale`. Fails if the Unicode CLDR does not know the tag's language.
    ///
    /// ```
    /// use jsonform::{Body, JsonForm};
    ///
    /// #[derive(serde::Deserialize, JsonForm)]
    /// struct Parcel {
    ///     grams: f64,
    /// }
    ///
    /// let form = Parcel::form().locale("de").unwrap();
    /// assert_eq!(form.read(&Body::urlencoded("grams=1.200,5")).unwrap().grams, 1200.5);
    /// ```
    #[cfg(feature = "locale")]
    pub fn locale(mut self, tag: &str) -> Result<Self, FormError> {
        self.state.redesign_for_request(RequestChange::Locale(tag.into()), &|design| {
            let locale = crate::inputs::locale::Locale::of(tag).ok_or_else(|| {
                FormError::at(
                    &format!("{tag:?}"),
                    "this is no known locale; write a tag such as \"de-CH\"",
                )
            })?;
            design.locale = Some(locale.into());
            Ok(())
        })?;
        Ok(self)
    }

    /// Shows and reads each instant, such as a `DateTime<Utc>`, as a local time in an IANA time
    /// zone, such as `Europe/Berlin`. `past` and `future` go by the day in that zone.
    ///
    /// A time that the clocks skip is refused. For a time that they repeat, the HTML form asks
    /// which is meant. The zone does not change how JSON is read.
    ///
    /// It needs the feature `time-zones`, and replaces a [`utc_offset`](Self::utc_offset). Fails if
    /// there is no zone of that name.
    #[cfg(feature = "time-zones")]
    pub fn time_zone(mut self, name: &str) -> Result<Self, FormError> {
        let zone = crate::model::rules::Zone::named(name).ok_or_else(|| {
            FormError::at(
                &format!("{name:?}"),
                "this is no known time zone; write a name such as \"Europe/Berlin\"",
            )
        })?;
        self.state.set_zone(zone)?;
        Ok(self)
    }
}

/// Rewrites the amounts in an error's message as the person writes them. The parameters stay as
/// they are, for programs.
///
/// This works on the finished message, because a translator needs the number itself to choose a
/// plural form.
pub(super) fn localize(error: &mut Error, conventions: &Conventions) {
    for name in AMOUNTS {
        let Some(value) = error.params().get(name) else { continue };
        if let Some(local) = localized(value, conventions) {
            error.set_message(replace_whole(error.message(), &plain(value), &local));
        }
    }
}

fn localized(value: &Value, Conventions { locale, zone }: &Conventions) -> Option<String> {
    let text = plain(value);
    let scales = [Scale::Decimal, Scale::Date, Scale::Time, Scale::LocalDateTime, Scale::Instant];
    let scale = scales.into_iter().find(|scale| scale.position(&text).is_some())?;
    if scale != Scale::Instant {
        return locale.as_ref()?.format(scale, &text);
    }
    // An instant with a fraction of a second would lose that.
    let zone = zone.filter(|_| !text.contains('.'))?;
    let name = zone.name()?;
    let (local, _) = zone.local_time(&text)?;
    let in_locale = locale.as_ref().and_then(|it| it.format(Scale::LocalDateTime, &local));
    let in_iso = || local.strip_suffix(":00").unwrap_or(&local).replace('T', " ");
    Some(format!("{} ({name})", in_locale.unwrap_or_else(in_iso)))
}

/// Replaces `old` wherever it is not a part of a longer number.
fn replace_whole(message: &str, old: &str, new: &str) -> String {
    let goes_on = |rest: &mut dyn Iterator<Item = char>| match rest.next() {
        Some('.' | ',' | ':') => rest.next().is_some_and(|c| c.is_ascii_digit()),
        next => next.is_some_and(|c| c.is_ascii_digit()),
    };
    let (mut replaced, mut done) = (String::new(), 0);
    for (start, _) in message.match_indices(old) {
        let end = start + old.len();
        if !goes_on(&mut message[..start].chars().rev()) && !goes_on(&mut message[end..].chars()) {
            replaced.extend([&message[done..start], new]);
            done = end;
        }
    }
    replaced + &message[done..]
}
