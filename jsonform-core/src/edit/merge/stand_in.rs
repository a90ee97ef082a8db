//! Makes placeholder values (stand-ins) for serde.
//!
//! serde needs a value for each field, even if the stored Rust value is about to replace it. If the
//! field's `Deserialize` refuses the stored JSON, such as a password hash, serde gets a
//! placeholder.

use serde_json::{Map, Value};

use super::Merger;
use crate::document::{Id, Json, Label, Marks};
use crate::model::{Fallback, Kind, Model, Object, Rule, Shape};

/// Placeholder texts to try. Most types that are read from text accept at least one.
const TEXTS: [&str; 12] = [
    "Stand-in 0 for a value",
    "standin0",
    "1",
    "",
    "stand-in@example.com",
    "https://example.com/",
    "2000-01-01",
    "00:00:00",
    "2000-01-01T00:00:00",
    "2000-01-01T00:00:00Z",
    "192.0.2.1",
    "00000000-0000-0000-0000-000000000000",
];
const DEEPEST: usize = 8;

impl<'m> Merger<'m, '_, '_> {
    /// Changes the copy of a stored value so that serde can read it, and returns whether that
    /// worked. Placeholders are used only if `is_carried`, as the stored Rust value then replaces
    /// them.
    pub(super) fn make_readable(&mut self, shape: &'m Shape, id: Id, is_carried: bool) -> bool {
        let mut is_readable = !matches!(self.document.get(id), Json::Opaque);
        if let (Kind::Object(object), true) =
            (self.model.kind_of(shape), self.document.is_object(id))
        {
            self.fill_in(object, id);
        }
        for part in self.model.parts(shape, self.document, id) {
            let is_read = !self.document.is(part.id, Marks::LEFT_OUT);
            is_readable &= !is_read || self.make_readable(part.shape, part.id, is_carried);
        }
        if !is_carried || (is_readable && !shape.is_refused(self.document, id)) {
            return is_readable;
        }
        self.merged.has_stand_ins = true;
        (0..TEXTS.len()).any(|attempt| {
            self.set_normalized(shape, id, &sample(self.model, shape, attempt, 0));
            self.document.fault(id).is_none() && !shape.is_refused(self.document, id)
        })
    }

    /// Adds the missing fields that have a default in the form but not in serde. A `Serialize` may
    /// have left such a field out of the stored JSON.
    fn fill_in(&mut self, object: &'m Object, id: Id) {
        let mut previous = None;
        for (index, field) in object.properties.iter().enumerate() {
            let mut member = self.document.field(id, index);
            let is_supplied = !matches!(field.fallback(), Fallback::Serde | Fallback::Nowhere);
            if let Some(default) =
                (member.is_none() && is_supplied).then(|| field.fallback_value()).flatten()
            {
                let new = *member.insert(self.document.insert(id, previous, &field.name));
                self.document.set_label(new, Label::of_field(index));
                self.set_normalized(&field.shape, new, &default);
            }
            previous = member.or(previous);
        }
    }
}

/// A placeholder value for a shape. Each `attempt` gives different texts and numbers.
fn sample(model: &Model, shape: &Shape, attempt: usize, depth: usize) -> Value {
    let inside = |shape| sample(model, shape, attempt, depth + 1);
    let least = shape.rules.iter().find_map(|rule| match *rule {
        Rule::MinLength(least) | Rule::MinItems(least) => Some(least),
        _ => None,
    });
    let choice = shape.choices.as_ref().and_then(|choices| choices.list.first());
    if let Some(value) = shape.fixed_value().or_else(|| Some(choice?.value.clone())) {
        return value;
    }
    match model.kind_of(shape) {
        _ if shape.facts.nullable || depth > DEEPEST => Value::Null,
        Kind::Boolean => attempt.is_multiple_of(2).into(),
        Kind::Integer | Kind::Number => {
            let min = shape
                .rules
                .iter()
                .find_map(|it| if let Rule::Min(min) = it { Some(*min) } else { None });
            min.filter(|_| attempt == 0).map_or(attempt.into(), Value::from)
        }
        Kind::String => {
            let is_read =
                |text: &&str| shape.codec.is_none_or(|codec| (codec.read)(text).is_some());
            let text = TEXTS.into_iter().cycle().skip(attempt).take(TEXTS.len()).find(is_read);
            format!("{:0<1$}", text.unwrap_or_default(), least.unwrap_or(0).min(1024)).into()
        }
        Kind::List { item, .. } => {
            (0..least.unwrap_or(0).min(1024)).map(|_| inside(item)).collect()
        }
        Kind::Tuple(items) => items.iter().map(inside).collect(),
        Kind::Map { .. } => Map::new().into(),
        Kind::Object(object) => {
            let mut members = Map::new();
            for field in object.properties.iter().filter(|field| !field.serde_fills()) {
                match inside(&field.shape) {
                    Value::Object(flattened) if field.flattened => members.extend(flattened),
                    value => drop(members.insert(field.name.clone(), value)),
                }
            }
            members.into()
        }
        Kind::Union(union) => union.variants.first().map_or(Value::Null, |it| inside(&it.shape)),
        _ => Value::Null,
    }
}
