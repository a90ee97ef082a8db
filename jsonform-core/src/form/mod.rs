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

/// The form of `T`, which you can adjust for one user, record or request. Get one from
/// [`JsonForm::form`].
///
/// A form gives what a client is shown, as with [`envelope`](Self::envelope) or `html`, and it
/// [reads](Self::read) what the client submits. An adjustment changes both, so build the form in
/// the same way to send it and to read it.
///
/// ```
/// use jsonform::JsonForm;
///
/// #[derive(Debug, serde::Deserialize, JsonForm)]
/// struct Order {
///     quantity: u32,
/// }
///
/// let in_stock = 3;
/// let form = Order::form().change("quantity", |field| field.max(in_stock)).unwrap();
/// assert_eq!(form.json_schema()["properties"]["quantity"]["maximum"], 3);
///
/// let errors = form.read_json(r#"{"quantity": 4}"#).unwrap_err();
/// assert_eq!(errors.to_string(), "/quantity: Must be at most 3");
/// ```
///
/// # Paths
///
/// Many methods name a field by a `path` of JSON keys or Rust names. They fail with a [`FormError`]
/// if the path names no field.
///
/// | Path | Names |
/// |---|---|
/// | `address.city` | A nested field |
/// | `lines[].sku` | The field `sku` in every row of a list |
/// | `**.salary` | Every field named `salary`, at any depth |
/// | `/a.b/c` | A JSON Pointer, for a key that contains a dot |
#[must_use]
pub struct Form<T> {
    state: State,
    instance: Option<Instance<T>>,
}

/// # Making a create form or an edit form
impl<T: JsonForm> Form<T> {
    /// Makes the form of `T`, as [`T::form()`](JsonForm::form) does, without the trait in scope.
    pub fn new() -> Self {
        Self { state: State::new(T::__describe()), instance: None }
    }

    /// Makes this the edit form of a stored value, like the `instance` of a Django `ModelForm`.
    ///
    /// The form shows the stored value. Whatever a submission does not write keeps its stored
    /// value, also in nested structs and in the rows of lists: read-only and removed fields,
    /// write-only ones that are left blank, and those with `#[serde(skip)]` or
    /// `skip_deserializing`.
    ///
    /// Fails if a value that the form shows as an input cannot be written as JSON.
    ///
    /// ```
    /// use jsonform::JsonForm;
    ///
    /// #[derive(Clone, serde::Deserialize, JsonForm)]
    /// struct Post {
    ///     #[form(read_only, default = 0)]
    ///     id: u32,
    ///     title: String,
    /// }
    ///
    /// let form = Post::form().instance(Post { id: 7, title: "Old".into() }).unwrap();
    /// let post = form.read_json(r#"{"id": 99, "title": "New"}"#).unwrap();
    /// assert_eq!((post.id, post.title.as_str()), (7, "New"));
    /// ```
    pub fn instance(mut self, stored: T) -> Result<Self, FormError>
    where
        T: Clone + Send + 'static,
    {
        self.state.set_stored(stored.view(), StoredAs::Instance)?;
        self.instance = Some(Instance::new(stored));
        Ok(self)
    }

    /// Makes this an edit form, as [`instance`](Self::instance) does, for a stored value that
    /// cannot be cloned.
    ///
    /// The form keeps only the value's JSON. So a field that serde skips gets its default, and an
    /// unchanged value goes through `Deserialize` again. Fails if part of the value cannot be
    /// written as JSON.
    pub fn data(mut self, stored: &T) -> Result<Self, FormError> {
        self.state.set_stored(stored.view(), StoredAs::Data)?;
        self.instance = None;
        Ok(self)
    }

    /// Promises that the form will get a stored value from [`instance`](Self::instance) or
    /// [`data`](Self::data) before it reads anything. Use it for an edit form that you build once
    /// and clone for each request.
    ///
    /// A field without a default can then be removed or made read-only in advance. Reading without
    /// a stored value gives an error with the code `form`.
    pub fn expect_instance(mut self) -> Self {
        self.state.expects_stored = true;
        self
    }
}

/// # Changing the fields
impl<T: JsonForm> Form<T> {
    /// Takes the field at `path` out of the form. The client is not sent the field, and a submitted
    /// value for it is ignored.
    ///
    /// Fails if another field's `when` depends on the field, or if the field would have no value.
    /// So unless it has a default, first call [`instance`](Self::instance), [`data`](Self::data),
    /// [`expect_instance`](Self::expect_instance) or [`supply`](Self::supply).
    ///
    /// ```
    /// use jsonform::JsonForm;
    ///
    /// #[derive(serde::Deserialize, JsonForm)]
    /// struct User {
    ///     name: String,
    ///     #[serde(default)]
    ///     is_admin: bool,
    /// }
    ///
    /// let form = User::form().remove("is_admin").unwrap();
    /// let user = form.read_json(r#"{"name": "Ada", "is_admin": true}"#).unwrap();
    /// assert!(!user.is_admin);
    /// ```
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
    /// as in `address.city`.
    ///
    /// Fails if a path starts with `**`, or if [`remove`](Self::remove) would fail for one of the
    /// other fields. Each of those needs a stored value, a default, or a value from
    /// [`supply`](Self::supply).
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

    /// Gives the field at `path` a value from the server, such as the owner of a new record. On an
    /// edit form, a stored value wins over this one.
    ///
    /// The field becomes read-only, and can then be removed although it has no default. Fails if
    /// the value does not fit the field.
    ///
    /// ```
    /// use jsonform::JsonForm;
    ///
    /// #[derive(serde::Deserialize, JsonForm)]
    /// struct Note {
    ///     owner_id: u32,
    ///     text: String,
    /// }
    ///
    /// let form = Note::form().supply("owner_id", 7).unwrap();
    /// assert_eq!(form.read_json(r#"{"text": "Hello"}"#).unwrap().owner_id, 7);
    /// ```
    pub fn supply(self, path: &str, value: impl Serialize) -> Result<Self, FormError> {
        self.adjust(&Adjustment::Change(Field::at(path).default(value).supplied(Supply::Default)))
    }

    /// Like [`supply`](Self::supply), with a function that gives the value for each new struct,
    /// such as the price of a new row in `lines[].price`.
    ///
    /// The function gets the JSON of that struct, which has its defaults and is not validated yet.
    /// The returned value must satisfy the field's rules. The function may return `None` if it
    /// finds no value. Unless the field is an `Option`, the submission is then refused.
    ///
    /// Fails if another field's `when` depends on the field.
    pub fn supply_with<V: Serialize>(
        self,
        path: &str,
        supply: impl Fn(&Value) -> V + Send + Sync + 'static,
    ) -> Result<Self, FormError> {
        let supply = move |row: &Value| serde_json::to_value(supply(row)).unwrap_or_default();
        let supply = Supply::Function(Arc::new(AssertUnwindSafe(Box::new(supply))));
        self.adjust(&Adjustment::Change(Field::at(path).supplied(supply)))
    }

    /// Adds a field that the Rust type does not have. Its value goes into the struct's
    /// `#[serde(flatten)]` map. [`Field`] has an example.
    ///
    /// Fails if the struct has no flattened map that can hold the value, if the name is taken, or
    /// if one of the field's settings does not fit its type.
    #[expect(clippy::should_implement_trait, reason = "this is no sum")]
    pub fn add(self, field: Field) -> Result<Self, FormError> {
        self.adjust(&Adjustment::Add(field))
    }

    /// Changes the texts, widget or rules of the field at `path`, as in
    /// `form.change("bio", |field| field.max_length(80))`.
    ///
    /// Fails if a change does not fit the field, such as `min_length` on a number.
    pub fn change(
        self,
        path: &str,
        change: impl FnOnce(Field) -> Field,
    ) -> Result<Self, FormError> {
        self.adjust(&Adjustment::Change(change(Field::at(path))))
    }

    /// Offers and accepts only these values for the field at `path`. Each is a [`Choice`], or a
    /// pair of a value and its title. [`Choice`] has an example.
    ///
    /// Every choice is sent with the form. For more than a few hundred, use
    /// [`lookup`](Self::lookup).
    ///
    /// Fails if the field is not a string, a number, an enum without data or a list of these, or if
    /// it has a lookup. Also fails if a value is listed twice, or does not fit the field's type.
    pub fn choices(
        self,
        path: &str,
        choices: impl IntoIterator<Item = impl Into<Choice>>,
    ) -> Result<Self, FormError> {
        self.change(path, |field| field.choices(choices))
    }

    /// Moves the named fields to the front of the struct at `path`, which is empty for the root.
    ///
    /// Fails if the struct has no field of one of the names, or if a name is listed twice.
    pub fn order(
        self,
        path: &str,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, FormError> {
        self.adjust(&Adjustment::Order(path.into(), names.into_iter().map(Into::into).collect()))
    }

    /// Applies the [`Adjustments`] that were read from a file, in order.
    ///
    /// Fails at the first adjustment that does not fit the form, and names its place in the file.
    pub fn apply(mut self, adjustments: &Adjustments) -> Result<Self, FormError> {
        let (model, context) = self.state.adjust();
        adjustments.apply(model, context).map(|()| self)
    }

    /// Lets `hook` edit the JSON Schema and the uiSchema of every value, innermost first. Use it
    /// for a change to many fields at once.
    ///
    /// The server enforces the hook's changes to `enum` and to the keyword of a rule, such as
    /// `maxLength`. Any other change affects only the client.
    pub fn hook(mut self, hook: impl Fn(&mut Emitted) + Send + Sync + 'static) -> Self {
        self.state.redesign().hooks.push(Arc::new(hook));
        self
    }
}

/// # Guarding a submission
impl<T: JsonForm> Form<T> {
    /// Sends a CSRF token as the hidden field `_token`. A submission without that token is refused
    /// with the code `csrf`.
    ///
    /// The token does not reach `T`. Fails if the token is empty, if `T` is not a struct, or if `T`
    /// has a field named `_token`.
    pub fn csrf_token(mut self, token: impl Into<String>) -> Result<Self, FormError> {
        self.state.token = Some(self.state.hidden_value(TOKEN, "CSRF token", token.into())?);
        Ok(self)
    }

    /// Keeps two people from overwriting each other's edits. `version` is any text that changes
    /// with the stored value, and is sent as the hidden field `_version`.
    ///
    /// A submission or a patch with another version, or with none, is refused with a single error
    /// whose code is `conflict`.
    ///
    /// The version does not reach `T`. Fails if the version is empty, if `T` is not a struct, or if
    /// `T` has a field named `_version`.
    pub fn version(mut self, version: impl Into<String>) -> Result<Self, FormError> {
        self.state.version = Some(self.state.hidden_value(VERSION, "version", version.into())?);
        Ok(self)
    }

    /// The form's [`version`](Self::version) as the value of an `ETag` header, or `None` without a
    /// version. A client may send the tag back in `If-Match`, in place of `_version`.
    pub fn etag(&self) -> Option<String> {
        self.state.version.as_deref().map(etag::etag_of)
    }
}

/// # How a submission is read
impl<T: JsonForm> Form<T> {
    /// Sets which JavaScript library draws the form, in place of react-jsonschema-form.
    ///
    /// The [`envelope`](Self::envelope) then has the schema, data and errors in that library's
    /// format. A JSON submission, other than a patch, is read in the format that the library sends.
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.state.dialect = Some((dialect, dialects::import));
        self
    }

    /// Treats a field that is submitted as `""` or `null` as `None`, or as absent if it is no
    /// `Option`. Use it for clients that send every blank input.
    ///
    /// It does not apply to the entries of a map, to the content of a `serde_json::Value`, or to a
    /// partial update.
    pub fn ignore_blanks(mut self) -> Self {
        self.state.ignores_blanks = true;
        self
    }

    /// Sets the time that the rules `past` and `future` compare with, as a test would. By default
    /// it is the system's time.
    pub fn now(mut self, now: impl Into<SystemTime>) -> Self {
        self.state.redesign().clock.now = Some(now.into());
        self
    }

    /// Sets how many minutes the person at the form is ahead of UTC.
    ///
    /// A posted date and time without an offset then gets this offset, and `past` and `future` go
    /// by that person's day. For a place whose clocks change, use `time_zone` instead.
    ///
    /// Fails if the offset is a whole day or more.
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
    /// Sets the largest body in bytes: 16 MiB by default, and 1 GiB at most. A larger body is
    /// refused with the code `limit`.
    ///
    /// A size above the default also raises how many values a body may have.
    pub fn max_bytes(mut self, bytes: usize) -> Self {
        self.state.limits.set_bytes(bytes);
        self
    }

    /// Sets how deeply the lists and objects of a submission may nest. The default of 128 levels
    /// fits a stack of 2 MiB; more levels need a larger stack.
    pub fn max_depth(mut self, levels: usize) -> Self {
        self.state.limits.depth = levels;
        self
    }

    /// Sets how many errors are reported for one submission, 100 by default. If there are more, one
    /// further error says so.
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
    /// Sets the URL that the client submits to. By default it is empty, which means the URL that
    /// the form was loaded from.
    pub fn action(mut self, url: impl Into<String>) -> Self {
        self.state.page.action = url.into();
        self
    }

    /// Sets the HTTP method that the client submits with. By default it is `POST`.
    pub fn method(mut self, method: impl Into<String>) -> Self {
        self.state.page.method = Some(method.into());
        self
    }

    /// Sets the URL that the client asks for an updated form when a field with `#[form(reload)]`
    /// changes. The client posts its unfinished data there.
    pub fn reload_url(mut self, url: impl Into<String>) -> Self {
        self.state.page.reload_url = Some(url.into());
        self
    }

    /// Sets what the ids of the inputs start with, so that two forms can share a page.
    pub fn id_prefix(mut self, prefix: impl Into<String>) -> Self {
        self.state.page.id_prefix = Some(prefix.into());
        self
    }

    /// Sets the `$id` of the schema for [`Dialect::Draft2020`]. The schema for
    /// react-jsonschema-form never has an `$id`, as that library would cache the schema by it.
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

    /// Shows these errors beside their fields, in the [`envelope`](Self::envelope) and in the HTML.
    pub fn errors(mut self, errors: Errors) -> Self {
        self.state.page.errors = errors;
        self
    }

    /// Puts all texts and error messages in the language of `translator`.
    /// [`Catalog`](crate::Catalog) has an example.
    ///
    /// The form and its clones cache the translated texts. If the translations change, call this
    /// method again.
    pub fn translate(mut self, translator: &(impl Translator + Clone + 'static)) -> Self {
        self.state.redesign().translator = Some(Arc::new(translator.clone()));
        self
    }
}

/// # Sending the form
impl<T> Form<T> {
    /// Everything that a JavaScript client needs to draw and submit the form: the schemas, the data
    /// and the errors. Send it as JSON.
    ///
    /// ```
    /// use jsonform::JsonForm;
    ///
    /// #[derive(Clone, JsonForm)]
    /// struct Post {
    ///     title: String,
    /// }
    ///
    /// let form = Post::form().instance(Post { title: "Owls".into() }).unwrap().action("/posts/7");
    /// let json = serde_json::Value::from(form.envelope());
    /// assert_eq!(json["schema"]["properties"]["title"]["type"], "string");
    /// assert_eq!(json["formData"]["title"], "Owls");
    /// assert_eq!(json["action"], "/posts/7");
    /// ```
    pub fn envelope(&self) -> Envelope {
        Envelope::of(&self.state)
    }

    /// The JSON Schema (draft-07) of the form, with its adjustments.
    pub fn json_schema(&self) -> Value {
        json!(self.state.schemas().schema())
    }

    /// The uiSchema of the form, which tells react-jsonschema-form the widgets, help texts and
    /// order of the fields.
    pub fn ui_schema(&self) -> Value {
        json!(self.state.schemas().ui())
    }

    /// The form's schema for another library than react-jsonschema-form, or as standard JSON Schema
    /// 2020-12.
    pub fn export(&self, dialect: Dialect) -> Value {
        self.state.export(dialect)
    }

    /// Converts errors to the format of the form's [`dialect`](Self::dialect), each at the input
    /// that shows its value. Without a dialect, this is [`Errors::to_rjsf`].
    pub fn export_errors(&self, errors: &Errors) -> Value {
        self.state.export_errors(errors)
    }

    /// TypeScript declarations for the form's data, starting with the type of the whole.
    pub fn typescript(&self) -> String {
        emit::typescript(&self.state.shown_model())
    }

    /// The columns for a table of `T` values, for a client that draws the table itself:
    /// `[{title, dataIndex, key, defaultSortOrder?, choices?}]`.
    pub fn columns(&self) -> Value {
        emit::columns(self.model())
    }

    /// Every text that the form can show, to start a translation from, as with Django's
    /// `makemessages`.
    pub fn texts(&self) -> Texts {
        let mut model = self.model().clone();
        if let Some(text) = self.state.own_submit_text() {
            model.words.submit = text;
        }
        let buttons = self.state.page.buttons.iter().map(|(_, text)| self.state.button_text(text));
        Texts::of(model, buttons.collect())
    }

    /// The form's fields and rules as plain data, for generating an output of your own.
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
