use jsonform::JsonForm;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize, JsonForm)]
pub struct Conditions {
    host: Guest,
    guests: Vec<Guest>,
    #[form(requires(postcode))]
    card: Option<String>,
    #[form(requires(city))]
    postcode: Option<String>,
    #[form(requires(postcode))]
    city: Option<String>,
    #[form(when(field = card))]
    remember_card: bool,
    amount: Option<u8>,
    payment: Option<Payment>,
    #[form(when(field = amount))]
    share: Option<u8>,
    #[form(when(field = amount), when(field = payment, equals = Payment::Cash))]
    tip: Option<u8>,
}

#[derive(Serialize, Deserialize, JsonForm)]
enum Payment {
    Cash,
    Transfer,
}

#[derive(Serialize, Deserialize, JsonForm)]
#[serde(deny_unknown_fields)]
struct Guest {
    pet: Option<Pet>,
    #[form(when(field = pet, one_of = [Pet::Cat, Pet::Dog]), required, min_length = 2)]
    pet_name: Option<String>,
    #[form(when(field = pet, equals = Pet::Dog))]
    needs_walks: bool,
    #[form(when(field = needs_walks), default = 2, max = 5)]
    walks: u8,
}

#[derive(Serialize, Deserialize, JsonForm)]
enum Pet {
    Fish,
    Cat,
    Dog,
}
