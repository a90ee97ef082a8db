//! The items for a form that is drawn as HTML.

use super::{Received, Refusal};
use crate::__private::{DeserializeOwned, failure};
use crate::html::Html;
use crate::{Body, Form, JsonForm};

pub(crate) async fn read_html<T: JsonForm + DeserializeOwned>(
    received: &Received,
    form: &Form<T>,
) -> Result<T, Html> {
    // A handler saves whatever it gets here, so the body of a GET is never read.
    let query = received.safe_query.as_ref().map(Body::urlencoded);
    let body = match &query {
        Some(query) if form.__is_sent_in(query) => query,
        Some(_) => return Err(first_page(form).await),
        None => &*received.body,
    };
    let refusal = match form.read_async(body).await {
        Ok(value) => return Ok(value),
        Err(error) => Refusal::from(error),
    };
    refusal.log();
    let errors = if refusal.status == 500 { failure().into() } else { refusal.errors };
    Err(form.html_from(body, errors))
}

/// The form before anything is typed, with the titles of its lookups.
async fn first_page<T: JsonForm>(form: &Form<T>) -> Html {
    if !form.__has_lookups() {
        return form.html();
    }
    match form.clone().load_titles([]).await {
        Ok(form) => form.html(),
        Err(error) => {
            Refusal::from(error).log();
            form.clone().errors(failure().into()).html()
        }
    }
}

/// Adds to what `shell!` makes, and needs the same in scope.
macro_rules! page {
    () => {
        use $crate::html::{Html, Markup};
        use $crate::request::Source;

        /// These need the feature `html`.
        impl Submission {
            /// The value, or else the form to send back: blank for a GET, changed for a button such as "Add",
            /// and with its errors after a refusal. It waits for async checks.
            pub async fn read_html<T: JsonForm + DeserializeOwned>(
                &self,
                form: &Form<T>,
            ) -> Result<T, Html> {
                $crate::request::read_html(&self.0, form).await
            }

            /// The form with what was typed, for errors that the handler has found after reading.
            pub fn redraw<T: JsonForm>(&self, form: &Form<T>, errors: impl Into<Errors>) -> Html {
                form.html_from(&self.0.body, form.translate_errors(errors.into()))
            }

            /// The form with what was typed, and with an error at the JSON Pointer `path`. It is for
            /// what only the write finds out, such as a broken unique index.
            pub fn refuse<T: JsonForm>(&self, form: &Form<T>, path: &str, error: Error) -> Html {
                self.redraw(form, Problem::at(path, error).0.errors)
            }

            /// The form with what was typed, for a write that finds a newer version than the one
            /// that the handler has loaded. Its next post shows what the other person has changed.
            pub fn conflict<T: JsonForm>(&self, form: &Form<T>) -> Html {
                self.redraw(form, $crate::__private::conflict())
            }

            /// The form with what was typed and the status 500, for a save that has failed, so that
            /// the person can try again. The error goes to the log, and not to the visitor.
            pub fn failed<T: JsonForm>(
                &self,
                form: &Form<T>,
                error: impl Into<Box<dyn std::error::Error + Send + Sync>>,
            ) -> Html {
                Problem::failed(error).0.log();
                form.html_from(&self.0.body, $crate::__private::failure().into())
            }

            /// The name of the [`Form::button`] that was pressed. `None` for the usual submit button.
            pub fn button<'f, T: JsonForm>(&self, form: &'f Form<T>) -> Option<&'f str> {
                form.pressed_button(&self.0.body)
            }
        }

        /// Responds with HTML. It needs the feature `html`.
        ///
        /// With `?`, an [`Html`] becomes the form, and a [`Problem`] or a [`FormError`] its message. For
        /// `?` on any other error, see [`PageError`].
        #[derive(Clone)]
        pub struct Page {
            source: Box<Source>,
            /// Whether it has its layout already.
            is_whole: bool,
        }

        impl Page {
            fn of(source: Source) -> Self {
                Self { source: source.into(), is_whole: false }
            }

            fn into_reply(self) -> Reply {
                let reply = self.source.into_reply();
                Reply { source: reply.source.filter(|_| !self.is_whole), ..reply }
            }

            /// `markup` is the whole page, with the form in it. A [`Layout`] leaves it alone.
            pub fn new(form: &Html, markup: impl Into<String>) -> Self {
                Self { is_whole: true, ..Self::around(form, markup) }
            }

            /// `markup` has the form in it, and goes into the [`Layout`] with the form's title and status.
            pub fn around(form: &Html, markup: impl Into<String>) -> Self {
                Self::of(Source::Content(Content::new(form.status(), form.title(), markup.into())))
            }

            /// Any other markup for the [`Layout`], such as a table. `title` is plain text.
            pub fn titled(title: &str, markup: impl Into<String>) -> Self {
                Self::of(Source::Content(Content::new(200, Markup::text(title), markup.into())))
            }

            /// The HTTP status.
            pub fn status(&self) -> StatusCode {
                status_code(self.source.status())
            }
        }

        impl From<Html> for Page {
            fn from(form: Html) -> Self {
                Self::of(Source::Content(Content::of_form(form)))
            }
        }

        impl From<Problem> for Page {
            fn from(Problem(refusal): Problem) -> Self {
                refusal.log();
                Self::of(Source::Errors { status: refusal.status, errors: refusal.errors })
            }
        }

        impl From<FormError> for Page {
            fn from(error: FormError) -> Self {
                Problem::from(error).into()
            }
        }

        /// The `Err` of a handler that answers with pages. It needs the feature `html`.
        ///
        /// `?` works on any error. An [`Html`] becomes the form, and a [`Problem`] or [`Errors`] their
        /// messages. Anything else, such as a database's error, is a 500 whose cause goes to the log,
        /// and not to the visitor.
        #[derive(Clone, Debug)]
        pub struct PageError(Page);

        impl PageError {
            /// A 404, as in `row.ok_or_else(PageError::not_found)?`.
            pub fn not_found() -> Self {
                Problem::not_found().into()
            }

            /// The HTTP status.
            pub fn status(&self) -> StatusCode {
                self.0.status()
            }
        }

        impl From<Page> for PageError {
            fn from(page: Page) -> Self {
                Self(page)
            }
        }

        impl<E: Into<Box<dyn std::error::Error + Send + Sync>>> From<E> for PageError {
            fn from(error: E) -> Self {
                let problem = |problem: Problem| Page::from(problem);
                let page = (error.into().downcast::<Html>().map(|form| Page::from(*form)))
                    .or_else(|other| other.downcast::<Problem>().map(|it| problem(*it)))
                    .or_else(|other| other.downcast::<Errors>().map(|it| problem((*it).into())))
                    .or_else(|other| other.downcast::<ReadError>().map(|it| problem((*it).into())));
                Self(page.unwrap_or_else(|other| problem(Problem::failed(other))))
            }
        }

        /// Shows none of the markup, which may have personal data.
        impl fmt::Debug for Page {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("Page").field("status", &self.status()).finish_non_exhaustive()
            }
        }
    };
}

pub(crate) use page;
