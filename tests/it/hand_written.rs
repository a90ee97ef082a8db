//! Types whose serde code is written by hand, and may differ from their form.

use std::cell::Cell;
use std::collections::BTreeMap;

use jsonform::testing::{Page, assert_matches_serde};
use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserializer, Serializer};

use crate::support::*;

fn untouched<T: JsonForm + DeserializeOwned>(form: &Form<T>) -> T {
    form.read(&Page::new(form.html()).press("Submit").body()).unwrap()
}

fn complaint<T: JsonForm + DeserializeOwned>() -> String {
    let panic = std::panic::catch_unwind(assert_matches_serde::<T>).unwrap_err();
    *panic.downcast::<String>().unwrap()
}

#[derive(Clone, Debug, Default, PartialEq, JsonForm)]
#[form(wire = Option<u8>)]
enum Setting {
    #[default]
    NotSet,
    Reset,
    Set(u8),
}

impl Setting {
    fn is_not_set(&self) -> bool {
        *self == Self::NotSet
    }
}

impl<'de> Deserialize<'de> for Setting {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Ok(Option::deserialize(from)?.map_or(Self::Reset, Self::Set))
    }
}

impl Serialize for Setting {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        if let Self::Set(number) = self { to.serialize_u8(*number) } else { to.serialize_none() }
    }
}

fn present<'de, D: Deserializer<'de>>(from: D) -> Result<Option<Option<String>>, D::Error> {
    Option::deserialize(from).map(Some)
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize, JsonForm)]
struct Settings {
    #[serde(default, skip_serializing_if = "Setting::is_not_set")]
    limit: Setting,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    #[form(wire)]
    motto: Option<Option<String>>,
}

#[test]
fn not_set_and_reset_stay_apart() {
    assert_eq!(untouched(&Settings::form()), Settings::default());
    let reset = Settings { limit: Setting::Reset, motto: Some(None) };
    let set = Settings { limit: Setting::Set(3), motto: Some(Some("Hi".into())) };
    for stored in [Settings::default(), reset.clone(), set.clone()] {
        assert_eq!(untouched(&Settings::form().data(&stored).unwrap()), stored);
        assert_eq!(untouched(&Settings::form().instance(stored.clone()).unwrap()), stored);
        let rows = vec![stored.clone(), set.clone()];
        assert_eq!(untouched(&Vec::form().data(&rows).unwrap()), rows);
        let form = Settings::form().data(&stored).unwrap();
        assert_eq!(form.read_value(&form_data(&form)).unwrap(), stored);
    }
    let form = Settings::form().data(&set).unwrap();
    let emptied = Page::new(form.html()).fill("Limit", "").fill("Motto", "").press("Submit");
    assert_eq!(form.read(&emptied.body()).unwrap(), reset);
    assert_matches_serde::<Settings>();
}

#[test]
fn a_raw_value_is_read() {
    #[derive(Clone, Debug, Deserialize, JsonForm)]
    struct Hook {
        #[form(wire = Value)]
        payloads: Vec<Box<serde_json::value::RawValue>>,
    }
    let hook = Hook::from_json(r#"{"payloads": [{"a": [1, "\""]}, "b"]}"#).unwrap();
    let hook = untouched(&Hook::form().instance(hook).unwrap());
    assert_eq!(
        Vec::from_iter(hook.payloads.iter().map(|it| it.get())),
        [r#"{"a":[1,"\""]}"#, r#""b""#]
    );
}

#[derive(Debug, JsonForm)]
enum Gait {
    Walk,
    Trot,
}

impl<'de> Deserialize<'de> for Gait {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        match String::deserialize(from)?.to_lowercase().as_str() {
            "walk" => Ok(Self::Walk),
            "trot" => Ok(Self::Trot),
            _ => Err(D::Error::custom("unknown")),
        }
    }
}

#[test]
fn another_spelling_is_the_developers_mistake() {
    assert!(matches!(Gait::from_json(r#""Trot""#), Ok(Gait::Trot)));
    assert_eq!(faults(&Gait::from_json(r#""gallop""#).unwrap_err()), [("", "enum")]);
    let errors = Vec::<Gait>::from_json(r#"["trot"]"#).unwrap_err();
    assert_eq!(faults(&errors), [("/0", "form")]);
    assert!(errors.to_string().contains("rename_all"), "{errors}");
    assert!(complaint::<Vec<Gait>>().contains("/0: The form of `Gait` offers"));
}

#[test]
fn a_generic_enum_that_reads_an_option_is_found_out() {
    #[derive(Debug, JsonForm)]
    enum Maybe<T> {
        Some(T),
        Nothing,
    }
    impl<'de, T: Deserialize<'de>> Deserialize<'de> for Maybe<T> {
        fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            Ok(Option::deserialize(from)?.map_or(Self::Nothing, Self::Some))
        }
    }
    #[derive(Debug, Deserialize, JsonForm)]
    struct Quota {
        most: Maybe<u8>,
    }
    let errors = Quota::from_json(r#"{"most": 3}"#).unwrap_err();
    assert_eq!(faults(&errors), [("", "form")]);
    assert!(errors.to_string().contains("`Maybe` is no number"), "{errors}");
}

#[test]
fn a_schema_needs_no_made_up_input() {
    thread_local!(static REFUSED: Cell<usize> = const { Cell::new(0) });
    #[derive(JsonForm)]
    #[repr(u8)]
    enum Level {
        Low = 1,
    }
    #[derive(JsonForm)]
    #[repr(u8)]
    enum Named {
        Only = 1,
    }
    fn counted<T, E>(read: Result<T, E>) -> Result<T, E> {
        read.inspect_err(|_| REFUSED.set(REFUSED.get() + 1))
    }
    impl<'de> Deserialize<'de> for Level {
        fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            counted(u8::deserialize(from)).map(|_| Self::Low)
        }
    }
    impl<'de> Deserialize<'de> for Named {
        fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            counted(String::deserialize(from)).map(|_| Self::Only)
        }
    }
    let items = &<(Level, Named)>::json_schema()["items"];
    assert_eq!(
        (&items[0]["enum"], &items[1]["enum"], REFUSED.get()),
        (&json!([1]), &json!(["Only"]), 0)
    );
}

fn joined<S: Serializer>(list: &[String], to: S) -> Result<S::Ok, S::Error> {
    to.serialize_str(&list.join(","))
}

fn as_it_is<'de, T: Deserialize<'de>, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
    T::deserialize(from)
}

#[test]
fn a_stored_value_that_does_not_fit_its_wire_is_refused() {
    #[derive(Clone, Deserialize, JsonForm)]
    struct Proxy {
        #[serde(serialize_with = "joined", deserialize_with = "as_it_is")]
        #[form(wire)]
        hosts: Vec<String>,
    }
    let error = Proxy::form().instance(Proxy { hosts: vec!["a".into()] }).unwrap_err().to_string();
    assert!(error.contains("hosts") && error.contains("another kind of JSON"), "{error}");
    assert!(complaint::<Proxy>().contains(&error));
}

#[test]
fn the_way_back_is_named() {
    #[derive(Clone, Deserialize, JsonForm)]
    struct Timer {
        #[serde(deserialize_with = "as_it_is")]
        #[form(wire = u8)]
        seconds: u64,
    }
    let error = Timer::form().instance(Timer { seconds: 1 }).unwrap_err().to_string();
    assert!(error.contains("add a `serialize_with`"), "{error}");
    // That is no mistake for a form that only creates.
    assert_matches_serde::<Timer>();
}

#[test]
fn a_test_names_each_field_that_does_not_match() {
    fn cents<'de, D: Deserializer<'de>>(from: D) -> Result<u32, D::Error> {
        u32::deserialize(from).map(|euros| euros.saturating_mul(100))
    }
    fn or_blank<'de, D: Deserializer<'de>>(from: D) -> Result<String, D::Error> {
        Option::deserialize(from).map(Option::unwrap_or_default)
    }
    #[derive(Deserialize, JsonForm)]
    struct Line {
        #[serde(deserialize_with = "cents")]
        #[form(wire)]
        price: u32,
        #[serde(deserialize_with = "or_blank")]
        #[form(wire)]
        note: String,
        #[serde(default, deserialize_with = "as_it_is")]
        #[form(wire = String)]
        sizes: Vec<u8>,
    }
    let text = complaint::<BTreeMap<String, Vec<Line>>>();
    assert!(text.contains("/0/note: serde reads `null`"), "{text}");
    assert!(text.contains("/0/sizes: serde reads another kind"), "{text}");

    #[derive(Deserialize, JsonForm)]
    struct Fee {
        #[serde(deserialize_with = "cents")]
        #[form(wire)]
        amount: u32,
    }
    assert!(complaint::<Fee>().contains("/amount: saving an untouched edit form changes"));
}

#[test]
fn derived_types_match() {
    #[derive(Deserialize, JsonForm)]
    #[serde(tag = "kind")]
    enum Node {
        Leaf {
            at: (u8, char),
            #[serde(flatten)]
            rest: BTreeMap<String, String>,
        },
        Branch {
            children: Vec<Node>,
            address: Option<std::net::IpAddr>,
            any: Value,
        },
    }
    assert_matches_serde::<Node>();
    assert_matches_serde::<crate::dcat::Dataset>();
}

#[test]
fn required_keeps_a_plain_string_from_being_blank() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Tag {
        #[form(trim, required)]
        name: String,
    }
    for blank in [json!({"name": ""}), json!({"name": "  "}), json!({})] {
        assert_eq!(faults(&Tag::from_value(&blank).unwrap_err()), [("/name", "required")]);
    }
    assert_eq!(Tag::from_json(r#"{"name": " a "}"#).unwrap().name, "a");
}

#[cfg(feature = "time")]
#[test]
fn times_are_keys_and_untagged_variants() {
    #[derive(Debug, Deserialize, JsonForm)]
    #[serde(untagged)]
    enum When {
        Day(time::Date),
        Moment(time::PrimitiveDateTime),
    }
    let json = r#"{"09:30:00": "2031-02-03T04:05:06", "10:00": "2031-02-03"}"#;
    let read = Vec::from_iter(BTreeMap::<time::Time, When>::from_json(json).unwrap().into_values());
    assert!(matches!(read[..], [When::Moment(_), When::Day(_)]), "{read:?}");
}

#[test]
fn a_marker_from_a_macro_and_flattened_keys_are_read_as_by_serde() {
    macro_rules! id {
        ($marker:ty) => {
            #[derive(Deserialize, JsonForm)]
            #[serde(transparent)]
            struct Id(u8, $marker);
        };
    }
    id!(std::marker::PhantomData<bool>);
    assert_eq!(Id::from_json("7").ok().unwrap().0, 7);

    #[derive(Debug, Deserialize, JsonForm)]
    #[serde(untagged)]
    enum Hits {
        ByAddress {
            #[serde(flatten)]
            all: BTreeMap<std::net::Ipv4Addr, u8>,
        },
        ByName(BTreeMap<String, u8>),
    }
    assert!(matches!(Hits::from_json(r#"{"home": 1}"#), Ok(Hits::ByName(_))));
    assert!(matches!(Hits::from_json(r#"{"192.0.2.1": 1}"#), Ok(Hits::ByAddress { .. })));
}

#[test]
fn a_generic_field_stays_not_set() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(bound = "T: Deserialize<'de>")]
    struct Change<T> {
        #[serde(default, deserialize_with = "double", skip_serializing_if = "Option::is_none")]
        #[form(wire)]
        value: Option<Option<T>>,
    }
    fn double<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
        from: D,
    ) -> Result<Option<T>, D::Error> {
        T::deserialize(from).map(Some)
    }
    for value in [None, Some(None), Some(Some(1_u8))] {
        let stored = Change { value };
        assert_eq!(untouched(&Change::form().data(&stored).unwrap()), stored);
    }
}

#[test]
fn an_offered_value_that_serde_refuses_is_not_the_visitors_mistake() {
    #[derive(Debug, JsonForm)]
    enum Speed {
        VeryFast,
        Slow,
    }
    impl<'de> Deserialize<'de> for Speed {
        fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            match &*String::deserialize(from)? {
                "very-fast" => Ok(Self::VeryFast),
                "Slow" => Ok(Self::Slow),
                _ => Err(D::Error::custom("unknown")),
            }
        }
    }
    assert_eq!(faults(&Speed::from_json(r#""VeryFast""#).unwrap_err()), [("", "form")]);
    assert_eq!(faults(&Gait::from_json(r#""tROT""#).unwrap_err()), [("", "enum")]);

    fn split<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<String>, D::Error> {
        String::deserialize(from).map(|text| text.split(',').map(Into::into).collect())
    }
    #[derive(Debug, Deserialize, JsonForm)]
    struct Post {
        #[serde(deserialize_with = "split")]
        #[form(wire)]
        tags: Vec<String>,
    }
    assert_eq!(faults(&Post::from_json(r#"{"tags": ["a"]}"#).unwrap_err()), [("/tags", "form")]);
    assert!(
        complaint::<Post>().contains(r#"/tags: serde reads `"text"`, and the form refuses it"#)
    );
}

#[test]
fn a_test_raises_no_false_alarm() {
    fn high<'de, D: Deserializer<'de>>(from: D) -> Result<u16, D::Error> {
        Some(u16::deserialize(from)?).filter(|port| *port >= 8000).ok_or(D::Error::custom("low"))
    }
    #[derive(Deserialize, JsonForm)]
    struct Server {
        #[serde(deserialize_with = "high")]
        #[form(wire, min = 8000)]
        a: u16,
        #[serde(default, skip_serializing_if = "is_nowhere_without_serialize")]
        gait: Option<std::net::IpAddr>,
        #[serde(flatten)]
        rest: BTreeMap<String, String>,
    }
    assert_matches_serde::<Server>();
}

#[test]
fn the_error_for_a_generic_conversion_names_the_bound_that_mends_it() {
    macro_rules! slot {
        ($name:ident $(, $bound:literal)?) => {
            #[derive(Clone, Debug, PartialEq, Deserialize, serde::Serialize, JsonForm)]
            #[serde(from = "Option<T>")]
            $(#[form(bound = $bound)])?
            struct $name<T>(Option<T>);
            impl<T> From<Option<T>> for $name<T> {
                fn from(content: Option<T>) -> Self {
                    Self(content)
                }
            }
        };
    }
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    slot!(Unbound);
    slot!(Bound, "T: JsonForm + Serialize + DeserializeOwned");

    let error = Form::new().instance(vec![Unbound(Some(1_u8))]).unwrap_err().to_string();
    assert!(error.contains(r#"bound = "T: JsonForm + Serialize + DeserializeOwned""#), "{error}");
    let form = Form::new().instance(vec![Bound(Some(1_u8))]).unwrap();
    assert_eq!(form_data(&form), json!([1]));
}

#[test]
fn a_function_is_not_asked_to_write_what_serde_skips() {
    fn seconds<S: Serializer>(value: &Option<u64>, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_u64(value.expect("serde skips `None`"))
    }
    fn some<'de, D: Deserializer<'de>>(from: D) -> Result<Option<u64>, D::Error> {
        u64::deserialize(from).map(Some)
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Job {
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[serde(serialize_with = "seconds", deserialize_with = "some")]
        #[form(wire = u64)]
        timeout: Option<u64>,
    }
    for stored in [Job { timeout: None }, Job { timeout: Some(0) }] {
        assert_eq!(untouched(&Job::form().data(&stored).unwrap()), stored);
        assert_eq!(stored.validate(), Ok(()));
    }
}

#[test]
fn a_wire_that_has_drifted_from_its_type_is_found_out() {
    #[derive(Clone, Debug, Deserialize, serde::Serialize)]
    enum Tier {
        Free,
        Team,
    }
    #[derive(Deserialize, JsonForm)]
    enum TierWire {
        Free,
        Solo,
    }
    #[derive(Clone, Debug, Deserialize, serde::Serialize)]
    struct Quota {
        disk: u8,
        #[serde(default)]
        seats: u8,
    }
    #[derive(Deserialize, JsonForm)]
    struct QuotaWire {
        disk: u8,
    }
    #[derive(Clone, Debug, Deserialize, JsonForm)]
    struct Plan {
        #[form(wire = TierWire)]
        tier: Tier,
        #[form(wire = QuotaWire)]
        quota: Quota,
        #[form(wire = i64)]
        price: f64,
    }
    let text = complaint::<Plan>();
    assert!(text.contains(r#"/tier: serde reads "Team", which the `wire` lacks"#), "{text}");
    assert!(text.contains(r#"/tier: the `wire` has "Solo""#), "{text}");
    assert!(text.contains(r#"/quota: serde reads "seats""#), "{text}");

    let plan = |tier, price| Plan { tier, quota: Quota { disk: 1, seats: 0 }, price };
    let edit = |plan| Plan::form().instance(plan);
    assert_mistake(edit(plan(Tier::Team, 1.0)), "/tier: this value is serialized as one that");
    assert_mistake(edit(plan(Tier::Free, 1.5)), "/price: this value is serialized as one that");
    assert!(edit(plan(Tier::Free, 1.0)).is_ok());
}

#[test]
fn a_test_reaches_generic_types_and_the_fields_of_hand_written_structs() {
    #[derive(JsonForm)]
    struct Lenient<T>(T);
    impl<'de, T: Deserialize<'de> + Default> Deserialize<'de> for Lenient<T> {
        fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            Ok(Self(Option::deserialize(from)?.unwrap_or_default()))
        }
    }
    #[derive(JsonForm)]
    struct Server {
        port: u16,
    }
    impl<'de> Deserialize<'de> for Server {
        fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            #[derive(Deserialize)]
            struct Inner {
                port: Option<u16>,
            }
            Ok(Self { port: Inner::deserialize(from)?.port.unwrap_or(80) })
        }
    }
    #[derive(Deserialize, JsonForm)]
    #[serde(rename_all = "lowercase")]
    enum Level {
        Warn,
    }
    fn any_case<'de, D: Deserializer<'de>>(from: D) -> Result<Level, D::Error> {
        Level::deserialize(json!(String::deserialize(from)?.to_lowercase()))
            .map_err(D::Error::custom)
    }
    #[derive(Deserialize, JsonForm)]
    struct Config {
        retries: Lenient<u8>,
        servers: Vec<Server>,
        #[serde(deserialize_with = "any_case")]
        #[form(wire)]
        level: Level,
    }
    let text = complaint::<Config>();
    assert!(text.contains("/retries: serde reads `null`"), "{text}");
    assert!(text.contains("/servers/0/port: serde reads the value without this field"), "{text}");
    assert!(text.contains(r#"/level: serde reads "WARN", and the form refuses it"#), "{text}");
}

#[test]
fn a_password_that_is_hashed_on_reading_is_no_mismatch() {
    fn hashed<'de, D: Deserializer<'de>>(from: D) -> Result<String, D::Error> {
        String::deserialize(from).map(|text| format!("#{text}"))
    }
    #[derive(Deserialize, JsonForm)]
    struct Account {
        #[serde(deserialize_with = "hashed")]
        #[form(wire, write_only)]
        password: String,
    }
    assert_matches_serde::<Account>();
}

#[test]
fn a_numbered_enum_may_have_a_variant_for_other_numbers() {
    #[derive(Debug, PartialEq, serde_repr::Deserialize_repr, JsonForm)]
    #[repr(u8)]
    enum Priority {
        Low = 1,
        #[serde(other)]
        Unknown = 99,
    }
    assert_eq!(Priority::from_json("1"), Ok(Priority::Low));
    assert_eq!(Priority::json_schema()["type"], "integer");
}

#[test]
fn a_key_that_is_written_under_another_name_is_found_out() {
    #[derive(Clone, Deserialize, serde::Serialize)]
    #[serde(rename_all(serialize = "camelCase"))]
    struct Quota {
        #[serde(default)]
        max_size: u8,
    }
    #[derive(Deserialize, JsonForm)]
    struct QuotaWire {
        #[serde(default)]
        max_size: u8,
    }
    #[derive(Deserialize, JsonForm)]
    struct Plan {
        #[form(wire = QuotaWire)]
        quota: Quota,
    }
    let text = complaint::<Plan>();
    assert!(text.contains("/quota/maxSize: saving an untouched edit form changes"), "{text}");
}

#[test]
fn the_items_of_a_list_can_be_given_an_example() {
    #[derive(Deserialize, JsonForm)]
    #[serde(try_from = "String")]
    struct Colour;
    impl TryFrom<String> for Colour {
        type Error = &'static str;
        fn try_from(text: String) -> Result<Self, Self::Error> {
            text.starts_with('#').then_some(Self).ok_or("no colour")
        }
    }
    assert!(complaint::<Vec<Colour>>().contains("inside `items(..)`"));
    #[derive(Deserialize, JsonForm)]
    struct Palette {
        #[form(items(schema(examples = ["#aabbcc"])))]
        colours: Vec<Colour>,
    }
    assert_matches_serde::<Palette>();
}
