//! A form in another language. The translations here are model-written.

use jsonform::{Catalog, Translator};

use crate::support::*;

/// Join us
#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct SignUp {
    #[form(
        group = "You",
        help = " {odd}\n* text",
        placeholder = "Name",
        min_length = 2,
        max_length = 5
    )]
    #[serde(rename = "n")]
    full_name: String,
    #[form(equals = full_name, messages(required = "Type it again"))]
    again: String,
    plan: Option<Plan>,
    #[form(validate(with = Option::is_none, code = "closed", message = "Closed"), min_items = 1)]
    codes: Option<Vec<u8>>,
}

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
enum Plan {
    Free,
}

/// Shows which texts went through a translator.
#[derive(Clone)]
struct Ids;

impl Translator for Ids {
    fn translate(&self, id: &str, _: &str, _: &serde_json::Map<String, Value>) -> Option<String> {
        Some(id.to_owned())
    }
}

#[test]
fn every_text_has_an_id_from_the_rust_names() {
    assert_has(
        &envelope(&SignUp::form().translate(&Ids).submit_text("Go")),
        json!({
            "schema": {
                "title": "SignUp-label",
                "description": "SignUp-description",
                "properties": {"n": {"title": "SignUp-full_name-label"}, "plan": {"enum": ["Free", null]}},
            },
            "uiSchema": {
                "n": {"ui:help": "SignUp-full_name-help", "ui:placeholder": "SignUp-full_name-placeholder"},
                "plan": {"ui:enumNames": ["Plan-Free-label", "jsonform-none"]},
                "codes": {"ui:custom-validators": [{"message": "SignUp-codes-error-closed"}]},
                "ui:groups": [{"title": "SignUp-group-You"}],
                "ui:submitButtonOptions": {"submitText": "submit-Go"},
            },
        }),
    );
}

fn german() -> Catalog {
    let catalog = json!({
        "SignUp-full_name-label": "Voller Name",
        "Free": "Kostenlos",
        "Again": null,
        "Type it again": "Bitte wiederholen",
        "jsonform-equals": "Muss „{label}“ gleichen",
        "jsonform-min-items": {"one": "Mindestens ein Eintrag", "other": "Mindestens {limit} Einträge"},
        "Must be at least {limit} characters": {"2": "Zwei Zeichen, bitte", "other": "{limit} Zeichen"},
        "error-taken": "{name} ist vergeben",
    });
    Catalog::from_json(catalog.to_string()).unwrap()
}

#[test]
fn a_catalog_is_keyed_by_id_or_text_and_values_stay() {
    let form = SignUp::form().translate(&german());
    assert_has(
        &form.json_schema()["properties"],
        json!({"n": {"title": "Voller Name"}, "again": {"title": "Again"}}),
    );
    assert_eq!(form.ui_schema()["plan"]["ui:enumNames"][0], "Kostenlos");
    form.accepts(json!({"n": "ab", "again": "ab", "plan": "Free"}));
    form.refuses(json!({"n": "ab", "again": "ab", "plan": "Kostenlos"}), &[("/plan", "enum")]);
    assert_eq!(SignUp::json_schema()["properties"]["n"]["title"], "Full name");
}

#[test]
fn errors_are_translated_with_their_parameters_and_plurals() {
    let form = SignUp::form().translate(&german());
    let errors = form.read_json(r#"{"n": "a", "codes": []}"#).unwrap_err();
    assert_eq!(
        messages(&errors),
        ["Zwei Zeichen, bitte", "Bitte wiederholen", "Mindestens ein Eintrag"]
    );
    let errors = form.read_json(r#"{"n": "too long", "again": ""}"#).unwrap_err();
    assert_eq!(messages(&errors), ["Must be at most 5 characters", "Muss „Voller Name“ gleichen"]);

    let taken = Error::new("taken", "Taken").param("name", "{name}");
    assert_eq!(messages(&form.translate_errors(taken.into())), ["{name} ist vergeben"]);
}

#[test]
fn a_changed_text_does_not_get_the_old_ones_translation() {
    let form = SignUp::form().translate(&german()).change("n", |it| it.label("Nick")).unwrap();
    assert_eq!(form.json_schema()["properties"]["n"]["title"], "Nick");
}

#[test]
fn a_faulty_catalog_names_the_entry() {
    for (catalog, expected) in [
        ("[]", "a catalog must be a JSON object"),
        (r#"{"a": 1}"#, r#""a": a translation must be a string"#),
        (r#"{"a": {"one": "x"}}"#, r#""a": the plural form "other" is missing"#),
        (r#"{"a": {"One": "x"}}"#, r#""a": "One" is no plural form"#),
        (r#"{"a": "x", "a": "y"}"#, "/a: This field was sent more than once"),
    ] {
        assert_mistake(Catalog::from_json(catalog), expected);
    }
}

/// Every extracted text must come back as it was written, with its parameters filled in.
fn assert_reads_back(translator: &impl Translator) {
    let texts = SignUp::form().texts();
    assert_eq!(texts.iter().next(), Some(("SignUp-label", "Sign up")));
    let Value::Object(params) = json!({"limit": 2}) else { unreachable!() };
    for (id, text) in texts.iter() {
        let expected = text.replace("{limit}", "2");
        if !(id.starts_with("jsonform-") && expected.contains('{')) {
            assert_eq!(translator.translate(id, "", &params), Some(expected));
        }
    }
}

#[test]
fn extracted_json_is_a_catalog() {
    assert_reads_back(&Catalog::from_json(SignUp::form().texts().to_json()).unwrap());
}

#[cfg(feature = "fluent")]
mod fluent {
    use jsonform::Fluent;

    use super::*;

    #[test]
    fn extracted_ftl_is_a_fluent_file() {
        assert_reads_back(&Fluent::new("en", SignUp::form().texts().to_ftl()).unwrap());
    }

    #[test]
    fn plurals_follow_the_language() {
        let ftl = "\u{feff}jsonform-min-length = { $limit ->\r\n [few] { $limit } znaki\r\n *[other] { $limit } znaków\r\n}\r\n\
                   jsonform-required = { $missing }";
        let polish = Fluent::new("pl", ftl).unwrap();
        for (limit, expected) in [(22, "22 znaki"), (12, "12 znaków")] {
            let form =
                String::form().change("", |it| it.min_length(limit)).unwrap().translate(&polish);
            assert_eq!(messages(&form.read_json(r#""""#).unwrap_err()), [expected]);
        }
        let errors = SignUp::form().translate(&polish).read_json("{}").unwrap_err();
        assert_eq!(messages(&errors)[0], "This field is required");
    }

    #[test]
    fn a_faulty_file_names_the_line() {
        assert_mistake(Fluent::new("de", "a = x\nb = {\n"), "line 3: ");
        assert_mistake(Fluent::new("de", b"a = \xFC"), "The data is not UTF-8");
        assert_mistake(Fluent::new("not a tag", ""), "not a tag: this is no language tag");
    }
}

#[test]
fn a_catalog_takes_a_plural_rule_and_may_stand_behind_a_pointer() {
    let forms = r#"{"jsonform-min-length": {"few": "{limit} znaki", "other": "{limit} znaków"}}"#;
    let polish = Catalog::from_json(forms)
        .unwrap()
        .plural_rule(|count| if count < 5.0 { "few" } else { "many" });
    let shared: std::sync::Arc<dyn Translator> = std::sync::Arc::new(polish);
    for (limit, expected) in [(2, "2 znaki"), (7, "7 znaków")] {
        let form = String::form().change("", |it| it.min_length(limit)).unwrap().translate(&shared);
        assert_eq!(messages(&form.read_json(r#""""#).unwrap_err()), [expected]);
    }
}
