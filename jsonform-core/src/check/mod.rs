//! Holds a document to a model, and edits it into what serde is to read.
//!
//! The edits are few: ignored fields are dropped, defaults and stored values are supplied, and
//! values that serde spells differently, such as `1.0` for an integer, are rewritten.

mod collection;
mod field;
mod fit;
mod flatten;
mod layers;
mod object;
mod relations;
mod report;
mod rows;
mod scalar;
mod union;

use serde_json::Value;

use self::fit::Fits;
use self::object::Slot;
use self::report::Report;
pub(crate) use self::report::unreadable;
use crate::document::{Document, Id, Json, Path};
use crate::error::{Errors, problem};
use crate::limits::Limits;
use crate::model::{Kind, Model, Rule, Shape};
use crate::number::{Number, Repr};
use crate::view::TypedChecks;

/// Where a value comes from, which decides how far it is believed.
#[derive(Clone, Copy)]
pub(crate) enum Origin<'c> {
    Client,
    /// A value built in Rust, which can run its own checks.
    Typed(&'c TypedChecks<'c>),
    /// A default or a stored value. It is only rewritten for serde.
    Trusted,
}

pub(crate) struct Checker<'c, 'a> {
    model: &'c Model,
    document: &'c mut Document<'a>,
    origin: Origin<'c>,
    report: Report,
    /// The fields of all the objects that are being checked, innermost last.
    slots: Vec<Slot>,
    fits: Fits,
    /// Every `Deserialize` is tried on the way, not only those that are likely to fail.
    reads_all: bool,
    in_set: bool,
}

/// A node, where it is, and what is stored for it.
#[derive(Clone, Copy)]
struct At<'p> {
    id: Id,
    path: &'p Path<'p>,
    stored: Option<&'p Value>,
}

impl<'c, 'a> Checker<'c, 'a> {
    pub fn new(
        model: &'c Model,
        document: &'c mut Document<'a>,
        origin: Origin<'c>,
        limits: &Limits,
    ) -> Self {
        let (report, fits) = (Report::new(limits.errors), Fits::default());
        Self {
            model,
            document,
            origin,
            report,
            slots: Vec::new(),
            fits,
            reads_all: false,
            in_set: false,
        }
    }

    /// Slower, but finds each value that a `Deserialize` refuses.
    pub fn reading_all(self) -> Self {
        Self { reads_all: true, ..self }
    }

    pub fn run(mut self, stored: Option<&Value>) -> Result<(), Errors> {
        self.value(&self.model.root, At { id: Id::ROOT, path: &Path::Root, stored });
        self.report.finish()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value(&mut self, shape: &Shape, at: At<'_>) {
        if !self.is_plainly_valid(shape, at) {
            self.in_full(shape, at);
        }
    }

    /// Most values are single ones that keep their rules and need no edit. This spares them the calls.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_plainly_valid(&self, shape: &Shape, at: At<'_>) -> bool {
        shape.layers.is_empty()
            && shape.choices.is_none()
            && match (&shape.kind, self.document.get(at.id)) {
                (Kind::String, json @ Json::Text(_)) => {
                    shape.codec.is_none() && self.keeps_rules(shape, json, at.id)
                }
                (Kind::Integer, json @ Json::Number(Number(Repr::Int(_)))) => {
                    at.stored.is_none() && self.keeps_rules(shape, json, at.id)
                }
                (Kind::Number, json @ Json::Number(number)) => {
                    number.as_f64().abs() < f32::MAX.into() && self.keeps_rules(shape, json, at.id)
                }
                (Kind::Boolean, Json::Bool(_)) => shape.rules.is_empty(),
                (_, json) => shape.nullable && matches!(json, Json::Null),
            }
    }

    fn in_full(&mut self, shape: &Shape, at: At<'_>) {
        let before = self.report.failures;
        self.structure(shape, at);
        if self.report.failures == before
            && shape.layers.iter().any(|layer| self.has_work_in(layer))
        {
            self.layers(shape, &shape.layers, at);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn structure(&mut self, shape: &Shape, at: At<'_>) {
        match (&shape.kind, self.document.get(at.id)) {
            (Kind::String, Json::Text(_)) => self.string(shape, at),
            (Kind::Integer, Json::Number(number)) => self.integer(shape, number, at),
            (Kind::Number, Json::Number(number)) => self.float(shape, number, at),
            (Kind::Boolean, Json::Bool(_)) => self.choices_and_rules(shape, at),
            (Kind::Object(object), Json::Object) => {
                self.rules(shape, at);
                self.object(object, at);
            }
            (Kind::List { item, is_set }, Json::List(_)) => self.list(shape, item, *is_set, at),
            (Kind::Tuple(items), Json::List(_)) => self.tuple(shape, items, at),
            (Kind::Map { key, value }, Json::Object) => self.map(shape, key, value, at),
            (_, Json::Null) if shape.nullable => {}
            (Kind::Null, Json::Null) | (Kind::Tag { .. }, Json::Text(_)) | (_, Json::Opaque) => {}
            (Kind::Any, _) => {
                self.rules(shape, at);
                self.any(at.id, at.path);
            }
            (Kind::Union(union), _) => {
                self.rules(shape, at);
                self.union(shape, union, at);
            }
            (Kind::Reference(index), _) => self.reference(shape, *index, at),
            _ => self.wrong_type(shape, at),
        }
    }

    fn reference(&mut self, shape: &Shape, index: usize, at: At<'_>) {
        self.rules(shape, at);
        let first = self.report.errors.len();
        self.value(&self.model.definitions[index].shape, at);
        if !shape.messages.is_empty() && self.report.errors.len() > first {
            let pointer = self.document.pointer(at.path);
            let own =
                self.report.errors[first..].iter_mut().filter(|error| error.path() == pointer);
            own.for_each(|error| shape.reword(error));
        }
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
    fn rules(&mut self, shape: &Shape, at: At<'_>) {
        for rule in &shape.rules {
            self.rule(shape, rule, at);
        }
    }

    fn rule(&mut self, shape: &Shape, rule: &Rule, at: At<'_>) {
        let json = self.document.get(at.id);
        if !rule.holds(json, self.document, at.id) {
            self.fail(shape, at.path, rule.error(matches!(json, Json::Object)));
        }
    }

    #[cold]
    fn wrong_type(&mut self, shape: &Shape, at: At<'_>) {
        let problem = match shape.kind {
            _ if shape.choices.is_some()
                && !matches!(shape.kind, Kind::Boolean)
                && self.document.is_null(at.id) =>
            {
                &problem::NOT_CHOSEN
            }
            Kind::Null => &problem::NOT_NULL,
            Kind::Boolean => &problem::NOT_BOOLEAN,
            Kind::Integer => &problem::NOT_INTEGER,
            Kind::Number => &problem::NOT_NUMBER,
            Kind::String | Kind::Tag { .. } => &problem::NOT_TEXT,
            Kind::List { .. } | Kind::Tuple(_) => &problem::NOT_LIST,
            _ => &problem::NOT_OBJECT,
        };
        self.fail(shape, at.path, problem.error());
    }

    /// Rewrites a default or a stored value for serde, without judging it.
    fn trust(&mut self, shape: &Shape, at: At<'_>) {
        let origin = std::mem::replace(&mut self.origin, Origin::Trusted);
        self.passes(|checker| checker.value(shape, at));
        self.origin = origin;
    }

    fn is_from_client(&self) -> bool {
        matches!(self.origin, Origin::Client)
    }
}
