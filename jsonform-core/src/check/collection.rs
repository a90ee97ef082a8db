//! Lists, tuples, maps and free JSON.

use super::{At, Checker};
use crate::document::{Id, Json, Nulls, Path};
use crate::error::problem;
use crate::model::{Kind, Shape};
use crate::number::Number;
use crate::widget::Widget;

impl Checker<'_, '_> {
    pub(super) fn list(&mut self, shape: &Shape, item: &Shape, is_set: bool, at: At<'_>) {
        let before = self.report.failures;
        self.rules(shape, at);
        let first_error = self.report.errors.len();
        let was_in_set = self.in_set;
        self.in_set |= is_set;
        let stored_rows = at.stored.map_or_else(Vec::new, |_| self.stored_rows(shape, item, at));
        let (mut next, mut index) = (self.document.first(at.id), 0);
        while let Some(id) = next.filter(|_| !self.report.overflowed) {
            let stored = stored_rows.get(index).copied().flatten();
            self.value(item, At { id, path: &self.document.item_step(at.path, index, id), stored });
            (next, index) = (self.document.next(id), index + 1);
        }
        self.in_set = was_in_set;
        if self.report.failures != before {
            if let Some(Widget::Checkboxes | Widget::Select | Widget::Files) = shape.widget() {
                self.report.errors[first_error..]
                    .iter_mut()
                    .for_each(|error| error.show_on_parent());
            }
        } else if is_set
            && !is_plain(item)
            && self.document.has_equal_items(at.id, Nulls::AreAbsent)
        {
            // Items that were sent differently can be the same to Rust, and the set would drop one.
            self.fail(shape, at.path, problem::UNIQUE_ITEMS.error());
        }
    }

    pub(super) fn tuple(&mut self, shape: &Shape, items: &[Shape], at: At<'_>) {
        self.rules(shape, at);
        let mut next = self.document.first(at.id);
        for (index, item) in items.iter().enumerate() {
            let Some(id) = next else { return };
            let stored = at.stored.and_then(|stored| stored.get(index));
            self.value(item, At { id, path: &Path::Index(at.path, index), stored });
            next = self.document.next(id);
        }
    }

    pub(super) fn map(&mut self, shape: &Shape, key: &Shape, value: &Shape, at: At<'_>) {
        self.rules(shape, at);
        let mut next = self.document.first(at.id);
        while let Some(id) = next.filter(|_| !self.report.overflowed) {
            let stored = at.stored.and_then(|stored| stored.get(self.document.key(id)));
            let entry = At { id, path: &Path::Member(at.path, id), stored };
            let rewritten =
                if is_plain(key) && key.is_any_text() { None } else { self.key(shape, key, entry) };
            self.value(value, entry);
            if let Some(key) = rewritten {
                self.document.set_key(id, &key);
            }
            next = self.document.next(id);
        }
        self.repeated_keys(at.id, at.path);
    }

    /// Checks an entry's key as the value that it spells. Gives its usual spelling, if that differs.
    fn key(&mut self, map: &Shape, key: &Shape, entry: At<'_>) -> Option<String> {
        let text = self.document.key(entry.id).to_owned();
        let integer = || Number::parse_whole(&text).filter(|number| number.to_string() == text);
        let id = self.document.detached(match key.kind {
            Kind::Integer => integer().map_or(Json::Null, Json::Number),
            Kind::Boolean => text.parse().map_or(Json::Null, Json::Bool),
            _ => Json::Text(&text),
        });
        if !self.passes(|checker| checker.value(key, At { id, stored: None, ..entry })) {
            self.fail(map, entry.path, problem::BAD_KEY.error());
        }
        self.document.text(id).filter(|&usual| usual != text).map(str::to_owned)
    }

    /// Free JSON has one rule: no key twice.
    pub(super) fn any(&mut self, id: Id, path: &Path<'_>) {
        if let Json::Object = self.document.get(id) {
            self.repeated_keys(id, path);
        }
        let (mut next, mut index) = (self.document.first(id), 0);
        while let Some(child) = next.filter(|_| !self.report.overflowed) {
            self.any(child, &self.document.step(id, path, index, child));
            (next, index) = (self.document.next(child), index + 1);
        }
    }

    fn repeated_keys(&mut self, object: Id, path: &Path<'_>) {
        for repeat in self.document.repeated_keys(object) {
            self.report(&Path::Member(path, repeat), problem::DUPLICATE_KEY.error());
            if self.report.overflowed {
                return;
            }
        }
    }
}

/// Whether the check leaves a value of this shape as it was sent.
fn is_plain(shape: &Shape) -> bool {
    matches!(shape.kind, Kind::String | Kind::Integer | Kind::Boolean)
        && shape.codec.is_none()
        && shape.choices.is_none()
}
