//! What an editor has sent, as the form's own JSON.
//!
//! An input cannot tell `None` from an empty text or list. So what comes back as it was shown is the value that was shown.

use std::collections::HashSet;

use serde_json::{Map, Value};

use super::control::{
    CONTENT, Control, Editor, NO_VARIANT, Slot, VARIANT, inputs, is_multiple_choice, key_of,
    member, rest_of, variant_of,
};
use super::rows::origins;
use super::show::shown;
use crate::document::Json;
use crate::error::pointer;
use crate::error::text::plain;
use crate::error::{Errors, problem};
use crate::inputs::typed;
use crate::model::{Kind, Model, Object, Widget};

#[rustfmt::skip]
const OF_EVERY_OBJECT: &[&str] = &[
    "constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString", "toString",
    "valueOf", "__proto__", "__defineGetter__", "__defineSetter__", "__lookupGetter__", "__lookupSetter__",
];

/// `own` is the data that the editor was given, before `show`.
pub(crate) fn read(
    model: &Model,
    editor: Editor,
    sent: &Value,
    own: Option<&Value>,
) -> Result<Value, Errors> {
    let mut reader = Reader { model, editor, errors: Errors::new() };
    let value = reader.value(Slot::new(&model.root), sent, own, "");
    reader.errors.into_result().map(|()| value.unwrap_or_default())
}

struct Reader<'m> {
    model: &'m Model,
    editor: Editor,
    errors: Errors,
}

impl<'m> Reader<'m> {
    /// `None` leaves it out. What is not as an editor sends it stays as it is, for the check to judge.
    fn value(
        &mut self,
        slot: Slot<'m>,
        sent: &Value,
        own: Option<&Value>,
        path: &str,
    ) -> Option<Value> {
        let control = slot.control(self.model);
        let is_single = !sent.is_object() && !sent.is_array();
        let is_blank = is_blank(&control, sent);
        if own.is_some()
            && (is_single || is_blank)
            && is_echo(slot, sent, &shown(self.model, slot, own))
        {
            return own.cloned();
        }
        match (control, sent) {
            (Control::Checkbox, Value::Null) => Some(false.into()),
            (Control::Select(ref choices), Value::String(text))
                if let Some((value, _)) = choices.iter().find(|it| plain(&it.0) == *text) =>
            {
                Some(value.clone())
            }
            (Control::List(_) | Control::Map(_), _)
                if is_blank && !slot.shape.nullable && !is_single =>
            {
                Some(sent.clone())
            }
            _ if sent == "" && own.is_none() && self.never_showed_default(slot) => None,
            _ if is_blank => self.blank(slot),
            (Control::Hidden | Control::Json, Value::String(text)) if slot.is_json() => {
                let json = text.parse().ok();
                json.is_none().then(|| self.errors.add(path, problem::UNREADABLE_TEXT.error()));
                json
            }
            (Control::Text, Value::String(text)) => Some(match typed(&slot.shape.kind, text) {
                Some(Json::Number(number)) => number.into(),
                _ => sent.clone(),
            }),
            (Control::List(item), Value::Array(rows)) => {
                Some(self.list(slot, item, rows, own, path))
            }
            (Control::Tuple(slots), Value::Object(_)) => {
                let item = |(place, slot): (usize, _)| {
                    let (key, own) = (place.to_string(), own.and_then(|it| it.get(place)));
                    self.item(slot, &sent[&key], own, &pointer::join(path.into(), &key))
                };
                Some(slots.into_iter().enumerate().map(item).collect())
            }
            (Control::Map(entry), Value::Object(all)) => {
                Some(self.entries(entry, all.iter(), own, path).into())
            }
            (Control::Struct(object), Value::Object(all)) => {
                Some(self.fields(object, all, own, path).into())
            }
            (Control::Section(inner), Value::Object(_)) => self.value(inner, sent, own, path),
            (Control::Picker(union), Value::Object(all))
                if let Some(index) = number_in(sent).filter(|it| *it < union.variants.len()) =>
            {
                let own =
                    own.filter(|it| variant_of(self.model, slot.shape, union, it) == Some(index));
                let shape = &union.variants[index].shape;
                Some(match &shape.kind {
                    Kind::Object(object) => self.fields(object, all, own, path).into(),
                    _ => self.item(Slot::new(shape), &sent[CONTENT], own, path),
                })
            }
            _ => Some(sent.clone()),
        }
    }

    fn never_showed_default(&self, slot: Slot<'m>) -> bool {
        !self.editor.prefills_texts() && slot.field.is_some() && slot.initial(self.model).is_some()
    }

    /// For an input that was left blank or has been emptied. That must not bring a default back.
    fn blank(&self, slot: Slot<'m>) -> Option<Value> {
        let Some(field) = slot.field else {
            return Some(if slot.is_string() && !slot.shape.nullable {
                "".into()
            } else {
                Value::Null
            });
        };
        let is_free = matches!(slot.shape.kind, Kind::Any);
        match slot.initial(self.model).filter(|it| !it.is_null()) {
            _ if slot.keeps_stored() => field.names_variant().then_some(Value::Null),
            _ if field.flattened => None,
            _ if slot.shape.nullable || is_free => Some(Value::Null),
            _ if field.names_variant() => Some(Value::Null),
            _ if field.is_required() || slot.shape.widget() == Some(Widget::Hidden) => None,
            Some(_) if slot.is_string() => Some("".into()),
            Some(_) => Some(Value::Null),
            None => None,
        }
    }

    fn item(&mut self, slot: Slot<'m>, sent: &Value, own: Option<&Value>, path: &str) -> Value {
        self.value(slot, sent, own, path).unwrap_or_default()
    }

    fn list(
        &mut self,
        slot: Slot<'m>,
        item: Slot<'m>,
        rows: &[Value],
        own: Option<&Value>,
        path: &str,
    ) -> Value {
        let old = own.and_then(Value::as_array).map_or(&[][..], Vec::as_slice);
        let looks: Vec<_> = old.iter().map(|it| shown(self.model, item, Some(it))).collect();
        // Boxes come back in the order of their choices.
        let are_the_same_boxes = || {
            let offered = HashSet::<_>::from_iter(
                looks.iter().filter_map(Value::as_str).filter(|it| !it.is_empty()),
            );
            rows.len() == offered.len()
                && offered == rows.iter().filter_map(Value::as_str).collect()
        };
        if is_multiple_choice(slot.shape) && are_the_same_boxes() {
            return old.into();
        }
        let row = |(place, (row, own)): (usize, (&Value, Option<usize>))| {
            self.item(
                item,
                row,
                own.map(|it| &old[it]),
                &pointer::join(path.into(), &place.to_string()),
            )
        };
        rows.iter().zip(origins(rows, &looks)).enumerate().map(row).collect()
    }

    fn entries<'v>(
        &mut self,
        slot: Slot<'m>,
        sent: impl Iterator<Item = (&'v String, &'v Value)>,
        own: Option<&Value>,
        path: &str,
    ) -> Map<String, Value> {
        let entry = |(key, value): (&String, _)| {
            (
                key.clone(),
                self.item(
                    slot,
                    value,
                    own.and_then(|it| it.get(key)),
                    &pointer::join(path.into(), key),
                ),
            )
        };
        let mut entries: Map<_, _> = sent.map(entry).collect();
        // json-editor takes these for something that each object has, and drops them.
        let is_dropped =
            |key: &str| self.editor == Editor::JsonEditor && OF_EVERY_OBJECT.contains(&key);
        for (key, value) in
            own.and_then(Value::as_object).into_iter().flatten().filter(|it| is_dropped(it.0))
        {
            entries.entry(key).or_insert_with(|| value.clone());
        }
        entries
    }

    fn fields(
        &mut self,
        object: &'m Object,
        sent: &Map<String, Value>,
        own: Option<&Value>,
        path: &str,
    ) -> Map<String, Value> {
        let (mut members, mut known) = (Map::new(), vec![VARIANT.to_owned()]);
        for field in inputs(object) {
            known.push(key_of(field));
            let Some(value) = sent.get(&key_of(field)) else { continue };
            let own = own.and_then(|it| member(field, it));
            let at =
                if field.flattened { path.into() } else { pointer::join(path.into(), &field.name) };
            match self.value(Slot::of(field), value, own.as_ref(), &at) {
                Some(Value::Object(inner)) if field.flattened => members.extend(inner),
                value => members
                    .extend(value.filter(|_| !field.flattened).map(|it| (field.name.clone(), it))),
            }
        }
        let others = sent.iter().filter(|(key, _)| !known.contains(key));
        members.extend(match rest_of(object) {
            Some(entry) => self.entries(entry, others, own, path),
            None => others.map(|(key, value)| (key.clone(), value.clone())).collect(),
        });
        members
    }
}

fn number_in(sent: &Value) -> Option<usize> {
    sent[VARIANT].as_str()?.parse().ok()
}

fn is_blank(control: &Control<'_>, sent: &Value) -> bool {
    match (control, sent) {
        (Control::List(_), Value::Array(items)) => items.is_empty(),
        (Control::Map(_), Value::Object(members)) => members.is_empty(),
        (Control::Section(_) | Control::Picker(_), Value::Object(_)) => sent[VARIANT] == NO_VARIANT,
        _ => sent.is_null() || sent == "",
    }
}

/// Whether a browser gives `sent` for an input with `shown` that nobody has touched.
fn is_echo(slot: Slot<'_>, sent: &Value, shown: &Value) -> bool {
    let (Some(sent), Some(shown)) = (sent.as_str(), shown.as_str()) else { return sent == shown };
    let has_lines =
        slot.shape.widget() == Some(Widget::Textarea) || matches!(slot.shape.kind, Kind::Any);
    let echo = if has_lines {
        shown.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        shown.replace(['\r', '\n'], "")
    };
    sent == shown || sent == echo
}
