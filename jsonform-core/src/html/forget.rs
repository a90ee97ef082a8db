//! Takes out of a post's inputs what must not be drawn again: secrets, and files that could not come back.

use super::held::{Held, Setting};
use super::plan::{Control, Input};
use super::show::fresh;

pub(crate) fn forget(setting: Setting<'_>, held: &mut Held) {
    // The rest of the limit is for the other inputs, and for a file that replaces one of these.
    let mut forgetter = Forgetter { setting, bytes_left: setting.limits.bytes / 2 };
    forgetter.value(&setting.plan.root, held, false);
}

struct Forgetter<'s> {
    setting: Setting<'s>,
    bytes_left: usize,
}

impl Forgetter<'_> {
    fn value(&mut self, input: &Input, held: &mut Held, is_in_secret: bool) {
        let (plan, is_secret) = (self.setting.plan, is_in_secret || input.is_secret);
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

    fn carry_file(&mut self, input: &Input, held: &mut Held) {
        if let Some(upload) = held.upload.take() {
            (held.text, held.is_forgotten) = (upload.to_data_url(), false);
        }
        match self.bytes_left.checked_sub(held.text.len()) {
            Some(rest) => self.bytes_left = rest,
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
