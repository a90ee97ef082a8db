#![deny(deprecated)]

use serde::Deserialize;

#[derive(Deserialize, validator::Validate, jsonform::JsonForm)]
struct Unsaid {
    #[validate(length(min = 1))]
    name: String,
}

#[derive(Deserialize, garde::Validate, jsonform::JsonForm)]
struct AlsoUnsaid {
    #[garde(skip)]
    id: u8,
    #[garde(ascii)]
    name: String,
}

#[derive(Deserialize, jsonform::JsonForm)]
#[form(rules_from = "validate")]
struct Misspelt {}

#[derive(Deserialize, validator::Validate, jsonform::JsonForm)]
#[validate(context = Misspelt)]
#[form(rules_from = "validator")]
struct WithContext {}

#[derive(Deserialize, garde::Validate, jsonform::JsonForm)]
#[garde(context(Misspelt))]
#[form(rules_from = "garde")]
struct AlsoWithContext {}

#[derive(Deserialize, jsonform::JsonForm)]
#[form(wire = String)]
struct ByHand {
    #[form(min = 1)]
    number: u8,
}

fn main() {}
