use jsonform::JsonForm;

#[derive(JsonForm)]
struct FromSerde {
    #[form(skip, rename = "b", flatten)]
    a: String,
}

#[derive(JsonForm)]
struct FromValidators {
    #[form(email, length(min = 1, max = 80), custom(function = "is_free"), dive)]
    a: String,
    #[form(range(min = 1), step = 5, required = false, read_only = false)]
    b: u8,
    #[form(max_len = 80, help_text = "Your name", options = ["a"], hide)]
    c: String,
}

#[derive(JsonForm)]
enum Plan {
    #[form(default)]
    Free,
}

#[derive(JsonForm)]
#[form(bound = "T JsonForm")]
struct OneErrorEach<T> {
    #[form(validate = is_free label = "A")]
    a: T,
    #[serde(with = "hex")]
    b: bool,
    #[form(when(field = b))]
    c: bool,
}

fn main() {}
