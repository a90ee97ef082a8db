use jsonform::JsonForm;

fn takes_a_number(_: &u8) -> bool {
    true
}

fn returns_text(_: &str) -> Result<(), String> {
    Ok(())
}

#[derive(JsonForm)]
struct Checks {
    #[form(validate = takes_a_number)]
    argument: String,
    #[form(validate = returns_text)]
    result: String,
    #[form(validate(code = "odd"), validate = 1)]
    function: u8,
}

fn main() {}
