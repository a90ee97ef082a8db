//! Fingerprints: hashes of what a person sees of a value.
//!
//! A fingerprint is the same however the value is sent back, as JSON or as a form post: a blank
//! counts as absent, and the number `1` as the text `"1"`.
//!
//! Row markers contain fingerprints and end up in saved drafts, so the hash must be the same in
//! every release.

use crate::document::number::Number;
use crate::document::{Document, Id, Json, Label};
use crate::model::{Condition, Holds, Kind, Model, Part, Place, Property, Shape};

/// Which fields a fingerprint covers. It never covers a field that is withheld from the client.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum FingerprintScope {
    /// Only the fields that a person can change.
    Editable,
    /// Every field that the client gets, including read-only and output fields.
    Shown,
}

/// Computes the fingerprints of values in one document.
#[derive(Clone, Copy)]
pub(crate) struct Fingerprinter<'f> {
    pub model: &'f Model,
    pub document: &'f Document<'f>,
    pub scope: FingerprintScope,
    /// Whether integers are rounded to an `f64`, as JavaScript does before it sends them back.
    pub rounds: bool,
    /// Whether rows with protected or skipped fields carry markers.
    pub has_markers: bool,
}

impl<'f> Fingerprinter<'f> {
    pub fn new(model: &'f Model, document: &'f Document<'f>, scope: FingerprintScope) -> Self {
        Self { model, document, scope, rounds: false, has_markers: true }
    }

    pub fn rounding(self) -> Self {
        Self { rounds: true, ..self }
    }

    /// The fingerprint of a value, or `None` if a plain HTML form would post nothing for it.
    pub fn of(self, shape: &Shape, id: Id) -> Option<u64> {
        let document = self.document;
        match (self.model.kind_of(shape), document.get(id)) {
            _ if shape.write_only => None,
            (_, Json::Bool(false)) if shape.is_checkbox() => None,
            (Kind::Union(_), _) => match self.model.parts(shape, document, id)[..] {
                [variant] => self.of(variant.shape, variant.id),
                _ => self.of_json(id),
            },
            (Kind::Object(_) | Kind::Map { .. }, Json::Object) => self.of_members(shape, id),
            (Kind::List { .. } | Kind::Tuple(_), Json::List(_)) => self.of_items(shape, id),
            (Kind::Any, _) => self.of_json(id),
            (_, Json::Object | Json::List(_)) => self.of_json(id),
            // Submitted text has been trimmed or lowercased, but stored text may not have been.
            (_, Json::Text(text)) if !shape.tidy.is_nothing() => of_text(&shape.tidied(text)),
            _ => self.of_single(id),
        }
    }

    /// The fingerprint of a struct or a map. The order of its members does not matter.
    fn of_members(self, shape: &Shape, id: Id) -> Option<u64> {
        let document = self.document;
        let parts = self.model.parts(shape, document, id);
        let member = |part: &Part<'_>| match part.place {
            Place::Field(field)
                if self.scope == FingerprintScope::Shown
                    && field.names_variant()
                    && field.is_withheld() =>
            {
                Some(named(&field.name, 0))
            }
            Place::Field(field) if !self.counts(field) => None,
            Place::Field(field)
                if self.scope == FingerprintScope::Editable && self.is_hidden(field, &parts) =>
            {
                None
            }
            Place::Field(field) if field.flattened => self.of(part.shape, part.id),
            Place::Field(field) => Some(named(&field.name, self.of(part.shape, part.id)?)),
            Place::Entry(entry) => {
                let key = document.entry(entry).0.and_then(|key| document.text(key));
                let is_marked = || {
                    self.has_markers
                        && self.scope == FingerprintScope::Shown
                        && self.model.has_struct(part.shape, document, part.id)
                };
                let value = self.of(part.shape, part.id).or_else(|| is_marked().then_some(0))?;
                Some(named(key.unwrap_or(document.key(entry)), value))
            }
            Place::Item | Place::Variant => None,
        };
        // A misspelt or repeated key must change the fingerprint, or the value could pass as
        // unchanged and escape the check.
        let is_faulty = |&it: &Id| matches!(document.label(it), Label::MISSPELT | Label::REPEATED);
        let faulty = document.children(id).filter(is_faulty).map(|it| named(document.key(it), 0));
        parts.iter().filter_map(member).chain(faulty).reduce(u64::wrapping_add)
    }

    /// The fingerprint of a list, a set or a tuple. Order matters except in a set.
    fn of_items(self, shape: &Shape, id: Id) -> Option<u64> {
        let kind = self.model.kind_of(shape);
        // A row with protected, skipped or file fields is posted with its marker or its read-only
        // values, so it counts even if all of its inputs are blank.
        let is_marked = matches!(kind, Kind::List { item, .. } if self.model.holds(item, Holds::PROTECTED | Holds::FILE | Holds::SKIPPED));
        let parts = self.model.parts(shape, self.document, id).into_iter();
        let has_carrier = |part: Part<'_>| match (self.has_markers, self.scope) {
            _ if !is_marked => false,
            (true, _) => self.model.has_struct(part.shape, self.document, part.id),
            (false, FingerprintScope::Shown) => false,
            (false, FingerprintScope::Editable) => {
                Self { scope: FingerprintScope::Shown, ..self }.of(part.shape, part.id).is_some()
            }
        };
        let hashes = parts
            .map(|part| self.of(part.shape, part.id).or_else(|| has_carrier(part).then_some(0)));
        match kind {
            Kind::List { is_set: true, .. } => sequence(hashes.flatten().map(|hash| (0, hash))),
            Kind::List { .. } => sequence(hashes.flatten().enumerate()),
            _ => sequence(hashes.enumerate().filter_map(|(place, hash)| Some((place, hash?)))),
        }
    }

    /// A hash of a value's structure: its map keys and list items, including the blank ones that
    /// `of` ignores. It tells `[""]` from `[]`.
    pub fn outline(self, shape: &Shape, id: Id) -> u64 {
        let of_part = |part: &Part<'_>| match part.place {
            Place::Field(field) if !self.counts(field) => 0,
            Place::Entry(entry) => {
                named(self.document.key(entry), self.outline(part.shape, part.id))
            }
            Place::Item => named("[]", self.outline(part.shape, part.id)),
            // An empty list or map is not `None`.
            Place::Field(field)
                if part.shape.nullable
                    && !part.shape.is_single()
                    && !self.document.is_null(part.id) =>
            {
                named(&field.name, self.outline(part.shape, part.id))
            }
            Place::Field(_) | Place::Variant => self.outline(part.shape, part.id),
        };
        self.model.parts(shape, self.document, id).iter().map(of_part).fold(0, u64::wrapping_add)
    }

    /// The fingerprint of a value whose structure the model does not describe, such as free JSON.
    fn of_json(self, id: Id) -> Option<u64> {
        let document = self.document;
        let children = document.members(id);
        match document.get(id) {
            Json::List(_) => sequence(children.filter_map(|item| self.of_json(item)).enumerate()),
            Json::Object => children
                .filter_map(|member| Some(named(document.key(member), self.of_json(member)?)))
                .reduce(u64::wrapping_add),
            // serde_json writes a whole float as `1.0`, which must hash like `1`.
            Json::Text(text) if text.ends_with(".0") => {
                text.strip_suffix(".0").map(|whole| named(whole, 0))
            }
            _ => self.of_single(id),
        }
    }

    fn of_single(self, id: Id) -> Option<u64> {
        let of_number = |number: Number| match self.rounds {
            true => number.as_f64().to_string(),
            false => number.to_string(),
        };
        match self.document.get(id) {
            Json::Bool(value) => Some(named(if value { "true" } else { "false" }, 0)),
            Json::Number(number) => Some(named(&of_number(number), 0)),
            Json::Text(text) => of_text(text),
            _ => None,
        }
    }

    /// Whether a field's `when` condition fails on the value of an editable sibling.
    pub fn is_hidden(self, field: &Property, siblings: &[Part<'_>]) -> bool {
        let fails = |condition: &Condition, sibling: &Part<'_>| match sibling.place {
            // Only editable siblings are judged: any other may still get a value that this document
            // lacks.
            Place::Field(it) if it.is_editable() && it.answers_to(&condition.field) => {
                !condition.test.passes(&it.shape, self.document, Some(sibling.id))
            }
            _ => false,
        };
        field.when.iter().any(|condition| siblings.iter().any(|it| fails(condition, it)))
    }

    /// Whether a field is within the scope.
    fn counts(self, field: &Property) -> bool {
        field.is_editable() || (self.scope == FingerprintScope::Shown && !field.is_withheld())
    }
}

/// The fingerprint of a text. Browsers post line breaks as CRLF, so that counts as LF.
fn of_text(text: &str) -> Option<u64> {
    match text {
        "" => None,
        _ if text.contains('\r') => Some(named(&text.replace("\r\n", "\n"), 0)),
        _ => Some(named(text, 0)),
    }
}

/// Combines the hashes of items, each with its index.
fn sequence(items: impl Iterator<Item = (usize, u64)>) -> Option<u64> {
    items.map(|(place, hash)| named("[]", mix(hash) ^ place as u64)).reduce(u64::wrapping_add)
}

/// A hash of a text that is the same on every server.
pub(crate) fn stable_hash(text: &str) -> u64 {
    named(text, 0)
}

/// FNV-1a over a name and a hash.
pub(super) fn named(name: &str, hash: u64) -> u64 {
    let step = |state: u64, byte| (state ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    mix(name.bytes().chain(hash.to_le_bytes()).fold(0xcbf2_9ce4_8422_2325, step))
}

/// Spreads each bit over the whole word, so that hashes can be combined by adding them.
fn mix(hash: u64) -> u64 {
    let round = |hash: u64, _| (hash ^ (hash >> 32)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (0..3).fold(hash, round)
}
