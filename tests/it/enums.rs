//! Enums with data, in each of serde's representations.

use std::collections::BTreeMap;

use crate::support::*;

#[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[serde(deny_unknown_fields)]
struct Card {
    #[form(min_length = 1)]
    no: String,
}

fn card() -> Card {
    Card { no: "1".into() }
}

#[test]
fn external_variants_are_a_name_or_an_object_with_one_key() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    #[serde(rename_all = "snake_case", rename_all_fields = "camelCase")]
    enum Pay {
        Cash,
        Card(Card),
        Split(u8, u8),
        #[serde(alias = "bill")]
        Invoice {
            due_days: u8,
        },
    }
    for value in [Pay::Cash, Pay::Card(card()), Pay::Split(1, 2), Pay::Invoice { due_days: 3 }] {
        round_trips(value);
    }
    refuses::<Pay>(json!({"card": {"no": ""}}), &[("/card/no", "minLength")]);
    refuses::<Pay>(json!({"split": [1, 300]}), &[("/split/1", "maximum")]);
    refuses::<Pay>(json!({"invoice": {}}), &[("/invoice/dueDays", "required")]);
    refuses::<Pay>(json!({"split": [1, 2], "x": 1}), &[("/x", "unknownField")]);
    for none in [json!("card"), json!({"cash": null}), json!({}), json!(null), json!(1)] {
        refuses::<Pay>(none, &[("", "oneOf")]);
    }
    refuses::<Pay>(json!({"split": [1, 2], "card": {"no": "1"}}), &[("", "oneOf")]);
    Difference::Alias.accepts::<Pay>(json!({"bill": {"dueDays": 1}}));
}

#[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[serde(tag = "k")]
enum Internal {
    Cash,
    Card(Card),
    Notes(BTreeMap<String, u8>),
    Invoice { days: u8, reference: String },
}

#[test]
fn an_internal_tag_stands_beside_the_fields_even_of_a_closed_struct() {
    round_trips(Internal::Cash);
    round_trips(Internal::Card(card()));
    round_trips(Internal::Notes([("a".into(), 1)].into()));
    round_trips(Internal::Invoice { days: 1, reference: "a".into() });
    refuses::<Internal>(json!({"k": "Card", "no": "1", "x": 1}), &[("/x", "unknownField")]);
    refuses::<Internal>(json!({"k": "Notes", "a": "b"}), &[("/a", "type")]);
    refuses::<Internal>(json!(["Cash"]), &[("", "type")]);
}

#[test]
fn only_the_chosen_variant_has_errors() {
    refuses::<Internal>(
        json!({"k": "Invoice", "days": -1}),
        &[("/days", "minimum"), ("/reference", "required")],
    );
}

#[test]
fn an_error_about_the_hidden_tag_is_shown_on_the_picker() {
    refuses::<Internal>(json!({"no": "1"}), &[("/k", "required")]);
    let errors = refuses::<Internal>(json!({"k": "card"}), &[("/k", "enum")]);
    assert_eq!(errors.to_rjsf(), json!({"__errors": ["Must be one of the offered choices"]}));
}

#[test]
fn a_unit_variant_of_a_closed_enum_has_one_verdict() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "k", deny_unknown_fields)]
    enum Pay {
        Cash,
        Card { no: String },
    }
    assert_eq!(accepts::<Pay>(json!({"k": "Cash", "no": "1"})), Pay::Cash);
    refuses::<Pay>(json!({"k": "Card", "no": "1", "x": 1}), &[("/x", "unknownField")]);
}

#[test]
fn an_adjacent_tag_has_the_content_under_its_own_key() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    #[serde(tag = "t", content = "c")]
    enum Pay {
        Cash,
        Tip(Option<u8>),
        Coins(Vec<u8>),
        Split(u8, u8),
        Invoice { days: u8 },
    }
    let all = [
        Pay::Cash,
        Pay::Tip(None),
        Pay::Coins(vec![1]),
        Pay::Split(1, 2),
        Pay::Invoice { days: 3 },
    ];
    all.into_iter().for_each(round_trips);
    refuses::<Pay>(json!({"c": {"days": "x"}, "t": "Invoice"}), &[("/c/days", "type")]);
    refuses::<Pay>(json!({"t": "Split"}), &[("/c", "required")]);
    // A form leaves these behind when the variant is switched.
    assert_eq!(accepts::<Pay>(json!({"t": "Coins"})), Pay::Coins(vec![]));
    assert_eq!(accepts::<Pay>(json!({"t": "Tip"})), Pay::Tip(None));
    assert_eq!(accepts::<Pay>(json!({"t": "Cash", "c": [1]})), Pay::Cash);
}

#[test]
fn untagged_variants_are_titled_and_tried_in_order() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    #[serde(untagged)]
    enum Amount {
        Count(u8),
        Weight(f64),
        Name(#[form(min_length = 2)] String),
        Range { from: u8, to: u8 },
        Unknown,
    }
    assert_has(
        &schema::<Amount>(),
        json!({"anyOf": [
            {"title": "Count"}, {"title": "Weight"}, {"title": "Name"}, {"title": "Range"}, {"title": "Unknown"},
        ]}),
    );
    let all = [Amount::Count(3), Amount::Weight(0.5), Amount::Name("ab".into()), Amount::Unknown];
    all.into_iter().for_each(round_trips);
    assert_eq!(accepts::<Amount>(300), Amount::Weight(300.0));
    refuses::<Amount>(json!("a"), &[("", "minLength")]);
    refuses::<Amount>(json!({"from": 1}), &[("/to", "required")]);
    refuses::<Amount>(json!(true), &[("", "anyOf")]);
}

#[test]
fn a_later_variant_does_not_excuse_the_one_that_serde_reads() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(untagged)]
    enum Contact {
        Email(#[form(format = "email")] String),
        Name(String),
    }
    Difference::RustType.refuses::<Contact>(json!("a name"), &[("", "format")]);
}

#[test]
fn a_single_variant_may_be_untagged() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    enum Size {
        Small,
        #[serde(untagged)]
        Other(u8),
    }
    round_trips(Size::Small);
    assert_eq!(accepts::<Size>(9), Size::Other(9));
    refuses::<Size>(json!("Large"), &[("", "anyOf")]);
}

#[test]
fn the_other_variant_takes_unknown_names_only() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    #[serde(tag = "k")]
    enum Event {
        Click {
            x: u8,
        },
        #[serde(other)]
        Unknown,
    }
    round_trips(Event::Unknown);
    assert_eq!(accepts::<Event>(json!({"k": "Hover"})), Event::Unknown);
    refuses::<Event>(json!({"k": "Click"}), &[("/x", "required")]);
}

#[test]
fn an_optional_enum_starts_as_none() {
    assert_has(&schema::<Option<Internal>>()["oneOf"][0], json!({"type": "null", "title": "None"}));
    round_trips(None::<Internal>);
    round_trips(Some(Internal::Card(card())));
}

#[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[serde(tag = "op")]
enum Filter {
    Not { inner: Box<Filter> },
    Is { value: u8 },
}

#[test]
fn a_recursive_enum_is_checked_at_every_depth() {
    round_trips(Filter::Not { inner: Box::new(Filter::Is { value: 1 }) });
    refuses::<Filter>(
        json!({"op": "Not", "inner": {"op": "Not", "inner": {"op": "Is"}}}),
        &[("/inner/inner/value", "required")],
    );
}

#[test]
fn nested_untagged_enums_are_not_retried_without_end() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(untagged)]
    enum Chain {
        Left { next: Box<Chain>, left: u8 },
        Right { next: Box<Chain>, right: u8 },
        End(u8),
    }
    let chain = |depth| r#"{"next":"#.repeat(depth) + "0" + &r#","right":1}"#.repeat(depth);
    accepts::<Chain>(chain(5));
    let errors = Chain::from_json(chain(100)).unwrap_err();
    assert_eq!(messages(&errors), ["The data nests too many alternatives"]);
}
