//! Which input each value gets, with all of its markup that does not depend on data. It is worked out once.

mod blank;
mod build;
mod choices;
mod pattern;
mod stencil;
mod text_box;

pub(super) use self::blank::OnBlank;
pub(super) use self::choices::{Offer, Offers, choice_of, option_for};
pub(super) use self::stencil::{Hole, Stencil};
pub(super) use self::text_box::{Entry, TextBox};
use super::Markup;
use super::names::Step;
use super::verb::Verb;
use crate::model::{Property, Shape};

pub(crate) struct Plan {
    pub(super) root: Input,
    definitions: Vec<Control>,
    pub(super) words: Words,
    /// For each verb: what follows a button's classes, the name of its value, and the title of that.
    pub(super) buttons: [[Markup; 3]; Verb::ALL.len()],
    pub(super) has_files: bool,
    /// Whether a page may have a button before the one that submits.
    pub(super) has_buttons: bool,
    pub(crate) has_computed_default: bool,
    /// In minutes, for local times.
    pub(super) utc_offset: Option<i16>,
}

pub(super) struct Words {
    pub submit: Markup,
    pub add: Markup,
    pub clear: Markup,
    pub keep: Markup,
    pub optional: Markup,
    pub error: Markup,
    pub problem: Markup,
    pub retype: Markup,
}

/// One value of the form.
pub(super) struct Input {
    /// For a row, a variant or the root, it is made up.
    pub field: Property,
    pub step: Step,
    control: Control,
    pub on_blank: OnBlank,
    pub label: Markup,
    pub hint: Markup,
    pub class: Markup,
    pub group: Option<Markup>,
    pub rows: Rows,
    /// The name of the box that removes its stored value.
    pub clear_box: Option<Step>,
    pub is_field: bool,
    /// Whether its label gets its number in a tuple.
    pub is_numbered: bool,
    pub is_required: bool,
    /// Whether its label says that it is optional.
    pub says_optional: bool,
    pub is_locked: bool,
    pub is_secret: bool,
    /// Whether it is the key by which a row or a map entry is matched with a stored one.
    pub is_key: bool,
    /// Whether other inputs depend on it, so that it gets a button to draw the form again.
    pub has_dependants: bool,
}

/// What may be done with the rows of a list or a map.
#[derive(Clone, Copy, Default)]
pub(super) struct Rows {
    /// How many a blank form has.
    pub first: usize,
    pub least: usize,
    pub most: usize,
    pub can_add: bool,
    pub can_remove: bool,
    pub can_move: bool,
}

/// Each says what the text and the parts of its `InputValues` are.
pub(super) enum Control {
    /// A tag or `null`, which needs no input.
    Fixed,
    /// The text is the value, or its JSON.
    Hidden {
        is_json: bool,
    },
    Text(Box<TextBox>),
    Checkbox,
    /// The text is that of one option.
    Choice(Offers),
    /// The text has that of each ticked option, one a line.
    Choices(Offers),
    /// The text is a data URL, or stands for a stored one.
    File {
        accept: Markup,
    },
    /// The text is the row's marker, and there is a part for each input.
    Struct {
        inputs: Vec<Input>,
        takes_marker: bool,
        /// The steps of those that [`may_be_silent`](Input::may_be_silent), with spaces between them.
        silent: String,
    },
    Tuple(Vec<Input>),
    /// There is a part for each row.
    List(Box<Input>),
    /// The same, and each row is a tuple of a key and a value.
    Map(Box<Input>),
    /// What can be left out as a whole. It has one part while it is open.
    Section(Box<Input>),
    /// The text names the chosen variant, and there is a part for each.
    Variants(Offers, Vec<Input>),
    Reference(usize),
}

impl Plan {
    /// With references followed.
    #[inline]
    pub(super) fn control<'p>(&'p self, input: &'p Input) -> &'p Control {
        let mut control = &input.control;
        while let Control::Reference(index) = control {
            control = &self.definitions[*index];
        }
        control
    }

    /// The input for each part of a `InputValues`, in turn.
    pub(super) fn inputs<'p>(&'p self, input: &'p Input) -> impl Iterator<Item = &'p Input> {
        let (fixed, repeated) = match self.control(input) {
            Control::Struct { inputs, .. }
            | Control::Tuple(inputs)
            | Control::Variants(_, inputs) => (&inputs[..], None),
            Control::List(row) | Control::Map(row) | Control::Section(row) => {
                (&[][..], Some(&**row))
            }
            _ => (&[][..], None),
        };
        fixed.iter().chain(repeated.into_iter().cycle())
    }

    /// Whether a browser posts something for a value, whatever its inputs hold.
    pub(super) fn always_posts(&self, input: &Input) -> bool {
        match self.control(input) {
            Control::Text(_) | Control::Hidden { .. } => true,
            Control::Struct { inputs, .. } | Control::Tuple(inputs) => {
                inputs.iter().any(|it| self.always_posts(it))
            }
            _ => false,
        }
    }
}

impl Input {
    /// Whether a browser may post nothing for it. A struct answers for its own fields.
    pub fn may_be_silent(&self) -> bool {
        !matches!(
            self.control,
            Control::Fixed | Control::Hidden { .. } | Control::Text(_) | Control::Struct { .. }
        )
    }

    pub fn shape(&self) -> &Shape {
        &self.field.shape
    }
}

impl Rows {
    /// Whether there is a button for `verb`, at the row with this index among `len`.
    pub fn allow(self, verb: Verb, index: usize, len: usize) -> bool {
        let is_array = self.least == self.most && len == self.least;
        match verb {
            Verb::Add => self.can_add && len < self.most,
            Verb::Remove => self.can_remove && index < len && !is_array,
            Verb::Up => self.can_move && (1..len).contains(&index),
            Verb::Down => self.can_move && index + 1 < len,
            _ => false,
        }
    }
}
