//! `JsonForm` for the structs and enums of std and `either`. The core cannot use the derive, so
//! their descriptions are written out.

use std::any::type_name;
use std::ops::{Bound, Range, RangeFrom, RangeInclusive, RangeTo};
use std::time::{Duration, SystemTime};

use crate::declare::carry::Carry;
use crate::declare::view::{Part, View};
use crate::form::json_form::JsonForm;
use crate::model::description::{
    Attr, Data, Description, Member, Named, Record, Style, Tagging, Variant,
};

/// The description that the derive would write for a struct or an enum `T`.
const fn named<T>(name: &'static str, data: Data) -> Description {
    let named = Named {
        size: 0,
        name,
        serde_name: name,
        module: "std",
        line: 0,
        instance: type_name::<T>,
        read: None,
        data,
    };
    Description::derived(named, &[], None)
}

/// A struct with these fields. It denies unknown keys, as serde's impls for std's structs do.
const fn fields(members: &'static [Member]) -> Data {
    Data::Struct(Record { style: Style::Named, members, deny_unknown: true, skipped: &[] })
}

const fn field<T: JsonForm>(name: &'static str, attrs: &'static [Attr]) -> Member {
    Member { ident: name, name, link: T::__describe, attrs }
}

/// An externally tagged variant: a unit variant without members, and otherwise a newtype variant.
const fn variant(name: &'static str, members: &'static [Member]) -> Variant {
    let style = if members.is_empty() { Style::Unit } else { Style::Newtype };
    let record = Record { style, members, deny_unknown: false, skipped: &[] };
    Variant { ident: name, name, tagging: Tagging::External, record, attrs: &[] }
}

impl JsonForm for Duration {
    const DESCRIPTION: &'static Description = &named::<Self>(
        "Duration",
        fields(&[
            field::<u64>("secs", &[Attr::Label("Seconds")]),
            field::<u32>("nanos", &[Attr::Label("Nanoseconds")]),
        ]),
    );

    fn view(&self) -> View<'_> {
        view_of(*self, Self::DESCRIPTION)
    }
}

impl JsonForm for SystemTime {
    const DESCRIPTION: &'static Description = &named::<Self>(
        "SystemTime",
        fields(&[
            field::<u64>("secs_since_epoch", &[Attr::Label("Seconds since 1970")]),
            field::<u32>("nanos_since_epoch", &[Attr::Label("Nanoseconds")]),
        ]),
    );

    fn view(&self) -> View<'_> {
        self.duration_since(Self::UNIX_EPOCH)
            .map_or(View::opaque(), |it| view_of(it, Self::DESCRIPTION))
    }
}

/// Views a duration as a struct of seconds and nanoseconds, with the field names of `description`.
fn view_of<'v>(duration: Duration, description: &'static Description) -> View<'v> {
    let parts = [duration.as_secs(), duration.subsec_nanos().into()];
    View::derived(description, 0, &parts.map(|it| Part::Serialized(Some(it.into()))), None)
}

macro_rules! ranges {
    ($($ty:ident |$range:ident| $($name:ident: $value:expr),*;)*) => {$(
        impl<T: JsonForm> JsonForm for $ty<T> {
            const DESCRIPTION: &'static Description =
                &named::<Self>(stringify!($ty), fields(&[$(field::<T>(stringify!($name), &[])),*]));
            const __HAS_UNFIT_KEYS: bool = T::__HAS_UNFIT_KEYS;

            fn view(&self) -> View<'_> {
                let $range = self;
                View::derived(Self::DESCRIPTION, 0, &[$(Part::Typed($value)),*], None)
            }
        }
    )*};
}

ranges! {
    Range |it| start: &it.start, end: &it.end;
    RangeInclusive |it| start: it.start(), end: it.end();
    RangeFrom |it| start: &it.start;
    RangeTo |it| end: &it.end;
}

impl<T: JsonForm> JsonForm for Bound<T> {
    const DESCRIPTION: &'static Description = &named::<Self>(
        "Bound",
        Data::Enum(&[
            variant("Unbounded", &[]),
            variant("Included", &[field::<T>("0", &[])]),
            variant("Excluded", &[field::<T>("0", &[])]),
        ]),
    );
    const __HAS_UNFIT_KEYS: bool = T::__HAS_UNFIT_KEYS;

    fn view(&self) -> View<'_> {
        match self {
            Self::Unbounded => View::derived(Self::DESCRIPTION, 0, &[], None),
            Self::Included(it) => View::derived(Self::DESCRIPTION, 1, &[Part::Typed(it)], None),
            Self::Excluded(it) => View::derived(Self::DESCRIPTION, 2, &[Part::Typed(it)], None),
        }
    }
}

/// Implements `JsonForm` for enums that have two newtype variants, such as `Result`.
macro_rules! one_of_two {
    ($($(#[$gate:meta])? $name:literal $ty:ty: $first:ident, $second:ident;)*) => {$(
        $(#[$gate])?
        impl<A: JsonForm, B: JsonForm> JsonForm for $ty {
            const DESCRIPTION: &'static Description = &named::<Self>($name, Data::Enum(&[
                variant(stringify!($first), &[field::<A>("0", &[])]),
                variant(stringify!($second), &[field::<B>("0", &[])]),
            ]));
            const __HAS_UNFIT_KEYS: bool = A::__HAS_UNFIT_KEYS || B::__HAS_UNFIT_KEYS;

            fn view(&self) -> View<'_> {
                match self {
                    Self::$first(it) => View::derived(Self::DESCRIPTION, 0, &[Part::Typed(it)], None),
                    Self::$second(it) => View::derived(Self::DESCRIPTION, 1, &[Part::Typed(it)], None),
                }
            }

            fn __carry(&mut self, stored: &mut Self, carry: Carry<'_>) {
                let content = |variant| carry.members(Self::DESCRIPTION, variant);
                match (self, stored) {
                    (Self::$first(new), Self::$first(old)) => content(0).carry(new, old, A::__carry),
                    (Self::$second(new), Self::$second(old)) => content(1).carry(new, old, B::__carry),
                    _ => {}
                }
            }
        }
    )*};
}

one_of_two! {
    "Result" Result<A, B>: Ok, Err;
    #[cfg(feature = "either")] "Either" either::Either<A, B>: Left, Right;
}
