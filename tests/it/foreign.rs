//! Types whose `Deserialize` is not serde's derive: other crates', those written by hand, and
//! serde_repr's.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::net::{SocketAddr, SocketAddrV6};
use std::num::Wrapping;
use std::ops::{Bound, Range, RangeInclusive};
use std::time::{Duration, SystemTime};

use serde::{Deserializer, de};
use serde_repr::{Deserialize_repr, Serialize_repr};

use crate::support::*;

/// It has no `JsonForm`, like a type of another crate.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
struct Hex(u8);

impl TryFrom<String> for Hex {
    type Error = std::num::ParseIntError;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        u8::from_str_radix(&text, 16).map(Self)
    }
}

impl From<Hex> for String {
    fn from(hex: Hex) -> Self {
        format!("{:x}", hex.0)
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Registers {
    #[form(wire = String, max_length = 2)]
    first: Hex,
    #[form(wire = String)]
    spare: Option<Box<Hex>>,
    #[form(wire = Vec<String>, items(min_length = 1))]
    all: Option<Vec<Hex>>,
    #[serde(default)]
    #[form(wire = String)]
    named: BTreeMap<String, [Hex; 1]>,
}

#[test]
fn wire_alone_reaches_into_options_and_collections() {
    let properties = json!({
        "spare": {"type": ["string", "null"]}, "all": {"items": {"type": "string", "minLength": 1}},
        "named": {"additionalProperties": {"items": {"type": "string"}}},
    });
    assert_has(&schema::<Registers>(), json!({"properties": properties, "required": ["first"]}));
    assert_eq!(accepts::<Registers>(json!({"first": "a"})).first, Hex(10));
    let input = json!({"first": "x", "spare": "y", "all": ["z", "1", "w"], "named": {"k": ["v"]}});
    let paths = ["/first", "/spare", "/all/0", "/all/2", "/named/k/0"];
    Difference::RustType.refuses::<Registers>(input, &paths.map(|path| (path, "format")));
}

#[test]
fn a_field_with_wire_is_edited_by_way_of_serialize() {
    let data = json!({"first": "a", "spare": "b", "all": ["c"], "named": {"k": ["d"]}});
    let stored = Registers::from_value(&data).unwrap();
    for form in [Registers::form().data(&stored), Registers::form().instance(stored.clone())] {
        let form = form.unwrap();
        assert_eq!(form_data(&form), data);
        let edited = Registers { all: Some(vec![Hex(1), Hex(12)]), ..stored.clone() };
        assert_eq!(form.read_patch(r#"{"all": ["1", "c"]}"#), Ok(edited));
        let post = "first=a&spare=&all[]=c&named[k][0]=d";
        assert_eq!(form.read_urlencoded(post), Ok(Registers { spare: None, ..stored.clone() }));
    }
}

macro_rules! read_by_hand {
    ($($ty:ty: |$raw:ident: $wire:ty| $value:expr;)*) => {$(
        impl<'de> Deserialize<'de> for $ty {
            fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                let $raw = <$wire>::deserialize(from)?;
                $value.ok_or_else(|| de::Error::custom("unknown"))
            }
        }
    )*};
}

#[derive(Debug, PartialEq, Serialize, JsonForm)]
#[form(wire = Raw)]
struct Server {
    #[serde(rename = "port")]
    number: u16,
}

#[derive(Deserialize, JsonForm)]
struct Raw {
    #[form(min = 1)]
    port: u16,
}

#[derive(Debug, JsonForm)]
struct Renamed {
    number: u16,
}

#[derive(Debug, JsonForm)]
struct Parsed {
    number: u16,
}

#[derive(Debug, JsonForm)]
struct Counted {
    number: u16,
}

#[derive(Debug, JsonForm)]
enum Side {
    Port,
    Starboard,
}

#[derive(Debug, PartialEq, JsonForm)]
enum Lenient {
    Open,
    Internal,
}

read_by_hand! {
    Server: |raw: Raw| (raw.port != 13).then_some(Self { number: raw.port });
    Renamed: |raw: Raw| Some(Self { number: raw.port });
    Parsed: |text: String| text.parse().ok().map(|number| Self { number });
    Counted: |number: u16| Some(Self { number });
    Side: |text: String| Some(if text == "stb" { Self::Starboard } else { Self::Port });
    Lenient: |text: String| text.eq_ignore_ascii_case("open").then_some(Self::Open);
}

#[test]
fn wire_on_a_type_says_what_it_reads() {
    let stored = accepts::<Server>(json!({"port": 80}));
    refuses::<Server>(json!({"port": 0}), &[("/port", "minimum")]);
    Difference::RustType.refuses::<Server>(json!({"port": 13}), &[("", "type")]);
    assert_eq!(form_data(&Server::form().data(&stored).unwrap()), json!({"port": 80}));
}

#[test]
fn a_deserialize_that_disagrees_with_the_form_is_named() {
    fn said<T: JsonForm + de::DeserializeOwned + std::fmt::Debug>(input: &str) -> String {
        let errors = Vec::<T>::from_json(format!("[{input}]")).unwrap_err();
        assert_eq!(faults(&errors), [("", "form")]);
        errors.to_string().split(';').next().unwrap().to_owned()
    }
    let expected = r#"The form of `Renamed` has the field "number", but its `Deserialize` knows only ["port"]"#;
    assert_eq!(said::<Renamed>(r#"{"port": 1}"#), expected);
    assert_eq!(
        said::<Parsed>(r#""1""#),
        "The form of `Parsed` is no string, but its `Deserialize` reads one"
    );
    let expected =
        r#"The form of `Side` offers "Starboard", but its `Deserialize` reads that as `Port`"#;
    assert_eq!(said::<Side>(r#""Starboard""#), expected);
    assert_eq!(
        said::<Counted>("1"),
        "The form of `Counted` is no number, but its `Deserialize` reads one"
    );
    assert_eq!(accepts::<Lenient>(r#""Open""#), Lenient::Open);
    Lenient::Internal.validate().unwrap();
}

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize_repr, Serialize_repr, JsonForm,
)]
#[repr(i8)]
enum Deck {
    Hold = -1,
    Lower,
    #[form(label = "Sun deck")]
    Upper = 1 << 2,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, JsonForm)]
struct Cabin {
    #[form(default = Deck::Lower)]
    deck: Deck,
    #[form(when(field = deck, equals = Deck::Upper), required)]
    view: Option<String>,
    #[serde(default)]
    fares: BTreeMap<Deck, Option<Deck>>,
}

#[test]
fn a_serde_repr_enum_offers_its_numbers() {
    assert_has(
        &schema::<Cabin>()["properties"]["deck"],
        json!({"type": "integer", "enum": [-1, 0, 4], "default": 0}),
    );
    assert_eq!(ui::<Deck>()["ui:enumNames"], json!(["Hold", "Lower", "Sun deck"]));
    refuses::<Cabin>(json!({"deck": 4}), &[("/view", "required")]);
    refuses::<Deck>(3, &[("", "enum")]);
    let cabin =
        Cabin { deck: Deck::Hold, view: None, fares: [(Deck::Upper, Some(Deck::Lower))].into() };
    round_trips(cabin.clone());
    assert_eq!(form_data(&Cabin::form().data(&cabin).unwrap())["fares"], json!({"4": 0}));
    assert_eq!(Cabin::from_urlencoded("deck=-1&fares[4]=0"), Ok(cabin));
}

#[test]
fn repr_alone_changes_nothing() {
    #[derive(Debug, PartialEq, Deserialize, Serialize, JsonForm)]
    #[repr(u8)]
    enum Named {
        Low = 1,
    }
    assert_eq!(schema::<Named>()["enum"], json!(["Low"]));
    round_trips(Named::Low);
}

#[test]
fn a_condition_cannot_name_a_variant_that_is_a_number() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Faulty {
        deck: Deck,
        #[form(when(field = deck, equals = "Upper"))]
        view: Option<String>,
    }
    assert_eq!(faults(&Faulty::from_json(r#"{"deck": 4}"#).unwrap_err()), [("", "form")]);
}

#[test]
fn the_types_of_std_are_read_and_shown_as_serde_has_them() {
    #[derive(Clone, Debug, PartialEq, Deserialize, Serialize, JsonForm)]
    struct Relay {
        bind: SocketAddr,
        peer: SocketAddrV6,
        patience: Duration,
        since: SystemTime,
        ports: (Range<u16>, RangeInclusive<char>, Bound<u8>, Bound<u8>),
        last: Result<u8, String>,
        #[form(max = 9)]
        rank: Reverse<Wrapping<u8>>,
    }
    let relay = Relay {
        bind: "192.0.2.1:80".parse().unwrap(),
        peer: "[fe80::1%3]:80".parse().unwrap(),
        patience: Duration::from_millis(1500),
        since: SystemTime::UNIX_EPOCH + Duration::from_nanos(7),
        ports: (1..2, 'a'..='z', Bound::Unbounded, Bound::Excluded(3)),
        last: Err("late".into()),
        rank: Reverse(Wrapping(9)),
    };
    round_trips(relay.clone());
    assert_eq!(form_data(&Relay::form().data(&relay).unwrap()), json!(relay));
    refuses::<SocketAddr>(r#""192.0.2.1""#, &[("", "pattern")]);
    Difference::RustType.refuses::<SocketAddr>(r#""192.0.2.1:99999""#, &[("", "pattern")]);
    refuses::<Duration>(
        json!({"secs": -1, "millis": 1}),
        &[("/secs", "minimum"), ("/nanos", "required"), ("/millis", "unknownField")],
    );
}

#[cfg(all(feature = "either", feature = "ordered-float", feature = "semver"))]
#[test]
fn so_are_those_of_other_crates() {
    use either::Either;
    use ordered_float::{NotNan, OrderedFloat};
    use semver::{Version, VersionReq};

    let version = Version::parse("1.2.3-rc.1+b5").unwrap();
    let value = (
        Either::<u8, Version>::Right(version),
        VersionReq::parse(">=1.2, <2").unwrap(),
        OrderedFloat(0.1_f32),
        NotNan::new(0.1_f64).unwrap(),
    );
    assert_eq!(
        form_data(&Form::new().data(&value).unwrap()),
        json!([{"Right": "1.2.3-rc.1+b5"}, ">=1.2, <2", 0.1, 0.1])
    );
    round_trips(value);
    assert_eq!(
        refuses::<Version>(r#""1.2""#, &[("", "pattern")]).to_string(),
        "Must be a version, such as 1.2.3"
    );
}

#[cfg(feature = "secrecy")]
#[test]
fn a_secret_is_a_password_that_an_edit_form_keeps() {
    use secrecy::{ExposeSecret, SecretString};

    mod exposed {
        use secrecy::{ExposeSecret, SecretString};
        use serde::{Deserialize, Deserializer};

        pub fn deserialize<'de, D: Deserializer<'de>>(
            from: D,
        ) -> Result<Vec<SecretString>, D::Error> {
            Vec::deserialize(from)
        }

        pub fn serialize<S: serde::Serializer>(
            all: &[SecretString],
            to: S,
        ) -> Result<S::Ok, S::Error> {
            to.collect_seq(all.iter().map(ExposeSecret::expose_secret))
        }
    }

    #[derive(Clone, Debug, Deserialize, JsonForm)]
    struct Login {
        #[form(min_length = 4)]
        password: SecretString,
        #[serde(with = "exposed")]
        #[form(wire = Vec<String>)]
        spares: Vec<SecretString>,
    }
    assert_eq!(ui::<Login>()["password"]["ui:widget"], "password");
    let stored = Login::from_json(r#"{"password": "hush", "spares": ["hush"]}"#).unwrap();
    for form in [Login::form().data(&stored).unwrap(), Login::form().instance(stored).unwrap()] {
        assert!(!envelope(&form).to_string().contains("hush"));
        let read = form.read_value(&form_data(&form)).unwrap();
        assert_eq!([read.password.expose_secret(), read.spares[0].expose_secret()], ["hush"; 2]);
        assert_eq!(
            faults(&form.read_patch(r#"{"password": "a"}"#).unwrap_err()),
            [("/password", "minLength")]
        );
    }
}

#[cfg(all(
    feature = "chrono",
    feature = "jiff",
    feature = "rust_decimal",
    feature = "time",
    feature = "uuid"
))]
#[test]
fn the_modules_of_supported_crates_need_no_wire() {
    use chrono::serde::ts_milliseconds_option;
    use rust_decimal::Decimal;
    use time::OffsetDateTime;

    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Stamps(
        #[serde(with = "time::serde::rfc3339")] OffsetDateTime,
        #[serde(with = "time::serde::rfc3339::option")] Option<OffsetDateTime>,
        #[serde(with = "time::serde::rfc2822")] OffsetDateTime,
        #[serde(with = "time::serde::timestamp::milliseconds")] OffsetDateTime,
        #[serde(with = "chrono::serde::ts_seconds")] chrono::DateTime<chrono::Utc>,
        #[serde(with = "ts_milliseconds_option")] Option<chrono::DateTime<chrono::Utc>>,
        #[serde(with = "jiff::fmt::serde::timestamp::second::required")] jiff::Timestamp,
        #[serde(with = "rust_decimal::serde::str_option")] Option<Decimal>,
        #[serde(with = "rust_decimal::serde::float")] Decimal,
        #[serde(with = "uuid::serde::simple")] uuid::Uuid,
        #[serde(with = "uuid::serde::hyphenated")] uuid::Uuid,
    );
    let (instant, id) = ("2030-01-01T09:00:00Z", uuid::Uuid::from_u128(7));
    let data = json!([
        instant,
        instant,
        "Tue, 01 Jan 2030 09:00:00 +0000",
        1500,
        2,
        null,
        3,
        "1.50",
        0.5,
        id.simple(),
        id
    ]);
    let stored = accepts::<Stamps>(&data);
    assert_eq!((stored.0.hour(), stored.3.millisecond(), stored.4.timestamp()), (9, 500, 2));
    assert_eq!(form_data(&Stamps::form().data(&stored).unwrap()), data);
}
