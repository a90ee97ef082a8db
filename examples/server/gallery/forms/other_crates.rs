use jsonform::JsonForm;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize, JsonForm)]
pub struct OtherCrates {
    day: chrono::NaiveDate,
    opens: chrono::NaiveTime,
    local: chrono::NaiveDateTime,
    instant: chrono::DateTime<chrono::Utc>,
    civil: Option<jiff::civil::DateTime>,
    stamp: Option<jiff::Timestamp>,
    #[serde(default, with = "time::serde::rfc3339::option")]
    #[form(wire = Option<time::OffsetDateTime>)]
    offset: Option<time::OffsetDateTime>,
    due: Option<time::Date>,
    id: Option<uuid::Uuid>,
    link: Option<url::Url>,
    amount: Option<rust_decimal::Decimal>,
    address: Option<std::net::IpAddr>,
    copies: Option<std::num::NonZeroI8>,
}
