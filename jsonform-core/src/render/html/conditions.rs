//! Which fields `when` hides, going by what their siblings' inputs hold.

use super::held::{InputValues, Setting};
use super::plan::Input;
use super::submit::alone;
use crate::document::{Document, Id};
use crate::model::{Blank, Condition};
use crate::read::normalize::{Author, Normalizer};

/// Marks the fields of a struct whose conditions do not hold.
pub(super) fn hide_unmet(setting: Setting<'_>, inputs: &[Input], parts: &mut [InputValues]) {
    for (index, input) in inputs.iter().enumerate() {
        let fails = |condition: &Condition| {
            let sibling =
                inputs.iter().zip(&*parts).find(|(it, _)| it.field.answers_to(&condition.field));
            sibling.is_some_and(|(sibling, held)| !may_hold(setting, condition, sibling, held))
        };
        parts[index].is_hidden = input.field.when.iter().any(fails);
    }
}

/// In doubt it does, as a field that cannot be reached cannot be corrected.
fn may_hold(
    setting: Setting<'_>,
    condition: &Condition,
    input: &Input,
    held: &InputValues,
) -> bool {
    let mut document = match alone(setting, input, held) {
        _ if held.is_forgotten => return true,
        Ok(Some(document)) => document,
        Ok(None) if input.field.blank == Blank::KeepsStored => return true,
        Ok(None) => {
            let mut document = Document::new();
            document.set_value(Id::ROOT, &input.field.fallback_value().unwrap_or_default());
            document
        }
        Err(_) => return true,
    };
    Normalizer::new(setting.model, Author::Client).value(&mut document, input.shape(), Id::ROOT);
    condition.test.passes(input.shape(), &document, Some(Id::ROOT))
}
