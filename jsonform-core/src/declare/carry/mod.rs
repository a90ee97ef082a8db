//! The last step of an edit form that has an instance: what the submission has not changed is taken
//! from the stored Rust value, so it never goes through JSON.
//!
//! The value that serde has made and a clone of the stored one are gone through side by side.

pub(crate) mod change;
mod rebuild;

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};
use std::mem::swap;
use std::{ptr, slice};

use self::change::Change;
pub use self::rebuild::Rebuild;
use crate::declare::resolve::model_of;
use crate::declare::view::{Viewable, key_of};
use crate::document::Document;
use crate::form::json_form::JsonForm;
use crate::model::Holds;
use crate::model::description::{
    Attr, Body, Data, Description, Member, Record, Style, Tagging, has,
};

/// Goes into a value and its stored counterpart.
pub type Descend<T> = fn(&mut T, &mut T, Carry<'_>);

/// What has become of one stored value.
#[derive(Clone, Copy)]
pub struct Carry<'c> {
    change: &'c Change<'c>,
    run: &'c Run<'c>,
}

struct Run<'c> {
    document: &'c Document<'c>,
    has_stand_ins: bool,
    /// Something that had to be carried over could not be reached.
    is_blocked: Cell<bool>,
    /// Flattened fields of one name come in the order of their declaration.
    used: RefCell<HashSet<usize>>,
}

/// Says whether all that had to be carried over was.
pub(crate) fn carry<T: JsonForm>(
    value: &mut T,
    mut stored: T,
    change: &Change<'_>,
    has_stand_ins: bool,
    document: &Document<'_>,
) -> bool {
    let (is_blocked, used) = Default::default();
    let run = Run { document, has_stand_ins, is_blocked, used };
    Carry { change, run: &run }.value(value, &mut stored, T::__carry);
    !run.is_blocked.get()
}

impl<'c> Carry<'c> {
    pub(crate) fn value<T>(self, value: &mut T, stored: &mut T, descend: Descend<T>) {
        match self.change {
            Change::Unchanged => swap(value, stored),
            Change::Added => {}
            _ => descend(value, stored, self),
        }
    }

    pub(crate) fn option<T>(
        self,
        value: &mut Option<T>,
        stored: &mut Option<T>,
        descend: Descend<T>,
    ) {
        if let (Some(value), Some(stored)) = (value, stored) {
            descend(value, stored, self);
        }
    }

    pub(crate) fn rows<'v, T: 'v>(
        self,
        rows: impl IntoIterator<Item = &'v mut T>,
        stored: impl IntoIterator<Item = &'v mut T>,
        descend: Descend<T>,
    ) {
        let Change::Rows(changes) = self.change else { return };
        let (rows, mut stored) = (Vec::from_iter(rows), Vec::from_iter(stored));
        if rows.len() != changes.len() {
            return self.run.is_blocked.set(true);
        }
        for (row, change) in rows.into_iter().zip(changes) {
            if let Some(stored) = change.stored.and_then(|index| stored.get_mut(index)) {
                self.with(&change.change).value(row, stored, descend);
            }
        }
    }

    pub(crate) fn entries<'v, K: Viewable + 'v, V: 'v>(
        self,
        entries: impl IntoIterator<Item = (&'v K, &'v mut V)>,
        stored: impl IntoIterator<Item = (&'v K, &'v mut V)>,
        descend: Descend<V>,
    ) {
        let Change::Entries(changes) = self.change else { return };
        let mut stored: HashMap<_, _> =
            stored.into_iter().map(|(key, value)| (key_of(key), value)).collect();
        let mut left = changes.len();
        for (key, value) in entries {
            let key = key_of(key);
            if let (Some(change), Some(stored)) = (changes.get(&key), stored.remove(&key)) {
                self.with(change).value(value, stored, descend);
                left -= 1;
            }
        }
        // A key's `Deserialize` has made another key of it.
        self.run.is_blocked.set(self.run.is_blocked.get() || left > 0);
    }

    /// For a type that cannot be gone into. That matters only if JSON is not enough for what is inside.
    pub(crate) fn stop_at(self, description: &'static Description) {
        let has_kept_parts = match self.change {
            Change::Rows(rows) => rows.iter().any(|row| row.stored.is_some()),
            change => matches!(change, Change::Fields(_) | Change::Entries(_)),
        };
        let model = model_of(description);
        let has_made_up_parts =
            self.run.has_stand_ins && model.holds(&model.root, Holds::CONVERSION);
        if has_kept_parts && (has_made_up_parts || model.holds(&model.root, Holds::SKIPPED)) {
            self.run.is_blocked.set(true);
        }
    }

    /// The element of a tuple.
    pub(crate) fn element(self, index: usize) -> Self {
        match self.change {
            Change::Rows(rows) => {
                self.with(rows.get(index).map_or(&Change::Replaced, |row| &row.change))
            }
            _ => self,
        }
    }

    /// The fields of a derived struct, or of the variant at this index.
    #[doc(hidden)]
    pub fn members(self, description: &'static Description, variant: usize) -> Members<'c> {
        let (carry, record) = match &description.body {
            Body::Named(named) => match &named.data {
                Data::Struct(record) => (self, Some(record)),
                Data::Enum(variants) => {
                    let variant = &variants[variant];
                    let content = match variant.tagging {
                        Tagging::External => self.field(variant.name),
                        Tagging::Adjacent(_, content) => self.field(content),
                        _ => self.flattened(variant.name),
                    };
                    (content, Some(&variant.record))
                }
                Data::Converted(_) => (self, None),
            },
            _ => (self, None),
        };
        let (style, members) =
            record.map_or((Style::Unit, &[][..]), |it: &Record| (it.style, it.members));
        Members { carry, style, members: members.iter().enumerate() }
    }

    fn field(self, name: &str) -> Self {
        let Change::Fields(fields) = self.change else { return self };
        let found = fields.iter().find(|field| !field.is_flattened && field.name == name);
        self.with(found.map_or(&Change::Replaced, |field| &field.change))
    }

    /// The fields of a flattened struct stand among its parent's, and other flattened fields apart.
    fn flattened(self, name: &str) -> Self {
        let Change::Fields(fields) = self.change else { return self };
        let is_unused =
            |change: &&Change<'_>| self.run.used.borrow_mut().insert(ptr::from_ref(*change).addr());
        let mut found = fields
            .iter()
            .filter(|field| field.is_flattened && field.name == name)
            .map(|it| &it.change);
        found.find(is_unused).map_or(self, |change| self.with(change))
    }

    fn with(self, change: &'c Change<'c>) -> Self {
        Self { change, ..self }
    }
}

/// The fields that a description has, in order. Generated code calls one method for each.
pub struct Members<'c> {
    carry: Carry<'c>,
    style: Style,
    members: std::iter::Enumerate<slice::Iter<'static, Member>>,
}

/// A function costs the compiler less than a method, which it has to look up.
pub fn carry_plain<T: JsonForm>(members: &mut Members<'_>, value: &mut T, stored: &mut T) {
    members.carry(value, stored, T::__carry);
}

impl<'c> Members<'c> {
    pub fn carry<T>(&mut self, value: &mut T, stored: &mut T, descend: Descend<T>) {
        self.next().value(value, stored, descend);
    }

    /// For a field that is read by a function, or not at all.
    pub fn carry_whole<T>(&mut self, value: &mut T, stored: &mut T) {
        self.carry(value, stored, |_, _, _| {});
    }

    fn next(&mut self) -> Carry<'c> {
        let Some((index, member)) = self.members.next() else {
            return self.carry.with(&Change::Replaced);
        };
        match self.style {
            _ if has!(member.attrs, Attr::SkipDeserializing) => self.carry.with(&Change::Unchanged),
            Style::Named if member.is_flattened() => self.carry.flattened(member.name),
            Style::Named => self.carry.field(member.name),
            Style::Tuple => self.carry.element(index),
            Style::Newtype | Style::Unit => self.carry,
        }
    }
}
