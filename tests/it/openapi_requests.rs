//! A client that knows only the OpenAPI document, against the real handlers.

use std::sync::Arc;

use axum::body::{Body, to_bytes};
use axum::http::Request;
use axum::routing::{get, put};
use axum::{Extension, Router};
use jsonform::axum::{Problem, Query, Show, Submission, Valid};
use jsonform::{Language, Translator};
use rust_decimal::Decimal;
use serde_json::Map;
use tower::ServiceExt;
use utoipa::OpenApi;

use crate::support::*;

#[derive(Clone, Deserialize, JsonForm, jsonform::ToSchema)]
struct Offer {
    #[form(min_length = 2, max_length = 4)]
    title: String,
    #[form(min = "0.50", max_digits = 5, decimal_places = 2)]
    price: Decimal,
    owner: u8,
    seller: Seller,
    stock: std::collections::BTreeMap<String, u8>,
    #[form(max_items = 2)]
    agents: Vec<Seller>,
}

#[derive(Clone, Deserialize, JsonForm)]
struct Seller {
    #[form(min = 1, max = 5)]
    stars: u8,
    kind: Kind,
    deputy: Option<Box<Seller>>,
}

#[derive(Clone, Deserialize, JsonForm)]
enum Kind {
    Shop,
    Private,
}

#[derive(Deserialize, JsonForm)]
struct Filter {
    /// Counts from 1.
    #[form(min = 1, max = 9)]
    page: u8,
    #[serde(default)]
    kinds: Vec<Kind>,
    range: Option<std::ops::Range<u8>>,
}

const VERSION: &str = "v \"7\"";

fn edit_form() -> Form<Offer> {
    let stored = json!({"title": "Old", "price": "1", "owner": 9, "seller": {"stars": 1, "kind": "Shop"}, "stock": {"a": 1}, "agents": []});
    let form = Offer::form().instance(Offer::from_value(&stored).ok().unwrap()).unwrap();
    form.remove("owner").unwrap().version(VERSION).unwrap()
}

#[utoipa::path(get, path = "/", params(Query<Filter>))]
async fn list(_: Query<Filter>) {}

#[utoipa::path(post, path = "/", request_body = Valid<Offer>)]
async fn create(_: Valid<Offer>) {}

#[utoipa::path(put, path = "/1", request_body(content = ref("#/components/schemas/OfferEdit"), content_type = "application/json"))]
async fn replace(body: Submission) -> Result<(), Problem> {
    body.read(&edit_form()).map(drop)
}

#[utoipa::path(patch, path = "/1", request_body(content = ref("#/components/schemas/OfferEditPatch"), content_type = "application/json"))]
async fn update(body: Submission) -> Result<(), Problem> {
    body.patch(&edit_form()).map(drop)
}

fn document() -> Value {
    #[derive(OpenApi)]
    #[openapi(paths(list, create, replace, update))]
    struct Api;
    let mut document = Api::openapi();
    edit_form().add_to_openapi(&mut document, "OfferEdit").unwrap();
    json!(document)
}

fn app() -> Router {
    let show = async || Show(edit_form().envelope());
    Router::new()
        .route("/", get(list).post(create))
        .route("/1", put(replace).patch(update).get(show))
}

async fn send(
    app: Router,
    method: &str,
    uri: &str,
    if_match: Option<&str>,
    body: &Value,
) -> (u16, String) {
    let request =
        Request::builder().method(method).uri(uri).header("content-type", "application/json");
    let request = if_match.into_iter().fold(request, |it, tag| it.header("if-match", tag));
    let body = if body.is_null() { Body::empty() } else { body.to_string().into() };
    let response = app.oneshot(request.body(body).unwrap()).await.unwrap();
    let status = response.status().as_u16();
    (
        status,
        String::from_utf8(to_bytes(response.into_body(), 1 << 20).await.unwrap().into()).unwrap(),
    )
}

/// Makes up values from a schema alone.
struct Client {
    document: Value,
    random: fastrand::Rng,
    /// Whether it may go one past a bound, or leave out what is required.
    is_sloppy: bool,
}

impl Client {
    fn slips(&mut self) -> bool {
        self.is_sloppy && self.random.u8(..12) == 0
    }

    fn within(&mut self, least: &Value, most: &Value) -> u64 {
        let (least, most) = (least.as_u64().unwrap_or(0), most.as_u64().unwrap_or(2));
        if self.slips() { most + 1 } else { self.random.u64(least..=most) }
    }

    fn value(&mut self, schema: &Value) -> Value {
        if let Some(place) = schema["$ref"].as_str() {
            return self.value(&self.document.pointer(&place[1..]).unwrap().clone());
        }
        if let Some(branches) = schema["oneOf"].as_array().or(schema["anyOf"].as_array()) {
            let branch = self.random.choice(branches).unwrap();
            return self.value(branch);
        }
        if let Some(choices) = schema["enum"].as_array() {
            return self.random.choice(choices).unwrap().clone();
        }
        if let Some(rules) = schema["x-rules"].as_array() {
            return rules.iter().find(|it| it["code"] == "minimum").unwrap()["params"]["limit"]
                .clone();
        }
        match schema["type"].as_str().unwrap() {
            "integer" => self.within(&schema["minimum"], &schema["maximum"]).into(),
            "string" => {
                "x".repeat(self.within(&schema["minLength"], &schema["maxLength"]) as usize).into()
            }
            "array" => {
                let len = self.within(&schema["minItems"], &schema["maxItems"]);
                (0..len).map(|_| self.value(&schema["items"])).collect()
            }
            "object" => self.object(schema).into(),
            _ => Value::Null,
        }
    }

    fn object(&mut self, schema: &Value) -> Map<String, Value> {
        let mut members = Map::new();
        for (key, own) in schema["properties"].as_object().into_iter().flatten() {
            let is_required =
                schema["required"].as_array().is_some_and(|it| it.contains(&json!(key)));
            let is_sent = if is_required { !self.slips() } else { self.random.bool() };
            // What a patch puts in the place of a stored `null` must be whole, which no schema can know.
            let patches_null = key == "deputy" && schema["required"].is_null();
            if is_sent && !patches_null {
                let value = if key == "_version" { VERSION.into() } else { self.value(own) };
                members.insert(key.clone(), value);
            }
        }
        if schema["additionalProperties"].is_object() {
            members.insert("a".into(), self.value(&schema["additionalProperties"]));
        }
        members
    }
}

#[tokio::test]
async fn the_server_takes_a_body_if_the_document_does() {
    let mut client =
        Client { document: document(), random: fastrand::Rng::with_seed(1), is_sloppy: false };
    for (method, path) in [("post", "/"), ("put", "/1"), ("patch", "/1")] {
        let schema = client.document["paths"][path][method]["requestBody"]["content"]["application/json"]["schema"].clone();
        let whole = json!({"allOf": [schema], "components": client.document["components"]});
        let validator = jsonschema::draft202012::new(&whole).unwrap();
        let mut verdicts = [0, 0];
        for round in 0..120 {
            client.is_sloppy = round % 2 == 1;
            let body = client.value(&schema);
            let (status, answer) = send(app(), &method.to_uppercase(), path, None, &body).await;
            assert_eq!(status == 200, validator.is_valid(&body), "{method} {body}: {answer}");
            verdicts[usize::from(status == 200)] += 1;
        }
        assert!(verdicts[0] >= 5 && verdicts[1] >= 60, "{method}: {verdicts:?}");
    }
}

#[tokio::test]
async fn the_server_takes_the_documents_parameters() {
    let mut client =
        Client { document: document(), random: fastrand::Rng::with_seed(2), is_sloppy: false };
    let parameters = client.document["paths"]["/"]["get"]["parameters"].as_array().unwrap().clone();
    assert_has(
        &parameters[0],
        json!({"name": "page", "in": "query", "required": true, "description": "Counts from 1."}),
    );
    assert_has(&parameters[2], json!({"name": "range", "required": false, "style": "deepObject"}));
    for _ in 0..30 {
        let mut pairs = Vec::new();
        for parameter in &parameters {
            let name = parameter["name"].as_str().unwrap();
            match client.value(&parameter["schema"]) {
                Value::Null => {}
                Value::Array(all) => {
                    pairs.extend(all.iter().map(|it| format!("{name}={}", it.as_str().unwrap())))
                }
                Value::Object(all) => {
                    pairs.extend(all.iter().map(|(key, it)| format!("{name}%5B{key}%5D={it}")))
                }
                one => pairs.push(format!("{name}={one}")),
            }
        }
        let uri = format!("/?{}", pairs.join("&"));
        assert_eq!(
            send(app(), "GET", &uri, None, &Value::Null).await,
            (200, String::new()),
            "{uri}"
        );
    }
}

#[test]
fn the_document_has_every_rule_and_no_stored_value() {
    let schemas = &document()["components"]["schemas"];
    let price = &schemas["Offer"]["properties"]["price"];
    assert!(price["description"].as_str().unwrap().contains("Must be at least 0.50."), "{price}");
    assert_eq!(price["x-rules"].as_array().unwrap().len(), 4, "{price}");
    assert_eq!(schemas["OfferEditPatch"]["required"], json!(["_version"]));
    let edit = schemas["OfferEdit"].to_string();
    assert!(!["owner", "Old", "default"].iter().any(|it| edit.contains(it)), "{edit}");
}

#[tokio::test]
async fn the_etag_stands_in_for_the_version() {
    let shown = app().oneshot(Request::get("/1").body(Body::empty()).unwrap()).await.unwrap();
    let etag = shown.headers()["etag"].to_str().unwrap();
    assert_eq!(Some(etag), edit_form().etag().as_deref());
    let (bare, stale) = (json!({"title": "New"}), json!({"_version": "6"}));
    for (if_match, body, status) in [
        (etag, &bare, 200),
        (&format!("\"6\", W/{etag}"), &bare, 200),
        (etag, &json!({"_version": VERSION}), 200),
        (etag, &stale, 409),
        ("*", &bare, 409),
        ("\"6\"", &json!({"_version": VERSION}), 412),
    ] {
        assert_eq!(
            send(app(), "PATCH", "/1", Some(if_match), body).await.0,
            status,
            "{if_match} {body}"
        );
    }
}

#[tokio::test]
async fn the_extractors_answer_in_the_visitors_language() {
    let german: Arc<dyn Translator> = Arc::new(Language::German);
    let app = app().layer(Extension(german));
    for (method, uri, body) in
        [("GET", "/?page=0", Value::Null), ("POST", "/", json!({"seller": {"stars": 0}}))]
    {
        let (_, answer) = send(app.clone(), method, uri, None, &body).await;
        assert!(answer.contains("Muss mindestens 1 sein"), "{answer}");
    }
}

#[test]
fn a_form_does_not_replace_another_schema() {
    let mut document = utoipa::openapi::OpenApiBuilder::new().build();
    Offer::form().add_to_openapi(&mut document, "Offer").unwrap();
    let before = json!(document);
    assert_mistake(edit_form().add_to_openapi(&mut document, "Offer"), "Offer: the document has");
    assert_eq!(json!(document), before);
    for _ in 0..2 {
        edit_form().add_to_openapi(&mut document, "OfferEdit").unwrap();
    }
}

#[test]
fn parameters_have_their_rules_in_words() {
    #[derive(Deserialize, JsonForm)]
    #[serde(tag = "by")]
    enum By {
        Id { value: u32 },
        Name { value: String },
    }
    #[derive(Deserialize, JsonForm)]
    struct Search {
        #[serde(flatten)]
        by: By,
        #[form(requires(country))]
        city: Option<String>,
        #[form(format = "country")]
        country: Option<String>,
        #[form(when(field = city), required)]
        radius: Option<u8>,
        tags: std::collections::BTreeMap<String, String>,
    }
    let all = json!(<Query<Search> as utoipa::IntoParams>::into_params(|| None));
    let parameter = |name| all.as_array().unwrap().iter().find(|it| it["name"] == name).unwrap();
    assert_eq!(parameter("city")["description"], "If it is set, `country` is required.");
    assert_eq!(parameter("country")["description"], "Must be a country code, such as DE.");
    assert_eq!(parameter("radius")["description"], "Required if `city` is set.");
    assert_eq!(parameter("tags")["required"], false);
    let value = jsonschema::validator_for(&parameter("value")["schema"]).unwrap();
    assert!(value.is_valid(&json!(1)) && value.is_valid(&json!("a")), "{}", parameter("value"));
}

#[test]
fn the_document_has_the_key_of_rows_and_lets_a_patch_delete_a_variants_keys() {
    #[derive(Deserialize, JsonForm)]
    #[serde(tag = "by")]
    enum Payment {
        Cash,
        Card { number: String },
    }
    #[derive(Deserialize, JsonForm)]
    struct Line {
        #[form(key)]
        sku: String,
    }
    #[derive(Deserialize, JsonForm)]
    struct Order {
        payment: Payment,
        lines: Vec<Line>,
    }
    let mut document = utoipa::openapi::OpenApiBuilder::new().build();
    Order::form().add_to_openapi(&mut document, "Order").unwrap();
    let schemas = &json!(document)["components"]["schemas"];
    let lines = &schemas["Order"]["properties"]["lines"];
    assert_eq!(lines["description"], "No two rows may have the same sku.");
    let patch = jsonschema::validator_for(&schemas["OrderPatch"]).unwrap();
    assert!(patch.is_valid(&json!({"payment": {"by": "Cash", "number": null}})));
    assert!(!patch.is_valid(&json!({"payment": {"by": "Card", "number": 1}})));
}
