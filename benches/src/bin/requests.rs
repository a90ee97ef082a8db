//! The work of a real request, as ratios to the peers.

use std::hint::black_box;

use benches::features::{self, WithCheck, WithCondition, WithFlattened};
use benches::forms::Order;
use benches::{Work, inputs, race};
use garde::Validate;
use jsonform::JsonForm;
use serde::de::DeserializeOwned;
use serde_json::Value;

fn main() {
    println!("| Work | jsonform | Ratio |\n|---|---|---|");
    for lines in [3, 1000] {
        let body = inputs::order(lines).valid;
        reading::<Order>(&format!("{lines} lines, keys in order"), &body);
        reading::<Order>(&format!("{lines} lines, keys sorted"), &inputs::sorted(&body));
    }
    let [condition, flattened, check] = features::bodies();
    reading::<WithCondition>("With a condition", &condition);
    reading::<WithFlattened>("With a flattened struct", &flattened);
    reading::<WithCheck>("With a custom check", &check);

    let body = inputs::order(3).valid;
    let (post, from_form) =
        (inputs::posted(&body), serde_qs::Config::new().use_form_encoding(true));
    row("A plain post", &|| black_box(Order::from_urlencoded(black_box(&post))).is_ok(), &|| {
        passes_garde(from_form.deserialize_str::<Order>(black_box(&post)).unwrap())
    });

    let (kept, stored) = (features::kept_form(), Order::from_json(&body).unwrap());
    let form = || kept.clone().data(black_box(&stored)).unwrap();
    let envelope = Value::from(form().envelope());
    let edited = envelope["formData"].to_string().replace("Test User", "Another User");
    row(
        "Clone a kept form, add `data`, read",
        &|| black_box(form().read_json(&edited)).is_ok(),
        &|| by_peers::<Order>(&edited),
    );
    row(
        "Clone it, add `data`, write the envelope",
        &|| black_box(serde_json::to_vec(&form().envelope())).is_ok(),
        &|| black_box(serde_json::to_vec(black_box(&envelope))).is_ok(),
    );
}

fn reading<T: JsonForm + DeserializeOwned + Validate<Context = ()>>(name: &str, body: &str) {
    row(name, &|| black_box(T::from_json(black_box(body))).is_ok(), &|| by_peers::<T>(body));
}

fn by_peers<T: DeserializeOwned + Validate<Context = ()>>(body: &str) -> bool {
    passes_garde(serde_json::from_slice::<T>(black_box(body.as_bytes())).unwrap())
}

fn passes_garde(value: impl Validate<Context = ()>) -> bool {
    black_box(value).validate().is_ok()
}

fn row(name: &str, ours: Work<'_>, theirs: Work<'_>) {
    let [ours, theirs] = race([ours, theirs]);
    println!("| {name} | {:.2} µs | {:.2} |", ours * 1e6, ours / theirs);
}
