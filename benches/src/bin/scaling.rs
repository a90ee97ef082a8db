//! Time and peak memory for large and awkward input, at one size and at ten times that.

use std::collections::{BTreeMap, BTreeSet};

use benches::forms::SignUp;
use benches::{inputs, race};
use jsonform::{Adjustments, File, Form, JsonForm};
use peak_alloc::PeakAlloc;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

#[derive(Deserialize, JsonForm)]
#[serde(untagged)]
enum Chain {
    Left { next: Box<Chain>, left: u8 },
    Right { next: Box<Chain>, right: u8 },
    End(u8),
}

#[derive(Deserialize, JsonForm)]
struct Lists {
    #[serde(default)]
    lines: Vec<benches::forms::Line>,
    #[serde(default)]
    #[form(unique_items)]
    unique: Vec<Value>,
}

#[derive(Deserialize, JsonForm)]
struct Open {
    #[serde(flatten)]
    added: BTreeMap<String, Value>,
}

#[derive(Deserialize, JsonForm)]
struct Upload {
    #[form(max_size = 20_000_000)]
    file: File,
}

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

fn list(count: usize, item: impl Fn(usize) -> String) -> String {
    format!("[{}]", joined(count, ",", item))
}

fn main() {
    println!(
        "| Input | Size | Time at 10× | Memory at 10× | Memory to body |\n|---|---|---|---|---|"
    );
    let keys = |count| joined(count, ",", |n| format!(r#""key-{n:07}":"value""#));
    json_row::<Lists>("Order lines", 10_000, true, |count| {
        json!({"lines": inputs::lines(count)}).to_string()
    });
    json_row::<Lists>("`unique_items`", 10_000, true, |count| {
        format!(r#"{{"unique":{}}}"#, list(count, |n| format!(r#""item-{n:07}""#)))
    });
    json_row::<BTreeSet<String>>("A set of strings", 10_000, true, |count| {
        list(count, |n| format!(r#""item-{n:07}""#))
    });
    json_row::<BTreeMap<String, String>>("A map", 10_000, true, |count| {
        format!("{{{}}}", keys(count))
    });
    json_row::<SignUp>("Unknown keys", 10_000, true, |count| {
        inputs::sign_up()
            .valid
            .replace(r#""age":30,"#, "")
            .replace('}', &format!(",{}}}", keys(count)))
    });
    json_row::<Vec<u8>>("One-digit numbers", 100_000, true, |count| list(count, |_| "1".into()));
    json_row::<Vec<u8>>("Only errors", 100_000, false, |count| list(count, |_| "-1".into()));
    let chain = |depth| r#"{"next":"#.repeat(depth) + "0" + &r#","right":1}"#.repeat(depth);
    json_row::<Vec<Chain>>("Untagged enums, 4 deep", 1000, true, |count| list(count, |_| chain(4)));
    json_row::<Vec<Chain>>("Untagged enums, 100 deep", 30, false, |count| {
        list(count, |_| chain(100))
    });
    let post = |count| {
        joined(count, "&", |n| {
            format!(
                "lines[{n}][sku]=ABC-1234&lines[{n}][name]=A&lines[{n}][quantity]=1&lines[{n}][price]=2"
            )
        })
    };
    row("Order lines as a post", 10_000, post, |body| Lists::from_urlencoded(body).is_ok());
    let picks = |count| list(count, |n| format!(r#""choice-{n:05}""#));
    row("Choices, offered and picked", 1000, picks, |body| {
        let offered = body.split('"').skip(1).step_by(2).map(|choice| (choice, choice));
        <Vec<String>>::form().choices("", offered).unwrap().read_json(body).is_ok()
    });
    let upload = |size| {
        let header = "Content-Disposition: form-data; name=\"file\"; filename=\"a.txt\"";
        format!("--cut\r\n{header}\r\n\r\n{}\r\n--cut--\r\n", "x".repeat(size))
    };
    row("A file in a multipart post", 1_000_000, upload, |body| {
        Upload::form().read_multipart("multipart/form-data; boundary=cut", body).is_ok()
    });
    let additions = |count| {
        let list = list(count, |n| format!(r#"{{"add":"field_{n:04}","type":"string"}}"#));
        format!(r#"{{"version":1,"adjustments":{list}}}"#)
    };
    row("Fields added by a file", 200, additions, |file| {
        Open::form().apply(&Adjustments::from_json(file).unwrap()).is_ok()
    });

    println!("\n| Past a limit | Refused in | Peak memory |\n|---|---|---|");
    let form = Value::form();
    let (large, deep) = (json!("x".repeat(64 << 20)), "[".repeat(8 << 20));
    let (large_text, deep_post) = (large.to_string(), format!("a{}=1", "[a]".repeat(1 << 20)));
    refusal("64 MiB of JSON", &form, |form| form.read_json(&large_text).is_err());
    refusal("64 MiB as a `Value`", &form, |form| form.read_value(&large).is_err());
    refusal("64 MiB as a post", &form, |form| form.read_urlencoded(&large_text).is_err());
    refusal("8 million levels of JSON", &form, |form| form.read_json(&deep).is_err());
    refusal("A million levels in a post", &form, |form| form.read_urlencoded(&deep_post).is_err());
}

fn json_row<T: JsonForm + DeserializeOwned>(
    name: &str,
    count: usize,
    is_valid: bool,
    body: impl Fn(usize) -> String,
) {
    row(name, count, body, |body| T::from_json(body).is_ok() == is_valid);
}

fn row(name: &str, count: usize, body: impl Fn(usize) -> String, read: impl Fn(&str) -> bool) {
    let (small, large) = (body(count), body(count * 10));
    let [small_time, large_time] = race([&|| read(&small), &|| read(&large)]);
    let [small_peak, large_peak] = [&small, &large].map(|body| peak(|| read(body)));
    println!(
        "| {name} | {:.1} MB | {:.1} | {:.1} | {:.1} |",
        large.len() as f64 / 1e6,
        large_time / small_time,
        large_peak / small_peak,
        large_peak / large.len() as f64,
    );
}

fn refusal(name: &str, form: &Form<Value>, is_refused: impl Fn(&Form<Value>) -> bool) {
    let [time] = race([&|| is_refused(form)]);
    println!("| {name} | {:.3} ms | {:.1} MB |", time * 1e3, peak(|| is_refused(form)) / 1e6);
}

/// The most bytes that `work` has on the heap at once, its result included.
fn peak(work: impl Fn() -> bool) -> f64 {
    HEAP.reset_peak_usage();
    let before = HEAP.current_usage();
    assert!(work());
    (HEAP.peak_usage() - before) as f64
}
