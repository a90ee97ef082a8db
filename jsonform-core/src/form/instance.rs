//! The Rust value of an edit form.

use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError};

/// The Rust value from `Form::instance`.
///
/// The type is erased, so that a `Form<T>` is `Send` and `Sync` whatever `T` is.
pub(super) struct Instance<T> {
    value: Arc<Mutex<dyn Any + Send>>,
    clone: fn(&dyn Any) -> Option<T>,
}

impl<T> Instance<T> {
    pub fn new(value: T) -> Self
    where
        T: Clone + Send + 'static,
    {
        Self { value: Arc::new(Mutex::new(value)), clone: |value| value.downcast_ref().cloned() }
    }

    /// A clone, to take values out of.
    pub fn value(&self) -> Option<T> {
        (self.clone)(&*self.value.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl<T> Clone for Instance<T> {
    fn clone(&self) -> Self {
        Self { value: self.value.clone(), clone: self.clone }
    }
}
