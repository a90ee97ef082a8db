//! What the inputs hold, as JSON that a page can carry. It has no secret, and no file's content.

use serde_json::{Map, Value};

use crate::edit::stored::without_place;
use crate::inputs::plan::{Control, Fields, Input};
use crate::inputs::{InputValues, Plan};
use crate::model::Role;
use crate::model::controls::ADDED;

/// In a row: what identifies the row, and the row's own snapshot. No step of a name is like these.
pub(super) const ROW_ID: &str = "#";
pub(super) const ROW: &str = "=";

/// One input gives its text, a struct an object by the names of its inputs, an enum an object with
/// its chosen variant, and a list or a section an array.
pub(crate) fn snapshot(plan: &Plan, input: &Input, values: &InputValues) -> Value {
    let named =
        |(input, values): (&Input, _)| (input.step.name.clone(), snapshot(plan, input, values));
    match plan.control(input) {
        _ if input.is_secret => Value::Null,
        Control::Struct(Fields { inputs, .. }) | Control::Tuple(inputs) => {
            let parts = inputs.iter().zip(&values.parts).map(named);
            Map::from_iter(parts.filter(|(_, part)| !part.is_null())).into()
        }
        Control::Variants(_, variants) => {
            let chosen =
                values.chosen(variants).map(|index| (&variants[index], &values.parts[index]));
            Map::from_iter(chosen.map(named)).into()
        }
        Control::Section(inner) => {
            values.parts.iter().map(|it| snapshot(plan, inner, it)).collect()
        }
        Control::List(row) | Control::Map(row) => {
            let row = |values| {
                let id =
                    row_id(plan, plan.control(input), values).map(|id| (ROW_ID.into(), id.into()));
                Map::from_iter(id.into_iter().chain([(ROW.into(), snapshot(plan, row, values))]))
            };
            values.parts.iter().map(row).collect()
        }
        Control::Fixed => Value::Null,
        _ => values.extras().upload.as_ref().map_or(&*values.text, |it| it.stand_in()).into(),
    }
}

/// A snapshot as one text, without the ids of its rows. Equal texts mean equal inputs.
pub(super) fn content(snapshot: &Value) -> String {
    fn write(snapshot: &Value, out: &mut String) {
        match snapshot {
            Value::Array(items) => items.iter().for_each(|item| write(item, out)),
            Value::Object(members) => {
                for (name, member) in members.iter().filter(|(name, _)| *name != ROW_ID) {
                    out.push_str(name);
                    write(member, out);
                }
            }
            other => out.push_str(&other.to_string()),
        }
        out.push(';');
    }
    let mut text = String::new();
    write(snapshot, &mut text);
    text
}

/// Like `content`, without the read-only fields of a struct.
pub(super) fn editable_content(plan: &Plan, input: &Input, snapshot: &Value) -> String {
    match plan.control(input) {
        Control::Struct(Fields { inputs, .. }) => {
            let editable = inputs.iter().filter(|it| !it.is_locked);
            editable.map(|it| editable_content(plan, it, &snapshot[&it.step.name])).collect()
        }
        _ => content(snapshot),
    }
}

/// Whether the snapshot of a row is known by its marker.
pub(super) fn has_marker(row: &Value) -> bool {
    row[ROW_ID].as_str().is_some_and(|id| id.starts_with(BY_MARKER))
}

/// The starts of the ids that `row_id` gives.
const BY_MARKER: &str = "marker:";
const BY_KEY: &str = "key:";

/// What tells a row of `list` from the others, even after it was edited: its key as it was first
/// drawn, or else its marker. A row that a person has added has the id `ADDED`.
pub(super) fn row_id(plan: &Plan, list: &Control, values: &InputValues) -> Option<String> {
    let mut id = RowId::default();
    match list {
        Control::Map(_) => id.add_key(values.parts.first()?),
        Control::List(row) => id.collect(plan, row, values),
        _ => {}
    }
    match id.marker {
        Some(ADDED) => Some(ADDED.into()),
        _ if !id.key.is_empty() => Some(format!("{BY_KEY}{}", id.key)),
        marker => marker.map(|marker| format!("{BY_MARKER}{}", without_place(marker))),
    }
}

#[derive(Default)]
struct RowId<'v> {
    key: String,
    marker: Option<&'v str>,
}

impl<'v> RowId<'v> {
    fn add_key(&mut self, values: &InputValues) {
        let key = values.extras().first_key.as_deref().unwrap_or(&values.text);
        if !key.is_empty() {
            self.key += &Value::from(key).to_string();
        }
    }

    fn collect(&mut self, plan: &Plan, input: &Input, values: &'v InputValues) {
        match plan.control(input) {
            Control::Struct(Fields { inputs, .. }) => {
                self.marker = self.marker.or(Some(&*values.text).filter(|it| !it.is_empty()));
                for (input, values) in inputs.iter().zip(&values.parts) {
                    if input.field.is_row_key() {
                        self.add_key(values);
                    } else if input.field.flattened || input.field.role == Role::Content {
                        self.collect(plan, input, values);
                    }
                }
            }
            Control::Variants(_, variants) => {
                if let Some(index) = values.chosen(variants) {
                    self.collect(plan, &variants[index], &values.parts[index]);
                }
            }
            // The marker of such a row is in the first struct inside it.
            Control::Section(_) | Control::Tuple(_) | Control::List(_) | Control::Map(_) => {
                for (input, values) in plan.inputs(input).zip(&values.parts) {
                    let mut inner = Self::default();
                    inner.collect(plan, input, values);
                    self.marker = self.marker.or(inner.marker.filter(|it| *it != ADDED));
                }
            }
            _ => {}
        }
    }
}
