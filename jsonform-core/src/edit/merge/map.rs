//! Merges maps, and the objects in free JSON (`serde_json::Value`).

use std::collections::{HashMap, HashSet};

use super::{Change, MergeAt, Merger, Mode};
use crate::document::{Equality, Hasher, Id, Marks, Note, Path};
use crate::edit::stored::InventoryEntry;
use crate::error::problem;
use crate::model::{Holds, Kind, Shape};

impl<'m> Merger<'m, '_, '_> {
    /// Merges each submitted entry with the stored entry that has the same key.
    #[inline(never)]
    pub(super) fn map(
        &mut self,
        shape: &'m Shape,
        value: &'m Shape,
        mut at: MergeAt<'_>,
    ) -> Change<'m> {
        // An error about too many or too few entries would reveal the size of a write-only map.
        if at.around.patched_secret && !shape.rules.is_empty() {
            self.document.set_fault(at.id, &problem::CANNOT_CHANGE);
            self.document.mark(at.id, Marks::SETTLED);
            return Change::Replaced;
        }
        let own = self.counterpart(at).filter(|(stored, own)| stored.is_object(*own));
        at.stored = own.map(|(_, own)| own);
        let hasher = Hasher::new(Equality::Meaning);
        let mut free: HashMap<_, _> = own
            .iter()
            .flat_map(|&(stored, own)| stored.children(own).map(move |it| (stored, it)))
            .map(|(stored, it)| (hasher.key(stored, it), it))
            .collect();
        let (mut changes, mut places) = (HashMap::new(), HashMap::new());
        let deleted = self.delete_nulls(value, &hasher, &mut free, at);
        let has_work = !self.is_routine(at) || self.model.holds(value, Holds::MERGE_WORK);
        let mut next = self.document.first(at.id).filter(|_| has_work);
        while let Some(entry) = next {
            let is_added = self.document.has_note(entry, Note::Added);
            let counterpart = own.filter(|_| !is_added).and_then(|(stored, _)| {
                Some((stored, free.remove(&hasher.key(self.document, entry))?))
            });
            let change = self.entry(value, entry, counterpart.map(|(_, it)| it), at);
            if let Some((stored, own)) = counterpart {
                changes.insert(stored.key(own).to_owned(), change);
                places.insert(own, entry);
            }
            next = self.document.next(entry);
        }
        let change = match own {
            Some(_) => self.complete_map(value, changes, places, &deleted, at),
            None => Change::Replaced,
        };
        if shape.may_merge_items() && !at.around.conversion && self.document.len(at.id) > 1 {
            self.add_postcondition(
                InventoryEntry::length(shape, self.document.len(at.id)),
                &problem::SAME_NAME,
                at,
            );
        }
        change
    }

    fn entry(
        &mut self,
        shape: &'m Shape,
        entry: Id,
        own: Option<Id>,
        map: MergeAt<'_>,
    ) -> Change<'m> {
        let (key, id) = self.document.entry(entry);
        let own = self
            .stored
            .zip(own)
            .map(|(stored, own)| (&stored.document, stored.document.entry(own)));
        // The client may spell the key differently (`1.5` for `1.50`). Keep the stored spelling.
        if let (Some(key), Some((stored, (Some(own), _)))) = (key, own) {
            self.document.copy(key, stored, own);
        }
        let at = MergeAt {
            id,
            stored: own.map(|(_, (_, own))| own),
            path: &Path::Member(map.path, entry),
            ..map
        };
        let is_free_json = matches!(shape.kind, Kind::Any);
        self.value(shape, if own.is_some() || is_free_json { at } else { at.without_stored() })
    }

    /// Applies the `null` entries of a patch, which delete stored entries as in a JSON merge patch.
    /// Returns the deleted stored entries, sorted.
    fn delete_nulls(
        &mut self,
        value: &Shape,
        hasher: &Hasher,
        stored: &mut HashMap<u64, Id>,
        at: MergeAt<'_>,
    ) -> Vec<Id> {
        let mut deleted = Vec::new();
        if at.is_patched() && self.document.repeated_keys(self.document.children(at.id)).is_empty()
        {
            self.document.retain(at.id, |document, entry| {
                let is_null = document.is_null(entry);
                let own = is_null.then(|| stored.remove(&hasher.key(document, entry))).flatten();
                deleted.extend(own);
                !is_null || (own.is_none() && value.nullable && !matches!(value.kind, Kind::Any))
            });
        }
        deleted.sort_unstable();
        deleted
    }

    /// Adds the stored entries that a patch or a post has left out, and restores the stored order
    /// where the client's order means nothing. `places` maps stored entries to submitted nodes.
    #[inline(never)]
    fn complete_map(
        &mut self,
        value: &'m Shape,
        mut changes: HashMap<String, Change<'m>>,
        mut places: HashMap<Id, Id>,
        deleted: &[Id],
        at: MergeAt<'_>,
    ) -> Change<'m> {
        let Some((stored, own)) = self.counterpart(at) else { return Change::Replaced };
        let sent: Vec<_> = self.document.children(at.id).collect();
        let is_in_root = self.document.pointer_is_empty(at.path);
        let stays = |&entry: &Id| match at.mode {
            // The CSRF token or the version uses this key, so the client could not send the entry.
            _ if is_in_root && self.hidden_keys.contains(&stored.key(entry)) => true,
            Mode::Patch => deleted.binary_search(&entry).is_err(),
            Mode::PlainPost => {
                !at.around.secret && self.posts_nothing(value, stored.entry(entry).1)
            }
            _ => false,
        };
        let left_out: Vec<_> =
            stored.children(own).filter(|it| !places.contains_key(it)).filter(stays).collect();
        for entry in left_out {
            let copy = self.document.insert_copy(at.id, None, stored, entry);
            let (id, path) = (self.document.entry(copy).1, &Path::Member(at.path, copy));
            let change = self.keep(value, stored.entry(entry).1, MergeAt { id, path, ..at });
            if self.document.is(id, Marks::SETTLED) {
                self.document.mark(copy, Marks::SETTLED);
            }
            changes.insert(stored.key(entry).to_owned(), change);
            places.insert(entry, copy);
        }
        let mut order: Vec<_> =
            stored.children(own).filter_map(|it| places.get(&it).copied()).collect();
        if at.around.secret {
            // The order of the errors must not tell which of the sent keys are stored.
            let sent: HashSet<_> = sent.iter().collect();
            order.retain(|entry| !sent.contains(entry));
        }
        let is_whole = order.len() == stored.len(own) && order.len() == self.document.len(at.id);
        // Sorted keys have probably been through a `serde_json::Value`, so their order is not the
        // client's choice.
        let is_sorted = sent.is_sorted_by_key(|&entry| self.document.key(entry));
        let keeps_order = at.around.secret
            || is_sorted
            || order == sent
            || at.mode == Mode::Patch
            || sent.len() < order.len();
        if keeps_order {
            let known: HashSet<_> = order.iter().copied().collect();
            order.extend(sent.iter().filter(|entry| !known.contains(entry)));
            self.document.set_children(at.id, &order);
        }
        // Whether a secret map has changed would tell which of the sent keys are stored.
        if is_whole && keeps_order && !at.around.secret && changes.values().all(Change::is_none) {
            return Change::Unchanged;
        }
        Change::Entries(changes)
    }
}
