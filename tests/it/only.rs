//! `Form::only`, and values that the application supplies.

use std::collections::BTreeMap;

use crate::support::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct User {
    id: u64,
    name: String,
    password_hash: String,
    is_staff: bool,
    #[form(when(field = is_staff))]
    desk: Option<u8>,
    address: Address,
    #[serde(flatten)]
    extra: BTreeMap<String, String>,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonForm)]
struct Address {
    city: String,
    is_verified: bool,
}

fn user() -> User {
    User {
        id: 7,
        name: "Old".into(),
        password_hash: "hash".into(),
        is_staff: false,
        desk: None,
        address: Address { city: "Bern".into(), is_verified: false },
        extra: [("note".into(), "private".into())].into(),
    }
}

#[test]
fn what_is_not_named_is_neither_shown_nor_writable() {
    let form = User::form().instance(user()).unwrap().only(["name", "address.city"]).unwrap();
    assert_eq!(form_data(&form), json!({"name": "Old", "address": {"city": "Bern"}}));
    let sent = json!({
        "id": 8, "name": "New", "is_staff": true, "desk": 1, "note": "x", "more": "y",
        "address": {"city": "Bern", "is_verified": true},
    });
    assert_eq!(form.read(&Body::value(&sent)).unwrap(), User { name: "New".into(), ..user() });
}

#[test]
fn a_path_to_a_struct_keeps_all_of_it() {
    let form = User::form().instance(user()).unwrap().only(["address"]).unwrap();
    assert_eq!(form_data(&form), json!({"address": {"city": "Bern", "is_verified": false}}));
}

#[test]
fn it_reaches_into_rows_variants_and_recursive_types() {
    #[derive(Clone, Deserialize, JsonForm)]
    struct Node {
        name: String,
        cost: u8,
        kind: Kind,
        children: Vec<Node>,
    }
    #[derive(Clone, Deserialize, JsonForm)]
    enum Kind {
        Link { url: String, token: String },
        Other { token: String },
    }
    let node = |kind, children| Node { name: "n".into(), cost: 9, kind, children };
    let leaf = node(Kind::Other { token: "t".into() }, vec![]);
    let root = node(Kind::Link { url: "u".into(), token: "t".into() }, vec![leaf]);
    let form = Node::form().data(&root).unwrap();
    let form = form.only(["kind.Link.url", "children[].name"]).unwrap();
    let everything = envelope(&form)["formData"].to_string();
    assert!(!everything.contains("token") && !everything.contains("cost"), "{everything}");
    let cells = form.display(&root).unwrap();
    assert_eq!(
        Vec::from_iter(cells.iter().map(|it| it.path())),
        ["/kind", "/kind/Link/url", "/children/0/name"]
    );
}

#[test]
fn mistakes_name_the_field() {
    let edit = || User::form().expect_instance();
    assert_mistake(edit().only(["nmae"]), "`nmae`: there is no such field");
    assert_mistake(edit().only(["**.city"]), "`**.city`: `only` needs the whole path");
    assert_mistake(edit().only(["desk"]), "`is_staff`: `only` removes this field, but it decides");
    assert_mistake(
        User::form().only(["name"]),
        "`id`: `only` removes this field, but the field would",
    );
}

#[test]
fn a_create_form_takes_supplied_values() {
    let form = User::form().supply("id", 7).unwrap().supply("password_hash", "hash").unwrap();
    let form = form.only(["id", "name", "address"]).unwrap();
    assert_eq!(form_data(&form)["id"], 7);
    assert!(!envelope(&form).to_string().contains("hash"));
    let read = form.read(&Body::urlencoded("id=1&name=Old&password_hash=x&address[city]=Bern"));
    assert_eq!(read.unwrap(), User { extra: BTreeMap::new(), ..user() });
    assert_mistake(User::form().supply("id", "seven"), "`id`: the default does not fit");
}

#[test]
fn a_supplied_value_wins_over_the_default_of_its_struct() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Shop {
        #[serde(default)]
        address: Address,
    }
    let form = Shop::form().supply("address.is_verified", true).unwrap();
    assert!(form.read_json("{}").unwrap().address.is_verified);
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Line {
    #[form(key)]
    article: u8,
    price: u32,
}

#[test]
fn a_function_supplies_new_rows_and_leaves_stored_ones() {
    let price = |line: &Value| line["article"].as_u64().filter(|&it| it < 9).map(|it| it * 100);
    let create = One::<Vec<Line>>::form().supply_with("v[].price", price).unwrap();
    let sent = r#"{"v": [{"article": 2, "price": 1}, {"article": 3}]}"#;
    let prices = |form: &Form<_>| {
        let One::<Vec<Line>> { v } = form.read_json(sent).unwrap();
        Vec::from_iter(v.iter().map(|line| line.price))
    };
    assert_eq!(prices(&create), [200, 300]);
    let stored = One { v: vec![Line { article: 3, price: 5 }] };
    assert_eq!(prices(&create.clone().instance(stored).unwrap()), [200, 5]);

    let errors = create.read_json(r#"{"v": [{"article": "x"}]}"#).unwrap_err();
    assert_eq!(faults(&errors), [("/v/0/article", "type")]);
    let errors = create.read_json(r#"{"v": [{"article": 9}]}"#).unwrap_err();
    assert_eq!(faults(&errors), [("/v/0/price", "type")]);
}

#[test]
fn a_function_sees_what_serde_will_read_and_must_keep_the_rules() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Item {
        #[serde(alias = "qty", default = "five")]
        count: u64,
        #[form(max = 1000)]
        cents: u64,
    }
    fn five() -> u64 {
        5
    }
    let form = Item::form()
        .supply_with("cents", |item| item["count"].as_u64().map(|it| it * 100))
        .unwrap();
    assert_eq!(form.read_json(r#"{"qty": 2}"#).unwrap().cents, 200);
    assert_eq!(form.read_json("{}").unwrap().cents, 500);
    assert_eq!(faults(&form.read_json(r#"{"count": 11}"#).unwrap_err()), [("/cents", "maximum")]);
}

#[test]
fn a_value_that_is_no_field_is_not_left_in_sight() {
    #[derive(Deserialize, JsonForm)]
    enum Payment {
        Cash,
        Card { holder: String },
        Bank(String),
    }
    let pair = || One::<(String, String)>::form().expect_instance();
    assert_mistake(pair().only(["v.0"]), "`v`: `only` cannot hide an item of a tuple");
    assert!(pair().only(["v.0", "v.1"]).is_ok());
    let payment = || One::<Payment>::form().expect_instance();
    assert_mistake(payment().only(["v.Card.holder"]), "`v.Bank`: `only` cannot hide");
    assert!(payment().only(["v.Card.holder", "v.Bank"]).is_ok());
}
