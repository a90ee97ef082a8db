//! A description for a type whose `Deserialize` is written by hand.

use serde_core::de::DeserializeOwned;

use crate::JsonForm;
use crate::description::{Body, Description};
use crate::document::read;

impl Description {
    /// The description of a `T` that has the form of `Wire`, and deserializes itself from that.
    ///
    /// What `T` refuses becomes an error at its field. See [`JsonForm`] for an example.
    pub const fn read_as<T: DeserializeOwned, Wire: JsonForm + ?Sized>() -> Self {
        let body = Body::Converted { wire: Wire::__describe, read: read::<T> };
        Self::new(body, Wire::DESCRIPTION.facts.wrapped())
    }
}
