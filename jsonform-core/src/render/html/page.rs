//! `Html`: a form that is ready to be drawn, whole or in pieces.

use std::fmt;
use std::sync::{Arc, Mutex};

use super::draw::{DrawStyle, Drawer, Frame};
use super::layout::{Drawn, keys_of};
use super::{Markup, Part, Piece, Theme};
use crate::error::FormError;
use crate::inputs::Plan;
use crate::inputs::plan::{Control, Input};
use crate::model::Kind;

/// A form that is ready to be drawn, with its values and errors. Get it from
/// [`Form::html`](crate::Form::html) or [`Form::html_from`](crate::Form::html_from).
///
/// `Display` writes the whole `<form>`. For a layout of your own, write [`start`](Self::start),
/// then each [`field`](Self::field) where it belongs, and then [`end`](Self::end).
///
/// ```
/// use jsonform::JsonForm;
///
/// #[derive(JsonForm)]
/// struct Contact {
///     name: String,
///     message: String,
/// }
///
/// let html = Contact::form().action("/contact").html();
/// assert!(html.to_string().contains(r#"action="/contact""#));
///
/// let name = html.field("name").unwrap();
/// let page = format!("{}<aside>{name}</aside>{}", html.start(), html.end());
/// assert!(page.contains(r#"name="message""#));
/// ```
#[must_use]
pub struct Html(pub(super) Box<Inner>);

pub(super) struct Inner {
    pub frame: Frame,
    pub style: DrawStyle,
    pub drawn: Mutex<Drawn>,
}

impl Html {
    pub(crate) fn new(frame: Frame) -> Self {
        Self(Box::new(Inner { frame, style: DrawStyle::default(), drawn: Mutex::default() }))
    }

    /// Sets which CSS classes the elements get, such as those of Bootstrap.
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

    /// Draws the form's title as an `h1`, for a page with no other heading. By default it is an
    /// `h2`.
    pub fn title_as_h1(mut self) -> Self {
        self.0.style.has_h1 = true;
        self
    }

    /// Adds htmx attributes, so that the server checks a text input as soon as the person leaves
    /// it.
    pub fn htmx(mut self) -> Self {
        self.0.style.has_htmx = true;
        self
    }

    /// Lets a function draw every piece of one kind, such as every label. The function gets the
    /// [`Piece`] as jsonform has drawn it, and returns `piece.markup` to leave it unchanged.
    pub fn replace(
        mut self,
        part: Part,
        draw: impl Fn(Piece) -> Markup + Send + Sync + 'static,
    ) -> Self {
        self.0.style.replacements.push((part, Arc::new(draw)));
        self
    }

    /// The HTTP status for the page: 200, or the status that its errors call for, such as 422 for
    /// invalid data.
    pub fn status(&self) -> u16 {
        self.0.frame.status
    }

    /// The form's label, for the page's `title`. If the submission was refused, the title starts
    /// with "Error:". With steps, it ends with the number of the step.
    pub fn title(&self) -> Markup {
        let (plan, mut title) = (&self.0.frame.plan, Markup::default());
        if self.status() >= 400 {
            title.add(&plan.words.error).raw(" ");
        }
        title.escaped(&plan.inputs.root.label);
        if self.0.frame.progress.is_some() {
            title.raw(" – ").add(&self.0.frame.step_in_words());
        }
        title
    }

    /// Gives the inputs at `path` a further attribute, such as `data-scanner`. In a list, as in
    /// `lines[].sku`, that is the input in every row. An empty path names the `form` element.
    ///
    /// Fails if the form shows no such field, if the attribute's name is malformed, or if jsonform
    /// needs that attribute itself, as it does `name`, `id` and `class`.
    pub fn attribute(mut self, path: &str, name: &str, value: &str) -> Result<Self, FormError> {
        const NEEDED: [&str; 9] =
            ["id", "name", "type", "value", "class", "action", "method", "disabled", "form"];
        let is_in_name = |c: char| c.is_ascii_alphanumeric() || "-_:.@".contains(c);
        if name.is_empty()
            || !name.chars().all(is_in_name)
            || NEEDED.contains(&&*name.to_ascii_lowercase())
        {
            return Err(FormError::at(path, format!("{name:?} cannot be added as an attribute")));
        }
        let (plan, mut numbers) = (&self.0.frame.plan.inputs, Vec::new());
        find_inputs(plan, &plan.root, &keys_of(path), &mut numbers, most_idle(plan));
        if numbers.is_empty() {
            return Err(FormError::at(path, "the form shows no such field"));
        }
        let attribute = Markup::trusted(format!(" {name}=\"{}\"", Markup::text(value)));
        self.0.style.attributes.extend(numbers.into_iter().map(|it| (it, attribute.clone())));
        Ok(self)
    }

    /// The size of the markup, or `None` as soon as drawing it has passed `most_bytes`.
    pub(crate) fn size_within(&self, most_bytes: usize) -> Option<usize> {
        let mut drawer = Drawer::new(&self.0.frame, &self.0.style, None);
        drawer.most_bytes = most_bytes;
        drawer.whole_form();
        Some(drawer.out.len()).filter(|&size| size <= most_bytes)
    }
}

/// Adds the numbers of the inputs that `keys` lead to. Rows, sections and variants need no key.
/// `idle` is how many more recursive types may be entered without using one.
fn find_inputs(plan: &Plan, input: &Input, keys: &[String], numbers: &mut Vec<usize>, idle: usize) {
    let Some((key, rest)) = keys.split_first() else { return numbers.push(input.number) };
    let is_reference = matches!(input.shape().kind, Kind::Reference(_));
    let Some(idle) = idle.checked_sub(usize::from(is_reference)) else { return };
    let (control, anew) = (plan.control(input), most_idle(plan));
    let (fixed, repeated) = control.children();
    for inner in fixed.iter().chain(repeated) {
        let is_named = match control {
            Control::List(_) => key.is_empty(),
            _ => {
                inner.field.name == *key
                    || inner.step.name == *key
                    || (!key.is_empty() && inner.field.ident == key)
            }
        };
        if is_named && !matches!(control, Control::Section(_)) {
            find_inputs(plan, inner, rest, numbers, anew);
        } else if !inner.is_field || inner.field.flattened {
            find_inputs(plan, inner, keys, numbers, idle);
        }
    }
}

/// A section and its content both refer to their recursive type.
fn most_idle(plan: &Plan) -> usize {
    2 * plan.definitions.len()
}

/// A clone has nothing drawn yet.
impl Clone for Html {
    fn clone(&self) -> Self {
        let Inner { frame, style, .. } = &*self.0;
        Self(Box::new(Inner {
            frame: frame.clone(),
            style: style.clone(),
            drawn: Mutex::default(),
        }))
    }
}

/// The page is the `Err` of `read_html`, so `?` must be able to pass it on.
impl std::error::Error for Html {}

impl fmt::Display for Html {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut drawer = Drawer::new(&self.0.frame, &self.0.style, None);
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
