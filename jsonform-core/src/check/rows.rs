//! Finds the stored row behind each submitted one.
//!
//! A person may move and delete rows, so going by position would hand one row's read-only or hidden
//! values to another. Rows are matched by their content, then by their read-only fields, and last by
//! their place between matched rows. Where that leaves a doubt, the list is refused.

use std::collections::{HashMap, VecDeque};
use std::hash::{BuildHasher, RandomState};

use serde_json::Value;

use super::{At, Checker};
use crate::document::{Id, Json, Nulls};
use crate::error::problem;
use crate::model::{Access, Kind, Property, Shape};

/// Hashes of what the client has of a row. They are keyed, so it cannot make two collide.
struct Marks {
    whole: u64,
    /// `None` if no read-only field has more than its default.
    read_only: Option<u64>,
}

struct Matching {
    /// The stored row of each submitted one.
    found: Vec<Option<usize>>,
    taken: Vec<bool>,
}

impl Checker<'_, '_> {
    pub(super) fn stored_rows<'s>(
        &mut self,
        list: &Shape,
        item: &Shape,
        at: At<'s>,
    ) -> Vec<Option<&'s Value>> {
        let rows = at.stored.and_then(Value::as_array).map_or(&[][..], Vec::as_slice);
        if !self.model.protects(item) {
            return rows.iter().map(Some).collect();
        }
        let keys = RandomState::new();
        let ids: Vec<_> = self.document.children(at.id).collect();
        let sent: Vec<_> = ids.into_iter().map(|id| self.marks(item, id, &keys)).collect();
        let mut marks_of = |row| {
            let id = self.document.detached(Json::Null);
            self.document.set_value(id, &self.model.as_shown(item, row));
            self.marks(item, id, &keys)
        };
        let stored: Vec<_> = rows.iter().map(&mut marks_of).collect();

        let mut matching =
            Matching { found: vec![None; sent.len()], taken: vec![false; stored.len()] };
        matching.by(&sent, &stored, |marks| Some(marks.whole));
        matching.by(&sent, &stored, |marks| marks.read_only);
        // From a client that sends read-only values back, a row without any is a new one.
        let echoes = sent.iter().any(|row| row.read_only.is_some());
        let has_ids = echoes && stored.iter().all(|row| row.read_only.is_some());
        if !matching.by_place(|index| has_ids && sent[index].read_only.is_none()) {
            self.fail(list, at.path, problem::UNCLEAR_ROWS.error());
        }
        matching.found.into_iter().map(|found| Some(&rows[found?])).collect()
    }

    fn marks(&self, item: &Shape, row: Id, keys: &RandomState) -> Marks {
        let hash = |id| self.document.hash(id, Nulls::AreAbsent, keys);
        let fields = match self.model.kind_of(item) {
            Kind::Object(object) => &object.properties[..],
            _ => &[],
        };
        let mark = |field: &Property| {
            let id = self.document.member(row, &field.name)?;
            let is_default = field.fallback().is_some_and(|it| self.document.equals_value(id, &it));
            (!is_default && !self.document.is_null(id))
                .then(|| keys.hash_one((&field.name, hash(id))))
        };
        let fixed =
            fields.iter().filter(|it| matches!(it.access, Access::ReadOnly | Access::Output));
        Marks { whole: hash(row), read_only: fixed.filter_map(mark).reduce(u64::wrapping_add) }
    }
}

impl Matching {
    /// Pairs the free rows that have the same mark, in order.
    fn by(&mut self, sent: &[Marks], stored: &[Marks], mark: fn(&Marks) -> Option<u64>) {
        let mut free = HashMap::<u64, VecDeque<usize>>::new();
        for (index, row) in stored.iter().enumerate().filter(|(index, _)| !self.taken[*index]) {
            mark(row).into_iter().for_each(|mark| free.entry(mark).or_default().push_back(index));
        }
        for (index, row) in sent.iter().enumerate() {
            if self.found[index].is_none()
                && let Some(stored) = mark(row).and_then(|mark| free.get_mut(&mark)?.pop_front())
            {
                self.pair(index, stored);
            }
        }
    }

    /// Pairs rows that were changed where they stand. Says whether no doubt is left.
    fn by_place(&mut self, is_new: impl Fn(usize) -> bool) -> bool {
        let old: Vec<_> = (0..self.found.len()).filter(|&index| !is_new(index)).collect();
        let (mut rest, mut start) = (&old[..], 0);
        while let Some(&first) = rest.first() {
            let changed = rest.iter().take_while(|&&index| self.found[index].is_none()).count();
            if let Some(stored) = self.found[first] {
                (rest, start) = (&rest[1..], stored + 1);
                continue;
            }
            let free = self.taken[start..].iter().take_while(|&&taken| !taken).count();
            if changed == free || (changed > free && changed == rest.len()) {
                (0..free).for_each(|offset| self.pair(rest[offset], start + offset));
            }
            rest = &rest[changed..];
        }
        self.taken.iter().all(|&taken| taken)
            || old.iter().all(|&index| self.found[index].is_some())
    }

    fn pair(&mut self, sent: usize, stored: usize) {
        (self.found[sent], self.taken[stored]) = (Some(stored), true);
    }
}
