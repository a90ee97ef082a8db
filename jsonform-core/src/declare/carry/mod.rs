//! The last step of reading an edit form that has `Form::instance`. Whatever the submission has not
//! changed is carried over from the stored Rust value, so it never goes through JSON.
//!
//! The deserialized value and a clone of the stored one are walked side by side, and their
//! unchanged parts are swapped.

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

/// A function that carries over the unchanged parts inside a value. Its arguments are the new
/// value, the stored value, and how they differ.
pub type Descend<T> = fn(&mut T, &mut T, Carry<'_>);

/// A position in the walk over a new and a stored value: it knows how the two differ there.
#[derive(Clone, Copy)]
pub struct Carry<'c> {
    change: &'c Change<'c>,
    walk: &'c CarryWalk<'c>,
}

/// The state that all steps of one walk share.
struct CarryWalk<'c> {
    document: &'c Document<'c>,
    /// Whether serde was given placeholder values, which the stored Rust values must replace.
    has_stand_ins: bool,
    /// Whether something that had to be carried over could not be reached.
    is_blocked: Cell<bool>,
    /// The addresses of the changes to flattened fields that have been used. Several flattened
    /// fields may have one name, and each takes the next unused change, in declaration order.
    used: RefCell<HashSet<usize>>,
}

/// Moves the parts of `stored` that `change` calls unchanged into `value`. Returns false if a part
/// that had to be carried over could not be reached.
pub(crate) fn carry<T: JsonForm>(
    value: &mut T,
    mut stored: T,
    change: &Change<'_>,
    has_stand_ins: bool,
    document: &Document<'_>,
) -> bool {
    let walk = CarryWalk {
        document,
        has_stand_ins,
        is_blocked: Cell::new(false),
        used: RefCell::default(),
    };
    Carry { change, walk: &walk }.value(value, &mut stored, T::__carry);
    !walk.is_blocked.get()
}

impl<'c> Carry<'c> {
    /// Swaps in the whole stored value if it is unchanged, and otherwise goes into it with
    /// `descend`.
    pub(crate) fn value<T>(self, value: &mut T, stored: &mut T, descend: Descend<T>) {
        match self.change {
            Change::Unchanged => swap(value, stored),
            Change::Added => {}
            _ => descend(value, stored, self),
        }
    }

    /// Goes into an `Option`, if both the new and the stored one are `Some`.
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

    /// Carries over each item of a list from the stored item that the merge stage matched it with.
    pub(crate) fn rows<'v, T: 'v>(
        self,
        rows: impl IntoIterator<Item = &'v mut T>,
        stored: impl IntoIterator<Item = &'v mut T>,
        descend: Descend<T>,
    ) {
        let Change::Rows(changes) = self.change else { return };
        let rows = Vec::from_iter(rows);
        let mut stored = Vec::from_iter(stored);
        if rows.len() != changes.len() {
            return self.walk.is_blocked.set(true);
        }
        for (row, change) in rows.into_iter().zip(changes) {
            if let Some(stored) = change.stored.and_then(|index| stored.get_mut(index)) {
                self.with(&change.change).value(row, stored, descend);
            }
        }
    }

    /// Carries over each value of a map from the stored entry with the same key.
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
        // A change is left over if a key's `Deserialize` has turned it into another key.
        self.walk.is_blocked.set(self.walk.is_blocked.get() || left > 0);
    }

    /// Ends the walk at a type that cannot be gone into. The carry fails only if stored parts were
    /// kept inside it and JSON cannot restore them, as with skipped fields or placeholders.
    pub(crate) fn stop_at(self, description: &'static Description) {
        let has_kept_parts = match self.change {
            Change::Rows(rows) => rows.iter().any(|row| row.stored.is_some()),
            change => matches!(change, Change::Fields(_) | Change::Entries(_)),
        };
        let model = model_of(description);
        let has_made_up_parts =
            self.walk.has_stand_ins && model.holds(&model.root, Holds::CONVERSION);
        if has_kept_parts && (has_made_up_parts || model.holds(&model.root, Holds::SKIPPED)) {
            self.walk.is_blocked.set(true);
        }
    }

    /// Steps to the element of a tuple at `index`.
    pub(crate) fn element(self, index: usize) -> Self {
        match self.change {
            Change::Rows(rows) => {
                self.with(rows.get(index).map_or(&Change::Replaced, |row| &row.change))
            }
            _ => self,
        }
    }

    /// A cursor over the fields of a derived struct, or of the enum variant at index `variant`.
    #[doc(hidden)]
    pub fn members(self, description: &'static Description, variant: usize) -> FieldCursor<'c> {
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
        FieldCursor { carry, style, members: members.iter().enumerate() }
    }

    /// Steps to the field `name`. A field without a recorded change counts as replaced.
    fn field(self, name: &str) -> Self {
        let Change::Fields(fields) = self.change else { return self };
        let found = fields.iter().find(|field| !field.is_flattened && field.name == name);
        self.with(found.map_or(&Change::Replaced, |field| &field.change))
    }

    /// Steps to the flattened field `name`. A flattened map or enum has a change of its own. The
    /// fields of a flattened struct are among its parent's, so for one the position stays.
    fn flattened(self, name: &str) -> Self {
        let Change::Fields(fields) = self.change else { return self };
        let is_unused = |change: &&Change<'_>| {
            self.walk.used.borrow_mut().insert(ptr::from_ref(*change).addr())
        };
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

/// A cursor over the fields of a struct or a variant, in declaration order. Generated code calls
/// one method for each field.
pub struct FieldCursor<'c> {
    carry: Carry<'c>,
    style: Style,
    members: std::iter::Enumerate<slice::Iter<'static, Member>>,
}

/// Carries over the next field with its type's own `JsonForm` impl. This is a free function,
/// because a call to one costs the compiler less than looking up a method.
pub fn carry_plain<T: JsonForm>(members: &mut FieldCursor<'_>, value: &mut T, stored: &mut T) {
    members.carry(value, stored, T::__carry);
}

impl<'c> FieldCursor<'c> {
    /// Carries over the next field, and goes into it with `descend` if it has changed.
    pub fn carry<T>(&mut self, value: &mut T, stored: &mut T, descend: Descend<T>) {
        self.next().value(value, stored, descend);
    }

    /// Carries over the next field only if it is wholly unchanged. This is for a field that serde
    /// reads with a custom function, or does not read at all.
    pub fn carry_whole<T>(&mut self, value: &mut T, stored: &mut T) {
        self.carry(value, stored, |_, _, _| {});
    }

    /// Steps to the next field.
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
