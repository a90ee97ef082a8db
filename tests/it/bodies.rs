//! `Body`, through each way to read it.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use jsonform::{Body, ReadError};

use crate::support::*;

const POST: &str = "application/x-www-form-urlencoded";

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Account {
    name: String,
    #[form(widget = "password")]
    password: String,
}

fn account(name: &str) -> Account {
    Account { name: name.into(), password: "plum".into() }
}

/// It only takes a future that a threaded server could run.
fn finish<T>(future: impl Future<Output = T> + Send) -> T {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => output,
        Poll::Pending => panic!("no check here waits"),
    }
}

#[test]
fn each_format_gives_the_value_and_the_draft() {
    let json = json!({"name": "a", "password": "plum"});
    let bodies = [
        Body::json(json.to_string()),
        Body::value(&json),
        Body::urlencoded(b"name=a&password=plum"),
        Body::http("Application/JSON; charset=UTF-8", json.to_string()),
        Body::http(POST, "name=a&password=plum"),
    ];
    let form = Account::form();
    for body in &bodies {
        assert_eq!(form.read(body), Ok(account("a")));
        assert_eq!(finish(form.read_async(body)).unwrap(), account("a"));
        assert_eq!(form.draft_from(body), Ok(json!({"name": "a"})));
        assert!(!format!("{body:?}").contains("plum"));
    }
}

#[test]
fn only_the_media_type_of_a_patch_makes_a_patch() {
    let form = Account::form().instance(account("a")).unwrap();
    assert_eq!(form.read(&Body::merge_patch(r#"{"name": "b"}"#)), Ok(account("b")));
    assert_eq!(form.read(&Body::http("application/merge-patch+json", "{}")), Ok(account("a")));
    let errors = form.read(&Body::http("application/json", "{}")).unwrap_err();
    assert_eq!(faults(&errors), [("/name", "required")]);
}

#[test]
fn another_media_type_is_refused_when_the_body_is_read() {
    let form = Account::form();
    for content_type in ["", "text/plain", "application/json; charset=latin1"] {
        let body = Body::http(content_type, r#"{"name": "a", "password": "plum"}"#);
        let errors = form.read(&body).unwrap_err();
        assert_eq!(faults(&errors), [("", "mediaType")]);
        assert_eq!(form.draft_from(&body).as_ref(), Err(&errors));
        assert!(
            matches!(finish(form.read_async(&body)), Err(ReadError::Invalid(it)) if it == errors)
        );
    }
}

#[cfg(feature = "multipart")]
#[test]
fn each_form_holds_a_multipart_body_to_its_own_limit() {
    let part = |name, text| {
        format!("--x\r\nContent-Disposition: form-data; name=\"{name}\"\r\n\r\n{text}\r\n")
    };
    let bytes = [part("name", "a"), part("password", "plum"), "--x--\r\n".into()].concat();
    let body = Body::http("multipart/form-data; boundary=x", bytes);
    for _ in 0..2 {
        let errors = Account::form().max_bytes(50).read(&body).unwrap_err();
        assert_eq!(faults(&errors), [("", "limit")]);
        assert_eq!(finish(Account::form().read_async(&body)).unwrap(), account("a"));
    }
}
