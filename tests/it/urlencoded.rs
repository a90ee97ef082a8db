//! Plain HTML posts.

use std::collections::{BTreeMap, BTreeSet};

use crate::support::*;

/// A post must give exactly what its JSON gives: the same value, or the same errors.
#[track_caller]
fn reads_as<T: Submittable>(post: &str, json: Value) {
    assert_eq!(T::from_urlencoded(post), T::from_value(&json), "{post}");
}

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct Order {
    #[form(max_length = 5)]
    name: String,
    #[form(default = true)]
    gift: bool,
    weight: Option<f64>,
    address: Option<Address>,
    tags: BTreeSet<u8>,
    lines: Vec<Line>,
}

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct Address {
    city: String,
    floor: Option<i8>,
}

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct Line {
    sku: String,
    quantity: u64,
}

#[test]
fn names_nest_and_texts_get_their_types() {
    let post = "name=a+%C3%BC%0D%0Ab&gift=on&weight=.5&address%5Bcity%5D=7&address[floor]=%2B01&tags=2&tags=1\
                &lines[1][sku]=b&lines[0][sku]=a&lines[0][quantity]=1&lines[1][quantity]=18446744073709551615&go=Send\n";
    let lines = json!([{"sku": "a", "quantity": 1}, {"sku": "b", "quantity": u64::MAX}]);
    let json = json!({"name": "a ü\nb", "gift": true, "weight": 0.5, "address": {"city": "7", "floor": 1}, "tags": [1, 2], "lines": lines});
    assert_eq!(Order::from_urlencoded(post), Ok(accepts(json)));
}

#[test]
fn what_is_empty_is_absent_unticked_or_without_rows() {
    let post = "name=a&weight=&address[city]=&address[floor]=&lines[0][sku]=&lines[0][quantity]=";
    assert_eq!(
        Order::from_urlencoded(post),
        Ok(accepts(json!({"name": "a", "gift": false, "tags": [], "lines": []})))
    );
    assert!(Order::from_urlencoded("name=a&gift=0&gift=1").unwrap().gift);
    assert_eq!(faults(&Order::from_urlencoded("name=").unwrap_err()), [("/name", "required")]);
}

#[test]
fn the_rules_and_paths_are_those_of_json() {
    reads_as::<Order>(
        "name=toolong&gift=maybe&weight=heavy&address[floor]=200&tags[]=1&tags[]=1&lines[0][quantity]=many",
        json!({
            "name": "toolong", "gift": "maybe", "weight": "heavy", "address": {"floor": 200},
            "tags": [1, 1], "lines": [{"quantity": "many"}],
        }),
    );
    for weight in ["NaN", "inf", "1e999", "0x10"] {
        let errors = Order::from_urlencoded(format!("name=a&weight={weight}")).unwrap_err();
        assert_eq!(faults(&errors), [("/weight", "type")], "{weight}");
    }
}

#[test]
fn an_index_only_orders_the_rows_and_names_them_in_errors() {
    let huge = "9".repeat(40);
    let order =
        Order::from_urlencoded(format!("name=a&tags[{huge}]=1&tags[4000000000]=2")).unwrap();
    assert_eq!(order.tags, [1, 2].into());
    let errors = Order::from_urlencoded("name=a&lines[70][sku]=a").unwrap_err();
    assert_eq!(faults(&errors), [("/lines/70/quantity", "required")]);
}

#[test]
fn nothing_is_silently_misread() {
    for (post, expected) in [
        ("name=a&name=b", ("/name", "syntax")),
        ("name=a&GIFT=on", ("/GIFT", "unknownField")),
        ("name[x]=a", ("/name", "type")),
        ("name=a&lines[x][sku]=a", ("/lines", "type")),
        ("name=a&lines[][sku]=a", ("", "syntax")),
        ("name=a&address=b&address[city]=c", ("", "syntax")),
        ("name=%FC", ("", "syntax")),
        (&format!("a{}=1", "[a]".repeat(200)), ("", "limit")),
    ] {
        assert_eq!(faults(&Order::from_urlencoded(post).unwrap_err()), [expected], "{post:.40}");
    }
    assert_eq!(Order::from_urlencoded("name=100%").unwrap().name, "100%");
    assert_eq!(
        faults(&Order::form().max_bytes(5).read_urlencoded("name=a").unwrap_err()),
        [("", "limit")]
    );
}

#[test]
fn enums_tuples_and_maps_follow_the_model() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "via")]
    enum Via {
        Post { days: u8, signed: bool },
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    enum Size {
        Small,
        Box(u8, Option<u8>, u8),
        #[serde(untagged)]
        Litres(u8),
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Parcel {
        #[serde(flatten)]
        via: Via,
        sizes: Vec<Size>,
        #[serde(flatten)]
        rest: BTreeMap<String, Value>,
    }
    let post = "via=Post&days=2&sizes[0]=Small&sizes[1]=5&sizes[2][Box][0]=1&sizes[2][Box][2]=3&a[b=1&c=2&c=3";
    let json = json!({"via": "Post", "days": 2, "sizes": ["Small", 5, {"Box": [1, null, 3]}], "a[b": "1", "c": ["2", "3"]});
    assert_eq!(Parcel::from_urlencoded(post), Ok(accepts(json)));
}

#[test]
fn an_adjusted_form_reads_posts_too() {
    let form =
        Address::form().csrf_token("t").unwrap().choices("city", [("ber", "Berlin")]).unwrap();
    assert_eq!(faults(&form.read_urlencoded("city=x&_token=t").unwrap_err()), [("/city", "enum")]);
    assert_eq!(faults(&form.read_urlencoded("city=ber").unwrap_err()), [("/_token", "csrf")]);
    assert_eq!(form.read_urlencoded_draft("floor=2&_token=t"), Ok(json!({"floor": 2})));
}

#[test]
fn steps_may_be_dotted() {
    let dotted = "name=a&address.city=c&lines[0].sku=s&lines.0.quantity=1";
    let bracketed = "name=a&address[city]=c&lines[0][sku]=s&lines[0][quantity]=1";
    assert_eq!(Order::from_urlencoded(dotted).unwrap(), Order::from_urlencoded(bracketed).unwrap());
    let hosts = BTreeMap::<String, u8>::from_urlencoded("example.org=1");
    assert_eq!(hosts, Ok([("example.org".into(), 1)].into()));
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Seat {
    name: String,
    aisle: bool,
}

#[test]
fn empty_inputs_and_unticked_boxes_make_no_row_and_no_optional_struct() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Booking {
        seats: Vec<Seat>,
        spare: Option<Seat>,
    }
    let post = "seats[0][name]=&seats[0][aisle]=0&spare[name]=&spare[aisle]=0";
    assert_eq!(Booking::from_urlencoded(post), Ok(Booking { seats: vec![], spare: None }));
    let errors = Booking::from_urlencoded(format!("{post}&seats[0][aisle]=1")).unwrap_err();
    assert_eq!(faults(&errors), [("/seats/0/name", "required")]);
}

#[test]
fn an_emptied_input_of_an_edit_form_brings_no_default_back() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Alert {
        #[form(default = "Hello")]
        text: String,
        #[form(default = 7)]
        days: Option<u8>,
        #[form(default = 3)]
        tries: u8,
    }
    let form = Alert::form().instance(Alert { text: "a".into(), days: Some(1), tries: 1 }).unwrap();
    let emptied = Alert { text: String::new(), days: None, tries: 2 };
    assert_eq!(form.read_urlencoded("text=&days=&tries=2"), Ok(emptied));
    assert_eq!(faults(&form.read_urlencoded("tries=").unwrap_err()), [("/tries", "required")]);
}

#[test]
fn a_function_can_tell_an_emptied_input_from_none() {
    fn given<'de, D: serde::Deserializer<'de>>(from: D) -> Result<Option<Option<u8>>, D::Error> {
        Deserialize::deserialize(from).map(Some)
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Change {
        #[serde(default, deserialize_with = "given")]
        #[form(wire = Option<u8>)]
        age: Option<Option<u8>>,
    }
    assert_eq!(Change::from_urlencoded("age=").unwrap().age, Some(None));
    assert_eq!(Change::from_urlencoded("").unwrap().age, None);
}

#[test]
fn an_empty_input_without_a_number_keeps_its_place() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Ranges {
        tuple: (Option<u8>, Option<u8>),
        array: [Option<u8>; 3],
        list: Vec<u8>,
    }
    let post = "tuple[]=&tuple[]=5&array[]=&array[]=6&array[]=&list[]=&list[]=7";
    let expected = Ranges { tuple: (None, Some(5)), array: [None, Some(6), None], list: vec![7] };
    assert_eq!(Ranges::from_urlencoded(post), Ok(expected));
}

#[test]
fn a_stray_bracket_after_a_dot_is_part_of_its_key() {
    #[derive(Deserialize, JsonForm)]
    struct Page {
        texts: std::collections::BTreeMap<String, String>,
    }
    assert_eq!(Page::from_urlencoded("texts.a[b=c").unwrap().texts["a[b"], "c");
}

#[test]
fn a_character_is_not_put_together_from_two_names_or_values() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Names {
        first: String,
        last: String,
    }
    let names = Names::from_urlencoded("first=%C3%A4%0D&%FF&last=%0Aa%0D%0Ab=c+%2B%").unwrap();
    assert_eq!([names.first, names.last], ["ä\r", "\na\nb=c +%"]);
    for halves in ["a%C3=%A4", "a=%C3&%A4=b", "a=%C3&%A4", "a=%C3&=%A4", "a=%C3&flag"] {
        let errors = Names::from_urlencoded(format!("first=a&last=b&{halves}")).unwrap_err();
        assert_eq!(faults(&errors), [("", "syntax")], "{halves}");
    }
}
