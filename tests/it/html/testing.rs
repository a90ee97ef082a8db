//! `jsonform::testing` itself.

use std::collections::BTreeSet;

use super::*;

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct Survey {
    #[serde(rename = "a b")]
    text: Option<String>,
    #[form(widget = "radio")]
    size: Size,
    #[form(widget = "checkboxes")]
    others: BTreeSet<Size>,
    #[serde(flatten)]
    address: Address,
    payment: Payment,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonForm)]
#[serde(rename_all = "lowercase")]
enum Size {
    Small,
    Large,
}

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
#[serde(tag = "kind")]
enum Payment {
    Cash,
    Card { number: String },
}

#[test]
fn every_kind_of_input_is_found_by_label_and_by_path() {
    let by_label = ["Text", "Size", "Others", "City", "Payment", "Number"];
    let by_path = ["/a b", "size", "others", "city", "/payment", "payment.number"];
    for [text, size, others, city, payment, number] in [by_label, by_path] {
        let mut visit = Visit::new(Survey::form());
        visit
            .page
            .fill(text, "é")
            .fill(size, "Large")
            .pick(others, &["Small", "large"])
            .fill(city, "Ulm");
        visit.fill(&[(payment, "Card")]).press("Update").fill(&[(number, "4")]);
        let expected = Survey {
            text: Some("é".into()),
            size: Size::Large,
            others: [Size::Small, Size::Large].into(),
            address: Address { city: "Ulm".into() },
            payment: Payment::Card { number: "4".into() },
        };
        assert_eq!(visit.submit(), expected);
    }
}

#[test]
fn a_button_sends_its_own_form_to_its_action() {
    let search = r#"<form action="find?old"><label>Words <input name="q"></label><button>Find</button></form>"#;
    let mut page = Page::new(format!("{search}{}", Order::form().html())).at("/orders/1?x=1");
    let found = page.fill("Words", "a b").press("Find");
    assert_eq!((found.method(), found.address()), ("GET", "/orders/find?q=a+b".into()));
    let saved = page.press("Submit");
    assert_eq!((saved.method(), saved.address()), ("POST", "/orders/1?x=1".into()));
    assert!(!String::from_utf8(saved.bytes()).unwrap().contains("q="));
}

#[test]
#[should_panic = "several inputs are called \"SKU\", so use a path"]
fn a_label_of_several_inputs_is_not_guessed_at() {
    Visit::new(Order::form()).press("Add: Lines").fill(&[("SKU", "a")]);
}

#[test]
#[should_panic = "the page shows no input \"phone\""]
fn a_hidden_field_cannot_be_filled_in() {
    Page::new(Order::form().html()).fill("phone", "1");
}

#[test]
#[should_panic = "has not one option \"Huge\""]
fn an_option_must_be_on_offer() {
    Page::new(Survey::form().html()).fill("Size", "Huge");
}
