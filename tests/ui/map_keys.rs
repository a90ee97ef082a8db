use std::collections::HashMap;

use jsonform::JsonForm;

type Layer = HashMap<(u8, u8), String>;

#[derive(JsonForm)]
struct Grid {
    cells: HashMap<(u8, u8), String>,
    layers: Option<Vec<Layer>>,
}

fn main() {}
