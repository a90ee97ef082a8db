//! Finds traces of a stored row in the submitted rows: a map key or a value that no other stored row
//! has. A trace is too little to pair two rows, but enough to doubt another pairing.

use std::collections::{HashMap, HashSet};

use super::unmarked::{is_read_only, is_telling};
use super::{Matching, RowSet, owners};
use crate::document::Id;
use crate::edit::stored::{Fingerprinter, stable_hash};
use crate::model::{Place, Shape};

/// For the index of a stored row, the unidentified submitted rows that have a trace of that row.
#[derive(Default)]
pub(super) struct Traces(HashMap<usize, HashSet<usize>>);

impl Traces {
    /// Whether the stored row `own` has left traces, but none in the submitted `row`.
    pub fn point_elsewhere(&self, row: usize, own: usize) -> bool {
        self.0.get(&own).is_some_and(|rows| !rows.contains(&row))
    }
}

impl Matching<'_> {
    pub(super) fn traces(&self) -> Traces {
        let mut traces = Traces::default();
        // A single row has no rival.
        if self.open().nth(1).is_none() {
            return traces;
        }
        let contents = |side: &RowSet<'_>, row: usize| {
            let mut hashes = HashSet::new();
            add_contents(side.shown.rounding(), self.item, side.ids[row], &mut hashes);
            hashes.into_iter().map(move |hash| (hash, row))
        };
        let stored = owners((0..self.taken.len()).flat_map(|own| contents(&self.stored, own)));
        for (hash, row) in self.open().flat_map(|row| contents(&self.sent, row)) {
            if let Some(&Some(own)) = stored.get(&hash) {
                traces.0.entry(own).or_default().insert(row);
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
