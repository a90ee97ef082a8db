//! Moves each error to the input that an editor has for its value.

use super::{CONTENT, flattened_values, has_fields, key_of, value_of_entry};
use crate::error::{Error, Errors, pointer};
use crate::inputs::Plan;
use crate::inputs::plan::{Control, Input};

pub(crate) fn placed(plan: &Plan, errors: &Errors) -> Errors {
    let place = |error: &Error| {
        let steps: Vec<_> = error.input_segments().map(String::from).collect();
        let path = follow(plan, &plan.root, &steps).unwrap_or_default();
        let pointer = path.iter().fold(String::new(), |all, step| pointer::join(all, step));
        error.clone().at_input(pointer)
    };
    Errors(errors.iter().map(place).collect())
}

/// The path in an editor's data for as many of the steps as lead to an input. `None` if a person
/// sees no input for the value itself.
fn follow(plan: &Plan, input: &Input, steps: &[String]) -> Option<Vec<String>> {
    let control = plan.control(input);
    let Some((step, rest)) = steps.split_first() else {
        return (!matches!(control, Control::Hidden { .. })).then(Vec::new);
    };
    let inside = match control {
        Control::List(row) => under(step, follow(plan, row, rest)),
        Control::Choices(_) => Some(vec![step.clone()]),
        Control::Map(entry) => under(step, follow(plan, value_of_entry(plan, entry), rest)),
        Control::Tuple(items) => {
            let item = items.iter().find(|item| item.step.name == *step);
            item.and_then(|item| under(step, follow(plan, item, rest)))
        }
        Control::Struct(_) => in_fields(plan, input, steps),
        Control::Section(inner) => follow(plan, inner, steps),
        Control::Variants(_, variants) => {
            // An error does not know its variant, so it goes to the first that it leads farthest into.
            let paths =
                variants.iter().rev().filter_map(|variant| in_variant(plan, variant, steps));
            paths.max_by_key(Vec::len)
        }
        _ => None,
    };
    Some(inside.unwrap_or_default())
}

fn in_variant(plan: &Plan, variant: &Input, steps: &[String]) -> Option<Vec<String>> {
    if has_fields(variant) {
        return in_fields(plan, variant, steps);
    }
    under(CONTENT, follow(plan, variant, steps).filter(|path| !path.is_empty()))
}

fn in_fields(plan: &Plan, parent: &Input, steps: &[String]) -> Option<Vec<String>> {
    let (step, rest) = steps.split_first()?;
    let owns_step = |input: &&Input| match &input.field {
        field if field.is_flattened_union() => field.claims(step),
        field => field.answers_to(step),
    };
    if let Some(input) = plan.inputs(parent).find(owns_step) {
        let below = if input.field.flattened { steps } else { rest };
        return under(&key_of(input), follow(plan, input, below));
    }
    let value_input = plan.inputs(parent).find_map(|input| flattened_values(plan, input))?;
    under(step, follow(plan, value_input, rest))
}

fn under(step: &str, path: Option<Vec<String>>) -> Option<Vec<String>> {
    Some([vec![step.to_owned()], path?].concat())
}
