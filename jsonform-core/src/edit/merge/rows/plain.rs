//! Pairs submitted and stored rows that have no server-only data.
//!
//! For these *plain* rows, the pairing only keeps the values that `when` hides, restores what a
//! browser or a post has lost, and tells whether anything has changed. So a row that is not
//! recognized is no error, unless it has a marker and a hidden value would be lost.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::ptr;

use super::PairingResult;
use crate::document::{Document, Id};
use crate::edit::merge::list::RowPairing;
use crate::edit::merge::{MergeAt, Merger, Mode};
use crate::edit::stored::{FingerprintScope, Fingerprinter, marker_in};
use crate::model::{Holds, Part, Shape, controls};

/// What two rows may have in common. The strongest evidence comes first.
#[derive(Clone, Copy)]
enum Likeness {
    Key,
    Content(FingerprintScope),
}

impl<'m> Merger<'m, '_, '_> {
    /// Pairs the rows that are still `New` with the stored rows that their markers name, or else
    /// with those for which `is_plain` is true. `sent` is a [preview](Self::preview) of the list at
    /// `at`, and has that list at `list`.
    pub(in crate::edit::merge) fn pair_plain_rows(
        &self,
        item: &'m Shape,
        (sent, list): (&Document<'_>, Id),
        pairing: &mut [RowPairing],
        is_plain: &[bool],
        at: MergeAt<'_>,
    ) -> PairingResult {
        let copies = self.pair_by_marker(item, (sent, list), pairing, at);
        self.pair_by_likeness(item, sent, pairing, is_plain, MergeAt { id: list, ..at });
        copies.and(self.refuse_stale_markers(item, pairing, at))
    }

    /// `at` is the position of the list in the document `sent`.
    fn pair_by_likeness(
        &self,
        item: &'m Shape,
        sent: &Document<'_>,
        pairing: &mut [RowPairing],
        is_plain: &[bool],
        at: MergeAt<'_>,
    ) {
        use FingerprintScope::{Editable, Shown};
        use Likeness::{Content, Key};
        let Some((document, _)) = self.counterpart(at) else { return };
        let (stored, mut is_free) = (self.stored_items(at), is_plain.to_vec());
        pairing.iter().filter_map(|pair| pair.index()).for_each(|own| is_free[own] = false);
        let has_conditions = self.model.holds(item, Holds::CONDITION);
        let has_new_marker = |row| {
            let own = || sent.text(sent.member(row, controls::ROW_MARKER)?);
            let inside = || marker_in(self.model, item, sent, row, at.around.marked_lists);
            (if has_conditions { inside() } else { own() }) == Some(controls::NEW_ROW)
        };
        // A renderer puts `new` into each row of JSON that has no markers, such as an old draft.
        let has_only_new_markers = has_conditions
            && at.mode != Mode::PlainPost
            && is_plain.iter().all(|&is_plain| is_plain)
            && sent.children(at.id).all(has_new_marker);
        let says_new = |row| has_new_marker(row) && !has_only_new_markers;
        for likeness in [Key, Content(Shown), Content(Editable)] {
            let sign = |document, id| self.sign(likeness, item, document, id);
            let mut alike = HashMap::<_, Vec<_>>::new();
            for own in (0..stored.len()).rev().filter(|&own| is_free[own]) {
                sign(document, stored[own])
                    .into_iter()
                    .for_each(|it| alike.entry(it).or_default().push(own));
            }
            // A renderer puts the marker `new` into each stored row that has no marker. Such rows
            // have a key, or no field with `when`, so the marker is trusted only outside those
            // cases.
            let trusts_new = !matches!(likeness, Key) && has_conditions;
            let open = sent
                .children(at.id)
                .zip(&mut *pairing)
                .filter(|(row, pair)| **pair == RowPairing::New && !(trusts_new && says_new(*row)));
            for (id, pair) in open {
                if let Some(own) = sign(sent, id).and_then(|it| alike.get_mut(&it)?.pop()) {
                    // Equal editable fields are enough only if the client leaves out the hidden
                    // values, as a post does. If it sends them back, the row has matched earlier.
                    let leaves_them_out =
                        || !has_new_marker(id) && !self.has_hidden_values(item, sent, id);
                    let is_sure = match likeness {
                        Key | Content(Shown) => true,
                        Content(Editable) => {
                            at.mode == Mode::PlainPost || (has_conditions && leaves_them_out())
                        }
                    };
                    (*pair, is_free[own]) = (
                        if is_sure { RowPairing::Same(own) } else { RowPairing::Likely(own) },
                        false,
                    );
                }
            }
        }
        if self.model.holds(item, Holds::EXPIRING) {
            let rows = sent.children(at.id).zip(&mut *pairing);
            let open = rows.filter(|(row, pair)| {
                **pair == RowPairing::New && !(has_conditions && says_new(*row))
            });
            let mut index = ValueIndex::default();
            for own in (0..stored.len()).rev().filter(|&own| is_free[own]) {
                index.add(own, self.values_of_keyless(item, document, stored[own]));
            }
            for (row, pair) in open {
                if let Some(own) =
                    index.most_alike(&self.values_of_keyless(item, sent, row), &is_free)
                {
                    (*pair, is_free[own]) = (RowPairing::Likely(own), false);
                }
            }
        }
        let rows = sent.children(at.id).zip(pairing).enumerate();
        for (index, (row, pair)) in rows.filter(|_| !item.is_single()) {
            if *pair == RowPairing::New && is_free.get(index) == Some(&true) && !says_new(row) {
                *pair = RowPairing::Likely(index);
            }
        }
    }

    /// The hash by which `likeness` compares a row. `None` if the row has no key to compare. Blank
    /// content does have a hash, so that blank rows match each other.
    fn sign(
        &self,
        likeness: Likeness,
        item: &Shape,
        document: &Document<'_>,
        row: Id,
    ) -> Option<u64> {
        let within = |scope| Fingerprinter::new(self.model, document, scope).rounding();
        match likeness {
            Likeness::Key => within(FingerprintScope::Shown).key(item, row),
            Likeness::Content(scope) => Some(within(scope).of(item, row).unwrap_or(0)),
        }
    }

    /// The single values in a row. A row with a key has none, as only its key says which row it is.
    fn values_of_keyless(&self, item: &Shape, document: &Document<'_>, row: Id) -> Vec<RowValue> {
        let shown = Fingerprinter::new(self.model, document, FingerprintScope::Shown).rounding();
        let mut values = Vec::new();
        if shown.key(item, row).is_none() {
            self.model.for_each_single(item, document, row, Part::is_shown, &mut |shape, id| {
                let (field, can_expire) = (ptr::from_ref(shape).addr(), shape.can_expire());
                values.extend(shown.of(shape, id).map(|hash| RowValue { field, hash, can_expire }));
            });
        }
        values
    }
}

#[derive(PartialEq, Eq, Hash)]
struct RowValue {
    /// The address of its shape.
    field: usize,
    hash: u64,
    can_expire: bool,
}

/// The stored rows that have each value. By it, a value that [`can_expire`](Shape::can_expire), such
/// as a retired choice, stays valid in a row that was both moved and changed.
#[derive(Default)]
struct ValueIndex(HashMap<RowValue, Vec<usize>>);

impl ValueIndex {
    fn add(&mut self, row: usize, values: Vec<RowValue>) {
        values.into_iter().for_each(|value| self.0.entry(value).or_default().push(row));
    }

    /// The free row that shares the most values, of which one must be able to expire. Each value
    /// votes for only one row, so that the cost stays linear.
    fn most_alike(&mut self, values: &[RowValue], is_free: &[bool]) -> Option<usize> {
        let mut votes = HashMap::<usize, (bool, usize)>::new();
        for value in values {
            let Some(rows) = self.0.get_mut(value) else { continue };
            while rows.pop_if(|row| !is_free[*row]).is_some() {}
            if let Some(&row) = rows.last() {
                let (has_expiring, count) = votes.entry(row).or_default();
                *has_expiring |= value.can_expire;
                *count += 1;
            }
        }
        let candidates = votes.into_iter().filter(|(_, (has_expiring, _))| *has_expiring);
        candidates.max_by_key(|&(row, (_, count))| (count, Reverse(row))).map(|(row, _)| row)
    }
}
