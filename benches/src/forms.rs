//! The same rules for each library. schemars reads garde's attributes.

use std::sync::LazyLock;

use regex::Regex;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use validator::{Validate, ValidationError};

static SKU: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[A-Z]{3}-[0-9]{4}$").unwrap());
static POSTCODE: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[0-9]{5}$").unwrap());
static USER: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[a-z0-9_]+$").unwrap());
static BUREAU: LazyLock<Regex> = LazyLock::new(|| Regex::new("[0-9]{3}:[0-9]{2}").unwrap());
static PROGRAM: LazyLock<Regex> = LazyLock::new(|| Regex::new("[0-9]{3}:[0-9]{3}").unwrap());
static MAILTO: LazyLock<Regex> =
    LazyLock::new(|| Regex::new("^mailto:[A-Za-z0-9_.-]+@[A-Za-z0-9_.-]+$").unwrap());
static MEDIA: LazyLock<Regex> =
    LazyLock::new(|| Regex::new("^[A-Za-z0-9_-]+/[A-Za-z0-9_.+-]+$").unwrap());
static WHEN: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new("^(R/)?P[0-9TYMWDHS]+$|^[0-9]{4}(-[0-9]{2}){0,2}(T[0-9:.]+Z)?(/[0-9-]+)?$").unwrap()
});

#[derive(Deserialize, Serialize, jsonform::JsonForm, garde::Validate, Validate, JsonSchema)]
#[form(rules_from = "none")]
#[serde(rename_all = "camelCase")]
#[garde(allow_unvalidated)]
pub struct SignUp {
    #[form(min_length = 2, max_length = 80)]
    #[garde(length(chars, min = 2, max = 80))]
    #[validate(length(min = 2, max = 80))]
    full_name: String,
    #[form(min_length = 3, max_length = 20, pattern = "^[a-z0-9_]+$")]
    #[garde(length(chars, min = 3, max = 20), pattern("^[a-z0-9_]+$"))]
    #[validate(length(min = 3, max = 20), regex(path = *USER))]
    user_name: String,
    #[form(format = "email")]
    #[garde(email)]
    #[validate(email)]
    email: String,
    #[form(min_length = 12, max_length = 200)]
    #[garde(length(chars, min = 12, max = 200))]
    #[validate(length(min = 12, max = 200))]
    password: String,
    #[form(min = 18, max = 120)]
    #[garde(range(min = 18, max = 120))]
    #[validate(range(min = 18, max = 120))]
    age: Option<u8>,
    plan: Plan,
    newsletter: bool,
}

#[derive(Deserialize, Serialize, jsonform::JsonForm, JsonSchema)]
enum Plan {
    Free,
    Pro,
}

#[derive(Deserialize, Serialize, jsonform::JsonForm, garde::Validate, Validate, JsonSchema)]
#[form(rules_from = "none")]
#[serde(rename_all = "camelCase")]
#[garde(allow_unvalidated)]
pub struct Order {
    #[form(min_length = 2, max_length = 80)]
    #[garde(length(chars, min = 2, max = 80))]
    #[validate(length(min = 2, max = 80))]
    pub customer: String,
    #[form(format = "email")]
    #[garde(email)]
    #[validate(email)]
    pub email: String,
    #[garde(dive)]
    #[validate(nested)]
    pub address: Address,
    #[form(min_items = 1, max_items = 1000)]
    #[garde(length(min = 1, max = 1000), dive)]
    #[validate(length(min = 1, max = 1000), nested)]
    pub lines: Vec<Line>,
    #[form(min_length = 1, max_length = 500)]
    #[garde(length(chars, min = 1, max = 500))]
    #[validate(length(min = 1, max = 500))]
    pub note: Option<String>,
}

#[derive(Deserialize, Serialize, jsonform::JsonForm, garde::Validate, Validate, JsonSchema)]
#[form(rules_from = "none")]
#[serde(rename_all = "camelCase")]
#[garde(allow_unvalidated)]
pub struct Address {
    #[form(min_length = 1, max_length = 80)]
    #[garde(length(chars, min = 1, max = 80))]
    #[validate(length(min = 1, max = 80))]
    pub street: String,
    #[form(min_length = 1, max_length = 80)]
    #[garde(length(chars, min = 1, max = 80))]
    #[validate(length(min = 1, max = 80))]
    pub city: String,
    #[form(pattern = "^[0-9]{5}$")]
    #[garde(pattern("^[0-9]{5}$"))]
    #[validate(regex(path = *POSTCODE))]
    pub postcode: String,
}

#[derive(Deserialize, Serialize, jsonform::JsonForm, garde::Validate, Validate, JsonSchema)]
#[form(rules_from = "none")]
#[serde(rename_all = "camelCase")]
#[garde(allow_unvalidated)]
pub struct Line {
    #[form(pattern = "^[A-Z]{3}-[0-9]{4}$")]
    #[garde(pattern("^[A-Z]{3}-[0-9]{4}$"))]
    #[validate(regex(path = *SKU))]
    pub sku: String,
    #[form(min_length = 1, max_length = 80)]
    #[garde(length(chars, min = 1, max = 80))]
    #[validate(length(min = 1, max = 80))]
    pub name: String,
    #[form(min = 1, max = 999)]
    #[garde(range(min = 1, max = 999))]
    #[validate(range(min = 1, max = 999))]
    pub quantity: u32,
    #[form(min = 0.0, max = 10000.0)]
    #[garde(range(min = 0.0, max = 10000.0))]
    #[validate(range(min = 0.0, max = 10000.0))]
    pub price: f64,
}

// The fields of DCAT-US that the sample has.
#[derive(Deserialize, Serialize, jsonform::JsonForm, garde::Validate, Validate, JsonSchema)]
#[form(rules_from = "none")]
#[serde(rename_all = "camelCase")]
#[garde(allow_unvalidated)]
pub struct Dataset {
    #[form(min_length = 1)]
    #[garde(length(chars, min = 1))]
    #[validate(length(min = 1))]
    title: String,
    #[form(min_length = 1)]
    #[garde(length(chars, min = 1))]
    #[validate(length(min = 1))]
    description: String,
    #[form(min_items = 1)]
    #[garde(length(min = 1))]
    #[validate(length(min = 1))]
    keyword: Vec<String>,
    #[form(min_length = 1)]
    #[garde(length(chars, min = 1))]
    #[validate(length(min = 1))]
    identifier: String,
    #[form(pattern = "^(R/)?P[0-9TYMWDHS]+$|^[0-9]{4}(-[0-9]{2}){0,2}(T[0-9:.]+Z)?(/[0-9-]+)?$")]
    #[garde(pattern("^(R/)?P[0-9TYMWDHS]+$|^[0-9]{4}(-[0-9]{2}){0,2}(T[0-9:.]+Z)?(/[0-9-]+)?$"))]
    #[validate(regex(path = *WHEN))]
    modified: String,
    #[garde(dive)]
    #[validate(nested)]
    publisher: Organization,
    #[garde(dive)]
    #[validate(nested)]
    contact_point: Contact,
    access_level: AccessLevel,
    #[form(min_items = 1, items(pattern = "[0-9]{3}:[0-9]{2}"))]
    #[garde(length(min = 1), inner(pattern("[0-9]{3}:[0-9]{2}")))]
    #[validate(length(min = 1), custom(function = bureau_codes))]
    bureau_code: Vec<String>,
    #[form(min_items = 1, items(pattern = "[0-9]{3}:[0-9]{3}"))]
    #[garde(length(min = 1), inner(pattern("[0-9]{3}:[0-9]{3}")))]
    #[validate(length(min = 1), custom(function = program_codes))]
    program_code: Vec<String>,
    #[garde(dive)]
    #[validate(nested)]
    distribution: Option<Vec<Distribution>>,
    #[form(format = "uri")]
    #[garde(url)]
    #[validate(url)]
    license: Option<String>,
    #[form(min_length = 1, max_length = 255)]
    #[garde(length(chars, min = 1, max = 255))]
    #[validate(length(min = 1, max = 255))]
    rights: Option<String>,
    #[form(pattern = "^(R/)?P[0-9TYMWDHS]+$|^[0-9]{4}(-[0-9]{2}){0,2}(T[0-9:.]+Z)?(/[0-9-]+)?$")]
    #[garde(pattern("^(R/)?P[0-9TYMWDHS]+$|^[0-9]{4}(-[0-9]{2}){0,2}(T[0-9:.]+Z)?(/[0-9-]+)?$"))]
    #[validate(regex(path = *WHEN))]
    temporal: Option<String>,
    #[form(pattern = "^(R/)?P[0-9TYMWDHS]+$|^[0-9]{4}(-[0-9]{2}){0,2}(T[0-9:.]+Z)?(/[0-9-]+)?$")]
    #[garde(pattern("^(R/)?P[0-9TYMWDHS]+$|^[0-9]{4}(-[0-9]{2}){0,2}(T[0-9:.]+Z)?(/[0-9-]+)?$"))]
    #[validate(regex(path = *WHEN))]
    issued: Option<String>,
    #[form(pattern = "^(R/)?P[0-9TYMWDHS]+$|^[0-9]{4}(-[0-9]{2}){0,2}(T[0-9:.]+Z)?(/[0-9-]+)?$")]
    #[garde(pattern("^(R/)?P[0-9TYMWDHS]+$|^[0-9]{4}(-[0-9]{2}){0,2}(T[0-9:.]+Z)?(/[0-9-]+)?$"))]
    #[validate(regex(path = *WHEN))]
    accrual_periodicity: Option<String>,
    language: Option<Vec<String>>,
}

#[derive(Deserialize, Serialize, jsonform::JsonForm, garde::Validate, Validate, JsonSchema)]
#[form(rules_from = "none")]
#[serde(rename_all = "camelCase")]
#[garde(allow_unvalidated)]
pub struct Organization {
    #[form(min_length = 1)]
    #[garde(length(chars, min = 1))]
    #[validate(length(min = 1))]
    name: String,
    #[garde(dive)]
    #[validate(nested)]
    sub_organization_of: Option<Box<Organization>>,
}

#[derive(Deserialize, Serialize, jsonform::JsonForm, garde::Validate, Validate, JsonSchema)]
#[form(rules_from = "none")]
#[serde(rename_all = "camelCase")]
#[garde(allow_unvalidated)]
pub struct Contact {
    #[serde(rename = "fn")]
    #[form(min_length = 1)]
    #[garde(length(chars, min = 1))]
    #[validate(length(min = 1))]
    name: String,
    #[form(pattern = "^mailto:[A-Za-z0-9_.-]+@[A-Za-z0-9_.-]+$")]
    #[garde(pattern("^mailto:[A-Za-z0-9_.-]+@[A-Za-z0-9_.-]+$"))]
    #[validate(regex(path = *MAILTO))]
    has_email: String,
}

#[derive(Deserialize, Serialize, jsonform::JsonForm, garde::Validate, Validate, JsonSchema)]
#[form(rules_from = "none")]
#[serde(rename_all = "camelCase")]
#[garde(allow_unvalidated)]
pub struct Distribution {
    #[form(min_length = 1)]
    #[garde(length(chars, min = 1))]
    #[validate(length(min = 1))]
    title: Option<String>,
    #[serde(rename = "downloadURL")]
    #[form(format = "uri")]
    #[garde(url)]
    #[validate(url)]
    download_url: Option<String>,
    #[form(pattern = "^[A-Za-z0-9_-]+/[A-Za-z0-9_.+-]+$")]
    #[garde(pattern("^[A-Za-z0-9_-]+/[A-Za-z0-9_.+-]+$"))]
    #[validate(regex(path = *MEDIA))]
    media_type: Option<String>,
    #[serde(rename = "accessURL")]
    #[form(format = "uri")]
    #[garde(url)]
    #[validate(url)]
    access_url: Option<String>,
    #[form(min_length = 1)]
    #[garde(length(chars, min = 1))]
    #[validate(length(min = 1))]
    format: Option<String>,
}

#[derive(Deserialize, Serialize, jsonform::JsonForm, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum AccessLevel {
    Public,
    NonPublic,
}

fn bureau_codes(codes: &[String]) -> Result<(), ValidationError> {
    all_match(codes, &BUREAU)
}

fn program_codes(codes: &[String]) -> Result<(), ValidationError> {
    all_match(codes, &PROGRAM)
}

fn all_match(codes: &[String], pattern: &Regex) -> Result<(), ValidationError> {
    if codes.iter().all(|code| pattern.is_match(code)) {
        Ok(())
    } else {
        Err(ValidationError::new("regex"))
    }
}
