use std::collections::{BTreeMap, BTreeSet};

use jsonform::JsonForm;
use serde::{Deserialize, Serialize};

/// Nothing here has to be filled in.
#[derive(Serialize, Deserialize, JsonForm)]
pub struct Optional {
    #[form(min_length = 2)]
    text: Option<String>,
    #[serde(default)]
    blank: String,
    #[form(default = "Kept until cleared")]
    preset: Option<String>,
    count: Option<u32>,
    ratio: Option<f64>,
    answer: Option<bool>,
    #[form(widget = "radio")]
    vote: Option<bool>,
    size: Option<Size>,
    #[form(choices = [1, 6], enum_titles = ["Monthly", "Twice a year"])]
    months: Option<u8>,
    sizes: Option<BTreeSet<Size>>,
    tags: Option<Vec<String>>,
    #[form(min_items = 1)]
    names: Option<Vec<String>>,
    scores: Option<BTreeMap<String, u8>>,
    point: Option<(i8, i8)>,
    section: Option<Section>,
    extra: Option<serde_json::Value>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonForm)]
enum Size {
    Small,
    Large,
}

#[derive(Serialize, Deserialize, JsonForm)]
struct Section {
    title: String,
    #[form(default = 3)]
    columns: u8,
    visible: bool,
    rows: Vec<u8>,
}
