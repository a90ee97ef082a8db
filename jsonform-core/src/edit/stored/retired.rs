//! The retired choices that a stored value has, and that its edit form must therefore still offer.

use std::collections::HashSet;
use std::ptr;
use std::sync::Arc;

use super::Stored;
use crate::document::Id;
use crate::model::{Choice, Choices, Holds, Model, Part};

/// A retired choice that is stored, with the choices of the field that has it.
pub(crate) struct StoredChoice<'m> {
    choices: &'m Arc<Choices>,
    pub choice: &'m Choice,
}

impl StoredChoice<'_> {
    /// Whether it belongs to the field with these choices. A clone of the model shares them.
    pub fn is_of(&self, choices: &Arc<Choices>) -> bool {
        Arc::ptr_eq(self.choices, choices)
    }
}

impl Stored {
    /// Each retired choice once, except in fields that are withheld from the client.
    pub fn retired_choices<'m>(&self, model: &'m Model) -> Vec<StoredChoice<'m>> {
        let (root, document) = (&model.root, &self.document);
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        if root.is_secret() || !model.holds(root, Holds::EXPIRING) {
            return found;
        }
        model.for_each_single(root, document, Id::ROOT, Part::is_shown, &mut |shape, id| {
            if let Some(choices) = &shape.choices
                && let Some(choice) = choices.find_retired(document, id)
                && seen.insert(ptr::from_ref(choice))
            {
                found.push(StoredChoice { choices, choice });
            }
        });
        found
    }
}
