//! A small cache for what a form's clones would otherwise work out on each request.

use std::collections::VecDeque;
use std::convert::Infallible;
use std::sync::{Arc, PoisonError, RwLock};

/// A key may come from a request, so the cache has a limit. Past it, the oldest entry goes.
const MOST_ENTRIES: usize = 64;

/// Values by key. There are few keys, so it searches them in turn.
pub(super) struct Memo<K, V>(RwLock<VecDeque<(K, Arc<V>)>>);

impl<K: PartialEq, V> Memo<K, V> {
    /// The value for `key`, which is made on first use.
    pub fn get(&self, key: K, make: impl FnOnce() -> V) -> Arc<V> {
        let Ok(value) = self.try_get(key, || Ok::<_, Infallible>(make()));
        value
    }

    /// Like `get`, for a value that may fail to be made. A failure is not kept.
    pub fn try_get<E>(&self, key: K, make: impl FnOnce() -> Result<V, E>) -> Result<Arc<V>, E> {
        let entries = self.0.read().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = entries.iter().find(|(known, _)| *known == key) {
            return Ok(value.clone());
        }
        // `make` may run users' code, which may use this form again.
        drop(entries);
        let value = Arc::new(make()?);
        let mut entries = self.0.write().unwrap_or_else(PoisonError::into_inner);
        if entries.len() == MOST_ENTRIES {
            entries.pop_front();
        }
        entries.push_back((key, value.clone()));
        Ok(value)
    }
}

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(RwLock::default())
    }
}
