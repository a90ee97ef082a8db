//! Single values, `Option` and pointers.

use std::borrow::Cow;
use std::num::{NonZeroI8, NonZeroU8};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use crate::support::*;

#[test]
fn an_integer_has_the_range_of_its_type() {
    macro_rules! check {
        ($($ty:ty),*) => {$(
            let (min, max) = (<$ty>::MIN, <$ty>::MAX);
            assert_has(&schema::<$ty>(), json!({"type": "integer", "minimum": min, "maximum": max, "format": null}));
            round_trips(min);
            round_trips(max);
            refuses::<$ty>(i64::from(min) - 1, &[("", "minimum")]);
            refuses::<$ty>(i64::from(max) + 1, &[("", "maximum")]);
        )*};
    }
    check!(i8, i16, i32, u8, u16, u32);
}

#[test]
fn wide_integers_keep_every_digit() {
    round_trips(u64::MAX);
    round_trips(i64::MIN);
    round_trips(usize::MAX);
    round_trips(isize::MIN);
    round_trips(9_007_199_254_740_993_u64);
    assert_eq!(u128::from_json(u128::MAX.to_string()), Ok(u128::MAX));
    assert_eq!(i128::from_json(i128::MIN.to_string()), Ok(i128::MIN));
    assert_eq!(accepts::<i128>(-5), -5);
    refuses::<u128>(-1, &[("", "minimum")]);
}

#[test]
fn a_wide_integer_is_not_rounded_into_range() {
    refuses::<u64>("18446744073709552000", &[("", "maximum")]);
    refuses::<i64>("9223372036854775808", &[("", "maximum")]);
    assert_eq!(faults(&i64::from_json("-9223372036854775809").unwrap_err()), [("", "minimum")]);
    assert_eq!(
        faults(&u128::from_json("340282366920938463463374607431768211456").unwrap_err()),
        [("", "maximum")]
    );
}

#[test]
fn a_whole_number_is_an_integer_however_it_is_spelt() {
    for (text, value) in [("1.0", 1), ("1e2", 100), ("2.50e1", 25), ("-0", 0), ("-0.0", 0)] {
        assert_eq!(accepts::<u8>(text), value);
    }
    assert_eq!(u64::from_json("9007199254740993.0"), Ok(9_007_199_254_740_993));
    refuses::<u8>("1.5", &[("", "type")]);
    refuses::<u8>("256.0", &[("", "maximum")]);
}

#[test]
fn a_nonzero_integer_is_not_zero() {
    assert_has(&schema::<NonZeroU8>(), json!({"minimum": 1, "maximum": 255}));
    refuses::<NonZeroU8>(0, &[("", "minimum")]);
    assert_eq!(messages(&refuses::<NonZeroI8>(0, &[("", "not")])), ["Must not be zero"]);
    assert_eq!(accepts::<NonZeroI8>(-1).get(), -1);
}

#[test]
fn floats_take_any_number() {
    assert_has(&schema::<f64>(), json!({"type": "number", "format": null}));
    assert_eq!(accepts::<f64>(3), 3.0);
    round_trips(0.1_f32);
    round_trips(f32::MAX);
    round_trips(f64::MIN);
}

#[test]
fn a_number_too_large_for_f32_does_not_become_infinite() {
    Difference::RustType.refuses::<f32>("1e39", &[("", "type")]);
}

#[test]
fn a_char_is_one_code_point() {
    assert_has(&schema::<char>(), json!({"type": "string", "minLength": 1, "maxLength": 1}));
    round_trips('😀');
    refuses::<char>(json!(""), &[("", "minLength")]);
    refuses::<char>(json!("ab"), &[("", "maxLength")]);
}

#[test]
fn text_arrives_as_it_was_sent() {
    assert_eq!(accepts::<String>(r#"" a\n\"\u00e9\ud83d\ude00\u0000 ""#), " a\n\"é😀\0 ");
    round_trips(String::new());
    round_trips(PathBuf::from("a/b.txt"));
}

#[test]
fn no_type_is_coerced_into_another() {
    fn check<T: Submittable>(own: &[Value], message: &str) {
        for json in
            [json!(null), json!(true), json!(1), json!(0.5), json!("1"), json!([]), json!({})]
        {
            if own.contains(&json) {
                accepts::<T>(json);
            } else {
                assert_eq!(messages(&refuses::<T>(json, &[("", "type")])), [message]);
            }
        }
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Empty {}

    check::<()>(&[json!(null)], "Must be empty");
    check::<bool>(&[json!(true)], "Must be true or false");
    check::<u8>(&[json!(1)], "Must be a whole number");
    check::<f64>(&[json!(1), json!(0.5)], "Must be a number");
    check::<String>(&[json!("1")], "Must be text");
    check::<Option<String>>(&[json!("1"), json!(null)], "Must be text");
    check::<Vec<u8>>(&[json!([])], "Must be a list");
    check::<Empty>(&[json!({})], "Must be a group of fields");
}

#[test]
fn an_option_is_one_input_that_may_be_absent_or_null() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    struct Profile {
        bio: Option<String>,
        age: Option<u8>,
        smokes: Option<bool>,
        tags: Option<Vec<String>>,
    }
    let properties = json!({
        "bio": {"type": ["string", "null"], "anyOf": null, "oneOf": null},
        "age": {"type": ["integer", "null"]},
        "smokes": {"type": ["boolean", "null"], "default": null},
        "tags": {"type": ["array", "null"]},
    });
    assert_has(&schema::<Profile>(), json!({"properties": properties, "required": null}));

    let blank = Profile { bio: None, age: None, smokes: None, tags: None };
    assert_eq!(accepts::<Profile>(json!({})), blank);
    round_trips(blank);
    round_trips(Profile {
        bio: Some("Hi".into()),
        age: Some(0),
        smokes: Some(false),
        tags: Some(vec![]),
    });
}

#[test]
fn an_option_of_an_option_is_nullable_once() {
    assert_has(&schema::<Option<Option<u8>>>(), json!({"type": ["integer", "null"]}));
    round_trips(Some(Some(1_u8)));
    round_trips(None::<Option<u8>>);
}

#[test]
fn pointers_and_aliases_are_the_type_inside() {
    type Nickname = Option<Box<str>>;
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Names<'a> {
        #[form(min_length = 2)]
        boxed: Box<str>,
        #[form(min_length = 2)]
        shared: Arc<str>,
        #[form(min = 2)]
        counted: Rc<u8>,
        #[form(min_length = 2)]
        borrowed: Cow<'a, str>,
        #[form(min_length = 2)]
        aliased: Nickname,
    }
    let names =
        accepts::<Names>(json!({"boxed": "ab", "shared": "cd", "counted": 2, "borrowed": "ef"}));
    assert_eq!((&*names.shared, &*names.borrowed, names.aliased), ("cd", "ef", None));
    refuses::<Names>(
        json!({"boxed": "a", "shared": "a", "counted": 1, "borrowed": "a", "aliased": "a"}),
        &[
            ("/boxed", "minLength"),
            ("/shared", "minLength"),
            ("/counted", "minimum"),
            ("/borrowed", "minLength"),
            ("/aliased", "minLength"),
        ],
    );
}

#[test]
fn a_json_value_takes_anything() {
    for json in
        [json!(null), json!(1.0), json!(u64::MAX), json!("a"), json!([1, {"b": [true, null]}])]
    {
        round_trips(json);
    }
    round_trips(serde_json::Number::from(-7));
}
