use jsonform::JsonForm;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize, JsonForm)]
#[serde(rename_all = "camelCase")]
pub struct SignUp {
    #[form(help = "As on your passport", min_length = 2, max_length = 40)]
    full_name: String,
    #[form(format = "email", placeholder = "name@example.com")]
    email: String,
    #[form(widget = "password", min_length = 12)]
    password: String,
    #[form(label = "Password again", widget = "password", equals = password)]
    again: String,
    #[form(min = 18)]
    age: Option<u8>,
    #[form(widget = "radio", enum_titles = ["Free", "Professional"])]
    plan: Plan,
    newsletter: bool,
    #[form(label = "I accept the terms", must_accept)]
    terms: bool,
}

#[derive(Serialize, Deserialize, JsonForm)]
#[serde(rename_all = "lowercase")]
enum Plan {
    Free,
    Pro,
}
