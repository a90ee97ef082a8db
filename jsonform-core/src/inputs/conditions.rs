//! Which fields `when` hides, going by what their siblings' inputs hold.

use super::plan::Input;
use super::submit::{Alone, alone};
use super::{InputContext, InputValues};
use crate::document::{Document, Id};
use crate::model::{Blank, Condition};
use crate::read::normalize::{Author, Normalizer};

/// Marks the fields of a struct whose conditions do not hold.
pub(crate) fn hide_unmet(context: InputContext<'_>, inputs: &[Input], parts: &mut [InputValues]) {
    for (index, input) in inputs.iter().enumerate() {
        let fails = |condition: &Condition| {
            let sibling =
                inputs.iter().zip(&*parts).find(|(it, _)| it.field.answers_to(&condition.field));
            sibling.is_some_and(|(sibling, values)| !may_hold(context, condition, sibling, values))
        };
        parts[index].is_hidden = input.field.when.iter().any(fails);
    }
}

/// Whether a condition holds for an input. In doubt it does, as a field that cannot be reached
/// cannot be corrected.
fn may_hold(
    context: InputContext<'_>,
    condition: &Condition,
    input: &Input,
    values: &InputValues,
) -> bool {
    let mut document = match alone(context, input, values) {
        _ if values.is_forgotten => return true,
        Alone::Value(document) => *document,
        Alone::LeftOut if input.field.blank == Blank::KeepsStored => return true,
        Alone::LeftOut => {
            let mut document = Document::new();
            document.set_value(Id::ROOT, &input.field.fallback_value().unwrap_or_default());
            document
        }
        Alone::Faulty => return true,
    };
    Normalizer::new(context.model, Author::Client).value(&mut document, input.shape(), Id::ROOT);
    condition.test.passes(input.shape(), &document, Some(Id::ROOT))
}
