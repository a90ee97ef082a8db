//! Tidies a submitted text before the rules see it, as `trim` and `lowercase` ask.

use std::borrow::Cow;

use super::rules::image;
use super::{Format, Shape};
use crate::error::text::is_space;

/// The changes that a string gets before its rules are checked.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Tidy {
    pub trims: bool,
    pub lowercases: bool,
    /// Whether the text is a number that people write in groups, such as an IBAN. Its spaces are
    /// removed, and its letters made upper case.
    pub is_grouped_number: bool,
    /// Whether the text is an image's data URL, which gets the media type of its content.
    pub is_image: bool,
}

impl Tidy {
    /// Whether every text stays as it is.
    #[inline]
    pub fn is_nothing(self) -> bool {
        !(self.trims | self.lowercases | self.is_grouped_number | self.is_image)
    }
}

impl Shape {
    pub(crate) fn tidied<'t>(&self, text: &'t str) -> Cow<'t, str> {
        let text = if self.tidy.trims { text.trim_matches(is_space) } else { text };
        match self.tidy {
            Tidy { is_image: true, .. } => {
                image::with_real_type(text).map_or(text.into(), Cow::Owned)
            }
            Tidy { is_grouped_number: true, .. } => {
                text.replace(is_space, "").to_ascii_uppercase().into()
            }
            Tidy { lowercases: true, .. } if !self.depends_on_case(text) => {
                text.to_lowercase().into()
            }
            _ => text.into(),
        }
    }

    /// Whether lowercasing could change the text's meaning or make it invalid, as for a URL or a
    /// choice.
    fn depends_on_case(&self, text: &str) -> bool {
        self.codec.is_some()
            || !matches!(
                self.format(),
                None | Some(
                    Format::Email
                        | Format::AnyEmail
                        | Format::Hostname
                        | Format::Slug
                        | Format::Uuid
                        | Format::Color
                )
            )
            || self.constant().is_some_and(|it| it == text)
            || self.choices.as_ref().is_some_and(|it| it.find_value(&text.into()).is_some())
    }
}
