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
        use $crate::html::Html;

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
        }

        /// Responds with HTML and its form's status. It needs the feature `html`.
        ///
        /// With `?`, an [`Html`] becomes the form alone, and a [`Problem`] or a [`FormError`] its message.
        #[derive(Clone)]
        pub struct Page {
            status: u16,
            markup: String,
        }

        impl Page {
            fn into_reply(self) -> Reply<StatusCode> {
                Reply::page(self.status(), self.markup)
            }

            /// `markup` is the whole page, with the form in it.
            pub fn new(form: &Html, markup: impl Into<String>) -> Self {
                Self { status: form.status(), markup: markup.into() }
            }

            /// The HTTP status.
            pub fn status(&self) -> StatusCode {
                StatusCode::from_u16(self.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR)
            }
        }

        impl From<Html> for Page {
            fn from(form: Html) -> Self {
                Self::new(&form, form.to_string())
            }
        }

        impl From<Problem> for Page {
            fn from(Problem(refusal): Problem) -> Self {
                refusal.log();
                let messages = Vec::from_iter(refusal.errors.iter().map(Error::message)).join("\n");
                Self {
                    status: refusal.status,
                    markup: $crate::html::Markup::text(&messages).into(),
                }
            }
        }

        impl From<FormError> for Page {
            fn from(error: FormError) -> Self {
                Problem::from(error).into()
            }
        }

        /// Shows none of the markup, which may have personal data.
        impl fmt::Debug for Page {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("Page").field("status", &self.status).finish_non_exhaustive()
            }
        }
    };
}

pub(crate) use page;
