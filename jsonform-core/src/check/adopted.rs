//! Runs validator or garde for a type with `rules_from`, and puts each of its errors at its field.
//!
//! Unlike our own checks it also runs beside other errors, as long as serde can read the value.

use std::borrow::Cow;

use super::{At, Checker};
use crate::description::CONTENT_STEP;
use crate::document::{Document, Id, Marks, Path};
use crate::error::{Error, Errors, problem};
use crate::model::{Access, Kind, Object, Role, Shape, loosely_equal};
use crate::pointer;

/// How far a path of Rust names has been followed.
struct Spot<'m> {
    /// `None` for a field that is absent.
    node: Option<(&'m Kind, Id)>,
    /// From the value that is being validated.
    pointer: String,
}

enum Step<'m> {
    /// The step's value.
    Into(&'m Shape, Option<Id>),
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
                self.place_all(errors, kind, at);
            }
        }
    }

    fn place_all(&mut self, errors: Errors, kind: &Kind, at: At<'_>) {
        let errors = if errors.is_empty() { problem::UNREADABLE.error().into() } else { errors };
        let own = self.document.pointer(at.path);
        let reported = self.report.errors.iter().rev().map_while(|it| below(it.path(), &own));
        let earlier: Vec<_> = reported.map(str::to_owned).collect();
        let first = self.report.errors.len() - earlier.len();
        for error in errors {
            if self.report.overflowed {
                return;
            }
            if let Some(pointer) = self.place(error.path(), (kind, at.id), &earlier) {
                self.insert(error.at(pointer), kind, at.path, (first, &own));
            }
        }
    }

    /// The pointer for a path of Rust names. `None` if its value has an error already, or is not up for judgement.
    fn place(&self, path: &str, start: (&Kind, Id), earlier: &[String]) -> Option<String> {
        let steps: Vec<Cow<'_, str>> = pointer::segments(path).collect();
        let (mut steps, mut spot) =
            (&steps[..], Spot { node: Some(start), pointer: String::new() });
        let has_errors = |pointer: &str| earlier.iter().any(|it| below(it, pointer).is_some());
        while let (Some((kind, id)), [step, rest @ ..]) = (spot.node, steps) {
            let (shape, id) = match self.step(kind, id, step, &mut spot.pointer) {
                Step::Into(shape, id) => {
                    steps = rest;
                    (shape, id)
                }
                Step::Through(shape, id) => (shape, Some(id)),
                Step::Unknown if step != CONTENT_STEP => break,
                Step::Stay | Step::Unknown => {
                    steps = rest;
                    continue;
                }
                Step::Locked => return None,
            };
            let has_spoken_for_itself =
                shape.has_adopted_check() && !steps.is_empty() && has_errors(&spot.pointer);
            if has_spoken_for_itself || id.is_some_and(|id| self.document.is(id, Marks::SETTLED)) {
                return None;
            }
            spot.node = id.map(|id| (self.model.kind_of(shape), id));
        }
        let is_known = if steps.is_empty() {
            earlier.contains(&spot.pointer)
        } else {
            has_errors(&spot.pointer)
        };
        (!is_known).then_some(spot.pointer)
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
        let fields = || object.properties.iter().enumerate();
        let named = fields().find(|(_, it)| it.ident == step);
        if named.is_none()
            && object.flattened_structs.iter().any(|it| loosely_equal(&it.name, step))
        {
            return Step::Stay;
        }
        let Some((index, field)) =
            named.or_else(|| fields().find(|(_, it)| it.role == Role::Content))
        else {
            return Step::Unknown;
        };
        let node = self.document.field(id, index);
        let path =
            node.map_or(Path::Name(&Path::Root, &field.name), |id| Path::Member(&Path::Root, id));
        match (named, node) {
            (Some(_), None) if field.access != Access::Input => return Step::Locked,
            (_, None) if named.is_none() || field.flattened => return Step::Unknown,
            _ => *pointer += &self.document.pointer(&path),
        }
        match (named, node) {
            (None, Some(id)) => Step::Through(&field.shape, id),
            _ => Step::Into(&field.shape, node),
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

/// The rest of `pointer`, if it is at or below `outer`.
fn below<'p>(pointer: &'p str, outer: &str) -> Option<&'p str> {
    pointer.strip_prefix(outer).filter(|rest| rest.is_empty() || rest.starts_with('/'))
}
