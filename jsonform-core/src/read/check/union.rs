//! Checks enums with data. Only the chosen variant is checked, so serde must read the same variant.

use super::{CheckAt, Checker};
use crate::document::{Json, Path};
use crate::error::problem;
use crate::model::{Shape, Union};
use crate::read::untagged::Pass;

impl Checker<'_> {
    pub(super) fn union(&mut self, shape: &Shape, union: &Union, at: CheckAt<'_>) {
        let Some((index, id)) = self.document.variant(at.id) else {
            return self.no_variant(shape, union, at);
        };
        let before = self.report.failures;
        self.value(&union.variants[index].shape, CheckAt { id, ..at });
        if self.report.failures == before && self.is_input() && union.has_untagged() {
            self.untagged(shape, union, index, at);
        }
    }

    /// Refuses a value that serde would read as another untagged variant than `chosen`. serde takes
    /// the first variant that it can read, and that variant's rules have not been checked.
    #[inline(never)]
    fn untagged(&mut self, shape: &Shape, union: &Union, chosen: usize, at: CheckAt<'_>) {
        let first = self.predictor.first_fit(self.document, union, at.id, Pass::Finished);
        if first.is_some_and(|first| first != chosen) {
            self.fail(shape, at.path, problem::AMBIGUOUS.error());
        } else if self.predictor.is_too_costly(self.document) {
            self.report(at.path, problem::TOO_COSTLY.error());
        }
    }

    #[cold]
    fn no_variant(&mut self, shape: &Shape, union: &Union, at: CheckAt<'_>) {
        if union.has_untagged() {
            return self.fail(shape, at.path, problem::NO_MATCH.error());
        }
        let (tag, json) = (union.tag(), self.document.get(at.id));
        let (Some(tag), Json::Object) = (tag, json) else {
            let is_mistyped = tag.is_some() && !matches!(json, Json::Null);
            let problem = if is_mistyped { &problem::NOT_OBJECT } else { &problem::NO_VARIANT };
            return self.fail(shape, at.path, problem.error());
        };
        let mut error = match self.document.member(at.id, tag) {
            Some(_) => {
                problem::not_offered(union.variants.iter().map(|variant| variant.name.into()))
            }
            None => problem::REQUIRED.error(),
        };
        if !union.flattened {
            error.show_on_parent();
        }
        self.fail(shape, &Path::Name(at.path, tag), error);
    }
}
