//! Form data on its way to the client. It may be unfinished, and of any type.

use serde_json::{Map, Value};

use super::{Access, Format, Kind, Model, Object, Property, Rule, Shape, Tagging, Variant, Widget};
use crate::data_url::DataUrl;

/// Sees a value, with its field if it is a member of an object, and says whether it stays.
type Keep<'k> = dyn FnMut(Option<&Property>, &Shape, &mut Value) -> bool + 'k;

impl Model {
    /// Removes the write-only and removed fields, at every depth.
    pub(crate) fn scrub(&self, shape: &Shape, value: &mut Value) {
        self.retain(shape, value, &mut |field, shape, _| {
            field.is_none_or(|it| it.access != Access::Removed && !it.shape.is_secret())
                && !shape.is_secret()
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
        self.retain(shape, &mut value, &mut |field, _, value| {
            !(value.is_null() && field.is_some_and(is_blank))
        });
        value
    }

    pub(crate) fn drop_stale_choices(&self, value: &mut Value) {
        self.retain(&self.root, value, &mut |field, shape, value| {
            let is_input = field.is_none_or(|field| field.access == Access::Input);
            let choices = shape.choices.as_ref().filter(|_| is_input && !value.is_null());
            choices.is_none_or(|choices| choices.find_value(value).is_some())
        });
    }

    /// RJSF reads a file's name as markup.
    pub(crate) fn clean_file_names(&self, value: &mut Value) {
        self.retain(&self.root, value, &mut |_, shape, value| {
            let is_file = shape.rules.iter().any(|it| matches!(it, Rule::Format(Format::DataUrl)));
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
            let is_checkbox = field.shape.is_checkbox() && !field.demanded;
            let default = if is_checkbox { field.fallback() } else { self.blank(&field.shape) };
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

    /// Takes out each value that `keep` refuses. One that has to keep its place becomes `null`.
    fn retain(&self, shape: &Shape, value: &mut Value, keep: &mut Keep<'_>) {
        if !self.stays(None, shape, value, keep) {
            *value = Value::Null;
        }
    }

    fn stays(
        &self,
        field: Option<&Property>,
        shape: &Shape,
        value: &mut Value,
        keep: &mut Keep<'_>,
    ) -> bool {
        match (self.kind_of(shape), &mut *value) {
            (Kind::List { item, .. }, Value::Array(items)) => {
                items.retain_mut(|it| self.stays(None, item, it, keep));
            }
            (Kind::Tuple(shapes), Value::Array(items)) => {
                shapes.iter().zip(items).for_each(|(shape, item)| self.retain(shape, item, keep));
            }
            (Kind::Map { value: shape, .. }, Value::Object(entries)) => {
                entries.retain(|_, entry| self.stays(None, shape, entry, keep));
            }
            (Kind::Object(object), value) => self.retain_members(object, value, keep),
            (Kind::Union(union), value) => {
                // Where no tag tells the variant, what is secret in any of them goes.
                let is_possible = |variant: &&Variant| self.may_be(variant, value);
                let possible: Vec<_> = union.variants.iter().filter(is_possible).collect();
                let refusals =
                    possible.iter().filter(|it| !self.stays(None, &it.shape, value, keep));
                if refusals.count() == possible.len().max(1) {
                    return false;
                }
            }
            _ => {}
        }
        keep(field, shape, value)
    }

    fn retain_members(&self, object: &Object, value: &mut Value, keep: &mut Keep<'_>) {
        let Value::Object(members) = value else { return };
        members.retain(|key, member| {
            let named = object.position(key).map(|index| &object.properties[index]);
            let misspelt = || object.properties.iter().find(|it| !it.flattened && it.claims(key));
            let Some(field) = named.or_else(misspelt).or_else(|| object.flattened_owner(key))
            else {
                return true;
            };
            match &field.shape.kind {
                Kind::Map { value, .. } if field.flattened => {
                    self.stays(Some(field), value, member, keep)
                }
                _ if field.flattened => keep(Some(field), &field.shape, member),
                _ => self.stays(Some(field), &field.shape, member, keep),
            }
        });
        for field in &object.properties {
            if field.flattened && matches!(field.shape.kind, Kind::Union(_)) {
                self.stays(None, &field.shape, value, keep);
            }
        }
    }

    fn may_be(&self, variant: &Variant, value: &Value) -> bool {
        match (variant.tagging, self.kind_of(&variant.shape)) {
            (Tagging::Internal(tag) | Tagging::Adjacent(tag, _), _) => {
                value[tag].as_str().is_none_or(|name| variant.answers_to(name))
            }
            (_, Kind::Object(_) | Kind::Map { .. }) => value.is_object(),
            (_, Kind::List { .. } | Kind::Tuple(_)) => value.is_array(),
            _ => true,
        }
    }
}
