//! Runs validator or garde for a type with `rules_from`, and reports each of its errors at its
//! field.
//!
//! Unlike a `validate` function, the library also runs on a value that has other errors, as long as
//! serde can read the value.

mod children;
mod locate;

use self::children::ChildIndex;
use self::locate::{Location, Locator};
use super::{CheckAt, Checker};
use crate::document::{Document, Id, Marks, Path};
use crate::error::pointer;
use crate::error::{Error, Errors, problem};
use crate::model::description::CheckAuthor;
use crate::model::{Kind, Shape};

const SKIPPED_SCHEMA: &str = "validator has skipped its `schema` check, as a value that the form keeps or supplies breaks a rule; write `skip_on_field_errors = false` there";

/// The Rust value that the library validates.
#[derive(Clone, Copy)]
pub(super) struct Validated<'v> {
    /// The kind of the node that is being checked.
    pub kind: &'v Kind,
    /// For a flattened struct: the Rust names of the fields that lead to it from that node.
    pub rust_path: &'v [&'static str],
}

impl<'c> Checker<'c> {
    /// Runs validator or garde on `source`, which is the node at `at` or, for a flattened struct,
    /// an object with only that struct's members.
    #[inline(never)]
    pub(super) fn adopted_checks(
        &mut self,
        checked: &Shape,
        source: (&Document<'_>, Id),
        validated: Validated<'_>,
        at: CheckAt<'_>,
    ) {
        let (document, id) = source;
        let applies =
            checked.user_code.iter().filter(|it| !(it.skips_null && document.is_null(id)));
        for check in applies.filter_map(|code| code.adopted.as_ref()) {
            // A value that serde cannot read has an error already, or gets one when it is
            // deserialized.
            if !self.report.overflowed
                && let Some(Err(errors)) = self.verdict(document, check, CheckAt { id, ..at })
            {
                self.report_adopted(errors, check.author, validated, at);
            }
        }
    }

    fn report_adopted(
        &mut self,
        errors: Errors,
        author: CheckAuthor,
        validated: Validated<'_>,
        at: CheckAt<'_>,
    ) {
        let errors = if errors.is_empty() { problem::UNREADABLE.error().into() } else { errors };
        let own = self.document.pointer(at.path);
        let reported =
            self.report.errors.iter().rev().map_while(|it| pointer::below(it.path(), &own));
        let earlier: Vec<_> = reported.map(str::to_owned).collect();
        let (first, mut are_all_exempt) = (self.report.errors.len() - earlier.len(), true);
        let mut children = ChildIndex::default();
        for error in errors {
            if self.report.overflowed {
                return;
            }
            let locator = Locator::new(self, &mut children, validated, at.id, error.path());
            let location = locator.locate(&earlier);
            are_all_exempt &= matches!(location, Location::Exempt);
            if let Location::CheckAt { pointer, reads_withheld_field } = location {
                // The library's own message may quote the bound, as in "lower than 50".
                let error = if reads_withheld_field { problem::UNREADABLE.error() } else { error };
                self.insert(error.at(pointer), validated.kind, at.path, (first, &own));
            }
        }
        let is_changed =
            || self.document.children(at.id).any(|it| !self.document.is(it, Marks::SETTLED));
        if are_all_exempt && author == CheckAuthor::LibraryInTwoSteps && is_changed() {
            self.report(at.path, Error::of_program(SKIPPED_SCHEMA));
        }
    }

    /// Reports an error, and moves it into field order. `own` is the pointer of the validated
    /// value, and `first` the index of the first error inside that value.
    fn insert(&mut self, error: Error, kind: &Kind, path: &Path<'_>, (first, own): (usize, &str)) {
        let (rank, count) = (self.rank(kind, error.path()), self.report.errors.len());
        let comes_later = |it: &Error| self.rank(kind, &it.path()[own.len()..]) > rank;
        let later = self.report.errors[first..].iter().position(comes_later);
        self.report(path, error);
        if let Some(later) = later.filter(|_| self.report.errors.len() > count) {
            self.report.errors[first + later..].rotate_right(1);
        }
    }

    /// The sort key of an error's pointer: the position of each step among its siblings. A struct's
    /// own errors sort after the errors of its fields.
    fn rank<'m>(&'m self, mut kind: &'m Kind, pointer: &str) -> Vec<usize> {
        let mut rank = Vec::new();
        for step in pointer::segments(pointer) {
            let (place, shape) = match kind {
                Kind::Object(object) => {
                    let Some(index) = object.position(&step) else { break };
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
