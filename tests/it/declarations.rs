//! Declarations mean what they say. tests/ui has those that cannot, and `ui::every_key` tries each key.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::net::IpAddr;
use std::path::PathBuf;

use crate::support::*;

#[test]
fn a_bound_is_not_computed_in_i32() {
    const BITS: u32 = 40;
    #[derive(JsonForm)]
    struct Sizes(
        #[form(max = 1 << 31)] i64,
        #[form(max = 8 * 1024 * 1024 * 1024)] Option<u64>,
        #[form(min = -(1 << BITS) + 1, max = (1 << BITS) - 1)] i64,
    );
    let items = [
        json!({"maximum": 1_u64 << 31}),
        json!({"maximum": 1_u64 << 33}),
        json!({"minimum": 1 - (1_i64 << 40)}),
    ];
    assert_has(&schema::<Sizes>(), json!({"items": items}));
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, JsonForm)]
enum Roast {
    #[default]
    #[serde(skip)]
    Unknown,
    Light,
    #[form(label = "Just right")]
    Medium,
    Dark,
}

#[test]
fn a_default_without_json_is_left_to_serde() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Coffee {
        #[serde(default)]
        #[form(default)]
        roast: Roast,
    }
    assert_has(&schema::<Coffee>(), json!({"properties": {"roast": {"default": null}}}));
    assert_eq!(accepts::<Coffee>("{}").roast, Roast::Unknown);
}

#[test]
fn a_default_that_breaks_a_rule_is_refused_when_it_is_supplied() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Page {
        #[form(pattern = "^/", default = "home")]
        path: String,
    }
    assert_eq!(faults(&Page::from_json("{}").unwrap_err()), [("/path", "pattern")]);
}

#[test]
fn choices_narrow_those_of_the_type() {
    const WISHES: [&str; 2] = ["tea", "gin"];
    const DARKER: &[Roast] = &[Roast::Medium, Roast::Dark];
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[form(choices = ["tea", "milk"])]
    struct Drink(String);
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Order {
        #[form(choices = WISHES)]
        drink: Option<Drink>,
        #[form(choices = [Roast::Medium, "Dark"])]
        roast: Roast,
        #[form(when(field = roast, one_of = DARKER))]
        sugar: bool,
    }
    refuses::<Order>(
        json!({"drink": "gin", "roast": "Light"}),
        &[("/drink", "enum"), ("/roast", "enum")],
    );
    assert!(accepts::<Order>(json!({"drink": "tea", "roast": "Dark", "sugar": true})).sugar);
    assert_has(&ui::<Order>(), json!({"roast": {"ui:enumNames": ["Just right", "Dark"]}}));
}

#[test]
fn defaults_can_be_written_in_the_usual_ways() {
    const HOME: &str = "/srv";
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    enum Mode {
        Auto,
        Fixed(u8),
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Server {
        #[form(default = HOME)]
        root: PathBuf,
        #[form(default = "192.0.2.1".parse().unwrap())]
        address: IpAddr,
        #[form(default = "Auto")]
        mode: Mode,
    }
    let expected = Server { root: HOME.into(), address: [192, 0, 2, 1].into(), mode: Mode::Auto };
    assert_eq!(accepts::<Server>("{}"), expected);
}

#[test]
fn a_condition_can_name_the_variant_for_all_other_names() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    enum Source {
        Web,
        #[serde(other)]
        Other,
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Lead {
        source: Source,
        #[form(when(field = source, equals = Source::Other))]
        details: Option<String>,
    }
    let details =
        |source| Lead::from_value(&json!({"source": source, "details": "d"})).unwrap().details;
    assert_eq!([details("Web"), details("Radio")], [None, Some("d".into())]);
}

#[test]
fn the_default_of_a_flattened_struct_is_that_of_its_fields() {
    #[derive(Debug, Default, PartialEq, Deserialize, JsonForm)]
    #[form(default)]
    struct Paging {
        page: u8,
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Search {
        #[serde(flatten)]
        paging: Paging,
    }
    assert_eq!(accepts::<Search>("{}").paging, Paging { page: 0 });
}

#[test]
fn every_name_that_serde_reads_is_checked() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Bet {
        #[serde(rename(deserialize = "stake", deserialize = "amount"))]
        #[form(max = 5)]
        coins: Option<u8>,
    }
    Difference::CustomCheck.refuses::<Bet>(json!({"amount": 6}), &[("/amount", "maximum")]);
}

#[test]
fn a_variant_that_serde_does_not_write_is_withheld() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "via")]
    enum Login {
        #[serde(skip_serializing)]
        Key { text: String },
    }
    let stored = Login::Key { text: "plum".into() };
    let form = Login::form().instance(stored.clone()).unwrap();
    assert_eq!(form_data(&form), json!({"via": "Key"}));
    assert_eq!(form.accepts(form_data(&form)), stored);
}

#[test]
fn the_tag_that_serde_writes_for_a_struct_may_come_back() {
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    #[serde(tag = "shape")]
    struct Circle {
        radius: u8,
    }
    #[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
    #[serde(untagged)]
    enum Area {
        Round(Circle),
    }
    round_trips(Area::Round(Circle { radius: 1 }));
}

#[test]
fn a_flattened_option_can_require_a_field() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Flight {
        number: u16,
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Trip {
        passport: Option<String>,
        #[serde(flatten)]
        #[form(requires(passport))]
        flight: Option<Flight>,
    }
    accepts::<Trip>("{}");
    refuses::<Trip>(json!({"number": 1}), &[("/passport", "required")]);
}

#[test]
fn a_message_reaches_the_items_and_may_name_its_limit_as_the_rule_does() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Names(Vec<String>);
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Team {
        #[form(items(min_length = 2), messages(min_length = "{min} letters, please"))]
        names: Names,
    }
    let errors = refuses::<Team>(json!({"names": ["x"]}), &[("/names/0", "minLength")]);
    assert_eq!(messages(&errors), ["2 letters, please"]);
}

#[test]
fn a_newtype_around_a_list_can_be_checkboxes() {
    #[derive(JsonForm)]
    struct Roasts(Vec<Roast>);
    #[derive(JsonForm)]
    struct Taste(#[form(widget = "checkboxes")] Roasts);
    assert_has(&ui::<Taste>(), json!({"ui:widget": "checkboxes"}));
}

#[test]
fn generic_types_get_the_bounds_that_they_need() {
    fn is_short<T>(items: &[T]) -> bool {
        items.len() < 2
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Few<T>(#[form(validate = is_short)] Vec<T>);
    #[derive(Debug, Deserialize, JsonForm)]
    #[serde(bound = "T: Deserialize<'de> + Default")]
    struct Basket<T, Id: Default, S: BuildHasher + Default> {
        few: Option<Few<T>>,
        #[serde(default)]
        #[form(default)]
        first: T,
        #[serde(default)]
        counts: HashMap<String, u8, S>,
        #[serde(skip_deserializing)]
        id: Id,
    }
    type Small = Basket<u8, u8, RandomState>;
    assert_eq!(faults(&Small::from_json(r#"{"few": [1, 2]}"#).unwrap_err()), [("/few", "type")]);
    let form = Small::form().data(&Small::from_json("{}").unwrap()).unwrap();
    assert_has(&form_data(&form), json!({"first": 0, "id": 0}));
}

#[test]
fn a_field_that_is_never_read_needs_no_serialize() {
    #[derive(Default)]
    struct Connection;
    #[derive(Deserialize, JsonForm)]
    struct Job<State: Default> {
        name: String,
        #[serde(skip_deserializing)]
        state: State,
    }
    fn shown<State: Default>() -> Value {
        let job = Job::<State>::from_json(r#"{"name": "a"}"#).ok().unwrap();
        form_data(&Job::form().data(&job).unwrap())
    }
    assert_eq!(shown::<Connection>(), json!({"name": "a"}));
    assert_eq!(shown::<Option<String>>(), json!({"name": "a", "state": null}));
}

#[test]
fn a_generic_type_contains_itself_through_an_alias() {
    type Forest<T> = Vec<Tree<T>>;
    type Index<T> = Option<HashMap<String, Tree<T>>>;
    #[derive(Debug, Deserialize, JsonForm)]
    struct Tree<T: Clone> {
        value: T,
        children: Forest<T>,
        index: Index<T>,
    }
    let json = r#"{"value": 1, "children": [{"value": "x", "children": []}]}"#;
    assert_eq!(faults(&Tree::<u16>::from_json(json).unwrap_err()), [("/children/0/value", "type")]);
}

#[test]
fn an_alias_leads_back_through_tuples_wrappers_and_other_types() {
    type Block<T> = Vec<Statement<T>>;
    type Operand<T> = Box<Spanned<Expression<T>>>;
    type Labelled<T> = Vec<(Expression<T>, String)>;
    type Branches<T> = (Box<Expression<T>>, Box<Expression<T>>);
    #[derive(Debug, Deserialize, JsonForm)]
    struct Spanned<T> {
        inner: T,
    }
    #[derive(Debug, Deserialize, JsonForm)]
    enum Expression<T> {
        Value(T),
        Block(Block<T>),
        Not(Operand<T>),
        Call(Labelled<T>),
        Either(Branches<T>),
    }
    #[derive(Debug, Deserialize, JsonForm)]
    struct Statement<T> {
        expression: Expression<T>,
    }
    let json =
        r#"{"Block": [{"expression": {"Not": {"inner": {"Call": [[{"Value": "x"}, "a"]]}}}}]}"#;
    let errors = Expression::<u16>::from_json(json).unwrap_err();
    assert_eq!(faults(&errors), [("/Block/0/expression/Not/inner/Call/0/0/Value", "type")]);
}

#[test]
fn an_alias_leads_back_through_a_last_argument_and_under_a_bound_for_text() {
    type Edges<T> = Vec<Edge<bool, Node<T>>>;
    #[derive(Debug, Deserialize, JsonForm)]
    struct Edge<Label, To> {
        label: Label,
        to: To,
    }
    #[derive(Debug, Deserialize, JsonForm)]
    struct Node<T: AsRef<str>> {
        name: T,
        edges: Edges<T>,
    }
    let json = r#"{"name": "a", "edges": [{"label": true, "to": {"name": 1, "edges": []}}]}"#;
    assert_eq!(
        faults(&Node::<String>::from_json(json).unwrap_err()),
        [("/edges/0/to/name", "type")]
    );
}

#[test]
fn a_bound_may_have_arguments() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Inner<T: PartialEq<String>> {
        value: T,
    }
    #[derive(Debug, Deserialize, JsonForm)]
    struct Outer<T: PartialEq<String>> {
        inner: Inner<T>,
    }
    assert_eq!(
        Outer::<String>::from_json(r#"{"inner": {"value": "a"}}"#).unwrap().inner.value,
        "a"
    );
}

#[test]
fn an_alias_that_does_not_lead_back_keeps_the_bounds_of_its_content() {
    type Lines<T> = Vec<Line<T>>;
    type Orders<T> = Vec<Order<T>>;
    #[derive(Debug, Deserialize, JsonForm)]
    #[form(validate = |line: &Self| if line.is_valid { Ok(()) } else { Err(Error::new("odd", "Odd")) })]
    struct Line<T> {
        item: T,
        is_valid: bool,
    }
    #[derive(Debug, Deserialize, JsonForm)]
    struct Order<T> {
        lines: Lines<T>,
    }
    #[derive(Debug, Deserialize, JsonForm)]
    struct Day<T> {
        orders: Orders<T>,
    }
    let json = r#"{"orders": [{"lines": [{"item": 1, "is_valid": false}]}]}"#;
    assert_eq!(faults(&Day::<u16>::from_json(json).unwrap_err()), [("/orders/0/lines/0", "odd")]);
}

#[test]
fn a_type_that_borrows_can_be_checked_by_its_own_method() {
    #[derive(Deserialize, JsonForm)]
    #[form(validate = Self::is_filled)]
    struct Note<'a> {
        text: &'a str,
    }
    impl Note<'_> {
        fn is_filled(&self) -> bool {
            !self.text.is_empty()
        }
    }
    assert_eq!(["", "a"].map(|text| Note { text }.validate().is_ok()), [false, true]);
}

#[deny(deprecated)]
mod deprecated {
    use jsonform::JsonForm;

    #[deprecated]
    fn old() -> u8 {
        1
    }

    #[deprecated]
    #[derive(JsonForm)]
    struct Old(#[form(min = 1)] u8);

    #[allow(deprecated)]
    #[derive(JsonForm)]
    struct Holder {
        #[form(max = 5)]
        old: Old,
        #[serde(default = "old")]
        other: u8,
    }

    #[test]
    fn is_no_reason_for_a_warning() {
        assert_eq!(Holder::json_schema()["properties"]["old"]["minimum"], 1);
    }
}

#[no_implicit_prelude]
mod bare {
    #[derive(::jsonform::JsonForm)]
    pub struct Raw(#[form(ui(size = {"rows": 1}))] u8);
}

#[test]
fn a_raw_object_needs_no_prelude() {
    assert_eq!(bare::Raw::ui_schema()["ui:size"], json!({"rows": 1}));
}
