//! Plain posts, drawn pages and the editors read typed text by the same rules.

use std::collections::BTreeMap;

use jsonform::{Body, Dialect};

use crate::support::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Parcel {
    title: String,
    gift: bool,
    tags: Vec<String>,
    #[serde(alias = "to")]
    address: Option<Address>,
    weights: BTreeMap<String, u8>,
    shape: Option<Shape>,
    #[serde(flatten)]
    notes: BTreeMap<String, String>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Address {
    city: String,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
#[serde(tag = "kind")]
enum Shape {
    Tube { length: u8 },
    Flat,
}

/// What a blank page posts by itself.
#[cfg(feature = "html")]
const BLANK_PAGE: &str = "~page=1&~has=gift+tags+address+weights+shape+notes~in&title=&shape=";

#[test]
#[cfg(feature = "html")]
fn an_input_that_is_added_to_a_page_by_hand_is_read_as_in_a_plain_post() {
    for added in [
        "gift=on",
        "gift=maybe",
        "tags=a&tags=b",
        "tags[]=a&tags[]=",
        "tags[x]=a",
        "address.city=Ulm",
        "to[city]=Ulm",
        "address=Ulm",
        "weights[a]=1&weights[7]=2",
        "weights[a]=heavy",
        "shape[kind]=Tube&shape[length]=3",
        "shape.kind=Flat",
        "title=again",
    ] {
        let plain = Parcel::from_urlencoded(format!("title=t&{added}"));
        assert_ne!(plain, Parcel::from_urlencoded("title=t"), "{added}");
        let page = Parcel::from_urlencoded(format!("{BLANK_PAGE}&title=t&{added}"));
        assert_eq!(page, plain, "{added}");
    }
}

#[test]
#[cfg(feature = "html")]
fn a_page_ignores_a_name_that_belongs_to_no_field() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(deny_unknown_fields)]
    struct Closed {
        name: String,
    }
    assert_eq!(Closed::from_urlencoded("~page=1&name=a&next=/home").unwrap().name, "a");
    let errors = Closed::from_urlencoded("name=a&next=/home").unwrap_err();
    assert_eq!(faults(&errors), [("/next", "unknownField")]);
    let errors = Closed::from_urlencoded("~page=1&name=a&NAME=b").unwrap_err();
    assert_eq!(faults(&errors), [("/NAME", "unknownField")]);

    let page = format!("{BLANK_PAGE}&title=t&address[city]=Ulm&weights[a]=1");
    let parcel = Parcel::from_urlencoded(&page).unwrap();
    for added in ["csrfmiddlewaretoken=secret", "title[confirm]=t", "address=1", "weights=1"] {
        assert_eq!(Parcel::from_urlencoded(format!("{page}&{added}")).unwrap(), parcel, "{added}");
    }
}

#[test]
fn an_empty_input_or_an_unticked_clear_box_makes_no_row() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Login {
        name: Option<String>,
        #[form(write_only)]
        password: Option<String>,
    }
    let post = "v[0][name]=&v[0][password]=&v[0][_clear_stored_password]=0";
    assert_eq!(One::<Vec<Login>>::from_urlencoded(post).unwrap().v, []);
    assert_eq!(One::<Vec<u8>>::from_urlencoded("v[]=7&v[][x]=").unwrap().v, [7]);
}

#[test]
fn a_repeated_index_nests_in_a_list_of_free_json() {
    let list = One::<Vec<Value>>::from_urlencoded("v[0]=a&v[0]=b&v[1]=c").unwrap().v;
    assert_eq!(list, [json!(["a", "b"]), json!("c")]);
}

#[test]
fn an_editor_keeps_the_order_of_choices_and_the_default_that_a_new_row_does_not_show() {
    #[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonForm)]
    #[serde(default)]
    struct Line {
        count: u8,
        #[form(widget = "checkboxes", items(choices = ["a", "b", "c"]))]
        marks: Vec<String>,
    }
    let lines = |marks: &[&str]| One {
        v: vec![Line { count: 0, marks: marks.iter().map(|&it| it.into()).collect() }],
    };
    for dialect in [Dialect::JsonEditor, Dialect::ReactJsonForm] {
        let create = One::<Vec<Line>>::form().dialect(dialect);
        let sent = json!({"v": [{"count": "", "marks": ["b", "a"]}]});
        assert_eq!(create.read_value(&sent), Ok(lines(&["b", "a"])));

        let edit = create.instance(lines(&["b", "a"])).unwrap();
        let mut data = envelope(&edit)["formData"].clone();
        assert_eq!(data["v"][0]["marks"], json!(["b", "a"]));
        for (sent, read) in [(&["a", "b"][..], &["b", "a"][..]), (&["c", "b"], &["c", "b"])] {
            data["v"][0]["marks"] = json!(sent);
            assert_eq!(edit.read_value(&data), Ok(lines(read)));
        }
    }
}

#[test]
#[cfg(feature = "html")]
fn a_name_that_has_no_place_leaves_the_other_inputs_their_texts() {
    for faulty in ["address[city]=a&address[city]=b", "tags[][x]=a", "tags[0=a"] {
        let (form, post) = (Parcel::form(), format!("{BLANK_PAGE}&title=hello&{faulty}"));
        let body = Body::urlencoded(post);
        let errors = form.read(&body).unwrap_err();
        assert_eq!(Vec::from_iter(errors.iter().map(|it| it.code())), ["syntax"], "{faulty}");
        let page = form.html_from(&body, errors);
        assert!(page.status() >= 400 && page.to_string().contains(r#"value="hello""#), "{faulty}");
    }
}

#[test]
fn a_repeated_name_is_refused_wherever_a_blank_would_keep_the_stored_value() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Account {
        #[form(write_only)]
        password: String,
        nickname: Option<String>,
        names: BTreeMap<String, Option<String>>,
    }
    let stored = Account { password: "old".into(), nickname: None, names: BTreeMap::new() };
    let form = Account::form().instance(stored).unwrap();
    for (name, path) in
        [("password", "/password"), ("nickname", "/nickname"), ("names[a]", "/names/a")]
    {
        for form in [form.clone(), form.clone().ignore_blanks()] {
            let errors = form.read(&Body::urlencoded(format!("{name}=a&{name}=b"))).unwrap_err();
            assert_eq!(faults(&errors), [(path, "syntax")]);
        }
    }
}

#[test]
fn the_error_in_an_editors_json_box_comes_with_the_others() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Job {
        #[form(min_length = 2)]
        name: String,
        input: Value,
    }
    for dialect in [Dialect::JsonEditor, Dialect::ReactJsonForm] {
        let read = |name, input| {
            Job::form().dialect(dialect).read_value(&json!({"name": name, "input": input}))
        };
        assert_eq!(
            faults(&read("a", "{a").unwrap_err()),
            [("/name", "minLength"), ("/input", "format")]
        );
        assert_eq!(
            faults(&read("ab", r#"{"a": 1, "a": 2}"#).unwrap_err()),
            [("/input/a", "syntax")]
        );
    }
}

#[test]
#[cfg(feature = "rust_decimal")]
fn no_dialect_rounds_a_number() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Payment {
        amount: rust_decimal::Decimal,
    }
    for dialect in [Dialect::JsonForms, Dialect::JsonEditor, Dialect::ReactJsonForm] {
        let payment =
            Payment::form().dialect(dialect).read_json(r#"{"amount": 1234567890.1234567890123}"#);
        assert_eq!(payment.unwrap().amount.to_string(), "1234567890.1234567890123");
    }
}

#[test]
fn a_renderers_default_marker_takes_no_hidden_value_from_a_stored_row() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "kind")]
    enum Payment {
        Card {
            #[form(write_only)]
            number: String,
        },
        Transfer {
            is_abroad: bool,
            #[form(when(field = is_abroad))]
            bank: Option<String>,
        },
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Wallet {
        payments: Vec<Payment>,
    }
    let transfer = Payment::Transfer { is_abroad: false, bank: Some("Alpine".into()) };
    let stored = Wallet { payments: vec![Payment::Card { number: "1".into() }, transfer] };
    let form = Wallet::form().instance(stored.clone()).unwrap().dialect(Dialect::JsonEditor);
    assert_eq!(form.read_value(&envelope(&form)["formData"]), Ok(stored));
}

#[test]
fn a_row_in_json_forms_does_not_get_the_variant_of_a_deleted_row() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    enum Delivery {
        Collect,
        Post { city: String },
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Line {
        #[serde(flatten)]
        delivery: Delivery,
    }
    let by_post = |city: &str| Line { delivery: Delivery::Post { city: city.into() } };
    let stored = One { v: vec![Line { delivery: Delivery::Collect }, by_post("Ulm")] };
    let form = One::form().instance(stored).unwrap().dialect(Dialect::JsonForms);
    let read = form.read_value(&json!({"v": [{"Post": {"city": "Bonn"}}]}));
    assert_eq!(read.unwrap().v, [by_post("Bonn")]);
}
