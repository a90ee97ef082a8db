use jsonform::JsonForm;

#[derive(JsonForm)]
struct Functions {
    #[serde(with = "hex")]
    key: Vec<u8>,
}

#[derive(JsonForm)]
#[serde(remote = "std::time::Duration")]
struct Remote {
    seconds: u64,
}

#[derive(JsonForm)]
#[serde(variant_identifier)]
enum Identifier {
    #[serde(deserialize_with = "read")]
    Name(String),
}

#[derive(JsonForm)]
struct Tuple(u8, #[serde(default)] u8);

#[derive(JsonForm)]
#[serde(tag = "kind")]
enum Tagged {
    Count(u8),
}

#[derive(JsonForm)]
struct Section {
    name: String,
}

#[derive(JsonForm)]
#[serde(deny_unknown_fields)]
struct Closed {
    #[serde(flatten)]
    tagged: Tagged,
}

#[derive(JsonForm)]
struct Flattened {
    #[serde(flatten)]
    count: u8,
    #[serde(flatten)]
    #[form(label = "Section")]
    section: Section,
}

#[derive(JsonForm)]
#[form(wire)]
struct BareOnType(u8);

#[derive(JsonForm)]
struct BareWithoutFunction(#[form(wire)] u8);

fn main() {}
