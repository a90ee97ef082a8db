//! Finds out whether a field of a generic type leads back to that type.
//!
//! The derive gives a field such as `children: Forest<T>` the bound `Forest<T>: JsonForm`. If
//! `Forest<T>` is an alias for `Vec<Tree<T>>`, that bound is a cycle, and must be left out. A derive
//! cannot see through an alias, so it lets the compiler search, by the trait [`LeadsTo`].

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, LinkedList, VecDeque};
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use super::Probe;
use crate::model::description::same_bytes;

/// Stands for the derived type that is searched for.
pub trait Target {
    /// The type's module, name and line.
    const PATH: &'static str;
}

/// Whether `path` names the type that is searched for.
pub const fn is_target<T: Target>(path: &str) -> bool {
    same_bytes(T::PATH.as_bytes(), path.as_bytes())
}

/// A search for the type that `T` stands for. It goes through the fields of at most `STEPS` derived
/// types, and into either the first or the last item of each tuple or generic type.
pub struct Search<T, const STEPS: u8, const IN_FIRST_ITEM: bool>(PhantomData<T>);

/// Implemented by containers, and by the generic types that derive `JsonForm`.
pub trait LeadsTo<Search> {
    const IS_FOUND: bool;
}

impl<S, T: LeadsTo<S>> Probe<(T, S)> {
    pub const IS_FOUND: bool = T::IS_FOUND;
}

// These two stand in for generic parameters.
impl<S> LeadsTo<S> for u8 {
    const IS_FOUND: bool = false;
}

impl<S> LeadsTo<S> for String {
    const IS_FOUND: bool = false;
}

macro_rules! containers {
    ($($(#[$gate:meta])? [$($parameters:tt)*] $ty:ty;)*) => {$(
        $(#[$gate])?
        impl<S, T: LeadsTo<S>, $($parameters)*> LeadsTo<S> for $ty {
            const IS_FOUND: bool = T::IS_FOUND;
        }
    )*};
}

containers! {
    [] Option<T>; [] Box<T>; [] Box<[T]>; [] Rc<T>; [] Rc<[T]>; [] Arc<T>; [] Arc<[T]>;
    [] Vec<T>; [] VecDeque<T>; [] LinkedList<T>; [const N: usize] [T; N];
    [] BTreeSet<T>; [H] HashSet<T, H>; [Key] BTreeMap<Key, T>; [Key, H] HashMap<Key, T, H>;
    #[cfg(feature = "indexmap")] [H] indexmap::IndexSet<T, H>;
    #[cfg(feature = "indexmap")] [Key, H] indexmap::IndexMap<Key, T, H>;
}

/// The other items may be of any type, so one impl cannot ask them all.
macro_rules! pairs {
    ($($(#[$gate:meta])? $in_first_item:literal [$($others:ident),*] $ty:ty;)*) => {$(
        $(#[$gate])?
        impl<Wanted, const STEPS: u8, T, $($others),*> LeadsTo<Search<Wanted, STEPS, $in_first_item>> for $ty
        where
            T: LeadsTo<Search<Wanted, STEPS, $in_first_item>>,
        {
            const IS_FOUND: bool = T::IS_FOUND;
        }
    )*};
}

pairs! {
    true [B] (T, B); true [B, C] (T, B, C); true [B, C, D] (T, B, C, D);
    false [A] (A, T); false [A, B] (A, B, T); false [A, B, C] (A, B, C, T);
    #[cfg(feature = "either")] true [B] either::Either<T, B>;
    #[cfg(feature = "either")] false [A] either::Either<A, T>;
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
