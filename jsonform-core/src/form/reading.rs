//! The ways to read that do not wait.

use serde_core::de::DeserializeOwned;
use serde_json::Value;

use super::{Form, Instance};
use crate::edit::withhold;
use crate::error::Errors;
use crate::form::json_form::JsonForm;
use crate::form::reader::Input;

/// What is read.
impl<T: JsonForm> Form<T> {
    /// Reads a submission: the value, or every error.
    pub fn read_json(&self, body: impl AsRef<[u8]>) -> Result<T, Errors>
    where
        T: DeserializeOwned,
    {
        self.__read(Input::Json(body.as_ref()))
    }

    /// Like [`read_json`](Self::read_json), for JSON that is parsed already.
    pub fn read_value(&self, json: &Value) -> Result<T, Errors>
    where
        T: DeserializeOwned,
    {
        self.__read(Input::Value(json))
    }

    /// Like [`read_json`](Self::read_json), for the body of a plain HTML form's post.
    pub fn read_urlencoded(&self, body: impl AsRef<[u8]>) -> Result<T, Errors>
    where
        T: DeserializeOwned,
    {
        self.__read(Input::Urlencoded(body.as_ref()))
    }

    /// Like [`read_urlencoded`](Self::read_urlencoded), for `multipart/form-data` with files.
    ///
    /// It needs the feature `multipart`. `content_type` is the request's header, which has the boundary.
    #[cfg(feature = "multipart")]
    pub fn read_multipart(&self, content_type: &str, body: impl AsRef<[u8]>) -> Result<T, Errors>
    where
        T: DeserializeOwned,
    {
        let entries =
            crate::inputs::Receiver::whole(content_type, body.as_ref(), self.state.limits.bytes);
        self.__read(Input::Multipart(&entries.map_err(|it| self.translate_errors(it.into()))?))
    }

    /// Merges a partial update over the stored value, and checks all that it touches.
    ///
    /// Structs and maps are merged, and lists replaced. `null` clears an `Option`, even a
    /// write-only one, and deletes an entry of a map.
    pub fn read_patch(&self, body: impl AsRef<[u8]>) -> Result<T, Errors>
    where
        T: DeserializeOwned,
    {
        self.__read(Input::Patch(body.as_ref()))
    }

    /// Reads unfinished data, which is held only to the limits and the CSRF token.
    ///
    /// The token and the values of write-only and removed fields are left out, so it is safe to keep.
    pub fn read_draft(&self, body: impl AsRef<[u8]>) -> Result<Value, Errors> {
        self.state.draft(Input::Json(body.as_ref()))
    }

    /// Like [`read_draft`](Self::read_draft), for the body of a plain HTML form's post.
    pub fn read_urlencoded_draft(&self, body: impl AsRef<[u8]>) -> Result<Value, Errors> {
        self.state.draft(Input::Urlencoded(body.as_ref()))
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
}
