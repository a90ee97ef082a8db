//! Types that a form has as text.

use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

use crate::document::Source;
use crate::error::problem::Problem;
use crate::model::description::{Attr, Codec, Spellings};
use crate::model::rules::Scale;

/// How a kind of text is written, whichever Rust type reads it.
pub(super) struct Notation {
    pub rule: Attr,
    pub problem: &'static Problem,
    /// The `type` of the HTML input, where the rule implies none.
    pub input_type: Option<&'static str>,
    /// The order of the values, where the rule implies none.
    pub scale: Option<Scale>,
}

impl Notation {
    pub const fn new(rule: Attr, problem: &'static Problem) -> Self {
        Self { rule, problem, input_type: None, scale: None }
    }

    #[cfg(any(feature = "jiff", feature = "jiff02", feature = "rust_decimal"))]
    pub const fn on(self, scale: Scale) -> Self {
        Self { scale: Some(scale), ..self }
    }

    pub const fn codec(
        &self,
        read: fn(&str) -> Option<Spellings>,
        read_own: fn(Source<'_>) -> Option<String>,
        is_private: bool,
    ) -> Codec {
        Codec { read, read_own, problem: self.problem, is_private, input_type: self.input_type }
    }
}

pub(super) fn read_own<T: DeserializeOwned>(
    source: Source<'_>,
    print: fn(&T) -> String,
) -> Option<String> {
    T::deserialize(source).ok().as_ref().map(print)
}

pub(super) trait Coded: Serialize + Sized {
    const IS_PRIVATE: bool;
    const PARSE: fn(&str) -> Option<Self>;
    const PRINT: fn(&Self) -> String;
    /// For a type whose equal values may print differently: a text that they share.
    const MEANING: Option<fn(&Self) -> String> = None;

    fn spellings(text: &str) -> Option<Spellings> {
        let value = Self::PARSE(text)?;
        let own = if Self::IS_PRIVATE { Some(serde_json::to_value(&value).ok()?) } else { None };
        let meaning = Self::MEANING.map(|meaning| meaning(&value));
        Some(Spellings { usual: Self::PRINT(&value), own, meaning })
    }
}

/// Implements `JsonForm` from a notation and the functions of [`Coded`] for each type.
macro_rules! coded {
    (is_private = $is_private:literal; $(
        $(#[$gate:meta])? $ty:ty: $notation:expr, $parse:expr, $print:expr $(, $meaning:expr)?;
    )*) => {$(
        $(#[$gate])?
        const _: () = {
            use $crate::model::description::{Attr, Class, Codec, Description, Facts};
            use $crate::declare::types::coded::{Coded, read_own};

            impl Coded for $ty {
                const IS_PRIVATE: bool = $is_private;
                const PARSE: fn(&str) -> Option<Self> = $parse;
                const PRINT: fn(&Self) -> String = $print;
                $(const MEANING: Option<fn(&Self) -> String> = Some($meaning);)?
            }

            const CODEC: Codec =
                $notation.codec(<$ty>::spellings, |it| read_own(it, <$ty>::PRINT), $is_private);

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
