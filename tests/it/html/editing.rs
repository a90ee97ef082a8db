//! The laws of edit forms, through the page.

use std::collections::BTreeMap;

use chrono::{DateTime, Utc};

use super::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Awkward {
    required: String,
    empty: Option<String>,
    lines: String,
    #[form(widget = "textarea")]
    story: String,
    none: Option<Vec<Option<String>>>,
    rows: Vec<Option<String>>,
    #[form(widget = "checkboxes", items(choices = ["a", "", "b"]))]
    order: Vec<String>,
    #[form(default = 5)]
    emptied: Option<u8>,
    #[form(constant = "a")]
    kind: Option<String>,
    #[form(widget = "color", format = "color")]
    color: String,
    #[form(widget = "range", min = 0, max = 1)]
    share: f64,
    free: Value,
    keys: BTreeMap<String, bool>,
    wide: u64,
    at: DateTime<Utc>,
}

fn awkward() -> Awkward {
    Awkward {
        required: String::new(),
        empty: Some(String::new()),
        lines: "a\nb\0".into(),
        story: "\na\r\nb\rc".into(),
        none: Some(vec![]),
        rows: vec![None, Some(String::new()), Some("a".into())],
        order: ["b", "", "a"].map(String::from).into(),
        emptied: None,
        kind: None,
        color: "red".into(),
        share: 0.1 + 0.2,
        free: json!({"a": [1, "1", null, {}]}),
        keys: ["", "a]", "\r"].map(|it| (it.into(), false)).into(),
        wide: (1 << 53) + 1,
        at: "2030-01-01T23:30:00.5Z".parse().unwrap(),
    }
}

#[test]
fn a_colour_picker_starts_black_but_does_not_blacken_a_stored_blank() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Paint {
        #[form(widget = "color")]
        color: String,
    }
    assert_eq!(Visit::new(Paint::form()).page.value("color"), "#000000");
    let visit = Visit::new(Paint::form().data(&Paint { color: String::new() }).unwrap());
    assert_eq!(visit.attribute("color", "type").unwrap(), "text");
    assert_eq!(visit.submit().color, "");
}

#[test]
fn untouched_is_unchanged_and_a_change_is_only_that() {
    let form = Awkward::form().data(&awkward()).unwrap().utc_offset(60).unwrap();
    let mut visit = Visit::new(form);
    assert_eq!(visit.form.read_urlencoded(urlencoded(&visit.page)), Ok(awkward()));
    assert_eq!(visit.page.value("at"), "2030-01-02T00:30");
    let types = ["at", "color", "share"].map(|it| visit.attribute(it, "type").unwrap());
    assert_eq!(types, ["datetime-local", "text", "text"]);
    assert_eq!(visit.attribute("required", "required"), None);
    visit
        .press("Move up: Rows 2")
        .fill(&[("wide", "9007199254740992"), ("at", "2030-01-02T00:31")]);
    let mut expected =
        Awkward { wide: 1 << 53, at: "2030-01-01T23:31:00Z".parse().unwrap(), ..awkward() };
    expected.rows.swap(0, 1);
    assert_eq!(visit.submit(), expected);
}

#[test]
fn an_emptied_input_does_not_bring_a_default_back() {
    fn seven() -> u8 {
        7
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Defaults {
        #[form(default = "a")]
        text: String,
        #[form(default = true)]
        tick: bool,
        #[serde(default = "seven")]
        count: u8,
    }
    let new = Visit::new(Defaults::form()).submit();
    assert_eq!(new, Defaults { text: "a".into(), tick: true, count: 7 });
    let mut visit = Visit::new(Defaults::form().data(&new).unwrap());
    visit.page.forge("tick", &[]);
    visit.fill(&[("text", ""), ("count", "")]).refused();
    assert_eq!(visit.summary(), ["Count: This field is required"]);
    assert_eq!(
        visit.fill(&[("count", "1")]).submit(),
        Defaults { text: String::new(), tick: false, count: 1 }
    );
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Project {
    #[serde(default)]
    #[form(read_only)]
    owner: String,
    hooks: Vec<Hook>,
    #[form(widget = "password")]
    token: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Hook {
    url: String,
    #[form(widget = "password")]
    secret: String,
}

fn hook(url: &str, secret: &str) -> Hook {
    Hook { url: url.into(), secret: secret.into() }
}

fn project() -> Visit<Project> {
    let hooks = vec![hook("a", "plum"), hook("a", "pear"), hook("c", "fig")];
    let stored = Project { owner: "me".into(), hooks, token: Some("lime".into()) };
    Visit::new(Project::form().instance(stored).unwrap())
}

#[test]
fn each_secret_stays_with_its_row() {
    let mut visit = project();
    visit.fill(&[("hooks[1][url]", "b")]).press("Move down: Hook 2").press("Remove: Hook 1");
    visit
        .press("Add: Hooks")
        .fill(&[("hooks[2][url]", "a"), ("_clear_stored_token", "true")])
        .refused();
    assert_eq!(visit.summary().len(), 1);
    assert!(!["plum", "pear", "lime"].iter().any(|it| visit.markup.contains(it)));
    let project = visit.fill(&[("hooks[2][secret]", "kiwi")]).submit();
    assert_eq!(project.hooks, [hook("c", "fig"), hook("b", "pear"), hook("a", "kiwi")]);
    assert_eq!(project.token, None);
}

#[test]
fn a_typed_secret_is_asked_for_again() {
    let mut visit = project();
    visit.fill(&[("token", "kiwi")]).press("Move up: Hook 2").press("Move up: Hook 2");
    assert!(!visit.markup.contains("kiwi"));
    assert_eq!(visit.attribute("token", "aria-describedby"), Some("root-token--notice"));
}

#[test]
fn a_read_only_value_is_the_stored_one() {
    let mut visit = project();
    assert_eq!(visit.attribute("owner", "readonly"), Some(""));
    visit.page.forge("owner", &["you"]);
    assert_eq!(visit.submit().owner, "me");
    assert_eq!(visit.press("Remove: Hook 1").page.value("owner"), "me");
}

#[test]
fn a_stored_choice_that_is_no_longer_offered_is_shown() {
    let stored = Address { city: "Ulm".into() };
    let mut visit = Visit::new(
        Address::form().data(&stored).unwrap().choices("city", [("Graz", "Graz")]).unwrap(),
    );
    assert_eq!(visit.page.texts("option[selected]"), ["Ulm (no longer available)"]);
    visit.refused();
    assert_eq!(visit.summary(), ["City: This is no longer available; choose another"]);
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
#[serde(default)]
struct Settings {
    #[form(reload)]
    kind: Option<String>,
    #[form(default = true)]
    notify: bool,
    tags: Vec<String>,
    hook: Option<Hook>,
    #[form(write_only)]
    login: Option<Login>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Login {
    user: Option<String>,
}

impl Default for Settings {
    fn default() -> Self {
        let login = Some(Login { user: Some("me".into()) });
        Self { kind: None, notify: true, tags: vec!["a".into()], hook: None, login }
    }
}

fn settings() -> Settings {
    Settings { tags: vec!["b".into()], hook: Some(hook("a", "plum")), ..Settings::default() }
}

#[test]
fn a_field_that_the_page_did_not_have_keeps_its_value() {
    let whole = Settings::form().instance(settings()).unwrap();
    let mut visit = Visit::new(
        ["notify", "tags", "hook"].into_iter().try_fold(whole.clone(), Form::remove).unwrap(),
    );
    visit.form = whole;
    assert_eq!(visit.submit(), settings());
    assert_eq!(visit.press("Update: Kind").submit(), settings());
}

#[test]
fn a_blank_form_gives_the_defaults_of_serde() {
    #[derive(Debug, PartialEq, Deserialize, Serialize, JsonForm)]
    #[serde(default)]
    struct Outer {
        rows: Vec<u8>,
        pair: Option<(u8, u8)>,
        map: BTreeMap<String, u8>,
    }
    impl Default for Outer {
        fn default() -> Self {
            Self { rows: vec![1], pair: Some((2, 3)), map: [("a".into(), 4)].into() }
        }
    }
    let mut visit = Visit::new(Outer::form());
    assert_eq!(visit.submit(), Outer::default());
    assert!(visit.press("Add: Rows").press("Remove: Rows 1").submit().rows.is_empty());
}

#[test]
fn a_section_that_is_added_again_gets_nothing_of_the_removed_one() {
    let mut visit = Visit::new(Settings::form().instance(settings()).unwrap());
    visit.press("Remove: Hook").press("Add: Hook").fill(&[("hook[url]", "b")]).refused();
    assert_eq!(visit.summary(), ["Hook, Secret: This field is required"]);
    assert_eq!(visit.fill(&[("hook[secret]", "fig")]).submit().hook, Some(hook("b", "fig")));
}

#[test]
fn a_lost_secret_does_not_overwrite_the_stored_one_unasked() {
    let mut visit = Visit::new(Settings::form().instance(settings()).unwrap());
    visit.press("Replace: Login").fill(&[("login[user]", "you")]).press("Update: Kind").refused();
    assert_eq!(visit.summary(), ["Login, User: Enter this again, as it could not be kept"]);
    assert_eq!(visit.submit().login, Some(Login { user: None }));
}

#[test]
fn a_new_secret_that_a_button_has_wiped_is_asked_for_once() {
    let mut visit = project();
    visit.fill(&[("token", "kiwi")]).press("Move up: Hook 2").refused();
    assert_eq!(visit.summary(), ["Token: Enter this again, as it could not be kept"]);
    assert_eq!(visit.submit().token.as_deref(), Some("lime"));
}

#[test]
fn a_conflict_does_not_count_as_asking_for_a_wiped_secret() {
    let mut visit = project();
    let form = visit.form.clone();
    visit.fill(&[("token", "kiwi")]).press("Move up: Hook 2");
    visit.form = form.clone().version("2").unwrap();
    visit.refused();
    visit.form = form;
    assert_eq!(faults(&visit.refused()), [("/token", "required")]);
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Mirror {
    #[form(key, trim)]
    name: String,
    #[form(widget = "password")]
    secret: Option<String>,
}

fn mirror(name: &str, secret: Option<&str>) -> Mirror {
    Mirror { name: name.into(), secret: secret.map(Into::into) }
}

#[test]
fn a_row_does_not_inherit_the_secret_of_a_removed_row_with_its_new_key() {
    let stored = vec![mirror("a", Some("plum")), mirror("b", Some("pear"))];
    let visit = || Visit::new(Vec::form().instance(stored.clone()).unwrap());
    assert_eq!(visit().fill(&[("value[0][name]", " a ")]).submit(), stored);
    let renamed = visit().press("Remove: Mirror 2").fill(&[("value[0][name]", "b")]).submit();
    assert_eq!(renamed, [mirror("b", None)]);
    let mut added = visit();
    added.press("Remove: Mirror 2").press("Add: Value").fill(&[("value[1][name]", "b")]);
    assert_eq!(added.submit(), [mirror("a", Some("plum")), mirror("b", None)]);
}

#[test]
fn entries_that_swap_their_keys_do_not_swap_their_secrets() {
    let entries = |a, b| BTreeMap::from([("a".to_owned(), a), ("b".to_owned(), b)]);
    let stored = entries(mirror("x", Some("plum")), mirror("y", Some("pear")));
    let mut visit = Visit::new(BTreeMap::form().instance(stored).unwrap());
    visit.fill(&[("value[0][key]", "b"), ("value[1][key]", "a")]);
    assert_eq!(visit.submit(), entries(mirror("y", None), mirror("x", None)));
}

#[test]
fn a_row_with_a_key_of_several_inputs_does_not_inherit_a_secret() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Seat {
        #[form(key)]
        place: (u8, u8),
        #[form(widget = "password")]
        secret: Option<String>,
    }
    let seat = |place, secret: Option<&str>| Seat { place, secret: secret.map(Into::into) };
    let stored = vec![seat((1, 1), Some("plum")), seat((2, 1), Some("pear"))];
    let visit = || Visit::new(Vec::form().instance(stored.clone()).unwrap());
    assert_eq!(visit().press("Move up: Seat 2").press("Move up: Seat 2").submit(), stored);
    let renamed = visit().press("Remove: Seat 2").fill(&[("value[0][place][0]", "2")]).submit();
    assert_eq!(renamed, [seat((2, 1), None)]);
}

#[test]
fn a_secret_is_asked_for_again_after_a_post_that_was_not_from_the_page() {
    let form = Mirror::form().instance(mirror("a", Some("plum"))).unwrap();
    let submit_page_for = |content_type, body| {
        let page = form.redraw(content_type, body, Errors::new()).to_string();
        assert!(!page.contains("kiwi"), "{page}");
        form.read_urlencoded(urlencoded(&Page::new(&page)))
    };
    let post = "application/x-www-form-urlencoded";
    let json = r#"{"name": "b", "secret": "kiwi"}"#;
    for (content_type, body) in [(post, "name=b&secret=kiwi"), ("application/json", json)] {
        let errors = submit_page_for(content_type, body).unwrap_err();
        assert_eq!(faults(&errors), [("/secret", "required")]);
    }
    assert_eq!(submit_page_for(post, "name=b&secret="), Ok(mirror("b", Some("plum"))));
}

#[test]
#[cfg(all(feature = "time-zones", feature = "chrono"))]
fn a_page_asks_which_of_two_times_is_meant() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Rental {
        back: chrono::DateTime<chrono::Utc>,
    }
    let rental = |utc: &str| Rental { back: utc.parse().unwrap() };
    let form = Rental::form().time_zone("Europe/Berlin").unwrap();

    let mut visit = Visit::new(form.clone());
    assert!(visit.markup.contains("Time zone: Europe/Berlin") && !visit.markup.contains("radio"));
    visit.fill(&[("back", "2030-10-27T02:30")]).refused();
    assert_eq!(visit.page.texts("legend"), ["Which time is meant?"]);
    assert_eq!(visit.fill(&[("back[~offset]", "+01:00")]).submit(), rental("2030-10-27T01:30:00Z"));

    let stored = rental("2030-10-27T00:30:00.5Z");
    let mut visit = Visit::new(form.instance(stored.clone()).unwrap());
    assert_eq!(visit.attribute("back", "value"), Some("2030-10-27T02:30"));
    assert_eq!(visit.attribute("back", "type"), Some("datetime-local"));
    assert_eq!(visit.submit(), stored);
    assert_eq!(visit.fill(&[("back[~offset]", "+01:00")]).submit(), rental("2030-10-27T01:30:00Z"));
    assert_eq!(
        visit.fill(&[("back", "2030-07-01T12:00")]).submit(),
        rental("2030-07-01T10:00:00Z")
    );
}

#[test]
fn a_renamed_entry_does_not_get_the_hidden_value_of_a_removed_one() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Parcel {
        is_gift: bool,
        #[form(when(field = is_gift))]
        greeting: Option<String>,
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Van {
        parcels: std::collections::BTreeMap<String, Parcel>,
    }
    let parcel = |key: &str| (key.into(), Parcel { is_gift: false, greeting: Some(key.into()) });
    let mut visit = Visit::new(
        Van::form().instance(Van { parcels: [parcel("a"), parcel("b")].into() }).unwrap(),
    );
    visit.press("Remove: Parcels 2").fill(&[("parcels[0].key", "b")]);
    assert_eq!(visit.submit().parcels["b"].greeting, None);
}
