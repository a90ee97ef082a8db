use jsonform::JsonForm;

#[derive(JsonForm)]
struct Stay {
    #[form(format = "date", min = "2030-02-30")]
    no_such_day: String,
    #[form(format = "date", min = "2031-01-01", max = "2030-01-01")]
    reversed: String,
    #[form(format = "date-time", min = "2030-01-01T00:00")]
    without_offset: String,
    #[form(format = "date", min = "2030-01-01", default = "2029-01-01")]
    early_default: String,
    #[form(format = "time", past)]
    time: String,
    #[form(future, max_digits = 5, decimal_places = 2, trim, lowercase)]
    float: f64,
    #[form(after = time)]
    nights: u8,
    #[form(not_before = nigths)]
    misspelt: u8,
    #[form(autocomplete = "postcode")]
    postcode: String,
    #[form(accept = ["csv"])]
    import: String,
}

#[derive(JsonForm)]
struct Payment {
    #[form(format = "iban")]
    account: u64,
    #[form(format = "credit-card")]
    card: String,
    #[form(accept = [".csv"])]
    import: u8,
    #[form(image)]
    photo: String,
}

fn main() {}
