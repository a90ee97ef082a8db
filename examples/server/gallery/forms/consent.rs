use jsonform::JsonForm;
use serde::{Deserialize, Serialize};

// Each of these has only one right answer, and the person still has to give it.
#[derive(Serialize, Deserialize, JsonForm)]
pub struct Membership {
    #[form(requires(allows_debit))]
    account: Option<String>,
    #[form(label = "You may debit this account")]
    allows_debit: bool,
    #[form(when(field = account))]
    holder: Option<String>,
    #[form(choices = ["Adult"])]
    tariff: String,
    card: Card,
    #[form(label = "I accept the statutes", must_accept)]
    accepts: bool,
}

#[derive(Serialize, Deserialize, JsonForm)]
enum Card {
    Collect,
    Post { address: String },
}
