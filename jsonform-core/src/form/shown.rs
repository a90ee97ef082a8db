//! The model as the client has it: with the inputs that a form adds for its own use.

use std::collections::BTreeSet;

use crate::edit::stored::Stored;
use crate::model::description::{Class, Facts};
use crate::model::{
    Initial, Kind, Model, Object, Property, Required, SerdeDefault, Shape, Text, Widget, controls,
};

pub(super) fn add_hidden(model: &mut Model, key: &str, value: &str) {
    let field = Property { required: Required::Always, ..hidden(key, Some(value)) };
    model.root.object_mut().into_iter().for_each(|root| root.properties.push(field.clone()));
}

/// Puts a checkbox behind each write-only field whose stored value can be taken away.
pub(super) fn add_clear_boxes(model: &mut Model) {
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

/// Declares the marker for the root, and for the rows of each list that has something at stake.
pub(super) fn add_row_markers(model: &mut Model, stored: &Stored) {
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
