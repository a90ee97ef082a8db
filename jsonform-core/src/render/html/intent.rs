//! The buttons that change the inputs and draw the form again. The value of each is a verb and a name.

use super::Markup;
use super::conditions::hide_unmet;
use super::held::{InputValues, Setting, chosen};
use super::names::{Cursor, steps};
use super::plan::{Control, Input, Rows};
use super::show::fresh;
use super::verb::Verb;
use crate::error::{Error, problem};
use crate::model::Rule;

pub(crate) struct Intent<'p> {
    verb: Verb,
    steps: Vec<&'p str>,
}

impl<'p> Intent<'p> {
    pub fn parse(value: &'p str) -> Option<Self> {
        let with = |verb: Verb| Some((verb, value.strip_prefix(verb.prefix())?));
        let (verb, name) = Verb::ALL.into_iter().find_map(with)?;
        Some(Self { verb, steps: steps(name).collect() })
    }

    /// Whether it asks for errors, rather than for a change.
    pub fn is_check(&self) -> bool {
        self.verb == Verb::Check
    }

    /// Gives the id of what the person will want to go on with.
    pub fn apply(
        &self,
        setting: Setting<'_>,
        held: &mut InputValues,
        id_prefix: &str,
    ) -> Result<Markup, Error> {
        let (root, mut cursor) = (&setting.plan.root, Cursor::new(id_prefix));
        if self.steps.len() > setting.limits.depth && matches!(self.verb, Verb::Add | Verb::Open) {
            return Err(problem::TOO_DEEP.with_limit(setting.limits.depth));
        }
        cursor.enter(&root.step);
        let steps = &self.steps[usize::from(!root.step.name.is_empty())..];
        Editor { setting, verb: self.verb, cursor: &mut cursor }.follow(root, held, steps)?;
        Ok(cursor.id)
    }
}

struct Editor<'e> {
    setting: Setting<'e>,
    verb: Verb,
    cursor: &'e mut Cursor,
}

impl Editor<'_> {
    fn follow(
        &mut self,
        input: &Input,
        held: &mut InputValues,
        steps: &[&str],
    ) -> Result<(), Error> {
        let control = self.setting.plan.control(input);
        let (inner, index, rest) = match (control, steps) {
            _ if input.is_locked => return Err(impossible()),
            (Control::Section(inner), _)
                if !held.parts.is_empty() && (!steps.is_empty() || self.verb == Verb::Add) =>
            {
                (&**inner, 0, steps)
            }
            (_, []) => return self.change(input, held),
            (Control::List(row) | Control::Map(row), [step, rest @ ..]) => {
                let index =
                    step.parse().ok().filter(|it| *it < held.parts.len()).ok_or_else(impossible)?;
                if rest.is_empty() && self.verb.is_for_row() {
                    return self.change_row(input.rows, &mut held.parts, index);
                }
                self.cursor.enter_row(index);
                (&**row, index, rest)
            }
            (
                Control::Struct { inputs, .. }
                | Control::Tuple(inputs)
                | Control::Variants(_, inputs),
                [step, rest @ ..],
            ) => {
                let index = inputs
                    .iter()
                    .position(|it| it.step.name.as_str() == *step)
                    .ok_or_else(impossible)?;
                let is_variant = matches!(control, Control::Variants(..));
                if is_variant && !held.parts[index].is_known {
                    return Err(impossible());
                }
                // The person has picked another variant too, and that is where they will look.
                if is_variant && chosen(inputs, held) != Some(index) {
                    let mut elsewhere = Editor { cursor: &mut Cursor::default(), ..*self };
                    return elsewhere.follow(&inputs[index], &mut held.parts[index], rest);
                }
                self.cursor.enter(&inputs[index].step);
                (&inputs[index], index, rest)
            }
            _ => return Err(impossible()),
        };
        self.follow(inner, &mut held.parts[index], rest)?;
        if let Control::Struct { inputs, .. } = control {
            hide_unmet(self.setting, inputs, &mut held.parts);
        }
        Ok(())
    }

    fn change(&mut self, input: &Input, held: &mut InputValues) -> Result<(), Error> {
        let len = held.parts.len();
        match (self.verb, self.setting.plan.control(input)) {
            (Verb::Update | Verb::Check, _) => {}
            (Verb::Add, Control::List(row) | Control::Map(row))
                if input.rows.allow(Verb::Add, 0, len) =>
            {
                held.parts.push(fresh(self.setting, row));
                held.original = None;
                self.cursor.enter_row(len);
            }
            (Verb::Add, control @ (Control::List(_) | Control::Map(_))) if input.rows.can_add => {
                return Err(
                    Rule::MaxItems(input.rows.most).error(matches!(control, Control::Map(_)))
                );
            }
            (Verb::Open, Control::Section(inner)) if len == 0 => {
                (held.parts, held.original) = (vec![fresh(self.setting, inner)], None);
            }
            (Verb::Discard, Control::Section(_) | Control::File { .. }) => {
                *held = InputValues {
                    is_cleared: held.is_cleared,
                    is_known: held.is_known,
                    ..InputValues::default()
                };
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
            verb if !rules.allow(verb, index, rows.len()) => return Err(impossible()),
            Verb::Up => index - 1,
            Verb::Down => index + 1,
            _ => {
                rows.remove(index);
                return Ok(());
            }
        };
        rows.swap(index, other);
        self.cursor.enter_row(other);
        Ok(())
    }
}

fn impossible() -> Error {
    problem::CANNOT_CHANGE.error()
}
