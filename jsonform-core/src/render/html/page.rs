//! `Html`: a form that is ready to be drawn, whole or in pieces.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::draw::{DrawStyle, Drawer, Frame};
use super::{Markup, Part, Piece, Theme};
use crate::error::FormError;
use crate::error::pointer;
use crate::inputs::plan::{Control, Fields};
use crate::model::Findings;

/// A form with its input values and its errors. `Display` writes the whole form as HTML.
///
/// For a layout of your own, write [`start`](Self::start), then each [`field`](Self::field) where
/// it belongs, and then [`end`](Self::end).
#[must_use]
pub struct Html(Box<Inner>);

struct Inner {
    frame: Frame,
    style: DrawStyle,
    drawn: Mutex<Drawn>,
}

/// Records which pieces have been drawn, so that no field appears twice. Pieces may be requested in
/// any order, and again for a second page.
#[derive(Default)]
struct Drawn {
    /// The names of the fields that `Html::field` has drawn.
    alone: Vec<Markup>,
    /// Which of `Html::rest` and `Html::end` was called first, and so draws the remaining fields.
    rest: Option<Last>,
}

#[derive(Clone, Copy, PartialEq)]
enum Last {
    Rest,
    End,
}

impl Html {
    pub(crate) fn new(frame: Frame) -> Self {
        Self(Box::new(Inner { frame, style: DrawStyle::default(), drawn: Mutex::default() }))
    }

    /// Adds the answers that the lookups gave when a body was read.
    pub(crate) fn with_findings(mut self, findings: Option<Arc<Findings>>) -> Self {
        self.0.frame.findings.splice(..0, findings);
        self
    }

    /// Sets which stylesheet the classes are for.
    pub fn theme(mut self, theme: Theme) -> Self {
        self.0.style.theme = theme;
        self
    }

    /// Leaves out validation attributes such as `required` and `pattern`, so that the server
    /// reports all errors at once, with the form's messages.
    ///
    /// Unlike with `novalidate`, a browser still refuses a half-typed date, which it would
    /// otherwise post as a blank.
    pub fn without_browser_checks(mut self) -> Self {
        self.0.style.leaves_checks_to_server = true;
        self
    }

    /// Adds htmx attributes, so that the server checks a text input as soon as the person leaves
    /// it.
    pub fn htmx(mut self) -> Self {
        self.0.style.has_htmx = true;
        self
    }

    /// Lets a function draw each piece of one kind, such as each label. To leave a piece unchanged,
    /// the function returns `piece.markup`.
    pub fn replace(
        mut self,
        part: Part,
        draw: impl Fn(Piece) -> Markup + Send + Sync + 'static,
    ) -> Self {
        self.0.style.replacements.push((part, Arc::new(draw)));
        self
    }

    /// The HTTP status for the page: 200, or the status that its errors call for.
    pub fn status(&self) -> u16 {
        self.0.frame.status
    }

    /// The form's label, for the page's `title`. If the submission was refused, the title starts
    /// with "Error:".
    pub fn title(&self) -> Markup {
        let (plan, mut title) = (&self.0.frame.plan, Markup::default());
        if self.status() >= 400 {
            title.add(&plan.words.error).raw(" ");
        }
        title.escaped(&plan.inputs.root.label);
        title
    }

    /// The opening tag, the hidden inputs, the summary of errors, and the form's label and
    /// description.
    pub fn start(&self) -> Markup {
        let mut drawer = Drawer::new(&self.0.frame, &self.0.style, &[]);
        drawer.start();
        drawer.out
    }

    /// Draws one field. `path` is a JSON Pointer, or the keys or Rust names of fields joined by
    /// dots, as in `address.city`.
    ///
    /// Fails if the form has no such field outside of rows, variants and optional sections, or if
    /// another piece already contains the field.
    pub fn field(&self, path: &str) -> Result<Markup, FormError> {
        let (Inner { frame, style, .. }, mut drawn) = (&*self.0, self.drawn());
        let mut drawer = Drawer::new(frame, style, &drawn.alone);
        let twice = || FormError::at(path, "another piece has drawn this field already");
        let keys: Vec<_> = match path.starts_with('/') {
            true => pointer::segments(path).collect(),
            false => path.split('.').map(Into::into).collect(),
        };
        let (mut value, mut is_hidden) = (frame.root(), false);
        for key in &keys {
            is_hidden |= value.values.is_hidden;
            drawer.cursor.enter(&value.input.step);
            if drawn.alone.contains(&drawer.cursor.name) {
                return Err(twice());
            }
            let Control::Struct(Fields { inputs, .. }) = frame.plan.inputs.control(value.input)
            else {
                return Err(FormError::at(
                    path,
                    "a row, a variant or an optional section is only drawn whole",
                ));
            };
            let index = inputs.iter().position(|it| it.field.name == *key);
            let index = index.or_else(|| inputs.iter().position(|it| it.field.ident == key));
            let index = index.ok_or_else(|| FormError::at(path, "the form shows no such field"))?;
            value = value.part(&inputs[index], &value.values.parts[index]);
        }
        let mut cursor = drawer.cursor.clone();
        cursor.enter(&value.input.step);
        if drawn.rest.is_some() && !drawn.alone.contains(&cursor.name) {
            return Err(twice());
        }
        // If an enclosing struct is hidden, that struct writes the field as hidden inputs.
        if !is_hidden {
            drawer.member(value);
        }
        let markup = drawer.out;
        drawn.alone.push(cursor.name);
        Ok(markup)
    }

    /// Draws all fields that [`field`](Self::field) has not drawn so far.
    pub fn rest(&self) -> Markup {
        self.last(Last::Rest)
    }

    /// Draws the submit button and the closing tag. If [`rest`](Self::rest) has not been called,
    /// the remaining fields come first, so that no field can be forgotten.
    pub fn end(&self) -> Markup {
        self.last(Last::End)
    }

    /// The size of the markup, or `None` as soon as drawing it has passed `most_bytes`.
    pub(crate) fn size_within(&self, most_bytes: usize) -> Option<usize> {
        let mut drawer = Drawer::new(&self.0.frame, &self.0.style, &[]);
        drawer.most_bytes = most_bytes;
        drawer.whole_form();
        Some(drawer.out.len()).filter(|&size| size <= most_bytes)
    }

    fn last(&self, piece: Last) -> Markup {
        let mut drawn = self.drawn();
        let has_rest = *drawn.rest.get_or_insert(piece) == piece;
        let mut drawer = Drawer::new(&self.0.frame, &self.0.style, &drawn.alone);
        if has_rest {
            drawer.rest();
        }
        if piece == Last::End {
            drawer.end();
        }
        drawer.out
    }

    fn drawn(&self) -> MutexGuard<'_, Drawn> {
        self.0.drawn.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Display for Html {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut drawer = Drawer::new(&self.0.frame, &self.0.style, &[]);
        drawer.whole_form();
        f.write_str(drawer.out.as_str())
    }
}

/// Shows none of the data, which may be personal.
impl fmt::Debug for Html {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Html").field("status", &self.status()).finish_non_exhaustive()
    }
}
