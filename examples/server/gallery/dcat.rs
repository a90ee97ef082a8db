//! DCAT-US 1.1, the metadata that US agencies publish about their datasets.
//!
//! Doc comments on these types would be shown in the form, so remarks are plain comments.

use jsonform::JsonForm;
use serde::{Deserialize, Serialize};

/// A small catalog of made-up datasets.
pub const SAMPLE: &str = include_str!("catalog.json");

// `Catalog<serde_json::Value>` checks the catalog's own fields and leaves its datasets unread.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[serde(rename_all = "camelCase")]
pub struct Catalog<D = Dataset> {
    #[serde(rename = "@context", skip_serializing_if = "Option::is_none")]
    #[form(label = "JSON-LD context")]
    pub context: Option<Url>,
    #[serde(rename = "@id", skip_serializing_if = "Option::is_none")]
    #[form(label = "Address of this catalog")]
    pub id: Option<Url>,
    #[serde(rename = "@type", skip_serializing_if = "Option::is_none")]
    #[form(constant = "dcat:Catalog", widget = "hidden")]
    pub kind: Option<String>,
    #[form(constant = "https://project-open-data.cio.gov/v1.1/schema", widget = "hidden")]
    pub conforms_to: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[form(label = "Address of the catalog's schema")]
    pub described_by: Option<Url>,
    #[form(label = "Datasets")]
    pub dataset: Vec<D>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[serde(rename_all = "camelCase")]
pub struct Dataset {
    #[serde(rename = "@type", skip_serializing_if = "Option::is_none")]
    #[form(constant = "dcat:Dataset", widget = "hidden")]
    pub kind: Option<String>,
    #[form(trim, min_length = 1, help = "What someone would type to find it")]
    pub title: String,
    #[form(
        trim,
        min_length = 1,
        widget = "textarea",
        rows = 4,
        help = "What was measured, where and why"
    )]
    pub description: String,
    #[form(label = "Keywords", min_items = 1, items(min_length = 1))]
    pub keyword: Vec<String>,
    #[form(
        trim,
        min_length = 1,
        help = "Stays the same for as long as the dataset exists; a DOI is ideal"
    )]
    pub identifier: String,
    #[form(
        label = "Last changed",
        help = "A date such as 2024-05-31, or R/P1D for data that changes daily"
    )]
    #[form(pattern = r"^([^RP/]+|(R\d*/)?([^RP/]+/)?P[^/]+)$")]
    pub modified: Iso8601,
    pub publisher: Organization,
    #[form(label = "Contact")]
    pub contact_point: Contact,
    #[form(label = "Who may see it", widget = "radio")]
    pub access_level: AccessLevel,
    #[form(
        label = "Bureau codes",
        help = "Only for federal agencies",
        min_items = 1,
        unique_items
    )]
    #[form(items(pattern = r"\d{3}:\d{2}", placeholder = "000:00"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bureau_code: Option<Vec<String>>,
    #[form(
        label = "Program codes",
        help = "Only for federal agencies",
        min_items = 1,
        unique_items
    )]
    #[form(items(pattern = r"\d{3}:\d{3}", placeholder = "000:000"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub program_code: Option<Vec<String>>,
    #[form(label = "Downloads and services")]
    pub distribution: Option<Vec<Distribution>>,
    #[form(help = "A link to the terms of use")]
    pub license: Option<Url>,
    #[form(
        label = "Restrictions",
        min_length = 1,
        max_length = 255,
        help = "If it is not public, say why"
    )]
    pub rights: Option<String>,
    #[form(label = "Area covered", min_length = 1, help = "A place name or coordinates")]
    pub spatial: Option<String>,
    #[form(label = "Period covered", help = "Start and end, such as 2020-01-01/2023-12-31")]
    #[form(pattern = r"^([^RP/]+/[^RP/]+|(R\d*/)?([^RP/]+/P[^/]+|P[^/]+/[^RP/]+))$")]
    pub temporal: Option<Iso8601>,
    #[form(label = "First published", help = "A date such as 2021-03-15", pattern = "^[^RP/]+$")]
    pub issued: Option<Iso8601>,
    #[form(label = "Updated")]
    pub accrual_periodicity: Option<Frequency>,
    #[form(label = "Languages")]
    pub language: Option<Vec<Language>>,
    #[form(label = "Themes", min_items = 1, unique_items, items(min_length = 1))]
    pub theme: Option<Vec<String>>,
    #[form(label = "Web page")]
    pub landing_page: Option<Url>,
    #[form(label = "Further reading", min_items = 1, unique_items)]
    pub references: Option<Vec<Url>>,
    #[form(label = "Standard followed")]
    pub conforms_to: Option<Url>,
    #[form(label = "Data dictionary", help = "A link to what explains the columns")]
    pub described_by: Option<Url>,
    #[form(label = "Media type of the data dictionary")]
    pub described_by_type: Option<MediaType>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[form(
        label = "Part of",
        min_length = 1,
        help = "The identifier of the collection that it belongs to"
    )]
    pub is_part_of: Option<String>,
    #[form(label = "Meets the agency's quality guidelines")]
    pub data_quality: Option<bool>,
    #[serde(rename = "primaryITInvestmentUII")]
    #[form(
        label = "IT investment number",
        pattern = r"\d{3}-\d{9}",
        placeholder = "000-000000000"
    )]
    pub primary_it_investment_uii: Option<String>,
    #[form(
        label = "Privacy Act notice",
        min_length = 1,
        help = "A link, if the data is a system of records"
    )]
    pub system_of_records: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[serde(rename_all = "camelCase")]
pub struct Organization {
    #[serde(rename = "@type", skip_serializing_if = "Option::is_none")]
    #[form(constant = "org:Organization", widget = "hidden")]
    pub kind: Option<String>,
    #[form(trim, min_length = 1)]
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[form(label = "Belongs to")]
    pub sub_organization_of: Option<Box<Organization>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonForm)]
pub struct Contact {
    #[serde(rename = "@type", skip_serializing_if = "Option::is_none")]
    #[form(constant = "vcard:Contact", widget = "hidden")]
    pub kind: Option<String>,
    #[serde(rename = "fn")]
    #[form(trim, min_length = 1, help = "A person or a team")]
    pub name: String,
    #[serde(rename = "hasEmail")]
    pub email: Mailto,
}

// The standard wants a link, and people type an address.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[serde(from = "String", into = "String")]
#[form(
    pattern = r"^(mailto:)?[\w~!$&'()*+,;=.-]+@[\w.-]+\.[\w.-]+$",
    placeholder = "data@example.gov"
)]
#[form(messages(pattern = "Must be an email address"))]
pub struct Mailto(String);

impl Mailto {
    /// Makes it what a person would type. Reading makes it a link again.
    #[allow(dead_code, reason = "only the demo's editor needs it")]
    pub fn drop_scheme(&mut self) {
        self.0 = self.0.trim_start_matches("mailto:").into();
    }
}

impl From<String> for Mailto {
    fn from(text: String) -> Self {
        Self(format!("mailto:{}", text.trim_start_matches("mailto:")))
    }
}

impl From<Mailto> for String {
    fn from(link: Mailto) -> Self {
        link.0
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[serde(rename_all = "camelCase")]
pub struct Distribution {
    #[serde(rename = "@type", skip_serializing_if = "Option::is_none")]
    #[form(constant = "dcat:Distribution", widget = "hidden")]
    pub kind: Option<String>,
    #[form(min_length = 1)]
    pub title: Option<String>,
    #[form(min_length = 1, widget = "textarea", rows = 2)]
    pub description: Option<String>,
    #[serde(rename = "downloadURL", skip_serializing_if = "Option::is_none")]
    #[form(label = "Download link", help = "Leads straight to the file")]
    pub download_url: Option<Url>,
    pub media_type: Option<MediaType>,
    #[serde(rename = "accessURL")]
    #[form(label = "Access link", help = "Leads to an API or a page that offers the data")]
    pub access_url: Option<Url>,
    #[form(min_length = 1, help = "In everyday words, such as Spreadsheet or API")]
    pub format: Option<String>,
    #[form(label = "Standard followed")]
    pub conforms_to: Option<Url>,
    #[form(label = "Data dictionary")]
    pub described_by: Option<Url>,
    #[form(label = "Media type of the data dictionary")]
    pub described_by_type: Option<MediaType>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[form(enum_titles = ["Anyone", "Anyone who meets certain conditions", "Only the government"])]
pub enum AccessLevel {
    #[serde(rename = "public")]
    Public,
    #[serde(rename = "restricted public")]
    Restricted,
    #[serde(rename = "non-public")]
    NonPublic,
}

// The standard takes any repeating duration; the form offers those that have a name first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonForm)]
pub enum Frequency {
    #[serde(rename = "R/PT1S")]
    Continuously,
    #[serde(rename = "R/PT1H")]
    Hourly,
    #[serde(rename = "R/P1D")]
    Daily,
    #[serde(rename = "R/P0.33W")]
    #[form(label = "Three times a week")]
    ThriceWeekly,
    #[serde(rename = "R/P3.5D")]
    #[form(label = "Twice a week")]
    TwiceWeekly,
    #[serde(rename = "R/P1W")]
    Weekly,
    #[serde(rename = "R/P0.33M")]
    #[form(label = "Three times a month")]
    ThriceMonthly,
    #[serde(rename = "R/P2W")]
    EveryTwoWeeks,
    #[serde(rename = "R/P0.5M")]
    #[form(label = "Twice a month")]
    TwiceMonthly,
    #[serde(rename = "R/P1M")]
    Monthly,
    #[serde(rename = "R/P2M")]
    EveryTwoMonths,
    #[serde(rename = "R/P3M")]
    Quarterly,
    #[serde(rename = "R/P4M")]
    EveryFourMonths,
    #[serde(rename = "R/P6M")]
    EverySixMonths,
    #[serde(rename = "R/P1Y")]
    Yearly,
    #[serde(rename = "R/P2Y")]
    EveryTwoYears,
    #[serde(rename = "R/P3Y")]
    EveryThreeYears,
    #[serde(rename = "R/P4Y")]
    EveryFourYears,
    #[serde(rename = "R/P10Y")]
    EveryTenYears,
    #[serde(rename = "irregular")]
    Irregularly,
    #[serde(untagged)]
    #[form(label = "At another interval")]
    Other(Interval),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[form(pattern = r"^R/P((\d+(\.\d+)?[YMWD])+(T(\d+(\.\d+)?[HMS])+)?|T(\d+(\.\d+)?[HMS])+)$")]
#[form(placeholder = "R/P5Y")]
pub struct Interval(pub String);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[form(label = "Link", format = "uri")]
pub struct Url(pub String);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[form(pattern = r"^[\w-]+/[\w-]+(\.[\w-]+)*(\+[\w-]+)?$", placeholder = "text/csv")]
pub struct MediaType(pub String);

// The outline of an RFC 5646 tag.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[form(
    pattern = "^([A-Za-z]{2,8}|[ix]-[A-Za-z0-9]{1,8})(-[A-Za-z0-9]{1,8})*$",
    placeholder = "en-US"
)]
pub struct Language(pub String);

// Repetitions, durations and dates between slashes. Each field says in which order it takes them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[form(pattern = "^((\
    R\\d*|\
    P(\\d+(\\.\\d+)?[YMWD])*(T(\\d+(\\.\\d+)?[HMS])+)?|\
    [+-]?\\d{4}(-(0[1-9]|1[0-2])|-?((0[1-9]|1[0-2])-?(0[1-9]|[12]\\d|3[01])|W[0-5]\\d(-?[1-7])?|[0-3]\\d\\d)\
    ([T ]([01]\\d|2[0-4])(:?[0-5]\\d){0,2}([.,]\\d+)?([Zz]|[+-]([01]\\d|2[0-3])(:?[0-5]\\d)?)?)?)?\
    )(/|$))+$")]
pub struct Iso8601(pub String);
