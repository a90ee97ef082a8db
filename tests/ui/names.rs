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

#[derive(JsonForm)]
struct Middle {
    #[serde(flatten)]
    base: Option<Base>,
}

#[derive(JsonForm)]
struct Deep {
    #[serde(alias = "id")]
    number: u8,
    #[serde(flatten)]
    middle: Middle,
}

#[derive(JsonForm)]
#[serde(tag = "kind")]
enum Shape {
    Circle { radius: u8 },
}

#[derive(JsonForm)]
struct InVariant {
    radius: u8,
    #[serde(flatten)]
    shape: Shape,
}

#[derive(JsonForm)]
struct OneTagTwice {
    #[serde(flatten)]
    first: Shape,
    #[serde(flatten)]
    second: Shape,
}

fn main() {}
