//! Finds the input for each error.

use std::collections::HashMap;

use super::Markup;
use super::held::{InputValues, Setting, chosen};
use super::names::Cursor;
use super::plan::{Control, Input};
use super::submit::key_in;
use crate::error::Error;

/// An error, at the nearest input that is drawn.
#[derive(Clone, Default)]
pub(crate) struct Placed {
    pub id: Markup,
    /// The labels that lead there.
    pub(super) trail: Markup,
    pub(super) message: Markup,
    /// It sorts as the inputs stand on the page.
    pub order: Vec<usize>,
}

/// The place of each error.
pub(crate) fn place(
    setting: Setting<'_>,
    held: &InputValues,
    id_prefix: &str,
    errors: &[Error],
) -> Vec<Placed> {
    let mut rows_by_key = HashMap::new();
    errors
        .iter()
        .map(|error| place_one(setting, held, id_prefix, error, &mut rows_by_key))
        .collect()
}

/// For the address of each map that has an error: the first row with each key.
type RowsByKey = HashMap<usize, HashMap<String, usize>>;

fn place_one(
    setting: Setting<'_>,
    held: &InputValues,
    id_prefix: &str,
    error: &Error,
    rows_by_key: &mut RowsByKey,
) -> Placed {
    let steps: Vec<_> = error.input_segments().collect();
    let steps: Vec<_> = steps.iter().map(|it| &**it).collect();
    let mut finder = Finder {
        setting,
        error,
        entry_inputs: error.entry_inputs().iter(),
        rows_by_key,
        cursor: Cursor::new(id_prefix),
        trail: Vec::new(),
        order: Vec::new(),
    };
    let root = &setting.plan.root;
    finder.cursor.enter(&root.step);
    finder.follow(root, held, &steps);
    let mut trail = Markup::default();
    for label in &finder.trail {
        trail.raw_if(!trail.is_empty(), ", ").add(label);
    }
    Placed {
        id: finder.cursor.id,
        trail,
        message: Markup::text(error.message()),
        order: finder.order,
    }
}

struct Finder<'f> {
    setting: Setting<'f>,
    error: &'f Error,
    entry_inputs: std::slice::Iter<'f, [usize; 2]>,
    rows_by_key: &'f mut RowsByKey,
    cursor: Cursor,
    trail: Vec<Markup>,
    order: Vec<usize>,
}

impl Finder<'_> {
    fn follow(&mut self, input: &Input, held: &InputValues, steps: &[&str]) {
        let plan = self.setting.plan;
        match (plan.control(input), steps) {
            (Control::Variants(_, variants), _) if let Some(index) = chosen(variants, held) => {
                let is_one_input =
                    matches!(plan.control(&variants[index]), Control::Text(_) | Control::Choice(_));
                let is_for_tag = |step: &&str| {
                    plan.inputs(&variants[index]).take(held.parts[index].parts.len()).any(|it| {
                        it.field.answers_to(step) && matches!(plan.control(it), Control::Fixed)
                    })
                };
                if is_one_input || steps.first().is_some_and(|it| !is_for_tag(it)) {
                    self.enter(&variants[index], index, &Markup::default());
                    self.follow(&variants[index], &held.parts[index], steps);
                }
            }
            (_, []) => {}
            (Control::Section(inner), _) => {
                held.parts.iter().for_each(|it| self.follow(inner, it, steps))
            }
            (Control::Struct { inputs, .. }, _) => self.field(inputs, held, steps),
            (Control::Tuple(inputs), [step, rest @ ..]) => {
                if let Some(index) = step.parse().ok().filter(|it| *it < inputs.len()) {
                    self.enter(&inputs[index], index, &Markup::default());
                    self.number(&inputs[index], index);
                    self.follow(&inputs[index], &held.parts[index], rest);
                }
            }
            (Control::List(row), [step, rest @ ..]) => {
                if let Some(index) = step.parse().ok().filter(|it| *it < held.parts.len()) {
                    self.enter_row(row, index);
                    self.follow(row, &held.parts[index], rest);
                }
            }
            (Control::Map(entry), _) => self.entry(entry, held, steps),
            _ => {}
        }
    }

    fn field(&mut self, inputs: &[Input], held: &InputValues, steps: &[&str]) {
        let plan = self.setting.plan;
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
        let (input, held) = (&inputs[index], &held.parts[index]);
        if !plan.is_seen(input, held) {
            return self.trail.extend((!input.label.is_empty()).then(|| input.label.clone()));
        }
        self.enter(input, index, &input.label);
        self.follow(input, held, &steps[usize::from(!input.field.flattened)..]);
    }

    fn entry(&mut self, entry: &Input, map: &InputValues, steps: &[&str]) {
        let Control::Tuple(pair) = self.setting.plan.control(entry) else { return };
        let setting = self.setting;
        let by_key = || {
            let rows =
                self.rows_by_key.entry(std::ptr::from_ref(map).addr()).or_insert_with(|| {
                    let with_key = |(index, row): (usize, &InputValues)| {
                        Some((key_in(setting, &pair[0], &row.parts[0])?, index))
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

    fn enter(&mut self, input: &Input, index: usize, label: &Markup) {
        self.cursor.enter(&input.step);
        self.order.push(index);
        self.trail.extend((!label.is_empty()).then(|| label.clone()));
    }

    fn enter_row(&mut self, row: &Input, index: usize) {
        self.cursor.enter_row(index);
        self.order.push(index);
        self.number(row, index);
    }

    /// "Line 2" says all that "Lines" does.
    fn number(&mut self, item: &Input, index: usize) {
        let outer = self.trail.pop().unwrap_or_default();
        let is_in_row =
            item.label.is_empty() && outer.as_str().ends_with(|it: char| it.is_ascii_digit());
        let mut label = if item.label.is_empty() { outer } else { item.label.clone() };
        label.raw_if(!label.is_empty(), if is_in_row { "." } else { " " }).number(index + 1);
        self.trail.push(label);
    }
}
