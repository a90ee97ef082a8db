//! `JsonForm` for scalars: numbers, bools, strings and paths, and for `serde_json::Value`.

use std::marker::PhantomData;
use std::num::NonZero;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::declare::view::{View, ViewData};
use crate::document::number::Number;
use crate::form::json_form::JsonForm;
use crate::model::description::{Attr, Class, Datum, Description, Facts, Precision};
use crate::model::rules::RuleKind;

/// Implements `JsonForm` for each line of the form `type: facts, attributes, |value| view;`.
macro_rules! scalars {
    ($($ty:ty: $facts:expr, $attrs:expr, |$value:pat_param| $view:expr;)*) => {$(
        impl JsonForm for $ty {
            const DESCRIPTION: &'static Description = &Description::scalar($facts, &$attrs);

            fn view(&self) -> View<'_> {
                let $value = self;
                View($view)
            }
        }
    )*};
}

const TEXT: Facts = Facts::of(Class::Text);
const ONE_CHARACTER: [Attr; 2] = [
    Attr::Rule(RuleKind::MinLength, Datum::count(1)),
    Attr::Rule(RuleKind::MaxLength, Datum::count(1)),
];

/// The bound for an `f32`: `f32::MAX` as serde writes it. Read as an `f64`, that text is a little
/// more than `f32::MAX`.
const F32_LIMIT: f64 = 3.402_823_5e38;

const F32: Facts = Facts {
    range: (Number::float(-F32_LIMIT), Number::float(F32_LIMIT)),
    precision: Precision::Single,
    ..Facts::of(Class::Float)
};

const PATH: Facts = Facts { has_own_equality: true, ..TEXT };

const F64: Facts = Facts { precision: Precision::Double, ..Facts::of(Class::Float) };

scalars! {
    (): Facts::of(Class::Null), [], |_| ViewData::Null;
    bool: Facts::of(Class::Bool), [], |value| ViewData::Bool(*value);
    f32: F32, [], |value| ViewData::Number((*value).into());
    f64: F64, [], |value| ViewData::Number((*value).into());
    char: TEXT, ONE_CHARACTER, |value| ViewData::Text(value.to_string().into());
    str: TEXT, [], |text| ViewData::Text(text.into());
    String: TEXT, [], |text| ViewData::Text(text.into());
    Path: PATH, [], |path| path.to_str().map_or(ViewData::Opaque, |text| ViewData::Text(text.into()));
    PathBuf: PATH, [], |path| path.as_path().view().0;
    Value: Facts::of(Class::Any), [], |value| ViewData::Json(value);
    serde_json::Number: Facts::of(Class::Float), [], |number| ViewData::Owned(number.clone().into());
}

#[cfg(feature = "ordered-float")]
scalars! {
    ordered_float::NotNan<f32>: F32, [], |value| ViewData::Number(value.into_inner().into());
    ordered_float::NotNan<f64>: F64, [], |value| ViewData::Number(value.into_inner().into());
}

/// The facts of an integer type. An unsigned `NonZero` gets the minimum 1 in place of a rule
/// against zero.
const fn integer(min: i128, max: u128, nonzero: bool) -> Facts {
    let is_positive = nonzero && min == 0;
    let range = (Number::int(if is_positive { 1 } else { min }), Number::uint(max));
    Facts { range, nonzero: nonzero && !is_positive, ..Facts::of(Class::Integer) }
}

macro_rules! integers {
    ($($ty:ty),*) => {
        scalars! {$(
            $ty: integer(<$ty>::MIN as i128, <$ty>::MAX as u128, false), [], |value| ViewData::Number((*value).into());
            NonZero<$ty>: integer(<$ty>::MIN as i128, <$ty>::MAX as u128, true), [], |value| ViewData::Number(value.get().into());
        )*}
    };
}

integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl<T: ?Sized> JsonForm for PhantomData<T> {
    const DESCRIPTION: &'static Description = <()>::DESCRIPTION;

    fn view(&self) -> View<'_> {
        View(ViewData::Null)
    }
}
