//! Choices from run-time data, and lists that depend on each other.

use crate::support::*;

#[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
enum Zone {
    North,
    South,
}

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct Address {
    #[form(reload)]
    zone: Zone,
    #[form(reload, default = "ber")]
    city: String,
    street: Option<u16>,
    #[serde(default)]
    stops: Vec<u16>,
}

#[test]
fn choices_are_titled_and_enforced() -> Result<(), FormError> {
    let form = Address::form()
        .choices("zone", [(Zone::South, "The south")])?
        .choices("city", [("muc", "Munich")])?
        .choices("stops", (0..20).map(|stop| (stop, format!("Stop {stop}"))))?;
    assert_has(
        &envelope(&form),
        json!({
            "schema": {"properties": {"city": {"enum": ["muc"], "default": null}}},
            "uiSchema": {"city": {"ui:enumNames": ["Munich"], "ui:options": {"reload": true}}},
        }),
    );
    form.accepts(json!({"zone": "South", "city": "muc", "stops": [19]}));
    form.refuses(
        json!({"zone": "North", "stops": [20]}),
        &[("/zone", "enum"), ("/city", "required"), ("/stops/0", "enum")],
    );
    Ok(())
}

#[test]
fn with_nothing_on_offer_nothing_is_accepted() -> Result<(), FormError> {
    let form = Address::form().choices("city", Vec::<(String, String)>::new())?;
    form.refuses(json!({"zone": "North", "city": "ber"}), &[("/city", "enum")]);
    Ok(())
}

#[test]
fn a_choice_that_the_type_cannot_hold_is_a_mistake() {
    assert_mistake(
        Address::form().choices("zone", [("East", "")]),
        "`zone`: the field's type cannot hold",
    );
    assert_mistake(
        Address::form().choices("street", [(-1, "")]),
        "`street`: the field's type cannot hold",
    );
    assert_mistake(
        Address::form().choices("street", [(1, "a"), (1, "b")]),
        "`street`: the choice 1 is listed twice",
    );
}

#[test]
fn a_stale_choice_is_dropped_before_the_next_list_is_chosen() -> Result<(), FormError> {
    let mut draft =
        Address::form().read_draft(r#"{"zone": "South", "city": "ber", "stops": [1, 2]}"#).unwrap();
    let form = Address::form().choices("city", [("muc", "Munich")])?;
    form.drop_stale_choices(&mut draft);
    assert_eq!(draft, json!({"zone": "South", "stops": [1, 2]}));

    let form = form.choices("stops", [(2, "Two")])?.draft(draft);
    assert_eq!(envelope(&form)["formData"], json!({"zone": "South", "stops": [2]}));
    Ok(())
}
