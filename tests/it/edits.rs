//! Edits that look much like no edit at all still arrive.

use std::collections::BTreeMap;

use crate::support::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Holder<T> {
    v: T,
}

fn editing<T: Submittable + Clone + Send + 'static>(v: T) -> Form<Holder<T>> {
    Holder::form().instance(Holder { v }).unwrap()
}

#[track_caller]
fn posted<T: Submittable + Clone + Send + 'static>(stored: T, body: &str) -> T {
    editing(stored).read_urlencoded(body).unwrap().v
}

#[test]
fn a_post_of_false_is_an_edit() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    enum Reply {
        Later { day: Option<u8> },
        Now { yes: bool },
    }
    assert_eq!(posted(vec![true, false], "v[0]=false&v[1]=true"), [false, true]);
    assert_eq!(posted(Reply::Later { day: None }, "v[Now][yes]=false"), Reply::Now { yes: false });
    let days = posted(BTreeMap::from([(1_u8, true)]), "v[1]=true&v[2]=false");
    assert_eq!(days, [(1, true), (2, false)].into());
}

#[test]
fn a_posted_number_has_not_been_rounded() {
    assert_eq!(posted(10_u64.pow(18) + 1, "v=1000000000000000000"), 10_u64.pow(18));
    assert_eq!(posted(json!({"version": "2.0"}), "v[version]=2"), json!({"version": "2"}));
}

#[test]
#[cfg(feature = "indexmap")]
fn an_ordered_set_can_be_reordered() {
    let read = editing(indexmap::IndexSet::from([1_u8, 2])).accepts(json!({"v": [2, 1]}));
    assert_eq!(Vec::from_iter(read.v), [2, 1]);
}

#[test]
fn an_added_field_can_be_emptied() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Open {
        #[serde(flatten)]
        extra: BTreeMap<String, String>,
    }
    let form = Open::form().add(Field::of::<Option<String>>("nick")).unwrap();
    let form = form.instance(Open { extra: [("nick".into(), "n".into())].into() }).unwrap();
    let emptied = Ok(Open { extra: BTreeMap::new() });
    assert_eq!(form.read_urlencoded("nick="), emptied);
    assert_eq!(form.read_patch(r#"{"nick": null}"#), emptied);
}

#[test]
fn null_in_a_patch_clears_a_secret_that_has_a_default() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Share {
        #[serde(default)]
        #[form(write_only)]
        pin: String,
    }
    let read = editing(Share { pin: "11".into() }).read_patch(r#"{"v": {"pin": null}}"#);
    assert_eq!(read.unwrap().v.pin, "");
}
