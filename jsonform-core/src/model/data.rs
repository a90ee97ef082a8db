//! Form data on its way to the client. It may be unfinished, and of any type.

use serde_json::{Map, Value};

use super::retain::Reading;
use super::{Access, Format, Kind, Model, Property, Rule, Shape, Widget};
use crate::data_url::DataUrl;

impl Model {
    /// Removes the write-only and removed fields, at every depth.
    pub(crate) fn scrub(&self, shape: &Shape, value: &mut Value) {
        self.retain(shape, value, &|readings, _| {
            readings.iter().all(|reading| !reading.is_withheld())
        });
    }

    /// A stored value as the client has it.
    pub(crate) fn as_shown(&self, shape: &Shape, stored: &Value) -> Value {
        let mut value = stored.clone();
        self.scrub(shape, &mut value);
        // A required `Option` would refuse its `null`, and React warns of one in a hidden input.
        let is_blank = |field: &Property| {
            let is_hidden = field.shape.widget() == Some(Widget::Hidden);
            (field.demanded && !field.is_content)
                || (is_hidden && !field.is_required() && field.fallback() == Some(Value::Null))
        };
        self.retain(shape, &mut value, &|readings, value| {
            !(value.is_null() && readings.iter().any(|reading| reading.field.is_some_and(is_blank)))
        });
        value
    }

    pub(crate) fn drop_stale_choices(&self, value: &mut Value) {
        self.retain(&self.root, value, &|readings, value| {
            let may_hold = |reading: &Reading<'_>| {
                reading.field.is_some_and(|field| field.access != Access::Input)
                    || reading
                        .shape
                        .choices
                        .as_ref()
                        .is_none_or(|choices| choices.find_value(value).is_some())
            };
            value.is_null() || readings.iter().any(may_hold)
        });
    }

    /// RJSF reads a file's name as markup.
    pub(crate) fn clean_file_names(&self, value: &mut Value) {
        self.retain(&self.root, value, &|readings, value| {
            let mut rules = readings.iter().flat_map(|reading| &reading.shape.rules);
            let is_file = rules.any(|rule| matches!(rule, Rule::Format(Format::DataUrl)));
            let Some(text) = value.as_str().filter(|_| is_file) else { return true };
            DataUrl::parse(text).map(|url| url.to_string()).map(|url| *value = url.into()).is_some()
        });
    }

    /// What a blank form starts with.
    pub(crate) fn blank(&self, shape: &Shape) -> Option<Value> {
        let object =
            match (shape.default_value().or_else(|| shape.constant().cloned()), &shape.kind) {
                (None, Kind::Object(object)) if !shape.nullable => object,
                (default, _) => return default,
            };
        let fields = object.properties.iter().filter(|it| it.is_shown() && it.when.is_empty());
        let defaults = fields.filter(|field| !field.flattened).filter_map(|field| {
            let default =
                if field.shows_fallback() { field.fallback() } else { self.blank(&field.shape) };
            Some((field.name.clone(), default?))
        });
        Some(defaults.collect::<Map<_, _>>()).filter(|all| !all.is_empty()).map(Value::Object)
    }

    /// Puts the values of `original` in the fields of `draft` that a person cannot change.
    pub(crate) fn restore_fixed(&self, shape: &Shape, draft: &mut Value, original: &Value) {
        let (Kind::Object(object), Value::Object(members)) = (self.kind_of(shape), draft) else {
            return;
        };
        for field in object.properties.iter().filter(|field| !field.flattened) {
            match (field.access, members.get_mut(&field.name), original.get(&field.name)) {
                (Access::Input, Some(inner), Some(own)) => {
                    self.restore_fixed(&field.shape, inner, own)
                }
                (Access::Input, ..) => {}
                (_, _, Some(own)) => drop(members.insert(field.name.clone(), own.clone())),
                (_, _, None) => drop(members.remove(&field.name)),
            }
        }
    }
}
