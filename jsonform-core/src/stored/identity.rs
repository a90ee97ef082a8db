//! What tells the stored rows of a list apart: their keys, or else markers.
//!
//! A marker is a fingerprint of what is shown of its row, and the row's place. So it gives nothing
//! away, is the same on every server, and fits no other row when rows were changed meanwhile.

use std::collections::HashMap;

use super::fingerprint::named;
use super::{Fingerprinter, Scope, Stored};
use crate::document::{Document, Id, Json};
use crate::model::{Access, Kind, Model, Property, Shape, controls};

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
                    && self.has_stake_in_row(model, item, &self.document, id),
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
    pub fn has_stake_in_row(
        &self,
        model: &Model,
        shape: &Shape,
        document: &Document<'_>,
        id: Id,
    ) -> bool {
        match (model.kind_of(shape), document.variant(id)) {
            _ if document.is_null(id) => false,
            (Kind::Union(union), Some((index, inner))) if !shape.is_converted() => {
                self.has_stake_in_row(model, &union.variants[index].shape, document, inner)
            }
            (Kind::List { .. } | Kind::Map { .. }, _) if document.len(id) == 0 => {
                shape.has_skipped_fields
            }
            _ => self.has_stake_in(model, shape),
        }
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
    let is_open =
        |shape: &Shape| matches!(model.kind_of(shape), Kind::Union(it) if it.has_untagged());
    let has_no_input = |field: &Property| field.access == Access::Output || !field.when.is_empty();
    let fields = model.fields_of_row(shape, document, row);
    !has_part(model, shape, document, row, &is_open)
        && !fields.iter().any(|(field, _)| field.is_row_key() && has_no_input(field))
}

/// Whether the row itself, its variant or a flattened field has such a shape.
fn has_part(
    model: &Model,
    shape: &Shape,
    document: &Document<'_>,
    id: Id,
    test: &dyn Fn(&Shape) -> bool,
) -> bool {
    let parts = model.parts(shape, document, id);
    test(shape)
        || parts
            .iter()
            .filter(|it| it.is_same_row())
            .any(|it| has_part(model, it.shape, document, it.id, test))
}

fn counts(hashes: impl Iterator<Item = u64>) -> HashMap<u64, usize> {
    let mut counts = HashMap::new();
    hashes.for_each(|hash| *counts.entry(hash).or_default() += 1);
    counts
}

impl RowIdentity {
    /// What the row's objects carry, behind the markers of the rows around it.
    pub fn marker_within(&self, outer: &str) -> String {
        match (self.is_marked, outer) {
            (false, _) => outer.to_owned(),
            (true, "") => self.marker.clone(),
            (true, _) => format!("{outer}{SEPARATOR}{}", self.marker),
        }
    }
}

/// The markers that a submitted row carries: on itself, or on the first of its objects that has any.
pub(crate) fn markers_in<'d>(
    model: &Model,
    shape: &Shape,
    document: &'d Document<'_>,
    row: Id,
) -> Vec<&'d str> {
    let parts = model.parts(shape, document, row);
    match (
        document.member(row, controls::ROW_MARKER).map(|id| document.get(id)),
        model.kind_of(shape),
    ) {
        (None | Some(Json::Null | Json::Text("")), Kind::Object(_)) => Vec::new(),
        (Some(Json::Text(text)), _) if !text.is_empty() => text.split(SEPARATOR).collect(),
        (Some(_), Kind::Object(_)) => vec![""],
        _ => {
            let inside = parts.iter().map(|part| markers_in(model, part.shape, document, part.id));
            let mut all = inside.filter(|markers| !markers.is_empty());
            let first = all.next().unwrap_or_default();
            // A row that is not new may have new rows in it.
            if first == [controls::NEW_ROW] {
                all.find(|it| *it != first).unwrap_or(first)
            } else {
                first
            }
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
