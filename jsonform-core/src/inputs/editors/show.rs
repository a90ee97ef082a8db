//! Form data as the editors need it.

use serde_json::{Map, Value, json};

use super::control::{
    CONTENT, Control, NO_VARIANT, Slot, VARIANT, inputs, is_multiple_choice, key_of, member,
    rest_of, variant_of,
};
use crate::error::text::{plain, readable_json};
use crate::model::{Kind, Model, Object, is_control};

pub(crate) fn show(model: &Model, data: Option<&Value>) -> Value {
    shown(model, Slot::new(&model.root), data)
}

/// An absent value is shown as its input starts.
pub(crate) fn shown(model: &Model, slot: Slot<'_>, value: Option<&Value>) -> Value {
    let initial = value.is_none().then(|| slot.initial(model)).flatten();
    let given = value.or(initial.as_ref());
    let value = given.filter(|it| !it.is_null());
    let items = || value.and_then(Value::as_array).into_iter().flatten();
    match slot.control(model) {
        Control::Hidden if slot.is_json() => given.map(Value::to_string).unwrap_or_default().into(),
        Control::Hidden | Control::Text => value.map(plain).unwrap_or_default().into(),
        Control::Json => value.map(readable_json).unwrap_or_default().into(),
        Control::Checkbox => (value == Some(&Value::Bool(true))).into(),
        Control::Select(choices) => {
            let offered =
                value.and_then(|value| choices.iter().find(|(it, _)| plain(it) == plain(value)));
            offered.map(|(it, _)| plain(it)).unwrap_or_default().into()
        }
        Control::List(item) => {
            let rows = items().map(|it| shown(model, item, Some(it)));
            rows.filter(|it| it != "" || !is_multiple_choice(slot.shape)).collect()
        }
        Control::Tuple(slots) => {
            let item = |(place, slot): (usize, _)| {
                (place.to_string(), shown(model, slot, items().nth(place)))
            };
            slots.into_iter().enumerate().map(item).collect()
        }
        Control::Map(entry) => {
            let entries = value.and_then(Value::as_object).into_iter().flatten();
            entries.map(|(key, it)| (key, shown(model, entry, Some(it)))).collect()
        }
        Control::Struct(object) => fields(model, object, value.unwrap_or_default()).into(),
        Control::Section(inner) if value.is_some() => shown(model, inner, value),
        Control::Picker(union)
            if let Some(index) = given.and_then(|it| variant_of(model, slot.shape, union, it)) =>
        {
            let shape = &union.variants[index].shape;
            let mut members = match &shape.kind {
                Kind::Object(object) => fields(model, object, value.unwrap_or_default()),
                _ => Map::from_iter([(CONTENT.into(), shown(model, Slot::new(shape), given))]),
            };
            members.insert(VARIANT.into(), index.to_string().into());
            members.into()
        }
        Control::Section(_) | Control::Picker(_) => json!({ VARIANT: NO_VARIANT }),
    }
}

fn fields(model: &Model, object: &Object, value: &Value) -> Map<String, Value> {
    let own = inputs(object)
        .map(|it| (key_of(it), shown(model, Slot::of(it), member(it, value).as_ref())));
    let mut members: Map<_, _> = own.collect();
    if let (Some(entry), Some(all)) = (rest_of(object), value.as_object()) {
        let known = object.keys();
        let entries = all.iter().filter(|(key, _)| !known.contains(key) && !is_control(key));
        members.extend(entries.map(|(key, it)| (key.clone(), shown(model, entry, Some(it)))));
    }
    members
}
