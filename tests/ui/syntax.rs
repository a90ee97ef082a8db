use jsonform::JsonForm;

#[derive(JsonForm)]
struct Literals {
    #[form(label = 1, min_length = "2", max_length = -1, autofocus = true, help)]
    name: String,
    #[form(min = "1", widget = range)]
    age: u8,
    #[form(label = "A" help = "B")]
    comma: u8,
    #[form(choices = [], enum_titles = "A", items = 1)]
    lists: u8,
    #[form = "label"]
    bare: u8,
}

const COUNT: u8 = 1;

#[derive(JsonForm)]
struct Constants {
    #[form(label = COUNT)]
    name: String,
    #[form(default = COUNT)]
    text: String,
}

fn main() {}
