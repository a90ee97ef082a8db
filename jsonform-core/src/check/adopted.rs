//! Runs validator or garde for a type with `rules_from`, and puts each of its errors at its field.
//!
//! Unlike our own checks it also runs beside other errors, as long as serde can read the value.

use std::borrow::Cow;

use super::{At, Checker};
use crate::description::{CONTENT_STEP, CheckAuthor};
use crate::document::{Document, Id, Marks, Path};
use crate::error::{Error, Errors, problem};
use crate::model::{Access, Kind, Object, Property, Role, Shape, loosely_equal};
use crate::pointer;

const SKIPPED_SCHEMA: &str = "validator has skipped its `schema` check, as a value that the form keeps or supplies breaks a rule; write `skip_on_field_errors = false` there";

/// What becomes of one of the library's errors.
enum Outcome {
    /// It is reported at this pointer, from the value that is being validated.
    At(String),
    /// Its value has an error already.
    Known,
    /// Its value is not up for judgement.
    Exempt,
}

enum Step<'m> {
    /// The step's value, if it is there.
    Into(&'m Shape, Option<Id>),
    /// The same, for a kept value whose rule depends on another that has changed.
    IntoAffected(&'m Shape, Option<Id>),
    /// A variant or its content, which Rust's path does not name.
    Through(&'m Shape, Id),
    /// The step names a flattened struct.
    Stay,
    Unknown,
    /// A field that nobody can fill in.
    Locked,
}

impl<'c> Checker<'c> {
    /// Validates `source`, which is the node at `at` or, for a flattened struct, a part of it.
    #[inline(never)]
    pub(super) fn adopted_checks(
        &mut self,
        checked: &Shape,
        source: (&Document<'_>, Id),
        kind: &Kind,
        at: At<'_>,
    ) {
        let (document, id) = source;
        let applies =
            checked.user_code.iter().filter(|it| !(it.skips_null && document.is_null(id)));
        for check in applies.filter_map(|code| code.adopted.as_ref()) {
            // What serde cannot read has an error already, or gets one when it is read.
            if !self.report.overflowed
                && let Some(Err(errors)) = self.verdict(document, check, At { id, ..at })
            {
                self.place_all(errors, check.author, kind, at);
            }
        }
    }

    fn place_all(&mut self, errors: Errors, author: CheckAuthor, kind: &Kind, at: At<'_>) {
        let errors = if errors.is_empty() { problem::UNREADABLE.error().into() } else { errors };
        let own = self.document.pointer(at.path);
        let reported = self.report.errors.iter().rev().map_while(|it| below(it.path(), &own));
        let earlier: Vec<_> = reported.map(str::to_owned).collect();
        let (first, mut are_all_exempt) = (self.report.errors.len() - earlier.len(), true);
        for error in errors {
            if self.report.overflowed {
                return;
            }
            let outcome = self.place(error.path(), (kind, at.id), &earlier);
            are_all_exempt &= matches!(outcome, Outcome::Exempt);
            if let Outcome::At(pointer) = outcome {
                self.insert(error.at(pointer), kind, at.path, (first, &own));
            }
        }
        let is_changed = || self.document.children(at.id).any(|it| !self.is_settled(Some(it)));
        if are_all_exempt && author == CheckAuthor::LibraryInTwoSteps && is_changed() {
            self.report(at.path, Error::of_program(SKIPPED_SCHEMA));
        }
    }

    /// Follows a path of Rust names.
    fn place(&self, path: &str, start: (&Kind, Id), earlier: &[String]) -> Outcome {
        let steps: Vec<Cow<'_, str>> = pointer::segments(path).collect();
        let (mut steps, mut node, mut pointer) = (&steps[..], Some(start), String::new());
        let has_errors = |pointer: &str| earlier.iter().any(|it| below(it, pointer).is_some());
        while let (Some((kind, id)), [step, rest @ ..]) = (node, steps) {
            let (shape, id, left) = match self.step(kind, id, step, &mut pointer) {
                Step::Into(_, id) if self.is_settled(id) => return Outcome::Exempt,
                Step::Into(shape, id) | Step::IntoAffected(shape, id) => (shape, id, rest),
                Step::Through(_, id) if self.is_settled(Some(id)) => return Outcome::Exempt,
                Step::Through(shape, id) => (shape, Some(id), steps),
                Step::Unknown if step != CONTENT_STEP => break,
                Step::Stay | Step::Unknown => {
                    steps = rest;
                    continue;
                }
                Step::Locked => return Outcome::Exempt,
            };
            if shape.has_adopted_check() && !left.is_empty() && has_errors(&pointer) {
                return Outcome::Known;
            }
            (node, steps) = (id.map(|id| (self.model.kind_of(shape), id)), left);
        }
        let is_known =
            if steps.is_empty() { earlier.contains(&pointer) } else { has_errors(&pointer) };
        if is_known { Outcome::Known } else { Outcome::At(pointer) }
    }

    fn is_settled(&self, id: Option<Id>) -> bool {
        id.is_some_and(|id| self.document.is(id, Marks::SETTLED))
    }

    /// Goes down one step, and adds it to the pointer as the client has spelt it.
    fn step<'m>(&self, kind: &'m Kind, id: Id, step: &str, pointer: &mut String) -> Step<'m> {
        let document = self.document;
        let index =
            step.strip_prefix('[').and_then(|it| it.strip_suffix(']')?.parse::<usize>().ok());
        let (shape, child) = match (kind, index) {
            (Kind::Union(union), _) => {
                let chosen = document.variant(id);
                return chosen.map_or(Step::Unknown, |(index, id)| {
                    Step::Through(&union.variants[index].shape, id)
                });
            }
            (Kind::Object(object), _) if document.is_object(id) => {
                return self.step_to_field(object, id, step, pointer);
            }
            // A set has its own order, so its index says nothing of what was sent.
            (Kind::List { item, is_set: false }, Some(index)) => {
                (Some(&**item), document.children(id).nth(index))
            }
            (Kind::Tuple(items), Some(index)) => {
                (items.get(index), document.children(id).nth(index))
            }
            // garde joins the steps with dots and brackets, which a key may have too.
            (Kind::Map { .. }, None)
                if document.children(id).any(|it| goes_on_after(document.key(it), step)) =>
            {
                (None, None)
            }
            (Kind::Map { value, .. }, None) => {
                (Some(&**value), document.children(id).find(|&it| document.key(it) == step))
            }
            _ => (None, None),
        };
        let Some((shape, child)) = shape.zip(child) else { return Step::Unknown };
        *pointer += &document.pointer(&document.step(id, &Path::Root, index.unwrap_or(0), child));
        Step::Into(shape, Some(if index.is_some() { child } else { document.entry(child).1 }))
    }

    fn step_to_field<'m>(
        &self,
        object: &'m Object,
        id: Id,
        step: &str,
        pointer: &mut String,
    ) -> Step<'m> {
        let (document, fields) = (self.document, || object.properties.iter().enumerate());
        let mut enter = |field: &Property, node: Option<Id>| {
            let path = node
                .map_or(Path::Name(&Path::Root, &field.name), |id| Path::Member(&Path::Root, id));
            *pointer += &document.pointer(&path);
        };
        let Some((index, field)) = fields().find(|(_, it)| it.ident == step) else {
            let content = fields().find(|(_, it)| it.role == Role::Content);
            return match content.and_then(|(index, it)| Some((it, document.field(id, index)?))) {
                _ if object.skipped.contains(&step) => Step::Locked,
                _ if object.flattened_structs.iter().any(|it| loosely_equal(&it.name, step)) => {
                    Step::Stay
                }
                Some((content, node)) => {
                    enter(content, Some(node));
                    Step::Through(&content.shape, node)
                }
                None => Step::Unknown,
            };
        };
        let node = document.field(id, index);
        let is_affected = fields().any(|(other, it)| {
            other != index
                && field.looks_at.contains(&it.ident)
                && it.access == Access::Input
                && !self.is_settled(document.field(id, other))
        });
        match node {
            // The client must not hear of a field that it is not shown.
            _ if is_affected && !field.is_shown() => return Step::Unknown,
            None if field.access != Access::Input && !is_affected => return Step::Locked,
            None if field.flattened => return Step::Unknown,
            _ => enter(field, node),
        }
        if is_affected {
            Step::IntoAffected(&field.shape, node)
        } else {
            Step::Into(&field.shape, node)
        }
    }

    /// Reports an error in the order of the fields, among those from `first` on, which are below `own`.
    fn insert(&mut self, error: Error, kind: &Kind, path: &Path<'_>, (first, own): (usize, &str)) {
        let (rank, count) = (self.rank(kind, error.path()), self.report.errors.len());
        let comes_later = |it: &Error| self.rank(kind, &it.path()[own.len()..]) > rank;
        let later = self.report.errors[first..].iter().position(comes_later);
        self.report(path, error);
        if let Some(later) = later.filter(|_| self.report.errors.len() > count) {
            self.report.errors[first + later..].rotate_right(1);
        }
    }

    /// The place of each step among its siblings. A struct's own errors come after those of its fields.
    fn rank<'m>(&'m self, mut kind: &'m Kind, pointer: &str) -> Vec<usize> {
        let mut rank = Vec::new();
        for step in pointer::segments(pointer) {
            let (place, shape) = match kind {
                Kind::Object(object) if let Some(index) = object.position(&step) => {
                    (index, &object.properties[index].shape)
                }
                Kind::List { item, .. } => (step.parse().unwrap_or(0), &**item),
                _ => break,
            };
            rank.push(place);
            kind = self.model.kind_of(shape);
        }
        rank.extend(matches!(kind, Kind::Object(_)).then_some(usize::MAX));
        rank
    }
}

fn goes_on_after(key: &str, step: &str) -> bool {
    key.strip_prefix(step).is_some_and(|rest| rest.starts_with(['.', '[']))
}

/// The rest of `pointer`, if it is at or below `outer`.
fn below<'p>(pointer: &'p str, outer: &str) -> Option<&'p str> {
    pointer.strip_prefix(outer).filter(|rest| rest.is_empty() || rest.starts_with('/'))
}
