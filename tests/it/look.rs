//! Texts, order and widgets: with no attributes, and with those for text and widgets.

use std::collections::BTreeSet;

use crate::support::*;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonForm)]
enum Topping {
    ExtraCheese,
    Olives,
}

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
#[serde(rename_all = "camelCase")]
struct PizzaOrder {
    zip_code: String,
    address_line_2: Option<String>,
    #[serde(rename = "qty")]
    quantity: u8,
    tip: Option<f64>,
    ring_bell: bool,
    is_gift: Option<bool>,
    r#type: Topping,
    toppings: BTreeSet<Topping>,
}

#[test]
fn labels_are_the_rust_names_in_words() {
    let properties = json!({
        "zipCode": {"title": "Zip code"},
        "addressLine2": {"title": "Address line 2"},
        "qty": {"title": "Quantity"},
        "type": {"title": "Type"},
    });
    assert_has(
        &schema::<PizzaOrder>(),
        json!({"title": "Pizza order", "type": "object", "properties": properties}),
    );
    assert_eq!(ui::<PizzaOrder>()["type"]["ui:enumNames"], json!(["Extra cheese", "Olives"]));
}

#[test]
fn fields_come_in_the_order_of_their_declaration() {
    assert_eq!(
        ui::<PizzaOrder>()["ui:order"],
        json!([
            "zipCode",
            "addressLine2",
            "qty",
            "tip",
            "ringBell",
            "isGift",
            "type",
            "toppings",
            "*"
        ])
    );
}

#[test]
fn a_widget_is_named_where_the_type_alone_would_get_a_poor_one() {
    let ui = ui::<PizzaOrder>();
    let widgets = ["zipCode", "addressLine2", "tip", "ringBell", "isGift", "toppings"]
        .map(|key| &ui[key]["ui:widget"]);
    assert_eq!(json!(widgets), json!([null, null, null, null, "select", "checkboxes"]));
}

#[test]
fn texts_go_where_rjsf_reads_them() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[form(label = "Sign up", description = "It takes a minute", help = "We keep this private")]
    struct SignUp {
        #[form(
            label = "Your <b>name</b>",
            description = "In \"full\"",
            help = "As {printed}",
            placeholder = "A. B."
        )]
        name: String,
    }
    let name = json!({"title": "Your <b>name</b>", "description": "In \"full\""});
    assert_has(
        &schema::<SignUp>(),
        json!({"title": "Sign up", "description": "It takes a minute", "properties": {"name": name}}),
    );
    assert_has(
        &ui::<SignUp>(),
        json!({"ui:help": "We keep this private", "name": {"ui:help": "As {printed}", "ui:placeholder": "A. B."}}),
    );
}

#[test]
fn a_doc_comment_is_the_description_unless_overridden() {
    /// Where you live.
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Home {
        /// One sentence
        /// on two lines.
        street: String,
        /// FIXME: legacy
        #[form(description = "Four digits")]
        zip: String,
        /// FIXME: legacy
        #[form(description = "")]
        city: String,
    }
    let properties = json!({
        "street": {"description": "One sentence on two lines."},
        "zip": {"description": "Four digits"},
        "city": {"description": null},
    });
    assert_has(
        &schema::<Home>(),
        json!({"description": "Where you live.", "properties": properties}),
    );
}

#[test]
fn texts_may_be_const_expressions() {
    const LABEL: &str = "Count";
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[doc(hidden)]
    struct Counter {
        #[doc = concat!("How ", "many")]
        #[form(label = LABEL, help = concat!("a", "b"))]
        n: u8,
    }
    assert_has(
        &schema::<Counter>()["properties"]["n"],
        json!({"title": "Count", "description": "How many"}),
    );
    assert_eq!(ui::<Counter>()["n"]["ui:help"], "ab");
}

#[test]
fn widget_attributes_reach_the_ui_schema() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Post {
        #[form(autofocus, class = "wide bold")]
        title: String,
        #[form(widget = "textarea", rows = 8)]
        body: String,
        #[form(rows = 2)]
        summary: String,
        #[form(widget = "range", min = 1, max = 5)]
        stars: Option<u8>,
        #[form(custom_widget = "TagPicker")]
        tags: Vec<String>,
        #[form(custom_field = "MapField")]
        place: (f64, f64),
    }
    assert_has(
        &ui::<Post>(),
        json!({
            "title": {"ui:autofocus": true, "ui:classNames": "wide bold"},
            "body": {"ui:widget": "textarea", "ui:options": {"rows": 8}},
            "summary": {"ui:widget": "textarea", "ui:options": {"rows": 2}},
            "stars": {"ui:widget": "range"},
            "tags": {"ui:widget": "TagPicker"},
            "place": {"ui:field": "MapField"},
        }),
    );
}

#[test]
fn hidden_and_disabled_fields_are_still_read_and_checked() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Step {
        #[form(widget = "hidden")]
        page: u8,
        #[form(disabled)]
        total: u8,
    }
    assert_has(
        &ui::<Step>(),
        json!({"page": {"ui:widget": "hidden"}, "total": {"ui:disabled": true}}),
    );
    assert_eq!(accepts::<Step>(json!({"page": 1, "total": 2})), Step { page: 1, total: 2 });
    refuses::<Step>(json!({"total": -1}), &[("/page", "required"), ("/total", "minimum")]);
}

#[test]
fn a_password_is_write_only() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Login {
        #[form(widget = "password")]
        password: String,
    }
    assert_eq!(ui::<Login>()["password"]["ui:widget"], "password");
    assert_eq!(schema::<Login>()["properties"]["password"]["writeOnly"], true);
}

#[test]
fn fields_may_be_named_like_keywords() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(rename_all = "camelCase")]
    struct Odd {
        #[form(help = "A field")]
        items: Vec<u8>,
        #[form(help = "Another")]
        one_of: u8,
        required: u8,
        #[serde(rename = "$ref")]
        reference: u8,
    }
    assert_has(
        &ui::<Odd>(),
        json!({"items": {"ui:help": "A field"}, "oneOf": {"ui:help": "Another"}}),
    );
    accepts::<Odd>(json!({"items": [], "oneOf": 1, "required": 2, "$ref": 3}));
    refuses::<Odd>(
        json!({"items": [], "oneOf": 1, "$ref": "#"}),
        &[("/required", "required"), ("/$ref", "type")],
    );
}
