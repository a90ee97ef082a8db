//! Which input each value of a model gets. A plan is worked out once for each model and layout.

mod blank;
mod build;
mod choices;
mod text_box;

use std::collections::BTreeMap;

pub(crate) use self::blank::{OnBlank, has_default, shows_serde_default};
pub(crate) use self::choices::{Offer, Offers, choice_of, gathered, option_for, value_text_of};
pub(crate) use self::text_box::{InputType, NumberSteps, TextBox};
use super::page_names::NameStep;
use super::{Conventions, Layout};
use crate::model::rules::Zone;
use crate::model::{Look, LookupName, Model, Property, Shape};

/// The inputs of a form, as a tree that follows its model.
pub(crate) struct Plan {
    pub layout: Layout,
    pub root: Input,
    /// The input for each recursive type, which `Control::Reference` points to.
    pub definitions: Vec<Input>,
    pub conventions: Conventions,
}

/// The input, or the group of inputs, for one value.
pub(crate) struct Input {
    /// The inputs of a plan are numbered from 0, so that a renderer can keep a table beside it.
    pub number: usize,
    /// A row, a variant or the root has a nameless field.
    pub field: Property,
    pub step: NameStep,
    control: Control,
    /// What the value is if its inputs are sent empty.
    pub on_blank: OnBlank,
    /// What the value is if its inputs are not sent at all.
    pub on_absent: OnBlank,
    pub label: String,
    pub rows: Rows,
    /// The name of the checkbox that removes the stored value.
    pub clear_box: Option<NameStep>,
    pub is_field: bool,
    /// Whether its label gets its number in a tuple.
    pub is_numbered: bool,
    pub is_required: bool,
    /// Whether it is read-only or disabled.
    pub is_locked: bool,
    pub is_secret: bool,
    /// Whether it is the key by which a row or a map entry is matched with a stored one.
    pub is_key: bool,
    /// For a section: whether it could be saved once it is added.
    pub can_open: bool,
    /// Whether other inputs depend on it, so that a page must be drawn again when it changes.
    pub has_dependants: bool,
}

/// What may be done with the rows of a list or a map.
#[derive(Clone, Copy, Default)]
pub(crate) struct Rows {
    /// How many rows a blank form has.
    pub first: usize,
    pub least: usize,
    pub most: usize,
    pub can_add: bool,
    pub can_remove: bool,
    pub can_move: bool,
}

/// The kind of an input. Each variant says what the text and the parts of its `InputValues` are.
pub(crate) enum Control {
    /// A tag or `null`, which needs no input.
    Fixed,
    /// The text is the value, or its JSON.
    Hidden {
        is_json: bool,
    },
    Text(Box<TextBox>),
    /// The text is `TICKED`, or empty.
    Checkbox,
    /// The text is that of one option.
    Choice(Offers),
    /// The text has a line for each ticked option.
    Choices(Offers),
    /// The text is a data URL, or a reference to a stored one.
    File,
    /// The text is the row's marker, and there is a part for each field.
    Struct(Fields),
    /// There is a part for each item.
    Tuple(Vec<Input>),
    /// There is a part for each row.
    List(Box<Input>),
    /// There is a part for each entry, which is a tuple of a key and a value.
    Map(Box<Input>),
    /// A struct or a tuple that can be left out as a whole. It has one part while it is open.
    Section(Box<Input>),
    /// The text names the chosen variant, and there is a part for each variant.
    Variants(Offers, Vec<Input>),
    /// A recursive type, as an index into the plan's `definitions`.
    Reference(usize),
}

/// The inputs of a struct.
pub(crate) struct Fields {
    pub inputs: Vec<Input>,
    /// Every name that stands for one of the inputs, aliases included.
    pub by_name: BTreeMap<String, NameTarget>,
    /// Whether the key `_row_marker` is free for a row's marker, as no field has that name.
    pub takes_marker: bool,
    /// The names of the inputs that [`may_be_silent`](Input::may_be_silent), with spaces between.
    pub silent: String,
}

/// What a name in a struct stands for. Each variant has the index of an input.
#[derive(Clone, Copy)]
pub(crate) enum NameTarget {
    Input(usize),
    ClearBox(usize),
}

impl Plan {
    /// The control of an input, with references followed.
    #[inline]
    pub fn control<'p>(&'p self, input: &'p Input) -> &'p Control {
        let mut control = &input.control;
        while let Control::Reference(index) = control {
            control = &self.definitions[*index].control;
        }
        control
    }

    /// The input for each part of an `InputValues`, in turn. For a list it never ends.
    pub fn inputs<'p>(&'p self, input: &'p Input) -> impl Iterator<Item = &'p Input> {
        let (fixed, repeated) = self.control(input).children();
        fixed.iter().chain(repeated.into_iter().cycle())
    }

    /// Every input of the plan, in the order of their numbers.
    pub fn all_inputs(&self) -> Vec<&Input> {
        let mut all: Vec<_> = self.definitions.iter().chain([&self.root]).collect();
        let mut done = 0;
        while let Some(input) = all.get(done) {
            let (fixed, repeated) = input.control.children();
            all.extend(fixed.iter().chain(repeated));
            done += 1;
        }
        all.sort_unstable_by_key(|input| input.number);
        all
    }

    /// Whether a browser posts something for a value, whatever its inputs hold.
    pub fn always_posts(&self, input: &Input) -> bool {
        match self.control(input) {
            Control::Text(_) | Control::Hidden { .. } => true,
            Control::Struct(Fields { inputs, .. }) | Control::Tuple(inputs) => {
                inputs.iter().any(|it| self.always_posts(it))
            }
            _ => false,
        }
    }
}

impl Control {
    /// Whether it is only a frame around other inputs.
    pub fn has_parts(&self) -> bool {
        use Control::{List, Map, Section, Struct, Tuple};
        matches!(self, Struct(_) | Tuple(_) | List(_) | Map(_) | Section(_))
    }

    /// The lookup that the input picks from, if it has a search box.
    pub fn lookup(&self) -> Option<&LookupName> {
        match self {
            Self::Choice(offers) | Self::Choices(offers) => offers.lookup.as_ref(),
            _ => None,
        }
    }

    /// The inputs inside: those that come once each, and the one that is repeated for every row.
    #[inline]
    pub fn children(&self) -> (&[Input], Option<&Input>) {
        match self {
            Self::Struct(Fields { inputs, .. })
            | Self::Tuple(inputs)
            | Self::Variants(_, inputs) => (inputs, None),
            Self::List(row) | Self::Map(row) | Self::Section(row) => (&[], Some(row)),
            _ => (&[], None),
        }
    }
}

impl Input {
    /// Whether a browser may post nothing for it. A struct answers for its own fields.
    pub fn may_be_silent(&self) -> bool {
        !matches!(
            self.control,
            Control::Fixed | Control::Hidden { .. } | Control::Text(_) | Control::Struct(_)
        )
    }

    pub fn shape(&self) -> &Shape {
        &self.field.shape
    }
}

impl Control {
    /// The text below an input: the field's explanation, and the time zone of an instant.
    pub fn hint(&self, model: &Model, look: &Look) -> Option<String> {
        let zone = match self {
            Self::Text(text_box) => text_box.zone().and_then(Zone::name),
            _ => None,
        };
        let zone = zone.map(|name| format!("{} {name}", model.words.time_zone.as_str()));
        let parts = Vec::from_iter(look.explanation().into_iter().chain(zone));
        (!parts.is_empty()).then(|| parts.join(" · "))
    }
}
