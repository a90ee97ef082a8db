//! Applies the buttons that change the inputs and redraw the form, such as "Add" and "Remove".
//!
//! A button's value is a verb and an input's name, as in `remove:lines[0]`.

use super::Markup;
use super::cursor::Cursor;
use super::lookups::first_new_search;
use super::verb::Verb;
use crate::error::{Error, problem};
use crate::inputs::conditions::hide_unmet;
use crate::inputs::plan::{Control, Fields, Input, Rows};
use crate::inputs::show::fresh;
use crate::inputs::{InputContext, InputValues};
use crate::model::Rule;

pub(crate) struct Intent<'p> {
    pub verb: Verb,
    /// What follows the verb.
    pub name: &'p str,
    steps: Vec<&'p str>,
}

impl<'p> Intent<'p> {
    pub fn parse(value: &'p str) -> Option<Self> {
        let with = |verb: Verb| Some((verb, value.strip_prefix(verb.prefix())?));
        let (verb, name) = Verb::ALL.into_iter().find_map(with)?;
        Some(Self { verb, name, steps: steps_of(name).collect() })
    }

    /// Whether the post is checked, although it is not saved.
    pub fn is_checked(&self) -> bool {
        matches!(self.verb, Verb::Check | Verb::Next)
    }

    /// Applies the button to `values`. Returns the id of the element that should get the focus.
    pub fn apply(
        &self,
        context: InputContext<'_>,
        values: &mut InputValues,
        id_prefix: &str,
    ) -> Result<Markup, Error> {
        let (root, mut cursor) = (&context.plan.root, Cursor::new(id_prefix));
        if self.steps.len() > context.limits.depth && matches!(self.verb, Verb::Add | Verb::Open) {
            return Err(problem::TOO_DEEP.with_limit(context.limits.depth));
        }
        if self.verb == Verb::Search && self.name.is_empty() {
            return Ok(first_new_search(context.plan, values, id_prefix).unwrap_or_default());
        }
        if self.verb == Verb::Check && self.name.is_empty() {
            return Ok(Markup::default());
        }
        cursor.enter(&root.step);
        let steps = &self.steps[usize::from(!root.step.name.is_empty())..];
        Changer { context, verb: self.verb, cursor: &mut cursor }.follow(root, values, steps)?;
        Ok(cursor.id)
    }
}

struct Changer<'e> {
    context: InputContext<'e>,
    verb: Verb,
    cursor: &'e mut Cursor,
}

impl Changer<'_> {
    fn follow(
        &mut self,
        input: &Input,
        values: &mut InputValues,
        steps: &[&str],
    ) -> Result<(), Error> {
        let control = self.context.plan.control(input);
        let (inner, index, rest) = match (control, steps) {
            _ if input.is_locked => return Err(impossible()),
            (Control::Section(inner), _)
                if !values.parts.is_empty() && (!steps.is_empty() || self.verb == Verb::Add) =>
            {
                (&**inner, 0, steps)
            }
            (_, []) => return self.change(input, values),
            (Control::List(row) | Control::Map(row), [step, rest @ ..]) => {
                let index = step
                    .parse()
                    .ok()
                    .filter(|it| *it < values.parts.len())
                    .ok_or_else(impossible)?;
                if rest.is_empty() && self.verb.is_for_row() {
                    return self.change_row(input.rows, &mut values.parts, index);
                }
                self.cursor.enter_row(index);
                (&**row, index, rest)
            }
            (
                Control::Struct(Fields { inputs, .. })
                | Control::Tuple(inputs)
                | Control::Variants(_, inputs),
                [step, rest @ ..],
            ) => {
                let index = inputs
                    .iter()
                    .position(|it| it.step.name == *step || it.field.name == *step)
                    .ok_or_else(impossible)?;
                let is_variant = matches!(control, Control::Variants(..));
                if is_variant && !values.parts[index].is_known {
                    return Err(impossible());
                }
                // The person has also picked another variant, so the focus stays at the picker.
                if is_variant && values.chosen(inputs) != Some(index) {
                    let mut elsewhere = Changer { cursor: &mut Cursor::default(), ..*self };
                    return elsewhere.follow(&inputs[index], &mut values.parts[index], rest);
                }
                self.cursor.enter(&inputs[index].step);
                (&inputs[index], index, rest)
            }
            _ => return Err(impossible()),
        };
        self.follow(inner, &mut values.parts[index], rest)?;
        if let Control::Struct(Fields { inputs, .. }) = control {
            hide_unmet(self.context, inputs, &mut values.parts);
        }
        Ok(())
    }

    fn change(&mut self, input: &Input, values: &mut InputValues) -> Result<(), Error> {
        let len = values.parts.len();
        match (self.verb, self.context.plan.control(input)) {
            (Verb::Update | Verb::Check, _) => {}
            (Verb::Search, control) if control.lookup().is_some() => {
                values.extras_mut().search.get_or_insert_default().is_new = true;
            }
            (Verb::Add, Control::List(row) | Control::Map(row))
                if Verb::Add.is_allowed(input.rows, 0, len) =>
            {
                values.parts.push(fresh(self.context, row));
                values.drop_original();
                self.cursor.enter_row(len);
            }
            (Verb::Add, control @ (Control::List(_) | Control::Map(_))) if input.rows.can_add => {
                return Err(
                    Rule::MaxItems(input.rows.most).error(matches!(control, Control::Map(_)))
                );
            }
            (Verb::Open, Control::Section(inner)) if len == 0 => {
                values.parts = vec![fresh(self.context, inner)];
                values.drop_original();
            }
            (Verb::Discard, Control::Section(_) | Control::File) => {
                values.replace_content(InputValues::default());
            }
            _ => return Err(impossible()),
        }
        Ok(())
    }

    fn change_row(
        &mut self,
        rules: Rows,
        rows: &mut Vec<InputValues>,
        index: usize,
    ) -> Result<(), Error> {
        let other = match self.verb {
            verb if !verb.is_allowed(rules, index, rows.len()) => return Err(impossible()),
            Verb::Up => index - 1,
            Verb::Down => index + 1,
            _ => {
                rows.remove(index);
                // The focus goes to the row that has taken its place, or else to the last.
                if let Some(last) = rows.len().checked_sub(1) {
                    self.cursor.enter_row(index.min(last));
                }
                return Ok(());
            }
        };
        rows.swap(index, other);
        self.cursor.enter_row(other);
        Ok(())
    }
}

/// Splits an input's name into steps: `lines[0][sku]` gives `lines`, `0` and `sku`.
fn steps_of(name: &str) -> impl Iterator<Item = &str> {
    name.split('[').map(|step| step.trim_end_matches(']'))
}

fn impossible() -> Error {
    problem::CANNOT_CHANGE.error()
}
