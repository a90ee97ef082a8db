//! Choices in groups, and choices that are only valid where they are stored.

use jsonform::{Adjustments, Dialect};

use crate::support::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Booking {
    room: u8,
    #[serde(default)]
    spares: Vec<u8>,
}

fn form() -> Form<Booking> {
    let rooms = || {
        [
            Choice::new(1, "Hall").group("Ground"),
            Choice::new(2, "Attic").group("Top").retired(),
            Choice::new(3, "Study").group("Ground"),
        ]
    };
    Booking::form().choices("room", rooms()).unwrap().choices("spares", rooms()).unwrap()
}

#[test]
fn a_retired_choice_is_neither_shown_nor_accepted_anew() {
    assert_eq!(form().json_schema()["properties"]["room"]["enum"], json!([1, 3]));
    let errors = form().read_json(r#"{"room": 2}"#).unwrap_err();
    assert_eq!(errors.to_string(), "/room: This is no longer available; choose another");
    let edit = form().instance(Booking { room: 1, spares: vec![] }).unwrap();
    assert_eq!(edit.json_schema()["properties"]["room"]["enum"], json!([1, 3]));
    assert!(edit.read_json(r#"{"room": 2}"#).is_err());
}

#[test]
fn a_stored_one_is_shown_and_kept_in_its_own_field() {
    let (shared, stored) = (form(), Booking { room: 2, spares: vec![] });
    let form = shared.clone().instance(stored.clone()).unwrap();
    let sent = envelope(&form);
    assert_eq!(sent["schema"]["properties"]["room"]["enum"], json!([1, 3, 2]));
    assert_eq!(sent["schema"]["properties"]["spares"]["items"]["enum"], json!([1, 3]));
    assert_eq!(sent["uiSchema"]["room"]["ui:enumNames"], json!(["Hall", "Study", "Attic"]));
    assert_eq!(sent["uiSchema"]["room"]["ui:options"]["retiredChoices"], json!([2]));
    assert_eq!(form.read(&Body::value(&sent["formData"])).unwrap(), stored);
    assert_eq!(form.read(&Body::urlencoded("room=2")).unwrap(), stored);
    assert_eq!(form.validate(&stored), Ok(()));
    assert_eq!(form.display(&stored).unwrap()[0].text(), "Attic");
    let errors = form.read_json(r#"{"room": 2, "spares": [2]}"#).unwrap_err();
    assert_eq!(faults(&errors), [("/spares/0", "enum")]);
    let draft = form.draft(json!({"room": 2, "spares": [2, 3]}));
    assert_eq!(form_data(&draft), json!({"room": 2, "spares": [3]}));
    assert_eq!(shared.json_schema()["properties"]["room"]["enum"], json!([1, 3]));
}

#[test]
fn a_stored_one_may_move_in_its_list_but_not_be_copied() {
    let form = form().instance(Booking { room: 1, spares: vec![1, 2] }).unwrap();
    assert_eq!(form.read_json(r#"{"room": 1, "spares": [2, 3]}"#).unwrap().spares, [2, 3]);
    let errors = form.read_json(r#"{"room": 1, "spares": [2, 2]}"#).unwrap_err();
    assert_eq!(errors.len(), 1);
}

#[test]
fn a_retired_secret_is_not_revealed() {
    let form = |room| {
        let form = form().change("room", |it| it.write_only()).unwrap();
        form.instance(Booking { room, spares: vec![] }).unwrap()
    };
    assert_eq!(envelope(&form(2)), envelope(&form(1)));
    assert_eq!(form(2).read_json(r#"{"room": 2}"#), form(1).read_json(r#"{"room": 2}"#));
}

#[test]
fn groups_reach_the_clients() {
    let groups = json!([{"title": "Ground", "values": [1, 3]}]);
    assert_eq!(form().ui_schema()["room"]["ui:options"]["choiceGroups"], groups);
    assert_eq!(
        form().export(Dialect::Draft2020)["properties"]["room"]["options"]["choiceGroups"],
        groups
    );
}

#[test]
fn variants_have_groups_that_can_be_translated() {
    #[derive(Deserialize, JsonForm)]
    enum Tool {
        #[form(group = "Power tools")]
        Drill,
        Hammer,
    }
    #[derive(Deserialize, JsonForm)]
    #[serde(tag = "by")]
    #[allow(dead_code)]
    enum Payment {
        #[form(group = "Online")]
        Card {
            number: String,
        },
        Cash,
    }
    let catalog = jsonform::Catalog::from_json(r#"{"Tool-group-Power_20_tools": "Maschinen"}"#);
    let ui = One::<Tool>::form().translate(&catalog.unwrap()).ui_schema();
    assert_eq!(
        ui["v"]["ui:options"]["choiceGroups"],
        json!([{"title": "Maschinen", "values": ["Drill"]}])
    );
    assert_eq!(One::<Payment>::ui_schema()["v"]["oneOf"][0]["ui:options"]["choiceGroup"], "Online");
}

#[test]
fn a_file_can_group_and_retire() {
    let choices = json!([{"value": 1, "title": "Hall", "group": "Ground"}, {"value": 2, "title": "Attic", "retired": true}]);
    let file = json!({"version": 1, "adjustments": [{"change": "room", "choices": choices}]});
    let form = Booking::form().apply(&Adjustments::from_json(file.to_string()).unwrap()).unwrap();
    assert_eq!(form.ui_schema()["room"]["ui:options"]["choiceGroups"][0]["title"], "Ground");
    assert!(form.read_json(r#"{"room": 2}"#).unwrap_err().to_string().contains("no longer"));
}

#[test]
fn it_follows_its_row_and_no_other() {
    #[derive(Clone, Debug, Deserialize, JsonForm)]
    struct Task {
        #[form(key)]
        id: Option<u8>,
        name: String,
        tags: Vec<u32>,
    }
    let is_valid = |stored: Value, sent: Value| {
        let stored: One<Vec<Task>> = serde_json::from_value(json!({ "v": stored })).unwrap();
        let form =
            One::form().instance(stored).unwrap().lookup("v[].tags", Records::default()).unwrap();
        read_now(&form, &Body::value(&json!({ "v": sent }))).is_ok()
    };
    let keyless = json!([{"name": "a", "tags": [2]}, {"name": "b", "tags": [13]}]);
    assert!(is_valid(keyless, json!([{"name": "b", "tags": [2, 13]}])));
    let keyed = json!([{"id": 1, "name": "a", "tags": [13]}, {"id": 2, "name": "b", "tags": []}]);
    assert!(!is_valid(
        keyed,
        json!([{"id": 2, "name": "b", "tags": []}, {"id": 7, "name": "a", "tags": [13]}])
    ));
}
