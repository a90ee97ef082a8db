use jsonform::JsonForm;

type Name = Box<str>;

#[derive(JsonForm)]
struct Misfits {
    #[form(min = 1)]
    name: Option<Name>,
    #[form(min_length = 1, pattern = "a")]
    age: u8,
    #[form(max_length = 3)]
    tags: Vec<String>,
    #[form(items(min = 1))]
    words: Vec<String>,
    #[form(required, unique_items, must_accept)]
    text: String,
    #[form(read_only)]
    id: u8,
}

#[derive(JsonForm)]
struct NoItems {
    #[form(items(label = "Letter"))]
    name: String,
}

#[derive(JsonForm)]
#[form(max_items = 1)]
struct Newtype(u8);

#[derive(JsonForm)]
struct Generic<T> {
    #[form(min_length = 1)]
    count: u8,
    value: T,
}

#[derive(JsonForm)]
struct AlwaysThere {
    #[form(required)]
    count: u8,
}

fn main() {}
