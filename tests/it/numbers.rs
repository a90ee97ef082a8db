//! The rules for numbers.

use crate::support::*;

#[test]
fn min_and_max_include_their_bounds() {
    const WARMEST: i8 = 20;
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[form(min = -5, max = WARMEST + 10)]
    struct Celsius(i8);

    assert_has(&schema::<Celsius>(), json!({"minimum": -5, "maximum": 30}));
    assert_eq!([accepts::<Celsius>(-5), accepts(30)], [Celsius(-5), Celsius(30)]);
    assert_eq!(messages(&refuses::<Celsius>(-6, &[("", "minimum")])), ["Must be at least -5"]);
    assert_eq!(messages(&refuses::<Celsius>(31, &[("", "maximum")])), ["Must be at most 30"]);
    assert_eq!(messages(&refuses::<Celsius>(1000, &[("", "maximum")])), ["Must be at most 30"]);
}

#[test]
fn exclusive_bounds_leave_theirs_out() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[form(exclusive_min = 0, exclusive_max = 0.5)]
    struct Share(f64);

    assert_has(&schema::<Share>(), json!({"exclusiveMinimum": 0, "exclusiveMaximum": 0.5}));
    accepts::<Share>("1e-300");
    assert_eq!(
        messages(&refuses::<Share>("-0.0", &[("", "exclusiveMinimum")])),
        ["Must be greater than 0"]
    );
    assert_eq!(
        messages(&refuses::<Share>(0.5, &[("", "exclusiveMaximum")])),
        ["Must be less than 0.5"]
    );
}

#[test]
fn a_rule_on_an_option_applies_inside_and_keeps_the_range_of_the_type() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Person {
        #[form(min = 18)]
        age: Option<u8>,
    }
    assert_has(&schema::<Person>()["properties"]["age"], json!({"minimum": 18, "maximum": 255}));
    assert_eq!(accepts::<Person>(json!({"age": null})).age, None);
    refuses::<Person>(json!({"age": 17}), &[("/age", "minimum")]);
    refuses::<Person>(json!({"age": 256}), &[("/age", "maximum")]);
}

#[test]
fn large_bounds_are_compared_exactly() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[form(max = 9_007_199_254_740_992)]
    struct Id(u64);

    accepts::<Id>(9_007_199_254_740_992_u64);
    refuses::<Id>(9_007_199_254_740_993_u64, &[("", "maximum")]);
}

#[test]
fn an_f32_may_equal_its_bound() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    #[form(min = 0.1, max = 0.3)]
    struct Dose(f32);

    round_trips(Dose(0.1));
    round_trips(Dose(0.3));
}

#[test]
fn multiple_of_takes_whole_steps() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[form(multiple_of = 5)]
    struct Minutes(i32);

    assert_eq!(schema::<Minutes>()["multipleOf"], 5);
    assert_eq!([accepts::<Minutes>(0), accepts(-15)], [Minutes(0), Minutes(-15)]);
    assert_eq!(
        messages(&refuses::<Minutes>(7, &[("", "multipleOf")])),
        ["Must be a multiple of 5"]
    );
}

#[test]
fn multiple_of_takes_every_exact_decimal() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[form(multiple_of = 0.01)]
    struct Price(f64);

    accepts::<Price>(19.99);
    accepts::<Price>(0.1 + 0.2);
    refuses::<Price>(19.995, &[("", "multipleOf")]);
    assert_eq!(Difference::ExactMultiple.accepts::<Price>(1_234_567.89), Price(1_234_567.89));
}
