//! Writes input values as an editor's data.

use std::collections::BTreeSet;

use serde_json::{Map, Value, json};

use super::{CONTENT, NO_VARIANT, VARIANT, flattened_values, has_fields, key_of, value_of_entry};
use crate::document::map_of;
use crate::error::text::{plain, postable};
use crate::inputs::plan::{Control, Input, InputType, Offers, choice_of};
use crate::inputs::values::TICKED;
use crate::inputs::{InputValues, Plan};

pub(crate) fn to_json(plan: &Plan, input: &Input, values: &InputValues) -> Value {
    let parts = || plan.inputs(input).zip(&values.parts).map(|(it, part)| to_json(plan, it, part));
    match plan.control(input) {
        Control::Checkbox => (values.text == TICKED).into(),
        Control::Choice(offers) => offered(offers, &values.text).collect::<String>().into(),
        Control::Choices(offers) => offered(offers, &values.text).collect(),
        Control::Struct(_) => fields(plan, input, values).into(),
        Control::Tuple(_) => {
            map_of(parts().enumerate().map(|(index, item)| (index.to_string(), item))).into()
        }
        Control::List(_) => parts().collect(),
        Control::Map(entry) => map_of(entries(plan, value_of_entry(plan, entry), values)).into(),
        Control::Section(_) => parts().next().unwrap_or_else(|| json!({ VARIANT: NO_VARIANT })),
        Control::Variants(_, variants) => {
            let Some(index) = values.chosen(variants) else {
                return json!({ VARIANT: NO_VARIANT });
            };
            let (variant, values) = (&variants[index], &values.parts[index]);
            let mut members = if has_fields(variant) {
                fields(plan, variant, values)
            } else {
                map_of([(CONTENT, to_json(plan, variant, values))])
            };
            members.insert(VARIANT.into(), index.to_string().into());
            members.into()
        }
        _ => values.text.as_str().into(),
    }
}

fn fields(plan: &Plan, parent: &Input, values: &InputValues) -> Map<String, Value> {
    let (mut members, mut flattened) = (Map::new(), Vec::new());
    for (input, values) in plan.inputs(parent).zip(&values.parts) {
        match flattened_values(plan, input) {
            Some(value_input) => flattened.extend(entries(plan, value_input, values)),
            None => drop(members.insert(key_of(input), to_json(plan, input, values))),
        }
    }
    members.extend(flattened);
    members
}

fn entries(plan: &Plan, value_input: &Input, map: &InputValues) -> Vec<(String, Value)> {
    let entry = |entry: &InputValues| match &entry.parts[..] {
        [key, value] => Some((key.text.clone(), to_json(plan, value_input, value))),
        _ => None,
    };
    map.parts.iter().filter_map(entry).collect()
}

/// The text that an editor has for an option.
pub(crate) fn option_text(option: &str) -> String {
    choice_of(option).map_or_else(|| option.to_owned(), |value| plain(&value).into_owned())
}

/// An editor's texts for those of the picked options that are on offer, and not empty.
fn offered(offers: &Offers, picked: &str) -> impl Iterator<Item = String> {
    picked.lines().filter(|it| offers.has(it)).map(option_text).filter(|it| !it.is_empty())
}

/// Whether an editor has `sent` what it sends for an input with `shown` that nobody has touched.
/// For a value of several inputs, this only holds while it is empty on both sides.
pub(in crate::inputs) fn is_echo(
    control: &Control,
    sent: &InputValues,
    shown: &InputValues,
) -> bool {
    match control {
        Control::Choice(offers) | Control::Choices(offers) => {
            let picked = sent.text.lines().map(option_text).filter(|it| !it.is_empty());
            // An editor may send the ticked options in an order of its own.
            picked.collect::<BTreeSet<_>>() == offered(offers, &shown.text).collect()
        }
        Control::Text(text_box) if text_box.input_type != InputType::Text => {
            sent.text == shown.text || sent.text == postable(&shown.text)
        }
        Control::Text(_) | Control::Hidden { .. } | Control::Checkbox => {
            // An input of one line drops line breaks.
            sent.text == shown.text || sent.text == shown.text.replace(['\r', '\n'], "")
        }
        Control::Variants(..) => sent.text.is_empty() && shown.text.is_empty(),
        Control::Struct(_) => false,
        _ => sent.parts.is_empty() && shown.parts.is_empty(),
    }
}
