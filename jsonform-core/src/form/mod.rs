//! A form for one request.

pub(crate) mod adjust;
mod body;
mod checks;
mod design;
mod dialects;
mod display;
mod envelope;
mod etag;
#[cfg(feature = "html")]
mod html;
mod instance;
pub(crate) mod json_form;
mod localize;
mod lookup;
mod memo;
#[cfg(feature = "utoipa")]
mod openapi;
mod posts;
mod reader;
mod reading;
mod schemas;
mod shorthands;
mod shown;
mod state;
#[doc(hidden)]
pub mod support;
pub(crate) mod translate;

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::time::SystemTime;

use serde_core::Serialize;
use serde_json::{Value, json};

pub use self::body::Body;
use self::design::RequestChange;
pub use self::envelope::Envelope;
use self::instance::Instance;
pub use self::lookup::Lookup;
use self::state::State;
use crate::edit::stored::StoredAs;
use crate::error::{Errors, FormError};
use crate::form::adjust::{Adjustment, Adjustments, Emitted, Field};
use crate::form::json_form::JsonForm;
use crate::form::translate::{Texts, Translator};
use crate::model::controls::{TOKEN, VERSION};
use crate::model::rules::Zone;
use crate::model::{Choice, Model, Supply};
use crate::render::emit;
use crate::render::emit::Dialect;

/// The form of `T`, adjusted for one request. Get one from [`JsonForm::form`].
///
/// Whatever changes what the client is shown also changes what the server accepts, so build the
/// form in the same way to send it and to read it.
///
/// A path has the keys of fields, or their Rust names: `address.city`. `lines[].sku` is in every row
/// of a list, and `**.salary` at every depth. A key with a dot needs a JSON Pointer: `/a.b/c`.
#[must_use]
pub struct Form<T> {
    state: State,
    instance: Option<Instance<T>>,
}

/// # Making a create form or an edit form
impl<T: JsonForm> Form<T> {
    /// The same as [`T::form()`](JsonForm::form), without the trait in scope.
    pub fn new() -> Self {
        Self { state: State::new(T::__describe()), instance: None }
    }

    /// Makes this the edit form of a stored value.
    ///
    /// Whatever a submission does not write is carried over from this value, also in nested structs
    /// and in the rows of lists: read-only and removed fields, write-only ones that are left blank,
    /// and those with `#[serde(skip)]` or `skip_deserializing`.
    ///
    /// It is an error if something that the form shows as an input cannot be written as JSON.
    pub fn instance(mut self, stored: T) -> Result<Self, FormError>
    where
        T: Clone + Send + 'static,
    {
        self.state.set_stored(stored.view(), StoredAs::Instance)?;
        self.instance = Some(Instance::new(stored));
        Ok(self)
    }

    /// Like [`instance`](Self::instance), for a value that cannot be cloned. Only its JSON is kept.
    ///
    /// So a field that serde skips gets its default, and a kept value goes through `Deserialize`
    /// again. It is an error if part of the value cannot be written as JSON.
    pub fn data(mut self, stored: &T) -> Result<Self, FormError> {
        self.state.set_stored(stored.view(), StoredAs::Data)?;
        self.instance = None;
        Ok(self)
    }

    /// Says that this form is kept for editing, and that each clone will get its stored value from
    /// [`instance`](Self::instance) or [`data`](Self::data).
    ///
    /// A field without a default can then be removed or made read-only in advance. Reading with a
    /// clone that has no stored value gives an error with the code `form`.
    pub fn expect_instance(mut self) -> Self {
        self.state.expects_stored = true;
        self
    }
}

/// # Changing the fields
impl<T: JsonForm> Form<T> {
    /// Takes a field out: it is not sent, and a value for it is ignored.
    ///
    /// Unless the field has a default, first call [`instance`](Self::instance), [`data`](Self::data)
    /// or [`expect_instance`](Self::expect_instance).
    pub fn remove(mut self, path: &str) -> Result<Self, FormError> {
        let has_stored = self.state.adjust_context().has_stored;
        let change = RequestChange::Remove { path: path.into(), has_stored };
        self.state.adjust_for_request(change, &|| Adjustment::Remove(path.into()))?;
        Ok(self)
    }

    /// Removes every field but those at `paths`, like the `fields` of a Django `ModelForm`. A field
    /// that is later added to the type then stays hidden.
    ///
    /// A path to a struct keeps all of that struct. To hide its future fields too, name each one,
    /// as in `address.city`. As with [`remove`](Self::remove), each removed field needs a stored
    /// value, a default, or a value from [`supply`](Self::supply).
    pub fn only(
        mut self,
        paths: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, FormError> {
        let paths: Vec<_> = paths.into_iter().map(Into::into).collect();
        let context = self.state.adjust_context();
        let change = RequestChange::Only { paths: paths.clone(), has_stored: context.has_stored };
        self.state.redesign_for_request(change, &|design| {
            adjust::only(design.adjusted.to_mut(), &paths, context)
        })?;
        Ok(self)
    }

    /// Gives a field its value where nothing is stored, as for the id or the owner on a create
    /// form. The field becomes read-only, and can then be removed although it has no default.
    pub fn supply(self, path: &str, value: impl Serialize) -> Result<Self, FormError> {
        self.adjust(&Adjustment::Change(Field::at(path).default(value).supplied(Supply::Default)))
    }

    /// Like [`supply`](Self::supply), with a function that gives the value for each new struct,
    /// such as the price of a new row in `lines[].price`.
    ///
    /// The function gets the JSON of that struct, with its defaults, and not checked yet. What it gives
    /// must keep the field's rules. It may give `None` if it finds no value. Unless the field is an
    /// `Option`, the submission is then refused.
    pub fn supply_with<V: Serialize>(
        self,
        path: &str,
        supply: impl Fn(&Value) -> V + Send + Sync + 'static,
    ) -> Result<Self, FormError> {
        let supply = move |row: &Value| serde_json::to_value(supply(row)).unwrap_or_default();
        let supply = Supply::Function(Arc::new(AssertUnwindSafe(Box::new(supply))));
        self.adjust(&Adjustment::Change(Field::at(path).supplied(supply)))
    }

    /// Adds a field. Its value lands in the struct's `#[serde(flatten)]` map.
    #[expect(clippy::should_implement_trait, reason = "this is no sum")]
    pub fn add(self, field: Field) -> Result<Self, FormError> {
        self.adjust(&Adjustment::Add(field))
    }

    /// Changes a field's texts, widget or rules: `form.change("bio", |it| it.max_length(80))`.
    pub fn change(
        self,
        path: &str,
        change: impl FnOnce(Field) -> Field,
    ) -> Result<Self, FormError> {
        self.adjust(&Adjustment::Change(change(Field::at(path))))
    }

    /// Offers and accepts only these values for a field. Each is a [`Choice`], or a pair of a value
    /// and its title.
    ///
    /// Every choice is sent with the form. For more than a few hundred, use [`lookup`](Self::lookup).
    pub fn choices(
        self,
        path: &str,
        choices: impl IntoIterator<Item = impl Into<Choice>>,
    ) -> Result<Self, FormError> {
        self.change(path, |field| field.choices(choices))
    }

    /// Moves the named fields to the front of the struct at `path`, which is empty for the root.
    pub fn order(
        self,
        path: &str,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, FormError> {
        self.adjust(&Adjustment::Order(path.into(), names.into_iter().map(Into::into).collect()))
    }

    /// Makes the adjustments of a file, in order.
    pub fn apply(mut self, adjustments: &Adjustments) -> Result<Self, FormError> {
        let (model, context) = self.state.adjust();
        adjustments.apply(model, context).map(|()| self)
    }

    /// Lets `hook` edit the schema and uiSchema of every value, innermost first.
    ///
    /// The server follows its changes to rules and to `enum`, and to no other keyword.
    pub fn hook(mut self, hook: impl Fn(&mut Emitted) + Send + Sync + 'static) -> Self {
        self.state.redesign().hooks.push(Arc::new(hook));
        self
    }
}

/// # Guarding a submission
impl<T: JsonForm> Form<T> {
    /// Sends `token` as the hidden field `_token`, and refuses whatever comes back without it.
    ///
    /// `T` must be a struct, and never sees the token.
    pub fn csrf_token(mut self, token: impl Into<String>) -> Result<Self, FormError> {
        self.state.token = Some(self.state.hidden_value(TOKEN, "CSRF token", token.into())?);
        Ok(self)
    }

    /// Sends `version` as the hidden field `_version`. It is any text that changes with the stored value.
    ///
    /// A submission or a patch that comes back with another, or with none, is not read: its only error
    /// has the code `conflict`. `T` must be a struct, and never sees the version.
    pub fn version(mut self, version: impl Into<String>) -> Result<Self, FormError> {
        self.state.version = Some(self.state.hidden_value(VERSION, "version", version.into())?);
        Ok(self)
    }

    /// The form's [`version`](Self::version) as the value of an `ETag` header. A client may send that
    /// back in `If-Match`, in place of `_version`.
    pub fn etag(&self) -> Option<String> {
        self.state.version.as_deref().map(etag::etag_of)
    }
}

/// # How a submission is read
impl<T: JsonForm> Form<T> {
    /// Makes it a form for another renderer than RJSF.
    ///
    /// The envelope then has that one's schema, data and errors, and whole JSON is read as that one sends it.
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.state.dialect = Some((dialect, dialects::import));
        self
    }

    /// Takes each field that is `""` or `null` for `None`, or else for absent. Maps and free JSON keep theirs.
    ///
    /// This is for clients that send every blank input. It does not apply to a partial update.
    pub fn ignore_blanks(mut self) -> Self {
        self.state.ignores_blanks = true;
        self
    }

    /// Sets the present for `past` and `future`, as a test would. By default it is the system's time.
    pub fn now(mut self, now: impl Into<SystemTime>) -> Self {
        self.state.redesign().clock.now = Some(now.into());
        self
    }

    /// Says how many minutes the person at the form is ahead of UTC.
    ///
    /// A posted date and time without an offset then fills an instant, and `past` and `future` go by
    /// that person's day. For a place whose clocks change, use `time_zone` instead. It is an error if that is a whole day or more.
    pub fn utc_offset(mut self, minutes: i32) -> Result<Self, FormError> {
        let minutes = i16::try_from(minutes).ok().filter(|it| it.unsigned_abs() < 24 * 60);
        let minutes = minutes.ok_or_else(|| {
            FormError::at("", "an offset from UTC is in minutes, and less than a day")
        })?;
        self.state.set_zone(Zone::Fixed(i32::from(minutes) * 60))?;
        Ok(self)
    }
}

/// # Limits
impl<T: JsonForm> Form<T> {
    /// Sets the largest body in bytes: 16 MiB by default, and 1 GiB at most.
    ///
    /// Above the default, it also raises how many values a body may have.
    pub fn max_bytes(mut self, bytes: usize) -> Self {
        self.state.limits.set_bytes(bytes);
        self
    }

    /// Sets the deepest nesting. The default of 128 fits a stack of 2 MiB; more needs a larger one.
    pub fn max_depth(mut self, levels: usize) -> Self {
        self.state.limits.depth = levels;
        self
    }

    /// Sets how many errors are reported, 100 by default. A last one says that more exist.
    pub fn max_errors(mut self, count: usize) -> Self {
        self.state.limits.errors = count;
        self
    }

    fn adjust(mut self, adjustment: &Adjustment) -> Result<Self, FormError> {
        let (model, context) = self.state.adjust();
        adjustment.apply(model, context).map(|()| self)
    }
}

/// # What the client is shown
impl<T> Form<T> {
    /// Sets the URL to submit to. By default it is empty, which is the form's own.
    pub fn action(mut self, url: impl Into<String>) -> Self {
        self.state.page.action = url.into();
        self
    }

    /// Sets the HTTP method. By default it is `POST`.
    pub fn method(mut self, method: impl Into<String>) -> Self {
        self.state.page.method = Some(method.into());
        self
    }

    /// Sets the URL to post unfinished data to, for a new form, when a `reload` field changes.
    pub fn reload_url(mut self, url: impl Into<String>) -> Self {
        self.state.page.reload_url = Some(url.into());
        self
    }

    /// Sets what the ids of the inputs start with, so that two forms can share a page.
    pub fn id_prefix(mut self, prefix: impl Into<String>) -> Self {
        self.state.page.id_prefix = Some(prefix.into());
        self
    }

    /// Sets the `$id` of [`Dialect::Draft2020`]. RJSF's schema never has one, as RJSF would cache by it.
    pub fn schema_id(mut self, uri: impl Into<String>) -> Self {
        self.state.page.schema_id = Some(uri.into());
        self
    }

    /// Sets the text of the submit button.
    pub fn submit_text(mut self, text: impl Into<String>) -> Self {
        self.state.page.submit_text = Some(text.into());
        self
    }

    /// Shows unfinished data from [`draft_from`](Self::draft_from) in place of the stored value.
    pub fn draft(mut self, draft: Value) -> Self {
        self.state.page.draft = Some(draft);
        self
    }

    /// Shows errors beside their fields.
    pub fn errors(mut self, errors: Errors) -> Self {
        self.state.page.errors = errors;
        self
    }

    /// Puts all texts and error messages in the language of `translator`.
    ///
    /// The form and its clones keep the texts that they get, so call it again if those change.
    pub fn translate(mut self, translator: &(impl Translator + Clone + 'static)) -> Self {
        self.state.redesign().translator = Some(Arc::new(translator.clone()));
        self
    }
}

/// # Sending the form
impl<T> Form<T> {
    /// The form with its data, for react-jsonschema-form.
    pub fn envelope(&self) -> Envelope {
        Envelope::of(&self.state)
    }

    /// The JSON Schema, in draft-07.
    pub fn json_schema(&self) -> Value {
        json!(self.state.schemas().schema())
    }

    /// The uiSchema for react-jsonschema-form.
    pub fn ui_schema(&self) -> Value {
        json!(self.state.schemas().ui())
    }

    /// The form for another renderer, or as a standard schema.
    pub fn export(&self, dialect: Dialect) -> Value {
        self.state.export(dialect)
    }

    /// Errors as the form's renderer takes them, each at the input that its [`dialect`](Self::dialect) has for the value.
    pub fn export_errors(&self, errors: &Errors) -> Value {
        self.state.export_errors(errors)
    }

    /// TypeScript declarations for the form's data, starting with the type of the whole.
    pub fn typescript(&self) -> String {
        emit::typescript(&self.state.shown_model())
    }

    /// The columns of a list view: `[{title, dataIndex, key, defaultSortOrder?}]`.
    pub fn columns(&self) -> Value {
        emit::columns(self.model())
    }

    /// Every text of the form, for translation.
    pub fn texts(&self) -> Texts {
        let mut model = self.model().clone();
        if let Some(text) = self.state.own_submit_text() {
            model.words.submit = text;
        }
        let buttons = self.state.page.buttons.iter().map(|(_, text)| self.state.button_text(text));
        Texts::of(model, buttons.collect())
    }

    /// The form as plain data, for an emitter of your own.
    pub fn model(&self) -> &Model {
        self.state.model()
    }
}

impl<T: JsonForm> Default for Form<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Clone for Form<T> {
    fn clone(&self) -> Self {
        Self { state: self.state.clone(), instance: self.instance.clone() }
    }
}

/// Shows none of the data, which may be secret.
impl<T> fmt::Debug for Form<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Form").field("of", &std::any::type_name::<T>()).finish_non_exhaustive()
    }
}
