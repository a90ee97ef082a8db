use jsonform::JsonForm;

#[derive(JsonForm)]
#[form(enum_titles = ["S", "M", "L"])]
enum Size {
    Small,
    Large,
}

#[derive(JsonForm)]
struct Choices {
    #[form(enum_titles = ["S"])]
    size: Option<Size>,
    #[form(enum_titles = ["A"])]
    name: String,
    #[form(enum_titles = ["Yes"])]
    flag: bool,
    #[form(choices = [1, 2], enum_titles = ["One"])]
    count: u8,
    #[form(choices = ["a"])]
    number: u8,
    #[form(default = "Medium")]
    other: Size,
}

fn main() {}
