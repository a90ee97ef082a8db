//! `Form::check` and `Form::check_async`.

use std::sync::{Arc, Mutex};

use jsonform::{Catalog, ReadError};

use crate::support::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Club {
    #[form(min_length = 2)]
    name: String,
    #[form(max = 9)]
    floor: Option<u8>,
    members: Vec<Member>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Member {
    login: String,
}

type Asked = Arc<Mutex<Vec<String>>>;

/// A form that asks about its name and each login, of which "root" is taken and "down" fails.
fn asking(asked: &Asked) -> Form<Club> {
    let asked = asked.clone();
    let is_free = move |name: String| {
        asked.lock().unwrap().push(name.clone());
        async move {
            tokio::task::yield_now().await;
            match name.as_str() {
                "down" => Err("no connection"),
                "root" => Ok(Err(Error::new("taken", "Is taken"))),
                _ => Ok(Ok(())),
            }
        }
    };
    let form = Form::<Club>::new().check_async("name", is_free.clone()).unwrap();
    form.check_async("members[].login", is_free).unwrap()
}

fn club(name: &str, floor: u8, logins: &[&str]) -> Value {
    let members = Vec::from_iter(logins.iter().map(|it| json!({"login": it})));
    json!({"name": name, "floor": floor, "members": members})
}

#[track_caller]
fn invalid(read: Result<Club, ReadError>) -> Errors {
    let Err(ReadError::Invalid(errors)) = read else { panic!("{read:?}") };
    errors
}

#[tokio::test]
async fn its_errors_come_with_all_others_in_order_and_translated() {
    let asked = Asked::default();
    let form =
        asking(&asked).translate(&Catalog::from_json(r#"{"error-taken": "Vergeben"}"#).unwrap());
    // Spawning needs a future that is `Send`.
    let read =
        tokio::spawn(async move { form.read_value_async(&club("root", 10, &["a", "root"])).await });
    let errors = invalid(read.await.unwrap());
    assert_eq!(
        faults(&errors),
        [("/name", "taken"), ("/floor", "maximum"), ("/members/1/login", "taken")]
    );
    assert_eq!(messages(&errors)[0], "Vergeben");
    assert_eq!(*asked.lock().unwrap(), ["root", "a", "root"]);
}

#[tokio::test]
async fn it_is_not_asked_about_an_invalid_value_or_one_that_a_patch_leaves_alone() {
    let asked = Asked::default();
    invalid(asking(&asked).read_urlencoded_async("name=x").await);
    let form = asking(&asked).instance(Club::from_value(&club("root", 1, &[])).unwrap()).unwrap();
    assert_eq!(form.read_patch_async(r#"{"floor": 2}"#).await.unwrap().floor, Some(2));
    assert!(asked.lock().unwrap().is_empty());
}

#[tokio::test]
async fn a_check_of_the_whole_waits_for_those_of_its_fields() {
    let form = asking(&Asked::default()).check("", |club: &Club| club.floor != Some(4)).unwrap();
    assert_eq!(
        faults(&invalid(form.read_value_async(&club("root", 4, &[])).await)),
        [("/name", "taken")]
    );
    assert_eq!(faults(&invalid(form.read_value_async(&club("ab", 4, &[])).await)), [("", "type")]);
}

#[tokio::test]
async fn a_failure_is_the_handlers_and_the_calls_are_bounded() {
    let asked = Asked::default();
    let form = asking(&asked).max_async_checks(3);
    let read = form.read_value_async(&club("down", 1, &[])).await;
    assert!(matches!(read, Err(ReadError::Failed(cause)) if cause.to_string() == "no connection"));
    let errors = invalid(form.read_value_async(&club("ab", 1, &["a"; 50])).await);
    assert_eq!((faults(&errors), asked.lock().unwrap().len()), (vec![("", "limit")], 4));
}

#[test]
fn a_read_that_cannot_wait_says_so() {
    let errors = asking(&Asked::default()).read_value(&club("ab", 1, &[])).unwrap_err();
    assert_eq!(faults(&errors), [("", "form")]);
}

#[test]
fn a_check_captures_its_context_and_gets_the_typed_value() {
    let (closed, own) = (3, "me".to_owned());
    let form = Club::form().check("floor", move |floor: &u8| *floor != closed).unwrap();
    let form = form.check("**.login", move |login: &str| login != own).unwrap();
    form.accepts(json!({"name": "ab", "floor": null, "members": []}));
    let expected = [("/floor", "type"), ("/members/0/login", "type")];
    form.refuses_for(Difference::CustomCheck, club("ab", 3, &["me"]), &expected);
    let mistyped = Club::form().check("name", |_: &u8| true).unwrap();
    assert_eq!(faults(&mistyped.read_value(&club("ab", 1, &[])).unwrap_err()), [("/name", "form")]);
}

#[tokio::test]
async fn a_unique_value_is_one_closure() {
    let logins = Arc::new(["root".to_owned()]);
    let form = Club::form().check_unique("members[].login", async move |login: String| {
        if login == "down" { Err("no connection") } else { Ok(logins.contains(&login)) }
    });
    let form = form.unwrap();
    let errors = invalid(form.read_value_async(&club("ab", 1, &["me", "root"])).await);
    assert_eq!(faults(&errors), [("/members/1/login", "taken")]);
    form.read_value_async(&club("ab", 1, &["me", "you"])).await.unwrap();
    assert!(matches!(
        form.read_value_async(&club("ab", 1, &["down"])).await,
        Err(ReadError::Failed(_))
    ));
}

#[test]
fn a_check_sees_the_values_inside_a_serde_default() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Filter {
        tags: Vec<String>,
    }
    impl Default for Filter {
        fn default() -> Self {
            Self { tags: vec!["new".into(), "sale".into()] }
        }
    }
    #[derive(Debug, Deserialize, JsonForm)]
    struct Search {
        #[serde(default)]
        filter: Filter,
    }
    let without = |banned: &'static str| {
        Search::form().check("filter.tags[]", move |tag: &str| tag != banned).unwrap()
    };
    let expected = [("/filter/tags/1", "type")];
    assert_eq!(faults(&without("sale").read_json("{}").unwrap_err()), expected);
    assert_eq!(faults(&without("sale").read_urlencoded("").unwrap_err()), expected);
    assert_eq!(without("old").read_json("{}").unwrap().filter.tags, ["new", "sale"]);
}

#[test]
fn a_default_is_not_refused_for_what_its_json_lacks() {
    #[derive(Debug, Deserialize, JsonForm)]
    #[form(validate = |owned: &Owned| owned.owner != 0)]
    struct Owned {
        #[serde(skip)]
        owner: u8,
    }
    #[derive(Clone, Debug, Deserialize, serde::Serialize, JsonForm)]
    #[serde(try_from = "String")]
    struct Name(String);
    impl TryFrom<String> for Name {
        type Error = &'static str;
        fn try_from(text: String) -> Result<Self, Self::Error> {
            if text.is_empty() { Err("empty") } else { Ok(Self(text)) }
        }
    }
    #[derive(Debug, Deserialize, JsonForm)]
    struct Settings {
        owned: Owned,
        #[form(validate = |name: &Name| name.0.len() < 9)]
        name: Name,
    }
    impl Default for Settings {
        fn default() -> Self {
            Self { owned: Owned { owner: 7 }, name: Name(String::new()) }
        }
    }
    #[derive(Debug, Deserialize, JsonForm)]
    struct Account {
        #[serde(default)]
        settings: Settings,
    }
    assert_eq!(Account::from_json("{}").unwrap().settings.owned.owner, 7);
}
