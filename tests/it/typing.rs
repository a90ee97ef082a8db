//! Texts as people type them.

use crate::support::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
#[form(trim)]
struct Member {
    #[form(max_length = 3)]
    name: String,
    #[form(lowercase, format = "email")]
    email: Option<String>,
    #[form(write_only)]
    password: Option<String>,
    #[serde(default)]
    #[form(unique_items)]
    friends: Vec<Member>,
}

#[test]
fn trimming_comes_before_the_rules_and_spares_secrets() {
    let body = json!({"name": " abc\u{a0}", "email": "A@Example.org ", "password": " p ", "friends": [{"name": "d "}]});
    let read = Difference::Respelt.accepts::<Member>(body);
    assert_eq!((&*read.name, &*read.friends[0].name), ("abc", "d"));
    assert_eq!((read.email, read.password), (Some("a@example.org".into()), Some(" p ".into())));
    let twins = json!({"name": "a", "friends": [{"name": "b"}, {"name": "b "}]});
    Difference::RustType.refuses::<Member>(twins, &[("/friends", "uniqueItems")]);
}

#[test]
fn a_stored_text_is_tidied_only_once_it_is_edited() {
    let stored = Member {
        name: " a".into(),
        email: Some("A@example.org".into()),
        password: None,
        friends: vec![],
    };
    let form = Member::form().instance(stored.clone()).unwrap();
    assert_eq!(form.read_value(&form_data(&form)), Ok(stored));
    assert_eq!(form.read_patch(r#"{"name": "a"}"#).unwrap().name, "a");
}

#[test]
fn spaces_do_not_fill_a_required_field() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Reason {
        #[form(required, min_length = 2)]
        text: Option<String>,
    }
    for blank in ["", " \t "] {
        refuses::<Reason>(json!({"text": blank}), &[("/text", "required")]);
    }
    assert_eq!(faults(&Reason::from_urlencoded("text=++").unwrap_err()), [("/text", "required")]);
    Reason::form().change("text", Field::optional).unwrap().accepts(json!({"text": "  "}));
}

fn in_format(name: &str) -> Form<String> {
    String::form().change("", |it| it.format(name)).unwrap()
}

#[test]
fn the_browser_checks_the_shape_of_a_format_and_the_server_the_rest() {
    // What is typed, what is read, a wrong shape, and a wrong checksum or code.
    for (name, typed, read, misshapen, unknown) in [
        ("slug", "a-B_1", "a-B_1", "a b", None),
        ("phone", "+44 20 7946 0000", "+442079460000", "020 7946 0000", None),
        (
            "iban",
            "gb82 WEST 1234 5698 7654 32",
            "GB82WEST12345698765432",
            "GB82",
            Some("GB82WEST12345698765433"),
        ),
        ("card", "4242 4242 4242 4242", "4242424242424242", "4242", Some("4242424242424241")),
        ("country", "AT", "AT", "at", Some("UK")),
        ("currency", "CHF", "CHF", "€", Some("ABC")),
        ("language", "zh-Hant-TW", "zh-Hant-TW", "en_US", Some("xx-DE")),
    ] {
        let form = in_format(name);
        assert_eq!(form.accepts(json!(typed)), read);
        form.refuses(json!(misshapen), &[("", "format")]);
        unknown.into_iter().for_each(|it| {
            drop(form.refuses_for(Difference::ServerRule, json!(it), &[("", "format")]))
        });
    }
}

#[test]
fn a_post_may_have_the_other_usual_spellings() {
    const UUID: &str = "3f2c9a1e-7b4d-4e08-9c55-0d6a81f4b2e7";
    for (name, posted, read) in [
        ("email", "+a@example.org+", "a@example.org"),
        ("date", "2030-01-01%09", "2030-01-01"),
        ("time", "09:30", "09:30:00"),
        ("uuid", &UUID.replace('-', ""), UUID),
        ("uuid", &format!("{{{UUID}}}"), UUID),
        ("uuid", &format!("urn:uuid:{UUID}"), UUID),
    ] {
        let form = Vec::<String>::form().change("[]", |it| it.format(name)).unwrap();
        assert_eq!(form.read_urlencoded(format!("0={posted}")), Ok(vec![read.into()]));
    }
    assert_eq!(Vec::<String>::from_urlencoded("0=+a+"), Ok(vec![" a ".into()]));
}

#[test]
#[cfg(feature = "url")]
fn a_url_may_have_accents_and_brackets() {
    let typed = "https://münchen.example/straße?ids[]=1";
    let url = Difference::Respelt.accepts::<url::Url>(json!(typed));
    assert_eq!(url, typed.parse().unwrap());
    let form = url::Url::form().data(&url).unwrap();
    assert_eq!(form.accepts(form_data(&form)), url);
}

#[test]
fn autocomplete_reaches_the_input() {
    #[derive(JsonForm)]
    struct Postcode(#[form(autocomplete = "shipping postal-code")] String);
    assert_has(&ui::<Postcode>(), json!({"ui:autocomplete": "shipping postal-code"}));
}

#[test]
fn a_stored_key_or_condition_need_not_be_tidy() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    #[form(trim, lowercase)]
    struct Office {
        #[form(key, read_only)]
        code: Option<String>,
        #[form(format = "country")]
        country: String,
        kind: String,
        #[form(when(field = kind, equals = "HQ"))]
        floors: Option<u8>,
        #[form(write_only)]
        pin: Option<String>,
    }
    let office = |code: &str| Office {
        code: Some(code.into()),
        country: "AT".into(),
        kind: "HQ".into(),
        floors: Some(2),
        pin: Some(code.into()),
    };
    let stored = vec![office("A "), office("a"), office("B")];
    let form = Vec::form().instance(stored.clone()).unwrap();
    assert_eq!(form.read_value(&form_data(&form)), Ok(stored));
    let new = Office::from_urlencoded("country=AT&kind=HQ&floors=3").unwrap();
    assert_eq!((&*new.country, &*new.kind, new.floors), ("AT", "hq", Some(3)));
}
