//! The value that an edit form edits, as the stages see it.

mod fingerprint;
mod identity;
mod inventory;

use std::sync::OnceLock;

#[cfg(feature = "html")]
pub(crate) use self::fingerprint::stable_hash;
pub(crate) use self::fingerprint::{Fingerprinter, Scope};
pub(crate) use self::identity::{
    RowIdentity, carried_marker, has_twins, marker_in, marker_step, without_place,
};
pub(crate) use self::inventory::{Inventory, InventoryEntry};
use crate::declare::view::Written;
use crate::document::{Document, Equality, Hasher, Id};
use crate::model::{Holds, Model, Shape};
use crate::read::normalize::Normalizer;

/// How a form was given its value.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Given {
    /// Only its JSON is kept.
    Data,
    /// The Rust value is kept too.
    Instance,
}

pub(crate) struct Stored {
    /// All of the value, normalized.
    pub document: Document<'static>,
    pub given: Given,
    /// See [`Written::is_ordinary`].
    pub is_ordinary: bool,
    /// For comparing with it.
    pub hasher: Hasher,
    inventory: OnceLock<Inventory>,
}

impl Stored {
    pub fn new(model: &Model, value: Written, given: Given) -> Self {
        let mut document = value.document;
        Normalizer::knowing(model, value.known_variants).value(
            &mut document,
            &model.root,
            Id::ROOT,
        );
        Self {
            document,
            given,
            is_ordinary: value.is_ordinary,
            hasher: Hasher::new(Equality::Spelling),
            inventory: OnceLock::new(),
        }
    }

    /// Whether a value may hold something that only the stored one can give back.
    pub fn has_server_only_data(&self, model: &Model, shape: &Shape) -> bool {
        self.protects_in(model, shape) || model.holds(shape, Holds::KEPT_IF_BLANK)
    }

    /// Whether a list of such rows gives them markers, whichever way it is going to be submitted.
    pub fn marks_rows_of(&self, model: &Model, item: &Shape) -> bool {
        self.has_server_only_data(model, item) || model.holds(item, Holds::FILE)
    }

    /// Like `has_server_only_data`, not counting files, which a person has seen and may do away with.
    pub fn protects_in(&self, model: &Model, shape: &Shape) -> bool {
        match self.given {
            Given::Data => model.holds(shape, Holds::PROTECTED),
            Given::Instance => model.holds(shape, Holds::PROTECTED | Holds::SKIPPED),
        }
    }

    /// Whether it has a node's value somewhere under the same shape.
    pub fn has(&self, model: &Model, shape: &Shape, document: &Document<'_>, id: Id) -> bool {
        let all = || Inventory::of(model, &self.document, &self.hasher, &|_| true);
        self.inventory
            .get_or_init(all)
            .has(InventoryEntry::value(shape, self.hasher.hash(document, id)))
    }
}
