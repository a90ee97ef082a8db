use jsonform::JsonForm;

type Age = u8;

#[derive(JsonForm)]
struct Widgets {
    #[form(widget = "textarea")]
    age: Option<Age>,
    #[form(widget = "radio")]
    name: String,
    #[form(widget = "checkboxes")]
    tags: Vec<String>,
    #[form(widget = "range", min = 0)]
    volume: u32,
    #[form(rows = 3, placeholder = "None")]
    pair: (u8, u8),
}

fn main() {}
