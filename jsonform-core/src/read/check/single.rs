//! Checks strings, numbers and bools.

use super::{CheckAt, Checker};
use crate::declare::probe;
use crate::document::number::{Number, Repr};
use crate::document::{Document, Id, Marks, Note};
use crate::error::{Error, problem};
use crate::model::{Choices, Rule, Shape};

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
        match (&shape.choices, shape.rules.first()) {
            (Some(choices), _) if choices.find(self.document, at.id).is_none() => {
                self.not_on_offer(shape, choices, at)
            }
            // A blank text gets only this error, as errors such as "too short" would add nothing.
            (_, Some(rule @ Rule::NotBlank)) if !rule.holds_at(self.document, at.id) => {
                self.rule(shape, rule, at)
            }
            _ => self.rules(shape, at),
        }
    }

    /// Checks an id against what its lookup has found. Only an async read has asked the lookup.
    pub(super) fn looked_up(&mut self, shape: &Shape, at: CheckAt<'_>) {
        let findings = self.pending_checks.as_ref().and_then(|it| it.findings.as_deref());
        let Some(findings) = findings.filter(|_| needs_record(self.document, at.id)) else {
            return;
        };
        let problem = match findings.choice(shape, self.document, at.id) {
            Some(record) if !record.is_retired() => return,
            Some(_) if self.document.has_note(at.id, Note::Unchanged) => return,
            Some(_) => &problem::RETIRED,
            None => &problem::NOT_FOUND,
        };
        self.fail(shape, at.path, problem.error());
    }

    #[cold]
    fn not_on_offer(&mut self, shape: &Shape, choices: &Choices, at: CheckAt<'_>) {
        let error = match choices.find_retired(self.document, at.id) {
            Some(_) if self.document.has_note(at.id, Note::Unchanged) => {
                return self.rules(shape, at);
            }
            Some(_) => problem::RETIRED.error(),
            None => match self.document.text(at.id).and_then(|it| probe::other_spelling(shape, it))
            {
                Some(mismatch) => Error::of_program(mismatch),
                None => problem::not_offered(choices.list.iter().map(|it| it.value.clone())),
            },
        };
        self.fail(shape, at.path, error);
    }
}

/// Whether a node is an id, rather than `None` or the empty string that serde gives an absent field.
fn needs_record(document: &Document<'_>, id: Id) -> bool {
    let is_blank_default = document.is(id, Marks::LEFT_OUT) && document.text(id) == Some("");
    !document.is_null(id) && !is_blank_default
}
