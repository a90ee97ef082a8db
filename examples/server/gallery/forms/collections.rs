use std::collections::{BTreeMap, BTreeSet};

use jsonform::JsonForm;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize, JsonForm)]
pub struct Collections {
    #[form(max_items = 3, items(min_length = 1))]
    words: Vec<String>,
    flags: Vec<bool>,
    grid: Vec<Vec<u8>>,
    shapes: Vec<Shape>,
    numbers: BTreeSet<i16>,
    corner: [u8; 2],
    entry: (String, u8),
    texts: BTreeMap<String, String>,
    #[form(items(min = 5))]
    counts: BTreeMap<String, u8>,
    levels: BTreeMap<u8, Level>,
    figures: BTreeMap<String, Shape>,
    anything: serde_json::Value,
    nothing: (),
}

#[derive(Serialize, Deserialize, JsonForm)]
#[serde(tag = "shape")]
enum Shape {
    Circle { radius: u8 },
    Dot,
}

#[derive(Serialize, Deserialize, JsonForm)]
enum Level {
    Low,
    High,
}
