//! Which input a value gets.

use serde_json::Value;

use crate::document::{Document, Id};
use crate::edit::withhold;
use crate::model::{
    Blank, Kind, Model, Object, Property, Rule, Shape, Text, Union, Widget, is_control,
};
use crate::read::normalize::{Author, Normalizer};

/// The hidden field with the number of a variant.
pub(crate) const VARIANT: &str = "_variant";
/// Its value in the first branch of each picker, which stands for no value.
pub(crate) const NO_VARIANT: &str = "none";
/// The key for the content of a variant that is no struct.
pub(crate) const CONTENT: &str = "value";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Editor {
    JsonEditor,
    ReactJsonForm,
}

impl Editor {
    /// react-json-form puts a default into each empty text that it loads, so its new rows start blank.
    pub(crate) fn prefills_texts(self) -> bool {
        self == Self::JsonEditor
    }
}

/// A value, and what its place adds to its shape.
#[derive(Clone, Copy)]
pub(crate) struct Slot<'m> {
    pub shape: &'m Shape,
    pub field: Option<&'m Property>,
    /// Whether a picker around it already stands for its absence.
    is_picked: bool,
}

pub(crate) enum Control<'m> {
    Hidden,
    Checkbox,
    Select(Vec<(Value, &'m Text)>),
    Text,
    /// Free JSON, as its text.
    Json,
    List(Slot<'m>),
    Tuple(Vec<Slot<'m>>),
    Map(Slot<'m>),
    Struct(&'m Object),
    /// An optional struct or tuple.
    Section(Slot<'m>),
    Picker(&'m Union),
}

impl<'m> Slot<'m> {
    pub fn new(shape: &'m Shape) -> Self {
        Self { shape, field: None, is_picked: false }
    }

    pub fn of(field: &'m Property) -> Self {
        Self { field: Some(field), ..Self::new(&field.shape) }
    }

    pub fn keeps_stored(self) -> bool {
        !self.is_picked && self.field.is_some_and(|it| it.blank == Blank::KeepsStored)
    }

    pub fn control(self, model: &'m Model) -> Control<'m> {
        let (shape, kind) = (self.shape, model.kind_of(self.shape));
        let is_section = !self.is_picked && (shape.nullable || self.keeps_stored());
        match (kind, shape.fixed_len()) {
            _ if shape.widget() == Some(Widget::Hidden) => Control::Hidden,
            (Kind::Null, _) => Control::Hidden,
            (Kind::Any, _) => Control::Json,
            (Kind::Boolean, _) if shape.is_box() && !self.keeps_stored() => Control::Checkbox,
            _ if let Some(choices) = &shape.choices => Control::Select(
                choices.list.iter().map(|it| (it.value.clone(), &it.title)).collect(),
            ),
            (Kind::Boolean, _) => Control::Select(vec![
                (true.into(), &model.words.yes),
                (false.into(), &model.words.no),
            ]),
            (Kind::Object(_) | Kind::Tuple(_), _) if is_section => {
                Control::Section(Self { is_picked: true, ..self })
            }
            (Kind::Object(object), _) => Control::Struct(object),
            (Kind::Tuple(items), _) => Control::Tuple(items.iter().map(Self::new).collect()),
            (Kind::List { item, .. }, Some(len)) if !is_section && !is_multiple_choice(shape) => {
                Control::Tuple(vec![Self::new(item); len])
            }
            (Kind::List { item, .. }, _) => Control::List(Self::new(item)),
            (Kind::Map { value, .. }, _) => Control::Map(Self::new(value)),
            (Kind::Union(union), _) => Control::Picker(union),
            _ => Control::Text,
        }
    }

    /// What its input starts with.
    pub fn initial(self, model: &Model) -> Option<Value> {
        let default = match self.field {
            _ if matches!(self.shape.kind, Kind::Null) => return Some(Value::Null),
            _ if self.shape.is_secret() || self.shape.has_rule(&Rule::MustAccept) => return None,
            Some(field) if field.shows_fallback() => field.fallback_value(),
            _ => self.shape.default_value(),
        };
        self.shape.fixed_value().or_else(|| Some(withhold::unfinished(model, self.shape, default?)))
    }

    /// Whether its text is its JSON: for free JSON, and for a hidden value that is more than a text.
    pub fn is_json(self) -> bool {
        let is_hidden = self.shape.widget() == Some(Widget::Hidden);
        matches!(self.shape.kind, Kind::Any | Kind::Null)
            || (is_hidden && (self.shape.nullable || !self.is_string()))
    }

    pub fn is_string(self) -> bool {
        matches!(self.shape.kind, Kind::String | Kind::Tag { .. })
    }
}

pub(crate) fn is_multiple_choice(shape: &Shape) -> bool {
    matches!(shape.widget(), Some(Widget::Checkboxes | Widget::Select))
        && matches!(&shape.kind, Kind::List { item, .. } if item.choices.is_some())
}

/// Those with an input. A flattened enum is one of them, with a picker under its own name.
pub(crate) fn inputs(object: &Object) -> impl Iterator<Item = &Property> {
    object
        .properties
        .iter()
        .filter(|it| it.is_shown() && (!it.flattened || it.is_flattened_union()))
}

/// No other field can have the key of a flattened enum.
pub(crate) fn key_of(field: &Property) -> String {
    if field.flattened { format!("{VARIANT}_{}", field.ident) } else { field.name.clone() }
}

/// The values of a flattened map that is shown.
pub(crate) fn rest_of(object: &Object) -> Option<Slot<'_>> {
    match &object.rest().filter(|it| it.is_shown())?.shape.kind {
        Kind::Map { value, .. } => Some(Slot::new(value)),
        _ => None,
    }
}

/// What a field has in its struct. That of a flattened enum is an object of its keys.
pub(crate) fn member(field: &Property, parent: &Value) -> Option<Value> {
    let Kind::Union(union) = &field.shape.kind else { return parent.get(&field.name).cloned() };
    if !field.flattened {
        return parent.get(&field.name).cloned();
    }
    let members =
        union.keys().into_iter().filter_map(|key| Some((key.clone(), parent.get(&key)?.clone())));
    Some(members.collect()).filter(|it: &Value| it.as_object().is_some_and(|it| !it.is_empty()))
}

/// The index of a value's variant. A write-only field may be missing from it.
pub(crate) fn variant_of<'m>(
    model: &'m Model,
    shape: &Shape,
    union: &'m Union,
    value: &Value,
) -> Option<usize> {
    let mut document = Document::new();
    document.set_value(Id::ROOT, value);
    if let Some(named) = union.named_in(&document, Id::ROOT) {
        return Some(named);
    }
    Normalizer::new(model, Author::Draft).choose(&mut document, shape, union, None, Id::ROOT);
    let has_its_keys = || {
        let keys = value.as_object()?.keys().filter(|it| !is_control(it));
        union
            .variants
            .iter()
            .position(|it| it.object().is_some() && keys.clone().all(|key| it.claims(key)))
    };
    document.variant(Id::ROOT).map(|(index, _)| index).or_else(has_its_keys)
}
