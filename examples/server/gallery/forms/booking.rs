use chrono::{DateTime, NaiveDate, Utc};
use jsonform::JsonForm;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

/// Bounds on dates and decimals, and input as people type it.
#[derive(Serialize, Deserialize, JsonForm)]
pub struct Booking {
    #[form(required, trim, autocomplete = "name")]
    guest: Option<String>,
    #[form(min = "2024-01-01", exclusive_max = "2100-01-01")]
    arrival: NaiveDate,
    #[form(not_before = arrival)]
    departure: Option<NaiveDate>,
    #[form(future, after = arrival)]
    return_visit: Option<NaiveDate>,
    #[form(past, min = "2020-01-01T01:00:00+01:00")]
    booked_at: Option<DateTime<Utc>>,
    #[form(min = 0, max_digits = 6, decimal_places = 2, multiple_of = "0.05")]
    deposit: Option<Decimal>,
    #[form(trim, lowercase, format = "email")]
    email: Option<String>,
    #[form(format = "slug")]
    voucher: Option<String>,
    #[form(format = "phone")]
    phone: Option<String>,
    #[form(format = "iban")]
    iban: Option<String>,
    #[form(format = "card")]
    card: Option<String>,
    #[form(format = "country")]
    country: Option<String>,
    #[form(format = "currency")]
    currency: Option<String>,
    #[form(format = "language")]
    language: Option<String>,
}
