//! Keeps the bounds on a derived generic type as weak as its declaration.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, LinkedList, VecDeque};
use std::rc::Rc;
use std::sync::Arc;

use castaway::cast;

use super::Probe;
use crate::declare::view::Part;

/// A type that is, or has inside it, the derived type for which `Marker` stands.
pub trait Contains<Marker> {}

macro_rules! containers {
    ($($(#[$gate:meta])? [$($parameters:tt)*] $ty:ty;)*) => {$(
        $(#[$gate])?
        impl<Marker, T: Contains<Marker>, $($parameters)*> Contains<Marker> for $ty {}
    )*};
}

containers! {
    [] Option<T>; [] Box<T>; [] Box<[T]>; [] Rc<T>; [] Arc<T>;
    [] Vec<T>; [] VecDeque<T>; [] LinkedList<T>; [const N: usize] [T; N]; [Key] (Key, T);
    [] BTreeSet<T>; [S] HashSet<T, S>; [Key] BTreeMap<Key, T>; [Key, S] HashMap<Key, T, S>;
    #[cfg(feature = "indexmap")] [Key, S] indexmap::IndexMap<Key, T, S>;
}

impl<Marker, T: Contains<Marker>> Probe<(T, Marker)> {
    pub const CONTAINS: bool = true;
}

/// Picks a type for a bound, or `()` if the condition holds.
pub struct Unless<const CONDITION: bool>;

pub trait Pick<T> {
    type Type;
}

impl<T> Pick<T> for Unless<false> {
    type Type = T;
}

impl<T> Pick<T> for Unless<true> {
    type Type = ();
}

/// The value of a `skip_deserializing` field whose type is a parameter without a `Serialize` bound.
/// Generic code cannot ask whether a type has a trait, but it can ask whether it is a given type.
pub fn if_primitive<T>(value: &T) -> Part<'_> {
    macro_rules! first_of {
        ($($ty:ty),*) => {
            None$(
                .or_else(|| cast!(value, &$ty).ok().map(|it| Part::Typed(it)))
                .or_else(|| cast!(value, &Option<$ty>).ok().map(|it| Part::Typed(it)))
                .or_else(|| cast!(value, &Vec<$ty>).ok().map(|it| Part::Typed(it)))
            )*
        };
    }
    first_of!(
        String, bool, char, f32, f64, u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128,
        isize
    )
    .unwrap_or(Part::Serialized(None))
}
