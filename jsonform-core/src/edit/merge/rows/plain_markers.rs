//! Follows the markers of rows that have no server-only data, so that the values which `when` hides
//! stay with their row.

use std::collections::{HashMap, HashSet};

use super::PairingResult;
use crate::document::{Document, Id, Note};
use crate::edit::merge::list::RowPairing;
use crate::edit::merge::{MergeAt, Merger, Mode};
use crate::edit::stored::{FingerprintScope, Fingerprinter, marker_in, without_place};
use crate::error::problem;
use crate::model::{Holds, Place, Shape, controls};

impl Merger<'_, '_, '_> {
    /// Pairs each row that is still `New` with the stored row that its marker names. A copy has the
    /// marker of its original, so of several such rows only an unchanged one is paired.
    pub(super) fn pair_by_marker(
        &self,
        item: &Shape,
        (sent, list): (&Document<'_>, Id),
        pairing: &mut [RowPairing],
        at: MergeAt<'_>,
    ) -> PairingResult {
        let Some((stored, stored_list)) = self.stored.zip(at.stored) else { return Ok(()) };
        let mut claimants = HashMap::<&str, Vec<(usize, Id)>>::new();
        let rows = self.document.children(at.id).zip(sent.children(list)).enumerate();
        for (index, (row, previewed)) in
            rows.filter(|(index, _)| pairing[*index] == RowPairing::New)
        {
            if let Some(marker) = self.stored_marker(item, row, at) {
                claimants.entry(without_place(marker)).or_default().push((index, previewed));
            }
        }
        if claimants.is_empty() {
            return Ok(());
        }
        let taken: HashSet<_> = pairing.iter().filter_map(|pair| pair.index()).collect();
        let content = |document, row| {
            Fingerprinter::new(self.model, document, FingerprintScope::Editable)
                .rounding()
                .of(item, row)
        };
        let mut outcome = Ok(());
        for (own, row) in stored.rows(self.model, item, stored_list).iter().enumerate() {
            let original = match claimants.get(without_place(&row.marker)).map(Vec::as_slice) {
                None => continue,
                _ if taken.contains(&own) => continue,
                Some([only]) => Some(only),
                Some(copies) => {
                    let unchanged = content(&stored.document, row.id);
                    copies.iter().find(|(_, copy)| content(sent, *copy) == unchanged)
                }
            };
            if let Some(&(index, _)) = original {
                pairing[index] = RowPairing::Same(own);
            } else if self.has_hidden_values(item, &stored.document, row.id) {
                outcome = Err(&problem::COPIED_ROW);
            }
        }
        outcome
    }

    /// Refuses a row whose marker is out of date, if it may be a stored row with hidden values.
    pub(super) fn refuse_stale_markers(
        &self,
        item: &Shape,
        pairing: &[RowPairing],
        at: MergeAt<'_>,
    ) -> PairingResult {
        let Some((stored, stored_list)) = self.stored.zip(at.stored) else { return Ok(()) };
        // JSON brings the hidden values back, so a likely row is enough to keep them.
        let keeps_hidden_values = |pair: &&RowPairing| match pair {
            RowPairing::Same(_) => true,
            RowPairing::Likely(_) => at.mode != Mode::PlainPost,
            RowPairing::New => false,
        };
        let rows = self.document.children(at.id).zip(pairing);
        let unpaired = rows.filter(|(_, pair)| !keeps_hidden_values(pair));
        let markers = unpaired.filter_map(|(row, _)| self.stored_marker(item, row, at));
        let mut markers: HashSet<_> = markers.map(without_place).collect();
        if markers.is_empty() {
            return Ok(());
        }
        let taken: HashSet<_> =
            pairing.iter().filter(keeps_hidden_values).filter_map(|it| it.index()).collect();
        let mut would_lose_values = false;
        for (own, row) in stored.rows(self.model, item, stored_list).iter().enumerate() {
            // A copy has the marker of a current row.
            markers.remove(without_place(&row.marker));
            would_lose_values |=
                !taken.contains(&own) && self.has_hidden_values(item, &stored.document, row.id);
        }
        if would_lose_values && !markers.is_empty() { Err(&problem::STALE_ROW) } else { Ok(()) }
    }

    /// The marker of a submitted row in the list at `at`, unless the row is said to be new.
    pub(super) fn stored_marker(&self, item: &Shape, row: Id, at: MergeAt<'_>) -> Option<&str> {
        let marker = marker_in(self.model, item, self.document, row, at.around.marked_lists)?;
        (marker != controls::NEW_ROW && !self.document.has_note(row, Note::Added)).then_some(marker)
    }

    /// Whether a value has a field that `when` hides, and that is neither blank nor its default.
    pub(super) fn has_hidden_values(&self, shape: &Shape, document: &Document<'_>, id: Id) -> bool {
        if !self.model.holds(shape, Holds::CONDITION) {
            return false;
        }
        let shown = Fingerprinter::new(self.model, document, FingerprintScope::Shown);
        let parts = self.model.parts(shape, document, id);
        parts.iter().any(|part| match part.place {
            Place::Field(field) if field.is_withheld() => false,
            Place::Field(field) if shown.is_hidden(field, &parts) => {
                !field.is_unset(document, part.id)
            }
            _ => self.has_hidden_values(part.shape, document, part.id),
        })
    }
}
