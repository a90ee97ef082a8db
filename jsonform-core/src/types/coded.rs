//! Types that a form has as text.

use serde_core::Serialize;
use serde_json::Value;

use crate::description::{Attr, Codec};
use crate::error::problem::Problem;

/// How a kind of text is written, whichever Rust type reads it.
pub(super) struct Notation {
    pub rule: Attr,
    pub problem: &'static Problem,
    /// The `type` of the HTML input, where the rule implies none.
    pub input_type: Option<&'static str>,
}

impl Notation {
    pub const fn new(rule: Attr, problem: &'static Problem) -> Self {
        Self { rule, problem, input_type: None }
    }

    pub const fn codec(&self, read: fn(&str) -> Option<Value>, is_private: bool) -> Codec {
        Codec { read, problem: self.problem, is_private, input_type: self.input_type }
    }
}

pub(super) fn json_of(value: Option<impl Serialize>) -> Option<Value> {
    serde_json::to_value(value?).ok()
}

/// Implements `JsonForm` from a notation, a parser and a printer for each type.
macro_rules! coded {
    (is_private = $is_private:literal; $(
        $(#[$gate:meta])? $ty:ty: $notation:expr, $parse:expr, $print:expr;
    )*) => {$(
        $(#[$gate])?
        const _: () = {
            use $crate::description::{Attr, Class, Codec, Description, Facts};

            const CODEC: Codec =
                $notation.codec(|text| super::coded::json_of($parse(text)), $is_private);

            impl $crate::JsonForm for $ty {
                const DESCRIPTION: &'static Description = &Description::scalar(
                    Facts::of(Class::Text),
                    &[$notation.rule, Attr::Codec(&CODEC)],
                );

                fn view(&self) -> $crate::View<'_> {
                    let print: fn(&Self) -> String = $print;
                    $crate::View::text(print(self))
                }
            }
        };
    )*};
}

pub(super) use coded;

pub(super) fn from_str<T: std::str::FromStr>(text: &str) -> Option<T> {
    text.parse().ok()
}
