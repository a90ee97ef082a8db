//! Lists, sets, maps and tuples.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};

use serde_json::Value;

use super::HasItems;
use crate::JsonForm;
use crate::description::{Body, Class, Description, Facts};
use crate::view::{Repr, View, Viewable};

const fn list<T: JsonForm>(len: Option<usize>, is_set: bool) -> Description {
    Description::new(Body::List { item: T::__describe, len, is_set }, Facts::of(Class::List))
}

#[track_caller]
const fn map<K: JsonForm, V: JsonForm>() -> Description {
    assert!(
        K::DESCRIPTION.facts.can_be_key(),
        "the key of a map must be a string, an integer, a bool or an enum without data; use a list of pairs instead"
    );
    Description::new(Body::Map { key: K::__describe, value: V::__describe }, Facts::of(Class::Map))
}

macro_rules! lists {
    ($($(#[$gate:meta])? [$($generics:tt)*] $ty:ty: $len:expr, $is_set:literal;)*) => {$(
        $(#[$gate])?
        impl<T: JsonForm, $($generics)*> JsonForm for $ty {
            const DESCRIPTION: &'static Description = &list::<T>($len, $is_set);

            fn view(&self) -> View<'_> {
                View::list(self)
            }
        }

        $(#[$gate])?
        impl<T: JsonForm, $($generics)*> HasItems for $ty {
            type Item = T;
        }
    )*};
}

lists! {
    [] [T]: None, false;
    [] Vec<T>: None, false;
    [] VecDeque<T>: None, false;
    [] LinkedList<T>: None, false;
    [] BinaryHeap<T>: None, false;
    [const N: usize] [T; N]: Some(N), false;
    [] BTreeSet<T>: None, true;
    [S] HashSet<T, S>: None, true;
    #[cfg(feature = "indexmap")] [S] indexmap::IndexSet<T, S>: None, true;
}

macro_rules! maps {
    ($($(#[$gate:meta])? [$($generics:tt)*] $ty:ty: $key:ty => $value:ty;)*) => {$(
        $(#[$gate])?
        impl<$($generics)*> JsonForm for $ty {
            const DESCRIPTION: &'static Description = &map::<$key, $value>();

            fn view(&self) -> View<'_> {
                View::map(self)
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
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: JsonForm, $($rest: JsonForm),*> JsonForm for ($first, $($rest),*) {
            const DESCRIPTION: &'static Description =
                &Description::new(Body::Tuple(&[$first::__describe, $($rest::__describe),*]), Facts::of(Class::Tuple));

            #[expect(non_snake_case, reason = "the type parameters name the elements")]
            fn view(&self) -> View<'_> {
                let ($first, $($rest),*) = self;
                View(Repr::List(Box::new([$first as &dyn Viewable, $($rest),*].into_iter())))
            }
        }

        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L M N O P);
