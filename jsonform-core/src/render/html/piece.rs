//! The pieces of markup that an application can replace.

use std::sync::Arc;

use super::Markup;

/// A kind of [`Piece`] in an HTML form, for [`Html::replace`](super::Html::replace) and
/// [`Piece::part`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// The form's heading.
    Title,
    /// The list of errors above the form.
    Summary,
    /// One value's label, hint, errors and control.
    Field,
    /// The label, hint, errors and inputs of a value with several inputs, such as a struct or a
    /// list. The group's control is all of those inputs.
    Group,
    /// A `label` or a `legend`.
    Label,
    /// The description and the help.
    Hint,
    /// The messages beside an input.
    Errors,
    /// An `input`, `select` or `textarea`, or all radio buttons or checkboxes of one value.
    Control,
    /// A button that changes the inputs and redraws the form, such as "Add" or "Remove".
    Button,
    /// The button that submits, or that goes to the next step.
    Submit,
    /// The list of a form's steps.
    Steps,
}

/// A piece of an HTML form as jsonform has drawn it, such as a label or a whole field, with the
/// details of its input. All texts in it are escaped already.
///
/// You get one in [`Html::replace`](super::Html::replace), and from
/// [`Html::parts`](super::Html::parts).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Piece {
    /// The whole piece.
    pub markup: Markup,
    /// The name of the input, such as `lines[0][sku]`.
    pub name: Markup,
    /// The id of the input.
    pub id: Markup,
    /// The text of the input's label.
    pub label: Markup,
    /// The value of the input.
    pub value: Markup,
    /// The name in the field's `custom_widget`, or empty.
    pub widget: Markup,
    /// The input's error messages. For [`Part::Summary`], all of the form's messages.
    pub errors: Vec<Markup>,
    /// The options of a select, of radio buttons or of checkboxes.
    pub choices: Vec<PieceChoice>,
    /// Whether the input must be filled in.
    pub is_required: bool,
    /// Whether the input is read-only or disabled. Its value is then posted whether or not you draw
    /// its control.
    pub is_read_only: bool,
    /// For `aria-describedby`: the ids of the input's hint and errors, with spaces between them.
    pub described_by: Markup,
    pub(super) parts: Vec<(Part, Markup)>,
}

/// One option of a [`Piece`]. All its texts are escaped already.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PieceChoice {
    /// What to post under the input's name. It is empty for the option that stands for no value.
    pub value: Markup,
    /// The text that is shown.
    pub title: Markup,
    /// The heading that the option stands under.
    pub group: Option<Markup>,
    /// Whether the option is selected or ticked.
    pub is_picked: bool,
}

impl Piece {
    pub(super) fn of_hidden_inputs(markup: Markup) -> Self {
        Self { parts: vec![(Part::Control, markup.clone())], markup, ..Self::default() }
    }

    /// The label, hint, errors or control of a field or a group. Empty if the piece has no such
    /// part.
    pub fn part(&self, part: Part) -> Markup {
        self.parts.iter().find(|it| it.0 == part).map(|it| it.1.clone()).unwrap_or_default()
    }
}

pub(super) type Replacement = (Part, Arc<dyn Fn(Piece) -> Markup + Send + Sync>);
