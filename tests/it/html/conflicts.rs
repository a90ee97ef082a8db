//! Two people edit one record.

use super::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Rental {
    customer: String,
    note: Option<String>,
    paid: bool,
    lines: Vec<Item>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Item {
    #[form(read_only, key)]
    id: Option<u32>,
    what: String,
    days: u8,
}

fn item(id: impl Into<Option<u32>>, what: &str, days: u8) -> Item {
    Item { id: id.into(), what: what.into(), days }
}

fn first() -> Rental {
    let lines = vec![item(1, "Drill", 1), item(2, "Saw", 1), item(3, "Ladder", 1)];
    Rental { customer: "A".into(), note: None, paid: false, lines }
}

fn form(stored: &Rental, version: &str) -> Form<Rental> {
    Rental::form().instance(stored.clone()).unwrap().version(version).unwrap()
}

const KEEP: &str = "Keep my edits on top of these";

impl Visit<Rental> {
    /// Submits after someone else has saved.
    fn collide(&mut self, theirs: &Rental, version: &str) -> &mut Self {
        self.form = form(theirs, version);
        self.refused();
        assert_eq!(self.status, 409);
        self
    }

    fn their_changes(&self) -> Vec<String> {
        let cells = self.page.texts(".jf-message td");
        cells.chunks(self.page.select(".jf-message th").len()).map(|row| row.join(" | ")).collect()
    }
}

#[test]
fn edits_that_do_not_overlap_all_survive() {
    let mut visit = Visit::new(form(&first(), "1"));
    visit.fill(&[("Note", "Mine"), ("lines[1].days", "5")]).press("Add: Lines");
    visit.fill(&[("lines[3].what", "Tent"), ("lines[3].days", "2")]);
    let lines = vec![item(2, "Big saw", 1), item(3, "Ladder", 1), item(4, "Pump", 9)];
    let theirs = Rental { paid: true, lines, ..first() };
    visit.collide(&theirs, "2");
    assert_eq!(visit.their_changes()[0], "Paid | No | Yes");
    assert_eq!(visit.their_changes().len(), 4);

    // Submitting again overwrites nothing.
    visit.collide(&theirs, "2").press(KEEP);
    let lines = vec![
        item(2, "Big saw", 5),
        item(3, "Ladder", 1),
        item(4, "Pump", 9),
        item(None, "Tent", 2),
    ];
    assert_eq!(visit.submit(), Rental { note: Some("Mine".into()), lines, ..theirs });
}

#[test]
fn a_clash_is_shown_before_it_overwrites() {
    let mut visit = Visit::new(form(&first(), "1"));
    visit.fill(&[("Customer", "<Mine>")]).collide(&Rental { customer: "B".into(), ..first() }, "2");
    assert_eq!(visit.their_changes(), ["Customer | A | B | <Mine>"]);

    // A third version has not been seen yet.
    visit.form = form(&Rental { customer: "C".into(), ..first() }, "3");
    visit.answer(visit.page.press(KEEP));
    assert_eq!(
        (visit.status, visit.their_changes()),
        (409, vec!["Customer | A | C | <Mine>".into()])
    );
    assert_eq!(visit.press(KEEP).submit().customer, "<Mine>");
}

#[test]
fn a_draft_has_what_the_next_page_will_show() {
    let page = Page::new(form(&first(), "1").html()).fill("Note", "Mine").press("Submit");
    let newer = form(&Rental { customer: "B".into(), ..first() }, "2");
    let conflict = Page::new(newer.html_from(&page.body(), newer.read(&page.body()).unwrap_err()));
    for (button, note) in [(KEEP, json!("Mine")), ("Drop my edits", Value::Null)] {
        let draft = newer.draft_from(&conflict.press(button).body()).unwrap();
        assert_eq!((&draft["customer"], &draft["note"]), (&json!("B"), &note));
    }
}

#[test]
fn edits_can_be_dropped() {
    let (mut visit, theirs) = (Visit::new(form(&first(), "1")), Rental { paid: true, ..first() });
    visit.fill(&[("Customer", "Mine")]).collide(&theirs, "2").press("Drop my edits");
    assert_eq!(visit.submit(), theirs);
}

#[test]
fn an_edited_row_that_they_have_removed_comes_back_as_a_new_one() {
    let mut visit = Visit::new(form(&first(), "1"));
    let theirs = Rental { lines: vec![item(2, "Saw", 1)], ..first() };
    visit.fill(&[("lines[0].days", "7")]).collide(&theirs, "2").press(KEEP);
    assert_eq!(visit.submit().lines, [item(2, "Saw", 1), item(None, "Drill", 7)]);
}

#[test]
fn a_page_without_its_base_shows_every_difference() {
    let mut visit = Visit::new(form(&first(), "1"));
    visit.fill(&[("Customer", "Mine")]).page.forge("~base", &[]);
    visit.collide(&Rental { paid: true, ..first() }, "2");
    assert_eq!(visit.their_changes(), ["Customer | A | Mine", "Paid | Yes | No"]);
}

#[test]
fn the_base_has_nothing_that_the_form_withholds() {
    let stored = Rental { note: Some("withheld".into()), ..first() };
    let hidden =
        |stored| form(stored, "1").change("note", |it| it.write_only()).unwrap().html().to_string();
    assert_eq!(hidden(&stored), hidden(&first()));
}

#[test]
fn their_order_and_their_edit_of_a_row_that_i_have_removed_are_shown() {
    let mut visit = Visit::new(form(&first(), "1"));
    let theirs = Rental {
        lines: vec![item(3, "Ladder", 1), item(1, "Drill", 9), item(2, "Saw", 1)],
        ..first()
    };
    visit.press("Remove: Item 1").collide(&theirs, "2");
    let changes = visit.their_changes();
    assert!(
        changes[0].ends_with("Days: 9 | –") && changes[1].starts_with("Lines | "),
        "{changes:?}"
    );
    assert_eq!(visit.press(KEEP).submit().lines, [item(3, "Ladder", 1), item(2, "Saw", 1)]);
}

#[test]
fn a_row_that_both_have_added_is_there_once() {
    let (mut visit, mut theirs) = (Visit::new(form(&first(), "1")), first());
    theirs.lines.push(item(4, "Tent", 2));
    visit.press("Add: Lines").fill(&[("lines[3].what", "Tent"), ("lines[3].days", "2")]);
    assert_eq!(visit.collide(&theirs, "2").press(KEEP).submit(), theirs);
}

#[test]
fn a_row_without_a_key_is_still_known_after_its_read_only_value_has_changed() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Priced {
        note: String,
        #[serde(default)]
        #[form(read_only)]
        price: u8,
    }
    let stored = |note: &str, price| One { v: vec![Priced { note: note.into(), price }] };
    let form = |price: u8| {
        One::form().instance(stored("a", price)).unwrap().version(price.to_string()).unwrap()
    };
    let mut visit = Visit::new(form(1));
    visit.form = form(77);
    visit.fill(&[("Note", "b")]).refused();
    assert_eq!(visit.press(KEEP).submit().v, stored("b", 77).v);
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Login {
    user: String,
    #[form(write_only)]
    password: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Vault {
    logins: Vec<Login>,
}

fn login(user: &str, password: &str) -> Login {
    Login { user: user.into(), password: Some(password.into()) }
}

fn vault(logins: Vec<Login>, version: &str) -> Form<Vault> {
    Vault::form().instance(Vault { logins }).unwrap().version(version).unwrap()
}

#[test]
fn a_row_whose_only_edit_is_a_secret_comes_back_and_asks_for_it() {
    let mut visit = Visit::new(vault(vec![login("a", "1"), login("b", "2")], "1"));
    visit.fill(&[("logins[0].password", "new")]);
    visit.form = vault(vec![login("b", "2")], "2");
    visit.refused();
    visit.press(KEEP).refused();
    visit.fill(&[("logins[1].password", "new")]);
    assert_eq!(visit.submit().logins, [login("b", "2"), login("a", "new")]);
}

#[test]
fn a_secret_is_asked_for_again_if_both_have_made_the_same_edit_to_its_row() {
    let mut visit = Visit::new(vault(vec![login("a", "1")], "1"));
    visit.fill(&[("logins[0].user", "c"), ("logins[0].password", "new")]);
    visit.form = vault(vec![login("c", "1")], "2");
    visit.refused();
    visit.press(KEEP).refused();
    visit.fill(&[("logins[0].password", "new")]);
    assert_eq!(visit.submit().logins, [login("c", "new")]);
}
