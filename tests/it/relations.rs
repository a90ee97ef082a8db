//! What fields say about each other: `when`, `requires` and `equals`.

use crate::support::*;

#[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[serde(rename_all = "lowercase")]
enum Pet {
    None,
    Cat,
    Dog,
}

#[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Guest {
    pet: Pet,
    #[form(when(field = pet, one_of = ["cat", "dog"]), required, min_length = 2)]
    pet_name: Option<String>,
    #[form(when(field = pet, equals = Pet::Dog))]
    needs_walks: bool,
    #[form(when(field = needs_walks), default = 2, max = 5)]
    walks: u8,
}

#[test]
fn a_field_is_checked_only_while_it_is_shown() {
    accepts::<Guest>(json!({"pet": "none"}));
    refuses::<Guest>(json!({"pet": "cat"}), &[("/petName", "required")]);
    refuses::<Guest>(json!({"pet": "cat", "petName": "x"}), &[("/petName", "minLength")]);
    refuses::<Guest>(
        json!({"pet": "dog", "petName": "Rex", "needsWalks": true, "walks": 9}),
        &[("/walks", "maximum")],
    );
    refuses::<Guest>(json!({"petName": 1}), &[("/pet", "required")]);
}

#[test]
fn hidden_values_are_dropped_down_a_chain_and_inside_lists() {
    let stale = json!([{"pet": "none", "petName": 7, "needsWalks": true, "walks": 9}]);
    let guest = Guest { pet: Pet::None, pet_name: None, needs_walks: false, walks: 2 };
    assert_eq!(accepts::<Vec<Guest>>(stale), [guest]);
}

#[test]
fn a_condition_sees_the_default_of_an_absent_field() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Parcel {
        #[form(default = true)]
        insured: bool,
        #[form(when(field = insured), required)]
        value: Option<u16>,
    }
    refuses::<Parcel>(json!({}), &[("/value", "required")]);
    accepts::<Parcel>(json!({"insured": false}));
}

#[test]
fn a_dependency_runs_one_way_unless_written_twice() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Billing {
        #[form(requires(street, agreed))]
        card: Option<String>,
        #[form(requires(city))]
        street: Option<String>,
        #[form(requires(street))]
        city: Option<String>,
        agreed: bool,
    }
    accepts::<Billing>(json!({"card": null, "street": ""}));
    accepts::<Billing>(json!({"street": "a", "city": "b"}));
    refuses::<Billing>(json!({"card": "1"}), &[("/street", "required"), ("/agreed", "required")]);
    refuses::<Billing>(json!({"street": "a", "city": null}), &[("/city", "required")]);
    refuses::<Billing>(json!({"street": "", "city": "b"}), &[("/street", "required")]);
}

#[test]
fn a_repeated_field_names_the_other_by_its_label() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Reset {
        #[form(label = "New password", min_length = 3)]
        password: String,
        #[form(equals = password)]
        again: String,
    }
    accepts::<Reset>(json!({"password": "abc", "again": "abc"}));
    let errors = Difference::CustomCheck
        .refuses::<Reset>(json!({"password": "abc", "again": "abd"}), &[("/again", "const")]);
    assert_eq!(messages(&errors), [r#"Must be the same as "New password""#]);
    assert!(Reset { password: "abc".into(), again: String::new() }.validate().is_err());
}
