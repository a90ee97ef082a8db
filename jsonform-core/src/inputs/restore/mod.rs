//! Gives untouched inputs back what they could not hold or send.
//!
//! A drawn page carries such things in hidden inputs. A hand-written page and an editor have none,
//! so this compares what they sent with what they were shown:
//!
//! - A file picker that was left alone gets the file that was shown in its place.
//! - An editor's input that comes back as it was shown gets its value back, such as `Some("")` or a
//!   text with line breaks.

mod rows;

use std::cell::Cell;
use std::collections::{HashMap, HashSet};

use self::rows::Counterpart;
use super::editors::is_echo;
use super::files::is_reference;
use super::plan::{Control, Input, OnBlank};
use super::show::initial_value;
use super::values::{InputContext, InputValues, Presence};
use super::{Editor, Layout};
use crate::error::problem;
use crate::model::Kind;

/// json-editor takes these keys of a map for members of `Object.prototype`, and drops them.
#[rustfmt::skip]
const OF_EVERY_OBJECT: &[&str] = &[
    "constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString",
    "toString", "valueOf", "__proto__", "__defineGetter__", "__defineSetter__", "__lookupGetter__",
    "__lookupSetter__",
];

/// Many short rows can name one large row that was shown. The values of each further copy count
/// against this limit, past which nothing is restored.
const MOST_COPIED_VALUES: usize = 20_000;

/// Completes the values that were `sent` from those that were `shown`.
pub(crate) fn restore(context: InputContext<'_>, sent: &mut InputValues, shown: &InputValues) {
    let copies_left = &Cell::new(MOST_COPIED_VALUES);
    Restorer { context, copies_left }.value(&context.plan.root, sent, Counterpart::Same(shown), 0);
}

#[derive(Clone, Copy)]
struct Restorer<'r> {
    context: InputContext<'r>,
    /// What is left of [`MOST_COPIED_VALUES`].
    copies_left: &'r Cell<usize>,
}

impl Restorer<'_> {
    /// Says whether an untouched picker in the value stands for a stored file, or may do so. The
    /// value is then there, even if nothing in it is filled in.
    ///
    /// `lists` counts the lists around the value, up to the nearest struct. A row's marker has a
    /// step for each.
    fn value(
        self,
        input: &Input,
        sent: &mut InputValues,
        shown: Counterpart<'_>,
        lists: usize,
    ) -> bool {
        if sent.presence == Presence::Absent || sent.is_cleared || sent.extras().verbatim.is_some()
        {
            return false;
        }
        if self.context.plan.layout.is_editor()
            && self.restores_original(input, sent, shown.likely())
        {
            return false;
        }
        let mut keeps_file = match self.context.plan.control(input) {
            Control::Struct(_) => self.parts(input, sent, shown, 0),
            Control::Tuple(_) | Control::Section(_) => self.parts(input, sent, shown, lists),
            Control::List(row) => self.rows(row, sent, shown, lists),
            Control::Map(entry) => self.entries(entry, sent, shown, lists),
            Control::Variants(_, variants) => self.variant(input, variants, sent, shown, lists),
            _ => false,
        };
        if sent.has_untouched_picker && !keeps_file {
            keeps_file = self.keeps_files(input, sent, shown);
        } else if keeps_file {
            sent.presence = Presence::Given;
        }
        keeps_file
    }

    /// Says whether the editor's input is as it was shown, and has got its value back.
    fn restores_original(
        self,
        input: &Input,
        sent: &mut InputValues,
        shown: Option<&InputValues>,
    ) -> bool {
        let hides_defaults = self.context.plan.layout == Layout::Editor(Editor::ReactJsonForm);
        let control = self.context.plan.control(input);
        let is_empty_text =
            sent.text.is_empty() && matches!(control, Control::Text(_) | Control::Choice(_));
        let has_unseen_default = || match initial_value(self.context, input) {
            Some(_) => hides_defaults,
            None => input.on_blank == OnBlank::RequiredError && input.differs_from_absent(),
        };
        match shown {
            Some(shown) if is_echo(control, sent, shown) => *sent = shown.clone(),
            // The input of a new row has never shown its default, so nobody has emptied it.
            None if is_empty_text && input.is_field && has_unseen_default() => {
                sent.presence = Presence::Absent;
            }
            _ => return false,
        }
        true
    }

    /// For an untouched picker, of one file or of a whole list.
    fn keeps_files(self, input: &Input, sent: &mut InputValues, shown: Counterpart<'_>) -> bool {
        match shown {
            _ if !input.shape().is_files() => return false,
            Counterpart::Same(shown) if has_stored_file(shown) => {
                sent.text.clone_from(&shown.text);
                sent.parts.splice(..0, shown.parts.iter().cloned());
                sent.presence = Presence::Given;
            }
            // `merge` may yet find the row, and then keeps a field of files like a secret.
            Counterpart::Unclear(_) if input.is_field => {}
            Counterpart::Unclear(_) => {
                sent.extras_mut().fault = Some(&problem::CANNOT_KEEP);
                sent.presence = Presence::Given;
            }
            Counterpart::Same(_) | Counterpart::New => return false,
        }
        true
    }

    fn parts(
        self,
        input: &Input,
        sent: &mut InputValues,
        shown: Counterpart<'_>,
        lists: usize,
    ) -> bool {
        let mut keeps_file = false;
        for (index, (input, part)) in
            self.context.plan.inputs(input).zip(&mut sent.parts).enumerate()
        {
            keeps_file |= self.value(input, part, shown.part(index), lists);
        }
        keeps_file
    }

    fn rows(
        self,
        row: &Input,
        sent: &mut InputValues,
        shown: Counterpart<'_>,
        lists: usize,
    ) -> bool {
        let counterparts = rows::pair(self.context, row, &sent.parts, shown, lists);
        let (mut keeps_file, mut named) = (false, HashSet::new());
        for (part, mut shown) in sent.parts.iter_mut().zip(counterparts) {
            let copied = shown.likely().filter(|&row| !named.insert(std::ptr::from_ref(row)));
            if copied.is_some_and(|row| !self.may_copy(row)) {
                shown = Counterpart::Unclear(None);
            }
            keeps_file |= self.value(row, part, shown, lists + 1);
        }
        keeps_file
    }

    /// Counts a further copy of a row that was shown.
    fn may_copy(self, row: &InputValues) -> bool {
        let left = self.copies_left.get();
        if left > 0 {
            self.copies_left.set(left.saturating_sub(row.size()));
        }
        self.copies_left.get() > 0
    }

    fn entries(
        self,
        entry: &Input,
        sent: &mut InputValues,
        shown: Counterpart<'_>,
        lists: usize,
    ) -> bool {
        fn key_of(entry: &InputValues) -> &str {
            entry.parts.first().map_or("", |key| &key.text)
        }
        let entries = shown.likely().map_or(&[][..], |it| &it.parts);
        let mut by_key: HashMap<_, _> = entries.iter().map(|it| (key_of(it), it)).collect();
        let mut keeps_file = false;
        for part in &mut sent.parts {
            let counterpart = shown.with(by_key.remove(key_of(part)));
            keeps_file |= self.value(entry, part, counterpart, lists);
        }
        if self.context.plan.layout == Layout::Editor(Editor::JsonEditor) {
            sent.parts.extend(OF_EVERY_OBJECT.iter().filter_map(|key| by_key.remove(key)).cloned());
        }
        keeps_file
    }

    fn variant(
        self,
        input: &Input,
        variants: &[Input],
        sent: &mut InputValues,
        shown: Counterpart<'_>,
        lists: usize,
    ) -> bool {
        let Some(index) = sent.chosen(variants) else { return false };
        let shown_index = shown.likely().and_then(|it| it.chosen(variants));
        // Without a tag, only `merge` can tell which variant the names are for.
        let is_untagged = matches!(
            self.context.model.kind_of(input.shape()),
            Kind::Union(union) if union.has_untagged()
        );
        let counterpart = match (shown, shown_index) {
            (_, Some(shown_index)) if shown_index == index => shown.part(index),
            (Counterpart::Same(shown), Some(other)) if is_untagged && has_stored_file(shown) => {
                let is_one_picker =
                    sent.presence == Presence::Blank && sent.parts[index].has_untouched_picker;
                if is_one_picker && variants[other].shape().is_files() {
                    (sent.text, sent.parts) = (shown.text.clone(), shown.parts.clone());
                    return true;
                }
                if variants[index].shape().is_files() {
                    Counterpart::New
                } else {
                    Counterpart::Unclear(None)
                }
            }
            _ => shown.with(None),
        };
        self.value(&variants[index], &mut sent.parts[index], counterpart, lists)
    }
}

fn has_stored_file(values: &InputValues) -> bool {
    is_reference(&values.text) || values.parts.iter().any(has_stored_file)
}
