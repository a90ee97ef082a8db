//! Enums with data: finds the variant that serde will read, and checks only that one.

use serde_json::Value;

use super::fit::Pass;
use super::scalar::not_offered;
use super::{At, Checker};
use crate::document::{Document, Id, Json, Path};
use crate::error::problem;
use crate::model::{Kind, Shape, Tagging, Union, Variant};

impl Checker<'_, '_> {
    pub(super) fn union(&mut self, shape: &Shape, union: &Union, at: At<'_>) {
        if union.has_untagged() {
            return self.untagged(shape, union, at);
        }
        match named_variant(self.document, union, at.id) {
            Some(index) => self.variant(union, &union.variants[index], at),
            None => self.no_variant(shape, union, at),
        }
    }

    fn variant(&mut self, union: &Union, variant: &Variant, at: At<'_>) {
        if union.flattened {
            // A form keeps the fields of the variant that was chosen before.
            let stale: Vec<_> = self
                .document
                .children(at.id)
                .filter(|&id| !variant.claims(self.document.key(id)))
                .collect();
            stale.into_iter().for_each(|member| self.document.remove(member));
        }
        let is_stored =
            |stored: &&Value| variant.tagging.tag().is_none_or(|tag| stored[tag] == variant.name);
        self.value(&variant.shape, At { stored: at.stored.filter(is_stored), ..at });
    }

    #[cold]
    fn no_variant(&mut self, shape: &Shape, union: &Union, at: At<'_>) {
        let (tag, json) = (union.tag(), self.document.get(at.id));
        let (Some(tag), Json::Object) = (tag, json) else {
            let is_mistyped = tag.is_some() && !matches!(json, Json::Null);
            let problem = if is_mistyped { &problem::NOT_OBJECT } else { &problem::NO_VARIANT };
            return self.fail(shape, at.path, problem.error());
        };
        let mut error = match self.document.member(at.id, tag) {
            Some(_) => not_offered(union.variants.iter().map(|variant| variant.name.into())),
            None => problem::REQUIRED.error(),
        };
        if !union.flattened {
            error.show_on_parent();
        }
        self.fail(shape, &Path::Name(at.path, tag), error);
    }

    fn untagged(&mut self, shape: &Shape, union: &Union, at: At<'_>) {
        let Some(index) = self.likely_variant(union, at.id) else {
            return self.fail(shape, at.path, problem::NO_MATCH.error());
        };
        let before = self.report.failures;
        self.variant(union, &union.variants[index], at);
        if self.report.failures != before || !self.is_from_client() {
            return;
        }
        // serde takes the first variant that it can read, whose rules would go unchecked.
        if self.first_fit(union, at.id, Pass::Edited).is_some_and(|first| first != index) {
            self.fail(shape, at.path, problem::AMBIGUOUS.error());
        } else if self.is_too_costly() {
            self.report(at.path, problem::TOO_COSTLY.error());
        }
    }

    /// The variant that serde reads, unless only another can be made valid. Failing both, the one that was meant.
    fn likely_variant(&mut self, union: &Union, id: Id) -> Option<usize> {
        let as_sent = self.first_fit(union, id, Pass::AsSent);
        as_sent
            .filter(|&index| self.fits(&union.variants[index].shape, id, Pass::Lenient))
            .or_else(|| self.first_fit(union, id, Pass::Lenient))
            .or(as_sent)
            .or_else(|| named_variant(self.document, union, id))
            .or_else(|| {
                let untagged = union
                    .variants
                    .iter()
                    .enumerate()
                    .filter(|(_, it)| it.tagging == Tagging::Untagged);
                let mut alike = untagged.filter(|(_, variant)| self.resembles(&variant.shape, id));
                alike.next().filter(|_| alike.next().is_none()).map(|(index, _)| index)
            })
    }

    fn resembles(&self, shape: &Shape, id: Id) -> bool {
        match (self.model.kind_of(shape), self.document.get(id)) {
            (Kind::Object(object), Json::Object) => {
                self.document.children(id).all(|it| object.claims(self.document.key(it)))
            }
            (Kind::Integer | Kind::Number, Json::Number(_))
            | (Kind::String, Json::Text(_))
            | (Kind::List { .. } | Kind::Tuple(_), Json::List(_))
            | (Kind::Map { .. }, Json::Object) => true,
            _ => false,
        }
    }
}

/// The tagged variant that a node names.
pub(super) fn named_variant(document: &Document<'_>, union: &Union, id: Id) -> Option<usize> {
    let find = |name: &str| union.variants.iter().position(|variant| variant.answers_to(name));
    let find_or_other = |name: &str| {
        find(name).or_else(|| union.variants.iter().position(|variant| variant.is_other))
    };
    let is_unit = |&index: &usize| matches!(union.variants[index].shape.kind, Kind::Tag { .. });
    match (union.variants.first()?.tagging, document.get(id)) {
        (Tagging::Internal(tag) | Tagging::Adjacent(tag, _), _) => {
            find_or_other(document.text(document.member(id, tag)?)?)
        }
        (Tagging::External, Json::Text(name)) => find_or_other(name).filter(is_unit),
        (Tagging::External, Json::Object) => {
            let mut named = document.children(id).filter_map(|member| find(document.key(member)));
            named.next().filter(|first| !is_unit(first) && named.all(|other| other == *first))
        }
        _ => None,
    }
}
