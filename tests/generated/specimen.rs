//! How the tests make a value and look into it. None of this asks jsonform.

use std::any::{Any, TypeId};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::Hash;
use std::sync::Arc;

use fastrand::Rng;
use serde_json::Value;

use crate::access::Access;

pub trait Specimen: Clone + 'static {
    fn make(dice: &mut Dice) -> Self;
    fn open(&mut self, visit: Visit<'_>);
}

pub type Visit<'v> = &'v mut dyn FnMut(Open<'_>);

/// The default of every field that has one.
pub fn usual<T: Specimen>() -> T {
    T::make(&mut Dice { serial: 0, ..Dice::new(0) })
}

pub struct Dice {
    random: Rng,
    /// Makes each value differ from all others.
    serial: u32,
    pub is_secret: bool,
}

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self { random: Rng::with_seed(seed), serial: 1000, is_secret: false }
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.random.usize(..limit)
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn fraction(&mut self) -> f64 {
        self.random.f64()
    }

    pub fn serial(&mut self) -> u32 {
        self.serial += 1;
        self.serial
    }

    pub fn make<T: Specimen>(&mut self, access: Access) -> T {
        let was_secret = self.is_secret;
        self.is_secret |= matches!(access, Access::WriteOnly | Access::Removed | Access::Skipped);
        let value = T::make(self);
        self.is_secret = was_secret;
        value
    }

    fn several<T: Specimen, All: FromIterator<T>>(&mut self) -> All {
        (0..self.below(4)).map(|_| T::make(self)).collect()
    }
}

/// A value of any of the types.
pub trait Node {
    fn visit(&mut self, visit: Visit<'_>);
    fn remake(&mut self, dice: &mut Dice);
    fn reset(&mut self);
    /// Becomes a new value if that `is_wanted`, and says whether it has.
    fn remake_if(&mut self, dice: &mut Dice, is_wanted: &dyn Fn(&mut dyn Node) -> bool) -> bool;
    fn is_free_json(&self) -> bool;
    fn is_string(&self) -> bool;
    fn snapshot(&self) -> Box<dyn Any>;
    /// Becomes a snapshot of a value of its type.
    fn restore(&mut self, snapshot: &dyn Any);
}

impl<T: Specimen> Node for T {
    fn visit(&mut self, visit: Visit<'_>) {
        self.open(visit);
    }

    fn remake(&mut self, dice: &mut Dice) {
        *self = T::make(dice);
    }

    fn reset(&mut self) {
        *self = usual();
    }

    fn remake_if(&mut self, dice: &mut Dice, is_wanted: &dyn Fn(&mut dyn Node) -> bool) -> bool {
        let mut new = T::make(dice);
        is_wanted(&mut new).then(|| *self = new).is_some()
    }

    fn is_free_json(&self) -> bool {
        [TypeId::of::<Value>(), TypeId::of::<Box<Value>>(), TypeId::of::<Arc<Value>>()]
            .contains(&TypeId::of::<T>())
    }

    fn is_string(&self) -> bool {
        TypeId::of::<T>() == TypeId::of::<String>()
    }

    fn snapshot(&self) -> Box<dyn Any> {
        Box::new(self.clone())
    }

    fn restore(&mut self, snapshot: &dyn Any) {
        self.clone_from(snapshot.downcast_ref().expect("a snapshot of the same type"));
    }
}

pub enum Open<'v> {
    /// What a person would type for it.
    Leaf(Value),
    Optional(Option<&'v mut dyn Node>),
    Tuple(Vec<&'v mut dyn Node>),
    Rows(&'v mut dyn Rows, Growth),
    /// Each row is a tuple of a key and a value.
    Entries(&'v mut dyn Rows),
    Struct(Vec<Field<'v>>),
    Variant(Tagging, &'static str, Content<'v>),
}

/// A value directly inside another.
pub enum Child<'v> {
    Field(Field<'v>),
    /// A row, an element of a tuple, the value of a map entry, or the content of an `Option`.
    Item(&'v mut dyn Node),
}

/// Visits the values directly inside a value. The keys of a map are not among them.
pub fn for_each_child(node: &mut dyn Node, visit: &mut dyn FnMut(Child<'_>)) {
    node.visit(&mut |open| match open {
        Open::Leaf(_) | Open::Optional(None) | Open::Variant(.., Content::Unit) => {}
        Open::Optional(Some(inner)) => visit(Child::Item(inner)),
        Open::Tuple(items) => items.into_iter().for_each(|item| visit(Child::Item(item))),
        Open::Rows(rows, _) => (0..rows.count()).for_each(|row| visit(Child::Item(rows.row(row)))),
        Open::Entries(rows) => {
            for row in 0..rows.count() {
                in_entry(rows.row(row), &mut |_, value| visit(Child::Item(value)));
            }
        }
        Open::Struct(fields) | Open::Variant(.., Content::Fields(fields)) => {
            fields.into_iter().for_each(|field| visit(Child::Field(field)))
        }
        Open::Variant(.., Content::Newtype(field)) => visit(Child::Field(field)),
    });
}

/// Visits the key and the value of a map's entry.
pub fn in_entry(row: &mut dyn Node, visit: &mut dyn FnMut(&mut dyn Node, &mut dyn Node)) {
    row.visit(&mut |open| {
        let Open::Tuple(mut pair) = open else { panic!("an entry is a pair") };
        let [key, value] = &mut pair[..] else { panic!("an entry is a pair") };
        visit(&mut **key, &mut **value);
    });
}

/// What a person types for a single value. `None` for any other value.
pub fn typed_text(node: &mut dyn Node) -> Option<String> {
    let mut text = None;
    node.visit(&mut |open| {
        if let Open::Leaf(typed) = open {
            text = Some(typed.as_str().map_or_else(|| typed.to_string(), str::to_owned));
        }
    });
    text
}

#[derive(Clone, Copy, PartialEq)]
pub enum Growth {
    List,
    Set,
    Fixed,
}

#[derive(Clone, Copy)]
pub enum Tagging {
    External,
    Internal(&'static str),
    Adjacent(&'static str, &'static str),
    Untagged,
}

pub enum Content<'v> {
    Unit,
    Newtype(Field<'v>),
    Fields(Vec<Field<'v>>),
}

pub struct Field<'v> {
    pub name: &'static str,
    pub access: Access,
    pub is_flattened: bool,
    pub has_alias: bool,
    pub has_default: bool,
    pub shown_by: Option<&'static str>,
    pub value: &'v mut dyn Node,
}

pub trait Rows {
    fn count(&self) -> usize;
    fn row(&mut self, index: usize) -> &mut dyn Node;
    fn exchange(&mut self, a: usize, b: usize);
    fn delete(&mut self, index: usize);
    /// Puts the copy behind the row.
    fn copy(&mut self, index: usize);
    fn add(&mut self, dice: &mut Dice);
}

impl<T: Specimen> Rows for Vec<T> {
    fn count(&self) -> usize {
        self.len()
    }

    fn row(&mut self, index: usize) -> &mut dyn Node {
        &mut self[index]
    }

    fn exchange(&mut self, a: usize, b: usize) {
        self.swap(a, b);
    }

    fn delete(&mut self, index: usize) {
        self.remove(index);
    }

    fn copy(&mut self, index: usize) {
        self.insert(index + 1, self[index].clone());
    }

    fn add(&mut self, dice: &mut Dice) {
        self.push(T::make(dice));
    }
}

macro_rules! collections {
    ($([$($generics:tt)*] $ty:ty: $row:ty, |$rows:ident| $open:expr;)*) => {$(
        impl<$($generics)*> Specimen for $ty {
            fn make(dice: &mut Dice) -> Self {
                dice.several::<$row, _>()
            }

            fn open(&mut self, visit: Visit<'_>) {
                let mut all: Vec<$row> = std::mem::take(self).into_iter().collect();
                let $rows = &mut all;
                visit($open);
                *self = all.into_iter().collect();
            }
        }
    )*};
}

collections! {
    [T: Specimen] Vec<T>: T, |rows| Open::Rows(rows, Growth::List);
    [T: Specimen + Ord] BTreeSet<T>: T, |rows| Open::Rows(rows, Growth::Set);
    [T: Specimen + Eq + Hash] HashSet<T>: T, |rows| Open::Rows(rows, Growth::Set);
    [K: Specimen + Ord, T: Specimen] BTreeMap<K, T>: (K, T), |rows| Open::Entries(rows);
    [T: Specimen] HashMap<String, T>: (String, T), |rows| Open::Entries(rows);
}

impl<T: Specimen> Specimen for [T; 2] {
    fn make(dice: &mut Dice) -> Self {
        [T::make(dice), T::make(dice)]
    }

    fn open(&mut self, visit: Visit<'_>) {
        let mut rows = self.to_vec();
        visit(Open::Rows(&mut rows, Growth::Fixed));
        self.clone_from_slice(&rows);
    }
}

impl<A: Specimen, B: Specimen> Specimen for (A, B) {
    fn make(dice: &mut Dice) -> Self {
        (A::make(dice), B::make(dice))
    }

    fn open(&mut self, visit: Visit<'_>) {
        visit(Open::Tuple(vec![&mut self.0, &mut self.1]));
    }
}

impl<T: Specimen> Specimen for Option<T> {
    fn make(dice: &mut Dice) -> Self {
        (!dice.one_in(4)).then(|| T::make(dice))
    }

    fn open(&mut self, visit: Visit<'_>) {
        visit(Open::Optional(self.as_mut().map(|value| value as &mut dyn Node)));
    }
}

impl<T: Specimen> Specimen for Box<T> {
    fn make(dice: &mut Dice) -> Self {
        Self::new(T::make(dice))
    }

    fn open(&mut self, visit: Visit<'_>) {
        T::open(self, visit);
    }
}

impl<T: Specimen> Specimen for Arc<T> {
    fn make(dice: &mut Dice) -> Self {
        Self::new(T::make(dice))
    }

    fn open(&mut self, visit: Visit<'_>) {
        T::open(Self::make_mut(self), visit);
    }
}
