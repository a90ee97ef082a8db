//! Picking a record on a page without script.

use std::collections::BTreeSet;

use super::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Rental {
    note: Option<String>,
    customer: u32,
    #[serde(default)]
    tags: BTreeSet<u32>,
    #[serde(default)]
    lines: Vec<Line>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Line {
    article: Option<u32>,
}

const ARCHIVED: &str = "Record <13> (no longer available)";

fn form(records: &Records) -> Form<Rental> {
    let paths = ["customer", "tags", "lines[].article"];
    paths.iter().fold(Rental::form(), |form, path| form.lookup(path, records.clone()).unwrap())
}

fn edit(stored: &Rental) -> Visit<Rental> {
    let form = form(&Records::default()).instance(stored.clone()).unwrap();
    Visit::new(now(form.load_titles([])).unwrap())
}

fn stored() -> Rental {
    Rental {
        note: None,
        customer: 13,
        tags: [9, 10].into(),
        lines: vec![Line { article: Some(4) }],
    }
}

impl Visit<Rental> {
    fn options(&self) -> Vec<String> {
        self.page.texts(".jf-check-label")
    }

    /// A browser then presses the form's first button.
    fn press_enter(&mut self) {
        let first = self.page.select("button")[0];
        let [name, value] = ["name", "value"].map(|it| first.attribute(it).unwrap().to_owned());
        self.page.forge(&name, &[&value]);
        self.refused();
        assert_eq!((self.status, self.summary()), (200, vec![]));
    }
}

#[test]
fn a_person_searches_picks_and_saves() {
    let records = Records::default();
    let mut visit = Visit::new(form(&records));
    visit.fill(&[("note", "Typed"), ("customer[~search]", " 4999 ")]).press("Search: Customer");
    assert_eq!(records.calls(), [r#"search "4999""#]);
    assert_eq!(visit.options(), ["Record <4999>"]);
    assert_eq!(visit.page.value("customer"), "");
    assert!(visit.attribute("customer[~search]", "autofocus").is_some());

    // The search is over once a result is picked.
    visit.fill(&[("customer", "4999")]).press("Add: Lines");
    assert_eq!(records.calls(), ["find [4999]"]);
    assert_eq!(visit.options(), ["Record <4999>"]);
    assert_eq!(visit.page.value("customer[~search]"), "");
    let saved = visit.submit();
    assert_eq!((saved.note.as_deref(), saved.customer), (Some("Typed"), 4999));
    assert_eq!(saved.lines, [Line { article: None }]);
}

#[test]
fn enter_searches_and_never_saves() {
    let mut visit = edit(&stored());
    visit.press_enter();
    visit.fill(&[("lines[0][article][~search]", "no such")]).press_enter();
    assert_eq!(visit.page.texts("#root-lines-0-article--status"), ["Nothing was found"]);
    assert!(visit.attribute("lines[0][article][~search]", "autofocus").is_some());
    assert_eq!(visit.submit(), stored());
}

#[test]
fn a_name_that_was_typed_but_not_picked_is_asked_about_once() {
    let mut visit = edit(&stored());
    visit.fill(&[("customer[~search]", "4999")]).refused();
    assert_eq!(visit.summary(), ["Customer: Choose one of the results, or empty the search box"]);
    assert_eq!(visit.options()[..2], [ARCHIVED, "Record <4999>"]);
    assert_eq!(visit.submit(), stored());
}

#[test]
fn an_edit_form_shows_titles_and_keeps_the_stored_record_on_offer() {
    let mut visit = edit(&stored());
    let shown = [ARCHIVED, "Record <9>", "Record <10>", "None", "Record <4>"];
    assert_eq!(visit.options(), shown);
    assert_eq!(visit.submit(), stored());
    visit.page.forge("customer", &["2"]);
    visit.page.forge("tags", &["10", "77"]);
    visit.fill(&[("lines[0][article]", "")]).press("Add: Lines");
    assert_eq!(
        visit.options()[..5],
        [ARCHIVED, "Record <2>", "Record <9>", "Record <10>", "Record <77>"]
    );
    let saved = visit.submit();
    assert_eq!((saved.customer, saved.tags, saved.lines[0].article), (2, [10, 77].into(), None));
}

#[test]
fn a_missing_record_is_an_error_at_its_search_box() {
    let mut visit = Visit::new(form(&Records::default()));
    visit.refused();
    assert_eq!(visit.summary(), ["Customer: This field is required"]);
    visit.page.forge("customer", &["9000"]);
    visit.refused();
    assert_eq!(visit.summary(), ["Customer: This could not be found; choose another"]);
    assert_eq!(visit.attribute("customer[~search]", "id"), Some("root-customer"));
}

#[test]
fn one_post_causes_few_searches() {
    let records = Records::default();
    let rows = (0..50).map(|row| format!("&lines[{row}][article][~search]={row}"));
    let body = Body::urlencoded(format!("~page=1&~do=search:{}", String::from_iter(rows)));
    read_now(&form(&records), &body).unwrap_err();
    assert_eq!(records.calls().len(), 8);
}

#[test]
fn a_read_only_lookup_has_its_title_and_no_search() {
    let records = Records::default();
    let form = form(&records).instance(stored()).unwrap().change("customer", |it| it.read_only());
    let mut visit = Visit::new(now(form.unwrap().load_titles([])).unwrap());
    assert!(!visit.page.shows("customer[~search]"));
    visit.page.forge("customer[~search]", &["1"]);
    visit.press("Add: Lines");
    assert_eq!(visit.options()[0], "Record <13>");
    assert!(records.calls().iter().all(|call| call.starts_with("find")));
}
