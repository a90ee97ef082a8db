//! The form's schema in the documents of schemars and utoipa.

use jsonform::Checked;
use jsonform::axum::{Problem, Valid};
use schemars::generate::SchemaSettings;
use utoipa::OpenApi;

use crate::support::*;

#[derive(Debug, PartialEq, Deserialize, JsonForm, jsonform::JsonSchema, jsonform::ToSchema)]
struct Shipment {
    from: Depot,
    to: Option<Depot>,
    speed: Option<Speed>,
    #[form(when(field = speed, equals = Speed::Fast), required)]
    phone: Option<String>,
    #[serde(default)]
    parts: Vec<Shipment>,
    other: Option<elsewhere::Depot>,
}

#[derive(Debug, PartialEq, Deserialize, JsonForm, jsonform::JsonSchema, jsonform::ToSchema)]
struct Depot {
    #[form(pattern = "^[A-Z]+$")]
    code: String,
}

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
enum Speed {
    Slow,
    Fast,
}

mod elsewhere {
    #[derive(Debug, PartialEq, serde::Deserialize, jsonform::JsonForm)]
    pub struct Depot {
        number: u8,
    }

    #[derive(jsonform::JsonForm, jsonform::ToSchema)]
    pub struct Batch<T> {
        rows: Vec<T>,
    }
}

#[derive(Debug, Deserialize, JsonForm, jsonform::JsonSchema, jsonform::ToSchema)]
struct Batch<T> {
    #[form(min_items = 1)]
    items: Vec<T>,
}

/// `schema` gives the server's verdicts on a shipment.
#[track_caller]
fn assert_same_verdicts(schema: &Value, wrap: fn(Value) -> Value) {
    let (validator, from) = (jsonschema::draft202012::new(schema).unwrap(), json!({"code": "A"}));
    let inputs = [
        (true, json!({"from": from, "to": null, "speed": null, "other": {"number": 1}})),
        (true, json!({"from": from, "speed": "Fast", "phone": "1", "parts": [{"from": from}]})),
        (false, json!({"from": from, "speed": "Fast"})),
        (false, json!({"from": from, "other": from})),
        (false, json!({"from": from, "parts": [{"from": from, "to": {"code": "a"}}]})),
    ];
    for (is_valid, input) in inputs {
        assert_eq!(Shipment::from_value(&input).is_ok(), is_valid, "{input}");
        assert_eq!(validator.is_valid(&wrap(input.clone())), is_valid, "{input}\n{schema}");
    }
}

#[test]
fn schemars_gets_every_rule() {
    let schema = schemars::schema_for!(Checked<Shipment>).to_value();
    assert_eq!(schema["type"], "object");
    assert_eq!(schema.to_string().matches("[A-Z]").count(), 1);
    assert_eq!(schema["$defs"]["Speed"], json!({"type": "string", "enum": ["Slow", "Fast"]}));
    assert_same_verdicts(&schema, |it| it);
    let inline = SchemaSettings::draft2020_12().with(|it| it.inline_subschemas = true);
    assert_same_verdicts(&inline.into_generator().root_schema_for::<Shipment>().to_value(), |it| {
        it
    });
    assert_same_verdicts(
        &schemars::schema_for!(Batch<Shipment>).to_value(),
        |it| json!({"items": [it]}),
    );
}

#[test]
fn a_name_does_not_clash_with_one_of_schemars() {
    #[derive(schemars::JsonSchema)]
    #[expect(dead_code)]
    struct Speed(bool);
    assert_same_verdicts(&schemars::schema_for!((Shipment, Speed)).to_value(), |it| {
        json!([it, true])
    });
    assert_same_verdicts(&schemars::schema_for!((Speed, Shipment)).to_value(), |it| {
        json!([true, it])
    });
}

#[utoipa::path(post, path = "/", request_body = Valid<Shipment>, responses(
    (status = 200, body = Batch<Shipment>), (status = 202, body = elsewhere::Batch<Shipment>),
    (status = 201, body = Vec<Depot>), (status = 422, body = Problem),
))]
#[expect(dead_code)]
fn ship() {}

#[derive(OpenApi)]
#[openapi(paths(ship))]
struct Api;

/// The schema of a request or a response, with the components beside it.
fn in_document(pointer: &str) -> Value {
    let document = json!(Api::openapi());
    let body =
        &document["paths"]["/"]["post"].pointer(pointer).unwrap()["content"]["application/json"];
    json!({"allOf": [body["schema"]], "components": document["components"]})
}

#[test]
fn utoipa_gets_every_rule() {
    let request = in_document("/requestBody");
    assert_same_verdicts(&request, |it| it);
    assert_eq!(request.to_string().matches("[A-Z]").count(), 1);
    assert_same_verdicts(&in_document("/responses/202"), |it| json!({"rows": [it]}));
    assert_same_verdicts(&in_document("/responses/200"), |it| json!({"items": [it]}));
}

#[tokio::test]
async fn a_refusal_fits_its_schema() {
    use axum::response::IntoResponse;

    let errors = Shipment::from_json("{}").unwrap_err();
    assert!(jsonschema::is_valid(&schemars::schema_for!(Errors).to_value(), &json!(errors)));
    let body = axum::body::to_bytes(Problem::from(errors).into_response().into_body(), 999).await;
    let mut body: Value = serde_json::from_slice(&body.unwrap()).unwrap();
    let schemas = [in_document("/responses/422"), schemars::schema_for!(Problem).to_value()];
    assert!(schemas.iter().all(|it| jsonschema::is_valid(it, &body)));
    body["errors"][0]["path"] = json!(1);
    assert!(schemas.iter().all(|it| !jsonschema::is_valid(it, &body)));
}

#[test]
fn the_wrapper_checks_for_plain_serde() {
    let read =
        |json| serde_json::from_value::<Vec<Checked<Depot>>>(json).map_err(|it| it.to_string());
    let twice = serde_json::from_str::<Checked<Depot>>(r#"{"code": "A", "code": "B"}"#);
    assert!(twice.unwrap_err().to_string().starts_with(r#"the key "code" is given twice"#));
    let infinite = serde::de::value::F64Deserializer::<serde::de::value::Error>::new(f64::INFINITY);
    Checked::<Option<f64>>::deserialize(infinite).unwrap_err();
    assert_eq!(read(json!([{"code": "A"}])).unwrap()[0].code, "A");
    assert_eq!(read(json!([{"code": "a"}])).unwrap_err(), "/code: Is not in the expected format");
}

mod names {
    use utoipa::ToSchema;

    use crate::support::*;

    mod garden {
        #[derive(jsonform::JsonForm, jsonform::ToSchema)]
        pub struct Hose(u8);
    }

    mod laundry {
        #[derive(jsonform::JsonForm, jsonform::ToSchema)]
        pub struct Hose(String);

        #[derive(jsonform::JsonForm)]
        pub struct Spout(String);
    }

    #[derive(JsonForm, jsonform::ToSchema)]
    struct Spout(u8);

    #[derive(JsonForm, jsonform::ToSchema)]
    struct FormError(u8);

    #[derive(Deserialize, JsonForm, jsonform::JsonSchema, jsonform::ToSchema)]
    #[serde(rename = "Gardener")]
    struct Row {
        name: String,
    }

    #[derive(JsonForm, jsonform::ToSchema)]
    struct Crate<T> {
        items: Vec<T>,
    }

    #[test]
    fn depend_only_on_the_program() {
        assert_eq!([laundry::Hose::name(), garden::Hose::name()], ["laundry.Hose", "garden.Hose"]);
        assert_eq!([Spout::name(), FormError::name()], ["Spout", "names.FormError"]);
        assert_eq!([Row::name(), <Row as schemars::JsonSchema>::schema_name()], ["Gardener"; 2]);
        let mut all = Vec::new();
        jsonform::Checked::<(Crate<garden::Hose>, Crate<laundry::Spout>, Crate<Row>)>::schemas(
            &mut all,
        );
        let names = Vec::from_iter(all.iter().map(|(name, _)| name.as_str()));
        for name in ["Crate_garden.Hose", "Crate_laundry.Spout", "Crate_Gardener", "Gardener"] {
            assert!(names.contains(&name), "{name} in {names:?}");
        }
    }
}
