//! A process-wide cache with one model for each description. Lookups take no lock.
//!
//! A generic type can have no `static` of its own, so the key is the description's address.

use std::any::Any;
use std::ptr;
use std::sync::{Arc, OnceLock};

use serde_json::Value;

use crate::model::Model;
use crate::model::description::Description;

/// A link in a bucket's list of entries, which is set at most once.
type NextEntry = OnceLock<Box<CacheEntry>>;

/// What is cached for one description.
pub(crate) struct CacheEntry {
    description: &'static Description,
    pub model: Model,
    /// The JSON Schema and RJSF's uiSchema. `None` if they have a default that is computed anew
    /// each time, and so cannot be cached.
    pub emitted: OnceLock<Option<[Value; 2]>>,
    /// The `Design` that the module `form` keeps for the type. It is `dyn Any`, because `form`
    /// depends on this module and not the other way round.
    pub design: OnceLock<Arc<dyn Any + Send + Sync>>,
    /// The next entry in the same bucket.
    next: NextEntry,
}

const BUCKETS: usize = 251;

static ENTRIES: [NextEntry; BUCKETS] = [const { OnceLock::new() }; BUCKETS];

/// The cached model of a description.
pub(crate) fn model_of(description: &'static Description) -> &'static Model {
    &entry_of(description).model
}

/// The cache entry of a description. The model is resolved on first use.
pub(crate) fn entry_of(description: &'static Description) -> &'static CacheEntry {
    let mut slot = &ENTRIES[ptr::from_ref(description).addr() % BUCKETS];
    loop {
        let entry = slot.get().unwrap_or_else(|| {
            // Resolving runs users' expressions, which may use this cache again. It happens outside
            // `get_or_init`, where that would deadlock.
            let model = super::resolve(description);
            slot.get_or_init(|| {
                Box::new(CacheEntry {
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
