//! What is done to a typed text before the rules see it.

use crate::text::is_space;

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Tidy {
    pub trims: bool,
    pub lowers: bool,
    /// Whether it is a number that is printed in groups, such as an IBAN.
    pub is_printed: bool,
}

impl Tidy {
    #[inline]
    pub fn is_nothing(self) -> bool {
        !self.trims && !self.lowers && !self.is_printed
    }

    pub fn apply(self, text: &str) -> String {
        let text = if self.trims { text.trim_matches(is_space) } else { text };
        match (self.is_printed, self.lowers) {
            (true, _) => text.replace(is_space, "").to_ascii_uppercase(),
            (_, true) => text.to_lowercase(),
            _ => text.to_owned(),
        }
    }
}
