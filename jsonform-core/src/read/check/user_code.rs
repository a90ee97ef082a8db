//! Runs the user's Rust code for a value: its `Deserialize` and its custom checks.

use super::adopted::Validated;
use super::{CheckAt, Checker, Subject, unreadable};
use crate::declare::probe;
use crate::declare::view::Outcome;
use crate::document::{Document, Id, Marks, Unreadable};
use crate::error::{Error, Errors, problem};
use crate::model::description::Check;
use crate::model::{Access, CustomCheck, Holds, Kind, Place, Shape, UserCode};

impl Checker<'_> {
    /// Runs validator or garde, and then the other user code if the value has no errors. `before`
    /// is the failure count from before the value was checked.
    #[inline(never)]
    pub(super) fn user_code(&mut self, shape: &Shape, at: CheckAt<'_>, before: usize) {
        let validated = Validated { kind: self.model.kind_of(shape), rust_path: &[] };
        self.adopted_checks(shape, (self.document, at.id), validated, at);
        if self.report.failures == before {
            self.user_code_in(self.document, shape, at);
        }
    }

    /// Runs the custom checks of a default that serde supplies, and those of the values inside it.
    pub(super) fn checks_in_default(&mut self, shape: &Shape, at: CheckAt<'_>) {
        let (model, document, before) = (self.model, self.document, self.report.failures);
        // A converted default may have other parts than its JSON.
        let has_inner_checks = !shape.is_converted() && model.holds(shape, Holds::CHECK);
        let parts = if has_inner_checks { model.parts(shape, document, at.id) } else { Vec::new() };
        for (index, part) in parts.into_iter().enumerate() {
            let is_input = match (model.kind_of(shape), part.place) {
                (Kind::Object(object), Place::Field(field)) => {
                    field.access == Access::Input && object.meets_conditions(field, document, at.id)
                }
                _ => true,
            };
            // The check would get a value that is made from the JSON, without the skipped fields.
            let lacks_fields = part.shape.has_checks() && model.holds(part.shape, Holds::SKIPPED);
            if is_input && !lacks_fields {
                let path = &part.path(at.path, index);
                self.checks_in_default(part.shape, CheckAt { id: part.id, path });
            }
        }
        // A default need not be a value that its type's `Deserialize` reads.
        let is_readable = || {
            let mut readers = shape.user_code.iter().filter_map(|code| code.read);
            document.is_null(at.id) || readers.all(|read| read(document.source(at.id)).is_ok())
        };
        if self.report.failures == before && shape.has_checks() && is_readable() {
            self.run_user_code(document, shape, at, false);
        }
    }

    /// Runs the user code from the innermost type to the outermost field, and stops at the first
    /// that fails. Returns whether the value passed.
    pub(super) fn user_code_in(
        &mut self,
        document: &Document<'_>,
        shape: &Shape,
        at: CheckAt<'_>,
    ) -> bool {
        self.run_user_code(document, shape, at, !document.is(at.id, Marks::LEFT_OUT))
    }

    /// `is_read` is false for a default, which does not go through `Deserialize`.
    fn run_user_code(
        &mut self,
        document: &Document<'_>,
        shape: &Shape,
        at: CheckAt<'_>,
        is_read: bool,
    ) -> bool {
        let before = self.report.failures;
        for code in
            shape.user_code.iter().filter(|code| !(code.skips_null && document.is_null(at.id)))
        {
            if let Some(read) = code.read.filter(|_| is_read && self.tries_reader_of(code))
                && let Err(refusal) = read(document.source(at.id))
            {
                let mismatch =
                    probe::other_kind(shape, read, document, at.id).map(Error::of_program);
                self.fail(
                    shape,
                    at.path,
                    mismatch.unwrap_or_else(|| unreadable(document, at.id, &refusal)),
                );
                return false;
            }
            code.checks.iter().for_each(|check| self.custom_check(document, shape, check, at));
            if code.lookup.is_some() {
                self.looked_up(shape, at);
            }
            if let Some(index) = code.request_check {
                self.request_check(document, index, at);
            }
            if self.report.failures != before {
                return false;
            }
        }
        true
    }

    #[inline]
    pub(super) fn has_work_in(&self, code: &UserCode) -> bool {
        self.tries_reader_of(code) || code.has_checks()
    }

    #[inline]
    fn tries_reader_of(&self, code: &UserCode) -> bool {
        matches!((self.subject, code.may_refuse()), (Subject::Suspect, _) | (Subject::Input, true))
    }

    fn custom_check(
        &mut self,
        document: &Document<'_>,
        shape: &Shape,
        custom: &CustomCheck,
        at: CheckAt<'_>,
    ) {
        match self.verdict(document, &custom.check, at) {
            Some(Ok(())) => {}
            Some(Err(errors)) => self.custom_errors(custom, errors, at),
            None => self.fail(shape, at.path, refusal_of(document, shape, at.id)),
        }
    }

    pub(super) fn verdict(
        &self,
        document: &Document<'_>,
        check: &Check,
        at: CheckAt<'_>,
    ) -> Outcome {
        let from_node = || (check.run)(document.source(at.id));
        let (Subject::Value(values) | Subject::FinishedValue(values)) = self.subject else {
            let waits = document.is(at.id, Marks::UNFINISHED) && !check.is_of_items();
            return if waits { Some(Ok(())) } else { from_node() };
        };
        values
            .get(self.document, at.path, check.id, self.is_in_key)
            .and_then(|value| value.run_check(check.id))
            .or_else(from_node)
            .or(Some(Ok(())))
    }

    fn custom_errors(&mut self, custom: &CustomCheck, errors: Errors, at: CheckAt<'_>) {
        // A check that fails with an empty list of errors must still refuse the value.
        let errors = if errors.is_empty() { problem::UNREADABLE.error().into() } else { errors };
        for mut error in errors {
            if let Some(code) = custom.check.code {
                error.set_code(code);
            }
            if let Some(message) = &custom.message {
                error.set_template(message);
            }
            self.report(at.path, error.of_a_check());
        }
    }
}

/// The error for a value that a check could not deserialize, at the most precise path known.
fn refusal_of(document: &Document<'_>, shape: &Shape, id: Id) -> Error {
    let refusal = shape.user_code.iter().find_map(|code| code.read?(document.source(id)).err());
    unreadable(document, id, &refusal.unwrap_or(Unreadable::ANYWHERE))
}
