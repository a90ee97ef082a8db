use jsonform::JsonForm;

#[derive(JsonForm)]
#[serde(try_from = "String")]
enum Urgency {
    High,
}

#[derive(JsonForm)]
struct WithoutJson {
    #[form(default = Urgency::High)]
    urgency: Urgency,
    #[form(when(field = urgency, equals = Urgency::High))]
    reason: Option<String>,
    #[form(default = f64::INFINITY)]
    limit: f64,
}

#[derive(JsonForm)]
#[form(max = 100)]
struct Percent(u8);

#[derive(JsonForm)]
#[form(choices = ["read", "write"])]
struct Right(String);

#[derive(JsonForm)]
struct AgainstRules {
    #[form(default = 101)]
    share: Percent,
    #[form(choices = ["own"])]
    right: Right,
    #[form(multiple_of = 5, default = 7)]
    minutes: u8,
    #[form(constant = 1, default = 2)]
    version: u8,
    #[form(default = "ab")]
    letter: char,
    #[form(read_only, must_accept)]
    terms: bool,
    #[form(schema(minLength = "2"))]
    name: String,
}

#[derive(JsonForm)]
struct NoValueFits {
    #[form(min = 101)]
    share: Percent,
    #[form(min_items = 4)]
    rgb: [u8; 3],
    #[form(exclusive_min = 1, exclusive_max = 2)]
    between: u8,
}

#[derive(JsonForm)]
struct Skipped(#[serde(skip)] u8);

#[derive(JsonForm)]
struct Endless(Option<Box<Endless>>);

fn main() {}
