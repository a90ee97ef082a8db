//! A description for a type whose `Deserialize` is written by hand.

use std::marker::PhantomData;

use serde_core::de::DeserializeOwned;

use crate::declare::view::View;
use crate::document::read;
use crate::form::json_form::JsonForm;
use crate::model::description::{Body, Description};

impl Description {
    /// The description of a `T` that has the form of `Wire`, and deserializes itself from that.
    ///
    /// What `T` refuses becomes an error at its field. See [`JsonForm`] for an example.
    pub const fn read_as<T: DeserializeOwned, Wire: JsonForm + ?Sized>() -> Self {
        let body = Body::Converted { wire: Wire::__describe, read: read::<T> };
        Self::new(body, Wire::DESCRIPTION.facts.wrapped())
    }
}

/// Describes an item of a field with `wire`. No value has this type.
pub struct ReadAs<T, Wire: ?Sized>(PhantomData<T>, PhantomData<Wire>);

impl<T: DeserializeOwned, Wire: JsonForm + ?Sized> JsonForm for ReadAs<T, Wire> {
    const DESCRIPTION: &'static Description = &Description::read_as::<T, Wire>();

    fn view(&self) -> View<'_> {
        View::opaque()
    }
}
