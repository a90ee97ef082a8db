//! Finds traces of a stored row in the submitted rows: a map key or a value that no other stored row
//! has. A trace is too little to pair two rows, but enough to doubt another pairing.

use std::collections::HashSet;

use super::unmarked::{is_read_only, is_telling};
use super::{Matching, RowSet, owners};
use crate::document::Id;
use crate::edit::stored::{Fingerprinter, stable_hash};
use crate::model::{Place, Shape};

/// Which unidentified submitted rows have traces of which unpaired stored rows, by their indexes.
#[derive(Default)]
pub(super) struct Traces {
    pairs: HashSet<(usize, usize)>,
    sent_with_traces: HashSet<usize>,
    stored_with_traces: HashSet<usize>,
}

impl Traces {
    /// Whether a trace links the submitted `row` or the stored row `own` to a third row, while none
    /// links the two.
    pub fn point_elsewhere(&self, row: usize, own: usize) -> bool {
        !self.pairs.contains(&(row, own))
            && (self.sent_with_traces.contains(&row) || self.stored_with_traces.contains(&own))
    }
}

impl Matching<'_> {
    pub(super) fn traces(&self) -> Traces {
        let mut traces = Traces::default();
        if self.open().next().is_none() {
            return traces;
        }
        let contents = |side: &RowSet<'_>, row: usize| {
            let mut hashes = HashSet::new();
            add_contents(side.shown.rounding(), self.item, side.ids[row], &mut hashes);
            hashes.into_iter().map(move |hash| (hash, row))
        };
        let stored = owners((0..self.taken.len()).flat_map(|own| contents(&self.stored, own)));
        for (hash, row) in self.open().flat_map(|row| contents(&self.sent, row)) {
            if let Some(&Some(own)) = stored.get(&hash)
                && !self.taken[own]
            {
                traces.pairs.insert((row, own));
                traces.sent_with_traces.insert(row);
                traces.stored_with_traces.insert(own);
            }
        }
        traces
    }
}

/// Adds the hashes of the map keys in a row, and of the telling fields of the structs in it.
fn add_contents(shown: Fingerprinter<'_>, shape: &Shape, id: Id, hashes: &mut HashSet<u64>) {
    if shape.is_secret() {
        return;
    }
    for part in shown.model.parts(shape, shown.document, id) {
        match part.place {
            Place::Field(field) if field.is_withheld() => continue,
            Place::Field(field) if is_telling(field) || is_read_only(field) => {
                hashes.extend(shown.unless_default(field, part.id));
            }
            Place::Entry(entry) => _ = hashes.insert(stable_hash(shown.document.key(entry))),
            Place::Field(_) | Place::Item | Place::Variant => {}
        }
        if part.is_same_row() || !matches!(part.place, Place::Field(_)) {
            add_contents(shown, part.shape, part.id, hashes);
        }
    }
}
