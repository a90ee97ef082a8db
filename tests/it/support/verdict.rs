//! One verdict: every input is read as text and as a `Value`, and held to the schema.
//!
//! An input is a `json!` value, or JSON text where its spelling matters.

use std::fmt::Debug;

use jsonform::{Dialect, Errors, Form, JsonForm};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::{faults, oracle};

pub trait Submittable: JsonForm + DeserializeOwned + PartialEq + Debug {}

impl<T: JsonForm + DeserializeOwned + PartialEq + Debug> Submittable for T {}

/// The value that the server reads. The schema must accept the input too, and `validate` the value.
#[track_caller]
pub fn accepts<T: Submittable>(input: impl ToString) -> T {
    T::form().accepts(input)
}

/// The errors, which must have these paths and codes. The schema must refuse the input too.
#[track_caller]
pub fn refuses<T: Submittable>(input: impl ToString, expected: &[(&str, &str)]) -> Errors {
    T::form().refuses(input, expected)
}

/// What serde writes for `value` is accepted, and reads back as `value`.
#[track_caller]
pub fn round_trips<T: Submittable + Serialize>(value: T) {
    assert_eq!(accepts::<T>(serde_json::to_string(&value).unwrap()), value);
}

/// The documented reasons for the server's verdict to differ from the schema's.
///
/// `Difference::Alias.accepts::<T>(..)` fails unless the two verdicts do differ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Difference {
    /// Refused: by a custom check, `equals` or `max_size`.
    CustomCheck,
    /// Refused: by a rule that the schema cannot say, such as a checksum or the bound of a decimal.
    ServerRule,
    /// Refused: the Rust type cannot hold it.
    RustType,
    /// Refused: the RFC behind a format forbids it.
    FormatRfc,
    /// Refused: it does not fit the stored value or the CSRF token.
    Request,
    /// Refused: it is past a limit.
    Limit,
    /// Refused: an object has a key twice.
    DuplicateKey,
    /// Refused: a key differs from an absent field only in case, `_`, `-` or spaces.
    MisspeltKey,
    /// Accepted: it uses a serde alias.
    Alias,
    /// Accepted: it is an exact decimal multiple that floats miss.
    ExactMultiple,
    /// Accepted: the server tidies it first, or reads another spelling of it.
    Respelt,
    /// Accepted: the faulty value is one that the server ignores.
    IgnoredValue,
}

impl Difference {
    /// Like [`accepts`], for an input that the schema refuses.
    #[track_caller]
    pub fn accepts<T: Submittable>(self, input: impl ToString) -> T {
        T::form().accepts_for(self, input)
    }

    /// Like [`refuses`], for an input that the schema accepts.
    #[track_caller]
    pub fn refuses<T: Submittable>(
        self,
        input: impl ToString,
        expected: &[(&str, &str)],
    ) -> Errors {
        T::form().refuses_for(self, input, expected)
    }

    fn is_lenient(self) -> bool {
        matches!(self, Self::Alias | Self::ExactMultiple | Self::Respelt | Self::IgnoredValue)
    }
}

/// The same for a form that has been adjusted.
pub trait Verdicts<T: Submittable> {
    fn form(&self) -> &Form<T>;

    #[track_caller]
    fn accepts(&self, input: impl ToString) -> T {
        accepted(self.form(), &input.to_string(), None)
    }

    #[track_caller]
    fn refuses(&self, input: impl ToString, expected: &[(&str, &str)]) -> Errors {
        refused(self.form(), &input.to_string(), expected, None)
    }

    #[track_caller]
    fn accepts_for(&self, difference: Difference, input: impl ToString) -> T {
        assert!(difference.is_lenient(), "{difference:?} is no reason to accept");
        accepted(self.form(), &input.to_string(), Some(difference))
    }

    #[track_caller]
    fn refuses_for(
        &self,
        difference: Difference,
        input: impl ToString,
        expected: &[(&str, &str)],
    ) -> Errors {
        assert!(!difference.is_lenient(), "{difference:?} is no reason to refuse");
        refused(self.form(), &input.to_string(), expected, Some(difference))
    }
}

impl<T: Submittable> Verdicts<T> for Form<T> {
    fn form(&self) -> &Self {
        self
    }
}

#[track_caller]
fn accepted<T: Submittable>(form: &Form<T>, text: &str, difference: Option<Difference>) -> T {
    let value = match read(form, text, difference) {
        Ok(value) => value,
        Err(errors) => panic!("the server refuses {text:.500}\n{errors}"),
    };
    assert_eq!(form.validate(&value), Ok(()), "`validate` refuses what was read from {text:.500}");
    value
}

#[track_caller]
fn refused<T: Submittable>(
    form: &Form<T>,
    text: &str,
    expected: &[(&str, &str)],
    difference: Option<Difference>,
) -> Errors {
    let Err(errors) = read(form, text, difference) else {
        panic!("the server accepts {text:.500}")
    };
    assert_eq!(faults(&errors), expected, "for {text:.500}");
    errors
}

#[track_caller]
fn read<T: Submittable>(
    form: &Form<T>,
    text: &str,
    difference: Option<Difference>,
) -> Result<T, Errors> {
    let json = parse(text);
    let result = form.read_json(text);
    // A `Value` has lost the first of two equal keys.
    if difference != Some(Difference::DuplicateKey) {
        assert_eq!(form.read_value(&json), result, "a `Value` is read differently for {text:.500}");
    }
    let objections = oracle::objections(&form.json_schema(), &json);
    let in_2020 = oracle::objections(&form.export(Dialect::Draft2020), &json);
    assert_eq!(
        in_2020.is_empty(),
        objections.is_empty(),
        "the drafts differ on {text:.500}: {in_2020:?}"
    );
    match (objections.is_empty() == result.is_ok(), difference) {
        (true, None) | (false, Some(_)) => result,
        (true, Some(difference)) => {
            panic!("{difference:?} makes no difference to {text:.500}\n{result:?}")
        }
        (false, None) => {
            panic!("two verdicts on {text:.500}\nserver: {result:?}\nschema: {objections:?}")
        }
    }
}

/// Reads JSON of any depth.
#[track_caller]
fn parse(text: &str) -> Value {
    let mut parser = serde_json::Deserializer::from_str(text);
    parser.disable_recursion_limit();
    serde::Deserialize::deserialize(&mut parser).expect("the test's input is JSON")
}
