//! The Rust code that has a say about a value: its `Deserialize` and the user's own checks.

use super::{At, Checker, Origin, unreadable};
use crate::document::Unreadable;
use crate::error::{Error, Errors, problem};
use crate::model::{CustomCheck, Layer, Shape};

impl Checker<'_, '_> {
    /// Runs the layers from the inside out, for as long as the value passes.
    pub(super) fn layers(&mut self, shape: &Shape, layers: &[Layer], at: At<'_>) {
        let before = self.report.failures;
        for layer in layers {
            if !self.has_work_in(layer) || (layer.skips_null && self.document.is_null(at.id)) {
                continue;
            }
            if let Some(read) = layer.read.filter(|_| self.tries_reader_of(layer))
                && let Err(refusal) = read(self.document.source(at.id))
            {
                return self.fail(shape, at.path, unreadable(self.document, at.id, &refusal));
            }
            layer.checks.iter().for_each(|check| self.custom_check(shape, check, at));
            if self.report.failures != before {
                return;
            }
        }
    }

    #[inline]
    pub(super) fn has_work_in(&self, layer: &Layer) -> bool {
        self.tries_reader_of(layer)
            || (!layer.checks.is_empty() && !matches!(self.origin, Origin::Trusted))
    }

    #[inline]
    fn tries_reader_of(&self, layer: &Layer) -> bool {
        (layer.is_fallible || self.reads_all) && self.is_from_client()
    }

    fn custom_check(&mut self, shape: &Shape, custom: &CustomCheck, at: At<'_>) {
        let check = custom.check;
        let from_node = || (check.run)(self.document.source(at.id));
        let verdict = match self.origin {
            Origin::Typed(values) => {
                let value = values.get(&(self.document.pointer(at.path), check.id));
                value
                    .and_then(|value| value.run_check(check.id))
                    .or_else(from_node)
                    .or(Some(Ok(())))
            }
            _ => from_node(),
        };
        match verdict {
            Some(Ok(())) => {}
            Some(Err(errors)) => self.custom_errors(custom, errors, at),
            None => self.fail(shape, at.path, self.refusal_of(shape, at)),
        }
    }

    /// The error for a value that a check could not deserialize, as deep as it can be placed.
    fn refusal_of(&self, shape: &Shape, at: At<'_>) -> Error {
        let refusal =
            shape.layers.iter().find_map(|layer| layer.read?(self.document.source(at.id)).err());
        unreadable(self.document, at.id, &refusal.unwrap_or(Unreadable { node: None }))
    }

    fn custom_errors(&mut self, custom: &CustomCheck, errors: Errors, at: At<'_>) {
        // A refusal must stay one, even if the check gave no reason.
        let errors = if errors.is_empty() { problem::UNREADABLE.error().into() } else { errors };
        for mut error in errors {
            if let Some(code) = custom.check.code {
                error.set_code(code);
            }
            if let Some(message) = &custom.message {
                error.set_template(message);
            }
            self.report(at.path, error);
        }
    }
}
