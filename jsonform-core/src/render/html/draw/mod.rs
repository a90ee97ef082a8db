//! Writes the markup. The order of label, hint, errors and control, and the ARIA, follow Django and
//! GOV.UK.

mod apart;
mod button;
mod carried;
mod conflict;
mod control;
mod field;
mod frame;
mod group;
mod lookup;
mod options;
mod replace;
mod table;

use std::collections::HashSet;
use std::sync::Arc;

pub(crate) use self::conflict::Conflict;
use super::cursor::{Cursor, ID_PREFIX};
use super::page_plan::{InputMarkup, PagePlan};
use super::piece::{Part, Replacement};
use super::place::Placed;
use super::{Classes, Markup, Progress, Theme};
use crate::inputs::plan::{Control, Input};
use crate::inputs::{InputValues, Plan};
use crate::model::controls::ADDED;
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
    /// The name and the text of each further button that submits.
    pub buttons: Vec<(String, Markup)>,
    pub token: Option<String>,
    pub version: Option<String>,
    /// The JSON of what the inputs held at that version. See `inputs/rebase`.
    pub base: Option<String>,
    pub conflict: Option<Conflict>,
    pub progress: Option<Progress>,
    /// The form's limit on the size of a post.
    pub max_bytes: usize,
    /// For a check by htmx on a page that has a summary: all errors, as `errors` has only those of
    /// the input that was checked.
    pub summary: Option<Vec<Placed>>,
    /// The errors, in the order of their inputs on the page.
    pub errors: Vec<Placed>,
    /// The id of the element that gets the focus. It overrides any input with `autofocus`.
    pub focus: Option<Markup>,
    pub status: u16,
    /// Whether the page has what a post of it had. By this, the script tells it from a login form.
    pub is_answer: bool,
}

/// The options for drawing, which the methods of `Html` set.
#[derive(Clone, Default)]
pub(super) struct DrawStyle {
    pub theme: Theme,
    pub replacements: Vec<Replacement>,
    pub leaves_checks_to_server: bool,
    pub has_htmx: bool,
    pub has_h1: bool,
    /// The attributes from `Html::attribute`, by the number of their input.
    pub attributes: Vec<(usize, Markup)>,
}

/// The names of the values that a template has drawn by itself.
#[derive(Default)]
pub(super) struct Taken {
    pub fields: HashSet<Markup>,
    /// The lists that are drawn row by row. What is left of them is carried in hidden inputs.
    pub lists: HashSet<Markup>,
}

pub(super) struct Drawer<'d> {
    frame: &'d Frame,
    page: &'d PagePlan,
    plan: &'d Plan,
    style: &'d DrawStyle,
    classes: &'static Classes,
    taken: Option<&'d Taken>,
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
    /// The title of the row that the value is in.
    row_title: Option<Title<'v>>,
    /// How many groups are around the value.
    depth: usize,
    /// Whether the value's control is drawn without its label, and so needs a name of its own.
    is_apart: bool,
    /// Whether the value is in a row or a section that the person has added.
    is_new: bool,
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
    /// Whether it is a row that has only the label of its list, such as "Keywords".
    is_nameless_row: bool,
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

    fn has_next_step(&self) -> bool {
        self.progress.as_ref().is_some_and(|progress| !progress.is_last())
    }

    /// "Step 2 of 3". It is empty if the form has no steps.
    pub(super) fn step_in_words(&self) -> Markup {
        let Some(Progress { visible, position }) = &self.progress else { return Markup::default() };
        let words = self.plan.words.step_of.as_str().replace("%1", &(position + 1).to_string());
        Markup::trusted(words.replace("%2", &visible.len().to_string()))
    }

    /// Whether a check by htmx must bring the summary up to date too.
    fn has_summary_for_htmx(&self) -> bool {
        self.status >= 400 || self.summary.is_some()
    }

    pub(super) fn id_prefix(&self) -> &str {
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
            row_title: None,
            depth: 0,
            is_apart: false,
            is_new: false,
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
            row_title: self.row_title,
            depth: self.depth,
            is_apart: false,
            is_new: self.is_new || (!self.values.parts.is_empty() && self.values.text == ADDED),
            lock: self.lock.or_else(|| input.is_locked.then(lock)),
            is_secret: self.is_secret || input.is_secret,
            is_conditional: self.is_conditional || !input.field.when.is_empty(),
        }
    }

    pub fn row(self, input: &'v Input, values: &'v InputValues, index: usize) -> Self {
        let item = self.item(input, values, index);
        let title = Title { is_nameless_row: input.label.is_empty(), ..item.title };
        Self { title, row_title: Some(title), ..item }
    }

    fn item(self, input: &'v Input, values: &'v InputValues, index: usize) -> Self {
        let title = match input.label.is_empty() {
            true => Title {
                numbers: [self.title.numbers[1], index + 1],
                is_nameless_row: false,
                ..self.title
            },
            false => Title { numbers: [0, index + 1], ..Title::of(&self.page.markup(input).label) },
        };
        Self { title, ..self.part(input, values) }
    }
}

impl<'t> Title<'t> {
    fn of(label: &'t Markup) -> Self {
        Self { label, numbers: [0, 0], is_nameless_row: false }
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
    pub fn new(frame: &'d Frame, style: &'d DrawStyle, taken: Option<&'d Taken>) -> Self {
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
        let is_drawn_by_rows = self.taken.is_some_and(|it| it.lists.contains(&self.cursor.name));
        if !self.plan.is_seen(input, values) || self.is_full() {
            return self.carry(input, values);
        }
        if is_drawn_by_rows {
            return self.rest_of_rows(value);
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

    /// Whether a template has drawn the value that the cursor is at.
    #[inline]
    fn is_taken_here(&self) -> bool {
        self.taken.is_some_and(|it| it.fields.contains(&self.cursor.name))
    }

    /// Writes a title where a person sees it. "Keywords 2" would be wrong for one keyword, so such a
    /// row is "Item 2" below its list's legend.
    fn visible_title(&mut self, title: Title<'_>) -> &mut Markup {
        if !title.is_nameless_row {
            return title.write(&mut self.out);
        }
        if !title.label.is_empty() {
            self.out
                .open("<span", self.classes.unseen)
                .raw("\">")
                .add(title.label)
                .raw(", </span>");
        }
        self.out.add(&self.page.words.item).raw(" ").number(title.numbers[1])
    }

    /// Writes the attributes that the application has added to an input.
    #[inline]
    fn own_attributes(&mut self, input: &Input) {
        for (_, attribute) in self.style.attributes.iter().filter(|it| it.0 == input.number) {
            self.out.add(attribute);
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
