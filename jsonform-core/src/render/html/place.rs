//! Finds the input for each error.

use std::collections::HashMap;

use super::Markup;
use super::cursor::Cursor;
use crate::error::text::{numbered_label, plain};
use crate::error::{Error, problem};
use crate::inputs::plan::{Control, Fields, Input};
use crate::inputs::submit::key_in;
use crate::inputs::{InputContext, InputValues};
use crate::model::rules::rule;

/// An error, with the id of the nearest input that is drawn.
#[derive(Clone, Default)]
pub(crate) struct Placed {
    pub id: Markup,
    /// The labels on the way to the input, such as "Line 2, Quantity".
    pub(super) trail: Markup,
    pub(super) message: Markup,
    /// A sort key that gives the order of the inputs on the page.
    pub order: Vec<usize>,
}

/// Finds the input for each error.
pub(crate) fn place(
    context: InputContext<'_>,
    values: &InputValues,
    id_prefix: &str,
    errors: &[Error],
) -> Vec<Placed> {
    let mut rows_by_key = HashMap::new();
    errors
        .iter()
        .map(|error| place_one(context, values, id_prefix, error, &mut rows_by_key))
        .collect()
}

/// A cache: for each map that has an error, by its address, the index of the first row with each
/// key.
type RowsByKey = HashMap<usize, HashMap<String, usize>>;

fn place_one(
    context: InputContext<'_>,
    values: &InputValues,
    id_prefix: &str,
    error: &Error,
    rows_by_key: &mut RowsByKey,
) -> Placed {
    let steps: Vec<_> = error.input_segments().collect();
    let steps: Vec<_> = steps.iter().map(|it| &**it).collect();
    let mut finder = Finder {
        context,
        error,
        entry_inputs: error.entry_inputs().iter(),
        rows_by_key,
        cursor: Cursor::new(id_prefix),
        trail: Vec::new(),
        order: Vec::new(),
        message: error.message().into(),
    };
    let root = &context.plan.root;
    finder.cursor.enter(&root.step);
    finder.follow(root, values, &steps);
    Placed {
        id: finder.cursor.id,
        trail: Markup::text(&finder.trail.join(", ")),
        message: Markup::text(&finder.message),
        order: finder.order,
    }
}

struct Finder<'f> {
    context: InputContext<'f>,
    error: &'f Error,
    entry_inputs: std::slice::Iter<'f, [usize; 2]>,
    rows_by_key: &'f mut RowsByKey,
    cursor: Cursor,
    trail: Vec<String>,
    order: Vec<usize>,
    message: String,
}

impl Finder<'_> {
    fn follow(&mut self, input: &Input, values: &InputValues, steps: &[&str]) {
        let plan = self.context.plan;
        if let Control::Variants(_, variants) = plan.control(input)
            && let Some(index) = values.chosen(variants)
        {
            let is_one_input =
                matches!(plan.control(&variants[index]), Control::Text(_) | Control::Choice(_));
            let is_for_tag = |step: &&str| {
                plan.inputs(&variants[index]).take(values.parts[index].parts.len()).any(|it| {
                    it.field.answers_to(step) && matches!(plan.control(it), Control::Fixed)
                })
            };
            if is_one_input || steps.first().is_some_and(|it| !is_for_tag(it)) {
                self.enter(&variants[index], index, "");
                self.follow(&variants[index], &values.parts[index], steps);
            }
            return;
        }
        match (plan.control(input), steps) {
            (Control::Struct(Fields { inputs, .. }), []) => self.blank_picker(inputs, values),
            (_, []) => self.explain(input, values),
            (Control::Section(inner), _) => {
                values.parts.iter().for_each(|it| self.follow(inner, it, steps))
            }
            (Control::Struct(Fields { inputs, .. }), _) => self.field(inputs, values, steps),
            (Control::Tuple(inputs), [step, rest @ ..]) => {
                if let Some(index) = step.parse().ok().filter(|it| *it < inputs.len()) {
                    self.enter(&inputs[index], index, "");
                    self.number(&inputs[index], index);
                    self.follow(&inputs[index], &values.parts[index], rest);
                }
            }
            (Control::List(row), [step, rest @ ..]) => {
                if let Some(index) = step.parse().ok().filter(|it| *it < values.parts.len()) {
                    self.enter_row(row, index);
                    self.follow(row, &values.parts[index], rest);
                }
            }
            (Control::Map(entry), _) => self.entry(entry, values, steps),
            _ => {}
        }
    }

    /// A flattened enum has no path of its own, so its error is at the struct around it.
    fn blank_picker(&mut self, inputs: &[Input], values: &InputValues) {
        let is_blank_picker = |(input, values): (&Input, &InputValues)| {
            input.field.is_flattened_union() && !input.shape().nullable && values.text.is_empty()
        };
        let picker = inputs.iter().zip(&values.parts).position(is_blank_picker);
        if let Some(index) = picker.filter(|_| matches!(self.error.code(), "oneOf" | "anyOf")) {
            self.enter(&inputs[index], index, &inputs[index].label);
        }
    }

    /// Adds to a built-in message what only the page knows.
    fn explain(&mut self, input: &Input, values: &InputValues) {
        let (words, error, look) = (&self.context.model.words, self.error, &input.shape().look);
        let is_stored = self.context.stored.is_some() && values.untouched().is_some();
        if error.is(&problem::CHOICES) && is_stored {
            words.retired.as_str().clone_into(&mut self.message);
        }
        let says_nothing = [&rule::PATTERN, &problem::UNREADABLE_TEXT, &problem::UNREADABLE];
        let from_schema = || Some(plain(look.schema.get("examples")?.get(0)?));
        let example = look.placeholder.as_ref().map(|it| it.as_str().into()).or_else(from_schema);
        if let Some(example) = example.filter(|_| says_nothing.iter().any(|it| error.is(it))) {
            self.message += &format!(" ({} {example})", words.example.as_str());
        }
    }

    fn field(&mut self, inputs: &[Input], values: &InputValues, steps: &[&str]) {
        let plan = self.context.plan;
        let is_refused_key = self.error.code() == "propertyNames";
        let is_map = |it: &Input| it.field.flattened && matches!(plan.control(it), Control::Map(_));
        let owners: [&dyn Fn(&Input) -> bool; 4] = [
            &|it| is_refused_key && steps.len() == 1 && is_map(it),
            &|it| it.field.answers_to(steps[0]),
            &|it| it.field.is_flattened_union() && it.field.claims(steps[0]),
            &is_map,
        ];
        let Some(index) = owners.iter().find_map(|owns| inputs.iter().position(owns)) else {
            return;
        };
        let (input, values) = (&inputs[index], &values.parts[index]);
        if !plan.is_seen(input, values) {
            return self.trail.extend((!input.label.is_empty()).then(|| input.label.clone()));
        }
        self.enter(input, index, &input.label);
        self.follow(input, values, &steps[usize::from(!input.field.flattened)..]);
    }

    fn entry(&mut self, entry: &Input, map: &InputValues, steps: &[&str]) {
        let Control::Tuple(pair) = self.context.plan.control(entry) else { return };
        let context = self.context;
        let by_key = || {
            let rows =
                self.rows_by_key.entry(std::ptr::from_ref(map).addr()).or_insert_with(|| {
                    let with_key = |(index, row): (usize, &InputValues)| {
                        Some((key_in(context, &pair[0], &row.parts[0])?, index))
                    };
                    map.parts.iter().enumerate().rev().filter_map(with_key).collect()
                });
            let is_for_key = steps.len() == 1 && self.error.code() == "propertyNames";
            Some([*rows.get(steps[0])?, usize::from(!is_for_key)])
        };
        let found = self.entry_inputs.next().copied().or_else(by_key);
        let Some([index, side]) = found.filter(|it| it[0] < map.parts.len()) else { return };
        self.enter_row(entry, index);
        self.enter(&pair[side], side, &pair[side].label);
        self.follow(&pair[side], &map.parts[index].parts[side], &steps[1..]);
    }

    fn enter(&mut self, input: &Input, index: usize, label: &str) {
        self.cursor.enter(&input.step);
        self.order.push(index);
        self.trail.extend((!label.is_empty()).then(|| label.to_owned()));
    }

    fn enter_row(&mut self, row: &Input, index: usize) {
        self.cursor.enter_row(index);
        self.order.push(index);
        self.number(row, index);
    }

    /// Replaces the list's label in the trail with the item's numbered label, as "Line 2" makes
    /// "Lines" redundant.
    fn number(&mut self, item: &Input, index: usize) {
        let outer = self.trail.pop().unwrap_or_default();
        self.trail.push(numbered_label(&item.label, &outer, index));
    }
}
