//! Input values as the data of json-editor and react-json-form, in both directions.
//!
//! Both editors mistake `null` and numbers, and guess a value's variant. So they get nothing to
//! mistake: each input but a checkbox is a text, a tuple is an object, and a variant has its number
//! in a hidden field.

mod errors;
mod from_json;
mod to_json;

pub(crate) use self::errors::placed;
pub(crate) use self::from_json::from_json;
pub(super) use self::to_json::is_echo;
pub(crate) use self::to_json::{option_text, to_json};
use super::Plan;
use super::plan::{Control, Input};
use crate::model::Kind;

/// The hidden field with the number of a variant.
pub(crate) const VARIANT: &str = "_variant";
/// The value of that field in the first branch of each picker, which stands for no value.
pub(crate) const NO_VARIANT: &str = "none";
/// The key for the content of a variant that is no struct.
pub(crate) const CONTENT: &str = "value";

/// The key of a field in an editor's data. A flattened enum gets one that no field can have.
pub(crate) fn key_of(input: &Input) -> String {
    let field = &input.field;
    if field.flattened { format!("{VARIANT}_{}", field.ident) } else { field.name.clone() }
}

/// If an input is a flattened map, the input for its values. Its entries stand among the fields.
pub(crate) fn flattened_values<'p>(plan: &'p Plan, input: &'p Input) -> Option<&'p Input> {
    match plan.control(input) {
        Control::Map(entry) if input.field.flattened => Some(value_of_entry(plan, entry)),
        _ => None,
    }
}

/// The input for the value in a map's entry.
pub(crate) fn value_of_entry<'p>(plan: &'p Plan, entry: &'p Input) -> &'p Input {
    plan.inputs(entry).nth(1).unwrap_or(entry)
}

/// Whether a variant's fields stand beside its number. Any other variant is under `CONTENT`.
pub(crate) fn has_fields(variant: &Input) -> bool {
    matches!(variant.shape().kind, Kind::Object(_))
}
