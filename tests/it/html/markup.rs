//! Attributes and escaping.

use std::collections::{BTreeMap, HashSet};

use chrono::NaiveDate;
use jsonform::{Catalog, Field, File};

use super::*;

#[test]
fn a_rule_is_an_attribute_only_where_the_browser_is_no_stricter() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Rules {
        #[form(min_length = 2, max_length = 4, pattern = r"[a-z-]\d|[(/]x[\w.-]")]
        text: String,
        #[form(trim, pattern = "^a$")]
        trimmed: Option<String>,
        #[form(widget = "updown", min = 1, max = 90, multiple_of = 5)]
        fives: u8,
        #[form(widget = "updown", multiple_of = 0.01)]
        price: f64,
        count: u8,
        change: i8,
        #[form(format = "uri")]
        link: String,
        #[form(min = "2030-01-01")]
        day: NaiveDate,
        #[form(must_accept)]
        terms: bool,
    }
    let visit = Visit::new(Rules::form());
    let attributes = |name| {
        let input = visit.page.select(&format!("[name={name}]:not([type=hidden])"))[0];
        let all = input.attributes().filter(|it| !["id", "name", "class", "value"].contains(&it.0));
        Vec::from_iter(BTreeMap::from_iter(all).iter().map(|(name, text)| format!("{name}={text}")))
            .join(" ")
    };
    assert_eq!(
        attributes("text"),
        r"minlength=2 pattern=[\s\S]*(?:[a-z\x2d]\d|[\x28\x2f]x[\w\x2e\x2d])[\s\S]* required= type=text"
    );
    assert_eq!(attributes("trimmed"), "type=text");
    assert_eq!(attributes("fives"), "max=90 min=5 required= step=5 type=number");
    assert_eq!(attributes("price"), "required= step=any type=number");
    assert_eq!(attributes("count"), "inputmode=numeric required= type=text");
    assert_eq!(attributes("change"), "required= type=text");
    assert_eq!(attributes("link"), "inputmode=url required= type=text");
    assert_eq!(attributes("day"), "min=2030-01-01 required= type=date");
    assert_eq!(attributes("terms"), "required= type=checkbox");

    let unchecked = Page::new(Rules::form().html().without_browser_checks().to_string());
    assert!(unchecked.select("[required], [pattern], [minlength], [min], [max]").is_empty());
    assert_eq!(unchecked.select("[aria-required]").len(), 7);
}

#[test]
fn every_text_stays_text() {
    const EVIL: &str = "\"'><b x=1>&amp;</textarea></option>";
    #[derive(Debug, Deserialize, JsonForm)]
    struct Anything {
        #[form(group = "G", help = "H", placeholder = "P", widget = "textarea")]
        text: String,
        pick: String,
        map: BTreeMap<String, String>,
        file: File,
        #[serde(flatten)]
        added: BTreeMap<String, Value>,
    }
    let stored = Anything {
        text: EVIL.into(),
        pick: EVIL.into(),
        map: [(EVIL.into(), EVIL.into())].into(),
        file: File::new("a&amp;'b", "text/plain", "x"),
        added: [(EVIL.into(), json!(EVIL))].into(),
    };
    let texts: Value = Anything::form().texts().iter().map(|(id, _)| (id, EVIL)).collect();
    let form = Anything::form().data(&stored).unwrap().choices("pick", [(EVIL, EVIL)]).unwrap();
    let form = form
        .add(Field::of::<String>(EVIL).label(EVIL))
        .unwrap()
        .csrf_token(EVIL)
        .unwrap()
        .version(EVIL)
        .unwrap();
    let form = form
        .translate(&Catalog::from_json(texts.to_string()).unwrap())
        .id_prefix(EVIL)
        .method(EVIL)
        .action(EVIL);
    let mut errors = Errors::new();
    errors.add("/text", Error::new("x", EVIL));
    let page = Page::new(form.clone().errors(errors).html().htmx().to_string());
    assert!(page.select("b, [x], [style], script").is_empty());
    assert_eq!(page.texts(".jf-file"), ["a&amp;'b"]);
    assert_eq!(page.select("form")[0].attribute("action"), Some(EVIL));
    let read = form.read(&page.submit().body()).unwrap();
    assert_eq!(format!("{read:?}"), format!("{stored:?}"));

    for action in ["javascript:a()", " JavaScript:a()", "java\tscript:a()", "data:text/html,a"] {
        assert!(
            Order::form().action(action).html().to_string().contains(r#"action="about:invalid""#)
        );
    }
}

#[test]
fn no_two_values_share_an_id_or_a_name() {
    let keys = ["a", "a-b", "a_b", "a[b]", "a--hint", "~page", "~do", "_method", "a b", "é", "%22"];
    let add = |form: Form<_>, key: &&str| {
        form.add(Field::of::<String>(*key).default(*key).help("x")).unwrap()
    };
    #[derive(Debug, Deserialize, JsonForm)]
    struct Open {
        #[serde(flatten)]
        added: BTreeMap<String, String>,
    }
    let visit = Visit::new(keys.iter().fold(Open::form(), add));
    let ids = visit.page.select("[id]");
    assert_eq!(HashSet::<_>::from_iter(ids.iter().map(|it| it.attribute("id"))).len(), ids.len());
    assert_eq!(visit.submit().added, keys.map(|it| (it.into(), it.into())).into());
}

#[test]
fn another_method_travels_as_a_post() {
    let page = Page::new(Order::form().method("PUT").html().to_string());
    assert_eq!(
        (page.select("form")[0].attribute("method"), page.value("_method")),
        (Some("post"), "PUT".into())
    );
}
