//! The Rust expressions in attributes, as numbers and JSON.

use std::marker::PhantomData;

use serde_json::Value;

use crate::declare::view::{self, View};
use crate::document::Id;
use crate::document::number::Number;
use crate::error::limits::Limits;
use crate::form::json_form::JsonForm;
use crate::model::description::{Class, Computed, Datum};

/// Like the next, a free function, which the compiler finds sooner than an associated one.
pub const fn count(count: usize) -> Datum {
    Datum::count(count)
}

pub const fn natural(number: u128) -> Datum {
    Datum::Number(Number::uint(number))
}

pub fn json_of(view: View<'_>) -> Computed {
    match view::write(view, &Limits::TRUSTED) {
        Ok((it, _)) => Computed { json: it.document.to_value(Id::ROOT), is_whole: it.is_whole },
        Err(_) => Computed { json: Value::Null, is_whole: false },
    }
}

/// A named constant. Like a literal, one that is a `&str` is the value as JSON has it.
pub struct Constant<T, Field>(pub T, pub PhantomData<Field>);

impl<Field: JsonForm> Constant<&str, Field> {
    pub fn __json(self) -> Computed {
        const {
            let class = Field::DESCRIPTION.facts.class;
            assert!(
                matches!(class, Class::Text | Class::Enum | Class::Union | Class::Any),
                "a `&str` constant in `#[form(..)]` is given for a field that is no string"
            );
        }
        Computed::whole(self.0.into())
    }
}

/// The compiler takes this method where there is no inherent one.
pub trait TypedConstant<T, Field: JsonForm> {
    fn __json<How>(self) -> Computed
    where
        T: Spells<Field, How>;
}

impl<T, Field: JsonForm> TypedConstant<T, Field> for Constant<T, Field> {
    fn __json<How>(self) -> Computed
    where
        T: Spells<Field, How>,
    {
        json_of(self.0.into_field().view())
    }
}

/// The JSON of each element of a constant list that has any.
pub fn json_of_each<T: Clone>(all: &[T], json: fn(T) -> Computed) -> Vec<Value> {
    all.iter().cloned().map(json).filter(|it| it.is_whole).map(|it| it.json).collect()
}

pub fn value_for<Field, How>(value: impl Spells<Field, How>) -> Field {
    value.into_field()
}

/// Unlike `Into`, this leaves the compiler one choice, so `1 + 2` is inferred as the field's type.
#[diagnostic::on_unimplemented(
    message = "expected a value of the field's type `{Field}`, found `{Self}`",
    label = "write a `{Field}`"
)]
pub trait Spells<Field, How> {
    fn into_field(self) -> Field;
}

pub struct Itself;
pub struct Text;
pub struct Inside<How>(How);

#[diagnostic::do_not_recommend]
impl<T> Spells<T, Itself> for T {
    fn into_field(self) -> T {
        self
    }
}

#[diagnostic::do_not_recommend]
impl Spells<String, Text> for &str {
    fn into_field(self) -> String {
        self.to_owned()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Spells<Field, How>, Field, How> Spells<Option<Field>, Inside<How>> for T {
    fn into_field(self) -> Option<Field> {
        Some(Spells::<Field, How>::into_field(self))
    }
}

/// A constant of any numeric type, from its two casts and its size. Traits have no const functions.
pub const fn number_of(int: i128, float: f64, size: usize) -> Number {
    if int as f64 == float {
        Number::int(int)
    } else if int < 0 && int as u128 as f64 == float {
        Number::uint(int as u128)
    } else if size == size_of::<f32>() {
        Number::float(as_written(float as f32))
    } else {
        Number::float(float)
    }
}

/// The shortest decimal that is this `f32`: `0.1_f32 as f64` is more than the 0.1 that a person types.
const fn as_written(value: f32) -> f64 {
    let mut scale = 1.0;
    while scale <= 1e22 {
        // `round` is no `const fn` in the oldest compiler that is supported.
        let rounded =
            (value as f64 * scale + 0.5_f64.copysign(value as f64)) as i128 as f64 / scale;
        if rounded as f32 == value {
            return rounded;
        }
        scale *= 10.0;
    }
    value as f64
}
