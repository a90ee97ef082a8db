//! Reads numbers and dates as a form in some locale does.

use chrono::NaiveDate;
use jsonform::{Dialect, Form, FormError, JsonForm};
use rust_decimal::Decimal;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

#[derive(Deserialize, JsonForm)]
struct Typed<T> {
    value: T,
}

/// Texts that a person has typed, and a number to be drawn for them.
#[derive(Deserialize)]
pub struct Typing {
    locale: String,
    numbers: Vec<String>,
    dates: Vec<String>,
    shown: Decimal,
}

/// What each text is read as, which is `null` if it is refused.
pub fn readings(typing: &Typing) -> Result<Value, FormError> {
    let (numbers, dates) = (form::<Decimal>(&typing.locale)?, form::<NaiveDate>(&typing.locale)?);
    let envelope = json!(numbers.clone().data(&Typed { value: typing.shown })?.envelope());
    let drawn = envelope["formData"]["value"].as_str().unwrap_or_default();
    Ok(json!({
        "numbers": Vec::from_iter(typing.numbers.iter().map(|text| read(&numbers, text))),
        "dates": Vec::from_iter(typing.dates.iter().map(|text| read(&dates, text))),
        "drawn": drawn,
        "readBack": read(&numbers, drawn),
    }))
}

/// In an editor's data, each input is the text that a person sees.
fn form<T: JsonForm>(locale: &str) -> Result<Form<Typed<T>>, FormError> {
    Typed::form().dialect(Dialect::JsonEditor).locale(locale)
}

fn read<T: JsonForm + Serialize + DeserializeOwned>(form: &Form<Typed<T>>, text: &str) -> Value {
    json!(form.read_json(json!({ "value": text }).to_string()).ok().map(|typed| typed.value))
}
