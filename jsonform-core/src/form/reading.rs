//! Reads a request's body into a value or a draft.

use serde_core::de::DeserializeOwned;
use serde_json::Value;

use super::{Body, Form, Instance};
use crate::edit::withhold;
use crate::error::{Errors, ReadError};
use crate::form::json_form::JsonForm;
use crate::form::reader::Input;

/// Reading a submission.
impl<T: JsonForm> Form<T> {
    /// Reads a submission, and gives the value or every error.
    pub fn read(&self, body: &Body<'_>) -> Result<T, Errors>
    where
        T: DeserializeOwned,
    {
        self.__read(self.input_of(body)?)
    }

    /// The shorthand for [`read`](Self::read) with [`Body::json`].
    pub fn read_json(&self, body: impl AsRef<[u8]>) -> Result<T, Errors>
    where
        T: DeserializeOwned,
    {
        self.__read(Input::Json(body.as_ref()))
    }

    /// Like [`read`](Self::read), for a form with [async checks](Self::check_async).
    ///
    /// The future needs no particular runtime.
    pub async fn read_async(&self, body: &Body<'_>) -> Result<T, ReadError>
    where
        T: DeserializeOwned,
    {
        self.__read_async(self.input_of(body)?).await
    }

    /// Reads unfinished data, which is held only to the limits and the CSRF token.
    ///
    /// The token and the values of write-only and removed fields are left out, so it is safe to keep.
    pub fn draft_from(&self, body: &Body<'_>) -> Result<Value, Errors> {
        self.state.draft(self.input_of(body)?)
    }

    fn input_of<'b>(&self, body: &'b Body<'_>) -> Result<Input<'b>, Errors> {
        body.input(self.state.limits.bytes).map_err(|error| self.translate_errors(error.into()))
    }

    /// Takes each value out of a draft that is not among its field's choices.
    pub fn drop_stale_choices(&self, draft: &mut Value) {
        withhold::drop_stale_choices(self.model(), draft);
    }

    /// Checks a value that was built in Rust against this form.
    pub fn validate(&self, value: &T) -> Result<(), Errors> {
        self.state.refuse_async_checks()?;
        self.state.reader().validate(value.view()).map_err(|it| self.translate_errors(it))
    }

    /// Translates errors that a handler made. Those from reading are translated already.
    pub fn translate_errors(&self, errors: Errors) -> Errors {
        self.state.translated(errors)
    }

    /// For an integration that has to stop receiving in time.
    #[doc(hidden)]
    pub fn __max_bytes(&self) -> usize {
        self.state.limits.bytes
    }

    #[doc(hidden)]
    pub fn __draft(&self, input: Input<'_>) -> Result<Value, Errors> {
        self.state.draft(input)
    }

    #[doc(hidden)]
    pub fn __read(&self, input: Input<'_>) -> Result<T, Errors>
    where
        T: DeserializeOwned,
    {
        self.state.refuse_async_checks()?;
        let prepared = self.state.prepared(input, false)?;
        let input = prepared.or(input);
        let (state, stored) =
            (self.state.for_input(input), self.instance.as_ref().and_then(Instance::value));
        state.concluded(&prepared, state.reader().read_over(input, stored))
    }

    #[doc(hidden)]
    pub async fn __read_async(&self, input: Input<'_>) -> Result<T, ReadError>
    where
        T: DeserializeOwned,
    {
        let prepared = self.state.prepared(input, false)?;
        let input = prepared.or(input);
        let state = self.state.for_input(input);
        let reader = state.reader();
        let read = match reader.checked_async(input).await {
            Ok(checked) => {
                reader.finish(&checked, self.instance.as_ref().and_then(Instance::value))
            }
            Err(ReadError::Invalid(errors)) => Err(errors),
            Err(failure) => return Err(failure),
        };
        Ok(state.concluded(&prepared, read)?)
    }
}
