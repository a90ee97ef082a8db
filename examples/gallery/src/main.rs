//! Lets the tests in web/ call the real crate: one line of JSON in, one line out.

use std::error::Error;
use std::io;

use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
enum Request {
    Names,
    Envelope { name: String },
    Read { name: String, body: String },
}

fn main() -> Result<(), Box<dyn Error>> {
    let examples = gallery::examples();
    let find = |name| examples.iter().find(|example| example.name == name).ok_or("no such example");
    for line in io::stdin().lines() {
        let answer: Value = match serde_json::from_str(&line?)? {
            Request::Names => examples.iter().map(|example| example.name).collect(),
            Request::Envelope { name } => (find(name)?.envelope)(),
            Request::Read { name, body } => json!((find(name)?.read)(&body)),
        };
        println!("{answer}");
    }
    Ok(())
}
