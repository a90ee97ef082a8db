//! The first byte picks a locale, and the rest is the post of a form in steps, with a time zone and
//! a version.

#![no_main]

use std::sync::LazyLock;

use jsonform::{Body, Form, JsonForm};

#[derive(Clone, serde::Deserialize, JsonForm)]
struct Trip {
    #[form(group = "When")]
    start: jiff::Timestamp,
    #[form(group = "When")]
    day: Option<jiff::civil::Date>,
    #[form(group = "When")]
    has_costs: bool,
    #[serde(default)]
    #[form(group = "Costs", when(field = has_costs), widget = "table")]
    costs: Vec<Cost>,
    #[form(group = "Secret", widget = "password")]
    pin: Option<String>,
}

#[derive(Clone, serde::Deserialize, JsonForm)]
struct Cost {
    #[form(key)]
    count: i32,
    #[form(decimal_places = 2)]
    price: rust_decimal::Decimal,
    rate: f64,
}

const STORED: &str = r#"{"start": "2030-10-27T00:30:00Z", "has_costs": true,
    "costs": [{"count": 1, "price": "1234.50", "rate": 0.5}], "pin": "1"}"#;

static FORMS: LazyLock<[Form<Trip>; 4]> = LazyLock::new(|| {
    ["de-DE", "en-IN", "fr-CH", "ar-EG"].map(|locale| {
        let form = Trip::form().locale(locale).unwrap().time_zone("Europe/Berlin").unwrap();
        form.steps().instance(Trip::from_json(STORED).unwrap()).unwrap().version("2").unwrap()
    })
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [pick, post @ ..] = data else { return };
    let (form, body) = (&FORMS[usize::from(*pick) % FORMS.len()], Body::urlencoded(post));
    _ = form.draft_from(&body);
    match form.read(&body) {
        Ok(trip) => drop(form.changes(&trip)),
        Err(errors) => drop(form.html_from(&body, errors).to_string()),
    }
});
