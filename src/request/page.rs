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
            /// Reads the post of an HTML form, and waits for async checks and lookups. With it, one
            /// handler serves both GET and POST.
            ///
            /// `Err` is the form to send back: the untouched form for a GET, the changed form after
            /// a button such as "Add", or the form with its errors after an invalid submission.
            pub async fn read_html<T: JsonForm + DeserializeOwned>(
                &self,
                form: &Form<T>,
            ) -> Result<T, Html> {
                $crate::request::read_html(&self.0, form).await
            }

            /// Draws the form again with what was typed, and with errors that the handler has found
            /// after reading.
            pub fn redraw<T: JsonForm>(&self, form: &Form<T>, errors: impl Into<Errors>) -> Html {
                form.html_from(&self.0.body, form.translate_errors(errors.into()))
            }

            /// Draws the form again with what was typed, and with an error at the JSON Pointer
            /// `path`. Use it for an error that only the database finds, such as a broken unique
            /// index.
            pub fn refuse<T: JsonForm>(&self, form: &Form<T>, path: &str, error: Error) -> Html {
                self.redraw(form, Problem::at(path, error).0.errors)
            }

            /// Draws the form again with what was typed, if the write to the database finds that
            /// someone else has just changed the record. When the person submits again, the form
            /// shows the other person's changes.
            pub fn conflict<T: JsonForm>(&self, form: &Form<T>) -> Html {
                self.redraw(form, $crate::__private::conflict())
            }

            /// Draws the form again with what was typed and the status 500, so that the person can
            /// try again after saving has failed. The error goes to the log, and not to the
            /// visitor.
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

        /// A response with HTML. It needs the feature `html`.
        ///
        /// As the `Err` of a handler, it lets `?` answer with an [`Html`] form, or with the message
        /// of a [`Problem`] or a [`FormError`]. For `?` on any other error, use [`PageError`].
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

            /// A complete HTML document with the status of `form`. `markup` is the document, which
            /// has the form in it. A [`Layout`] leaves it alone.
            pub fn new(form: &Html, markup: impl Into<String>) -> Self {
                Self { is_whole: true, ..Self::around(form, markup) }
            }

            /// Content for the [`Layout`], with the title and the status of `form`. `markup` is the
            /// form together with your own HTML around it.
            pub fn around(form: &Html, markup: impl Into<String>) -> Self {
                Self::of(Source::Content(Content::new(form.status(), form.title(), markup.into())))
            }

            /// Content for the [`Layout`] that is no form, such as a table. `title` is plain text,
            /// and `markup` is HTML.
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

        /// The `Err` of a handler that answers with HTML, into which `?` converts any error. It
        /// needs the feature `html`.
        ///
        /// An [`Html`] becomes a page with that form, and a [`Problem`] or [`Errors`] a page with
        /// their messages. Anything else, such as a database's error, is a 500 whose cause goes to
        /// the log, and not to the visitor.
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
