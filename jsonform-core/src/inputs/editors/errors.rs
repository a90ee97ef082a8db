//! Moves each error to the input that an editor has for its value.

use super::control::{CONTENT, Control, Slot, inputs, key_of, rest_of};
use crate::error::pointer;
use crate::error::{Error, Errors};
use crate::model::{Kind, Model, Object};

pub(crate) fn placed(model: &Model, errors: &Errors) -> Errors {
    let place = |error: &Error| {
        let steps: Vec<_> = error.input_segments().map(String::from).collect();
        let path = follow(model, Slot::new(&model.root), &steps).unwrap_or_default();
        error
            .clone()
            .at_input(path.iter().fold(String::new(), |all, step| pointer::join(all, step)))
    };
    Errors(errors.iter().map(place).collect())
}

/// As many of the steps as lead to an input. `None` if there is none for the value itself.
fn follow(model: &Model, slot: Slot<'_>, steps: &[String]) -> Option<Vec<String>> {
    let control = slot.control(model);
    let Some((step, rest)) = steps.split_first() else {
        return (!matches!(control, Control::Hidden)).then(Vec::new);
    };
    let inside = match control {
        Control::List(item) | Control::Map(item) => under(step, follow(model, item, rest)),
        Control::Tuple(slots) => step
            .parse()
            .ok()
            .and_then(|it: usize| under(step, follow(model, *slots.get(it)?, rest))),
        Control::Struct(object) => in_fields(model, object, steps),
        Control::Section(inner) => follow(model, inner, steps),
        Control::Picker(union) => {
            union.variants.iter().find_map(|variant| match &variant.shape.kind {
                Kind::Object(object) => in_fields(model, object, steps),
                Kind::List { .. } | Kind::Tuple(_) | Kind::Map { .. } => {
                    under(CONTENT, follow(model, Slot::new(&variant.shape), steps))
                }
                _ => None,
            })
        }
        _ => None,
    };
    Some(inside.unwrap_or_default())
}

fn in_fields(model: &Model, object: &Object, steps: &[String]) -> Option<Vec<String>> {
    let (step, rest) = steps.split_first()?;
    match inputs(object).find(|it| if it.flattened { it.claims(step) } else { it.name == *step }) {
        Some(field) => under(
            &key_of(field),
            follow(model, Slot::of(field), if field.flattened { steps } else { rest }),
        ),
        None => under(step, follow(model, rest_of(object)?, rest)),
    }
}

fn under(step: &str, path: Option<Vec<String>>) -> Option<Vec<String>> {
    Some([vec![step.to_owned()], path?].concat())
}
