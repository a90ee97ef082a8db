//! The check stage, the last before serde: validates a merged document against its model, and
//! changes nothing.
//!
//! This stage does not know where a value came from. It skips the nodes that are marked as
//! `SETTLED`, such as kept stored values.

mod adopted;
mod collection;
mod failures;
mod object;
mod pending_checks;
mod relations;
mod single;
mod union;
mod user_code;

use std::sync::Arc;

pub(crate) use self::failures::unreadable;
pub(crate) use self::pending_checks::PendingChecks;
use crate::declare::view::TypedChecks;
use crate::document::number::{Number, Repr};
use crate::document::{Document, Id, Json, Marks, Path};
use crate::error::limits::Limits;
use crate::error::{Errors, Report};
use crate::model::{Kind, Model, RequestCheck, Rule, Shape};
use crate::read::untagged::Predictor;

/// What the checked document represents, which decides what Rust code runs besides the rules.
#[derive(Clone, Copy)]
pub(crate) enum Subject<'c> {
    /// A submission that serde is about to read. Each `Deserialize` that is likely to refuse a
    /// value, such as one with `try_from`, is tried.
    Input,
    /// A submission that serde has refused, or a part that serde would silently turn into `None`.
    /// Every `Deserialize` is tried, to locate the error.
    Suspect,
    /// A document that was written from a Rust value. Custom checks run on the Rust value itself.
    Value(&'c TypedChecks<'c>),
    /// Like `Value`, but the rules have passed already, so only custom checks report errors.
    FinishedValue(&'c TypedChecks<'c>),
}

#[inline]
pub(crate) fn check(
    model: &Model,
    document: &Document<'_>,
    subject: Subject<'_>,
    limits: &Limits,
    request_checks: &[Arc<RequestCheck>],
    pending_checks: Option<&mut PendingChecks>,
) -> Result<(), Errors> {
    let mut checker = Checker {
        request_checks,
        pending_checks,
        ..Checker::new(model, document, subject, limits)
    };
    // The root is rarely a scalar, so inlining the fast path of `value` here would not pay.
    checker.in_full(&model.root, CheckAt { id: Id::ROOT, path: &Path::Root });
    checker.report.finish()
}

/// Refuses only the keys that a `serde_json::Value` would lose or misread.
pub(crate) fn check_keys(
    model: &Model,
    document: &Document<'_>,
    limits: &Limits,
) -> Result<(), Errors> {
    let mut checker = Checker::new(model, document, Subject::Input, limits);
    checker.free_json(Id::ROOT, &Path::Root, collection::is_misread);
    checker.report.finish()
}

struct Checker<'c> {
    model: &'c Model,
    document: &'c Document<'c>,
    subject: Subject<'c>,
    report: Report,
    predictor: Predictor<'c>,
    request_checks: &'c [Arc<RequestCheck>],
    pending_checks: Option<&'c mut PendingChecks>,
    /// Whether the value being checked is a map key.
    is_in_key: bool,
}

/// A node and its path.
#[derive(Clone, Copy)]
struct CheckAt<'p> {
    id: Id,
    path: &'p Path<'p>,
}

impl<'c> Checker<'c> {
    #[inline]
    fn new(
        model: &'c Model,
        document: &'c Document<'c>,
        subject: Subject<'c>,
        limits: &Limits,
    ) -> Self {
        let (report, predictor) = (Report::new(limits.errors), Predictor::new(model));
        Self {
            model,
            document,
            subject,
            report,
            predictor,
            request_checks: &[],
            pending_checks: None,
            is_in_key: false,
        }
    }

    /// Not inlined, as each copy of the fast path would add the tests of all rules to the binary.
    #[inline(never)]
    fn value(&mut self, shape: &Shape, at: CheckAt<'_>) {
        if !self.is_plainly_valid(shape, at.id) {
            self.in_full(shape, at);
        }
    }

    /// The fast path: whether the value is a scalar that passes its rules and needs no other check.
    /// Most values are.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_plainly_valid(&self, shape: &Shape, id: Id) -> bool {
        shape.user_code.is_empty()
            && shape.choices.is_none()
            && !self.document.is(id, Marks::FAULTY)
            && match (&shape.kind, self.document.get(id)) {
                (Kind::String, json @ Json::Text(_))
                | (Kind::Integer, json @ Json::Number(Number(Repr::Int(_)))) => {
                    self.keeps_rules(shape, json, id)
                }
                (Kind::Number, json @ Json::Number(number)) => {
                    number.as_f64().abs() < f32::MAX.into() && self.keeps_rules(shape, json, id)
                }
                (Kind::Boolean, Json::Bool(_)) => shape.rules.is_empty(),
                (_, json) => shape.nullable && matches!(json, Json::Null),
            }
    }

    fn in_full(&mut self, shape: &Shape, at: CheckAt<'_>) {
        let before = self.report.failures;
        if self.document.is(at.id, Marks::FAULTY | Marks::SETTLED | Marks::LEFT_OUT)
            && self.is_dealt_with(shape, at)
        {
            return;
        }
        self.structure(shape, at);
        if shape.user_code.iter().any(|code| self.has_work_in(code)) {
            self.user_code(shape, at, before);
        }
    }

    /// Handles a node that is marked `FAULTY`, `SETTLED` or `LEFT_OUT`. Returns whether the node
    /// needs no further checking.
    #[inline(never)]
    fn is_dealt_with(&mut self, shape: &Shape, at: CheckAt<'_>) -> bool {
        if let Some(fault) = self.document.fault(at.id) {
            self.fail(shape, at.path, fault.error());
        }
        if self.document.is(at.id, Marks::SETTLED) {
            return true;
        }
        // The rules do not apply to a default that serde supplies, but custom checks do.
        if self.document.is(at.id, Marks::LEFT_OUT) {
            self.checks_in_default(shape, at);
            return true;
        }
        !matches!(self.document.get(at.id), Json::List(_) | Json::Object)
            || self.document.len(at.id) == 0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn structure(&mut self, shape: &Shape, at: CheckAt<'_>) {
        match (&shape.kind, self.document.get(at.id)) {
            (Kind::String, Json::Text(_)) | (Kind::Boolean, Json::Bool(_)) => {
                self.choices_and_rules(shape, at)
            }
            (Kind::Integer, Json::Number(number)) => self.integer(shape, number, at),
            (Kind::Number, Json::Number(number)) => self.float(shape, number, at),
            (Kind::Object(object), Json::Object) => {
                self.rules(shape, at);
                self.object(object, at);
            }
            (Kind::List { item, .. }, Json::List(_)) => self.list(shape, item, at),
            (Kind::Tuple(items), Json::List(_)) => self.tuple(shape, items, at),
            (Kind::Map { key, value }, Json::Object) => self.map(shape, key, value, at),
            (_, Json::Null) if shape.nullable => {}
            (Kind::Null, Json::Null) | (Kind::Tag { .. }, Json::Text(_)) | (_, Json::Opaque) => {}
            (Kind::Any, _) => {
                self.rules(shape, at);
                self.free_json(at.id, at.path, collection::is_reserved);
            }
            (Kind::Union(union), _) => {
                self.rules(shape, at);
                self.union(shape, union, at);
            }
            (Kind::Reference(index), _) => self.reference(shape, *index, at),
            _ => self.wrong_type(shape, at),
        }
    }

    fn reference(&mut self, shape: &Shape, index: usize, at: CheckAt<'_>) {
        self.rules(shape, at);
        let (first, definition) = (self.report.errors.len(), &self.model.definitions[index].shape);
        let before = self.report.failures;
        self.structure_apart(definition, at);
        self.user_code(definition, at, before);
        if !shape.messages.is_empty() && self.report.errors.len() > first {
            let pointer = self.document.pointer(at.path);
            let own =
                self.report.errors[first..].iter_mut().filter(|error| error.path() == pointer);
            own.for_each(|error| shape.reword(error));
        }
    }

    #[inline(never)]
    fn structure_apart(&mut self, shape: &Shape, at: CheckAt<'_>) {
        self.structure(shape, at);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keeps_rules(&self, shape: &Shape, json: Json<'_>, id: Id) -> bool {
        for rule in &shape.rules {
            if !rule.holds(json, self.document, id) {
                return false;
            }
        }
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rules(&mut self, shape: &Shape, at: CheckAt<'_>) {
        for rule in &shape.rules {
            self.rule(shape, rule, at);
        }
    }

    fn rule(&mut self, shape: &Shape, rule: &Rule, at: CheckAt<'_>) {
        let json = self.document.get(at.id);
        // The merge stage has already refused the list. A second error would reveal that withheld
        // values are equal.
        let is_refused =
            matches!(rule, Rule::UniqueItems) && self.document.is(at.id, Marks::FAULTY);
        if !is_refused && !rule.holds(json, self.document, at.id) {
            self.fail(shape, at.path, rule.error(matches!(json, Json::Object)));
        }
    }

    #[cold]
    fn wrong_type(&mut self, shape: &Shape, at: CheckAt<'_>) {
        let problem =
            shape.type_problem(self.document.is_null(at.id), matches!(at.path, Path::Index(..)));
        self.fail(shape, at.path, problem.error());
    }

    fn is_input(&self) -> bool {
        matches!(self.subject, Subject::Input | Subject::Suspect)
    }
}
