//! Protected values in unusual positions. The generated types try many more.

use std::collections::{BTreeMap, BTreeSet};

use jsonform::Adjustments;

use crate::support::*;

const HIDDEN: &str = "not for the browser";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonForm)]
#[form(write_only)]
struct Pin(String);

fn pin() -> Pin {
    Pin(HIDDEN.into())
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Holder<T> {
    held: T,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Flat<T> {
    #[serde(flatten)]
    held: T,
}

#[track_caller]
fn assert_kept_and_withheld<T: Submittable + Clone + Send + 'static>(stored: T) {
    for form in [T::form().data(&stored), T::form().instance(stored.clone())] {
        let form = form.unwrap();
        assert!(!envelope(&form).to_string().contains(HIDDEN));
        assert_eq!(form.read_value(&form_data(&form)).as_ref(), Ok(&stored));
        assert_eq!(form.read_patch("{}").as_ref(), Ok(&stored));
    }
}

#[test]
fn secrets_are_kept_in_flattened_fields_maps_and_sets() {
    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonForm)]
    struct Card {
        pin: Pin,
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    #[form(write_only)]
    struct Vault {
        combination: String,
    }
    assert_kept_and_withheld(Flat { held: Some(Card { pin: pin() }) });
    assert_kept_and_withheld(Flat { held: Vault { combination: HIDDEN.into() } });
    assert_kept_and_withheld(Flat { held: BTreeMap::from([("a".to_owned(), pin())]) });
    assert_kept_and_withheld(Holder { held: BTreeMap::from([(7_u8, pin())]) });
    let cards = [pin(), Pin("other".into())].map(|pin| Card { pin });
    assert_kept_and_withheld(Holder { held: BTreeSet::from(cards.clone()) });
    assert_kept_and_withheld(Holder { held: cards });
}

#[test]
fn secrets_are_kept_in_variants_of_each_tagging() {
    macro_rules! try_tagging {
        ($($tagging:tt)*) => {{
            #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
            #[serde($($tagging)*)]
            enum Entry {
                Locked { room: u8, pin: Pin },
                Open { room: u8 },
            }
            assert_kept_and_withheld(Holder { held: Entry::Locked { room: 1, pin: pin() } });
            assert_kept_and_withheld(Holder { held: Entry::Open { room: 1 } });
        }};
    }
    try_tagging!();
    try_tagging!(tag = "t");
    try_tagging!(tag = "t", content = "c");
    try_tagging!(untagged);
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonForm)]
struct Account {
    #[form(read_only)]
    frozen: bool,
}

#[test]
fn another_spelling_of_a_map_key_is_the_same_entry() {
    let stored = BTreeMap::from([(std::net::Ipv6Addr::LOCALHOST, Account { frozen: true })]);
    let form = BTreeMap::form().data(&stored).unwrap();
    assert_eq!(form.read_json(r#"{"0:0:0:0:0:0:0:1": {"frozen": false}}"#), Ok(stored));
}

#[test]
fn a_draft_cannot_show_other_read_only_values() {
    let form = Holder::form().instance(Holder { held: [Account { frozen: true }] }).unwrap();
    let draft = form.read_draft(r#"{"held": [{"frozen": false}]}"#).unwrap();
    assert_eq!(form_data(&form.draft(draft))["held"][0]["frozen"], true);
}

#[test]
fn an_adjustment_file_cannot_give_a_read_only_field_its_value() {
    let file = json!({"version": 1, "adjustments": [{"change": "frozen", "default": true}]});
    let file = Adjustments::from_json(file.to_string()).unwrap();
    let mistake = Account::form().apply(&file).unwrap_err().to_string();
    assert!(mistake.contains("read-only"), "{mistake}");
}

#[test]
fn a_stored_value_is_not_judged_while_it_is_only_kept() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Plan {
        name: String,
        #[form(min = 5)]
        seats: u8,
    }
    let stored = Plan { name: "a".into(), seats: 1 };
    let form = Plan::form().instance(stored).unwrap().remove("seats").unwrap();
    assert_eq!(form.accepts(json!({"name": "b"})), Plan { name: "b".into(), seats: 1 });
}

#[test]
fn hiding_a_struct_does_not_reset_what_is_read_only_in_it() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Customer {
        pays: bool,
        #[serde(default)]
        #[form(when(field = pays))]
        account: Account,
    }
    let form =
        Customer::form().instance(Customer { pays: true, account: Account { frozen: true } });
    assert!(form.unwrap().accepts(json!({"pays": false})).account.frozen);
}

#[test]
fn a_hidden_map_gets_its_default_if_no_entry_has_a_protected_value() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(untagged)]
    enum Entry {
        Locked { pin: Pin },
        Open { name: String },
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Site {
        has_doors: bool,
        #[serde(default)]
        #[form(when(field = has_doors))]
        doors: BTreeMap<String, Entry>,
    }
    let doors = BTreeMap::from([("a".to_owned(), Entry::Open { name: "hall".into() })]);
    let form = Site::form().instance(Site { has_doors: true, doors }).unwrap();
    let site = form.read_json(r#"{"has_doors": false}"#).unwrap();
    assert_eq!(site, Site { has_doors: false, doors: BTreeMap::new() });
}
