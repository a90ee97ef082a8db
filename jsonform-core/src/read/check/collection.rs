//! Checks lists, tuples, maps and free JSON (`serde_json::Value`).

use std::collections::HashSet;

use super::{CheckAt, Checker};
use crate::document::{Equality, Hasher, Id, Marks, Path, SERDE_JSON_PREFIX};
use crate::error::problem;
use crate::model::widget::Widget;
use crate::model::{Access, Holds, Shape, is_control};

impl Checker<'_> {
    pub(super) fn list(&mut self, shape: &Shape, item: &Shape, at: CheckAt<'_>) {
        self.rules(shape, at);
        let first_error = self.report.errors.len();
        let mut keys = (self.document.len(at.id) > 1
            && !item.is_single()
            && self.model.holds(item, Holds::ROW_KEY))
        .then(RowKeys::default);
        let (mut next, mut index) = (self.document.first(at.id), 0);
        while let Some(id) = next.filter(|_| !self.report.overflowed) {
            let row = CheckAt { id, path: &self.document.item_step(at.path, index, id) };
            if let Some(keys) = &mut keys {
                self.row_key(keys, item, row);
            }
            self.value(item, row);
            (next, index) = (self.document.next(id), index + 1);
        }
        if self.report.errors.len() > first_error
            && let Some(Widget::Checkboxes | Widget::Select | Widget::Files) = shape.widget()
        {
            self.report.errors[first_error..].iter_mut().for_each(|error| error.show_on_parent());
        }
    }

    /// Reports a row whose `key` fields equal those of an earlier row, unless both rows' keys are
    /// `SETTLED`, as when they were stored that way.
    #[inline(never)]
    fn row_key(&mut self, seen: &mut RowKeys, item: &Shape, row: CheckAt<'_>) {
        let (document, hasher) =
            (self.document, seen.hasher.get_or_insert_with(|| Hasher::new(Equality::Meaning)));
        let mut fields = self.model.fields_of_row(item, document, row.id);
        fields.retain(|&(field, id)| {
            let is_input = field.access == Access::Input && !document.is(id, Marks::LOCKED);
            field.is_row_key() && is_input && !field.is_unset(document, id)
        });
        let Some(&(field, id)) = fields.first() else { return };
        let key: Vec<_> = fields
            .iter()
            .map(|&(field, id)| (field.id.clone(), hasher.hash(document, id)))
            .collect();
        let is_settled = document.is(row.id, Marks::SETTLED)
            || fields.iter().all(|&(_, id)| document.is(id, Marks::SETTLED));
        let clashes = seen.open.contains(&key) || (!is_settled && seen.settled.contains(&key));
        if is_settled { &mut seen.settled } else { &mut seen.open }.insert(key);
        if clashes {
            let below = document.find_pointer(row.id, &Path::Root, id).unwrap_or_default();
            self.fail(&field.shape, row.path, problem::SAME_KEY.error().below(below));
        }
    }

    pub(super) fn tuple(&mut self, shape: &Shape, items: &[Shape], at: CheckAt<'_>) {
        self.rules(shape, at);
        for (index, (id, item)) in self.document.children(at.id).zip(items).enumerate() {
            self.value(item, CheckAt { id, path: &Path::Index(at.path, index) });
        }
    }

    pub(super) fn map(&mut self, shape: &Shape, key: &Shape, value: &Shape, at: CheckAt<'_>) {
        self.rules(shape, at);
        let mut next = self.document.first(at.id);
        while let Some(entry) = next.filter(|_| !self.report.overflowed) {
            let ((own_key, id), path) = (self.document.entry(entry), &Path::Member(at.path, entry));
            let is_settled = self.document.is(entry, Marks::SETTLED);
            let is_allowed = (is_settled || !is_reserved(self.document.key(entry)))
                && own_key
                    .is_none_or(|id| is_settled || self.is_valid_key(key, CheckAt { id, path }));
            if !is_allowed {
                self.fail(shape, path, problem::BAD_KEY.error());
            }
            self.value(value, CheckAt { id, path });
            next = self.document.next(entry);
        }
        self.repeated_keys(self.document.children(at.id), at.path);
    }

    #[inline(never)]
    fn is_valid_key(&mut self, shape: &Shape, at: CheckAt<'_>) -> bool {
        self.is_in_key = true;
        let is_valid = self.passes(|checker| checker.value(shape, at));
        self.is_in_key = false;
        is_valid
    }

    /// Checks free JSON, which has no rules. Only duplicate keys and the keys that `is_refused`
    /// names are errors, because they would be lost or misread.
    pub(super) fn free_json(&mut self, id: Id, path: &Path<'_>, is_refused: fn(&str) -> bool) {
        if self.document.is_object(id) {
            return self.free_members(self.document.children(id), path, is_refused);
        }
        for (index, item) in self.document.children(id).enumerate() {
            self.free_json(item, &self.document.item_step(path, index, item), is_refused);
        }
    }

    pub(super) fn free_members(
        &mut self,
        members: impl Iterator<Item = Id> + Clone,
        path: &Path<'_>,
        is_refused: fn(&str) -> bool,
    ) {
        self.repeated_keys(members.clone(), path);
        for member in members {
            let path = &Path::Member(path, member);
            match is_refused(self.document.key(member)) {
                _ if self.report.overflowed => return,
                true => self.report_rule(path, problem::BAD_KEY.error()),
                false => self.free_json(member, path, is_refused),
            }
        }
    }

    #[inline(never)]
    fn repeated_keys(&mut self, members: impl Iterator<Item = Id> + Clone, path: &Path<'_>) {
        for repeat in self.document.repeated_keys(members) {
            self.report_rule(&Path::Member(path, repeat), problem::DUPLICATE_KEY.error());
            if self.report.overflowed {
                return;
            }
        }
    }
}

/// Whether serde_json would mistake a key for one of its private keys.
pub(super) fn is_misread(key: &str) -> bool {
    key.starts_with(SERDE_JSON_PREFIX)
}

/// Whether a key is forbidden in maps and free JSON. For example, an edit form could not tell
/// `_row_marker` in a map from its own hidden input, so the record could never be opened again.
pub(super) fn is_reserved(key: &str) -> bool {
    is_misread(key) || is_control(key)
}

/// The keys of the rows seen so far. A key is the id and the value's hash of each `key` field.
#[derive(Default)]
struct RowKeys {
    hasher: Option<Hasher>,
    settled: HashSet<Vec<(String, u64)>>,
    open: HashSet<Vec<(String, u64)>>,
}
