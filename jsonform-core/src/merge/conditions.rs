//! Which fields `when` hides, going by the values that their controlling fields are about to get.

use serde_json::Value;

use super::origin::Origin;
use super::slot::{Slot, Visibility};
use super::{At, Merger};
use crate::document::{Document, Id};
use crate::model::{Condition, Object, Property, Test};

impl<'m> Merger<'m, '_, '_> {
    #[inline(never)]
    pub(super) fn visibility(&self, object: &'m Object, at: At<'_>) -> Vec<Visibility> {
        let own = self.counterpart(at);
        let hold = |field: &Property, passes: &dyn Fn(usize, &Test) -> bool| {
            let holds = |it: &Condition| {
                object.position(&it.field).is_some_and(|index| passes(index, &it.test))
            };
            field.when.iter().all(holds)
        };
        let passed = |index, test: &Test| match own
            .map(|(stored, own)| (stored, stored.field(own, index)))
        {
            Some((stored, Some(id))) => {
                test.passes(&object.properties[index].shape, stored, Some(id))
            }
            _ => passes_with(
                &object.properties[index],
                test,
                object.properties[index].fallback_value(),
            ),
        };
        let passes = |index, test: &Test| {
            let (sent, stored) =
                (self.document.field(at.id, index), own.and_then(|(it, own)| it.field(own, index)));
            let slot =
                Slot { object, index, sent, stored, previous: None, visibility: Visibility::Shown };
            let field = slot.field();
            match self.origin(slot, at) {
                Origin::Sent(id) | Origin::Contradiction(id) => {
                    test.passes(&field.shape, self.document, Some(id))
                }
                Origin::Stored(_) => passed(index, test),
                Origin::Cleared if field.shape.nullable => passes_with(field, test, None),
                Origin::Cleared | Origin::Fallback => {
                    passes_with(field, test, field.fallback_value())
                }
            }
        };
        let visibility = |field| match (hold(field, &passes), own.is_none() || hold(field, &passed))
        {
            (true, true) => Visibility::Shown,
            (true, false) => Visibility::Revealed,
            (false, true) => Visibility::Hidden,
            (false, false) => Visibility::StillHidden,
        };
        object.properties.iter().map(visibility).collect()
    }
}

fn passes_with(field: &Property, test: &Test, value: Option<Value>) -> bool {
    let mut document = Document::new();
    document.set_value(Id::ROOT, &value.unwrap_or_default());
    test.passes(&field.shape, &document, Some(Id::ROOT))
}
