use jsonform::JsonForm;

#[derive(JsonForm)]
#[serde(rename_all = "camelCase")]
struct Fields {
    first_name: String,
    #[serde(rename = "firstName")]
    given: String,
    #[serde(alias = "firstName")]
    nick: String,
}

#[derive(JsonForm)]
#[serde(rename_all = "lowercase")]
enum Variants {
    Id,
    ID,
}

#[derive(JsonForm)]
struct Base {
    id: u8,
}

#[derive(JsonForm)]
struct Flattened {
    id: u8,
    #[serde(flatten)]
    base: Base,
}

#[derive(JsonForm)]
#[serde(tag = "id")]
enum Tagged {
    Base(Base),
}

fn main() {}
