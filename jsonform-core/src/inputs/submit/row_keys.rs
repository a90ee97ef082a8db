//! Tells whether a person has changed the key of a row or a map entry on a page. With a new key it
//! is another row, which must not get the protected values of a stored one.

use super::{Alone, Submitter, alone, value_text};
use crate::document::{Equality, Hasher, Id};
use crate::inputs::InputValues;
use crate::inputs::plan::{Control, Input};
use crate::model::Role;
use crate::read::normalize::{Author, Normalizer};

impl Submitter<'_> {
    /// Whether a key, or a key field of a row, now stands for another value than it was drawn with.
    pub(super) fn has_new_key(&self, input: &Input, values: &InputValues) -> bool {
        let is_same_row =
            |part: &Input| part.is_key || part.field.flattened || part.field.role == Role::Content;
        match (self.context.plan.control(input), &values.extras().first_key) {
            (_, Some(first)) => {
                let is_respelt =
                    || values.parts.is_empty() && self.is_respelt(input, first, values);
                **first != value_text(self.context, input, values) && !is_respelt()
            }
            (Control::Variants(_, variants), _) => (values.chosen(variants))
                .is_some_and(|index| self.has_new_key(&variants[index], &values.parts[index])),
            (Control::Struct(fields), _) => (fields.inputs.iter().zip(&values.parts))
                .any(|(part, values)| is_same_row(part) && self.has_new_key(part, values)),
            _ => false,
        }
    }

    /// Whether an input means the same as `first` did, as `1.0` and `1.00` do for a decimal.
    fn is_respelt(&self, input: &Input, first: &str, values: &InputValues) -> bool {
        let hasher = Hasher::new(Equality::Meaning);
        let meaning = |values: &InputValues| {
            let Alone::Value(mut document) = alone(self.context, input, values) else {
                return None;
            };
            let mut normalizer = Normalizer::new(self.context.model, Author::Client);
            normalizer.value(&mut document, input.shape(), Id::ROOT);
            Some(hasher.hash(&document, Id::ROOT))
        };
        meaning(&InputValues::of_text(first)) == meaning(values)
    }
}
