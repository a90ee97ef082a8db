//! What a post can make the server draw, and the keys and texts that a page must survive.

use std::collections::BTreeMap;

use super::*;

const URLENCODED: &str = "application/x-www-form-urlencoded";

fn repeat(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Holder<T> {
    held: T,
}

fn countries(stored: usize) -> Form<Holder<Vec<String>>> {
    let offered = (0..250).map(|number| (format!("c{number}"), format!("Country {number}")));
    let form = Holder::form().instance(Holder { held: vec!["c1".to_owned(); stored] }).unwrap();
    form.choices("held[]", offered).unwrap()
}

#[test]
fn a_page_that_would_be_too_large_is_refused() {
    let form = countries(0);
    let page = format!("~page=1{}", repeat(1000, |row| format!("&held[{row}]=")));
    let post = repeat(1000, |row| format!("&held[{row}]=c1"));
    for body in [page, post] {
        let html = form.redraw(URLENCODED, &body, Errors::new());
        let markup = html.to_string();
        assert_eq!(html.status(), 413);
        assert!(markup.len() < 2000 && markup.contains("send fewer rows"), "{markup}");
    }
}

#[test]
fn a_page_that_is_large_by_itself_comes_back() {
    let form = countries(600);
    let body = format!("~page=1&~do=add:held{}", repeat(600, |row| format!("&held[{row}]=c2")));
    let html = form.redraw(URLENCODED, &body, Errors::new());
    assert_eq!((html.status(), html.to_string().len() > 5 << 20), (200, true));
}

#[test]
fn only_the_inputs_that_are_drawn_count() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    #[rustfmt::skip]
    enum Block { A(u8), B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y, Z }
    let rows = repeat(4000, |row| format!("&held[{row}]=A&held[{row}][A][A]=1"));
    let read = Holder::from_urlencoded(format!("~page=1{rows}"));
    assert_eq!(read, Ok(Holder { held: vec![Block::A(1); 4000] }));
}

#[test]
fn a_page_has_no_more_errors_than_the_limit() {
    let rows = repeat(20, |row| format!("&held[{row}]={}", ["", "x"][row % 2]));
    let errors = Holder::<Vec<u8>>::form().max_errors(3).read_urlencoded(format!("~page=1{rows}"));
    let expected =
        [("/held/0", "required"), ("/held/1", "type"), ("/held/2", "required"), ("", "limit")];
    assert_eq!(faults(&errors.unwrap_err()), expected);
}

#[test]
fn a_posted_original_is_held_to_the_limits_of_json() {
    let form = Holder::<Value>::form().max_depth(3);
    let read = |json| form.read_urlencoded(format!(r#"~page=1&held=&held[~was]=["",{json}]"#));
    assert_eq!(read("[[1]]").unwrap().held, json!([[1]]));
    assert_eq!(faults(&read("[[[1]]]").unwrap_err()), [("/held", "limit")]);
    assert_eq!(faults(&read(r#"{"a":1,"a":2}"#).unwrap_err()), [("/held/a", "syntax")]);
}

#[test]
fn a_token_and_a_version_come_back_whatever_their_line_breaks() {
    for text in ["a\r\nb", "a\rb", "a\nb", "a\0"] {
        let form = Holder::<bool>::form().version(text).unwrap().csrf_token(text).unwrap();
        assert_eq!(Visit::new(form).submit(), Holder { held: false });
    }
}

#[test]
fn an_entry_that_is_named_like_a_hidden_field_is_kept() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Open {
        #[serde(flatten)]
        rest: BTreeMap<String, String>,
    }
    let stored = Open::from_json(r#"{"_version": "3", "_token": "4", "a": "b"}"#).unwrap();
    let form = Open::form().instance(stored.clone()).unwrap();
    for form in [form.clone(), form.version("1").unwrap()] {
        assert_eq!(form.read_value(&form_data(&form)).as_ref(), Ok(&stored));
        assert_eq!(Visit::new(form).submit(), stored);
    }
}

#[test]
fn a_reserved_key_is_refused_and_a_record_that_has_one_can_be_mended() {
    type Labels = Holder<BTreeMap<String, Value>>;
    let errors = Labels::from_json(r#"{"held": {"_row_marker": 1, "a": {"_clear_stored_b": 1}}}"#);
    let expected =
        [("/held/_row_marker", "propertyNames"), ("/held/a/_clear_stored_b", "propertyNames")];
    assert_eq!(faults(&errors.unwrap_err()), expected);

    let labels = |key: &str| Labels { held: [(key.into(), json!(1))].into() };
    let mut visit = Visit::new(Labels::form().instance(labels("_row_marker")).unwrap());
    visit.refused();
    assert_eq!(visit.fill(&[("held[0][key]", "marker")]).submit(), labels("marker"));
}
