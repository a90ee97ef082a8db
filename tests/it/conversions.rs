//! Types that read themselves from another: `from`, `try_from`, `with`, and by hand.

use jsonform::{Description, View};
use serde::de::{Deserializer, Error as _};

use crate::support::*;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonForm)]
#[serde(try_from = "u8", into = "u8")]
#[form(max = 100, messages(invalid = "Must be even"))]
struct Even(u8);

impl TryFrom<u8> for Even {
    type Error = String;

    fn try_from(number: u8) -> Result<Self, String> {
        if number.is_multiple_of(2) { Ok(Self(number)) } else { Err(format!("{number} is odd")) }
    }
}

impl From<Even> for u8 {
    fn from(even: Even) -> Self {
        even.0
    }
}

#[test]
fn from_has_the_form_of_its_source() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(from = "(u8, u8)")]
    struct Area {
        size: u16,
    }
    impl From<(u8, u8)> for Area {
        fn from((width, height): (u8, u8)) -> Self {
            Self { size: u16::from(width) * u16::from(height) }
        }
    }
    assert_eq!(accepts::<Area>(json!([2, 3])).size, 6);
    refuses::<Area>(json!([2, -3]), &[("/1", "minimum")]);
}

#[test]
fn each_failing_try_from_is_reported_at_its_field_among_the_other_errors() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    struct Seats {
        rows: Vec<Even>,
        spare: Option<Even>,
    }
    round_trips(Seats { rows: vec![Even(2)], spare: None });
    let errors = refuses::<Seats>(
        json!({"rows": [77, 102], "spare": 33}),
        &[("/rows/0", "type"), ("/rows/1", "maximum"), ("/spare", "type")],
    );
    assert_eq!(messages(&errors)[0], "Must be even");
    assert_eq!(faults(&Even(102).validate().unwrap_err()), [("", "maximum")]);
}

#[test]
fn a_refusal_keeps_its_path_where_serde_buffers() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "k")]
    enum Room {
        Hall { span: Span },
    }
    #[derive(Debug, PartialEq, JsonForm)]
    struct Span {
        from: u8,
        to: u8,
    }
    impl<'de> Deserialize<'de> for Span {
        fn deserialize<D: Deserializer<'de>>(_: D) -> Result<Self, D::Error> {
            Err(D::Error::custom("secret 1234"))
        }
    }
    let errors = Difference::RustType.refuses::<Vec<Room>>(
        json!([{"k": "Hall", "span": {"from": 1, "to": 2}}]),
        &[("/0/span", "type")],
    );
    assert_eq!(messages(&errors), ["This value is not valid"]);
}

fn words<'de, D: Deserializer<'de>>(from: D) -> Result<Option<Vec<String>>, D::Error> {
    match String::deserialize(from)? {
        text if text.contains(',') => Err(D::Error::custom(text)),
        text => Ok(Some(text.split_whitespace().map(str::to_owned).collect())),
    }
}

#[test]
fn a_function_reads_the_wire_type_and_makes_an_option_required() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Post {
        #[serde(deserialize_with = "words")]
        #[form(wire = String, max_length = 9)]
        tags: Option<Vec<String>>,
        #[serde(default, deserialize_with = "words")]
        #[form(wire = String)]
        more: Option<Vec<String>>,
    }
    assert_eq!(accepts::<Post>(json!({"tags": "a b"})).tags.unwrap(), ["a", "b"]);
    refuses::<Post>(json!({}), &[("/tags", "required")]);
    refuses::<Post>(json!({"tags": "much too long"}), &[("/tags", "maxLength")]);
    Difference::RustType.refuses::<Post>(
        json!({"tags": "a,b", "more": "c,d"}),
        &[("/tags", "format"), ("/more", "format")],
    );
}

#[test]
fn a_type_can_be_described_by_hand() {
    #[derive(Debug, PartialEq)]
    struct Hex(u8);
    impl<'de> Deserialize<'de> for Hex {
        fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            u8::from_str_radix(&String::deserialize(from)?, 16).map(Self).map_err(D::Error::custom)
        }
    }
    impl JsonForm for Hex {
        const DESCRIPTION: &'static Description = &Description::read_as::<Self, String>();

        fn view(&self) -> View<'_> {
            View::text(format!("{:x}", self.0))
        }
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Pixel {
        #[form(min_length = 2)]
        red: Hex,
    }
    assert_eq!(accepts::<Pixel>(json!({"red": "ff"})).red, Hex(255));
    Difference::RustType.refuses::<Pixel>(json!({"red": "zz"}), &[("/red", "format")]);
    assert_eq!(faults(&Pixel { red: Hex(1) }.validate().unwrap_err()), [("/red", "minLength")]);
}
