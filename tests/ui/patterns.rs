use jsonform::JsonForm;

const SHARED: &str = "a";

#[derive(JsonForm)]
struct Patterns {
    #[form(pattern = "(?i)abc", pattern = r"a\-b", pattern = "[[:alpha:]]", pattern = r"\Aa")]
    not_in_a_browser: String,
    #[form(pattern = r"(?=.*\d)", pattern = r"(a)\1")]
    backtracks: String,
    #[form(pattern = "(a", pattern = SHARED)]
    broken: String,
}

fn main() {}
