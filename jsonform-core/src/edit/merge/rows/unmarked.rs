//! Pairs submitted rows that have neither marker nor key, as from a client that builds its own
//! JSON.
//!
//! A row is identified by a read-only id, then by its content, and last by its position.

use std::collections::{HashMap, HashSet};

use super::{Claim, Matching, PairingResult, RowSet, owners};
use crate::edit::stored::{Stored, StoredAs};
use crate::error::problem;
use crate::model::{Access, Holds, Kind, Property, is_control};

/// The read-only fields that can serve as ids, because no two stored rows have the same value.
pub(super) struct Ids<'s> {
    fields: HashSet<&'s str>,
    owners: HashMap<u64, Option<usize>>,
}

impl Ids<'_> {
    /// For each id in a submitted row, the index of the stored row with that id, if there is one.
    pub fn named_by(&self, matching: &Matching<'_>, row: usize) -> Vec<Option<usize>> {
        let sent = matching.values(&matching.sent, row, is_read_only, false).into_iter();
        let ids = sent.filter(|(field, _)| self.fields.contains(&*field.id));
        ids.map(|(_, id)| self.owners.get(&id).copied().flatten()).collect()
    }
}

impl<'s> Matching<'s> {
    /// Pairs the submitted rows that are not identified yet. `is_array` means that the list has a
    /// fixed length, so rows can be neither added nor deleted.
    pub(super) fn pair_unmarked(&mut self, stored: &Stored, is_array: bool) -> PairingResult {
        let ids = self.ids();
        self.by_id(&ids)?;
        self.by_look();
        self.by_content(stored)?;
        let has_anchor = self.taken.contains(&true);
        let sends_ids = (0..self.claims.len()).any(|row| !ids.named_by(self, row).is_empty());
        let with_ids: HashSet<_> = ids.owners.values().flatten().collect();
        let all_have_ids = self.free().all(|own| with_ids.contains(&own));
        if sends_ids && all_have_ids {
            return self.rest_is_new(&ids);
        }
        self.by_place(&ids, has_anchor || is_array);
        // Nothing suggests that this client drops the ids that it was sent.
        if all_have_ids && !self.taken.contains(&true) {
            return self.rest_is_new(&ids);
        }
        let variant =
            |own: usize| Some(self.stored.shown.document.variant(self.stored.ids[own])?.0);
        let left: HashSet<_> = self.free().map(variant).collect();
        if self.open().any(|row| left.iter().any(|&variant| self.could_be(row, variant))) {
            Err(&problem::UNCLEAR_ROWS)
        } else {
            Ok(())
        }
    }

    /// Whether a submitted row could be a stored row of `variant`. A row of another variant
    /// inherits no stored values, so its identity does not matter.
    fn could_be(&self, row: usize, variant: Option<usize>) -> bool {
        let (document, id) = (self.sent.shown.document, self.sent.ids[row]);
        let (Kind::Union(union), Some(index)) = (self.sent.shown.model.kind_of(self.item), variant)
        else {
            return true;
        };
        let (variant, chosen) = (&union.variants[index], document.variant(id).map(|it| it.0));
        let has_place =
            |member| is_control(document.key(member)) || variant.claims(document.key(member));
        // Untagged variants may differ only in what was withheld.
        let is_like_it = variant.object().is_none() || document.members(id).all(has_place);
        chosen.is_none_or(|it| it == index) || (union.has_untagged() && is_like_it)
    }

    /// Accepts the remaining submitted rows as new, unless one has an unknown id while a stored row
    /// is unpaired. The field may then not be a real id, and the two may be the same row.
    fn rest_is_new(&self, ids: &Ids<'_>) -> PairingResult {
        let has_unknown_id = self.open().any(|row| !ids.named_by(self, row).is_empty());
        if has_unknown_id && self.free().next().is_some() {
            Err(&problem::UNCLEAR_ROWS)
        } else {
            Ok(())
        }
    }

    pub(super) fn ids(&self) -> Ids<'s> {
        let values = |rounds| {
            (0..self.taken.len()).flat_map(move |own| {
                self.values(&self.stored, own, is_read_only, rounds)
                    .into_iter()
                    .map(move |(field, hash)| (field, hash, own))
            })
        };
        let exact = owners(values(false).map(|(_, hash, own)| (hash, own)));
        let shared: HashSet<_> = values(false)
            .filter(|(_, hash, _)| exact[hash].is_none())
            .map(|it| &*it.0.id)
            .collect();
        let is_id = |(field, ..): &(&Property, u64, usize)| !shared.contains(&*field.id);
        let mut all = owners(values(true).filter(is_id).map(|(_, hash, own)| (hash, own)));
        all.extend(values(false).filter(is_id).map(|(_, hash, own)| (hash, Some(own))));
        Ids { fields: values(false).filter(is_id).map(|it| &*it.0.id).collect(), owners: all }
    }

    /// Pairs rows by their read-only ids. All ids of a row must name the same stored row. If only
    /// some do, the row's editable content must equal the stored row's.
    fn by_id(&mut self, ids: &Ids<'_>) -> PairingResult {
        for row in self.open().collect::<Vec<_>>() {
            let named = ids.named_by(self, row);
            let fits = |&own: &usize| {
                named.iter().all(|it| *it == Some(own))
                    || self.sent.contents[row] == self.stored.contents[own]
            };
            if let Some(own) = named.iter().flatten().copied().find(fits) {
                self.claims[row] = Claim::Stored(own);
            }
        }
        self.tell_copies()?;
        // What looks like an id may be a counter that has since reached another row's old number.
        let left: HashSet<_> = self.free().map(|own| self.stored.contents[own]).collect();
        let is_like_one_left = |(row, claim): (usize, &Claim)| {
            let content = &self.sent.contents[row];
            matches!(*claim, Claim::Stored(own) if *content != self.stored.contents[own])
                && left.contains(content)
                && self.sent.shown.key(self.item, self.sent.ids[row]).is_none()
                && self.open().all(|other| self.sent.contents[other] != *content)
        };
        if self.claims.iter().enumerate().any(is_like_one_left) {
            Err(&problem::UNCLEAR_ROWS)
        } else {
            Ok(())
        }
    }

    /// Pairs rows whose shown values, including the read-only ones, are equal and unique on both
    /// sides.
    fn by_look(&mut self) {
        let look = |side: &RowSet<'_>, row: usize| {
            Some((side.shown.rounding().of(self.item, side.ids[row])?, row))
        };
        let sent = owners(self.open().filter_map(|row| look(&self.sent, row)));
        let stored = owners(self.free().filter_map(|own| look(&self.stored, own)));
        for (look, row) in sent {
            if let (Some(row), Some(&Some(own))) = (row, stored.get(&look)) {
                self.pair(row, own);
            }
        }
    }

    fn by_content(&mut self, stored: &Stored) -> PairingResult {
        let mut alike = HashMap::<_, (Vec<_>, Vec<_>)>::new();
        self.open().for_each(|row| alike.entry(self.sent.contents[row]).or_default().0.push(row));
        // If a stored row has a key, blank content is too little evidence for a match.
        let can_be_told = |&own: &usize| {
            self.stored.contents[own].is_some()
                || self.stored.shown.key(self.item, self.stored.ids[own]).is_none()
        };
        self.free()
            .filter(can_be_told)
            .for_each(|own| alike.entry(self.stored.contents[own]).or_default().1.push(own));
        let (mut outcome, traces) = (Ok(()), self.traces());
        for (rows, twins) in alike.into_values().filter(|(rows, _)| !rows.is_empty()) {
            let hash = |&own: &usize| stored.hasher.hash(&stored.document, self.stored.ids[own]);
            // A refusal must not tell whether two withheld values are equal.
            let differ = stored.given == StoredAs::Instance
                || self.stored.shown.model.holds(self.item, Holds::WITHHELD)
                || twins.windows(2).any(|it| hash(&it[0]) != hash(&it[1]));
            // Some of the rows with equal content were deleted, changed or moved, and nothing says
            // which.
            let may_be_mixed_up = rows.len() < twins.len() || self.may_be_reordered(&rows, &twins);
            let is_contradicted =
                rows.iter().zip(&twins).any(|(&row, &own)| traces.point_elsewhere(row, own));
            if (may_be_mixed_up && differ) || is_contradicted {
                outcome = Err(&problem::UNCLEAR_ROWS);
            }
            rows.into_iter().zip(twins).for_each(|(row, own)| self.pair(row, own));
        }
        outcome
    }

    /// Whether a JSON submission may have reordered rows that differ only in their blank values.
    /// `rows` are submitted rows, and `twins` the stored rows with the same fingerprint.
    fn may_be_reordered(&self, rows: &[usize], twins: &[usize]) -> bool {
        let outlines = |side: &RowSet<'_>, rows: &[usize]| {
            Vec::from_iter(rows.iter().map(|&row| side.shown.outline(self.item, side.ids[row])))
        };
        self.may_round && twins.len() > 1 && {
            let (sent, stored) = (outlines(&self.sent, rows), outlines(&self.stored, twins));
            let known: HashSet<_> = stored.iter().collect();
            let changed = || sent.iter().zip(&stored).filter(|(sent, own)| sent != own);
            // Two rows that have both changed may have changed places too.
            changed().count() > 1 || changed().any(|(sent, _)| known.contains(sent))
        }
    }

    /// Pairs a changed row with the stored row at its position, given more evidence: the two share
    /// a value that no other stored row has, or the stored row is the last unpaired one.
    fn by_place(&mut self, ids: &Ids<'_>, is_anchored: bool) {
        let telling = |side, row| {
            self.values(side, row, is_telling, true).into_iter().map(move |(_, hash)| (hash, row))
        };
        let stored = owners((0..self.taken.len()).flat_map(|own| telling(&self.stored, own)));
        let resembled: HashMap<usize, HashSet<usize>> = (self.open())
            .map(|row| (row, telling(&self.sent, row).filter_map(|(hash, _)| *stored.get(&hash)?)))
            .map(|(row, owners)| {
                (row, owners.filter(|&own| !self.taken[own] && self.taken.len() > 1).collect())
            })
            .collect();
        let is_last_left =
            is_anchored && self.free().count() == 1 && resembled.values().all(HashSet::is_empty);
        let rivals =
            owners(resembled.iter().flat_map(|(&row, all)| all.iter().map(move |&own| (own, row))));
        let traces = is_last_left.then(|| self.traces());
        let is_beyond_doubt = |&(row, own): &(usize, usize)| {
            let is_last_left = traces.as_ref().is_some_and(|it| !it.point_elsewhere(row, own));
            let is_its_only = resembled[&row].len() == 1 && rivals.get(&own) == Some(&Some(row));
            (is_last_left || is_its_only) && ids.named_by(self, row).is_empty()
        };
        let pairs: Vec<_> = self.in_place().into_iter().filter(is_beyond_doubt).collect();
        for (row, own) in pairs {
            if !self.taken[own] {
                self.pair(row, own);
            }
        }
    }

    /// Pairs of an unidentified submitted row and the unpaired stored row at its position.
    fn in_place(&self) -> Vec<(usize, usize)> {
        let rows: Vec<_> =
            (0..self.claims.len()).filter(|&row| self.claims[row] != Claim::New).collect();
        let (mut pairs, mut rest, mut start) = (Vec::new(), &rows[..], 0);
        while let Some(&first) = rest.first() {
            let changed =
                rest.iter().take_while(|&&row| self.claims[row] == Claim::Nothing).count();
            if let Claim::Stored(own) = self.claims[first] {
                start = own + 1;
            }
            let stored = (start..self.taken.len()).filter(|&own| self.stored.server_only[own]);
            let free: Vec<_> =
                stored.take_while(|&own| !self.taken[own]).take(changed + 1).collect();
            // A changed row could also be a stored row without server-only data that lies between.
            let are_adjacent = free.last().is_none_or(|&last| last + 1 - start == free.len());
            let has_additions = changed > free.len() && changed == rest.len() && are_adjacent;
            if changed == free.len() || has_additions {
                pairs.extend(rest.iter().copied().zip(free));
            }
            rest = &rest[changed.max(1)..];
        }
        pairs
    }

    /// The fingerprints of a row's `wanted` fields, except for fields that have their default.
    fn values(
        &self,
        side: &RowSet<'s>,
        row: usize,
        wanted: fn(&Property) -> bool,
        rounds: bool,
    ) -> Vec<(&'s Property, u64)> {
        let shown = if rounds { side.shown.rounding() } else { side.shown };
        let fields = shown
            .model
            .fields_of_row(self.item, shown.document, side.ids[row])
            .into_iter()
            .filter(|(field, _)| wanted(field));
        fields.filter_map(|(field, id)| Some((field, shown.unless_default(field, id)?))).collect()
    }

    /// The indexes of the submitted rows that are not identified yet.
    pub(super) fn open(&self) -> impl Iterator<Item = usize> {
        (0..self.claims.len()).filter(|&row| self.claims[row] == Claim::Nothing)
    }

    /// The indexes of the stored rows that have server-only data and are not paired yet.
    fn free(&self) -> impl Iterator<Item = usize> {
        (0..self.taken.len()).filter(|&own| !self.taken[own] && self.stored.server_only[own])
    }
}

pub(super) fn is_read_only(field: &Property) -> bool {
    matches!(field.access, Access::ReadOnly | Access::Output)
}

/// Whether equal values in a field suggest that two rows are the same. Booleans and choices are too
/// often equal by chance.
pub(super) fn is_telling(field: &Property) -> bool {
    let shape = &field.shape;
    field.is_editable()
        && shape.choices.is_none()
        && !matches!(shape.kind, Kind::Boolean | Kind::Tag { .. })
}
