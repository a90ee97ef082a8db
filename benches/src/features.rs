//! Orders that each use one more feature, with the same rules for jsonform and for garde.

use jsonform::{Catalog, Form, JsonForm, Language};
use serde::Deserialize;

use crate::forms::{Address, Line, Order};

/// As an application would keep it for one role and language.
pub fn kept_form() -> Form<Order> {
    let cities = ["Berlin", "Hamburg", "Leipzig", "Ulm"].map(|city| (city, city));
    let own = Catalog::from_json(r#"{"Customer": "Kunde", "Lines": "Posten"}"#).unwrap();
    let form = Order::form().remove("note").unwrap().choices("address.city", cities).unwrap();
    form.translate(&(own, Language::German))
}

#[derive(Deserialize, JsonForm, garde::Validate)]
#[form(rules_from = "none")]
#[garde(allow_unvalidated)]
pub struct WithCondition {
    #[form(format = "email")]
    #[garde(email)]
    email: String,
    #[garde(dive)]
    address: Address,
    #[garde(dive)]
    lines: Vec<Line>,
    #[serde(default)]
    express: bool,
    #[form(when(field = express), required)]
    #[garde(custom(|phone: &Option<String>, _: &()| verdict(!self.express || phone.is_some())))]
    phone: Option<String>,
}

#[derive(Deserialize, JsonForm, garde::Validate)]
#[form(rules_from = "none")]
pub struct WithFlattened {
    #[form(format = "email")]
    #[garde(email)]
    email: String,
    #[serde(flatten)]
    #[garde(dive)]
    address: Address,
    #[garde(dive)]
    lines: Vec<Line>,
}

#[derive(Deserialize, JsonForm, garde::Validate)]
#[form(rules_from = "none")]
pub struct WithCheck {
    #[form(format = "email", validate = is_allowed)]
    #[garde(email, custom(|email: &str, _: &()| verdict(is_allowed(email))))]
    email: String,
    #[garde(dive)]
    address: Address,
    #[garde(dive)]
    lines: Vec<Line>,
}

fn is_allowed(email: &str) -> bool {
    !email.ends_with(".invalid")
}

fn verdict(holds: bool) -> garde::Result {
    if holds { Ok(()) } else { Err(garde::Error::new("not allowed")) }
}

/// A submission for each of the three, in the order of its fields.
pub fn bodies() -> [String; 3] {
    let order = Order::from_json(crate::inputs::order(3).valid).unwrap();
    let [address, lines] =
        [serde_json::to_string(&order.address), serde_json::to_string(&order.lines)]
            .map(Result::unwrap);
    let body = |address: &str, rest| {
        format!(r#"{{"email":"user@example.com",{address},"lines":{lines}{rest}}}"#)
    };
    let nested = format!(r#""address":{address}"#);
    [
        body(&nested, r#","express":true,"phone":"1""#),
        body(address.trim_matches(['{', '}']), ""),
        body(&nested, ""),
    ]
}
