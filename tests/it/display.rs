//! A value as a person reads it.

use std::collections::BTreeMap;

use crate::support::*;

#[track_caller]
fn lines<T: JsonForm>(form: &Form<T>, value: &T) -> Vec<String> {
    let cells = form.display(value).unwrap();
    cells.iter().map(|it| format!("{} {}: {}", it.path(), it.trail(), it.text())).collect()
}

#[derive(JsonForm)]
enum Size {
    #[form(label = "Very large")]
    Xl,
}

#[derive(JsonForm)]
struct Line {
    sizes: Vec<Size>,
    #[form(write_only)]
    pin: String,
}

#[derive(JsonForm)]
#[serde(tag = "by")]
enum Payment {
    #[form(label = "By card")]
    Card { number: String },
}

#[test]
fn each_shown_value_has_a_path_labels_and_a_text() {
    #[derive(JsonForm)]
    struct Order {
        is_paid: bool,
        #[form(when(field = is_paid))]
        receipt: Option<String>,
        note: Option<String>,
        #[form(widget = "hidden")]
        source: String,
        cost: u8,
        lines: Vec<Line>,
        payment: Payment,
        #[serde(flatten)]
        refund: Payment,
        stock: BTreeMap<String, f32>,
    }
    let card = |number: &str| Payment::Card { number: number.into() };
    let order = Order {
        is_paid: false,
        receipt: Some("old".into()),
        note: None,
        source: "web".into(),
        cost: 3,
        lines: vec![Line { sizes: vec![Size::Xl, Size::Xl], pin: "1234".into() }],
        payment: card("1"),
        refund: card("2"),
        stock: [("a/b".into(), 0.1)].into(),
    };
    assert_eq!(
        lines(&Order::form().expect_instance().remove("cost").unwrap(), &order),
        [
            "/is_paid Is paid: No",
            "/note Note: ",
            "/lines/0/sizes Line 1, Sizes: Very large, Very large",
            "/payment Payment: By card",
            "/payment/number Payment, Number: 1",
            "/by Refund: By card",
            "/number Refund, Number: 2",
            "/stock/a~1b Stock, a/b: 0.1",
        ]
    );
}

#[test]
fn a_value_need_not_be_a_struct() {
    #[derive(JsonForm)]
    #[serde(untagged)]
    enum Amount {
        Exact(u128),
    }
    assert_eq!(
        lines(&Amount::form(), &Amount::Exact(u128::MAX)),
        [format!(" Amount: {}", u128::MAX)]
    );
    assert_eq!(lines(&Value::form(), &json!({"a": [1]})), [r#" Value: {"a":[1]}"#]);
}

#[cfg(all(feature = "locale", feature = "time-zones", feature = "languages", feature = "chrono"))]
#[cfg(all(feature = "file", feature = "rust_decimal"))]
#[test]
fn numbers_dates_and_words_follow_the_form() {
    use chrono::{DateTime, NaiveDate, Utc};

    #[derive(JsonForm)]
    struct Rental {
        is_open: bool,
        year: u16,
        counts: Vec<f64>,
        price: rust_decimal::Decimal,
        day: NaiveDate,
        times: [DateTime<Utc>; 2],
        photo: jsonform::File,
    }
    let rental = Rental {
        is_open: true,
        year: 2030,
        counts: vec![1.5, 12345.0],
        price: "1234.50".parse().unwrap(),
        day: "2030-01-31".parse().unwrap(),
        times: ["2030-07-01T07:30:00Z", "2030-10-27T00:30:00Z"].map(|it| it.parse().unwrap()),
        photo: jsonform::File::new("a.png", "image/png", vec![0; 1500]),
    };
    let texts = |form: Form<Rental>| {
        Vec::from_iter(form.display(&rental).unwrap().iter().map(|it| it.text().to_owned()))
    };
    let german = Rental::form().locale("de").unwrap().time_zone("Europe/Berlin").unwrap();
    assert_eq!(
        texts(german.translate(&jsonform::Language::German)),
        [
            "Ja",
            "2030",
            "1,5; 12.345",
            "1.234,50",
            "31.01.2030",
            "01.07.2030, 09:30; 27.10.2030, 02:30 UTC+02:00",
            "a.png (1,5 kB)"
        ]
    );
    assert_eq!(
        texts(Rental::form())[3..6],
        ["1234.50", "2030-01-31", "2030-07-01 07:30 UTC, 2030-10-27 00:30 UTC"]
    );
}
