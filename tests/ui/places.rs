use jsonform::JsonForm;

#[derive(JsonForm)]
#[form(required)]
struct Fields {
    #[form(crate = "jsonform")]
    name: String,
    #[form(items(read_only))]
    tags: Vec<String>,
    #[serde(skip)]
    #[form(label = "Cache")]
    cache: u8,
    #[serde(skip_deserializing)]
    #[form(min = 1)]
    id: u8,
}

#[derive(JsonForm)]
struct Pair(#[form(group = "A")] u8, u8);

#[derive(JsonForm)]
enum Choice {
    #[form(help = "Free of charge")]
    Free,
}

#[derive(JsonForm)]
enum Data {
    #[form(min = 1)]
    Count(u8),
}

#[derive(JsonForm)]
#[serde(from = "String")]
struct Converted(#[form(min_length = 1)] String);

fn main() {}
