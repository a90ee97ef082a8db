use jsonform::JsonForm;

#[derive(JsonForm)]
struct Grid {
    #[form(min_items = 1)]
    cells: std::collections::HashMap<(u8, u8), String>,
}

fn main() {}
