//! What only generated code and the integrations need. None of it is public API.

mod adopted;
mod assertions;
mod checks;
mod integrations;
mod primitives;
mod probe;
mod recursion;
#[cfg(feature = "testing")]
mod trial;
mod values;

pub use core::convert::Into;
pub use core::marker::PhantomData;
pub use core::mem::swap;
pub use core::option::Option::{None, Some};
pub use core::primitive::str as Str;
pub use core::result::Result;
pub use std::string::String;
pub use std::vec::Vec;

pub use serde_core::de::DeserializeOwned;
pub use serde_core::{Deserialize, Serialize};
pub use serde_json::json;
pub use serde_json::value::Serializer as ValueSerializer;

pub use self::adopted::{
    DefaultContext, FirstStep, Printable, Unprintable, from_garde, from_validator,
};
pub use self::assertions::*;
pub use self::checks::{Readable, run_check};
pub use self::integrations::*;
pub use self::primitives::if_primitive;
pub use self::probe::{Fallback, NoSerialize, Probe, any_json, no_serialize};
pub use self::recursion::{LeadsTo, Pick, Search, Target, Unless, is_target};
#[cfg(feature = "testing")]
pub use self::trial::mismatches;
pub use self::values::{
    Constant, TypedConstant, count, json_of, json_of_each, natural, number_of, value_for,
};
pub use crate::declare::carry::{Carry, carry_plain};
pub use crate::declare::types::{HasItems, ReadAs};
pub use crate::declare::view::Part::Typed;
pub use crate::declare::view::{Outcome, OwnChecks, Part, View};
pub use crate::document::number::Number;
pub use crate::form::json_form::JsonForm;
pub use crate::inputs::MediaType;
pub use crate::model::description::{
    Adopted, AdoptedRule, Attr, Check, CheckAuthor, CompiledPattern, Computed, Data, Datum,
    Description, Keys, Member, Named, Record, SkippedField, Sort, Style, Tagging, Unit, Variant,
    assert_map_keys,
};
pub use crate::model::rules::{Format, PatternParser, RuleKind};
pub use crate::model::widget::Widget;
#[cfg(any(feature = "schemars", feature = "utoipa"))]
pub use crate::render::openapi;

/// Without utoipa, nobody needs a list of all types.
#[cfg(not(feature = "utoipa"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_register {
    ($($ignored:tt)*) => {};
}

#[cfg(not(feature = "utoipa"))]
pub use __impl_register as register;

#[cfg(feature = "utoipa")]
pub use crate::render::openapi::names::register;
