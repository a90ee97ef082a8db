//! A value of a filter form as a query string.

use std::collections::BTreeMap;

use crate::support::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Filter {
    text: Option<String>,
    #[form(default = true)]
    is_open: bool,
    #[serde(default)]
    tags: Vec<String>,
    price: Option<Range>,
    #[serde(default)]
    labels: BTreeMap<String, u8>,
    #[form(default = 1)]
    page: u32,
    #[form(write_only)]
    key: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Range {
    from: f64,
}

#[test]
fn it_is_read_back_as_the_value() {
    let form = Filter::form();
    let blank = form.read(&Body::urlencoded("")).unwrap();
    assert_eq!(form.query_string(&blank).unwrap(), "");
    let filter = Filter {
        text: Some("a b&c=\"ä\"".into()),
        is_open: true,
        tags: vec!["x".into(), "y".into()],
        price: Some(Range { from: 1.5 }),
        labels: [("k".into(), 1)].into(),
        page: 2,
        key: None,
    };
    let query =
        form.query_string(&Filter { key: Some("secret".into()), ..filter.clone() }).unwrap();
    assert_eq!(
        query,
        "text=a%20b%26c%3D%22%C3%A4%22&is_open=true&tags=x&tags=y&price%5Bfrom%5D=1.5&labels%5Bk%5D=1&page=2"
    );
    assert_eq!(form.read(&Body::urlencoded(query)).unwrap(), filter);
    #[cfg(feature = "locale")]
    {
        let form = form.locale("de").unwrap();
        let query = form.query_string(&filter).unwrap();
        assert!(query.contains("=1%2C5&"), "{query}");
        assert_eq!(form.read(&Body::urlencoded(query)).unwrap(), filter);
    }
}

#[test]
fn a_value_that_no_query_can_express_is_refused() {
    let form = One::<Option<u8>>::form().change("v", |it| it.default(5)).unwrap();
    assert_mistake(form.query_string(&One { v: None }), "/v: no query string");
}
