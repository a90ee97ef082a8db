use std::collections::BTreeMap;

use jsonform::{Field, Form, FormError, JsonForm};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize, JsonForm)]
pub struct Profile {
    name: String,
    city: String,
    salary: Option<u32>,
    links: Vec<Link>,
    #[serde(flatten)]
    extra: BTreeMap<String, serde_json::Value>,
}

#[derive(Serialize, Deserialize, JsonForm)]
struct Link {
    url: String,
    note: Option<String>,
}

/// The form for one role and one tenant.
pub fn form() -> Result<Form<Profile>, FormError> {
    Profile::form()
        .remove("salary")?
        .remove("extra")?
        .choices("city", [("ber", "Berlin"), ("muc", "Munich")])?
        .add(Field::of::<Option<u8>>("floor").max(10))?
        .change("links[].url", |url| url.label("Address").format("uri"))?
        .change("links[].note", Field::required)?
        .order("", ["city"])
}
