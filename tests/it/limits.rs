//! The default limits on size, depth and the number of errors.

use std::thread;

use crate::support::*;

const MAX_BYTES: usize = 16 << 20;

#[test]
fn a_body_may_have_16_mib() {
    let mut body = vec![b' '; MAX_BYTES];
    body[0] = b'1';
    assert_eq!(u8::from_json(&body), Ok(1));

    body.push(b' ');
    let errors = u8::from_json(&body).unwrap_err();
    assert_eq!(faults(&errors), [("", "limit")]);
    assert_eq!(messages(&errors), ["The data is larger than 16777216 bytes"]);
}

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct Chain {
    id: Option<u8>,
    next: Option<Box<Chain>>,
}

fn chain(levels: usize, last: &str) -> String {
    format!("{}{last}{}", r#"{"next":"#.repeat(levels - 1), "}".repeat(levels - 1))
}

fn lists(levels: usize) -> String {
    "[".repeat(levels) + &"]".repeat(levels)
}

#[test]
fn data_may_nest_128_levels() {
    accepts::<Value>(lists(128));
    let errors = Difference::Limit.refuses::<Value>(lists(129), &[("", "limit")]);
    assert_eq!(messages(&errors), ["The data is nested more than 128 levels deep"]);
    Difference::Limit.refuses::<Chain>(chain(129, "{}"), &[("", "limit")]);
    Difference::Limit
        .refuses::<Chain>(format!(r#"{{"ignored": {}}}"#, lists(128)), &[("", "limit")]);
}

#[test]
fn the_deepest_input_fits_the_stack_of_a_worker_thread() {
    let work = || {
        let value = Chain::from_json(chain(128, r#"{"id": 1}"#)).unwrap();
        assert_eq!(value.validate(), Ok(()));
        let json = (1..128).fold(json!({"id": 1}), |next, _| json!({"next": next}));
        assert_eq!(Chain::from_value(&json), Ok(value));

        let errors = Chain::from_json(chain(128, r#"{"id": -1}"#)).unwrap_err();
        let path = "/next".repeat(127) + "/id";
        assert_eq!(faults(&errors), [(&*path, "minimum")]);
        assert_eq!(
            errors.to_rjsf().pointer(&path),
            Some(&json!({"__errors": ["Must be at least 0"]}))
        );

        assert_eq!(faults(&Value::from_json("[".repeat(1_000_000)).unwrap_err()), [("", "limit")]);
    };
    thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn the_deepest_post_fits_the_stack_of_a_worker_thread() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Tree {
        name: String,
        rows: Vec<Tree>,
    }
    // Four levels of inputs for each level of JSON.
    #[derive(Debug, Deserialize, JsonForm)]
    #[serde(untagged)]
    enum Either {
        Node {
            #[serde(flatten)]
            kind: Kind,
        },
    }
    #[derive(Debug, Deserialize, JsonForm)]
    enum Kind {
        #[serde(rename = "next")]
        Next(Box<Either>),
        #[serde(rename = "name")]
        Name(String),
    }
    let work = || {
        let is_too_deep = |errors: Errors| errors.iter().any(|error| error.code() == "limit");
        let page = if cfg!(feature = "html") { "~page=1&" } else { "" };
        for (start, levels) in [("", 130), ("", 256), (page, 130), (page, 256), ("", 5_000)] {
            let post = format!("{start}rows[0]{}[name]=a", "[rows][0]".repeat(levels));
            assert!(is_too_deep(Tree::from_urlencoded(post).unwrap_err()));
            let post = format!("{start}v{}[name]=a", "[next]".repeat(levels));
            assert!(is_too_deep(One::<Either>::from_urlencoded(post).unwrap_err()));
        }
    };
    thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn validate_stops_at_the_same_depth() {
    let deep = (1..129).fold(Chain { id: None, next: None }, |next, _| Chain {
        id: None,
        next: Some(next.into()),
    });
    assert_eq!(faults(&deep.validate().unwrap_err()), [("", "limit")]);
}

#[test]
fn after_100_errors_a_last_one_says_that_there_are_more() {
    let paths: Vec<_> = (0..100).map(|index| format!("/{index}")).collect();
    let mut expected: Vec<_> = paths.iter().map(|path| (path.as_str(), "type")).collect();
    refuses::<Vec<u8>>(json!(vec!["x"; 100]), &expected);

    expected.push(("", "limit"));
    for count in [101, 5000] {
        let errors = refuses::<Vec<u8>>(json!(vec!["x"; count]), &expected);
        assert_eq!(messages(&errors)[100], "There are more errors than the 100 shown");
    }
}

#[test]
fn every_way_to_read_fits_that_stack_with_the_heaviest_shapes() {
    #[derive(Deserialize, JsonForm)]
    #[serde(tag = "k")]
    enum Kind {
        Fork { next: Box<Either> },
        Leaf,
    }
    #[derive(Deserialize, JsonForm)]
    struct Node {
        #[form(read_only, default = 0)]
        id: u8,
        #[serde(flatten)]
        kind: Kind,
    }
    #[derive(Deserialize, JsonForm)]
    #[serde(untagged)]
    enum Either {
        Node(Node),
    }
    let work = || {
        let json = r#"{"k": "Fork", "next":"#.repeat(127) + r#"{"k": "Leaf"}"# + &"}".repeat(127);
        let tag = |level| {
            format!(
                "next{}[k]={}",
                "[next]".repeat(level),
                if level < 126 { "Fork" } else { "Leaf" }
            )
        };
        let post = (0..127).fold("k=Fork".to_owned(), |post, level| post + "&" + &tag(level));
        let form = Node::form().data(&Node::from_urlencoded(post).unwrap()).unwrap();
        assert_eq!(form.read_patch(&json).unwrap().validate(), Ok(()));
        assert_eq!(
            envelope(&form.clone().draft(form.read_draft(&json).unwrap()))["formData"]["k"],
            "Fork"
        );
    };
    thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_body_is_refused_if_its_values_would_fill_the_memory() {
    // A `Value` is larger with `preserve_order`, so fewer of them fit.
    let objects = if cfg!(feature = "preserve_order") { 400_000 } else { 600_000 };
    let body = format!("[{}0]", r#"{"":0},"#.repeat(objects));
    let errors = Value::from_json(&body).unwrap_err();
    assert_eq!(errors.to_string(), "The data has too many values; send fewer at a time");
    assert_eq!(
        Vec::<u8>::from_json(format!("[{}0]", "0,".repeat(400_000))).unwrap().len(),
        400_001
    );
}

#[test]
fn the_estimate_of_memory_counts_what_the_json_does_not_show() {
    #[derive(Deserialize, JsonForm)]
    struct Cached {
        #[serde(skip)]
        _cache: [[u64; 32]; 8],
    }
    #[derive(Deserialize, JsonForm)]
    #[serde(from = "u8")]
    struct Expanded(#[expect(dead_code, reason = "only its size counts")] [u8; 2048]);
    impl From<u8> for Expanded {
        fn from(byte: u8) -> Self {
            Self([byte; 2048])
        }
    }
    #[derive(Deserialize, JsonForm)]
    struct Filled {
        #[serde(default = "zeros")]
        _counts: Vec<u64>,
    }
    fn zeros() -> Vec<u64> {
        vec![0; 1000]
    }
    fn refusal<T: JsonForm + serde::de::DeserializeOwned>(item: &str) -> String {
        assert!(Vec::<T>::from_json(format!("[{item}]")).is_ok());
        let body = format!("[{}]", vec![item; 200_000].join(","));
        Vec::<T>::from_json(body).err().map(|errors| errors.to_string()).unwrap_or_default()
    }
    let refusals = [
        refusal::<Option<[[f64; 16]; 16]>>("null"),
        refusal::<Cached>("{}"),
        refusal::<Box<Cached>>("{}"),
        refusal::<Expanded>("0"),
        refusal::<Filled>("{}"),
    ];
    assert_eq!(refusals, ["The data has too many values; send fewer at a time"; 5]);

    let few_but_bulky = format!("[{}]", vec!["null"; 16_000].join(","));
    let errors = Vec::<Option<[[[u8; 32]; 32]; 32]>>::from_json(few_but_bulky).err();
    assert_eq!(faults(&errors.unwrap()), [("", "limit")]);
}

#[test]
fn what_is_boxed_and_absent_takes_no_memory() {
    let body = format!("[{}]", vec!["null"; 100_000].join(","));
    assert_eq!(Vec::<Option<Box<[[f32; 32]; 32]>>>::from_json(body).unwrap().len(), 100_000);
}
