//! Finds the stored row that each submitted row of a list stands for.
//!
//! A person may move, copy and delete rows, so pairing by position would give one row's server-only
//! data (such as read-only and write-only fields) to another row. A row is identified by its
//! marker, a hidden value that the client sends back, or by its `key` fields. The module `unmarked`
//! handles rows with neither. If a pairing is in doubt, the list gets an error.

mod plain;
mod plain_markers;
mod traces;
mod unmarked;

use std::collections::{HashMap, HashSet};
use std::hash::Hash;
use std::iter;

use super::list::{RowPairing, ignores_order};
use super::{Around, Change, MergeAt, Merger, Mode, Row};
use crate::document::{Document, Id, Json, Marks, Note};
use crate::edit::stored::{
    FingerprintScope, Fingerprinter, RowIdentity, has_twins, marker_in, without_place,
};
use crate::error::problem::{self, Problem};
use crate::model::{Holds, Place, Rule, Shape, Test, controls};

/// The stored row that a submitted row claims to be. `Nothing` means that this is not known yet.
#[derive(Clone, Copy, PartialEq)]
enum Claim {
    Stored(usize),
    New,
    /// The row's marker matches no stored row, as when the list was saved since the form was
    /// loaded.
    Stale {
        had_twins: bool,
    },
    Nothing,
}

/// The rows of either the submitted list or the stored list.
struct RowSet<'s> {
    ids: Vec<Id>,
    shown: Fingerprinter<'s>,
    /// For each row, the fingerprint (a hash) of the fields that a person can change.
    contents: Vec<Option<u64>>,
    /// For each row, whether it may contain server-only data.
    server_only: Vec<bool>,
}

impl RowSet<'_> {
    /// Whether a submitted value sets or clears a write-only field.
    fn sets_secret(&self, shape: &Shape, id: Id) -> bool {
        let Fingerprinter { model, document, .. } = self.shown;
        let is_ticked_box = |member| {
            document.key(member).starts_with(controls::CLEAR)
                && matches!(document.get(member), Json::Bool(true))
        };
        document.children(id).any(is_ticked_box)
            || model.parts(shape, document, id).iter().any(|part| match part.place {
                Place::Field(field) if field.is_withheld() => {
                    let is_empty = document.is_object(part.id) && document.len(part.id) == 0;
                    !is_empty && Test::Answered.passes(part.shape, document, Some(part.id))
                }
                _ => self.sets_secret(part.shape, part.id),
            })
    }
}

struct Matching<'s> {
    item: &'s Shape,
    /// Whether JavaScript may have rounded integers above 2^53.
    may_round: bool,
    sent: RowSet<'s>,
    stored: RowSet<'s>,
    claims: Vec<Claim>,
    taken: Vec<bool>,
}

impl<'m> Merger<'m, '_, '_> {
    #[inline(never)]
    pub(super) fn by_identity(
        &mut self,
        list: &'m Shape,
        item: &'m Shape,
        at: MergeAt<'_>,
    ) -> Change<'m> {
        let (pairing, doubt) = self.pair_rows(list, item, at);
        if let Some(problem) = doubt {
            // Leave a draft's rows untouched, since their values may still identify them later.
            if at.mode == Mode::Draft {
                return Change::Replaced;
            }
            self.document.set_fault(at.id, problem);
        }
        let stored = self.stored_items(at);
        let around = Around { marked_lists: at.around.marked_lists + 1, ..at.around };
        let posted = self.posted_with_markers(item, &pairing, at);
        let mut rows =
            self.items(iter::repeat(item), &stored, pairing.into_iter(), MergeAt { around, ..at });
        for row in rows.iter().filter(|row| row.stored.is_some()) {
            self.settle_key(item, row.id, row.stored.map(|index| stored[index]));
        }
        if at.mode == Mode::PlainPost {
            self.restore_blank_rows(list, item, &mut rows, posted, at);
        }
        let change = self.sum_up_rows(rows, stored.len(), ignores_order(list, at), at);
        // Items with equal JSON may differ in fields that serde skips.
        let may_look_equal =
            list.has_rule(&Rule::UniqueItems) && self.model.holds(item, Holds::SKIPPED);
        if change.is_none()
            && may_look_equal
            && self.carries_over(at.around)
            && self.document.has_equal_items(at.id)
        {
            self.document.mark(at.id, Marks::SETTLED);
        }
        change
    }

    /// The indexes of the stored rows whose markers a plain post has. Call this before the rows are
    /// merged, as a kept part of a row loses its marker.
    pub(super) fn posted_with_markers(
        &self,
        item: &Shape,
        pairing: &[RowPairing],
        at: MergeAt<'_>,
    ) -> HashSet<usize> {
        if at.mode != Mode::PlainPost {
            return HashSet::new();
        }
        let rows = self.document.children(at.id).zip(pairing);
        let marked = rows.filter(|&(row, _)| self.stored_marker(item, row, at).is_some());
        marked.filter_map(|(_, pairing)| pairing.index()).collect()
    }

    /// Puts back the stored rows for which a post has nothing, such as `None` or an empty row, at
    /// their stored positions. A blank row is `posted` after all if it has a marker.
    pub(super) fn restore_blank_rows(
        &mut self,
        list: &Shape,
        item: &'m Shape,
        rows: &mut Vec<Row<'m>>,
        mut posted: HashSet<usize>,
        at: MergeAt<'_>,
    ) {
        let may_lack_rows = list.fixed_len().is_none_or(|len| rows.len() < len);
        let Some((document, _)) = self.counterpart(at).filter(|_| may_lack_rows) else { return };
        posted.extend(rows.iter().filter(|row| row.change.is_none()).filter_map(|row| row.stored));
        let mut sent = std::mem::take(rows).into_iter();
        for (index, own) in self.stored_items(at).into_iter().enumerate() {
            if self.leaves_no_trace(item, own) && !posted.contains(&index) {
                let id = self.document.detached(Json::Null);
                self.document.set_label(id, document.label(own));
                rows.push(Row {
                    id,
                    stored: Some(index),
                    change: self.keep(item, own, MergeAt { id, ..at }),
                });
            } else {
                rows.extend(sent.next());
            }
        }
        rows.extend(sent);
        self.document.set_children(at.id, &Vec::from_iter(rows.iter().map(|row| row.id)));
    }

    /// Exempts a row's `key` fields from the check if they are unchanged, so that rows which were
    /// stored with equal keys stay valid.
    fn settle_key(&mut self, item: &'m Shape, row: Id, own: Option<Id>) {
        let Some((stored, own)) = self.stored.zip(own) else { return };
        let sent = Fingerprinter::new(self.model, self.document, FingerprintScope::Shown);
        let key = sent.key(item, row);
        if key.is_some()
            && key
                == Fingerprinter::new(self.model, &stored.document, FingerprintScope::Shown)
                    .key(item, own)
        {
            let keys = self
                .model
                .fields_of_row(item, self.document, row)
                .into_iter()
                .filter(|(field, _)| field.is_row_key());
            let keys: Vec<_> = keys.map(|(_, id)| id).collect();
            keys.into_iter().for_each(|id| self.document.mark(id, Marks::SETTLED));
        }
    }

    /// Pairs each submitted row with a stored row. Also returns the error to report if a pairing is
    /// in doubt.
    #[inline(never)]
    fn pair_rows(
        &self,
        list: &'m Shape,
        item: &'m Shape,
        at: MergeAt<'_>,
    ) -> (Vec<RowPairing>, Option<&'static Problem>) {
        let Some((stored, own)) = self.stored.zip(at.stored) else { return (Vec::new(), None) };
        let (model, (preview, id)) = (self.model, self.preview(list, at.id));
        let server_only = |document: &Document<'_>, list| {
            document
                .children(list)
                .map(|id| stored.row_has_server_only_data(model, item, document, id))
                .collect()
        };
        let side = |document, list, server_only| {
            let shown = Fingerprinter::new(model, document, FingerprintScope::Shown);
            let editable =
                Fingerprinter::new(model, document, FingerprintScope::Editable).rounding();
            let ids: Vec<_> = shown.document.children(list).collect();
            let contents = ids.iter().map(|&id| editable.of(item, id)).collect();
            RowSet { ids, shown, contents, server_only }
        };
        let mut matching = Matching {
            item,
            may_round: !self.is_exact,
            claims: Vec::new(),
            taken: vec![false; stored.document.len(own)],
            // Use the document and not the preview: a variant that is not chosen yet may turn out
            // to have server-only data.
            sent: side(&*preview, id, server_only(self.document, at.id)),
            stored: side(&stored.document, own, server_only(&stored.document, own)),
        };
        let markers = self.document.children(at.id).map(|row| {
            let marker = marker_in(model, item, self.document, row, at.around.marked_lists);
            (marker, self.document.has_note(row, Note::Added))
        });
        let are_named = matching.read_claims(
            markers,
            &stored.rows(model, item, own),
            self.client_keeps_markers,
        );
        matching.leave_plain_rows_to_their_originals();
        let mut doubt = matching.tell_copies().err().or(matching.recognize_stale().err());
        if !are_named {
            doubt = doubt.or(matching.pair_unmarked(stored, list.fixed_len().is_some()).err());
            // A post does not send a stored file back, so the row's other values are too little
            // evidence that the row has moved from the index that it was posted under.
            let has_moved = |(row, claim): (Id, &Claim)| matches!(*claim, Claim::Stored(own) if self.document.key(row).parse() != Ok(own));
            let keeps_files =
                model.holds(item, Holds::KEPT_IF_BLANK) && !stored.protects_in(model, item);
            if keeps_files && self.document.children(at.id).zip(&matching.claims).any(has_moved) {
                doubt = doubt.or(Some(&problem::UNCLEAR_ROWS));
            }
        }
        let pair = |claim: &Claim| {
            if let Claim::Stored(own) = *claim { RowPairing::Same(own) } else { RowPairing::New }
        };
        let mut pairing: Vec<_> = matching.claims.iter().map(pair).collect();
        let is_plain: Vec<_> = matching
            .stored
            .server_only
            .iter()
            .map(|has_server_only_data| !has_server_only_data)
            .collect();
        let plain = self.pair_plain_rows(item, (&preview, id), &mut pairing, &is_plain, at);
        (pairing, doubt.or(plain.err()))
    }
}

pub(super) type PairingResult = Result<(), &'static Problem>;

impl Matching<'_> {
    /// Fills `claims` from the rows' markers and keys. Returns whether the client identifies its
    /// rows, in which case a row with neither marker nor key is new.
    ///
    /// `markers` has each row's marker, and whether a page from `Form::html` says that the row was
    /// added.
    fn read_claims<'d>(
        &mut self,
        markers: impl Iterator<Item = (Option<&'d str>, bool)>,
        stored: &[RowIdentity],
        trusts_new: bool,
    ) -> bool {
        let by_marker: HashMap<_, _> = stored
            .iter()
            .zip(0..)
            .map(|(row, index)| (without_place(&row.marker), index))
            .collect();
        let by_content = owners(self.stored.contents.iter().zip(0..));
        let keys = |form: usize| {
            stored.iter().enumerate().filter_map(move |(index, row)| Some((row.key?[form], index)))
        };
        let (exact, rounded) = (owners(keys(0)), owners(keys(1)));
        // Rows that all have keys are recognized by those, whatever a renderer has filled in.
        let trusts_new = trusts_new || !stored.iter().any(|row| row.is_marked);
        let (sent, mut has_markers, mut has_keys) = (self.sent.shown, false, false);
        for (index, (&row, (marker, is_added))) in self.sent.ids.iter().zip(markers).enumerate() {
            let (has_server_only_data, content) =
                (self.sent.server_only[index], &self.sent.contents[index]);
            let is_new = marker == Some(controls::NEW_ROW) && trusts_new;
            let marker = marker.filter(|it| *it != controls::NEW_ROW);
            let key = sent.key(self.item, row);
            // `None` for a key that no stored row has, and `Some(None)` for one that several have.
            let owner = key.and_then(|key| {
                exact.get(&key).or_else(|| rounded.get(&key).filter(|_| self.may_round))
            });
            let marked = marker.and_then(|marker| {
                let own = by_marker.get(without_place(marker))?;
                // If the list was saved since the form was loaded, another row may now have the
                // content that this marker was made from.
                let is_like_another = by_content.get(content).is_some_and(|it| *it != Some(*own));
                (stored[*own].marker == marker || !is_like_another).then_some(own)
            });
            has_markers |= marker.is_some() || is_new;
            has_keys |= owner.is_some_and(Option::is_some);
            self.claims.push(match (marked.or(owner.and_then(Option::as_ref)), owner) {
                _ if !has_server_only_data || is_added => Claim::New,
                (Some(&index), _) => Claim::Stored(index),
                _ if marker.is_some() => Claim::Stale { had_twins: marker.is_some_and(has_twins) },
                (None, None) if key.is_some() || is_new => Claim::New,
                _ => Claim::Nothing,
            });
        }
        let has_own_key = |row: &RowIdentity| row.key.is_some_and(|key| exact[&key[0]].is_some());
        has_markers || (has_keys && stored.iter().all(|row| !row.is_marked || has_own_key(row)))
    }

    /// Drops a claim on a stored row without server-only data if that row was also submitted
    /// unchanged.
    ///
    /// A submitted row without server-only data makes no claim. If a person copies such a row and
    /// switches the copy to a variant with server-only data, the copy would be the only claimant,
    /// and the original would lose the values that `when` hides.
    fn leave_plain_rows_to_their_originals(&mut self) {
        let rows = self.sent.contents.iter().zip(&self.sent.server_only);
        let plain: HashSet<_> = rows
            .filter(|(_, has_server_only_data)| !**has_server_only_data)
            .map(|it| it.0)
            .collect();
        for claim in &mut self.claims {
            if let Claim::Stored(own) = *claim
                && !self.stored.server_only[own]
                && plain.contains(&self.stored.contents[own])
            {
                *claim = Claim::New;
            }
        }
    }

    /// Decides between submitted rows that claim the same stored row, as a copy has the marker and
    /// the key of its original. The unchanged row is the original, and the other rows are new.
    fn tell_copies(&mut self) -> PairingResult {
        let mut claimants = vec![Vec::new(); self.taken.len()];
        for (row, claim) in self.claims.iter().enumerate() {
            if let Claim::Stored(own) = *claim {
                claimants[own].push(row);
            }
        }
        let mut outcome = Ok(());
        for (own, rows) in claimants.iter().enumerate().filter(|(_, rows)| !rows.is_empty()) {
            let looks_unchanged =
                |row: &usize| self.sent.contents[*row] == self.stored.contents[own];
            let alike: Vec<_> = rows.iter().copied().filter(looks_unchanged).collect();
            let original = match (&rows[..], &alike[..]) {
                (&[row], _) | (_, &[row]) => Some(row),
                _ => alike
                    .into_iter()
                    .find(|&row| !self.sent.sets_secret(self.item, self.sent.ids[row])),
            };
            rows.iter().for_each(|&row| self.claims[row] = Claim::New);
            match original {
                Some(row) => self.pair(row, own),
                None => outcome = Err(&problem::COPIED_ROW),
            }
        }
        outcome
    }

    /// Pairs a row whose marker is out of date, if the row equals a current stored row, or has that
    /// row's read-only id and differs only in other read-only fields. Any other stale row is an
    /// error.
    fn recognize_stale(&mut self) -> PairingResult {
        let is_stale = |claim: &Claim| matches!(claim, Claim::Stale { .. });
        if !self.claims.iter().any(is_stale) {
            return Ok(());
        }
        let (sent, stored) = (
            owners(self.sent.contents.iter().zip(0..)),
            owners(self.stored.contents.iter().zip(0..)),
        );
        let ids = self.ids();
        let known = |row: usize| {
            let content = &self.sent.contents[row];
            let own = sent[content].and(*stored.get(content)?).filter(|&own| !self.taken[own])?;
            let look = |side: &RowSet<'_>, index: usize| {
                side.shown.rounding().of(self.item, side.ids[index])
            };
            let is_same = look(&self.sent, row) == look(&self.stored, own)
                || ids.named_by(self, row).contains(&Some(own));
            is_same.then_some((row, own))
        };
        let single = (0..self.claims.len())
            .filter(|&row| self.claims[row] == Claim::Stale { had_twins: false });
        for (row, own) in single.filter_map(known).collect::<Vec<_>>() {
            self.pair(row, own);
        }
        if self.claims.iter().any(is_stale) { Err(&problem::STALE_ROW) } else { Ok(()) }
    }

    fn pair(&mut self, row: usize, own: usize) {
        (self.claims[row], self.taken[own]) = (Claim::Stored(own), true);
    }
}

/// Maps each value to the only row that has the value, or to `None` if several rows have it.
fn owners<K: Hash + Eq>(values: impl Iterator<Item = (K, usize)>) -> HashMap<K, Option<usize>> {
    let mut owners = HashMap::new();
    for (value, row) in values {
        owners.entry(value).and_modify(|owner| *owner = None).or_insert(Some(row));
    }
    owners
}
