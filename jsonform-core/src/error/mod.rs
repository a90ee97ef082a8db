//! Error types, their messages, and the limits on a submission.

mod cause;
pub(crate) mod client_texts;
pub(crate) mod limits;
mod list;
mod misuse;
mod params;
pub(crate) mod pointer;
pub(crate) mod problem;
mod read;
mod report;
pub(crate) mod text;
mod verdict;

use std::borrow::Cow;
use std::fmt;

use serde_core::ser::{Serialize, SerializeStruct, Serializer};
use serde_json::{Map, Value};

pub use self::cause::Cause;
pub use self::list::Errors;
pub(crate) use self::list::push_to;
pub use self::misuse::FormError;
use self::params::Params;
pub(crate) use self::read::Failure;
pub use self::read::ReadError;
pub(crate) use self::report::Report;
pub use self::verdict::Verdict;
use crate::error::text::Text;

/// One validation error: what is wrong, and with which value.
///
/// It serializes as `{"path", "code", "message", "params"}`. The errors that jsonform makes never
/// hold a submitted value.
///
/// ```
/// use jsonform::Error;
///
/// let error = Error::new("stock", "Only {count} are left").param("count", 3);
/// assert_eq!((error.code(), error.message()), ("stock", "Only 3 are left"));
/// ```
#[derive(Clone, PartialEq)]
pub struct Error(Box<ErrorData>);

/// The fields of an [`Error`]. They are boxed to keep each `Result<_, Error>` small.
#[derive(Clone, PartialEq)]
struct ErrorData {
    path: String,
    code: Cow<'static, str>,
    message: Cow<'static, str>,
    params: Params,
    /// The message before its parameters were filled in.
    template: Text,
    /// The key under which `#[form(messages(..))]` can replace the message. Empty if there is none.
    key: &'static str,
    /// The value has no input of its own, so a form shows the error on its parent.
    shown_on_parent: bool,
    cause: Cause,
    /// Whether `message` has been put into a person's language.
    is_translated: bool,
    /// For an HTML page: which inputs of map entries lead to the error. The path cannot say that,
    /// as several rows of a map may have the same key, or none.
    ///
    /// There is one pair for each map entry on the way: its row, and 0 for its key or 1 for its
    /// value.
    entry_inputs: Box<[[usize; 2]]>,
}

impl Error {
    /// An error of your own: `code` is for programs, `message` for the person filling in the form.
    pub fn new(code: impl Into<Cow<'static, str>>, message: impl Into<Cow<'static, str>>) -> Self {
        let code = code.into();
        let template = Text::new("error", &code, message);
        Self::from_template(code, "", template, Params::default())
    }

    /// The error for a value that another record already has, with the code `taken`. Use it when
    /// the database refuses a write because of a unique index. Its message is one of jsonform's
    /// own, so the built-in languages translate it.
    pub fn taken() -> Self {
        problem::TAKEN.error()
    }

    #[inline]
    fn from_template(
        code: Cow<'static, str>,
        key: &'static str,
        template: Text,
        params: Params,
    ) -> Self {
        let message = params.fill(&template);
        Self(Box::new(ErrorData {
            path: String::new(),
            code,
            message,
            params,
            template,
            key,
            shown_on_parent: false,
            cause: Cause::Data,
            is_translated: false,
            entry_inputs: Box::default(),
        }))
    }

    /// Adds a parameter, which also replaces `{name}` in the message and its translations.
    #[must_use]
    pub fn param(mut self, name: impl Into<String>, value: impl Into<Value>) -> Self {
        self.0.params.set(name.into(), value.into());
        self.0.message = self.0.params.fill(&self.0.template);
        self
    }

    /// A JSON Pointer to the value, in the names that the client sent. Empty for the whole form.
    pub fn path(&self) -> &str {
        &self.0.path
    }

    /// A name for programs to match on. It is the JSON Schema keyword that was broken, such as
    /// `minLength`, one of jsonform's own codes, such as `syntax` or `csrf`, or the code that was
    /// given to [`new`](Self::new).
    pub fn code(&self) -> &str {
        &self.0.code
    }

    /// The message for the person filling in the form.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The values that the message is made from, by name, such as the `limit` of `minLength`.
    pub fn params(&self) -> &Map<String, Value> {
        self.0.params.as_map()
    }

    /// An error for a programmer's mistake that shows only when a submission is read (status 500).
    pub(crate) fn of_program(message: impl Into<Cow<'static, str>>) -> Self {
        Self::new("form", message).caused_by(Cause::Program)
    }

    pub(crate) fn cause(&self) -> Cause {
        self.0.cause
    }

    fn caused_by(mut self, cause: Cause) -> Self {
        self.0.cause = cause;
        self
    }

    /// Marks an error that a user's check returned as invalid data, unless it is a programmer's
    /// mistake. A check may pass on errors from another form that it has read, and a syntax error
    /// there does not mean that this request is malformed.
    pub(crate) fn of_a_check(self) -> Self {
        if self.cause() == Cause::Program { self } else { self.caused_by(Cause::Data) }
    }

    /// Prefixes the error's path with `pointer`.
    pub(crate) fn below(mut self, mut pointer: String) -> Self {
        pointer.push_str(&self.0.path);
        self.0.path = pointer;
        self
    }

    /// Replaces the error's path with `pointer`.
    pub(crate) fn at(mut self, pointer: String) -> Self {
        self.0.path = pointer;
        self
    }

    /// Replaces the error's path with the pointer to the very input that shows the error.
    pub(crate) fn at_input(mut self, pointer: String) -> Self {
        self.0.shown_on_parent = false;
        self.at(pointer)
    }

    /// Records the map rows that lead to the error's input. See [`Self::entry_inputs`].
    pub(crate) fn in_entries(mut self, inputs: &[[usize; 2]]) -> Self {
        self.0.entry_inputs = inputs.into();
        self
    }

    /// One pair for each map entry on the way to the error's input on an HTML page: the entry's
    /// row, and 0 for its key or 1 for its value.
    #[cfg(feature = "html")]
    pub(crate) fn entry_inputs(&self) -> &[[usize; 2]] {
        &self.0.entry_inputs
    }

    /// The key under which `#[form(messages(..))]` can replace the message. Empty if there is none.
    pub(crate) fn key(&self) -> &'static str {
        self.0.key
    }

    pub(crate) fn set_code(&mut self, code: impl Into<Cow<'static, str>>) {
        self.0.code = code.into();
    }

    /// Replaces the message with `template`, filled in with the error's parameters.
    pub(crate) fn set_template(&mut self, template: &Text) {
        self.0.message = self.0.params.fill(template);
        self.0.template = template.clone();
    }

    /// The message before its parameters were filled in, with its translation id.
    pub(crate) fn template(&self) -> &Text {
        &self.0.template
    }

    /// Replaces the message with a finished text, such as a translation. The template stays.
    pub(crate) fn set_message(&mut self, message: String) {
        self.0.message = message.into();
        self.0.is_translated = true;
    }

    pub(crate) fn is_translated(&self) -> bool {
        self.0.is_translated
    }

    /// Whether the error has the built-in message of `problem`, and not an application's own.
    pub(crate) fn is(&self, problem: &problem::Problem) -> bool {
        self.0.template.id() == problem.id
    }

    /// Makes a form show the error on the parent value, for a value that has no input of its own.
    pub(crate) fn show_on_parent(&mut self) {
        self.0.shown_on_parent = true;
    }

    /// The pointer to the input beside which a form shows the error.
    pub(crate) fn input_path(&self) -> &str {
        match self.0.path.rsplit_once('/') {
            Some((parent, _)) if self.0.shown_on_parent => parent,
            _ => &self.0.path,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path().is_empty() {
            // Keys come from the client, and a line break in one could forge a line in a log.
            write!(f, "{}: ", self.path().replace(char::is_control, "\u{fffd}"))?;
        }
        f.write_str(self.message())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("path", &self.path())
            .field("code", &self.code())
            .field("message", &self.message())
            .field("params", self.params())
            .finish()
    }
}

impl std::error::Error for Error {}

impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut error = serializer.serialize_struct("Error", 4)?;
        error.serialize_field("path", self.path())?;
        error.serialize_field("code", self.code())?;
        error.serialize_field("message", self.message())?;
        error.serialize_field("params", self.params())?;
        error.end()
    }
}
