use jsonform::{File, JsonForm};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize, JsonForm)]
pub struct Files {
    #[form(max_size = 100_000, accept = ["text/plain", "image/*"])]
    letter: File,
    photo: Option<File>,
    #[form(accept = [".csv"])]
    prices: Option<File>,
    #[form(max_items = 3)]
    attachments: Vec<File>,
}
