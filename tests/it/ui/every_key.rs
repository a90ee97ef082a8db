//! No key is accepted and ignored: in each place, it changes the form, or the compiler says why not.
//!
//! The keys come from the derive's own table, so a new one joins by itself.

#[allow(dead_code, reason = "only the names and examples are needed")]
#[path = "../../../jsonform-derive/src/attr/keys.rs"]
mod keys;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use self::keys::KEYS;

/// A type for the value `v`, and its JSON. Each key is tried with the first that takes it.
const VALUES: &[[&str; 2]] = &[
    ["String", r#"" Ab ""#],
    ["u8", "1"],
    ["bool", "true"],
    ["Vec<String>", r#"["ab"]"#],
    ["Option<String>", r#""ab""#],
    ["jsonform::File", "LARGE_FILE"],
    ["rust_decimal::Decimal", r#""12345678.125""#],
    ["chrono::NaiveDate", "TODAY"],
];

/// The declaration of a type `T`, the type that a check there gets, and the JSON of a `T`.
///
/// `KEY` stands for the attribute, `V` for the value's type, `$` for its JSON, and `OTHERS` for the
/// fields that the examples of keys name.
#[rustfmt::skip]
const PLACES: &[(&str, &str, &str)] = &[
    ("D struct T { OTHERS #[form(KEY)] v: V }", "V", r#"{OTHERS, "v": $}"#),
    ("D struct T { #[serde(skip_deserializing)] #[form(KEY)] v: Option<V> }", "V", "{}"),
    ("D struct T(#[form(KEY)] V);", "V", "$"),
    ("D struct T(#[form(KEY)] V, u8);", "V", "[$, 1]"),
    ("D struct T { #[form(items(KEY))] v: Vec<V> }", "V", r#"{"v": [$]}"#),
    ("D #[form(KEY)] struct T(V);", "T", "$"),
    ("D #[form(KEY)] struct T { v: V }", "T", r#"{"v": $}"#),
    ("D #[form(KEY)] enum T { A, B }", "T", r#""A""#),
    ("D #[form(KEY)] enum T { A(V), B }", "T", r#"{"A": $}"#),
    ("D enum T { #[form(KEY)] A, B }", "T", r#""A""#),
    ("D enum T { #[form(KEY)] A(V), B }", "T", r#"{"A": $}"#),
    ("D enum T { A { OTHERS #[form(KEY)] v: V } }", "V", r#"{"A": {OTHERS, "v": $}}"#),
    ("D enum T { A(#[form(KEY)] V) }", "V", r#"{"A": $}"#),
    ("D #[serde(untagged)] enum T { A(#[form(KEY)] V) }", "V", "$"),
    (r#"D #[serde(tag = "t")] enum T { A(#[form(KEY)] Plain) }"#, "Plain", r#"{"t": "A", "n": " N"}"#),
    ("D struct T { OTHERS #[form(KEY)] v: Keyed }", "Keyed", r#"{OTHERS, "v": {"A": " N"}}"#),
    ("D struct T { OTHERS #[serde(flatten)] #[form(KEY)] v: Plain }", "Plain", r#"{OTHERS, "n": " N"}"#),
    ("D struct T { OTHERS #[serde(flatten)] #[form(KEY)] v: Option<Plain> }", "Plain", r#"{OTHERS, "n": " N"}"#),
    ("D struct T { OTHERS #[serde(flatten)] #[form(KEY)] v: Keyed }", "Keyed", r#"{OTHERS, "A": " N"}"#),
    ("D struct T { OTHERS #[serde(flatten)] #[form(KEY)] v: Tagged }", "Tagged", r#"{OTHERS, "t": "A", "n": " N"}"#),
    ("D struct T { OTHERS #[serde(flatten)] #[form(KEY)] v: Map }", "Map", r#"{OTHERS, "x": " Y"}"#),
    (r#"D #[serde(tag = "t")] enum E { #[form(KEY)] A { n: String } } D struct T { #[serde(flatten)] v: E }"#, "E", r#"{"t": "A", "n": " N"}"#),
    ("D enum E { #[form(KEY)] A { n: String } } D struct T { #[serde(flatten)] v: E }", "E", r#"{"A": {"n": " N"}}"#),
];

const DERIVE: &str = "#[derive(Clone, Debug, serde::Deserialize, JsonForm)] ";
const OTHERS: &str =
    "password: String, kind: String, street: Option<String>, city: Option<String>, start: V,";
const OTHERS_JSON: &str = r#""password": "p", "kind": "k", "start": START"#;

/// What each program starts with, on one line. `describe` has all that a form emits and accepts.
const PRELUDE: &str = r#"
    #![allow(unused)] use jsonform::JsonForm;
    D struct Plain { n: String } D enum Keyed { A(String), B(u8) }
    D #[serde(tag = "t")] enum Tagged { A { n: String }, B }
    type Map = std::collections::BTreeMap<String, String>;
    fn describe<T: JsonForm + serde::de::DeserializeOwned + std::fmt::Debug>(json: &str) -> String {
        let file = format!("\"data:text/plain;base64,{}\"", "AAAA".repeat(400_000));
        let json = json.replace("LARGE_FILE", &file).replace("TODAY", "\"1970-01-01\"");
        let form = T::form().now(std::time::UNIX_EPOCH);
        let read = form.read_json(&json);
        let edit = read.as_ref().ok().map(|it| form.clone().data(it).map(|it| it.envelope()));
        let messages = form.texts().iter().filter(|it| it.0.contains("-error-")).count();
        let twice = Vec::<T>::from_json(format!("[{json}, {json}]")).map(drop);
        format!("{:?}", (form.envelope(), form.columns(), messages, read, edit, twice))
    }
    fn print(description: String) {
        use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
        println!("{}", BuildHasherDefault::<DefaultHasher>::new().hash_one(description));
    }"#;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Case {
    key: String,
    place: usize,
    value: usize,
}

impl Case {
    fn declaration(&self) -> String {
        let declaration = PLACES[self.place].0.replace("KEY", &self.key);
        format!("{declaration} with V = {}", VALUES[self.value][0])
    }

    fn source(&self) -> String {
        let ((declaration, checked, json), [ty, value]) = (PLACES[self.place], VALUES[self.value]);
        let declaration = declaration.replace("D ", DERIVE).replace("OTHERS", OTHERS);
        let declaration =
            declaration.replace("items(KEY)", if self.key.is_empty() { "" } else { "items(KEY)" });
        let json = json
            .replace("OTHERS", OTHERS_JSON)
            .replace("START", if ty == "u8" { "2" } else { value })
            .replace('$', value);
        format!(
            "use super::*; type V = {ty}; fn check_name(_: &{checked}) -> bool {{ false }} {} \
             pub fn run() -> String {{ describe::<T>({json:?}) }}",
            declaration.replace("KEY", &self.key)
        )
    }
}

#[test]
fn each_key_has_an_effect_or_a_diagnostic_in_each_place() {
    let case = |key: &str, place, value| Case { key: key.into(), place, value };
    let examples: Vec<_> = KEYS.iter().map(|key| key.example()).collect();
    let keys = examples.iter().map(String::as_str).chain([""]);
    let on_fields = keys.flat_map(|key| (0..VALUES.len()).map(move |it| case(key, 0, it)));
    let fitting = without_diagnostics(on_fields.collect());

    let mut cases = BTreeSet::new();
    for (key, example) in KEYS.iter().zip(&examples) {
        // `wire = String` says nothing new of a `String`.
        let fits = |it: &&Case| it.key == *example && !example.ends_with(VALUES[it.value][0]);
        let value = fitting.iter().find(fits).map(|it| it.value);
        assert!(value.is_some() || key.variant == "None", "no type in `VALUES` takes `{example}`");
        for (place, value) in (0..PLACES.len()).zip(std::iter::repeat(value.unwrap_or(0))) {
            cases.extend([case(example, place, value), case("", place, value)]);
        }
    }
    let forms = run(&without_diagnostics(cases.into_iter().collect()));

    let is_ignored =
        |it: &&Case| !it.key.is_empty() && forms[*it] == forms[&case("", it.place, it.value)];
    let ignored = forms.keys().filter(is_ignored).filter(|it| !is_beyond_this_test(it));
    let ignored: Vec<_> = ignored.map(Case::declaration).collect();
    assert!(forms.len() > 300, "only {} cases were run", forms.len());
    assert!(ignored.is_empty(), "accepted and ignored:\n{}", ignored.join("\n"));
}

/// It shows only when rows are matched with stored ones, as the generated types do.
fn is_beyond_this_test(case: &Case) -> bool {
    case.key == "key" && PLACES[case.place].0.contains("skip_deserializing")
}

/// The compiler stops after some kinds of error, so this takes several rounds.
///
/// Each case has a twin without the key, which must compile. So no error comes from the template.
fn without_diagnostics(mut cases: Vec<Case>) -> Vec<Case> {
    loop {
        let output = cargo("check", &cases);
        let report = String::from_utf8_lossy(&output.stderr);
        let (mut refused, mut others) = (BTreeSet::new(), Vec::new());
        for (line, message) in report.lines().filter_map(message_in) {
            match line.checked_sub(2).and_then(|at| cases.get(at)) {
                Some(case) if is_diagnostic(case, message) => drop(refused.insert(case.clone())),
                Some(case) => others.push(format!("{message}\n    in {}", case.declaration())),
                None => others.push(format!("{message}\n    in line {line}")),
            }
        }
        assert!(others.is_empty(), "these are no diagnostics of a key:\n{}", others.join("\n"));
        cases.retain(|it| !refused.contains(it));
        if output.status.success() {
            return cases;
        }
        assert!(!refused.is_empty(), "{report}");
    }
}

/// The line and the text of a message such as `main.rs:7:12: error: ..`.
fn message_in(report: &str) -> Option<(usize, &str)> {
    let (line, rest) = report.strip_prefix("main.rs:")?.split_once(':')?;
    let (_column, text) = rest.split_once(": ")?;
    Some((line.parse().ok()?, text))
}

fn is_diagnostic(case: &Case, message: &str) -> bool {
    // The derive's errors have no code, its assertions fail in constants,
    // and it warns by calling a deprecated function.
    let is_own = message.starts_with("error: ")
        || message.starts_with("error[E0080]: evaluation panicked: ")
        || message.starts_with("warning: use of deprecated") && message.contains("::__Form::");
    // These two name a crate that the program lacks. To look for it is their effect.
    let lacks = |name| message.starts_with("error[E043") && message.contains(name);
    match case.key.as_str() {
        "" => false,
        r#"crate = "my_jsonform""# => is_own || lacks("`my_jsonform`"),
        r#"rules_from = "validator""# => is_own || lacks("`validator`"),
        _ => is_own,
    }
}

/// A hash of what each case's form does.
fn run(cases: &[Case]) -> BTreeMap<Case, String> {
    let output = cargo("run", cases);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let hashes = String::from_utf8(output.stdout).unwrap();
    assert_eq!(hashes.lines().count(), cases.len());
    cases.iter().cloned().zip(hashes.lines().map(str::to_owned)).collect()
}

/// Builds a program that has each case on a line of its own, from line 2 on.
fn cargo(command: &str, cases: &[Case]) -> Output {
    let project = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("every_key");
    let manifest = format!(
        r#"package = {{ name = "every_key", edition = "2024" }}
        bin = [{{ name = "every_key", path = "main.rs" }}]
        profile.dev = {{ debug = false, incremental = false }}
        [workspace]
        [dependencies]
        jsonform = {{ path = {project:?}, features = ["chrono", "image", "rust_decimal"] }}
        chrono = {{ version = "0.4", default-features = false }}
        rust_decimal = {{ version = "1", default-features = false }}
        serde = {{ version = "1", features = ["derive"] }}"#
    );
    let modules =
        cases.iter().enumerate().map(|(at, it)| format!("mod m{at} {{ {} }}\n", it.source()));
    let calls: String = (0..cases.len()).map(|at| format!("print(m{at}::run());")).collect();
    let prelude = PRELUDE.replace('\n', " ").replace("D ", DERIVE);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(project.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let source = format!("{prelude}\n{}fn main() {{ {calls} }}", String::from_iter(modules));
    fs::write(folder.join("main.rs"), source).unwrap();
    let arguments =
        [command, "--offline", "--quiet", "--message-format=short", "--target-dir=target"];
    Command::new(env!("CARGO")).args(arguments).current_dir(folder).output().unwrap()
}
