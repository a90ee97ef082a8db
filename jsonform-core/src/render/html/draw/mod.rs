//! Writes the markup. The order of label, hint, errors and control, and the ARIA, follow Django and
//! GOV.UK.

mod carried;
mod control;
mod field;
mod frame;
mod group;
mod lookup;
mod options;

use std::sync::Arc;

use super::cursor::{Cursor, ID_PREFIX};
use super::page_plan::{InputMarkup, PagePlan};
use super::piece::{Part, Piece, Replacement};
use super::place::Placed;
use super::theme::Classes;
use super::{Markup, Theme};
use crate::inputs::plan::{Control, Input};
use crate::inputs::{InputValues, Plan};
use crate::model::{Access, Findings};

/// Everything that a page shows: the inputs, their values, the errors and the form's attributes.
#[derive(Clone)]
pub(crate) struct Frame {
    pub plan: Arc<PagePlan>,
    pub values: Arc<InputValues>,
    /// What the lookups have answered, the newest first.
    pub findings: Vec<Arc<Findings>>,
    pub action: String,
    pub method: Option<String>,
    pub id_prefix: Option<String>,
    /// The text of the submit button, if it is not the model's.
    pub submit_text: Option<Markup>,
    pub token: Option<String>,
    pub version: Option<String>,
    /// The errors, in the order of their inputs on the page.
    pub errors: Vec<Placed>,
    /// The id of the element that gets the focus. It overrides any input with `autofocus`.
    pub focus: Option<Markup>,
    pub status: u16,
}

/// The options for drawing, which the methods of `Html` set.
#[derive(Clone, Default)]
pub(super) struct DrawStyle {
    pub theme: Theme,
    pub replacements: Vec<Replacement>,
    pub leaves_checks_to_server: bool,
    pub has_htmx: bool,
}

pub(super) struct Drawer<'d> {
    frame: &'d Frame,
    page: &'d PagePlan,
    plan: &'d Plan,
    style: &'d DrawStyle,
    classes: &'static Classes,
    /// The names of the fields that `Html::field` has drawn.
    taken: &'d [Markup],
    pub cursor: Cursor,
    pub out: Markup,
    /// The parts of the current field or group. Only collected if `Html::replace` was called.
    parts: Vec<(Part, Markup)>,
    /// Drawing stops soon after the output has passed this size.
    pub most_bytes: usize,
}

/// A value to draw.
#[derive(Clone, Copy)]
pub(super) struct Value<'v> {
    pub input: &'v Input,
    pub values: &'v InputValues,
    page: &'v PagePlan,
    markup: &'v InputMarkup,
    title: Title<'v>,
    lock: Option<Lock>,
    is_secret: bool,
    /// Whether the value is under `when` or in a variant. A change to another input may then make
    /// the value irrelevant, so the browser must not validate it.
    is_conditional: bool,
}

#[derive(Clone, Copy)]
struct Title<'t> {
    label: &'t Markup,
    /// The numbers after the label, outer first: `[1, 2]` gives "Grid 1.2", and `[0, 2]` "Line 2".
    /// 0 means no number.
    numbers: [usize; 2],
}

#[derive(Clone, Copy, PartialEq)]
enum Lock {
    ReadOnly,
    Disabled,
}

impl Frame {
    fn is_sent_by_get(&self) -> bool {
        self.method.as_ref().is_some_and(|it| it.eq_ignore_ascii_case("get"))
    }

    fn submit_text(&self) -> &Markup {
        self.submit_text.as_ref().unwrap_or(&self.plan.words.submit)
    }

    fn id_prefix(&self) -> &str {
        self.id_prefix.as_deref().unwrap_or(ID_PREFIX)
    }

    pub(super) fn root(&self) -> Value<'_> {
        let input = &self.plan.inputs.root;
        let markup = self.plan.markup(input);
        let outside = Value {
            input,
            values: &self.values,
            page: &self.plan,
            markup,
            title: Title::of(&markup.label),
            lock: None,
            is_secret: false,
            is_conditional: false,
        };
        outside.part(input, &self.values)
    }
}

impl<'v> Value<'v> {
    #[inline]
    pub fn part(self, input: &'v Input, values: &'v InputValues) -> Self {
        let lock =
            || if input.field.access == Access::Input { Lock::Disabled } else { Lock::ReadOnly };
        let markup = self.page.markup(input);
        Self {
            input,
            values,
            page: self.page,
            markup,
            title: Title::of(&markup.label),
            lock: self.lock.or_else(|| input.is_locked.then(lock)),
            is_secret: self.is_secret || input.is_secret,
            is_conditional: self.is_conditional || !input.field.when.is_empty(),
        }
    }

    fn item(self, input: &'v Input, values: &'v InputValues, index: usize) -> Self {
        let title = match input.label.is_empty() {
            true => Title { numbers: [self.title.numbers[1], index + 1], ..self.title },
            false => Title { label: &self.page.markup(input).label, numbers: [0, index + 1] },
        };
        Self { title, ..self.part(input, values) }
    }
}

impl<'t> Title<'t> {
    fn of(label: &'t Markup) -> Self {
        Self { label, numbers: [0, 0] }
    }

    #[inline]
    fn write(self, out: &mut Markup) -> &mut Markup {
        match self.numbers {
            [_, 0] => out.add(self.label),
            [0, own] => out.add(self.label).raw(" ").number(own),
            [outer, own] => out.add(self.label).raw(" ").number(outer).raw(".").number(own),
        }
    }

    fn is_empty(self) -> bool {
        self.label.is_empty() && self.numbers[1] == 0
    }
}

/// The initial size of the output buffer, enough for most pages. It is no multiple of 4 KiB,
/// because at such a size, copying to the next block of memory took as long as all the drawing.
const USUAL_BYTES: usize = 9_000;

impl<'d> Drawer<'d> {
    pub fn new(frame: &'d Frame, style: &'d DrawStyle, taken: &'d [Markup]) -> Self {
        Self {
            frame,
            page: &frame.plan,
            plan: &frame.plan.inputs,
            style,
            classes: style.theme.classes(),
            taken,
            cursor: Cursor::new(frame.id_prefix()),
            out: Markup::with_capacity(USUAL_BYTES),
            parts: Vec::new(),
            most_bytes: usize::MAX,
        }
    }

    pub fn whole_form(&mut self) {
        self.start();
        self.rest();
        self.end();
    }

    #[inline]
    fn is_full(&self) -> bool {
        self.out.len() > self.most_bytes
    }

    /// Draws the value that the cursor is at.
    pub fn value(&mut self, value: Value<'_>) {
        let (input, values) = (value.input, value.values);
        let control = self.plan.control(input);
        if !self.plan.is_seen(input, values) || self.is_full() {
            return self.carry(input, values);
        }
        self.companions(values);
        match control {
            Control::Variants(_, variants) => self.variants(value, variants),
            Control::Struct(_)
            | Control::Tuple(_)
            | Control::List(_)
            | Control::Map(_)
            | Control::Section(_) => self.fieldset(value, true),
            _ => self.field_with_buttons(value, control),
        }
    }

    /// Lets the application replace what has been written since `start`.
    #[inline]
    fn finish(&mut self, part: Part, start: usize, value: &Value<'_>) {
        if !self.style.replacements.is_empty() {
            self.replace(part, start, value);
        }
    }

    #[cold]
    fn replace(&mut self, part: Part, start: usize, value: &Value<'_>) {
        let parts = if matches!(part, Part::Field | Part::Group) {
            std::mem::take(&mut self.parts)
        } else {
            Vec::new()
        };
        for (_, replacement) in self.style.replacements.iter().filter(|it| it.0 == part) {
            let mut label = Markup::default();
            value.title.write(&mut label);
            let errors = self
                .frame
                .errors
                .iter()
                .filter(|it| part == Part::Summary || it.id == self.cursor.id);
            let piece = Piece {
                markup: self.out.since(start),
                name: self.cursor.name.clone(),
                id: self.cursor.id.clone(),
                label,
                value: Markup::text(&value.values.text),
                widget: Markup::text(value.input.shape().look.own_widget().unwrap_or_default()),
                errors: errors.map(|it| it.message.clone()).collect(),
                parts: parts.clone(),
            };
            self.out.truncate(start);
            self.out.add(&replacement(piece));
        }
        if matches!(part, Part::Label | Part::Hint | Part::Errors | Part::Control) {
            self.parts.push((part, self.out.since(start)));
        }
    }

    #[inline]
    fn errors_here(&self) -> impl Iterator<Item = &'d Placed> + use<'d, '_> {
        self.frame.errors.iter().filter(|it| it.id == self.cursor.id)
    }

    #[inline]
    fn has_focus(&self, input: &Input) -> bool {
        match &self.frame.focus {
            Some(id) => *id == self.cursor.id,
            None => input.field.shape.look.autofocus,
        }
    }
}
