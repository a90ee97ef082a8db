//! The buttons that draw the form again.

use std::collections::BTreeMap;

use jsonform::File;

use super::*;

#[test]
fn rows_are_added_moved_and_removed_with_what_was_typed() {
    let mut visit = Visit::new(Order::form());
    visit.fill(&[("customer", "x"), ("lines[0][sku]", "a"), ("lines[0][count]", "many")]);
    visit.press("Add: Lines").press("Add: Lines").fill(&[("lines[2][sku]", "c")]);
    assert!(!visit.page.buttons().contains(&"Add: Lines".into()));
    visit.press("Move up: Line 3").press("Remove: Line 3").press("Move down: Line 1");
    assert_eq!(visit.page.select("[autofocus]")[0].attribute("id"), Some("root-lines-1"));
    assert_eq!([visit.page.value("customer"), visit.page.value("lines[1][count]")], ["x", "many"]);
    visit.fill(&[("customer", "xy"), ("lines[1][count]", "2")]);
    assert_eq!(visit.submit().lines, [line("c", 1), line("a", 2)]);
}

#[test]
fn a_button_is_held_to_the_limits_and_never_submits() {
    for (intent, message) in [
        ("add:lines", "Must have at most 3 items"),
        ("remove:lines[3]", "This cannot be changed with this form"),
        ("up:lines[0]", "This cannot be changed with this form"),
        ("add:customer", "This cannot be changed with this form"),
        ("launch", "This cannot be changed with this form"),
    ] {
        let mut visit = Visit::new(Order::form());
        visit.press("Add: Lines").press("Add: Lines").fill(&[("customer", "xy")]);
        (0..3).for_each(|row| _ = visit.page.fill(&format!("lines[{row}][sku]"), "a"));
        assert_eq!(visit.submit().lines.len(), 3);
        visit.page.forge("~do", &[intent]);
        assert!(Order::from_urlencoded(urlencoded(&visit.page)).is_err());
        visit.refused();
        assert_eq!((visit.status, visit.summary()), (422, vec![message.into()]), "{intent}");
        assert_eq!(visit.submit().lines.len(), 3);
    }
}

#[test]
fn enter_presses_a_button_that_submits() {
    let visit = Visit::new(Order::form());
    let buttons = visit.page.select("button");
    assert_eq!(buttons[0].attribute("name"), None);
    assert!(
        buttons
            .iter()
            .all(|it| it.attribute("name").is_some() == it.attribute("formnovalidate").is_some())
    );
}

#[test]
fn a_condition_and_a_section_open_and_close() {
    let mut visit = Visit::new(Order::form());
    assert!(visit.page.select("#root-phone, #root-address-city").is_empty());
    visit.fill(&[("customer", "xy"), ("lines[0][sku]", "a"), ("express", "true")]).refused();
    assert_eq!(visit.summary(), ["Phone: This field is required"]);
    visit.fill(&[("phone", "1")]).press("Add: Address").fill(&[("address[city]", "Ulm")]);
    visit.page.forge("express", &[]);
    visit.press("Update: Express");
    assert!(visit.page.select("#root-phone").is_empty());
    assert_eq!((visit.submit().phone, visit.submit().address.unwrap().city), (None, "Ulm".into()));
    visit.fill(&[("express", "true")]).press("Remove: Address");
    assert_eq!((visit.submit().phone, visit.submit().address), (Some("1".into()), None));
}

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
#[serde(tag = "op")]
enum Filter {
    Not { inner: Box<Filter> },
    Is { value: u8 },
    Like { value: String },
}

#[test]
fn each_variant_keeps_its_own_inputs() {
    let mut visit = Visit::new(Filter::form());
    visit.fill(&[("value", "Is")]).press("Update: Filter").fill(&[("value[Is][value]", "7")]);
    // What was typed for another variant is not taken for this one's.
    visit.fill(&[("value", "Like")]).refused();
    assert_eq!(visit.summary(), ["Value: This field is required"]);
    visit.fill(&[("value", "Is")]);
    assert_eq!(visit.submit(), Filter::Is { value: 7 });
    visit.fill(&[("value", "Not")]).press("Update: Filter").fill(&[("value[Not][inner]", "Like")]);
    visit.press("Update: Inner").fill(&[("value[Not][inner][Like][value]", "7")]);
    assert_eq!(visit.submit(), Filter::Not { inner: Filter::Like { value: "7".into() }.into() });
}

#[test]
fn a_recursive_type_goes_no_deeper_than_the_limit() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Link {
        next: Option<Box<Link>>,
    }
    let mut visit = Visit::new(Link::form().max_depth(3));
    visit.press("Add: Next").press("Add: Next");
    assert!(visit.submit().next.unwrap().next.unwrap().next.is_none());
    visit.press("Add: Next").refused();
    assert_eq!(visit.summary(), ["Next, Next, Next: The data is nested more than 3 levels deep"]);
    let endless = format!("~page=1&next{}[~open]=1", "[next]".repeat(5000));
    let errors = Link::from_urlencoded(&endless).unwrap_err();
    assert_eq!(Link::form().redraw("", endless, errors).status(), 422);
    let deepest = format!("~page=1&next{}[~open]=1", "[next]".repeat(180));
    let errors = Link::from_urlencoded(&deepest).unwrap_err();
    assert!(Link::form().redraw("", deepest, errors).to_string().contains("128 levels"));
}

#[test]
fn entries_have_a_name_each() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Tags {
        note: Option<String>,
        #[serde(flatten)]
        tags: BTreeMap<String, u8>,
    }
    let mut visit = Visit::new(Tags::form());
    for (row, key) in ["a[\"]", "", "note", "a[\"]"].into_iter().enumerate() {
        let name = |part| format!("tags~in[{row}][{part}]");
        visit.press("Add: Tags").fill(&[(&name("key"), key), (&name("value"), "x")]);
    }
    visit.refused();
    assert_eq!(
        visit.summary(),
        [
            "Tags 1, Value: Must be a whole number",
            "Tags 2, Name: This field is required",
            "Tags 3, Name: This name is not allowed here",
            "Tags 4, Name: Must not have the same name twice",
        ]
    );
    visit.press("Remove: Tags 2").press("Remove: Tags 2").press("Remove: Tags 2");
    let tags = visit.fill(&[("tags~in[0][value]", "1")]).submit();
    assert_eq!((tags.note, tags.tags), (None, [("a[\"]".into(), 1)].into()));
}

#[test]
fn a_reload_list_is_refreshed_from_the_draft() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Place {
        #[form(reload, choices = ["at", "de"])]
        country: String,
        city: Option<String>,
    }
    let form = |country: &Value| {
        let city = if country == "de" { "Ulm" } else { "Graz" };
        Place::form().choices("city", [(city, city)]).unwrap()
    };
    let mut visit = Visit::new(form(&Value::Null));
    visit.fill(&[("country", "de"), ("city", "Graz")]).page.forge("~do", &["update:country"]);
    let draft = visit.form.read_urlencoded_draft(urlencoded(&visit.page)).unwrap();
    visit.form = form(&draft["country"]);
    visit.refused();
    assert_eq!(visit.page.texts("#root-city option"), ["None", "Ulm"]);
    assert_eq!((visit.submit().country, visit.submit().city), ("de".into(), None));
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Album {
    cover: Option<File>,
    photos: Vec<File>,
}

#[test]
fn files_are_carried_along_and_stored_ones_stay_on_the_server() {
    let file = |name: &str| File::new(name, "text/plain", format!("content of {name}"));
    let stored = Album { cover: Some(file("c")), photos: vec![file("a"), file("b")] };
    let mut visit = Visit::new(Album::form().instance(stored.clone()).unwrap());
    assert!(!visit.markup.contains("Y29udGVud"), "{}", visit.markup);
    assert_eq!(visit.submit(), stored);
    visit.page.attach("photos", "d", "text/plain", "content of d");
    visit.press("Move down: Photos 1").press("Remove: Cover");
    assert_eq!(visit.submit(), Album { cover: None, photos: ["b", "a", "d"].map(file).into() });

    visit.form = Album::form().instance(Album { cover: None, photos: vec![file("b")] }).unwrap();
    visit.refused();
    assert_eq!(
        visit.summary(),
        ["Photos 2: The stored value cannot be kept as it is; enter it again"]
    );
}

#[test]
fn a_file_that_could_not_come_back_is_asked_for_again() {
    let stored = Album { cover: Some(File::new("old", "text/plain", "x")), photos: vec![] };
    let mut visit = Visit::new(Album::form().data(&stored).unwrap().max_bytes(4000));
    visit.page.attach("cover", "large", "text/plain", "x".repeat(3000));
    visit.page.attach("photos", "small", "text/plain", "x");
    visit.page.forge("~do", &["update:cover"]);
    visit.refused();
    assert_eq!(
        visit.page.texts("#root-cover--notice"),
        ["Enter this again, as it could not be kept"]
    );
    visit.refused();
    assert_eq!(visit.summary(), ["Cover: Enter this again, as it could not be kept"]);
    assert_eq!((visit.submit().cover, visit.submit().photos.len()), (stored.cover, 1));
}

#[test]
fn the_browser_does_not_check_what_a_person_may_have_left() {
    let mut visit = Visit::new(Filter::form());
    visit.fill(&[("value", "Is")]).press("Update: Filter");
    assert_eq!(visit.attribute("value[Is][value]", "required"), None);
    let mut visit = Visit::new(Order::form());
    visit.fill(&[("express", "true")]).press("Update: Express");
    assert_eq!(visit.attribute("phone", "required"), None);
    assert_eq!(visit.attribute("phone", "aria-required"), Some("true"));
}

#[test]
fn each_blank_name_has_its_own_error() {
    let form =
        <BTreeMap<String, u8>>::form().change("", |it| it.min_items(1).label("Sum")).unwrap();
    let mut visit = Visit::new(form);
    visit.press("Add: Sum").refused();
    assert_eq!(visit.summary(), [1, 2].map(|it| format!("{it}, Name: This field is required")));
}
