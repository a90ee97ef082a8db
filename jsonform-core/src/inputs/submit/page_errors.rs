//! The errors that only a drawn page can have, as they follow from what a person has seen.

use super::{Purpose, Submitter, Within};
use crate::error::problem;
use crate::inputs::InputValues;
use crate::inputs::plan::{Control, Input, OnBlank, has_default};
use crate::model::rules::file::size_in_words;

impl Submitter<'_> {
    /// Refuses a value that would be saved as something else than the person thinks.
    pub(super) fn ask_again(&mut self, input: &Input, values: &InputValues, within: &mut Within) {
        let (extras, limit) = (values.extras(), self.context.limits.bytes);
        within.is_unseen |= values.is_unseen;
        let error = if values.is_forgotten {
            problem::RETYPE.error()
        } else if extras
            .upload
            .as_ref()
            .is_some_and(|it| it.is_cut_off || it.content().len() > limit)
        {
            let most = input.shape().max_size().map_or(limit, |own| own.min(limit));
            problem::FILE_TOO_LARGE.with([("size", size_in_words(most).into())])
        } else if extras.search.as_ref().is_some_and(|search| search.is_new) {
            problem::NOT_PICKED.error()
        } else if within.is_unseen && self.answers_by_itself(input, values) {
            problem::NOT_SEEN.error()
        } else {
            return;
        };
        self.fail(input.shape(), error, *within);
    }

    /// Whether an input that nobody has touched gives more than a blank.
    fn answers_by_itself(&self, input: &Input, values: &InputValues) -> bool {
        match self.context.plan.control(input) {
            _ if input.is_locked || input.is_secret => false,
            Control::Fixed | Control::Hidden { .. } | Control::Struct(_) | Control::Tuple(_) => {
                false
            }
            _ if !values.text.is_empty() => true,
            _ => {
                values.parts.is_empty() && has_default(&input.field) && values.untouched().is_some()
            }
        }
    }

    /// For a blank input. The check knows an untagged variant only by its fields, so it could only
    /// say that no variant fits.
    pub(super) fn require_in_picked_variant(&mut self, input: &Input, within: Within) {
        let is_needed = input.is_required && input.on_blank != OnBlank::Empty;
        if within.is_picked_variant && is_needed && self.purpose == Purpose::Submission {
            self.fail(input.shape(), input.field.missing_error(), within);
        }
    }
}
