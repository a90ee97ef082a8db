//! `Cell`: one value of a record, with its label.

use serde_core::ser::{Serialize, SerializeStruct, Serializer};

use super::Outline;
use super::way::Way;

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

    /// The labels of the value's parents and its own, such as "Line 2, Quantity".
    pub fn trail(&self) -> &str {
        &self.trail
    }

    /// The value as a person reads it, such as "Yes" or a choice's title. It is empty for `None`.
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
        for_each_cell(&Way::to(outline), &mut |way| {
            let (label, text) =
                (way.value.label.clone(), way.value.text.clone().unwrap_or_default());
            cells.push(Cell { path: way.path(), label, trail: way.trail(), text });
        });
    }
    cells
}

/// What a row shows, in one line: "Article: Drill, Quantity: 2".
pub(super) fn summary(row: &Outline) -> String {
    let (start, mut texts) = (Way::to(row), Vec::from_iter(row.text.clone()));
    for part in row.visible_parts() {
        for_each_cell(&start.on_to(part), &mut |way| {
            let text = way.value.text.as_ref().filter(|text| !text.is_empty());
            texts.extend(text.map(|text| format!("{}: {text}", way.trail())));
        });
    }
    texts.join(", ")
}

fn for_each_cell(way: &Way<'_>, visit: &mut dyn FnMut(&Way<'_>)) {
    if way.value.text.is_some() || way.value.parts.is_empty() {
        visit(way);
    }
    way.value.visible_parts().for_each(|part| for_each_cell(&way.on_to(part), visit));
}
