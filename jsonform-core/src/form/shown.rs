//! The model as the client has it: with the inputs that a form adds for its own use.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::design::Keeps;
use super::state::State;
use crate::edit::stored::{Stored, StoredAs};
use crate::model::description::{Class, Facts};
use crate::model::{
    Choices, Initial, Kind, Model, Object, Property, Required, SerdeDefault, Shape, Text, Widget,
    controls,
};

/// The `default` of the token and of the version in a model that requests share.
const PLACEHOLDER: &str = "blank";

/// Which hidden fields a form adds to its model. Forms of one design that agree in these share
/// their schemas and plans.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct HiddenFields {
    /// How the stored value was given, if its rows have markers.
    markers: Option<StoredAs>,
    has_token: bool,
    has_version: bool,
}

impl State {
    pub fn hidden_fields(&self) -> HiddenFields {
        HiddenFields {
            markers: self.marked().map(|stored| stored.given),
            has_token: self.token.is_some(),
            has_version: self.version.is_some(),
        }
    }

    /// The model as the client has it, with inputs that the check never sees.
    pub fn shown_model(&self) -> Cow<'_, Model> {
        self.model_with(self.token.as_deref(), self.version.as_deref())
    }

    /// Like `shown_model`, with placeholders for this request's token and version.
    pub fn shared_shown_model(&self) -> Cow<'_, Model> {
        let placeholder = |text: &Option<String>| text.as_ref().map(|_| PLACEHOLDER);
        self.model_with(placeholder(&self.token), placeholder(&self.version))
    }

    fn model_with(&self, token: Option<&str>, version: Option<&str>) -> Cow<'_, Model> {
        let mut model = self.model_with_retired_choices();
        if self.keeps() == Keeps::Secrets {
            add_clear_boxes(model.to_mut());
        }
        if let Some(stored) = self.marked() {
            add_row_markers(model.to_mut(), stored);
        }
        for (key, value) in [(controls::TOKEN, token), (controls::VERSION, version)] {
            if let Some(value) = value {
                add_hidden(model.to_mut(), key, value);
            }
        }
        model
    }

    /// Whether the stored value has a retired choice. Its schemas are then its own.
    pub fn has_retired_choice(&self) -> bool {
        let stored = self.normalized(self.keeps());
        stored.is_some_and(|stored| !stored.retired_choices(self.model()).is_empty())
    }

    /// The model with the retired choices on offer that the stored value has. Otherwise a client
    /// would refuse or blank them.
    pub fn model_with_retired_choices(&self) -> Cow<'_, Model> {
        let mut model = Cow::Borrowed(self.model());
        let stored = self.normalized(self.keeps());
        let retired = stored.map(|it| it.retired_choices(self.model())).unwrap_or_default();
        if retired.is_empty() {
            return model;
        }
        model.to_mut().for_each_shape(&mut |shape| {
            let Some(choices) = &mut shape.choices else { return };
            let own = retired.iter().filter(|it| it.is_of(choices)).map(|it| it.choice);
            let list: Vec<_> = choices.list.iter().chain(own).cloned().collect();
            if list.len() > choices.list.len() {
                *choices = Choices::new(list).into();
            }
        });
        model
    }

    /// The stored value, if its rows have markers.
    fn marked(&self) -> Option<&Stored> {
        let has_markers = self.shown_value().is_some_and(|shown| shown.has_markers);
        self.normalized(self.keeps()).filter(|_| has_markers)
    }
}

fn add_hidden(model: &mut Model, key: &str, value: &str) {
    let field = Property { required: Required::Always, ..hidden(key, Some(value)) };
    if let Some(root) = model.root.object_mut() {
        root.properties.push(field);
    }
}

/// Puts a checkbox behind each write-only field whose stored value can be taken away.
fn add_clear_boxes(model: &mut Model) {
    let word = model.words.clear.clone();
    model.for_each_shape(&mut |shape| {
        let Some(object) = shape.object_mut() else { return };
        for field in std::mem::take(&mut object.properties) {
            let clear_box = field.has_clear_box().then(|| clear_box(&field, &word));
            object.properties.extend([field].into_iter().chain(clear_box));
        }
    });
}

fn clear_box(field: &Property, word: &Text) -> Property {
    let mut shape = Shape::new(Kind::Boolean, Facts::of(Class::Bool));
    let label = field.shape.look.label.as_ref().map_or(field.name.as_str(), Text::as_str);
    shape.look.label = Some(Text::new(&field.id, "clear", format!("{label}: {}", word.as_str())));
    Property {
        when: field.when.clone(),
        group: field.group.clone(),
        ..Property::new(&format!("{}{}", controls::CLEAR, field.name), String::new(), shape)
    }
}

/// Declares the marker for the root, and for the rows of each list whose rows get markers.
fn add_row_markers(model: &mut Model, stored: &Stored) {
    let (original, mut referred) = (model.clone(), BTreeSet::new());
    model.for_each_shape(&mut |shape| {
        if let Kind::List { item, .. } = &mut shape.kind
            && stored.marks_rows_of(&original, item)
        {
            mark(item, Some(controls::NEW_ROW), &mut referred);
        }
    });
    if matches!(model.root.kind, Kind::Object(_) | Kind::Union(_)) {
        mark(&mut model.root, None, &mut referred);
    }
    let mut done = BTreeSet::new();
    while let Some(&index) = referred.difference(&done).next() {
        done.insert(index);
        mark(&mut model.definitions[index].shape, Some(controls::NEW_ROW), &mut referred);
    }
}

/// Adds the marker to the outermost objects in a value, and notes the recursive types among them.
fn mark(shape: &mut Shape, default: Option<&str>, referred: &mut BTreeSet<usize>) {
    match &mut shape.kind {
        Kind::Object(object) if object.claims_by_name(controls::ROW_MARKER) => {}
        Kind::Object(object) => {
            Object::edit(object).properties.push(hidden(controls::ROW_MARKER, default))
        }
        Kind::Reference(index) => drop(referred.insert(*index)),
        _ => shape.children_mut().into_iter().for_each(|child| mark(child, default, referred)),
    }
}

fn hidden(name: &str, default: Option<&str>) -> Property {
    let mut shape = Shape::new(Kind::String, Facts::of(Class::Text));
    shape.set_widget(Widget::Hidden);
    shape.default = default.map(|it| Initial::Given(it.into()));
    Property { serde_default: SerdeDefault::Implied, ..Property::new(name, String::new(), shape) }
}
