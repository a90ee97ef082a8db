//! One model for each description, found again without a lock.
//!
//! A generic type can have no `static` of its own, so the key is the description's address.

use std::any::Any;
use std::ptr;
use std::sync::{Arc, OnceLock};

use serde_json::Value;

use crate::model::Model;
use crate::model::description::Description;

type Slot = OnceLock<Box<Entry>>;

pub(crate) struct Entry {
    description: &'static Description,
    pub model: Model,
    /// The schema and the uiSchema, unless they have a default that is computed each time.
    pub emitted: OnceLock<Option<[Value; 2]>>,
    /// What `form` keeps for the type. That module comes later, so its type is not known here.
    pub design: OnceLock<Arc<dyn Any + Send + Sync>>,
    next: Slot,
}

const BUCKETS: usize = 251;

static ENTRIES: [Slot; BUCKETS] = [const { OnceLock::new() }; BUCKETS];

pub(crate) fn model_of(description: &'static Description) -> &'static Model {
    &entry_of(description).model
}

pub(crate) fn entry_of(description: &'static Description) -> &'static Entry {
    let mut slot = &ENTRIES[ptr::from_ref(description).addr() % BUCKETS];
    loop {
        let entry = slot.get().unwrap_or_else(|| {
            // Resolving runs users' expressions, which may come back here, so it holds no lock.
            let model = super::resolve(description);
            slot.get_or_init(|| {
                Box::new(Entry {
                    description,
                    model,
                    emitted: OnceLock::new(),
                    design: OnceLock::new(),
                    next: OnceLock::new(),
                })
            })
        });
        if ptr::eq(entry.description, description) {
            return entry;
        }
        slot = &entry.next;
    }
}
