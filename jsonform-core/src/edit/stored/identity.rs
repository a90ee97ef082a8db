//! What tells the stored rows of a list apart: their keys, or else markers.
//!
//! A marker is a fingerprint of what is shown of its row, and the row's place. So it gives nothing
//! away, is the same on every server, and fits no other row when rows were changed meanwhile.

use std::collections::HashMap;

use super::fingerprint::named;
use super::{Fingerprinter, Scope, Stored};
use crate::document::{Document, Id, Json};
use crate::model::{Access, Holds, Kind, Model, Part, Place, Property, Shape, controls};

/// Between the markers of rows within rows, when there is only one object to carry them.
const SEPARATOR: char = '/';
/// Rows that look alike also have their number among these, and how many they are.
const TWIN: char = '.';
const PLACE: char = '-';

pub(crate) struct RowIdentity {
    pub id: Id,
    /// The fingerprints of its key: exact, and as a browser sends it back.
    pub key: Option<[u64; 2]>,
    pub marker: String,
    /// Whether the client needs the marker, as no key will tell the row.
    pub is_marked: bool,
}

impl Stored {
    pub fn rows(&self, model: &Model, item: &Shape, list: Id) -> Vec<RowIdentity> {
        let shown = Fingerprinter::new(model, &self.document, Scope::Shown);
        let describe = |id| (id, shown.of(item, id).unwrap_or(0), shown.rounding().key(item, id));
        let rows: Vec<_> = self.document.children(list).map(describe).collect();
        let twins = counts(rows.iter().map(|(_, look, _)| *look));
        let keys = counts(rows.iter().filter_map(|(.., key)| *key));
        let mut seen = HashMap::<u64, usize>::new();
        let identify = |(place, (id, look, rounded)): (usize, (Id, u64, Option<u64>))| {
            let number = seen.entry(look).and_modify(|it| *it += 1).or_insert(1);
            let marker = match twins[&look] {
                1 => format!("{look:016x}{PLACE}{place}"),
                count => format!("{look:016x}{TWIN}{number}{TWIN}{count}{PLACE}{place}"),
            };
            let has_own_key = rounded.is_some_and(|key| keys[&key] == 1);
            RowIdentity {
                id,
                key: shown.key(item, id).zip(rounded).map(Into::into),
                marker,
                is_marked: !(has_own_key && comes_back(model, item, &self.document, id))
                    && (model.holds(item, Holds::FILE)
                        || self.row_has_server_only_data(model, item, &self.document, id)),
            }
        };
        rows.into_iter().enumerate().map(identify).collect()
    }

    /// Whether the whole value is an object that can carry a marker.
    pub fn is_struct(&self, model: &Model) -> bool {
        let (mut shape, mut id) = (&model.root, Id::ROOT);
        while let (Kind::Union(union), Some((index, inner))) =
            (model.kind_of(shape), self.document.variant(id))
        {
            (shape, id) = (&union.variants[index].shape, inner);
        }
        matches!(model.kind_of(shape), Kind::Object(it) if !it.claims_by_name(controls::ROW_MARKER))
    }

    /// Whether a row, as the variant that it is, may hold something that only storage can give back.
    pub fn row_has_server_only_data(
        &self,
        model: &Model,
        shape: &Shape,
        document: &Document<'_>,
        id: Id,
    ) -> bool {
        has_in_row(&|it| self.has_server_only_data(model, it), model, shape, document, id)
    }

    /// The same of a stored value, not counting files.
    pub fn protects_in_row(&self, model: &Model, shape: &Shape, id: Id) -> bool {
        has_in_row(&|it| self.protects_in(model, it), model, shape, &self.document, id)
    }
}

fn has_in_row(
    counts: &dyn Fn(&Shape) -> bool,
    model: &Model,
    shape: &Shape,
    document: &Document<'_>,
    id: Id,
) -> bool {
    match (model.kind_of(shape), document.variant(id)) {
        _ if document.is_null(id) => false,
        (Kind::Union(union), Some((index, inner))) if !shape.is_converted() => {
            has_in_row(counts, model, &union.variants[index].shape, document, inner)
        }
        (Kind::Union(_), None) if !matches!(document.get(id), Json::Object | Json::List(_)) => {
            false
        }
        (Kind::List { item, .. } | Kind::Map { value: item, .. }, _) if !shape.is_converted() => {
            let has_stake = |it| has_in_row(counts, model, item, document, document.entry(it).1);
            shape.has_skipped_fields || document.children(id).any(has_stake)
        }
        (Kind::Tuple(items), _) if !shape.is_converted() && !shape.has_skipped_fields => {
            let has_stake = |(item, id)| has_in_row(counts, model, item, document, id);
            items.iter().zip(document.children(id)).any(has_stake)
        }
        (Kind::List { .. } | Kind::Map { .. }, _) if document.len(id) == 0 => {
            shape.has_skipped_fields
        }
        _ => counts(shape),
    }
}

impl<'f> Fingerprinter<'f> {
    /// The fingerprint of a row's `#[form(key)]` fields, unless they are blank or have their default.
    pub fn key(self, shape: &'f Shape, row: Id) -> Option<u64> {
        let fields = self.model.fields_of_row(shape, self.document, row);
        let keys = fields.iter().filter(|(field, _)| field.is_row_key());
        let keys = keys.filter(|(field, id)| !field.is_unset(self.document, *id));
        keys.filter_map(|(field, id)| {
            Some(named(&field.id, self.of(&field.shape, self.document.meaning(*id))?))
        })
        .reduce(u64::wrapping_add)
    }

    /// The fingerprint of a field's value, if a new row would not have that anyway.
    pub fn unless_default(self, field: &Property, id: Id) -> Option<u64> {
        let hash = self.of(&field.shape, id).filter(|_| !field.is_unset(self.document, id))?;
        // The id is that of the field in its own variant.
        Some(named(&field.id, hash))
    }
}

/// Whether every renderer sends a row's key back, and it can be found before a variant is chosen.
fn comes_back(model: &Model, shape: &Shape, document: &Document<'_>, row: Id) -> bool {
    let has_no_input = |field: &Property| field.access == Access::Output || !field.when.is_empty();
    let fields = model.fields_of_row(shape, document, row);
    !key_depends_on_variant(model, shape, document, row)
        && !fields.iter().any(|(field, _)| field.is_row_key() && has_no_input(field))
}

/// An untagged variant is not known at first. A flattened one can be left, and its key with it,
/// while the row stays.
fn key_depends_on_variant(model: &Model, shape: &Shape, document: &Document<'_>, id: Id) -> bool {
    let has_key = |part: &Part<'_>| {
        model.fields_of_row(part.shape, document, part.id).iter().any(|(it, _)| it.is_row_key())
    };
    let depends = |part: &Part<'_>| {
        (matches!(part.place, Place::Field(field) if field.is_flattened_union()) && has_key(part))
            || key_depends_on_variant(model, part.shape, document, part.id)
    };
    matches!(model.kind_of(shape), Kind::Union(it) if it.has_untagged())
        || model.parts(shape, document, id).iter().filter(|it| it.is_same_row()).any(depends)
}

fn counts(hashes: impl Iterator<Item = u64>) -> HashMap<u64, usize> {
    let mut counts = HashMap::new();
    hashes.for_each(|hash| *counts.entry(hash).or_default() += 1);
    counts
}

impl RowIdentity {
    /// A step for each list around an object, up to the next object. That of an unmarked row is empty.
    pub fn marker_within(&self, outer: &str) -> String {
        format!("{outer}{}{SEPARATOR}", if self.is_marked { &self.marker } else { "" })
    }
}

/// What an object carries for these steps, if anything.
pub(crate) fn carried_marker(steps: &str) -> Option<&str> {
    Some(steps.trim_end_matches(SEPARATOR)).filter(|it| !it.is_empty())
}

pub(crate) fn marker_step(steps: &str, depth: usize) -> Option<&str> {
    steps.split(SEPARATOR).nth(depth).filter(|it| !it.is_empty())
}

/// The step of a submitted row's marker that is for a list inside `depth` others.
pub(crate) fn marker_in<'d>(
    model: &Model,
    shape: &Shape,
    document: &'d Document<'_>,
    row: Id,
    depth: usize,
) -> Option<&'d str> {
    let own = document.member(row, controls::ROW_MARKER).map(|id| document.get(id));
    match (own, model.kind_of(shape)) {
        (None | Some(Json::Null | Json::Text("")), Kind::Object(_)) => None,
        (Some(Json::Text(controls::NEW_ROW)), _) => Some(controls::NEW_ROW),
        (Some(Json::Text(steps)), _) if !steps.is_empty() => marker_step(steps, depth),
        // It fits no row.
        (Some(_), Kind::Object(_)) => Some(""),
        _ => {
            let parts = model.parts(shape, document, row).into_iter();
            let inside =
                parts.filter_map(|part| marker_in(model, part.shape, document, part.id, depth));
            // A row that is not new may have new rows in it.
            inside.min_by_key(|marker| *marker == controls::NEW_ROW)
        }
    }
}

/// The part of a marker that still fits its row once that has been moved.
pub(crate) fn without_place(marker: &str) -> &str {
    marker.split_once(PLACE).map_or(marker, |(look, _)| look)
}

/// Whether other rows looked the same when this marker was given out.
pub(crate) fn has_twins(marker: &str) -> bool {
    marker.contains(TWIN)
}
