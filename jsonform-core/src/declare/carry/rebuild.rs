//! Sets and shared pointers give no `&mut` to what they hold. Going into them takes bounds that their
//! impls of `JsonForm` must not have, so generated code asks for this trait first.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, VecDeque};
use std::hash::{BuildHasher, Hash};
use std::rc::Rc;
use std::sync::Arc;

use serde_core::de::DeserializeOwned;

use super::Carry;
use super::change::Change;
use crate::form::json_form::JsonForm;

pub trait Rebuild {
    fn rebuild(&mut self, stored: &mut Self, carry: Carry<'_>);
}

impl Carry<'_> {
    /// Reads each row again on its own, since a set has lost their order and may have merged some.
    fn set<T: JsonForm + DeserializeOwned, Set>(self, set: &mut Set, stored: &mut Set)
    where
        Set: Default + FromIterator<T> + IntoIterator<Item = T>,
    {
        let Change::Rows(changes) = self.change else { return };
        let read = changes.iter().map(|row| T::deserialize(self.run.document.source(row.id)));
        let Ok(mut rows) = read.collect::<Result<Vec<_>, _>>() else {
            return self.run.is_blocked.set(true);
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
