use std::collections::BTreeSet;

use jsonform::JsonForm;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize, JsonForm)]
pub struct Widgets {
    #[form(rows = 3, autofocus)]
    story: String,
    #[form(format = "uri")]
    homepage: String,
    #[form(format = "hostname", widget = "hostname")]
    host: String,
    #[form(format = "color", widget = "color")]
    color: String,
    #[form(format = "date", widget = "alt-date", ui(options = {"yearsRange": [2020, 2030]}))]
    day: String,
    #[form(format = "time")]
    alarm: String,
    initial: char,
    #[form(widget = "range", min = 1, max = 10)]
    volume: u8,
    #[form(widget = "updown", min = 1, multiple_of = 5)]
    step: u16,
    #[form(exclusive_min = 0, multiple_of = 0.01)]
    price: f64,
    #[form(choices = [1, 6, 12], enum_titles = ["Monthly", "Twice a year", "Yearly"])]
    months: u8,
    #[form(enum_titles = ["Indoors", "Outdoors"])]
    indoors: bool,
    toppings: BTreeSet<Topping>,
    #[form(widget = "select", min_items = 1)]
    sides: Vec<Topping>,
    #[form(disabled, default = "Shop")]
    source: String,
    #[form(widget = "hidden", default = 7)]
    campaign: u32,
    #[form(constant = 2)]
    version: u8,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonForm)]
enum Topping {
    Olives,
    GoatCheese,
}
