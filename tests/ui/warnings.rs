#![deny(deprecated)]

use jsonform::JsonForm;

#[derive(JsonForm)]
enum Payment {
    Card {
        #[form(sort = "ascend")]
        number: String,
    },
}

#[derive(JsonForm)]
struct Order {
    #[form(column(width = 80))]
    payment: Payment,
    #[form(messages(min = "Too short", max_length = "At most {count}"))]
    name: String,
    #[form(column = false, sort = "ascend", ui(a = 1), ui(a = 2))]
    count: u8,
    #[form(schema(pattern = "(?=a)"))]
    code: String,
}

fn main() {}
