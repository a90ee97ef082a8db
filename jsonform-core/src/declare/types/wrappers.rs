//! `JsonForm` for `Option`, and for pointers and newtypes, which have the JSON of their content.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::num::{Saturating, Wrapping};
use std::rc::Rc;
use std::sync::Arc;

use super::HasItems;
use crate::declare::carry::Carry;
use crate::declare::view::{View, ViewData};
use crate::form::json_form::JsonForm;
use crate::model::description::{Body, Description, Facts, Keys};

/// Forwards the hidden constants of `JsonForm` to the wrapped type `T`.
macro_rules! forward_constants {
    () => {
        const __ITEM: Option<&'static Description> = T::__ITEM;
        const __KEYS: &'static Keys = T::__KEYS;
        const __HAS_UNFIT_KEYS: bool = T::__HAS_UNFIT_KEYS;
    };
}

impl<T: JsonForm> JsonForm for Option<T> {
    const DESCRIPTION: &'static Description = &Description::new(
        Body::Optional(T::__describe),
        Facts { nullable: true, omittable: true, ..T::DESCRIPTION.facts },
    );
    forward_constants!();

    fn view(&self) -> View<'_> {
        self.as_ref().map_or(View(ViewData::Null), T::view)
    }

    fn __carry(&mut self, stored: &mut Self, carry: Carry<'_>) {
        carry.option(self, stored, T::__carry);
    }
}

impl<T: HasItems> HasItems for Option<T> {
    type Item = T::Item;
}

macro_rules! pointers {
    ($($pointer:ty $(where T: $bound:ident)? $({ $carry:item })?),*) => {$(
        impl<T: JsonForm + ?Sized $(+ $bound)?> JsonForm for $pointer {
            const DESCRIPTION: &'static Description = T::DESCRIPTION;
            forward_constants!();

            fn __describe() -> &'static Description {
                T::__describe()
            }

            fn view(&self) -> View<'_> {
                T::view(self)
            }

            $($carry)?
        }

        impl<T: HasItems + ?Sized $(+ $bound)?> HasItems for $pointer {
            type Item = T::Item;
        }
    )*};
}

pointers! {
    &T, Rc<T>, Arc<T>, Cow<'_, T> where T: ToOwned,
    Box<T> {
        fn __carry(&mut self, stored: &mut Self, carry: Carry<'_>) {
            T::__carry(self, stored, carry);
        }
    }
}

macro_rules! newtypes {
    ($($(#[$gate:meta])? $ty:ty),*) => {$(
        $(#[$gate])?
        impl<T: JsonForm> JsonForm for $ty {
            const DESCRIPTION: &'static Description = T::DESCRIPTION;
            forward_constants!();

            fn __describe() -> &'static Description {
                T::__describe()
            }

            fn view(&self) -> View<'_> {
                self.0.view()
            }

            fn __carry(&mut self, stored: &mut Self, carry: Carry<'_>) {
                self.0.__carry(&mut stored.0, carry);
            }
        }
    )*};
}

newtypes! {
    Reverse<T>, Wrapping<T>, Saturating<T>,
    #[cfg(feature = "ordered-float")] ordered_float::OrderedFloat<T>
}
