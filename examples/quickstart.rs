//! One struct gives a form's schema and uiSchema, and checks what the form submits.
//!
//! Run with `cargo run --example quickstart`.

use jsonform::JsonForm;
use serde::Deserialize;

#[derive(Deserialize, JsonForm)]
#[serde(rename_all = "camelCase")]
#[form(label = "Sign up")]
struct SignUp {
    #[form(help = "As on your passport", min_length = 2)]
    full_name: String,
    #[form(format = "email")]
    email: String,
    #[form(widget = "password", min_length = 12)]
    password: String,
    #[form(min = 18)]
    age: Option<u8>,
    #[form(widget = "radio", enum_titles = ["Free", "Professional"])]
    plan: Plan,
}

#[derive(Debug, Deserialize, JsonForm)]
#[serde(rename_all = "lowercase")]
enum Plan {
    Free,
    Pro,
}

const GOOD: &str = r#"{"fullName": "Test User", "email": "user@example.com", "password": "a long passphrase", "plan": "pro"}"#;
const BAD: &str = r#"{"fullName": "T", "email": "user", "password": "short", "age": "twenty"}"#;

fn main() {
    println!("Schema:\n{:#}\n", SignUp::json_schema());
    println!("uiSchema:\n{:#}", SignUp::ui_schema());

    for body in [GOOD, BAD] {
        println!("\nSubmitted: {body}");
        match SignUp::from_json(body) {
            Ok(user) => println!(
                "Accepted: {} <{}> on the {:?} plan",
                user.full_name, user.email, user.plan
            ),
            Err(errors) => println!("Refused:\n{errors}"),
        }
    }
}
