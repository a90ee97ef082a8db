//! `Cell`: one value of a record, with its label.

use serde_core::ser::{Serialize, SerializeStruct, Serializer};

use super::Outline;

/// One value as a person reads it, from [`Form::display`](crate::Form::display).
///
/// It serializes as `{"path", "label", "trail", "text"}`. None of its texts is escaped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell {
    path: String,
    label: String,
    trail: String,
    text: String,
}

impl Cell {
    /// The JSON Pointer to the value, such as `/lines/1/quantity`.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The value's own label, such as "Quantity".
    pub fn label(&self) -> &str {
        &self.label
    }

    /// The labels on the way to the value, such as "Line 2, Quantity".
    pub fn trail(&self) -> &str {
        &self.trail
    }

    /// The value in words. It is empty for `None`.
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl Serialize for Cell {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut cell = serializer.serialize_struct("Cell", 4)?;
        cell.serialize_field("path", &self.path)?;
        cell.serialize_field("label", &self.label)?;
        cell.serialize_field("trail", &self.trail)?;
        cell.serialize_field("text", &self.text)?;
        cell.end()
    }
}

/// A cell for each visible value that has a text, or no parts.
pub(crate) fn cells(outline: &Outline) -> Vec<Cell> {
    let mut cells = Vec::new();
    if outline.is_visible() {
        collect(outline, "", &mut cells);
    }
    cells
}

/// What a row shows, in one line: "Article: Drill, Quantity: 2".
pub(super) fn summary(row: &Outline) -> String {
    let mut cells = Vec::new();
    row.visible_parts().for_each(|part| collect(part, "", &mut cells));
    let filled = cells.iter().filter(|cell| !cell.text.is_empty());
    let parts = filled.map(|cell| format!("{}: {}", cell.trail, cell.text));
    Vec::from_iter(row.text.clone().into_iter().chain(parts)).join(", ")
}

fn collect(outline: &Outline, outer: &str, cells: &mut Vec<Cell>) {
    if outline.text.is_some() || outline.parts.is_empty() {
        cells.push(Cell {
            path: outline.path.clone(),
            label: outline.label.clone(),
            trail: outline.trail(outer),
            text: outline.text.clone().unwrap_or_default(),
        });
    }
    for part in outline.visible_parts() {
        collect(part, &outline.trail_before(part, outer), cells);
    }
}
