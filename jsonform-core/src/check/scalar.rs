//! Strings, numbers and bools.

use serde_json::Value;

use super::{At, Checker};
use crate::description::Codec;
use crate::document::Json;
use crate::error::{Error, problem};
use crate::model::Shape;
use crate::number::{EXACT_FLOAT_LIMIT, Number, Repr};

/// A longer list of choices is not repeated in every error.
const MOST_LISTED_CHOICES: usize = 50;

impl Checker<'_, '_> {
    #[inline]
    pub(super) fn string(&mut self, shape: &Shape, at: At<'_>) {
        match shape.codec {
            None => self.choices_and_rules(shape, at),
            Some(codec) => self.coded(shape, codec, at),
        }
    }

    /// Text that the type cannot read gets one error, which says how to write it.
    fn coded(&mut self, shape: &Shape, codec: &Codec, at: At<'_>) {
        let is_well_formed = self.keeps_floor(shape, at.id);
        let text = self.document.text(at.id).filter(|_| is_well_formed || !self.is_from_client());
        let value = text.and_then(codec.read);
        if is_well_formed && value.is_some() {
            self.choices_and_rules(shape, at);
        } else {
            self.fail(shape, at.path, codec.problem.error());
        }
        if let Some(value) = value.filter(|_| !shape.keeps_text) {
            self.document.set_value(at.id, &value);
        }
    }

    #[inline]
    pub(super) fn integer(&mut self, shape: &Shape, number: Number, at: At<'_>) {
        if let Repr::Float(float) = number.0 {
            match self.document.integer(at.id) {
                Some(integer) => self.document.set(at.id, Json::Number(integer)),
                // Whole, but past 128 bits: the type's own bounds have the better message.
                None if float >= u128::MAX as f64 || float < i128::MIN as f64 => {}
                None => return self.wrong_type(shape, at),
            }
        }
        if let Some(stored) = at.stored {
            self.undo_rounding(stored, at);
        }
        self.choices_and_rules(shape, at);
    }

    /// A browser sends an untouched integer past 2^53 back as the digits of the nearest float.
    fn undo_rounding(&mut self, stored: &Value, at: At<'_>) {
        let exact = stored.as_number().map(Number::from_json);
        if let Some(exact) = exact.filter(|exact| exact.as_f64().abs() >= EXACT_FLOAT_LIMIT)
            && self.document.integer(at.id) == Number::parse_whole(&exact.as_f64().to_string())
        {
            self.document.set(at.id, Json::Number(exact));
        }
    }

    pub(super) fn float(&mut self, shape: &Shape, number: Number, at: At<'_>) {
        let before = self.report.failures;
        if !number.as_f64().is_finite() {
            return self.wrong_type(shape, at);
        }
        self.choices_and_rules(shape, at);
        if self.report.failures == before && !shape.facts.holds(number) {
            self.fail(shape, at.path, problem::OUT_OF_RANGE.error());
        }
    }

    #[inline]
    pub(super) fn choices_and_rules(&mut self, shape: &Shape, at: At<'_>) {
        if let Some(choices) = &shape.choices {
            match choices.find(self.document, at.id) {
                // An alias and its name must count as the same item in a set.
                Some(choice) if !choice.aliases.is_empty() => {
                    self.document.set_value(at.id, &choice.value)
                }
                Some(_) => {}
                None => {
                    return self.fail(
                        shape,
                        at.path,
                        not_offered(choices.list.iter().map(|c| c.value.clone())),
                    );
                }
            }
        }
        self.rules(shape, at);
    }
}

#[cold]
pub(super) fn not_offered(values: impl Iterator<Item = Value>) -> Error {
    let values: Vec<_> = values.take(MOST_LISTED_CHOICES + 1).collect();
    if values.len() > MOST_LISTED_CHOICES {
        return problem::CHOICES.error();
    }
    problem::CHOICES.with([("allowedValues", values.into())])
}
