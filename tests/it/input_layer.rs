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
        "GIFT=on",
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
        "colour=red",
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
}

#[test]
#[cfg(feature = "html")]
fn a_name_that_has_no_place_leaves_the_other_inputs_their_texts() {
    for faulty in
        ["address[city]=a&address[city]=b", "tags[][x]=a", "tags[0=a", "address=a&address[city]=b"]
    {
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
