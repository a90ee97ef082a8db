use jsonform::JsonForm;
use serde::{Deserialize, Serialize};

/// Its edit form shows no secret, and each stays with its row.
#[derive(Serialize, Deserialize, JsonForm)]
pub struct Project {
    #[form(ui(copyable = true))]
    hooks: Vec<Hook>,
    #[form(widget = "password")]
    token: Option<String>,
    #[form(write_only)]
    proxy: Option<Proxy>,
}

#[derive(Serialize, Deserialize, JsonForm)]
struct Hook {
    url: String,
    #[form(widget = "password")]
    secret: String,
}

#[derive(Serialize, Deserialize, JsonForm)]
struct Proxy {
    host: String,
}
