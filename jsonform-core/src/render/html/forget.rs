//! Removes the posted values that must not be drawn again: secrets, and files that are too large to
//! be carried in the page.

use super::cursor::Cursor;
use super::place::Placed;
use crate::document::Id;
use crate::inputs::files::is_reference;
use crate::inputs::plan::{Control, Input};
use crate::inputs::show::fresh;
use crate::inputs::submit::{Alone, alone, value_text};
use crate::inputs::{InputContext, InputValues};

/// A page has half of a post's limit for its files, which base64 makes a third larger.
pub(crate) fn largest_carried_file(max_bytes: usize) -> usize {
    max_bytes / 8 * 3
}

/// Resets those inputs, and flags them so that the page asks for their values again. An earlier
/// flag is dropped once `errors` has an error at that input.
pub(crate) fn forget(
    context: InputContext<'_>,
    values: &mut InputValues,
    errors: &[Placed],
    id_prefix: &str,
) {
    // Leave half of the size limit for the other inputs, and for a file that replaces a carried
    // one.
    let bytes_left = context.limits.bytes / 2;
    let mut forgetter = Forgetter { context, errors, cursor: Cursor::new(id_prefix), bytes_left };
    forgetter.cursor.enter(&context.plan.root.step);
    forgetter.value(&context.plan.root, values, false);
}

/// Flags the secrets that must be entered again, for a submission that did not come from the page.
/// `typed` has the submitted values, and `values` has the same values without the secrets.
pub(crate) fn flag_lost_secrets(
    context: InputContext<'_>,
    values: &mut InputValues,
    typed: &InputValues,
) {
    flag_lost(context, &context.plan.root, values, typed);
}

fn flag_lost(
    context: InputContext<'_>,
    input: &Input,
    values: &mut InputValues,
    typed: &InputValues,
) {
    if input.is_secret {
        let is_different = value_text(context, input, typed) != value_text(context, input, values);
        values.is_forgotten = typed.has_text() && is_different;
        return;
    }
    let parts = values.parts.iter_mut().zip(&typed.parts);
    for (input, (values, typed)) in context.plan.inputs(input).zip(parts) {
        flag_lost(context, input, values, typed);
    }
}

struct Forgetter<'s> {
    context: InputContext<'s>,
    errors: &'s [Placed],
    cursor: Cursor,
    bytes_left: usize,
}

impl Forgetter<'_> {
    fn value(&mut self, input: &Input, values: &mut InputValues, is_in_secret: bool) {
        let (plan, is_secret) = (self.context.plan, is_in_secret || input.is_secret);
        if values.is_forgotten && self.errors.iter().any(|error| error.id == self.cursor.id) {
            values.is_forgotten = false;
        }
        match plan.control(input) {
            Control::Hidden { .. }
            | Control::Text(_)
            | Control::Checkbox
            | Control::Choice(_)
            | Control::Choices(_)
            | Control::File
                if is_secret =>
            {
                self.reset(input, values)
            }
            Control::File => self.carry_file(input, values),
            control => {
                if is_secret {
                    values.drop_original();
                }
                for (index, (input, part)) in plan.inputs(input).zip(&mut values.parts).enumerate()
                {
                    let outer = match control {
                        Control::Variants(..) if !part.is_known => continue,
                        Control::List(_) | Control::Map(_) => self.cursor.enter_row(index),
                        _ => self.cursor.enter(&input.step),
                    };
                    self.value(input, part, is_secret);
                    self.cursor.leave(outer);
                }
            }
        }
    }

    /// Keeps a file in the page as a data URL, if there is room. A new upload that is too large, or
    /// that could never be saved, is dropped, and the previous file stays.
    fn carry_file(&mut self, input: &Input, values: &mut InputValues) {
        let has_error = self.errors.iter().any(|error| error.id == self.cursor.id);
        let keeps_rules = |values: &InputValues| match alone(self.context, input, values) {
            Alone::Value(document) => input.shape().admits(&document, Id::ROOT),
            Alone::LeftOut | Alone::Faulty => false,
        };
        let may_be_saved = values.extras().upload.is_some() && !has_error && keeps_rules(values);
        if let Some(upload) = values.take_upload() {
            // Base64 takes four characters for three bytes.
            let fits =
                upload.stand_in().len() + upload.content().len().div_ceil(3) * 4 <= self.bytes_left;
            if may_be_saved && fits && !upload.is_cut_off {
                values.text = upload.to_data_url();
            } else {
                // An error at the picker tells the person already.
                values.is_forgotten = !has_error;
                values.extras_mut().lost_file = Some(upload.name().into());
            }
        }
        match self.bytes_left.checked_sub(values.text.len()) {
            Some(rest) => self.bytes_left = rest,
            None if is_reference(&values.text) => {}
            None => self.reset(input, values),
        }
    }

    fn reset(&self, input: &Input, values: &mut InputValues) {
        let fresh = fresh(self.context, input);
        let is_forgotten =
            values.is_forgotten || values.text != fresh.text || values.extras().upload.is_some();
        let search = values.extras().search.clone();
        values.replace_content(fresh);
        if search.is_some() {
            values.extras_mut().search = search;
        }
        values.is_forgotten = is_forgotten;
    }
}
