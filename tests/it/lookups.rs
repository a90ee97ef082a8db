//! Foreign keys, as JSON, patches and plain posts have them.

use std::collections::{BTreeMap, BTreeSet};

use jsonform::{Lookup, ReadError};

use crate::support::*;

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Rental {
    customer: u32,
    agent: Option<u32>,
    #[serde(default)]
    tags: BTreeSet<u32>,
    #[serde(default)]
    lines: Vec<Line>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Line {
    article: u32,
    #[form(min = 1)]
    count: u8,
}

fn rental(customer: u32, lines: &[(u32, u8)]) -> Rental {
    let lines = lines.iter().map(|&(article, count)| Line { article, count }).collect();
    Rental { customer, agent: None, tags: BTreeSet::new(), lines }
}

fn form(records: &Records) -> Form<Rental> {
    let paths = ["customer", "agent", "tags", "lines[].article"];
    paths.iter().fold(Rental::form(), |form, path| form.lookup(path, records.clone()).unwrap())
}

fn read<T>(form: &Form<T>, json: Value) -> Result<T, Errors>
where
    T: JsonForm + serde::de::DeserializeOwned + Send,
{
    read_now(form, &Body::value(&json))
}

#[test]
fn each_lookup_is_asked_once_and_missing_ids_stand_among_the_other_errors() {
    let records = Records::default();
    let lines =
        [(7, 1), (9000, 1), (7, 0), (13, 1)].map(|(a, n)| json!({"article": a, "count": n}));
    let sent = json!({"customer": 9001, "agent": null, "tags": [2, 9002], "lines": lines});
    let errors = read(&form(&records), sent).unwrap_err();
    assert_eq!(records.calls(), ["find [9001]", "find [2, 9002]", "find [7, 9000, 13]"]);
    assert_eq!(
        errors.to_string(),
        "/customer: This could not be found; choose another\n\
         /tags/1: This could not be found; choose another\n\
         /lines/1/article: This could not be found; choose another\n\
         /lines/2/count: Must be at least 1\n\
         /lines/3/article: This is no longer available; choose another"
    );
}

#[test]
fn a_post_has_ids_without_separators_in_any_locale() {
    let form = form(&Records::default());
    #[cfg(feature = "locale")]
    let form = form.locale("de").unwrap();
    let body = Body::urlencoded("customer=1200&agent=&lines[0][article]=3&lines[0][count]=2");
    assert_eq!(read_now(&form, &body).unwrap(), rental(1200, &[(3, 2)]));
    let errors = read_now(&form, &Body::urlencoded("customer=")).unwrap_err();
    assert_eq!(faults(&errors), [("/customer", "required")]);
}

#[test]
fn an_id_that_breaks_a_rule_is_not_looked_up() {
    let records = Records::default();
    for id in [json!("7"), json!(-1), json!(1.5), json!([7]), json!(1_u64 << 40)] {
        assert_eq!(read(&form(&records), json!({"customer": id})).unwrap_err().len(), 1);
    }
    assert_eq!(records.calls(), [""; 0]);
}

#[test]
fn a_check_runs_only_for_an_id_that_exists_in_whichever_order_it_was_added() {
    let exists = |id: &u32| *id <= 5000 || panic!("{id} does not exist");
    let form = One::<u32>::form().check("v", exists).unwrap().lookup("v", Records::default());
    assert_eq!(faults(&read(&form.unwrap(), json!({"v": 9000})).unwrap_err()), [("/v", "enum")]);
}

#[test]
fn a_failure_of_the_source_is_not_the_visitors() {
    let failure = now(form(&Records::default()).read_async(&Body::json(r#"{"customer": 666}"#)));
    assert!(matches!(failure, Err(ReadError::Failed(it)) if it.to_string() == "no database"));
}

#[test]
fn a_form_with_a_lookup_is_never_read_unchecked() {
    let form = form(&Records::default());
    assert_eq!(faults(&form.read_json(r#"{"customer": 1}"#).unwrap_err()), [("", "form")]);
    assert_eq!(faults(&form.validate(&rental(1, &[])).unwrap_err()), [("", "form")]);
}

#[test]
fn an_archived_record_stays_only_where_it_is_stored() {
    let stored = rental(13, &[(1, 1), (13, 1)]);
    let form = form(&Records::default()).instance(stored.clone()).unwrap();
    assert_eq!(read(&form, form_data(&form)).unwrap(), stored);
    let post = "customer=13&lines[0][article]=13&lines[0][count]=1";
    assert_eq!(read_now(&form, &Body::urlencoded(post)).unwrap(), rental(13, &[(13, 1)]));

    let line = |article: u32, count: u8| json!({"article": article, "count": count});
    let moved_and_changed = json!({"customer": 13, "lines": [line(13, 5)]});
    assert_eq!(read(&form, moved_and_changed).unwrap(), rental(13, &[(13, 5)]));
    let spread = json!({"customer": 13, "agent": 13, "lines": [line(13, 2), line(13, 1)]});
    let errors = read(&form, spread).unwrap_err();
    assert_eq!(faults(&errors), [("/agent", "enum"), ("/lines/0/article", "enum")]);
}

#[test]
fn a_patch_asks_only_for_what_it_sends() {
    let records = Records::default();
    let form = form(&records).instance(rental(9000, &[(4, 1)])).unwrap();
    assert_eq!(read_now(&form, &Body::merge_patch(r#"{"agent": 2}"#)).unwrap().customer, 9000);
    assert_eq!(records.calls(), ["find [2]"]);
    assert_eq!(faults(&read(&form, form_data(&form)).unwrap_err()), [("/customer", "enum")]);
}

#[test]
fn the_ids_of_a_request_are_limited_except_for_the_stored_ones() {
    let records = Records::default();
    let many = Rental { tags: (1000..2500).collect(), ..rental(1, &[]) };
    let sent = json!({"customer": 1, "tags": many.tags});
    assert_eq!(faults(&read(&form(&records), sent.clone()).unwrap_err()), [("", "limit")]);
    assert_eq!(records.calls(), [""; 0]);
    assert_eq!(read(&form(&records).max_lookup_ids(1501), sent.clone()).unwrap(), many);
    assert_eq!(read(&form(&records).instance(many.clone()).unwrap(), sent).unwrap(), many);
}

#[test]
fn ids_are_checked_in_variants_maps_and_flattened_fields() {
    #[derive(Debug, Deserialize, JsonForm)]
    #[allow(dead_code)]
    struct Task {
        #[serde(flatten)]
        owner: Owner,
        helpers: BTreeMap<String, Owner>,
    }
    #[derive(Debug, Deserialize, JsonForm)]
    #[serde(tag = "kind")]
    #[allow(dead_code)]
    enum Owner {
        Person { id: u32 },
        Team { id: u32 },
    }
    let records = Records::default();
    let form = Task::form().lookup("**.id", records.clone()).unwrap();
    let sent =
        json!({"kind": "Team", "id": 9000, "helpers": {"a": {"kind": "Person", "id": 9001}}});
    assert_eq!(
        faults(&read(&form, sent).unwrap_err()),
        [("/id", "enum"), ("/helpers/a/id", "enum")]
    );
    assert_eq!(records.calls(), ["find [9000, 9001]"]);
}

#[test]
fn the_envelope_has_the_titles_of_its_own_ids_and_no_others() {
    let records = Records::default();
    let form = form(&records).instance(rental(13, &[(4, 1)])).unwrap().remove("lines").unwrap();
    let form = now(form.search_url("/search").load_titles([&rental(5, &[(6, 1)])])).unwrap();
    assert_eq!(records.calls(), ["find [13, 5]"]);
    let envelope = envelope(&form);
    let customer = json!({"value": 13, "title": "Record <13>", "retired": true});
    assert_eq!(envelope["lookups"], json!({"customer": [customer], "agent": [], "tags": []}));
    assert_eq!(envelope["uiSchema"]["customer"]["ui:options"]["lookup"], "customer");
    assert_eq!(envelope["searchUrl"], "/search");
}

#[test]
fn a_list_of_values_costs_one_find_for_each_lookup() {
    let records = Records::default();
    let values: Vec<_> = (1..=100).map(|id| rental(id, &[(7, 1)])).collect();
    let form = now(form(&records).load_titles(&values)).unwrap();
    assert_eq!(records.calls().len(), 2);
    let texts = form.display(&values[41]).unwrap();
    assert_eq!((texts[0].text(), texts[3].text()), ("Record <42>", "Record <7>"));
}

#[test]
fn a_search_is_limited_and_only_for_what_can_be_picked() {
    let records = Records::default();
    let form = form(&records).expect_instance().remove("lines").unwrap();
    let form = form.change("agent", |it| it.read_only()).unwrap();
    let found = now(form.search("customer", " <13\0")).unwrap();
    assert_eq!(records.calls(), [r#"search "<13""#]);
    assert_eq!(json!(found[0]), json!({"value": 130, "title": "Record <130>"}));
    let long = "x".repeat(201);
    for (path, text) in [("agent", ""), ("lines[].article", ""), ("x", ""), ("customer", &long)] {
        assert!(matches!(now(form.search(path, text)), Err(ReadError::Invalid(_))), "{path}");
    }
    assert_eq!(records.calls(), [""; 0]);
}

/// Every id that starts with `a` exists.
struct Codes<I>(std::marker::PhantomData<fn() -> I>);

impl<I> Lookup for Codes<I>
where
    I: Serialize + serde::de::DeserializeOwned + ToString + Send + Sync + 'static,
{
    type Id = I;
    type Error = std::convert::Infallible;

    async fn search(&self, _: &str, _: usize) -> Result<Vec<Choice>, Self::Error> {
        Ok(Vec::new())
    }

    async fn find(&self, ids: &[I]) -> Result<Vec<Choice>, Self::Error> {
        let found = ids.iter().filter(|id| id.to_string().starts_with('a'));
        Ok(found.map(|id| Choice::new(id, "A")).collect())
    }
}

#[test]
fn a_string_that_serde_leaves_blank_needs_no_record() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Coupon {
        #[serde(default)]
        code: String,
    }
    let form = Coupon::form().lookup("code", Codes::<String>(Default::default())).unwrap();
    let blank = read(&form, json!({})).unwrap();
    assert_eq!(faults(&read(&form, json!({"code": "a\0"})).unwrap_err()), [("/code", "enum")]);
    let form = form.instance(blank.clone()).unwrap();
    assert_eq!(read(&form, form_data(&form)).unwrap(), blank);
    assert_eq!(read_now(&form, &Body::urlencoded("code=")).unwrap(), blank);
}

#[cfg(feature = "uuid")]
#[test]
fn a_uuid_is_found_however_it_is_spelt() {
    let form = One::<uuid::Uuid>::form().lookup("v", Codes::<uuid::Uuid>(Default::default()));
    let sent = json!({"v": "AAAAAAAA-0000-4000-8000-00000000000F"});
    assert!(read(&form.unwrap(), sent).is_ok());
}

#[test]
fn a_lookup_that_does_not_fit_is_the_developers_mistake() {
    let records = Records::default;
    assert_mistake(One::<String>::form().lookup("v", records()), "`v`: the field is a string, but");
    assert_mistake(One::<f64>::form().lookup("v", records()), "`v`: a lookup is for strings");
    let with_choices = One::<u32>::form().choices("v", [(1, "One")]).unwrap();
    assert_mistake(with_choices.lookup("v", records()), "`v`: the field has choices");
    assert_mistake(
        form(&records()).choices("agent", [(1, "One")]),
        "`agent`: the field has a lookup",
    );
}

#[test]
fn the_ids_in_a_serde_default_are_looked_up() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Post {
        #[serde(default = "usual_tags")]
        tags: Vec<u32>,
    }
    fn usual_tags() -> Vec<u32> {
        vec![2, 9002]
    }
    let form = Post::form().lookup("tags", Records::default()).unwrap();
    let errors = read(&form, json!({})).unwrap_err();
    assert_eq!(errors.to_string(), "/tags/1: This could not be found; choose another");
}
