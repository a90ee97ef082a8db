//! The stored value that an edit form edits, prepared for comparing and merging.

mod fingerprint;
mod identity;
mod inventory;
mod retired;

use std::sync::OnceLock;

pub(crate) use self::fingerprint::{FingerprintScope, Fingerprinter, stable_hash};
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
pub(crate) enum StoredAs {
    /// By `Form::data`: only the value's JSON is kept.
    Data,
    /// By `Form::instance`: the Rust value is kept as well as its JSON.
    Instance,
}

/// The current value of an edit form, like the `instance` of a Django `ModelForm`.
pub(crate) struct Stored {
    /// The whole value, normalized, including the fields that the client never sees.
    pub document: Document<'static>,
    pub given: StoredAs,
    /// See [`Written::is_ordinary`].
    pub is_ordinary: bool,
    /// Hashes stored and submitted values alike, so that they can be compared.
    pub hasher: Hasher,
    /// Built on the first call of `has`.
    inventory: OnceLock<Inventory>,
}

impl Stored {
    pub fn new(model: &Model, value: Written, given: StoredAs) -> Self {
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

    /// Whether a shape may contain data that only the stored value can supply: protected or skipped
    /// fields, or fields that are kept when left blank (secrets, and files in a multipart post).
    pub fn has_server_only_data(&self, model: &Model, shape: &Shape) -> bool {
        self.protects_in(model, shape) || model.holds(shape, Holds::KEPT_IF_BLANK)
    }

    /// Whether the rows of a list of `item` may get markers, however the form is going to be
    /// submitted. A stored file, and a value that `when` hides, must follow their row too.
    pub fn marks_rows_of(&self, model: &Model, item: &Shape) -> bool {
        self.has_server_only_data(model, item) || model.holds(item, Holds::FILE | Holds::CONDITION)
    }

    /// Whether a shape contains protected fields or, given an instance, skipped ones. Unlike
    /// `has_server_only_data` it ignores files, which a person has seen and may delete. A
    /// protected field is a read-only, removed or write-only one.
    pub fn protects_in(&self, model: &Model, shape: &Shape) -> bool {
        match self.given {
            StoredAs::Data => model.holds(shape, Holds::PROTECTED),
            StoredAs::Instance => model.holds(shape, Holds::PROTECTED | Holds::SKIPPED),
        }
    }

    /// Whether the stored value has the value at `id` anywhere for the same shape, in any row.
    pub fn has(&self, model: &Model, shape: &Shape, document: &Document<'_>, id: Id) -> bool {
        let all = || Inventory::of(model, &self.document, &self.hasher, &|_| true);
        self.inventory
            .get_or_init(all)
            .has(InventoryEntry::value(shape, self.hasher.hash(document, id)))
    }
}
