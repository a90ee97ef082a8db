//! One table of requests, sent to a real server of each framework on loopback.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::time::Duration;

use jsonform::{Error, File, Language};

use crate::multipart::{self, MULTIPART};
use crate::support::*;

const JSON: &str = "content-type: application/json";
const POST: &str = "content-type: application/x-www-form-urlencoded";

#[derive(Clone, Default, Deserialize, Serialize, JsonForm)]
struct Search {
    #[form(min_length = 2, validate = is_json)]
    words: Option<String>,
    #[serde(default)]
    pages: Vec<u8>,
    sample: Option<File>,
}

/// Its errors have a code that would otherwise mean a 400.
fn is_json(words: &str) -> Result<(), Errors> {
    if words.starts_with('{') { Value::from_json(words).map(drop) } else { Ok(()) }
}

fn edit_form() -> Result<Form<Search>, FormError> {
    let form = Search::form().instance(Search::default())?.csrf_token("t")?.version("2")?;
    Ok(form.max_bytes(200).translate(&Language::German))
}

fn lookup_form() -> Result<Form<One<u32>>, FormError> {
    One::form().instance(One { v: 7 })?.lookup("v", Records::default())
}

/// The handlers, which are the same but for how they get at the request.
macro_rules! handlers {
    ($framework:ident, ($($argument:ident: $ty:ty),*), $request:tt) => {
        use jsonform::$framework::{Found, Page, Problem, Query, Show, Submission, Valid};

        async fn search(Valid(search): Valid<Search>) -> String {
            json!(search).to_string()
        }

        async fn both(Query(query): Query<Search>, Valid(body): Valid<Search>) -> String {
            json!([query.words, body.words]).to_string()
        }

        async fn show() -> Result<Show, Problem> {
            Ok(Show(edit_form()?.envelope()))
        }

        async fn update($($argument: $ty),*) -> Result<String, Problem> {
            let form = edit_form()?;
            let body = handlers!(@receive form $request).await?;
            Ok(json!(body.patch(&form)?).to_string())
        }

        async fn update_checked(body: Submission) -> Result<String, Problem> {
            let form = edit_form()?.check_async("words", async |it: String| Ok::<_, &str>(it != "taken"))?;
            Ok(json!(body.patch_async(&form).await?).to_string())
        }

        async fn page(body: Submission) -> Result<String, Page> {
            let form = edit_form()?.check_async("words", async |it: String| if it == "fail" { Err("hidden_column") } else { Ok(true) })?;
            let search = body.read_html(&form).await?;
            match search.words.as_deref() {
                Some("taken") => Err(body.redraw(&form, Error::new("taken", "Taken")).into()),
                _ => Ok(json!(search).to_string()),
            }
        }

        async fn pick(body: Submission) -> Result<String, Page> {
            Ok(body.read_html(&lookup_form()?).await?.v.to_string())
        }

        async fn find(query: Submission) -> Result<Found, Problem> {
            query.search(&lookup_form()?).await
        }

        async fn misbuilt() -> Result<Show, Problem> {
            Ok(Show(Search::form().remove("hidden_column")?.envelope()))
        }

        async fn failing(body: Submission) -> Result<String, Problem> {
            let form = Search::form().check_async("", async |_: Value| Err::<bool, _>("hidden_column"))?;
            Ok(json!(body.read_async(&form).await?).to_string())
        }
    };
    (@receive $form:ident ($($request:expr),*)) => { Submission::receive(&$form, $($request),*) };
}

fn serve_axum(listener: TcpListener) {
    use axum::routing::{any, get, patch, post};
    handlers!(axum, (request: axum::extract::Request), (request));
    let router = axum::Router::new()
        .route("/search", any(search))
        .route("/both", post(both))
        .route("/edit", get(show).patch(update))
        .route("/checked", patch(update_checked))
        .route("/page", any(page))
        .route("/pick", any(pick))
        .route("/find", get(find))
        .route("/misbuilt", get(misbuilt))
        .route("/failing", post(failing));
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    runtime.block_on(async {
        let listener = tokio::net::TcpListener::from_std(listener).unwrap();
        axum::serve(listener, router).await.unwrap();
    });
}

fn serve_actix(listener: TcpListener) {
    use actix_web::{App, HttpRequest, HttpServer, rt, web};
    handlers!(actix, (request: HttpRequest, body: web::Payload), (&request, body));
    let app = || {
        App::new()
            .service(web::resource("/search").to(search))
            .service(web::resource("/both").post(both))
            .service(web::resource("/edit").get(show).patch(update))
            .service(web::resource("/checked").patch(update_checked))
            .service(web::resource("/page").to(page))
            .service(web::resource("/pick").to(pick))
            .service(web::resource("/find").get(find))
            .service(web::resource("/misbuilt").get(misbuilt))
            .service(web::resource("/failing").post(failing))
    };
    let server =
        || HttpServer::new(app).workers(1).disable_signals().listen(listener).unwrap().run();
    rt::System::new().block_on(async { server().await }).unwrap();
}

/// The status, the headers and the body. A body is whole, unless the headers say how it ends.
fn send(address: SocketAddr, start: &str, headers: &str, body: &str) -> (u16, String, Value) {
    let has_end = headers.contains("content-length") || headers.contains("chunked");
    let length = if has_end { String::new() } else { format!("content-length: {}", body.len()) };
    let lines =
        [&format!("{start} HTTP/1.1"), "host: localhost", "connection: close", headers, &length];
    let head = Vec::from_iter(lines.into_iter().filter(|it| !it.is_empty())).join("\r\n");
    let mut stream = TcpStream::connect(address).unwrap();
    stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
    stream.write_all(format!("{head}\r\n\r\n{body}").as_bytes()).unwrap();
    // A server that refuses early may keep the connection open, so the answer ends where it says.
    let mut response = BufReader::new(stream);
    let lines = (&mut response).lines().map(Result::unwrap).take_while(|it| !it.is_empty());
    let head = Vec::from_iter(lines).join("\n").to_lowercase();
    let length = head.lines().find_map(|it| it.strip_prefix("content-length: ")?.parse().ok());
    let body = std::io::read_to_string(response.take(length.unwrap())).unwrap();
    let json =
        if head.contains("text/html") { body.into() } else { body.parse().unwrap_or_default() };
    (head[9..12].parse().unwrap(), head, json)
}

fn keeps_the_table(serve: fn(TcpListener)) {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let address = listener.local_addr().unwrap();
    listener.set_nonblocking(true).unwrap();
    std::thread::spawn(move || serve(listener));

    let (tea, code) = (json!({"words": "tea"}), |code| json!({"errors": [{"code": code}]}));
    let says = |detail| json!({"detail": detail});
    let (parts, upload) =
        (&format!("content-type: {MULTIPART}"), &multipart::body(&["words=tea", "sample@a=hi"]));
    let endless = |content_type: &str, start: &str| {
        (
            format!("{content_type}\r\ntransfer-encoding: chunked"),
            format!("{:x}\r\n{start}\r\n", start.len()),
        )
    };
    let (endless_json, endless_header) = (
        endless(JSON, &" ".repeat(201)),
        endless(parts, &format!("--cut\r\nx: {}", "x".repeat(13_000))),
    );
    let internal = says("Something has gone wrong on the server");
    let etag = edit_form().unwrap().etag().unwrap();
    #[rustfmt::skip]
    let table: &[(&str, &str, &str, u16, Value)] = &[
        ("POST /search", JSON, r#"{"words": "tea"}"#, 200, tea.clone()),
        ("POST /search?words=other", POST, "words=tea", 200, tea.clone()),
        ("POST /search", parts, upload, 200, json!({"words": "tea", "sample": "data:text/plain;name=a;base64,aGk="})),
        ("GET /search?words=tea&pages%5B%5D=1&pages%5B%5D=2", "", "", 200, json!({"words": "tea", "pages": [1, 2]})),
        ("GET /search?words=tea", JSON, "", 200, tea.clone()),
        ("GET /search", JSON, r#"{"words": "tea"}"#, 200, tea.clone()),
        ("GET /search", "", "", 200, json!({"pages": []})),
        ("HEAD /search?words=t", "", "", 422, Value::Null),
        ("POST /both?words=tea", POST, "words=milk", 200, json!(["tea", "milk"])),
        ("POST /both?words=t", POST, "words=milk", 422, code("minLength")),
        ("PATCH /checked", JSON, r#"{"_token": "t", "_version": "2", "words": "tea"}"#, 200, tea.clone()),
        ("PATCH /checked", JSON, r#"{"_token": "t", "_version": "2", "words": "taken"}"#, 422, json!({"errors": [{"path": "/words"}]})),
        ("PATCH /checked", POST, "_token=t", 415, code("mediaType")),
        ("PATCH /edit", &format!("{JSON}\r\nif-match: {etag}"), r#"{"_token": "t", "words": "tea"}"#, 200, tea.clone()),
        ("PATCH /edit", &format!("{JSON}\r\nif-match: \"1\""), r#"{"_token": "t"}"#, 412, code("conflict")),
        ("PATCH /edit", JSON, r#"{"_token": "t", "_version": "2", "words": "tea"}"#, 200, tea),
        ("PATCH /edit", JSON, r#"{"_token": "t", "_version": "1", "words": 1}"#, 409, code("conflict")),
        ("PATCH /edit", JSON, r#"{"_version": "1"}"#, 403, code("csrf")),
        ("PATCH /edit", POST, "_token=t", 415, says("Eine teilweise Änderung muss als JSON gesendet werden")),
        ("PATCH /edit", &endless_json.0, &endless_json.1, 413, says("Die Daten sind größer als 200 Byte")),
        ("POST /search", &endless_header.0, &endless_header.1, 413, says("The header of a part is larger than 8192 bytes")),
        ("POST /search", &format!("{JSON}\r\ncontent-length: 99999999"), "", 413, code("limit")),
        ("POST /search", JSON, "{", 400, code("syntax")),
        ("POST /search", parts, &upload[..upload.len() - 9], 400, says("The data ends before its last boundary")),
        ("POST /search", POST, "words=%7Bx", 422, code("syntax")),
        ("POST /search", "content-type: text/plain", "{}", 415, code("mediaType")),
        ("POST /search", &format!("{JSON}\r\ncontent-encoding: gzip"), "{}", 415, says("The data must not be compressed")),
        ("GET /find?lookup=v&text=%3C77%3E", "", "", 200, json!({"choices": [{"value": 77, "title": "Record <77>"}]})),
        ("GET /find?lookup=other", "", "", 422, code("unknownField")),
        ("GET /find?lookup=v&text=down", "", "", 500, internal.clone()),
        ("GET /misbuilt", "", "", 500, internal.clone()),
        ("POST /failing", JSON, "{}", 500, internal),
    ];
    for (start, headers, body, status, expected) in table {
        let answer = send(address, start, headers, body);
        assert_eq!(answer.0, *status, "{start} {headers}: {}", answer.2);
        assert_has(&answer.2, expected.clone());
        assert_eq!(answer.1.contains("application/problem+json"), *status != 200, "{start}");
        assert!(!answer.2.to_string().contains("hidden_column"));
    }
    let (_, headers, form) = send(address, "GET /edit", "", "");
    assert!(headers.contains("cache-control: no-store"));
    assert!(headers.contains(&format!("etag: {etag}")), "{headers}");
    assert_eq!(form, envelope(&edit_form().unwrap()));
    draws_pages(address);
}

fn draws_pages(address: SocketAddr) {
    let post = |rest| format!("~page=1&_token=t&_version=2&{rest}");
    for (start, body, status, expected) in [
        ("GET /page".into(), String::new(), 200, "Absenden"),
        (
            format!("GET /page?{}", post("words=tea")),
            String::new(),
            200,
            r#"minlength="2" value="""#,
        ),
        ("GET /page".into(), post("words=tea"), 200, r#"minlength="2" value="""#),
        ("POST /page".into(), post("words=tea&~do=add:pages"), 200, r#"name="pages[0]""#),
        ("POST /page".into(), post("words=t"), 422, "Muss mindestens 2 Zeichen"),
        ("POST /page".into(), post("words=taken"), 422, r#"value="taken""#),
        ("POST /page".into(), post("words=fail"), 500, r#"value="fail""#),
        ("GET /pick".into(), String::new(), 200, "Record &lt;7&gt;"),
        (
            "POST /pick".into(),
            "~page=1&v=7&v[~search]=77&~do=search:v".into(),
            200,
            "Record &lt;77&gt;",
        ),
        ("POST /pick".into(), "~page=1&v=7&v[~search]=down".into(), 500, r#"value="down""#),
        ("POST /page".into(), "~page=1&words=tea".into(), 403, "<form"),
    ] {
        let (got, headers, page) = send(address, &start, POST, &body);
        let page = page.as_str().unwrap();
        assert!(got == status && page.contains(expected), "{start} {body}: {got} {page}");
        assert!(headers.contains("cache-control: no-store") && !page.contains("hidden_column"));
    }
    assert_has(&send(address, "POST /page", POST, &post("words=tea")).2, json!({"words": "tea"}));
}

#[test]
fn axum_keeps_the_table() {
    keeps_the_table(serve_axum);
}

#[test]
fn actix_keeps_the_table() {
    keeps_the_table(serve_actix);
}

#[test]
fn a_mistake_in_the_program_is_told_to_its_author() {
    let problem =
        jsonform::axum::Problem::from(Search::form().remove("hidden_column").unwrap_err());
    assert!(problem.to_string().starts_with("500 Internal Server Error: `hidden_column`"));
}

#[tokio::test]
async fn a_body_past_a_layers_limit_is_too_large() {
    use axum::body::Body;
    use axum::extract::{FromRequest, Request};

    let body = Body::new(http_body_util::Limited::new(Body::from("words=tea"), 4));
    let (name, value) = POST.split_once(": ").unwrap();
    let request = Request::post("/").header(name, value).body(body).unwrap();
    assert_eq!(
        jsonform::axum::Submission::from_request(request, &()).await.unwrap_err().status(),
        413
    );
}
