//! Lists, sets, maps and tuples.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};

use serde_json::Value;

use super::HasItems;
use crate::declare::carry::Carry;
use crate::declare::view::{View, ViewData, Viewable};
use crate::document::number::Number;
use crate::form::json_form::JsonForm;
use crate::model::description::{Body, Class, Description, Facts, assert_map_keys};

/// Whether a collection allows duplicates, and whether it keeps the order of its items.
enum Collection {
    List,
    Set,
    #[cfg(feature = "indexmap")]
    OrderedSet,
}

/// The description of a list or a set of `T`. `len` is the fixed length of an array.
const fn list<T: JsonForm>(len: Option<usize>, collection: Collection) -> Description {
    let is_set = !matches!(collection, Collection::List);
    let keeps_order = !matches!(collection, Collection::Set);
    let mut facts = Facts { keeps_order, item_size: size_of::<T>(), ..Facts::of(Class::List) };
    if let Some(len) = len {
        facts.range = (Number::int(len as i128), Number::int(len as i128));
    }
    Description::new(Body::List { item: T::__describe, len, is_set }, facts)
}

const fn map<K: JsonForm, V: JsonForm>() -> Description {
    let facts = Facts { item_size: size_of::<V>(), ..Facts::of(Class::Map) };
    Description::new(Body::Map { key: K::__describe, value: V::__describe }, facts)
}

/// Implements `JsonForm` and `HasItems` for each line of the form
/// `[generics] type: fixed length, Collection, method of Carry;`. A type that gives no `&mut` to
/// its items has no such method.
macro_rules! lists {
    ($($(#[$gate:meta])? [$($generics:tt)*] $ty:ty: $len:expr, $collection:ident $(, $carry:ident)?;)*) => {$(
        $(#[$gate])?
        impl<T: JsonForm, $($generics)*> JsonForm for $ty {
            const DESCRIPTION: &'static Description = &list::<T>($len, Collection::$collection);
            const __ITEM: Option<&'static Description> = Some(T::DESCRIPTION);
            const __HAS_UNFIT_KEYS: bool = T::__HAS_UNFIT_KEYS;

            fn view(&self) -> View<'_> {
                View::list(self)
            }

            $(fn __carry(&mut self, stored: &mut Self, carry: Carry<'_>) {
                carry.$carry(self, stored, T::__carry);
            })?
        }

        $(#[$gate])?
        impl<T: JsonForm, $($generics)*> HasItems for $ty {
            type Item = T;
        }
    )*};
}

lists! {
    [] [T]: None, List, rows;
    [] Vec<T>: None, List, rows;
    [] VecDeque<T>: None, List, rows;
    [] LinkedList<T>: None, List, rows;
    [] BinaryHeap<T>: None, List;
    [const N: usize] [T; N]: Some(N), List, rows;
    [] BTreeSet<T>: None, Set;
    [S] HashSet<T, S>: None, Set;
    #[cfg(feature = "indexmap")] [S] indexmap::IndexSet<T, S>: None, OrderedSet;
}

macro_rules! maps {
    ($($(#[$gate:meta])? [$($generics:tt)*] $ty:ty: $key:ty => $value:ty;)*) => {$(
        $(#[$gate])?
        impl<$($generics)*> JsonForm for $ty {
            const DESCRIPTION: &'static Description = &map::<$key, $value>();
            const __ITEM: Option<&'static Description> = Some(<$value>::DESCRIPTION);
            const __HAS_UNFIT_KEYS: bool = !<$key>::DESCRIPTION.facts.can_be_key() || <$value>::__HAS_UNFIT_KEYS;

            fn __describe() -> &'static Description {
                // A derived type checks the maps in its fields itself. This catches any other map.
                const { assert_map_keys(Self::__HAS_UNFIT_KEYS) };
                Self::DESCRIPTION
            }

            fn view(&self) -> View<'_> {
                View::map(self)
            }

            fn __carry(&mut self, stored: &mut Self, carry: Carry<'_>) {
                carry.entries(self, stored, <$value>::__carry);
            }
        }

        $(#[$gate])?
        impl<$($generics)*> HasItems for $ty {
            type Item = $value;
        }
    )*};
}

maps! {
    [K: JsonForm, V: JsonForm] BTreeMap<K, V>: K => V;
    [K: JsonForm, V: JsonForm, S] HashMap<K, V, S>: K => V;
    #[cfg(feature = "indexmap")] [K: JsonForm, V: JsonForm, S] indexmap::IndexMap<K, V, S>: K => V;
    [] serde_json::Map<String, Value>: String => Value;
}

macro_rules! tuples {
    ([$($done:tt)*]) => {};
    ([$($ty:ident $index:tt)*] $next:ident $next_index:tt $($rest:tt)*) => {
        tuples!(@impl $($ty $index)* $next $next_index);
        tuples!([$($ty $index)* $next $next_index] $($rest)*);
    };
    (@impl $($ty:ident $index:tt)*) => {
        impl<$($ty: JsonForm),*> JsonForm for ($($ty,)*) {
            const DESCRIPTION: &'static Description =
                &Description::new(Body::Tuple(&[$($ty::__describe),*]), Facts::of(Class::Tuple));
            const __HAS_UNFIT_KEYS: bool = $($ty::__HAS_UNFIT_KEYS)||*;

            fn view(&self) -> View<'_> {
                View(ViewData::List(Box::new([$(&self.$index as &dyn Viewable),*].into_iter())))
            }

            fn __carry(&mut self, stored: &mut Self, carry: Carry<'_>) {
                $(carry.element($index).value(&mut self.$index, &mut stored.$index, $ty::__carry);)*
            }
        }
    };
}

tuples!([] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11 M 12 N 13 O 14 P 15);
