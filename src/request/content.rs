//! What a layout puts into its page.

use std::fmt;

use crate::__private::refused;
use crate::html::{Html, Markup};
use crate::{Error, Errors};

/// What a `Layout` puts into its page: a form, a handler's own markup, or the messages of an error.
/// `Display` writes it as HTML. It needs the feature `html`.
#[derive(Clone)]
pub struct Content {
    pub(super) status: u16,
    title: Markup,
    pub(super) markup: String,
    /// The form, if the markup is nothing else.
    form: Option<Html>,
}

impl Content {
    pub(crate) fn new(status: u16, title: Markup, markup: String) -> Self {
        Self { status, title, markup, form: None }
    }

    pub(crate) fn of_form(form: Html) -> Self {
        Self {
            status: form.status(),
            title: form.title(),
            markup: form.to_string(),
            form: Some(form),
        }
    }

    /// One error about the whole request is the heading. Any others are listed below one.
    pub(super) fn of_errors(
        status: u16,
        errors: &Errors,
        translate: &dyn Fn(Errors) -> Errors,
    ) -> Self {
        let errors = Vec::from_iter(translate(errors.clone()));
        let (heading, listed) = match &errors[..] {
            [only] if only.path().is_empty() => (only.message().to_owned(), &[][..]),
            all => (translate(refused().into()).iter().map(Error::message).collect(), all),
        };
        let title = Markup::text(&heading);
        let item = |error: &Error| {
            format!("<li>{}</li>", Markup::text(error.to_string().trim_start_matches('/')))
        };
        let items: String = listed.iter().map(item).collect();
        let list = if items.is_empty() { items } else { format!("<ul>{items}</ul>") };
        Self::new(status, title.clone(), format!("<h1>{title}</h1>{list}"))
    }

    /// The HTTP status.
    pub fn status(&self) -> u16 {
        self.status
    }

    /// The text for the page's `title`.
    pub fn title(&self) -> &Markup {
        &self.title
    }

    /// Changes how the form is drawn, as with [`Html::theme`], so that a layout can set the theme
    /// once for all forms. Content that is not just a form stays as it is.
    #[must_use]
    pub fn map_form(mut self, change: impl FnOnce(Html) -> Html) -> Self {
        self.form.take().map_or(self, |form| Self::of_form(change(form)))
    }
}

impl fmt::Display for Content {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.markup)
    }
}

/// Shows none of the markup, which may have personal data.
impl fmt::Debug for Content {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Content").field("status", &self.status).finish_non_exhaustive()
    }
}
