//! A form that is kept, and cloned for each request.

use std::sync::atomic::{AtomicU32, Ordering};

use jsonform::Adjustments;

use crate::support::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Team {
    name: String,
    #[form(write_only)]
    key: Option<String>,
    members: Vec<Member>,
    #[serde(default)]
    parts: Vec<Team>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Member {
    #[form(min = 1, max = 99)]
    number: u8,
    #[form(read_only, default = 0)]
    goals: u8,
}

fn team() -> Team {
    let members = vec![Member { number: 7, goals: 3 }];
    Team { name: "Owls".into(), key: Some("k".into()), members, parts: Vec::new() }
}

type Step = fn(Form<Team>) -> Result<Form<Team>, FormError>;

const STEPS: [Step; 10] = [
    Ok,
    |form| form.data(&team()),
    |form| form.instance(team()),
    |form| form.csrf_token("one"),
    |form| form.csrf_token("two")?.version("2"),
    |form| Ok(form.id_prefix("other")),
    |form| Ok(form.max_bytes(60)),
    |form| Ok(form.submit_text("Save")),
    |form| form.choices("name", [("Larks", "The larks")]),
    |form| form.change("members.number", |field| field.max(5)),
];

/// All that a client can learn of it.
fn observed(form: &Form<Team>) -> (Value, Value, Result<Team, Errors>) {
    let written = serde_json::to_value(form.envelope()).unwrap();
    assert_eq!(written, Value::from(form.envelope()));
    let read = form.read_json(written["formData"].to_string());
    (written, form.json_schema(), read)
}

#[test]
fn a_clone_of_a_used_form_is_as_one_built_afresh_and_leaves_it_alone() {
    for first in STEPS {
        let kept = first(Team::form()).unwrap();
        let before = observed(&kept);
        for second in STEPS {
            let fresh = first(Team::form()).and_then(second).unwrap();
            assert_eq!(observed(&second(kept.clone()).unwrap()), observed(&fresh));
        }
        assert_eq!(observed(&kept), before);
    }
}

#[test]
fn the_token_and_the_version_go_into_their_own_fields_alone() {
    for text in ["blank", "\0token", "\0version"] {
        let file = json!({"version": 1, "adjustments": [{"change": "name", "label": text, "default": text}]});
        let form = Team::form().apply(&Adjustments::from_json(file.to_string()).unwrap()).unwrap();
        let (written, schema, _) = observed(&form.csrf_token("t").unwrap().version("2").unwrap());
        let name = json!({"title": text, "default": text});
        let fields =
            json!({"name": name, "_token": {"default": "t"}, "_version": {"default": "2"}});
        assert_has(&schema, json!({"properties": fields}));
        assert_eq!(written["schema"], schema);
    }
}

#[test]
fn a_computed_default_is_not_kept() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Ticket {
        #[form(default = next())]
        number: u32,
    }
    fn next() -> u32 {
        static LAST: AtomicU32 = AtomicU32::new(0);
        LAST.fetch_add(1, Ordering::Relaxed)
    }
    let kept = Ticket::form();
    assert_ne!(envelope(&kept.clone())["schema"], envelope(&kept)["schema"]);
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Employee {
    name: String,
    salary: u32,
}

fn employee() -> Employee {
    Employee { name: "Ada".into(), salary: 100 }
}

#[test]
fn requests_share_one_model_and_keep_their_own_checks() {
    let kept = Employee::form().change("name", |field| field.label("Full name")).unwrap();
    let for_request = |taken: &'static str| {
        let form = kept.clone().instance(employee())?.remove("salary")?.utc_offset(60)?;
        let form = form.check("name", move |name: &str| name != taken)?;
        form.submit_text(format!("Save, but not {taken}")).id_prefix(taken).csrf_token(taken)
    };
    let (first, second) = (for_request("Bo").unwrap(), for_request("Cy").unwrap());
    assert!(std::ptr::eq(first.model(), second.model()));

    assert!(first.read_value(&json!({"name": "Bo", "_token": "Bo"})).is_err());
    assert_eq!(second.read_value(&json!({"name": "Bo", "_token": "Cy"})).unwrap().salary, 100);
    for (form, taken) in [(first, "Bo"), (second, "Cy")] {
        let ui = form.ui_schema();
        assert_eq!(ui["ui:submitButtonOptions"]["submitText"], format!("Save, but not {taken}"));
        assert_eq!(ui["ui:rootFieldId"], taken);
    }
    assert_eq!(kept.ui_schema().get("ui:rootFieldId"), None);
    assert!(kept.read_value(&json!({"name": "Bo", "salary": 1})).is_ok());
}

#[test]
fn the_form_of_a_role_can_lack_a_field_that_only_the_instance_has() {
    assert!(Employee::form().remove("salary").is_err());
    let for_clerks = Employee::form().expect_instance().remove("salary").unwrap();
    let form = for_clerks.clone().instance(employee()).unwrap();
    assert!(std::ptr::eq(form.model(), for_clerks.model()));
    let read = form.read_json(r#"{"name": "Bo", "salary": 1}"#);
    assert_eq!(read, Ok(Employee { name: "Bo".into(), salary: 100 }));
    assert_eq!(faults(&for_clerks.read_json(r#"{"name": "Bo"}"#).unwrap_err()), [("", "form")]);
}
