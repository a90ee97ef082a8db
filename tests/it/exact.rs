//! Rules hold for the value that the handler gets, however it was spelt.

use std::collections::BTreeMap;

use crate::support::*;

#[test]
fn floats_are_rounded_correctly() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let float = random.f64() * 10_f64.powi(random.i32(-30..30));
        assert_eq!(f64::from_json(format!("{float:e}")), Ok(float));
        assert_eq!(f32::from_json(format!("{:e}", float as f32)), Ok(float as f32));
    }
}

#[test]
fn bounds_hold_after_rounding_to_f32() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Ratio(#[form(exclusive_min = 0, exclusive_max = 2)] f32);
    Difference::RustType.refuses::<Ratio>("1.999999999", &[("", "exclusiveMaximum")]);
    Difference::RustType.refuses::<Ratio>("1e-60", &[("", "exclusiveMinimum")]);
}

#[test]
fn the_order_of_a_tag_and_its_content_does_not_matter() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "t", content = "c")]
    enum Tally {
        ByHour(BTreeMap<u8, u128>),
    }
    for body in [r#"{"t": "ByHour", "c": {"9": 2}}"#, r#"{"c": {"9": 2}, "t": "ByHour"}"#] {
        assert_eq!(accepts::<Tally>(body), Tally::ByHour([(9, 2)].into()));
    }
}

#[test]
fn validate_passes_a_serde_default_that_reading_gives() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Profile {
        #[serde(default)]
        #[form(min_length = 3)]
        nickname: String,
    }
    assert_eq!(accepts::<Profile>("{}").nickname, "");
    assert!(Profile { nickname: "ab".into() }.validate().is_err());
}

#[test]
#[cfg(feature = "url")]
fn a_pattern_is_held_against_the_normalized_url() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Public(#[form(pattern = "/public/")] url::Url);
    let climbing = json!("https://example.org/public/%2e%2e/private");
    Difference::RustType.refuses::<Public>(climbing, &[("", "pattern")]);
}

#[test]
#[cfg(all(feature = "rust_decimal", feature = "chrono"))]
fn equal_decimals_and_instants_are_duplicates() {
    use std::collections::BTreeSet;
    let duplicate = [("", "uniqueItems")];
    Difference::RustType.refuses::<BTreeSet<rust_decimal::Decimal>>(r#"["2", "2.0"]"#, &duplicate);
    Difference::RustType.refuses::<BTreeSet<chrono::DateTime<chrono::FixedOffset>>>(
        r#"["2030-01-01T12:00:00Z", "2030-01-01T13:00:00+01:00"]"#,
        &duplicate,
    );
}

#[test]
#[cfg(feature = "rust_decimal")]
fn serde_reads_the_untagged_variant_that_was_checked() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(untagged)]
    enum Amount {
        Cents(#[form(pattern = r"\.\d\d$")] rust_decimal::Decimal),
        Whole(u32),
    }
    assert!(!matches!(Amount::from_json("7"), Ok(Amount::Cents(_))));
}
