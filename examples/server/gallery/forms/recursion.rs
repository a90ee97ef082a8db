use jsonform::JsonForm;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize, JsonForm)]
pub struct Recursion {
    menu: Menu,
    chain: Link,
    filter: Filter,
}

#[derive(Serialize, Deserialize, JsonForm)]
struct Menu {
    #[form(help = "Shown in the bar")]
    title: String,
    #[form(max_items = 5)]
    children: Vec<Menu>,
}

#[derive(Serialize, Deserialize, JsonForm)]
struct Link {
    value: u8,
    next: Option<Box<Link>>,
}

#[derive(Serialize, Deserialize, JsonForm)]
#[serde(tag = "op")]
enum Filter {
    Not { inner: Box<Filter> },
    Is { value: u8 },
}
