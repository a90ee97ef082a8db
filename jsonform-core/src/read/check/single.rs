//! Checks strings, numbers and bools.

use super::{CheckAt, Checker};
use crate::document::number::{Number, Repr};
use crate::error::problem;
use crate::model::{Rule, Shape};

impl Checker<'_> {
    #[inline]
    pub(super) fn integer(&mut self, shape: &Shape, number: Number, at: CheckAt<'_>) {
        match number.0 {
            // A whole number beyond 128 bits is left to the type's bounds, whose message is better.
            Repr::Float(float)
                if (i128::MIN as f64..u128::MAX as f64).contains(&float) || float.is_nan() =>
            {
                self.wrong_type(shape, at)
            }
            _ => self.choices_and_rules(shape, at),
        }
    }

    pub(super) fn float(&mut self, shape: &Shape, number: Number, at: CheckAt<'_>) {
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
    pub(super) fn choices_and_rules(&mut self, shape: &Shape, at: CheckAt<'_>) {
        match &shape.choices {
            Some(choices) if choices.find(self.document, at.id).is_none() => {
                self.fail(
                    shape,
                    at.path,
                    problem::not_offered(choices.list.iter().map(|it| it.value.clone())),
                );
            }
            // A blank text gets only this error, as errors such as "too short" would add nothing.
            _ if let Some(rule @ Rule::NotBlank) = shape.rules.first()
                && !rule.holds(self.document.get(at.id), self.document, at.id) =>
            {
                self.rule(shape, rule, at)
            }
            _ => self.rules(shape, at),
        }
    }
}
