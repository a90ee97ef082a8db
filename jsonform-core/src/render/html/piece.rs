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
    /// The same for a value of several inputs, whose control is all those inputs.
    Group,
    /// A `label` or a `legend`.
    Label,
    /// The description and the help.
    Hint,
    /// The messages beside an input.
    Errors,
    /// An `input`, `select` or `textarea`, or all radio buttons or checkboxes of one value.
    Control,
    /// A button that draws the form again.
    Button,
    /// The button that submits.
    Submit,
}

/// A piece as jsonform has drawn it, and what it is for. All of it is escaped already.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Piece {
    /// The whole piece.
    pub markup: Markup,
    /// The name of the input, such as `lines[0][sku]`.
    pub name: Markup,
    /// Its id.
    pub id: Markup,
    /// The text of its label.
    pub label: Markup,
    /// What it holds.
    pub value: Markup,
    /// The name in `custom_widget`, if it has one.
    pub widget: Markup,
    /// Its error messages. A summary has all of them.
    pub errors: Vec<Markup>,
    pub(super) parts: Vec<(Part, Markup)>,
}

impl Piece {
    /// The label, hint, errors or control in a field or a group. It is empty if there is none.
    pub fn part(&self, part: Part) -> Markup {
        self.parts.iter().find(|it| it.0 == part).map(|it| it.1.clone()).unwrap_or_default()
    }
}

pub(super) type Replacement = (Part, Arc<dyn Fn(Piece) -> Markup + Send + Sync>);
