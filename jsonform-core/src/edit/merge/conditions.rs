//! Evaluates `when` to find the hidden fields, using the values that the controlling fields are
//! about to get.

use serde_json::Value;

use super::origin::Origin;
use super::slot::{Slot, Visibility};
use super::{MergeAt, Merger};
use crate::document::{Document, Id};
use crate::model::{Condition, Object, Property, Test};

impl<'m> Merger<'m, '_, '_> {
    #[inline(never)]
    pub(super) fn visibility(&self, object: &'m Object, at: MergeAt<'_>) -> Vec<Visibility> {
        let own = self.counterpart(at);
        let is_withheld = |index: usize| at.around.secret || object.properties[index].is_withheld();
        // `passed` tests the stored value, and `passes` the merged value. Both give `None` where
        // the answer would reveal something about a withheld value.
        let passed = |index: usize, test: &Test| {
            let field = &object.properties[index];
            let Some((stored, own)) = own else { return Some(true) };
            (!is_withheld(index)).then(|| match stored.field(own, index) {
                Some(id) => test.passes(&field.shape, stored, Some(id)),
                None => passes_with(field, test, field.fallback_value()),
            })
        };
        let passes = |index: usize, test: &Test| {
            let (sent, stored) =
                (self.document.field(at.id, index), own.and_then(|(it, own)| it.field(own, index)));
            let slot =
                Slot { object, index, sent, stored, previous: None, visibility: Visibility::Shown };
            let field = slot.field();
            match self.origin(slot, at) {
                Origin::Sent(id) | Origin::Contradiction(id) => {
                    Some(test.passes(&field.shape, self.document, Some(id)))
                }
                Origin::Stored(_) => passed(index, test),
                Origin::Cleared if field.shape.nullable => Some(passes_with(field, test, None)),
                Origin::Cleared | Origin::Fallback => {
                    Some(passes_with(field, test, field.fallback_value()))
                }
            }
        };
        let visibility =
            |field| match (all_hold(object, field, &passes), all_hold(object, field, &passed)) {
                (Some(true), Some(true)) => Visibility::Shown,
                (Some(true), _) => Visibility::Revealed,
                (Some(false), Some(false)) => Visibility::StillHidden,
                (Some(false), _) => Visibility::Hidden,
                (None, before) => Visibility::Undecided { was_hidden: before == Some(false) },
            };
        object.properties.iter().map(visibility).collect()
    }
}

/// Whether all conditions of a field hold. `None` if none fails, and some cannot be evaluated.
fn all_hold(
    object: &Object,
    field: &Property,
    passes: &dyn Fn(usize, &Test) -> Option<bool>,
) -> Option<bool> {
    let mut verdict = Some(true);
    for Condition { field: controller, test } in &field.when {
        match object.position(controller).map_or(Some(false), |index| passes(index, test)) {
            Some(true) => {}
            Some(false) => return Some(false),
            None => verdict = None,
        }
    }
    verdict
}

fn passes_with(field: &Property, test: &Test, value: Option<Value>) -> bool {
    let mut document = Document::new();
    document.set_value(Id::ROOT, &value.unwrap_or_default());
    test.passes(&field.shape, &document, Some(Id::ROOT))
}
