//! A form that shows one group at a time.

use jsonform::File;

use super::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Booking {
    #[form(group = "You", min_length = 2)]
    name: String,
    #[form(group = "You")]
    photo: Option<File>,
    #[form(group = "You", write_only)]
    pin: String,
    #[form(group = "You")]
    delivery: bool,
    #[form(group = "Delivery", when(field = delivery), required)]
    city: Option<String>,
    #[form(group = "Items", min_items = 1)]
    lines: Vec<Line>,
}

impl Visit<Booking> {
    fn step(&self) -> String {
        self.page.texts("[aria-current=step]").concat()
    }
}

#[test]
fn answers_and_files_travel_to_the_last_step() {
    let mut visit = Visit::new(Booking::form().steps());
    assert!(!visit.page.shows("PIN") && !visit.page.shows("pin"));
    visit.fill(&[("Name", "x")]).refused();
    assert_eq!(visit.summary(), ["Name: Must be at least 2 characters"]);

    visit.page.fill("Name", "xy").attach("Photo", "a.txt", "text/plain", "content");
    assert_eq!(visit.press("Next").step(), "Items");
    assert_eq!(visit.page.texts(".jf-step"), ["You", "Items"]);
    visit.fill(&[("SKU", "a")]).press("Back").page.tick("Delivery", true);
    assert_eq!(visit.press("Next").step(), "Delivery");
    visit.fill(&[("City", "Ulm")]).press("Next").fill(&[("pin", "1234")]);
    let photo = Some(File::new("a.txt", "text/plain", "content"));
    let (city, lines) = (Some("Ulm".into()), vec![line("a", 1)]);
    assert_eq!(
        visit.submit(),
        Booking { name: "xy".into(), photo, pin: "1234".into(), delivery: true, city, lines }
    );
}

#[test]
fn the_last_step_goes_to_the_first_error() {
    let mut visit = Visit::new(Booking::form().steps());
    visit.fill(&[("Name", "xy")]).press("Next").fill(&[("pin", "1")]).page.forge("name", &["x"]);
    visit.refused();
    assert_eq!((visit.status, visit.step()), (422, "You".into()));
    assert_eq!(visit.summary(), ["Name: Must be at least 2 characters"]);
}

#[test]
fn next_never_saves_even_if_all_is_valid() {
    let stored = Booking {
        name: "xy".into(),
        photo: None,
        pin: "1".into(),
        delivery: false,
        city: None,
        lines: vec![line("a", 1)],
    };
    let mut visit = Visit::new(Booking::form().instance(stored.clone()).unwrap().steps());
    assert_eq!(visit.press("Next").submit(), stored);
}

#[test]
fn json_is_read_whole() {
    let sent = json!({"name": "xy", "pin": "1", "lines": [{"sku": "a"}]});
    assert!(Booking::form().steps().read_json(sent.to_string()).is_ok());
}

#[test]
fn next_refuses_a_file_that_the_page_cannot_carry() {
    let mut visit = Visit::new(Booking::form().steps().max_bytes(80_000));
    assert!(visit.markup.contains("Largest file: 30 kB"));
    visit.page.fill("Name", "xy").attach("Photo", "a.txt", "text/plain", vec![0; 40_000]);
    visit.refused();
    assert_eq!(visit.step(), "You");
    assert_eq!(visit.summary(), ["Photo: This file is too large; choose one of less than 30 kB"]);
    assert_eq!(visit.press("Next").step(), "Items");
}
