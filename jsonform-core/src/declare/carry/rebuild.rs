//! Carries stored values over inside sets, `Rc` and `Arc`, which give no `&mut` to their content.
//!
//! Going into them needs bounds, such as `Clone` or `Ord`, that their impls of `JsonForm` must not
//! have. So generated code tries the trait [`Rebuild`] first.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, VecDeque};
use std::hash::{BuildHasher, Hash};
use std::rc::Rc;
use std::sync::Arc;

use serde_core::de::DeserializeOwned;

use super::Carry;
use super::change::Change;
use crate::form::json_form::JsonForm;

/// A container whose content can be carried over only by rebuilding or cloning the container.
pub trait Rebuild {
    /// Moves the unchanged parts of `stored` into `self`.
    fn rebuild(&mut self, stored: &mut Self, carry: Carry<'_>);
}

impl Carry<'_> {
    /// Rebuilds a set with the unchanged parts of its stored items. Each row is deserialized again
    /// on its own, since the set has lost the rows' order and may have merged equal ones.
    fn set<T: JsonForm + DeserializeOwned, Set>(self, set: &mut Set, stored: &mut Set)
    where
        Set: Default + FromIterator<T> + IntoIterator<Item = T>,
    {
        let Change::Rows(changes) = self.change else { return };
        let read = changes.iter().map(|row| T::deserialize(self.walk.document.source(row.id)));
        let Ok(mut rows) = read.collect::<Result<Vec<_>, _>>() else {
            return self.walk.is_blocked.set(true);
        };
        self.rows(&mut rows, &mut Vec::from_iter(std::mem::take(stored)), T::__carry);
        *set = rows.into_iter().collect();
    }
}

macro_rules! sets {
    ($($(#[$gate:meta])? [$($generics:tt)*] $ty:ty;)*) => {$(
        $(#[$gate])?
        impl<$($generics)*> Rebuild for $ty where T: JsonForm + DeserializeOwned {
            fn rebuild(&mut self, stored: &mut Self, carry: Carry<'_>) {
                carry.set(self, stored);
            }
        }
    )*};
}

sets! {
    [T: Ord] BTreeSet<T>;
    [T: Ord] BinaryHeap<T>;
    [T: Eq + Hash, S: BuildHasher + Default] HashSet<T, S>;
    #[cfg(feature = "indexmap")] [T: Eq + Hash, S: BuildHasher + Default] indexmap::IndexSet<T, S>;
}

/// Implements `Rebuild` for shared pointers, which clone their content if it has other owners.
macro_rules! shared {
    ($($pointer:ident<$inner:ty>),*) => {$(
        impl<T: JsonForm + Clone> Rebuild for $pointer<$inner> {
            fn rebuild(&mut self, stored: &mut Self, carry: Carry<'_>) {
                $pointer::make_mut(self).__carry($pointer::make_mut(stored), carry);
            }
        }
    )*};
}

shared!(Arc<T>, Arc<[T]>, Rc<T>, Rc<[T]>);

/// Implements `Rebuild` for containers of a type that needs it, such as `Vec<BTreeSet<T>>`.
macro_rules! around {
    ($([$($generics:tt)*] $ty:ty: $method:ident;)*) => {$(
        impl<T: Rebuild, $($generics)*> Rebuild for $ty {
            fn rebuild(&mut self, stored: &mut Self, carry: Carry<'_>) {
                carry.$method(self, stored, T::rebuild);
            }
        }
    )*};
}

around! {
    [] Option<T>: option;
    [] Vec<T>: rows;
    [] VecDeque<T>: rows;
    [const N: usize] [T; N]: rows;
    [K: JsonForm] BTreeMap<K, T>: entries;
    [K: JsonForm, S] HashMap<K, T, S>: entries;
}

impl<T: Rebuild> Rebuild for Box<T> {
    fn rebuild(&mut self, stored: &mut Self, carry: Carry<'_>) {
        T::rebuild(self, stored, carry);
    }
}
