//! A description for a type whose `Deserialize` is written by hand.

use std::marker::PhantomData;

use serde_core::de::DeserializeOwned;

use crate::declare::view::View;
use crate::document::read;
use crate::form::json_form::JsonForm;
use crate::model::description::{Body, Description, Facts};

impl Description {
    /// The description of a type `T` whose `Deserialize` reads the JSON of the type `Wire`. `T`
    /// gets the form of `Wire`.
    ///
    /// A value that `T` refuses becomes an error at its field. See [`JsonForm`] for an example.
    pub const fn read_as<T: DeserializeOwned, Wire: JsonForm + ?Sized>() -> Self {
        let body = Body::Converted { wire: Wire::__describe, read: read::<T> };
        Self::new(body, Facts { size: size_of::<T>(), ..Wire::DESCRIPTION.facts.wrapped() })
    }
}

/// A marker type for an item `T` that is read from the JSON of `Wire`. It is never constructed.
///
/// When a collection has `#[form(wire = ..)]`, the derive describes its items with this type, so
/// that each item gets its own error.
pub struct ReadAs<T, Wire: ?Sized>(PhantomData<T>, PhantomData<Wire>);

impl<T: DeserializeOwned, Wire: JsonForm + ?Sized> JsonForm for ReadAs<T, Wire> {
    const DESCRIPTION: &'static Description = &Description::read_as::<T, Wire>();

    fn view(&self) -> View<'_> {
        View::opaque()
    }
}
