//! Splits a page into steps, one for each `group` of the form's own fields.

use std::sync::Arc;

use super::cursor::Cursor;
use super::{Frame, Markup, Placed};
use crate::inputs::plan::{Control, Fields, Input};
use crate::inputs::{InputValues, Plan};
use crate::model::{Holds, Model, Text};

/// The steps that a form could have. A `when` may hide some of them.
#[derive(Default)]
pub(crate) struct Steps {
    titles: Vec<Markup>,
    /// The step of each of the root's inputs. `None` is for an input with a secret in it, which a
    /// page cannot carry, and which is therefore asked for on the last step.
    of_inputs: Vec<Option<usize>>,
}

/// Where a person is.
#[derive(Clone)]
pub(crate) struct Progress {
    /// The steps that have something to show, in order.
    pub(super) visible: Vec<usize>,
    /// An index into `visible`.
    pub(super) position: usize,
}

impl Steps {
    /// The fields without a group make one step, which has the form's label.
    pub(super) fn of(model: &Model, plan: &Plan) -> Self {
        let (mut steps, mut groups) = (Self::default(), Vec::new());
        for input in root_inputs(plan) {
            let group = input.field.group.as_ref().map(Text::as_str);
            let step = groups.iter().position(|it| *it == group).unwrap_or_else(|| {
                groups.push(group);
                steps.titles.push(Markup::text(group.unwrap_or(&plan.root.label)));
                groups.len() - 1
            });
            let has_secret = input.is_secret || model.holds(input.shape(), Holds::SECRET);
            steps.of_inputs.push((!has_secret).then_some(step));
        }
        steps
    }

    pub(super) fn title(&self, step: usize) -> &Markup {
        &self.titles[step]
    }

    /// The progress at `step`, or at the nearest visible one before it. `None` if the form has no
    /// step to show.
    pub fn progress(&self, plan: &Plan, values: &InputValues, step: usize) -> Option<Progress> {
        let inputs = root_inputs(plan).iter().zip(&values.parts).zip(&self.of_inputs);
        let seen = inputs.filter(|((input, values), _)| plan.is_seen(input, values));
        let mut visible: Vec<_> = seen.filter_map(|(_, step)| *step).collect();
        visible.sort_unstable();
        visible.dedup();
        let position = visible.iter().rposition(|&it| it <= step).unwrap_or(0);
        (!visible.is_empty()).then_some(Progress { visible, position })
    }

    /// The position of the step that shows an error. `None` if the error is about the whole form.
    fn position_of(&self, error: &Placed, progress: &Progress) -> Option<usize> {
        self.position_of_input(*error.order.first()?, progress)
    }

    fn position_of_input(&self, index: usize, progress: &Progress) -> Option<usize> {
        match self.of_inputs.get(index)? {
            Some(step) => progress.visible.iter().position(|it| it == step),
            None => Some(progress.visible.len() - 1),
        }
    }
}

/// Each of these does nothing for a page without steps.
impl Frame {
    /// Goes to the first step that has an error. The errors of later steps wait for their turn.
    pub fn go_to_first_error(&mut self) {
        let (steps, Some(progress)) = (&self.plan.steps, &mut self.progress) else { return };
        if let Some(first) =
            self.errors.iter().filter_map(|it| steps.position_of(it, progress)).min()
        {
            progress.go_to(first);
            self.errors.retain(|it| steps.position_of(it, progress).is_none_or(|it| it == first));
        }
    }

    /// Drops the errors of other steps, and those of the whole form.
    pub fn keep_errors_of_step(&mut self) {
        let (steps, Some(progress)) = (&self.plan.steps, &self.progress) else { return };
        self.errors.retain(|it| steps.position_of(it, progress) == Some(progress.position));
    }

    /// Marks the values that belong to other steps, so that the page only carries them.
    pub fn hide_other_steps(&mut self) {
        let (steps, Some(progress)) = (&self.plan.steps, &self.progress) else { return };
        for (index, part) in Arc::make_mut(&mut self.values).parts.iter_mut().enumerate() {
            part.is_on_other_step =
                steps.position_of_input(index, progress) != Some(progress.position);
        }
    }

    pub fn focus_on_steps(&mut self) {
        self.focus = Some(Cursor::new(self.id_prefix()).id);
    }
}

impl Progress {
    pub fn position(&self) -> usize {
        self.position
    }

    pub fn is_last(&self) -> bool {
        self.position + 1 == self.visible.len()
    }

    /// Goes to another position, or stays at the last one.
    pub fn go_to(&mut self, position: usize) {
        self.position = position.min(self.visible.len() - 1);
    }
}

fn root_inputs(plan: &Plan) -> &[Input] {
    match plan.control(&plan.root) {
        Control::Struct(Fields { inputs, .. }) => inputs,
        _ => &[],
    }
}
