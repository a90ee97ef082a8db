//! Generated code works in any scope, and is clean under strict lints.

#![deny(
    absolute_paths_not_starting_with_crate,
    elided_lifetimes_in_paths,
    let_underscore_drop,
    single_use_lifetimes,
    trivial_casts,
    trivial_numeric_casts,
    unreachable_patterns,
    unused,
    unused_qualifications,
    unused_results,
    clippy::pedantic,
    clippy::nursery,
    clippy::absolute_paths,
    clippy::as_conversions,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::wildcard_enum_match_arm
)]

use serde_json::json;

use crate::support::{Deserialize, JsonForm, accepts, faults, refuses, schema};

#[expect(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
mod shadowed {
    #![no_implicit_prelude]

    struct Default;
    struct Ok;
    struct Err;
    struct Some;
    struct None;
    struct Option;
    struct Result;
    struct Description;
    struct JsonForm;
    struct View;
    struct str;
    struct usize;
    struct i128;
    struct f64;
    mod core {}
    mod std {}
    mod jsonform {}
    const value: u8 = 0;
    const id: u8 = 0;
    const source: u8 = 0;
    macro_rules! concat {
        () => {};
    }
    macro_rules! json {
        () => {};
    }

    const LEAST: u8 = 2;

    #[derive(::jsonform::JsonForm)]
    pub struct Order {
        #[form(min = LEAST, default = LEAST + 1, validate = is_even, ui(options = [1]))]
        pub count: u8,
        pub size: Size,
    }

    #[derive(::jsonform::JsonForm)]
    pub enum Size {
        Small,
    }

    #[expect(clippy::trivially_copy_pass_by_ref)]
    const fn is_even(count: &u8) -> bool {
        count.is_multiple_of(2)
    }
}

#[test]
fn the_prelude_may_be_shadowed_or_absent() {
    use shadowed::{Order, Size};
    assert_eq!(schema::<Order>().pointer("/properties/count/default"), Some(&json!(3)));
    let errors = |count| Order { count, size: Size::Small }.validate().unwrap_err();
    assert_eq!(faults(&errors(0)), [("/count", "minimum")]);
    assert_eq!(faults(&errors(3)), [("/count", "type")]);
}

#[test]
fn a_macro_may_write_the_type_and_its_attributes() {
    macro_rules! form {
        ($name:ident, $field:ident: $ty:ty, $min:expr, $widget:literal, $check:path, $(#[$attr:meta])*) => {
            #[derive(Debug, PartialEq, Deserialize, JsonForm)]
            struct $name {
                #[form(min = $min, widget = $widget, validate = $check)]
                $(#[$attr])*
                $field: $ty,
                #[form(equals = $field)]
                again: $ty,
            }
        };
    }
    const ALWAYS: fn(&i8) -> bool = |_| true;
    form!(Reading, level: Option<i8>, -3, "updown", ALWAYS, #[form(max = 1 + 2)] #[doc = "In bar"]);

    assert_eq!(accepts::<Reading>(json!({"level": -3, "again": -3})).level, Some(-3));
    drop(refuses::<Reading>(json!({"level": 4, "again": 4}), &[("/level", "maximum")]));
    assert_eq!(
        schema::<Reading>().pointer("/properties/level/description"),
        Some(&json!("In bar"))
    );
}

#[test]
fn raw_identifiers_lose_their_prefix() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Token {
        r#type: bool,
        #[form(when(field = r#type))]
        r#ref: Option<u8>,
    }
    assert_eq!(accepts::<Token>(json!({"type": true, "ref": 1})).r#ref, Some(1));
    assert_eq!(schema::<Token>().pointer("/properties/type/title"), Some(&json!("Type")));
}

#[test]
fn the_crate_may_have_another_name() {
    mod facade {
        pub use ::jsonform as forms;
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[form(crate = "facade::forms", max = 1)]
    struct Bit(u8);

    drop(refuses::<Bit>(json!(2), &[("", "maximum")]));
}

#[test]
fn a_deprecated_field_gives_no_warning() {
    #[derive(JsonForm)]
    struct Old {
        #[deprecated]
        fax: u8,
    }
    assert_eq!(schema::<Old>().pointer("/required/0"), Some(&json!("fax")));
}
