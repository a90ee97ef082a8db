use jsonform::JsonForm;

const MOST: u32 = 300;

#[derive(JsonForm)]
struct Bounds {
    #[form(min = 5, max = 1)]
    reversed: u8,
    #[form(min = -1, max = MOST)]
    outside: Option<u8>,
    #[form(min = 0.5, multiple_of = 0)]
    fraction: u8,
    #[form(min_length = 3, max_length = 2)]
    text: String,
    #[form(max = 5, default = 6)]
    default: u8,
    #[form(constant = "one")]
    constant: u8,
}

fn main() {}
