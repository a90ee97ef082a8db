//! The page after a refusal.

use jsonform::Language;

use super::*;

#[test]
fn each_error_is_beside_its_input_and_linked_from_the_summary() {
    let mut visit = Visit::new(Order::form());
    visit.press("Add: Lines").press("Add: Address");
    let errors = visit
        .fill(&[("customer", "x"), ("lines[0][sku]", "a"), ("lines[1][count]", "1,5")])
        .refused();
    let paths = Vec::from_iter(errors.iter().map(|it| it.path()));
    assert_eq!(paths, ["/customer", "/lines/1/sku", "/lines/1/count", "/address/city"]);
    assert_eq!(
        visit.summary(),
        [
            "Customer: Must be at least 2 characters",
            "Line 2, SKU: This field is required",
            "Line 2, Count: Must be a whole number",
            "Address, City: This field is required",
        ]
    );
    let links = Vec::from_iter(
        visit.page.select("[role=alert] a").iter().map(|it| it.attribute("href").unwrap()),
    );
    assert!(
        links
            .iter()
            .all(|it| visit.page.select(&format!("input{it}[aria-invalid=true]")).len() == 1)
    );
    assert_eq!(
        visit.attribute("customer", "aria-describedby"),
        Some("root-customer--hint root-customer--errors")
    );
    assert_eq!(
        visit.page.texts("#root-customer--errors"),
        ["Error: Must be at least 2 characters"]
    );
    assert_eq!((visit.status, visit.page.value("lines[1][count]")), (422, "1,5".into()));
    assert_eq!(visit.page.select("[autofocus]")[0].attribute("class"), Some("jf-summary"));
}

#[test]
fn what_only_a_page_can_get_wrong_comes_in_order_with_the_rest() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Free {
        first: u8,
        json: Value,
        rows: Vec<u8>,
        last: u8,
    }
    let mut visit = Visit::new(Free::form().translate(&Language::German));
    let errors = visit.press("Hinzufügen: Rows").fill(&[("json", "{a")]).refused();
    assert_eq!(
        Vec::from_iter(errors.iter().map(|it| it.path())),
        ["/first", "/json", "/rows/0", "/last"]
    );
    assert_eq!(visit.summary()[1], r#"JSON: Muss JSON sein, etwa "Text" oder [1, 2]"#);
    assert_eq!(visit.page.value("json"), "{a");
}

#[test]
fn nothing_is_taken_from_a_post_without_the_token() {
    let mut visit = Visit::new(Order::form().csrf_token("t").unwrap());
    visit.fill(&[("customer", "planted")]).page.forge("~do", &["add:lines"]);
    visit.page.forge("_token", &["other"]);
    assert_eq!(visit.refused().iter().next().unwrap().code(), "csrf");
    assert_eq!((visit.status, visit.page.value("_token")), (403, "t".into()));
    assert!(!visit.markup.contains("planted") && !visit.markup.contains("lines[1]"));
}

#[test]
fn a_page_stays_of_its_own_version() {
    let mut visit = Visit::new(Order::form().version("1").unwrap());
    visit.fill(&[("customer", "xy"), ("lines[0][sku]", "a")]).submit();
    visit.form = Order::form().version("2").unwrap();
    visit.press("Add: Lines").press("Remove: Line 2").refused();
    assert_eq!((visit.status, visit.page.value("customer")), (409, "xy".into()));
    assert_eq!(visit.refused().iter().next().unwrap().code(), "conflict");
}

#[test]
fn a_draft_and_errors_are_drawn_too() {
    let post = "customer=x&lines[0][sku]=a&lines[0][count]=many";
    let form = Order::form();
    let (draft, errors) =
        (form.read_urlencoded_draft(post).unwrap(), form.read_urlencoded(post).unwrap_err());
    let html = form.clone().draft(draft).errors(errors.clone()).html();
    assert_eq!(html.to_string(), form.redraw("", post, errors).to_string());
    assert_eq!(html.title().as_str(), "Error: Order");
    let page = Page::new(html.to_string());
    assert_eq!(
        (page.value("lines[0][count]"), page.select("[aria-invalid]").len()),
        ("many".into(), 2)
    );
}

#[test]
fn a_mistake_of_the_programs_is_not_shown() {
    let mut visit = Visit::new(Order::form().expect_instance());
    visit.fill(&[("customer", "xy")]).refused();
    assert_eq!(
        (visit.status, visit.summary()),
        (500, vec!["Something has gone wrong on the server".into()])
    );
    assert_eq!(visit.page.value("customer"), "xy");
}

#[test]
fn a_check_shows_the_errors_of_one_input_and_never_submits() {
    let mut visit = Visit::new(Order::form());
    visit.fill(&[("customer", "x")]).page.forge("~do", &["check:customer"]);
    visit.refused();
    assert_eq!((visit.status, visit.page.select("[aria-invalid]").len()), (200, 1));
    visit
        .fill(&[("customer", "xy"), ("lines[0][sku]", "a")])
        .page
        .forge("~do", &["check:customer"]);
    assert_eq!(visit.refused().to_string(), "The form has not been submitted yet");
    assert!(visit.summary().is_empty());
}

#[test]
fn a_post_cannot_ask_for_inputs_without_end() {
    let rows: String = (0..60_000).map(|row| format!("&lines[{row}]=")).collect();
    let errors = Order::from_urlencoded(format!("~page=1{rows}")).unwrap_err();
    assert_eq!(errors.to_string(), "The data has more than 100000 parts");
}
