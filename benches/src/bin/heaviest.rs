//! The bodies of 16 MiB that cost the most, through each way to read and to draw again.
//!
//! Run it under `ulimit -v 1000000`, so that a body which needs more aborts the process.

use std::collections::{BTreeMap, BTreeSet};
use std::pin::pin;
use std::task::{Context, Waker};
use std::time::Instant;

use jsonform::{Dialect, Form};
use peak_alloc::PeakAlloc;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use validator::Validate;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const MOST_BYTES: usize = 16 << 20;

#[derive(Clone, Default, Deserialize, jsonform::JsonForm)]
#[serde(default)]
struct Everything {
    numbers: Vec<u8>,
    texts: Vec<String>,
    rows: Vec<Row>,
    lists: BTreeMap<String, Vec<u8>>,
    sets: BTreeMap<String, Vec<BTreeSet<(u8, u8)>>>,
    free: Value,
    tree: Vec<Everything>,
    #[form(widget = "checkboxes", items(choices = ["a", "b"]))]
    boxes: Vec<String>,
    strict: Option<Strict>,
    #[serde(skip)]
    _id: u8,
}

#[derive(Clone, Deserialize, jsonform::JsonForm)]
struct Row {
    name: Option<String>,
    #[form(default = "A default that is copied into each row")]
    note: String,
    #[form(widget = "password")]
    secret: Option<String>,
    a: bool,
    b: bool,
    c: bool,
    d: bool,
}

#[derive(Clone, Deserialize, Validate, jsonform::JsonForm)]
#[form(rules_from = "validator")]
struct Strict {
    #[validate(nested)]
    rows: Vec<StrictRow>,
}

#[derive(Clone, Deserialize, Validate, jsonform::JsonForm)]
#[form(rules_from = "none")]
struct StrictRow {
    #[validate(range(min = 1))]
    n: u8,
}

/// `item` again and again between `start` and `end`, up to `bytes`.
fn filled(bytes: usize, start: &str, item: &dyn Fn(usize) -> String, end: &str) -> String {
    let mut body = start.to_owned();
    for item in (0..).map(item) {
        if body.len() + item.len() + end.len() > bytes {
            break;
        }
        body += &item;
    }
    body + end
}

/// A body's name, its start, the item with each index, and its end.
type Recipe<'a> = (&'a str, &'a str, &'a dyn Fn(usize) -> String, &'a str);

fn main() {
    let key = "k".repeat(100_000);
    let deep = format!("tree[0]{}", "[tree][0]".repeat(55));
    let same = |text: &'static str| move |_| text.to_owned();
    #[rustfmt::skip]
    let bodies: [Recipe<'_>; 17] = [
        ("Numbers", r#"{"numbers":["#, &same("0,"), "0]}"),
        ("Empty texts", r#"{"texts":["#, &same(r#""","#), "0]}"),
        ("Empty rows", r#"{"rows":["#, &same("{},"), "{}]}"),
        ("Empty trees", r#"{"tree":["#, &same("{},"), "{}]}"),
        ("Small objects", r#"{"free":["#, &same(r#"{"":0},"#), "0]}"),
        ("Small lists", r#"{"free":["#, &same("[0],"), "0]}"),
        ("Deep free JSON", &format!(r#"{{"free":{}"#, "[".repeat(120)), &same("0,"), &format!("0{}}}", "]".repeat(120))),
        ("Numbers under a long key", &format!(r#"{{"lists":{{"{key}":["#), &same("1,"), "1]}}"),
        ("Sets under a long key", &format!(r#"{{"sets":{{"{key}":["#), &same("[[0,0],[0,1]],"), "[]]}}"),
        ("Errors of validator", r#"{"strict":{"rows":["#, &same(r#"{"n":0},"#), r#"{"n":0}]}}"#),
        ("Posted rows", "", &|row| format!("&rows[{row}][a]=1"), ""),
        ("Posted blanks", "", &|row| format!("&{row}="), ""),
        ("Posted free lists", "", &same("&free=1"), ""),
        ("A page's rows", "~page=1", &|row| format!("&tree[{row}]="), ""),
        ("A page's deep names", "~page=1", &|row| format!("&{deep}[tree][{row}]="), ""),
        ("A page's original", r#"~page=1&free=&free[~was]=["",["#, &same(r#"{"":0},"#), "0]]"),
        ("A page's options", "~page=1&boxes=", &same("a\n"), ""),
    ];
    println!("| Body | Longest time | Highest peak | Largest page |\n|---|---|---|---|");
    for (name, start, item, end) in bodies {
        let mut worst = Cost::default();
        // A smaller body may cost more, if the largest is refused at once.
        for bytes in [1, 2, 4, 8, 16].map(|part| MOST_BYTES / part) {
            worst.try_every_way::<Everything>(&filled(bytes, start, item, end));
        }
        let Cost { seconds, peak, page } = worst;
        println!(
            "| {name} | {seconds:.1} s | {} MB | {:.1} MB |",
            peak / 1_000_000,
            page as f64 / 1e6
        );
    }
}

#[derive(Default)]
struct Cost {
    seconds: f64,
    peak: usize,
    page: usize,
}

impl Cost {
    fn try_every_way<
        T: jsonform::JsonForm + DeserializeOwned + Default + Clone + Send + 'static,
    >(
        &mut self,
        body: &str,
    ) {
        let blank = Form::<T>::new().check("lists[][]", |number: &u8| *number > 0).unwrap();
        for form in [blank.clone(), blank.instance(T::default()).unwrap()] {
            if body.starts_with('{') {
                let mut context = Context::from_waker(Waker::noop());
                self.measure(|| drop(pin!(form.read_json_async(body)).poll(&mut context)));
                self.measure(|| drop(form.read_patch(body)));
                self.measure(|| drop(form.clone().dialect(Dialect::JsonEditor).read_json(body)));
                self.measure(|| {
                    drop(form.read_draft(body).map(|it| form.clone().draft(it).envelope()))
                });
            }
            let content_type = if body.starts_with('{') { "application/json" } else { "" };
            let page = self.measure(|| {
                let errors = form.read_urlencoded(body).err().unwrap_or_default();
                form.redraw(content_type, body, errors).to_string().len()
            });
            self.page = self.page.max(page);
        }
    }

    fn measure<R>(&mut self, work: impl FnOnce() -> R) -> R {
        HEAP.reset_peak_usage();
        let start = Instant::now();
        let result = work();
        self.seconds = self.seconds.max(start.elapsed().as_secs_f64());
        self.peak = self.peak.max(HEAP.peak_usage());
        result
    }
}
