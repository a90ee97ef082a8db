//! The extractors and responses for axum.

use std::convert::Infallible;

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::extract::Request;
use axum::routing::get;
use futures_util::stream;
use jsonform::axum::{Problem, Show, Submission, Valid};
use tower::ServiceExt;

use crate::support::*;

const JSON: &str = "application/json";

#[derive(Deserialize, JsonForm)]
struct SignUp {
    #[form(min_length = 2)]
    name: String,
    age: u8,
}

async fn sign_up(Valid(user): Valid<SignUp>) -> Result<String, Problem> {
    if user.name == "admin" {
        return Err(Problem::at("/name", Error::new("taken", "Taken")));
    }
    Ok(user.age.to_string())
}

async fn update(request: Request) -> Result<String, Problem> {
    let form = SignUp::form()
        .data(&SignUp { name: "Test".into(), age: 30 })?
        .csrf_token("t")?
        .max_bytes(40);
    Ok(Submission::receive(&form, request).await?.patch(&form)?.age.to_string())
}

/// The status, the content type and the body.
async fn send(method: &str, content_type: &str, body: impl Into<Body>) -> (u16, String, Value) {
    let show = async || Show(SignUp::form().envelope());
    let app = Router::new().route("/", get(show).post(sign_up).patch(update));
    let request = Request::builder().method(method).header("content-type", content_type);
    let (head, body) = app.oneshot(request.body(body.into()).unwrap()).await.unwrap().into_parts();
    let body = serde_json::from_slice(&to_bytes(body, usize::MAX).await.unwrap()).unwrap();
    (head.status.as_u16(), head.headers["content-type"].to_str().unwrap().into(), body)
}

#[tokio::test]
async fn a_form_is_shown_and_read_from_json_or_a_post() {
    assert_eq!(send("GET", JSON, ()).await, (200, JSON.into(), envelope(&SignUp::form())));
    assert_eq!(
        send("POST", "Application/JSON; charset=UTF-8", r#"{"name": "ab", "age": 7}"#).await.2,
        7
    );
    assert_eq!(send("POST", "application/x-www-form-urlencoded", "name=ab&age=8").await.2, 8);
    assert_eq!(send("PATCH", "application/merge-patch+json", r#"{"_token": "t"}"#).await.2, 30);
}

#[tokio::test]
async fn type_errors_rule_errors_and_a_handlers_own_have_one_body() {
    let (status, content_type, body) = send("POST", JSON, r#"{"name": "a", "age": "x"}"#).await;
    assert_eq!((status, content_type.as_str()), (422, "application/problem+json"));
    assert_has(
        &body,
        json!({
            "type": "about:blank", "status": 422,
            "errors": [{"path": "/name", "code": "minLength"}, {"path": "/age", "code": "type"}],
            "extraErrors": {"age": {"__errors": ["Must be a whole number"]}},
        }),
    );
    let (_, _, body) = send("POST", JSON, r#"{"name": "admin", "age": 1}"#).await;
    assert_has(&body, json!({"status": 422, "extraErrors": {"name": {"__errors": ["Taken"]}}}));
}

#[tokio::test]
async fn each_kind_of_refusal_has_its_status() {
    for (method, content_type, body, status, code) in [
        ("POST", JSON, "{", 400, "syntax"),
        ("PATCH", JSON, "{}", 403, "csrf"),
        ("POST", "text/plain", "{}", 415, "mediaType"),
        ("POST", "application/json; charset=iso-8859-1", "{}", 415, "mediaType"),
        ("PATCH", "application/x-www-form-urlencoded", "_token=t", 415, "mediaType"),
    ] {
        assert_has(
            &send(method, content_type, body).await.2,
            json!({"status": status, "errors": [{"code": code}]}),
        );
    }
}

#[tokio::test]
async fn an_endless_body_is_cut_short() {
    for (method, limit) in [("POST", 16 << 20), ("PATCH", 40)] {
        let endless = stream::repeat(Ok::<_, Infallible>(&[b' '; 4096][..]));
        let (status, _, body) = send(method, JSON, Body::from_stream(endless)).await;
        assert_eq!((status, &body["errors"][0]["params"]["limit"]), (413, &json!(limit)));
    }
}

#[test]
fn a_problem_can_be_taken_apart_for_a_response_of_ones_own() {
    let problem = Problem::from(u8::from_json("-1").unwrap_err());
    assert_eq!((problem.status().as_u16(), faults(problem.errors())), (422, vec![("", "minimum")]));
}

#[cfg(feature = "html")]
#[tokio::test]
async fn a_failed_save_gives_back_what_was_typed() {
    use axum::extract::FromRequest;
    use jsonform::testing::Page;

    let form = SignUp::form();
    let request = Page::new(form.html()).fill("Name", "Typed").fill("Age", "3").press("Submit");
    let body = Submission::from_request(request.to_axum(), &()).await.unwrap();
    let answer = body.failed(&form, "the disk is full");
    assert_eq!((answer.status(), Page::new(&answer).value("Name")), (500, "Typed".into()));
    assert!(!answer.to_string().contains("disk"));
}
