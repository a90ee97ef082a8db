use jsonform::{Catalog, Form, FormError, JsonForm, Language};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize, JsonForm)]
pub struct Ticket {
    #[form(help = "As on your passport", min_length = 2)]
    traveller: String,
    seat: Option<Seat>,
    bicycle: Option<bool>,
}

#[derive(Serialize, Deserialize, JsonForm)]
enum Seat {
    Window,
    Aisle,
}

/// Model-written. A key is a text, or its id.
const GERMAN: &str = r#"{
    "Ticket-label": "Fahrkarte",
    "Traveller": "Reisende Person",
    "As on your passport": "Wie im Reisepass",
    "Seat": "Sitzplatz", "Window": "Fenster", "Aisle": "Gang", "Bicycle": "Fahrrad",
    "Yes": "Ja", "No": "Nein", "None": "Keiner", "Submit": "Absenden",
    "jsonform-min-length": {"one": "Mindestens ein Zeichen", "other": "Mindestens {limit} Zeichen"}
}"#;

pub fn form() -> Result<Form<Ticket>, FormError> {
    Ok(Ticket::form().translate(&(Catalog::from_json(GERMAN)?, Language::German)))
}
