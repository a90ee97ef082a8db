//! The trait that the derive implements.

use serde_core::de::DeserializeOwned;
use serde_json::Value;

use crate::declare::carry::Carry;
use crate::declare::resolve::{entry_of, model_of};
use crate::declare::view::{Part, View, Viewable};
use crate::error::Errors;
use crate::form::Form;
use crate::form::reader::{Reader, ReaderInput};
use crate::model::description::{Description, Keys};
use crate::render::emit;

/// A type that can be edited in a form. It has a JSON Schema, and can be read with validation.
///
/// ```
/// use jsonform::JsonForm;
///
/// #[derive(Debug, serde::Deserialize, JsonForm)]
/// struct Review {
///     #[form(min = 1, max = 5)]
///     stars: u8,
/// }
///
/// assert_eq!(Review::json_schema()["properties"]["stars"]["maximum"], 5);
/// assert_eq!(Review::from_json(r#"{"stars": 4}"#).unwrap().stars, 4);
///
/// let errors = Review { stars: 6 }.validate().unwrap_err();
/// assert_eq!(errors.to_string(), "/stars: Must be at most 5");
/// ```
///
/// # Implementing it by hand
///
/// Derive the trait where you can. If the type's `Deserialize` is written by hand, add
/// `#[form(wire = ..)]` to name the type that it reads. To implement the trait yourself, name a
/// type that has the same JSON, and convert a value to that JSON in `view`:
///
/// ```
/// use jsonform::{Description, JsonForm, View};
/// use serde::de::{Deserialize, Deserializer, Error};
///
/// #[derive(Debug)]
/// struct Percent(u8);
///
/// impl<'de> Deserialize<'de> for Percent {
///     fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
///         let number = String::deserialize(from)?.trim_end_matches('%').parse();
///         number.map(Self).map_err(D::Error::custom)
///     }
/// }
///
/// #[derive(JsonForm)]
/// #[form(pattern = r"^\d+%$", placeholder = "50%")]
/// struct PercentText(String);
///
/// impl JsonForm for Percent {
///     const DESCRIPTION: &'static Description = &Description::read_as::<Self, PercentText>();
///
///     fn view(&self) -> View<'_> {
///         View::text(format!("{}%", self.0))
///     }
/// }
///
/// assert_eq!(Percent::from_json(r#""50%""#).unwrap().0, 50);
/// assert_eq!(Percent::from_json(r#""900%""#).unwrap_err().to_string(), "This value is not valid");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be shown in a form",
    label = "this type does not implement `JsonForm`",
    note = "if it is yours and derives `Deserialize`, add `#[derive(jsonform::JsonForm)]`",
    note = "if its `Deserialize` is written by hand, also put what that reads on it, as in `#[form(wire = String)]`",
    note = "if it is another crate's, turn on jsonform's feature for that crate, or put `#[form(wire = ..)]` on the field"
)]
pub trait JsonForm {
    /// The type's fields and attributes, as constant data. By hand, make it with
    /// [`Description::read_as`].
    const DESCRIPTION: &'static Description;

    /// The value as the JSON that its form describes. [`validate`](Self::validate) and edit forms
    /// use it in place of `Serialize`.
    fn view(&self) -> View<'_>;

    /// The type's JSON Schema, in draft-07.
    fn json_schema() -> Value {
        emitted(Self::__describe(), 0)
    }

    /// The type's uiSchema, which tells react-jsonschema-form the widgets, help texts and order of
    /// the fields.
    fn ui_schema() -> Value {
        emitted(Self::__describe(), 1)
    }

    /// Parses and validates JSON. Unlike serde, it fails with all errors rather than the first.
    fn from_json(body: impl AsRef<[u8]>) -> Result<Self, Errors>
    where
        Self: DeserializeOwned,
    {
        Reader::new(model_of(Self::__describe())).read(ReaderInput::Json(body.as_ref()))
    }

    /// Like [`from_json`](Self::from_json), for JSON that is parsed already.
    fn from_value(json: &Value) -> Result<Self, Errors>
    where
        Self: DeserializeOwned,
    {
        Reader::new(model_of(Self::__describe())).read(ReaderInput::Value(json))
    }

    /// Like [`from_json`](Self::from_json), for the body of a plain HTML form's post.
    fn from_urlencoded(body: impl AsRef<[u8]>) -> Result<Self, Errors>
    where
        Self: DeserializeOwned,
    {
        Form::new().read_urlencoded(body)
    }

    /// Checks a value that was built in Rust against the type's rules, and fails with all errors.
    fn validate(&self) -> Result<(), Errors> {
        Reader::new(model_of(Self::__describe())).validate(self.view())
    }

    /// The type's [`Form`], which you can adjust for one request, as with a stored value or a
    /// translation.
    fn form() -> Form<Self>
    where
        Self: Sized,
    {
        Form::new()
    }

    /// The columns for a table of such values, for a client that draws the table itself:
    /// `[{title, dataIndex, key, defaultSortOrder?, choices?}]`.
    fn columns() -> Value {
        emit::columns(model_of(Self::__describe()))
    }

    /// The description of a list's elements, or of a map's values.
    ///
    /// This constant and the next two are no part of the description, as a type may contain itself.
    #[doc(hidden)]
    const __ITEM: Option<&'static Description> = None;

    #[doc(hidden)]
    const __KEYS: &'static Keys = &Keys { own: Self::DESCRIPTION, inside: &[] };

    /// Whether it holds a map with keys that JSON cannot have. A derived type sees to its own fields.
    #[doc(hidden)]
    const __HAS_UNFIT_KEYS: bool = false;

    /// Whether it may hold a set or a map, whose items serde could merge. If not, reading needs no
    /// `view`.
    #[doc(hidden)]
    const __MAY_MERGE_ITEMS: bool = true;

    /// [`DESCRIPTION`](Self::DESCRIPTION) as a function, which lets types refer to each other.
    #[doc(hidden)]
    fn __describe() -> &'static Description {
        Self::DESCRIPTION
    }

    /// Takes from a clone of the stored value what a submission has not changed.
    #[doc(hidden)]
    fn __carry(&mut self, _stored: &mut Self, carry: Carry<'_>) {
        carry.stop_at(Self::__describe());
    }

    /// Being on this trait makes a missing impl one compile error rather than two.
    #[doc(hidden)]
    #[inline]
    fn __part(&self) -> Part<'_>
    where
        Self: Sized,
    {
        Part::Typed(self)
    }
}

/// Part 0 is the schema, and part 1 the uiSchema.
fn emitted(description: &'static Description, part: usize) -> Value {
    let entry = entry_of(description);
    let emit = || {
        let root = emit::rjsf(&entry.model);
        [root.schema.into(), root.ui.into()]
    };
    match entry.emitted.get_or_init(|| (!entry.model.has_computed_default()).then(emit)) {
        Some(parts) => parts[part].clone(),
        None => emit()[part].take(),
    }
}

impl<T: JsonForm + ?Sized> Viewable for T {
    fn to_view(&self) -> View<'_> {
        self.view()
    }
}
