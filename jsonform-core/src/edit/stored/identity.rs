//! Identifies the stored rows of a list: by their `#[form(key)]` fields, or else by markers.
//!
//! A marker is a text that the client gets with a row and sends back. It consists of a fingerprint
//! of the row's visible fields, and the row's index. So it reveals nothing, is the same on every
//! server, and matches no other row if the stored rows have changed in the meantime.

use std::collections::HashMap;

use super::fingerprint::named;
use super::{FingerprintScope, Fingerprinter, Stored};
use crate::document::{Document, Id, Json};
use crate::model::{Access, Holds, Kind, Model, Part, Place, Property, Shape, controls};

/// Separates the steps of a marker. In `Vec<Vec<Row>>` only `Row` is an object that can carry a
/// marker, so it carries one step for each list: `outer/inner`.
const SEPARATOR: char = '/';
/// Separates the extra parts in the marker of a row that looks like others (its twins):
/// `<fingerprint>.2.3-5` is the second of three such rows, at index 5.
const TWIN: char = '.';
/// Precedes the row's index in a marker.
const PLACE: char = '-';

/// How one stored row can be recognized in a submission.
pub(crate) struct RowIdentity {
    pub id: Id,
    /// Two fingerprints of the row's key: exact, and with integers rounded as a browser sends them
    /// back.
    pub key: Option<[u64; 2]>,
    pub marker: String,
    /// Whether the client is given the marker: the row has no key that reliably identifies it, and
    /// has server-only data, files or fields that `when` may hide. In a list with markers, a row
    /// also needs one if an untagged enum hides whether it has server-only data.
    pub is_marked: bool,
}

impl Stored {
    /// The identity of each row of a stored list.
    pub fn rows(&self, model: &Model, item: &Shape, list: Id) -> Vec<RowIdentity> {
        let shown = Fingerprinter::new(model, &self.document, FingerprintScope::Shown);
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
                is_marked: !(has_own_key && key_comes_back(model, item, &self.document, id))
                    && (model.holds(item, Holds::FILE | Holds::CONDITION | Holds::UNTAGGED)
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

    /// Whether a row may contain data that only the stored value can supply. Of an enum, only the
    /// variant that the row has is considered.
    pub fn row_has_server_only_data(
        &self,
        model: &Model,
        shape: &Shape,
        document: &Document<'_>,
        id: Id,
    ) -> bool {
        has_in_row(&|it| self.has_server_only_data(model, it), model, shape, document, id)
    }

    /// Whether a stored row may contain protected or skipped fields. This is
    /// `row_has_server_only_data` without the files.
    pub fn protects_in_row(&self, model: &Model, shape: &Shape, id: Id) -> bool {
        has_in_row(&|it| self.protects_in(model, it), model, shape, &self.document, id)
    }
}

/// Whether `counts` is true for a shape that a row really uses. It descends into chosen variants,
/// lists, maps and tuples, so `null` or an empty list does not count for what it could have held.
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
        // Whichever variant a scalar or an empty list turns out to be, it has no fields.
        (Kind::Union(_), None) if !document.is_object(id) && document.len(id) == 0 => false,
        (Kind::List { item, .. } | Kind::Map { value: item, .. }, _) if !shape.is_converted() => {
            let has_any = |it| has_in_row(counts, model, item, document, document.entry(it).1);
            shape.has_skipped_fields || document.children(id).any(has_any)
        }
        (Kind::Tuple(items), _) if !shape.is_converted() && !shape.has_skipped_fields => {
            let has_any = |(item, id)| has_in_row(counts, model, item, document, id);
            items.iter().zip(document.children(id)).any(has_any)
        }
        (Kind::List { .. } | Kind::Map { .. }, _) if document.len(id) == 0 => {
            shape.has_skipped_fields
        }
        _ => counts(shape),
    }
}

impl<'f> Fingerprinter<'f> {
    /// The fingerprint of a row's `#[form(key)]` fields, unless they are blank or have their
    /// default.
    pub fn key(self, shape: &'f Shape, row: Id) -> Option<u64> {
        let fields = self.model.fields_of_row(shape, self.document, row);
        let keys = fields.iter().filter(|(field, _)| field.is_row_key());
        let keys = keys.filter(|(field, id)| !field.is_unset(self.document, *id));
        keys.filter_map(|(field, id)| {
            Some(named(&field.id, self.of(&field.shape, self.document.meaning(*id))?))
        })
        .reduce(u64::wrapping_add)
    }

    /// The fingerprint of a field's value, or `None` if that is blank or the default, which a new
    /// row would have too.
    pub fn unless_default(self, field: &Property, id: Id) -> Option<u64> {
        let hash = self.of(&field.shape, id).filter(|_| !field.is_unset(self.document, id))?;
        // The id includes the variant, so fields of one name in two variants hash differently.
        Some(named(&field.id, hash))
    }
}

/// Whether every renderer sends a row's key back, and it can be found before a variant is chosen.
fn key_comes_back(model: &Model, shape: &Shape, document: &Document<'_>, row: Id) -> bool {
    let has_no_input = |field: &Property| field.access == Access::Output || !field.when.is_empty();
    let fields = model.fields_of_row(shape, document, row);
    !key_depends_on_variant(model, shape, document, row)
        && !fields.iter().any(|(field, _)| field.is_row_key() && has_no_input(field))
}

/// Whether a row's key cannot be relied on before its variants are known. An untagged variant is
/// not known at first. And a person can switch away from a flattened variant that has the key,
/// while the row stays the same row.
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
    /// Appends this row's step to `outer`, the steps of the lists around it. A marker has one step
    /// for each list between its object and the next object further out. An unmarked row's step is
    /// empty.
    pub fn marker_within(&self, outer: &str) -> String {
        format!("{outer}{}{SEPARATOR}", if self.is_marked { &self.marker } else { "" })
    }
}

/// The marker that an object carries for these steps, or `None` if all of them are empty.
pub(crate) fn carried_marker(steps: &str) -> Option<&str> {
    Some(steps.trim_end_matches(SEPARATOR)).filter(|it| !it.is_empty())
}

/// The step of a marker at `depth`, unless it is empty: `b` for `a/b` and depth 1.
pub(crate) fn marker_step(steps: &str, depth: usize) -> Option<&str> {
    steps.split(SEPARATOR).nth(depth).filter(|it| !it.is_empty())
}

/// Finds the marker in a submitted row, and returns its step for the list that is nested in `depth`
/// other lists.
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
        // The marker is no text. An empty step matches no stored row.
        (Some(_), Kind::Object(_)) => Some(""),
        _ => {
            let parts = model.parts(shape, document, row).into_iter();
            let inside =
                parts.filter_map(|part| marker_in(model, part.shape, document, part.id, depth));
            // An existing row may contain new rows, so any other marker wins over `NEW_ROW`.
            inside.min_by_key(|marker| *marker == controls::NEW_ROW)
        }
    }
}

/// A marker without the row's index, which is the part that still matches after the row has moved.
pub(crate) fn without_place(marker: &str) -> &str {
    marker.split_once(PLACE).map_or(marker, |(look, _)| look)
}

/// Whether other rows looked the same when this marker was given out.
pub(crate) fn has_twins(marker: &str) -> bool {
    marker.contains(TWIN)
}
