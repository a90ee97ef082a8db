use jsonform::{Error, Errors, JsonForm};
use serde::{Deserialize, Serialize};

/// Only the server can tell these.
#[derive(Serialize, Deserialize, JsonForm)]
#[form(validate = in_order)]
pub struct Checks {
    #[form(read_only, default = "B-1")]
    reference: String,
    #[form(validate(with = is_lower_case, code = "case", message = "Use small letters"))]
    #[serde(alias = "room_name")]
    room: String,
    seats: Vec<Even>,
    first_day: u8,
    last_day: u8,
}

fn is_lower_case(text: &str) -> bool {
    !text.contains(char::is_uppercase)
}

fn in_order(checks: &Checks) -> Result<(), Errors> {
    let mut errors = Errors::new();
    if checks.last_day < checks.first_day {
        errors.add("/last_day", Error::new("order", "Must not be before the first day"));
    }
    errors.into_result()
}

#[derive(Serialize, Deserialize, JsonForm)]
#[serde(try_from = "u8")]
#[form(messages(invalid = "Must be even"))]
struct Even(u8);

impl TryFrom<u8> for Even {
    type Error = &'static str;

    fn try_from(number: u8) -> Result<Self, Self::Error> {
        if number.is_multiple_of(2) { Ok(Self(number)) } else { Err("odd") }
    }
}
