//! No verdict depends on a stored value that the form withholds.

use std::collections::BTreeSet;

use crate::support::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Bid {
    #[serde(default)]
    floor: u32,
    #[form(not_before = floor)]
    offer: u32,
}

#[test]
fn a_change_is_not_compared_with_a_withheld_value() {
    for floor in [10, 80, 95] {
        let stored = Bid { floor, offer: 90 };
        let form = Bid::form().instance(stored.clone()).unwrap();
        let removed = form.clone().remove("floor").unwrap();
        let secret = form.change("floor", Field::write_only).unwrap();
        for (form, fault) in [(&removed, ("/offer", "type")), (&secret, ("/floor", "required"))] {
            assert_eq!(form.read_json(r#"{"offer": 90}"#).as_ref(), Ok(&stored));
            assert_eq!(faults(&form.read_json(r#"{"offer": 50}"#).unwrap_err()), [fault]);
            assert_eq!(faults(&form.read_patch(r#"{"offer": 50}"#).unwrap_err()), [fault]);
        }
        assert_eq!(secret.accepts(json!({"floor": 40, "offer": 50})), Bid { floor: 40, offer: 50 });
        let errors = secret.read_json(r#"{"floor": 60, "offer": 50}"#).unwrap_err();
        assert_eq!(faults(&errors), [("/offer", "notBefore")]);
    }
}

#[test]
fn a_patch_cannot_bisect_a_field_of_a_write_only_struct() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Auction {
        #[form(write_only)]
        bid: Bid,
    }
    let verdict = |floor| {
        let form = Auction::form().instance(Auction { bid: Bid { floor, offer: 90 } }).unwrap();
        form.read_patch(r#"{"bid": {"offer": 50}}"#).unwrap_err()
    };
    assert_eq!(verdict(50), verdict(51));
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonForm)]
struct Login {
    user: String,
    #[form(widget = "password")]
    password: String,
}

#[test]
fn unique_rows_do_not_confirm_a_guess() {
    let stored = Login { user: "ann".into(), password: "plum".into() };
    let list = Vec::form().instance(vec![stored.clone()]).unwrap().change("", Field::unique_items);
    let (list, set) = (list.unwrap(), BTreeSet::form().instance([stored].into()).unwrap());
    let with_row = |user: &str, password: &str| {
        let row = json!({"user": user, "password": password, "_row_marker": "new"});
        let data = json!([form_data(&list)[0], row]);
        [list.read_value(&data).err(), set.read_value(&data).err()]
    };
    assert_eq!(with_row("ann", "plum"), with_row("ann", "pear"));
    assert_eq!(faults(with_row("ann", "pear")[0].as_ref().unwrap()), [("", "uniqueItems")]);
    assert_eq!(with_row("bob", "plum"), [None, None]);
}

#[test]
fn a_condition_does_not_confirm_a_guess() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Order {
        #[form(write_only)]
        code: String,
        #[form(when(field = code, equals = "VIP"), required, max = 50)]
        discount: Option<u8>,
    }
    for code in ["VIP", "other"] {
        let stored = Order { code: code.into(), discount: None };
        let form = Order::form().instance(stored.clone()).unwrap();
        assert_eq!(form.read_json("{}"), Ok(stored));
        let errors = form.read_json(r#"{"discount": 10}"#).unwrap_err();
        assert_eq!(
            errors.to_string(),
            "/code: Enter this again, as it is needed to check what you have changed"
        );
        assert_eq!(
            form.read_json(r#"{"code": "VIP", "discount": 10}"#).unwrap().discount,
            Some(10)
        );
        assert_eq!(form.read_json(r#"{"code": "no", "discount": 10}"#).unwrap().discount, None);
    }
}

#[test]
fn a_requirement_does_not_tell_whether_a_secret_is_set() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Proxy {
        #[form(requires(password))]
        user: Option<String>,
        #[form(write_only)]
        password: Option<String>,
    }
    for password in [None, Some("plum".to_owned())] {
        let form = |user: Option<&str>| {
            Proxy::form().instance(Proxy { user: user.map(Into::into), password: password.clone() })
        };
        let errors = form(None).unwrap().read_json(r#"{"user": "bob"}"#).unwrap_err();
        assert_eq!(faults(&errors), [("/password", "required")]);
        assert_eq!(
            form(Some("ann")).unwrap().read_json(r#"{"user": "bob"}"#).unwrap().password,
            password
        );
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize, garde::Validate, JsonForm)]
#[form(rules_from = "garde")]
struct AdoptedBid {
    #[form(write_only)]
    #[garde(skip)]
    floor: u32,
    #[garde(range(min = self.floor))]
    offer: u32,
    #[garde(inner(ascii), custom(|_, _| Ok(())))]
    note: Option<String>,
}

#[test]
fn an_adopted_rule_is_not_judged_against_a_withheld_value() {
    for floor in [10, 80, 95] {
        let stored = AdoptedBid { floor, offer: 90, note: None };
        let secret = AdoptedBid::form().instance(stored.clone()).unwrap();
        let removed = secret.clone().remove("floor").unwrap();
        for (form, fault) in [(&removed, ("/offer", "invalid")), (&secret, ("/floor", "required"))]
        {
            let noted = AdoptedBid { note: Some("a".into()), ..stored.clone() };
            assert_eq!(form.read_json(r#"{"offer": 90, "note": "a"}"#), Ok(noted));
            assert_eq!(faults(&form.read_json(r#"{"offer": 50}"#).unwrap_err()), [fault]);
            assert_eq!(faults(&form.read_patch(r#"{"offer": 50}"#).unwrap_err()), [fault]);
        }
        assert_eq!(secret.accepts(json!({"floor": 40, "offer": 50})).offer, 50);
        let errors = secret.read_json(r#"{"floor": 60, "offer": 50}"#).unwrap_err();
        assert_eq!(errors.to_string(), "/offer: This value is not valid");
    }
}

#[test]
fn a_secret_variant_is_not_confirmed_by_unique_items() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    enum Login {
        Password(#[form(write_only)] String),
        Guest,
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Logins {
        #[form(unique_items)]
        logins: Vec<Login>,
    }
    for password in ["plum", "pear"] {
        let stored = Logins { logins: vec![Login::Password(password.into())] };
        let form = Logins::form().instance(stored).unwrap();
        let mut data = form_data(&form);
        let guess = json!({"Password": "plum", "_row_marker": "new"});
        data["logins"].as_array_mut().unwrap().push(guess);
        assert_eq!(faults(&form.read_value(&data).unwrap_err()), [("/logins", "uniqueItems")]);
    }
}

#[test]
fn a_flattened_secret_variant_is_not_confirmed_by_unique_items() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    enum Login {
        Password(#[form(write_only)] String),
        Guest,
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct User {
        name: String,
        #[serde(flatten)]
        login: Login,
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "kind")]
    enum Member {
        User(User),
        Robot,
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Team {
        #[form(unique_items)]
        members: Vec<Member>,
    }
    for password in ["plum", "pear"] {
        let user = User { name: "a".into(), login: Login::Password(password.into()) };
        let form = Team::form().instance(Team { members: vec![Member::User(user)] }).unwrap();
        let mut data = form_data(&form);
        let guess = json!({"kind": "User", "name": "a", "Password": "plum", "_row_marker": "new"});
        data["members"].as_array_mut().unwrap().push(guess);
        for form in [form.clone(), form.ignore_blanks()] {
            assert_eq!(faults(&form.read_value(&data).unwrap_err()), [("/members", "uniqueItems")]);
        }
    }
}

#[test]
fn an_output_field_does_not_hide_that_two_rows_of_a_set_look_alike() {
    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonForm)]
    struct Login {
        #[serde(skip_deserializing)]
        id: u8,
        name: String,
        #[form(write_only)]
        password: String,
    }
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Logins {
        logins: std::collections::BTreeSet<Login>,
    }
    for password in ["plum", "pear"] {
        let login = Login { id: 7, name: "a".into(), password: password.into() };
        let form = Logins::form().data(&Logins { logins: [login].into() }).unwrap();
        let mut data = form_data(&form);
        let guess = json!({"name": "a", "password": "plum", "_row_marker": "new"});
        data["logins"].as_array_mut().unwrap().push(guess);
        assert_eq!(faults(&form.read_value(&data).unwrap_err()), [("/logins", "uniqueItems")]);
    }
}

#[test]
fn unique_items_in_a_secret_list_does_not_tell_how_long_the_list_is() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Key {
        #[serde(skip_deserializing)]
        id: u8,
        text: String,
    }
    #[derive(Debug, Deserialize, JsonForm)]
    struct Keys {
        #[form(write_only, unique_items)]
        keys: Vec<Key>,
    }
    for count in 0..3 {
        let keys = (0..count).map(|id| Key { id, text: id.to_string() }).collect();
        let form = Keys::form().data(&Keys { keys }).unwrap();
        let errors = form.read_json(r#"{"keys": [{"text": "a"}, {"text": "a"}]}"#).unwrap_err();
        assert_eq!(faults(&errors), [("/keys", "uniqueItems")]);
    }
}

#[test]
fn unique_items_in_a_secret_array_does_not_tell_which_variants_are_stored() {
    #[derive(Clone, Debug, Deserialize, JsonForm)]
    enum Key {
        Named {
            #[serde(default)]
            #[form(read_only)]
            id: u8,
            name: String,
        },
        Empty,
    }
    #[derive(Clone, Debug, Deserialize, JsonForm)]
    struct Keys {
        #[form(write_only, unique_items)]
        keys: [Key; 2],
    }
    let named = |id| Key::Named { id, name: id.to_string() };
    for keys in [[named(1), named(2)], [Key::Empty, named(0)], [Key::Empty, Key::Empty]] {
        let form = Keys::form().instance(Keys { keys }).unwrap();
        let with =
            |a: &str, b: &str| json!({"keys": [{"Named": {"name": a}}, {"Named": {"name": b}}]});
        assert_eq!(
            faults(&form.read_value(&with("a", "a")).unwrap_err()),
            [("/keys", "uniqueItems")]
        );
        assert!(form.read_value(&with("a", "b")).is_ok());
    }
}

#[test]
fn a_deletion_in_a_secret_map_does_not_tell_which_keys_are_stored() {
    type Tokens = std::collections::BTreeMap<String, String>;
    #[derive(Clone, Debug, Deserialize, JsonForm)]
    struct Vault {
        #[form(write_only)]
        by_user: std::collections::BTreeMap<String, Tokens>,
    }
    for user in ["ann", "bob"] {
        let by_user = [(user.to_owned(), Tokens::from([("mail".into(), "plum".into())]))].into();
        let form = Vault::form().instance(Vault { by_user }).unwrap();
        let vault = form.read_patch(r#"{"by_user": {"ann": {"mail": null}}}"#).unwrap();
        assert_eq!(vault.by_user["ann"], Tokens::new());
    }
}

#[test]
fn a_null_in_a_patch_does_not_tell_whether_a_secret_is_stored() {
    #[derive(Clone, Debug, Deserialize, JsonForm)]
    struct Login {
        #[form(required)]
        user: Option<String>,
    }
    #[derive(Clone, Debug, Deserialize, JsonForm)]
    struct Proxy {
        #[form(write_only)]
        login: Option<Login>,
    }
    let verdict = |login| {
        let form = Proxy::form().instance(Proxy { login }).unwrap();
        form.read_patch(r#"{"login": {"user": null}}"#).unwrap_err()
    };
    assert_eq!(verdict(None), verdict(Some(Login { user: Some("ann".into()) })));
}

#[test]
fn the_rows_of_a_secret_array_may_differ_in_a_conditional_field() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Slot {
        is_used: bool,
        #[form(when(field = is_used))]
        key: Option<String>,
    }
    #[derive(Clone, Debug, Deserialize, JsonForm)]
    struct Slots {
        #[form(write_only, unique_items)]
        slots: [Slot; 2],
    }
    let slots = |keys: [&str; 2]| keys.map(|key| Slot { is_used: true, key: Some(key.into()) });
    let form = Slots::form().instance(Slots { slots: slots(["a", "b"]) }).unwrap();
    let sent = json!({"slots": [{"is_used": true, "key": "x"}, {"is_used": true, "key": "y"}]});
    assert_eq!(form.read_value(&sent).unwrap().slots, slots(["x", "y"]));
}

#[test]
fn a_blank_switch_in_a_secret_does_not_tell_which_variant_is_stored() {
    #[derive(Clone, Debug, Deserialize, JsonForm)]
    enum Login {
        Guest,
        User {
            #[form(write_only)]
            is_admin: bool,
            #[form(when(field = is_admin))]
            area: Option<String>,
        },
    }
    #[derive(Clone, Debug, Deserialize, JsonForm)]
    struct Proxy {
        #[form(write_only)]
        login: Login,
    }
    let verdict = |login| {
        let form = Proxy::form().instance(Proxy { login }).unwrap();
        form.read_json(r#"{"login": {"User": {"is_admin": null}}}"#).unwrap_err()
    };
    assert_eq!(
        verdict(Login::Guest),
        verdict(Login::User { is_admin: true, area: Some("a".into()) })
    );
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Bounds {
    most: u32,
    #[form(write_only)]
    floor: u32,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm, garde::Validate)]
#[form(rules_from = "garde")]
#[garde(allow_unvalidated)]
struct Auction {
    bounds: Option<Bounds>,
    #[garde(range(min = self.bounds.as_ref().map_or(0, |bounds| bounds.floor)))]
    offer: u32,
    #[garde(range(max = self.bounds.as_ref().map_or(0, |bounds| bounds.most)))]
    lots: u32,
}

fn auction(floor: u32) -> Auction {
    Auction { bounds: Some(Bounds { most: 5, floor }), offer: 100, lots: 1 }
}

#[test]
fn a_rule_that_reads_a_withheld_field_of_a_sibling_does_not_reveal_it() {
    for floor in [50, 51] {
        let form = Auction::form().instance(auction(floor)).unwrap();
        let patched = form.read_patch(r#"{"offer": 50}"#).unwrap_err();
        assert_eq!(faults(&patched), [("/bounds", "required")]);
        let whole = json!({"bounds": {"most": 5}, "offer": 50, "lots": 1});
        assert_eq!(faults(&form.read_value(&whole).unwrap_err()), [("/bounds/floor", "required")]);
        let entered = form.read_patch(r#"{"offer": 50, "bounds": {"floor": 7}}"#).unwrap();
        assert_eq!(entered, Auction { offer: 50, ..auction(7) });

        let removed = form.remove("bounds.floor").unwrap().read_patch(r#"{"offer": 50}"#);
        assert_eq!(faults(&removed.unwrap_err()), [("/offer", "invalid")]);
    }
}

#[test]
fn a_rule_that_reads_a_shown_field_beside_a_withheld_one_applies_as_usual() {
    let form = Auction::form().instance(auction(50)).unwrap();
    assert_eq!(form.read_patch(r#"{"lots": 5}"#), Ok(Auction { lots: 5, ..auction(50) }));
    assert_eq!(messages(&form.read_patch(r#"{"lots": 6}"#).unwrap_err()), ["greater than 5"]);
}

#[test]
fn matches_does_not_confirm_a_guess_at_a_secret_inside_a_struct() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm, garde::Validate)]
    #[form(rules_from = "garde")]
    #[garde(allow_unvalidated)]
    struct Twice {
        first: Bounds,
        #[garde(matches(first))]
        second: Bounds,
    }
    let bounds = Bounds { most: 5, floor: 50 };
    let form = Twice::form().instance(Twice { first: bounds.clone(), second: bounds }).unwrap();
    for guess in [50, 51] {
        let errors = form.read_patch(json!({"second": {"floor": guess}}).to_string()).unwrap_err();
        assert_eq!(faults(&errors), [("/first", "required")]);
    }
}

#[test]
fn an_error_does_not_quote_a_field_that_serde_skips() {
    #[derive(Clone, Debug, Deserialize, JsonForm, garde::Validate)]
    #[form(rules_from = "garde")]
    #[garde(allow_unvalidated)]
    struct Bid {
        #[serde(skip)]
        floor: u32,
        #[garde(range(min = self.floor))]
        offer: u32,
    }
    let form = Bid::form().instance(Bid { floor: 51, offer: 60 }).unwrap();
    let errors = form.read_patch(r#"{"offer": 50}"#).unwrap_err();
    assert_eq!(errors.iter().map(Error::path).collect::<Vec<_>>(), ["/offer"]);
    assert!(!errors.to_string().contains("51"), "{errors}");
}

#[test]
fn unique_items_does_not_reveal_the_variant_of_a_secret() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "kind")]
    enum Key {
        Card {
            #[form(read_only, default = 0)]
            serial: u8,
        },
        Code,
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Lock {
        #[form(write_only)]
        key: Key,
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct House {
        #[form(unique_items)]
        locks: Vec<Lock>,
    }
    for key in [Key::Card { serial: 1 }, Key::Code] {
        let form = House::form().instance(House { locks: vec![Lock { key }] }).unwrap();
        let sent = json!({"locks": [{"key": {"kind": "Card"}}, {"key": {"kind": "Code"}}]});
        assert_eq!(faults(&form.read_value(&sent).unwrap_err()), [("/locks", "uniqueItems")]);
    }
}

impl Bounds {
    fn floor(&self) -> u32 {
        self.floor
    }
}

#[test]
fn a_withheld_field_is_not_revealed_however_a_rule_reaches_it() {
    #[derive(Clone, Debug, Deserialize, JsonForm, garde::Validate)]
    #[form(rules_from = "garde")]
    #[garde(allow_unvalidated)]
    struct ByGetter {
        bounds: Bounds,
        #[garde(range(min = self.bounds.floor()))]
        offer: u32,
    }
    #[derive(Clone, Debug, Deserialize, JsonForm, validator::Validate)]
    #[form(rules_from = "validator")]
    struct InQuotes {
        bounds: Bounds,
        #[validate(range(min = "self.bounds.floor"))]
        offer: u32,
    }
    #[derive(Clone, Debug, Deserialize, JsonForm)]
    struct Plain {
        most: u32,
        floor: u32,
    }
    #[derive(Clone, Debug, Deserialize, JsonForm, garde::Validate)]
    #[form(rules_from = "garde")]
    #[garde(allow_unvalidated)]
    struct InSecret {
        #[form(write_only)]
        bounds: Plain,
        #[garde(range(min = self.bounds.floor))]
        offer: u32,
    }
    fn answer<T>(stored: T) -> String
    where
        T: JsonForm + serde::de::DeserializeOwned + std::fmt::Debug + Clone + Send + 'static,
    {
        let form = T::form().instance(stored).unwrap();
        form.read_patch(r#"{"bounds": {"most": 1}, "offer": 50}"#).unwrap_err().to_string()
    }
    for floor in [40, 77] {
        let bounds = Bounds { most: 5, floor };
        let answers = [
            answer(ByGetter { bounds: bounds.clone(), offer: 100 }),
            answer(InQuotes { bounds, offer: 100 }),
            answer(InSecret { bounds: Plain { most: 5, floor }, offer: 100 }),
        ];
        for answer in answers {
            assert!(answer.starts_with("/bounds/floor: Enter this again"), "{answer}");
        }
    }
}

#[test]
fn a_rule_on_a_list_does_not_read_the_secrets_of_its_rows() {
    #[derive(Clone, Debug, Deserialize, JsonForm, garde::Validate)]
    #[form(rules_from = "garde")]
    #[garde(allow_unvalidated)]
    struct Lots {
        floor: usize,
        #[garde(length(min = self.floor))]
        bounds: Vec<Bounds>,
    }
    let stored = Lots { floor: 0, bounds: vec![Bounds { most: 5, floor: 50 }] };
    let form = Lots::form().instance(stored).unwrap();
    assert_eq!(form.read_patch(r#"{"floor": 1}"#).unwrap().bounds[0].floor, 50);
    assert_eq!(
        messages(&form.read_patch(r#"{"floor": 2}"#).unwrap_err()),
        ["length is lower than 2"]
    );
}

#[test]
fn posted_rows_that_are_only_markers_do_not_tell_whether_their_secrets_are_equal() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    enum Key {
        Code {
            #[form(write_only)]
            digits: Option<String>,
        },
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Ring {
        #[form(unique_items)]
        keys: Vec<Key>,
    }
    for second in ["1", "2"] {
        let keys = ["1", second].map(|digits| Key::Code { digits: Some(digits.into()) });
        let stored = Ring { keys: keys.into() };
        let form = Ring::form().instance(stored.clone()).unwrap();
        let data = form_data(&form);
        let marker = |row: usize| data["keys"][row]["_row_marker"].as_str().unwrap();
        let post = format!("keys[0][_row_marker]={}&keys[1][_row_marker]={}", marker(0), marker(1));
        assert_eq!(form.read_urlencoded(post), Ok(stored));
    }
}

#[test]
fn revealing_a_field_whose_rule_reads_a_secret_asks_for_the_secret() {
    #[derive(Clone, Debug, Deserialize, JsonForm, garde::Validate)]
    #[form(rules_from = "garde")]
    #[garde(allow_unvalidated)]
    struct Lot {
        bounds: Bounds,
        is_open: bool,
        #[form(when(field = is_open))]
        #[serde(default)]
        #[garde(range(min = self.bounds.floor))]
        offer: u32,
    }
    for floor in [40, 77] {
        let stored = Lot { bounds: Bounds { most: 5, floor }, is_open: false, offer: 50 };
        let read = Lot::form().instance(stored).unwrap().read_patch(r#"{"is_open": true}"#);
        assert_eq!(faults(&read.unwrap_err()), [("/bounds", "required")]);
    }
}
