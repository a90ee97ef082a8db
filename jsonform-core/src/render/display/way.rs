//! The way from the root of an outline to one of its values.

use super::Outline;
use super::outline::shortened;

/// A value with the values around it, from which its path and its labels can be written.
///
/// Those texts are only written for the values that are listed.
#[derive(Clone, Copy)]
pub(super) struct Way<'w> {
    pub value: &'w Outline,
    outer: Option<&'w Way<'w>>,
}

impl<'w> Way<'w> {
    pub fn to(root: &'w Outline) -> Self {
        Self { value: root, outer: None }
    }

    pub fn on_to(&'w self, part: &'w Outline) -> Self {
        Self { value: part, outer: Some(self) }
    }

    /// The JSON Pointer to the value.
    pub fn path(&self) -> String {
        let mut steps = Vec::from_iter(self.back().map(|way| way.value.step.as_str()));
        steps.reverse();
        steps.concat() + &self.value.tag_step
    }

    /// The labels on the way, such as "Line 2, Quantity". Only the root itself has the root's label.
    pub fn trail(&self) -> String {
        let mut labels = vec![shortened(&self.value.label)];
        for (inner, way) in self.back().zip(self.back().skip(1)) {
            if way.outer.is_some() && !inner.value.names_its_list {
                labels.push(shortened(&way.value.label));
            }
        }
        labels.retain(|label| !label.is_empty());
        labels.reverse();
        labels.join(", ")
    }

    fn back(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |way| way.outer)
    }
}
