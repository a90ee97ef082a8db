//! `Form::instance` carries over, as Rust values, all that a submission does not write.

use std::collections::BTreeMap;

use crate::support::*;

fn digest<'de, D: serde::Deserializer<'de>>(from: D) -> Result<String, D::Error> {
    String::deserialize(from).map(|text| format!("#{text}"))
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Team {
    #[serde(skip_deserializing)]
    id: u32,
    name: String,
    lead: Member,
    members: Vec<Member>,
    deputies: BTreeMap<String, Member>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Member {
    #[serde(skip)]
    logins: u32,
    name: String,
    #[serde(deserialize_with = "digest")]
    #[form(wire = String, widget = "password")]
    password: String,
    #[form(write_only)]
    recovery: Option<String>,
}

fn member(name: &str, logins: u32) -> Member {
    let (password, recovery) = (format!("#{logins}"), Some(format!("r{logins}")));
    Member { logins, name: name.into(), password, recovery }
}

fn team() -> Team {
    let (members, deputies) =
        (vec![member("b", 2), member("c", 3)], [("x".into(), member("d", 4))]);
    Team { id: 9, name: "t".into(), lead: member("a", 1), members, deputies: deputies.into() }
}

fn form() -> Form<Team> {
    Team::form().instance(team()).unwrap()
}

#[test]
fn every_way_to_read_carries_over_at_every_depth() {
    let expected = Team { name: "u".into(), ..team() };
    let mut page = form_data(&form());
    page["name"] = json!("u");
    assert_eq!(form().accepts(page), expected);
    assert_eq!(form().read_patch(r#"{"name": "u", "id": 1}"#).as_ref(), Ok(&expected));
    let post = "name=u&lead[name]=a&members[0][name]=b&members[1][name]=c&deputies[x][name]=d";
    assert_eq!(form().read_urlencoded(post), Ok(expected));
}

#[test]
fn a_moved_row_takes_its_values_along_and_a_new_one_has_none() {
    let mut page = form_data(&form());
    page["members"] = json!([{"name": "e", "password": "pw"}, page["members"][1]]);
    let new = Member { logins: 0, name: "e".into(), password: "#pw".into(), recovery: None };
    assert_eq!(form().accepts(page).members, [new, member("c", 3)]);
}

#[test]
fn data_refuses_to_send_a_kept_value_through_a_function_that_changes_it() {
    let form = Member::form().data(&member("a", 1)).unwrap();
    let errors = form.read_json(r#"{"name": "b"}"#).unwrap_err();
    assert_eq!(errors.iter().map(Error::path).collect::<Vec<_>>(), ["/password"]);
}

#[test]
fn a_value_that_cannot_be_reached_is_not_read_twice() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Login {
        name: String,
        #[serde(deserialize_with = "digest")]
        #[form(wire = String, write_only)]
        password: String,
        #[form(equals = password)]
        again: String,
    }
    let stored = accepts::<Login>(json!({"name": "a", "password": "pw", "again": "pw"}));
    let form = std::sync::Arc::<Login>::form().instance(stored.into()).unwrap();
    assert_eq!(faults(&form.read_patch(r#"{"name": "b"}"#).unwrap_err())[0].0, "/password");
}

#[test]
fn a_set_may_have_items_that_differ_only_in_what_is_skipped() {
    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonForm)]
    struct Seat {
        row: u8,
        #[serde(skip)]
        number: u8,
    }
    let stored = std::collections::BTreeSet::from([1, 2].map(|number| Seat { row: 1, number }));
    let form = std::collections::BTreeSet::form().instance(stored.clone()).unwrap();
    assert_eq!(form.read_value(&form_data(&form)), Ok(stored));
}

#[test]
fn an_optional_secret_is_cleared_by_its_box_or_by_null_in_a_patch() {
    let form = Member::form().instance(member("a", 1)).unwrap();
    let cleared = Member { recovery: None, ..member("a", 1) };
    assert_eq!(form.accepts(json!({"name": "a", "_clear_stored_recovery": true})), cleared);
    assert_eq!(form.read_urlencoded("name=a&_clear_stored_recovery=on").as_ref(), Ok(&cleared));
    assert_eq!(form.read_patch(r#"{"recovery": null}"#), Ok(cleared));
    assert_eq!(form.accepts(json!({"name": "a", "recovery": null})), member("a", 1));
    let both = json!({"name": "a", "recovery": "new", "_clear_stored_recovery": true});
    let errors = form.read_value(&both).unwrap_err();
    assert_eq!(errors.iter().map(Error::path).collect::<Vec<_>>(), ["/recovery"]);
}

#[test]
fn a_converted_type_shows_only_the_fields_of_its_form() {
    #[derive(Deserialize, JsonForm)]
    struct Typed {
        city: String,
    }
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    #[serde(from = "Typed")]
    struct Place {
        city: String,
        gate_code: u16,
    }
    impl From<Typed> for Place {
        fn from(typed: Typed) -> Self {
            Self { city: typed.city, gate_code: 0 }
        }
    }
    let stored = Place { city: "Graz".into(), gate_code: 4711 };
    let form = Place::form().instance(stored.clone()).unwrap();
    assert_eq!(form_data(&form), json!({"city": "Graz"}));
    assert_eq!(form.accepts(json!({"city": "Graz"})), stored);
}
