//! Uses a trait that a type may or may not have.
//!
//! `Probe::<T>::X` is the inherent item where its bounds hold, and that of `Fallback` otherwise.

use std::marker::PhantomData;

use serde_core::de::DeserializeOwned;
use serde_core::{Deserialize, Serialize};
use serde_json::Value;

use crate::declare::carry::{Descend, Rebuild};
use crate::declare::view::Part;
use crate::document::{Source, read};
use crate::form::json_form::JsonForm;
use crate::model::description::{Description, Link, Reader, VariantReader};

pub struct Probe<T: ?Sized>(PhantomData<T>);

impl<T: DeserializeOwned> Probe<T> {
    pub const READ: Option<Reader> = Some(read::<T>);
}

impl<T: DeserializeOwned + JsonForm> Probe<T> {
    pub const READ_VARIANT: Option<VariantReader> =
        Some(|source| T::deserialize(source).ok()?.view().variant());
}

impl<'de, T: Deserialize<'de>> Probe<T> {
    pub fn parse(source: Source<'de>) -> Option<T> {
        T::deserialize(source).ok()
    }
}

impl<T: Serialize> Probe<T> {
    pub const IS_SERIALIZABLE: bool = true;

    pub fn serialized<'a>(value: &T) -> Part<'a> {
        Part::Serialized(serde_json::to_value(value).ok())
    }
}

impl<T: JsonForm> Probe<T> {
    pub const LINK: Link = T::__describe;

    pub fn typed(value: &T) -> Part<'_> {
        value.__part()
    }
}

impl<T: Rebuild> Probe<T> {
    pub fn descend(_: Descend<T>) -> Descend<T> {
        T::rebuild
    }
}

/// A field and its wire type.
impl<T: JsonForm> Probe<(T, T)> {
    pub fn unchanged(value: &T) -> Part<'_> {
        value.__part()
    }
}

pub trait Fallback<T> {
    const READ: Option<Reader> = None;
    const READ_VARIANT: Option<VariantReader> = None;
    const LINK: Link = any_json;
    const IS_SERIALIZABLE: bool = false;
    const IS_FOUND: bool = false;

    fn parse(_: Source<'_>) -> Option<T> {
        None
    }

    fn serialized<'a>(_: &T) -> Part<'a> {
        Part::Serialized(None)
    }

    fn typed(_: &T) -> Part<'_> {
        Part::Serialized(None)
    }

    fn descend(usual: Descend<T>) -> Descend<T> {
        usual
    }

    fn unchanged<Field>(_: &Field) -> Part<'_> {
        Part::Serialized(None)
    }
}

impl<T> Fallback<T> for Probe<T> {}

pub fn any_json() -> &'static Description {
    Value::DESCRIPTION
}

pub struct Missing;

/// Stands in for the `serialize` that a module in `with` lacks.
pub fn no_serialize<T, S>(_: &T, _: S) -> Result<Value, Missing> {
    Err(Missing)
}

/// Stands in for the `serialize` that a type in `with` lacks.
pub trait NoSerialize {
    fn serialize<T, S>(value: &T, serializer: S) -> Result<Value, Missing> {
        no_serialize(value, serializer)
    }
}

impl<T: ?Sized> NoSerialize for T {}
