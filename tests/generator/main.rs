//! Writes a few hundred random types for the tests in `generated` to hold to the laws, and the
//! guide's program.
//!
//! `JSONFORM_SEED=7 cargo test --workspace --all-features --test generated` tries other ones.

#[path = "../generated/access.rs"]
mod access;
mod adopted;
mod compose;
mod guide;
mod source;

use std::path::PathBuf;
use std::{env, fs};

use self::compose::Composer;

/// About three of these make up each form.
const TYPES: usize = 230;
const DEPTH: usize = 3;

fn main() {
    println!("cargo::rerun-if-changed=generator");
    println!("cargo::rerun-if-env-changed=JSONFORM_SEED");
    let seed = env::var("JSONFORM_SEED").map_or(1, |it| it.parse().expect("the seed is a number"));
    let mut composer = Composer::new(seed);
    let next_form = |index| (composer.declared < TYPES).then(|| composer.form(index, DEPTH));
    let forms: String = (0..).map_while(next_form).collect();
    write("types.rs", &format!("const SEED: u64 = {seed};\n{forms}"));
    write("adopted.rs", &adopted::modules(seed));

    println!("cargo::rerun-if-changed=../docs/guide.md");
    let guide = fs::read_to_string("../docs/guide.md").expect("the guide can be read");
    write("guide.rs", &guide::steps(&guide));
}

fn write(name: &str, source: &str) {
    let file = PathBuf::from(env::var_os("OUT_DIR").expect("cargo names a folder")).join(name);
    fs::write(file, source).expect("the folder can be written to");
}
