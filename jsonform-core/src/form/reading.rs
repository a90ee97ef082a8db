//! Reads a request's body into a value or a draft.

use serde_core::de::DeserializeOwned;
use serde_json::Value;

use super::design::Keeps;
use super::reader::{Reader, ReaderInput, UncheckedDocument};
use super::state::State;
use super::{Body, Form, Instance, etag};
use crate::edit::withhold;
use crate::error::{Errors, ReadError, problem};
use crate::form::json_form::JsonForm;
use crate::inputs::submit::Purpose;

/// A body in the shape that the stages of reading take.
pub(super) struct Prepared<'a> {
    pub input: ReaderInput<'a>,
    /// Which model it is to be read with.
    pub keeps: Keeps,
    /// For a post from a drawn page, the errors that its document has no node for.
    pub page_errors: OptionalPageErrors,
}

#[cfg(feature = "html")]
type OptionalPageErrors = Option<Box<super::html::PageErrors>>;
#[cfg(not(feature = "html"))]
type OptionalPageErrors = Option<std::convert::Infallible>;

/// A body that is ready for the check.
struct Submitted<'s, 'a> {
    reader: Reader<'s>,
    document: UncheckedDocument<'s, 'a>,
    page_errors: OptionalPageErrors,
}

impl<'a> Prepared<'a> {
    pub fn new(state: &State, input: ReaderInput<'a>) -> Self {
        Self { input, keeps: state.keeps(), page_errors: None }
    }
}

impl State {
    /// Prepares a whole submission in JSON, which may be that of another renderer.
    pub fn prepare_json<'a>(
        &self,
        input: ReaderInput<'a>,
        purpose: Purpose,
    ) -> Result<Prepared<'a>, Errors> {
        let input = match self.dialect {
            Some((dialect, import)) => import(self, dialect, input, purpose)?,
            None => input,
        };
        Ok(Prepared::new(self, input))
    }

    /// The reader for a body, which may have named its version in `If-Match`.
    fn reader_of(&self, body: &Body<'_>, keeps: Keeps) -> Result<Reader<'_>, Errors> {
        let both = self.version.as_ref().zip(body.if_match.as_ref());
        match both.and_then(|(version, header)| etag::is_listed(version, header)) {
            Some(false) => Err(problem::OTHER_ETAG.error().into()),
            listed => Ok(Reader { is_version_known: listed.is_some(), ..self.reader_for(keeps) }),
        }
    }

    fn unchecked<'a>(&self, body: &'a Body<'_>) -> Result<Submitted<'_, 'a>, Errors> {
        let Prepared { input, keeps, page_errors } = body.prepare(self, Purpose::Submission)?;
        let reader = self.reader_of(body, keeps)?;
        Ok(Submitted { reader, document: reader.unchecked(input)?, page_errors })
    }

    /// Adds a page's own errors to the outcome of reading.
    fn conclude<T>(
        &self,
        page_errors: OptionalPageErrors,
        read: Result<T, Errors>,
    ) -> Result<T, Errors> {
        match page_errors {
            #[cfg(feature = "html")]
            Some(page_errors) => Err(self.with_page_errors(&page_errors, read.err())),
            _ => read,
        }
    }
}

/// # Reading a submission
impl<T: JsonForm> Form<T> {
    /// Parses and validates a submission. Fails with all its errors, in field order.
    ///
    /// A form with async checks or lookups needs [`read_async`](Self::read_async). Here it gives an
    /// error with the code `form`.
    ///
    /// ```
    /// use jsonform::{Body, JsonForm};
    ///
    /// #[derive(Debug, serde::Deserialize, JsonForm)]
    /// struct Seat {
    ///     #[form(max = 30)]
    ///     row: u8,
    ///     name: String,
    /// }
    ///
    /// let form = Seat::form();
    /// assert_eq!(form.read(&Body::urlencoded("row=3&name=Ada")).unwrap().row, 3);
    ///
    /// let errors = form.read(&Body::urlencoded("row=31&name=")).unwrap_err();
    /// assert_eq!(Vec::from_iter(errors.iter().map(|error| error.path())), ["/row", "/name"]);
    /// ```
    pub fn read(&self, body: &Body<'_>) -> Result<T, Errors>
    where
        T: DeserializeOwned,
    {
        self.read_untranslated(body).map_err(|errors| self.state.translated(errors))
    }

    /// Parses and validates a JSON submission. It is short for [`read`](Self::read) with
    /// [`Body::json`].
    pub fn read_json(&self, body: impl AsRef<[u8]>) -> Result<T, Errors>
    where
        T: DeserializeOwned,
    {
        self.read(&Body::json(body.as_ref()))
    }

    /// Like [`read`](Self::read), for a form with [async checks](Self::check_async) or
    /// [lookups](Self::lookup).
    ///
    /// The [`ReadError`] tells an invalid submission from a check or a lookup that could not run.
    /// The future needs no particular runtime.
    pub async fn read_async(&self, body: &Body<'_>) -> Result<T, ReadError>
    where
        T: DeserializeOwned,
    {
        match self.read_async_untranslated(body).await {
            Err(ReadError::Invalid(errors)) => Err(self.state.translated(errors).into()),
            other => other,
        }
    }

    /// Reads a draft: unfinished data that is not validated, to keep or to show again with
    /// [`draft`](Self::draft).
    ///
    /// The CSRF token and the values of write-only and removed fields are left out, so a draft is
    /// safe to keep. Fails if the body is malformed, exceeds a limit or lacks the form's token.
    pub fn draft_from(&self, body: &Body<'_>) -> Result<Value, Errors> {
        let prepared = body.prepare(&self.state, Purpose::Draft);
        let draft = prepared.and_then(|it| self.state.reader().draft(it.input));
        draft.map_err(|errors| self.state.translated(errors))
    }

    /// Removes each value from a draft that is not among its field's choices, such as the city
    /// after the person has picked another country.
    pub fn drop_stale_choices(&self, draft: &mut Value) {
        let stored = self.state.normalized(self.state.keeps());
        withhold::drop_stale_choices(self.model(), stored, draft);
    }

    /// Checks a value that was built in Rust against this form's rules, and fails with all errors.
    ///
    /// A form with async checks or lookups gives an error with the code `form`.
    pub fn validate(&self, value: &T) -> Result<(), Errors> {
        self.state.refuse_async_checks()?;
        self.state.reader().validate(value.view()).map_err(|it| self.translate_errors(it))
    }

    /// Puts errors that a handler has made into the form's language. The errors from reading are
    /// translated already.
    pub fn translate_errors(&self, errors: Errors) -> Errors {
        self.state.translated(errors)
    }

    /// For an integration that has to stop receiving in time.
    #[doc(hidden)]
    pub fn __max_bytes(&self) -> usize {
        self.state.limits.bytes
    }

    fn read_untranslated(&self, body: &Body<'_>) -> Result<T, Errors>
    where
        T: DeserializeOwned,
    {
        self.state.refuse_async_checks()?;
        self.state.refuse_missing_instance()?;
        let Prepared { input, keeps, page_errors } =
            body.prepare(&self.state, Purpose::Submission)?;
        let stored = self.instance.as_ref().and_then(Instance::value);
        self.state
            .conclude(page_errors, self.state.reader_of(body, keeps)?.read_over(input, stored))
    }

    async fn read_async_untranslated(&self, body: &Body<'_>) -> Result<T, ReadError>
    where
        T: DeserializeOwned,
    {
        let state = &self.state;
        state.refuse_missing_instance()?;
        let submission = state.unchecked(body);
        let findings = if state.lookups.is_empty() {
            None
        } else {
            // A page is drawn again after a button too, and needs its titles and results then.
            let submitted = submission.as_ref().ok();
            let submitted = submitted.map(|it| (it.reader.model, it.document.document()));
            Some(state.look_up(body, submitted).await?)
        };
        let Submitted { reader, document, page_errors } = submission?;
        let read = match reader.checked_async(document, findings).await {
            Ok(checked) => {
                reader.finish(&checked, self.instance.as_ref().and_then(Instance::value))
            }
            Err(ReadError::Invalid(errors)) => Err(errors),
            Err(failure) => return Err(failure),
        };
        Ok(self.state.conclude(page_errors, read)?)
    }
}
