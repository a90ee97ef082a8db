//! Debug builds of users' crates and the size of a release, as ratios to serde + schemars + garde.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use benches::median;

const ROUNDS: usize = 3;
const FORMS: usize = 200;
/// Cargo builds a path dependency incrementally, and one from a registry not.
const AS_PUBLISHED: &str =
    "[profile.dev.package.'*']\nincremental = false\n[profile.release]\nstrip = true\n";

/// A field, with its rule in jsonform and in garde.
type Field = (&'static str, &'static str, &'static str);

const TEN_FIELDS: &[Field] = &[
    ("name: String", "min_length = 2, max_length = 80", "length(chars, min = 2, max = 80)"),
    ("email: String", r#"format = "email""#, "email"),
    ("code: String", r#"pattern = "^[A-Z]{3}$""#, r#"pattern("^[A-Z]{3}$")"#),
    ("age: u8", "min = 18, max = 120", "range(min = 18, max = 120)"),
    ("price: f64", "min = 0.0", "range(min = 0.0)"),
    ("note: Option<String>", "max_length = 500", "length(chars, max = 500)"),
    ("tags: Vec<String>", "max_items = 9", "length(max = 9)"),
    ("active: bool", "", ""),
    ("count: Option<u32>", "", ""),
    ("city: String", "", ""),
];

struct Library {
    name: &'static str,
    dependencies: &'static str,
    derives: &'static str,
    attribute: fn(&Field) -> String,
    /// Reads `body` as a `T`, and prints its schema.
    uses: &'static str,
}

const OURS: Library = Library {
    name: "ours",
    dependencies: concat!("jsonform.path = '", env!("CARGO_MANIFEST_DIR"), "/..'"),
    derives: "#[derive(serde::Deserialize, jsonform::JsonForm)]",
    attribute: |field| {
        if field.1.is_empty() { String::new() } else { format!("#[form({})]", field.1) }
    },
    uses: r#"use jsonform::JsonForm; println!("{} {}", T::from_json(body).is_ok(), T::json_schema());"#,
};

const PEERS: Library = Library {
    name: "peers",
    dependencies: "serde_json = '1'\nschemars = '1'\ngarde = { version = '0.23', features = ['derive', 'email', 'regex'] }",
    derives: "#[derive(serde::Deserialize, schemars::JsonSchema, garde::Validate)] #[garde(allow_unvalidated)]",
    attribute: |field| {
        if field.2.is_empty() { String::new() } else { format!("#[garde({})]", field.2) }
    },
    uses: r#"use garde::Validate;
        let is_valid = serde_json::from_str::<T>(body).is_ok_and(|value| value.validate().is_ok());
        println!("{is_valid} {}", schemars::schema_for!(T).as_value());"#,
};

fn main() {
    println!("| Build | jsonform | Peers | Ratio |\n|---|---|---|---|");
    row("One form, with all dependencies", 1, &["clean"]);
    row(&format!("{FORMS} forms, dependencies built"), FORMS, &["clean", "--package", "user"]);
    size("One form, stripped release", 1);
    size(&format!("{FORMS} forms, stripped release"), FORMS);
}

fn size(title: &str, forms: usize) {
    let [ours, peers] = [OURS, PEERS].map(|library| {
        let folder = write_crate(&library, forms);
        cargo(&folder, &["build", "--release"]);
        let binary = folder.join("target/release/user").with_extension(env::consts::EXE_EXTENSION);
        fs::metadata(binary).unwrap().len() as f64 / 1e6
    });
    println!("| {title} | {ours:.1} MB | {peers:.1} MB | {:.2} |", ours / peers);
}

fn row(title: &str, forms: usize, clean: &[&str]) {
    let crates = [OURS, PEERS].map(|library| write_crate(&library, forms));
    crates.iter().for_each(|folder| _ = cargo(folder, &["build"]));
    let build = |folder: &PathBuf| {
        cargo(folder, clean);
        cargo(folder, &["build", "--offline"])
    };
    let rounds: Vec<_> = (0..ROUNDS).map(|_| crates.each_ref().map(build)).collect();
    let [ours, peers] = [0, 1].map(|it| median(rounds.iter().map(|round| round[it]).collect()));
    println!("| {title} | {ours:.1} s | {peers:.1} s | {:.2} |", ours / peers);
}

fn write_crate(library: &Library, forms: usize) -> PathBuf {
    let Library { name, dependencies, derives, attribute, uses } = library;
    let folder = env::temp_dir().join("jsonform-build-time").join(name);
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[dependencies]\nserde = {{ version = '1', features = ['derive'] }}\n{dependencies}\n{AS_PUBLISHED}"
    );
    let fields: String =
        TEN_FIELDS.iter().map(|field| format!("{} {},\n", attribute(field), field.0)).collect();
    let form = |n| {
        format!(
            "{derives} struct Form{n} {{\n{fields}}}\nfn use{n}(body: &str) {{ type T = Form{n}; {uses} }}\n"
        )
    };
    let calls: String =
        (0..forms).map(|n| format!("use{n}(std::hint::black_box(\"{{}}\"));")).collect();
    let source = format!(
        "#![allow(dead_code)]\n{}fn main() {{ {calls} }}\n",
        (0..forms).map(form).collect::<String>()
    );
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("src/main.rs"), source).unwrap();
    folder
}

/// The seconds that it took.
fn cargo(folder: &Path, arguments: &[&str]) -> f64 {
    let start = Instant::now();
    let mut cargo = Command::new("cargo");
    let status = cargo
        .args(arguments)
        .arg("--quiet")
        .current_dir(folder)
        .env_remove("CARGO_TARGET_DIR")
        .status();
    assert!(status.unwrap().success(), "cargo {arguments:?} failed in {}", folder.display());
    start.elapsed().as_secs_f64()
}
