//! Which stored row a submitted one is: by key, by marker, or beyond doubt without either.

use crate::support::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Doors<R> {
    doors: Vec<R>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Door {
    room: String,
    #[form(write_only)]
    code: String,
}

fn door(room: &str, code: &str) -> Door {
    Door { room: room.into(), code: code.into() }
}

fn editing<R: Submittable + Clone + Send + 'static>(doors: &[R]) -> Form<Doors<R>> {
    Doors::form().instance(Doors { doors: doors.to_vec() }).unwrap()
}

/// The page of these rows, with other rooms typed in.
fn retyped(doors: &[Door], rooms: &[&str]) -> Value {
    let mut page = form_data(&editing(doors));
    rooms.iter().enumerate().for_each(|(row, room)| page["doors"][row]["room"] = json!(room));
    page
}

#[test]
fn a_marker_holds_when_rows_swap_all_that_they_show() {
    let stored = [door("hall", "11"), door("lab", "22")];
    let read = editing(&stored).accepts(retyped(&stored, &["lab", "hall"]));
    assert_eq!(read.doors, [door("lab", "11"), door("hall", "22")]);
}

#[test]
fn a_marker_says_nothing_about_what_is_withheld() {
    let page = |code| form_data(&editing(&[door("hall", code)]));
    assert!(page("11")["doors"][0]["_row_marker"].is_string());
    assert_eq!(page("11"), page("99"));
}

#[test]
fn sending_a_page_again_after_it_was_saved_moves_no_value() {
    let stored = [door("hall", "11"), door("lab", "22")];
    let page = retyped(&stored, &["lab", "hall"]);
    let saved = editing(&stored).accepts(&page);
    assert_eq!(editing(&saved.doors).accepts(&page), saved);
}

#[test]
fn a_marker_follows_a_row_that_someone_else_has_moved() {
    let page = retyped(&[door("hall", "11"), door("lab", "22")], &["lobby"]);
    let read = editing(&[door("lab", "22"), door("hall", "11")]).accepts(page);
    assert_eq!(read.doors, [door("lobby", "11"), door("lab", "22")]);
}

#[test]
fn a_marker_of_a_row_that_is_gone_is_refused() {
    let page = retyped(&[door("hall", "11")], &["lobby"]);
    let errors = editing(&[door("vault", "33")]).read_value(&page).unwrap_err();
    assert_eq!(faults(&errors)[0], ("/doors", "items"));
}

#[test]
fn of_a_row_and_its_copy_only_the_unchanged_one_is_the_stored_one() {
    let stored = [door("hall", "11")];
    let with_copy = |rooms: [&str; 2]| {
        let rows = rooms.map(|room| retyped(&stored, &[room])["doors"][0].take());
        editing(&stored).read_value(&json!({"doors": rows, "_row_marker": "all"})).unwrap_err()
    };
    assert_eq!(faults(&with_copy(["lab", "hall"])), [("/doors/0/code", "required")]);
    assert_eq!(faults(&with_copy(["lab", "vault"]))[0], ("/doors", "items"));
}

#[test]
fn without_markers_moved_rows_are_told_by_content_and_changed_ones_are_refused() {
    let form = editing(&[door("hall", "11"), door("lab", "22")]);
    let read = form.read_urlencoded("doors[0][room]=lab&doors[1][room]=hall").unwrap();
    assert_eq!(read.doors, [door("lab", "22"), door("hall", "11")]);
    let errors = form.read_json(r#"{"doors": [{"room": "vault"}]}"#).unwrap_err();
    assert_eq!(faults(&errors)[0], ("/doors", "items"));
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
#[serde(tag = "kind")]
enum Lock {
    Keypad {
        #[form(key)]
        serial: u32,
        #[form(write_only)]
        code: String,
    },
    Badge {
        #[form(key)]
        serial: u32,
        #[form(write_only)]
        code: String,
    },
}

#[test]
fn a_key_names_its_row_within_its_variant_and_needs_no_marker() {
    let keypad = |serial, code: &str| Lock::Keypad { serial, code: code.into() };
    let form = editing(&[keypad(1, "11"), keypad(2, "22")]);
    let row = |kind, serial| json!({"kind": kind, "serial": serial});
    assert_eq!(form_data(&form)["doors"], json!([row("Keypad", 1), row("Keypad", 2)]));
    assert_eq!(form.accepts(json!({"doors": [row("Keypad", 2)]})).doors, [keypad(2, "22")]);
    for stranger in [row("Keypad", 3), row("Badge", 1)] {
        let errors = form.read_value(&json!({"doors": [stranger]})).unwrap_err();
        assert_eq!(faults(&errors), [("/doors/0/code", "required")]);
    }
}

#[test]
fn two_rows_cannot_be_given_one_key() {
    let row = json!({"kind": "Keypad", "serial": 1, "code": "11"});
    let errors = Doors::<Lock>::from_value(&json!({"doors": [row, row]})).unwrap_err();
    assert_eq!(faults(&errors), [("/doors/1/serial", "uniqueItems")]);
}

#[test]
fn a_row_without_an_id_does_not_take_over_a_deleted_ones() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Guest {
        #[form(read_only)]
        id: Option<u8>,
        name: String,
    }
    let read = editing(&[Guest { id: Some(4), name: "old".into() }])
        .accepts(json!({"doors": [{"name": "new"}]}));
    assert_eq!(read.doors, [Guest { id: None, name: "new".into() }]);
}

#[test]
fn a_copy_with_a_new_secret_is_not_the_original() {
    let stored = [door("hall", "11")];
    let original = retyped(&stored, &[])["doors"][0].take();
    let mut copy = original.clone();
    copy["code"] = json!("22");
    let read = editing(&stored).accepts(json!({"doors": [copy, original]}));
    assert_eq!(read.doors, [door("hall", "22"), door("hall", "11")]);
}

#[test]
fn a_counter_that_has_moved_on_is_not_taken_for_an_id() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Gate {
        #[form(read_only, default = 0)]
        openings: u8,
        #[serde(flatten)]
        door: Door,
    }
    let gate = |openings, door| Gate { openings, door };
    let form = editing(&[gate(2, door("hall", "11")), gate(3, door("lab", "22"))]);
    let errors = form.read_json(r#"{"doors": [{"openings": 2, "room": "lab"}]}"#).unwrap_err();
    assert_eq!(faults(&errors)[0], ("/doors", "items"));
}

#[test]
fn a_value_that_stays_hidden_follows_its_row_and_no_other() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Alarm {
        room: String,
        armed: bool,
        #[form(when(field = armed))]
        delay: Option<u8>,
    }
    let alarm = |room: &str, delay| Alarm { room: room.into(), armed: false, delay };
    let form = editing(&[alarm("hall", Some(1)), alarm("lab", Some(2))]);
    let expected = [alarm("new", None), alarm("lab", Some(2)), alarm("hall", Some(1))];
    let page = form_data(&form);
    let rows = json!({"doors": [{"room": "new"}, page["doors"][1], page["doors"][0]]});
    assert_eq!(form.read_value(&rows).unwrap().doors, expected);
    let post = "doors[0][room]=new&doors[1][room]=lab&doors[2][room]=hall";
    assert_eq!(form.read_urlencoded(post).unwrap().doors, expected);
}

#[test]
#[cfg(feature = "rust_decimal")]
fn an_equal_decimal_is_the_same_key() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Tier {
        #[form(key)]
        price: rust_decimal::Decimal,
        #[form(write_only)]
        code: String,
    }
    let stored = [Tier { price: "1.50".parse().unwrap(), code: "11".into() }];
    assert_eq!(editing(&stored).accepts(json!({"doors": [{"price": "1.5"}]})).doors, stored);
}

#[test]
fn a_row_whose_key_is_in_a_flattened_variant_is_known_without_it() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Gate {
        #[serde(flatten)]
        lock: Lock,
        #[form(write_only)]
        code: String,
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "lock")]
    enum Lock {
        Card {
            #[form(key)]
            reader: String,
        },
        Bolt,
    }
    let form = editing(&[Gate { lock: Lock::Card { reader: "r1".into() }, code: "11".into() }]);
    let bolted = |code: &str| [Gate { lock: Lock::Bolt, code: code.into() }];
    let mut page = form_data(&form);
    page["doors"][0] = json!({"lock": "Bolt", "_row_marker": page["doors"][0]["_row_marker"]});
    assert_eq!(form.read_value(&page).unwrap().doors, bolted("11"));
    page["doors"][0] = json!({"lock": "Bolt", "code": "22", "_row_marker": "new"});
    assert_eq!(form.read_value(&page).unwrap().doors, bolted("22"));
}

#[test]
fn a_variant_that_posts_nothing_stays_among_rows_with_secrets() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    enum Access {
        Key {
            #[form(write_only)]
            secret: String,
        },
        Hosts(Vec<String>),
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Gate {
        pair: [Access; 2],
        list: Vec<Access>,
    }
    let pair = [Access::Hosts(vec!["a".into()]), Access::Hosts(Vec::new())];
    let stored = Gate { list: pair.to_vec(), pair };
    let form = Gate::form().instance(stored.clone()).unwrap();
    assert_eq!(form.read_urlencoded("pair[0][Hosts][0]=a&list[0][Hosts][0]=a"), Ok(stored));
}

#[test]
fn unmarked_rows_that_differ_only_in_blanks_do_not_swap_their_secrets() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Row {
        groups: std::collections::BTreeMap<String, Vec<u8>>,
        #[form(write_only)]
        secret: String,
    }
    let stored = json!([{"groups": {}, "secret": "a"}, {"groups": {"x": []}, "secret": "b"}]);
    let form = Form::new().instance(Vec::<Row>::from_value(&stored).unwrap()).unwrap();
    let swapped = form.read_value(&json!([{"groups": {"x": []}}, {"groups": {}}]));
    assert_eq!(faults(&swapped.unwrap_err())[0], ("", "items"));
}

#[test]
fn a_row_with_nothing_to_lose_does_not_shift_the_unmarked_ones_behind_it() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Seat {
        #[form(read_only, default = 0)]
        paid: u8,
        name: String,
    }
    type Floors = [std::collections::BTreeMap<String, Seat>; 2];
    let seat = |key: &str| (key.to_owned(), Seat { paid: 9, name: key.into() });
    let form = Floors::form().instance([[].into(), [seat("a"), seat("b")].into()]).unwrap();
    let read = form.read_json(r#"[{"n": {"name": "n"}}, {"b": {"name": "b", "paid": 9}}]"#);
    assert_eq!(faults(&read.unwrap_err()), [("", "items")]);
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Parcel {
    name: String,
    is_gift: bool,
    #[form(when(field = is_gift))]
    greeting: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Shipment {
    parcels: Vec<Parcel>,
}

fn shipment(parcels: [(&str, &str); 2]) -> Shipment {
    let parcel = |(name, greeting): (&str, &str)| Parcel {
        name: name.into(),
        is_gift: false,
        greeting: Some(greeting.into()),
    };
    Shipment { parcels: parcels.map(parcel).into() }
}

#[test]
fn a_hidden_value_follows_a_row_that_is_both_moved_and_changed() {
    let form = Shipment::form().instance(shipment([("a", "Hello"), ("b", "Bye")])).unwrap();
    let mut data = form_data(&form);
    data["parcels"].as_array_mut().unwrap().swap(0, 1);
    data["parcels"][0]["name"] = "c".into();
    data["parcels"][1]["name"] = "d".into();
    assert_eq!(form.read_value(&data), Ok(shipment([("c", "Bye"), ("d", "Hello")])));
}

#[test]
fn hidden_values_stay_in_a_draft_that_has_no_markers() {
    let stored = shipment([("a", "Hello"), ("b", "Bye")]);
    let form = Shipment::form().instance(stored.clone()).unwrap();
    // A renderer fills in the marker's default.
    let row = |name, greeting| json!({"name": name, "is_gift": false, "greeting": greeting, "_row_marker": "new"});
    assert_eq!(
        form.read_value(&json!({"parcels": [row("a", "Hello"), row("b", "Bye")]})),
        Ok(stored)
    );
}

#[test]
fn two_changed_rows_that_show_only_their_keys_are_not_paired_by_position() {
    #[derive(Clone, Debug, Deserialize, JsonForm)]
    struct Login {
        #[form(write_only)]
        password: Option<String>,
    }
    type Logins = std::collections::BTreeMap<String, Login>;
    let logins =
        |user: &str| Logins::from([(user.into(), Login { password: Some("plum".into()) })]);
    let form = Vec::form().instance(vec![logins("ann"), logins("bob")]).unwrap();
    let errors = form.read_json(r#"[{"bob": {}, "cy": {}}, {"ann": {}, "di": {}}]"#).unwrap_err();
    assert_eq!(faults(&errors), [("", "items")]);
}

/// Each parcel's greeting after a post of these markers and names, or the code of the error.
fn greetings_after(form: &Form<Shipment>, rows: &[(&Value, &str)]) -> Result<Vec<String>, String> {
    let row = |(index, (marker, name)): (usize, &(&Value, &str))| {
        format!(
            "&parcels[{index}][_row_marker]={}&parcels[{index}][name]={name}",
            marker.as_str().unwrap()
        )
    };
    let post = format!("_row_marker=all{}", String::from_iter(rows.iter().enumerate().map(row)));
    let read = form.read_urlencoded(post).map_err(|errors| faults(&errors)[0].1.to_owned())?;
    Ok(read.parcels.into_iter().map(|it| it.greeting.unwrap_or_default()).collect())
}

#[test]
fn a_post_of_rows_that_look_alike_goes_by_their_markers() {
    let form = Shipment::form().instance(shipment([("a", "Hello"), ("a", "Bye")])).unwrap();
    let (data, new) = (form_data(&form), &json!("new"));
    let [first, second] = [0, 1].map(|row| &data["parcels"][row]["_row_marker"]);
    assert_eq!(greetings_after(&form, &[(second, "a"), (first, "a")]).unwrap(), ["Bye", "Hello"]);
    assert_eq!(greetings_after(&form, &[(second, "a"), (new, "a")]).unwrap(), ["Bye", ""]);
    assert_eq!(greetings_after(&form, &[(new, "a")]).unwrap(), [""]);
    assert_eq!(greetings_after(&form, &[(first, "x"), (first, "a")]).unwrap(), ["", "Hello"]);
    assert_eq!(greetings_after(&form, &[(first, "x"), (first, "y")]).unwrap_err(), "items");
}

#[test]
fn an_old_marker_keeps_its_hidden_value_or_is_refused() {
    let form = |parcels| Shipment::form().instance(shipment(parcels)).unwrap();
    let marker = &form_data(&form([("a", "Hello"), ("b", "Bye")]))["parcels"][0]["_row_marker"];
    let moved = form([("b", "Bye"), ("a", "Hello")]);
    assert_eq!(greetings_after(&moved, &[(marker, "x")]).unwrap(), ["Hello"]);
    let changed = form([("z", "Hello"), ("b", "Bye")]);
    assert_eq!(greetings_after(&changed, &[(marker, "x")]).unwrap_err(), "items");
}

#[test]
fn an_unchanged_row_keeps_a_hidden_value_that_is_not_sent_back() {
    let stored = shipment([("a", "Hello"), ("b", "Bye")]);
    let form = Shipment::form().instance(stored.clone()).unwrap();
    let rows = r#"{"parcels": [{"name": "a", "is_gift": false}, {"name": "b", "is_gift": false}]}"#;
    assert_eq!(form.read_json(rows).as_ref(), Ok(&stored));
    assert_eq!(form.read_patch(rows), Ok(stored));
}

#[test]
fn a_post_with_markers_keeps_the_rows_that_have_no_inputs() {
    let stored = One { v: vec![shipment([("a", "Hello"), ("b", "Bye")]).parcels.pop(), None] };
    let form = One::form().instance(stored.clone()).unwrap();
    let data = form_data(&form);
    let post =
        format!("v[0][name]=b&v[0][_row_marker]={}", data["v"][0]["_row_marker"].as_str().unwrap());
    assert_eq!(form.read_urlencoded(post), Ok(stored));
}

#[test]
fn an_unmarked_map_that_has_moved_and_changed_is_not_taken_for_a_new_one() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Seat {
        #[form(write_only)]
        code: Option<String>,
        name: String,
    }
    type Floors = Vec<std::collections::BTreeMap<String, Seat>>;
    let seat = |key: &str| (key.to_owned(), Seat { code: Some("1".into()), name: key.into() });
    let stored = vec![[].into(), [seat("a"), seat("b")].into(), [seat("c")].into()];
    let form = Floors::form().instance(stored).unwrap();
    let sent = json!([{"n": {"name": "n"}}, {"c": {"name": "c"}}, {"a": {"name": "changed"}}]);
    assert_eq!(faults(&form.read_value(&sent).unwrap_err()), [("", "items")]);
}

#[test]
fn an_untagged_row_that_is_a_list_can_be_emptied() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(untagged)]
    enum Floor {
        Doors(Vec<Door>),
        Closed(String),
    }
    let form = editing(&[Floor::Doors(vec![door("a", "1")])]);
    let mut data = form_data(&form);
    data["doors"][0] = json!([]);
    assert_eq!(form.read_value(&data).unwrap().doors, [Floor::Doors(Vec::new())]);
}

#[test]
fn unmarked_maps_that_show_only_their_keys_are_not_paired_by_order() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Lock {
        #[form(write_only)]
        code: Option<String>,
    }
    type Floors = Vec<std::collections::BTreeMap<String, Lock>>;
    let stored = vec![[("a".into(), Lock { code: Some("1".into()) })].into(), [].into()];
    let form = Floors::form().instance(stored).unwrap();
    let sent = json!([{"n": {}}, {"a": {}, "b": {}}]);
    assert_eq!(faults(&form.read_value(&sent).unwrap_err()), [("", "items")]);
}

#[test]
fn an_unmarked_list_is_not_taken_for_another_of_its_new_length() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Stamp {
        #[form(read_only, default = 0)]
        day: u8,
    }
    let page = |days: &[u8]| Vec::from_iter(days.iter().map(|&day| Stamp { day }));
    let form = Form::new().instance(vec![page(&[1, 2, 3]), page(&[4, 5])]).unwrap();
    let read = form.read_value(&json!([[{"day": 1}, {"day": 2}]]));
    assert_eq!(faults(&read.unwrap_err())[0], ("", "items"));
}

#[test]
fn a_new_row_does_not_pass_unique_items_by_lacking_an_output_field() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Tag {
        name: String,
        #[serde(skip_deserializing)]
        uses: u8,
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Post {
        #[form(unique_items)]
        tags: Vec<Tag>,
    }
    let form =
        Post::form().instance(Post { tags: vec![Tag { name: "a".into(), uses: 0 }] }).unwrap();
    let mut data = form_data(&form);
    data["tags"].as_array_mut().unwrap().push(json!({"_row_marker": "new", "name": "a"}));
    assert_eq!(faults(&form.read_value(&data).unwrap_err()), [("/tags", "uniqueItems")]);
}

#[test]
fn unmarked_rows_that_differ_only_in_none_and_empty_do_not_swap_their_secrets() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Row {
        tags: Option<Vec<u8>>,
        #[form(write_only)]
        secret: String,
    }
    let stored = json!([{"tags": [], "secret": "a"}, {"tags": null, "secret": "b"}]);
    let form = Form::new().instance(Vec::<Row>::from_value(&stored).unwrap()).unwrap();
    let swapped = form.read_value(&json!([{"tags": null}, {"tags": []}]));
    assert_eq!(faults(&swapped.unwrap_err())[0], ("", "items"));
}

#[test]
fn a_row_that_says_it_is_new_does_not_get_the_id_of_a_removed_one_like_it() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Lock {
        #[form(read_only, key)]
        id: Option<u8>,
        room: String,
    }
    let form = editing(&[Lock { id: Some(7), room: "a".into() }]);
    let read = form.read_value(&json!({"doors": [{"_row_marker": "new", "room": "a"}]}));
    assert_eq!(read.unwrap().doors, [Lock { id: None, room: "a".into() }]);
}
