//! `Change`: what differs between two versions of a record.

use std::collections::HashMap;

use serde_core::ser::{Serialize, SerializeStruct, Serializer};

use super::Outline;
use super::cells::summary;
use super::outline::{Identity, Position};
use super::way::Way;

/// One difference between the stored value and a new one, from
/// [`Form::changes`](crate::Form::changes).
///
/// It serializes as `{"kind", "path", "label", "trail", "old", "new"}`. None of its texts is
/// escaped for HTML.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    kind: ChangeKind,
    path: String,
    label: String,
    trail: String,
    old_text: Option<String>,
    new_text: Option<String>,
}

/// What has happened to the value of a [`Change`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ChangeKind {
    /// A row is new, or a field that was `None` has a value.
    Added,
    /// A row is gone, or a field has become `None`.
    Removed,
    /// A value differs. Every change to a write-only value is of this kind.
    Changed,
}

impl Change {
    /// Whether the value was added, removed or changed.
    pub fn kind(&self) -> ChangeKind {
        self.kind
    }

    /// The JSON Pointer into the new value, or for what was removed, into the stored one.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The value's own label, such as "Quantity", or "Line 2" for a whole row.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// The labels of the value's parents and its own, such as "Line 2, Quantity".
    pub fn trail(&self) -> &str {
        &self.trail
    }

    /// The stored value as a person reads it. `None` if there was no value, or if it is write-only.
    pub fn old_text(&self) -> Option<&str> {
        self.old_text.as_deref()
    }

    /// The new value as a person reads it. `None` if there is no value, or if it is write-only.
    pub fn new_text(&self) -> Option<&str> {
        self.new_text.as_deref()
    }
}

impl Serialize for Change {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let kind = match self.kind {
            ChangeKind::Added => "added",
            ChangeKind::Removed => "removed",
            ChangeKind::Changed => "changed",
        };
        let mut change = serializer.serialize_struct("Change", 6)?;
        change.serialize_field("kind", kind)?;
        change.serialize_field("path", &self.path)?;
        change.serialize_field("label", &self.label)?;
        change.serialize_field("trail", &self.trail)?;
        change.serialize_field("old", &self.old_text)?;
        change.serialize_field("new", &self.new_text)?;
        change.end()
    }
}

/// The changes in the order of the new value. What was removed comes first in its struct or list.
pub(crate) fn changes(old: &Outline, new: &Outline) -> Vec<Change> {
    let mut changes = Vec::new();
    compare(Some(Way::to(old)), Some(Way::to(new)), &mut changes);
    changes
}

impl Change {
    fn new(way: &Way<'_>, old_text: Option<String>, new_text: Option<String>) -> Self {
        let kind = match (&old_text, &new_text) {
            (None, Some(_)) => ChangeKind::Added,
            (Some(_), None) => ChangeKind::Removed,
            _ => ChangeKind::Changed,
        };
        Self {
            kind,
            path: way.path(),
            label: way.value.label.clone(),
            trail: way.trail(),
            old_text,
            new_text,
        }
    }
}

fn compare(old_way: Option<Way<'_>>, new_way: Option<Way<'_>>, changes: &mut Vec<Change>) {
    let Some(way) = &new_way.or(old_way) else { return };
    let (old, new) = (old_way.map(|it| it.value), new_way.map(|it| it.value));
    let is_secret = [old, new].into_iter().flatten().any(|it| it.is_secret);
    if way.value.place != Position::Fixed && !is_secret && (old.is_none() || new.is_none()) {
        return changes.push(Change::new(way, old.map(summary), new.map(summary)));
    }
    let count_before = changes.len();
    if old.and_then(|it| it.hash) != new.and_then(|it| it.hash) {
        let text = |it: Option<&Outline>| it?.text.clone().filter(|_| !is_secret);
        changes.push(Change::new(way, text(old), text(new)));
    }
    let [old_parts, new_parts] = [old, new].map(|it| it.map_or(&[][..], |it| &it.parts));
    for (old_part, new_part) in pairs(old_parts, new_parts) {
        let old_part = old_way.as_ref().zip(old_part).map(|(way, part)| way.on_to(part));
        let new_part = new_way.as_ref().zip(new_part).map(|(way, part)| way.on_to(part));
        compare(old_part, new_part, changes);
    }
    // `None` has become an empty list or a blank struct, or the other way round.
    if let Some((old, new)) = old.zip(new)
        && old.is_present != new.is_present
        && changes.len() == count_before
    {
        changes.push(Change::new(
            way,
            old.is_present.then(String::new),
            new.is_present.then(String::new),
        ));
    }
}

/// Pairs the parts that have the same identity. Of the others, two rows without a key are paired if
/// they have the same place in a list that has kept its length.
fn pairs<'o>(
    old: &'o [Outline],
    new: &'o [Outline],
) -> impl Iterator<Item = (Option<&'o Outline>, Option<&'o Outline>)> {
    let mut unpaired: Vec<_> = old.iter().map(Some).collect();
    let mut places = HashMap::<_, Vec<_>>::new();
    for (index, part) in old.iter().enumerate().rev() {
        places.entry(part.identity).or_default().push(index);
    }
    // Of equal rows, the one in the same place is the likeliest, and their secrets may differ.
    let in_place = |(part, old): (&Outline, &mut Option<&'o Outline>)| {
        old.take_if(|old| old.identity == part.identity)
    };
    let mut partners: Vec<_> = new.iter().zip(&mut unpaired).map(in_place).collect();
    partners.resize(new.len(), None);
    for (part, partner) in new.iter().zip(&mut partners).filter(|(_, it)| it.is_none()) {
        let Some(places) = places.get_mut(&part.identity) else { continue };
        *partner = std::iter::from_fn(|| places.pop()).find_map(|index| unpaired[index].take());
    }
    let has_same_length = old.len() == new.len();
    let has_no_key = |part: &Outline| matches!(part.identity, Identity::Content(_));
    for ((part, partner), old) in new.iter().zip(&mut partners).zip(&mut unpaired) {
        if has_same_length && partner.is_none() && has_no_key(part) {
            *partner = old.take_if(|old| has_no_key(old));
        }
    }
    let removed = unpaired.into_iter().flatten().map(|old| (Some(old), None));
    removed.chain(partners.into_iter().zip(new.iter().map(Some)))
}
