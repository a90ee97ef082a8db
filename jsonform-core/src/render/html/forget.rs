//! Takes out of a post's inputs what must not be drawn again: secrets, and files that could not come back.

use super::files::is_reference;
use super::held::{InputValues, Setting};
use super::names::Cursor;
use super::place::Placed;
use super::plan::{Control, Input};
use super::show::fresh;
use super::submit::value_text;

/// A lost input is asked for until the page has `errors` with one at that input.
pub(crate) fn forget(
    setting: Setting<'_>,
    held: &mut InputValues,
    errors: &[Placed],
    id_prefix: &str,
) {
    // The rest of the limit is for the other inputs, and for a file that replaces one of these.
    let bytes_left = setting.limits.bytes / 2;
    let mut forgetter = Forgetter { setting, errors, cursor: Cursor::new(id_prefix), bytes_left };
    forgetter.cursor.enter(&setting.plan.root.step);
    forgetter.value(&setting.plan.root, held, false);
}

/// For a submission that did not come from the page. `typed` has its values, and `held` has them
/// without the secrets. Each secret that is missing from `held` is asked for again.
pub(crate) fn flag_lost_secrets(setting: Setting<'_>, held: &mut InputValues, typed: &InputValues) {
    flag_lost(setting, &setting.plan.root, held, typed);
}

fn flag_lost(setting: Setting<'_>, input: &Input, held: &mut InputValues, typed: &InputValues) {
    fn has_text(values: &InputValues) -> bool {
        !values.text.is_empty() || values.parts.iter().any(has_text)
    }
    if input.is_secret {
        let is_different = value_text(setting, input, typed) != value_text(setting, input, held);
        held.is_forgotten = has_text(typed) && is_different;
        return;
    }
    let parts = held.parts.iter_mut().zip(&typed.parts);
    for (input, (held, typed)) in setting.plan.inputs(input).zip(parts) {
        flag_lost(setting, input, held, typed);
    }
}

struct Forgetter<'s> {
    setting: Setting<'s>,
    errors: &'s [Placed],
    cursor: Cursor,
    bytes_left: usize,
}

impl Forgetter<'_> {
    fn value(&mut self, input: &Input, held: &mut InputValues, is_in_secret: bool) {
        let (plan, is_secret) = (self.setting.plan, is_in_secret || input.is_secret);
        if held.is_forgotten && self.errors.iter().any(|error| error.id == self.cursor.id) {
            held.is_forgotten = false;
        }
        match plan.control(input) {
            Control::Hidden { .. }
            | Control::Text(_)
            | Control::Checkbox
            | Control::Choice(_)
            | Control::Choices(_)
            | Control::File { .. }
                if is_secret =>
            {
                self.reset(input, held)
            }
            Control::File { .. } => self.carry_file(input, held),
            control => {
                held.original.take_if(|_| is_secret);
                for (index, (input, part)) in plan.inputs(input).zip(&mut held.parts).enumerate() {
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

    /// A new file that is too large leaves the one that it was to replace.
    fn carry_file(&mut self, input: &Input, held: &mut InputValues) {
        match held.upload.take().map(|it| it.to_data_url()) {
            Some(url) if url.len() <= self.bytes_left => held.text = url,
            Some(_) => held.is_forgotten = true,
            None => {}
        }
        match self.bytes_left.checked_sub(held.text.len()) {
            Some(rest) => self.bytes_left = rest,
            None if is_reference(&held.text) => {}
            None => self.reset(input, held),
        }
    }

    fn reset(&self, input: &Input, held: &mut InputValues) {
        let fresh = fresh(self.setting, input);
        let is_forgotten = held.is_forgotten || held.text != fresh.text || held.upload.is_some();
        *held = InputValues {
            is_forgotten,
            is_hidden: held.is_hidden,
            is_cleared: held.is_cleared,
            is_known: held.is_known,
            ..fresh
        };
    }
}
