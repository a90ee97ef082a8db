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

/// A type that can be edited in a form.
///
/// Derive it where you can, with `#[form(wire = ..)]` if the type's `Deserialize` is written by hand.
/// To implement it, name a type that has the same JSON, and say how a value looks as that:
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
    /// The type's form, as constant data.
    const DESCRIPTION: &'static Description;

    /// The value as its form has it, for [`validate`](Self::validate) and for edit forms.
    fn view(&self) -> View<'_>;

    /// The JSON Schema, in draft-07.
    fn json_schema() -> Value {
        emitted(Self::__describe(), 0)
    }

    /// The uiSchema for react-jsonschema-form.
    fn ui_schema() -> Value {
        emitted(Self::__describe(), 1)
    }

    /// Reads a submission: the value, or every error.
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

    /// Checks a value that was built in Rust against the same rules.
    fn validate(&self) -> Result<(), Errors> {
        Reader::new(model_of(Self::__describe())).validate(self.view())
    }

    /// The same form, to adjust for one request.
    fn form() -> Form<Self>
    where
        Self: Sized,
    {
        Form::new()
    }

    /// The columns of a list view: `[{title, dataIndex, key, defaultSortOrder?}]`.
    fn columns() -> Value {
        emit::columns(model_of(Self::__describe()))
    }

    /// That of the elements of a list, or of the values of a map.
    ///
    /// This and the next two are no part of the description, as a type may contain itself.
    #[doc(hidden)]
    const __ITEM: Option<&'static Description> = None;

    #[doc(hidden)]
    const __KEYS: &'static Keys = &Keys { own: Self::DESCRIPTION, inside: &[] };

    /// Whether it holds a map with keys that JSON cannot have. A derived type sees to its own fields.
    #[doc(hidden)]
    const __HAS_UNFIT_KEYS: bool = false;

    /// Whether it may hold a set or a map, whose items serde could merge. If not, reading needs no `view`.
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
