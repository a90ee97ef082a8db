use jsonform::JsonForm;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize, JsonForm)]
pub struct Order {
    #[form(help = "A person or a company", placeholder = "Who orders", min_length = 2)]
    customer: String,
    #[form(enum_titles = ["Standard post", "Express courier"])]
    shipping: Shipping,
    #[form(when(field = shipping, equals = "express"), required)]
    phone: Option<String>,
    #[form(group = "Extras", min = 0, max = 100)]
    tip: Option<f64>,
    #[form(group = "Extras")]
    gift: bool,
    #[form(group = "Extras", widget = "textarea")]
    note: Option<String>,
    address: Address,
    #[form(min_items = 1, max_items = 20)]
    lines: Vec<Line>,
}

#[derive(Serialize, Deserialize, JsonForm)]
#[serde(rename_all = "lowercase")]
enum Shipping {
    Standard,
    Express,
}

#[derive(Serialize, Deserialize, JsonForm)]
struct Address {
    street: String,
    #[form(pattern = r"^\d{5}$")]
    postcode: String,
}

#[derive(Serialize, Deserialize, JsonForm)]
struct Line {
    #[form(label = "SKU", pattern = r"^[A-Z]{2}-\d+$")]
    sku: String,
    #[form(min = 1, max = 99, default = 1)]
    quantity: u8,
}
