//! Takes out of a post's inputs what must not be drawn again: secrets, and files that could not come back.

use super::files::is_reference;
use super::held::{Held, Setting};
use super::plan::{Control, Input};
use super::show::fresh;

/// `was_submitted` says that the person has now been told by an error of what was lost before.
pub(crate) fn forget(setting: Setting<'_>, held: &mut Held, was_submitted: bool) {
    // The rest of the limit is for the other inputs, and for a file that replaces one of these.
    let mut forgetter = Forgetter { setting, was_submitted, bytes_left: setting.limits.bytes / 2 };
    forgetter.value(&setting.plan.root, held, false);
}

struct Forgetter<'s> {
    setting: Setting<'s>,
    was_submitted: bool,
    bytes_left: usize,
}

impl Forgetter<'_> {
    fn value(&mut self, input: &Input, held: &mut Held, is_in_secret: bool) {
        let (plan, is_secret) = (self.setting.plan, is_in_secret || input.is_secret);
        held.is_forgotten &= !(self.was_submitted && input.must_be_entered_again());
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
                let is_unused =
                    |it: &Held| matches!(control, Control::Variants(..)) && !it.is_known;
                held.original.take_if(|_| is_secret);
                for (input, part) in
                    plan.inputs(input).zip(&mut held.parts).filter(|it| !is_unused(it.1))
                {
                    self.value(input, part, is_secret);
                }
            }
        }
    }

    /// A new file that is too large leaves the one that it was to replace.
    fn carry_file(&mut self, input: &Input, held: &mut Held) {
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

    fn reset(&self, input: &Input, held: &mut Held) {
        let fresh = fresh(self.setting, input);
        let is_forgotten = held.is_forgotten || held.text != fresh.text || held.upload.is_some();
        *held = Held {
            is_forgotten,
            is_hidden: held.is_hidden,
            is_cleared: held.is_cleared,
            is_known: held.is_known,
            ..fresh
        };
    }
}
