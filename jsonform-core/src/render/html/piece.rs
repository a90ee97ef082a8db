//! The pieces of markup that an application can replace.

use std::sync::Arc;

use super::Markup;

/// A kind of piece, for [`Html::replace`](super::Html::replace).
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
    /// The button that submits.
    Submit,
}

/// A piece of markup as jsonform has drawn it, with details of its input. All fields are escaped
/// already.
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
    /// The input's error messages. The summary has all of the form's messages.
    pub errors: Vec<Markup>,
    pub(super) parts: Vec<(Part, Markup)>,
}

impl Piece {
    /// The label, hint, errors or control of a field or a group. Empty if the piece has no such
    /// part.
    pub fn part(&self, part: Part) -> Markup {
        self.parts.iter().find(|it| it.0 == part).map(|it| it.1.clone()).unwrap_or_default()
    }
}

pub(super) type Replacement = (Part, Arc<dyn Fn(Piece) -> Markup + Send + Sync>);
