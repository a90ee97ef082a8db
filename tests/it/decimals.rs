//! Rules on decimals, which are exact.

use rust_decimal::Decimal;

use crate::support::*;

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct Price(#[form(exclusive_min = 0, max = "999.95", multiple_of = 0.05)] Decimal);

#[test]
fn bounds_and_steps_go_by_the_digits() {
    accepts::<Price>(json!("999.950"));
    let refused = |text, codes: &[_]| Difference::ServerRule.refuses::<Price>(json!(text), codes);
    refused("0.00", &[("", "exclusiveMinimum")]);
    refused("-0.05", &[("", "exclusiveMinimum")]);
    refused("0.1000000000000000000000000001", &[("", "multipleOf")]);
    assert_eq!(messages(&refused("1000", &[("", "maximum")])), ["Must be at most 999.95"]);
}

#[test]
fn bounds_agree_with_the_order_of_decimals() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut any = || Decimal::new(random.i64(-300..300), random.u32(..4));
    for _ in 0..500 {
        let (limit, value) = (any(), any());
        let form = Decimal::form().change("", |it| it.min(limit.to_string())).unwrap();
        assert_eq!(form.validate(&value).is_ok(), value >= limit, "{value} >= {limit}");
    }
}

#[test]
fn digits_are_counted_before_and_after_the_point() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Rate(#[form(max_digits = 4, decimal_places = 2)] Decimal);
    for text in ["99.99", "-0.01", "1.500"] {
        accepts::<Rate>(json!(text));
    }
    let errors = Difference::ServerRule.refuses::<Rate>(json!("100"), &[("", "maxDigits")]);
    assert_eq!(messages(&errors), ["Must have at most 2 digits before the point"]);
    Difference::ServerRule.refuses::<Rate>(json!("0.001"), &[("", "decimalPlaces")]);
}

#[test]
fn a_json_number_is_read_from_its_digits() {
    let read = |number| Decimal::from_json(number).map(|it| it.to_string());
    for (number, text) in [
        ("19.90", "19.90"),
        ("-7", "-7"),
        ("25e-3", "0.025"),
        ("1.5E2", "150"),
        ("0.12345678901234567891", "0.12345678901234567891"),
    ] {
        assert_eq!(read(number).as_deref(), Ok(text));
    }
    assert!(read("1e40").is_err());
    // A `Value` has rounded this one already.
    assert!(Decimal::from_value(&json!(0.123_456_789_012_345_68)).is_err());
}

#[test]
fn a_post_may_leave_out_the_zero() {
    let read = Vec::<Decimal>::from_urlencoded("0=.5&1=+%2B7.+").unwrap();
    assert_eq!(read, [Decimal::new(5, 1), Decimal::new(7, 0)]);
}

#[test]
fn a_bound_that_may_have_been_rounded_is_refused() {
    let form = Decimal::form().change("", |it| it.max(0.1 + 0.2));
    assert_mistake(form, "the whole form: a number of this many digits is rounded");
}
