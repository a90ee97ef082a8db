//! Shared code for types that are a string in a form and are parsed from it, such as dates, UUIDs
//! and IP addresses.

use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

use crate::document::Source;
use crate::error::problem::Problem;
use crate::model::description::{Attr, Codec, Spellings};
use crate::model::rules::Scale;

/// A text format, such as that of a date. All Rust types that read the format share it.
pub(super) struct Notation {
    /// The `format` or `pattern` rule that goes into the schema.
    pub rule: Attr,
    /// The error for a text that does not parse.
    pub problem: &'static Problem,
    /// The `type` of the HTML input, where the rule implies none.
    pub input_type: Option<&'static str>,
    /// How values are ordered, for rules such as `min`, where the rule implies no order.
    pub scale: Option<Scale>,
}

impl Notation {
    pub const fn new(rule: Attr, problem: &'static Problem) -> Self {
        Self { rule, problem, input_type: None, scale: None }
    }

    /// Sets how values are ordered.
    #[cfg(any(feature = "jiff", feature = "jiff02", feature = "rust_decimal"))]
    pub const fn on(self, scale: Scale) -> Self {
        Self { scale: Some(scale), ..self }
    }

    /// Combines the notation with one Rust type's functions for reading it.
    pub const fn codec(
        &self,
        read: fn(&str) -> Option<Spellings>,
        read_own: fn(Source<'_>) -> Option<String>,
        has_own_json: bool,
    ) -> Codec {
        Codec { read, read_own, problem: self.problem, has_own_json, input_type: self.input_type }
    }
}

/// Deserializes a `T` from the JSON that its own `Deserialize` reads, and prints it as the form's
/// text.
pub(super) fn read_own<T: DeserializeOwned>(
    source: Source<'_>,
    print: fn(&T) -> String,
) -> Option<String> {
    T::deserialize(source).ok().as_ref().map(print)
}

/// How to parse and print a type that is a string in a form. The macro `coded!` implements it.
pub(super) trait Coded: Serialize + Sized {
    /// Whether the type's own serde format is not the form's text, so that serde must be given
    /// other JSON. The `time` crate's types are an example.
    const HAS_OWN_JSON: bool;
    const PARSE: fn(&str) -> Option<Self>;
    const PRINT: fn(&Self) -> String;
    /// Prints a canonical text, for a type whose equal values may print differently: the decimals
    /// `1.0` and `1.00` both give `1`.
    const MEANING: Option<fn(&Self) -> String> = None;

    /// Parses `text`, and returns the value's spellings for the form, for serde and for comparing.
    fn spellings(text: &str) -> Option<Spellings> {
        let value = Self::PARSE(text)?;
        let own = if Self::HAS_OWN_JSON { Some(serde_json::to_value(&value).ok()?) } else { None };
        let meaning = Self::MEANING.map(|meaning| meaning(&value));
        Some(Spellings { usual: Self::PRINT(&value), own, meaning })
    }
}

/// Implements [`Coded`] and `JsonForm` for each line of the form `type: notation, parse, print;`. A
/// function for `Coded::MEANING` may follow `print`.
macro_rules! coded {
    (has_own_json = $has_own_json:literal; $(
        $(#[$gate:meta])? $ty:ty: $notation:expr, $parse:expr, $print:expr $(, $meaning:expr)?;
    )*) => {$(
        $(#[$gate])?
        const _: () = {
            use $crate::model::description::{Attr, Class, Codec, Description, Facts};
            use $crate::declare::types::coded::{Coded, read_own};

            impl Coded for $ty {
                const HAS_OWN_JSON: bool = $has_own_json;
                const PARSE: fn(&str) -> Option<Self> = $parse;
                const PRINT: fn(&Self) -> String = $print;
                $(const MEANING: Option<fn(&Self) -> String> = Some($meaning);)?
            }

            const CODEC: Codec =
                $notation.codec(<$ty>::spellings, |it| read_own(it, <$ty>::PRINT), $has_own_json);

            impl $crate::form::json_form::JsonForm for $ty {
                const DESCRIPTION: &'static Description = &Description::scalar(
                    Facts { scale: $notation.scale, ..Facts::of(Class::Text) },
                    &[$notation.rule, Attr::Codec(&CODEC)],
                );

                fn view(&self) -> $crate::declare::view::View<'_> {
                    $crate::declare::view::View::text(Self::PRINT(self))
                }
            }
        };
    )*};
}

pub(super) use coded;

pub(super) fn from_str<T: std::str::FromStr>(text: &str) -> Option<T> {
    text.parse().ok()
}
